//! Hard networks: those on which an algorithm is slow, late or wrong. `docs/searches.md` explains the method.

mod climb;
mod judge;
mod moves;
mod search;
mod setting;
mod shrink;

pub use climb::{Climb, Found};
pub use judge::Judge;
pub use search::{HardSearch, SearchReport, SearchVerdict};
pub use setting::Search;
