//! The algorithms by name.

use super::description::{Amounts, Description, Keeping, LinkModel, Method};
use super::{
    averaging, count_and_stop, early, election, finite_state, optimal, self_stabilizing, shares_and_stop,
    stabilizing,
};
use crate::common::{Error, wording};
use crate::model::Told;
use crate::reasoning::round_of_test;
use core::fmt;
use core::str::FromStr;

/// Makes the enum, its list, and the way from each variant to its description.
macro_rules! catalogue {
    ($($(#[$doc:meta])* $variant:ident => $description:path,)*) => {
        /// A row of the paper's Table 1, or a later algorithm. It parses from and prints as its name, such as
        /// `multiset-terminating`.
        ///
        /// ```
        /// # use history_trees_core::{Algorithm, Told};
        /// let stop_without_leader: Vec<_> = Algorithm::ALL
        ///     .iter()
        ///     .filter(|algorithm| algorithm.terminates() && !algorithm.needs().contains(&Told::Leaders))
        ///     .map(|algorithm| algorithm.bound_formula())
        ///     .collect();
        /// assert_eq!(stop_without_leader, ["τ(n+N−2)", "τ(n−1)+d", "τ(s+2n−2)"]);
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Algorithm {
            $($(#[$doc])* $variant,)*
        }

        impl Algorithm {
            /// Every built-in algorithm.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn description(self) -> &'static Description {
                match self {
                    $(Self::$variant => &$description,)*
                }
            }
        }
    };
}

catalogue! {
    /// Each input's share, told nothing. Right by round τ(2n−2).
    FrequencyStabilizing => stabilizing::SHARES,
    /// Each input's share, told τ and N ≥ n. Decides by round τ(n+N−2).
    FrequencyTerminating => shares_and_stop::BY_SIZE,
    /// Each input's share, told d. Decides by round τ(n−1)+d.
    FrequencyTerminatingDiameter => shares_and_stop::BY_DIAMETER,
    /// Each input's count, told ℓ. Right by round τ(2n−2).
    MultisetStabilizing => stabilizing::COUNTS,
    /// Each input's count, told ℓ and τ. Decides by round τ((ℓ²+ℓ+1)(n−1)+1).
    MultisetTerminating => count_and_stop::REPAIRED,
    /// Each input's share, over one-way links that connect strongly in every round, knowing outdegrees.
    /// Right by round 2n−2.
    FrequencyDirected => stabilizing::ONE_WAY_SHARES,
    /// Each input's count in the same networks, told ℓ. Right by round 2n−2.
    MultisetDirected => stabilizing::ONE_WAY_COUNTS,
    /// [`Self::MultisetTerminating`] with Listing 3 exactly as printed. On rare networks it misses the bound.
    MultisetTerminatingAsPrinted => count_and_stop::AS_PRINTED,
    /// Each input's count, told ℓ and τ, by Di Luna and Viglietta's test of 2026. Decides by round τ(2n−1), which is
    /// the best possible. Links may be one-way if the agents know their outdegrees.
    MultisetOptimal => optimal::DESCRIPTION,
    /// The same with this project's own rule for stopping early, which is unrefereed. It is never later, and on most
    /// networks far sooner.
    MultisetEarly => early::DESCRIPTION,
    /// Each input's share, told nothing, from any state. Right from max(4τn−2h, 2h) rounds after the last fault, where
    /// h is the least height of a vista just after it.
    FrequencySelfStabilizing => self_stabilizing::SHARES,
    /// Each input's share, told τ and N ≥ n, from any state. Right from τ(2N−2) rounds after the last fault.
    FrequencySelfStabilizingBounded => self_stabilizing::BOUNDED_SHARES,
    /// Each input's count, told ℓ, from any state. Right as soon as [`Self::FrequencySelfStabilizing`] is.
    MultisetSelfStabilizing => self_stabilizing::COUNTS,
    /// Each input's share, told nothing, with a memory that stops growing. Right by round 3τn², if one of any τ
    /// consecutive rounds is connected by itself.
    FrequencyFiniteState => finite_state::DESCRIPTION,
    /// Elects one agent, told nothing, where every round is connected. Right by round max(2b, 2n−1), where b is the last
    /// round that splits a class.
    ElectionStabilizing => election::STABILIZING,
    /// Elects one agent, told τ and n exactly. Decides by round τ(s+2n−2), where s is the first level with a class of one.
    ElectionTerminating => election::TERMINATING,
    /// Metropolis averaging: nears the mean, and promises no bound. Agents learn their degrees before they send.
    MeanMetropolis => averaging::METROPOLIS,
    /// Push-sum, likewise. Links may be one-way.
    MeanPushSum => averaging::PUSH_SUM,
}

impl Algorithm {
    /// Its name in commands, links and reports.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    /// What it does, in a few plain words.
    pub fn title(self) -> &'static str {
        self.description().title
    }

    /// What its agents must be told.
    pub fn needs(self) -> &'static [Told] {
        self.description().needs
    }

    /// The networks that it is for.
    pub fn links(self) -> LinkModel {
        self.description().links
    }

    /// Whether it refuses to run unless the agents know their outdegrees.
    pub fn needs_outdegrees(self) -> bool {
        self.links() == LinkModel::OneWay
    }

    /// Whether it outputs counts rather than shares.
    pub fn counts(self) -> bool {
        self.description().amounts == Amounts::Counts
    }

    /// Whether it outputs `true` or `false` for whether the agent is elected, rather than counts or shares.
    pub fn elects(self) -> bool {
        self.description().amounts == Amounts::Claims
    }

    /// Whether it outputs a float that only nears the mean, rather than exact counts or shares.
    pub fn approximates(self) -> bool {
        self.description().amounts == Amounts::Mean
    }

    /// Whether it promises to recover from any fault.
    pub fn recovers(self) -> bool {
        self.keeping() == Keeping::Recent
    }

    /// Whether its agents forget or skip rounds, so that a vista is no part of the history tree even without faults.
    pub fn forgets(self) -> bool {
        self.keeping() != Keeping::Everything
    }

    pub(crate) fn keeping(self) -> Keeping {
        if let Method::Carrying(keeping) = self.description().method { keeping } else { Keeping::Everything }
    }

    /// Whether its promise needs every single round to be connected.
    pub(crate) fn needs_connected_rounds(self) -> bool {
        self.links() == LinkModel::OneWay || self == Self::ElectionStabilizing
    }

    /// Whether agents commit to an answer, rather than only becoming right.
    pub fn terminates(self) -> bool {
        self.description().terminates
    }

    /// The round by which every agent is right, in symbols. [`Run::bound`](crate::Run::bound) gives the number.
    pub fn bound_formula(self) -> &'static str {
        self.description().bound_formula
    }

    /// If this one is known to break its promise, the algorithm that keeps it.
    pub fn repaired_by(self) -> Option<Self> {
        (self == Self::MultisetTerminatingAsPrinted).then_some(Self::MultisetTerminating)
    }

    /// The rounds that some network of n agents forces on any algorithm for the same task, where that is known.
    pub fn lower_bound(self, n: u32, leaders: u32, tau: u32) -> Option<u64> {
        let [n, leaders, tau] = [n, leaders, tau].map(u64::from);
        if self.approximates() {
            return None;
        } else if self.links() == LinkModel::Either && tau == 1 {
            return Some(round_of_test(n, leaders));
        }
        // Table 1's.
        let leaders = if self.counts() { leaders } else { 1 };
        if self.needs_outdegrees() || self.elects() || n < leaders + 2 {
            return None;
        }
        let less = leaders + if self.terminates() { 3 } else { 5 };
        tau.checked_mul((2 * n).saturating_sub(less))
    }
}

/// How the algorithm goes about its work.
pub fn method_of(algorithm: Algorithm) -> Method {
    algorithm.description().method
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        wording::pick("algorithm", name, Self::ALL, Self::name)
    }
}

/// As its name.
impl serde::Serialize for Algorithm {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> serde::Deserialize<'de> for Algorithm {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        alloc::string::String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
