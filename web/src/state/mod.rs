//! The page's state: one value, changed only by [`State::apply`]. It knows nothing of the browser.

mod action;
mod attempt;
mod edit;
mod history;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub mod tests;

pub use action::{Action, Dialog, EditTool, Hover, LinkOptions, Notice, Playing, Scope, Side, Tab, Upload};
pub use attempt::Attempt;
pub use edit::{Edit, Fill, Layout, RoundEdit, blank};

use history::History;
use history_trees_display::figure::{DrawingOptions, Theme};
use history_trees_display::lesson::Lesson;
use history_trees_display::recording::OwnRun;
use history_trees_display::view::{Frame, Source, Versus, View};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// Rounds or steps a second.
pub const SPEEDS: [f64; 5] = [0.5, 1.0, 2.0, 5.0, 20.0];

pub struct State {
    pub view: View,
    /// False in an embed whose network has not arrived, or could not be read. Its view is then not shown.
    pub has_network: bool,
    pub frame: Frame,
    pub history: History,
    /// The furthest round visited, so that an endless timeline does not shrink under the pointer.
    pub reach: usize,
    /// Counts the times that the drawings should fit their contents afresh.
    pub fit_requests: u32,
    /// Counts the documents opened. Each gets an autosave of its own.
    pub openings: u32,
    pub playing: Option<Playing>,
    pub speed: f64,
    pub hover: Hover,
    pub tool: EditTool,
    pub link_options: LinkOptions,
    /// The first end of a link that is made by two taps.
    pub anchor: Option<usize>,
    pub look: DrawingOptions,
    /// Each agent's last round with a twin, to mark in the chart. Empty unless they were asked for.
    pub last_twins: Vec<Option<usize>>,
    pub system_theme: Theme,
    pub is_printing: bool,
    split: Option<f64>,
    pub tab: Tab,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    /// Whether a first-time visitor is being offered the lesson.
    pub invites: bool,
    /// The lesson's words, once they are fetched.
    pub lesson: Option<Rc<Lesson>>,
    /// The reply to the last answer on this page of the lesson.
    pub answered: Option<Result<String, String>>,
    /// Whether the tree is drawn past the current round.
    pub later_rounds: bool,
    pub attempt: Attempt,
    pub cancelled: bool,
    /// Set while the user's own code is the algorithm. No link or file sets it.
    pub own: Option<OwnRun>,
    /// The code that the editor had when it was closed.
    closed_code: Option<Arc<str>>,
    /// What came of the last attempt to fool that code, as JSON for the host page.
    pub verdict: Option<Rc<str>>,
}

impl State {
    pub fn new(view: View, frame: Frame) -> Self {
        Self {
            reach: view.round,
            tab: Tab::showing(&view).unwrap_or(Tab::Network),
            view,
            has_network: true,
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
            last_twins: Vec::new(),
            system_theme: Theme::Light,
            is_printing: false,
            split: None,
            dialog: None,
            notice: None,
            invites: false,
            lesson: None,
            answered: None,
            later_rounds: false,
            attempt: Attempt::default(),
            cancelled: false,
            own: None,
            closed_code: None,
            verdict: None,
        }
    }

    pub fn without_network(frame: Frame) -> Self {
        Self { has_network: false, ..Self::new(View::new(blank().into()), frame) }
    }

    pub fn theme(&self) -> Theme {
        self.frame.theme.unwrap_or(self.system_theme)
    }

    /// The network's part of the width that it shares with the tree. Two trees need more room than one.
    pub fn split(&self) -> f64 {
        self.split.unwrap_or(if self.view.versus.is_some() { 0.34 } else { 0.44 })
    }

    /// In the lesson, a network's title could give an answer away.
    pub fn title(&self) -> &str {
        if self.view.lesson.is_some() { "Lesson" } else { self.view.scenario().title.trim() }
    }

    pub fn is_editable(&self) -> bool {
        !self.frame.read_only && self.view.practice.is_none() && self.view.lesson.is_none()
    }

    /// Where editing is forbidden, a counterexample to the user's code can still be undone.
    pub fn allows_undo(&self) -> bool {
        !self.frame.read_only || self.view.code.is_some()
    }

    /// Whether the user has chosen an editing tool, or the Edit pane.
    pub fn is_editing(&self) -> bool {
        self.tool != EditTool::Select || self.tab == Tab::Edit
    }

    /// The stored rounds, as indices, that an edit to links applies to.
    pub fn scope(&self) -> Range<usize> {
        let stored = self.view.scenario().network.rounds.len().max(1);
        match self.link_options.scope {
            Scope::ThisRound => self.this_round(),
            Scope::AllRounds => 0..stored,
            Scope::Rounds(first, last) => first.min(last).min(stored) - 1..first.max(last).min(stored),
        }
    }

    /// The stored rounds that an edit to rounds applies to. "All rounds" is for links only.
    pub fn chosen_rounds(&self) -> Range<usize> {
        if self.link_options.scope == Scope::AllRounds { self.this_round() } else { self.scope() }
    }

    fn this_round(&self) -> Range<usize> {
        let index = self.view.scenario().network.index_of(self.view.round).unwrap_or(0);
        index..index + 1
    }

    /// Adds or removes as many links as the link options say.
    pub fn link_edit(&self, from: usize, to: usize, add: bool) -> Edit {
        let change = i64::from(self.link_options.multiplicity) * if add { 1 } else { -1 };
        Edit::Link { from, to, one_way: self.link_options.one_way, change, rounds: self.scope() }
    }

    pub fn apply(&mut self, action: Action) {
        let before = self.view.clone();
        let keeps_step = action.sets_step();
        if matches!(action, Action::Undo | Action::Redo) && !self.allows_undo() {
            return;
        }
        if !matches!(action, Action::Edit(_) | Action::Hover(_) | Action::Notify(_)) {
            self.history.end_typing();
        }
        self.change(action);
        self.view.clamp_to_scenario();
        self.reach = self.reach.max(self.view.round).min(self.view.last_round());
        let view = &self.view;
        let same_scenario = Arc::ptr_eq(&view.source.scenario, &before.source.scenario);
        if !same_scenario {
            self.anchor = None;
        }
        let has_results = !self.last_twins.is_empty() || self.own.is_some();
        if has_results && !same_scenario && !view.scenario().computes_like(before.scenario()) {
            self.last_twins.clear();
            self.own = self.own.as_ref().map(|_| OwnRun::default());
        }
        let second = view.versus.as_ref().map_or(0, |versus| versus.source.scenario.agents.len());
        let agents = if self.hover.side == Side::First { view.scenario().agents.len() } else { second };
        self.hover.agents.retain(|&agent| agent < agents);
        self.cancelled &= same_scenario && view.algorithm == before.algorithm;
        let same_moment = same_scenario && (view.round, view.agent()) == (before.round, before.agent());
        if !same_moment || view.practice != before.practice {
            self.attempt = Attempt::default();
        }
        if !(keeps_step || same_moment && view.algorithm == before.algorithm) {
            self.view.step = None;
            self.playing.take_if(|playing| *playing == Playing::Steps);
        }
    }

    fn change(&mut self, action: Action) {
        let view = &mut self.view;
        match action {
            Action::All(actions) => {
                for action in actions {
                    self.change(action);
                }
            }
            Action::Open(opened) => self.open(*opened),
            Action::Close => {
                self.replace_view(View::new(blank().into()), true);
                self.has_network = false;
            }
            Action::Edit(edit) => self.edit(edit),

            Action::Undo | Action::Redo => {
                let code = view.code.clone();
                if self.history.travel(view, action == Action::Undo) {
                    self.start_afresh(code);
                }
            }
            Action::GoTo(round) => view.round = round,
            Action::Select(agents) => view.selection = agents,
            Action::UseTool(agent) => self.use_tool(agent),
            Action::Hover(hover) => self.hover = hover,
            Action::Play(playing) => self.playing = playing,
            Action::Speed(speed) => self.speed = speed,
            Action::Step(step) => view.step = step,
            Action::Algorithm(algorithm) => (view.algorithm, self.own) = (algorithm, None),
            Action::WriteCode => {
                // The editor fills an empty text with a rule to start from.
                view.code = Some(view.code.take().or(self.closed_code.take()).unwrap_or_default());
                (view.step, view.practice, self.tab) = (None, None, Tab::Explain);
            }
            Action::TypeCode(code) => view.code = Some(code),
            Action::OpenCode(code) => {
                let with_code = View { code: Some(code), lesson: None, practice: None, ..view.clone() };
                self.open(with_code);
            }
            Action::CloseCode => {
                // As another document, it leaves the autosave that has the code alone.
                let without = View { code: None, ..view.clone() };
                self.closed_code.clone_from(&view.code);
                self.replace_view(without, true);
            }
            Action::OwnRun(own) => self.own = Some(own),
            Action::Verdict(details) => self.verdict = Some(details),
            Action::Function(function) => view.function = function,
            Action::Versus(versus) => (view.versus, self.dialog) = (versus, None),
            Action::SwapSides => {
                if let Some(Versus { source, agent, algorithm }) = view.versus.clone() {
                    let first = Versus::new(view.source.clone(), view.agent().unwrap_or(0));
                    let versus = Some(Versus { algorithm: algorithm.and(Some(view.algorithm)), ..first });
                    let algorithm = algorithm.unwrap_or(view.algorithm);
                    let swapped = View { source, selection: vec![agent], algorithm, versus, ..view.clone() };
                    self.open(swapped);
                }
            }
            Action::LastTwins(rounds) => (self.last_twins, self.dialog) = (rounds, None),
            Action::Practice(exercise) => view.practice = exercise,
            Action::Lab(lab) => (view.lab, self.dialog, self.playing) = (lab, None, None),
            Action::Attempt(attempt) => self.attempt = attempt,
            Action::Tool(tool) => (self.tool, self.anchor) = (tool, None),
            Action::LinkOptions(link_options) => self.link_options = link_options,
            Action::DrawingOptions(look) => self.look = look,
            Action::Frame(frame) => self.frame = frame,
            Action::SystemTheme(theme) => self.system_theme = theme,
            Action::Printing(is_printing) => self.is_printing = is_printing,
            Action::Split(split) => self.split = Some(split.clamp(0.2, 0.8)),
            Action::Tab(tab) => {
                self.tab = tab;
                view.practice = match tab {
                    Tab::Practice => view.practice.or(Some(history_trees_display::view::Exercise::Classes)),
                    Tab::Network | Tab::Tree => view.practice,
                    Tab::Explain | Tab::Edit => None,
                };
            }
            Action::Dialog(dialog) => (self.dialog, self.playing, self.notice) = (dialog, None, None),
            Action::Notify(notice) => self.notice = notice,
            Action::DismissInvitation => self.invites = false,
            Action::LessonLoaded(lesson) => self.lesson = Some(lesson),
            Action::LeaveLesson => {
                (view.lesson, view.as_agent, view.step, view.practice) = (None, None, None, None);
            }
            Action::Answered(result) => self.answered = Some(result),
            Action::AsAgent(wanted) => {
                // A choice that agrees with the default is not kept, so that the default can change with the view.
                view.as_agent = None;
                view.as_agent = Some(wanted).filter(|&wanted| wanted != view.is_as_agent());
            }
            Action::LaterRounds(shown) => self.later_rounds = shown,
            Action::Cancel(cancelled) => self.cancelled = cancelled,
        }
    }

    /// The user's code goes along to a network that comes without any.
    fn open(&mut self, view: View) {
        if view.code.is_none() || view.code == self.view.code {
            self.replace_view(View { code: self.view.code.clone(), ..view }, false);
        } else {
            self.replace_view(view, true);
        }
    }

    fn replace_view(&mut self, view: View, replaces_code: bool) {
        let code = self.view.code.clone();
        self.history.record_opening(std::mem::replace(&mut self.view, view), replaces_code);
        if !std::mem::replace(&mut self.has_network, true) {
            self.history = History::default();
        }
        self.start_afresh(code);
        (self.dialog, self.notice, self.tool) = (None, None, EditTool::Select);
    }

    fn start_afresh(&mut self, earlier_code: Option<Arc<str>>) {
        if self.view.code != earlier_code || self.view.lesson.is_some() || self.view.step.is_some() {
            self.own = None;
        }
        (self.reach, self.playing, self.link_options.scope) = (0, None, Scope::ThisRound);
        self.tab = Tab::showing(&self.view).unwrap_or(if self.tab == Tab::Practice {
            Tab::Network
        } else {
            self.tab
        });
        (self.answered, self.invites, self.attempt) = (None, false, Attempt::default());
        self.fit_requests += 1;
        self.openings += 1;
    }

    /// A refused edit leaves everything as it was.
    fn edit(&mut self, edit: Edit) {
        if self.frame.read_only {
            return;
        }
        let (mut view, mut scenario) = (self.view.clone(), self.view.scenario().clone());
        let typing = edit.typing();
        let refits = matches!(edit, Edit::Layout(_));
        let moved = edit.moved_rounds(&scenario);
        match edit.apply(&mut scenario, &mut view).and_then(|()| scenario.check()) {
            Err(error) => {
                self.notice = Some(Notice::error(format_args!("That change was not made: {error}.")));
            }
            Ok(()) if scenario == *self.view.scenario() => {}
            Ok(()) => {
                edit::mark_as_edited(&mut scenario, self.view.scenario());
                view.source = Source::from(scenario);
                self.history.record_edit(std::mem::replace(&mut self.view, view), typing);
                self.fit_requests += u32::from(refits);
                (self.reach, self.notice) = (0, None);
                if let (Scope::Rounds(..), Some(rounds)) = (self.link_options.scope, moved) {
                    self.link_options.scope = Scope::Rounds(rounds.start + 1, rounds.end);
                }
            }
        }
    }

    /// A tap on an agent, or Enter with the keyboard's cursor on it.
    fn use_tool(&mut self, agent: usize) {
        let selection = &mut self.view.selection;
        match (self.tool, self.anchor.take()) {
            (EditTool::Select | EditTool::Add, _) => *selection = vec![agent],
            (EditTool::SelectSeveral, _) if selection.contains(&agent) => {
                selection.retain(|&other| other != agent);
            }
            (EditTool::SelectSeveral, _) => selection.push(agent),
            (EditTool::Link, None) => self.anchor = Some(agent),
            (EditTool::Link, Some(from)) => self.edit(self.link_edit(from, agent, true)),
            (EditTool::Erase, _) => self.edit(Edit::Delete(vec![agent])),
        }
    }
}
