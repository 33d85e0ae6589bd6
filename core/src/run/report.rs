//! A finished run as plain data: what `history-trees run --json` prints.

use super::{Plan, Run};
use crate::input::Tally;
use crate::network::Facts;
use crate::{Algorithm, Scenario, limits, prelude::*};
use serde::Serialize;

/// Every agent's outputs. What does not exist or has not happened is `None`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    pub algorithm: String,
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
    pub warnings: Vec<String>,
    pub outputs: Vec<AgentReport>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AgentReport {
    pub agent: String,
    /// The round from which the output is the truth to the end of the run.
    pub correct_from: Option<usize>,
    /// The round in which `multiset-terminating` learned n.
    pub counted_at: Option<usize>,
    /// The round in which a terminating algorithm committed to its output.
    pub decided_at: Option<usize>,
    pub changes: Vec<ChangeReport>,
}

/// A round in which an agent's output changed, and the new output.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ChangeReport {
    pub round: usize,
    pub value: Vec<EntryReport>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct EntryReport {
    pub leader: bool,
    pub input: String,
    /// An exact count or share, such as `5` or `5/6`.
    pub amount: String,
}

/// Runs an algorithm on every agent.
///
/// The default algorithm is `multiset-terminating` with a leader and `frequency-stabilizing` without. By
/// default a finite network runs to its end, and an endless one until no output can change, at most to the
/// bound.
///
/// # Errors
///
/// If the agents must be told something that does not exist, or the run would pass a limit.
pub fn report(
    scenario: &Scenario,
    algorithm: Option<Algorithm>,
    rounds: Option<usize>,
) -> Result<Report, Error> {
    Report::watching(scenario, algorithm, rounds, |_, _| {}).map(|(report, _)| report)
}

impl Report {
    /// Like [`report`], but tells `progress` each round reached and the last one planned.
    #[doc(hidden)]
    pub fn watching(
        scenario: &Scenario,
        algorithm: Option<Algorithm>,
        asked: Option<usize>,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<(Self, Run), Error> {
        let mut tree = scenario.tree();
        let end = scenario.network.last_round();
        limits::ROUNDS.check_len(asked.unwrap_or(0))?;
        let fixed = asked.into_iter().chain(end).min();
        tree.check_height(fixed.unwrap_or(0))?;
        let facts = Facts::of(&scenario.network)?;
        let plan =
            Plan::new(scenario, facts, algorithm.unwrap_or(Algorithm::default_for(scenario.leaders())))?;
        let last = fixed.unwrap_or(plan.horizon);
        let mut run = Run::new(plan, &tree);
        while run.advance(last)? {
            progress(run.level * run.tree.rounds_per_level(), last);
        }
        let rounds = fixed.unwrap_or(run.natural_end());
        if run.tree.rounds_per_level() == 1 {
            tree = run.tree.clone();
        }
        tree.grow_to(rounds)?;

        let plan = run.plan();
        let mut warnings: Vec<String> = plan.warnings.iter().map(|warning| warning.text.clone()).collect();
        if let Some(asked) = asked.filter(|&asked| asked > rounds) {
            warnings.push(format!(
                "The network ends after round {rounds}, so the run stops short of round {asked}."
            ));
        } else if fixed.is_none()
            && !run.is_settled()
            && plan.bound.is_some_and(|bound| bound > rounds as u64)
        {
            warnings.push(format!("The run stops at the limit of {rounds} rounds, before the bound."));
        }
        let outputs = run.timelines().iter().enumerate().map(|(agent, timeline)| AgentReport {
            agent: scenario.name(agent),
            correct_from: timeline.correct_from(&plan.truth),
            counted_at: timeline.counted.map(|counted| counted.0),
            decided_at: timeline.decided_at,
            changes: timeline.changes.iter().map(|(round, tally)| change(*round, tally)).collect(),
        });
        let report = Self {
            algorithm: plan.algorithm.to_string(),
            agents: scenario.agents.len(),
            leaders: scenario.leaders(),
            tau: facts.tau,
            diameter: facts.diameter,
            rounds,
            bound: plan.bound,
            level_sizes: (0..=rounds).map(|level| tree.width(level)).collect(),
            warnings,
            outputs: outputs.collect(),
        };
        Ok((report, run))
    }
}

fn change(round: usize, tally: &Tally) -> ChangeReport {
    let value = tally.entries().iter().map(|(input, amount)| EntryReport {
        leader: input.leader,
        input: input.value.to_string(),
        amount: amount.to_string(),
    });
    ChangeReport { round, value: value.collect() }
}
