//! Dense collections of a vista's nodes, from some level down.

use super::Node;
use crate::prelude::*;

/// Numbers nodes in their order, with the same room for every level.
#[derive(Clone, Copy, Debug, Default)]
pub struct Grid {
    pub(super) first_level: usize,
    /// The logarithm of a level's room.
    pub(super) bits: u32,
}

impl Grid {
    #[inline]
    fn cell(self, node: Node) -> usize {
        (node.level() - self.first_level) << self.bits | node.index()
    }

    fn node(self, cell: usize) -> Node {
        Node::new(self.first_level + (cell >> self.bits), cell & ((1 << self.bits) - 1))
    }
}

/// A value for every node, stored as far down as one has been written.
#[derive(Clone, Debug, Default)]
pub struct NodeMap<T> {
    grid: Grid,
    cells: Vec<T>,
}

impl<T: Copy + Default> NodeMap<T> {
    /// Takes over the memory of an earlier map. Fresh memory of this size costs page faults on every use.
    pub fn new(grid: Grid, earlier: &mut Self) -> Self {
        let mut cells = core::mem::take(&mut earlier.cells);
        cells.clear();
        Self { grid, cells }
    }

    #[inline]
    pub fn get(&self, node: Node) -> T {
        self.cells.get(self.grid.cell(node)).copied().unwrap_or_default()
    }

    #[inline]
    pub fn get_mut(&mut self, node: Node) -> &mut T {
        let cell = self.grid.cell(node);
        if cell >= self.cells.len() {
            self.grow(cell);
        }
        &mut self.cells[cell]
    }

    #[cold]
    fn grow(&mut self, cell: usize) {
        self.cells.resize((cell + 1).next_multiple_of(256), T::default());
    }
}

/// A set of nodes that gives up its first one quickly.
#[derive(Clone, Debug)]
pub struct NodeQueue {
    grid: Grid,
    words: Vec<u64>,
    /// All words before this one are empty.
    start: usize,
}

impl NodeQueue {
    pub fn new(grid: Grid) -> Self {
        Self { grid, words: Vec::new(), start: 0 }
    }

    #[inline]
    pub fn insert(&mut self, node: Node) {
        let cell = self.grid.cell(node);
        if cell / 64 >= self.words.len() {
            self.words.resize(cell / 64 + 8, 0);
        }
        self.words[cell / 64] |= 1 << (cell % 64);
        self.start = self.start.min(cell / 64);
    }

    #[inline]
    pub fn first(&mut self) -> Option<Node> {
        while *self.words.get(self.start)? == 0 {
            self.start += 1;
        }
        Some(self.grid.node(64 * self.start + self.words[self.start].trailing_zeros() as usize))
    }

    /// Removes the node that `first` has just returned.
    #[inline]
    pub fn remove_first(&mut self) {
        self.words[self.start] &= self.words[self.start] - 1;
    }
}
