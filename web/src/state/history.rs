//! Unlimited undo. Views share their unchanged rounds, so a step costs little.

use super::Edit;
use history_trees_display::view::View;
use std::mem::{Discriminant, replace};

#[derive(Default)]
pub struct History {
    past: Vec<Moment>,
    future: Vec<Moment>,
    /// The field being typed in, whose keystrokes are undone together.
    typing: Option<Typing>,
}

pub type Typing = (Discriminant<Edit>, usize);

struct Moment {
    view: View,
    /// Whether another document came after it.
    opening: bool,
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
            self.past.push(Moment { view: before, opening: false });
        }
        self.typing = typing;
        self.future.clear();
    }

    pub fn record_opening(&mut self, before: View) {
        self.past.push(Moment { view: before, opening: true });
        self.future.clear();
    }

    pub fn end_typing(&mut self) {
        self.typing = None;
    }

    /// Undoes or redoes. Returns whether that changed documents.
    pub fn travel(&mut self, view: &mut View, back: bool) -> bool {
        let (from, to) =
            if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let Some(Moment { view: then, opening }) = from.pop() else { return false };
        // Undoing an edit leaves the choice of algorithm alone.
        let restored = if opening {
            then
        } else {
            View { source: then.source, round: then.round, selection: then.selection, ..view.clone() }
        };
        to.push(Moment { view: replace(view, restored), opening });
        opening
    }
}
