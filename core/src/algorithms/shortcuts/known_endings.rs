//! How stories of the early rule have ended in complete levels, which are the same in every vista.
//!
//! A smaller story can follow a larger one up the levels and stay within it. So a story within a survivor survives,
//! and one that contains a false story is false. Each story contains the one that it would be if it never branched,
//! and that lets stories of different levels be compared.

use crate::common::prelude::*;
use crate::history::Vista;
use crate::reasoning::flow::Sizes;
use crate::reasoning::{Fate, Observer, without_branching};

/// Each survivor takes the memory of all levels above it.
const MOST_SURVIVORS: usize = 8;
const MOST_OTHERS: usize = 64;

#[derive(Debug, Default)]
pub struct KnownEndings {
    /// For each surviving story, sizes within it for every level from L0 down to its own.
    survivors: Vec<Vec<Sizes>>,
    false_stories: Vec<Story>,
    /// Those that led to too many others. That says nothing of smaller or larger ones.
    given_up: Vec<Story>,
}

#[derive(Debug)]
struct Story {
    level: usize,
    sizes: Sizes,
}

impl KnownEndings {
    /// How the story with these sizes of a complete level ends, if that follows from the known ones.
    pub fn of(
        &self,
        vista: &Vista<'_>,
        mut level: usize,
        sizes: &Sizes,
        observer: &mut Observer,
    ) -> Option<Fate> {
        for survivor in &self.survivors {
            if survivor.get(level).is_some_and(|larger| is_within(sizes, larger)) {
                return Some(Fate::Survivor);
            }
        }
        if self.given_up.iter().any(|story| story.level == level && story.sizes == *sizes) {
            return Some(Fate::TooMany);
        }

        let highest = self.false_stories.iter().map(|story| story.level).min()?;
        let mut sizes = sizes.clone();
        loop {
            if self.false_stories.iter().any(|story| story.level == level && is_within(&story.sizes, &sizes))
            {
                return Some(Fate::NoneLeft);
            }
            if level <= highest {
                return None;
            }
            level -= 1;
            sizes = without_branching(vista, level, &sizes, observer);
        }
    }

    pub fn remember(
        &mut self,
        vista: &Vista<'_>,
        level: usize,
        sizes: Sizes,
        ending: Fate,
        observer: &mut Observer,
    ) {
        match ending {
            Fate::NoneLeft => keep_latest(&mut self.false_stories, Story { level, sizes }, MOST_OTHERS),
            Fate::TooMany => keep_latest(&mut self.given_up, Story { level, sizes }, MOST_OTHERS),
            Fate::Survivor => {
                let mut levels = vec![sizes];
                for above in (0..level).rev() {
                    levels.push(without_branching(vista, above, &levels[levels.len() - 1], observer));
                }
                levels.reverse();
                keep_latest(&mut self.survivors, levels, MOST_SURVIVORS);
            }
        }
    }
}

fn keep_latest<T>(list: &mut Vec<T>, item: T, most: usize) {
    if list.len() == most {
        list.remove(0);
    }
    list.push(item);
}

/// Whether the first sizes are nowhere larger than the second.
fn is_within(sizes: &[u32], others: &[u32]) -> bool {
    sizes.iter().zip(others).all(|(size, other)| size <= other)
}
