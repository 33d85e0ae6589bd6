//! The algorithms, each as one description.

mod averaging;
mod averaging_agents;
mod catalogue;
mod count_and_stop;
mod description;
mod early;
mod election;
pub mod finite_state;
mod naive;
mod optimal;
mod own;
pub mod self_stabilizing;
mod shares_and_stop;
mod shortcuts;
mod stabilizing;

pub use averaging_agents::averaging;
pub use catalogue::{Algorithm, method_of};
pub use description::{Facts, Keeping, LinkModel, Method};
pub use naive::{NaiveRule, naive_decider};
pub use own::{Judge, OwnAlgorithm, Start, Traits};
pub use shortcuts::{Forecast, Lookahead, Shortcut, WhoCounted};
