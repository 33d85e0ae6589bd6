//! Holds a run's outputs against its goal and its bound. `right_from` is each agent's, as the goal gives it.

use super::advice;
use super::ending::Ending;
use super::plan::Plan;
use super::warning::{Miss, Remedy, Warning};
use crate::algorithms::Description;
use crate::outputs::{Timeline, Truth};

/// `wrong_from` has, for each agent, the round of its wrong decision.
pub fn first_wrong_decision(wrong_from: &[Option<usize>]) -> Option<Miss> {
    let wrong = wrong_from
        .iter()
        .enumerate()
        .filter_map(|(agent, &round)| Some(Miss::Wrong { agent, round: round? }));
    wrong.min_by_key(|miss| miss.round())
}

pub fn first_late_agent(right_from: &[Option<usize>], bound: usize) -> Option<Miss> {
    for (agent, &right_from) in right_from.iter().enumerate() {
        if right_from.is_none_or(|round| round > bound) {
            return Some(Miss::Late { agent, bound, right_from });
        }
    }
    None
}

pub fn about_miss(algorithm: &Description<'_>, miss: Miss) -> Warning {
    let Some(built_in) = algorithm.built_in() else { return Warning::MissedByOwn(miss) };
    Warning::Missed { miss, remedies: built_in.repaired_by().map(Remedy::Use).into_iter().collect() }
}

/// Says so if the run ends in this round while some agents are still waiting for the answer.
pub fn about_end(plan: &Plan<'_>, timelines: &[Timeline], round: usize) -> Option<Warning> {
    let (scenario, promise) = (&plan.setup.scenario, &plan.algorithm.promise);
    let network_ends = scenario.last_round() == Some(round);
    if plan.is_impossible() || (plan.algorithm.is_proved() && !network_ends) {
        return None;
    }
    let waiting = if promise.decides_from.is_some() {
        timelines.iter().filter(|timeline| !timeline.latest().decided).count()
    } else if plan.broken_assumptions.is_empty() {
        plan.goal.right_from(timelines).iter().filter(|round| round.is_none()).count()
    } else {
        // More rounds might not help, and the broken assumption has its own warning.
        0
    };
    if waiting == 0 {
        None
    } else if promise.converges && is_stuck_at_rounding(&plan.truth, timelines, round) {
        Some(Warning::RoundingErrors { round, waiting })
    } else if network_ends {
        Some(Warning::EndsTooSoon { round, waiting, remedies: advice::ways_to_repeat(&scenario.network) })
    } else if plan.until.ending == Ending::AveragingLimit {
        Some(Warning::AveragingLimit { round, waiting })
    } else {
        Some(Warning::NotYetRight { round, waiting })
    }
}

/// Whether the estimates are as near as floats of the inputs' size get, and have stopped coming nearer.
fn is_stuck_at_rounding(truth: &Truth, timelines: &[Timeline], round: usize) -> bool {
    // A float has 16 digits, and the errors of many rounds add up.
    const ROUNDING: f64 = 1e-11;
    let largest_error = |round: usize| {
        let errors =
            timelines.iter().filter_map(|timeline| truth.error_of(timeline.at(round).output.as_ref()?));
        errors.fold(0.0, f64::max)
    };
    let (earlier, last) = (largest_error(round - round.div_ceil(10)), largest_error(round));
    last <= ROUNDING && earlier <= 2.0 * last
}
