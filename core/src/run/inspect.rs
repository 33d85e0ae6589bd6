//! Looks into one agent of a run, in one round.

use super::runner::Run;
use crate::agents::{CarriedVista, MessageSize};
use crate::algorithms::Phase;
use crate::algorithms::congested::{AcceptedEdge, Log, Milestone, SmallMessage};
use crate::common::prelude::*;
use crate::history::{Node, Vista};
use crate::outputs::{Belief, Timeline};
use crate::reasoning::{MemoryStep, Observer, Step};

impl Run<'_> {
    /// What an agent does with its vista in a round, from the algorithm's first line. It does nothing once it has
    /// decided, and a list of over 100,000 steps is cut short. The nodes are those of [`Self::carried_vista`] if there is
    /// one, and otherwise those of [`Self::tree`].
    ///
    /// `None` for your own algorithm, or if there is no such agent, or the run or its tree has not reached that round.
    pub fn steps(&self, agent: usize, round: usize) -> Option<Vec<Step>> {
        let (agents, timeline) = (self.plan.algorithm.agents.with_vistas()?, self.timelines().get(agent)?);
        let level = round / self.rounds_per_level();
        let thinking_round = level * self.rounds_per_level();
        if !self.carries_vistas() {
            let tree = self.tree();
            let is_reached = self.knows(round) && level <= tree.height();
            return self.steps_in(
                &tree.vista(is_reached.then(|| tree.node_of(agent, level))?),
                timeline,
                thinking_round,
            );
        }

        let carried = self.carried_vista(agent, round)?;
        let mut steps: Vec<Step> = carried.memory_steps.iter().copied().map(Step::Memory).collect();
        if self.scenario().round(round).is_some_and(|round| round.is_asleep(agent)) {
            steps.retain(|step| *step != Step::Memory(MemoryStep::Unchanged));
            steps.insert(0, Step::Memory(MemoryStep::Slept));
        }
        // An algorithm that stops also remembers earlier results, and a false memory has replaced those.
        if !(carried.memory_steps.contains(&MemoryStep::Misled) && self.plan.setup.decides_from.is_some()) {
            let of_listing = || self.steps_in(&carried.tree.vista(carried.bottom), timeline, thinking_round);
            let of_policy = agents.policy().steps(
                &carried,
                self.agents.diary()?.1,
                self.plan.setup.told,
                timeline.at(round),
            );
            steps.extend(of_policy.or_else(of_listing)?);
        }
        Some(steps)
    }

    /// The listing's steps in a round, if there is a listing.
    fn steps_in(&self, vista: &Vista<'_>, timeline: &Timeline, round: usize) -> Option<Vec<Step>> {
        let agents = self.plan.algorithm.agents.with_vistas().filter(|agents| agents.listing().is_some())?;
        let mut belief = round.checked_sub(1).map_or_else(Belief::default, |before| timeline.belief(before));
        let mut observer = Observer::recording();
        agents.think_alone(self.plan.setup.told, vista, &mut belief, &mut observer);
        Some(observer.into_steps())
    }

    /// For an agent that carries its vista and has decided by this round: the round in which it did, its node then, and
    /// its steps then. The nodes are those of `carried`, its vista of now. A decision that a false memory brought has no steps.
    #[doc(hidden)]
    pub fn decision(
        &self,
        agent: usize,
        round: usize,
        carried: &CarriedVista,
    ) -> Option<(usize, Node, Vec<Step>)> {
        let timeline = self.timelines().get(agent)?;
        let faults = self
            .scenario()
            .faults
            .iter()
            .filter(|fault| fault.round <= round && fault.agents.contains(&agent));
        let last_fault = faults.map(|fault| fault.round).max();
        let decided = (last_fault.unwrap_or(0)..=round).find(|&round| timeline.belief(round).decided)?;
        let mut node = carried.bottom;
        while node.level() > decided / self.rounds_per_level() {
            node = carried.tree.parent(node)?;
        }
        if last_fault == Some(decided) {
            return Some((decided, node, Vec::new()));
        }
        Some((decided, node, self.steps_in(&carried.tree.vista(node), timeline, decided)?))
    }

    /// The vista that an agent believes in at the end of a round, where that need not be part of the history tree: with
    /// faults, or with an algorithm that forgets or skips rounds.
    ///
    /// Under `count-congested` only the leader has one, its virtual tree, and that is given for every agent.
    ///
    /// `None` in any other run, or if there is no such agent, or the run has not reached that round.
    ///
    /// ```
    /// # use history_trees_core::{Algorithm, RunOptions, Scenario};
    /// let mut run = RunOptions::new().start(&Scenario::example("path,n=3")?, Algorithm::MultisetSelfStabilizing)?;
    /// run.finish()?;
    /// // It forgets one round in two.
    /// assert_eq!(run.carried_vista(0, 10).unwrap().bottom.level(), 5);
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn carried_vista(&self, agent: usize, round: usize) -> Option<CarriedVista> {
        if let Some(log) = self.log_of(round).filter(|_| agent < self.timelines().len()) {
            return log.virtual_tree(round);
        }
        let (diary, nodes) = self.agents.diary()?;
        let is_reached = self.computed_through() >= Some(round) || self.is_frozen();
        if is_reached { diary.vista(nodes, agent, round) } else { None }
    }

    /// The log of `count-congested`, if it has this round.
    fn log_of(&self, round: usize) -> Option<&Log> {
        self.agents.log()?.downcast_ref().filter(|_| self.knows(round))
    }

    /// What an agent of `count-congested` sends in a round. `None` in round 0, once it has halted, until the run has
    /// reached the round, and under any other algorithm.
    ///
    /// ```
    /// # use history_trees_core::{Algorithm, RunOptions, Scenario, steps::Content};
    /// let mut run = RunOptions::new().start(&Scenario::example("path,n=3")?, Algorithm::CountCongested)?;
    /// run.finish()?;
    /// // The far end has not heard the leader in time, so the guess at the diameter is doubled.
    /// assert_eq!(run.small_message(2, 4).unwrap().content, Content::Error);
    /// assert_eq!((run.milestones()[1].round, run.milestones()[1].epoch), (7, 1));
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn small_message(&self, agent: usize, round: usize) -> Option<SmallMessage> {
        self.log_of(round)?.message(agent, round)
    }

    /// The name that an agent of `count-congested` has at the end of a round.
    pub fn class_name(&self, agent: usize, round: usize) -> Option<u32> {
        self.log_of(round)?.name(agent, round)
    }

    /// What such an agent is busy with in a round, and the edges that the leader has accepted for the level under way.
    #[doc(hidden)]
    pub fn agreement(&self, agent: usize, round: usize) -> Option<(Phase, &[AcceptedEdge])> {
        let log = self.log_of(round)?;
        Some((log.phase(agent, round)?, log.accepted_edges(round)))
    }

    /// The epochs and levels of `count-congested` so far, in order. Other algorithms have none.
    pub fn milestones(&self) -> &[Milestone] {
        self.log_of(0).map_or(&[], |log| &log.milestones)
    }

    /// The largest message that any agent has sent through this round, as far as the run and its tree have come. `None`
    /// for agents of your own that do not [measure their messages](crate::Agent::bits).
    pub fn largest_message(&self, round: usize) -> Option<MessageSize> {
        self.agents.largest_message(self.tree(), round)
    }

    /// The rounds in which a vista grows by one level, whether or not it is carried.
    #[doc(hidden)]
    pub fn rounds_per_level(&self) -> usize {
        self.plan.algorithm.agents.rounds_per_level(self.plan.setup.told)
    }

    /// Whether its agents carry their own vistas.
    #[doc(hidden)]
    pub fn carries_vistas(&self) -> bool {
        self.agents.diary().is_some()
    }
}
