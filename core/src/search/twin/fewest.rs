//! The fewest agents that each class needs, in the rounds in which some agents are out of sight.
//!
//! To keep such a round connected, some agent must go out of sight in it. More agents never hurt, since they can go
//! at once. So it is enough to work upwards from the vista's bottom, and to keep only the least counts.

use super::pairing::Participants;
use super::shape::{Class, Counts, leaders_in, must_lose_an_agent, staying};
use super::wiring::{Unwired, wire};
use crate::common::prelude::*;

/// Counts for one level, from which the rest of the vista can follow.
#[derive(Clone, Debug)]
pub struct Least {
    pub counts: Counts,
    /// The entry of the next level that it leads to.
    pub next: usize,
}

/// What one level may hold.
#[derive(Clone, Copy)]
pub struct Room {
    pub agents: usize,
    pub leaders: usize,
    /// How many entries to look for.
    pub entries: usize,
}

/// The sets of classes that might lose an agent: all that contain `required` and lie within `allowed`.
struct Choices {
    next: usize,
    required: Vec<bool>,
    allowed: Vec<bool>,
}

/// Finds the least counts of one level from those of the next.
pub struct LevelSearch {
    room: Room,
    /// How many entries of the next level have been taken up.
    taken: usize,
    pending: Vec<Choices>,
    pub found: Vec<Least>,
    /// Whether some counts may have been overlooked.
    pub is_partial: bool,
}

impl LevelSearch {
    pub fn new(room: Room) -> Self {
        Self { room, taken: 0, pending: Vec::new(), found: Vec::new(), is_partial: false }
    }

    /// Looks for one more entry. False once there is none left to look for.
    pub fn advance(&mut self, [level, children]: [&[Class]; 2], below: &[Least], work: &mut u64) -> bool {
        let has_more = !self.pending.is_empty() || self.taken < below.len();
        if !has_more || self.found.len() >= self.room.entries {
            self.is_partial |= has_more;
            return false;
        }
        *work += 20 * children.iter().map(|child| 1 + child.heard.len() as u64).sum::<u64>();
        let choices = self.pending.pop().unwrap_or_else(|| {
            let next = self.taken;
            self.taken += 1;
            let required = must_lose_an_agent(level.len(), children, &below[next].counts);
            Choices { next, required, allowed: vec![true; level.len()] }
        });
        self.explore([level, children], &below[choices.next].counts, choices, work);
        true
    }

    fn explore(
        &mut self,
        [level, children]: [&[Class]; 2],
        counts: &[usize],
        mut choices: Choices,
        work: &mut u64,
    ) {
        let staying = staying(level.len(), children, counts);
        let counts_with = |loses: &[bool]| -> Counts {
            staying.iter().zip(loses).map(|(&stay, &lose)| stay + usize::from(lose)).collect()
        };
        let at_least = counts_with(&choices.required);
        *work += (self.found.len() * level.len()) as u64;
        if !self.is_worth_keeping(level, &at_least) {
            return;
        }
        let (is_full, has_all_leaders) = (
            at_least.iter().sum::<usize>() == self.room.agents,
            leaders_in(level, &at_least) == self.room.leaders,
        );
        for ((allowed, &required), class) in choices.allowed.iter_mut().zip(&choices.required).zip(level) {
            *allowed &= required || !(is_full || (class.leader && has_all_leaders));
        }

        let mut connects = |loses: &[bool]| {
            let wired = wire(Participants { children, counts, loses }, true, &[], work);
            self.is_partial |= matches!(wired, Err(Unwired::NotFound));
            wired.is_ok()
        };
        let Some(loses) = least_set(&choices, &mut connects) else { return };

        // Any other least set lacks one of the classes that this one added.
        for class in 0..level.len() {
            if loses[class] && !choices.required[class] {
                let mut allowed = choices.allowed.clone();
                allowed[class] = false;
                self.pending.push(Choices {
                    next: choices.next,
                    required: choices.required.clone(),
                    allowed,
                });
                choices.required[class] = true;
            }
        }
        let counts = counts_with(&loses);
        if self.is_worth_keeping(level, &counts) {
            self.found.retain(|other| !is_at_most(&counts, &other.counts));
            self.found.push(Least { counts, next: choices.next });
        }
    }

    fn is_worth_keeping(&self, level: &[Class], counts: &[usize]) -> bool {
        counts.iter().sum::<usize>() <= self.room.agents
            && leaders_in(level, counts) <= self.room.leaders
            && !self.found.iter().any(|other| is_at_most(&other.counts, counts))
    }
}

fn is_at_most(a: &[usize], b: &[usize]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// One of the choices that connects the round, and has no class to spare. Leaders are dropped first.
fn least_set(choices: &Choices, connects: &mut impl FnMut(&[bool]) -> bool) -> Option<Vec<bool>> {
    if connects(&choices.required) {
        return Some(choices.required.clone());
    }
    let mut loses = Some(choices.allowed.clone()).filter(|allowed| connects(allowed))?;
    let optional: Vec<usize> =
        (0..loses.len()).filter(|&class| loses[class] && !choices.required[class]).collect();
    // Few are needed, so they are dropped in halves.
    let mut batches = vec![&optional[..]];
    while let Some(batch) = batches.pop() {
        for &class in batch {
            loses[class] = false;
        }
        if batch.len() == optional.len() || !connects(&loses) {
            for &class in batch {
                loses[class] = true;
            }
            if batch.len() > 1 {
                let (first, second) = batch.split_at(batch.len() / 2);
                batches.extend([second, first]);
            }
        }
    }
    Some(loses)
}
