//! The agents of one network, from round to round. A false memory comes from a second crowd.

use super::carrier::{Carrier, Mind};
use super::observer::Observers;
use super::thinker::NoSavings;
use crate::algorithms::self_stabilizing::{self, State};
use crate::algorithms::{Keeping, finite_state};
use crate::common::number::whole;
use crate::common::prelude::*;
use crate::history::{Id, Node, NodeList, SharedNodes, Tree, lay_out};
use crate::model::network::{Network, Round};
use crate::model::{Knowledge, Scenario, Tally};
use crate::reasoning::{MemoryStep, Observer, dominant_cut};
use alloc::rc::Rc;
use alloc::sync::Arc;

/// How all agents of a run treat their vistas.
#[derive(Clone, Copy)]
pub struct Habits {
    pub keeping: Keeping,
    /// The greatest height of a vista that keeps its recent rounds.
    pub cap: Option<usize>,
    pub told: Knowledge,
    pub rounds_per_level: usize,
    pub outdegree_aware: bool,
    /// Whether an agent neither sends nor receives once it has decided.
    pub halts: bool,
    /// Whether agents with equal vistas may answer differently.
    pub is_randomized: bool,
}

impl Habits {
    pub fn new(scenario: &Scenario, keeping: Keeping, told: Knowledge) -> Self {
        let (cap, outdegree_aware) = (self_stabilizing::cap(told), scenario.outdegree_aware);
        Self { keeping, cap, told, rounds_per_level: 1, outdegree_aware, halts: false, is_randomized: false }
    }
}

/// What all crowds of a run share.
pub struct Store {
    pub habits: Habits,
    pub nodes: SharedNodes,
    pub list: NodeList,
    pub observer: Observer,
    /// An agent that could not go on, and its reason.
    pub failure: Option<(usize, String)>,
}

pub struct CarriedCrowd<'a> {
    network: Arc<Network>,
    pub agents: Vec<Carrier<'a>>,
    pub round: usize,
    /// The agents that have yet to think in this round.
    pending: Vec<usize>,
    /// Their vistas of one height, all in one tree, with each one's bottom node.
    laid_out: Option<(Tree, Vec<(Id, Node)>)>,
}

impl<'a> CarriedCrowd<'a> {
    pub fn new(scenario: &Scenario, mind: &Mind<'a>, nodes: &mut SharedNodes) -> Self {
        let agents = scenario.inputs().map(|input| Carrier::new(nodes.start(input), mind.clone())).collect();
        let pending = (0..scenario.agent_count()).collect();
        Self { network: scenario.network.clone(), agents, round: 0, pending, laid_out: None }
    }

    /// Does a little towards every agent's state at the end of a round. False once they all have it.
    pub fn advance_to(&mut self, round: usize, space: &mut Store, observers: &Observers<'_>) -> bool {
        if let Some(&agent) = self.pending.last() {
            let alike = |other: &mut usize| {
                if space.habits.is_randomized {
                    *other == agent
                } else {
                    self.agents[*other].thinks_like(&self.agents[agent])
                }
            };
            let class: Vec<usize> = self.pending.extract_if(.., alike).collect();
            observers.turn_starts(self.round, class.iter().copied());
            self.think(agent, space);
            let Carrier { cut, mind, belief, .. } = self.agents[agent].clone();
            for other in class {
                let other = &mut self.agents[other];
                (other.cut, other.mind, other.belief) = (cut.clone(), mind.clone(), belief.clone());
            }
        } else if self.round < round {
            self.round += 1;
            let links = self.network.round(self.round).cloned().unwrap_or_default();
            self.exchange(&links, space);
        } else {
            return false;
        }
        true
    }

    pub fn has_finished_round(&self) -> bool {
        self.pending.is_empty()
    }

    fn exchange(&mut self, links: &Round, space: &mut Store) {
        let is_silent = |agent: &Carrier<'_>| space.habits.halts && agent.belief.decided;
        let mut inboxes = vec![Vec::new(); self.agents.len()];
        let mut outdegrees = vec![0; self.agents.len()];
        links.for_each_message(|link| {
            outdegrees[link.from()] += u64::from(link.multiplicity);
            if !is_silent(&self.agents[link.from()]) {
                inboxes[link.to()].push((link.from(), u64::from(link.multiplicity)));
            }
        });
        space.observer.charge((self.agents.len() + links.len()) as u64);

        let senders = self.agents.clone();
        for (number, agent) in self.agents.iter_mut().enumerate() {
            agent.steps.clear();
            if is_silent(agent) {
                continue;
            }
            let inbox = inboxes[number].iter().map(|&(sender, copies)| (&senders[sender], copies));
            agent.sent += outdegrees[number];
            receive(agent, inbox, self.round, space.habits, &mut space.nodes);
            // A built-in algorithm learns nothing from a vista that it has read already.
            let has_news = agent.vista != senders[number].vista || matches!(agent.mind, Mind::Own(_));
            if has_news && !agent.belief.decided {
                self.pending.push(number);
            }
        }
        self.pending.sort_by_key(|&agent| space.nodes.level(self.agents[agent].vista));
        self.laid_out = None;
    }

    fn think(&mut self, number: usize, space: &mut Store) {
        if space.habits.keeping == Keeping::UntilCut {
            return think_of_cut(&mut self.agents[number], space);
        }
        let id = self.agents[number].vista;
        let bottom_in = |bottoms: &[(Id, Node)]| bottoms.iter().find(|laid| laid.0 == id).map(|laid| laid.1);
        if self.laid_out.as_ref().is_none_or(|(_, bottoms)| bottom_in(bottoms).is_none()) {
            self.lay_out_with(id, space);
        }
        let Some((tree, bottoms)) = &self.laid_out else { return };
        let Some(bottom) = bottom_in(bottoms) else { return };

        let (vista, agent) = (tree.vista(bottom), &mut self.agents[number]);
        match &agent.mind {
            Mind::BuiltIn(program) => {
                program.think(&vista, &mut agent.belief, &mut space.observer, &mut NoSavings);
            }
            Mind::Own(rule) => {
                let (output, rule) = rule.answer(&vista, &space.habits.told);
                agent.mind = Mind::Own(rule);
                if let Err(reason) = agent.belief.take_in(output) {
                    space.failure.get_or_insert((number, reason));
                }
            }
        }
    }

    /// Vistas of one height share most of their nodes, so they are laid out together.
    fn lay_out_with(&mut self, vista: Id, space: &mut Store) {
        let waiting = self.pending.iter().map(|&agent| self.agents[agent].vista);
        let of_same_height = waiting.filter(|&other| space.nodes.level(other) == space.nodes.level(vista));
        let vistas: Vec<Id> = of_same_height.chain([vista]).collect();
        space.observer.charge(space.list.fill(&space.nodes, vistas.iter().copied()));
        let (tree, laid) = lay_out(&space.nodes, &space.list);
        self.laid_out = Some((tree, vistas.into_iter().map(|id| (id, laid[space.list.place(id)])).collect()));
    }
}

fn receive<'a, 'b: 'a>(
    agent: &mut Carrier<'b>,
    inbox: impl Iterator<Item = (&'a Carrier<'b>, u64)>,
    round: usize,
    habits: Habits,
    nodes: &mut SharedNodes,
) {
    match habits.keeping {
        Keeping::Everything => {
            agent.heard.extend(inbox.map(|(sender, copies)| (sender.vista, copies)));
            if round.is_multiple_of(habits.rounds_per_level) {
                let outdegree = habits.outdegree_aware.then_some(core::mem::take(&mut agent.sent));
                agent.vista = nodes.child(agent.vista, core::mem::take(&mut agent.heard), outdegree);
                agent.steps.push(MemoryStep::Merged { height: nodes.level(agent.vista) });
            }
        }
        Keeping::Recent => {
            let state = |agent: &Carrier<'_>| State { vista: agent.vista, flag: agent.flag };
            let messages: Vec<_> = inbox.map(|(sender, copies)| (state(sender), copies)).collect();
            let next =
                self_stabilizing::receive(nodes, state(agent), &messages, habits.cap, &mut agent.steps);
            (agent.vista, agent.flag) = (next.vista, next.flag);
        }
        Keeping::UntilCut => {
            let messages: Vec<_> =
                inbox.map(|(sender, copies)| ((sender.vista, sender.cut.as_deref()), copies)).collect();
            let own = (agent.vista, agent.cut.as_deref());
            agent.vista = finite_state::receive(nodes, own, &messages, &mut agent.steps);
        }
    }
}

fn think_of_cut(agent: &mut Carrier<'_>, space: &mut Store) {
    let nodes = &space.nodes;
    agent.cut = dominant_cut(nodes, agent.vista, &mut space.list, &mut space.observer).map(Rc::new);
    let shares = agent.cut.as_ref().and_then(|cut| finite_state::shares(nodes, cut));
    let default = || Tally::of_one(nodes.input(agent.vista).clone(), whole(1));
    agent.belief.output = Some(shares.unwrap_or_else(default).into());
}
