//! Holds a scenario against an algorithm's assumptions, before it runs.

use crate::algorithms::{Algorithm, Program};
use crate::input::Tally;
use crate::network::Facts;
use crate::network::connectivity::{first_gap, separated_pair};
use crate::scenario::{Scenario, Told};
use crate::{
    limits,
    prelude::*,
    wording::{plural, printable},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub algorithm: Algorithm,
    pub program: Program,
    /// What every agent should come to output.
    pub truth: Tally,
    /// Table 1's bound. There is none where an assumption is broken.
    pub bound: Option<u64>,
    /// The furthest that a run goes unless asked: a finite network's end, or else the bound.
    pub horizon: usize,
    pub warnings: Vec<Warning>,
}

/// A broken assumption.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub text: String,
    /// Whether the algorithms for one-way links would mend it.
    pub one_way: bool,
    /// A round and two agents that show it.
    pub witness: Option<(usize, [usize; 2])>,
}

/// Something that the agents must be told does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal {
    pub algorithm: Algorithm,
    /// `None` stands for the agents' outdegrees.
    pub missing: Option<Told>,
    /// An algorithm that does apply.
    pub instead: Algorithm,
}

impl Refusal {
    pub fn reason(self) -> &'static str {
        match self.missing {
            Some(Told::Leaders) => "needs a leader, and there is none",
            Some(Told::Diameter) => "must be told the dynamic diameter d, and this network has no finite d",
            Some(Told::Tau | Told::MaxAgents) => "must be told τ, and this network has no finite τ",
            None => "needs outdegree awareness (outdegree_aware), which is off",
        }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::new(format!("{} {}; {} does apply", refusal.algorithm, refusal.reason(), refusal.instead))
    }
}

impl Told {
    pub fn truth(self, scenario: &Scenario, facts: Facts) -> Option<u64> {
        let truth = match self {
            Self::Leaders => Some(scenario.leaders()),
            Self::Tau => facts.tau,
            Self::MaxAgents => Some(scenario.agents.len()),
            Self::Diameter => facts.diameter,
        };
        truth.map(|value| value as u64)
    }

    pub fn value(self, scenario: &Scenario, facts: Facts) -> Option<u64> {
        scenario.knowledge.get(self).or_else(|| self.truth(scenario, facts))
    }
}

impl Plan {
    pub fn new(scenario: &Scenario, facts: Facts, algorithm: Algorithm) -> Result<Self, Refusal> {
        let told = |what: Told| what.value(scenario, facts);
        let refusal = |missing: Option<Told>| {
            let instead = match (
                algorithm.counts() && missing != Some(Told::Leaders),
                algorithm.is_directed() && scenario.outdegree_aware,
            ) {
                (true, _) => Algorithm::MultisetStabilizing,
                (false, true) => Algorithm::FrequencyDirected,
                (false, false) => Algorithm::FrequencyStabilizing,
            };
            Refusal { algorithm, missing, instead }
        };
        let program = Program::new(algorithm, told).map_err(|missing| refusal(Some(missing)))?;
        if algorithm.is_directed() && !scenario.outdegree_aware {
            return Err(refusal(None));
        }
        let mut warnings = Warning::about_network(scenario, facts, algorithm);
        warnings.extend(
            algorithm.needs().iter().filter_map(|&what| Warning::about_knowledge(scenario, facts, what)),
        );

        let (network, n) = (&scenario.network, scenario.agents.len() as u64);
        // An upper bound on τ, N or d is as good as the truth, but slower.
        let tau = if algorithm.needs().contains(&Told::Tau) {
            told(Told::Tau)
        } else {
            Told::Tau.truth(scenario, facts)
        };
        let bound = tau.filter(|_| warnings.is_empty()).map(|tau| match program {
            Program::Frequencies | Program::Multiset { .. } | Program::Directed { .. } => tau * (2 * n - 2),
            Program::CertifiedFrequencies { spread } => tau * (n - 1) + spread,
            Program::CertifiedMultiset { leaders, .. } => {
                let leaders = u64::from(leaders);
                tau * ((leaders * leaders + leaders + 1) * (n - 1) + 1)
            }
        });
        let pace = tau.filter(|_| !algorithm.is_directed()).unwrap_or(1);
        let unbounded = || (network.rounds.len() as u64 + 4 * n * pace).max(100);
        let endless = || bound.unwrap_or_else(unbounded).min(limits::ROUNDS.most) as usize;
        let truth = if algorithm.counts() { scenario.multiset() } else { scenario.multiset().shares() };
        Ok(Self {
            algorithm,
            program,
            truth,
            bound,
            horizon: network.last_round().unwrap_or_else(endless),
            warnings,
        })
    }
}

impl Warning {
    /// The paper assumes two-way links and a finite τ. The algorithms for one-way links assume τ = 1.
    pub fn about_network(scenario: &Scenario, facts: Facts, algorithm: Algorithm) -> Vec<Self> {
        if algorithm.is_directed() {
            let gap = Self::about_gap(scenario, 1).map(|gap| Self {
                text: format!("There is no guarantee unless every round is strongly connected. {}", gap.text),
                ..gap
            });
            if gap.is_some() || facts.tau.is_some() {
                return gap.into_iter().collect();
            }
        }
        let network = &scenario.network;
        let one_way = network.first_arc().map(|(round, arc)| Self {
            text: format!(
                "One-way links void the guarantee: in round {round}, the link from {} to {} is one-way. With outdegree awareness, {} and {} allow them.",
                printable(&scenario.name(arc.from())),
                printable(&scenario.name(arc.to())), Algorithm::MultisetDirected, Algorithm::FrequencyDirected,
            ),
            witness: Some((round, [arc.from(), arc.to()])), one_way: true,
        });
        let apart = facts.tau.is_none().then(|| {
            let lasting = if network.repeat > 0 { network.rounds.len() - network.repeat } else { 0 };
            let rounds = network.window(lasting, network.rounds.len() - lasting);
            let (from, to) = separated_pair(network.agents, rounds).unwrap_or_default();
            let text = format!(
                "The network never connects (no finite τ), so there is no guarantee: from round {} on, nothing \
                 leads from {} to {}.",
                lasting + 1,
                printable(&scenario.name(from)),
                printable(&scenario.name(to)),
            );
            Self { text, one_way: false, witness: Some((lasting + 1, [from, to])) }
        });
        one_way.into_iter().chain(apart).collect()
    }

    /// Names the first `length` consecutive rounds that together leave the network disconnected.
    pub fn about_gap(scenario: &Scenario, length: usize) -> Option<Self> {
        let network = &scenario.network;
        let first = first_gap(network, length)?;
        let (from, to) =
            separated_pair(network.agents, network.window(first - 1, length.min(network.rounds.len())))?;
        let rounds = match length {
            1 => format!("Round {first} is"),
            _ => format!("Rounds {first} to {} together are", first + length - 1),
        };
        let [source, target] = [from, to].map(|agent| printable(&scenario.name(agent)));
        let text = format!("{rounds} disconnected: nothing leads from {source} to {target}.");
        Some(Self { text, one_way: false, witness: Some((first, [from, to])) })
    }

    fn about_knowledge(scenario: &Scenario, facts: Facts, what: Told) -> Option<Self> {
        let (told, truth) = (scenario.knowledge.get(what)?, what.truth(scenario, facts));
        let reality = match (what, truth) {
            (Told::Leaders, Some(truth)) if truth != told => {
                format!("the network has {}", plural(truth, "leader"))
            }
            (_, Some(truth)) if truth <= told => return None,
            (Told::MaxAgents, Some(truth)) => format!("the network has {}", plural(truth, "agent")),
            (Told::Diameter, Some(truth)) => format!("the dynamic diameter is {truth}"),
            (_, Some(truth)) => format!("the true τ is {truth}"),
            (_, None) => format!("the network has no finite {}", what.symbol()),
        };
        let text = format!(
            "The agents are told {} = {told}, but {reality}, so there is no guarantee.",
            what.symbol()
        );
        Some(match (what == Told::Tau).then(|| Self::about_gap(scenario, told as usize)).flatten() {
            Some(gap) => Self { text: format!("{text} {}", gap.text), ..gap },
            None => Self { text, one_way: false, witness: None },
        })
    }
}
