//! What a run is to do, and what it promises.

use super::{Lack, Refusal, Warning, assumptions};
use crate::algorithms::{Algorithm, Given, Program};
use crate::input::Tally;
use crate::knowledge::Told;
use crate::limits;
use crate::network::{Connectivity, Network};
use crate::prelude::*;
use crate::scenario::Scenario;

/// How a run gets its outputs. Where the paper is right, all ways give the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Evaluation {
    /// Vistas share their work. If its assumptions hold, `multiset-terminating` also trusts Theorem 5.2.
    #[default]
    Shared,
    /// The listings run from their first line, on every vista in every round.
    EveryVista,
    /// Like `Shared`, but the printed listing takes the shortcut too. This only steers a search, and is never reported.
    Steering,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub algorithm: Algorithm,
    pub program: Program,
    pub evaluation: Evaluation,
    /// What every agent should come to output.
    pub truth: Tally,
    /// Table 1's bound. There is none where an assumption is broken.
    pub bound: Option<u64>,
    /// Where a run ends unless it settles sooner: a finite network's end, or else the bound.
    pub horizon: usize,
    /// The assumptions that are broken.
    pub warnings: Vec<Warning>,
}

/// Long enough for most algorithms, where news takes `tau` rounds to pass a link.
pub fn horizon_without_bound(network: &Network, tau: u64) -> u64 {
    (network.rounds.len() as u64 + 4 * network.agents as u64 * tau).max(100)
}

impl Plan {
    pub fn new(
        scenario: &Scenario,
        connectivity: Connectivity,
        algorithm: Algorithm,
    ) -> Result<Self, Refusal> {
        let given = assumptions::given(scenario, connectivity, algorithm)
            .map_err(|lack| Refusal { algorithm, lack })?;
        if algorithm.is_directed() && !scenario.outdegree_aware {
            return Err(Refusal { algorithm, lack: Lack::Outdegrees });
        }
        let (description, warnings) =
            (algorithm.description(), assumptions::broken(scenario, connectivity, algorithm));
        let (network, n) = (&scenario.network, scenario.agents.len() as u64);
        let tau = if algorithm.needs().contains(&Told::Tau) {
            Some(given.tau)
        } else {
            Told::Tau.truth(scenario, connectivity)
        };
        let bound =
            tau.filter(|_| warnings.is_empty()).map(|tau| (description.bound)(n, Given { tau, ..given }));
        let pace = tau.filter(|_| !algorithm.is_directed()).unwrap_or(1);
        let endless = bound.unwrap_or(horizon_without_bound(network, pace)).min(limits::ROUNDS.most) as usize;
        Ok(Self {
            algorithm,
            program: (description.program)(given),
            evaluation: Evaluation::default(),
            truth: if algorithm.counts() { scenario.multiset() } else { scenario.multiset().shares() },
            bound,
            horizon: network.last_round().unwrap_or(endless),
            warnings,
        })
    }

    /// The run cannot end before this round, if the assumptions hold.
    pub fn earliest_end(&self, agents: usize) -> usize {
        let rounds = match self.program {
            Program::CertifiedFrequencies { spread } => spread,
            Program::CertifiedMultiset { tau, .. } if self.bound.is_some() => {
                tau as u64 * (2 * agents as u64 - 2)
            }
            _ => 0,
        };
        rounds.min(self.horizon as u64) as usize
    }
}
