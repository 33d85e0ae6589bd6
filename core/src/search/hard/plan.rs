//! Which networks a search goes through, and for how long.

use crate::algorithms::{ConnectedRounds, Description, Task, Weakness};
use crate::common::wording::plural;
use crate::common::{ErrorKind, limits, prelude::*};
use crate::model::network::{Network, Round};
use crate::model::{Function, Participant, Scenario};
use alloc::sync::Arc;
use serde::{Deserialize, Serialize};

/// After so many tries, starting again from nothing does better than going on.
const LONGEST_CLIMB: usize = 10_000;

/// A search for the network on which an algorithm does worst. By default it is connected in every round. Its last
/// round repeats. The result depends only on these settings.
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
    /// See [`Self::tau()`].
    pub tau: Option<usize>,
    /// See [`Self::sleep()`].
    pub sleep: bool,
    /// For one of several searches, of which another tries the gallery's hard networks.
    #[doc(hidden)]
    pub skips_known: bool,
}

impl Search {
    /// Networks of so many agents, with one leader and seed 1.
    pub fn new(agents: usize) -> Self {
        Self {
            agents,
            leaders: 1,
            seed: 1,
            tries: None,
            one_way: false,
            simple: false,
            tau: None,
            sleep: false,
            skips_known: false,
        }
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

    /// Lets rounds be disconnected, as long as any so many in a row connect the network. The default is 1, or 2 with sleep.
    pub fn tau(self, tau: usize) -> Self {
        Self { tau: Some(tau), ..self }
    }

    /// Lets agents sleep. The algorithm must need no clock.
    pub fn sleep(self, sleep: bool) -> Self {
        Self { sleep, ..self }
    }

    /// The largest τ of the networks that it tries.
    pub fn largest_tau(self) -> usize {
        self.tau.unwrap_or(if self.sleep { 2 } else { 1 })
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
    pub tau: usize,
    pub sleep: bool,
    pub skips_known: bool,
    pub varies_inputs: bool,
    /// Whether agents may start with false memories.
    pub plants_faults: bool,
    /// Whether the first agent has an input of its own.
    first_differs: bool,
}

impl SearchPlan {
    pub fn new(search: Search, algorithm: &Description<'_>) -> Result<Self, Error> {
        let Search { agents, leaders, seed, tries, one_way, simple, sleep, skips_known, .. } = search;
        let tau = search.largest_tau();
        check_tau_and_sleep(tau, sleep, algorithm)?;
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
            tau,
            sleep,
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
        !self.simple || scenario.network.rounds.iter().all(|round| round.all_awake().is_simple())
    }

    pub(super) fn rounds(self) -> usize {
        (self.leaders.max(1) + 1) * self.agents * self.tau + self.tau - 1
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

fn check_tau_and_sleep(tau: usize, sleep: bool, algorithm: &Description<'_>) -> Result<(), Error> {
    limits::SEARCH_TAU.check_len(tau)?;
    let cause = if tau == 0 {
        return Err(Error::new("τ must be at least 1"));
    } else if sleep && algorithm.needs_clock() {
        let other = if algorithm.task.gives(Function::Count) { "multiset" } else { "frequency" };
        format!("{} needs a clock, so its agents cannot sleep; {other}-sleeping needs none", algorithm.name)
    } else if sleep && tau == 1 {
        "an agent that sleeps leaves its round disconnected, so sleep needs a τ of at least 2".to_owned()
    } else if tau > 1 && algorithm.needs.connected_rounds == ConnectedRounds::All {
        format!("{} needs every round to be connected, so τ must be 1", algorithm.name)
    } else {
        return Ok(());
    };
    Err(Error::new(cause).of_kind(ErrorKind::Unsuitable))
}

/// How many of a climb's tries aim at a wrong decision, rather than at a slow run.
pub fn tries_to_fool(algorithm: &Description<'_>, tau: usize, tries: usize) -> usize {
    match algorithm.hints.weakness {
        // These two read one level for each round.
        Weakness::FlatLevels { .. } | Weakness::Estimates(_) if tau > 1 => 0,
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
