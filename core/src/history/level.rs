//! One level of a history tree, in flat arrays indexed by node.

use super::size::VistaSize;
use crate::common::prelude::*;
use alloc::rc::Rc;
use core::{cell::OnceCell, ops::Range};

/// A red edge's source in the level above and its multiplicity, packed so that they sort in that order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Red(u64);

impl Red {
    const MULTIPLICITY_BITS: u32 = 48;

    pub fn new(source: usize, multiplicity: u64) -> Self {
        Self((source as u64) << Self::MULTIPLICITY_BITS | multiplicity)
    }

    pub fn source(self) -> usize {
        (self.0 >> Self::MULTIPLICITY_BITS) as usize
    }

    pub fn multiplicity(self) -> u64 {
        self.0 & ((1 << Self::MULTIPLICITY_BITS) - 1)
    }

    /// Sorts, adds up the edges from each source, and returns how many are left at the front.
    #[inline]
    pub fn combine(reds: &mut [Self]) -> usize {
        reds.sort_unstable();
        let mut kept = 0;
        for next in 0..reds.len() {
            if kept > 0 && reds[kept - 1].source() == reds[next].source() {
                reds[kept - 1].0 += reds[next].multiplicity();
            } else {
                reds[kept] = reds[next];
                kept += 1;
            }
        }
        kept
    }
}

#[derive(Debug, Default)]
pub struct Level {
    /// Shared along a stretch without branching.
    pub lineage: Rc<Lineage>,
    /// Empty unless the agents are outdegree-aware.
    pub outdegrees: Box<[u64]>,
    red_ends: Box<[u32]>,
    reds: Box<[Red]>,
    /// The red edges by source, made when first needed.
    listeners: OnceCell<Listeners>,
    /// Its size in a message, likewise.
    pub size: OnceCell<VistaSize>,
}

/// A level's black edges.
#[derive(Debug, Default)]
pub struct Lineage {
    pub parents: Vec<u16>,
    /// Each node's ancestor in L0.
    pub origins: Vec<u16>,
    /// The segment that each node lies in.
    pub segments: Vec<u16>,
    /// How many segments have begun in this level or above.
    pub segments_so_far: usize,
    /// The nodes in the level above that have several children.
    pub branching: Vec<u16>,
    /// Indexed by the level above, whose children are consecutive here.
    child_ends: Vec<u16>,
    /// Whether every node above has exactly one child.
    straight: bool,
}

impl Lineage {
    fn below(self: &Rc<Self>, parents: impl ExactSizeIterator<Item = usize> + Clone) -> Rc<Self> {
        let straight = parents.clone().eq(0..self.origins.len());
        if straight && self.straight {
            return self.clone();
        }
        let mut next = Self { straight, segments_so_far: self.segments_so_far, ..Self::default() };
        next.parents = parents.map(|parent| parent as u16).collect();
        next.origins = next.parents.iter().map(|&parent| self.origins[usize::from(parent)]).collect();
        for (parent, &segment) in (0..).zip(&self.segments) {
            let children = next.parents[next.segments.len()..].iter().take_while(|&&of| of == parent).count();
            if children == 1 {
                next.segments.push(segment);
            } else if children > 1 {
                next.branching.push(parent);
                next.segments.extend((next.segments_so_far as u16..).take(children));
                next.segments_so_far += children;
            }
            next.child_ends.push(next.segments.len() as u16);
        }
        Rc::new(next)
    }
}

#[derive(Debug)]
struct Listeners {
    ends: Vec<u32>,
    nodes: Vec<u16>,
}

/// The `index`th of some consecutive ranges, given where each ends.
#[inline]
pub fn span<T: Copy + Into<u32>>(ends: &[T], index: usize) -> Range<usize> {
    let start = index.checked_sub(1).map_or(0, |before| ends[before].into());
    start as usize..ends[index].into() as usize
}

impl Level {
    pub fn first(nodes: usize) -> Self {
        let origins: Vec<u16> = (0..nodes as u16).collect();
        let lineage =
            Lineage { segments: origins.clone(), origins, segments_so_far: nodes, ..Lineage::default() };
        Self { lineage: Rc::new(lineage), red_ends: vec![0; nodes].into(), ..Self::default() }
    }

    /// The next level, from its nodes' parents and their outdegrees and red edges, in the canonical order.
    /// `most_reds` is a guess that saves reallocation.
    pub fn below<'a>(
        &self,
        parents: impl ExactSizeIterator<Item = usize> + Clone,
        news: impl Iterator<Item = (Option<u64>, &'a [Red])>,
        most_reds: usize,
    ) -> Self {
        let (mut outdegrees, mut red_ends, mut reds) =
            (Vec::new(), Vec::with_capacity(parents.len()), Vec::with_capacity(most_reds));
        for (outdegree, heard) in news {
            outdegrees.extend(outdegree);
            // Most nodes have an edge or two, for which a call to copy memory costs more than it saves.
            for &red in heard {
                reds.push(red);
            }
            red_ends.push(reds.len() as u32);
        }
        let lineage = self.lineage.below(parents);
        Self {
            lineage,
            outdegrees: outdegrees.into(),
            red_ends: red_ends.into(),
            reds: reds.into(),
            listeners: OnceCell::new(),
            size: OnceCell::new(),
        }
    }

    pub fn width(&self) -> usize {
        self.red_ends.len()
    }

    pub fn red_edges(&self) -> usize {
        self.reds.len()
    }

    #[inline]
    pub fn reds(&self, node: usize) -> &[Red] {
        &self.reds[span(&self.red_ends, node)]
    }

    #[inline]
    pub fn children_of(&self, parent: usize) -> Range<usize> {
        span(&self.lineage.child_ends, parent)
    }

    /// The nodes here with a red edge from `source` in the level above.
    #[inline]
    pub fn listeners_of(&self, source: usize) -> &[u16] {
        let listeners = self.listeners.get_or_init(|| self.reds_by_source());
        &listeners.nodes[span(&listeners.ends, source)]
    }

    #[cold]
    fn reds_by_source(&self) -> Listeners {
        let mut ends = vec![0u32; self.lineage.child_ends.len()];
        for red in &self.reds {
            ends[red.source()] += 1;
        }
        counts_to_starts(&mut ends);
        let mut nodes = vec![0; self.reds.len()];
        for node in 0..self.width() {
            for red in self.reds(node) {
                nodes[ends[red.source()] as usize] = node as u16;
                ends[red.source()] += 1;
            }
        }
        Listeners { ends, nodes }
    }
}

/// The middle step of a counting sort. Returns the total.
pub fn counts_to_starts(counts: &mut [u32]) -> usize {
    counts.iter_mut().fold(0, |start, count| start + core::mem::replace(count, start)) as usize
}
