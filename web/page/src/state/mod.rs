//! The page's state: one value, changed only by [`State::apply`]. It knows nothing of the browser.

mod action;
mod answers;
mod code;
mod course;
mod document;
mod edit;
mod editing;
mod history;
mod introduction;
mod lesson_actions;
mod mode;
mod names;
mod opening;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub mod tests;
mod writing;

pub use action::{
    Action, Dialog, EditTool, ExploreAction, Hover, LessonAction, LinkOptions, Notice, Playing,
    PracticeAction, Purpose, Scope, Side, Tab, Upload,
};
pub use answers::{Answers, Given, fits, is_work};
pub use course::{Contents, Course, SlideControls, Work};
pub use document::{Assignment, Document, Snapshot, Visit, VisitKind};
pub use edit::{Edit, Fill, Layout, RoundEdit, blank};
pub use history_trees_toolkit::practice::Attempt;
pub use introduction::Scene;
pub use mode::Mode;
pub use names::free_name;
pub use writing::{LessonDraft, Writing, WritingAction};

use history::History;
use history_trees_core::Function;
use history_trees_toolkit::figure::{DrawingOptions, Theme};
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::{Exercise, Frame, Lab, View};
use history_trees_web_shared::code_protocol::Judgement;
use mode::Explore;
use opening::SetAside;
use std::rc::Rc;
use std::sync::Arc;

/// Rounds or steps a second.
pub const SPEEDS: [f64; 5] = [0.5, 1.0, 2.0, 5.0, 20.0];

pub struct State {
    pub document: Document,
    pub mode: Mode,
    /// Never in a lesson.
    pub visit: Option<Visit>,
    /// Set during a visit or a lesson.
    set_aside: Option<SetAside>,
    pub writing: Writing,
    /// Counts the documents opened.
    documents: u32,
    pub assignment: Option<Assignment>,
    /// Why some of the user's work is not autosaved, for as long as that is so.
    pub unsaved: Option<String>,
    /// False in an embed whose network has not arrived, or could not be read. Its view is then not shown.
    pub has_network: bool,
    pub frame: Frame,
    pub history: History,
    /// The furthest round visited, so that an endless timeline does not shrink under the pointer.
    pub reach: usize,
    /// Counts the times that the drawings should fit their contents afresh.
    pub fit_requests: u32,
    /// Counts the times that another document or visit came on screen.
    pub openings: u32,
    pub playing: Option<Playing>,
    pub speed: f64,
    pub hover: Hover,
    pub tool: EditTool,
    pub link_options: LinkOptions,
    /// The first end of a link that is made by two taps.
    pub anchor: Option<usize>,
    pub look: DrawingOptions,
    pub system_theme: Theme,
    pub is_printing: bool,
    split: Option<f64>,
    pub tab: Tab,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    /// Whether the page shows what it does on a first visit.
    pub is_introducing: bool,
    /// The lesson that was last left, to go back to.
    left_lesson: Option<Box<Course>>,
    pub cancelled: bool,
    /// Set while the user's own code is the algorithm. No link or file sets it.
    pub own: Option<OwnRun>,
    /// The function that was chosen, while the algorithm or the inputs give it no value.
    displaced_function: Option<Function>,
    /// The code of the last document that had any.
    last_code: Option<Arc<str>>,
    /// The laboratory's settings when it was last open.
    pub last_lab: Option<Lab>,
    /// What came of the last attempt to fool the code, for the host page.
    pub verdict: Option<Rc<Judgement>>,
}

impl State {
    pub fn without_network(frame: Frame) -> Self {
        Self {
            document: Document::new(View::new(blank().into())),
            mode: Mode::Explore(Explore::default()),
            visit: None,
            set_aside: None,
            writing: Writing::default(),
            documents: 0,
            assignment: None,
            unsaved: None,
            reach: 0,
            tab: Tab::Network,
            has_network: false,
            frame,
            history: History::default(),
            fit_requests: 0,
            openings: 0,
            playing: None,
            speed: 1.0,
            hover: Hover::default(),
            tool: EditTool::Select,
            link_options: LinkOptions::default(),
            anchor: None,
            look: DrawingOptions::default(),
            system_theme: Theme::Light,
            is_printing: false,
            split: None,
            dialog: None,
            notice: None,
            is_introducing: false,
            left_lesson: None,
            cancelled: false,
            own: None,
            displaced_function: None,
            last_code: None,
            last_lab: None,
            verdict: None,
        }
    }

    /// What is on screen.
    pub fn view(&self) -> &View {
        match (&self.mode, &self.visit) {
            (Mode::Lesson(course), _) => &course.view,
            (_, Some(visit)) => &visit.view,
            (_, None) => &self.document.view,
        }
    }

    fn view_mut(&mut self) -> &mut View {
        match (&mut self.mode, &mut self.visit) {
            (Mode::Lesson(course), _) => &mut course.view,
            (_, Some(visit)) => &mut visit.view,
            (_, None) => &mut self.document.view,
        }
    }

    /// The one that is open, or else the one that was last left.
    pub fn last_lesson(&self) -> Option<&Course> {
        self.lesson().or(self.left_lesson.as_deref())
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            document: self.document.clone(),
            visit: self.visit.clone(),
            lesson: self.lesson().map(|course| course.place.clone()),
            lesson_draft: self.writing.draft.clone(),
            is_introducing: self.is_introducing,
            frame: self.frame.clone(),
            assignment: self.assignment.clone(),
        }
    }

    pub fn theme(&self) -> Theme {
        self.frame.theme.unwrap_or(self.system_theme)
    }

    /// The network's part of the width that it shares with the tree. Two trees need more room than one.
    pub fn split(&self) -> f64 {
        self.split.unwrap_or(match self.view() {
            view if view.versus.is_some() => 0.34,
            _ if self.is_in_lesson() => 0.5,
            _ => 0.44,
        })
    }

    /// In the lesson, a network's title could give an answer away.
    pub fn title(&self) -> &str {
        match self.lesson() {
            Some(course) => course.lesson().map_or("Lesson", |lesson| &lesson.title),
            None => self.view().scenario().title.trim(),
        }
    }

    pub fn is_editable(&self) -> bool {
        let is_free = match &self.mode {
            Mode::Explore(_) => true,
            Mode::Practice(_) => false,
            Mode::Lesson(course) => course.is_live(),
        };
        is_free && !self.frame.read_only
    }

    pub fn can_undo(&self) -> bool {
        match self.lesson() {
            Some(course) => !course.past.is_empty(),
            None => self.visit.is_some() || (self.allows_history() && self.history.can_undo()),
        }
    }

    pub fn can_redo(&self) -> bool {
        match self.lesson() {
            Some(course) => !course.future.is_empty(),
            None => self.visit.is_none() && self.allows_history() && self.history.can_redo(),
        }
    }

    /// Where editing is forbidden, code that was replaced can still be brought back.
    fn allows_history(&self) -> bool {
        !self.frame.read_only || self.document.view.code.is_some()
    }

    /// Whether the user has chosen an editing tool, or the Edit pane.
    pub fn is_editing(&self) -> bool {
        self.tool != EditTool::Select || self.tab == Tab::Edit
    }

    pub fn apply(&mut self, action: Action) {
        let (before, openings) = (self.view().clone(), self.openings);
        let (sets_step, tool) = (action.sets_step(), self.tool);
        // Behind the file's text, the code pane may act at any moment.
        let is_typing_file = self.dialog == Some(Dialog::Text) && !matches!(action, Action::Dialog(_));
        if !is_typing_file
            && !matches!(action, Action::Edit(_) | Action::Hover(_) | Action::Notify(_) | Action::Unsaved(_))
        {
            self.history.end_typing();
        }
        self.change(action);
        self.show_code_in_visit();
        self.fit_view(self.openings == openings && self.view().function == before.function);
        if self.tool != tool {
            // The keyboard's cursor belongs to the tool.
            self.hover = Hover::default();
        }
        self.forget_what_is_outdated(&before);
        // What has just been opened, or gone back to, comes with its own marks and its own place in the stepper.
        if self.openings == openings {
            self.forget_marks(&before, sets_step);
            self.end_introduction_unless_like(&before);
        }
    }

    /// A function that had to give way comes back as soon as it fits again.
    fn fit_view(&mut self, keeps_function: bool) {
        let wanted = self.displaced_function.filter(|_| keeps_function).unwrap_or(self.view().function);
        let view = self.view_mut();
        view.function = wanted;
        view.clamp_to_scenario();
        self.displaced_function = (view.function != wanted).then_some(wanted);
    }

    fn forget_what_is_outdated(&mut self, before: &View) {
        let view = self.view().clone();
        self.reach = self.reach.max(view.round).min(view.last_round());
        let same_scenario = Arc::ptr_eq(&view.source.scenario, &before.source.scenario);
        if !same_scenario {
            self.anchor = None;
            if self.own.is_some() && !view.scenario().computes_like(before.scenario()) {
                self.own = Some(OwnRun::default());
            }
        }
        if self.own.is_some() || view.shown_code().is_none() || view.algorithm != before.algorithm {
            self.notice.take_if(|notice| *notice == code::not_run_yet(before));
        }
        self.cancelled &= same_scenario && view.algorithm == before.algorithm;
        let second = view.versus.as_ref().map_or(0, |versus| versus.source.scenario.agent_count());
        let agents = if self.hover.side == Side::First { view.scenario().agent_count() } else { second };
        self.hover.agents.retain(|&agent| agent < agents);
    }

    fn forget_marks(&mut self, before: &View, sets_step: bool) {
        let view = self.view();
        let same_scenario = Arc::ptr_eq(&view.source.scenario, &before.source.scenario);
        let same_moment = same_scenario && (view.round, view.agent()) == (before.round, before.agent());
        let keeps_attempt = same_moment && view.practice == before.practice;
        let keeps_step = sets_step || (same_moment && view.algorithm == before.algorithm);
        let is_other_run = !same_scenario && !view.scenario().computes_like(before.scenario());
        if is_other_run && let Some(explore) = self.explored() {
            explore.last_twins.clear();
        }
        if !keeps_attempt && let Mode::Practice(practice) = &mut self.mode {
            practice.attempt = Attempt::default();
        }
        if !keeps_step {
            self.view_mut().step = None;
            if self.playing == Some(Playing::Steps) {
                self.playing = None;
            }
        }
    }

    fn change(&mut self, action: Action) {
        match action {
            Action::All(actions) => {
                for action in actions {
                    self.change(action);
                }
            }
            Action::Open(view) => self.open(*view),
            Action::Reopen(document) => self.open_document(*document),
            Action::OpenLesson(place, lesson) => self.open_lesson(place, lesson),
            Action::OpenHandIn(hand_in) => self.open_hand_in(hand_in),
            Action::Close => {
                self.open_document(Document::new(View::new(blank().into())));
                (self.has_network, self.assignment, self.last_code) = (false, None, None);
            }
            Action::Assign(assignment) => self.assignment = Some(assignment),
            Action::LeaveVisit => self.leave_visit(),
            Action::Unsaved(reason) => self.unsaved = reason,

            Action::Hover(hover) => self.hover = hover,
            Action::Speed(speed) => self.speed = speed,
            Action::DrawingOptions(look) => self.look = look,
            Action::Frame(frame) => self.frame = frame,
            Action::SystemTheme(theme) => self.system_theme = theme,
            Action::Printing(is_printing) => self.is_printing = is_printing,
            Action::Split(split) => self.split = Some(split.clamp(0.2, 0.8)),
            Action::Tab(tab) => self.show_tab(tab),
            Action::Dialog(Some(dialog)) if !self.offers(&dialog) => {}
            Action::Dialog(dialog) => (self.dialog, self.playing, self.notice) = (dialog, None, None),
            Action::Notify(notice) => self.notice = notice,
            Action::Introduce(is_introducing) => self.is_introducing = is_introducing,
            Action::Cancel(cancelled) => self.cancelled = cancelled,

            Action::Write(action) => self.writing.apply(action),

            Action::Explore(action) => self.explore(action),
            Action::Practice(action) => self.practise(action),
            Action::Lesson(action) => self.change_lesson(action),
            _ if self.is_in_lesson() => self.change_page(action),
            _ => self.change_view(action),
        }
        self.fit_mode(false);
    }

    fn change_view(&mut self, action: Action) {
        match action {
            Action::Visit(visit) => self.start_visit(*visit),
            Action::KeepVisit => self.keep_visit(),
            Action::Edit(edit) => self.edit(edit),
            Action::Undo => self.undo(),
            Action::Redo => self.redo(),
            Action::GoTo(round) => self.view_mut().round = round,
            Action::Play(playing) => self.playing = playing,
            // The introduction speaks of the leader.
            Action::Select(_) | Action::UseTool(_) if self.is_introducing => {}
            Action::Select(agents) => self.view_mut().selection = agents,
            Action::SelectSecond(agent) => {
                if let Some(versus) = &mut self.view_mut().versus {
                    versus.agent = agent;
                }
            }
            Action::AsAgent(wanted) => self.view_mut().as_agent = wanted,
            Action::Tool(tool) => (self.tool, self.anchor) = (tool, None),
            Action::UseTool(agent) => self.use_tool(agent),
            Action::LinkOptions(link_options) => self.link_options = link_options,
            Action::Attempt(attempt) => {
                if let Mode::Practice(practice) = &mut self.mode {
                    practice.attempt = attempt;
                }
            }

            Action::WriteCode => self.open_editor(),
            Action::TypeCode(code) => self.type_code(code),
            Action::SwapStarter(code) => self.swap_starter(code),
            Action::ReplaceCode(code) => self.replace_code(code),
            Action::CloseCode => self.close_editor(),
            Action::OwnRun(own) => self.take_own_run(own),
            Action::Verdict(details) => self.verdict = Some(details),
            _ => {}
        }
    }

    fn show_tab(&mut self, tab: Tab) {
        self.tab = tab;
        let exercise = match tab {
            Tab::Practice => self.view().practice.or(Some(Exercise::Classes)),
            Tab::Explain | Tab::Edit => None,
            Tab::Network | Tab::Tree => return,
        };
        self.practise(PracticeAction::Choose(exercise));
    }
}
