//! Vector clocks: how much of each agent's past has reached each other agent.

use super::round::Round;
use crate::common::prelude::*;

/// For each agent p and each agent q, the number of q's rounds, counting round 0, that have reached p.
/// Receiving a message is an element-wise maximum.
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
                    for (next, &sent) in next.iter_mut().zip(sent) {
                        *next = sent.max(*next);
                    }
                } else {
                    let both = sent.iter().zip(&self.rows[message.to()]);
                    for (next, (&sent, &own)) in next.iter_mut().zip(both) {
                        *next = sent.max(own);
                    }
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
                        (Table::Narrow(rows.map(|offset| offset - shift)), self.base + u32::from(shift));
                }
                None => self.table = Table::Wide(rows.map(|offset| self.base + u32::from(offset))),
            }
        }
        match &mut self.table {
            Table::Narrow(rows) => rows.advance(rounds, (self.ticks - self.base) as u8),
            Table::Wide(rows) => rows.advance(rounds, self.ticks),
        }
    }

    /// The number of rounds of every agent that have reached every agent.
    pub fn heard_everywhere(&self) -> usize {
        let least = match &self.table {
            Table::Narrow(rows) => rows.least.iter().min().map(|&offset| self.base + u32::from(offset)),
            Table::Wide(rows) => rows.least.iter().copied().min(),
        };
        least.unwrap_or(0) as usize
    }
}

#[cfg(test)]
#[test]
fn clocks_stay_exact_as_they_shift_and_widen() {
    let (linked, apart) = (Round::of_pairs([(0, 1), (1, 2)]), Round::of_pairs([(0, 1)]));
    let mut clocks = Clocks::new(3);
    for round in 1..=1500 {
        let is_linked = !(701..=1200).contains(&round);
        clocks.advance([if is_linked { &linked } else { &apart }].into_iter());
        // News takes two rounds from end to end, and in the gap the last agent hears none.
        let expected = if (701..=1200).contains(&round) {
            699
        } else if round == 1201 {
            700
        } else {
            round - 1
        };
        assert_eq!(clocks.heard_everywhere(), expected, "round {round}");
    }
}
