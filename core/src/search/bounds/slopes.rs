//! The rounds that multigraphs with self-loops allow, by the slope test. `docs/theory/exact-bounds.md` has the argument.

use super::state::{Pair, State, reserve};
use crate::common::prelude::*;
use alloc::collections::BTreeMap;
use alloc::rc::Rc;

/// What becomes of one class in a round.
#[derive(Clone, Debug)]
pub struct Change {
    /// The parts that stay shared.
    pub parts: Vec<Pair>,
    pub lost: Pair,
    /// Its span: the least and the greatest slope of a part, or 0 and ∞ for a loss. Small fractions compare exactly as floats.
    pub low: f64,
    pub high: f64,
}

fn slope([a, b]: Pair) -> f64 {
    f64::from(b) / f64::from(a)
}

impl Change {
    pub fn new(parts: Vec<Pair>, lost: Pair) -> Self {
        let slopes = parts.iter().map(|&part| slope(part));
        let low = if lost[0] > 0 { 0.0 } else { slopes.clone().fold(f64::INFINITY, f64::min) };
        let high = if lost[1] > 0 { f64::INFINITY } else { slopes.fold(0.0, f64::max) };
        Self { parts, lost, low, high }
    }

    /// The changes that have one split or one loss fewer.
    fn coarser(&self) -> Vec<Self> {
        let mut coarser = Vec::new();
        for (place, &[a, b]) in self.parts.iter().enumerate() {
            for (other, &[c, d]) in self.parts.iter().enumerate().take(place) {
                let mut parts = self.parts.clone();
                parts[other] = [a + c, b + d];
                parts.remove(place);
                coarser.push(Self::new(parts, self.lost));
            }
            for side in (0..2).filter(|&side| self.lost[side] > 0) {
                let (mut parts, mut lost) = (self.parts.clone(), self.lost);
                parts[place][side] += 1;
                lost[side] -= 1;
                coarser.push(Self::new(parts, lost));
            }
        }
        if !self.lost.contains(&0) {
            coarser.push(Self::new([&self.parts[..], &[[1, 1]]].concat(), self.lost.map(|lost| lost - 1)));
        }
        coarser
    }
}

/// The changes of a class that no coarser one can stand in for, the coarsest first.
fn useful_changes(class: Pair) -> Vec<Change> {
    let mut changes = Vec::new();
    for first in 0..=class[0] {
        for second in 0..=class[1] {
            // One part for each end of the span that no loss gives, and one for the rest.
            let most_parts = 1 + usize::from(first == 0) + usize::from(second == 0);
            for parts in partitions([class[0] - first, class[1] - second], most_parts, [0, 0]) {
                changes.push(Change::new(parts, [first, second]));
            }
        }
    }
    changes.retain(|change| {
        let spans_as_much = |other: &Change| other.low <= change.low && change.high <= other.high;
        change.low < change.high && !change.coarser().iter().any(spans_as_much)
    });
    changes.sort_by_key(|change| core::cmp::Reverse(reserve(&change.parts)));
    changes
}

/// Every way to divide a pair into at most so many shared parts, in order, of which none is less than `least`.
fn partitions(whole: Pair, most_parts: usize, least: Pair) -> Vec<Vec<Pair>> {
    if whole == [0, 0] {
        return vec![Vec::new()];
    }
    let mut all = Vec::new();
    if most_parts > 0 {
        let parts = (1..=whole[0]).flat_map(|a| (1..=whole[1]).map(move |b| [a, b]));
        for part in parts.filter(|&part| part >= least && (most_parts > 1 || part == whole)) {
            for mut rest in partitions([whole[0] - part[0], whole[1] - part[1]], most_parts - 1, part) {
                rest.insert(0, part);
                all.push(rest);
            }
        }
    }
    all
}

/// A round: the classes that change, by their places in the state, and how.
pub type Move<'a> = [(usize, &'a Change)];

#[derive(Default)]
pub struct Slopes {
    changes: BTreeMap<Pair, Rc<[Change]>>,
}

impl Slopes {
    /// Visits the coarsest moves that leave at least so much reserve, each with the classes that it leaves.
    ///
    /// The spans must form one interval. An unchanged class spans one point, so the changed ones must cover everything
    /// from the least slope to the greatest. They are chosen from left to right.
    pub fn moves(
        &mut self,
        state: &State,
        least_reserve: usize,
        visit: &mut dyn FnMut(&Move<'_>, Vec<Pair>),
    ) {
        let of_class =
            |&class: &Pair| self.changes.entry(class).or_insert_with(|| useful_changes(class).into()).clone();
        let changes: Vec<Rc<[Change]>> = state.classes.iter().map(of_class).collect();
        let whole = Change::new(state.classes.clone(), state.lost);
        let mut cover =
            Cover { classes: &state.classes, changes: &changes, end: whole.high, chosen: Vec::new(), visit };
        cover.extend(-1.0, whole.low, state.reserve().saturating_sub(least_reserve));
    }
}

struct Cover<'a, 'v> {
    classes: &'a [Pair],
    changes: &'a [Rc<[Change]>],
    end: f64,
    chosen: Vec<(usize, &'a Change)>,
    visit: &'v mut dyn FnMut(&Move<'_>, Vec<Pair>),
}

impl Cover<'_, '_> {
    fn is_changed(&self, place: usize) -> bool {
        self.chosen.iter().any(|chosen| chosen.0 == place)
    }

    /// The spans so far reach to `reach`, and without the last to `before`. So much reserve may still be spent.
    fn extend(&mut self, before: f64, reach: f64, budget: usize) {
        if reach >= self.end {
            let unchanged = (0..self.classes.len()).filter(|&place| !self.is_changed(place));
            let mut left: Vec<Pair> = unchanged.map(|place| self.classes[place]).collect();
            left.extend(self.chosen.iter().flat_map(|chosen| &chosen.1.parts));
            return (self.visit)(&self.chosen, left);
        }
        let changes = self.changes;
        for (place, &class) in self.classes.iter().enumerate() {
            let has_unchanged_equal =
                place > 0 && self.classes[place - 1] == class && !self.is_changed(place - 1);
            if self.is_changed(place) || has_unchanged_equal {
                continue;
            }
            for change in changes[place].iter() {
                let Some(left) = budget.checked_sub(reserve(&[class]) - reserve(&change.parts)) else {
                    break;
                };
                // A span that also starts by `before` would make the last one needless.
                if before < change.low && change.low <= reach && reach < change.high {
                    self.chosen.push((place, change));
                    self.extend(reach, change.high, left);
                    self.chosen.pop();
                }
            }
        }
    }
}
