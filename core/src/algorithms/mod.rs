//! The algorithms, each as one description.

mod averaging;
mod catalogue;
pub mod congested;
#[cfg(test)]
mod corrupt_state_tests;
mod count_and_stop;
mod description;
mod early;
mod election;
mod finite_state;
mod naive;
mod optimal;
mod own;
mod phase;
mod self_stabilizing;
mod shares_and_stop;
mod shortcuts;
mod sleeping;
mod stabilizing;

pub use catalogue::{Algorithm, think_alone};
pub use description::{ConnectedRounds, Description, Facts, LinkModel, Needs, Task, Weakness};
pub use naive::{NaiveRule, naive_decider};
pub use own::{Judgement, OwnAlgorithm};
pub use phase::Phase;
