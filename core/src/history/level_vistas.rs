//! The vistas of all nodes of one level, each made by merging vistas of the level above (section 3.2).

use super::levels::Depth;
use super::tree::Tree;
use super::vista::Vista;
use super::{Node, reach};
use crate::common::prelude::*;

/// Goes down a tree a level at a time, in O(red edges × n) time and O(n²) space.
#[derive(Debug)]
pub struct LevelVistas {
    level: usize,
    current: Table,
    above: Table,
}

/// The [`reach`] of each node's vista.
#[derive(Debug, Default)]
struct Table {
    segments: usize,
    cells: Vec<Depth>,
}

impl Table {
    fn row(&self, node: Node) -> &[Depth] {
        &self.cells[node.index() * self.segments..][..self.segments]
    }
}

impl LevelVistas {
    /// The vistas of L0.
    pub fn new(tree: &Tree) -> Self {
        let segments = tree.width(0);
        let mut cells = reach::nothing(&tree.levels, 0).repeat(segments);
        for (node, row) in tree.nodes(0).zip(cells.chunks_mut(segments)) {
            reach::add_node(row, &tree.levels, node);
        }
        Self { level: 0, current: Table { segments, cells }, above: Table::default() }
    }

    /// The level whose vistas it holds.
    pub fn level(&self) -> usize {
        self.level
    }

    /// Moves to the next level, which the tree must have. Returns the work done.
    pub fn descend(&mut self, tree: &Tree) -> u64 {
        core::mem::swap(&mut self.current, &mut self.above);
        self.level += 1;
        let (levels, Table { segments, cells }) = (&tree.levels, &mut self.current);
        *segments = levels.segments_through(self.level);
        cells.resize(levels.width(self.level) * *segments, 0);
        for (node, row) in levels.nodes(self.level).zip(cells.chunks_mut(*segments)) {
            let parent = levels.parent(node).expect("only L0 lacks parents");
            let (inherited, begun_here) = row.split_at_mut(self.above.segments);
            begun_here.fill(self.level as Depth);
            let own = self.above.row(parent);
            let mut messages = levels.reds(node).map(|(source, _)| self.above.row(source));
            // Two at once, since most nodes have a red edge or two, and each pass goes through memory.
            let first_two = messages.next().unwrap_or(own).iter().zip(messages.next().unwrap_or(own));
            for ((merged, &own), (&first, &second)) in inherited.iter_mut().zip(own).zip(first_two) {
                *merged = own.max(first).max(second);
            }
            for received in messages {
                for (own, &heard) in inherited.iter_mut().zip(received) {
                    *own = heard.max(*own);
                }
            }
            reach::add_node(row, levels, node);
        }
        let merges = levels.width(self.level) + levels.level(self.level).red_edges();
        merges as u64 * (1 + *segments as u64 / 32)
    }

    /// The vista of a node of this level, in constant time.
    pub fn vista<'a>(&'a self, tree: &'a Tree, node: Node) -> Vista<'a> {
        Vista::with_reach(&tree.levels, node, self.current.row(node))
    }

    /// In how many levels, from L0 and at most `most`, this node's vista equals one that it was merged from.
    pub fn levels_in_common(&self, tree: &Tree, above: Node, node: Node, most: usize) -> usize {
        reach::levels_in_common(
            self.above.row(above),
            self.current.row(node),
            &tree.levels,
            most.min(self.level),
        )
    }
}
