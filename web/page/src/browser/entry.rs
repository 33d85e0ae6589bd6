//! An entry of the browser's history. Its address shows what is on screen. Beside that it holds what a reload or
//! Back needs: the document with any code that is hidden, and which visit lay on top.

use super::storage::BrowserStore;
use crate::autosave::{Autosave, Draft, Store};
use crate::state::{Action, Document, Snapshot, State, VisitKind};
use gloo::utils::window;
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Frame, View};
use history_trees_web_shared::browser::{address, base_url};
use serde::{Deserialize, Serialize};

/// Browsers drop addresses of about twice this length.
const LONGEST_LINK: usize = 1_000_000;

#[derive(Serialize, Deserialize)]
pub struct Entry {
    /// The key of the document's row in Recent drawings, and when that row was last written.
    row: String,
    saved: Option<f64>,
    is_unsaved: bool,
    /// The document's link, unless it is too long.
    document: Option<String>,
    visit: Option<(VisitKind, String)>,
    #[serde(default)]
    is_lesson: bool,
    #[serde(default)]
    is_introduction: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Write {
    NewEntry,
    SameEntry,
    /// For an address that the user has just opened, and may want to edit.
    SameAddress,
}

/// The address's parameters, as a fragment.
pub fn fragment() -> String {
    link::fragment_of(&address())
}

/// False if the browser refused.
pub fn write(state: &Snapshot, autosave: &Autosave, how: Write) -> bool {
    let Some(row) = autosave.row(&state.document) else { return true };
    let link = |view: &View, frame: &Frame| {
        autosave.links.link(view, frame).ok().filter(|link| link.len() <= LONGEST_LINK)
    };
    let entry = Entry {
        row: row.key.clone(),
        saved: row.draft.as_ref().map(|draft| draft.saved),
        is_unsaved: row.unsaved.is_some(),
        document: link(&state.document.view, &Frame::default()),
        visit: state.visit.as_ref().map(|visit| (visit.kind, visit.sentence.clone())),
        is_lesson: state.lesson.is_some(),
        is_introduction: state.is_introducing,
    };
    let view = state.visit.as_ref().map_or(&state.document.view, |visit| &visit.view);
    // Back or a reload may have opened a later state of the document than the address has.
    let is_outdated = Entry::current().is_some_and(|old| old.document != entry.document);
    let must_change = is_outdated || (view.is_editor_closed && !entry.is_lesson);
    let how = if how == Write::SameAddress && must_change { Write::SameEntry } else { how };
    let (Ok(entry), Ok(history)) = (serde_wasm_bindgen::to_value(&entry), window().history()) else {
        return false;
    };
    let address = || match &state.lesson {
        Some(place) => base_url() + &link::write_lesson(place, &state.frame),
        None => base_url() + &link(&view.without_hidden_code(), &state.frame).unwrap_or_default(),
    };
    let written = match how {
        Write::NewEntry => history.push_state_with_url(&entry, "", Some(&address())),
        Write::SameEntry => history.replace_state_with_url(&entry, "", Some(&address())),
        Write::SameAddress => history.replace_state(&entry, ""),
    };
    written.is_ok()
}

fn seen_key(draft: &Draft) -> String {
    format!("{}:seen", draft.key)
}

/// Notes that this tab has read or written a row as it now stands.
pub fn note_as_seen(draft: &Draft) {
    _ = BrowserStore::Session.set(&seen_key(draft), &draft.saved.to_string());
}

fn is_changed_by_another_tab(draft: &Draft) -> bool {
    BrowserStore::Session.get(&seen_key(draft)).is_some_and(|seen| seen != draft.saved.to_string())
}

impl Entry {
    /// `None` for an address that was typed or followed.
    pub fn current() -> Option<Self> {
        serde_wasm_bindgen::from_value(window().history().ok()?.state().ok()?).ok()
    }

    /// What leads from a state to this entry. `None` if its document is gone.
    pub fn action(self, state: &State, autosave: &Autosave) -> Option<Action> {
        if self.is_introduction {
            let round = link::read(&fragment()).map_or(0, |link| link.view.round);
            return Some(Action::All(vec![Action::introduce(), Action::GoTo(round)]));
        }
        let is_open = autosave.row(&state.document).is_some_and(|row| row.key == self.row);
        let mut actions =
            vec![if is_open { Action::LeaveVisit } else { Action::reopen(self.document(autosave)?) }];
        if let Some((kind, sentence)) = self.visit {
            actions.extend(link::read(&fragment()).map(|link| Action::visit(kind, link.view, sentence)));
        } else if self.is_lesson {
            actions.extend(
                link::read(&fragment()).ok().and_then(|link| link.view.lesson).map(Action::open_page),
            );
        }
        Some(Action::All(actions))
    }

    /// The row is newer if it has been written since this entry was.
    fn document(&self, autosave: &Autosave) -> Option<Document> {
        let draft = autosave.draft(&self.row);
        let link = match (&draft, &self.document) {
            (Some(draft), Some(own)) if Some(draft.saved) == self.saved => own,
            (Some(draft), Some(own)) if is_changed_by_another_tab(draft) => {
                // This tab goes on showing what it showed. That gets a row of its own once it is edited.
                return Some(Document::new(link::read(own).ok()?.view));
            }
            (Some(draft), _) => &draft.link,
            (None, own) => own.as_ref()?,
        };
        let view = link::read(link).ok()?.view;
        Some(Document { row: Some(self.row.clone()), is_edited: self.is_unsaved, ..Document::new(view) })
    }
}
