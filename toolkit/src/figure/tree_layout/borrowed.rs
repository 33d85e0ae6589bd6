//! The colours of a pair's second network. The first keeps those that it has alone, and lends them to the classes that
//! both vistas have. So equal vistas look equal, and opening a twin changes no colour.

use crate::figure::Colour;
use history_trees_core::{Node, Tree, Vista};

pub(super) struct BorrowedColours<'a> {
    pub lender: &'a Tree,
    /// The number of the colour at each place in the order of the lender's agents.
    pub lent: Vec<u16>,
    /// The last of the second network's vistas that the first has too.
    pub shared: Vista<'a>,
    /// Its leaves from left to right, each with the same leaf in the lender's tree.
    pub leaves: Vec<(Node, Node)>,
}

impl BorrowedColours<'_> {
    /// `column` is the node's first.
    pub fn colour(&self, tree: &Tree, node: Node, column: usize) -> Colour {
        let start = tree.span(node).start;
        let before = self.leaves.partition_point(|&(leaf, _)| tree.span(leaf).start < start);
        match self.leaves.get(before) {
            // Under a leaf, a first child keeps its parent's colour as usual.
            Some(&(leaf, same)) if self.shared.contains(node) || tree.span(leaf).start == start => {
                let model =
                    self.lender.node_of(self.lender.first_member(same), node.level().min(leaf.level()));
                Colour::Class(self.lent[self.lender.span(model).start].into())
            }
            // Each column that no leaf starts in gets a colour that the lender lacks.
            _ => {
                let taken = self.lent.last().map_or(0, |&last| usize::from(last) + 1);
                Colour::Class(taken + column.saturating_sub(before))
            }
        }
    }
}
