use crate::scenario::Told;
use crate::{Error, wording};
use core::{fmt, str::FromStr};

/// A row of the paper's Table 1, or an algorithm for one-way links. It parses from and prints as its name,
/// such as `multiset-terminating`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
}

impl Algorithm {
    #[doc(hidden)]
    pub const ALL: &[Self] = &[
        Self::MultisetTerminating,
        Self::MultisetStabilizing,
        Self::FrequencyStabilizing,
        Self::FrequencyTerminating,
        Self::FrequencyTerminatingDiameter,
        Self::MultisetDirected,
        Self::FrequencyDirected,
    ];

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::FrequencyStabilizing => "frequency-stabilizing",
            Self::FrequencyTerminating => "frequency-terminating",
            Self::FrequencyTerminatingDiameter => "frequency-terminating-diameter",
            Self::MultisetStabilizing => "multiset-stabilizing",
            Self::MultisetTerminating => "multiset-terminating",
            Self::FrequencyDirected => "frequency-directed",
            Self::MultisetDirected => "multiset-directed",
        }
    }

    #[doc(hidden)]
    pub fn needs(self) -> &'static [Told] {
        match self {
            Self::FrequencyStabilizing | Self::FrequencyDirected => &[],
            Self::FrequencyTerminating => &[Told::Tau, Told::MaxAgents],
            Self::FrequencyTerminatingDiameter => &[Told::Diameter],
            Self::MultisetStabilizing | Self::MultisetDirected => &[Told::Leaders],
            Self::MultisetTerminating => &[Told::Leaders, Told::Tau],
        }
    }

    /// Table 1's running time, as a formula.
    #[doc(hidden)]
    pub fn bound_formula(self) -> &'static str {
        match self {
            Self::FrequencyStabilizing | Self::MultisetStabilizing => "τ(2n−2)",
            Self::FrequencyTerminating => "τ(n+N−2)",
            Self::FrequencyDirected | Self::MultisetDirected => "2n−2",
            Self::FrequencyTerminatingDiameter => "τ(n−1)+d",
            Self::MultisetTerminating => "τ((ℓ²+ℓ+1)(n−1)+1)",
        }
    }

    /// Table 1's lower bound, which some network forces on any algorithm for the same task.
    #[doc(hidden)]
    pub fn lower_bound(self, n: u64, leaders: u64, tau: u64) -> Option<u64> {
        let leaders = if self.counts() { leaders } else { 1 };
        let less = leaders + if self.terminates() { 3 } else { 5 };
        (!self.is_directed() && n >= leaders + 2).then(|| tau * (2 * n).saturating_sub(less))
    }

    #[doc(hidden)]
    pub fn is_directed(self) -> bool {
        matches!(self, Self::FrequencyDirected | Self::MultisetDirected)
    }

    /// Whether it outputs counts rather than shares.
    #[doc(hidden)]
    pub fn counts(self) -> bool {
        self.needs().contains(&Told::Leaders)
    }

    #[doc(hidden)]
    pub fn terminates(self) -> bool {
        self.needs().iter().any(|&told| told != Told::Leaders)
    }

    /// The algorithm to run when none is named.
    #[doc(hidden)]
    pub fn default_for(leaders: usize) -> Self {
        if leaders > 0 { Self::MultisetTerminating } else { Self::FrequencyStabilizing }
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
