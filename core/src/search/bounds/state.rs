//! What two networks have in common at the end of a round.

use crate::common::prelude::*;

/// How many agents of the first and of the second network a class holds.
pub type Pair = [u8; 2];

/// The classes that have agents of both networks, and how many agents of each are in none of them. Those are *lost*, as
/// is anyone who hears them. What can happen next depends on nothing else.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State {
    /// In order.
    pub classes: Vec<Pair>,
    pub lost: Pair,
}

impl State {
    /// Of networks of these sizes, with equal inputs and so many leaders each.
    pub fn first(sizes: Pair, leaders: u8) -> Self {
        Self::of(vec![[leaders; 2], sizes.map(|size| size - leaders)], sizes)
    }

    /// Drops the classes that one network lacks.
    pub fn of(mut classes: Vec<Pair>, sizes: Pair) -> Self {
        classes.retain(|class| !class.contains(&0));
        classes.sort_unstable();
        let shared = |side: usize| classes.iter().map(|class| class[side]).sum::<u8>();
        Self { lost: [0, 1].map(|side| sizes[side] - shared(side)), classes }
    }

    pub fn sizes(&self) -> Pair {
        [0, 1].map(|side| self.lost[side] + self.classes.iter().map(|class| class[side]).sum::<u8>())
    }

    /// Every round splits a class or loses an agent, and either lowers this number. So some class can stay shared for
    /// fewer rounds than this.
    pub fn reserve(&self) -> usize {
        reserve(&self.classes)
    }
}

pub fn reserve(classes: &[Pair]) -> usize {
    classes.iter().map(|&[a, b]| usize::from(a + b - 1)).sum()
}
