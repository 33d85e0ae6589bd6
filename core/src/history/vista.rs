use super::Node;
use super::level::{Level, Levels};
use super::node_map::Grid;
use super::refine::Partition;
use crate::input::Input;
use crate::network::clocks::Heard;
use alloc::{borrow::Cow, rc::Rc};
use core::cell::Cell;

/// An agent's vista (section 3.1): a view of the shared tree that hides what the agent has not heard of.
///
/// It is all that an algorithm gets. No method tells of agents, anonymities or missing nodes.
pub struct Vista<'a> {
    levels: Cow<'a, [Rc<Level>]>,
    inputs: &'a [Input],
    bottom: Node,
    /// `None` if the levels hold the vista and nothing else.
    pub(super) sight: Option<Sight<'a>>,
    /// This many levels, from L0, are known to be complete.
    pub(super) complete: usize,
    /// The number of levels, from L0, that the answers given so far depend on.
    pub(super) read: Cell<usize>,
    work: Cell<u64>,
}

/// A vista has the nodes of each agent q in the first `heard.of(q)` levels.
pub(super) struct Sight<'a> {
    pub partitions: &'a [Rc<Partition>],
    pub heard: Heard<'a>,
}

impl Sight<'_> {
    #[inline]
    fn has(&self, node: Node) -> bool {
        match *self.partitions[node.level()].members(node.index()) {
            [agent] => self.heard.of(agent.into()) > node.level,
            ref members => self.heard.any_over(members, node.level),
        }
    }
}

impl<'a> Vista<'a> {
    pub(super) fn new(
        levels: Cow<'a, [Rc<Level>]>,
        inputs: &'a [Input],
        bottom: Node,
        sight: Option<Sight<'a>>,
        complete: usize,
    ) -> Self {
        Self { levels, inputs, bottom, sight, complete, read: Cell::new(0), work: Cell::new(0) }
    }

    #[inline]
    fn levels(&self) -> Levels<'_> {
        Levels(&self.levels)
    }

    #[inline]
    pub(super) fn note_read(&self, levels: usize) {
        self.read.set(self.read.get().max(levels));
        self.work.set(self.work.get() + 1);
    }

    #[inline]
    fn has(&self, node: Node) -> bool {
        node.level() < self.complete || self.sight.as_ref().is_none_or(|sight| sight.has(node))
    }

    /// For drawing, where nodes come from the whole tree.
    pub fn contains(&self, node: Node) -> bool {
        self.note_read(node.level() + 1);
        node.level() < self.levels.len() && self.has(node)
    }

    /// The agent's own node, alone in the last level.
    pub fn bottom(&self) -> Node {
        self.note_read(usize::MAX);
        self.bottom
    }

    /// The number of the last level.
    pub fn height(&self) -> usize {
        self.bottom().level()
    }

    /// For bookkeeping that no answer depends on.
    pub(super) fn height_unread(&self) -> usize {
        self.bottom.level()
    }

    pub fn nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone {
        self.note_read(level + 1);
        self.levels().nodes(level).filter(|&node| self.has(node))
    }

    #[inline]
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        self.note_read(node.level() + 2);
        self.levels().children(node).filter(|&child| self.has(child))
    }

    /// How many other children the node's parent has.
    #[inline]
    pub fn siblings(&self, node: Node, parent: Node) -> usize {
        let all = self.levels().children(parent);
        if all.len() == 1 { 0 } else { all.filter(|&other| other != node && self.has(other)).count() }
    }

    /// The child of a non-branching node.
    #[inline]
    pub fn only_child(&self, node: Node) -> Option<Node> {
        let mut children = self.children(node);
        children.next().filter(|_| children.next().is_none())
    }

    /// The nodes in the next level with a red edge from this one.
    #[inline]
    pub fn listeners(&self, node: Node) -> impl Iterator<Item = Node> {
        self.note_read(node.level() + 2);
        let below = self.levels.get(node.level() + 1);
        let listeners = below.map_or(&[][..], |below| below.listeners_of(node.index())).iter();
        listeners.map(move |&index| Node::new(node.level() + 1, index.into())).filter(|&node| self.has(node))
    }

    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.levels().parent(node)
    }

    /// The nodes in the level above that this one heard from, each with its number of messages.
    #[inline]
    pub fn reds(&self, node: Node) -> impl Iterator<Item = (Node, u64)> {
        self.levels().reds(node)
    }

    /// The multiplicity of the red edge from `source` down to `node`, or 0.
    #[inline]
    pub fn red(&self, source: Node, node: Node) -> u64 {
        let reds = self.levels[node.level()].reds(node.index());
        reds.binary_search_by_key(&source.index(), |red| red.source()).map_or(0, |at| reds[at].multiplicity())
    }

    pub fn outdegree(&self, node: Node) -> Option<u64> {
        self.levels().outdegree(node)
    }

    /// The label of the node's ancestor in L0.
    pub fn input(&self, node: Node) -> &'a Input {
        &self.inputs[self.levels().origin(node)]
    }

    pub fn leader_nodes(&self, level: usize) -> impl Iterator<Item = Node> {
        self.note_read(level + 1);
        // Leaders come first in every level.
        self.levels().nodes(level).take_while(|&node| self.input(node).leader).filter(|&node| self.has(node))
    }

    /// Above this level every node has a child.
    fn first_level_with_leaves(&self) -> usize {
        self.complete.saturating_sub(1)
    }

    pub fn is_leaf(&self, node: Node) -> bool {
        self.children(node).next().is_none()
    }

    /// The number of leaves that descend from a leader's input.
    pub fn leader_branches(&self) -> usize {
        let mut leaves = 0;
        for level in self.first_level_with_leaves()..=self.height() {
            let (nodes, with_children) =
                self.leader_nodes(level).fold((0, 0), |(nodes, with_children), node| {
                    (nodes + 1, with_children + usize::from(!self.is_leaf(node)))
                });
            leaves += nodes - with_children;
            if with_children == 0 {
                break;
            }
        }
        leaves
    }

    pub fn has_leaf_above(&self, level: usize) -> bool {
        self.note_read(level + 1);
        (self.first_level_with_leaves()..level).any(|above| self.nodes(above).any(|node| self.is_leaf(node)))
    }

    /// For collections of this vista's nodes from a level down.
    pub fn grid(&self, first_level: usize) -> Grid {
        // No level of a tree is wider than the last, but a stand-alone vista narrows.
        let candidates =
            if self.sight.is_some() { &self.levels[self.levels.len() - 1..] } else { &self.levels[..] };
        let width = candidates.iter().map(|level| level.width()).max().unwrap_or(1);
        Grid::new(first_level, width)
    }

    /// About the number of questions answered so far.
    pub(crate) fn work(&self) -> u64 {
        self.work.get()
    }

    /// Counts work that an algorithm did on its own. False means "give up": whoever runs it reports the limit.
    pub(crate) fn charge(&self, work: u64) -> bool {
        self.work.set(self.work.get() + work);
        self.work.get() <= crate::limits::WORK.most
    }

    /// The number of nodes under the root, and of red edges.
    pub fn size(&self) -> (usize, usize) {
        let of_level = |level: usize| match level < self.complete {
            true => (self.levels[level].width(), self.levels[level].red_edges()),
            false => self
                .nodes(level)
                .fold((0, 0), |(nodes, edges), node| (nodes + 1, edges + self.reds(node).count())),
        };
        (0..=self.height()).map(of_level).fold((0, 0), |total, level| (total.0 + level.0, total.1 + level.1))
    }
}
