//! Holds a scenario against an algorithm's assumptions.

use super::{Gap, Lack, Remedy, Warning};
use crate::algorithms::{Algorithm, Given};
use crate::knowledge::Told;
use crate::network::connectivity::{self, separated_pair};
use crate::network::{Connectivity, Network};
use crate::prelude::*;
use crate::scenario::Scenario;

#[doc(hidden)]
impl Told {
    pub fn truth(self, scenario: &Scenario, connectivity: Connectivity) -> Option<u64> {
        let truth = match self {
            Self::Leaders => Some(scenario.leaders()),
            Self::Tau => connectivity.tau,
            Self::MaxAgents => Some(scenario.agents.len()),
            Self::Diameter => connectivity.diameter,
        };
        truth.map(|value| value as u64)
    }
}

/// What the agents are told, or the first thing that the algorithm needs and that does not exist.
pub fn given(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> Result<Given, Lack> {
    let add = |given: Given, &what: &Told| Ok(given.with(what, told(scenario, connectivity, what)?));
    algorithm.needs().iter().try_fold(Given::default(), add)
}

/// The value that the scenario tells the agents, or else the truth.
pub fn told(scenario: &Scenario, connectivity: Connectivity, what: Told) -> Result<u64, Lack> {
    match (what, scenario.knowledge.get(what).or_else(|| what.truth(scenario, connectivity))) {
        (_, Some(value)) if value > 0 => Ok(value),
        (Told::Leaders, _) if scenario.leaders() > 0 => Err(Lack::KnowledgeOfLeaders(scenario.leaders())),
        (Told::Leaders, _) => Err(Lack::Leader),
        _ => Err(Lack::FiniteValue(what, connectivity.tau.is_none().then(|| lasting_gap(&scenario.network)))),
    }
}

/// Every assumption that is broken.
pub fn broken(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> Vec<Warning> {
    let mut warnings = about_network(scenario, connectivity, algorithm);
    warnings
        .extend(algorithm.needs().iter().filter_map(|&what| about_knowledge(scenario, connectivity, what)));
    warnings
}

/// Whether the algorithm has its guarantee, given outdegree awareness if it needs that.
pub fn hold(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> bool {
    given(scenario, connectivity, algorithm).is_ok() && broken(scenario, connectivity, algorithm).is_empty()
}

/// The paper assumes two-way links and a finite τ. The algorithms for one-way links assume τ = 1.
pub fn about_network(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> Vec<Warning> {
    let network = &scenario.network;
    let never_connects = connectivity.tau.is_none().then(|| Warning::NeverConnects(lasting_gap(network)));
    if algorithm.is_directed() {
        let gap = if connectivity.tau == Some(1) { None } else { first_gap(network, 1) };
        return gap.map(Warning::DisconnectedRound).or(never_connects).into_iter().collect();
    }
    let one_way = network.first_arc().map(|(round, arc)| {
        let allowing = [Algorithm::MultisetDirected, Algorithm::FrequencyDirected].into_iter();
        let applying = allowing.filter(|&other| hold(scenario, connectivity, other));
        let remedies = applying.map(|other| remedy_of_using(scenario, other)).collect();
        Warning::OneWayLink { round, from: arc.from(), to: arc.to(), remedies }
    });
    one_way.into_iter().chain(never_connects).collect()
}

pub fn remedy_of_using(scenario: &Scenario, algorithm: Algorithm) -> Remedy {
    if algorithm.is_directed() && !scenario.outdegree_aware {
        Remedy::UseWithOutdegrees(algorithm)
    } else {
        Remedy::Use(algorithm)
    }
}

/// The first so many consecutive rounds that together leave the network disconnected.
pub fn first_gap(network: &Network, rounds: usize) -> Option<Gap> {
    let first_round = connectivity::first_gap(network, rounds)?;
    let window = network.window(first_round - 1, rounds.min(network.rounds.len()));
    separated_pair(network.agents, window).map(|(from, to)| Gap { first_round, rounds, from, to })
}

/// Of a network with no finite τ: the rounds that repeat, or else all.
fn lasting_gap(network: &Network) -> Gap {
    let rounds = if network.repeat > 0 { network.repeat } else { network.rounds.len() };
    let before = network.rounds.len() - rounds;
    let (from, to) = separated_pair(network.agents, network.window(before, rounds)).unwrap_or_default();
    Gap { first_round: before + 1, rounds, from, to }
}

/// ℓ must be exact. An upper bound on τ, N or d is as good as the truth, but slower.
fn about_knowledge(scenario: &Scenario, connectivity: Connectivity, what: Told) -> Option<Warning> {
    let (told, truth) = (scenario.knowledge.get(what)?, what.truth(scenario, connectivity));
    let holds = truth.is_some_and(|truth| if what == Told::Leaders { truth == told } else { truth <= told });
    let gap = || if what == Told::Tau { first_gap(&scenario.network, told as usize) } else { None };
    (!holds).then(|| Warning::FalseKnowledge { what, told, truth, gap: gap() })
}
