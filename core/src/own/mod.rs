//! Your own algorithm, run on every agent and judged against the truth.

mod agents;
mod algorithm;
mod naive;
mod record;
mod vistas;

pub use agents::Agent;
pub use algorithm::{Output, OwnAlgorithm};
pub use naive::NaiveRule;
pub use record::Record;
