//! Spares `multiset-optimal` and `multiset-early` the vistas in which they are proved to say nothing.
//!
//! The whole tree's first flat level gives n. This trusts the paper that the test rejects every smaller size, and
//! the early rule's argument that a story survives while that level is incomplete. So it must not serve a broken
//! assumption. A search for counterexamples may steer by it, but checks what it reports.

use crate::history::{Node, Tree};
use crate::reasoning::flow::{Counted, solve_complete_level};
use crate::reasoning::{Observer, optimal, round_of_test};

#[derive(Debug)]
pub struct Forecast {
    leaders: u32,
    /// No level above this one is flat.
    next_level: usize,
    pub first_flat: Option<FlatLevel>,
    /// The latest level in which the test was run, and its result.
    tested: Option<(usize, Option<Counted>)>,
}

#[derive(Debug)]
pub struct FlatLevel {
    pub level: usize,
    pub counted: Counted,
}

/// A flat level of the whole tree has no solution, against the paper's Lemma 1.
pub struct Unsolvable;

impl Forecast {
    pub fn new(leaders: u32) -> Self {
        Self { leaders, next_level: 1, first_flat: None, tested: None }
    }

    /// Looks for the first flat level, as far down as `level`.
    pub fn prepare(&mut self, tree: &Tree, level: usize, observer: &mut Observer) -> Result<(), Unsolvable> {
        while self.first_flat.is_none() && self.next_level <= level {
            let next = self.next_level;
            if tree.width(next) == tree.width(next - 1) {
                let solved = solve_complete_level(&tree.whole(), next, self.leaders, observer);
                self.first_flat = Some(FlatLevel { level: next, counted: solved.ok_or(Unsolvable)?.counted });
            }
            self.next_level += 1;
        }
        Ok(())
    }

    /// The level in which the test reaches n, once that is known.
    pub fn level_of_test(&self) -> Option<usize> {
        Some(round_of_test(self.first_flat.as_ref()?.counted.agents, self.leaders.into()) as usize)
    }

    pub fn test_is_due(&self, level: usize) -> bool {
        self.level_of_test().is_some_and(|due| due <= level)
    }

    /// The test's result in a node of a level that has been prepared.
    pub fn test(&mut self, tree: &Tree, node: Node, observer: &mut Observer) -> Option<Counted> {
        let level = node.level();
        if !self.test_is_due(level) {
            return None;
        }
        if self.tested.as_ref().is_none_or(|(tested, _)| *tested != level) {
            // News reaches everyone within n−1 levels. The test reads only those that are complete by now, so one
            // vista answers for all.
            let agents = self.first_flat.as_ref()?.counted.agents as usize;
            let vista = tree.vista_with_complete_levels(node, level + 2 - agents);
            self.tested = Some((level, optimal(&vista, self.leaders, observer)));
        }
        self.tested.as_ref()?.1.clone()
    }
}
