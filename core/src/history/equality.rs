//! How long an agent of one network and an agent of another have equal vistas.

use super::Node;
use super::tree::Tree;
use crate::common::{Resumable, limits, prelude::*};
use crate::model::Input;
use crate::model::network::{Network, Round};
use alloc::sync::Arc;
use num_integer::Integer;

/// For how long two agents of two networks have equal vistas.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VistaEquality {
    /// The vistas are equal before this round and differ in it.
    Until {
        /// The first round in which they differ.
        round: usize,
        /// For each side, the highest nodes that the other vista lacks, as a level and one of their agents.
        first_differences: [Vec<(usize, usize)>; 2],
    },
    /// Equal through this round, where a network ends or a limit is reached.
    Through(usize),
    /// Equal in every round.
    Forever,
}

/// Two agents have equal vistas exactly when they share a node in the history tree of both networks laid
/// side by side. That tree is grown a level at a time.
#[derive(Debug)]
pub struct Comparison {
    tree: Tree,
    agents: [usize; 2],
    networks: [Arc<Network>; 2],
    /// The links of the joint network so far. It gets each round only when that is needed.
    links: usize,
    /// `None` if a network ends.
    cycle: Option<Cycle>,
}

/// How the joint network repeats.
#[derive(Clone, Copy, Debug)]
struct Cycle {
    /// The rounds before it does.
    lead_in: usize,
    period: usize,
}

impl Comparison {
    /// Outdegrees count only if both sides know them.
    pub fn new(first: (&Tree, usize), second: (&Tree, usize)) -> Self {
        let (a, b) = (first.0.network(), second.0.network());
        let lead_in = (a.rounds.len() - a.repeat).max(b.rounds.len() - b.repeat);
        let period = (a.repeat as u64).lcm(&(b.repeat as u64));
        let cycle =
            (1..=limits::ROUNDS.most).contains(&period).then_some(Cycle { lead_in, period: period as usize });
        let inputs: Vec<&Input> = first.0.inputs().chain(second.0.inputs()).collect();
        let joint = Arc::new(Network::new(inputs.len(), [], 0));
        let tree = Tree::new(joint, &inputs, first.0.outdegree_aware && second.0.outdegree_aware);
        Self {
            tree,
            agents: [first.1, a.agents + second.1],
            networks: [a.clone(), b.clone()],
            links: 0,
            cycle,
        }
    }

    /// Gives the joint network one more round, unless it repeats by now, ends, or would pass the limit on links.
    fn add_round(&mut self) {
        let (joint, [a, b]) = (self.tree.network_mut(), &self.networks);
        let round = joint.rounds.len() + 1;
        let (Some(first), Some(second), 0) = (a.round(round), b.round(round), joint.repeat) else { return };
        self.links += first.len() + second.len();
        if limits::LINKS.check_len(self.links).is_err() {
            return;
        }
        let second = second.renumbered(|agent| Some(agent + a.agents));
        joint.rounds.push(Arc::new(Round::sum([&**first, &second].into_iter())));
        if let Some(Cycle { lead_in, period }) = self.cycle
            && round == lead_in + period
        {
            joint.repeat = period;
        }
    }

    fn first_differences(&self, bottoms: [Node; 2], side: usize) -> Vec<(usize, usize)> {
        let (own, other) = (self.tree.vista(bottoms[side]), self.tree.vista(bottoms[1 - side]));
        let offset = self.networks[0].agents;
        let locate = |node: Node| {
            let agent = self.tree.members(node).find(|&agent| usize::from(agent >= offset) == side)?;
            Some((node.level(), agent - side * offset))
        };
        let lacking = |level: usize| -> Vec<_> {
            own.nodes(level).filter(|&node| !other.contains(node)).filter_map(locate).collect()
        };
        (0..=own.height()).map(lacking).find(|nodes| !nodes.is_empty()).unwrap_or_default()
    }
}

impl Resumable for Comparison {
    type Outcome = VistaEquality;

    /// Looks at one more round, and returns the answer once it is certain.
    fn advance(&mut self) -> Result<Option<VistaEquality>, Error> {
        let round = self.tree.height();
        let nodes = self.agents.map(|agent| self.tree.node_of(agent, round));
        if nodes[0] != nodes[1] {
            return Ok(Some(VistaEquality::Until {
                round,
                first_differences: [0, 1].map(|side| self.first_differences(nodes, side)),
            }));
        }
        // Classes that a whole period leaves alone are never split again.
        let stable = |Cycle { lead_in, period }| {
            round >= lead_in + period && self.tree.width(round - period) == self.tree.width(round)
        };
        if self.cycle.is_some_and(stable) {
            return Ok(Some(VistaEquality::Forever));
        }
        self.add_round();
        let stopped =
            limits::ROUNDS.check_len(round + 1).and_then(|()| self.tree.grow_to(round + 1)).is_err();
        Ok((stopped || self.tree.height() == round).then_some(VistaEquality::Through(round)))
    }
}
