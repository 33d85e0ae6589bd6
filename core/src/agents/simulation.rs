//! The one simulator. In each round the agents exchange messages, then faults strike, and then outputs are read.

use super::crowd::{AgentKind, Crowd};
use super::diary::Diary;
use super::memories::Memories;
use super::population::{MessageSize, Population, Setup, Workspace};
use crate::common::{prelude::*, sorting};
use crate::history::{SharedNodes, Tree};
use crate::model::Fault;
use core::any::Any;

pub struct Simulation<Kind: AgentKind> {
    setup: Setup,
    pub kind: Kind,
    pub crowd: Crowd<Kind>,
    /// The faults that have yet to strike. The next is the last.
    faults: Vec<Fault>,
    memories: Memories<Kind>,
}

impl<Kind: AgentKind> Simulation<Kind> {
    pub fn new(mut kind: Kind, setup: Setup) -> Self {
        let mut faults = setup.scenario.faults.clone();
        sorting::sort_by_key(&mut faults, |fault| fault.round);
        let memories = Memories::new(faults.iter().filter_map(|fault| fault.remember.as_ref()));
        faults.reverse();
        Self { crowd: Crowd::new(&mut kind, &setup.scenario, None), setup, kind, faults, memories }
    }

    /// Lets a fault strike, or else does a little towards its memory, and puts it back.
    fn strike(&mut self, fault: Fault, run: &mut Workspace<'_>) -> Result<(), Error> {
        self.crowd.turn.starts(fault.agents.iter().copied(), run);
        let misled = if fault.remember.is_some() { fault.agents.len() } else { 0 };
        let Some(remembered) = self.memories.take(misled) else {
            if let Some((_, reason)) = self.memories.advance(&mut self.kind, &self.setup, run)? {
                run.record.failure = Some((fault.agents[0], format!("in its false memory: {reason}")));
            }
            self.faults.push(fault);
            return Ok(());
        };
        let mut remembered = remembered.into_iter();
        for agent in fault.agents {
            self.crowd.members[agent] = self.kind.struck(self.setup.scenario.input(agent), remembered.next());
        }
        Ok(())
    }
}

impl<Kind: AgentKind> Population for Simulation<Kind> {
    fn advance(&mut self, round: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        let in_round = |error: Error| error.within(format_args!("round {round}"));
        if self.crowd.turn.round < round {
            self.crowd.exchange(&mut self.kind, &self.setup, &mut run.observer).map_err(in_round)?;
        }
        if let Some(fault) = self.faults.pop_if(|fault| fault.round == round) {
            self.strike(fault, run).map_err(in_round)?;
            return Ok(true);
        }
        match self.kind.think(&mut self.crowd.members, self.crowd.turn, run) {
            Ok(true) => return Ok(true),
            Ok(false) => self.kind.end_round(&mut self.crowd.members),
            Err(failure) => run.record.failure = Some(failure),
        }
        for (agent, member) in self.crowd.members.iter().enumerate() {
            run.record.set(agent, round, &member.belief);
        }
        Ok(false)
    }

    fn settled_in(&self) -> Option<usize> {
        if self.kind.has_final_outputs() { Some(self.crowd.turn.round) } else { self.frozen_in() }
    }

    /// Agents are frozen for good once all repeating rounds have passed without a change.
    fn frozen_in(&self) -> Option<usize> {
        let (scenario, last_change) = (&self.setup.scenario, self.kind.last_change()?);
        let quiet_from = last_change.max(scenario.stored_rounds() - scenario.repeat());
        let is_frozen = scenario.repeat() > 0 && self.crowd.turn.round >= quiet_from + scenario.repeat();
        is_frozen.then_some(last_change.max(scenario.last_fault().unwrap_or(0)))
    }

    fn largest_message(&self, _: &Tree, round: usize) -> Option<MessageSize> {
        self.kind.largest_message(round)
    }

    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        self.kind.diary()
    }

    fn log(&self) -> Option<&dyn Any> {
        self.kind.log()
    }
}
