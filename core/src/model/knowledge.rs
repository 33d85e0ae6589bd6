//! What agents can be told about their network.

use crate::common::{limits, prelude::*};
use core::ops::RangeInclusive;
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// Something that agents can be told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[non_exhaustive]
#[strum(serialize_all = "snake_case")]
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

impl Told {
    /// Everything that agents can be told.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// Its key in a scenario file.
    pub fn key(self) -> &'static str {
        self.into()
    }

    /// Its letter in the paper.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Leaders => "ℓ",
            Self::Tau => "τ",
            Self::MaxAgents => "N",
            Self::Diameter => "d",
        }
    }

    /// The values that agents can be told.
    pub fn range(self) -> RangeInclusive<u64> {
        u64::from(self != Self::Leaders)..=self.limit().most
    }

    fn limit(self) -> limits::Limit {
        if self == Self::Leaders { limits::AGENTS } else { limits::KNOWLEDGE }
    }

    pub(crate) fn check(self, value: u64) -> Result<(), Error> {
        if value < *self.range().start() {
            return Err(Error::new(format!("{} must be at least 1", self.symbol())));
        }
        self.limit().check(value)
    }
}

/// What the agents are told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Knowledge {
    leaders: Option<u64>,
    tau: Option<u64>,
    max_agents: Option<u64>,
    diameter: Option<u64>,
}

impl Knowledge {
    /// The value, if they are told one.
    pub fn get(&self, told: Told) -> Option<u64> {
        match told {
            Told::Leaders => self.leaders,
            Told::Tau => self.tau,
            Told::MaxAgents => self.max_agents,
            Told::Diameter => self.diameter,
        }
    }

    /// A value that the algorithm's description says it needs.
    pub(crate) fn needed(&self, told: Told) -> u64 {
        self.get(told).expect("an algorithm reads only what it needs")
    }

    /// [`Scenario::check`](crate::Scenario::check) must follow.
    #[doc(hidden)]
    pub fn set(&mut self, told: Told, value: Option<u64>) {
        match told {
            Told::Leaders => self.leaders = value,
            Told::Tau => self.tau = value,
            Told::MaxAgents => self.max_agents = value,
            Told::Diameter => self.diameter = value,
        }
    }
}
