//! Holds a scenario against an algorithm's assumptions.

use super::{Gap, Lack, Remedy, Warning};
use crate::algorithms::{Algorithm, LinkModel};
use crate::knowledge::{Knowledge, Told};
use crate::network::connectivity::{self, separated_pair};
use crate::network::{Connectivity, Network};
use crate::prelude::*;
use crate::scenario::Scenario;

impl Told {
    /// Its true value in a scenario, if it has one. For N that is n.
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
pub fn given(scenario: &Scenario, connectivity: Connectivity, needs: &[Told]) -> Result<Knowledge, Lack> {
    let mut given = Knowledge::default();
    for &what in needs {
        given.set(what, Some(told(scenario, connectivity, what)?));
    }
    Ok(given)
}

/// The same for a built-in algorithm, which may need outdegrees too.
pub fn given_to(
    scenario: &Scenario,
    connectivity: Connectivity,
    algorithm: Algorithm,
) -> Result<Knowledge, Lack> {
    let given = given(scenario, connectivity, algorithm.needs())?;
    if algorithm.needs_outdegrees() && !scenario.outdegree_aware {
        return Err(Lack::Outdegrees);
    }
    Ok(given)
}

/// The value that the scenario tells the agents, or else the truth.
fn told(scenario: &Scenario, connectivity: Connectivity, what: Told) -> Result<u64, Lack> {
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
    for &what in algorithm.needs() {
        warnings.extend(about_knowledge(scenario, connectivity, what));
    }
    warnings
}

/// Whether the algorithm has its guarantee, given outdegree awareness if it needs that.
pub fn hold(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> bool {
    let fits_network = match algorithm.links() {
        LinkModel::TwoWay => connectivity.tau.is_some() && scenario.network.first_arc().is_none(),
        LinkModel::OneWay => connectivity.tau == Some(1),
        LinkModel::Either => connectivity.tau.is_some(),
    };
    let is_told_truly = |&what: &Told| about_knowledge(scenario, connectivity, what).is_none();
    fits_network
        && given(scenario, connectivity, algorithm.needs()).is_ok()
        && algorithm.needs().iter().all(is_told_truly)
}

/// What is wrong with the links, for this algorithm.
pub fn about_network(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> Vec<Warning> {
    use Algorithm::{FrequencyDirected, MultisetDirected, MultisetOptimal};
    let network = &scenario.network;
    let remedies = |others: &[Algorithm]| {
        let applying = others.iter().filter(|&&other| hold(scenario, connectivity, other));
        applying.map(|&other| remedy_of_using(scenario, other)).collect()
    };
    let links = algorithm.links();
    if links == LinkModel::OneWay
        && connectivity.tau != Some(1)
        && let Some(gap) = first_gap(network, 1)
    {
        return vec![Warning::DisconnectedRound { gap, remedies: remedies(&[MultisetOptimal]) }];
    }

    let mut warnings = Vec::new();
    let for_one_way_links: &[Algorithm] = match links {
        LinkModel::TwoWay if algorithm.terminates() => {
            &[MultisetOptimal, MultisetDirected, FrequencyDirected]
        }
        LinkModel::TwoWay => &[MultisetDirected, FrequencyDirected, MultisetOptimal],
        LinkModel::Either if !scenario.outdegree_aware => &[algorithm],
        LinkModel::Either | LinkModel::OneWay => &[],
    };
    if !for_one_way_links.is_empty()
        && let Some((round, arc)) = network.first_arc()
    {
        let remedies = remedies(for_one_way_links);
        warnings.push(Warning::OneWayLink { round, from: arc.from(), to: arc.to(), remedies });
    }
    if connectivity.tau.is_none() {
        warnings.push(Warning::NeverConnects(lasting_gap(network)));
    }
    warnings
}

pub fn remedy_of_using(scenario: &Scenario, algorithm: Algorithm) -> Remedy {
    let needs_outdegrees = algorithm.needs_outdegrees() || scenario.network.first_arc().is_some();
    if needs_outdegrees && !scenario.outdegree_aware {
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
