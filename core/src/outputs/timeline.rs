//! One agent's outputs over time.

use crate::common::number::{Rational, whole};
use crate::common::prelude::*;
use crate::model::Answer;
use serde::{Deserialize, Serialize};

/// What an agent holds to be true at the end of a round.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Belief {
    /// Its latest answer. A built-in algorithm answers with a count or share of each input.
    pub output: Option<Answer>,
    /// The n that a built-in count is sure of. That may come before the output.
    pub count: Option<u64>,
    /// Whether it has committed to its output.
    pub decided: bool,
}

impl Belief {
    /// The n that it counted and the total of its inputs, if those differ. A broken assumption can do that.
    pub fn conflict(&self) -> Option<(u64, Rational)> {
        let (count, Answer::Tally(inputs)) = (self.count?, self.output.as_ref()?) else { return None };
        Some((count, inputs.total())).filter(|(count, total)| whole(*count) != *total)
    }
}

/// A new output of one agent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    /// The round at whose end it came.
    pub round: usize,
    /// The output from then on.
    pub answer: Answer,
}

/// One agent's outputs in a run. What has not happened is `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Timeline {
    /// In the order of their rounds.
    pub changes: Vec<Change>,
    /// The n that it became sure of.
    pub count: Option<u64>,
    /// The round in which it did.
    pub counted_at: Option<usize>,
    /// The round in which it committed to its output.
    pub decided_at: Option<usize>,
    /// Each fault that took away an answer or a commitment. The three fields above tell of the time since the last.
    #[serde(default)]
    lapses: Vec<Lapse>,
}

/// A round in which an agent lost all that it believed, and what it had been sure of until then.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Lapse {
    round: usize,
    count: Option<u64>,
    counted_at: Option<usize>,
    decided_at: Option<usize>,
}

impl Timeline {
    /// What the agent holds to be true at the end of a round.
    pub fn belief(&self, round: usize) -> Belief {
        let has_happened = |event: Option<usize>| event.is_some_and(|event| event <= round);
        let (count, counted_at, decided_at) = match self.lapses.iter().find(|lapse| round < lapse.round) {
            Some(lapse) => (lapse.count, lapse.counted_at, lapse.decided_at),
            None => (self.count, self.counted_at, self.decided_at),
        };
        Belief {
            output: self.output(round).cloned(),
            count: if has_happened(counted_at) { count } else { None },
            decided: has_happened(decided_at),
        }
    }

    pub(crate) fn output(&self, round: usize) -> Option<&Answer> {
        Some(&self.remembered_changes(round).last()?.answer)
    }

    /// The changes through this round, since the last lapse before it.
    pub(crate) fn remembered_changes(&self, round: usize) -> &[Change] {
        let since = self.lapses.iter().rfind(|lapse| lapse.round <= round).map_or(0, |lapse| lapse.round);
        let first = self.changes.partition_point(|change| change.round < since);
        &self.changes[first..self.changes.partition_point(|change| change.round <= round)]
    }

    pub(crate) fn lapse(&mut self, round: usize) {
        let (count, counted_at, decided_at) =
            (self.count.take(), self.counted_at.take(), self.decided_at.take());
        self.lapses.push(Lapse { round, count, counted_at, decided_at });
    }

    /// Round 0, and each later round in which the belief changes.
    pub fn turning_rounds(&self) -> Vec<usize> {
        let mut rounds: Vec<usize> = self.changes.iter().map(|change| change.round).collect();
        let earlier =
            self.lapses.iter().flat_map(|lapse| [Some(lapse.round), lapse.counted_at, lapse.decided_at]);
        for event in earlier.chain([Some(0), self.counted_at, self.decided_at]) {
            if let Some(round) = event
                && let Err(place) = rounds.binary_search(&round)
            {
                rounds.insert(place, round);
            }
        }
        rounds
    }

    /// A number that grows whenever the timeline does.
    #[doc(hidden)]
    pub fn events(&self) -> usize {
        let commitments = usize::from(self.count.is_some()) + usize::from(self.decided_at.is_some());
        // A lapse takes away two commitments at most.
        1 + self.changes.len() + commitments + 3 * self.lapses.len()
    }

    /// Adds an answer. False if it is the same as the last.
    pub(crate) fn change(&mut self, round: usize, answer: &Answer) -> bool {
        if self.output(round) == Some(answer) {
            return false;
        }
        self.changes.push(Change { round, answer: answer.clone() });
        true
    }

    pub(crate) fn forget_after(&mut self, round: usize) {
        self.changes.truncate(self.changes.partition_point(|change| change.round <= round));
        while let Some(lapse) = self.lapses.pop_if(|lapse| lapse.round > round) {
            (self.count, self.counted_at, self.decided_at) =
                (lapse.count, lapse.counted_at, lapse.decided_at);
        }
        if self.counted_at.is_some_and(|counted| counted > round) {
            (self.count, self.counted_at) = (None, None);
        }
        self.decided_at.take_if(|decided| *decided > round);
    }
}
