//! Decides what the page opens on, and what a new address opens.

use super::entry::{Entry, fragment};
use super::storage::BrowserStore;
use super::{lessons, web_page};
use crate::autosave::{Autosave, Recent, Store};
use crate::state::{Action, Notice, State};
use gloo::utils::document;
use history_trees_core::Error;
use history_trees_toolkit::gallery;
use history_trees_toolkit::link::{self, Bookmark};
use history_trees_toolkit::view::View;
use history_trees_web_shared::browser::is_framed;

/// In session storage: the key of the row that this tab last wrote.
pub(super) const LAST_ROW: &str = "history-trees:row";
const VISITED: &str = "history-trees:visited";

fn read(fragment: &str) -> Result<Bookmark, Error> {
    link::read(&lessons::resolve(fragment))
}

/// Opens what the host of an embed asks for. Only the element can say where on its page it stands.
pub fn open_in_embed(autosave: &Autosave, view: View, place_on_page: &str) -> Action {
    let referrer = document().referrer();
    let host = referrer.split(['?', '#']).next().unwrap_or_default();
    autosave.open_assignment(&format!("{host} {place_on_page}"), view)
}

/// The state for the address that the page was loaded with.
pub fn first_state(autosave: &Autosave) -> State {
    let fragment = fragment();
    let mut state = State::without_network(link::read_frame(&fragment));
    if !state.frame.embed
        && let Some(action) = Entry::current().and_then(|entry| entry.action(&state, autosave))
    {
        state.apply(action);
    } else if !fragment.is_empty() {
        return state_of_link(&fragment, autosave);
    } else if let Some(place) = web_page::first_page() {
        open_last_drawing(&mut state, autosave);
        state.apply(Action::open_page(place));
    } else if open_last_drawing(&mut state, autosave) {
        state.notice = Some(Notice::news("This is your last drawing, as you left it."));
    } else if is_first_visit() {
        state = State::without_network(state.frame);
        state.apply(Action::introduce());
    }
    state
}

/// Where a visit cannot be noted, every visit would count as the first. A frame is part of somebody else's page.
fn is_first_visit() -> bool {
    !is_framed()
        && BrowserStore::Local.get(VISITED).is_none()
        && BrowserStore::Local.set(VISITED, "1").is_ok()
}

/// An embed shows its own network or none, since a reader would take any other for the one that was meant.
pub fn state_of_link(fragment: &str, autosave: &Autosave) -> State {
    let mut state = State::without_network(link::read_frame(fragment));
    match (read(fragment), state.frame.embed) {
        (Ok(link), true) if link.waits => {}
        (Ok(link), true) => state.apply(open_in_embed(autosave, link.view, "")),
        (Err(error), true) => state.apply(Action::fail(format_args!("Sorry, {error}."))),
        (Ok(link), false) => {
            if link.view.lesson.is_some() {
                open_last_drawing(&mut state, autosave);
            }
            state.apply(Action::open(link.view));
        }
        (Err(error), false) => {
            state.apply(Action::try_open(gallery::first_view()));
            state.apply(Action::fail(format_args!(
                "Sorry, {error}. The opening example is shown in its place."
            )));
        }
    }
    state
}

/// This tab's own drawing comes before a newer one of another tab. False if the opening example had to do.
fn open_last_drawing(state: &mut State, autosave: &Autosave) -> bool {
    let own = BrowserStore::Session.get(LAST_ROW).and_then(|key| autosave.draft(&key)).map(Recent::Saved);
    let last = own.or_else(|| autosave.recent().into_iter().next());
    let Some(Ok(document)) = last.as_ref().map(Recent::document) else {
        state.apply(Action::try_open(gallery::first_view()));
        return false;
    };
    if let Some(Recent::Saved(draft)) = &last {
        state.frame.theme = state.frame.theme.or(link::read_frame(&draft.link).theme);
    }
    state.apply(Action::reopen(document));
    true
}

/// What to do when the address changes under a running page, by Back, Forward or typing.
pub fn follow_address(state: &State, autosave: &Autosave) -> Action {
    if let Some(action) = Entry::current().and_then(|entry| entry.action(state, autosave)) {
        return action;
    }
    let fragment = fragment();
    if fragment.is_empty() {
        return web_page::first_page()
            .map_or_else(|| Action::try_open(gallery::first_view()), Action::open_page);
    }
    match read(&fragment) {
        Ok(Bookmark { view, frame, .. }) => {
            let open = if frame.embed { open_in_embed(autosave, view, "") } else { Action::open(view) };
            Action::All(vec![open, Action::Frame(frame)])
        }
        Err(error) => Action::fail(format_args!("Sorry, {error}. Nothing was opened.")),
    }
}
