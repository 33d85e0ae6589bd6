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
    /// `column` is the node's first, and `known` the last class of its first agent that the shared vista has.
    pub fn colour(&self, tree: &Tree, node: Node, column: usize, known: Option<Node>) -> Colour {
        if self.shared.contains(node) {
            return self.of_shared(tree, node);
        }
        // A first child keeps its parent's colour as usual, unless a sibling in the vista has been lent that.
        if let Some(known) = known.filter(|&known| tree.span(known).start == tree.span(node).start) {
            let colour = self.of_shared(tree, known);
            if self.shared.children(known).all(|child| self.of_shared(tree, child) != colour) {
                return colour;
            }
        }
        // Each column that no leaf starts in gets a colour that the lender lacks.
        let taken = self.lent.last().map_or(0, |&last| usize::from(last) + 1);
        Colour::Class(taken + column.saturating_sub(self.leaves_before(tree, node)))
    }

    fn of_shared(&self, tree: &Tree, node: Node) -> Colour {
        let (_, same_leaf) = self.leaves[self.leaves_before(tree, node)];
        let same = self.lender.node_of(self.lender.first_member(same_leaf), node.level());
        Colour::Class(self.lent[self.lender.span(same).start].into())
    }

    fn leaves_before(&self, tree: &Tree, node: Node) -> usize {
        self.leaves.partition_point(|&(leaf, _)| tree.span(leaf).start < tree.span(node).start)
    }
}
