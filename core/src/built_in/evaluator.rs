//! Works out what the agents of one node believe, with as little reading of their vista as the run allows.

use super::shortcut::{Counted, Refuted, Shortcut};
use super::solutions::Solutions;
use super::{Evaluation, Plan};
use crate::algorithms::{Belief, Listings, Observer, Program, Solution, Step, Text, count};
use crate::history::{LevelVistas, Node, Tree, Vista};
use crate::limits;

/// Adds up an algorithm's work, and stops it at the limit.
#[derive(Debug, Default)]
pub struct WorkCounter {
    pub work: u64,
}

impl Observer for WorkCounter {
    #[inline]
    fn note_all<Steps: IntoIterator<Item = Step>>(&mut self, _: impl FnOnce() -> Steps) {
        // A step asks about this many questions of the vista.
        self.work += 10;
    }

    #[inline]
    fn charge(&mut self, work: u64) {
        self.work += work;
    }

    fn has_had_enough(&self) -> bool {
        self.work > limits::WORK.most
    }
}

#[derive(Debug)]
pub struct Evaluator {
    program: Program,
    evaluation: Evaluation,
    /// Lags behind the run for as long as nobody needs it.
    vistas: LevelVistas,
    shortcut: Option<Shortcut>,
    solutions: Solutions,
    pub counter: WorkCounter,
}

impl Evaluator {
    pub fn new(plan: &Plan, tree: &Tree) -> Self {
        let may_trust_theorem = |text: Text| match plan.evaluation {
            _ if plan.bound.is_none() => false,
            Evaluation::Shared => text == Text::Repaired,
            Evaluation::EveryVista => false,
            Evaluation::Steering => true,
        };
        let shortcut = match plan.program {
            Program::CertifiedMultiset { leaders, text, .. } if may_trust_theorem(text) => {
                Some(Shortcut::new(leaders, text, tree))
            }
            _ => None,
        };
        Self {
            program: plan.program,
            evaluation: plan.evaluation,
            vistas: LevelVistas::new(tree),
            shortcut,
            solutions: Solutions::default(),
            counter: WorkCounter::default(),
        }
    }

    /// The solution of the equations in complete levels, once some vista has had it.
    pub fn final_solution(&self) -> Option<&Solution> {
        self.solutions.of_whole_tree.as_ref()
    }

    /// Does a little of the work that comes before a level's nodes are evaluated. False once there is none left.
    /// `all_final` says that every agent has decided or has the final solution.
    pub fn prepare(&mut self, tree: &mut Tree, level: usize, all_final: bool) -> bool {
        match self.shortcut.as_mut().map(|shortcut| shortcut.prepare(tree, level, &mut self.counter)) {
            Some(Ok(true)) => return true,
            Some(Err(Refuted)) => self.shortcut = None,
            Some(Ok(false)) | None => {}
        }
        let needs_vistas = match &self.shortcut {
            Some(shortcut) => shortcut.who_has_counted(tree, level) == Counted::Some,
            None => !all_final || self.evaluation == Evaluation::EveryVista,
        };
        let lags = needs_vistas && self.vistas.level() < level;
        if lags {
            self.counter.work += self.vistas.descend(tree);
        }
        lags
    }

    /// Whether it is known that no belief changes in this level, which has been prepared.
    pub fn can_skip(&self, tree: &Tree, level: usize, all_final: bool) -> bool {
        match (&self.shortcut, self.program) {
            _ if self.evaluation == Evaluation::EveryVista => false,
            (Some(shortcut), _) => shortcut.who_has_counted(tree, level) == Counted::Nobody,
            (None, Program::CertifiedFrequencies { spread }) => all_final && (level as u64) < spread,
            (None, _) => all_final,
        }
    }

    /// Updates the belief of a node's agents. Returns whether they have the final solution.
    pub fn think(&mut self, tree: &Tree, node: Node, belief: &mut Belief) -> bool {
        let vistas = Some(&self.vistas).filter(|vistas| vistas.level() == node.level());
        let vista = match (vistas, &self.shortcut) {
            (Some(vistas), _) => vistas.vista(tree, node),
            (None, Some(shortcut)) => {
                tree.vista_with_complete_levels(node, shortcut.complete_levels(node.level()))
            }
            // Only agents with the final solution are left.
            (None, None) => {
                let complete = self.final_solution().map_or(0, |solution| solution.level + 2);
                tree.vista_with_complete_levels(node, complete)
            }
        };
        let (evaluation, shortcut, solutions) =
            (self.evaluation, self.shortcut.as_ref(), &mut self.solutions);
        let mut listings = RunListings { evaluation, tree, shortcut, solutions, vistas, is_final: false };
        self.program.think_with(&mut listings, &vista, belief, &mut self.counter);
        listings.is_final
    }
}

/// The listings for one vista of a run.
struct RunListings<'a> {
    evaluation: Evaluation,
    tree: &'a Tree,
    shortcut: Option<&'a Shortcut>,
    solutions: &'a mut Solutions,
    /// `None` if they lag behind.
    vistas: Option<&'a LevelVistas>,
    is_final: bool,
}

impl Listings for RunListings<'_> {
    fn count(
        &mut self,
        vista: &Vista<'_>,
        leaders: u32,
        text: Text,
        observer: &mut impl Observer,
    ) -> Option<u64> {
        match self.shortcut {
            Some(shortcut) => shortcut.count(self.tree, vista),
            None => count(vista, leaders, text, observer),
        }
    }

    fn solve(&mut self, vista: &Vista<'_>, program: Program, observer: &mut impl Observer) -> Solution {
        let solution = match self.evaluation {
            Evaluation::Shared | Evaluation::Steering => match self.solutions.final_in(vista) {
                Some(solution) => solution.clone(),
                None => self.solutions.solve(self.tree, vista, self.vistas, program, observer),
            },
            Evaluation::EveryVista => {
                let solution = program.solve(vista, 0, observer);
                // Only to learn when the run may end.
                self.solutions.record(&solution, vista.complete_levels());
                solution
            }
        };
        self.is_final = self.solutions.final_in(vista).is_some();
        solution
    }
}
