//! A whole search: its climbs in order, and then the shrinking of the hardest network.

use super::climb::{Climb, Found};
use super::hardness::{Hardness, Score};
use super::plan::{Search, SearchPlan};
use super::shrink::Shrink;
use crate::algorithms::{Algorithm, Description, OwnAlgorithm};
use crate::common::{Progress, Resumable, prelude::*};
use crate::model::Scenario;
use crate::run::Miss;
use inherent::inherent;

/// What a search found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchVerdict {
    /// No counterexample. The network is the slowest that was tried, which proves nothing about others.
    Slowest,
    /// An agent is not right by the bound. Without a bound, it is not right yet when the run ends, which settles nothing.
    Late,
    /// An agent decides wrongly.
    Wrong,
}

/// The result of a [`Search`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SearchReport {
    /// Whether the network is a counterexample.
    pub verdict: SearchVerdict,
    /// The round from which every agent is right, if there is one.
    pub rounds: Option<usize>,
    /// The round by which they are promised to be.
    pub bound: Option<u64>,
    /// The networks tried. A counterexample ends the search.
    pub tries: usize,
    /// The hardest network, with as few rounds and links as keep it so.
    pub scenario: Scenario,
    /// The agent that fails, in a counterexample that has one.
    pub miss: Option<Miss>,
}

impl SearchReport {
    /// Whether the run ended before all agents were right, but broke no promise. They may be right later.
    pub fn is_undecided(&self) -> bool {
        self.verdict == SearchVerdict::Late && self.miss.is_none()
    }
}

/// A network that was harder than all that a search had tried before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchRecord {
    /// The number of the try that found it.
    pub tries: usize,
    /// The round from which every agent is right, if there is one.
    pub rounds: Option<usize>,
    /// The round by which they are promised to be.
    pub bound: Option<u64>,
}

/// A [`Search`] under way.
///
/// ```
/// # use history_trees_core::{Algorithm, Search};
/// let mut search = Search::new(4).start(Algorithm::MultisetEarly)?;
/// let report = loop {
///     if search.progress().done == 100 {
///         search.stop();
///     }
///     if let Some(report) = search.advance()? {
///         break report;
///     }
/// };
/// assert_eq!(report.tries, 100);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub struct HardSearch<'a> {
    algorithm: Description<'a>,
    plan: SearchPlan,
    /// The climbs that are over, and their tries.
    climbs: usize,
    tried: usize,
    climb: Option<Climb>,
    records: Vec<Found>,
    is_stopped: bool,
    shrink: Option<Shrink>,
}

impl HardSearch<'_> {
    /// Tries no more networks, so that the hardest so far is simplified and reported.
    pub fn stop(&mut self) {
        self.is_stopped = true;
        if let Some(climb) = self.climb.take() {
            self.add(climb);
        }
    }

    /// The networks tried, and those planned.
    pub fn progress(&self) -> Progress {
        Progress {
            done: self.tried + self.climb.as_ref().map_or(0, |climb| climb.tried),
            total: self.plan.tries,
        }
    }

    /// The records so far, in order.
    pub fn records(&self) -> Vec<SearchRecord> {
        let mut all = self.records.clone();
        if let Some(climb) = &self.climb {
            add_records(&mut all, climb, self.tried);
        }
        let record = |found: &Found| SearchRecord {
            tries: found.tries,
            rounds: found.hardness.rounds,
            bound: found.hardness.bound,
        };
        all.iter().map(record).collect()
    }

    /// The number of climbs that the tries are divided into.
    pub fn climbs(&self) -> usize {
        self.plan.climbs()
    }

    /// Whether it has a use for another climb. A counterexample ends the search.
    pub fn wants_climbs(&self) -> bool {
        match self.records.last() {
            None => true,
            Some(hardest) => {
                !self.is_stopped && !hardest.is_counterexample() && self.climbs < self.plan.climbs()
            }
        }
    }

    /// Takes the next climb, which [`Search::climb`] has run elsewhere. Added in order, they give the usual result.
    pub fn add(&mut self, climb: Climb) {
        add_records(&mut self.records, &climb, self.tried);
        self.climb = None;
        self.climbs += 1;
        self.tried += climb.tried;
    }
}

#[inherent]
impl Resumable for HardSearch<'_> {
    type Outcome = SearchReport;

    /// Runs the algorithm on one network, and returns the report at the end.
    ///
    /// # Errors
    ///
    /// If the algorithm needs a leader and there is none, or an agent fails.
    pub fn advance(&mut self) -> Result<Option<SearchReport>, Error> {
        if self.wants_climbs() {
            let mut climb = self.climb.take().unwrap_or_else(|| Climb::new(self.plan, self.climbs));
            if climb.advance(&self.algorithm)? && !self.is_stopped {
                self.climb = Some(climb);
            } else {
                self.add(climb);
            }
            return Ok(None);
        }
        let hardest = self.records.last().expect("a climb's first try is a record");
        let shrink = self.shrink.get_or_insert_with(|| Shrink::new(hardest.clone(), self.plan.tau));
        if shrink.advance(&self.algorithm)? {
            return Ok(None);
        }
        let Found { scenario, hardness, .. } = shrink.found.clone();
        let verdict = match hardness.score() {
            Score::RightFrom(_) => SearchVerdict::Slowest,
            Score::Late => SearchVerdict::Late,
            Score::Wrong => SearchVerdict::Wrong,
        };
        let Hardness { rounds, bound, miss } = hardness;
        Ok(Some(SearchReport { verdict, rounds, bound, tries: self.tried, scenario, miss }))
    }

    /// See [`Resumable::finish`].
    pub fn finish(&mut self) -> Result<SearchReport, Error>;
}

/// Adds those records of a climb that beat all earlier ones.
fn add_records(records: &mut Vec<Found>, climb: &Climb, tried_before: usize) {
    for found in &climb.records {
        if records.last().is_none_or(|best| found.hardness.score() > best.hardness.score()) {
            records.push(Found { tries: tried_before + found.tries, ..found.clone() });
        }
    }
}

impl Search {
    /// Searches against one of the paper's algorithms.
    ///
    /// # Errors
    ///
    /// If a setting is past its limit, or the algorithm needs a leader and there is none.
    pub fn run(self, algorithm: Algorithm) -> Result<SearchReport, Error> {
        self.start(algorithm)?.finish()
    }

    /// Searches against an algorithm of your own. Unless it counts, the agents' inputs vary as well, and some are
    /// negative, fractional or large. Twins and the gallery's hard networks are tried too, so a counterexample may have another size.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`], or if an agent fails.
    pub fn run_own(self, algorithm: &OwnAlgorithm<'_>) -> Result<SearchReport, Error> {
        self.start(algorithm)?.finish()
    }

    /// Starts a search against either kind of algorithm, to be advanced a network at a time.
    ///
    /// # Errors
    ///
    /// If a setting is past its limit.
    pub fn start<'a>(self, algorithm: impl Into<Description<'a>>) -> Result<HardSearch<'a>, Error> {
        let algorithm = algorithm.into();
        let plan = SearchPlan::new(self, &algorithm)?;
        Ok(HardSearch {
            algorithm,
            plan,
            climbs: 0,
            tried: 0,
            climb: None,
            records: Vec::new(),
            is_stopped: false,
            shrink: None,
        })
    }

    /// Runs one of the [`HardSearch::climbs`], counted from 0. Climbs can run on any number of threads.
    ///
    /// # Errors
    ///
    /// As for [`Self::run_own`], or if there is no such climb.
    pub fn climb<'a>(self, algorithm: impl Into<Description<'a>>, index: usize) -> Result<Climb, Error> {
        let algorithm = algorithm.into();
        let plan = SearchPlan::new(self, &algorithm)?;
        if index >= plan.climbs() {
            return Err(Error::new(format!("there is no climb {index}: the search has {}", plan.climbs())));
        }
        let mut climb = Climb::new(plan, index);
        while climb.advance(&algorithm)? {}
        Ok(climb)
    }
}
