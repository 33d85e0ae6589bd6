//! Networks, trees and charts as plain geometry, which the page and every export draw alike.

use strum::{IntoStaticStr, VariantArray};

pub mod chart;
mod colour;
mod geometry;
pub mod graph;
pub mod layout;
pub(crate) mod marks;
pub mod network;
pub mod plot;
mod sibling_order;
pub mod svg;
pub mod tree;
pub mod tree_layout;

pub use colour::{Colour, Paint, Theme};
pub use geometry::{Anchor, Figure, Label, Layer, Segment, Shape, Style};
pub use marks::inputs_differ;

/// Choices of how to draw that change no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct DrawingOptions {
    pub red_edges: RedEdges,
    /// On two-way links and red edges. One-way links always have them.
    pub arrowheads: bool,
    pub square_nodes: bool,
    pub highlight_level: bool,
    pub fold: bool,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, IntoStaticStr, VariantArray,
)]
pub enum RedEdges {
    Everywhere,
    InVista,
    Nowhere,
}

impl RedEdges {
    pub fn label(self) -> &'static str {
        match self {
            Self::Everywhere => "Everywhere",
            Self::InVista => "In the vista only",
            Self::Nowhere => "Not at all",
        }
    }
}

impl Default for DrawingOptions {
    fn default() -> Self {
        Self {
            red_edges: RedEdges::Everywhere,
            arrowheads: false,
            square_nodes: false,
            highlight_level: true,
            fold: false,
        }
    }
}
