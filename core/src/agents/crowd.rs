//! The agents of one network, from round to round. This is the one place where messages are delivered (section 2.1).

use super::diary::Diary;
use super::population::{MessageSize, Setup, Workspace};
use crate::common::prelude::*;
use crate::history::SharedNodes;
use crate::model::network::Network;
use crate::model::{Input, Scenario};
use crate::outputs::Belief;
use crate::reasoning::Observer;
use alloc::sync::Arc;
use core::any::Any;

/// A kind of agent: all that the simulator leaves open.
pub trait AgentKind {
    type State;
    type Message;

    /// The state of round 0.
    fn start(&mut self, input: &Input) -> Self::State;

    /// An equal state, if one can be made.
    fn copy(state: &Self::State) -> Option<Self::State>;

    /// Comes before each exchange, of so many messages. The error is a limit.
    fn begin_round(&mut self, messages: u64, observer: &mut Observer) -> Result<(), Error>;

    /// The message that goes out over all of an agent's links, of which there are `degree`.
    fn send(&mut self, state: &mut Self::State, degree: u64, turn: Turn) -> Self::Message;

    /// Returns whether the agent has anything new to think about.
    fn receive(&mut self, state: &mut Self::State, mail: Mail<'_, Self::Message>) -> bool;

    /// Brings some beliefs up to date. False once all are.
    fn think(
        &mut self,
        members: &mut [Member<Self::State>],
        turn: Turn,
        run: &mut Workspace<'_>,
    ) -> Result<bool, Failure>;

    /// What a fault leaves in an agent's place: the one from a false memory, or else a new one.
    fn struck(&mut self, input: &Input, remembered: Option<Member<Self::State>>) -> Member<Self::State> {
        remembered.unwrap_or_else(|| Member::new(self.start(input)))
    }

    /// Comes once our own agents have their outputs of a round.
    fn end_round(&mut self, _members: &mut [Member<Self::State>]) {}

    /// See [`Population::largest_message`](super::population::Population::largest_message).
    fn largest_message(&self, round: usize) -> Option<MessageSize>;

    /// Whether an agent that hears the same as before is sure to stay as it is. If so, the last round in which one changed.
    fn last_change(&self) -> Option<usize> {
        None
    }

    /// Whether only a fault could change an output, although the states go on changing.
    fn has_final_outputs(&self) -> bool {
        false
    }

    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        None
    }

    fn log(&self) -> Option<&dyn Any> {
        None
    }
}

/// An agent that cannot go on, and its reason.
pub type Failure = (usize, String);

/// A round of one network.
#[derive(Clone, Copy)]
pub struct Turn {
    pub round: usize,
    /// The number of the remembered network, or `None` in our own.
    pub memory: Option<usize>,
}

impl Turn {
    /// Tells the run's observers. Only our own agents have numbers that mean anything to them.
    pub fn starts(self, agents: impl IntoIterator<Item = usize>, run: &Workspace<'_>) {
        if self.memory.is_none() {
            run.watchers.turn_starts(self.round, agents);
        }
    }
}

/// What one agent gets in a round.
pub struct Mail<'a, Message> {
    pub round: usize,
    /// Each with its number of copies. The order must not matter, since it tells of the senders.
    pub messages: Vec<(&'a Message, u64)>,
    /// How many copies of its own message went out, if the agents learn that.
    pub outdegree: Option<u64>,
}

/// One agent: all that a fault replaces.
pub struct Member<State> {
    pub state: State,
    pub belief: Belief,
    /// Whether its state has changed since it last thought.
    pub has_news: bool,
}

impl<State> Member<State> {
    pub fn new(state: State) -> Self {
        Self { state, belief: Belief::default(), has_news: true }
    }
}

pub struct Crowd<Kind: AgentKind> {
    network: Arc<Network>,
    pub members: Vec<Member<Kind::State>>,
    pub turn: Turn,
}

impl<Kind: AgentKind> Crowd<Kind> {
    pub fn new(kind: &mut Kind, scenario: &Scenario, memory: Option<usize>) -> Self {
        let members = scenario.inputs().map(|input| Member::new(kind.start(input))).collect();
        Self { network: scenario.network.clone(), members, turn: Turn { round: 0, memory } }
    }

    /// Goes on to the next round, in which every agent that is awake sends, and then receives.
    pub fn exchange(&mut self, kind: &mut Kind, setup: &Setup, observer: &mut Observer) -> Result<(), Error> {
        self.turn.round += 1;
        let mut degrees = vec![0; self.members.len()];
        let mut incoming = vec![Vec::new(); self.members.len()];
        for links in self.network.window(self.turn.round - 1, 1) {
            observer.charge((self.members.len() + links.len()) as u64);
            links.for_each_message(|link| {
                degrees[link.from()] += u64::from(link.multiplicity);
                incoming[link.to()].push((link.from(), u64::from(link.multiplicity)));
            });
        }
        kind.begin_round(degrees.iter().sum(), observer)?;

        let (mut sent, round) = (Vec::new(), self.network.round(self.turn.round));
        for (agent, member) in self.members.iter_mut().enumerate() {
            let has_halted = setup.halts && member.belief.decided;
            let is_silent = has_halted || round.is_some_and(|round| round.is_asleep(agent));
            sent.push(if is_silent {
                None
            } else {
                Some(kind.send(&mut member.state, degrees[agent], self.turn))
            });
        }
        for (agent, member) in self.members.iter_mut().enumerate() {
            if sent[agent].is_none() {
                continue;
            }
            let heard =
                incoming[agent].iter().filter_map(|&(from, copies)| Some((sent[from].as_ref()?, copies)));
            let outdegree = setup.scenario.outdegree_aware.then_some(degrees[agent]);
            let mail = Mail { round: self.turn.round, messages: heard.collect(), outdegree };
            member.has_news |= kind.receive(&mut member.state, mail);
        }
        Ok(())
    }
}
