//! A finished run as plain data: what `history-trees run --json` prints.

use super::{Evaluation, Plan, Run, Warning, about_result, default_algorithm, remedies_for_refusal};
use crate::algorithms::Algorithm;
use crate::functions::Answer;
use crate::network::{Connectivity, ConnectivityScan};
use crate::scenario::Scenario;
use crate::{limits, prelude::*};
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
    /// A sentence for each broken assumption, for a broken promise, and for a run that was cut short.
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
    /// The round in which `multiset-terminating` learned n.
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

/// Runs an algorithm on every agent.
///
/// The default algorithm is `multiset-terminating` with a leader, or `multiset-stabilizing` if there is no
/// finite τ, and `frequency-stabilizing` without a leader. By default a finite network runs to its end, and an
/// endless one until no output can change, at most to the bound. If the bound is missed, it runs as long again.
///
/// # Errors
///
/// If the agents must be told something that does not exist, or the run would pass a limit.
pub fn report(
    scenario: &Scenario,
    algorithm: Option<Algorithm>,
    rounds: Option<usize>,
) -> Result<Report, Error> {
    Report::watching(scenario, RunOptions::new(algorithm, rounds), |_, _| {}).map(|(report, _)| report)
}

#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct RunOptions {
    pub algorithm: Option<Algorithm>,
    pub rounds: Option<usize>,
    pub evaluation: Evaluation,
}

#[doc(hidden)]
impl RunOptions {
    pub fn new(algorithm: Option<Algorithm>, rounds: Option<usize>) -> Self {
        Self { algorithm, rounds, ..Self::default() }
    }
}

impl Run {
    /// Plans a run, or refuses it with advice.
    pub fn start(
        scenario: &Scenario,
        connectivity: Connectivity,
        algorithm: Algorithm,
        evaluation: Evaluation,
    ) -> Result<Self, Error> {
        let plan = Plan::new(scenario, connectivity, algorithm).map_err(|refusal| {
            refusal.error(scenario, &remedies_for_refusal(scenario, connectivity, refusal))
        })?;
        Ok(Self::new(Plan { evaluation, ..plan }, &scenario.tree()))
    }
}

impl Report {
    /// Like [`report`], but tells `progress` each round reached and the last one planned.
    #[doc(hidden)]
    pub fn watching(
        scenario: &Scenario,
        options: RunOptions,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<(Self, Run), Error> {
        let mut tree = scenario.tree();
        limits::ROUNDS.check_len(options.rounds.unwrap_or(0))?;
        let fixed = options.rounds.into_iter().chain(scenario.network.last_round()).min();
        tree.check_height(fixed.unwrap_or(0))?;
        let scan = ConnectivityScan::new(scenario.network.clone());
        let has_tau = scan.so_far().tau.is_some();
        let algorithm = options.algorithm.unwrap_or_else(|| default_algorithm(scenario, || has_tau));
        // Finding d can take long, so a run that is sure to be too large is refused first.
        if let (None, Ok(plan)) = (fixed, Plan::new(scenario, scan.so_far(), algorithm)) {
            tree.check_height(plan.earliest_end(scenario.agents.len()))?;
        }
        let connectivity = scan.finish()?;
        let mut run = Run::start(scenario, connectivity, algorithm, options.evaluation)?;
        while if let Some(last) = fixed { run.advance(last)? } else { run.advance_to_end(0)? } {
            progress(run.computed_through().unwrap_or(0), fixed.unwrap_or(run.horizon()));
        }
        let rounds = fixed.unwrap_or(run.natural_end());
        if run.tree().rounds_per_level() == 1 {
            tree = run.tree().clone();
        }
        tree.grow_to(rounds)?;

        let plan = run.plan();
        let cut_short = match options.rounds {
            Some(asked) => (asked > rounds).then_some(Warning::FewerRoundsThanAsked { round: rounds, asked }),
            None => (fixed.is_none() && !run.is_settled() && plan.bound > Some(rounds as u64))
                .then_some(Warning::RoundLimit { round: rounds }),
        };
        let result = about_result(&run);
        let missed =
            if let Some(Warning::Missed { miss, .. }) = result { Some(miss.name().to_owned()) } else { None };
        let warnings = plan.warnings.iter().chain(&cut_short).chain(&result);
        let warnings = warnings.map(|warning| warning.sentences(scenario)).collect();
        let outputs = run.timelines().iter().enumerate().map(|(agent, timeline)| AgentReport {
            agent: scenario.name(agent),
            correct_from: timeline.correct_from(&plan.truth),
            counted_at: timeline.counted.map(|counted| counted.0),
            decided_at: timeline.decided_at,
            changes: timeline
                .changes
                .iter()
                .map(|(round, tally)| ChangeReport::new(*round, tally.clone().into()))
                .collect(),
        });
        let report = Self {
            algorithm: plan.algorithm.to_string(),
            function: None,
            agents: scenario.agents.len(),
            leaders: scenario.leaders(),
            tau: connectivity.tau,
            diameter: connectivity.diameter,
            rounds,
            bound: plan.bound,
            level_sizes: (0..=rounds).map(|level| tree.width(level)).collect(),
            warnings,
            missed,
            outputs: outputs.collect(),
        };
        Ok((report, run))
    }
}

impl ChangeReport {
    pub(crate) fn new(round: usize, exact: Answer) -> Self {
        let (entries, answer) = match &exact {
            Answer::Tally(tally) => (tally.entries(), None),
            Answer::Value(value) => (&[][..], Some(value.to_string())),
        };
        let value = entries.iter().map(|(input, amount)| EntryReport {
            leader: input.leader,
            input: input.value.to_string(),
            amount: amount.to_string(),
        });
        Self { round, value: value.collect(), answer, exact }
    }
}
