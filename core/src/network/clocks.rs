//! Vector clocks: how much of each agent's past has reached each other agent.

use super::Round;
use crate::prelude::*;
use alloc::borrow::Cow;

/// For each agent q, the number of its rounds, counting round 0, that have reached some agent.
#[derive(Clone, Debug)]
pub enum Heard<'a> {
    /// As offsets from a base.
    Narrow(u32, &'a [u8]),
    Wide(Cow<'a, [u32]>),
}

impl Heard<'_> {
    #[inline]
    pub fn of(&self, agent: usize) -> u32 {
        match self {
            Self::Narrow(base, offsets) => base + u32::from(offsets[agent]),
            Self::Wide(rounds) => rounds[agent],
        }
    }

    /// Whether the number of any of these agents is greater than `rounds`.
    #[inline(never)]
    pub fn any_over(&self, agents: &[u16], rounds: u32) -> bool {
        agents.iter().any(|&agent| self.of(agent.into()) > rounds)
    }

    /// Every agent's number, or `most` if that is less.
    pub fn up_to(&self, most: u32) -> impl Iterator<Item = u32> {
        let agents = match self {
            Self::Narrow(_, offsets) => offsets.len(),
            Self::Wide(rounds) => rounds.len(),
        };
        (0..agents).map(move |agent| self.of(agent).min(most))
    }
}

/// Every agent's [`Heard`]. Receiving a message is an element-wise maximum.
///
/// While all entries lie close together they are kept as bytes, of which a vector instruction takes four
/// times as many.
#[derive(Clone, Debug)]
pub struct Clocks {
    table: Table,
    base: u32,
    ticks: u32,
}

#[derive(Clone, Debug)]
enum Table {
    Narrow(Rows<u8>),
    Wide(Rows<u32>),
}

#[derive(Clone, Debug)]
struct Rows<T> {
    rows: Vec<Box<[T]>>,
    /// Where a round's new rows are made, since messages carry the old ones.
    spare: Vec<Box<[T]>>,
    least: Vec<T>,
    received: Vec<bool>,
}

impl<T: Copy + Ord> Rows<T> {
    fn new(rows: Vec<Box<[T]>>, least: Vec<T>) -> Self {
        Self { spare: rows.clone(), received: vec![false; rows.len()], rows, least }
    }

    fn map<U: Copy + Ord>(&self, change: impl Fn(T) -> U + Copy) -> Rows<U> {
        Rows::new(
            self.rows.iter().map(|row| row.iter().copied().map(change).collect()).collect(),
            self.least.iter().copied().map(change).collect(),
        )
    }

    /// Returns the work done.
    fn advance<'a>(&mut self, rounds: impl Iterator<Item = &'a Round>, now: T) -> u64 {
        let (agents, mut messages) = (self.rows.len(), 0);
        for round in rounds {
            round.for_each_message(|message| {
                let (sent, next) = (&self.rows[message.from()], &mut self.spare[message.to()]);
                if core::mem::replace(&mut self.received[message.to()], true) {
                    next.iter_mut().zip(sent).for_each(|(next, &sent)| *next = sent.max(*next));
                } else {
                    let both = sent.iter().zip(&self.rows[message.to()]);
                    next.iter_mut().zip(both).for_each(|(next, (&sent, &own))| *next = sent.max(own));
                }
                messages += 1;
            });
        }
        for agent in 0..agents {
            let received = core::mem::take(&mut self.received[agent]);
            if received {
                core::mem::swap(&mut self.rows[agent], &mut self.spare[agent]);
            }
            self.rows[agent][agent] = now;
            if received || agents == 1 {
                self.least[agent] = self.rows[agent].iter().fold(now, |least, &heard| least.min(heard));
            }
        }
        agents as u64 + messages * (1 + (agents * size_of::<T>()) as u64 / 32)
    }
}

impl Clocks {
    pub fn new(agents: usize) -> Self {
        let rows = Rows::new(vec![vec![0; agents].into_boxed_slice(); agents], vec![0; agents]);
        let mut clocks = Self { table: Table::Narrow(rows), base: 0, ticks: 0 };
        clocks.advance(core::iter::empty());
        clocks
    }

    /// Delivers the messages of these rounds all at once, as one tick. Returns the work done.
    pub fn advance<'a>(&mut self, rounds: impl Iterator<Item = &'a Round>) -> u64 {
        self.ticks += 1;
        if let (Table::Narrow(rows), true) = (&self.table, self.ticks - self.base > u8::MAX.into()) {
            // A small shift would soon have to be repeated.
            match rows.least.iter().copied().min().filter(|&shift| shift >= 32) {
                Some(shift) => {
                    (self.table, self.base) =
                        (Table::Narrow(rows.map(|offset| offset - shift)), self.base + u32::from(shift))
                }
                None => self.table = Table::Wide(rows.map(|offset| self.base + u32::from(offset))),
            }
        }
        match &mut self.table {
            Table::Narrow(rows) => rows.advance(rounds, (self.ticks - self.base) as u8),
            Table::Wide(rows) => rows.advance(rounds, self.ticks),
        }
    }

    pub fn heard(&self, agent: usize) -> Heard<'_> {
        match &self.table {
            Table::Narrow(rows) => Heard::Narrow(self.base, &rows.rows[agent]),
            Table::Wide(rows) => Heard::Wide(Cow::Borrowed(&rows.rows[agent])),
        }
    }

    fn least(&self) -> (usize, Heard<'_>) {
        match &self.table {
            Table::Narrow(rows) => (rows.least.len(), Heard::Narrow(self.base, &rows.least)),
            Table::Wide(rows) => (rows.least.len(), Heard::Wide(Cow::Borrowed(&rows.least))),
        }
    }

    /// The smallest entry of `heard(agent)`.
    pub fn heard_from_all(&self, agent: usize) -> usize {
        self.least().1.of(agent) as usize
    }

    /// The number of rounds of every agent that have reached every agent.
    pub fn heard_everywhere(&self) -> usize {
        let (agents, least) = self.least();
        (0..agents).map(|agent| least.of(agent)).min().unwrap_or(0) as usize
    }
}

#[cfg(test)]
#[test]
fn clocks_stay_exact_as_they_shift_and_widen() {
    let (linked, apart) = (Round::of_pairs([(0, 1), (1, 2)]), Round::of_pairs([(0, 1)]));
    let mut clocks = Clocks::new(3);
    for round in 1..=1500u32 {
        clocks.advance([if round <= 700 { &linked } else { &apart }].into_iter());
        let far = if round <= 700 { round - 1 } else { 700 };
        assert_eq!([0, 1, 2].map(|agent| clocks.heard(0).of(agent)), [round + 1, round, far]);
        assert_eq!(clocks.heard_from_all(0), far as usize);
    }
}
