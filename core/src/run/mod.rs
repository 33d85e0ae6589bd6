//! Runs an algorithm on every agent, and holds the run against the algorithm's assumptions and its promise.

mod advice;
mod assumptions;
mod evaluator;
mod plan;
mod promise;
#[deny(missing_docs)]
pub(crate) mod report;
mod runner;
mod sentences;
mod shortcut;
mod solutions;
mod timeline;
mod warning;

pub(crate) use advice::ways_to_repeat;
pub use advice::{default_algorithm, remedies_for_refusal};
pub(crate) use assumptions::told;
pub use assumptions::{about_network, first_gap};
pub(crate) use plan::horizon_without_bound;
pub use plan::{Evaluation, Plan};
pub use promise::{about_result, first_miss};
pub use report::RunOptions;
pub use runner::Run;
pub use timeline::{Timeline, Verdict};
pub use warning::{Gap, Lack, Miss, Refusal, Remedy, Warning};
