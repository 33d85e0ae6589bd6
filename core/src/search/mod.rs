//! Searches over networks. They are seeded, and advance a little at a time.

mod climb;
mod moves;
mod score;
mod twin;

pub use climb::{Climb, Setting};
pub use score::{Score, score};
pub use twin::{LastTwins, Twin, TwinReport, TwinSearch, TwinVerdict, twin};
