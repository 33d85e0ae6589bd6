//! The algorithms by name.

use super::description::{Description, LinkModel, Task};
use super::phase::Phase;
use super::{
    averaging, congested, count_and_stop, early, election, finite_state, optimal, self_stabilizing,
    shares_and_stop, sleeping, stabilizing,
};
use crate::common::{prelude::*, wording};
use crate::history::Vista;
use crate::model::{Function, Knowledge, Scenario, Told};
use crate::outputs::Belief;
use crate::reasoning::{Observer, round_of_test};
use alloc::borrow::Cow;
use core::fmt;
use core::str::FromStr;

/// Makes the enum, and the way from each variant to its description.
macro_rules! catalogue {
    ($($(#[$doc:meta])* $variant:ident => $description:path,)*) => {
        /// A row of the paper's Table 1, or a later algorithm. It parses from and prints as its name, such as
        /// `multiset-terminating`.
        ///
        /// ```
        /// # use history_trees_core::{Algorithm, Function};
        /// let stop_without_leader: Vec<_> = Algorithm::ALL
        ///     .iter()
        ///     .filter(|algorithm| algorithm.terminates() && !algorithm.gives(Function::Count))
        ///     .map(|algorithm| algorithm.bound_formula())
        ///     .collect();
        /// assert_eq!(stop_without_leader, ["τ(n+N−2)", "τ(n−1)+d", "τ(s+2n−2)"]);
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
        #[strum(serialize_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Algorithm {
            $($(#[$doc])* $variant,)*
        }

        impl From<Algorithm> for Description<'_> {
            fn from(algorithm: Algorithm) -> Self {
                let description = match algorithm {
                    $(Algorithm::$variant => $description(),)*
                };
                Self { name: algorithm.name().into(), ..description }
            }
        }
    };
}

catalogue! {
    /// Each input's share, told nothing. Right by round τ(2n−2).
    FrequencyStabilizing => stabilizing::shares,
    /// Each input's share, told τ and N ≥ n. Decides by round τ(n+N−2).
    FrequencyTerminating => shares_and_stop::by_size,
    /// Each input's share, told d. Decides by round τ(n−1)+d.
    FrequencyTerminatingDiameter => shares_and_stop::by_diameter,
    /// Each input's count, told ℓ. Right by round τ(2n−2).
    MultisetStabilizing => stabilizing::counts,
    /// Each input's count, told ℓ and τ. Decides by round τ((ℓ²+ℓ+1)(n−1)+1).
    MultisetTerminating => count_and_stop::repaired,
    /// Each input's share, over one-way links that connect strongly in every round, knowing outdegrees.
    /// Right by round 2n−2.
    FrequencyDirected => stabilizing::one_way_shares,
    /// Each input's count in the same networks, told ℓ. Right by round 2n−2.
    MultisetDirected => stabilizing::one_way_counts,
    /// [`Self::MultisetTerminating`] with Listing 3 exactly as printed. On rare networks it misses the bound.
    MultisetTerminatingAsPrinted => count_and_stop::as_printed,
    /// Each input's count, told ℓ and τ, by Di Luna and Viglietta's test of 2026. Decides by round τ(2n−1), which is
    /// the best possible. Links may be one-way if the agents know their outdegrees.
    MultisetOptimal => optimal::description,
    /// The same with this project's own rule for stopping early, which is unrefereed. It is never later, and on most
    /// networks far sooner.
    MultisetEarly => early::description,
    /// Each input's share, told nothing, from any state. Right from max(4τn−2h, 2h) rounds after the last fault, where
    /// h is the least height of a vista just after it.
    FrequencySelfStabilizing => self_stabilizing::shares,
    /// Each input's share, told τ and N ≥ n, from any state. Right from τ(2N−2) rounds after the last fault.
    FrequencySelfStabilizingBounded => self_stabilizing::bounded_shares,
    /// Each input's count, told ℓ, from any state. Right as soon as [`Self::FrequencySelfStabilizing`] is.
    MultisetSelfStabilizing => self_stabilizing::counts,
    /// Each input's share, told nothing, with a memory that stops growing. Right by round 3τn², if one of any τ
    /// consecutive rounds is connected by itself.
    FrequencyFiniteState => finite_state::description,
    /// Elects one agent, told nothing, where every round is connected. Right by round max(2b, 2n−1), where b is the last
    /// round that splits a class.
    ElectionStabilizing => election::stabilizing,
    /// Elects one agent, told τ and n exactly. Decides by round τ(s+2n−2), where s is the first level with a class of one.
    ElectionTerminating => election::terminating,
    /// Metropolis averaging: nears the mean, and promises no bound. Agents learn their degrees before they send.
    MeanMetropolis => averaging::metropolis,
    /// Push-sum, likewise. Links may be one-way.
    MeanPushSum => averaging::push_sum,
    /// Each input's share, told nothing, among agents that may sleep. It is ours and unrefereed, and promises no bound.
    FrequencySleeping => sleeping::shares,
    /// Each input's count among such agents, told ℓ.
    MultisetSleeping => sleeping::counts,
    /// The number of agents, with one leader and messages of O(log n) bits, where every round is connected. All halt
    /// together in O(dn²) rounds. Its rules are ours, and unrefereed.
    CountCongested => congested::description,
}

impl Description<'_> {
    /// Its entry in the catalogue, to name it in advice.
    pub(crate) fn built_in(&self) -> Option<Algorithm> {
        self.needs.links.and(self.name.parse().ok())
    }
}

impl Scenario {
    /// The algorithm that its file or example names, which [`Algorithm::default_for`] then gives.
    pub fn algorithm(&self) -> Option<Algorithm> {
        self.algorithm?.parse().ok()
    }

    /// Names that algorithm, or none.
    pub fn set_algorithm(&mut self, algorithm: Option<Algorithm>) {
        self.algorithm = algorithm.map(Algorithm::name);
    }
}

impl Algorithm {
    /// Every built-in algorithm.
    pub const ALL: &[Self] = <Self as strum::VariantArray>::VARIANTS;

    pub(crate) fn description(self) -> Description<'static> {
        self.into()
    }

    /// Its name in commands, links and reports.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// What it does, in a few plain words.
    pub fn title(self) -> &'static str {
        self.description().hints.title
    }

    /// The lines that the page's stepper shows.
    #[doc(hidden)]
    pub fn outline(self) -> &'static [Phase] {
        self.description().hints.outline
    }

    /// What its agents must be told.
    pub fn needs(self) -> &'static [Told] {
        let Cow::Borrowed(told) = self.description().needs.told else {
            unreachable!("the catalogue's lists are constants")
        };
        told
    }

    /// The networks that it is for.
    pub fn links(self) -> LinkModel {
        self.description().needs.links.unwrap_or(LinkModel::Either)
    }

    /// Whether it refuses to run unless the agents know their outdegrees.
    pub fn needs_outdegrees(self) -> bool {
        self.description().needs.outdegrees()
    }

    /// Whether it outputs counts rather than shares.
    pub fn counts(self) -> bool {
        matches!(self.description().task, Task::Counts)
    }

    /// Whether it outputs `true` or `false` for whether the agent is elected, rather than counts or shares.
    pub fn elects(self) -> bool {
        matches!(self.description().task, Task::Election)
    }

    /// Whether it outputs a float that only nears the mean, rather than exact counts or shares.
    pub fn approximates(self) -> bool {
        self.description().promise.converges
    }

    /// Whether a function's value follows from its outputs, given suitable inputs.
    pub fn gives(self, function: Function) -> bool {
        self.description().task.gives(function)
    }

    /// Whether it promises to recover from any fault.
    pub fn recovers(self) -> bool {
        self.description().promise.recovers
    }

    /// Whether its agents forget or skip rounds, so that a vista is no part of the history tree even without faults.
    pub fn forgets(self) -> bool {
        self.description().agents.with_vistas().is_some_and(|agents| agents.forgetting.is_some())
    }

    /// Whether its agents send [`SmallMessage`](crate::SmallMessage)s. Only the leader then has a vista, of a virtual network.
    pub fn is_congested(self) -> bool {
        self == Self::CountCongested
    }

    /// Whether its agents must know the round. It is then refused on a network in which an agent sleeps.
    pub fn needs_clock(self) -> bool {
        self.description().needs_clock()
    }

    /// Whether agents commit to an answer, rather than only becoming right.
    pub fn terminates(self) -> bool {
        self.description().promise.decides_from.is_some()
    }

    /// Whether it promises a round by which every agent is right.
    pub fn has_bound(self) -> bool {
        self.description().promise.bound.is_some()
    }

    /// The round by which every agent is right, in symbols. [`Run::bound`](crate::Run::bound) gives the number.
    pub fn bound_formula(self) -> &'static str {
        self.description().promise.formula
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

/// What an agent does that shares nothing with any other.
pub fn think_alone(algorithm: Algorithm, told: Knowledge, vista: &Vista<'_>, belief: &mut Belief) {
    if let Some(agents) = algorithm.description().agents.with_vistas() {
        agents.think_alone(told, vista, belief, &mut Observer::silent());
    }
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
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
