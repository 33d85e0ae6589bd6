//! The states that false memories plant. Each remembered network is run once for all of them, if its agents can be copied.

use super::crowd::{AgentKind, Crowd, Failure, Member, Turn};
use super::population::{Setup, Workspace};
use crate::common::prelude::*;
use crate::model::{Memory, Scenario};
use alloc::sync::Arc;

pub struct Memories<Kind: AgentKind> {
    /// The remembered networks, without repeats.
    scenarios: Vec<Arc<Scenario>>,
    /// One for each agent that is misled, in the order in which that happens.
    wishes: Vec<Wish<Kind::State>>,
    /// How many of them have been planted.
    planted: usize,
    /// The network that is running, and the rounds at which its states are wanted. The next is the last.
    running: Option<(Crowd<Kind>, Vec<usize>)>,
}

/// The state of one agent of a remembered network, just before its output of a round is read.
struct Wish<State> {
    network: usize,
    round: usize,
    agent: usize,
    member: Option<Member<State>>,
}

impl<Kind: AgentKind> Memories<Kind> {
    pub fn new<'a>(memories: impl Iterator<Item = &'a Memory>) -> Self {
        let (mut scenarios, mut wishes) = (Vec::<Arc<Scenario>>::new(), Vec::new());
        for Memory { scenario, round, agents } in memories {
            let network = scenarios.iter().take_while(|known| !known.computes_like(scenario)).count();
            if network == scenarios.len() {
                scenarios.push(scenario.clone());
            }
            wishes.extend(agents.iter().map(|&agent| Wish { network, round: *round, agent, member: None }));
        }
        Self { scenarios, wishes, planted: 0, running: None }
    }

    /// The next so many states, once they are all there.
    pub fn take(&mut self, count: usize) -> Option<Vec<Member<Kind::State>>> {
        let wishes = &mut self.wishes[self.planted..][..count];
        if self.running.is_some() || wishes.iter().any(|wish| wish.member.is_none()) {
            return None;
        }
        self.planted += count;
        wishes.iter_mut().map(|wish| wish.member.take()).collect()
    }

    /// Does a little towards the first state that is missing. Gives the failure of a remembered agent, if there is one.
    pub fn advance(
        &mut self,
        kind: &mut Kind,
        setup: &Setup,
        run: &mut Workspace<'_>,
    ) -> Result<Option<Failure>, Error> {
        let (mut crowd, mut stops) = self.running.take().unwrap_or_else(|| self.start(kind));
        match stops.pop_if(|&mut stop| stop == crowd.turn.round) {
            Some(_) if stops.is_empty() => {
                self.grant(crowd.turn, crowd.members.into_iter().map(Some).collect());
                return Ok(None);
            }
            Some(_) => self.grant(crowd.turn, crowd.members.iter().map(copy::<Kind>).collect()),
            None => match kind.think(&mut crowd.members, crowd.turn, run) {
                Ok(true) => {}
                Ok(false) => crowd.exchange(kind, setup, &mut run.observer)?,
                Err(failure) => return Ok(Some(failure)),
            },
        }
        self.running = Some((crowd, stops));
        Ok(None)
    }

    fn start(&self, kind: &mut Kind) -> (Crowd<Kind>, Vec<usize>) {
        let mut missing = self.wishes[self.planted..].iter().filter(|wish| wish.member.is_none());
        let first = missing.next().expect("a state is missing");
        let crowd = Crowd::new(kind, &self.scenarios[first.network], Some(first.network));
        let mut stops = vec![first.round];
        if Kind::copy(&crowd.members[0].state).is_some() {
            stops.extend(missing.filter(|wish| wish.network == first.network).map(|wish| wish.round));
        }
        stops.sort_unstable();
        stops.dedup();
        stops.reverse();
        (crowd, stops)
    }

    /// A state that cannot be copied goes to the first who wants it. For the next, the network runs again.
    fn grant(&mut self, turn: Turn, mut members: Vec<Option<Member<Kind::State>>>) {
        for wish in &mut self.wishes[self.planted..] {
            if wish.member.is_none() && Some(wish.network) == turn.memory && wish.round == turn.round {
                let member = &mut members[wish.agent];
                wish.member = member.as_ref().and_then(copy::<Kind>).or_else(|| member.take());
            }
        }
    }
}

fn copy<Kind: AgentKind>(member: &Member<Kind::State>) -> Option<Member<Kind::State>> {
    Some(Member {
        state: Kind::copy(&member.state)?,
        belief: member.belief.clone(),
        has_news: member.has_news,
    })
}
