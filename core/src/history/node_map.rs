//! A value for every node of a vista, from some level down.

use super::Node;
use super::vista::Vista;
use crate::common::prelude::*;

/// Stores levels only as far down as a value has been written. All other values are the default.
#[derive(Clone, Debug)]
pub struct NodeMap<T> {
    first_level: usize,
    /// The cells of one level.
    stride: usize,
    cells: Vec<T>,
}

impl<T: Copy + Default> NodeMap<T> {
    pub fn new(vista: &Vista<'_>, first_level: usize) -> Self {
        // Odd, since a walk up the levels in steps of a power of two would keep evicting its own cache lines.
        Self { first_level, stride: vista.widest_level() | 1, cells: Vec::new() }
    }

    #[inline]
    fn cell(&self, node: Node) -> usize {
        (node.level() - self.first_level) * self.stride + node.index()
    }

    #[inline]
    pub fn get(&self, node: Node) -> T {
        self.cells.get(self.cell(node)).copied().unwrap_or_default()
    }

    #[inline]
    pub fn get_mut(&mut self, node: Node) -> &mut T {
        let cell = self.cell(node);
        if cell >= self.cells.len() {
            self.cells.resize((cell + 1).next_multiple_of(128), T::default());
        }
        &mut self.cells[cell]
    }
}
