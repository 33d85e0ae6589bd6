//! A student's answers to the tasks of one lesson.

use history_trees_core::common::wording::{listed, plural, quoted};
use history_trees_toolkit::lesson::{Answer, HandIn, Lesson, Page, Task};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Answers {
    pub lesson: Rc<Lesson>,
    pub student: String,
    /// By page.
    pub given: HashMap<String, Given>,
    /// For pages without an answer: one that was given to another form of the task, and is on offer.
    pub earlier: BTreeMap<String, Answer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Given {
    pub answer: Answer,
    /// Whether the student has asked for the reply. It is their answer either way.
    pub is_checked: bool,
    /// The code that a starter or a file has taken the place of, oldest first.
    pub replaced_code: Vec<String>,
}

/// They are compared after every action, so the lesson is not read for that.
impl PartialEq for Answers {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.lesson, &other.lesson)
            && (&self.student, &self.given, &self.earlier) == (&other.student, &other.given, &other.earlier)
    }
}

impl Given {
    pub fn checked(answer: Answer) -> Self {
        Self { answer, is_checked: true, replaced_code: Vec::new() }
    }

    /// Other code in place of the student's, which is kept unless it is only the task's starter.
    pub(super) fn replacing(earlier: Option<&Self>, code: &str, starter: &str) -> Self {
        const MOST_KEPT: usize = 5;
        let mut replaced_code = earlier.map(|given| given.replaced_code.clone()).unwrap_or_default();
        if let Some(Self { answer: Answer::Code(old), .. }) = earlier {
            replaced_code.push(old.clone());
        }
        replaced_code.retain(|old| old != code && old != starter);
        replaced_code.drain(..replaced_code.len().saturating_sub(MOST_KEPT));
        Self { replaced_code, ..Self::checked(Answer::Code(code.to_owned())) }
    }
}

impl Answers {
    pub fn new(lesson: Rc<Lesson>) -> Self {
        Self { lesson, student: String::new(), given: HashMap::new(), earlier: BTreeMap::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.student.is_empty() && self.given.is_empty() && self.earlier.is_empty()
    }

    pub fn hand_in(&self) -> HandIn {
        let answers = self.given.iter().map(|(id, given)| (id.clone(), given.answer.clone()));
        HandIn::new(&self.lesson, &self.student, answers)
    }

    /// Those of a hand-in's answers that fit the lesson, by page.
    pub fn found_in(&self, hand_in: &HandIn) -> BTreeMap<String, Answer> {
        let mut found = BTreeMap::new();
        let is_same_lesson = hand_in.lesson == self.lesson.title;
        for page in self.lesson.tasks().filter(|_| is_same_lesson || hand_in.records_tasks()) {
            let answer = match hand_in.answer_to(page, &self.lesson) {
                Ok(carried) => carried.map(|carried| carried.answer),
                Err(_) => {
                    hand_in.answers.get(&page.id).filter(|answer| is_same_lesson && is_work(answer)).cloned()
                }
            };
            found.extend(answer.filter(|answer| fits(page, answer)).map(|answer| (page.id.clone(), answer)));
        }
        found
    }

    /// How many answers here differ from the hand-in's.
    pub fn conflicts_with(&self, hand_in: &HandIn) -> usize {
        let differs =
            |(id, answer): &(String, Answer)| self.given.get(id).is_some_and(|given| given.answer != *answer);
        self.found_in(hand_in).into_iter().filter(differs).count()
    }

    pub fn is_of_another(&self, hand_in: &HandIn) -> bool {
        let [here, there] = [&self.student, &hand_in.student].map(|name| name.trim().to_lowercase());
        !here.is_empty() && !there.is_empty() && here != there
    }

    /// Says what it has done. Unless it `replaces`, it only fills gaps.
    pub(super) fn restore(&mut self, hand_in: &HandIn, replaces: bool) -> String {
        let found = self.found_in(hand_in);
        let unfit: Vec<&String> = hand_in.answers.keys().filter(|&id| !found.contains_key(id)).collect();
        let unfit =
            (found.len() < hand_in.answers.len()).then(|| listed(unfit.into_iter().map(|id| quoted(id)), 6));
        let mut restored = 0;
        for (id, answer) in found {
            if replaces || !self.given.contains_key(&id) {
                let given = match &answer {
                    Answer::Code(code) => Given::replacing(self.given.get(&id), code, ""),
                    _ => Given::checked(answer),
                };
                self.given.insert(id, given);
                restored += 1;
            }
        }
        if self.student.is_empty() || (replaces && !hand_in.student.is_empty()) {
            self.student.clone_from(&hand_in.student);
        }
        let left = unfit.map(|pages| format!(" Those to {pages} do not fit the lesson as it is now."));
        let advice = if self.lesson.lacks_answers() {
            ""
        } else {
            " To mark it, choose it together with the lesson's file."
        };
        format!(
            "Restored {} from the hand-in.{}{advice}",
            plural(restored, "answer"),
            left.unwrap_or_default()
        )
    }
}

/// Code, games and sentences take long to make, and may well serve a task that has changed.
pub fn is_work(answer: &Answer) -> bool {
    matches!(answer, Answer::Code(_) | Answer::Network(_) | Answer::Written(_))
}

pub fn fits(page: &Page, answer: &Answer) -> bool {
    match (&page.task, answer) {
        // Even code that is too long to hand in must not be dropped.
        (Task::Code(_), Answer::Code(_)) => true,
        // The referee may be slow, and is not needed for this.
        (Task::Adversary(rules), Answer::Network(game)) => rules.check(game, &page.view).is_ok(),
        _ => page.mark(answer).is_ok(),
    }
}
