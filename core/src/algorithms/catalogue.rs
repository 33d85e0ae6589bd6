//! The algorithms by name.

use super::{Amounts, Description, LinkModel, Method, round_of_test};
use super::{count_and_stop, early, optimal, shares_and_stop, stabilizing};
use crate::knowledge::Told;
use crate::{Error, wording};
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
        /// assert_eq!(stop_without_leader, ["τ(n+N−2)", "τ(n−1)+d"]);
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
        if self.links() == LinkModel::Either && tau == 1 {
            return Some(round_of_test(n, leaders));
        }
        // Table 1's.
        let leaders = if self.counts() { leaders } else { 1 };
        if self.needs_outdegrees() || n < leaders + 2 {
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

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
