//! Opening documents, starting and leaving visits, and going back by undo.

use super::code::not_run_yet;
use super::mode::Explore;
use super::{Contents, Course, Document, EditTool, History, Mode, Scope, State, Tab, Visit, VisitKind};
use history_trees_toolkit::figure::DrawingOptions;
use history_trees_toolkit::gallery;
use history_trees_toolkit::lesson::Lesson;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::{LessonPlace, View};
use std::rc::Rc;
use std::sync::Arc;

/// How the document was being looked at when a visit or a lesson began.
pub(super) struct SetAside {
    mode: Mode,
    look: DrawingOptions,
    tab: Tab,
    /// Whether its code was the page's algorithm.
    pub runs_code: bool,
}

impl State {
    /// The code in the editor goes along to a network that comes without any.
    pub(super) fn open(&mut self, mut view: View) {
        if let Some(place) = view.lesson.clone() {
            // The lesson needs a document to go back to. Links of earlier releases may also carry code into it.
            if !self.has_network || (view.code.is_some() && view.code != self.document.view.code) {
                self.open_document(Document::new(view));
            }
            return self.open_lesson(place, None);
        }
        if view.code.is_none() && self.has_network {
            view.code = self.document.view.shown_code().cloned();
        }
        self.open_document(Document::new(view));
    }

    pub(super) fn open_lesson(&mut self, place: LessonPlace, lesson: Option<Rc<Lesson>>) {
        if !self.has_network
            && let Ok(view) = gallery::first_view()
        {
            self.open_document(Document::new(view));
        }
        self.set_document_aside();
        self.leave_mode(Mode::Explore(Explore::default()));
        let is_there = |course: &Course| course.place.source == place.source && course.answers().is_some();
        let mut course = self.left_lesson.take().filter(|course| is_there(course)).unwrap_or_else(|| {
            Box::new(Course::new(place.clone(), lesson.map_or(Contents::Loading, Contents::of)))
        });
        course.place = place;
        (self.mode, self.visit, self.dialog) = (Mode::Lesson(course), None, None);
        (self.own, self.look) = (None, DrawingOptions::default());
        self.start_afresh();
        // Until the student picks a drawing, the page of the lesson does.
        self.tab = Tab::Explain;
        self.open_page();
    }

    /// A lesson is kept, to go back to.
    fn leave_mode(&mut self, next: Mode) {
        if let Mode::Lesson(course) = std::mem::replace(&mut self.mode, next) {
            self.left_lesson = Some(course);
        }
    }

    /// One visit takes the place of another, so the way back always leads to the document.
    fn set_document_aside(&mut self) {
        if self.set_aside.is_none() {
            let explore = self.explored().cloned().unwrap_or_default();
            let mode = std::mem::replace(&mut self.mode, Mode::Explore(explore));
            self.set_aside =
                Some(SetAside { mode, look: self.look, tab: self.tab, runs_code: self.own.is_some() });
        }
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
        self.documents += 1;
        document.id = self.documents;
        let earlier = std::mem::replace(&mut self.document, document);
        if earlier.view.code.is_some() {
            self.last_code.clone_from(&earlier.view.code);
        }
        self.history.record(earlier, None);
    }

    pub(super) fn start_visit(&mut self, mut visit: Visit) {
        self.set_document_aside();
        match visit.kind {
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
    }

    pub(super) fn leave_visit(&mut self) {
        if self.set_aside.is_some() {
            self.start_afresh();
            self.end_visit();
            (self.dialog, self.notice, self.tool) = (None, None, EditTool::Select);
        }
    }

    fn end_visit(&mut self) {
        self.visit = None;
        let Some(aside) = self.set_aside.take() else { return };
        self.leave_mode(aside.mode);
        (self.look, self.tab) = (aside.look, aside.tab);
        self.own = (aside.runs_code && self.document.view.shown_code().is_some()).then(OwnRun::default);
    }

    /// Makes the visit a new document, without changing what is on screen.
    pub(super) fn keep_visit(&mut self) {
        if self.set_aside.take().is_none() {
            return;
        }
        let view = self.view().clone();
        if self.is_in_lesson() {
            self.leave_mode(Mode::Explore(Explore::default()));
            self.tab = Tab::Network;
        }
        self.visit = None;
        self.replace_document(Document { is_edited: true, ..Document::new(view) });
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
        self.is_introducing = false;
        if let Some(explore) = self.explored() {
            explore.last_twins.clear();
        }
        self.fit_mode(true);
        self.fit_requests += 1;
        self.openings += 1;
    }
}
