use super::Node;
use super::levels::Levels;
use super::refine::{Partition, Refiner};
use super::vista::Vista;
use crate::common::{limits, prelude::*, sorting};
use crate::model::network::Network;
use crate::model::{Input, Scenario};
use alloc::rc::Rc;
use alloc::sync::Arc;
use num_integer::Integer;

/// The history tree of a network (section 3.1), grown a level at a time.
///
/// The tree knows the truth: which agents each node stands for. An algorithm gets only a [`Vista`]. Methods that
/// take a [`Node`] may panic if it is from another tree.
///
/// L0 is ordered by input, leaders first, and each later level by parent, outdegree and red edges. That
/// order is the same in every vista and draws the black edges without crossings. A level takes
/// O(n + links) time and space, besides sorting within classes. Once repeating rounds no longer split any
/// class, levels repeat too, and cost next to nothing. Clones share their levels.
///
/// ```
/// # use history_trees_core::Scenario;
/// //  ◎ ─ ○ ─ ○ ─ ○      L0  ◎  ○
/// //                     L1  ◎  ○ ○ ○
/// let mut tree = Scenario::example("path,n=4")?.tree();
/// tree.grow_to(1)?;
/// assert_eq!([tree.width(0), tree.width(1)], [2, 4]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tree {
    network: Arc<Network>,
    pub(super) outdegree_aware: bool,
    rounds_per_level: usize,
    pub(super) levels: Levels,
    partitions: Vec<Rc<Partition>>,
    /// For each level, the agents and links that it and those above it were made from.
    sizes: Vec<u64>,
    refiner: Refiner,
}

/// Where the classes of a whole history tree split.
#[derive(Clone, Copy, Debug)]
pub struct Splits {
    /// The last level in which a class has split, or 0.
    pub last: usize,
    /// The first level that has a class of one agent.
    pub first_alone: Option<usize>,
}

impl Scenario {
    /// The history tree, grown through L0.
    pub fn tree(&self) -> Tree {
        Tree::new(self.network.clone(), &self.inputs().collect::<Vec<_>>(), self.outdegree_aware)
    }
}

impl Tree {
    /// The tree through L0, given each agent's input.
    pub(crate) fn new(network: Arc<Network>, inputs: &[&Input], outdegree_aware: bool) -> Self {
        let input = |agent: &u16| inputs[usize::from(*agent)];
        let mut members: Vec<u16> = (0..inputs.len() as u16).collect();
        sorting::sort_by_key(&mut members, input);
        let (mut labels, mut member_ends) = (Vec::new(), Vec::<u16>::new());
        for class in members.chunk_by(|a, b| input(a) == input(b)) {
            labels.push(input(&class[0]).clone());
            member_ends.push(member_ends.last().unwrap_or(&0) + class.len() as u16);
        }
        Self {
            network,
            outdegree_aware,
            rounds_per_level: 1,
            levels: Levels::new(labels.into()),
            partitions: vec![Rc::new(Partition::new(members, member_ends))],
            sizes: vec![0],
            refiner: Refiner::default(),
        }
    }

    /// A tree with these levels, which cannot grow. Each node of the last level stands for one agent.
    pub(super) fn of_levels(levels: Levels) -> Self {
        let agents = levels.width(levels.height());
        let members: Vec<u16> = (0..agents as u16).collect();
        // From the bottom up: a node's agents end where those of its last child do.
        let mut ends: Vec<u16> = (1..=agents as u16).collect();
        let mut partitions = vec![Rc::new(Partition::new(members.clone(), ends.clone()))];
        for level in (0..levels.height()).rev() {
            let last_children = levels.nodes(level).filter_map(|node| levels.children(node).last());
            ends = last_children.map(|child| ends[child.index()]).collect();
            partitions.push(Rc::new(Partition::new(members.clone(), ends.clone())));
        }
        partitions.reverse();
        Self {
            network: Arc::new(Network { agents, rounds: Vec::new(), repeat: 0 }),
            outdegree_aware: false,
            rounds_per_level: 1,
            sizes: vec![0; partitions.len()],
            levels,
            partitions,
            refiner: Refiner::default(),
        }
    }

    /// The tree of the network whose rounds are sums of `rounds` consecutive rounds (Proposition 2.5), grown through
    /// L0. With τ rounds in a block, every level comes from a connected round.
    ///
    /// ```
    /// # use history_trees_core::{Scenario, listings};
    /// let mut tree = Scenario::example("path,n=3,tau=2")?.tree().in_blocks(2);
    /// tree.grow_to(5)?;
    /// assert_eq!(listings::early(&tree.vista(tree.node_of(0, 5)), 1).unwrap().agents, 3);
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn in_blocks(&self, rounds: usize) -> Self {
        Self {
            network: self.network.clone(),
            outdegree_aware: self.outdegree_aware,
            rounds_per_level: rounds.max(1),
            levels: Levels::new(self.levels.inputs.clone()),
            partitions: vec![self.partitions[0].clone()],
            sizes: vec![0],
            refiner: Refiner::default(),
        }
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
        for level in self.height() + 1..=shared {
            self.levels.push(earlier.levels.level(level).clone());
            self.partitions.push(earlier.partitions[level].clone());
            self.sizes.push(self.sizes[level - 1] + earlier.sizes[level] - earlier.sizes[level - 1]);
        }
        (self.levels.inputs == earlier.levels.inputs).then_some(shared)
    }

    /// Refuses at once a height that growing is sure to refuse later.
    ///
    /// # Errors
    ///
    /// As for [`Self::grow_to`].
    pub fn check_height(&self, height: usize) -> Result<(), Error> {
        let step = self.rounds_per_level;
        limits::ROUNDS.check((height as u64).saturating_mul(step as u64))?;
        // No level repeats before the rounds do.
        let distinct = height.min(self.network.rounds.len() / step);
        let size = distinct as u64 * self.network.agents as u64 + self.network.links_through(distinct * step);
        limits::TREE_SIZE.check(size)
    }

    /// Grows until it has this level, or the network ends.
    ///
    /// # Errors
    ///
    /// If the tree would pass a limit on rounds or size. It keeps the levels that fit.
    pub fn grow_to(&mut self, height: usize) -> Result<(), Error> {
        while self.height() < height {
            let (last, step) = (self.height(), self.rounds_per_level);
            if self.network.round((last + 1).saturating_mul(step)).is_none() {
                break;
            }
            limits::ROUNDS.check_len((last + 1) * step)?;
            let mut size = self.sizes[last];
            let (level, partition) = if let Some(twin) = self.level_like_next() {
                (self.levels.level(twin).clone(), self.partitions[last].clone())
            } else {
                let rounds = self.network.window(last * step, step);
                size += (self.network.agents + rounds.clone().map(|round| round.len()).sum::<usize>()) as u64;
                limits::TREE_SIZE.check(size)?;
                let above = (&**self.levels.level(last), &self.partitions[last]);
                let (level, partition) = self.refiner.refine(above, rounds, self.outdegree_aware);
                (Rc::new(level), partition)
            };
            self.levels.push(level);
            self.partitions.push(partition);
            self.sizes.push(size);
        }
        Ok(())
    }

    /// An earlier level that came from the same classes and the same rounds as the next one will.
    fn level_like_next(&self) -> Option<usize> {
        let (network, step, last) = (&self.network, self.rounds_per_level, self.height());
        let period = network.repeat / network.repeat.gcd(&step);
        if period == 0 || last < period {
            return None;
        }
        let above_twin = last - period;
        let repeats = above_twin * step >= network.rounds.len() - network.repeat;
        (repeats && self.width(above_twin) == self.width(last)).then_some(above_twin + 1)
    }

    /// Grows until no class can split any more.
    pub(crate) fn grow_past_last_split(&mut self) -> Result<Splits, Error> {
        while self.width(self.height()) < self.network.agents && self.level_like_next().is_none() {
            let height = self.height();
            self.grow_to(height + 1)?;
            if self.height() == height {
                break;
            }
        }
        let has_class_of_one = |&level: &usize| self.nodes(level).any(|node| self.anonymity(node) == 1);
        Ok(Splits {
            last: (1..=self.height()).rfind(|&level| self.width(level) > self.width(level - 1)).unwrap_or(0),
            first_alone: (0..=self.height()).find(has_class_of_one),
        })
    }

    /// For adding rounds to a network that is made as the tree grows.
    pub(super) fn network_mut(&mut self) -> &mut Network {
        Arc::make_mut(&mut self.network)
    }

    /// Each agent's input.
    pub(super) fn inputs(&self) -> impl Iterator<Item = &Input> {
        (0..self.network.agents).map(|agent| self.input(self.node_of(agent, 0)))
    }

    #[doc(hidden)]
    pub fn network(&self) -> &Arc<Network> {
        &self.network
    }

    /// 1, unless it came from [`Self::in_blocks`].
    pub fn rounds_per_level(&self) -> usize {
        self.rounds_per_level
    }

    /// The number of the last level grown.
    pub fn height(&self) -> usize {
        self.levels.height()
    }

    /// The number of nodes in a level, or 0 if it has not been grown.
    pub fn width(&self, level: usize) -> usize {
        self.levels.width(level)
    }

    /// The nodes of a level, in the canonical order.
    pub fn nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone + use<> {
        self.levels.nodes(level)
    }

    /// The node at a place in a level, from 0.
    pub fn node(&self, level: usize, place: usize) -> Option<Node> {
        (place < self.width(level)).then(|| Node::new(level, place))
    }

    /// The node's place in its level, from 0.
    pub fn place(&self, node: Node) -> usize {
        node.index()
    }

    /// The node of an agent, counted from 0, in a level.
    ///
    /// # Panics
    ///
    /// If there is no such agent, or the level has not been grown.
    pub fn node_of(&self, agent: usize, level: usize) -> Node {
        Node::new(level, self.partitions[level].class(agent))
    }

    /// The agents that a node stands for, in order. Their number is its anonymity.
    pub fn members(&self, node: Node) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.partitions[node.level()].members(node.index()).iter().map(|&agent| agent.into())
    }

    /// Where the node's agents stand when all are lined up by node. Its descendants divide this range.
    #[doc(hidden)]
    pub fn span(&self, node: Node) -> core::ops::Range<usize> {
        self.partitions[node.level()].span(node.index())
    }

    /// The first of [`Self::members`].
    pub fn first_member(&self, node: Node) -> usize {
        self.partitions[node.level()].members(node.index())[0].into()
    }

    /// The number of agents that a node stands for.
    pub fn anonymity(&self, node: Node) -> usize {
        self.members(node).len()
    }

    /// The input of the node's agents.
    pub fn input(&self, node: Node) -> &Input {
        self.levels.input(node)
    }

    /// The node that this one's black edge comes from. Nodes of L0 have none.
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.levels.parent(node)
    }

    /// The nodes that this one's black edges lead to, as far as the tree has been grown.
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone + use<> {
        self.levels.children(node)
    }

    /// The nodes in the level above that this one heard from, each with its number of messages.
    pub fn reds(&self, node: Node) -> impl Iterator<Item = (Node, u64)> {
        self.levels.reds(node)
    }

    /// The messages that each of the node's agents sent in the node's round, if the agents know that.
    pub fn outdegree(&self, node: Node) -> Option<u64> {
        self.levels.outdegree(node)
    }

    /// The number of nodes in a level whose agents are leaders.
    pub(crate) fn leader_width(&self, level: usize) -> usize {
        self.levels.leader_nodes(level).count()
    }

    /// The vista that ends in this node. Its first use takes time linear in its incomplete levels.
    pub fn vista(&self, bottom: Node) -> Vista<'_> {
        self.vista_with_complete_levels(bottom, 0)
    }

    /// The same, where the caller knows that this many levels are complete. They are read at no cost.
    pub(crate) fn vista_with_complete_levels(&self, bottom: Node, complete: usize) -> Vista<'_> {
        Vista::with_complete_levels(&self.levels, bottom, complete)
    }

    /// A view of these nodes, which are in order and include their parents. The last counts as its bottom.
    pub(crate) fn view_of(&self, nodes: &[Node]) -> Vista<'_> {
        Vista::of_nodes(&self.levels, nodes)
    }

    /// All levels grown so far, as nobody in the network sees them.
    #[doc(hidden)]
    pub fn whole(&self) -> Vista<'_> {
        self.vista_with_complete_levels(Node::new(self.height(), 0), self.height() + 1)
    }
}
