//! What the agents sent and how the virtual tree grew, so that any round can be shown later. No agent reads it.

use super::agent::{Counter, Mode};
use super::level::Fresh;
use super::message::{Name, SmallMessage};
use super::virtual_tree::VirtualTree;
use crate::agents::{Agent, CarriedVista, Logbook, Member};
use crate::algorithms::phase::Phase;
use crate::common::{prelude::*, sorting};
use alloc::rc::Rc;

#[derive(Default)]
pub struct Log {
    rounds: usize,
    /// For each agent, its state whenever that has changed.
    agents: Vec<Vec<Change>>,
    pub milestones: Vec<Milestone>,
    /// The leader's tree at each of them.
    trees: Vec<VirtualTree>,
    accepted: Vec<AcceptedEdge>,
}

#[derive(Clone, Copy, PartialEq)]
struct Change {
    round: u32,
    name: Name,
    /// Its message in the next round. There is none once it has halted.
    next: Option<SmallMessage>,
    phase: Phase,
}

/// At the end of this round, the leader gives the name `fresh` to those called `name` who heard a class so many times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct AcceptedEdge {
    pub round: usize,
    pub name: u32,
    pub heard: u32,
    pub times: u32,
    pub fresh: u32,
}

/// A round at whose end the leader of [`Algorithm::CountCongested`](crate::Algorithm::CountCongested) starts an epoch, or
/// finishes a level of its virtual tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Milestone {
    /// The round.
    pub round: usize,
    /// The leader's epoch.
    pub epoch: u32,
    /// The tree's last level, which is 0 as an epoch starts.
    pub level: usize,
}

impl Logbook<Counter> for Log {
    fn add_round(&mut self, members: &[Member<Counter>]) {
        let round = self.rounds;
        self.rounds += 1;
        self.agents.resize(members.len(), Vec::new());
        for (changes, Member { state, .. }) in self.agents.iter_mut().zip(members) {
            let has_halted = matches!(state.mode, Mode::Halting { rounds_left: 0, .. });
            let change = Change {
                round: round as u32,
                name: state.name,
                next: (!has_halted).then(|| state.send()),
                phase: state.phase(),
            };
            if changes.last().is_none_or(|last| Change { round: change.round, ..*last } != change) {
                changes.push(change);
            }
        }
        // A false memory can take the leader's place, or make a second one.
        let leader =
            members.iter().find_map(|member| Some((&member.state, &member.state.builder.as_ref()?.tree)));
        let Some((&Counter { epoch, ref mode, .. }, tree)) = leader else { return };
        if let Mode::Step { level, .. } = mode
            && let Some(&Fresh { earlier: name, edge: (heard, times), .. }) = level.fresh.last()
            && self.accepted_edges(round).last().is_none_or(|last| last.fresh + 1 != level.next_fresh())
        {
            self.accepted.push(AcceptedEdge { round, name, heard, times, fresh: level.next_fresh() - 1 });
        }
        if self
            .trees
            .last()
            .is_none_or(|last| last.bottom != tree.bottom || !Rc::ptr_eq(&last.store, &tree.store))
        {
            self.milestones.push(Milestone {
                round,
                epoch,
                level: tree.store.borrow().nodes.level(tree.bottom),
            });
            self.trees.push(tree.clone());
        }
    }
}

impl Log {
    fn at(&self, agent: usize, round: usize) -> Option<Change> {
        let changes = self.agents.get(agent)?;
        changes[..changes.partition_point(|change| change.round as usize <= round)].last().copied()
    }

    pub fn name(&self, agent: usize, round: usize) -> Option<Name> {
        Some(self.at(agent, round)?.name)
    }

    pub fn message(&self, agent: usize, round: usize) -> Option<SmallMessage> {
        self.at(agent, round.checked_sub(1)?)?.next
    }

    pub fn phase(&self, agent: usize, round: usize) -> Option<Phase> {
        Some(self.at(agent, round.saturating_sub(1))?.phase)
    }

    /// Those of the level that this round belongs to, so far.
    pub fn accepted_edges(&self, round: usize) -> &[AcceptedEdge] {
        let start =
            self.milestones.iter().rfind(|milestone| milestone.round < round).map_or(0, |last| last.round);
        let through = |round: usize| self.accepted.partition_point(|edge| edge.round <= round);
        &self.accepted[through(start)..through(round)]
    }

    pub fn virtual_tree(&self, round: usize) -> Option<CarriedVista> {
        let last = self.milestones.partition_point(|milestone| milestone.round <= round).checked_sub(1)?;
        let (store, bottom) = (self.trees[last].store.borrow(), self.trees[last].bottom);
        let mut vista = CarriedVista::new(&store.nodes, bottom);
        vista.names = vista.laid().iter().map(|(id, node)| (*node, store.names[id])).collect();
        sorting::sort_by(&mut vista.names, Ord::cmp);
        for &(node, name) in &vista.names {
            let finished = self.milestones[..=last].iter().rfind(|milestone| milestone.level == node.level());
            let holds_name =
                |&agent: &usize| finished.is_some_and(|then| self.name(agent, then.round) == Some(name));
            vista.makers.extend((0..self.agents.len()).find(holds_name).map(|agent| (node, agent)));
        }
        vista.unchanged_since = self.milestones[last].round;
        Some(vista)
    }
}
