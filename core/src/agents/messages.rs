//! Agents that pass real messages.

use super::population::{MessageSize, Observers, Population};
use crate::common::{limits, prelude::*};
use crate::history::Tree;
use crate::model::network::Round;
use crate::model::{Fault, Input, Knowledge, Memory, Scenario};
use crate::outputs::{Belief, Output, Record};
use alloc::rc::Rc;

/// One agent's state, and its local algorithm (section 2.1).
///
/// In each round every agent sends one message over all its links, and then receives. An agent has no number, and
/// does not learn which link a message came from. [`OwnAlgorithm::of_agents`](crate::OwnAlgorithm::of_agents) has
/// an example.
pub trait Agent {
    /// What the agent sends. Messages arrive sorted, so that their order says nothing about their senders.
    type Message: Clone + Ord;

    /// The message for the next round.
    fn send(&self) -> Self::Message;

    /// Takes the round's messages: one for each link, so a double link brings two.
    fn receive(&mut self, messages: &[Self::Message]);

    /// What the agent answers now. It is asked in round 0 and after every round. After [`Output::Final`], its answer
    /// stands, but it goes on sending and receiving unless the algorithm is [halting](crate::OwnAlgorithm::halting).
    fn output(&self) -> Output;

    /// Where agents are outdegree-aware, tells how many copies of the message went out, just before
    /// [`Self::receive`].
    fn sent(&mut self, _outdegree: u64) {}

    /// Tells how many copies of the message will go out, just before [`Self::send`]. The paper's agents do not know that,
    /// so an agent that uses it is in a stronger model.
    fn learn_degree(&mut self, _degree: u64) {}

    /// The length of a message in bits. Without this, a report gives none.
    fn bits(_message: &Self::Message) -> Option<u64> {
        None
    }
}

/// Makes an agent. [`Agents`] names its agents' type through this, so that it lives as long as their maker does.
pub trait Maker {
    type Made: Agent;

    fn make(&self, input: &Input, told: &Knowledge) -> Self::Made;
}

impl<A: Agent, F: Fn(&Input, &Knowledge) -> A> Maker for F {
    type Made = A;

    fn make(&self, input: &Input, told: &Knowledge) -> A {
        self(input, told)
    }
}

/// An agent, and what it has answered so far. A fault replaces both.
struct Member<A> {
    agent: A,
    belief: Belief,
}

pub struct Agents<M: Maker> {
    maker: Rc<M>,
    scenario: Scenario,
    told: Knowledge,
    halts: bool,
    members: Vec<Member<M::Made>>,
    messages: u64,
    /// For each round from 1 on, the bits of the largest message so far.
    largest: Vec<Option<u64>>,
}

impl<M: Maker> Agents<M> {
    pub fn new(maker: Rc<M>, scenario: &Scenario, told: Knowledge, halts: bool) -> Self {
        let make = |input| Member { agent: maker.make(input, &told), belief: Belief::default() };
        let members = scenario.inputs().map(make).collect();
        Self { maker, scenario: scenario.clone(), told, halts, members, messages: 0, largest: Vec::new() }
    }

    fn exchange(&mut self, round: &Round) -> Result<(), Error> {
        let mut outdegrees = vec![0; self.members.len()];
        let mut incoming = vec![Vec::new(); self.members.len()];
        round.for_each_message(|link| {
            outdegrees[link.from()] += u64::from(link.multiplicity);
            incoming[link.to()].push(link);
        });
        let messages = outdegrees.iter().sum();
        limits::MESSAGES.check(messages)?;
        self.messages += messages;

        let mut sent = Vec::new();
        for (Member { agent, belief }, &degree) in self.members.iter_mut().zip(&outdegrees) {
            if self.halts && belief.decided {
                sent.push(None);
            } else {
                agent.learn_degree(degree);
                sent.push(Some(agent.send()));
            }
        }
        let bits = sent.iter().flatten().map(M::Made::bits);
        self.largest.push(bits.chain(self.largest.last().copied()).max().flatten());
        for (number, Member { agent, .. }) in self.members.iter_mut().enumerate() {
            if sent[number].is_none() {
                continue;
            }
            let mut inbox = Vec::new();
            for link in &incoming[number] {
                if let Some(message) = &sent[link.from()] {
                    inbox.resize(inbox.len() + link.multiplicity as usize, message.clone());
                }
            }
            inbox.sort_unstable();
            if self.scenario.outdegree_aware {
                agent.sent(outdegrees[number]);
            }
            agent.receive(&inbox);
        }
        Ok(())
    }

    fn strike(&mut self, fault: &Fault) -> Result<Option<String>, Error> {
        let Some(memory) = &fault.remember else {
            for &number in &fault.agents {
                let agent = self.maker.make(&self.scenario.agents[number].input, &self.told);
                self.members[number] = Member { agent, belief: Belief::default() };
            }
            return Ok(None);
        };
        // An agent cannot be copied, so the other network runs again for each further use of one of its agents.
        let mut states: Vec<Option<Member<M::Made>>> = Vec::new();
        for (&number, &other) in fault.agents.iter().zip(&memory.agents) {
            if states.get(other).is_none_or(Option::is_none) {
                let mut others = Self::new(self.maker.clone(), &memory.scenario, self.told, self.halts);
                others.scenario.outdegree_aware = self.scenario.outdegree_aware;
                if let Some(reason) = others.run_through(memory, &mut self.messages)? {
                    return Ok(Some(reason));
                }
                states = others.members.into_iter().map(Some).collect();
            }
            if let Some(state) = states[other].take() {
                self.members[number] = state;
            }
        }
        Ok(None)
    }

    /// Runs to just before the outputs of the memory's round are read. Gives the reason if an agent fails.
    fn run_through(&mut self, memory: &Memory, work: &mut u64) -> Result<Option<String>, Error> {
        for links in memory.scenario.network.window(0, memory.round) {
            for Member { agent, belief } in &mut self.members {
                if let Err(reason) = belief.take_in(agent.output()) {
                    return Ok(Some(reason));
                }
            }
            self.exchange(links)?;
            *work += core::mem::take(&mut self.messages) + self.members.len() as u64;
            limits::WORK.check(*work)?;
        }
        Ok(None)
    }
}

impl<M: Maker> Population for Agents<M> {
    fn advance(
        &mut self,
        tree: &mut Tree,
        round: usize,
        record: &mut Record,
        observers: &Observers<'_>,
    ) -> Result<bool, Error> {
        let in_round = |error: Error| error.within(format_args!("round {round}"));
        if let Some(links) = tree.network().round(round) {
            self.exchange(links).map_err(in_round)?;
        }
        for fault in self.scenario.faults_in(round).cloned().collect::<Vec<_>>() {
            if let Some(reason) = self.strike(&fault).map_err(in_round)? {
                record.failure = Some((fault.agents[0], format!("in its false memory: {reason}")));
                return Ok(false);
            }
        }
        for (number, Member { agent, belief }) in self.members.iter_mut().enumerate() {
            observers.turn_starts(round, [number]);
            if let Err(reason) = belief.take_in(agent.output()) {
                record.failure.get_or_insert((number, reason));
            }
            record.set(number, round, belief);
        }
        Ok(false)
    }

    fn work(&self) -> u64 {
        self.messages
    }

    fn largest_message(&self, _: &Tree, round: usize) -> Option<MessageSize> {
        let bits = self.largest[..round.min(self.largest.len())].last().copied().unwrap_or(Some(0))?;
        Some(MessageSize { bits, vista: None })
    }
}
