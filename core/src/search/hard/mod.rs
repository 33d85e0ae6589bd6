//! Hard networks: those on which an algorithm is slow, late or wrong. `docs/theory/searches.md` explains the method.

mod climb;
mod hardness;
mod inputs;
mod known;
mod moves;
mod plan;
mod search;
mod shrink;
mod steering;

pub use climb::Climb;
pub use plan::Search;
pub use search::{HardSearch, SearchRecord, SearchReport, SearchVerdict};
