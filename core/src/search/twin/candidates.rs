//! Goes through the anonymities that a twin might have.
//!
//! A twin has every agent in sight down to some level, and loses at least one in each later round. For each such
//! level, from the bottom up, the first part must supply what the second part needs.

use super::fewest::{Least, LevelSearch, Room};
use super::in_sight::{InSight, SIZE};
use super::integers::Ranges;
use super::known_endings::{Ending, KnownEndings};
use super::shape::{Class, Counts, leaders_in};
use crate::common::prelude::*;
use crate::common::sorting;
use crate::history::Node;

/// A number of agents, and how many of them are in each node of the vista.
pub struct Candidate {
    pub size: usize,
    pub counts: Vec<Counts>,
}

pub enum Finding {
    Working,
    Found(Candidate),
    Exhausted,
}

pub struct Candidates {
    /// The sizes to try, best first.
    sizes: Vec<usize>,
    room: Room,
    in_sight: InSight,
    stage: Stage,
    /// The least counts of each level so far, the bottom first.
    least: Vec<Vec<Least>>,
    /// Whether some candidates may have been overlooked.
    pub is_partial: bool,
}

enum Stage {
    /// Finds how far down every agent might be in sight.
    Descending,
    /// Tries the least counts of the current level, from this one on.
    Joining { next_entry: usize, pending: Vec<Ranges> },
    /// Finds the least counts of the level above.
    Ascending(LevelSearch),
}

impl Candidates {
    /// With few `entries` for each level it is quick, but may overlook some.
    pub fn new(levels: &[Vec<Class>], leaders: usize, sizes: Vec<usize>, entries: usize) -> Self {
        let room = Room { agents: sizes.iter().copied().max().unwrap_or(0), leaders, entries };
        Self {
            sizes,
            room,
            in_sight: InSight::new(&levels[0], leaders, room.agents),
            stage: Stage::Descending,
            least: vec![vec![Least { counts: vec![1], next: 0 }]],
            is_partial: false,
        }
    }

    /// Tries only twins that have agents out of sight from the first round on.
    pub fn hidden_from_the_start(self) -> Self {
        Self { stage: Stage::Joining { next_entry: 0, pending: Vec::new() }, is_partial: true, ..self }
    }

    /// Where there is a choice, counts near to `wish` come first.
    pub fn advance(
        &mut self,
        levels: &[Vec<Class>],
        wish: impl Fn(Node) -> usize,
        known: Option<&mut KnownEndings>,
        work: &mut u64,
    ) -> Finding {
        let (level, entries) = (levels.len() - self.least.len(), &self.least[self.least.len() - 1]);
        let joining = || Stage::Joining { next_entry: 0, pending: Vec::new() };
        let in_range = |size: usize, [low, high]: [i64; 2]| (low..=high).contains(&(size as i64));
        match &mut self.stage {
            Stage::Descending => {
                let is_wanted = |range: [i64; 2]| self.sizes.iter().any(|&size| in_range(size, range));
                let next = levels.get(self.in_sight.last_level() + 1);
                if !next.is_some_and(|next| self.in_sight.add(next, is_wanted, work)) {
                    self.stage = joining();
                }
            }
            Stage::Joining { next_entry, .. } if level == 0 => {
                // Any further agents, and the leaders that are missing, are out of sight from the start.
                let (entry, Some(Least { counts, .. })) = (*next_entry, entries.get(*next_entry)) else {
                    return Finding::Exhausted;
                };
                *next_entry += 1;
                let needed =
                    counts.iter().sum::<usize>() + self.room.leaders - leaders_in(&levels[0], counts);
                if let Some(&size) = self.sizes.iter().find(|&&size| size >= needed) {
                    return Finding::Found(self.candidate(size, vec![counts.clone()], entry));
                }
            }
            Stage::Joining { next_entry, pending } => {
                if let Some(mut ranges) = pending.pop() {
                    if !ranges.narrow(self.in_sight.conditions(level), work) {
                        return Finding::Working;
                    }
                    let parts = ranges.split(|unknown| wish(self.in_sight.node_of(unknown)) as i64);
                    if parts.is_empty() {
                        let (size, entry) = (ranges.0[SIZE][0] as usize, *next_entry - 1);
                        return Finding::Found(self.candidate(
                            size,
                            self.in_sight.counts(level, &ranges),
                            entry,
                        ));
                    }
                    pending.extend(parts);
                } else if *next_entry < entries.len() && level <= self.in_sight.last_level() {
                    if let Some(ranges) = self.in_sight.ranges(level, &entries[*next_entry].counts, work) {
                        for &size in self.sizes.iter().rev().filter(|&&size| in_range(size, ranges.0[SIZE])) {
                            let mut of_size = ranges.clone();
                            of_size.0[SIZE] = [size as i64; 2];
                            pending.push(of_size);
                        }
                    }
                    *next_entry += 1;
                } else {
                    // Each round back to the last level with everyone in sight takes one more agent.
                    let still_to_lose = (level - 1).saturating_sub(self.in_sight.last_level());
                    let agents = self.room.agents.saturating_sub(still_to_lose);
                    self.stage = Stage::Ascending(LevelSearch::new(Room { agents, ..self.room }));
                }
            }
            Stage::Ascending(search) => {
                if !search.advance([&levels[level - 1], &levels[level]], entries, work) {
                    self.is_partial |= search.is_partial;
                    if search.found.is_empty() {
                        return Finding::Exhausted;
                    }
                    sorting::sort_by_key(&mut search.found, |least| least.counts.iter().sum::<usize>());
                    self.least.push(core::mem::take(&mut search.found));
                    self.stage = joining();
                    return known.map_or(Finding::Working, |known| self.look_up(level - 1, known));
                }
            }
        }
        Finding::Working
    }

    /// Goes straight to the end from a level that has just been reached, if an earlier search came the same way.
    fn look_up(&mut self, level: usize, known: &mut KnownEndings) -> Finding {
        let ([only], usize::MAX) = (&self.least[self.least.len() - 1][..], self.room.entries) else {
            return Finding::Working;
        };
        match known.reach(level, &only.counts) {
            None => Finding::Working,
            Some(Ending::Twin(size, counts)) => Finding::Found(self.candidate(size, counts, 0)),
            Some(Ending::NoTwin { is_partial }) => {
                self.is_partial |= is_partial;
                Finding::Exhausted
            }
        }
    }

    /// Continues the counts of the levels so far with those that this entry leads to.
    fn candidate(&self, size: usize, mut counts: Vec<Counts>, mut entry: usize) -> Candidate {
        for pair in self.least.windows(2).rev() {
            entry = pair[1][entry].next;
            counts.push(pair[0][entry].counts.clone());
        }
        Candidate { size, counts }
    }
}
