//! How an agent that carries its vista makes the next one.

use super::crowd::Mail;
use super::diary::CarriedVista;
use crate::common::prelude::*;
use crate::history::{Id, NodeList, SharedNodes};
use crate::model::{Answer, Input, Knowledge};
use crate::outputs::Belief;
use crate::reasoning::{Cut, MemoryStep, Observer, Step};
use alloc::rc::Rc;

/// What such an agent keeps and sends.
#[derive(Clone)]
pub struct Carried {
    pub vista: Id,
    /// One more bit, for a policy that needs it.
    pub flag: bool,
    /// The vista's dominant cut, for a policy that looks for one.
    pub cut: Option<Rc<Cut>>,
    /// The nodes that its answer rests on, for a policy whose answers are final once all agents have the same ones.
    pub basis: Option<Rc<[Id]>>,
    /// What it has heard and sent since its vista last grew.
    heard: Vec<(Id, u64)>,
    sent: u64,
    /// How it came by its vista in this round.
    pub steps: Vec<MemoryStep>,
}

impl Carried {
    pub fn new(vista: Id) -> Self {
        Self { vista, flag: false, cut: None, basis: None, heard: Vec::new(), sent: 0, steps: Vec::new() }
    }
}

/// What all carried vistas of a run share.
pub struct Store {
    pub nodes: SharedNodes,
    /// Only room to work in.
    pub list: NodeList,
    pub told: Knowledge,
    pub rounds_per_level: usize,
}

pub trait VistaPolicy {
    fn receive(&self, own: &mut Carried, mail: Mail<'_, Carried>, store: &mut Store);

    /// Whether an agent with this input keeps a vista that a fault plants. Otherwise it restarts.
    fn accepts(&self, _vista: Id, _input: &Input, _store: &Store) -> bool {
        true
    }

    /// The height that vistas are sure to reach in so many rounds, or near enough to refuse a run by.
    fn height_after(&self, rounds: usize, _told: Knowledge) -> usize {
        rounds
    }

    /// Whether it can merge only vistas whose heights have kept step with the rounds.
    fn needs_clock(&self) -> bool {
        true
    }

    /// Whether an agent that hears the same as before is sure to stay as it is.
    fn can_freeze(&self) -> bool {
        false
    }

    /// Where red edges skip levels there is no [`Vista`] for a rule to read, so the policy answers.
    fn answer(&self, _own: &mut Carried, _store: &mut Store, _observer: &mut Observer) -> Option<Answer> {
        None
    }

    /// The steps that led to such an answer.
    fn steps(
        &self,
        _carried: &CarriedVista,
        _nodes: &SharedNodes,
        _told: Knowledge,
        _belief: &Belief,
    ) -> Option<Vec<Step>> {
        None
    }
}

/// Every round is kept, as in the first paper. Only vistas of one height can be merged.
pub struct KeepEverything;

impl VistaPolicy for KeepEverything {
    fn receive(&self, own: &mut Carried, mail: Mail<'_, Carried>, store: &mut Store) {
        own.heard.extend(mail.messages.iter().map(|&(sender, copies)| (sender.vista, copies)));
        own.sent += mail.outdegree.unwrap_or(0);
        if mail.round.is_multiple_of(store.rounds_per_level) {
            let outdegree = mail.outdegree.map(|_| core::mem::take(&mut own.sent));
            own.vista = store.nodes.child(own.vista, core::mem::take(&mut own.heard), outdegree);
            own.steps.push(MemoryStep::Merged { height: store.nodes.level(own.vista) });
        }
    }
}
