//! Random rounds. Only integer arithmetic on a fixed generator, so a seed gives one network everywhere.

use crate::network::Round;
use crate::prelude::*;
use rand_core::RngCore;
use rand_pcg::Pcg32;

pub struct Dice(Pcg32);

impl Dice {
    pub fn new(seed: usize) -> Self {
        Self(Pcg32::new(seed as u64, 0x0a02_bdbf_7bb3_c0a7))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    /// A spanning tree: in a random order, each agent joins a random earlier one.
    pub fn tree(&mut self, n: usize) -> Vec<(usize, usize)> {
        let mut order: Vec<usize> = (0..n).collect();
        for last in 1..n {
            order.swap(last, self.below(last + 1));
        }
        (1..n).map(|next| (order[next], order[self.below(next)])).collect()
    }

    /// A spanning tree, and each other pair with a chance of `percent`.
    pub fn connected(&mut self, n: usize, percent: usize) -> Round {
        let tree = Round::of_pairs(self.tree(n));
        Round::of_pairs(pairs(n).filter(|&(a, b)| self.below(100) < percent || tree.links_between(a, b) > 0))
    }
}

pub fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |a| (a + 1..n).map(move |b| (a, b)))
}

/// Agents that drift about a square and bounce off its sides.
pub struct Swarm {
    pub places: Vec<[i64; 2]>,
    velocities: Vec<[i64; 2]>,
}

impl Swarm {
    pub const SIDE: i64 = 10_000;

    /// `speed` is the most that an agent moves along an axis in a round, in percent of the side.
    pub fn new(n: usize, speed: usize, dice: &mut Dice) -> Self {
        let fastest = speed * Self::SIDE as usize / 100;
        let places = (0..n).map(|_| [(); 2].map(|()| dice.below(Self::SIDE as usize) as i64)).collect();
        let velocities =
            (0..n).map(|_| [(); 2].map(|()| dice.below(2 * fastest + 1) as i64 - fastest as i64));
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
