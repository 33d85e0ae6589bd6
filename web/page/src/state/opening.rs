//! Opening documents, starting and leaving visits, and going back by undo.

use super::code::not_run_yet;
use super::{Attempt, Document, EditTool, History, Scope, State, Tab, Visit, VisitKind};
use history_trees_toolkit::figure::DrawingOptions;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::View;
use std::sync::Arc;

/// How the document was being looked at when a visit began.
pub(super) struct SetAside {
    look: DrawingOptions,
    later_rounds: bool,
    last_twins: Vec<Option<usize>>,
    tab: Tab,
    attempt: Attempt,
    /// Whether its code was the page's algorithm.
    pub runs_code: bool,
}

impl State {
    /// The code in the editor goes along to a network that comes without any.
    pub(super) fn open(&mut self, mut view: View) {
        if view.lesson.is_some() {
            return self.open_lesson(view);
        }
        if view.code.is_none() && self.has_network {
            view.code = self.document.view.shown_code().cloned();
        }
        self.open_document(Document::new(view));
    }

    fn open_lesson(&mut self, view: View) {
        // The lesson needs a document to go back to. Links of earlier releases may also carry code into it.
        if !self.has_network || (view.code.is_some() && view.code != self.document.view.code) {
            self.open_document(Document::new(view.clone()));
        }
        let view = View { code: None, is_editor_closed: false, ..view };
        self.start_visit(Visit { kind: VisitKind::Lesson, view, sentence: String::new() });
    }

    pub(super) fn open_document(&mut self, document: Document) {
        self.end_visit();
        let earlier_code = self.document.view.shown_code().cloned();
        self.replace_document(document);
        if !std::mem::replace(&mut self.has_network, true) {
            self.history = History::default();
        }
        self.show_document(earlier_code);
        (self.dialog, self.tool) = (None, EditTool::Select);
    }

    pub(super) fn replace_document(&mut self, mut document: Document) {
        if document.view.lesson.take().is_some() {
            (document.view.as_agent, document.view.practice) = (None, None);
        }
        self.is_exercise = document.view.practice.is_some();
        self.documents += 1;
        document.id = self.documents;
        let earlier = std::mem::replace(&mut self.document, document);
        if earlier.view.code.is_some() {
            self.last_code.clone_from(&earlier.view.code);
        }
        self.history.record(earlier, None);
    }

    /// One visit takes the place of another, so the way back always leads to the document.
    pub(super) fn start_visit(&mut self, mut visit: Visit) {
        if visit.kind == VisitKind::Twin && self.view().lesson.is_some() {
            // Some pages of the lesson ask for a twin.
            self.view_mut().versus = visit.view.versus;
            self.dialog = None;
            return;
        }
        if self.visit.is_none() {
            self.set_aside = Some(SetAside {
                look: self.look,
                later_rounds: self.later_rounds,
                last_twins: self.last_twins.clone(),
                tab: self.tab,
                attempt: self.attempt.clone(),
                runs_code: self.own.is_some(),
            });
        }
        match visit.kind {
            VisitKind::Lesson => {
                (self.own, self.look, self.later_rounds) = (None, DrawingOptions::default(), false);
            }
            VisitKind::LabResult => self.own = None,
            VisitKind::Counterexample => visit.view.code.clone_from(&self.document.view.code),
            // After a reload it comes from the address, which lacks hidden code.
            VisitKind::Twin if self.document.view.is_editor_closed => {
                visit.view.code.clone_from(&self.document.view.code);
            }
            VisitKind::Twin => {}
        }
        let (tab, is_twin) = (self.tab, visit.kind == VisitKind::Twin);
        self.visit = Some(visit);
        self.start_afresh();
        if is_twin {
            self.tab = tab;
        }
        (self.dialog, self.notice, self.tool) = (None, None, EditTool::Select);
        self.open_page();
    }

    pub(super) fn leave_visit(&mut self) {
        if self.visit.is_some() {
            self.start_afresh();
            self.end_visit();
            (self.dialog, self.notice, self.tool) = (None, None, EditTool::Select);
        }
    }

    fn end_visit(&mut self) {
        self.visit = None;
        let Some(aside) = self.set_aside.take() else { return };
        (self.look, self.later_rounds, self.last_twins) = (aside.look, aside.later_rounds, aside.last_twins);
        (self.tab, self.attempt) = (aside.tab, aside.attempt);
        self.own = (aside.runs_code && self.document.view.shown_code().is_some()).then(OwnRun::default);
    }

    /// Makes the visit a new document, without changing what is on screen.
    pub(super) fn keep_visit(&mut self) {
        let Some(visit) = self.visit.take() else { return };
        self.set_aside = None;
        if visit.kind == VisitKind::Lesson {
            (self.tab, self.course.mark) = (Tab::Network, None);
        }
        self.replace_document(Document { is_edited: true, ..Document::new(visit.view) });
    }

    /// During a visit, undo only leaves it.
    pub(super) fn undo(&mut self) {
        if self.visit.is_some() {
            self.leave_visit();
        } else if self.can_undo() {
            self.travel(History::undo);
        }
    }

    pub(super) fn redo(&mut self) {
        if self.can_redo() {
            self.travel(History::redo);
        }
    }

    fn travel(&mut self, step: fn(&mut History, &mut Document)) {
        let (id, earlier_code) = (self.document.id, self.document.view.shown_code().cloned());
        step(&mut self.history, &mut self.document);
        if self.document.id != id {
            self.show_document(earlier_code);
        }
    }

    /// Code goes on running only if it is the very code that the user started.
    fn show_document(&mut self, earlier_code: Option<Arc<str>>) {
        let view = &self.document.view;
        self.notice = None;
        if self.own.is_some() && (view.shown_code() != earlier_code.as_ref() || view.step.is_some()) {
            self.own = None;
            if view.shown_code().is_some() {
                self.notice = Some(not_run_yet(view));
            }
        }
        self.start_afresh();
    }

    /// Forgets what belonged to the last thing on screen.
    fn start_afresh(&mut self) {
        (self.reach, self.playing, self.link_options.scope) = (0, None, Scope::ThisRound);
        let usual_tab = if self.tab == Tab::Practice { Tab::Network } else { self.tab };
        self.tab = Tab::showing(self.view()).unwrap_or(usual_tab);
        (self.invites, self.attempt) = (false, Attempt::default());
        self.last_twins.clear();
        self.fit_requests += 1;
        self.openings += 1;
    }
}
