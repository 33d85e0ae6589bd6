//! How long the news of one round takes to get from every agent to every other.

use super::Network;
use crate::common::prelude::*;

/// Who has heard from whom, as a bit for each pair of agents.
#[derive(Clone, Debug)]
pub struct Flood {
    round: usize,
    words_per_agent: usize,
    heard: Vec<u64>,
    pairs_left: usize,
}

impl Flood {
    /// Starts from what each agent knows at the end of this round.
    pub fn after(round: usize, agents: usize) -> Self {
        let words_per_agent = agents.div_ceil(64);
        let mut heard = vec![0; agents * words_per_agent];
        for agent in 0..agents {
            heard[agent * words_per_agent + agent / 64] = 1 << (agent % 64);
        }
        Self { round, words_per_agent, heard, pairs_left: agents * (agents - 1) }
    }

    /// The last round whose messages were delivered.
    pub fn round(&self) -> usize {
        self.round
    }

    pub fn is_complete(&self) -> bool {
        self.pairs_left == 0
    }

    /// Delivers the messages of the next round. Returns the work done.
    pub fn advance(&mut self, network: &Network) -> u64 {
        self.round += 1;
        let Some(round) = network.round(self.round).filter(|round| !round.is_empty()) else { return 1 };
        let (sent, words) = (self.heard.clone(), self.words_per_agent);
        round.for_each_message(|message| {
            let own = &mut self.heard[message.to() * words..][..words];
            for (own, sent) in own.iter_mut().zip(&sent[message.from() * words..]) {
                *own |= sent;
            }
        });
        let news = self.heard.iter().zip(sent).filter(|(now, before)| *now != before);
        self.pairs_left -= news.map(|(now, before)| (now ^ before).count_ones() as usize).sum::<usize>();
        ((round.len() + network.agents) * (1 + words / 4)) as u64
    }
}
