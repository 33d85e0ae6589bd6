//! A walk among networks like the lecturer's. A fresh random network seldom has classes that last, so it starts from
//! theirs and changes one thing at a time.

use history_trees_core::common::random::Random;
use history_trees_core::internal::connectivity::separated_pair;
use history_trees_core::{Link, Round, Scenario};
use std::sync::Arc;

/// How many links a round may have more or fewer than the lecturer's.
const LEEWAY: usize = 2;
/// A step that is one class further off is taken once in so many times.
const RELUCTANCE: usize = 8;

pub struct Walk {
    start: Scenario,
    rounds: Vec<Arc<Round>>,
    repeat: usize,
    distance: usize,
    random: Random,
}

impl Walk {
    /// Rounds after `depth` are dropped.
    pub fn new(start: &Scenario, depth: usize, seed: usize) -> Self {
        let rounds: Vec<_> = start.rounds().iter().take(depth).cloned().collect();
        let repeat = if rounds.len() < start.stored_rounds() { 1 } else { start.repeat() };
        Self { start: start.clone(), rounds, repeat, distance: 0, random: Random::new(seed) }
    }

    /// Gives the network that it has moved to, if that is at distance 0.
    pub fn step(&mut self, distance: impl Fn(&Scenario) -> Option<usize>) -> Option<Scenario> {
        let rounds =
            if self.random.below(10) == 0 { self.with_agents_swapped()? } else { self.with_link_changed()? };
        let mut scenario = self.start.clone();
        scenario.set_rounds(rounds.iter().cloned(), self.repeat).ok()?;
        let distance = distance(&scenario)?;
        for _ in self.distance..distance {
            if self.random.below(RELUCTANCE) > 0 {
                return None;
            }
        }
        (self.rounds, self.distance) = (rounds, distance);
        (distance == 0).then_some(scenario)
    }

    fn agent(&mut self) -> usize {
        self.random.below(self.start.agent_count())
    }

    fn with_agents_swapped(&mut self) -> Option<Vec<Arc<Round>>> {
        let (a, b) = (self.agent(), self.agent());
        let swapped = |agent: usize| Some(if agent == a || agent == b { a + b - agent } else { agent });
        let rounds = self.rounds.iter().map(|round| Arc::new(round.renumbered(swapped)));
        (a != b).then(|| rounds.collect())
    }

    fn with_link_changed(&mut self) -> Option<Vec<Arc<Round>>> {
        let index = self.random.below(self.rounds.len());
        let mut links: Vec<(Link, bool)> = self.rounds.get(index)?.all_awake().connections().collect();
        let place = self.random.below(links.len());
        let (link, is_one_way) = *links.get(place)?;
        let new = (Link::new(self.agent(), self.agent(), link.multiplicity), is_one_way);
        match self.random.below(4) {
            0 => _ = links.remove(place),
            1 => links.push(new),
            _ => links[place] = new,
        }
        let of_kind = |one_way: bool| links.iter().filter(move |link| link.1 == one_way).map(|link| link.0);
        let round = self.rounds[index].with_links_of(&Round::new(of_kind(false), of_kind(true)));
        if !self.resembles(&round, &self.start.rounds()[index]) {
            return None;
        }
        let mut rounds = self.rounds.clone();
        rounds[index] = Arc::new(round);
        Some(rounds)
    }

    /// It brings in no loops, heavier links or gaps that the lecturer's round does not have.
    fn resembles(&self, round: &Round, own: &Round) -> bool {
        let (round, own) = (round.all_awake(), own.all_awake());
        let loops = |round: &Round| round.connections().filter(|(link, _)| link.from() == link.to()).count();
        let heaviest = |round: &Round| round.connections().map(|(link, _)| link.multiplicity).max();
        let is_connected =
            |round: &Round| separated_pair(self.start.agent_count(), [round].into_iter()).is_none();
        round.len().abs_diff(own.len()) <= LEEWAY
            && loops(round) <= loops(own)
            && heaviest(round) <= heaviest(own)
            && (is_connected(round) || !is_connected(own))
    }
}
