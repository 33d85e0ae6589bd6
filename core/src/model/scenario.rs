//! A network together with its agents' inputs, what they are told, and what people see.

use super::input::{Input, Tally};
use super::knowledge::{Knowledge, Told};
use super::network::{Connectivity, ConnectivityScan, Network, Round};
use crate::common::geometry::{Point, around, centre_of, reach_of, ring, tidy};
use crate::common::wording::{plural, quoted};
use crate::common::{limits, number, prelude::*};
use alloc::collections::BTreeMap;
use alloc::sync::Arc;

/// A dynamic network with its agents' inputs: what a scenario file holds.
///
/// Get one from [`Scenario::builder`], [`Scenario::example`] or [`Scenario::read`].
///
/// ```
/// # use history_trees_core::Scenario;
/// let scenario = Scenario::example("path,n=3,tau=2")?;
/// let ends = |round| scenario.round(round).unwrap().links().iter().map(|link| link.ends()).collect::<Vec<_>>();
/// assert_eq!([ends(1), ends(2), ends(3)], [[(0, 1)], [(1, 2)], [(0, 1)]]);
/// assert_eq!(scenario.connectivity()?.tau, Some(2));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// A title for people. A file can hold 1,000 characters of it.
    pub title: String,
    /// Notes for people. A file can hold 100,000 characters of them.
    pub notes: String,
    /// Whether each agent learns, after each round, how many messages it sent.
    pub outdegree_aware: bool,
    /// What the agents are told. Whatever else an algorithm needs, they are told truly.
    pub knowledge: Knowledge,
    /// The name of the algorithm that its file or example is for.
    pub(crate) algorithm: Option<&'static str>,
    pub(crate) agents: Vec<Participant>,
    pub(crate) network: Arc<Network>,
    pub(crate) faults: Vec<Fault>,
}

/// Replaces the state of some agents at the end of a round, before their outputs are read. Their inputs stay.
///
/// ```
/// # use history_trees_core::{Algorithm, Fault, RunOptions, Scenario};
/// //  1 ─ 0 ─ 0      the last agent restarts in round 6, and four rounds later all are right again
/// let path = Scenario::builder(3).input(0, 1).round([(0, 1), (1, 2)]).repeat(1);
/// let scenario = path.fault(Fault::restart(6, [2])).build()?;
/// let report = RunOptions::new().start(&scenario, Algorithm::FrequencySelfStabilizingBounded)?.report()?;
/// assert_eq!((report.outputs[0].correct_from, report.bound), (Some(10), Some(10)));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// The round at whose end it strikes. Round 0 is the start.
    pub round: usize,
    /// The agents that it strikes, counted from 0.
    pub agents: Vec<usize>,
    /// Without one, they restart: each takes its state of round 0.
    pub remember: Option<Memory>,
}

/// The states of some agents in another network. They run the same algorithm there, and are told what ours are told.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Memory {
    /// The other network, which has no faults.
    pub scenario: Arc<Scenario>,
    /// The round at whose end the states are taken.
    pub round: usize,
    /// For each agent that is struck, the one whose state it takes.
    pub agents: Vec<usize>,
}

/// Names and positions are for people only.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Participant {
    /// All that the agent itself knows.
    pub input: Input,
    /// `None` for the usual p1, p2 and so on.
    pub name: Option<String>,
    /// Where it is drawn. `None` leaves that to the layout.
    pub position: Option<Point>,
}

impl Participant {
    /// Without a name or a position.
    pub fn new(leader: bool, value: u64) -> Self {
        Self { input: Input { leader, value: value.into() }, ..Self::default() }
    }

    /// Checks it against the limits.
    pub fn check(&self) -> Result<(), Error> {
        limits::LABEL.check_len(self.name.as_ref().map_or(0, |name| name.chars().count()))?;
        match self.position {
            Some(Point { x, y }) if !(x.abs() <= 1e9 && y.abs() <= 1e9) => {
                Err(Error::new("x and y must lie between -1e9 and 1e9"))
            }
            _ => Ok(()),
        }
    }
}

impl Scenario {
    #[doc(hidden)]
    pub fn new(agents: Vec<Participant>, rounds: impl IntoIterator<Item = Round>, repeat: usize) -> Self {
        Self {
            title: String::new(),
            notes: String::new(),
            network: Arc::new(Network::new(agents.len(), rounds, repeat)),
            agents,
            faults: Vec::new(),
            outdegree_aware: false,
            knowledge: Knowledge::default(),
            algorithm: None,
        }
    }

    /// An agent's name for people, by default `p1` for agent 0, and so on.
    pub fn name(&self, agent: usize) -> String {
        self.agents[agent].name.clone().unwrap_or_else(|| format!("p{}", agent + 1))
    }

    /// The number of agents, n.
    pub fn agent_count(&self) -> usize {
        self.agents.len()
    }

    /// The links of a round, counted from 1. `None` past the end of the network.
    pub fn round(&self, round: usize) -> Option<&Round> {
        self.network.round(round).map(|links| &**links)
    }

    /// The rounds that are written out.
    pub fn rounds(&self) -> &[Arc<Round>] {
        &self.network.rounds
    }

    #[doc(hidden)]
    pub fn network(&self) -> &Network {
        &self.network
    }

    #[doc(hidden)]
    pub fn participants(&self) -> &[Participant] {
        &self.agents
    }

    /// How many rounds are written out.
    pub fn stored_rounds(&self) -> usize {
        self.network.rounds.len()
    }

    /// How many of the last stored rounds cycle for ever. With 0, the network ends.
    pub fn repeat(&self) -> usize {
        self.network.repeat
    }

    /// `None` for an endless network.
    pub fn last_round(&self) -> Option<usize> {
        self.network.last_round()
    }

    /// The first round in which an agent [sleeps](Round::with_asleep), if there is one.
    pub fn first_sleep(&self) -> Option<usize> {
        Some(self.network.first_sleeper()?.0)
    }

    /// Whether an agent sleeps, here or in a false memory.
    pub(crate) fn has_sleep(&self) -> bool {
        let mut memories = self.faults.iter().filter_map(|fault| fault.remember.as_ref());
        self.first_sleep().is_some() || memories.any(|memory| memory.scenario.has_sleep())
    }

    /// Finds τ and d. [`ConnectivityScan`] does that in small pieces.
    ///
    /// # Errors
    ///
    /// If finding d passes the limit on work.
    pub fn connectivity(&self) -> Result<Connectivity, Error> {
        ConnectivityScan::new(self).finish()
    }

    /// The number of the agent with this name, from 0. Unless an agent is called so, `p3` or `#3` finds the third.
    ///
    /// # Errors
    ///
    /// If there is no such agent.
    pub fn agent_named(&self, name: &str) -> Result<usize, Error> {
        let numbered = |prefix: char| {
            name.strip_prefix(prefix)?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&agent| agent < self.agents.len())
        };
        let called = || self.agents.iter().position(|agent| agent.name.as_deref() == Some(name));
        let found = called().or_else(|| numbered('#')).or_else(|| numbered('p'));
        found.ok_or_else(|| Error::new(format!("there is no agent named {}", quoted(name))))
    }

    /// The first two agents that have one name. A file may have them, since the agents never see names.
    #[doc(hidden)]
    pub fn namesakes(&self) -> Option<[usize; 2]> {
        if self.agents.iter().all(|agent| agent.name.is_none()) {
            return None;
        }
        let mut seen = BTreeMap::new();
        (0..self.agents.len()).find_map(|agent| Some([seen.insert(self.name(agent), agent)?, agent]))
    }

    /// The input of an agent, counted from 0.
    pub fn input(&self, agent: usize) -> &Input {
        &self.agents[agent].input
    }

    /// Each agent's input, in order.
    pub fn inputs(&self) -> impl Iterator<Item = &Input> + Clone {
        self.agents.iter().map(|agent| &agent.input)
    }

    /// The number of leaders, ℓ.
    pub fn leaders(&self) -> usize {
        self.inputs().filter(|input| input.leader).count()
    }

    /// Whether the two differ at most in what only people see.
    pub fn computes_like(&self, other: &Self) -> bool {
        (Arc::ptr_eq(&self.network, &other.network) || self.network == other.network)
            && (self.outdegree_aware, self.knowledge) == (other.outdegree_aware, other.knowledge)
            && self.inputs().eq(other.inputs())
            && self.faults == other.faults
    }

    /// How many agents hold each input.
    pub fn multiset(&self) -> Tally {
        Tally::new(self.inputs().map(|input| (input.clone(), number::whole(1))))
    }

    /// Every agent's position. Agents without one stand on a circle, around the others if there are any.
    #[doc(hidden)]
    pub fn positions(&self) -> Vec<Point> {
        let given: Vec<Point> = self.agents.iter().filter_map(|agent| agent.position).collect();
        let bounds = around(&given);
        let radius = if given.is_empty() { 1.0 } else { 1.6 * reach_of(bounds) };
        let mut free =
            ring(self.agents.len() - given.len()).map(|point| tidy(centre_of(bounds) + point * radius));
        self.agents.iter().filter_map(|agent| agent.position.or_else(|| free.next())).collect()
    }

    /// Everything that readers and editors must hand on is checked here.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), Error> {
        let network = &self.network;
        assert_eq!(network.agents, self.agents.len());
        if self.agents.is_empty() {
            return Err(Error::new("a network needs at least one agent"));
        }
        limits::AGENTS.check_len(self.agents.len())?;
        limits::ROUNDS.check_len(network.rounds.len())?;
        limits::LABEL.check_len(self.title.chars().count())?;
        limits::NOTES.check_len(self.notes.chars().count())?;
        limits::LINKS.check(network.links_through(network.rounds.len()))?;
        check_repeat(network.repeat as u64, network.rounds.len())?;
        for (index, agent) in self.agents.iter().enumerate() {
            agent.check().map_err(|error| error.within(format_args!("agent {index}")))?;
        }
        for (index, round) in network.rounds.iter().enumerate() {
            let checked = check_round(round, network.agents);
            checked.map_err(|error| error.within(format_args!("round {}", index + 1)))?;
        }
        self.check_faults()?;
        Told::ALL
            .iter()
            .try_for_each(|&told| self.knowledge.get(told).map_or(Ok(()), |value| told.check(value)))
    }
}

impl ConnectivityScan {
    /// Finds τ at once, and d as it advances.
    pub fn new(scenario: &Scenario) -> Self {
        Self::of_network(scenario.network.clone())
    }
}

/// The number of repeating rounds, if there are that many.
pub fn check_repeat(repeat: u64, rounds: usize) -> Result<usize, Error> {
    if repeat > rounds as u64 {
        return Err(Error::new(format!(
            "repeat is {repeat}, but the network has {}",
            plural(rounds, "round")
        )));
    }
    Ok(repeat as usize)
}

/// The index, if there is such an agent.
pub fn check_agent(index: u64, agents: usize) -> Result<usize, Error> {
    if index >= agents as u64 {
        let agents = plural(agents, "agent");
        return Err(Error::new(format!(
            "there is no agent {index}: the network has {agents}, counted from 0"
        )));
    }
    Ok(index as usize)
}

/// The multiplicity, if it is allowed.
pub fn check_multiplicity(multiplicity: u64) -> Result<u32, Error> {
    if multiplicity == 0 {
        return Err(Error::new("a multiplicity must be at least 1"));
    }
    limits::MULTIPLICITY.check(multiplicity).map(|()| multiplicity as u32)
}

pub fn check_round(round: &Round, agents: usize) -> Result<(), Error> {
    if let Some(&last) = round.asleep().last() {
        check_agent(last as u64, agents)?;
    }
    round.all_awake().connections().try_for_each(|(link, _)| {
        check_agent(link.from().max(link.to()) as u64, agents)?;
        limits::MULTIPLICITY.check(link.multiplicity.into())
    })
}
