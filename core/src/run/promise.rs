//! Holds a run's outputs against the truth and the bound.

use super::{Miss, Remedy, Run, Timeline, Warning, advice};
use crate::number::whole;

/// The first wrong decision, or else the first agent that is not right by the bound, in the rounds computed so
/// far. Where an assumption is broken, nothing is promised.
pub fn first_miss(run: &Run) -> Option<Miss> {
    let (truth, bound) = (&run.plan().truth, run.plan().bound?);
    let agents = truth.total();
    let wrong_decision = |timeline: &Timeline| {
        let miscounted =
            timeline.counted.filter(|&(_, count)| whole(count) != agents).map(|(round, _)| round);
        miscounted.or(timeline.decided_at.filter(|_| timeline.correct_from(truth).is_none()))
    };
    let timelines = || run.timelines().iter().enumerate();
    let first_wrong =
        timelines().filter_map(|(agent, timeline)| Some((wrong_decision(timeline)?, agent))).min();
    if let Some((round, agent)) = first_wrong {
        return Some(Miss::Wrong { agent, round });
    }
    let exists = |&round: &usize| run.tree().network().last_round().is_none_or(|last| round <= last);
    let bound = usize::try_from(bound).ok().filter(|bound| exists(bound) && run.knows(*bound))?;
    timelines().find_map(|(agent, timeline)| {
        let right_from = timeline.correct_from(truth);
        right_from.is_none_or(|round| round > bound).then_some(Miss::Late { agent, bound, right_from })
    })
}

/// What there is to say about the outputs so far: a broken promise, or a network that ends too soon.
pub fn about_result(run: &Run) -> Option<Warning> {
    let plan = run.plan();
    if let Some(miss) = first_miss(run) {
        let remedies = plan.algorithm.description().repaired_by.map(Remedy::Use).into_iter().collect();
        return Some(Warning::Missed { miss, remedies });
    }
    let network = run.tree().network();
    let round = network.last_round().filter(|&last| run.knows(last))?;
    let is_waiting = |timeline: &&Timeline| match plan.bound {
        _ if plan.algorithm.terminates() => timeline.decided_at.is_none(),
        Some(_) => timeline.correct_from(&plan.truth).is_none(),
        // More rounds might not help, and the broken assumption has its own warning.
        None => false,
    };
    let waiting = run.timelines().iter().filter(is_waiting).count();
    (waiting > 0).then(|| Warning::EndsTooSoon { round, waiting, remedies: advice::ways_to_repeat(network) })
}
