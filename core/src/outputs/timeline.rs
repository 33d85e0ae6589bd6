//! One agent's outputs over time.

use crate::common::number::{Rational, whole};
use crate::common::prelude::*;
use crate::model::Answer;
use serde::{Deserialize, Serialize};

/// What an agent holds to be true at the end of a round.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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

    /// Whether it takes back something of the belief before it, as only a fault can.
    fn takes_back(&self, earlier: &Self) -> bool {
        earlier.decided
            || (earlier.count.is_some() && earlier.count != self.count)
            || (earlier.output.is_some() && self.output.is_none())
    }
}

/// A new belief of one agent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// The round at whose end it came.
    pub round: usize,
    /// The belief from then on.
    pub belief: Belief,
}

/// One agent's beliefs in a run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Timeline(Vec<Event>);

static NO_BELIEF: Belief = Belief { output: None, count: None, decided: false };

impl Timeline {
    /// In the order of their rounds. Each differs from the one before it.
    pub fn events(&self) -> &[Event] {
        &self.0
    }

    /// What the agent holds to be true at the end of a round.
    pub fn belief(&self, round: usize) -> Belief {
        self.at(round).clone()
    }

    pub(crate) fn at(&self, round: usize) -> &Belief {
        self.before(self.0.partition_point(|event| event.round <= round))
    }

    /// What it holds to be true in the end.
    pub fn latest(&self) -> &Belief {
        self.before(self.0.len())
    }

    fn before(&self, event: usize) -> &Belief {
        self.0[..event].last().map_or(&NO_BELIEF, |event| &event.belief)
    }

    /// Each new output, with its round. After a fault has taken something back, even the same output is new.
    pub fn changes(&self) -> impl DoubleEndedIterator<Item = (usize, &Answer)> {
        self.0.iter().enumerate().filter_map(|(place, Event { round, belief })| {
            let earlier = self.before(place);
            let is_new = belief.output != earlier.output || belief.takes_back(earlier);
            Some((*round, belief.output.as_ref().filter(|_| is_new)?))
        })
    }

    /// The round in which the agent became sure of the n that it holds in the end.
    pub fn counted_at(&self) -> Option<usize> {
        self.holds_from(|belief| belief.count.is_some())
    }

    /// The round in which it committed to the output that it holds in the end.
    pub fn decided_at(&self) -> Option<usize> {
        self.holds_from(|belief| belief.decided)
    }

    /// The round from which this is true of every belief, and nothing is taken back.
    pub(crate) fn holds_from(&self, is_true: impl Fn(&Belief) -> bool) -> Option<usize> {
        let mut first = None;
        for (place, Event { round, belief }) in self.0.iter().enumerate().rev() {
            if !is_true(belief) {
                break;
            }
            first = Some(*round);
            if belief.takes_back(self.before(place)) {
                break;
            }
        }
        first
    }

    /// Round 0, and each later round in which the belief changes.
    pub fn turning_rounds(&self) -> Vec<usize> {
        let later = self.0.iter().map(|event| event.round).filter(|&round| round > 0);
        [0].into_iter().chain(later).collect()
    }

    pub(crate) fn push(&mut self, event: Event) {
        self.0.push(event);
    }

    pub(crate) fn forget_after(&mut self, round: usize) {
        self.0.truncate(self.0.partition_point(|event| event.round <= round));
    }
}
