//! When a run should end, and why it did.

use crate::algorithms::{Description, Facts};
use crate::common::wording::grouped;
use crate::common::{limits, prelude::*};

/// Why a run ends in its last round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// No output can change any more.
    Settled,
    /// Agents that average are all within the tolerance.
    AllRight,
    /// The run was asked for so many rounds, or was stopped.
    Asked,
    /// The network has no more rounds.
    NetworkEnds {
        /// The rounds that the run was asked for, if there were more of them.
        asked: Option<usize>,
    },
    /// Every agent is promised to be right by now.
    Bound,
    /// There is no bound to go by, or it was missed, and most algorithms would be right by now.
    LongEnough,
    /// The bound lies past the limit on rounds.
    RoundLimit,
    /// Averaging has reached the limit on agents × rounds.
    AveragingLimit,
    /// With an assumption broken, more rounds would take too long.
    CutShort,
}

/// When a run should end.
#[derive(Clone, Copy)]
pub struct Until {
    /// In this round at the latest, and then for this reason.
    pub round: usize,
    pub ending: Ending,
    pub sooner: Sooner,
    /// The work after which it is cut short. Other runs fail at the limit on work.
    pub patience: Option<u64>,
}

/// What ends a run before its latest round.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sooner {
    Never,
    IfSettled,
    IfAllRight,
}

impl Until {
    /// A proved algorithm runs to a finite network's end, or else to its bound. Any other runs well past its bound, and
    /// averaging for as long as a report can hold its outputs. News takes `tau` rounds to pass a link. The error is
    /// for a run that is sure to pass a limit.
    pub fn planned(
        algorithm: &Description<'_>,
        facts: Facts<'_>,
        tau: u64,
        bound: Option<u64>,
        asked: Option<usize>,
    ) -> Result<Self, Error> {
        let scenario = facts.scenario;
        let least_rounds = algorithm.promise.least_rounds.map_or(Ok(0), |least| least(scenario))?;
        let is_hopeless = least_rounds > limits::ROUNDS.most && facts.assumptions_hold;
        if is_hopeless && asked.or(scenario.last_round()).is_none() {
            let least = format!("this run would take at least {} rounds", grouped(least_rounds));
            return Err(limits::ROUNDS
                .exceeded()
                .within(least)
                .with_advice("try fewer agents, or more links"));
        }
        let last_event = scenario.stored_rounds().max(scenario.last_fault().unwrap_or(0)) as u64;
        let long_enough = (last_event + 4 * (facts.n * tau).max(least_rounds)).max(100);
        let (round, ending, sooner) = match (asked, scenario.last_round(), bound) {
            (Some(asked), Some(last), _) if last < asked => {
                (last as u64, Ending::NetworkEnds { asked: Some(asked) }, Sooner::Never)
            }
            (Some(asked), ..) => (asked as u64, Ending::Asked, Sooner::Never),
            (_, Some(last), _) => {
                let sooner = if algorithm.is_proved() { Sooner::Never } else { Sooner::IfSettled };
                (last as u64, Ending::NetworkEnds { asked: None }, sooner)
            }
            (.., Some(bound)) if bound > limits::ROUNDS.most => {
                (bound, Ending::RoundLimit, Sooner::IfSettled)
            }
            (.., Some(bound)) if algorithm.is_proved() => (bound, Ending::Bound, Sooner::IfSettled),
            _ if algorithm.promise.converges && facts.assumptions_hold => {
                (limits::AVERAGES.most / facts.n, Ending::AveragingLimit, Sooner::IfAllRight)
            }
            _ => (long_enough.max(2 * bound.unwrap_or(0)), Ending::LongEnough, Sooner::IfSettled),
        };
        let patience = algorithm.hints.patience.filter(|_| bound.is_none() && !facts.assumptions_hold);
        // Whoever names a round is prepared to wait for it.
        let patience = patience.map(|usual| if asked.is_some() { limits::WORK.most } else { usual });
        Ok(Self { round: round.min(limits::ROUNDS.most) as usize, ending, sooner, patience })
    }

    /// Exactly in this round.
    pub fn end_in(&mut self, round: usize, ending: Ending) {
        (self.round, self.ending, self.sooner) = (round, ending, Sooner::Never);
    }
}
