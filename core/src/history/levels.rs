//! The nodes and edges of a history tree, without the agents behind them.

use super::Node;
use super::level::Level;
use crate::common::prelude::*;
use crate::model::Input;
use alloc::rc::Rc;
use core::ops::Range;

/// A number of levels, counted from L0. It is signed because vector instructions compare those best.
pub type Depth = i32;

/// Everything that a node carries with it, which is the same in the tree and in every vista that has it.
///
/// A *segment* is a longest black path in which only the last node may branch. A tree of n agents has fewer
/// than 2n, numbered in the order of their first nodes.
#[derive(Clone, Debug)]
pub struct Levels {
    /// The labels of L0.
    pub inputs: Rc<[Input]>,
    levels: Vec<Rc<Level>>,
    /// The level of each segment's first node.
    pub segment_starts: Vec<Depth>,
    /// The segments whose agents are leaders, in order.
    pub leader_segments: Vec<usize>,
}

impl Levels {
    pub fn new(inputs: Rc<[Input]>) -> Self {
        let first = Rc::new(Level::first(inputs.len()));
        let mut levels =
            Self { inputs, levels: Vec::new(), segment_starts: Vec::new(), leader_segments: Vec::new() };
        levels.push(first);
        levels
    }

    pub fn push(&mut self, level: Rc<Level>) {
        let (number, known) = (self.levels.len(), self.segment_starts.len());
        self.levels.push(level);
        if self.segments_through(number) > known {
            self.segment_starts.resize(self.segments_through(number), number as Depth);
            let of_leaders = self.leader_nodes(number).map(|node| self.segment(node));
            let begun: Vec<usize> = of_leaders.filter(|&segment| segment >= known).collect();
            self.leader_segments.extend(begun);
        }
    }

    pub fn height(&self) -> usize {
        self.levels.len() - 1
    }

    #[inline]
    pub fn level(&self, level: usize) -> &Rc<Level> {
        &self.levels[level]
    }

    /// The level under a node, if it has been grown.
    #[inline]
    fn below(&self, level: usize) -> Option<&Level> {
        self.levels.get(level.checked_add(1)?).map(|below| &**below)
    }

    pub fn width(&self, level: usize) -> usize {
        self.levels.get(level).map_or(0, |level| level.width())
    }

    pub fn segments_through(&self, level: usize) -> usize {
        self.levels[level].lineage.segments_so_far
    }

    #[inline]
    pub fn segment(&self, node: Node) -> usize {
        self.levels[node.level()].lineage.segments[node.index()].into()
    }

    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        let parent = self.levels[node.level()].lineage.parents.get(node.index())?;
        Some(Node::new(node.level() - 1, usize::from(*parent)))
    }

    /// The node's ancestor in a level above it, or the node itself in its own.
    pub fn ancestor(&self, mut node: Node, level: usize) -> Node {
        // Between levels of one width nothing branches, so places stay the same.
        while self.width(node.level()) > self.width(level)
            && let Some(parent) = self.parent(node)
        {
            node = parent;
        }
        Node::new(level, node.index())
    }

    /// The label of the node's ancestor in L0.
    pub fn input(&self, node: Node) -> &Input {
        &self.inputs[usize::from(self.levels[node.level()].lineage.origins[node.index()])]
    }

    pub fn outdegree(&self, node: Node) -> Option<u64> {
        self.levels[node.level()].outdegrees.get(node.index()).copied()
    }

    #[inline]
    pub fn reds(&self, node: Node) -> impl Iterator<Item = (Node, u64)> + Clone {
        let reds = self.levels[node.level()].reds(node.index()).iter();
        reds.map(move |red| (Node::new(node.level() - 1, red.source()), red.multiplicity()))
    }

    #[inline]
    pub fn red(&self, source: Node, node: Node) -> u64 {
        let reds = self.levels[node.level()].reds(node.index());
        reds.binary_search_by_key(&source.index(), |red| red.source()).map_or(0, |at| reds[at].multiplicity())
    }

    #[inline]
    pub fn listeners(&self, node: Node) -> impl Iterator<Item = Node> + Clone {
        let listeners = self.below(node.level()).map_or(&[][..], |below| below.listeners_of(node.index()));
        listeners.iter().map(move |&index| Node::new(node.level() + 1, index.into()))
    }

    #[inline]
    pub fn children(&self, node: Node) -> impl ExactSizeIterator<Item = Node> + Clone + use<> {
        let children = self.below(node.level()).map_or(0..0, |below| below.children_of(node.index()));
        row(node.level() + 1, children)
    }

    pub fn nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone + use<> {
        row(level, 0..self.width(level))
    }

    pub fn branching_nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone {
        let places = self.below(level).map_or(&[][..], |below| &below.lineage.branching);
        places.iter().map(move |&place| Node::new(level, place.into()))
    }

    /// Leaders come first in every level.
    pub fn leader_nodes(&self, level: usize) -> impl Iterator<Item = Node> + Clone {
        self.nodes(level).take_while(|&node| self.input(node).leader)
    }
}

#[inline]
fn row(level: usize, places: Range<usize>) -> impl ExactSizeIterator<Item = Node> + Clone {
    places.map(move |place| Node::new(level, place))
}
