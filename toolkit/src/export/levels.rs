//! A range of a tree's levels.

use history_trees_core::Error;
use history_trees_core::common::wording::quoted;
use std::str::FromStr;

/// Both ends are included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels {
    pub first: usize,
    pub last: usize,
}

impl Levels {
    /// With this `last`, the levels end with the figure's round.
    pub const ALL: Self = Self { first: 0, last: usize::MAX };

    pub fn new(first: usize, last: usize) -> Result<Self, Error> {
        if first <= last {
            Ok(Self { first, last })
        } else {
            Err(Error::new(format!("the first level, {first}, comes after the last, {last}")))
        }
    }
}

impl FromStr for Levels {
    type Err = Error;

    /// Reads `3..8`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let ends = text
            .split_once("..")
            .and_then(|(first, last)| first.trim().parse().ok().zip(last.trim().parse().ok()));
        let (first, last) = ends.ok_or_else(|| {
            Error::new(format!("expected a first and a last level, such as 3..8, but found {}", quoted(text)))
        })?;
        Self::new(first, last)
    }
}
