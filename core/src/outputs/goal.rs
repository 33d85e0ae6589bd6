//! What counts as right.

use super::timeline::{Belief, Timeline};
use super::truth::{Truth, Verdict};
use crate::common::prelude::*;
use crate::model::Answer;

/// Judges the outputs of a run.
#[derive(Clone)]
pub enum Goal {
    /// Every agent should output this value.
    Value(Truth),
    /// Exactly one agent should output `true`, and all others `false`.
    Election,
    /// The user's judge says what is right. These are the rounds in which it changed its mind, from round 0 on.
    Judged(Vec<(usize, bool)>),
}

impl Goal {
    /// Whether everyone's outputs in one round are right together.
    fn accepts(&self, timelines: &[Timeline], round: usize) -> bool {
        let beliefs = || timelines.iter().map(|timeline| timeline.at(round));
        match self {
            Self::Value(truth) => beliefs().all(|belief| truth.accepts_output(belief)),
            Self::Election => {
                let mut rivals = beliefs().filter(|belief| belief.output.is_some() && !says(belief, false));
                rivals.next().is_some_and(|belief| says(belief, true)) && rivals.next().is_none()
            }
            Self::Judged(said) => judgement_in(said, round),
        }
    }

    /// For each agent, the rounds in which its verdict changes, where all are judged together.
    pub fn joint_verdicts(&self, timelines: &[Timeline]) -> Vec<Vec<(usize, Verdict)>> {
        let mut verdicts: Vec<Vec<(usize, Verdict)>> = vec![Vec::new(); timelines.len()];
        let mut rounds: Vec<usize> = timelines.iter().flat_map(Timeline::turning_rounds).collect();
        rounds.sort_unstable();
        rounds.dedup();
        for round in rounds {
            let is_right = self.accepts(timelines, round);
            let is_lost = !is_right && self.cannot_be_mended(timelines, round);
            for (timeline, verdicts) in timelines.iter().zip(&mut verdicts) {
                let belief = timeline.at(round);
                let verdict = match belief.output {
                    None => Verdict::NoAnswer,
                    Some(_) if is_right && belief.decided => Verdict::Decided,
                    Some(_) if is_right => Verdict::Right,
                    Some(_) if is_lost && belief.decided => Verdict::DecidedWrong,
                    Some(_) => Verdict::Wrong,
                };
                if verdicts.last().is_none_or(|last| last.1 != verdict) {
                    verdicts.push((round, verdict));
                }
            }
        }
        verdicts
    }

    /// Whether outputs that are wrong together in this round must stay so, since too many agents have committed.
    fn cannot_be_mended(&self, timelines: &[Timeline], round: usize) -> bool {
        let decisions = timelines.iter().map(|timeline| timeline.at(round)).filter(|belief| belief.decided);
        let claims = decisions.clone().filter(|belief| says(belief, true)).count();
        decisions.count() == timelines.len() || (matches!(self, Self::Election) && claims > 1)
    }

    /// For each agent, the round from which it is right to the end of the timelines.
    pub fn right_from(&self, timelines: &[Timeline]) -> Vec<Option<usize>> {
        if let Self::Value(truth) = self {
            // No agent depends on another, so only the end of each timeline is read.
            return timelines.iter().map(|timeline| truth.right_from(timeline)).collect();
        }
        let start_of_last_right_stretch = |verdicts: Vec<(usize, Verdict)>| {
            let right =
                verdicts.iter().rev().take_while(|last| matches!(last.1, Verdict::Right | Verdict::Decided));
            right.last().map(|first| first.0)
        };
        self.joint_verdicts(timelines).into_iter().map(start_of_last_right_stretch).collect()
    }

    /// For each agent, the round from which its decision is wrong, if it is.
    pub fn wrong_decisions(&self, timelines: &[Timeline]) -> Vec<Option<usize>> {
        let Self::Value(truth) = self else {
            let if_wrong = |verdicts: Vec<(usize, Verdict)>| match verdicts.last() {
                Some(&(round, Verdict::DecidedWrong)) => Some(round),
                _ => None,
            };
            return self.joint_verdicts(timelines).into_iter().map(if_wrong).collect();
        };
        let wrong_in = |timeline: &Timeline| {
            if timeline.latest().count.is_some_and(|count| count != timelines.len() as u64) {
                timeline.counted_at()
            } else if timeline.latest().decided && truth.right_from(timeline).is_none() {
                timeline.decided_at()
            } else {
                None
            }
        };
        timelines.iter().map(wrong_in).collect()
    }
}

fn says(belief: &Belief, claim: bool) -> bool {
    belief.output == Some(Answer::Claim(claim))
}

pub fn judgement_in(said: &[(usize, bool)], round: usize) -> bool {
    said[..said.partition_point(|change| change.0 <= round)].last().is_some_and(|last| last.1)
}
