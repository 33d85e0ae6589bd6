//! A whole search: its climbs in order, and then the shrinking of the hardest network.

use super::climb::{Climb, Found};
use super::judge::{Judge, Score};
use super::setting::{Search, Setting};
use super::shrink::Shrink;
use crate::algorithms::Algorithm;
use crate::own::OwnAlgorithm;
use crate::prelude::*;
use crate::run::Miss;
use crate::scenario::Scenario;

/// What a search found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[deny(missing_docs)]
pub enum SearchVerdict {
    /// No counterexample. The network is the slowest that was tried, which proves nothing about others.
    Slowest,
    /// An agent is not right by the bound, or else by the end of the run.
    Late,
    /// An agent commits to a wrong answer.
    Wrong,
}

/// The result of a [`Search`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[deny(missing_docs)]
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
    #[doc(hidden)]
    pub miss: Option<Miss>,
}

pub struct HardSearch {
    pub setting: Setting,
    /// The climbs that are over, and their tries.
    climbs: usize,
    tried: usize,
    climb: Option<Climb>,
    records: Vec<(usize, Found)>,
    shrink: Option<Shrink>,
}

impl HardSearch {
    pub fn new(search: Search, judge: Judge<'_>) -> Result<Self, Error> {
        let setting = Setting::new(search, judge)?;
        Ok(Self { setting, climbs: 0, tried: 0, climb: None, records: Vec::new(), shrink: None })
    }

    pub fn tried(&self) -> usize {
        self.tried + self.climb.as_ref().map_or(0, |climb| climb.tried)
    }

    /// Each network that was harder than all before it, with the number of its try.
    pub fn records(&self) -> impl Iterator<Item = (usize, &Found)> {
        let best = self.records.last().map(|(_, found)| found.outcome.score());
        let current = self.climb.iter().flat_map(|climb| &climb.records);
        let new = current.filter(move |(_, found)| Some(found.outcome.score()) > best);
        let earlier = self.records.iter().map(|(tried, found)| (*tried, found));
        earlier.chain(new.map(|(tried, found)| (self.tried + tried, found)))
    }

    pub fn wants_climbs(&self) -> bool {
        self.climbs < self.setting.climbs()
            && !self.records.last().is_some_and(|(_, found)| found.is_counterexample())
    }

    /// Takes the next climb, which may have been run elsewhere.
    pub fn add(&mut self, climb: Climb) {
        let tried = climb.tried;
        self.climb = Some(climb);
        self.records = self.records().map(|(tried, found)| (tried, found.clone())).collect();
        (self.climb, self.climbs, self.tried) = (None, self.climbs + 1, self.tried + tried);
    }

    /// Tries no more networks, so that the hardest so far is shrunk and reported.
    pub fn stop(&mut self) {
        if let Some(climb) = self.climb.take() {
            self.add(climb);
        }
        self.climbs = if self.records.is_empty() { self.climbs } else { self.setting.climbs() };
    }

    /// Runs the algorithm on one network, and returns the report at the end.
    pub fn advance(&mut self, judge: Judge<'_>) -> Result<Option<SearchReport>, Error> {
        if self.wants_climbs() {
            let climb = self.climb.get_or_insert_with(|| Climb::new(self.setting, self.climbs));
            let goes_on = climb.advance(judge)?;
            self.climb.take_if(|_| !goes_on).into_iter().for_each(|climb| self.add(climb));
            return Ok(None);
        }
        let hardest = &self.records.last().expect("a climb's first try is a record").1;
        let shrink = self.shrink.get_or_insert_with(|| Shrink::new(hardest.clone()));
        if shrink.advance(judge)? {
            return Ok(None);
        }
        let Found { scenario, outcome } = shrink.found.clone();
        let verdict = match outcome.score() {
            Score::RightFrom(_) => SearchVerdict::Slowest,
            Score::Late => SearchVerdict::Late,
            Score::Wrong => SearchVerdict::Wrong,
        };
        let (rounds, bound, miss) = (outcome.rounds, outcome.bound, outcome.miss);
        Ok(Some(SearchReport { verdict, rounds, bound, tries: self.tried, scenario, miss }))
    }

    pub fn finish(mut self, judge: Judge<'_>) -> Result<SearchReport, Error> {
        loop {
            if let Some(report) = self.advance(judge)? {
                return Ok(report);
            }
        }
    }
}

#[deny(missing_docs)]
impl Search {
    /// Searches against one of the paper's algorithms.
    ///
    /// # Errors
    ///
    /// If a setting is past its limit, or the algorithm needs a leader and there is none.
    pub fn run(self, algorithm: Algorithm) -> Result<SearchReport, Error> {
        HardSearch::new(self, Judge::BuiltIn(algorithm))?.finish(Judge::BuiltIn(algorithm))
    }

    /// Searches against an algorithm of your own. Unless it counts, the agents' inputs vary from 0 to 3 as well.
    ///
    /// # Errors
    ///
    /// As for [`Self::run`], or if an agent fails.
    pub fn run_own(self, algorithm: &OwnAlgorithm<'_>) -> Result<SearchReport, Error> {
        HardSearch::new(self, Judge::Own(algorithm))?.finish(Judge::Own(algorithm))
    }
}
