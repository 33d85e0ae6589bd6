//! Seeded chance. Only integer arithmetic on a fixed generator, so a seed gives the same everywhere.

use crate::common::prelude::*;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg32;

pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: usize) -> Self {
        Self(Pcg32::new(seed as u64, 0x0a02_bdbf_7bb3_c0a7))
    }

    /// One of many sequences that belong to a seed.
    pub fn of_part(seed: u32, part: u32) -> Self {
        Self(Pcg32::seed_from_u64(u64::from(seed) << 32 | u64::from(part)))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    /// The numbers below `n`, shuffled.
    pub fn order(&mut self, n: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..n).collect();
        for last in 1..n {
            order.swap(last, self.below(last + 1));
        }
        order
    }

    /// A spanning tree: in a random order, each agent joins a random earlier one.
    pub fn tree(&mut self, n: usize) -> Vec<(usize, usize)> {
        let order = self.order(n);
        (1..n).map(|next| (order[next], order[self.below(next)])).collect()
    }

    /// From 0 up to, but not including, 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / (1u64 << 32) as f64
    }
}
