//! What a run asks of its agents, and what it gives them.

use super::diary::Diary;
use super::observer::Observers;
use super::shortcut::Evaluation;
use crate::common::prelude::*;
use crate::history::{SharedNodes, Tree, VistaSize};
use crate::model::{Knowledge, Scenario};
use crate::outputs::Record;
use crate::reasoning::Observer;
use core::any::Any;
use serde::{Deserialize, Serialize};

/// All agents of one run: in the simulator, on the shared tree, or from a recording.
pub trait Population {
    /// Does a little towards the outputs of a level, which the tree has. False once they are all in the record.
    /// Levels come in order.
    fn advance(&mut self, level: usize, run: &mut Workspace<'_>) -> Result<bool, Error>;

    /// A round after which no output changes although not every agent has decided, if one is known.
    fn settled_in(&self) -> Option<usize> {
        None
    }

    /// The same for the vistas that they carry.
    fn frozen_in(&self) -> Option<usize> {
        None
    }

    /// The largest message of the rounds through this one, in which the tree has been grown. `None` if that is unknown.
    fn largest_message(&self, tree: &Tree, round: usize) -> Option<MessageSize>;

    /// What the agents have carried, if they carry their own vistas.
    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        None
    }

    /// The [`Logbook`](super::messages::Logbook) of agents that pass messages.
    fn log(&self) -> Option<&dyn Any> {
        None
    }
}

/// What a run and its agents both work on.
pub struct Workspace<'a> {
    /// The tree that the algorithm reads. It may be grown ahead.
    pub tree: Tree,
    pub record: Record,
    /// Counts all the work.
    pub observer: Observer,
    pub watchers: Observers<'a>,
}

/// What agents are started with.
#[derive(Clone)]
pub struct Setup {
    pub scenario: Scenario,
    pub told: Knowledge,
    /// Whether an agent neither sends nor receives once it has decided.
    pub halts: bool,
    /// If the agents promise to commit, a round before which none does.
    pub decides_from: Option<usize>,
    pub evaluation: Evaluation,
}

/// The size of a message, from [`Run::largest_message`](crate::Run::largest_message).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MessageSize {
    /// Its length. `docs/reference/algorithms.md` says how messages are encoded.
    pub bits: u64,
    /// If it is a vista, its nodes and its red edges.
    pub vista: Option<(usize, usize)>,
}

impl From<VistaSize> for MessageSize {
    fn from(size: VistaSize) -> Self {
        Self { bits: size.bits(), vista: Some((size.nodes as usize, size.red_edges as usize)) }
    }
}
