//! Which nodes of a tree a vista has, as one number for each segment.
//!
//! A vista that has a node has all its ancestors. So it is enough to know, for each segment, the level of the
//! first node that the vista lacks. That is the segment's *reach*. It equals the segment's start if the vista has
//! none of it, and is [`BEYOND`] if the vista has a child of its last node. Merging two vistas is then an
//! element-wise maximum.

use super::Node;
use super::levels::{Depth, Levels};
use crate::common::prelude::*;
use core::ops::Range;

/// The reach of a segment that a vista follows past its end.
const BEYOND: Depth = Depth::MAX;

/// The reach of a vista with no nodes, for the segments that begin in this level or above.
pub fn nothing(levels: &Levels, level: usize) -> &[Depth] {
    &levels.segment_starts[..levels.segments_through(level)]
}

/// Adds a node whose parent the vista has.
#[inline]
pub fn add_node(reach: &mut [Depth], levels: &Levels, node: Node) {
    let segment = levels.segment(node);
    reach[segment] = reach[segment].max(node.level() as Depth + 1);
    if let Some(parent) = levels.parent(node)
        && levels.segment(parent) != segment
    {
        reach[levels.segment(parent)] = BEYOND;
    }
}

/// Follows the edges up from `bottom`, as far as the first `complete` levels, which the vista is known to have.
pub fn trace(levels: &Levels, bottom: Node, mut complete: usize) -> Vec<Depth> {
    let mut reach = nothing(levels, bottom.level()).to_vec();
    // For each place in a level, the last level whose nodes led to it.
    let mut found_from = vec![usize::MAX; levels.width(bottom.level())];
    let mut seen = vec![bottom];
    for level in (complete..=bottom.level()).rev() {
        if seen.len() == levels.width(level) {
            complete = level + 1;
            break;
        }
        let mut above = Vec::with_capacity(seen.len() + 2);
        let mut find = |node: Node| {
            if found_from[node.index()] != level {
                found_from[node.index()] = level;
                above.push(node);
            }
        };
        for node in seen {
            add_node(&mut reach, levels, node);
            if let Some(parent) = levels.parent(node) {
                find(parent);
            }
            for (source, _) in levels.reds(node) {
                find(source);
            }
        }
        seen = above;
    }
    // Each segment that has begun by the last complete level either has a node there, or has ended above it.
    if let Some(last) = complete.checked_sub(1) {
        let in_last_level =
            |node: Node| (levels.segment(node), reach[levels.segment(node)].max(complete as Depth));
        let going_on: Vec<(usize, Depth)> = levels.nodes(last).map(in_last_level).collect();
        reach[..levels.segments_through(last)].fill(BEYOND);
        for (segment, depth) in going_on {
            reach[segment] = depth;
        }
    }
    reach
}

/// The level of the vista's leaf in a segment, if it has one there.
#[inline]
pub fn leaf_level(reach: Depth, start: Depth) -> Option<usize> {
    (start < reach && reach < BEYOND).then(|| reach as usize - 1)
}

/// The least of `bound` and some value of each segment. No value may be less than its segment's start.
///
/// Segments are taken a few at a time, in loops without branches that compile to vector instructions.
#[inline]
fn least<Values: Iterator<Item = Depth> + Clone>(
    starts: &[Depth],
    mut bound: Depth,
    values: impl Fn(Range<usize>) -> Values,
) -> Depth {
    const AT_A_TIME: usize = 128;
    for first in (0..starts.len()).step_by(AT_A_TIME) {
        if starts[first] >= bound {
            break;
        }
        let values = values(first..starts.len().min(first + AT_A_TIME));
        // The sign bits show whether any is less, which is far quicker to find than the least.
        if values.clone().fold(0, |signs, value| signs | (value - bound)) < 0 {
            bound = values.fold(bound, Depth::min);
        }
    }
    bound
}

/// The first level, from `first` on, in which the vista has a leaf.
pub fn first_leaf_level(reach: &[Depth], levels: &Levels, first: usize) -> Option<usize> {
    let (starts, first) = (&levels.segment_starts[..reach.len()], Depth::try_from(first).ok()?);
    let reach_of_leaf = least(starts, BEYOND, |some| {
        let segments = reach[some.clone()].iter().zip(&starts[some]);
        segments.map(move |(&reach, &start)| if (start < reach) & (first < reach) { reach } else { BEYOND })
    });
    (reach_of_leaf < BEYOND).then(|| reach_of_leaf as usize - 1)
}

/// In how many levels, from L0 and at most `most`, the vista `new` has no more nodes than `old`.
pub fn levels_in_common(old: &[Depth], new: &[Depth], levels: &Levels, most: usize) -> usize {
    least(&levels.segment_starts[..old.len()], most as Depth, |some| {
        old[some.clone()].iter().zip(&new[some]).map(|(&old, &new)| if old < new { old } else { BEYOND })
    }) as usize
}

/// How many levels, from L0 and at most `most`, lack no node in the vista.
pub fn complete_levels(reach: &[Depth], levels: &Levels, most: usize) -> usize {
    least(&levels.segment_starts[..reach.len()], most as Depth, |some| reach[some].iter().copied()) as usize
}
