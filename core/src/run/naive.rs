//! The two stopping rules that section 5.1 shows to be wrong, applied to a stabilizing count.

use super::Timeline;
use crate::number::{Rational, whole};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NaiveRule {
    /// Stop as soon as the equations give a count.
    FirstCount,
    /// Stop once a count of n′ has stood for n′ further rounds.
    WaitThatLong,
}

impl NaiveRule {
    /// The round, at most `last`, in which the agent would stop, and its count then.
    pub fn stop(self, timeline: &Timeline, last: usize) -> Option<(usize, Rational)> {
        let (_, default) = timeline.changes.first()?;
        let ends = timeline.changes.iter().skip(1).map(|change| change.0).chain([last + 1]);
        timeline.changes.iter().zip(ends).filter(|(change, _)| change.1 != *default).find_map(
            |((from, tally), end)| {
                let wait = if self == Self::FirstCount { whole(0) } else { tally.total() };
                let round = (*from..end.min(last + 1)).find(|round| whole((round - from) as u64) >= wait)?;
                Some((round, tally.total()))
            },
        )
    }
}
