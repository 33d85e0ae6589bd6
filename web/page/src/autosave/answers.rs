//! Keeps each of a student's answers under the task that it is for, so that all tabs agree on it, and no lesson overwrites it.
//!
//! Version 2 has a `Record` in JSON for each form of each task. Version 1 had a hand-in for each lesson's title.

use super::Autosave;
use crate::state::{Action, Answers, Given, LessonAction, State, fits, is_work};
use history_trees_core::common::wording::{joined, shortened};
use history_trees_toolkit::fingerprint::fingerprint;
use history_trees_toolkit::lesson::{Answer, Asked, HandIn, Lesson, Page, Task, Words, is_typo};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The element keeps all keys with `code:` in the storage of its page.
pub(super) const PREFIX: &str = "history-trees:code:answers:2:";
const VERSION_1: &str = "history-trees:code:answers:1:";

#[derive(Serialize, Deserialize)]
struct Record {
    /// The lesson's title, and when the answer was given.
    lesson: String,
    saved: f64,
    asked: Asked,
    /// The page's words, and a fingerprint of its starter. A mark does not depend on them, but a student's work does.
    words: String,
    starter: String,
    /// `None` once it is cleared, so that no answer to an earlier form of the task takes its place.
    given: Option<Given>,
}

fn prefix_of(page: &Page) -> String {
    format!("{PREFIX}{}:", fingerprint(&[&page.id]))
}

fn key_of(lesson: &Lesson, page: &Page) -> String {
    let (Asked { fingerprint: task, question, choices }, words, starter) =
        (&page.asked, words_of(page), starter_of(page));
    let parts = [&lesson.title, &words, &starter, task, question].into_iter().chain(choices);
    prefix_of(page) + &fingerprint(&parts.map(String::as_str).collect::<Vec<_>>())
}

fn words_of(page: &Page) -> String {
    shortened(&joined(page.paragraphs.iter().chain([&page.question]).map(Words::plain), " "), 300)
}

fn starter_of(page: &Page) -> String {
    if let Task::Code(task) = &page.task { fingerprint(&[&task.starter]) } else { String::new() }
}

impl Record {
    /// The lecturer has mended the page, the student has answered it anew, and the mending has been taken back.
    fn supersedes(&self, own: &Self) -> bool {
        self.saved > own.saved && self.lesson == own.lesson && is_typo(&self.words, &own.words)
    }

    /// Whether it is for this very page, before its lesson was renamed or its words were mended.
    fn is_for(&self, lesson: &Lesson, page: &Page) -> bool {
        self.asked.is_mended_in(&page.asked)
            && self.starter == starter_of(page)
            && (self.lesson == lesson.title || is_typo(&self.words, &words_of(page)))
    }
}

fn key_of_name(lesson: &Lesson) -> String {
    format!("{PREFIX}name:{}", fingerprint(&[&lesson.title]))
}

fn key_of_variant(lesson: &Lesson) -> String {
    format!("{PREFIX}variant:{}", fingerprint(&[&lesson.title]))
}

/// In all their variants.
fn tasks(lesson: &Lesson) -> impl Iterator<Item = &Page> {
    (0..lesson.pages.len()).flat_map(|position| lesson.forms_of(position)).filter(|page| page.has_task())
}

impl Autosave {
    /// Writes the answers that this tab has changed. If the page then lacks any that are kept, this gives it those.
    pub fn sync(&mut self, state: &State) -> Option<Action> {
        let now = state.lesson()?.answers()?;
        match self.answers.take().filter(|known| Rc::ptr_eq(&known.file, &now.file)) {
            Some(known) => self.write_answers(&known, now),
            None => self.upgrade_answers(&now.file),
        }
        let kept = Rc::new(self.read_answers(&now.file));
        self.answers = Some(kept.clone());
        (kept != *now).then_some(Action::Lesson(LessonAction::Kept(kept)))
    }

    fn write_answers(&mut self, known: &Answers, now: &Answers) {
        for page in tasks(&now.file) {
            let key = page.key();
            let is_declined = known.earlier.contains_key(&key) && !now.earlier.contains_key(&key);
            if known.given.get(&key) != now.given.get(&key) || is_declined {
                self.write_record(&now.file, page, now.given.get(&key).cloned(), self.clock.now());
            }
        }
        if now.variant != known.variant {
            self.write_variant(now);
        }
        if now.student.is_empty() && !known.student.is_empty() {
            self.erase(&key_of_name(&now.file));
        } else if now.student != known.student {
            self.put(key_of_name(&now.file), now.student.clone());
        }
    }

    fn write_variant(&mut self, now: &Answers) {
        match now.variant {
            Some(variant) => self.put(key_of_variant(&now.file), (variant + 1).to_string()),
            None => self.erase(&key_of_variant(&now.file)),
        }
    }

    fn write_record(&mut self, lesson: &Lesson, page: &Page, given: Option<Given>, saved: f64) {
        let record = Record {
            lesson: lesson.title.clone(),
            saved,
            asked: page.asked.clone(),
            words: words_of(page),
            starter: starter_of(page),
            given,
        };
        self.put(key_of(lesson, page), serde_json::to_string(&record).unwrap_or_default());
    }

    fn record(&self, key: &str) -> Option<Record> {
        serde_json::from_str(&self.read(key)?).ok()
    }

    fn read_answers(&mut self, lesson: &Rc<Lesson>) -> Answers {
        let mut answers = Answers::new(lesson.clone());
        answers.student = self.read(&key_of_name(lesson)).unwrap_or_default();
        let number = self.read(&key_of_variant(lesson)).and_then(|number| number.parse::<usize>().ok());
        answers.variant =
            number.and_then(|number| number.checked_sub(1)).filter(|&variant| variant < lesson.variant_count);
        let keys = self.keys_with(PREFIX);
        for page in tasks(lesson) {
            let id = || page.key();
            let key = key_of(lesson, page);
            let others = keys.iter().filter(|other| **other != key);
            let (own, nearest) = (self.record(&key), self.nearest_record(others, lesson, page));
            if let Some(own) = own
                && !nearest.as_ref().is_some_and(|other| other.is_for(lesson, page) && other.supersedes(&own))
            {
                answers.given.extend(own.given.map(|given| (id(), given)));
                continue;
            }
            let Some(record) = nearest else { continue };
            let (is_its_own, Some(given)) = (record.is_for(lesson, page), record.given) else { continue };
            match record.asked.carry(&given.answer, &page.asked) {
                // It is copied, so that nothing done in one lesson changes an answer in another.
                Ok(carried) if is_its_own => {
                    let given = Given { answer: carried.answer, ..given };
                    self.write_record(lesson, page, Some(given.clone()), record.saved);
                    answers.given.insert(id(), given);
                }
                Ok(carried) => _ = answers.earlier.insert(id(), carried.answer),
                Err(_) if is_work(&given.answer) && fits(page, &given.answer) => {
                    answers.earlier.insert(id(), given.answer);
                }
                Err(_) => {}
            }
        }
        answers
    }

    /// The lecturer may have changed the page since it was answered. Other lessons may also have a page with this id.
    fn nearest_record<'a>(
        &self,
        keys: impl Iterator<Item = &'a String>,
        lesson: &Lesson,
        page: &Page,
    ) -> Option<Record> {
        let prefix = prefix_of(page);
        let records = keys.filter(|key| key.starts_with(&prefix)).filter_map(|key| self.record(key));
        let is_related = |record: &Record| {
            record.lesson == lesson.title || record.asked.fingerprint == page.asked.fingerprint
        };
        let rank = |record: &Record| {
            (record.is_for(lesson, page), record.lesson == lesson.title, record.saved as u64)
        };
        records.filter(is_related).max_by_key(rank)
    }

    /// Moves the answers that fit this lesson out of version 1. Others may be for a namesake of it, and stay.
    fn upgrade_answers(&mut self, lesson: &Lesson) {
        let key = format!("{VERSION_1}{}", fingerprint(&[&lesson.title]));
        let Some(Ok(mut old)) = self.store.get(&key).map(|json| HandIn::read(json.as_bytes())) else {
            return;
        };
        for page in lesson.tasks() {
            let is_new = |answer: &Answer| fits(page, answer) && self.read(&key_of(lesson, page)).is_none();
            if old.answers.get(&page.id).is_some_and(is_new) {
                self.write_record(
                    lesson,
                    page,
                    old.answers.remove(&page.id).map(Given::checked),
                    self.clock.now(),
                );
            }
        }
        if !old.student.is_empty() && self.read(&key_of_name(lesson)).is_none() {
            self.put(key_of_name(lesson), old.student.clone());
        }
        old.student.clear();
        // Until the new records are written, the old one is all that outlasts this tab.
        if self.fault_of(PREFIX).is_some() {
            return;
        }
        if old.answers.is_empty() {
            self.store.remove(&key);
        } else {
            _ = self.store.set(&key, &old.to_json());
        }
    }
}
