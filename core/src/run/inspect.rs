//! Looks into one agent of a run, in one round.

use super::runner::Run;
use crate::agents::{CarriedVista, MessageSize, NoSavings, Program};
use crate::algorithms::Keeping;
use crate::common::prelude::*;
use crate::history::{Node, Vista};
use crate::model::Answer;
use crate::outputs::Belief;
use crate::reasoning::{MemoryStep, Observer, Step};

impl Run<'_> {
    /// What an agent does with its vista in a round, from the algorithm's first line. It does nothing once it has
    /// decided, and a list of over 100,000 steps is cut short. The nodes are those of [`Self::carried_vista`] if there is
    /// one, and otherwise those of [`Self::tree`].
    ///
    /// `None` for your own algorithm, or if there is no such agent, or the run or its tree has not reached that round.
    pub fn steps(&self, agent: usize, round: usize) -> Option<Vec<Step>> {
        let (program, timeline) = (self.plan.program?, self.timelines().get(agent)?);
        let level = round / program.rounds_per_level();
        let before = (level * program.rounds_per_level()).checked_sub(1);
        let belief = before.map_or_else(Belief::default, |before| timeline.belief(before));
        let Some(keeping) = self.plan.keeping else {
            let tree = self.tree();
            let is_reached = self.knows(round) && level <= tree.height();
            return is_reached.then(|| steps_of(program, &tree.vista(tree.node_of(agent, level)), belief));
        };

        let carried = self.carried_vista(agent, round)?;
        let mut steps: Vec<Step> = carried.memory_steps.iter().copied().map(Step::Memory).collect();
        let is_misled = carried.memory_steps.contains(&MemoryStep::Misled);
        if keeping == Keeping::UntilCut {
            let is_solved = matches!(carried.cut_steps.last(), Some(Step::Solved(_)));
            steps.extend(carried.cut_steps);
            if let Some(Answer::Tally(shares)) = timeline.belief(round).output {
                steps.push(if is_solved { Step::Scaled(shares) } else { Step::Default(shares) });
            }
        } else if !(is_misled && program.algorithm.terminates()) {
            // An algorithm that stops also remembers earlier results, and the false memory has replaced those.
            steps.extend(steps_of(program, &carried.tree.vista(carried.bottom), belief));
        }
        Some(steps)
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
        let (program, timeline) = (self.plan.program?, self.timelines().get(agent)?);
        let faults =
            self.scenario.faults.iter().filter(|fault| fault.round <= round && fault.agents.contains(&agent));
        let last_fault = faults.map(|fault| fault.round).max();
        let decided = (last_fault.unwrap_or(0)..=round).find(|&round| timeline.belief(round).decided)?;
        let mut node = carried.bottom;
        while node.level() > decided / program.rounds_per_level() {
            node = carried.tree.parent(node)?;
        }
        if last_fault == Some(decided) {
            return Some((decided, node, Vec::new()));
        }
        let belief = decided.checked_sub(1).map_or_else(Belief::default, |before| timeline.belief(before));
        Some((decided, node, steps_of(program, &carried.tree.vista(node), belief)))
    }

    /// The vista that an agent believes in at the end of a round, where that need not be part of the history tree: with
    /// faults, or with an algorithm that forgets or skips rounds.
    ///
    /// `None` in any other run, or if there is no such agent, or the run has not reached that round.
    ///
    /// ```
    /// # use history_trees_core::{Algorithm, Run, Scenario};
    /// let mut run = Run::new(&Scenario::example("path,n=3")?, Algorithm::MultisetSelfStabilizing)?;
    /// run.finish()?;
    /// // It forgets one round in two.
    /// assert_eq!(run.carried_vista(0, 10).unwrap().bottom.level(), 5);
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn carried_vista(&self, agent: usize, round: usize) -> Option<CarriedVista> {
        let (diary, nodes) = self.agents.diary()?;
        let is_reached = if self.has_growing_vistas() {
            self.computed_through() >= Some(round)
        } else {
            self.knows(round)
        };
        if is_reached { diary.vista(nodes, agent, round) } else { None }
    }

    /// The largest message that any agent has sent through this round, as far as the run and its tree have come. `None`
    /// for agents of your own that do not [measure their messages](crate::Agent::bits).
    pub fn largest_message(&self, round: usize) -> Option<MessageSize> {
        self.agents.largest_message(self.tree(), round)
    }

    /// The rounds in which a vista grows by one level, whether or not it is carried.
    #[doc(hidden)]
    pub fn rounds_per_level(&self) -> usize {
        self.plan.program.map_or(1, Program::rounds_per_level)
    }

    /// Whether its agents carry their own vistas.
    #[doc(hidden)]
    pub fn carries_vistas(&self) -> bool {
        self.plan.keeping.is_some()
    }
}

fn steps_of(program: Program, vista: &Vista<'_>, mut belief: Belief) -> Vec<Step> {
    let mut observer = Observer::recording();
    program.think(vista, &mut belief, &mut observer, &mut NoSavings);
    observer.into_steps()
}
