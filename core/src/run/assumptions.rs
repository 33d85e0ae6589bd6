//! Holds a scenario against an algorithm's assumptions.

use super::warning::{Gap, Lack, Remedy, Warning};
use crate::algorithms::{Algorithm, ConnectedRounds, Description, LinkModel, Needs, Task};
use crate::common::prelude::*;
use crate::model::network::connectivity::{self, rounds_per_connected_round, separated_pair};
use crate::model::network::{Connectivity, Network};
use crate::model::{Function, Knowledge, Scenario, Told};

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
pub fn given(
    scenario: &Scenario,
    connectivity: Connectivity,
    algorithm: &Description<'_>,
) -> Result<Knowledge, Lack> {
    if algorithm.needs_clock() && scenario.has_sleep() {
        return Err(Lack::Clock);
    }
    match scenario.leaders() {
        0 if algorithm.needs.one_leader => return Err(Lack::Leader),
        several @ 2.. if algorithm.needs.one_leader => return Err(Lack::SingleLeader(several)),
        _ => {}
    }
    let given = knowledge(scenario, connectivity, &algorithm.needs.told)?;
    if algorithm.needs.outdegrees() && !scenario.outdegree_aware {
        return Err(Lack::Outdegrees);
    }
    // Agents that keep every round can merge only vistas of one height.
    if algorithm.agents.with_vistas().is_some_and(|agents| agents.forgetting.is_none())
        && let Some(fault) = scenario.faults.iter().find(|fault| fault.age() != fault.round)
    {
        return Err(Lack::Recovery { round: fault.round });
    }
    if algorithm.task.function().needs_numbers()
        && scenario.inputs().any(|input| input.value.number().is_none())
    {
        return Err(Lack::Numbers);
    }
    Ok(given)
}

pub fn knowledge(scenario: &Scenario, connectivity: Connectivity, needs: &[Told]) -> Result<Knowledge, Lack> {
    let mut given = Knowledge::default();
    for &what in needs {
        given.set(what, Some(told(scenario, connectivity, what)?));
    }
    Ok(given)
}

/// The algorithm that answers the same question and recovers from faults, or else one that at least recovers.
/// No election recovers, and the others elect nobody. All that recover need a clock.
pub fn ways_to_recover(scenario: &Scenario, connectivity: Connectivity, task: &Task<'_>) -> Vec<Remedy> {
    if task.function().is_joint() || scenario.has_sleep() {
        return Vec::new();
    }
    let other = if task.gives(Function::Count) && told(scenario, connectivity, Told::Leaders).is_ok() {
        Algorithm::MultisetSelfStabilizing
    } else {
        Algorithm::FrequencySelfStabilizing
    };
    vec![remedy_of_trying(scenario, connectivity, other)]
}

/// Offers another algorithm, and says so if its assumptions fail too.
pub fn remedy_of_trying(scenario: &Scenario, connectivity: Connectivity, other: Algorithm) -> Remedy {
    if hold(scenario, connectivity, other) { Remedy::Use(other) } else { Remedy::UseWithoutGuarantee(other) }
}

/// The warning, if no class ever has one agent.
pub fn about_election(scenario: &Scenario, rounds_per_level: usize) -> Result<Option<Warning>, Error> {
    let mut tree = scenario.tree().in_blocks(rounds_per_level);
    if tree.grow_past_last_split()?.first_alone.is_some() {
        return Ok(None);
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
    Ok(Some(warning))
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

/// Every assumption that is broken. Of an algorithm whose networks are not known, only faults can break one.
pub fn broken(scenario: &Scenario, connectivity: Connectivity, algorithm: &Description<'_>) -> Vec<Warning> {
    let (mut warnings, is_known) =
        (about_network(scenario, connectivity, algorithm), algorithm.needs.links.is_some());
    if is_known {
        warnings.extend(about_knowledge(scenario, connectivity, &algorithm.needs));
    }
    if let Some(fault) = scenario.faults.first()
        && !algorithm.promise.recovers
    {
        let remedies =
            if is_known { ways_to_recover(scenario, connectivity, &algorithm.task) } else { Vec::new() };
        warnings.push(Warning::NoRecovery { round: fault.round, remedies });
    }
    warnings
}

/// Whether the algorithm has its guarantee, given outdegree awareness if it needs that.
pub fn hold(scenario: &Scenario, connectivity: Connectivity, algorithm: Algorithm) -> bool {
    let description = Description::from(algorithm);
    let Description { needs, promise, .. } = &description;
    !(description.needs_clock() && scenario.has_sleep())
        && connectivity.tau.is_some_and(|tau| tau == 1 || needs.connected_rounds != ConnectedRounds::All)
        && (needs.links != Some(LinkModel::TwoWay) || scenario.network.first_arc().is_none())
        && (promise.recovers || scenario.faults.is_empty())
        && knowledge(scenario, connectivity, &needs.told).is_ok()
        && about_knowledge(scenario, connectivity, needs).is_empty()
}

/// What is wrong with the links, for this algorithm.
pub fn about_network(
    scenario: &Scenario,
    connectivity: Connectivity,
    algorithm: &Description<'_>,
) -> Vec<Warning> {
    use Algorithm::{ElectionTerminating, FrequencyDirected, MeanPushSum, MultisetDirected, MultisetOptimal};
    let (network, needs) = (&scenario.network, &algorithm.needs);
    let Some(links) = needs.links else { return Vec::new() };
    let remedies = |others: &[Algorithm]| {
        let applying = others.iter().filter(|&&other| hold(scenario, connectivity, other));
        applying.map(|&other| remedy_of_using(scenario, other)).collect()
    };
    if needs.connected_rounds == ConnectedRounds::All
        && connectivity.tau != Some(1)
        && let Some(gap) = first_gap(network, 1)
    {
        let other = if let Task::Election = algorithm.task { ElectionTerminating } else { MultisetOptimal };
        return vec![Warning::DisconnectedRound { gap, remedies: remedies(&[other]) }];
    }

    let mut warnings = Vec::new();
    let allows_one_way = links == LinkModel::OneWay
        || (links == LinkModel::Either && (scenario.outdegree_aware || needs.degrees_in_advance));
    if !allows_one_way && let Some((round, arc)) = network.first_arc() {
        let remedies = match algorithm.task {
            _ if links == LinkModel::Either => remedies(algorithm.built_in().as_slice()),
            Task::Value(Function::Mean, _) => remedies(&[MeanPushSum]),
            Task::Election | Task::Judged(_) => Vec::new(),
            _ if algorithm.promise.decides_from.is_some() => {
                remedies(&[MultisetOptimal, MultisetDirected, FrequencyDirected])
            }
            _ => remedies(&[MultisetDirected, FrequencyDirected, MultisetOptimal]),
        };
        warnings.push(Warning::OneWayLink { round, from: arc.from(), to: arc.to(), remedies });
    }
    if connectivity.tau.is_none() {
        warnings.push(Warning::NeverConnects(lasting_gap(network)));
    } else if needs.connected_rounds == ConnectedRounds::Some && rounds_per_connected_round(network).is_none()
    {
        let other =
            if scenario.has_sleep() { Algorithm::FrequencySleeping } else { Algorithm::FrequencyStabilizing };
        warnings.push(Warning::NoConnectedRound { remedies: remedies(&[other]) });
    }
    warnings
}

pub fn remedy_of_using(scenario: &Scenario, algorithm: Algorithm) -> Remedy {
    let needs = algorithm.description().needs;
    let needs_outdegrees =
        needs.outdegrees() || (scenario.network.first_arc().is_some() && !needs.degrees_in_advance);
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

/// ℓ must be exact. Unless the algorithm says otherwise, any other upper bound is as good as the truth, but slower.
fn about_knowledge(scenario: &Scenario, connectivity: Connectivity, needs: &Needs) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for &what in &*needs.told {
        let (Some(told), truth) = (scenario.knowledge.get(what), what.truth(scenario, connectivity)) else {
            continue;
        };
        let must_be_exact = what == Told::Leaders || (what == Told::MaxAgents && needs.exact_size);
        if !truth.is_some_and(|truth| if must_be_exact { truth == told } else { truth <= told }) {
            let gap = if what == Told::Tau { first_gap(&scenario.network, told as usize) } else { None };
            warnings.push(Warning::FalseKnowledge { what, told, truth, gap });
        }
    }
    warnings
}
