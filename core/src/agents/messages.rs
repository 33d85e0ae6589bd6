//! Agents that pass messages of their own.

use super::crowd::{AgentKind, Failure, Mail, Member, Turn};
use super::population::{MessageSize, Workspace};
use crate::common::{limits, prelude::*};
use crate::model::{Input, Knowledge};
use crate::outputs::Output;
use crate::reasoning::Observer;
use alloc::rc::Rc;
use core::any::Any;

/// One agent's state, and its local algorithm (section 2.1).
///
/// In each round every agent sends one message over all its links, and then receives. An agent has no number, and
/// does not learn which link a message came from. In a round in which it sleeps, it is not called.
/// [`OwnAlgorithm::of_agents`](crate::OwnAlgorithm::of_agents) has
/// an example.
pub trait Agent {
    /// What the agent sends. Messages arrive sorted, so that their order says nothing about their senders.
    type Message: Clone + Ord;

    /// The message for the next round.
    fn send(&self) -> Self::Message;

    /// Takes the round's messages: one for each link, so a double link brings two.
    fn receive(&mut self, messages: &[Self::Message]);

    /// What the agent answers now. It is asked in round 0 and after every round that it takes part in. After [`Output::Final`], its answer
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

    /// An agent in the same state. With this, a network that several false memories share is run only once.
    fn copy(&self) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }
}

/// Makes an agent. [`Messengers`] names its agents' type through this, so that it lives as long as their maker does.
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

/// Keeps what is to be shown of some agents later.
pub trait Logbook<A>: Any + Default {
    /// Comes at the end of each round, from round 0.
    fn add_round(&mut self, members: &[Member<A>]);
}

/// Keeps nothing.
impl<A> Logbook<A> for () {
    fn add_round(&mut self, _: &[Member<A>]) {}
}

pub struct Messengers<M, Log> {
    maker: Rc<M>,
    log: Log,
    told: Knowledge,
    /// For each round, the bits of the largest message so far.
    largest: Vec<Option<u64>>,
    /// The same for the round under way.
    largest_now: Option<u64>,
}

impl<M, Log: Default> Messengers<M, Log> {
    pub fn new(maker: Rc<M>, told: Knowledge) -> Self {
        Self { maker, log: Log::default(), told, largest: Vec::new(), largest_now: None }
    }
}

impl<M: Maker, Log: Logbook<M::Made>> AgentKind for Messengers<M, Log> {
    type State = M::Made;
    type Message = <M::Made as Agent>::Message;

    fn start(&mut self, input: &Input) -> M::Made {
        self.maker.make(input, &self.told)
    }

    fn copy(agent: &M::Made) -> Option<M::Made> {
        agent.copy()
    }

    fn begin_round(&mut self, messages: u64, observer: &mut Observer) -> Result<(), Error> {
        observer.charge(messages);
        limits::MESSAGES.check(messages)
    }

    fn send(&mut self, agent: &mut M::Made, degree: u64, turn: Turn) -> Self::Message {
        agent.learn_degree(degree);
        let message = agent.send();
        if turn.memory.is_none() {
            self.largest_now = self.largest_now.max(M::Made::bits(&message));
        }
        message
    }

    fn receive(&mut self, agent: &mut M::Made, mail: Mail<'_, Self::Message>) -> bool {
        let mut inbox = Vec::new();
        for (message, copies) in mail.messages {
            inbox.resize(inbox.len() + copies as usize, message.clone());
        }
        inbox.sort_unstable();
        if let Some(outdegree) = mail.outdegree {
            agent.sent(outdegree);
        }
        agent.receive(&inbox);
        true
    }

    fn think(
        &mut self,
        members: &mut [Member<M::Made>],
        turn: Turn,
        run: &mut Workspace<'_>,
    ) -> Result<bool, Failure> {
        // The others are asked even after a failure, since their logs of this round may explain it.
        let mut failure = None;
        for (agent, member) in members.iter_mut().enumerate() {
            if !core::mem::take(&mut member.has_news) {
                continue;
            }
            turn.starts([agent], run);
            if let Err(reason) = member.belief.take_in(member.state.output()) {
                failure.get_or_insert((agent, reason));
            }
        }
        failure.map_or(Ok(false), Err)
    }

    fn log(&self) -> Option<&dyn Any> {
        Some(&self.log)
    }

    fn end_round(&mut self, members: &mut [Member<M::Made>]) {
        self.log.add_round(members);
        self.largest.push(if self.largest.is_empty() { Some(0) } else { self.largest_now });
    }

    fn largest_message(&self, round: usize) -> Option<MessageSize> {
        let bits = *self.largest.get(round).or(self.largest.last()).unwrap_or(&Some(0));
        Some(MessageSize { bits: bits?, vista: None })
    }
}
