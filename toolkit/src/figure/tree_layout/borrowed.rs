//! The colours of a pair's second network. The first keeps those that it has alone, and lends them to the classes that
//! both vistas have. So equal vistas look equal, and opening a twin changes no colour.

use super::TreeLayout;
use crate::figure::Colour;
use history_trees_core::internal::VistaEquality;
use history_trees_core::{Node, Vista};

pub(super) struct BorrowedColours<'a> {
    lender: TreeLayout<'a>,
    /// The last of the second network's vistas that the first has too.
    shared: Vista<'a>,
    /// Its leaves from left to right, each with an agent of the same leaf in the first network.
    leaves: Vec<(Node, usize)>,
}

impl<'a> TreeLayout<'a> {
    /// `agents` are those whose vistas were compared, the lender's first.
    pub fn borrow_colours(&mut self, lender: Self, agents: [usize; 2], equality: &VistaEquality) {
        let last_equal = match *equality {
            VistaEquality::Until { round: 0, .. } => return,
            VistaEquality::Until { round, .. } => round - 1,
            VistaEquality::Through(round) => round,
            VistaEquality::Forever => usize::MAX,
        };
        // Vistas are compared round by round, which says nothing about levels that stand for blocks.
        if self.tree.rounds_per_level() > 1 || lender.tree.rounds_per_level() > 1 {
            return;
        }
        let level = last_equal.min(self.height).min(lender.height);
        let lenders_leaves = lender.leaves_of(&lender.tree.vista(lender.tree.node_of(agents[0], level)));
        let shared = self.tree.vista(self.tree.node_of(agents[1], level));
        let members = lenders_leaves.into_iter().map(|leaf| lender.tree.first_member(leaf));
        let leaves = self.leaves_of(&shared).into_iter().zip(members).collect();
        self.borrowed = Some(Box::new(BorrowedColours { lender, shared, leaves }));
    }
}

impl BorrowedColours<'_> {
    pub(super) fn colour(&self, layout: &TreeLayout<'_>, node: Node) -> Colour {
        let start = layout.tree.span(node).start;
        let before = self.leaves.partition_point(|&(leaf, _)| layout.tree.span(leaf).start < start);
        match self.leaves.get(before) {
            // Under a leaf, a first child keeps its parent's colour as usual.
            Some(&(leaf, agent)) if self.shared.contains(node) || layout.tree.span(leaf).start == start => {
                self.lender.colour(self.lender.tree.node_of(agent, node.level().min(leaf.level())))
            }
            // Each column that no leaf starts in gets a colour that the lender lacks.
            _ => {
                let lent = self.lender.columns.last().map_or(0, |&last| usize::from(last) + 1);
                Colour::Class(lent + layout.columns_of(node).start.saturating_sub(before))
            }
        }
    }
}
