//! What agents can be told about their network.

use crate::{limits, prelude::*};

/// Something that agents can be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Told {
    /// ℓ, the number of leaders.
    Leaders,
    /// τ, the number of consecutive rounds that always connect the network together.
    Tau,
    /// N, an upper bound on the number of agents.
    MaxAgents,
    /// d, the most rounds that news takes from any agent to any other.
    Diameter,
}

#[doc(hidden)]
impl Told {
    pub const ALL: [Self; 4] = [Self::Leaders, Self::Tau, Self::MaxAgents, Self::Diameter];

    pub fn key(self) -> &'static str {
        ["leaders", "tau", "max_agents", "diameter"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["ℓ", "τ", "N", "d"][self as usize]
    }

    pub fn least(self) -> u64 {
        u64::from(self != Self::Leaders)
    }

    pub fn limit(self) -> limits::Limit {
        if self == Self::Leaders { limits::AGENTS } else { limits::KNOWLEDGE }
    }

    pub fn check(self, value: u64) -> Result<(), Error> {
        if value < self.least() {
            return Err(Error::new(format!("{} must be at least 1", self.symbol())));
        }
        self.limit().check(value)
    }
}

/// What the agents are told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Knowledge([Option<u64>; 4]);

impl Knowledge {
    /// The value, if they are told one.
    pub fn get(&self, told: Told) -> Option<u64> {
        self.0[told as usize]
    }

    #[doc(hidden)]
    pub fn set(&mut self, told: Told, value: Option<u64>) {
        self.0[told as usize] = value;
    }
}
