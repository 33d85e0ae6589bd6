//! What an agent has to work with at the end of a round.

use crate::history::Vista;
use crate::model::{Knowledge, Tally, Told};
use crate::outputs::Belief;
use crate::reasoning::flow::Counted;
use crate::reasoning::{Observer, Step};

/// An agent that has not decided yet.
pub struct Thinker<'a> {
    pub vista: &'a Vista<'a>,
    /// Holds what the algorithm needs, and nothing else.
    pub told: Knowledge,
    pub belief: &'a mut Belief,
    pub observer: &'a mut Observer,
    pub savings: &'a mut dyn Savings,
}

impl Thinker<'_> {
    pub fn leaders(&self) -> u32 {
        self.told.needed(Told::Leaders) as u32
    }

    /// Commits to a count or share of each input.
    pub fn decide(&mut self, inputs: Tally) {
        self.observer.note(|| Step::Decide(inputs.clone()));
        self.belief.output = Some(inputs.into());
        self.belief.decided = true;
    }

    /// Keeps the count, and decides if the inputs are known too.
    pub fn learn(&mut self, counted: Counted) {
        self.belief.count.get_or_insert(counted.agents);
        if let Some(inputs) = counted.inputs {
            self.decide(inputs);
        }
    }
}

/// How the search for equations ended in one vista.
#[derive(Clone, Debug)]
pub struct Solution {
    /// Where the search stopped. It read the next level too, and none below that.
    pub level: usize,
    /// The equations' solution, scaled to a total of 1 or to ℓ leaders.
    pub tally: Option<Tally>,
}

/// Works a result out from the vista.
pub type Afresh<'a, T> = &'a dyn Fn(&mut Observer) -> T;

/// Searches for equations, given how many levels the search is known to get past.
pub type EquationSearch<'a> = &'a dyn Fn(usize, &mut Observer) -> Solution;

/// A run may know some results without reading the vista again. Each method must give what `afresh` would.
pub trait Savings {
    fn equations(&mut self, observer: &mut Observer, afresh: EquationSearch<'_>) -> Solution {
        afresh(0, observer)
    }

    /// Listing 2.
    fn count(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<u64>>) -> Option<u64> {
        afresh(observer)
    }

    /// The optimal test.
    fn test(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<Counted>>) -> Option<Counted> {
        afresh(observer)
    }

    /// The early rule.
    fn stories(&mut self, observer: &mut Observer, afresh: Afresh<'_, Option<Counted>>) -> Option<Counted> {
        afresh(observer)
    }
}

pub struct NoSavings;

impl Savings for NoSavings {}
