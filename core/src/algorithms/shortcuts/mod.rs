//! Where a theorem says what the agents will answer, a run need not read every vista.

mod forecast;
mod intervals;
mod known_endings;
mod lookahead;

pub use forecast::Forecast;
pub use intervals::Intervals;
pub use lookahead::Lookahead;
