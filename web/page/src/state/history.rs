//! Unlimited undo. Documents share their unchanged rounds, so a step costs little.

use super::Document;
use super::edit::Typing;
use history_trees_toolkit::view::View;

#[derive(Default)]
pub struct History {
    past: Vec<Step>,
    future: Vec<Step>,
    /// The field being typed in, whose keystrokes are undone together.
    typing: Option<Typing>,
    /// Whether this typing has started a new document, so that the code which it changes is kept in the old one.
    pub has_branched: bool,
}

struct Step {
    document: Document,
    /// Whether the whole file was edited as text, rather than only the networks.
    is_whole: bool,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Remembers the document before it is edited or another is opened.
    pub fn record(&mut self, before: Document, typing: Option<Typing>) {
        if typing.is_none() || typing != self.typing {
            self.past.push(Step { document: before, is_whole: typing == Some(Typing::File) });
        }
        self.typing = typing;
        self.future.clear();
    }

    pub fn end_typing(&mut self) {
        (self.typing, self.has_branched) = (None, false);
    }

    pub fn undo(&mut self, document: &mut Document) {
        if let Some(earlier) = self.past.pop() {
            self.future.push(Step { document: document.clone(), ..earlier });
            restore(document, earlier);
        }
    }

    pub fn redo(&mut self, document: &mut Document) {
        if let Some(later) = self.future.pop() {
            self.past.push(Step { document: document.clone(), ..later });
            restore(document, later);
        }
    }
}

/// Within one document, the code never goes back, since the editor has its own undo for that.
fn restore(document: &mut Document, Step { document: other, is_whole }: Step) {
    if other.id != document.id {
        *document = other;
        return;
    } else if is_whole {
        let (code, is_editor_closed) = (document.view.code.take(), document.view.is_editor_closed);
        document.view = View { code, is_editor_closed, ..other.view };
        return;
    }
    let (view, other) = (&mut document.view, other.view);
    // Where each network has its own algorithm, swapping the networks has swapped those too.
    if other.versus.as_ref().is_some_and(|versus| versus.algorithm.is_some()) {
        view.algorithm = other.algorithm;
    }
    (view.source, view.versus) = (other.source, other.versus);
    (view.round, view.selection) = (other.round, other.selection);
}
