//! Holds a scenario against an algorithm's assumptions.

use super::warning::{Gap, Lack, Remedy, Warning};
use crate::algorithms::{Algorithm, Keeping, LinkModel};
use crate::common::prelude::*;
use crate::history::Splits;
use crate::model::network::connectivity::{self, rounds_per_connected_round, separated_pair};
use crate::model::network::{Connectivity, Network};
use crate::model::{Knowledge, Scenario, Told};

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
    if !algorithm.approximates() {
        check_faults(scenario, algorithm.keeping())?;
    } else if scenario.inputs().any(|input| input.value.number().is_none()) {
        return Err(Lack::Numbers);
    }
    Ok(given)
}

/// Agents that keep every round can merge only vistas of one height.
pub fn check_faults(scenario: &Scenario, keeping: Keeping) -> Result<(), Lack> {
    match scenario.faults.iter().find(|fault| fault.age() != fault.round) {
        Some(fault) if keeping == Keeping::Everything => Err(Lack::Recovery { round: fault.round }),
        _ => Ok(()),
    }
}

/// The algorithm that answers the same question and recovers from faults, or else one that at least recovers.
/// No election recovers, and the others elect nobody.
pub fn ways_to_recover(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> Vec<Remedy> {
    if algorithm.elects() {
        return Vec::new();
    }
    let can_count = given(scenario, connectivity, &[Told::Leaders]).is_ok();
    let other = if algorithm.counts() && can_count {
        Algorithm::MultisetSelfStabilizing
    } else {
        Algorithm::FrequencySelfStabilizing
    };
    vec![if hold(scenario, connectivity, other) {
        Remedy::Use(other)
    } else {
        Remedy::UseWithoutGuarantee(other)
    }]
}

/// Where the classes of an election split, and the warning if no class ever has one agent.
pub fn about_election(
    scenario: &Scenario,
    rounds_per_level: usize,
) -> Result<(Splits, Option<Warning>), Error> {
    let mut tree = scenario.tree().in_blocks(rounds_per_level);
    let splits = tree.grow_past_last_split()?;
    if splits.first_alone.is_some() {
        return Ok((splits, None));
    }
    if rounds_per_level > 1 {
        tree = scenario.tree();
    }
    let true_splits = tree.grow_past_last_split()?;
    let round = true_splits.first_alone.unwrap_or(true_splits.last);
    let smallest = tree.nodes(round).min_by_key(|&node| tree.anonymity(node));
    let class: Vec<usize> = smallest.into_iter().flat_map(|node| tree.members(node)).collect();
    let warning = match class[..] {
        [agent] => Warning::AloneOnlyWithinBlocks { agent, round, rounds_per_block: rounds_per_level },
        _ => Warning::NobodyIsAlone { round, class },
    };
    Ok((splits, Some(warning)))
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
        warnings.extend(about_knowledge(scenario, connectivity, algorithm, what));
    }
    if let Some(fault) = scenario.faults.first()
        && !algorithm.recovers()
    {
        let remedies = ways_to_recover(scenario, connectivity, algorithm);
        warnings.push(Warning::NoRecovery { round: fault.round, remedies });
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
    let is_told_truly = |&what: &Told| about_knowledge(scenario, connectivity, algorithm, what).is_none();
    fits_network
        && (algorithm.recovers() || scenario.faults.is_empty())
        && given(scenario, connectivity, algorithm.needs()).is_ok()
        && algorithm.needs().iter().all(is_told_truly)
}

/// What is wrong with the links, for this algorithm.
pub fn about_network(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> Vec<Warning> {
    use Algorithm::{ElectionTerminating, FrequencyDirected, MultisetDirected, MultisetOptimal};
    let network = &scenario.network;
    let remedies = |others: &[Algorithm]| {
        let applying = others.iter().filter(|&&other| hold(scenario, connectivity, other));
        applying.map(|&other| remedy_of_using(scenario, other)).collect()
    };
    let links = algorithm.links();
    if algorithm.needs_connected_rounds()
        && connectivity.tau != Some(1)
        && let Some(gap) = first_gap(network, 1)
    {
        let other = if algorithm.elects() { ElectionTerminating } else { MultisetOptimal };
        return vec![Warning::DisconnectedRound { gap, remedies: remedies(&[other]) }];
    }

    let mut warnings = Vec::new();
    let for_one_way_links: &[Algorithm] = match links {
        LinkModel::TwoWay if algorithm.approximates() => &[Algorithm::MeanPushSum],
        LinkModel::TwoWay if algorithm.terminates() => {
            &[MultisetOptimal, MultisetDirected, FrequencyDirected]
        }
        LinkModel::TwoWay => &[MultisetDirected, FrequencyDirected, MultisetOptimal],
        LinkModel::Either if !scenario.outdegree_aware && !algorithm.approximates() => &[algorithm],
        LinkModel::Either | LinkModel::OneWay => &[],
    };
    if !for_one_way_links.is_empty()
        && let Some((round, arc)) = network.first_arc()
    {
        let remedies = if algorithm.elects() { Vec::new() } else { remedies(for_one_way_links) };
        warnings.push(Warning::OneWayLink { round, from: arc.from(), to: arc.to(), remedies });
    }
    if connectivity.tau.is_none() {
        warnings.push(Warning::NeverConnects(lasting_gap(network)));
    } else if algorithm.keeping() == Keeping::UntilCut && rounds_per_connected_round(network).is_none() {
        warnings.push(Warning::NoConnectedRound { remedies: remedies(&[Algorithm::FrequencyStabilizing]) });
    }
    warnings
}

pub fn remedy_of_using(scenario: &Scenario, algorithm: Algorithm) -> Remedy {
    let needs_outdegrees =
        algorithm.needs_outdegrees() || (scenario.network.first_arc().is_some() && !algorithm.approximates());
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

/// ℓ must be exact, and so must the N of an election. Any other upper bound is as good as the truth, but slower.
fn about_knowledge(
    scenario: &Scenario,
    connectivity: Connectivity,
    algorithm: Algorithm,
    what: Told,
) -> Option<Warning> {
    let (told, truth) = (scenario.knowledge.get(what)?, what.truth(scenario, connectivity));
    let must_be_exact = what == Told::Leaders || (what == Told::MaxAgents && algorithm.elects());
    let holds = truth.is_some_and(|truth| if must_be_exact { truth == told } else { truth <= told });
    let gap = || if what == Told::Tau { first_gap(&scenario.network, told as usize) } else { None };
    (!holds).then(|| Warning::FalseKnowledge { what, told, truth, gap: gap() })
}
