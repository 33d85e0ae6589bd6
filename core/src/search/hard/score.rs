//! How hard a network is for an algorithm.

use crate::algorithms::Algorithm;
use crate::network::Connectivity;
use crate::run::{Evaluation, Miss, Run, first_miss};
use crate::{Error, Scenario};

/// Harder networks compare as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Score {
    /// Every agent is right from this round, which is within the bound.
    RightFrom(usize),
    /// Some agent is not right by the bound.
    Late,
    /// Some agent commits to a wrong answer.
    Wrong,
}

/// Runs the algorithm on every vista, since a search for counterexamples must trust no theorem.
pub fn score(scenario: &Scenario, algorithm: Algorithm) -> Result<Score, Error> {
    let mut run =
        Run::start(scenario, Connectivity::of(&scenario.network)?, algorithm, Evaluation::EveryVista)?;
    run.finish(run.horizon())?;
    let right_from = run.timelines().iter().filter_map(|timeline| timeline.correct_from(&run.plan().truth));
    Ok(match first_miss(&run) {
        Some(Miss::Wrong { .. }) => Score::Wrong,
        Some(Miss::Late { .. }) => Score::Late,
        None => Score::RightFrom(right_from.max().unwrap_or(0)),
    })
}
