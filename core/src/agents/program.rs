use super::thinker::{NoSavings, Savings, Thinker};
use crate::algorithms::{Algorithm, Method};
use crate::history::Vista;
use crate::model::{Knowledge, Told};
use crate::outputs::Belief;
use crate::reasoning::Observer;

/// An algorithm together with what its agents are told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Program {
    pub algorithm: Algorithm,
    pub told: Knowledge,
}

/// How a run gets its outputs. Where the paper is right, all ways give the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Evaluation {
    /// Vistas share their work. If their assumptions hold, the counts that stop also trust their proofs.
    #[default]
    Shared,
    /// The listings run from their first line, on every vista in every round.
    EveryVista,
    /// Like `Shared`, but the printed listing takes the shortcut too. This only steers a search, and is never reported.
    Steering,
}

impl Program {
    pub fn method(self) -> Method {
        self.algorithm.description().method
    }

    pub fn rounds_per_level(self) -> usize {
        if self.algorithm.description().works_in_blocks { self.told.needed(Told::Tau) as usize } else { 1 }
    }

    /// Updates an agent's belief from its new vista. A decided agent only relays.
    pub fn think(
        self,
        vista: &Vista<'_>,
        belief: &mut Belief,
        observer: &mut Observer,
        savings: &mut dyn Savings,
    ) {
        if !belief.decided {
            (self.algorithm.description().think)(&mut Thinker {
                vista,
                told: self.told,
                belief,
                observer,
                savings,
            });
        }
    }
}

/// What an agent does that shares nothing with any other.
pub fn think_alone(algorithm: Algorithm, told: Knowledge, vista: &Vista<'_>, belief: &mut Belief) {
    Program { algorithm, told }.think(vista, belief, &mut Observer::silent(), &mut NoSavings);
}
