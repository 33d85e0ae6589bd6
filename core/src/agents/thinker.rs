//! What an agent has to work with at the end of a round.

use super::solutions::{EquationSearch, Solution, Solutions};
use crate::common::prelude::*;
use crate::history::{LevelVistas, Tree, Vista};
use crate::model::{Knowledge, Tally, Told};
use crate::outputs::Belief;
use crate::reasoning::flow::Counted;
use crate::reasoning::{Observer, Step, Stretch};

/// An agent that has not decided yet.
pub struct Thinker<'a> {
    pub vista: &'a Vista<'a>,
    /// Holds what the algorithm needs, and nothing else.
    pub told: Knowledge,
    pub belief: &'a mut Belief,
    pub observer: &'a mut Observer,
    pub(super) savings: Option<Savings<'a>>,
}

/// What a run on the shared tree knows without reading a vista again. It is out of the algorithm's reach.
pub struct Savings<'a> {
    pub tree: &'a Tree,
    /// All vistas of this level, unless they have not been worked out.
    pub vistas: Option<&'a LevelVistas>,
    pub solutions: &'a mut Solutions,
    /// The count's result, if a shortcut has it.
    pub count: Option<Option<Counted>>,
    /// Whether the vista turned out to have the equations' final solution.
    pub has_final_solution: bool,
}

impl<'a> Thinker<'a> {
    /// One that shares no work with any other.
    pub fn alone(
        vista: &'a Vista<'a>,
        told: Knowledge,
        belief: &'a mut Belief,
        observer: &'a mut Observer,
    ) -> Self {
        Self { vista, told, belief, observer, savings: None }
    }

    pub fn leaders(&self) -> u32 {
        self.told.needed(Told::Leaders) as u32
    }

    /// Commits to a count or share of each input.
    pub fn decide(&mut self, inputs: Tally) {
        self.observer.note(|| Step::Decide(inputs.clone()));
        self.belief.output = Some(inputs.into());
        self.belief.decided = true;
    }

    /// Keeps what `afresh` makes sure of, and decides if that includes the inputs. A shortcut may stand in for it.
    pub fn count(&mut self, afresh: impl FnOnce(&mut Self) -> Option<Counted>) {
        let foretold = self.savings.as_mut().and_then(|savings| savings.count.take());
        let Some(counted) = foretold.unwrap_or_else(|| afresh(self)) else { return };
        self.belief.count.get_or_insert(counted.agents);
        if let Some(inputs) = counted.inputs {
            self.decide(inputs);
        }
    }

    /// The same as `afresh(0, …)`.
    pub fn equations(&mut self, afresh: EquationSearch<'_>) -> Solution {
        let Some(savings) = &mut self.savings else { return afresh(0, &Stretch::default(), self.observer) };
        let solution =
            savings.solutions.solve(savings.tree, self.vista, savings.vistas, afresh, self.observer);
        savings.has_final_solution = savings.solutions.final_in(self.vista).is_some();
        solution
    }

    /// The result of work that reads only so many levels, from L0. Where those are complete, it is the same in every
    /// vista, and is done once for each `key`.
    pub fn of_top_levels<T: Clone + 'static>(
        &mut self,
        levels: usize,
        key: usize,
        afresh: impl FnOnce(&mut Observer) -> T,
    ) -> T {
        let vista = self.vista;
        match self.savings.as_mut().and_then(|savings| savings.solutions.slot(vista, levels, key)) {
            Some(slot) => {
                let known = slot.get_or_insert_with(|| Box::new(afresh(self.observer)));
                known.downcast_ref::<T>().expect("an algorithm shares one kind of result").clone()
            }
            None => afresh(self.observer),
        }
    }
}
