//! English for warnings and refusals. What is wrong is worded once, for everyone, and names no algorithm. What
//! to do about it is worded here for reports; a page offers buttons instead.

use super::warning::{Gap, Lack, Miss, Refusal, Remedy, Warning};
use crate::common::wording::{grouped, isolated, listed, plural, printable};
use crate::common::{ErrorKind, limits, prelude::*};
use crate::model::{Scenario, Told};

pub(super) fn name(scenario: &Scenario, agent: usize) -> String {
    isolated(&printable(&scenario.name(agent)))
}

impl Gap {
    /// A sentence that names the rounds and the two agents.
    pub fn describe(self, scenario: &Scenario) -> String {
        let rounds = match self.rounds {
            1 => format!("Round {} is", self.first_round),
            _ => {
                format!("Rounds {} to {} together are", self.first_round, self.first_round + self.rounds - 1)
            }
        };
        format!("{rounds} disconnected: {}.", self.no_way(scenario))
    }

    fn no_way(self, scenario: &Scenario) -> String {
        format!("nothing leads from {} to {}", name(scenario, self.from), name(scenario, self.to))
    }

    fn for_good(self, scenario: &Scenario) -> String {
        format!("from round {} on, {}", self.first_round, self.no_way(scenario))
    }
}

impl Miss {
    fn describe(self, scenario: &Scenario) -> String {
        match self {
            Self::Wrong { agent, round } => {
                format!("Wrong decision: {} decides wrongly in round {round}", name(scenario, agent))
            }
            Self::Late { agent, bound, right_from } => format!(
                "The bound is missed: {} should be right by round {bound}, but is {}",
                name(scenario, agent),
                right_from.map_or("not".to_owned(), |round| format!("only from round {round}")),
            ),
        }
    }
}

impl Warning {
    /// What is wrong, without the remedies.
    pub fn describe(&self, scenario: &Scenario) -> String {
        match *self {
            Self::OneWayLink { round, from, to, .. } => format!(
                "One-way links void the guarantee: in round {round}, the link from {} to {} is one-way.",
                name(scenario, from),
                name(scenario, to),
            ),
            Self::NeverConnects(gap) => format!(
                "The network never connects (no finite τ), so there is no guarantee. It is disconnected: {}.",
                gap.for_good(scenario),
            ),
            Self::DisconnectedRound { gap, .. } => {
                format!(
                    "There is no guarantee unless every round is strongly connected. {}",
                    gap.describe(scenario)
                )
            }
            Self::FalseKnowledge { what: Told::MaxAgents, told, truth: Some(agents), .. }
                if agents < told =>
            {
                format!(
                    "The agents are told N = {told}, but the network has {}. This algorithm needs the exact number, so there is no guarantee.",
                    plural(agents, "agent"),
                )
            }
            Self::FalseKnowledge { what, told, truth, gap } => format!(
                "The agents are told {} = {told}, but {}, so there is no guarantee.{}",
                what.symbol(),
                reality(what, truth),
                gap.map(|gap| format!(" {}", gap.describe(scenario))).unwrap_or_default(),
            ),
            Self::Missed { miss, .. } => {
                format!("{}, although every assumption holds.", miss.describe(scenario))
            }
            Self::MissedByOwn(miss) => format!("{}.", miss.describe(scenario)),
            Self::NotYetRight { round, waiting } => {
                format!(
                    "The run stops after round {round}, before {} the answer.",
                    who_has(scenario, waiting)
                )
            }
            Self::EndsTooSoon { round, waiting, .. } => {
                format!(
                    "The network ends too soon: after round {round}, before {} the answer.",
                    who_has(scenario, waiting)
                )
            }
            Self::FewerRoundsThanAsked { round, asked } => {
                format!("The network ends after round {round}, so the run stops short of round {asked}.")
            }
            Self::RoundLimit { round } => {
                format!("The run stops at the limit of {round} rounds, before the bound.")
            }
            Self::CutShort { round } => {
                format!(
                    "The run is cut short after round {round}, because with that assumption broken it takes too long."
                )
            }
            Self::NoConnectedRound { .. } => {
                "There is no guarantee, because a counting cut needs a round that is connected by itself."
                    .to_owned()
            }
            Self::NoRecovery { round, .. } => format!(
                "A fault strikes in round {round}, and this algorithm does not promise to recover, so there is no guarantee."
            ),
            Self::NobodyIsAlone { ref class, .. } => format!(
                "Nobody can be elected, because no agent is ever alone in its class. The smallest class, {}, never splits.",
                listed(class.iter().map(|&agent| name(scenario, agent)), 6),
            ),
            Self::AloneOnlyWithinBlocks { agent, round, rounds_per_block } => format!(
                "This algorithm elects nobody, although {} is alone in its class from round {round}. It treats {rounds_per_block} \
                 rounds as one, and in those blocks no agent is ever alone.",
                name(scenario, agent),
            ),
            Self::AveragingLimit { round, waiting } => format!(
                "The run stops after round {round}, before {} the answer. That is the limit of {} for agents × rounds.",
                who_has(scenario, waiting),
                grouped(limits::AVERAGES.most),
            ),
            Self::RoundingErrors { round, waiting } => format!(
                "The run stops after round {round}, before {} the answer. More rounds would not help: floating point \
                 is too coarse for this tolerance.",
                who_has(scenario, waiting),
            ),
        }
    }

    /// The same with the remedies, as a report has it.
    pub(crate) fn sentences(&self, scenario: &Scenario) -> String {
        let remedies = self.remedies();
        let algorithms = listed(remedies.iter().filter_map(|remedy| remedy.algorithm()), 4);
        let advice = match (self, remedies) {
            (_, []) => return self.describe(scenario),
            (Self::OneWayLink { .. }, [_, others @ ..]) => format!(
                "{}{algorithms} {} them.",
                if scenario.outdegree_aware { "But " } else { "With outdegree awareness, " },
                if others.is_empty() { "allows" } else { "allow" },
            ),
            (
                Self::DisconnectedRound { .. } | Self::NoConnectedRound { .. } | Self::NoRecovery { .. },
                [remedy, ..],
            ) => {
                format!("But {}.", remedy.advice(scenario))
            }
            (Self::Missed { .. }, _) => {
                format!("This is a known flaw of the printed listing, which {algorithms} repairs.")
            }
            _ => {
                let ways: Vec<String> = remedies.iter().map(|remedy| remedy.advice(scenario)).collect();
                format!("To go on, {}.", ways.join(", or "))
            }
        };
        format!("{} {advice}", self.describe(scenario))
    }
}

fn who_has(scenario: &Scenario, waiting: usize) -> String {
    match scenario.agents.len() {
        agents if agents == waiting => "any agent has".to_owned(),
        agents => format!("{waiting} of the {agents} agents {}", if waiting == 1 { "has" } else { "have" }),
    }
}

fn reality(what: Told, truth: Option<u64>) -> String {
    match (what, truth) {
        (Told::Leaders, Some(truth)) => format!("the network has {}", plural(truth, "leader")),
        (Told::MaxAgents, Some(truth)) => format!("the network has {}", plural(truth, "agent")),
        (Told::Diameter, Some(truth)) => format!("the dynamic diameter is {truth}"),
        (Told::Tau, Some(truth)) => format!("the true τ is {truth}"),
        (_, None) => format!("the network has no finite {}", what.symbol()),
    }
}

impl Lack {
    /// Goes on from the name of an algorithm.
    pub fn describe(self, scenario: &Scenario) -> String {
        match self {
            Self::Leader => "needs a leader, and there is none".to_owned(),
            Self::SingleLeader(leaders) => format!("needs exactly one leader, and there are {leaders}"),
            Self::KnowledgeOfLeaders(leaders) => format!(
                "must be told of at least one leader, but the agents are told ℓ = 0, although the network has {}",
                plural(leaders, "leader"),
            ),
            Self::FiniteValue(what, gap) => {
                let needed = if what == Told::Diameter { "the dynamic diameter d" } else { what.symbol() };
                let why = match gap {
                    Some(gap) => format!("is disconnected ({})", gap.for_good(scenario)),
                    None => "ends too soon for news to reach everyone".to_owned(),
                };
                format!(
                    "must be told {needed}, but this network {why}, so it has no finite {}",
                    what.symbol()
                )
            }
            Self::Outdegrees => "needs outdegree awareness, which is off".to_owned(),
            Self::Numbers => "needs a number as every agent's input".to_owned(),
            Self::Clock => match scenario.network.first_sleeper() {
                Some((round, agent)) => format!(
                    "needs a clock, but {} sleeps through round {round}, and so cannot count rounds",
                    name(scenario, agent)
                ),
                None => "needs a clock, but an agent of a false memory sleeps, and so cannot count rounds"
                    .to_owned(),
            },
            Self::Recovery { round } => format!(
                "cannot run with the fault in round {round}, because it needs every vista to be as old as the round"
            ),
        }
    }
}

impl Refusal {
    /// What [`RunOptions::start`](super::RunOptions::start) fails with.
    pub fn error(&self, scenario: &Scenario) -> Error {
        let mut error = Error::new(format!("{} {}", self.algorithm, self.lack.describe(scenario)));
        for remedy in &self.remedies {
            error = error.with_advice(&remedy.advice(scenario));
        }
        error.of_kind(ErrorKind::Unsuitable)
    }
}

impl Remedy {
    fn advice(self, scenario: &Scenario) -> String {
        match self {
            Self::Use(algorithm) => format!("{algorithm} does apply"),
            Self::UseWithOutdegrees(algorithm) => {
                format!("with \"outdegree_aware\": true, {algorithm} does apply")
            }
            Self::UseWithoutGuarantee(algorithm) => {
                format!("no algorithm has a guarantee here, but {algorithm} runs without one")
            }
            Self::RepeatLastRound => "repeat its last round (\"repeat\": 1, or --repeat-last)".to_owned(),
            Self::RepeatAllRounds => {
                format!("repeat all its rounds (\"repeat\": {}, or --loop)", scenario.network.rounds.len())
            }
        }
    }
}
