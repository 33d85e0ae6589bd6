//! Agents that pass real messages.

use super::algorithm::{Output, Population};
use crate::network::Round;
use crate::scenario::Scenario;
use crate::{limits, prelude::*};

/// One agent's state, and its local algorithm (section 2.1).
///
/// In each round every agent sends one message over all its links, and then receives. An agent has no number, and
/// does not learn which link a message came from. [`OwnAlgorithm::of_agents`](super::OwnAlgorithm::of_agents) has
/// an example.
pub trait Agent {
    /// What the agent sends. Messages arrive sorted, so that their order says nothing about their senders.
    type Message: Clone + Ord;

    /// The message for the next round.
    fn send(&self) -> Self::Message;

    /// Takes the round's messages: one for each link, so a double link brings two.
    fn receive(&mut self, messages: &[Self::Message]);

    /// What the agent answers now. It is asked in round 0 and after every round. After [`Output::Final`], its answer
    /// stands, but it goes on sending and receiving.
    fn output(&self) -> Output;

    /// Where agents are outdegree-aware, tells how many copies of the message went out, just before
    /// [`Self::receive`].
    fn sent(&mut self, _outdegree: u64) {}
}

pub(super) struct Agents<'a, A> {
    pub scenario: &'a Scenario,
    pub agents: Vec<A>,
}

impl<A: Agent> Population for Agents<'_, A> {
    fn outputs(&mut self) -> Vec<Output> {
        self.agents.iter().map(Agent::output).collect()
    }

    fn exchange(&mut self, round: &Round) -> Result<u64, Error> {
        let mut outdegrees = vec![0; self.agents.len()];
        round.for_each_message(|link| outdegrees[link.from()] += u64::from(link.multiplicity));
        let messages = outdegrees.iter().sum();
        limits::MESSAGES.check(messages)?;

        let sent: Vec<A::Message> = self.agents.iter().map(Agent::send).collect();
        let mut senders = vec![Vec::new(); sent.len()];
        round.for_each_message(|link| senders[link.to()].push(link));
        for ((agent, links), outdegree) in self.agents.iter_mut().zip(senders).zip(outdegrees) {
            let copies =
                links.iter().flat_map(|link| (0..link.multiplicity).map(|_| sent[link.from()].clone()));
            let mut inbox: Vec<A::Message> = copies.collect();
            inbox.sort_unstable();
            if self.scenario.outdegree_aware {
                agent.sent(outdegree);
            }
            agent.receive(&inbox);
        }
        Ok(messages)
    }
}
