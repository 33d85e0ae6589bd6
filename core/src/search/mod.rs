//! Searches over networks. They are seeded, and advance a little at a time.

mod hard;
mod twin;

pub use hard::{Climb, HardSearch, Search, SearchRecord, SearchReport, SearchVerdict};
pub use twin::{LastTwins, Twin, TwinReport, TwinSearch, TwinVerdict, twin};
