//! The kind of agent that carries its own vista.
//!
//! A run usually reads every vista from the network's one history tree. That is not possible once agents forget rounds,
//! skip them, fall silent or remember what never happened. Then each holds a vista of its own, on shared nodes.

use super::crowd::{AgentKind, Failure, Mail, Member, Turn};
use super::diary::{Diary, Entry};
use super::policy::{Carried, Store};
use super::population::{MessageSize, Setup, Workspace};
use super::rule::Rule;
use super::thinker::Thinker;
use super::vista_agents::VistaAgents;
use crate::common::{limits, prelude::*};
use crate::history::{Id, Layout, NodeList, SharedNodes};
use crate::model::Input;
use crate::reasoning::{MemoryStep, Observer};
use alloc::rc::Rc;

pub struct Carriers<'a> {
    agents: VistaAgents<'a>,
    halts: bool,
    /// Whether an agent's belief follows from its latest vista alone.
    thinks_afresh: bool,
    /// Whether no answer can change before the next fault.
    are_final: bool,
    pub store: Store,
    /// The vistas that were last read, all of one height.
    layout: Option<Layout>,
    diary: Diary,
}

#[derive(Clone)]
pub struct Carrier<'a> {
    pub carried: Carried,
    rule: Option<Rc<dyn Rule + 'a>>,
}

impl Carrier<'_> {
    /// Whether the two are sure to come to the same output, so that one can think for both.
    fn thinks_like(&self, other: &Self) -> bool {
        let address = |agent: &Self| agent.rule.as_ref().map(|rule| Rc::as_ptr(rule).addr());
        self.carried.vista == other.carried.vista && address(self) == address(other)
    }
}

impl<'a> Carriers<'a> {
    pub fn new(agents: VistaAgents<'a>, setup: &Setup) -> Self {
        let (told, mut nodes) = (setup.told, SharedNodes::default());
        let diary = Diary::new(setup.scenario.inputs().map(|input| nodes.start(input)).collect());
        Self {
            halts: setup.halts,
            thinks_afresh: agents.listing().is_some() && setup.decides_from.is_none(),
            are_final: false,
            store: Store {
                nodes,
                list: NodeList::default(),
                told,
                rounds_per_level: agents.rounds_per_level(told),
            },
            layout: None,
            diary,
            agents,
        }
    }

    /// `waiting` has the vistas of all who have yet to think. Those of one height share most of their nodes, so they are
    /// laid out together.
    fn think_for(
        &mut self,
        member: &mut Member<Carrier<'a>>,
        waiting: &[Id],
        observer: &mut Observer,
    ) -> Result<(), String> {
        let (Carrier { carried, rule }, store) = (&mut member.state, &mut self.store);
        let Some(last_rule) = rule.take() else {
            member.belief.output = self.agents.policy().answer(carried, store, observer);
            return Ok(());
        };
        let layout = match self.layout.take() {
            Some(layout) if layout.has(carried.vista) => layout,
            earlier => {
                let level = store.nodes.level(carried.vista);
                let vistas: Vec<Id> =
                    waiting.iter().copied().filter(|&id| store.nodes.level(id) == level).collect();
                Layout::of_vistas(&store.nodes, &vistas, earlier, &mut store.list, &mut observer.work)
            }
        };
        let vista = self.layout.insert(layout).vista(carried.vista);
        *rule =
            Some(last_rule.think(&mut Thinker::alone(&vista, store.told, &mut member.belief, observer))?);
        Ok(())
    }
}

impl<'a> AgentKind for Carriers<'a> {
    type State = Carrier<'a>;
    type Message = Carried;

    fn start(&mut self, input: &Input) -> Carrier<'a> {
        Carrier { carried: Carried::new(self.store.nodes.start(input)), rule: self.agents.rule.clone() }
    }

    fn copy(agent: &Carrier<'a>) -> Option<Carrier<'a>> {
        Some(agent.clone())
    }

    fn begin_round(&mut self, _: u64, _: &mut Observer) -> Result<(), Error> {
        limits::CARRIED_BYTES.check(self.store.nodes.bytes() + self.diary.bytes())
    }

    fn send(&mut self, agent: &mut Carrier<'a>, _: u64, _: Turn) -> Carried {
        agent.carried.steps.clear();
        agent.carried.clone()
    }

    fn receive(&mut self, agent: &mut Carrier<'a>, mail: Mail<'_, Carried>) -> bool {
        let before = agent.carried.vista;
        self.agents.policy().receive(&mut agent.carried, mail, &mut self.store);
        agent.carried.vista != before || agent.rule.as_ref().is_some_and(|rule| rule.has_memory())
    }

    fn think(
        &mut self,
        members: &mut [Member<Carrier<'a>>],
        turn: Turn,
        run: &mut Workspace<'_>,
    ) -> Result<bool, Failure> {
        if let Some(recorded) = &self.agents.recorded {
            recorded.repeat(members, turn);
            return Ok(false);
        }
        // Of a false memory, only the last vista would count.
        let is_idle = if turn.memory.is_some() { self.thinks_afresh } else { self.are_final };
        if is_idle {
            return Ok(false);
        }
        let mut class: Vec<usize> = (0..members.len())
            .filter(|&agent| members[agent].has_news && !members[agent].belief.decided)
            .collect();
        let vista_of = |agent: &usize| members[*agent].state.carried.vista;
        let Some(&first) = class.iter().min_by_key(|agent| self.store.nodes.level(vista_of(agent))) else {
            return Ok(false);
        };
        let waiting: Vec<Id> = class.iter().map(vista_of).collect();
        let is_alike = |agent: usize| {
            !self.agents.is_randomized && members[agent].state.thinks_like(&members[first].state)
        };
        class.retain(|&agent| agent == first || is_alike(agent));

        turn.starts(class.iter().copied(), run);
        self.think_for(&mut members[first], &waiting, &mut run.observer).map_err(|reason| (first, reason))?;
        let (Carrier { carried, rule }, belief) =
            (members[first].state.clone(), members[first].belief.clone());
        for agent in class {
            let Member { state, .. } = &mut members[agent];
            (state.carried.cut, state.carried.basis) = (carried.cut.clone(), carried.basis.clone());
            state.rule.clone_from(&rule);
            (members[agent].belief, members[agent].has_news) = (belief.clone(), false);
            if self.halts
                && belief.decided
                && let Some(network) = turn.memory
            {
                self.diary.halts_in_memories.push((network, agent, turn.round));
            }
        }
        Ok(true)
    }

    fn struck(&mut self, input: &Input, remembered: Option<Member<Carrier<'a>>>) -> Member<Carrier<'a>> {
        let (mut member, steps) = match remembered {
            Some(member) if self.agents.policy().accepts(member.state.carried.vista, input, &self.store) => {
                (member, vec![MemoryStep::Misled])
            }
            Some(_) => (Member::new(self.start(input)), vec![MemoryStep::Misled, MemoryStep::Refused]),
            None => (Member::new(self.start(input)), vec![MemoryStep::Restarted]),
        };
        (member.state.carried.steps, self.are_final) = (steps, false);
        member
    }

    fn end_round(&mut self, members: &mut [Member<Carrier<'a>>]) {
        let basis = &members[0].state.carried.basis;
        self.are_final = basis.is_some() && members.iter().all(|member| member.state.carried.basis == *basis);
        self.diary.add_round(members.iter_mut().map(|member| {
            let Carried { vista, cut, steps, .. } = &mut member.state.carried;
            Entry { vista: *vista, cut: cut.clone(), steps: core::mem::take(steps) }
        }));
    }

    fn largest_message(&self, round: usize) -> Option<MessageSize> {
        Some(self.diary.largest_vista(&self.store.nodes, round).into())
    }

    fn last_change(&self) -> Option<usize> {
        self.agents.policy().can_freeze().then_some(self.diary.last_change)
    }

    fn has_final_outputs(&self) -> bool {
        self.are_final
    }

    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        Some((&self.diary, &self.store.nodes))
    }
}
