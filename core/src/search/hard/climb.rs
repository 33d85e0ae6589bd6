//! Simulated annealing towards networks on which an algorithm is slow.

use super::{Score, moves};
use crate::network::{Network, Round};
use crate::prelude::*;
use crate::random::Random;
use crate::scenario::{Agent, Scenario};
use alloc::sync::Arc;

/// A network that is one round faster is accepted about once in 150 times.
const TEMPERATURE: f64 = 0.2;

/// The networks to search. Each is connected in every round, and its last round repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub agents: usize,
    pub leaders: usize,
    /// Links may be one-way, and the agents know their outdegrees.
    pub one_way: bool,
}

impl Setting {
    pub(super) fn rounds(self) -> usize {
        (self.leaders.max(1) + 1) * self.agents
    }

    /// Without a leader the first agent has input 1, since equal inputs would be right from round 0.
    fn scenario(self, rounds: Vec<Arc<Round>>) -> Scenario {
        let agent = |index: usize| Agent::new(index < self.leaders, (self.leaders == 0 && index == 0).into());
        Scenario {
            network: Arc::new(Network { agents: self.agents, rounds, repeat: 1 }),
            outdegree_aware: self.one_way,
            ..Scenario::new((0..self.agents).map(agent).collect(), [], 0)
        }
    }
}

/// One walk, from a random static network.
pub struct Climb {
    setting: Setting,
    random: Random,
    current: Option<(Score, Scenario)>,
    best: Option<(Score, Scenario)>,
}

impl Climb {
    pub fn new(setting: Setting, seed: usize) -> Self {
        Self { setting, random: Random::new(seed), current: None, best: None }
    }

    /// The hardest network so far.
    pub fn best(&self) -> Option<&(Score, Scenario)> {
        self.best.as_ref()
    }

    /// Tries one more network, and returns its score.
    pub fn step(&mut self, judge: impl FnOnce(&Scenario) -> Result<Score, Error>) -> Result<Score, Error> {
        let scenario = self.setting.scenario(match &self.current {
            None => moves::start(self.setting, &mut self.random),
            Some((_, current)) => moves::neighbour(&current.network.rounds, self.setting, &mut self.random),
        });
        let score = judge(&scenario)?;
        if self.best.as_ref().is_none_or(|(best, _)| score > *best) {
            self.best = Some((score, scenario.clone()));
        }
        let accepted = match (&self.current, score) {
            (&Some((Score::RightFrom(before), _)), Score::RightFrom(now)) if now < before => {
                self.random.fraction() < libm::exp((now as f64 - before as f64) / TEMPERATURE)
            }
            _ => true,
        };
        if accepted {
            self.current = Some((score, scenario));
        }
        Ok(score)
    }
}
