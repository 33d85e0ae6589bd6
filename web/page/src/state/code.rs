//! The user's code. It always belongs to the document, also where a visit shows it, unless it answers a lesson's task.

use super::{Document, Notice, State, Tab, VisitKind};
use history_trees_toolkit::lesson::Task;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::View;
use std::sync::Arc;

pub(super) fn not_run_yet(view: &View) -> Notice {
    let title = view.algorithm.title();
    Notice::news(format_args!("This code has not run yet, so the answers are those of “{title}”."))
}

impl State {
    /// Opens the editor on the document's code, or else on the code that it last had.
    pub(super) fn open_editor(&mut self) {
        // The editor fills an empty text with a rule to start from.
        let code = self.document.view.code.clone().or(self.last_code.clone()).unwrap_or_default();
        (self.document.view.code, self.document.view.is_editor_closed) = (Some(code.clone()), false);
        let view = self.view_mut();
        (view.code, view.step, view.practice) = (Some(code), None, None);
        self.tab = Tab::Explain;
    }

    pub(super) fn close_editor(&mut self) {
        self.document.view.is_editor_closed = self.document.view.code.is_some();
        self.own = None;
    }

    pub(super) fn type_code(&mut self, code: Arc<str>) {
        self.document.is_edited = true;
        self.set_code(code);
    }

    fn set_code(&mut self, code: Arc<str>) {
        self.document.view.code = Some(code);
        if let Some(visit) = &mut self.visit
            && visit.kind == VisitKind::Counterexample
        {
            "This network was found against an earlier version of your code.".clone_into(&mut visit.sentence);
        }
    }

    /// Puts a starter in the place of another, or of no code at all.
    pub(super) fn swap_starter(&mut self, code: Arc<str>) {
        self.set_code(code);
        self.own = None;
    }

    /// Other code starts a new document, so that the document with the user's code stays as it is.
    pub(super) fn replace_code(&mut self, code: Arc<str>) {
        let earlier = self.document.view.code.as_deref().unwrap_or_default();
        if earlier.is_empty() || *earlier == *code {
            self.swap_starter(code);
        } else {
            let view = View { code: Some(code), ..self.document.view.clone() };
            self.open_document(Document::new(view));
            self.notice = Some(Notice::news("Undo brings your earlier code back."));
        }
        self.open_editor();
    }

    pub(super) fn take_own_run(&mut self, own: OwnRun) {
        if self.view().shown_code().is_none() {
            return;
        }
        self.own = Some(own);
        // Code that is started during a visit is still running after it.
        if let Some(aside) = &mut self.set_aside {
            aside.runs_code = true;
        }
    }

    pub(super) fn show_code_in_visit(&mut self) {
        if let Some(visit) = &mut self.visit
            && visit.view.code.is_some()
        {
            visit.view.code.clone_from(&self.document.view.code);
            visit.view.is_editor_closed = self.document.view.is_editor_closed;
        }
    }

    /// The user's outputs, if those are wanted. A code task never shows a built-in algorithm's in their place.
    pub fn own_outputs(&self) -> Option<OwnRun> {
        self.own.clone().or_else(|| self.has_code_task().then(OwnRun::default))
    }

    /// The code that the editor holds, if it is open.
    pub fn code_in_editor(&self) -> Option<&Arc<str>> {
        if self.has_code_task() { self.view() } else { &self.document.view }.shown_code()
    }

    /// The code that a task or the host of an embed gave, if the reader has changed it.
    pub fn code_to_start_again(&self) -> Option<Arc<str>> {
        let given = match self.lesson_task() {
            Some(Task::Code(task)) => task.starter.as_str().into(),
            _ => self.assignment.as_ref()?.code.clone()?,
        };
        (self.code_in_editor() != Some(&given)).then_some(given)
    }
}
