//! Works out what the agents of one node believe, with as little reading of their vista as the run allows.
//!
//! For each level, the run calls [`Evaluator::prepare`] and then asks [`Evaluator::can_skip`]. For each node of a level
//! that is not skipped, it calls [`Evaluator::prepare_node`] and then [`Evaluator::think`]. The preparing is done in
//! small pieces, so that a page can draw in between.
//!
//! An agent is *final* once it has decided, or has the solution that the equations will give for ever.

use super::program::{Evaluation, Program};
use super::proofs::Proofs;
use super::savings::RunSavings;
use super::solutions::Solutions;
use super::thinker::Solution;
use crate::algorithms::{Method, WhoCounted};
use crate::history::{LevelVistas, Node, Tree};
use crate::outputs::Belief;
use crate::reasoning::Observer;

#[derive(Debug)]
pub struct Evaluator {
    program: Program,
    evaluation: Evaluation,
    proofs: Proofs,
    /// The vistas of one level. They lag behind the run for as long as nobody needs them.
    vistas: LevelVistas,
    solutions: Solutions,
    pub observer: Observer,
}

impl Evaluator {
    pub fn new(program: Program, evaluation: Evaluation, assumptions_hold: bool, tree: &Tree) -> Self {
        let trusts_proofs = assumptions_hold && evaluation != Evaluation::EveryVista;
        Self {
            program,
            evaluation,
            proofs: if trusts_proofs { Proofs::about(program, evaluation, tree) } else { Proofs::None },
            vistas: LevelVistas::new(tree),
            solutions: Solutions::default(),
            observer: Observer::limited(),
        }
    }

    /// The solution of the equations in complete levels, once some vista has had it.
    pub fn final_solution(&self) -> Option<&Solution> {
        self.solutions.of_whole_tree.as_ref()
    }

    /// Does a little of the work that comes before a level's nodes are evaluated. False once there is none left.
    pub fn prepare(&mut self, tree: &mut Tree, level: usize, all_are_final: bool) -> bool {
        if self.proofs.prepare(tree, level, &mut self.observer) {
            return true;
        }
        if self.needs_vistas(tree, level, all_are_final) && self.vistas.level() < level {
            self.observer.work += self.vistas.descend(tree);
            return true;
        }
        false
    }

    fn needs_vistas(&self, tree: &Tree, level: usize, all_are_final: bool) -> bool {
        match &self.proofs {
            Proofs::None => !all_are_final || self.evaluation == Evaluation::EveryVista,
            Proofs::Guesses(shortcut) => shortcut.who_has_counted(tree, level) == WhoCounted::Some,
            Proofs::Test(_) => false,
            Proofs::Stories(..) => true,
        }
    }

    /// Whether it is known that no belief changes in this level, which has been prepared.
    pub fn can_skip(&self, tree: &Tree, level: usize, all_are_final: bool) -> bool {
        match &self.proofs {
            Proofs::None => {
                !self.needs_vistas(tree, level, all_are_final) && self.final_agents_wait_in(level)
            }
            Proofs::Guesses(shortcut) => shortcut.who_has_counted(tree, level) == WhoCounted::Nobody,
            Proofs::Test(forecast) => !forecast.test_is_due(level),
            Proofs::Stories(forecast, _) => forecast.first_flat.is_none(),
        }
    }

    /// Whether agents with the final solution have nothing to do in a level.
    fn final_agents_wait_in(&self, level: usize) -> bool {
        match self.program.method() {
            Method::Equations | Method::Balance => true,
            Method::EquationsThenWait(rounds_to_wait) => (level as u64) < rounds_to_wait(self.program.told),
            _ => false,
        }
    }

    /// Does a little of the work that comes before one node is evaluated. False once there is none left.
    pub fn prepare_node(&mut self, tree: &Tree, node: Node) -> bool {
        let Proofs::Stories(forecast, lookahead) = &mut self.proofs else { return false };
        let Some(flat) = &forecast.first_flat else { return false };
        lookahead.prepare(tree, &self.vistas.vista(tree, node), flat.level, &mut self.observer)
    }

    /// Updates the belief of a node's agents. Returns whether they have the final solution.
    pub fn think(&mut self, tree: &Tree, node: Node, belief: &mut Belief) -> bool {
        let vistas = (self.vistas.level() == node.level()).then_some(&self.vistas);
        let vista = match vistas {
            Some(vistas) => vistas.vista(tree, node),
            None => tree.vista_with_complete_levels(node, self.known_complete_levels(node.level())),
        };
        let mut savings = RunSavings {
            evaluation: self.evaluation,
            tree,
            vista: &vista,
            proofs: &mut self.proofs,
            solutions: &mut self.solutions,
            vistas,
            has_final_solution: false,
        };
        self.program.think(&vista, belief, &mut self.observer, &mut savings);
        savings.has_final_solution
    }

    /// How many levels are known to be complete in a vista of this height, where the level's vistas were not needed.
    fn known_complete_levels(&self, height: usize) -> usize {
        if let Proofs::Guesses(shortcut) = &self.proofs {
            return shortcut.complete_levels(height);
        }
        // Only agents with the final solution are left, and they have read it from complete levels.
        self.final_solution().map_or(0, |solution| solution.level + 2)
    }
}
