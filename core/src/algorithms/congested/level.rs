//! What an agent knows of the level that is being agreed on.

use super::message::{Content, Name, SmallMessage};
use crate::common::prelude::*;
use alloc::collections::BTreeMap;

#[derive(Clone)]
pub struct Level {
    /// The agent's name when the level began.
    pub home: Name,
    /// Each other class that it heard then and has not reported, with its number of messages.
    pub notes: BTreeMap<Name, u32>,
    /// The homes that the forest joins to its own by an edge.
    neighbours: Vec<Name>,
    /// The forest's trees: from any home, this leads to the one that stands for its tree.
    towards_root: BTreeMap<Name, Name>,
    /// One for each name that has been given out in this level, from `first_fresh` on.
    pub fresh: Vec<Fresh>,
    pub first_fresh: Name,
}

/// A class that an accepted edge has split off.
#[derive(Clone, Copy)]
pub struct Fresh {
    pub home: Name,
    /// The name that it had before. It has that name's red edges of this level, and one more.
    pub earlier: Name,
    pub edge: (Name, u32),
}

impl Level {
    /// From the messages of its first round.
    pub fn new(home: Name, first_fresh: Name, messages: &[SmallMessage]) -> Self {
        let mut notes = BTreeMap::new();
        for message in messages {
            if let Content::Begin { name } = message.content
                && name != home
            {
                *notes.entry(name).or_default() += 1;
            }
        }
        Self {
            home,
            notes,
            neighbours: Vec::new(),
            towards_root: BTreeMap::new(),
            fresh: Vec::new(),
            first_fresh,
        }
    }

    pub fn next_fresh(&self) -> Name {
        self.first_fresh + self.fresh.len() as Name
    }

    /// `None` for a name that is older than the level.
    pub fn fresh(&self, name: Name) -> Option<Fresh> {
        self.fresh.get(name.checked_sub(self.first_fresh)? as usize).copied()
    }

    fn root(&self, mut home: Name) -> Name {
        while let Some(&next) = self.towards_root.get(&home) {
            home = next;
        }
        home
    }

    /// The smallest note that is still to be reported. One that would close a cycle in the forest never is.
    pub fn pending(&self) -> Option<(Name, u32)> {
        let root = self.root(self.home);
        let is_pending = |heard: Name| self.neighbours.contains(&heard) || self.root(heard) != root;
        self.notes.iter().map(|(&heard, &times)| (heard, times)).find(|note| is_pending(note.0))
    }

    /// Gives the next fresh name to those who are called `name` and have this edge. It is `None` if no agent could have
    /// reported that, which takes a fault or a broken assumption.
    pub fn accept(&mut self, name: Name, edge @ (heard, _): (Name, u32)) -> Option<Name> {
        let fresh = self.next_fresh();
        if name >= fresh || heard >= self.first_fresh {
            return None;
        }
        let home = self.fresh(name).map_or(name, |fresh| fresh.home);
        self.fresh.push(Fresh { home, earlier: name, edge });
        let roots = [self.root(home), self.root(heard)];
        if roots[0] != roots[1] {
            self.towards_root.insert(roots[0].max(roots[1]), roots[0].min(roots[1]));
            if home == self.home || heard == self.home {
                self.neighbours.push(home + heard - self.home);
            }
        }
        Some(fresh)
    }
}
