//! How hard a network is for an algorithm.

use crate::algorithms::{Algorithm, Program, Silent, Text, agreed_estimate};
use crate::functions::Function;
use crate::history::LevelVistas;
use crate::knowledge::Told;
use crate::network::Connectivity;
use crate::own::{OwnAlgorithm, Record};
use crate::prelude::*;
use crate::run::{Evaluation, Miss, Run, first_miss};
use crate::scenario::Scenario;

/// Harder networks compare as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Score {
    /// Every agent is right from this round, which is within the bound.
    RightFrom(usize),
    /// Some agent is not right by the bound, or else by the end of the run.
    Late,
    /// Some agent commits to a wrong answer.
    Wrong,
}

/// A run's result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// The round from which every agent is right.
    pub rounds: Option<usize>,
    pub bound: Option<u64>,
    pub miss: Option<Miss>,
}

impl Outcome {
    fn new(right_from: impl Iterator<Item = Option<usize>>, bound: Option<u64>, miss: Option<Miss>) -> Self {
        let rounds = { right_from }.try_fold(0, |latest, round| Some(round?.max(latest)));
        Self { rounds: rounds.filter(|_| !matches!(miss, Some(Miss::Wrong { .. }))), bound, miss }
    }

    pub fn score(self) -> Score {
        match (self.miss, self.rounds) {
            (Some(Miss::Wrong { .. }), _) => Score::Wrong,
            (None, Some(rounds)) => Score::RightFrom(rounds),
            _ => Score::Late,
        }
    }
}

/// The algorithm under test.
#[derive(Clone, Copy)]
pub enum Judge<'a> {
    BuiltIn(Algorithm),
    Own(&'a OwnAlgorithm<'a>),
}

impl Judge<'_> {
    pub(super) fn is_one_way(self) -> bool {
        matches!(self, Self::BuiltIn(algorithm) if algorithm.is_directed())
    }

    /// Different inputs only tell agents apart, which helps the built-in algorithms and any count.
    pub(super) fn reads_inputs(self) -> bool {
        matches!(self, Self::Own(algorithm) if algorithm.function() != Function::Count)
    }

    pub(super) fn usual_tries(self) -> usize {
        match self {
            Self::BuiltIn(algorithm) if algorithm.counts() && algorithm.terminates() => 280_000,
            Self::BuiltIn(_) => 40_000,
            Self::Own(_) => 6_000,
        }
    }

    /// How many of a climb's tries aim at a wrong decision, rather than at a slow run.
    pub(super) fn tries_to_fool(self, tries: usize) -> usize {
        match self {
            Self::BuiltIn(algorithm) if algorithm.counts() && algorithm.terminates() => tries / 40,
            Self::BuiltIn(_) => 0,
            Self::Own(_) => tries / 2,
        }
    }

    /// Runs the algorithm on every vista, trusting no theorem. Every record and counterexample comes from here.
    pub(super) fn outcome(self, scenario: &Scenario) -> Result<Outcome, Error> {
        self.evaluate(scenario, Evaluation::EveryVista)
    }

    /// The same with every saving, to steer by. That could hide an early decision, but never a late one.
    pub(super) fn quick_score(self, scenario: &Scenario) -> Result<Score, Error> {
        self.evaluate(scenario, Evaluation::Steering).map(Outcome::score)
    }

    fn evaluate(self, scenario: &Scenario, evaluation: Evaluation) -> Result<Outcome, Error> {
        match self {
            Self::BuiltIn(algorithm) => {
                let mut run = start(scenario, algorithm, evaluation)?;
                while run.advance_to_end(0)? {}
                let right_from =
                    run.timelines().iter().map(|timeline| timeline.correct_from(&run.plan().truth));
                Ok(Outcome::new(right_from, run.plan().bound, first_miss(&run)))
            }
            Self::Own(algorithm) => {
                let record = record(scenario, algorithm)?;
                Ok(Outcome::new(record.right_from(), record.bound, record.first_miss()))
            }
        }
    }

    /// How near an agent comes to a wrong decision, where more is nearer. `None` if the run may have a miss.
    pub(super) fn nearness(self, scenario: &Scenario) -> Result<Option<i64>, Error> {
        match self {
            Self::BuiltIn(algorithm) => {
                let run = start(scenario, algorithm, Evaluation::EveryVista)?;
                let Program::CertifiedMultiset { text, .. } = run.plan().program else { return Ok(Some(0)) };
                nearness_in_listing_2(scenario, text, run.horizon())
            }
            Self::Own(algorithm) => {
                let record = record(scenario, algorithm)?;
                Ok(record.first_miss().is_none().then(|| record.longest_wrong_answer() as i64))
            }
        }
    }
}

/// Every round is connected, and d is worked out only for those who are told it.
fn connectivity(scenario: &Scenario, needs: &[Told]) -> Result<Connectivity, Error> {
    if needs.contains(&Told::Diameter) {
        Connectivity::of(&scenario.network)
    } else {
        Ok(Connectivity { tau: Some(1), diameter: None })
    }
}

fn start(scenario: &Scenario, algorithm: Algorithm, evaluation: Evaluation) -> Result<Run, Error> {
    Run::start(scenario, connectivity(scenario, algorithm.needs())?, algorithm, evaluation)
}

fn record(scenario: &Scenario, algorithm: &OwnAlgorithm<'_>) -> Result<Record, Error> {
    algorithm.record(scenario, connectivity(scenario, algorithm.needs())?, None)
}

/// Minus the fewest rounds that any vista with a wrong estimate still has to wait.
fn nearness_in_listing_2(scenario: &Scenario, text: Text, bound: usize) -> Result<Option<i64>, Error> {
    let (mut tree, n, leaders) = (scenario.tree(), scenario.agents.len(), scenario.leaders() as u32);
    let (mut vistas, mut least_wait) = (LevelVistas::new(&tree), n + 1);
    for level in 1..=bound {
        tree.grow_to(level)?;
        vistas.descend(&tree);
        let mut all_have_counted = true;
        for node in tree.nodes(level) {
            let estimate = agreed_estimate(&vistas.vista(&tree, node), leaders, text, &mut Silent);
            let wait = estimate.map(|(agents, t_star)| (t_star + agents as usize).saturating_sub(level));
            all_have_counted &= wait == Some(0);
            if estimate.is_some_and(|(agents, _)| agents != n as u64) {
                least_wait = least_wait.min(wait.unwrap_or(least_wait));
            }
        }
        if all_have_counted {
            return Ok((least_wait > 0).then_some(-(least_wait as i64)));
        }
    }
    Ok(None)
}
