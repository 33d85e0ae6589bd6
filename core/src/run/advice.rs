//! What to run, and what to suggest. A suggestion is checked against the scenario first.

use super::{Lack, Refusal, Remedy, assumptions};
use crate::algorithms::Algorithm;
use crate::algorithms::Algorithm::*;
use crate::knowledge::Told;
use crate::network::connectivity::separated_pair;
use crate::network::{Connectivity, Network};
use crate::prelude::*;
use crate::scenario::Scenario;

/// The algorithm to run when none is named. `has_tau` is asked only if it matters.
pub fn default_algorithm(scenario: &Scenario, has_tau: impl FnOnce() -> bool) -> Algorithm {
    if scenario.leaders() == 0 {
        FrequencyStabilizing
    } else if scenario.knowledge.get(Told::Tau).is_some() || has_tau() {
        MultisetTerminating
    } else {
        MultisetStabilizing
    }
}

/// The algorithms that come closest to a refused one.
pub fn remedies_for_refusal(
    scenario: &Scenario,
    connectivity: Connectivity,
    refusal: Refusal,
) -> Vec<Remedy> {
    let Refusal { algorithm: refused, lack } = refusal;
    let candidates = [MultisetStabilizing, MultisetDirected, FrequencyStabilizing, FrequencyDirected]
        .into_iter()
        .filter(|&other| other != refused && (refused.counts() || !other.counts()));
    let applies = |&algorithm: &Algorithm| assumptions::hold(scenario, connectivity, algorithm);
    let using = |algorithm: Algorithm| assumptions::remedy_of_using(scenario, algorithm);
    if lack == Lack::Outdegrees {
        let two_way = candidates.filter(|other| !other.is_directed()).find(applies);
        return Some(refused).filter(applies).into_iter().chain(two_way).map(using).collect();
    }
    if matches!(lack, Lack::FiniteValue(_, None)) {
        return ways_to_repeat(&scenario.network)
            .into_iter()
            .chain(candidates.clone().find(applies).map(using))
            .collect();
    }
    let runs = |&other: &Algorithm| {
        !other.is_directed() && assumptions::given(scenario, connectivity, other).is_ok()
    };
    let without_guarantee = || candidates.clone().find(runs).map(Remedy::UseWithoutGuarantee);
    candidates.clone().find(applies).map(using).or_else(without_guarantee).into_iter().collect()
}

/// The ways to make a finite network endless that leave it with a finite τ.
pub fn ways_to_repeat(network: &Network) -> Vec<Remedy> {
    let stored = network.rounds.len();
    let connects =
        |last: usize| separated_pair(network.agents, network.window(stored - last, last)).is_none();
    let last_round = (stored > 0 && connects(1)).then_some(Remedy::RepeatLastRound);
    let all_rounds = (stored > 1 && connects(stored)).then_some(Remedy::RepeatAllRounds);
    last_round.into_iter().chain(all_rounds).collect()
}
