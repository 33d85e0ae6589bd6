//! Spares a vista the part of the search for equations that another vista has done.
//!
//! The search goes down the levels, and what it does in one depends on that level, the next and those above.
//! So vistas that agree in their first levels agree in that much of the search. This trusts no theorem.

use super::thinker::{EquationSearch, Solution};
use crate::common::prelude::*;
use crate::history::{LevelVistas, Node, Tree, Vista};
use crate::reasoning::Observer;
use crate::reasoning::flow::Counted;

#[derive(Debug, Default)]
pub struct Solutions {
    /// The search gets past this many of the whole tree's levels.
    passed: usize,
    /// In complete levels, which are the same for all, it ends with this.
    pub of_whole_tree: Option<Solution>,
    /// The latest level in which the optimal test read complete levels, and its result.
    pub of_test: Option<(usize, Option<Counted>)>,
    /// How it ended in the vistas of the latest two levels: of even levels first, then of odd ones.
    of_nodes: [Vec<Option<(Node, Solution)>>; 2],
}

impl Solutions {
    /// The whole tree's solution, if it is this vista's. It is then that of every vista that grows from this one.
    pub fn final_in(&self, vista: &Vista<'_>) -> Option<&Solution> {
        self.of_whole_tree.as_ref().filter(|solution| vista.has_complete_levels(solution.level + 2))
    }

    fn of_node(&self, tree: &Tree, node: Node) -> Option<&Solution> {
        let (known, solution) = self.of_nodes[node.level() % 2].get(tree.place(node))?.as_ref()?;
        (*known == node).then_some(solution)
    }

    /// The same as `afresh(0, …)`, for a vista without the final solution.
    pub fn solve(
        &mut self,
        tree: &Tree,
        vista: &Vista<'_>,
        vistas: Option<&LevelVistas>,
        afresh: EquationSearch<'_>,
        observer: &mut Observer,
    ) -> Solution {
        let (node, mut passed) = (vista.bottom(), 0);
        let mut merged = vista.parent(node).into_iter().chain(vista.reds(node).map(|(source, _)| source));
        let inherited = merged.find_map(|above| {
            let solution = self.of_node(tree, above).filter(|solution| solution.level >= passed)?;
            let levels_read = solution.level + 2;
            let in_common = vistas?.levels_in_common(tree, above, node, levels_read);
            passed = passed.max(in_common.saturating_sub(1));
            (in_common == levels_read).then(|| solution.clone())
        });
        let solution = inherited.unwrap_or_else(|| {
            let complete = vista.complete_levels();
            let passed = passed.max(self.passed.min(complete.saturating_sub(1)));
            let solution = afresh(passed, observer);
            self.record(&solution, complete);
            solution
        });
        let of_level = &mut self.of_nodes[node.level() % 2];
        of_level.resize(tree.width(node.level()), None);
        of_level[tree.place(node)] = Some((node, solution.clone()));
        solution
    }

    /// Learns from a search in a vista with so many complete levels.
    pub fn record(&mut self, solution: &Solution, complete: usize) {
        self.passed = self.passed.max(solution.level.min(complete.saturating_sub(1)));
        if solution.level + 2 <= complete {
            self.of_whole_tree = Some(solution.clone());
        }
    }
}
