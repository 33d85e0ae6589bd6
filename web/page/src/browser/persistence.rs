//! Keeps the address bar, the browser's history and the autosave in step with the state.

use super::entry::{self, Write};
use super::storage::BrowserStore;
use super::{lessons, start};
use crate::autosave::{Autosave, Store};
use crate::state::{Action, Dialog, Snapshot, State};
use history_trees_toolkit::own_run::OwnRun;
use history_trees_web_shared::browser::is_framed;
use std::cell::RefCell;
use std::rc::Rc;

/// Milliseconds without a change before it is written. Safari refuses more than 100 history updates in 30 seconds.
pub const DEBOUNCE: u32 = 350;
/// Milliseconds until a refused address is written again.
pub const RETRY: u32 = 3000;

pub struct Persistence {
    autosave: Rc<RefCell<Autosave>>,
    latest: Snapshot,
    /// The fragment as last noticed, whoever wrote it and even if it opened nothing.
    fragment: String,
    /// Whether the address is behind the state.
    is_behind: bool,
}

impl Persistence {
    pub fn new(state: &State, autosave: Rc<RefCell<Autosave>>) -> Self {
        let mut persistence =
            Self { autosave, latest: state.snapshot(), fragment: entry::fragment(), is_behind: false };
        persistence.save();
        persistence.remember_lesson_page();
        // A damaged link stays as it is, to be corrected.
        if !state.notice.as_ref().is_some_and(|notice| notice.is_error) {
            let is_restored = persistence.fragment.is_empty() && state.document.row.is_some();
            persistence.write_entry(if is_restored { Write::SameEntry } else { Write::SameAddress });
        }
        persistence
    }

    /// Takes note of a new state. Another document or a visit is written at once, as `how` says, so that Back returns
    /// from it. For any other change, this returns true, and [`Self::flush`] should follow after a pause.
    pub fn follow(&mut self, state: &State, how: Write) -> bool {
        let now = state.snapshot();
        let level = |state: &Snapshot| (state.document.id, state.visit.is_some(), state.lesson.is_some());
        let is_elsewhere = level(&now) != level(&self.latest);
        if is_elsewhere {
            self.flush();
        }
        let before = std::mem::replace(&mut self.latest, now);
        let has_changed = before != self.latest;
        self.is_behind |= has_changed;
        if before.lesson != self.latest.lesson {
            self.remember_lesson_page();
        }
        // Code that is about to run may end the tab, by filling its memory.
        let is_about_to_run = state.own == Some(OwnRun::default());
        // An embed keeps only code, which is quick, and may not be able to reach its host as that unloads.
        if is_elsewhere
            || is_about_to_run
            || before.lesson_draft != self.latest.lesson_draft
            || (state.frame.embed && has_changed)
            || state.dialog == Some(Dialog::Recent)
        {
            self.save();
        }
        if is_elsewhere || (how == Write::SameAddress && entry::Entry::current().is_some()) {
            self.write_entry(how);
        }
        has_changed
    }

    /// Writes all that is still to be written. False if the browser refused the address.
    pub fn flush(&mut self) -> bool {
        self.save();
        // The browser may announce a new address a moment after it takes it. Writing in between would lose it.
        if self.is_behind && entry::fragment() == self.fragment {
            self.write_entry(Write::SameEntry);
            return !self.is_behind;
        }
        true
    }

    /// The browser has gone to another entry, so the one that was left can no longer be written.
    pub fn follow_address(&mut self, state: &State) -> Action {
        self.save();
        (self.fragment, self.is_behind) = (entry::fragment(), false);
        start::follow_address(state, &self.autosave.borrow())
    }

    fn save(&self) {
        let mut autosave = self.autosave.borrow_mut();
        autosave.save(&self.latest);
        if let Some(draft) = autosave.row(&self.latest.document).and_then(|row| row.draft.as_ref()) {
            _ = BrowserStore::Session.set(start::LAST_ROW, &draft.key);
            entry::note_as_seen(draft);
        }
    }

    fn remember_lesson_page(&self) {
        if let Some(place) = &self.latest.lesson {
            lessons::remember(place);
        }
    }

    fn write_entry(&mut self, how: Write) {
        // A frame shares its history with the page around it.
        let how = if how == Write::NewEntry && is_framed() { Write::SameEntry } else { how };
        self.is_behind =
            !self.latest.frame.embed && !entry::write(&self.latest, &self.autosave.borrow(), how);
        self.fragment = entry::fragment();
    }
}
