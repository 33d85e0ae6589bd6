//! Pairs up the link ends that a vista asks for in one round. The result need not be connected.
//!
//! The agents that stay in sight are numbered class by class. All others can be linked freely, so they are one
//! more vertex, with the next number.

use super::shape::Class;
use crate::common::prelude::*;
use core::cmp::Reverse;

/// The other end of a self-loop.
pub const NOBODY: usize = usize::MAX;

/// Parallel links. If both ends are one vertex, each stands for two self-loops.
#[derive(Clone, Copy, Debug)]
pub struct Wire {
    /// The classes of the two ends before the round, in order. Wires of the same classes can exchange ends.
    pub classes: [usize; 2],
    pub ends: [usize; 2],
    pub count: u64,
}

/// Who takes part in a round.
#[derive(Clone, Copy)]
pub struct Participants<'a> {
    /// The classes after the round, and the number of agents in each.
    pub children: &'a [Class],
    pub counts: &'a [usize],
    /// For each class before the round, whether some of its agents go out of sight in it.
    pub loses: &'a [bool],
}

impl Participants<'_> {
    /// The vertex that stands for all agents out of sight.
    pub fn out_of_sight(&self) -> usize {
        self.counts.iter().sum()
    }
}

/// A vertex's link ends that are still unpaired.
#[derive(Clone, Copy)]
struct Open {
    classes: [usize; 2],
    /// Which of the two classes the vertex is in.
    side: usize,
    vertex: usize,
    count: u64,
}

/// `wishes` are used where they fit, and must be sorted by their classes. `None` if the ends do not add up.
pub fn pair(participants: Participants<'_>, wishes: &[Wire], work: &mut u64) -> Option<Vec<Wire>> {
    let (out, mut wires) = (participants.out_of_sight(), Vec::new());
    for ends in open_ends(participants).chunk_by(|a, b| a.classes == b.classes) {
        let (classes, mut open) = (ends[0].classes, ends.to_vec());
        add_spare_ends(&mut open, classes.map(|class| participants.loses[class]), out)?;
        let mut bundle = Bundle { classes, open, out, wires: &mut wires };
        let first_wish = wishes.partition_point(|wish| wish.classes < classes);
        for wish in wishes[first_wish..].iter().take_while(|wish| wish.classes == classes) {
            bundle.grant(wish);
        }
        // One link for each pair first, since parallel links make a poor picture.
        bundle.pair_all(1, work);
        bundle.pair_all(u64::MAX, work);
        bundle.close_with_self_loops();
    }
    Some(wires)
}

fn open_ends(participants: Participants<'_>) -> Vec<Open> {
    let (mut ends, mut first) = (Vec::new(), 0);
    for (child, &agents) in participants.children.iter().zip(participants.counts) {
        for &(source, count) in &child.heard {
            let classes = [child.parent.min(source), child.parent.max(source)];
            let side = usize::from(child.parent > source);
            ends.extend((first..first + agents).map(|vertex| Open { classes, side, vertex, count }));
        }
        first += agents;
    }
    ends.sort_unstable_by_key(|end| (end.classes, end.side, end.vertex));
    ends
}

/// Agents that go out of sight take the ends that the other side has too many of. If both classes lose agents, they
/// can take all ends, and what they do not need is paired among themselves.
fn add_spare_ends(open: &mut Vec<Open>, loses: [bool; 2], out: usize) -> Option<()> {
    let classes = open[0].classes;
    let [first, second] =
        [0, 1].map(|side| open.iter().filter(|end| end.side == side).map(|end| end.count).sum::<u64>());
    let spare = match loses {
        _ if classes[0] == classes[1] => [if loses[0] { first } else { 0 }, 0],
        [true, true] => [second, first],
        [true, false] => [second.checked_sub(first)?, 0],
        [false, true] => [0, first.checked_sub(second)?],
        [false, false] => (first == second).then_some([0, 0])?,
    };
    open.extend([0, 1].map(|side| Open { classes, side, vertex: out, count: spare[side] }));
    open.sort_unstable_by_key(|end| (end.vertex, end.side));
    Some(())
}

/// The ends between two classes, or within one.
struct Bundle<'a> {
    classes: [usize; 2],
    /// Sorted by vertex and side.
    open: Vec<Open>,
    out: usize,
    wires: &'a mut Vec<Wire>,
}

impl Bundle<'_> {
    fn is_within_class(&self) -> bool {
        self.classes[0] == self.classes[1]
    }

    fn add(&mut self, ends: [usize; 2], count: u64) {
        self.wires.extend((count > 0).then_some(Wire { classes: self.classes, ends, count }));
    }

    fn link(&mut self, a: usize, b: usize, most: u64) {
        let count = most.min(self.open[a].count).min(self.open[b].count);
        let mut ends = [a, b];
        ends.sort_unstable_by_key(|&end| self.open[end].side);
        for &end in &ends {
            self.open[end].count -= count;
        }
        self.add(ends.map(|end| self.open[end].vertex), count);
    }

    fn grant(&mut self, wish: &Wire) {
        let find = |end: usize| {
            let side = if self.is_within_class() { 0 } else { end };
            self.open.binary_search_by_key(&(wish.ends[end], side), |open| (open.vertex, open.side)).ok()
        };
        match (find(0), find(1)) {
            (Some(a), Some(b)) if a != b => self.link(a, b, wish.count),
            (Some(a), None) if wish.ends[1] == NOBODY => {
                let count = wish.count.min(self.open[a].count);
                self.open[a].count -= count;
                self.add(wish.ends, count);
            }
            _ => {}
        }
    }

    /// Links each vertex to those with the most ends left, and only then to the agents out of sight.
    fn pair_all(&mut self, most_for_a_pair: u64, work: &mut u64) {
        for a in 0..self.open.len() {
            if self.open[a].count == 0 {
                continue;
            }
            let fits = |&b: &usize| {
                self.open[b].count > 0 && (self.is_within_class() || self.open[a].side != self.open[b].side)
            };
            let mut partners: Vec<usize> = (a + 1..self.open.len()).filter(fits).collect();
            partners
                .sort_unstable_by_key(|&b| (self.open[b].vertex == self.out, Reverse(self.open[b].count), b));
            *work += self.open.len() as u64;
            for b in partners {
                self.link(a, b, if self.open[b].vertex == self.out { u64::MAX } else { most_for_a_pair });
            }
        }
    }

    /// Within a class, one vertex may have ends left.
    fn close_with_self_loops(&mut self) {
        if let Some(&Open { vertex, count, .. }) = self.open.iter().find(|end| end.count > 0) {
            self.add([vertex, vertex], count / 2);
            self.add([vertex, NOBODY], count % 2);
        }
    }
}
