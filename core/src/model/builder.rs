//! Scenarios from code.

use super::input::Value;
use super::knowledge::Told;
use super::network::{Link, Round};
use super::scenario::{Fault, Participant, Scenario, check_agent};
use crate::common::{limits, prelude::*};
use alloc::sync::Arc;

/// Builds a [`Scenario`] step by step. Agents count from 0. The first mistake is kept for [`Self::build`] to report.
///
/// ```
/// # use history_trees_core::Scenario;
/// //  round 1:  ◎ ─ ○ ═ ○      later:  ◎ ─ ○ ─ ○
/// let scenario = Scenario::builder(3)
///     .leader(0)
///     .input(2, 7)
///     .round([(0, 1), (1, 2), (1, 2)])
///     .round([(0, 1), (1, 2)])
///     .repeat(1)
///     .build()?;
/// assert_eq!((scenario.agent_count(), scenario.leaders()), (3, 1));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ScenarioBuilder(Result<Scenario, Error>);

impl Scenario {
    /// Starts a network of so many agents, with input 0, no leader and no rounds.
    pub fn builder(agents: usize) -> ScenarioBuilder {
        let checked = limits::AGENTS.check_len(agents);
        ScenarioBuilder(checked.map(|()| Self::new(vec![Participant::default(); agents], [], 0)))
    }
}

impl ScenarioBuilder {
    fn change(self, change: impl FnOnce(&mut Scenario) -> Result<(), Error>) -> Self {
        Self(self.0.and_then(|mut scenario| change(&mut scenario).map(|()| scenario)))
    }

    fn change_agent(self, agent: usize, change: impl FnOnce(&mut Participant)) -> Self {
        self.change(|scenario| {
            let agent = check_agent(agent as u64, scenario.agents.len())?;
            change(&mut scenario.agents[agent]);
            Ok(())
        })
    }

    /// Makes an agent a leader.
    pub fn leader(self, agent: usize) -> Self {
        self.change_agent(agent, |agent| agent.input.leader = true)
    }

    /// Sets an agent's input.
    pub fn input(self, agent: usize, value: impl Into<Value>) -> Self {
        self.change_agent(agent, |agent| agent.input.value = value.into())
    }

    /// Adds a round with a two-way link for each pair. A pair that occurs twice has two parallel links.
    pub fn round(self, links: impl IntoIterator<Item = (usize, usize)>) -> Self {
        self.add_round(links, |links| Round::new(links, []))
    }

    /// Adds a round with a one-way link from the first agent of each pair to the second. Opposite links make a
    /// two-way link.
    pub fn one_way_round(self, arcs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        self.add_round(arcs, |arcs| Round::new([], arcs))
    }

    fn add_round(
        self,
        pairs: impl IntoIterator<Item = (usize, usize)>,
        round: fn(Vec<Link>) -> Round,
    ) -> Self {
        self.change(|scenario| {
            let network = Arc::make_mut(&mut scenario.network);
            let link = |(from, to): (usize, usize)| {
                check_agent(from.max(to) as u64, network.agents).map(|_| Link::new(from, to, 1))
            };
            let links = pairs.into_iter().map(link).collect::<Result<_, _>>();
            let links =
                links.map_err(|error| error.within(format_args!("round {}", network.rounds.len() + 1)))?;
            network.rounds.push(Arc::new(round(links)));
            Ok(())
        })
    }

    /// These agents [sleep](Round::with_asleep) through the round that was added last.
    pub fn asleep(self, agents: impl IntoIterator<Item = usize>) -> Self {
        self.change(|scenario| {
            let round = Arc::make_mut(&mut scenario.network).rounds.last_mut();
            let round = round.ok_or(Error::new("add a round before saying who sleeps in it"))?;
            *round = Arc::new(round.with_asleep(agents));
            Ok(())
        })
    }

    /// Makes the last so many rounds cycle for ever. Without this, the network ends.
    pub fn repeat(self, rounds: usize) -> Self {
        self.change(|scenario| {
            Arc::make_mut(&mut scenario.network).repeat = rounds;
            Ok(())
        })
    }

    /// After each round, each agent learns how many messages it sent.
    pub fn outdegree_aware(self) -> Self {
        Self(self.0.map(|scenario| Scenario { outdegree_aware: true, ..scenario }))
    }

    /// Tells the agents a value, which may be false. Whatever else an algorithm needs, they are told truly.
    pub fn tell(self, what: Told, value: u64) -> Self {
        self.change(|scenario| what.check(value).map(|()| scenario.knowledge.set(what, Some(value))))
    }

    /// Adds a restart or a false memory.
    pub fn fault(mut self, fault: Fault) -> Self {
        if let Ok(scenario) = &mut self.0 {
            scenario.faults.push(fault);
        }
        self
    }

    /// The finished scenario.
    ///
    /// # Errors
    ///
    /// If a step named an agent that does not exist, more rounds repeat than there are, or a limit is passed.
    pub fn build(self) -> Result<Scenario, Error> {
        self.0.and_then(|scenario| scenario.check().map(|()| scenario))
    }
}
