//! Answers an algorithm's costly questions about one vista from what the run knows already.

use super::program::Evaluation;
use super::proofs::Proofs;
use super::solutions::Solutions;
use super::thinker::{Afresh, EquationSearch, Savings, Solution};
use crate::history::{LevelVistas, Tree, Vista};
use crate::reasoning::Observer;
use crate::reasoning::flow::Counted;

pub struct RunSavings<'a> {
    pub evaluation: Evaluation,
    pub tree: &'a Tree,
    pub vista: &'a Vista<'a>,
    pub proofs: &'a mut Proofs,
    pub solutions: &'a mut Solutions,
    /// All vistas of this level, unless they have not been worked out.
    pub vistas: Option<&'a LevelVistas>,
    /// Whether the vista turned out to have the equations' final solution.
    pub has_final_solution: bool,
}

impl Savings for RunSavings<'_> {
    fn equations(&mut self, observer: &mut Observer, afresh: EquationSearch<'_>) -> Solution {
        let solution = if self.evaluation == Evaluation::EveryVista {
            let solution = afresh(0, observer);
            // Only to learn when the run may end.
            self.solutions.record(&solution, self.vista.complete_levels());
            solution
        } else if let Some(solution) = self.solutions.final_in(self.vista) {
            solution.clone()
        } else {
            self.solutions.solve(self.tree, self.vista, self.vistas, afresh, observer)
        };
        self.has_final_solution = self.solutions.final_in(self.vista).is_some();
        solution
    }

    fn count(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<u64>>) -> Option<u64> {
        match self.proofs {
            Proofs::Guesses(shortcut) => shortcut.count(self.tree, self.vista),
            _ => afresh(observer),
        }
    }

    fn test(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<Counted>>) -> Option<Counted> {
        match self.proofs {
            Proofs::Test(forecast) | Proofs::Stories(forecast, _) => {
                forecast.test(self.tree, self.vista.bottom(), observer)
            }
            _ if self.evaluation != Evaluation::EveryVista && tests_complete_levels(self.vista) => {
                let height = self.vista.height();
                if self.solutions.of_test.as_ref().is_none_or(|(tested, _)| *tested != height) {
                    self.solutions.of_test = Some((height, afresh(observer)));
                }
                self.solutions.of_test.as_ref()?.1.clone()
            }
            _ => afresh(observer),
        }
    }

    fn stories(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<Counted>>) -> Option<Counted> {
        let Proofs::Stories(forecast, lookahead) = self.proofs else { return afresh(observer) };
        if !lookahead.none_left(self.vista.bottom()) {
            return None;
        }
        Some(forecast.first_flat.as_ref()?.counted.clone())
    }
}

/// Whether the optimal test reads only complete levels, which are the same in every vista. It reads the upper half, unless
/// all agents lead.
fn tests_complete_levels(vista: &Vista<'_>) -> bool {
    vista.has_complete_levels(vista.height() / 2 + 2) && vista.nodes(0).any(|node| !vista.input(node).leader)
}
