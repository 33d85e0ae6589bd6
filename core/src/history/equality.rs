//! How long an agent of one network and an agent of another have equal vistas.

use super::{Node, Tree};
use crate::input::Input;
use crate::network::{Network, Round};
use crate::{limits, prelude::*};
use alloc::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VistaEquality {
    /// The vistas are equal before this round and differ in it.
    Until {
        round: usize,
        /// For each side, the highest nodes that the other vista lacks, as a level and one of their agents.
        first_differences: [Vec<(usize, usize)>; 2],
    },
    /// Equal through this round, where a network ends or a limit is reached.
    Through(usize),
    Forever,
}

/// Two agents have equal vistas exactly when they share a node in the history tree of both networks laid
/// side by side. That tree is grown a level at a time.
#[derive(Debug)]
pub struct Comparison {
    tree: Tree,
    agents: [usize; 2],
    /// The number of the second network's first agent.
    offset: usize,
    /// The joint network's rounds before it repeats, and its period.
    cycle: Option<(usize, usize)>,
}

fn least_common_multiple(a: usize, b: usize) -> Option<usize> {
    (1..=b).map_while(|times| a.checked_mul(times)).find(|multiple| multiple % b == 0)
}

impl Comparison {
    /// Outdegrees count only if both sides know them.
    pub fn new(first: (&Tree, usize), second: (&Tree, usize)) -> Self {
        let (a, b, offset) = (first.0.network(), second.0.network(), first.0.network().agents);
        let lead_in = (a.rounds.len() - a.repeat).max(b.rounds.len() - b.repeat);
        let period = least_common_multiple(a.repeat, b.repeat).filter(|&period| period > 0);
        let end = a.last_round().into_iter().chain(b.last_round()).min();
        let wanted = end.or(period.map(|period| lead_in.saturating_add(period))).unwrap_or(usize::MAX);
        let mut links = 0;
        let joint = a.window(0, wanted.min(limits::ROUNDS.most as usize)).zip(b.window(0, wanted)).map_while(
            |(a, b)| {
                links += a.len() + b.len();
                limits::LINKS.check_len(links).ok()?;
                Some(Round::sum([a, &b.renumbered(|agent| Some(agent + offset))].into_iter()))
            },
        );
        let mut network = Network::new(offset + b.agents, joint, 0);
        let cycle = period.filter(|_| network.rounds.len() == wanted).map(|period| (lead_in, period));
        network.repeat = cycle.map_or(0, |cycle| cycle.1);
        let inputs: Vec<&Input> = first.0.inputs().chain(second.0.inputs()).collect();
        let tree = Tree::new(Arc::new(network), &inputs, first.0.outdegree_aware && second.0.outdegree_aware);
        Self { tree, agents: [first.1, offset + second.1], offset, cycle }
    }

    /// Looks at one more round, and returns the answer once it is certain.
    pub fn advance(&mut self) -> Option<VistaEquality> {
        let round = self.tree.height();
        let nodes = self.agents.map(|agent| self.tree.node_of(agent, round));
        if nodes[0] != nodes[1] {
            return Some(VistaEquality::Until {
                round,
                first_differences: [0, 1].map(|side| self.first_differences(nodes, side)),
            });
        }
        // Classes that a whole period leaves alone are never split again.
        let stable = |(lead_in, period): (usize, usize)| {
            round >= lead_in + period && self.tree.width(round - period) == self.tree.width(round)
        };
        if self.cycle.is_some_and(stable) {
            return Some(VistaEquality::Forever);
        }
        let stopped =
            limits::ROUNDS.check_len(round + 1).and_then(|()| self.tree.grow_to(round + 1)).is_err();
        (stopped || self.tree.height() == round).then_some(VistaEquality::Through(round))
    }

    pub fn finish(mut self) -> VistaEquality {
        loop {
            if let Some(equality) = self.advance() {
                return equality;
            }
        }
    }

    fn first_differences(&self, bottoms: [Node; 2], side: usize) -> Vec<(usize, usize)> {
        let (own, other) = (self.tree.vista(bottoms[side]), self.tree.vista(bottoms[1 - side]));
        let locate = |node: Node| {
            let agent = self.tree.members(node).find(|&agent| usize::from(agent >= self.offset) == side)?;
            Some((node.level(), agent - side * self.offset))
        };
        let lacking = |level: usize| -> Vec<_> {
            own.nodes(level).filter(|&node| !other.contains(node)).filter_map(locate).collect()
        };
        (0..=own.height()).map(lacking).find(|nodes| !nodes.is_empty()).unwrap_or_default()
    }
}
