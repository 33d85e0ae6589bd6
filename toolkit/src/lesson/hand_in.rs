//! The file that a student hands in.

use super::{Answer, Asked, Carried, Lesson, Page};
use crate::documents::document_kind;
use history_trees_core::Error;
use history_trees_core::common::wording::quoted;
use history_trees_core::common::{limits, text};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A student's answers to one lesson. It never holds a score.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HandIn {
    format: String,
    version: u32,
    /// The lesson's title.
    pub lesson: String,
    #[serde(default)]
    pub student: String,
    /// Counted from 1. Only a lesson with variants gives one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<usize>,
    /// By page.
    pub answers: BTreeMap<String, Answer>,
    /// All that were set, by page. Version 1 has none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub tasks: BTreeMap<String, Asked>,
}

/// What every version starts with.
#[derive(Deserialize)]
struct Head {
    format: String,
    version: u32,
}

impl HandIn {
    const FORMAT: &str = "history-trees-hand-in";

    /// `lesson` is the student's variant.
    pub fn new(lesson: &Lesson, student: &str, answers: impl IntoIterator<Item = (String, Answer)>) -> Self {
        let mut hand_in = Self {
            format: Self::FORMAT.to_owned(),
            version: 2,
            lesson: lesson.title.clone(),
            student: student.trim().to_owned(),
            variant: (lesson.variant_count > 1).then_some(lesson.variant + 1),
            answers: BTreeMap::new(),
            tasks: BTreeMap::new(),
        };
        hand_in.answers.extend(answers);
        hand_in.tasks.extend(lesson.tasks().map(|page| (page.id.clone(), page.asked.clone())));
        hand_in
    }

    /// Whether a file is meant as a hand-in, even if it is damaged further on.
    pub fn is_in(file: &[u8]) -> bool {
        let text = String::from_utf8_lossy(file);
        text.trim_start_matches('\u{FEFF}').trim_start().starts_with('{')
            && text.contains(&format!("\"{}\"", Self::FORMAT))
    }

    pub fn read(file: &[u8]) -> Result<Self, Error> {
        limits::LESSON_BYTES.check_len(file.len())?;
        if let Some(kind) = document_kind(file).or(Lesson::is_in(file).then_some("a lesson's file")) {
            return Err(Error::new(format!("it is {kind}, not a hand-in")));
        }
        let text = text::utf8(file)?;
        if text.trim().is_empty() {
            return Err(Error::new("it is empty"));
        }
        let damaged = |error| Error::new(format!("it is damaged, or is no hand-in: {error}"));
        let head: Head = serde_json::from_str(&text).map_err(damaged)?;
        if head.format != Self::FORMAT || !(1..=2).contains(&head.version) {
            return Err(Error::new("it is no hand-in that this release can read"));
        }
        serde_json::from_str(&text).map_err(damaged)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Version 1 does not, so its answers go by the page's id and the place of a choice alone.
    pub fn records_tasks(&self) -> bool {
        self.version > 1
    }

    /// The answer to a page of the lesson as it is today. Fails with the reason why that is not known.
    pub fn answer_to(&self, page: &Page, lesson: &Lesson) -> Result<Option<Carried>, String> {
        let id = self.id_of(page, lesson).unwrap_or_default();
        let answer = self.answers.get(id);
        if !self.records_tasks() {
            if let Some(answer) = answer {
                return Ok(Some(Carried { answer: answer.clone(), caveat: None }));
            }
            return match self
                .stray_answers(lesson)
                .into_iter()
                .find(|&id| page.mark(&self.answers[id]).is_ok())
            {
                Some(stray) => Err(format!("Its answer may be the one to page {}.", quoted(stray))),
                None => Ok(None),
            };
        }
        match (self.tasks.get(id), answer) {
            (None, _) => Err("The student's copy did not have this task.".to_owned()),
            (Some(asked), Some(answer)) => asked.carry(answer, &page.asked).map(Some),
            (Some(asked), None) if asked.fingerprint == page.asked.fingerprint => Ok(None),
            (Some(_), None) => Err("No answer, but the student had another task here.".to_owned()),
        }
    }

    /// The ids of the pages that are answered, but have no task in the lesson.
    pub fn stray_answers(&self, lesson: &Lesson) -> Vec<&str> {
        let used: Vec<&str> = lesson.tasks().filter_map(|page| self.id_of(page, lesson)).collect();
        self.answers.keys().map(String::as_str).filter(|id| !used.contains(id)).collect()
    }

    /// The page's id in the student's copy. A page that has been renamed or renumbered is known by its task.
    fn id_of<'a>(&'a self, page: &'a Page, lesson: &Lesson) -> Option<&'a str> {
        let is_in_place =
            |page: &Page| self.tasks.get(&page.id).is_some_and(|asked| asked.is_same_question(&page.asked));
        if !self.records_tasks() || is_in_place(page) {
            return Some(&page.id);
        }
        let is_free = |id: &str| !lesson.tasks().any(|other| other.id == id && is_in_place(other));
        let mut moved =
            self.tasks.iter().filter(|(id, asked)| asked.is_same_question(&page.asked) && is_free(id));
        if let (Some((id, _)), None) = (moved.next(), moved.next()) {
            return Some(id);
        }
        let asked = self.tasks.get(&page.id)?;
        let has_moved_away =
            lesson.tasks().any(|other| asked.is_same_question(&other.asked) && !is_in_place(other));
        (!has_moved_away).then_some(&page.id)
    }
}
