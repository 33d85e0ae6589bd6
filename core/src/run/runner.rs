//! Every agent's output in every round.

use super::ending::{Ending, Sooner};
use super::plan::Plan;
use super::warning::{Miss, Warning};
use super::{promise, sentences};
use crate::agents::{Population, VistaAgents, Workspace};
use crate::algorithms::Task;
use crate::common::{ErrorKind, Progress, Resumable, limits, prelude::*};
use crate::history::Tree;
use crate::model::Scenario;
use crate::model::network::Connectivity;
use crate::outputs::{Goal, Record, Timeline, Truth, Verdict};
use crate::reasoning::Observer;
use inherent::inherent;

/// One algorithm running on every agent. It advances in small pieces, so a program can show progress or stop it.
///
/// By default a built-in algorithm runs to a finite network's end, and on an endless one until no output can change,
/// at most to the bound. If the bound is missed, it runs as long again. Your own runs until every agent has
/// decided or the network ends. Failing that, it ends in round max(100, stored rounds + 4τn), or at twice its bound if
/// that is later.
///
/// ```
/// use history_trees_core::{Algorithm, RunOptions, Scenario, Step};
///
/// let mut run = RunOptions::new().start(&Scenario::example("worst-case,n=6")?, Algorithm::MultisetTerminating)?;
/// while run.advance()?.is_none() {
///     if run.progress().done == 14 {
///         run.stop();
///     }
/// }
/// // The leader has the right estimate by now, and is waiting to be sure of it.
/// assert_eq!(run.timelines()[0].counted_at(), None);
/// assert!(matches!(run.steps(0, 14).unwrap().last(), Some(Step::Wait { agents: 6, safe_from: 15, .. })));
/// assert_eq!(run.report()?.rounds, 14);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub struct Run<'a> {
    pub(super) plan: Plan<'a>,
    pub(super) connectivity: Connectivity,
    pub(super) agents: Box<dyn Population + 'a>,
    space: Workspace<'a>,
    /// How many levels, from L0, have all their outputs.
    finished_levels: usize,
    /// No output can change after this round.
    settled_in: Option<usize>,
}

impl<'a> Run<'a> {
    pub(super) fn of_plan(plan: Plan<'a>, connectivity: Connectivity) -> Self {
        let (scenario, watchers) = (&plan.setup.scenario, plan.algorithm.observers.clone());
        for watcher in &watchers.0 {
            watcher.run_starts(scenario);
        }
        let (agents, tree) = plan.algorithm.agents.start(plan.setup.clone());
        let observer = plan.until.patience.map_or_else(Observer::limited, Observer::limited_to);
        let space = Workspace { tree, record: Record::new(scenario.agent_count()), observer, watchers };
        Self { plan, connectivity, agents, space, finished_levels: 0, settled_in: None }
    }

    pub(super) fn scenario(&self) -> &Scenario {
        &self.plan.setup.scenario
    }

    /// Does a little work towards any round, even one past the run's end. False once all outputs through it are known.
    ///
    /// # Errors
    ///
    /// As for [`Self::advance`].
    pub fn advance_to(&mut self, round: usize) -> Result<bool, Error> {
        self.check()?;
        let (level, step) = (self.finished_levels, self.space.tree.rounds_per_level());
        if self.is_frozen() || level > round / step {
            return Ok(false);
        }
        if self.plan.until.patience.is_some() && self.space.observer.has_had_enough() {
            if !self.is_settled() {
                self.plan.until.end_in(self.progress().done, Ending::CutShort);
            }
            return Ok(false);
        }
        if self.space.tree.height() < level {
            self.space.tree.grow_to(level)?;
            return Ok(self.space.tree.height() == level);
        }
        let has_more = self.agents.advance(level, &mut self.space)?;
        self.check()?;
        if has_more {
            return Ok(true);
        }
        self.ask_judge(level)?;
        self.finished_levels += 1;
        let (round, until, record) = (level * step, &mut self.plan.until, &self.space.record);
        if until.sooner == Sooner::IfAllRight && round <= until.round && record.is_all_right(&self.plan.truth)
        {
            until.end_in(round, Ending::AllRight);
        }
        if !self.is_settled() && self.scenario().last_fault().is_none_or(|last| last <= round) {
            self.settled_in = if record.all_have_decided() { Some(round) } else { self.agents.settled_in() };
        }
        Ok(true)
    }

    /// Whether later rounds need no work. Agents that have decided still merge the vistas that they carry.
    pub(super) fn is_frozen(&self) -> bool {
        self.is_settled() && (self.agents.diary().is_none() || self.agents.frozen_in().is_some())
    }

    fn ask_judge(&mut self, round: usize) -> Result<(), Error> {
        let (Task::Judged(judge), Goal::Judged(said)) = (&self.plan.algorithm.task, &mut self.plan.goal)
        else {
            return Ok(());
        };
        let inputs: Vec<_> = self.plan.setup.scenario.inputs().cloned().collect();
        let outputs: Vec<_> =
            self.space.record.timelines.iter().map(|timeline| timeline.latest().output.as_ref()).collect();
        let is_right = judge(round, &inputs, &outputs).map_err(|reason| {
            Error::new(format!("round {round}: {reason}")).of_kind(ErrorKind::AgentFailed)
        })?;
        if said.last().is_none_or(|last| last.1 != is_right) {
            said.push((round, is_right));
        }
        Ok(())
    }

    /// The agent that an error of [`Self::advance`] names.
    #[doc(hidden)]
    pub fn failed_agent(&self) -> Option<usize> {
        Some(self.space.record.failure.as_ref()?.0)
    }

    fn check(&self) -> Result<(), Error> {
        if let Some((agent, reason)) = &self.space.record.failure {
            let (name, round) = (sentences::name(self.scenario(), *agent), self.finished_levels);
            return Err(
                Error::new(format!("agent {name}, round {round}: {reason}")).of_kind(ErrorKind::AgentFailed)
            );
        }
        if self.plan.until.patience.is_none() {
            limits::WORK.check(self.space.observer.work)?;
        }
        limits::OUTPUTS.check(self.space.record.entries)
    }

    /// Ends the run with the last round that has been computed.
    pub fn stop(&mut self) {
        self.plan.until.end_in(self.progress().done, Ending::Asked);
    }

    /// The last round computed, and the last one planned.
    pub fn progress(&self) -> Progress {
        let total = self.plan.until.round;
        Progress { done: self.computed_through().unwrap_or(0).min(total), total }
    }

    /// The last round whose outputs were computed. `None` while those of round 0 are not.
    pub fn computed_through(&self) -> Option<usize> {
        Some(self.finished_levels.checked_sub(1)? * self.space.tree.rounds_per_level())
    }

    /// Whether no output can change any more.
    pub fn is_settled(&self) -> bool {
        self.settled_in.is_some()
    }

    /// Whether every agent's output in this round is known.
    pub fn knows(&self, round: usize) -> bool {
        round / self.space.tree.rounds_per_level() < self.finished_levels || self.is_settled()
    }

    /// The round with which the run ends, as far as is known yet.
    pub fn last_round(&self) -> usize {
        self.end().0
    }

    /// That round, and why the run ends there.
    fn end(&self) -> (usize, Ending) {
        match (self.settled_in, self.plan.until) {
            (Some(round), until) if until.sooner != Sooner::Never => (round, Ending::Settled),
            (_, until) => (until.round, until.ending),
        }
    }

    /// Each agent's outputs so far.
    pub fn timelines(&self) -> &[Timeline] {
        &self.space.record.timelines
    }

    /// What the agents should come to output.
    pub fn truth(&self) -> &Truth {
        &self.plan.truth
    }

    /// The round from which every agent is right, in the rounds computed so far.
    pub fn right_from(&self) -> Option<usize> {
        let mut latest = 0;
        for round in self.plan.goal.right_from(self.timelines()) {
            latest = latest.max(round?);
        }
        Some(latest)
    }

    /// For an election or a judge of your own, each agent's verdict in round 0 and whenever it changes. `None` for any
    /// other function, where [`Truth::verdict`] judges each agent alone.
    pub fn joint_verdicts(&self) -> Option<Vec<Vec<(usize, Verdict)>>> {
        self.truth().function().is_joint().then(|| self.plan.goal.joint_verdicts(self.timelines()))
    }

    /// The round by which every agent is promised to be right. There is none where an assumption is broken.
    pub fn bound(&self) -> Option<u64> {
        self.plan.bound
    }

    /// The first wrong decision so far, or else the first agent that is not right by the bound. Where an assumption is
    /// broken, nothing is promised, so nothing is missed.
    pub fn miss(&self) -> Option<Miss> {
        if !self.plan.promises_right_decisions() {
            return None;
        }
        if let Some(miss) = promise::first_wrong_decision(&self.plan.goal.wrong_decisions(self.timelines())) {
            return Some(miss);
        }
        let bound = usize::try_from(self.plan.bound?).ok()?;
        if self.scenario().last_round().is_some_and(|last| last < bound) || !self.knows(bound) {
            return None;
        }
        promise::first_late_agent(&self.plan.goal.right_from(self.timelines()), bound)
    }

    /// The algorithm's assumptions that the network breaks.
    pub fn broken_assumptions(&self) -> &[Warning] {
        &self.plan.broken_assumptions
    }

    pub(crate) fn is_impossible(&self) -> bool {
        self.plan.is_impossible()
    }

    /// The broken assumptions, and what there is to say about the outputs so far.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.plan.broken_assumptions.clone();
        let (round, ending) = self.end();
        let is_over = self.knows(round);
        match ending {
            Ending::CutShort => warnings.push(Warning::CutShort { round }),
            Ending::NetworkEnds { asked: Some(asked) } => {
                warnings.push(Warning::FewerRoundsThanAsked { round, asked });
            }
            Ending::RoundLimit if is_over => warnings.push(Warning::RoundLimit { round }),
            _ => {}
        }
        if let Some(miss) = self.miss() {
            warnings.push(promise::about_miss(&self.plan.algorithm, miss));
        } else if is_over {
            warnings.extend(promise::about_end(&self.plan, self.timelines(), round));
        }
        warnings
    }

    /// The tree that the algorithm reads, which may have one level for every τ rounds.
    pub fn tree(&self) -> &Tree {
        &self.space.tree
    }

    /// Grows that tree to a level, even past the last output that can change.
    ///
    /// # Errors
    ///
    /// As for [`Tree::grow_to`].
    pub fn grow_tree_to(&mut self, level: usize) -> Result<(), Error> {
        self.space.tree.grow_to(level)
    }

    /// Takes over the levels that another tree has in common with this run's.
    pub fn reuse_tree(&mut self, tree: &Tree) {
        self.space.tree.reuse(tree);
    }

    /// Takes over the outputs of an earlier run of the same built-in algorithm, up to the first round in which the
    /// networks differ. It does nothing once this run has outputs of its own.
    pub fn reuse(&mut self, earlier: Run<'_>) {
        let Some(shared) = self.space.tree.reuse(&earlier.space.tree) else { return };
        // Vistas that agents carry, and what a rule remembers, cannot be had from the tree.
        let follows_from_tree = |run: &Run<'_>| {
            run.agents.diary().is_none()
                && run.plan.algorithm.agents.with_vistas().and_then(VistaAgents::listing).is_some()
        };
        let (own, other) = (&self.plan, &earlier.plan);
        let is_same = own.algorithm.name == other.algorithm.name && own.setup.told == other.setup.told;
        if !(is_same && follows_from_tree(self) && follows_from_tree(&earlier))
            || self.finished_levels > 0
            || earlier.finished_levels == 0
        {
            return;
        }
        self.finished_levels = earlier.finished_levels.min(shared + 1);
        if self.finished_levels == earlier.finished_levels {
            self.settled_in = earlier.settled_in;
        }
        self.space.record = Record::continuing(earlier.timelines(), self.computed_through().unwrap_or(0));
    }

    /// Without the outputs of any later round, such as one that was under way when the run was stopped.
    pub(super) fn timelines_through(&self, round: usize) -> Vec<Timeline> {
        let mut timelines = self.space.record.timelines.clone();
        for timeline in &mut timelines {
            timeline.forget_after(round);
        }
        timelines
    }
}

#[inherent]
impl Resumable for Run<'_> {
    type Outcome = Ending;

    /// Does a little work, such as one class's output or one level of the tree. Once the run is over, says why.
    ///
    /// # Errors
    ///
    /// If the run passes a limit, or an agent of your own algorithm fails. The rounds computed so far can still be read.
    pub fn advance(&mut self) -> Result<Option<Ending>, Error> {
        self.check()?;
        if !self.is_settled() && self.advance_to(self.plan.until.round)? {
            return Ok(None);
        }
        let (round, ending) = self.end();
        // To show how late the agents are, a run that ends at a missed bound gets as long again.
        if ending == Ending::Bound && self.miss().is_some() {
            (self.plan.until.round, self.plan.until.ending) =
                ((2 * round).min(limits::ROUNDS.most as usize), Ending::LongEnough);
            return Ok(None);
        }
        Ok(Some(ending))
    }

    /// See [`Resumable::finish`].
    pub fn finish(&mut self) -> Result<Ending, Error>;
}
