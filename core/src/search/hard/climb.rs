//! Simulated annealing from a random static network: first towards a slow run, then towards a wrong decision.

use super::judge::{Judge, Outcome, Score};
use super::moves;
use super::setting::Setting;
use crate::prelude::*;
use crate::random::Random;
use crate::scenario::Scenario;

/// A network that is one round easier is accepted about once in 150 times.
const TEMPERATURE: f64 = 0.2;

/// A network with the result of running the algorithm on every vista.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub scenario: Scenario,
    pub outcome: Outcome,
}

impl Found {
    pub fn is_counterexample(&self) -> bool {
        self.outcome.score() >= Score::Late
    }
}

pub struct Climb {
    setting: Setting,
    random: Random,
    length: usize,
    /// Where the climb stands, and how high that is by its present aim.
    current: Option<(Scenario, i64)>,
    pub tried: usize,
    /// Each network that was harder than all before it, with the number of its try.
    pub records: Vec<(usize, Found)>,
}

impl Climb {
    pub fn new(setting: Setting, index: usize) -> Self {
        let random = Random::of_part(setting.seed, index as u32);
        Self {
            setting,
            random,
            length: setting.tries_of(index),
            current: None,
            tried: 0,
            records: Vec::new(),
        }
    }

    /// Tries one more network. False once the tries are used up, or a counterexample is found.
    pub fn advance(&mut self, judge: Judge<'_>) -> Result<bool, Error> {
        if self.tried == self.length
            || self.records.last().is_some_and(|(_, found)| found.is_counterexample())
        {
            return Ok(false);
        }
        let scenario = match &self.current {
            None => moves::start(self.setting, &mut self.random),
            Some((current, _)) => moves::neighbour(current, self.setting, &mut self.random),
        };
        let first_to_fool = self.length - judge.tries_to_fool(self.length);
        let (height, may_be_record) = if self.tried < first_to_fool {
            let score = judge.quick_score(&scenario)?;
            (if let Score::RightFrom(round) = score { round as i64 } else { 0 }, self.is_record(score))
        } else {
            judge.nearness(&scenario)?.map_or((0, true), |nearness| (nearness, false))
        };
        if may_be_record {
            let outcome = judge.outcome(&scenario)?;
            if self.is_record(outcome.score()) {
                self.records.push((self.tried + 1, Found { scenario: scenario.clone(), outcome }));
            }
        }
        let before =
            self.current.as_ref().filter(|_| self.tried != first_to_fool).map_or(height, |current| current.1);
        if height >= before || self.random.fraction() < libm::exp((height - before) as f64 / TEMPERATURE) {
            self.current = Some((scenario, height));
        }
        self.tried += 1;
        Ok(true)
    }

    fn is_record(&self, score: Score) -> bool {
        self.records.last().is_none_or(|(_, best)| score > best.outcome.score())
    }
}
