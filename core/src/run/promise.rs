//! Holds a run's outputs against the truth and the bound.

use super::plan::Plan;
use super::{Miss, Remedy, Warning, advice};
use crate::algorithms::Algorithm;
use crate::outputs::{Timeline, Truth};
use crate::scenario::Scenario;

pub fn first_wrong_decision(timelines: &[Timeline], truth: &Truth) -> Option<Miss> {
    let mut first: Option<Miss> = None;
    for (agent, timeline) in timelines.iter().enumerate() {
        if let Some(round) = round_of_wrong_decision(timeline, truth, timelines.len())
            && first.is_none_or(|miss| round < miss.round())
        {
            first = Some(Miss::Wrong { agent, round });
        }
    }
    first
}

fn round_of_wrong_decision(timeline: &Timeline, truth: &Truth, agents: usize) -> Option<usize> {
    if timeline.count.is_some_and(|count| count != agents as u64) {
        return timeline.counted_at;
    }
    let round = timeline.decided_at?;
    truth.right_from(timeline).is_none().then_some(round)
}

pub fn first_late_agent(timelines: &[Timeline], truth: &Truth, bound: usize) -> Option<Miss> {
    for (agent, timeline) in timelines.iter().enumerate() {
        let right_from = truth.right_from(timeline);
        if right_from.is_none_or(|round| round > bound) {
            return Some(Miss::Late { agent, bound, right_from });
        }
    }
    None
}

pub fn about_miss(plan: &Plan, miss: Miss) -> Warning {
    match plan.algorithm {
        Some(algorithm) => {
            Warning::Missed { miss, remedies: algorithm.repaired_by().map(Remedy::Use).into_iter().collect() }
        }
        None => Warning::MissedByOwn(miss),
    }
}

/// Says so if the run ends in this round while some agents are still waiting for the answer.
pub fn about_end(plan: &Plan, scenario: &Scenario, timelines: &[Timeline], round: usize) -> Option<Warning> {
    let network_ends = scenario.last_round() == Some(round);
    if plan.algorithm.is_some() && !network_ends {
        return None;
    }
    let is_waiting = |timeline: &&Timeline| {
        if plan.algorithm.is_some_and(Algorithm::terminates) {
            return timeline.decided_at.is_none();
        }
        // With a broken assumption more rounds might not help, and it has its own warning.
        plan.broken_assumptions.is_empty() && plan.truth.right_from(timeline).is_none()
    };
    match timelines.iter().filter(is_waiting).count() {
        0 => None,
        waiting if network_ends => {
            Some(Warning::EndsTooSoon { round, waiting, remedies: advice::ways_to_repeat(&scenario.network) })
        }
        waiting => Some(Warning::NotYetRight { round, waiting }),
    }
}
