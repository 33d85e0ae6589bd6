//! What counts as right.

use super::timeline::Timeline;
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
    fn accepts(&self, round: usize, outputs: &[Option<&Answer>]) -> bool {
        match self {
            Self::Value(truth) => {
                outputs.iter().all(|output| output.is_some_and(|one| truth.accepts_output(one)))
            }
            Self::Election => {
                let count = |claim: Answer| outputs.iter().filter(|&&output| output == Some(&claim)).count();
                count(true.into()) == 1 && count(false.into()) + 1 == outputs.iter().flatten().count()
            }
            Self::Judged(said) => {
                said[..said.partition_point(|change| change.0 <= round)].last().is_some_and(|last| last.1)
            }
        }
    }

    /// Round 0 and each round in which some belief changes, with whether the outputs are then right together.
    fn judgements(&self, timelines: &[Timeline]) -> Vec<(usize, bool)> {
        let mut rounds: Vec<usize> = timelines.iter().flat_map(Timeline::turning_rounds).collect();
        rounds.sort_unstable();
        rounds.dedup();
        let judge = |round: usize| {
            let outputs: Vec<_> = timelines.iter().map(|timeline| timeline.output(round)).collect();
            (round, self.accepts(round, &outputs))
        };
        rounds.into_iter().map(judge).collect()
    }

    /// For each agent, the rounds in which its verdict changes, where all are judged together.
    pub fn joint_verdicts(&self, timelines: &[Timeline]) -> Vec<Vec<(usize, Verdict)>> {
        let mut verdicts: Vec<Vec<(usize, Verdict)>> = vec![Vec::new(); timelines.len()];
        for (round, is_right) in self.judgements(timelines) {
            let is_lost = !is_right && self.cannot_be_mended(timelines, round);
            for (timeline, verdicts) in timelines.iter().zip(&mut verdicts) {
                let belief = timeline.belief(round);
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
        let beliefs = timelines.iter().map(|timeline| timeline.belief(round));
        let decisions: Vec<Option<Answer>> =
            beliefs.filter(|belief| belief.decided).map(|belief| belief.output).collect();
        let claims = decisions.iter().filter(|&decision| *decision == Some(true.into())).count();
        decisions.len() == timelines.len() || (matches!(self, Self::Election) && claims > 1)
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
            if timeline.count.is_some_and(|count| count != timelines.len() as u64) {
                timeline.counted_at
            } else if timeline.decided_at.is_some() && truth.right_from(timeline).is_none() {
                timeline.decided_at
            } else {
                None
            }
        };
        timelines.iter().map(wrong_in).collect()
    }
}
