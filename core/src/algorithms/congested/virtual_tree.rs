//! The history tree that the leader builds from the accepted edges, and counts on.

use super::level::Level;
use super::message::Name;
use crate::common::prelude::*;
use crate::history::{Id, Layout, NodeList, SharedNodes};
use crate::model::Input;
use crate::reasoning::{Observer, optimal};
use alloc::collections::BTreeMap;
use alloc::rc::Rc;
use core::cell::RefCell;

/// The leader's vista in one epoch.
#[derive(Clone)]
pub struct VirtualTree {
    /// It only grows, so a copy of the leader and the log can share it.
    pub store: Rc<RefCell<NamedNodes>>,
    /// The leader's own node.
    pub bottom: Id,
}

#[derive(Default)]
pub struct NamedNodes {
    pub nodes: SharedNodes,
    pub names: BTreeMap<Id, Name>,
}

#[derive(Clone)]
pub struct Builder {
    pub tree: VirtualTree,
    /// By name, its lowest node so far. Most names lose all their agents, so a name gets a node only once one is needed.
    lowest: Vec<Id>,
}

/// What a ring through a class adds to each node, so that the class is connected in the virtual network.
const RING: u64 = 2;

impl Builder {
    pub fn new() -> Self {
        let mut store = NamedNodes::default();
        let lowest =
            [true, false].map(|leader| store.nodes.start(&Input { leader, ..Input::default() })).to_vec();
        store.names.extend(lowest.iter().copied().zip(0..));
        Self { tree: VirtualTree { store: Rc::new(store.into()), bottom: lowest[0] }, lowest }
    }

    /// Adds a level that is finished. `own` is the leader's name in it.
    pub fn add(&mut self, level: &Level, own: Name) {
        let above = self.tree.store.borrow().nodes.level(self.tree.bottom);
        for (name, fresh) in (level.first_fresh..).zip(&level.fresh) {
            let parent = self.node(fresh.home, above);
            let mut heard = vec![(parent, RING)];
            for step in core::iter::successors(Some(*fresh), |step| level.fresh(step.earlier)) {
                heard.push((self.node(step.edge.0, above), step.edge.1.into()));
            }
            let node = self.child(parent, heard, name);
            self.lowest.push(node);
        }
        self.tree.bottom = self.node(own, above + 1);
    }

    fn node(&mut self, name: Name, level: usize) -> Id {
        let mut node = self.lowest[name as usize];
        while self.tree.store.borrow().nodes.level(node) < level {
            node = self.child(node, vec![(node, RING)], name);
        }
        self.lowest[name as usize] = node;
        node
    }

    fn child(&self, parent: Id, heard: Vec<(Id, u64)>, name: Name) -> Id {
        let store = &mut *self.tree.store.borrow_mut();
        let node = store.nodes.child(parent, heard, None);
        store.names.entry(node).or_insert(name);
        node
    }

    /// What `multiset-optimal` makes of the vista, with one leader.
    pub fn count(&self) -> Option<u64> {
        let (nodes, bottom) = (&self.tree.store.borrow().nodes, self.tree.bottom);
        let layout = Layout::of_vistas(nodes, &[bottom], None, &mut NodeList::default(), &mut 0);
        Some(optimal(&layout.vista(bottom), 1, &mut Observer::limited())?.agents)
    }
}
