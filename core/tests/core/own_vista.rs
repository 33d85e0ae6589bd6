//! The paper's own construction of vistas (section 3.2), by merging the vistas received.

// The tests of two crates and the benchmarks each use a part of this.
#![allow(dead_code)]

use history_trees_core::internal::{Id, NodeList, SharedNodes, lay_out};
use history_trees_core::{Input, Node, Tree, Vista};

/// The whole state of a stand-alone agent, and the message that it sends: a private copy of its vista.
///
/// Equal vistas are equal values, whichever networks they come from. A round takes time and space about
/// linear in the total size of the messages, so runs use [`Tree`] instead.
#[derive(Clone, Debug)]
pub struct OwnVista {
    /// The nodes of this vista, and no others.
    nodes: SharedNodes,
    bottom: Id,
}

impl PartialEq for OwnVista {
    fn eq(&self, other: &Self) -> bool {
        other.add_to(&mut self.nodes.clone()) == self.bottom
    }
}

impl Eq for OwnVista {}

impl OwnVista {
    /// The vista at round 0.
    pub fn new(input: Input) -> Self {
        let mut nodes = SharedNodes::default();
        Self { bottom: nodes.start(&input), nodes }
    }

    /// The vista after a round in which each of these vistas, all of the previous round, arrived so many
    /// times.
    pub fn receive(&self, messages: &[(&Self, u64)], outdegree: Option<u64>) -> Self {
        let mut nodes = self.nodes.clone();
        let heard = messages.iter().map(|&(vista, copies)| (vista.add_to(&mut nodes), copies));
        let heard = heard.collect();
        Self { bottom: nodes.child(self.bottom, heard, outdegree), nodes }
    }

    /// Adds its nodes to another store, and gives its id there.
    fn add_to(&self, store: &mut SharedNodes) -> Id {
        let mut list = NodeList::default();
        list.fill(&self.nodes, [self.bottom]);
        // A node comes after its parent and all that it heard.
        let mut ids = list.ids().to_vec();
        ids.sort_unstable();
        let mut moved = vec![self.bottom; ids.len()];
        for id in ids {
            let heard =
                self.nodes.reds(id).iter().map(|&(source, messages)| (moved[list.place(source)], messages));
            moved[list.place(id)] = match self.nodes.parent(id) {
                None => store.start(self.nodes.input(id)),
                Some(parent) => {
                    store.child(moved[list.place(parent)], heard.collect(), self.nodes.outdegree(id))
                }
            };
        }
        moved[list.place(self.bottom)]
    }

    /// A private copy of any vista.
    pub fn copy_of(vista: &Vista<'_>) -> Self {
        let mut nodes = SharedNodes::default();
        let mut above: Vec<(Node, Id)> = Vec::new();
        for level in 0..=vista.height() {
            let id_of = |node: Node| above[above.partition_point(|copied| copied.0 < node)].1;
            let mut copy = |node: Node| match vista.parent(node) {
                None => nodes.start(vista.input(node)),
                Some(parent) => {
                    let heard = vista.reds(node).map(|(source, messages)| (id_of(source), messages));
                    nodes.child(id_of(parent), heard.collect(), vista.outdegree(node))
                }
            };
            above = vista.nodes(level).map(|node| (node, copy(node))).collect();
        }
        Self { nodes, bottom: above[0].1 }
    }

    /// A tree in which this is the vista of the node that is returned, so that it can be laid out and drawn although
    /// no network may have it.
    pub fn in_tree(&self) -> (Tree, Node) {
        let mut list = NodeList::default();
        list.fill(&self.nodes, [self.bottom]);
        let (tree, laid) = lay_out(&self.nodes, &list);
        (tree, laid[list.place(self.bottom)])
    }

    /// Lets an algorithm read it.
    pub fn read<T>(&self, reader: impl FnOnce(&Vista<'_>) -> T) -> T {
        let (tree, bottom) = self.in_tree();
        reader(&tree.vista(bottom))
    }
}
