//! Runs an algorithm on every agent, and holds the run against the algorithm's assumptions and its promise.

mod advice;
mod assumptions;
mod evaluator;
mod naive;
mod plan;
mod promise;
pub(crate) mod report;
mod runner;
mod sentences;
mod shortcut;
mod solutions;
mod timeline;
mod warning;

pub use advice::{default_algorithm, remedies_for_refusal};
pub use assumptions::{about_network, first_gap};
pub use naive::NaiveRule;
pub use plan::{Evaluation, Plan};
pub use promise::{about_result, first_miss};
pub use report::RunOptions;
pub use runner::Run;
pub use timeline::{Timeline, Verdict};
pub use warning::{Gap, Lack, Miss, Refusal, Remedy, Warning};
