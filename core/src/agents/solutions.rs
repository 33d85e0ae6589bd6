//! Spares a vista the part of the search for equations that another vista has done.
//!
//! The search goes down the levels, and what it does in one depends on that level, the next and those above.
//! So vistas that agree in their first levels agree in that much of the search. This trusts no theorem.

use crate::common::prelude::*;
use crate::history::{LevelVistas, Node, Tree, Vista};
use crate::model::Tally;
use crate::reasoning::{Observer, Stretch};
use alloc::rc::Rc;
use core::any::Any;

/// How the search for equations ended in one vista.
#[derive(Clone, Debug)]
pub struct Solution {
    /// Where the search stopped. It read the next level too, and none below that.
    pub level: usize,
    /// The equations' solution, scaled to a total of 1 or to ℓ leaders.
    pub tally: Option<Tally>,
    pub stretch: Rc<Stretch>,
}

/// Searches for equations, given how many levels the search is known to get past, and the stretch of a search that did.
pub type EquationSearch<'a> = &'a dyn Fn(usize, &Stretch, &mut Observer) -> Solution;

#[derive(Default)]
pub struct Solutions {
    /// If not, they only serve to learn when the run may end.
    are_shared: bool,
    /// The search gets past this many of the whole tree's levels.
    passed: usize,
    stretch: Rc<Stretch>,
    /// In complete levels, which are the same for all, it ends with this.
    pub of_whole_tree: Option<Solution>,
    /// How it ended in the vistas of the latest two levels: of even levels first, then of odd ones.
    of_nodes: [Vec<Option<(Node, Solution)>>; 2],
    /// By key, the results of any other work in complete levels.
    others: Vec<Option<Box<dyn Any>>>,
}

impl Solutions {
    pub fn new(are_shared: bool) -> Self {
        Self { are_shared, ..Self::default() }
    }

    /// Where to keep a result that comes from so many levels of a vista, if it holds for other vistas too.
    pub fn slot(
        &mut self,
        vista: &Vista<'_>,
        levels: usize,
        key: usize,
    ) -> Option<&mut Option<Box<dyn Any>>> {
        if !self.are_shared || !vista.has_complete_levels(levels) {
            return None;
        }
        self.others.resize_with(self.others.len().max(key + 1), || None);
        self.others.get_mut(key)
    }

    /// The whole tree's solution, if it is this vista's. It is then that of every vista that grows from this one.
    pub fn final_in(&self, vista: &Vista<'_>) -> Option<&Solution> {
        self.of_whole_tree.as_ref().filter(|solution| vista.has_complete_levels(solution.level + 2))
    }

    fn of_node(&self, tree: &Tree, node: Node) -> Option<&Solution> {
        let (known, solution) = self.of_nodes[node.level() % 2].get(tree.place(node))?.as_ref()?;
        (*known == node).then_some(solution)
    }

    /// The same as `afresh(0, …)`.
    pub fn solve(
        &mut self,
        tree: &Tree,
        vista: &Vista<'_>,
        vistas: Option<&LevelVistas>,
        afresh: EquationSearch<'_>,
        observer: &mut Observer,
    ) -> Solution {
        if !self.are_shared {
            let solution = afresh(0, &Stretch::default(), observer);
            self.record(&solution, vista.complete_levels());
            return solution;
        } else if let Some(solution) = self.final_in(vista) {
            return solution.clone();
        }
        let (node, mut passed, mut stretch) = (vista.bottom(), 0, &self.stretch);
        let mut merged = vista.parent(node).into_iter().chain(vista.reds(node).map(|(source, _)| source));
        let inherited = merged.find_map(|above| {
            let solution = self.of_node(tree, above).filter(|solution| solution.level >= passed)?;
            let levels_read = solution.level + 2;
            let in_common = vistas?.levels_in_common(tree, above, node, levels_read);
            if in_common > passed + 1 {
                (passed, stretch) = (in_common - 1, &solution.stretch);
            }
            (in_common == levels_read).then(|| solution.clone())
        });
        let solution = match inherited {
            Some(solution) => solution,
            None => {
                let complete = vista.complete_levels();
                let passed_in_whole_tree = self.passed.min(complete.saturating_sub(1));
                if passed_in_whole_tree > passed {
                    (passed, stretch) = (passed_in_whole_tree, &self.stretch);
                }
                let solution = afresh(passed, stretch, observer);
                self.record(&solution, complete);
                solution
            }
        };
        let of_level = &mut self.of_nodes[node.level() % 2];
        of_level.resize(tree.width(node.level()), None);
        of_level[tree.place(node)] = Some((node, solution.clone()));
        solution
    }

    /// Learns from a search in a vista with so many complete levels.
    fn record(&mut self, solution: &Solution, complete: usize) {
        let passed = solution.level.min(complete.saturating_sub(1));
        if passed > self.passed {
            (self.passed, self.stretch) = (passed, solution.stretch.clone());
        }
        if solution.level + 2 <= complete {
            self.of_whole_tree = Some(solution.clone());
        }
    }
}
