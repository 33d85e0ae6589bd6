//! Random rounds.

use crate::common::prelude::*;
use crate::common::random::Random;
use crate::model::network::Round;

/// A spanning tree, and each other pair with a chance of `percent`.
pub fn connected(random: &mut Random, n: usize, percent: usize) -> Round {
    let tree = Round::of_pairs(random.tree(n));
    let mut in_tree = tree.links().iter().map(|link| link.ends()).peekable();
    let mut chosen = Vec::new();
    // Both lists are sorted.
    for pair in pairs(n) {
        let (is_extra, is_in_tree) = (random.below(100) < percent, in_tree.next_if_eq(&pair).is_some());
        if is_extra || is_in_tree {
            chosen.push(pair);
        }
    }
    Round::of_pairs(chosen)
}

pub fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |a| (a + 1..n).map(move |b| (a, b)))
}

/// Agents that drift about a square and bounce off its sides.
pub struct MovingAgents {
    pub places: Vec<[i64; 2]>,
    velocities: Vec<[i64; 2]>,
}

impl MovingAgents {
    pub const SIDE: i64 = 10_000;

    /// `speed` is the most that an agent moves along an axis in a round, in percent of the side.
    pub fn new(n: usize, speed: usize, random: &mut Random) -> Self {
        let fastest = speed * Self::SIDE as usize / 100;
        let places = (0..n).map(|_| [(); 2].map(|()| random.below(Self::SIDE as usize) as i64)).collect();
        let velocities =
            (0..n).map(|_| [(); 2].map(|()| random.below(2 * fastest + 1) as i64 - fastest as i64));
        Self { places, velocities: velocities.collect() }
    }

    /// Links the agents within `range` percent of the side of each other, then moves everyone.
    pub fn next_round(&mut self, range: usize) -> Round {
        let reach = range as i64 * Self::SIDE / 100;
        let round = Round::of_pairs(pairs(self.places.len()).filter(|&(a, b)| {
            let ([ax, ay], [bx, by]) = (self.places[a], self.places[b]);
            (ax - bx).pow(2) + (ay - by).pow(2) <= reach.pow(2)
        }));
        for (place, velocity) in self.places.iter_mut().flatten().zip(self.velocities.iter_mut().flatten()) {
            *place += *velocity;
            if !(0..=Self::SIDE).contains(place) {
                *place = if *place < 0 { -*place } else { 2 * Self::SIDE - *place };
                *velocity = -*velocity;
            }
        }
        round
    }
}
