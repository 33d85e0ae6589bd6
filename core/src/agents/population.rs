use super::diary::Diary;
use super::observer::RunObserver;
use crate::common::prelude::*;
use crate::history::{SharedNodes, Tree, VistaSize};
use crate::outputs::Record;
use serde::{Deserialize, Serialize};

/// All agents of one run. They read the history tree, carry their own vistas, pass a user's messages, or replay.
pub trait Population {
    /// Does a little towards the outputs of a level, which the tree has. False once they are all in the record.
    /// Levels come in order.
    fn advance(
        &mut self,
        tree: &mut Tree,
        level: usize,
        record: &mut Record,
        observers: &Observers<'_>,
    ) -> Result<bool, Error>;

    /// The work so far, in units of about one question to a vista.
    fn work(&self) -> u64;

    /// A round after which no output can change although not every agent has decided, if one is known.
    fn settled_in(&self) -> Option<usize> {
        None
    }

    /// The largest message of the rounds through this one, in which the tree has been grown. `None` if that is unknown.
    /// By default the agents send their vistas in the tree, of which the latest are the largest.
    fn largest_message(&self, tree: &Tree, round: usize) -> Option<MessageSize> {
        let sent = round.checked_sub(1).map(|before| (before / tree.rounds_per_level()).min(tree.height()));
        Some(sent.map(|level| tree.largest_vista(level)).unwrap_or_default().into())
    }

    /// What the agents have carried, if they carry their own vistas.
    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        None
    }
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

/// All who observe one run.
#[derive(Clone, Default)]
pub struct Observers<'a>(pub Vec<&'a dyn RunObserver>);

impl Observers<'_> {
    pub fn turn_starts(&self, round: usize, agents: impl IntoIterator<Item = usize>) {
        if self.0.is_empty() {
            return;
        }
        let agents: Vec<usize> = agents.into_iter().collect();
        for observer in &self.0 {
            observer.turn_starts(round, &agents);
        }
    }
}
