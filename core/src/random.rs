//! Seeded chance. Only integer arithmetic on a fixed generator, so a seed gives the same everywhere.

use crate::prelude::*;
use rand_core::RngCore;
use rand_pcg::Pcg32;

pub struct Random(Pcg32);

impl Random {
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

    /// From 0 up to, but not including, 1.
    pub fn fraction(&mut self) -> f64 {
        f64::from(self.0.next_u32()) / (1u64 << 32) as f64
    }
}
