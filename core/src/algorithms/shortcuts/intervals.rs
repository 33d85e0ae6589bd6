//! When each agent counts, from one run of Listing 2's intervals on the whole tree.
//!
//! An agent that counts in level h has h ≥ t* + n, so by Corollary 3.4 all that it read was complete: it did just
//! what Listing 2 does on the whole tree. Its own vista adds only b, the number of leader branches.
//!
//! This trusts Theorem 5.2 that nobody counts earlier, from incomplete levels. So it must not serve a broken
//! assumption or the printed listing. A search for counterexamples may steer by it, but checks what it reports.

use crate::agents::{Reading, Refuted, Shortcut};
use crate::common::prelude::*;
use crate::history::{Tree, Vista};
use crate::reasoning::flow::Counted;
use crate::reasoning::{Interval, Observer, Text, estimates_needed, try_interval};

#[derive(Debug)]
pub struct Intervals {
    leaders: u32,
    text: Text,
    /// The n* that every interval so far has estimated.
    estimate: Option<usize>,
    /// t* after the first estimate, the second, and so on.
    last_levels: Vec<usize>,
    /// The s of the next interval, unless the tree ends too soon to finish it.
    next_start: Option<usize>,
    /// How far to grow the tree before the next interval is tried.
    wanted_height: usize,
}

/// Who has counted by some level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum WhoCounted {
    Nobody,
    /// Those whose vistas have enough leader branches.
    Some,
    Everyone,
}

impl Intervals {
    pub fn new(leaders: u32, text: Text, tree: &Tree) -> Self {
        let mut shortcut = Self {
            leaders,
            text,
            estimate: None,
            last_levels: Vec::new(),
            next_start: Some(0),
            wanted_height: 0,
        };
        shortcut.make_room_after(0, tree);
        shortcut
    }

    /// Room for the longest interval of Lemma 5.1(iii), and a level to spare. Too little only costs a retry.
    fn make_room_after(&mut self, level: usize, tree: &Tree) {
        self.wanted_height = level + (self.leaders as usize + 1) * (tree.network().agents - 1) + 1;
    }

    /// Whether an agent at this level may need one more estimate, and could have it from an interval at `s`.
    fn may_depend_on_interval(&self, tree: &Tree, s: usize, level: usize) -> bool {
        self.estimate.is_none_or(|n| {
            s + n <= level
                && self.last_levels.len() < estimates_needed(self.leaders, self.fewest_branches(tree, level))
        })
    }

    /// Corollary 3.4: every vista of this height has this many complete levels.
    fn complete_levels(&self, height: usize) -> usize {
        self.estimate.map_or(0, |n| (height + 2).saturating_sub(n))
    }

    fn fewest_branches(&self, tree: &Tree, height: usize) -> usize {
        match self.complete_levels(height) {
            0 => 0,
            complete => tree.leader_width(complete - 1),
        }
    }

    /// Listing 2's result in a vista of this height, with so many leader branches.
    fn count_with(&self, branches: usize, height: usize) -> Option<u64> {
        let t_star = self.last_levels.get(estimates_needed(self.leaders, branches).checked_sub(1)?)?;
        self.estimate.filter(|n| height >= t_star + n).map(|n| n as u64)
    }

    /// The level must have been prepared.
    fn who_has_counted(&self, tree: &Tree, level: usize) -> WhoCounted {
        if self.count_with(tree.leader_width(level), level).is_none() {
            WhoCounted::Nobody
        } else if self.count_with(self.fewest_branches(tree, level), level).is_none() {
            WhoCounted::Some
        } else {
            WhoCounted::Everyone
        }
    }
}

impl Shortcut for Intervals {
    fn prepare(&mut self, tree: &mut Tree, level: usize, observer: &mut Observer) -> Result<bool, Refuted> {
        let Some(s) = self.next_start.filter(|&s| self.may_depend_on_interval(tree, s, level)) else {
            return Ok(false);
        };
        // A limit is no fault here: the run meets it by itself, if it gets that far.
        let height = tree.height();
        if height < self.wanted_height && tree.grow_to(height + 1).is_ok() && tree.height() > height {
            return Ok(true);
        }
        let interval = try_interval(&tree.whole(), s, self.leaders, self.text, observer);
        match interval.ok_or(Refuted)? {
            // The interval ran into the last level, so a taller tree might give another result.
            Interval { t_star, .. } if t_star >= height => {
                if height < self.wanted_height {
                    // The tree can grow no further.
                    self.next_start = None;
                }
                self.make_room_after(height, tree);
            }
            Interval { t_star, estimate } => {
                if let Some(n) = estimate.map(|n| n as usize) {
                    if *self.estimate.get_or_insert(n) != n {
                        return Err(Refuted);
                    }
                    self.last_levels.push(t_star);
                }
                self.next_start = Some(t_star + 1);
                self.make_room_after(t_star + 1, tree);
            }
        }
        Ok(true)
    }

    fn reading(&self, tree: &Tree, level: usize) -> Reading {
        match self.who_has_counted(tree, level) {
            WhoCounted::Nobody => Reading::Nothing,
            WhoCounted::Some => Reading::Everything,
            WhoCounted::Everyone => Reading::CompleteLevels(self.complete_levels(level)),
        }
    }

    fn count(&mut self, tree: &Tree, vista: &Vista<'_>, _: &mut Observer) -> Option<Counted> {
        let agents = match self.who_has_counted(tree, vista.height()) {
            WhoCounted::Nobody => None,
            WhoCounted::Some => self.count_with(vista.leader_branches(), vista.height()),
            WhoCounted::Everyone => self.estimate.map(|n| n as u64),
        };
        Some(Counted { agents: agents?, inputs: None })
    }
}
