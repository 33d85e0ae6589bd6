//! Agents that only repeat recorded beliefs.

use super::crowd::{Member, Turn};
use super::population::{MessageSize, Population, Workspace};
use crate::common::prelude::*;
use crate::history::Tree;
use crate::outputs::Timeline;
use alloc::rc::Rc;

/// An agent of a remembered network that halts: the network's number, the agent and the round.
pub type Halt = (usize, usize, usize);

#[derive(Clone)]
pub struct Recorded {
    pub timelines: Rc<[Timeline]>,
    /// Who halts decides what the others hear, in false memories too.
    pub halts_in_memories: Vec<Halt>,
    pub largest_message: Option<MessageSize>,
}

impl Recorded {
    /// Gives simulated agents their beliefs of a round.
    pub fn repeat<State>(&self, members: &mut [Member<State>], turn: Turn) {
        for (agent, member) in members.iter_mut().enumerate() {
            match turn.memory {
                None => member.belief = self.timelines[agent].belief(turn.round),
                Some(network) => {
                    member.belief.decided |= self.halts_in_memories.contains(&(network, agent, turn.round));
                }
            }
        }
    }
}

/// No messages are sent, so no limit on those applies.
impl Population for Recorded {
    fn advance(&mut self, round: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        for (agent, timeline) in self.timelines.iter().enumerate() {
            run.record.set(agent, round, timeline.at(round));
        }
        Ok(false)
    }

    fn largest_message(&self, _: &Tree, _: usize) -> Option<MessageSize> {
        self.largest_message
    }
}
