//! Runs an algorithm on every agent, and holds the run against the algorithm's assumptions and its promise.

mod advice;
mod assumptions;
mod ending;
mod inspect;
mod options;
mod plan;
mod promise;
mod recording;
mod report;
mod runner;
mod sentences;
mod warning;

pub use assumptions::first_gap;
pub use ending::Ending;
pub use options::RunOptions;
pub use plan::Choices;
pub use recording::Recording;
pub use report::{AgentReport, ChangeReport, EntryReport, Report};
pub use runner::Run;
pub use warning::{Gap, Lack, Miss, Refusal, Remedy, Warning};
