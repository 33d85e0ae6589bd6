//! Vector clocks: how much of each agent's past has reached each other agent.

use super::Round;
use crate::prelude::*;

/// `heard(p)[q]` is the number of rounds of q, counting round 0, that have reached p. Receiving a message
/// is an element-wise maximum.
#[derive(Clone, Debug)]
pub struct Clocks {
    rows: Vec<Box<[u32]>>,
    /// Where a round's new rows are made, since messages carry the old ones.
    spare: Vec<Box<[u32]>>,
    least: Vec<u32>,
    received: Vec<bool>,
    ticks: u32,
}

impl Clocks {
    pub fn new(agents: usize) -> Self {
        let rows = vec![vec![0; agents].into_boxed_slice(); agents];
        let (least, received) = (vec![0; agents], vec![false; agents]);
        let mut clocks = Self { spare: rows.clone(), rows, least, received, ticks: 0 };
        clocks.advance(core::iter::empty());
        clocks
    }

    /// Delivers the messages of these rounds all at once, as one tick. Returns the work done.
    pub fn advance<'a>(&mut self, rounds: impl Iterator<Item = &'a Round>) -> u64 {
        let agents = self.rows.len();
        let mut messages = 0;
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
        self.ticks += 1;
        for agent in 0..agents {
            let received = core::mem::take(&mut self.received[agent]);
            if received {
                core::mem::swap(&mut self.rows[agent], &mut self.spare[agent]);
            }
            self.rows[agent][agent] = self.ticks;
            if received || agents == 1 {
                self.least[agent] = self.rows[agent].iter().fold(u32::MAX, |least, &heard| least.min(heard));
            }
        }
        // The maxima run on vectors, several entries to a step.
        agents as u64 + messages * (1 + agents as u64 / 8)
    }

    pub fn heard(&self, agent: usize) -> &[u32] {
        &self.rows[agent]
    }

    /// The smallest entry of `heard(agent)`.
    pub fn heard_from_all(&self, agent: usize) -> usize {
        self.least[agent] as usize
    }

    /// The number of rounds of every agent that have reached every agent.
    pub fn heard_everywhere(&self) -> usize {
        self.least.iter().min().map_or(0, |&least| least as usize)
    }
}
