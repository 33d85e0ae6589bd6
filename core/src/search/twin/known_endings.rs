//! How searches have ended from complete levels, which are the same in every vista of a network.
//!
//! A search goes up the vista. Where it has only one set of least counts in a complete level, the rest of the way is the
//! same for every vista that comes there with those counts. That is nearly all of its work.

use super::shape::Counts;
use crate::common::prelude::*;

#[derive(Default)]
pub struct KnownEndings {
    /// Of the vista that is being searched. With 0, nothing is looked up or kept.
    pub complete_levels: usize,
    /// The highest such level that this search has come to, with its counts.
    reached: Option<(usize, Counts)>,
    endings: Vec<((usize, Counts), Ending)>,
}

#[derive(Clone)]
pub enum Ending {
    /// A twin's size, and its counts from L0 through that level.
    Twin(usize, Vec<Counts>),
    NoTwin {
        is_partial: bool,
    },
}

impl KnownEndings {
    /// How a search ends that has only these counts in a level, if that is known.
    pub fn reach(&mut self, level: usize, counts: &Counts) -> Option<Ending> {
        if level >= self.complete_levels {
            return None;
        }
        let place = (level, counts.clone());
        let known = self.endings.iter().find(|(other, _)| *other == place);
        self.reached = known.is_none().then_some(place);
        Some(known?.1.clone())
    }

    /// Takes the result of the search, with the twin's counts in all levels.
    pub fn conclude(&mut self, mut ending: Ending) {
        let Some(place) = self.reached.take() else { return };
        if let Ending::Twin(_, counts) = &mut ending {
            counts.truncate(place.0 + 1);
        }
        self.endings.push((place, ending));
    }
}
