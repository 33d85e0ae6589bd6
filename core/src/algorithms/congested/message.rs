//! What the agents send.

use crate::history::gamma_bits;

/// What a class of agents is called. In each epoch the leader starts as 0, and all others as 1.
pub type Name = u32;

/// A message of [`Algorithm::CountCongested`](crate::Algorithm::CountCongested).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct SmallMessage {
    /// Its sender's epoch e, in which the dynamic diameter is guessed to be 2ᵉ.
    pub epoch: u32,
    /// What it says.
    pub content: Content,
}

/// What a [`SmallMessage`] says. Of two, the lesser has priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Content {
    /// There are so many agents. All halt after so many rounds, counted from the one that sends it.
    Halt { agents: u32, rounds: u32 },
    /// The epoch starts after so many rounds, counted from the one that sends it.
    Reset { rounds: u32 },
    /// The guess at the diameter may be too small.
    Error,
    /// An agent that now has this name heard the class `heard` exactly so many times.
    Edge { name: u32, heard: u32, times: u32 },
    /// The sender has nothing to report.
    End,
    /// The sender has this name.
    Begin { name: u32 },
    /// Nothing.
    Quiet,
}

impl SmallMessage {
    /// Its length: 3 bits for the kind, and Elias's gamma code of x + 1 for each number x.
    pub fn bits(self) -> u64 {
        let numbers: &[u32] = match self.content {
            Content::Halt { agents, rounds } => &[agents, rounds],
            Content::Reset { rounds } => &[rounds],
            Content::Edge { name, heard, times } => &[name, heard, times],
            Content::Begin { name } => &[name],
            Content::Error | Content::End | Content::Quiet => &[],
        };
        3 + numbers
            .iter()
            .chain([&self.epoch])
            .map(|&number| gamma_bits(u64::from(number) + 1) as u64)
            .sum::<u64>()
    }
}
