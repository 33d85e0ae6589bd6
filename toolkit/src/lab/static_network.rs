//! The classic structures of static networks, read off the history tree (section 3.3).

use history_trees_core::common::limits;
use history_trees_core::{Error, Node, Scenario, Tree};
use num_bigint::BigUint;

/// One round of a scenario, held for ever.
pub struct StaticNetwork {
    pub(super) scenario: Scenario,
    pub(super) tree: Tree,
    /// The level from which the tree no longer branches. Its nodes are those of the minimum base.
    pub level: usize,
}

impl StaticNetwork {
    pub fn new(scenario: &Scenario, round: usize) -> Result<Self, Error> {
        let round = scenario.network().round(round.max(1)).cloned().unwrap_or_default();
        let mut scenario = scenario.clone();
        scenario.set_rounds([round], 1)?;
        let (mut tree, mut level) = (scenario.tree(), 0);
        // A static network that fails to branch once never branches again.
        while tree.grow_to(level + 1).map(|()| tree.width(level + 1) > tree.width(level))? {
            level += 1;
        }
        Ok(Self { scenario, tree, level })
    }

    /// The number of agents over each node of Boldi and Vigna's minimum base.
    pub fn fibres(&self) -> Vec<usize> {
        self.tree.nodes(self.level).map(|node| self.tree.anonymity(node)).collect()
    }

    /// The base's edges into one of its nodes: each source, and the messages that one agent hears from it.
    pub(super) fn heard_by(&self, node: Node) -> impl Iterator<Item = (Node, u64)> {
        self.tree.children(node).flat_map(|child| self.tree.reds(child))
    }

    /// The nodes in an agent's Yamashita–Kameda view, without port numbers, at each depth up to this one.
    /// They are counted on the base, never built.
    pub fn view_sizes(&self, agent: usize, depth: usize) -> Result<Vec<BigUint>, Error> {
        let edges: usize = self.tree.nodes(self.level).map(|node| 1 + self.heard_by(node).count()).sum();
        limits::VIEW_WORK.check(edges as u64 * depth as u64)?;
        let (one, own) = (BigUint::from(1u8), self.tree.place(self.tree.node_of(agent, self.level)));
        let (mut sizes, mut own_sizes) = (vec![one.clone(); self.tree.width(self.level)], vec![one.clone()]);
        for _ in 0..depth {
            let deeper = |node: Node| {
                self.heard_by(node).fold(one.clone(), |size, (source, messages)| {
                    size + &sizes[self.tree.place(source)] * messages
                })
            };
            sizes = self.tree.nodes(self.level).map(deeper).collect();
            own_sizes.push(sizes[own].clone());
        }
        Ok(own_sizes)
    }

    /// The nodes and red edges in the agent's vista after as many rounds, which holds the same information.
    pub fn vista_size(&self, agent: usize, depth: usize) -> Result<(usize, usize), Error> {
        let mut tree = self.tree.clone();
        tree.check_height(depth).and_then(|()| tree.grow_to(depth))?;
        Ok(tree.vista(tree.node_of(agent, depth)).size())
    }
}
