//! Keeps every lesson that the user has edited, in one row of Recent drawings each.
//!
//! Version 2 of a row is `2`, the time in milliseconds and the lesson's text, each on a new line. Version 1 was the text
//! alone, under one key for all lessons.

use super::Autosave;
use crate::state::{LessonDraft, WritingAction};
use std::rc::Rc;

pub(super) const PREFIX: &str = "history-trees:lesson-draft:2:";
const VERSION_1: &str = "history-trees:lesson-draft:1";

#[derive(Clone, Debug, PartialEq)]
pub struct LessonRow {
    pub key: String,
    pub saved: f64,
    pub text: Rc<str>,
}

/// Where a draft is kept, or will be once it is edited.
pub(super) struct Place {
    key: String,
    /// As this tab last read or wrote it.
    text: Option<Rc<str>>,
}

impl LessonRow {
    pub fn opening(self) -> WritingAction {
        WritingAction::Open { text: self.text, row: Some(self.key) }
    }
}

impl Autosave {
    pub fn lesson_row(&self, key: &str) -> Option<LessonRow> {
        let stored = self.read(key)?;
        let ["2", saved, text] = stored.splitn(3, '\n').collect::<Vec<_>>()[..] else { return None };
        Some(LessonRow { key: key.to_owned(), saved: saved.parse::<u64>().ok()? as f64, text: text.into() })
    }

    pub fn lesson_rows(&self) -> Vec<LessonRow> {
        self.keys_with(PREFIX).iter().filter_map(|key| self.lesson_row(key)).collect()
    }

    pub fn key_of_lesson(&self, draft: &LessonDraft) -> Option<&str> {
        Some(&self.lesson_places.get(&draft.id)?.key)
    }

    /// Its row, if another tab has written to that since.
    pub fn newer_lesson(&self, draft: &LessonDraft) -> Option<LessonRow> {
        let place = self.lesson_places.get(&draft.id)?;
        self.lesson_row(&place.key).filter(|row| Some(&row.text) != place.text.as_ref())
    }

    pub fn is_lesson_unsaved(&self, row: &LessonRow) -> bool {
        self.pending.contains_key(&row.key)
    }

    pub fn put_lesson(&mut self, row: &LessonRow) {
        self.put(row.key.clone(), format!("2\n{}\n{}", row.saved as u64, row.text));
    }

    pub fn delete_lesson(&mut self, row: &LessonRow) {
        self.erase(&row.key);
    }

    /// A draft must be saved once as soon as it is opened.
    pub(super) fn save_lesson(&mut self, draft: &LessonDraft) {
        let mut place = self.lesson_places.remove(&draft.id).unwrap_or_else(|| self.find_place(draft));
        let is_wanted = draft.is_edited || place.text.is_some();
        if is_wanted && place.text.as_ref() != Some(&draft.text) && !draft.text.trim().is_empty() {
            // If another tab has edited the row, both versions are kept.
            if self.lesson_row(&place.key).is_some_and(|row| Some(row.text) != place.text) {
                place.key = self.new_lesson_key();
            }
            self.put_lesson(&LessonRow {
                key: place.key.clone(),
                saved: self.clock.now(),
                text: draft.text.clone(),
            });
            place.text = Some(draft.text.clone());
        }
        self.lesson_places.insert(draft.id, place);
    }

    /// A draft has the row that it was opened from, or else any with the same text.
    fn find_place(&self, draft: &LessonDraft) -> Place {
        match (&draft.row, self.lesson_rows().into_iter().find(|row| row.text == draft.text)) {
            (Some(key), _) => Place { key: key.clone(), text: Some(draft.text.clone()) },
            (None, Some(row)) => Place { key: row.key, text: Some(row.text) },
            (None, None) => Place { key: self.new_lesson_key(), text: None },
        }
    }

    fn new_lesson_key(&self) -> String {
        format!("{PREFIX}{}-{}", self.clock.now() as u64, self.clock.random())
    }

    /// The one slot of version 1 becomes a row.
    pub(super) fn upgrade_lesson_draft(&mut self) {
        let Some(text) = self.store.get(VERSION_1) else { return };
        if !text.trim().is_empty() && self.lesson_rows().iter().all(|row| *row.text != text) {
            self.put_lesson(&LessonRow {
                key: self.new_lesson_key(),
                saved: self.clock.now(),
                text: text.into(),
            });
        }
        if self.fault_of(PREFIX).is_none() {
            self.store.remove(VERSION_1);
        }
    }
}
