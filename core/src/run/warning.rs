//! Why a run is refused or cannot be trusted, and what would help. These are values; `sentences` has words for them.

// Each value's description explains its fields. Agents count from 0.
#![allow(missing_docs)]

use crate::algorithms::Algorithm;
use crate::common::prelude::*;
use crate::model::Told;

/// Consecutive rounds in which, even taken together, nothing leads from one agent to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    pub first_round: usize,
    pub rounds: usize,
    pub from: usize,
    pub to: usize,
}

/// A broken promise: the assumptions hold, and yet an agent fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// The agent is not right from the bound on. It may be from a later round.
    Late { agent: usize, bound: usize, right_from: Option<usize> },
    /// The agent committed to a wrong answer in this round.
    Wrong { agent: usize, round: usize },
}

/// Why a run's outputs cannot be trusted, or are not complete.
///
/// ```
/// # use history_trees_core::{Algorithm, RunOptions, Scenario, Told, Warning};
/// let misled = Scenario::builder(2).leader(0).round([(0, 1)]).repeat(1).tell(Told::Leaders, 2).build()?;
/// let run = RunOptions::new().start(&misled, Algorithm::MultisetStabilizing)?;
/// assert!(matches!(run.warnings()[..], [Warning::FalseKnowledge { told: 2, truth: Some(1), .. }]));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// The first one-way link, where the algorithm needs two-way links.
    OneWayLink { round: usize, from: usize, to: usize, remedies: Vec<Remedy> },
    /// There is no finite τ. The gap lasts to the end of the network, or for ever.
    NeverConnects(Gap),
    /// An algorithm for one-way links needs every round to be strongly connected.
    DisconnectedRound { gap: Gap, remedies: Vec<Remedy> },
    /// `frequency-finite-state` needs rounds that are connected by themselves to keep coming, and they do not.
    NoConnectedRound { remedies: Vec<Remedy> },
    /// The agents are told something false. A gap shows that τ is larger.
    FalseKnowledge { what: Told, told: u64, truth: Option<u64>, gap: Option<Gap> },
    /// A built-in algorithm breaks its promise.
    Missed { miss: Miss, remedies: Vec<Remedy> },
    /// The same by the user's own algorithm, whose assumptions are not known.
    MissedByOwn(Miss),
    /// An algorithm without a bound is stopped in this round, while so many agents are not right.
    NotYetRight { round: usize, waiting: usize },
    /// A finite network ends in this round, while so many agents are not yet right or have not decided.
    EndsTooSoon { round: usize, waiting: usize, remedies: Vec<Remedy> },
    /// The run was asked for more rounds than the network has.
    FewerRoundsThanAsked { round: usize, asked: usize },
    /// The run stops at the limit on rounds, before the bound.
    RoundLimit { round: usize },
    /// With an assumption broken, the rounds after this one would take too long. The other warnings say which.
    CutShort { round: usize },
    /// A fault strikes in this round, and the algorithm does not promise to recover.
    NoRecovery { round: usize, remedies: Vec<Remedy> },
    /// No agent is ever alone in its class, so none can be elected. These agents are the smallest class, from this round on.
    NobodyIsAlone { round: usize, class: Vec<usize> },
    /// This agent is alone in its class from this round on, but not in the tree of blocks that the algorithm reads.
    AloneOnlyWithinBlocks { agent: usize, round: usize, rounds_per_block: usize },
    /// Averaging stops at the limit on agents × rounds, while so many agents are still on their way to the mean.
    AveragingLimit { round: usize, waiting: usize },
    /// So many agents are not within the tolerance, and floating point can bring them no closer.
    RoundingErrors { round: usize, waiting: usize },
}

/// Something that the agents must have, and lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lack {
    /// The network has no leader.
    Leader,
    /// There are so many leaders, and the algorithm is for one.
    SingleLeader(usize),
    /// There are so many leaders, but the agents are told of none.
    KnowledgeOfLeaders(usize),
    /// The network has no finite τ or d to tell them. The gap shows a disconnected network.
    FiniteValue(Told, Option<Gap>),
    /// The agents do not know their outdegrees.
    Outdegrees,
    /// Some input is text, and the algorithm computes with its inputs.
    Numbers,
    /// A fault in this round leaves a vista of another height than the round's, for which the algorithm is not defined.
    Recovery { round: usize },
    /// The algorithm counts rounds, which an agent that sleeps cannot do.
    Clock,
}

/// An algorithm cannot run at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    pub algorithm: Algorithm,
    pub lack: Lack,
    pub remedies: Vec<Remedy>,
    /// What else is wrong with the links, for this algorithm.
    pub warnings: Vec<Warning>,
}

/// A change that has been checked to help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// All of this algorithm's assumptions hold.
    Use(Algorithm),
    /// They hold once the agents are outdegree-aware.
    UseWithOutdegrees(Algorithm),
    /// No algorithm's assumptions hold, but this one runs.
    UseWithoutGuarantee(Algorithm),
    /// Repeating the last round for ever keeps the network connected.
    RepeatLastRound,
    /// So does repeating all of them.
    RepeatAllRounds,
}

impl Warning {
    /// The changes that would help.
    pub fn remedies(&self) -> &[Remedy] {
        match self {
            Self::OneWayLink { remedies, .. }
            | Self::DisconnectedRound { remedies, .. }
            | Self::Missed { remedies, .. }
            | Self::NoConnectedRound { remedies }
            | Self::NoRecovery { remedies, .. }
            | Self::EndsTooSoon { remedies, .. } => remedies,
            _ => &[],
        }
    }

    /// Whether no number of rounds would reach the goal.
    pub(crate) fn makes_goal_impossible(&self) -> bool {
        matches!(self, Self::NobodyIsAlone { .. } | Self::AloneOnlyWithinBlocks { .. })
    }

    /// A round and the agents that show it.
    pub fn witness(&self) -> Option<(usize, Vec<usize>)> {
        match *self {
            Self::OneWayLink { round, from, to, .. } => Some((round, vec![from, to])),
            Self::NobodyIsAlone { round, ref class } => Some((round, class.clone())),
            Self::AloneOnlyWithinBlocks { agent, round, .. } => Some((round, vec![agent])),
            Self::NeverConnects(gap)
            | Self::DisconnectedRound { gap, .. }
            | Self::FalseKnowledge { gap: Some(gap), .. } => Some(gap.witness()),
            Self::Missed { miss, .. } | Self::MissedByOwn(miss) => Some((miss.round(), vec![miss.agent()])),
            _ => None,
        }
    }
}

impl Miss {
    /// The agent that fails.
    pub fn agent(self) -> usize {
        let (Self::Late { agent, .. } | Self::Wrong { agent, .. }) = self;
        agent
    }

    /// The round of the wrong decision, or the bound.
    pub fn round(self) -> usize {
        let (Self::Late { bound: round, .. } | Self::Wrong { round, .. }) = self;
        round
    }

    /// As a report has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Late { .. } => "late",
            Self::Wrong { .. } => "wrong",
        }
    }
}

impl Remedy {
    /// The algorithm to use instead, if that is the remedy.
    pub fn algorithm(self) -> Option<Algorithm> {
        match self {
            Self::Use(algorithm)
            | Self::UseWithOutdegrees(algorithm)
            | Self::UseWithoutGuarantee(algorithm) => Some(algorithm),
            Self::RepeatLastRound | Self::RepeatAllRounds => None,
        }
    }
}

impl Gap {
    /// Its first round, and the two agents.
    pub fn witness(self) -> (usize, Vec<usize>) {
        (self.first_round, vec![self.from, self.to])
    }
}
