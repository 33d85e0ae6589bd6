use super::Node;
use super::level::{Level, Levels};
use super::refine::{Partition, Refiner};
use super::vista::{Sight, Vista};
use crate::input::Input;
use crate::network::{
    Network,
    clocks::{Clocks, Heard},
};
use crate::{limits, prelude::*};
use alloc::{borrow::Cow, rc::Rc, sync::Arc};

/// The history tree of a network (section 3.1), grown a level at a time.
///
/// L0 is ordered by input, leaders first, and each later level by parent, outdegree and red edges. That
/// order is the same in every vista and draws the black edges without crossings. A level takes
/// O(n + links) time and space, besides sorting within classes. Clones share their levels.
///
/// ```
/// # use history_trees_core::{Scenario, history::Tree};
/// //  ◎ ─ ○ ─ ○ ─ ○      L0  ◎  ○
/// //                     L1  ◎  ○ ○ ○
/// let path = br#"{"agents": [{"leader": true}, {}, {}, {}], "rounds": [{"links": [[0, 1], [1, 2], [2, 3]]}]}"#;
/// let mut tree = Scenario::read(path)?.tree();
/// tree.grow_to(1)?;
/// assert_eq!([tree.width(0), tree.width(1)], [2, 4]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tree {
    network: Arc<Network>,
    outdegree_aware: bool,
    rounds_per_level: usize,
    /// The labels of L0.
    inputs: Rc<[Input]>,
    levels: Vec<Rc<Level>>,
    partitions: Vec<Rc<Partition>>,
    size: u64,
    refiner: Refiner,
}

impl Tree {
    /// The tree through L0, given each agent's input.
    pub fn new(network: Arc<Network>, inputs: &[&Input], outdegree_aware: bool) -> Self {
        let input = |agent: &u16| inputs[usize::from(*agent)];
        let mut members: Vec<u16> = (0..inputs.len() as u16).collect();
        members.sort_by_key(input);
        let (mut labels, mut member_ends) = (Vec::new(), Vec::<u16>::new());
        for class in members.chunk_by(|a, b| input(a) == input(b)) {
            labels.push(input(&class[0]).clone());
            member_ends.push(member_ends.last().unwrap_or(&0) + class.len() as u16);
        }
        Self {
            network,
            outdegree_aware,
            rounds_per_level: 1,
            levels: vec![Rc::new(Level::first(labels.len()))],
            partitions: vec![Rc::new(Partition::new(members, member_ends))],
            inputs: labels.into(),
            size: 0,
            refiner: Refiner::default(),
        }
    }

    /// The tree of the network whose rounds are sums of `rounds` consecutive rounds (Proposition 2.5).
    pub fn in_blocks(&self, rounds: usize) -> Self {
        let mut tree = Self { rounds_per_level: rounds, ..self.clone() };
        tree.cut_to(0);
        tree
    }

    /// Takes over the levels of an earlier tree, up to the first round in which the networks differ. Returns
    /// the last level that the two share, labels included.
    pub fn reuse(&mut self, earlier: &Self) -> Option<usize> {
        let classes =
            |tree: &Self| (0..tree.network.agents).map(|agent| tree.node_of(agent, 0)).collect::<Vec<_>>();
        let settings = |tree: &Self| (tree.outdegree_aware, tree.rounds_per_level);
        if settings(self) != settings(earlier) || classes(self) != classes(earlier) {
            return None;
        }
        let rounds = 1..=earlier.height() * self.rounds_per_level;
        let same =
            rounds.take_while(|&round| self.network.round(round) == earlier.network.round(round)).count();
        let shared = same / self.rounds_per_level;
        if shared > self.height() {
            (self.levels, self.partitions) = (earlier.levels.clone(), earlier.partitions.clone());
            self.cut_to(shared);
        }
        (self.inputs == earlier.inputs).then_some(shared)
    }

    fn cut_to(&mut self, height: usize) {
        self.levels.truncate(height + 1);
        self.partitions.truncate(height + 1);
        self.size = self.size_at(height);
    }

    fn size_at(&self, height: usize) -> u64 {
        height as u64 * self.network.agents as u64
            + self.network.links_through(height * self.rounds_per_level)
    }

    /// Refuses at once a height that growing would refuse later.
    pub fn check_height(&self, height: usize) -> Result<(), Error> {
        limits::ROUNDS.check((height as u64).saturating_mul(self.rounds_per_level as u64))?;
        limits::TREE_SIZE.check(self.size_at(height))
    }

    /// Grows until it has this level, or the network ends.
    pub fn grow_to(&mut self, height: usize) -> Result<(), Error> {
        while self.height() < height {
            let (last, step) = (self.height(), self.rounds_per_level);
            if self.network.round((last + 1) * step).is_none() {
                break;
            }
            let rounds = self.network.window(last * step, step);
            let size = self.size
                + (self.network.agents + rounds.clone().map(|round| round.len()).sum::<usize>()) as u64;
            limits::TREE_SIZE.check(size)?;
            let above = (&*self.levels[last], &self.partitions[last]);
            let (level, partition) = self.refiner.refine(above, rounds, self.outdegree_aware);
            self.levels.push(Rc::new(level));
            self.partitions.push(partition);
            self.size = size;
        }
        Ok(())
    }

    pub fn network(&self) -> &Arc<Network> {
        &self.network
    }

    pub fn rounds_per_level(&self) -> usize {
        self.rounds_per_level
    }

    /// The number of the last level grown.
    pub fn height(&self) -> usize {
        self.levels.len() - 1
    }

    pub fn width(&self, level: usize) -> usize {
        self.levels[level].width()
    }

    pub fn nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone + use<> {
        Levels(&self.levels).nodes(level)
    }

    pub fn node(&self, level: usize, place: usize) -> Option<Node> {
        (place < self.levels.get(level)?.width()).then(|| Node::new(level, place))
    }

    /// The node's place in its level, from 0.
    pub fn place(&self, node: Node) -> usize {
        node.index()
    }

    pub fn node_of(&self, agent: usize, level: usize) -> Node {
        Node::new(level, self.partitions[level].class(agent))
    }

    /// The agents that a node stands for, in order. Their number is its anonymity.
    pub fn members(&self, node: Node) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.partitions[node.level()].members(node.index()).iter().map(|&agent| agent.into())
    }

    /// Where the node's agents stand when all are lined up by node. Its descendants divide this range.
    pub fn span(&self, node: Node) -> core::ops::Range<usize> {
        self.partitions[node.level()].span(node.index())
    }

    pub fn first_member(&self, node: Node) -> usize {
        self.partitions[node.level()].members(node.index())[0].into()
    }

    pub fn anonymity(&self, node: Node) -> usize {
        self.members(node).len()
    }

    pub fn input(&self, node: Node) -> &Input {
        &self.inputs[Levels(&self.levels).origin(node)]
    }

    pub fn parent(&self, node: Node) -> Option<Node> {
        Levels(&self.levels).parent(node)
    }

    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone + use<> {
        Levels(&self.levels).children(node)
    }

    /// The nodes in the level above that this one heard from, each with its number of messages.
    pub fn reds(&self, node: Node) -> impl Iterator<Item = (Node, u64)> {
        Levels(&self.levels).reds(node)
    }

    pub fn outdegree(&self, node: Node) -> Option<u64> {
        Levels(&self.levels).outdegree(node)
    }

    /// The vista that ends in this node, in time linear in its incomplete levels.
    pub fn vista(&self, bottom: Node) -> Vista<'_> {
        let mut heard = vec![0; self.network.agents];
        // For each place in a level, the last level whose nodes led to it.
        let mut found_from = vec![usize::MAX; self.width(bottom.level())];
        let (mut seen, mut complete) = (vec![bottom], 0);
        while let Some(level) = seen.first().map(|node| node.level()) {
            for agent in seen.iter().flat_map(|&node| self.members(node)) {
                heard[agent] = heard[agent].max(level as u32 + 1);
            }
            if seen.len() == self.width(level) {
                complete = level + 1;
                break;
            }
            let above = |&node: &Node| self.reds(node).map(|(source, _)| source).chain(self.parent(node));
            let is_new = |node: &Node| core::mem::replace(&mut found_from[node.index()], level) != level;
            seen = seen.iter().flat_map(above).filter(is_new).collect();
        }
        self.seen_by(bottom, Heard::Wide(Cow::Owned(heard)), complete)
    }

    /// All levels grown so far, as nobody in the network sees them.
    pub fn whole(&self) -> Vista<'_> {
        Vista::new(Cow::Borrowed(&self.levels), &self.inputs, Node::new(self.height(), 0), None, 0)
    }

    /// The agent's vista at the clocks' latest tick, in constant time.
    pub fn vista_by_clock<'a>(&'a self, clocks: &'a Clocks, agent: usize) -> Vista<'a> {
        let heard = clocks.heard(agent);
        let bottom = self.node_of(agent, heard.of(agent) as usize - 1);
        self.seen_by(bottom, heard, clocks.heard_from_all(agent))
    }

    fn seen_by<'a>(&'a self, bottom: Node, heard: Heard<'a>, complete: usize) -> Vista<'a> {
        let sight = Sight { partitions: &self.partitions, heard };
        Vista::new(
            Cow::Borrowed(&self.levels[..=bottom.level()]),
            &self.inputs,
            bottom,
            Some(sight),
            complete,
        )
    }
}
