//! Which networks a search goes through, and for how long.

use crate::algorithms::{Description, Task, Weakness};
use crate::common::wording::plural;
use crate::common::{limits, prelude::*};
use crate::model::network::{Network, Round};
use crate::model::{Function, Participant, Scenario};
use alloc::sync::Arc;
use serde::{Deserialize, Serialize};

/// After so many tries, starting again from nothing does better than going on.
const LONGEST_CLIMB: usize = 10_000;

/// A search for the network on which an algorithm does worst. It is connected in every round, and its last round
/// repeats. The result depends only on these settings.
///
/// ```
/// use history_trees_core::{Algorithm, NaiveRule, Search, SearchVerdict};
///
/// let slowest = Search::new(4).tries(2000).run(Algorithm::MultisetTerminating)?;
/// assert_eq!((slowest.verdict, slowest.rounds, slowest.bound), (SearchVerdict::Slowest, Some(9), Some(10)));
///
/// let fooled = Search::new(5).run_own(&NaiveRule::FirstCount.algorithm())?;
/// assert_eq!(fooled.verdict, SearchVerdict::Wrong);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[must_use]
#[non_exhaustive]
pub struct Search {
    /// The number of agents, n.
    pub agents: usize,
    /// See [`Self::leaders()`].
    pub leaders: usize,
    /// See [`Self::seed()`].
    pub seed: u32,
    /// See [`Self::tries()`].
    pub tries: Option<usize>,
    /// See [`Self::one_way()`].
    pub one_way: bool,
    /// See [`Self::simple()`].
    pub simple: bool,
    /// For one of several searches, of which another tries the gallery's hard networks.
    #[doc(hidden)]
    pub skips_known: bool,
}

impl Search {
    /// Networks of so many agents, with one leader and seed 1.
    pub fn new(agents: usize) -> Self {
        Self { agents, leaders: 1, seed: 1, tries: None, one_way: false, simple: false, skips_known: false }
    }

    /// The number of leaders, ℓ.
    pub fn leaders(self, leaders: usize) -> Self {
        Self { leaders, ..self }
    }

    /// Another seed tries other networks.
    pub fn seed(self, seed: u32) -> Self {
        Self { seed, ..self }
    }

    /// How many networks to try. The default takes some seconds, so it is smaller for larger networks.
    pub fn tries(self, tries: usize) -> Self {
        Self { tries: Some(tries), ..self }
    }

    /// Lets links be one-way. Every round is then strongly connected, and the agents know their outdegrees.
    ///
    /// An algorithm for two-way links is held to its usual bound, so that the search shows what goes wrong.
    pub fn one_way(self, one_way: bool) -> Self {
        Self { one_way, ..self }
    }

    /// Forbids parallel links and self-loops.
    pub fn simple(self, simple: bool) -> Self {
        Self { simple, ..self }
    }
}

/// A search that has been checked and fitted to its algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchPlan {
    pub agents: usize,
    pub leaders: usize,
    pub seed: u32,
    pub tries: usize,
    /// Links may be one-way, and the agents know their outdegrees.
    pub one_way: bool,
    pub simple: bool,
    pub skips_known: bool,
    pub varies_inputs: bool,
    /// Whether agents may start with false memories.
    pub plants_faults: bool,
    /// Whether the first agent has an input of its own.
    first_differs: bool,
}

impl SearchPlan {
    pub fn new(search: Search, algorithm: &Description<'_>) -> Result<Self, Error> {
        let Search { agents, leaders, seed, tries, one_way, simple, skips_known } = search;
        limits::SEARCH_AGENTS.check_len(agents)?;
        limits::SEARCH_TRIES.check_len(tries.unwrap_or(0))?;
        if agents == 0 || tries == Some(0) {
            return Err(Error::new("a search needs at least one agent and one try"));
        } else if leaders > agents {
            return Err(Error::new(format!("{leaders} leaders do not fit in {}", plural(agents, "agent"))));
        }
        let mut plan = Self {
            agents,
            leaders,
            seed,
            tries: 0,
            simple,
            skips_known,
            one_way: one_way || algorithm.needs.outdegrees(),
            // Different inputs only tell agents apart, which helps the algorithms that are understood, and any count.
            varies_inputs: matches!(algorithm.hints.weakness, Weakness::Unknown)
                && !matches!(algorithm.task.function(), Function::Count | Function::Election),
            plants_faults: algorithm.promise.recovers,
            // Equal inputs would be right from round 0, unless a leader is to be counted. An election is hardest with them.
            first_differs: (leaders == 0 && !matches!(algorithm.task, Task::Election))
                || algorithm.promise.converges,
        };
        // A try takes time about in proportion to agents² × rounds. The usual number is for 7 agents and 14 rounds.
        let (usual, cost) = (7 * 7 * 14, agents * agents * plan.rounds());
        plan.tries =
            tries.unwrap_or((algorithm.hints.usual_tries * usual / cost.max(usual) / 100).max(1) * 100);
        Ok(plan)
    }

    pub(super) fn allows(self, scenario: &Scenario) -> bool {
        !self.simple || scenario.network.rounds.iter().all(|round| round.is_simple())
    }

    pub(super) fn rounds(self) -> usize {
        (self.leaders.max(1) + 1) * self.agents
    }

    fn climb_length(self) -> usize {
        self.tries.div_ceil(2).min(LONGEST_CLIMB)
    }

    /// The tries are divided into climbs that do not depend on each other, so that they can run in any order.
    pub fn climbs(self) -> usize {
        self.tries.div_ceil(self.climb_length())
    }

    pub(super) fn tries_of(self, climb: usize) -> usize {
        self.climb_length().min(self.tries - climb * self.climb_length())
    }

    pub(super) fn scenario(self, rounds: Vec<Arc<Round>>) -> Scenario {
        let agent =
            |index: usize| Participant::new(index < self.leaders, (self.first_differs && index == 0).into());
        let plain = Scenario::new((0..self.agents).map(agent).collect(), [], 0);
        with_rounds(&Scenario { outdegree_aware: self.one_way, ..plain }, rounds)
    }
}

/// How many of a climb's tries aim at a wrong decision, rather than at a slow run.
pub fn tries_to_fool(algorithm: &Description<'_>, tries: usize) -> usize {
    match algorithm.hints.weakness {
        Weakness::FlatLevels { is_always_as_slow: true } => tries - 1,
        Weakness::FlatLevels { .. } | Weakness::Unknown => tries / 2,
        Weakness::Estimates(_) => tries / 40,
        Weakness::None => 0,
    }
}

/// The same agents with other rounds, of which the last repeats.
pub fn with_rounds(scenario: &Scenario, rounds: Vec<Arc<Round>>) -> Scenario {
    Scenario {
        network: Arc::new(Network { agents: scenario.agents.len(), rounds, repeat: 1 }),
        ..scenario.clone()
    }
}
