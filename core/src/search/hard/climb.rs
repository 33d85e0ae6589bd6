//! Simulated annealing from a random static network: first towards a slow run, then towards a wrong decision.

use super::hardness::{Hardness, Score};
use super::inputs::with_unusual_inputs;
use super::known::known_network;
use super::moves;
use super::plan::{SearchPlan, tries_to_fool};
use super::steering::{Aim, Trial, suspect_near, trial};
use crate::algorithms::Description;
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::model::Scenario;

/// A network that is one round easier is accepted about once in 150 times.
const TEMPERATURE: f64 = 0.2;
/// Agents that have never decided still get a whole run this often.
const TRIES_PER_WHOLE_RUN: usize = 25;

/// A network with the result of running the algorithm on every vista.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    pub scenario: Scenario,
    pub hardness: Hardness,
    /// The number of the try that found it.
    pub tries: usize,
    /// One of the gallery's networks is as simple as it needs to be.
    pub is_known: bool,
}

impl Found {
    pub fn is_counterexample(&self) -> bool {
        self.hardness.score() >= Score::Late
    }
}

/// A part of a search that does not depend on the others, from [`Search::climb`](crate::Search::climb).
pub struct Climb {
    plan: SearchPlan,
    random: Random,
    length: usize,
    /// Where the climb stands, and how high that is by its present aim.
    current: Option<Scenario>,
    height: i64,
    pub(super) tried: usize,
    /// The next of the known hard networks. Only the first climb tries them, one beside each of its own.
    next_known: Option<usize>,
    has_seen_decision: bool,
    /// Each network that was harder than all before it.
    pub(super) records: Vec<Found>,
}

impl Climb {
    pub(super) fn new(plan: SearchPlan, index: usize) -> Self {
        let random = Random::of_part(plan.seed, index as u32);
        Self {
            plan,
            random,
            length: plan.tries_of(index),
            current: None,
            height: 0,
            tried: 0,
            next_known: (index == 0 && !plan.skips_known).then_some(0),
            has_seen_decision: false,
            records: Vec::new(),
        }
    }

    /// Tries one more network. False once the tries are used up, or a counterexample is found.
    pub(super) fn advance(&mut self, algorithm: &Description<'_>) -> Result<bool, Error> {
        if self.tried == self.length || self.records.last().is_some_and(Found::is_counterexample) {
            return Ok(false);
        }
        let scenario = match &self.current {
            None => moves::start(self.plan, &mut self.random),
            Some(current) => moves::neighbour(current, self.plan, &mut self.random),
        };
        let first_to_fool = self.length - tries_to_fool(algorithm, self.plan.tau, self.length);
        let aim = if self.tried < first_to_fool { Aim::SlowRun } else { Aim::WrongDecision };
        let may_decide = self.has_seen_decision || self.tried.is_multiple_of(TRIES_PER_WHOLE_RUN);
        let Trial { height, score, suspect, invites_known_networks } =
            trial(&scenario, algorithm, aim, self.plan.simple, may_decide)?;
        self.tried += 1;
        if score.is_some_and(|score| self.is_record(score)) {
            let found = self.confirm(scenario.clone(), algorithm)?;
            if self.is_record(found.hardness.score()) {
                self.records.push(found);
            }
        }
        let mut suspects = Vec::from_iter(suspect);
        if self.plan.varies_inputs && self.tried == 1 {
            suspects.extend(with_unusual_inputs(&scenario));
        }
        for suspect in suspects {
            let found = self.confirm(suspect, algorithm)?;
            // It has another size or other inputs, so it is of interest only as a counterexample.
            if found.is_counterexample() && self.is_record(found.hardness.score()) {
                self.records.push(found);
            }
        }
        if invites_known_networks {
            self.has_seen_decision = true;
            self.try_known_network(algorithm)?;
        }
        // Heights under two aims cannot be compared.
        let starts_anew = self.current.is_none() || self.tried == first_to_fool + 1;
        if starts_anew || self.accepts(height) {
            (self.current, self.height) = (Some(scenario), height);
        }
        Ok(true)
    }

    fn try_known_network(&mut self, algorithm: &Description<'_>) -> Result<(), Error> {
        let Some(number) = self.next_known.take() else { return Ok(()) };
        let Some(known) = known_network(self.plan, number) else { return Ok(()) };
        self.next_known = Some(number + 1);
        let agents = known.agent_count();
        if self.is_record(Score::Wrong)
            && self.plan.allows(&known)
            && let Some(suspect) = suspect_near(known, algorithm, self.plan.simple)?
        {
            let is_known = suspect.agent_count() == agents;
            let found = self.confirm(suspect, algorithm)?;
            if found.hardness.score() == Score::Wrong {
                self.records.push(Found { is_known, ..found });
            }
        }
        Ok(())
    }

    fn accepts(&mut self, height: i64) -> bool {
        height >= self.height
            || self.random.fraction() < libm::exp((height - self.height) as f64 / TEMPERATURE)
    }

    fn confirm(&self, scenario: Scenario, algorithm: &Description<'_>) -> Result<Found, Error> {
        Ok(Found {
            hardness: Hardness::confirmed(&scenario, algorithm)?,
            scenario,
            tries: self.tried,
            is_known: false,
        })
    }

    fn is_record(&self, score: Score) -> bool {
        self.records.last().is_none_or(|best| score > best.hardness.score())
    }
}
