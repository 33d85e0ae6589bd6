//! Hard networks: those on which an algorithm is slow, late or wrong.

mod climb;
mod moves;
mod score;

pub use climb::{Climb, Setting};
pub use score::{Score, score};
