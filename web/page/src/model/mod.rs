//! The state together with all that is computed from it. Long work advances in slices, and always belongs
//! to the current state, so a stale result cannot appear.

pub mod clicker;
pub mod commands;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod course_tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod introduction_tests;
mod lesson;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod lesson_tests;
mod screen;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod teaching_tests;
mod timeline;

use crate::state::{Action, EditTool, ExploreAction, Mode, Playing, Side, State};
use history_trees_core::internal::{Comparison, VistaEquality, heard_of};
use history_trees_core::{CarriedVista, Resumable, Tree, Vista};
use history_trees_toolkit::analysis::Analysis;
use history_trees_toolkit::figure::inputs_differ;
use history_trees_toolkit::figure::network::MOST_DETAILED_LINKS;
use history_trees_toolkit::figure::tree_layout::TreeLayout;
use history_trees_toolkit::sight::{Sight, equality_of_vistas};
use history_trees_toolkit::stepper::evidence::Evidence;
use history_trees_toolkit::stepper::walkthrough::Walkthrough;
use history_trees_toolkit::view::{Exercise, View};

/// Past this many agents, a walkthrough takes long enough to wait for a pause in scrubbing.
const MOST_AGENTS_FOR_INSTANT_WALKTHROUGHS: usize = 60;

pub struct Model {
    pub state: State,
    first: Analysis,
    second: Option<Analysis>,
    comparison: Option<Comparison>,
    pub equality: Option<VistaEquality>,
    /// The selected agent's steps in the current round, once known.
    pub walkthrough: Option<Walkthrough>,
    /// For each side, the vista that the selected agent carries in the current round, if agents carry their own.
    carried: [Option<CarriedVista>; 2],
    pub busy: bool,
    pub motion: Option<Motion>,
}

/// The messages of the current round on their way. Times are in milliseconds.
#[derive(Clone, Copy)]
pub struct Motion {
    pub start: f64,
    pub length: f64,
}

impl Model {
    pub fn new(state: State) -> Self {
        let first =
            Analysis::new(&state.view().source.scenario, state.view().algorithm, state.view().function);
        let mut model = Self {
            state,
            first,
            second: None,
            comparison: None,
            equality: None,
            walkthrough: None,
            carried: [None, None],
            busy: true,
            motion: None,
        };
        model.follow_second_side();
        model
    }

    pub fn view(&self) -> &View {
        self.state.view()
    }

    pub fn apply(&mut self, action: Action) {
        let before = self.view().clone();
        let openings = self.state.openings;
        self.state.apply(action);
        self.motion = None;
        if self.state.openings == openings
            && matches!(self.state.mode, Mode::Practice(_))
            && self.view().practice != before.practice
        {
            let start = self.round_with_a_split(self.view().round).or_else(|| self.round_with_a_split(1));
            if let Some(round) = start {
                self.state.apply(Action::GoTo(round));
            }
        }
        let view = self.state.view();
        let recomputes = self.first.follow(
            &view.source.scenario,
            view.algorithm,
            view.function,
            self.state.own_outputs().as_ref(),
        );
        let same_agent = !recomputes && view.agent() == before.agent();
        if !same_agent || view.round != before.round {
            (self.walkthrough, self.carried) = (None, [None, None]);
        }
        if !same_agent || view.versus != before.versus || view.function != before.function {
            self.follow_second_side();
        }
        self.busy = true;
    }

    /// Where agents are to be grouped, the first round from this one on in which there is something to do.
    pub fn round_with_a_split(&self, from: usize) -> Option<usize> {
        if self.view().practice != Some(Exercise::Classes) {
            return None;
        }
        let tree = self.tree(Side::First);
        (from.max(1)..=tree.height()).find(|&level| tree.width(level) > tree.width(level - 1))
    }

    fn follow_second_side(&mut self) {
        let view = self.state.view();
        self.second = view.versus.as_ref().map(|versus| {
            let (scenario, algorithm) = (&versus.source.scenario, versus.algorithm.unwrap_or(view.algorithm));
            let mut second =
                self.second.take().unwrap_or_else(|| Analysis::new(scenario, algorithm, view.function));
            second.follow(scenario, algorithm, view.function, None);
            second
        });
        let pair = view.versus.as_ref().zip(view.agent());
        self.comparison = pair.map(|(versus, agent)| {
            Comparison::new((&view.scenario().tree(), agent), (&versus.source.scenario.tree(), versus.agent))
        });
        (self.equality, self.carried[1]) = (None, None);
    }

    /// Works until everything is known or `has_time` says to stop. `at_rest` allows the work that can wait.
    pub fn work(&mut self, at_rest: bool, mut has_time: impl FnMut() -> bool) {
        while self.busy {
            self.busy = !self.state.cancelled && self.advance();
            if !has_time() {
                break;
            }
        }
        self.first.judge();
        if let Some(second) = &mut self.second {
            second.judge();
        }
        for side in self.sides() {
            if self.carried[side as usize].is_none()
                && let (Some(run), Some(&agent)) = (self.analysis(side).run(), self.selection(side).first())
            {
                self.carried[side as usize] = run.carried_vista(agent, self.view().round);
            }
        }
        let view = self.state.view();
        if self.walkthrough.is_none()
            && self.first.own.is_none()
            && (at_rest || view.scenario().agent_count() <= MOST_AGENTS_FOR_INSTANT_WALKTHROUGHS)
        {
            self.walkthrough = view
                .agent()
                .and_then(|agent| Walkthrough::new(&self.first, agent, view.round, self.carried[0].as_ref()));
        }
    }

    fn advance(&mut self) -> bool {
        if let Some(comparison) = &mut self.comparison {
            if let Ok(Some(histories)) = comparison.advance() {
                self.equality = equality_of_vistas(&histories, [&self.first, self.analysis(Side::Second)]);
                self.comparison = None;
            }
            return true;
        }
        let reach = self.extent();
        let advance = |analysis: &mut Analysis| {
            // In a small network, one step takes less time than a look at the clock.
            let steps = (100 / analysis.scenario.agent_count()).clamp(1, 16);
            let mut done = 0;
            while done < steps && analysis.advance_to(reach) {
                done += 1;
            }
            done > 0
        };
        advance(&mut self.first) || self.second.as_mut().is_some_and(advance)
    }

    /// Whether a moment's more work would spare the page a flicker: the current round's output is not known
    /// yet, or the network is so small that everything soon will be.
    pub fn is_worth_waiting_for(&self) -> bool {
        let small = self.view().scenario().agent_count() <= 10;
        self.busy && (small || !self.first.run().is_some_and(|run| run.knows(self.view().round)))
    }

    pub fn sides(&self) -> impl Iterator<Item = Side> + use<> {
        [Side::First].into_iter().chain(self.second.as_ref().map(|_| Side::Second))
    }

    pub fn analysis(&self, side: Side) -> &Analysis {
        match (side, &self.second) {
            (Side::Second, Some(second)) => second,
            _ => &self.first,
        }
    }

    pub fn selection(&self, side: Side) -> &[usize] {
        match (side, &self.view().versus) {
            (Side::Second, Some(versus)) => std::slice::from_ref(&versus.agent),
            _ if self.state.scene().is_some_and(|scene| !scene.follows_leader) => &[],
            _ => &self.view().selection,
        }
    }

    pub fn tree(&self, side: Side) -> &Tree {
        self.analysis(side).tree_for(self.view())
    }

    /// The level of the current round, if the tree has grown that far.
    pub fn level(&self, side: Side) -> Option<usize> {
        let tree = self.tree(side);
        Some(self.view().round / tree.rounds_per_level()).filter(|&level| level <= tree.height())
    }

    /// What the selected agent believes, if that takes the place of the history tree.
    pub fn belief(&self, side: Side) -> Option<&CarriedVista> {
        let view = self.view();
        let wants_true_tree =
            view.practice.is_some() || (view.as_agent == Some(false) && view.step.is_none());
        if wants_true_tree { None } else { self.carried[side as usize].as_ref() }
    }

    /// Its layout, in the colours of the network.
    pub fn layout_of_belief(&self, side: Side) -> Option<TreeLayout<'_>> {
        Some(TreeLayout::of_carried(self.belief(side)?, &self.layout(side).agent_colours(self.view().round)))
    }

    /// Whether the tree pane shows only what the selected agent has.
    pub fn shows_own_vista(&self) -> bool {
        self.view().is_as_agent() || self.belief(Side::First).is_some()
    }

    /// A choice that agrees with the default is not kept, so that the default can change with the view.
    pub fn show_as_agent(&self, wanted: bool) -> Action {
        let by_default =
            View { as_agent: None, ..self.view().clone() }.is_as_agent() || self.carried[0].is_some();
        Action::AsAgent((wanted != by_default).then_some(wanted))
    }

    /// The tree whose nodes the stepper speaks of.
    pub fn tree_of_steps(&self) -> &Tree {
        self.carried[0].as_ref().map_or(self.tree(Side::First), |carried| &carried.tree)
    }

    /// The selected agent's vista, if that is all that the tree should show.
    pub fn own_vista(&self, side: Side) -> Option<Vista<'_>> {
        Sight { belief: None, ..self.sight(side) }.vista().filter(|_| self.view().is_as_agent())
    }

    /// The tree's columns and colours, which the network and the equations share.
    pub fn layout(&self, side: Side) -> TreeLayout<'_> {
        let tree = self.tree(side);
        // In a game, the rounds to come change with every link that is drawn.
        let last_round = if self.state.game().is_some() { self.view().round } else { self.extent() };
        let mut layout = TreeLayout::new(tree, last_round / tree.rounds_per_level());
        if let Some(vista) = self.own_vista(side) {
            layout.keep_to(&vista);
        }
        if let (Side::Second, Some(equality), Some(agent)) = (side, &self.equality, self.view().agent()) {
            layout.borrow_colours(self.layout(Side::First), [agent, self.selection(side)[0]], equality);
        }
        layout
    }

    /// The same, with siblings in the order in which they are drawn.
    pub fn drawn_layout(&self, side: Side) -> TreeLayout<'_> {
        let mut layout = self.layout(side);
        if self.view().untangles_siblings() {
            layout.untangle();
        }
        layout
    }

    /// The part of the first network that the stepper is talking about.
    pub fn evidence(&self) -> Option<Evidence> {
        // The nodes of a carried vista need not stand for agents of this network.
        if self.state.tool != EditTool::Select || self.carried[0].is_some() {
            return None;
        }
        self.walkthrough.as_ref()?.evidence(self.tree(Side::First), self.step()?)
    }

    /// Whom the selected agent has heard of by a round. Empty in a crowd, where dashes would not be seen, and where
    /// the agent may have forgotten.
    pub fn heard(&self, side: Side, round: usize) -> Vec<bool> {
        let network = self.analysis(side).scenario.network();
        let is_crowd = network.agents > 200
            || network.round(round).is_some_and(|links| links.len() > MOST_DETAILED_LINKS);
        match self.selection(side).first() {
            Some(&agent) if !is_crowd && self.analysis(side).has_true_vistas(round) => {
                heard_of(network, agent, round)
            }
            _ => Vec::new(),
        }
    }

    pub fn shows_inputs(&self) -> bool {
        let (first, second) = (self.analysis(Side::First), self.analysis(Side::Second));
        inputs_differ(first.scenario.inputs().chain(second.scenario.inputs()))
    }

    /// The stepper's position, if it is on.
    pub fn step(&self) -> Option<usize> {
        Some(self.view().step?.min(self.walkthrough.as_ref()?.stop_count() - 1))
    }

    /// What playing does next.
    pub fn tick(&self) -> Action {
        let (action, at, end) = match (self.state.playing, self.step(), &self.walkthrough) {
            (Some(Playing::Steps), Some(step), Some(walkthrough)) => {
                (Action::Explore(ExploreAction::Step(Some(step + 1))), step, walkthrough.stop_count() - 1)
            }
            (Some(Playing::Rounds), ..) => {
                (Action::GoTo(self.view().round + 1), self.view().round, self.length())
            }
            _ => return Action::Play(None),
        };
        let stop = (at + 1 >= end && !self.busy).then_some(Action::Play(None));
        Action::All((at < end).then_some(action).into_iter().chain(stop).collect())
    }
}
