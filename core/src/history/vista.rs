use super::levels::{Depth, Levels};
use super::{Node, reach};
use crate::common::prelude::*;
use crate::model::Input;
use core::cell::OnceCell;

/// An agent's vista (section 3.1): a view of the shared tree that hides what the agent has not heard of.
///
/// It is all that an algorithm gets. Nothing here tells of agents, anonymities or missing nodes, so equal vistas
/// answer alike in any network. Methods that take a [`Node`] need one that this vista gave.
///
/// ```
/// # use history_trees_core::Scenario;
/// //  ◎ ─ ○ ─ ○ ─ ○      L0  ◎   ○
/// //                         │ ╳ │
/// //                     L1  ◎   ○      after two rounds, the leader has not heard
/// //                         │ ╱        of the two other classes in L1
/// //                     L2  ◎
/// let mut tree = Scenario::example("path,n=4")?.tree();
/// tree.grow_to(2)?;
/// let vista = tree.vista(tree.node_of(0, 2));
/// assert_eq!((vista.nodes(1).count(), tree.width(1)), (2, 4));
/// let heard: Vec<_> = vista.reds(vista.bottom()).map(|(node, messages)| (vista.input(node).leader, messages)).collect();
/// assert_eq!(heard, [(false, 1)]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub struct Vista<'a> {
    levels: &'a Levels,
    bottom: Node,
    /// At least this many levels, from L0, are complete.
    complete: usize,
    known_reach: Option<&'a [Depth]>,
    /// Where the reach is not known, it is traced once a question goes below the complete levels.
    traced_reach: OnceCell<Vec<Depth>>,
}

impl<'a> Vista<'a> {
    pub(super) fn with_reach(levels: &'a Levels, bottom: Node, reach: &'a [Depth]) -> Self {
        Self { levels, bottom, complete: 0, known_reach: Some(reach), traced_reach: OnceCell::new() }
    }

    pub(super) fn with_complete_levels(levels: &'a Levels, bottom: Node, complete: usize) -> Self {
        Self { levels, bottom, complete, known_reach: None, traced_reach: OnceCell::new() }
    }

    pub(super) fn of_nodes(levels: &'a Levels, nodes: &[Node]) -> Self {
        let bottom = nodes[nodes.len() - 1];
        let mut reach = reach::nothing(levels, bottom.level()).to_vec();
        for &node in nodes {
            reach::add_node(&mut reach, levels, node);
        }
        Self { traced_reach: reach.into(), ..Self::with_complete_levels(levels, bottom, 0) }
    }

    #[inline]
    fn reach(&self) -> &[Depth] {
        let trace = || reach::trace(self.levels, self.bottom, self.complete);
        self.known_reach.unwrap_or_else(|| self.traced_reach.get_or_init(trace))
    }

    #[inline]
    fn has(&self, node: Node) -> bool {
        node.level() < self.complete
            || self.reach().get(self.levels.segment(node)).is_some_and(|&reach| reach as usize > node.level())
    }

    /// Those of the tree's nodes that the vista has. Unlike `filter`, it gives no hint of how many it skips.
    #[inline]
    fn seen(&self, mut nodes: impl Iterator<Item = Node> + Clone) -> impl Iterator<Item = Node> + Clone {
        core::iter::from_fn(move || nodes.find(|&node| self.has(node)))
    }

    /// Whether it has a node of its tree.
    pub fn contains(&self, node: Node) -> bool {
        node.level() <= self.height() && self.has(node)
    }

    /// The agent's own node, alone in the last level.
    pub fn bottom(&self) -> Node {
        self.bottom
    }

    /// The vista that a node's agents had in that node's round, which is part of this one.
    pub fn of(&self, node: Node) -> Self {
        Self::with_complete_levels(self.levels, node, 0)
    }

    /// The number of the last level, which is the round.
    pub fn height(&self) -> usize {
        self.bottom.level()
    }

    /// The nodes of a level, in the canonical order.
    pub fn nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone {
        self.seen(self.levels.nodes(level))
    }

    /// The same as a list, which is quicker than collecting them.
    pub(crate) fn node_list(&self, level: usize) -> Vec<Node> {
        let mut nodes: Vec<Node> = self.levels.nodes(level).collect();
        if level >= self.complete {
            nodes.retain(|&node| self.has(node));
        }
        nodes
    }

    /// The nodes of a level whose agents are leaders.
    pub fn leader_nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone {
        self.seen(self.levels.leader_nodes(level))
    }

    /// The nodes of a level that have several children.
    pub fn branching_nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone {
        self.seen(self.levels.branching_nodes(level)).filter(|&node| self.children(node).nth(1).is_some())
    }

    /// The node that this one's black edge comes from. Nodes of L0 have none.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        self.levels.parent(node)
    }

    /// Whether the agent itself was in a node.
    pub(crate) fn is_own(&self, node: Node) -> bool {
        self.levels.ancestor(self.bottom, node.level()) == node
    }

    /// The nodes that this one's black edges lead to, in the canonical order.
    #[inline]
    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        self.seen(self.levels.children(node))
    }

    /// The child of a non-branching node.
    #[inline]
    pub fn only_child(&self, node: Node) -> Option<Node> {
        let mut children = self.children(node);
        let first = children.next()?;
        children.next().is_none().then_some(first)
    }

    /// Whether a node has no children.
    pub fn is_leaf(&self, node: Node) -> bool {
        self.children(node).next().is_none()
    }

    #[inline]
    pub(crate) fn has_siblings(&self, node: Node) -> bool {
        let family = self.parent(node).map(|parent| self.levels.children(parent));
        family.is_some_and(|mut family| family.any(|other| other != node && self.has(other)))
    }

    /// The node, its only child, that one's only child, and so on.
    pub fn strand_from(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        core::iter::successors(Some(node), |&above| self.only_child(above))
    }

    /// The nodes in the level above that this one heard from, each with its number of messages.
    #[inline]
    pub fn reds(&self, node: Node) -> impl Iterator<Item = (Node, u64)> + Clone {
        self.levels.reds(node)
    }

    /// The multiplicity of the red edge from `source` down to `node`, or 0.
    #[inline]
    pub fn red(&self, source: Node, node: Node) -> u64 {
        if source.level() + 1 == node.level() { self.levels.red(source, node) } else { 0 }
    }

    /// The nodes in the next level with a red edge from this one.
    #[inline]
    pub fn listeners(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        self.seen(self.levels.listeners(node))
    }

    /// The messages that each of the node's agents sent in the node's round, if the agents know that.
    pub fn outdegree(&self, node: Node) -> Option<u64> {
        self.levels.outdegree(node)
    }

    /// The input of the node's agents.
    pub fn input(&self, node: Node) -> &'a Input {
        self.levels.input(node)
    }

    /// The first level, from `first` on, that has a leaf. The last level always has one.
    pub(crate) fn first_leaf_level(&self, first: usize) -> Option<usize> {
        reach::first_leaf_level(self.reach(), self.levels, first)
    }

    pub(crate) fn has_leaf_above(&self, level: usize) -> bool {
        level > 0 && self.first_leaf_level(0).is_some_and(|first| first < level)
    }

    /// The level of each leaf, in no order.
    pub(crate) fn leaf_levels(&self) -> impl Iterator<Item = usize> {
        let segments = self.reach().iter().zip(&self.levels.segment_starts);
        segments.filter_map(|(&reach, &start)| reach::leaf_level(reach, start))
    }

    /// For each level, whether it has a leaf.
    pub(crate) fn has_leaf_by_level(&self) -> Vec<bool> {
        let mut has_leaf = vec![false; self.height() + 1];
        for level in self.leaf_levels() {
            has_leaf[level] = true;
        }
        has_leaf
    }

    /// The b of Listing 2: the number of leaves whose agents are leaders.
    pub fn leader_branches(&self) -> usize {
        let (reach, starts) = (self.reach(), &self.levels.segment_starts);
        let begun = self.levels.leader_segments.iter().take_while(|&&segment| segment < reach.len());
        begun.filter_map(|&segment| reach::leaf_level(reach[segment], starts[segment])).count()
    }

    /// The number of nodes under the root, and of red edges.
    pub fn size(&self) -> (usize, usize) {
        let complete = self.complete_levels();
        let of_level = |level: usize| {
            if level < complete {
                return (self.levels.width(level), self.levels.level(level).red_edges());
            }
            let nodes = self.nodes(level);
            (nodes.clone().count(), nodes.map(|node| self.reds(node).count()).sum())
        };
        (0..=self.height()).map(of_level).fold((0, 0), |total, level| (total.0 + level.0, total.1 + level.1))
    }

    /// How many levels, from L0, lack no node. No agent knows this, so it is for the runner alone.
    pub(crate) fn complete_levels(&self) -> usize {
        reach::complete_levels(self.reach(), self.levels, self.height() + 1)
    }

    /// Whether this many levels, from L0, lack no node. For the runner alone.
    pub(crate) fn has_complete_levels(&self, levels: usize) -> bool {
        levels <= self.complete
            || (levels <= self.height() + 1
                && reach::complete_levels(self.reach(), self.levels, levels) == levels)
    }

    /// Whether the last complete level, and each one below it, has a leaf. For the runner alone.
    pub(crate) fn has_leaves_from_last_complete_level(&self) -> bool {
        !self.has_leaf_by_level()[self.complete_levels().saturating_sub(1)..].contains(&false)
    }

    /// At least the width of every level, for storing a value by node.
    pub(super) fn widest_level(&self) -> usize {
        self.levels.width(self.height())
    }
}
