//! The algorithms by name, each with one description of what it needs, computes and promises.

use super::{Program, Text};
use crate::knowledge::Told;
use crate::{Error, wording};
use core::fmt;
use core::str::FromStr;
use strum::VariantArray;

/// A row of the paper's Table 1, or an algorithm for one-way links. It parses from and prints as its name,
/// such as `multiset-terminating`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
#[non_exhaustive]
#[deny(missing_docs)]
pub enum Algorithm {
    /// Each input's share, told nothing. Right by round τ(2n−2).
    FrequencyStabilizing,
    /// Each input's share, told τ and N ≥ n. Decides by round τ(n+N−2).
    FrequencyTerminating,
    /// Each input's share, told d. Decides by round τ(n−1)+d.
    FrequencyTerminatingDiameter,
    /// Each input's count, told ℓ. Right by round τ(2n−2).
    MultisetStabilizing,
    /// Each input's count, told ℓ and τ. Decides by round τ((ℓ²+ℓ+1)(n−1)+1).
    MultisetTerminating,
    /// Each input's share, over one-way links that connect strongly in every round, knowing outdegrees.
    /// Right by round 2n−2.
    FrequencyDirected,
    /// Each input's count in the same networks, told ℓ. Right by round 2n−2.
    MultisetDirected,
    /// [`Self::MultisetTerminating`] with Listing 3 exactly as printed. On rare networks it misses the bound.
    MultisetTerminatingAsPrinted,
}

/// What an algorithm outputs for each input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Shares,
    Counts,
}

/// The networks that an algorithm is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Links {
    /// Two-way links, with a finite τ.
    TwoWay,
    /// Any links that connect strongly in every round, between agents that know their outdegrees.
    OneWay,
}

/// The numbers that a program or a bound is made from. Those that the agents are not told are 0, but that a
/// bound always has τ.
#[derive(Clone, Copy, Debug, Default)]
pub struct Given {
    pub leaders: u64,
    pub tau: u64,
    pub max_agents: u64,
    pub diameter: u64,
}

/// All that is known of an algorithm.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    pub name: &'static str,
    /// The same in a few plain words.
    pub title: &'static str,
    pub output: Output,
    /// Whether agents commit to an answer, rather than only becoming right.
    pub terminates: bool,
    pub links: Links,
    /// What the agents must be told.
    pub needs: &'static [Told],
    pub program: fn(Given) -> Program,
    /// The round by which each of n agents is right.
    pub bound: fn(u64, Given) -> u64,
    pub bound_formula: &'static str,
    /// If this one is known to break its promise, the algorithm that keeps it.
    pub repaired_by: Option<Algorithm>,
}

const SHARES: Description = Description {
    name: "frequency-stabilizing",
    title: "Shares, never stop",
    output: Output::Shares,
    terminates: false,
    links: Links::TwoWay,
    needs: &[],
    program: |_| Program::Frequencies,
    bound: |n, given| given.tau * (2 * n - 2),
    bound_formula: "τ(2n−2)",
    repaired_by: None,
};

const COUNT_AND_STOP: Description = Description {
    name: "multiset-terminating",
    title: "Count, then stop",
    output: Output::Counts,
    terminates: true,
    links: Links::TwoWay,
    needs: &[Told::Leaders, Told::Tau],
    program: |given| certified_multiset(given, Text::Repaired),
    bound: |n, Given { leaders, tau, .. }| tau * ((leaders * leaders + leaders + 1) * (n - 1) + 1),
    bound_formula: "τ((ℓ²+ℓ+1)(n−1)+1)",
    repaired_by: None,
};

const ONE_WAY_SHARES: Description = Description {
    name: "frequency-directed",
    title: "Shares, one-way",
    links: Links::OneWay,
    program: |_| Program::Directed { leaders: None },
    bound: |n, _| 2 * n - 2,
    bound_formula: "2n−2",
    ..SHARES
};

fn certified_multiset(given: Given, text: Text) -> Program {
    Program::CertifiedMultiset { leaders: given.leaders as u32, tau: given.tau as usize, text }
}

impl Algorithm {
    #[doc(hidden)]
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The algorithms to choose from, counts first. One with a known flaw is listed only while it is in use.
    #[doc(hidden)]
    pub fn choices(in_use: &[Self]) -> impl Iterator<Item = Self> {
        let kinds = [(false, true), (false, false), (true, true), (true, false)].into_iter();
        let of_kind = |kind: (bool, bool)| {
            Self::ALL
                .iter()
                .copied()
                .filter(move |algorithm| (algorithm.is_directed(), algorithm.counts()) == kind)
        };
        let listed =
            |algorithm: &Self| algorithm.description().repaired_by.is_none() || in_use.contains(algorithm);
        kinds.flat_map(of_kind).filter(listed)
    }

    #[doc(hidden)]
    pub fn description(self) -> &'static Description {
        match self {
            Self::FrequencyStabilizing => &SHARES,
            Self::FrequencyTerminating => &Description {
                name: "frequency-terminating",
                title: "Shares, stop by N",
                terminates: true,
                needs: &[Told::Tau, Told::MaxAgents],
                program: |given| Program::CertifiedFrequencies { spread: given.tau * (given.max_agents - 1) },
                bound: |n, given| given.tau * (n + given.max_agents - 2),
                bound_formula: "τ(n+N−2)",
                ..SHARES
            },
            Self::FrequencyTerminatingDiameter => &Description {
                name: "frequency-terminating-diameter",
                title: "Shares, stop by d",
                terminates: true,
                needs: &[Told::Diameter],
                program: |given| Program::CertifiedFrequencies { spread: given.diameter },
                bound: |n, given| given.tau * (n - 1) + given.diameter,
                bound_formula: "τ(n−1)+d",
                ..SHARES
            },
            Self::MultisetStabilizing => &Description {
                name: "multiset-stabilizing",
                title: "Count, never stop",
                output: Output::Counts,
                needs: &[Told::Leaders],
                program: |given| Program::Multiset { leaders: given.leaders as u32 },
                ..SHARES
            },
            Self::MultisetTerminating => &COUNT_AND_STOP,
            Self::FrequencyDirected => &ONE_WAY_SHARES,
            Self::MultisetDirected => &Description {
                name: "multiset-directed",
                title: "Count, one-way",
                output: Output::Counts,
                needs: &[Told::Leaders],
                program: |given| Program::Directed { leaders: Some(given.leaders as u32) },
                ..ONE_WAY_SHARES
            },
            Self::MultisetTerminatingAsPrinted => &Description {
                name: "multiset-terminating-as-printed",
                title: "Count, as printed",
                program: |given| certified_multiset(given, Text::AsPrinted),
                repaired_by: Some(Self::MultisetTerminating),
                ..COUNT_AND_STOP
            },
        }
    }

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        self.description().name
    }

    #[doc(hidden)]
    pub fn needs(self) -> &'static [Told] {
        self.description().needs
    }

    #[doc(hidden)]
    pub fn is_directed(self) -> bool {
        self.description().links == Links::OneWay
    }

    /// Whether it outputs counts rather than shares.
    #[doc(hidden)]
    pub fn counts(self) -> bool {
        self.description().output == Output::Counts
    }

    #[doc(hidden)]
    pub fn terminates(self) -> bool {
        self.description().terminates
    }

    /// Table 1's lower bound, which some network forces on any algorithm for the same task.
    #[doc(hidden)]
    pub fn lower_bound(self, n: u64, leaders: u64, tau: u64) -> Option<u64> {
        let leaders = if self.counts() { leaders } else { 1 };
        let less = leaders + if self.terminates() { 3 } else { 5 };
        (!self.is_directed() && n >= leaders + 2).then(|| tau * (2 * n).saturating_sub(less))
    }
}

impl Given {
    pub fn with(mut self, what: Told, value: u64) -> Self {
        *match what {
            Told::Leaders => &mut self.leaders,
            Told::Tau => &mut self.tau,
            Told::MaxAgents => &mut self.max_agents,
            Told::Diameter => &mut self.diameter,
        } = value;
        self
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        wording::pick("algorithm", name, Self::ALL, Self::name)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
