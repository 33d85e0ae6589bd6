//! Unlimited undo. Views share their unchanged rounds, so a step costs little.

use super::edit::Typing;
use history_trees_display::view::View;
use std::mem::replace;

#[derive(Default)]
pub struct History {
    past: Vec<Moment>,
    future: Vec<Moment>,
    /// The field being typed in, whose keystrokes are undone together.
    typing: Option<Typing>,
}

struct Moment {
    view: View,
    /// Whether another document came after it.
    opening: bool,
    /// Whether that brought code of its own. Otherwise undoing leaves what has been typed since.
    replaces_code: bool,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn record_edit(&mut self, before: View, typing: Option<Typing>) {
        if typing.is_none() || typing != self.typing {
            self.past.push(Moment { view: before, opening: false, replaces_code: false });
        }
        self.typing = typing;
        self.future.clear();
    }

    pub fn record_opening(&mut self, before: View, replaces_code: bool) {
        self.past.push(Moment { view: before, opening: true, replaces_code });
        self.future.clear();
    }

    pub fn end_typing(&mut self) {
        self.typing = None;
    }

    /// Undoes or redoes. Returns whether that changed documents.
    pub fn travel(&mut self, view: &mut View, back: bool) -> bool {
        let (from, to) =
            if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let Some(Moment { view: then, opening, replaces_code }) = from.pop() else { return false };
        // Undoing an edit leaves the choice of algorithm alone.
        let restored = if replaces_code {
            then
        } else if opening {
            View { code: view.code.clone(), ..then }
        } else {
            View { source: then.source, round: then.round, selection: then.selection, ..view.clone() }
        };
        to.push(Moment { view: replace(view, restored), opening, replaces_code });
        opening
    }
}
