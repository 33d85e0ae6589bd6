//! Dense collections of a vista's nodes, from some level down.

use super::Node;
use crate::prelude::*;

/// Numbers nodes in their order, with the same room for every level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Grid {
    first_level: usize,
    room: usize,
}

impl Grid {
    /// The room changes seldom as a tree widens. It is odd, since a walk up the levels in steps of a power of
    /// two would keep evicting its own cache lines.
    pub(super) fn new(first_level: usize, width: usize) -> Self {
        Self { first_level, room: width.next_multiple_of(8) + 1 }
    }

    #[inline]
    fn cell(self, node: Node) -> usize {
        (node.level() - self.first_level) * self.room + node.index()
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

    pub fn grid(&self) -> Grid {
        self.grid
    }

    pub fn bytes(&self) -> usize {
        self.cells.capacity() * size_of::<T>()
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
        // Doubling by copies is several times faster than writing each value's fields.
        let (start, end) = (self.cells.len(), (cell + 1).next_multiple_of(256));
        self.cells.reserve(end - start);
        self.cells.extend([T::default(); 16]);
        while self.cells.len() < end {
            self.cells.extend_from_within(start..self.cells.len().min(start + end - self.cells.len()));
        }
    }
}

/// A set of nodes that gives up its first one quickly.
#[derive(Clone, Debug, Default)]
pub struct NodeQueue {
    first_level: usize,
    /// The logarithm of a level's room.
    bits: u32,
    words: Vec<u64>,
    /// All words before this one are empty.
    start: usize,
}

impl NodeQueue {
    pub fn new(grid: Grid) -> Self {
        Self {
            first_level: grid.first_level,
            bits: grid.room.next_power_of_two().ilog2(),
            words: Vec::new(),
            start: 0,
        }
    }

    #[inline]
    pub fn insert(&mut self, node: Node) {
        let cell = (node.level() - self.first_level) << self.bits | node.index();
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
        let cell = 64 * self.start + self.words[self.start].trailing_zeros() as usize;
        Some(Node::new(self.first_level + (cell >> self.bits), cell & ((1 << self.bits) - 1)))
    }

    /// Removes the node that `first` has just returned.
    #[inline]
    pub fn remove_first(&mut self) {
        self.words[self.start] &= self.words[self.start] - 1;
    }
}
