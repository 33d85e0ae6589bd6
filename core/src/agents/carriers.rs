//! A run's agents that carry their vistas, and the faults that strike them.

use super::carried_crowd::{CarriedCrowd, Habits, Store};
use super::carrier::{Carrier, Mind};
use super::diary::Diary;
use super::observer::Observers;
use super::population::{MessageSize, Population, Workspace};
use crate::algorithms::Keeping;
use crate::algorithms::self_stabilizing::is_plausible;
use crate::common::{limits, prelude::*};
use crate::history::{NodeList, SharedNodes, Tree};
use crate::model::{Fault, Scenario};
use crate::outputs::Belief;
use crate::reasoning::{MemoryStep, Observer};

pub struct Carriers<'a> {
    scenario: Scenario,
    mind: Mind<'a>,
    pub(super) space: Store,
    pub(super) crowd: CarriedCrowd<'a>,
    /// Each agent's state of round 0, before any fault.
    clean: Vec<Carrier<'a>>,
    /// The faults that have yet to strike. The next is the last.
    faults: Vec<Fault>,
    /// The agents of the next fault's memory, while they run.
    remembered: Option<CarriedCrowd<'a>>,
    pub diary: Diary,
}

impl<'a> Carriers<'a> {
    pub fn new(scenario: &Scenario, habits: Habits, mind: Mind<'a>) -> Self {
        let (nodes, list) = (SharedNodes::default(), NodeList::default());
        let mut space = Store { habits, nodes, list, observer: Observer::limited(), failure: None };
        let mut faults = scenario.faults.clone();
        faults.sort_by_key(|fault| fault.round);
        faults.reverse();
        Self {
            crowd: CarriedCrowd::new(scenario, &mind, &mut space.nodes),
            scenario: scenario.clone(),
            mind,
            space,
            clean: Vec::new(),
            faults,
            remembered: None,
            diary: Diary::default(),
        }
    }

    /// Does a little towards the next fault, and lets it strike once its memory is ready.
    fn advance_fault(&mut self, fault: &Fault) {
        let Some(memory) = &fault.remember else {
            for &agent in &fault.agents {
                self.crowd.agents[agent] = self.restarted(agent, &[MemoryStep::Restarted]);
            }
            self.faults.pop();
            return;
        };
        let mut others = match self.remembered.take() {
            Some(others) => others,
            None => CarriedCrowd::new(&memory.scenario, &self.mind, &mut self.space.nodes),
        };
        if others.advance_to(memory.round, &mut self.space, &Observers::default()) {
            // Only our agents have names.
            if let Some((agent, _)) = &mut self.space.failure {
                *agent = fault.agents[0];
            }
            if self.space.habits.halts && others.has_finished_round() {
                self.match_halts(&mut others);
            }
            self.remembered = Some(others);
            return;
        }
        for (&agent, &other) in fault.agents.iter().zip(&memory.agents) {
            self.plant(agent, Carrier { steps: vec![MemoryStep::Misled], ..others.agents[other].clone() });
        }
        self.faults.pop();
    }

    /// Notes who has just halted in the next fault's memory. A replay has no rule, so there the notes make them halt.
    fn match_halts(&mut self, others: &mut CarriedCrowd<'a>) {
        let (fault, halts) = (self.faults.len(), &mut self.diary.halts_in_memories);
        for (number, agent) in others.agents.iter_mut().enumerate() {
            let now = (fault, number, others.round);
            if halts.range((fault, number, 0)..=now).next().is_some() {
                agent.belief.decided = true;
            } else if agent.belief.decided {
                halts.insert(now);
            }
        }
    }

    pub(super) fn plant(&mut self, agent: usize, state: Carrier<'a>) {
        let (habits, input) = (self.space.habits, &self.scenario.agents[agent].input);
        let is_refused = habits.keeping == Keeping::Recent
            && !is_plausible(&self.space.nodes, state.vista, input, habits.cap);
        self.crowd.agents[agent] = if is_refused {
            self.restarted(agent, &[MemoryStep::Misled, MemoryStep::Refused])
        } else {
            state
        };
    }

    pub fn set_belief(&mut self, agent: usize, belief: Belief) {
        self.crowd.agents[agent].belief = belief;
    }

    fn restarted(&self, agent: usize, steps: &[MemoryStep]) -> Carrier<'a> {
        Carrier { steps: steps.to_vec(), ..self.clean[agent].clone() }
    }
}

impl Population for Carriers<'_> {
    fn advance(&mut self, round: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        let (_, record, observers) = (&mut run.tree, &mut run.record, &run.watchers);
        limits::CARRIED_BYTES.check(self.space.nodes.bytes())?;
        run.observer.charge(core::mem::take(&mut self.space.observer.work));
        record.failure = self.space.failure.clone();
        if self.crowd.advance_to(round, &mut self.space, observers) {
            return Ok(true);
        }
        if self.clean.is_empty() {
            self.clean.clone_from(&self.crowd.agents);
            self.diary.starts = self.clean.iter().map(|agent| agent.vista).collect();
        }
        if let Some(fault) = self.faults.last().cloned()
            && fault.round == round
        {
            observers.turn_starts(round, fault.agents.iter().copied());
            self.advance_fault(&fault);
            return Ok(true);
        }
        for (number, agent) in self.crowd.agents.iter().enumerate() {
            record.set(number, round, &agent.belief);
        }
        self.diary.add_round(&self.crowd.agents);
        Ok(false)
    }

    /// Agents with finite memory are frozen for good once all repeating rounds have passed without a change.
    fn settled_in(&self) -> Option<usize> {
        let (network, last_change) = (&self.scenario.network, self.diary.last_change());
        let quiet_from = last_change.max(network.rounds.len() - network.repeat);
        let is_frozen = self.space.habits.keeping == Keeping::UntilCut
            && network.repeat > 0
            && self.crowd.round >= quiet_from + network.repeat;
        is_frozen.then_some(last_change.max(self.scenario.last_fault().unwrap_or(0)))
    }

    fn largest_message(&self, _: &Tree, round: usize) -> Option<MessageSize> {
        Some(self.diary.largest_vista(&self.space.nodes, round).into())
    }

    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        Some((&self.diary, &self.space.nodes))
    }
}

/// Refuses at once a run of so many rounds that would take too long.
pub fn check_size(scenario: &Scenario, keeping: Keeping, rounds: usize) -> Result<(), Error> {
    // Finite memory stops growing long before its bound, so that is no guide to the work.
    check_crowd(scenario, if keeping == Keeping::UntilCut { 0 } else { rounds })?;
    for memory in scenario.faults.iter().filter_map(|fault| fault.remember.as_ref()) {
        check_crowd(&memory.scenario, memory.round).map_err(|error| error.within("a false memory"))?;
    }
    Ok(())
}

fn check_crowd(scenario: &Scenario, rounds: usize) -> Result<(), Error> {
    limits::CARRIERS.check_len(scenario.agent_count())?;
    let size = (rounds * scenario.agent_count()) as u64 + scenario.network.links_through(rounds);
    limits::CARRIED_WORK.check(size.saturating_mul(rounds as u64))
}

/// The h in the bound of agents that forget one round in two. It follows from the links and the faults alone: an agent
/// is one round older than the youngest that it hears, and its height is half its age, rounded up.
pub fn least_height_after_faults(scenario: &Scenario) -> usize {
    let mut ages = vec![0; scenario.agent_count()];
    for round in 0..=scenario.last_fault().unwrap_or(0) {
        if let Some(links) = scenario.round(round) {
            let mut youngest = ages.clone();
            links.for_each_message(|link| youngest[link.to()] = youngest[link.to()].min(ages[link.from()]));
            ages = youngest.into_iter().map(|age| age + 1).collect();
        }
        for fault in scenario.faults_in(round) {
            for (place, &agent) in fault.agents.iter().enumerate() {
                let is_kept = fault.remember.as_ref().is_some_and(|memory| {
                    memory.scenario.agents[memory.agents[place]].input == scenario.agents[agent].input
                });
                ages[agent] = if is_kept { fault.age() } else { 0 };
            }
        }
    }
    ages.into_iter().min().unwrap_or(0).div_ceil(2)
}
