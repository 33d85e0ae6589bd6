//! Vistas that agents carry themselves, and that need not be parts of any one history tree.
//!
//! Equal nodes are one object, found by their parent and their red edges. So a vista is just its bottom node, and
//! merging vistas (section 3.2) takes no work: a new bottom node points to all of them.

use crate::common::prelude::*;
use crate::model::Input;
use core::hash::BuildHasher;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// A node in [`SharedNodes`], and the vista that ends in it. Two vistas are equal exactly if their ids are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

/// What makes a node the one that it is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Content {
    parent: Option<Id>,
    /// The place of its agents' input in the list of all inputs.
    input: u32,
    outdegree: Option<u64>,
    /// Each node that was heard, in order, with its number of messages. It may be of any level.
    reds: Box<[(Id, u64)]>,
}

#[derive(Clone, Debug)]
struct Entry {
    content: Content,
    level: u32,
    is_layered: bool,
    /// The same vista without its oldest round, once that has been asked for.
    chopped: Option<Id>,
}

/// The nodes of any number of vistas. A node comes after its parent and all that it heard.
#[derive(Clone, Debug, Default)]
pub struct SharedNodes {
    inputs: Vec<Input>,
    entries: Vec<Entry>,
    by_content: HashTable<Id>,
    red_edges: u64,
}

impl SharedNodes {
    /// The vista of round 0.
    pub fn start(&mut self, input: &Input) -> Id {
        if !self.inputs.contains(input) {
            self.inputs.push(input.clone());
        }
        let place = self.inputs.iter().take_while(|&other| other != input).count();
        self.find_or_add(Content { parent: None, input: place as u32, outdegree: None, reds: Box::new([]) })
    }

    /// Merges `parent` with the vistas that were heard, each so many times, and adds a bottom node.
    pub fn child(&mut self, parent: Id, mut heard: Vec<(Id, u64)>, outdegree: Option<u64>) -> Id {
        heard.sort_unstable();
        heard.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            if is_same {
                kept.1 += next.1;
            }
            is_same
        });
        let input = self.entry(parent).content.input;
        self.find_or_add(Content { parent: Some(parent), input, outdegree, reds: heard.into() })
    }

    fn find_or_add(&mut self, content: Content) -> Id {
        let hash = FxBuildHasher.hash_one(&content);
        if let Some(&known) = self.by_content.find(hash, |&id| self.entry(id).content == content) {
            return known;
        }
        let level = content.parent.map_or(0, |parent| self.entry(parent).level + 1);
        let is_just_above = |id: Id| self.entry(id).is_layered && self.entry(id).level + 1 == level;
        let is_layered =
            content.parent.is_none_or(is_just_above) && content.reds.iter().all(|red| is_just_above(red.0));

        let id = Id(self.entries.len() as u32);
        self.red_edges += content.reds.len() as u64;
        self.entries.push(Entry { content, level, is_layered, chopped: None });
        let entries = &self.entries;
        self.by_content.insert_unique(hash, id, |id| FxBuildHasher.hash_one(&entries[id.0 as usize].content));
        id
    }

    /// Forgets the oldest round: drops L0, and merges the nodes that then are equal. The vista must be layered, and
    /// have a level below L0.
    pub fn chop(&mut self, vista: Id) -> Id {
        // A list rather than recursion, since a vista may be taller than the stack is deep.
        let mut pending = vec![vista];
        while let Some(&id) = pending.last() {
            let waiting = pending.len();
            if self.chopped(id).is_none() && self.level(id) > 1 {
                pending.extend(self.above(id).filter(|&above| self.chopped(above).is_none()));
            }
            if pending.len() == waiting {
                self.chop_node(id);
                pending.pop();
            }
        }
        self.chopped(vista).expect("it has just been chopped")
    }

    /// The nodes above it must have been chopped.
    fn chop_node(&mut self, id: Id) {
        if self.chopped(id).is_some() {
            return;
        }
        let chopped = match self.parent(id) {
            Some(parent) if self.level(id) > 1 => {
                let moved = |above: Id| self.chopped(above).expect("nodes are chopped from the top down");
                let heard = self.reds(id).iter().map(|&(source, messages)| (moved(source), messages));
                self.child(moved(parent), heard.collect(), self.outdegree(id))
            }
            _ => self.start(&self.input(id).clone()),
        };
        self.entries[id.0 as usize].chopped = Some(chopped);
    }

    fn entry(&self, id: Id) -> &Entry {
        &self.entries[id.0 as usize]
    }

    /// Nodes of L0 have none.
    pub fn parent(&self, id: Id) -> Option<Id> {
        self.entry(id).content.parent
    }

    /// Each node that was heard, with its number of messages.
    pub fn reds(&self, id: Id) -> &[(Id, u64)] {
        &self.entry(id).content.reds
    }

    /// The messages that `listener` heard from `source`.
    pub fn red(&self, source: Id, listener: Id) -> u64 {
        let reds = self.reds(listener);
        reds.binary_search_by_key(&source, |red| red.0).map_or(0, |place| reds[place].1)
    }

    /// The parent, and the nodes that were heard.
    pub fn above(&self, id: Id) -> impl Iterator<Item = Id> {
        self.parent(id).into_iter().chain(self.reds(id).iter().map(|red| red.0))
    }

    /// The input of the node's agents.
    pub fn input(&self, id: Id) -> &Input {
        &self.inputs[self.entry(id).content.input as usize]
    }

    /// The messages that each of them sent, if they know that.
    pub fn outdegree(&self, id: Id) -> Option<u64> {
        self.entry(id).content.outdegree
    }

    /// The node's level, which is the height of its vista.
    pub fn level(&self, id: Id) -> usize {
        self.entry(id).level as usize
    }

    /// Whether every red edge of the vista comes from the level just above.
    pub fn is_layered(&self, id: Id) -> bool {
        self.entry(id).is_layered
    }

    /// What [`Self::chop`] gave for this node, if it has been chopped.
    pub fn chopped(&self, id: Id) -> Option<Id> {
        self.entry(id).chopped
    }

    /// About the memory that the nodes take, in bytes.
    pub fn bytes(&self) -> u64 {
        100 * self.entries.len() as u64 + 16 * self.red_edges
    }
}

/// Some nodes in a list, each of which can find its place there. Filling it anew costs no more than the new nodes.
#[derive(Clone, Debug, Default)]
pub struct NodeList {
    ids: Vec<Id>,
    /// By id. An entry counts only if the list has that id at that place.
    places: Vec<u32>,
}

impl NodeList {
    /// Lists the nodes of these vistas, and no others. Returns the number of edges followed.
    pub fn fill(&mut self, nodes: &SharedNodes, bottoms: impl IntoIterator<Item = Id>) -> u64 {
        self.ids.clear();
        for bottom in bottoms {
            self.insert(bottom);
        }
        let (mut next, mut edges) = (0, 0);
        while let Some(&id) = self.ids.get(next) {
            for above in nodes.above(id) {
                self.insert(above);
                edges += 1;
            }
            next += 1;
        }
        edges
    }

    /// False if it was there already.
    #[inline]
    pub fn insert(&mut self, id: Id) -> bool {
        if self.find(id).is_some() {
            return false;
        }
        if self.places.len() <= id.0 as usize {
            self.places.resize(id.0 as usize + 1, 0);
        }
        self.places[id.0 as usize] = self.ids.len() as u32;
        self.ids.push(id);
        true
    }

    /// The place of a node, if it is in the list.
    #[inline]
    pub fn find(&self, id: Id) -> Option<usize> {
        let place = *self.places.get(id.0 as usize)? as usize;
        (self.ids.get(place) == Some(&id)).then_some(place)
    }

    /// The place of a node that is in the list.
    #[inline]
    pub fn place(&self, id: Id) -> usize {
        self.places[id.0 as usize] as usize
    }

    /// In the order of their places.
    pub fn ids(&self) -> &[Id] {
        &self.ids
    }
}
