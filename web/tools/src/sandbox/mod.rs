//! Runs a user's code where it can harm nothing. `docs/contributing/architecture.md` has the design.

mod fool;
mod frame;
mod job;
mod measure;
mod outcome;
mod record;
mod watch;

pub use fool::{SIZES, TRIES};
pub use frame::{Event, Request, Sandbox};
pub use history_trees_web_shared::code_protocol::Verdict;
pub use job::Job;
pub use outcome::{Fault, Finding, Outcome};
pub use watch::Watch;
