//! Spares `multiset-optimal` and `multiset-early` the vistas in which they are proved to say nothing.
//!
//! The whole tree's first flat level gives n. This trusts the paper that the test rejects every smaller size, and
//! the early rule's argument that a story survives while that level is incomplete. So it must not serve a broken
//! assumption. A search for counterexamples may steer by it, but checks what it reports.

use crate::agents::{Reading, Refuted, Shortcut};
use crate::history::{Tree, Vista};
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

impl Forecast {
    pub fn new(leaders: u32) -> Self {
        Self { leaders, next_level: 1, first_flat: None, tested: None }
    }

    /// The level in which the test reaches n, once that is known.
    pub fn level_of_test(&self) -> Option<usize> {
        Some(round_of_test(self.first_flat.as_ref()?.counted.agents, self.leaders.into()) as usize)
    }

    fn test_is_due(&self, level: usize) -> bool {
        self.level_of_test().is_some_and(|due| due <= level)
    }
}

impl Shortcut for Forecast {
    /// Looks for the first flat level, which has a solution by the paper's Lemma 1.
    fn prepare(&mut self, tree: &mut Tree, level: usize, observer: &mut Observer) -> Result<bool, Refuted> {
        while self.first_flat.is_none() && self.next_level <= level {
            let next = self.next_level;
            if tree.width(next) == tree.width(next - 1) {
                let solved = solve_complete_level(&tree.whole(), next, self.leaders, observer);
                self.first_flat = Some(FlatLevel { level: next, counted: solved.ok_or(Refuted)?.counted });
            }
            self.next_level += 1;
        }
        Ok(false)
    }

    fn reading(&self, _: &Tree, level: usize) -> Reading {
        if self.test_is_due(level) { Reading::CompleteLevels(0) } else { Reading::Nothing }
    }

    fn count(&mut self, tree: &Tree, vista: &Vista<'_>, observer: &mut Observer) -> Option<Counted> {
        let (node, level) = (vista.bottom(), vista.height());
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
