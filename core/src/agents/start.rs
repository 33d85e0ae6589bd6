//! An algorithm's agents, and how a run of them starts.

use super::carriers::Carriers;
use super::messages::{Agent, Logbook, Maker, Messengers};
use super::population::{Population, Setup};
use super::recorded::Recorded;
use super::shortcut::Evaluation;
use super::simulation::Simulation;
use super::tree_readers::TreeReaders;
use super::vista_agents::VistaAgents;
use crate::common::prelude::*;
use crate::history::Tree;
use crate::model::{Input, Knowledge, Told};
use alloc::rc::Rc;
use core::marker::PhantomData;

#[derive(Clone)]
pub enum Agents<'a> {
    Vistas(VistaAgents<'a>),
    Others(Rc<dyn Start + 'a>),
}

/// Makes the agents of a run.
pub trait Start {
    fn start<'a>(self: Rc<Self>, setup: Setup) -> Box<dyn Population + 'a>
    where
        Self: 'a;
}

struct WithMessages<M, Log>(Rc<M>, PhantomData<Log>);

impl<M: Maker, Log: Logbook<M::Made>> Start for WithMessages<M, Log> {
    fn start<'a>(self: Rc<Self>, setup: Setup) -> Box<dyn Population + 'a>
    where
        Self: 'a,
    {
        Box::new(Simulation::new(Messengers::<M, Log>::new(self.0.clone(), setup.told), setup))
    }
}

impl Start for Recorded {
    fn start<'a>(self: Rc<Self>, _: Setup) -> Box<dyn Population + 'a> {
        Box::new(Rc::unwrap_or_clone(self))
    }
}

impl<'a> From<VistaAgents<'a>> for Agents<'a> {
    fn from(agents: VistaAgents<'a>) -> Self {
        Self::Vistas(agents)
    }
}

impl<'a> Agents<'a> {
    /// `start` makes one from its input and what it is told.
    pub fn passing_messages<A: Agent>(start: impl Fn(&Input, &Knowledge) -> A + 'a) -> Self {
        Self::keeping_log::<A, ()>(start)
    }

    /// The same, where a run keeps a log of them.
    pub fn keeping_log<A: Agent, Log: Logbook<A>>(start: impl Fn(&Input, &Knowledge) -> A + 'a) -> Self {
        Self::Others(Rc::new(WithMessages(Rc::new(start), PhantomData::<Log>)))
    }

    pub fn with_vistas(&self) -> Option<&VistaAgents<'a>> {
        if let Self::Vistas(agents) = self { Some(agents) } else { None }
    }

    pub fn rounds_per_level(&self, told: Knowledge) -> usize {
        self.with_vistas().map_or(1, |agents| agents.rounds_per_level(told))
    }

    /// The agents, and the tree that they read or that is grown beside them.
    pub fn start(&self, setup: Setup) -> (Box<dyn Population + 'a>, Tree) {
        let tree = setup.scenario.tree();
        let agents = match self {
            Self::Vistas(agents) => agents,
            Self::Others(others) => return (others.clone().start(setup), tree),
        };
        let Some(rule) = agents.rule.clone().filter(|_| !agents.must_carry(&setup.scenario, setup.halts))
        else {
            return (Box::new(Simulation::new(Carriers::new(agents.clone(), &setup), setup)), tree);
        };
        let tree = tree.in_blocks(agents.rounds_per_level(setup.told));
        let leaders = setup.told.get(Told::Leaders).filter(|_| setup.evaluation >= Evaluation::Proved);
        let shortcut = leaders.and_then(|leaders| (agents.shortcut)(leaders as u32, setup.evaluation, &tree));
        (Box::new(TreeReaders::new(rule, shortcut, setup, &tree)), tree)
    }
}
