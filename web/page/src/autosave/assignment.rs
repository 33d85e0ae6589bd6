//! An embed always opens on its host's network, but it keeps the code that the reader types for that exercise.
//!
//! Version 1 of such a record is the code itself. Code that it has replaced is kept beside it, as a JSON list.

use super::{Autosave, StoreFault};
use crate::state::{Action, Assignment, Document, Snapshot};
use history_trees_core::common::limits;
use history_trees_toolkit::fingerprint::fingerprint;
use history_trees_toolkit::view::View;

const PREFIX: &str = "history-trees:code:1:";
const MOST_EARLIER_TEXTS: usize = 5;

impl Autosave {
    /// Opens what a host asks for, with the reader's code if there is any. `place` says where the embed stands.
    pub fn open_assignment(&self, place: &str, mut view: View) -> Action {
        let assignment = Assignment { key: key_of(place, &view), code: view.code.clone() };
        let mut texts = self.earlier_texts(&assignment.key);
        let kept = self.store.get(&assignment.key);
        if texts.is_empty() && kept.is_none() {
            return Action::All(vec![Action::open(view), Action::Assign(assignment)]);
        }
        // Each text opens as a document, so that undo leads back through them.
        texts.extend(kept.or(assignment.code.as_deref().map(str::to_owned)));
        view.is_editor_closed = view.shown_code().is_none();
        let mut actions = Vec::new();
        for text in texts {
            let view = View { code: Some(text.into()), ..view.clone() };
            actions.push(Action::reopen(Document { is_edited: true, ..Document::new(view) }));
        }
        if view.lesson.is_some() {
            actions.push(Action::open(View { code: None, ..view }));
        }
        actions.push(Action::Assign(assignment));
        Action::All(actions)
    }

    /// Oldest first.
    fn earlier_texts(&self, key: &str) -> Vec<String> {
        let list = self.store.get(&format!("{key}:earlier")).unwrap_or_default();
        serde_json::from_str(&list).unwrap_or_default()
    }

    /// Puts the stored code aside before other code takes its place.
    fn set_aside(&self, key: &str, next: &str) {
        let Some(stored) = self.store.get(key).filter(|stored| stored != next) else { return };
        let mut texts = self.earlier_texts(key);
        texts.retain(|text| *text != stored && text != next);
        texts.push(stored);
        let newest = &texts[texts.len().saturating_sub(MOST_EARLIER_TEXTS)..];
        _ = self.store.set(&format!("{key}:earlier"), &serde_json::json!(newest).to_string());
    }

    /// For a store that can tell of a failure only afterwards.
    pub fn code_was_not_kept(&mut self, fault: StoreFault) {
        self.kept_code = Err(fault.reason());
    }

    /// A starter that was only looked at does not take the place of what the reader typed.
    pub(super) fn save_code(&mut self, state: &Snapshot) {
        let (Some(assignment), Some(code)) = (&state.assignment, &state.document.view.code) else { return };
        let is_kept = self.kept_code.as_ref().is_ok_and(|kept| kept.as_ref() == Some(code));
        if !state.document.is_edited || is_kept {
            return;
        }
        // Only typing goes on from the stored code. Another document, or another tab, has made this one.
        let stored = self.store.get(&assignment.key);
        let is_ours = self.kept_code.as_ref().map_or(true, |kept| kept.as_deref() == stored.as_deref());
        if !is_ours || self.document_of_code != state.document.id {
            self.set_aside(&assignment.key, code);
        }
        self.document_of_code = state.document.id;
        let outcome = if assignment.code.as_ref() == Some(code) {
            self.store.remove(&assignment.key);
            Ok(())
        } else if let Err(error) = limits::CODE.check_len(code.len()) {
            Err(format!("it is {error}"))
        } else {
            self.store.set(&assignment.key, code).map_err(StoreFault::reason)
        };
        self.kept_code = outcome.map(|()| Some(code.clone()));
    }
}

/// The key must stay the same in later releases, so it depends on no link's spelling.
fn key_of(place: &str, view: &View) -> String {
    let network = match (&view.lesson, &view.source.example) {
        (Some(_), _) => "lesson".to_owned(),
        (None, Some(example)) => example.to_string(),
        (None, None) => view.scenario().to_json(),
    };
    format!("{PREFIX}{}", fingerprint(&[place, &network, view.code.as_deref().unwrap_or_default()]))
}

#[cfg(test)]
#[test]
fn an_exercise_keeps_its_key() {
    let view = history_trees_toolkit::link::read("#example=path&n=4").unwrap().view;
    assert_eq!(
        key_of("https://example.org/ /week-1 0", &View { code: Some("// given".into()), ..view }),
        "history-trees:code:1:2fbc3b636e825a4b"
    );
}
