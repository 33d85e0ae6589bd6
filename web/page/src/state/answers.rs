//! A student's answers to the tasks of one lesson.

use history_trees_core::common::wording::{listed, plural, quoted};
use history_trees_toolkit::lesson::{Answer, HandIn, Lesson, Page, Task};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Answers {
    /// With all its variants.
    pub file: Rc<Lesson>,
    pub student: String,
    /// Once it is drawn or chosen. Mending the name does not change it, since the answers would be left behind.
    pub variant: Option<usize>,
    /// By the key of a page, for all variants.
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
        Rc::ptr_eq(&self.file, &other.file)
            && self.variant == other.variant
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
    pub fn new(file: Rc<Lesson>) -> Self {
        Self { file, student: String::new(), variant: None, given: HashMap::new(), earlier: BTreeMap::new() }
    }

    /// In the student's variant.
    pub fn lesson(&self) -> &Lesson {
        self.file.in_variant(self.variant.unwrap_or(0))
    }

    /// Homework with variants shows no page until the student has one.
    pub fn awaits_variant(&self) -> bool {
        self.file.is_homework && self.file.variant_count > 1 && self.variant.is_none()
    }

    /// The variant that has work in it, as after the lecturer has renamed the lesson or added variants. Code fits them all.
    fn begun_variant(&self) -> Option<usize> {
        let is_begun = |page: &Page| {
            page.variant_count > 1
                && !matches!(page.task, Task::Code(_))
                && self.given.contains_key(&page.key())
        };
        let count = |variant: &Lesson| variant.tasks().filter(|page| is_begun(page)).count();
        let own = self.file.in_variant(self.file.variant_for(&self.student));
        let fullest = self.file.variants().chain([own]).max_by_key(|variant| count(variant))?;
        (count(fullest) > 0).then_some(fullest.variant)
    }

    pub(super) fn draw_variant(&mut self) {
        self.variant = self.begun_variant().or(Some(self.file.variant_for(&self.student)));
    }

    pub fn is_empty(&self) -> bool {
        self.student.is_empty() && self.variant.is_none() && self.given.is_empty() && self.earlier.is_empty()
    }

    pub fn hand_in(&self) -> HandIn {
        let answer = |page: &Page| Some((page.id.clone(), self.given.get(&page.key())?.answer.clone()));
        HandIn::new(self.lesson(), &self.student, self.lesson().tasks().filter_map(answer))
    }

    /// Those of a hand-in's answers that fit the lesson, by the key of their page.
    pub fn found_in(&self, hand_in: &HandIn) -> BTreeMap<String, Answer> {
        found_for(self.file.variant_of(hand_in), hand_in)
    }

    /// Whether the hand-in is for another variant than the one that has been begun here.
    pub fn is_other_variant(&self, hand_in: &HandIn) -> bool {
        self.variant.is_some()
            && self.begun_variant().is_some()
            && self.file.variant_of(hand_in).variant != self.lesson().variant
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
        if self.file.variant_count > 1 && (replaces || !self.is_other_variant(hand_in)) {
            self.variant = Some(self.file.variant_of(hand_in).variant);
        }
        let file = self.file.clone();
        let lesson = file.in_variant(self.lesson().variant);
        let found = found_for(lesson, hand_in);
        let is_found = |id: &str| lesson.page(id).is_some_and(|page| found.contains_key(&page.key()));
        let unfit: Vec<&String> = hand_in.answers.keys().filter(|id| !is_found(id)).collect();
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
        let advice = if lesson.lacks_answers() {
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

fn found_for(lesson: &Lesson, hand_in: &HandIn) -> BTreeMap<String, Answer> {
    let mut found = BTreeMap::new();
    let is_same_lesson = hand_in.lesson == lesson.title;
    for page in lesson.tasks().filter(|_| is_same_lesson || hand_in.records_tasks()) {
        let answer = match hand_in.answer_to(page, lesson) {
            Ok(carried) => carried.map(|carried| carried.answer),
            Err(_) => {
                hand_in.answers.get(&page.id).filter(|answer| is_same_lesson && is_work(answer)).cloned()
            }
        };
        found.extend(answer.filter(|answer| fits(page, answer)).map(|answer| (page.key(), answer)));
    }
    found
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
