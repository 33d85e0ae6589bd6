//! Dynamic networks (section 2.1): who is linked to whom in each round.

mod clocks;
pub mod connectivity;
mod flood;
mod heard;
mod round;
mod scan;

pub use flood::Flood;
pub use heard::heard_of;
pub use round::{Link, Round};
pub use scan::{Connectivity, ConnectivityScan};

use crate::common::{limits, prelude::*};
use alloc::sync::Arc;

/// Rounds count from 1. The last `repeat` of them cycle for ever; with `repeat` 0 the network ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    /// The number of agents.
    pub agents: usize,
    /// Shared, so that an edit copies one round and undo keeps the rest for free.
    pub rounds: Vec<Arc<Round>>,
    /// How many of the last rounds repeat for ever. With 0, the network ends.
    pub repeat: usize,
}

impl Network {
    /// A network with these fields.
    pub fn new(agents: usize, rounds: impl IntoIterator<Item = Round>, repeat: usize) -> Self {
        Self { agents, rounds: rounds.into_iter().map(Arc::new).collect(), repeat }
    }

    /// `None` for an endless network.
    pub fn last_round(&self) -> Option<usize> {
        (self.repeat == 0).then_some(self.rounds.len())
    }

    /// Where in `rounds` this round is stored.
    pub fn index_of(&self, round: usize) -> Option<usize> {
        let index = round.checked_sub(1)?;
        match index.checked_sub(self.rounds.len()) {
            None => Some(index),
            Some(past) => Some(self.rounds.len() - self.repeat + past.checked_rem(self.repeat)?),
        }
    }

    /// The links of a round, counted from 1. `None` for round 0, and past the end.
    pub fn round(&self, round: usize) -> Option<&Arc<Round>> {
        self.index_of(round).map(|index| &self.rounds[index])
    }

    /// The rounds `after + 1 ..= after + length` that exist.
    pub fn window(&self, after: usize, length: usize) -> impl Iterator<Item = &Round> + Clone {
        (after + 1..=after + length).map_while(|round| self.round(round).map(|round| &**round))
    }

    /// The first one-way link, and its round.
    pub fn first_arc(&self) -> Option<(usize, Link)> {
        self.rounds.iter().enumerate().find_map(|(index, round)| Some((index + 1, *round.arcs().first()?)))
    }

    /// The first round in which an agent sleeps, and the first such agent.
    pub fn first_sleeper(&self) -> Option<(usize, usize)> {
        self.rounds.iter().enumerate().find_map(|(index, round)| Some((index + 1, *round.asleep().first()?)))
    }

    /// Deals each round's links out over `tau` rounds, in turn. Whoever sleeps does so in all of them.
    pub fn spread(&self, tau: usize) -> Result<Self, Error> {
        limits::ROUNDS.check(self.rounds.len() as u64 * tau as u64)?;
        if tau == 1 {
            return Ok(self.clone());
        }
        let part = |round: &Round, turn: usize| {
            let deal = |links: &[Link]| links.iter().copied().skip(turn).step_by(tau).collect::<Vec<_>>();
            round.with_links_of(&Round::new(deal(round.all_awake().links()), deal(round.all_awake().arcs())))
        };
        let rounds = self.rounds.iter().flat_map(|round| (0..tau).map(move |turn| part(round, turn)));
        Ok(Self::new(self.agents, rounds, self.repeat * tau))
    }

    /// The links of the first `rounds` rounds, repeats included.
    pub fn links_through(&self, rounds: usize) -> u64 {
        self.window(0, rounds).map(|round| round.size() as u64).sum()
    }
}
