//! Making and checking restarts and false memories.

use super::scenario::{Fault, Memory, Scenario, check_agent};
use crate::common::wording::plural;
use crate::common::{limits, prelude::*};
use alloc::sync::Arc;

impl Memory {
    /// The states of these agents of a scenario at the end of a round.
    pub fn new(
        scenario: impl Into<Arc<Scenario>>,
        round: usize,
        agents: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self { scenario: scenario.into(), round, agents: agents.into_iter().collect() }
    }

    /// The same, where each of these agents of `ours` takes the state of an agent with its own input, if there is one.
    /// Agents with equal inputs take such states in turn.
    #[doc(hidden)]
    pub fn matching(scenario: Arc<Scenario>, round: usize, ours: &Scenario, struck: &[usize]) -> Self {
        let mut agents = Vec::new();
        for (place, &agent) in struck.iter().enumerate() {
            let input = &ours.agents[agent].input;
            let turn = struck[..place].iter().filter(|&&other| ours.agents[other].input == *input).count();
            let alike: Vec<usize> =
                (0..scenario.agent_count()).filter(|&other| scenario.agents[other].input == *input).collect();
            agents.push(if alike.is_empty() {
                agent % scenario.agent_count()
            } else {
                alike[turn % alike.len()]
            });
        }
        Self { scenario, round, agents }
    }

    pub(crate) fn check(&self, struck: usize) -> Result<(), Error> {
        if !self.scenario.faults.is_empty() {
            return Err(nested_memory());
        }
        self.scenario.check()?;
        check_round(self.round, &self.scenario)?;
        if self.agents.len() != struck {
            let (listed, struck) = (plural(self.agents.len(), "agent"), plural(struck, "agent"));
            return Err(Error::new(format!("the memory lists {listed}, but the fault strikes {struck}")));
        }
        for &agent in &self.agents {
            check_agent(agent as u64, self.scenario.agent_count())?;
        }
        Ok(())
    }
}

impl Fault {
    /// These agents take their states of round 0.
    pub fn restart(round: usize, agents: impl IntoIterator<Item = usize>) -> Self {
        Self { round, agents: agents.into_iter().collect(), remember: None }
    }

    /// These agents take the states that the memory lists, in the same order.
    pub fn false_memory(round: usize, agents: impl IntoIterator<Item = usize>, memory: Memory) -> Self {
        Self { remember: Some(memory), ..Self::restart(round, agents) }
    }

    /// How many rounds the agents believe to have passed, once it has struck.
    pub(crate) fn age(&self) -> usize {
        self.remember.as_ref().map_or(0, |memory| memory.round)
    }

    /// The same fault among agents with new numbers. `None` if none of its agents gets one.
    pub(crate) fn renumbered(&self, number: impl Fn(usize) -> Option<usize>) -> Option<Self> {
        let mut fault = self.clone();
        fault.agents = self.agents.iter().filter_map(|&agent| number(agent)).collect();
        if let Some(memory) = &mut fault.remember {
            let pairs = self.agents.iter().zip(&memory.agents);
            memory.agents = pairs.filter(|pair| number(*pair.0).is_some()).map(|pair| *pair.1).collect();
        }
        (!fault.agents.is_empty()).then_some(fault)
    }

    pub(crate) fn check(&self, scenario: &Scenario) -> Result<(), Error> {
        check_round(self.round, scenario)?;
        if self.agents.is_empty() {
            return Err(Error::new("a fault must name at least one agent"));
        }
        let mut is_named = vec![false; scenario.agent_count()];
        for &agent in &self.agents {
            check_agent(agent as u64, scenario.agent_count())?;
            if core::mem::replace(&mut is_named[agent], true) {
                return Err(Error::new(format!("agent {agent} is named twice")));
            }
        }
        match &self.remember {
            Some(memory) => memory.check(self.agents.len()).map_err(|error| error.within("remember")),
            None => Ok(()),
        }
    }
}

pub(crate) fn nested_memory() -> Error {
    Error::new("a remembered scenario cannot have faults of its own, so no memory can be nested in a memory")
}

fn check_round(round: usize, scenario: &Scenario) -> Result<(), Error> {
    limits::ROUNDS.check_len(round)?;
    match scenario.last_round() {
        Some(last) if last < round => {
            Err(Error::new(format!("there is no round {round}: the network ends after round {last}")))
        }
        _ => Ok(()),
    }
}

impl Scenario {
    /// The restarts and false memories. Those of one round strike in this order.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The round of the last fault, from which bounds count.
    pub fn last_fault(&self) -> Option<usize> {
        self.faults.iter().map(|fault| fault.round).max()
    }

    /// The round of the first fault, if there is one.
    pub fn first_fault(&self) -> Option<usize> {
        self.faults.iter().map(|fault| fault.round).min()
    }

    pub(crate) fn faults_in(&self, round: usize) -> impl Iterator<Item = &Fault> {
        self.faults.iter().filter(move |fault| fault.round == round)
    }

    pub(crate) fn check_faults(&self) -> Result<(), Error> {
        limits::FAULTS.check_len(self.faults.len())?;
        let (mut agents, mut links) = (0, 0);
        for (index, fault) in self.faults.iter().enumerate() {
            fault.check(self).map_err(|error| error.within(format_args!("fault {}", index + 1)))?;
            if let Some(Memory { scenario, .. }) = &fault.remember {
                agents += scenario.agent_count();
                links += scenario.network.links_through(scenario.stored_rounds());
            }
        }
        limits::REMEMBERED.check_len(agents)?;
        limits::LINKS.check(links)
    }
}
