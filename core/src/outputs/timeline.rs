//! One agent's outputs over time, and how they compare with the truth.

use crate::algorithms::Belief;
use crate::functions::{Answer, Function};
use crate::input::Tally;
use crate::prelude::*;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Timeline {
    /// Each round in which the output changed, with the new output.
    pub changes: Vec<(usize, Tally)>,
    /// The round in which Listing 2 gave n, and that n.
    pub counted: Option<(usize, u64)>,
    pub decided_at: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    NoAnswer,
    Wrong,
    Right,
    Decided,
    DecidedWrong,
}

impl Verdict {
    pub const ALL: [Self; 5] = [Self::NoAnswer, Self::Wrong, Self::Right, Self::Decided, Self::DecidedWrong];

    /// `right` is `None` without an answer.
    pub fn new(right: Option<bool>, decided: bool) -> Self {
        match (right, decided) {
            (None, _) => Self::NoAnswer,
            (Some(true), false) => Self::Right,
            (Some(false), false) => Self::Wrong,
            (Some(true), true) => Self::Decided,
            (Some(false), true) => Self::DecidedWrong,
        }
    }

    pub fn label(self) -> &'static str {
        ["no answer", "wrong", "right", "decided", "decided wrongly"][self as usize]
    }
}

impl Timeline {
    pub fn record(&mut self, round: usize, belief: &Belief) {
        if let Some(output) = &belief.output
            && self.changes.last().is_none_or(|(_, last)| last != output)
        {
            self.changes.push((round, output.clone()));
        }
        self.counted = self.counted.or(belief.count.map(|agents| (round, agents)));
        self.decided_at = self.decided_at.or(belief.decided.then_some(round));
    }

    pub fn forget_after(&mut self, round: usize) {
        self.changes.retain(|change| change.0 <= round);
        self.counted.take_if(|counted| counted.0 > round);
        self.decided_at.take_if(|decided| *decided > round);
    }

    pub fn belief(&self, round: usize) -> Belief {
        let changes = &self.changes[..self.changes.partition_point(|change| change.0 <= round)];
        Belief {
            output: changes.last().map(|(_, tally)| tally.clone()),
            count: self.counted.filter(|counted| counted.0 <= round).map(|counted| counted.1),
            decided: self.decided_at.is_some_and(|decided| decided <= round),
        }
    }

    /// The round from which the output is the truth to the end of the run.
    pub fn correct_from(&self, truth: &Tally) -> Option<usize> {
        self.changes.last().filter(|(_, output)| output == truth).map(|change| change.0)
    }

    /// Round 0, and each later round in which the belief changes.
    pub fn turning_rounds(&self) -> Vec<usize> {
        let mut rounds: Vec<usize> = self.changes.iter().map(|change| change.0).collect();
        for round in [0].into_iter().chain(self.counted.map(|counted| counted.0)).chain(self.decided_at) {
            if let Err(place) = rounds.binary_search(&round) {
                rounds.insert(place, round);
            }
        }
        rounds
    }

    /// Each round in which the verdict changes, from round 0. `judge` is asked once for each belief.
    pub fn verdicts(&self, mut judge: impl FnMut(&Belief) -> Verdict) -> Vec<(usize, Verdict)> {
        let rounds = self.turning_rounds();
        let mut verdicts: Vec<_> =
            rounds.into_iter().map(|round| (round, judge(&self.belief(round)))).collect();
        verdicts.dedup_by_key(|(_, verdict)| *verdict);
        verdicts
    }
}

impl Belief {
    /// The count is known from the moment that Listing 2 returns it, even before the multiset.
    pub fn answer(&self, function: Function) -> Option<Answer> {
        match (function, self.count) {
            (Function::Count, Some(agents)) => Some(Answer::Value(agents.into())),
            _ => function.apply(self.output.as_ref()?),
        }
    }

    pub fn verdict(&self, function: Function, truth: &Answer) -> Verdict {
        Verdict::new(self.answer(function).map(|answer| answer == *truth), self.decided)
    }
}
