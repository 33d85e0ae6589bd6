//! History trees and vistas (section 3).

mod equality;
mod lay_out;
mod level;
mod level_vistas;
mod levels;
mod node_map;
mod reach;
mod refine;
mod shared;
mod size;
mod tree;
mod vista;

pub use equality::{Comparison, VistaEquality};
pub use lay_out::{Layout, lay_out};
pub use level_vistas::LevelVistas;
pub use node_map::NodeMap;
pub use shared::{Id, NodeList, SharedNodes};
pub use size::{VistaSize, gamma_bits};
pub use tree::Tree;
pub use vista::Vista;

/// A class of agents that cannot be told apart at the end of a round.
///
/// Nodes compare by level, then in the canonical order. A node's place in its level would betray the nodes
/// missing from a vista, so it is never shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node {
    level: u32,
    index: u32,
}

impl Node {
    fn new(level: usize, index: usize) -> Self {
        Self { level: level as u32, index: index as u32 }
    }

    /// The round at whose end its agents form a class.
    pub fn level(self) -> usize {
        self.level as usize
    }

    fn index(self) -> usize {
        self.index as usize
    }
}

impl core::fmt::Debug for Node {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Node").field("level", &self.level).finish_non_exhaustive()
    }
}

/// The node's place in its level of the whole tree. No algorithm may see it.
pub fn place_of(node: Node) -> usize {
    node.index()
}
