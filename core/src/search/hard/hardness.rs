//! How hard a network is for an algorithm.

use crate::agents::Evaluation;
use crate::algorithms::Description;
use crate::common::prelude::*;
use crate::model::network::Connectivity;
use crate::model::network::connectivity::disconnectivity;
use crate::model::{Scenario, Told};
use crate::run::{Choices, Miss, Run, RunOptions};

/// Harder networks compare as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Score {
    /// Every agent is right from this round, which is within the bound.
    RightFrom(usize),
    /// Some agent is not right by the bound, or else by the end of the run.
    Late,
    /// Some agent decides wrongly.
    Wrong,
}

/// A run's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hardness {
    /// The round from which every agent is right.
    pub rounds: Option<usize>,
    pub bound: Option<u64>,
    pub miss: Option<Miss>,
}

impl Hardness {
    /// Runs the algorithm on every vista, trusting no theorem. Every record and counterexample comes from here.
    pub fn confirmed(scenario: &Scenario, algorithm: &Description<'_>) -> Result<Self, Error> {
        Ok(Self::of(&finished_run(scenario, algorithm, Evaluation::EveryVista)?))
    }

    pub fn of(run: &Run<'_>) -> Self {
        let miss = run.miss();
        let rounds = match miss {
            Some(Miss::Wrong { .. }) => None,
            // No algorithm is to blame where nobody can be elected.
            _ if run.is_impossible() => Some(0),
            _ => run.right_from(),
        };
        Self { rounds, bound: run.bound(), miss }
    }

    pub fn score(self) -> Score {
        match (self.miss, self.rounds) {
            (Some(Miss::Wrong { .. }), _) => Score::Wrong,
            (None, Some(rounds)) => Score::RightFrom(rounds),
            _ => Score::Late,
        }
    }
}

/// A run with every saving, to steer by. That could hide an early decision, but never a late one.
pub fn quick_run<'a>(scenario: &Scenario, algorithm: &Description<'a>) -> Result<Run<'a>, Error> {
    finished_run(scenario, algorithm, Evaluation::Steering)
}

/// For agents that never decide. Their run would spend most of its 100 rounds or more on repeating the last one, so
/// this ends once they are right there. A record is still confirmed by a whole run.
pub fn run_until_right<'a>(scenario: &Scenario, algorithm: &Description<'a>) -> Result<Run<'a>, Error> {
    let mut run = started_run(scenario, algorithm, Evaluation::Steering)?;
    let mut next_look = scenario.stored_rounds();
    while run.advance()?.is_none() {
        if run.computed_through() >= Some(next_look) {
            next_look += scenario.agent_count();
            if run.right_from().is_some() && !has_decisions(&run) {
                run.stop();
            }
        }
    }
    Ok(run)
}

pub fn has_decisions(run: &Run<'_>) -> bool {
    run.timelines().iter().any(|timeline| timeline.latest().decided)
}

pub fn finished_run<'a>(
    scenario: &Scenario,
    algorithm: &Description<'a>,
    evaluation: Evaluation,
) -> Result<Run<'a>, Error> {
    let mut run = started_run(scenario, algorithm, evaluation)?;
    run.finish()?;
    Ok(run)
}

pub fn started_run<'a>(
    scenario: &Scenario,
    algorithm: &Description<'a>,
    evaluation: Evaluation,
) -> Result<Run<'a>, Error> {
    // Finding d takes long, so it is worked out only where it matters.
    let connectivity = if algorithm.needs.told.contains(&Told::Diameter) || algorithm.promise.goes_by_diameter
    {
        scenario.connectivity()?
    } else {
        Connectivity { tau: disconnectivity(&scenario.network), diameter: None }
    };
    let mut options = RunOptions::new().connectivity(connectivity);
    options.choices = Choices { rounds: None, evaluation, holds_to_bound: true };
    options.start(scenario, algorithm.clone())
}
