//! A finished run as plain data: what `history-trees run --json` prints.

use super::runner::Run;
use crate::common::prelude::*;
use crate::model::Answer;
use serde::Serialize;

/// Every agent's outputs. What does not exist or has not happened is `None`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The algorithm's name.
    pub algorithm: String,
    /// The function that your own algorithm was judged by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub function: Option<String>,
    /// The true n.
    pub agents: usize,
    /// The true ℓ.
    pub leaders: usize,
    /// The true dynamic disconnectivity τ.
    pub tau: Option<usize>,
    /// The true dynamic diameter d.
    pub diameter: Option<usize>,
    /// The last round run.
    pub rounds: usize,
    /// The round by which the paper guarantees every output, if its assumptions hold.
    pub bound: Option<u64>,
    /// The nodes in each level of the ordinary history tree, from L0 to the last round run.
    pub level_sizes: Vec<usize>,
    /// The largest message of those rounds, in bits. It is unknown only for Rust agents that do not measure theirs.
    pub message_bits: Option<u64>,
    /// A sentence for each of [`Run::warnings`].
    pub warnings: Vec<String>,
    /// How the algorithm broke its promise although every assumption holds: `late` or `wrong`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missed: Option<String>,
    /// One for each agent, in order.
    pub outputs: Vec<AgentReport>,
}

/// One agent's outputs over a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AgentReport {
    /// The agent's name.
    pub agent: String,
    /// The round from which the output is the truth to the end of the run.
    pub correct_from: Option<usize>,
    /// The round in which a count that stops became sure of n.
    pub counted_at: Option<usize>,
    /// The round in which a terminating algorithm committed to its output.
    pub decided_at: Option<usize>,
    /// Each round in which its output changed.
    pub changes: Vec<ChangeReport>,
}

/// A round in which an agent's output changed, and the new output.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ChangeReport {
    /// The round at whose end it changed.
    pub round: usize,
    /// The count or share of each input, as text. It is empty where the output is a single value.
    pub value: Vec<EntryReport>,
    /// The single value, as text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    /// The same output in exact numbers.
    #[serde(skip)]
    pub exact: Answer,
}

/// One input, and how much of the network an agent takes to hold it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct EntryReport {
    /// Whether it is a leader's input.
    pub leader: bool,
    /// Its value.
    pub input: String,
    /// An exact count or share, such as `5` or `5/6`.
    pub amount: String,
}

impl Run<'_> {
    /// Finishes the run, and gives it as plain data.
    ///
    /// # Errors
    ///
    /// As for [`Self::advance`].
    pub fn report(&mut self) -> Result<Report, Error> {
        self.finish()?;
        let rounds = self.last_round();
        self.grow_tree_to(rounds / self.tree().rounds_per_level())?;
        let scenario = self.scenario();
        let mut tree =
            if self.tree().rounds_per_level() == 1 { self.tree().clone() } else { scenario.tree() };
        tree.grow_to(rounds)?;

        let mut outputs = Vec::new();
        let timelines = self.timelines_through(rounds);
        let right_from = self.plan.goal.right_from(&timelines);
        for (agent, timeline) in timelines.into_iter().enumerate() {
            outputs.push(AgentReport {
                agent: scenario.name(agent),
                correct_from: right_from[agent],
                counted_at: timeline.counted_at(),
                decided_at: timeline.decided_at(),
                changes: timeline.changes().map(ChangeReport::new).collect(),
            });
        }
        let algorithm = &self.plan.algorithm;
        // A proved algorithm's name says what it computes.
        let names_function = !algorithm.is_proved();
        Ok(Report {
            algorithm: algorithm.name.clone(),
            function: names_function.then(|| algorithm.task.function().to_string()),
            agents: scenario.agent_count(),
            leaders: scenario.leaders(),
            tau: self.connectivity.tau,
            diameter: self.connectivity.diameter,
            rounds,
            bound: self.bound(),
            level_sizes: (0..=rounds).map(|level| tree.width(level)).collect(),
            message_bits: self.largest_message(rounds).map(|size| size.bits),
            warnings: self.warnings().iter().map(|warning| warning.sentences(scenario)).collect(),
            missed: self.miss().map(|miss| miss.name().to_owned()),
            outputs,
        })
    }
}

impl ChangeReport {
    fn new((round, exact): (usize, &Answer)) -> Self {
        let (entries, answer) = match exact {
            Answer::Tally(tally) => (tally.entries(), None),
            Answer::Value(_) | Answer::Claim(_) => (&[][..], Some(exact.to_string())),
        };
        let value = entries.iter().map(|(input, amount)| EntryReport {
            leader: input.leader,
            input: input.value.to_string(),
            amount: amount.to_string(),
        });
        Self { round, value: value.collect(), answer, exact: exact.clone() }
    }
}
