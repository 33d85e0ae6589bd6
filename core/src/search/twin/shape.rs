//! A vista as plain lists, which is all that the search for a twin needs of it.

use crate::common::prelude::*;
use crate::history::{Node, Vista};
use alloc::collections::BTreeMap;

/// A node of the vista. Other nodes are named by their place in the level above.
#[derive(Clone, Debug)]
pub struct Class {
    pub node: Node,
    pub leader: bool,
    /// 0 in L0.
    pub parent: usize,
    /// The red edges: from whom each of its agents heard, and how many messages.
    pub heard: Vec<(usize, u64)>,
}

/// The number of agents in each class of one level.
pub type Counts = Vec<usize>;

pub fn levels_of(vista: &Vista<'_>) -> Vec<Vec<Class>> {
    let mut levels: Vec<Vec<Class>> = Vec::new();
    for level in 0..=vista.height() {
        let above = levels.last().map_or(&[][..], Vec::as_slice);
        let place = |node: Node| above.partition_point(|class| class.node < node);
        let class = |node: Node| Class {
            node,
            leader: vista.input(node).leader,
            parent: vista.parent(node).map_or(0, place),
            heard: vista.reds(node).map(|(source, messages)| (place(source), messages)).collect(),
        };
        levels.push(vista.nodes(level).map(class).collect());
    }
    levels
}

pub fn leaders_in(level: &[Class], counts: &[usize]) -> usize {
    level.iter().zip(counts).filter(|(class, _)| class.leader).map(|(_, count)| count).sum()
}

/// For each of the `width` classes above, its agents that stay in sight: those of its children.
pub fn staying(width: usize, children: &[Class], counts: &[usize]) -> Counts {
    let mut staying = vec![0; width];
    for (child, count) in children.iter().zip(counts) {
        staying[child.parent] += count;
    }
    staying
}

/// For each class above, whether one of its agents must go out of sight. That is so if it has no child, or if it is
/// heard more often than its children hear back, since links are two-way.
pub fn must_lose_an_agent(width: usize, children: &[Class], counts: &[usize]) -> Vec<bool> {
    let mut must: Vec<bool> = staying(width, children, counts).iter().map(|&agents| agents == 0).collect();
    let mut messages: BTreeMap<(usize, usize), u64> = BTreeMap::new();
    for (child, &count) in children.iter().zip(counts) {
        for &(source, each) in &child.heard {
            *messages.entry((child.parent, source)).or_default() += each * count as u64;
        }
    }
    for (&(listener, source), heard) in &messages {
        must[source] |= heard > messages.get(&(source, listener)).unwrap_or(&0);
    }
    must
}
