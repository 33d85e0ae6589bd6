//! Computing in anonymous dynamic networks, after *Optimal Computation in Anonymous Dynamic Networks* by
//! Giuseppe A. Di Luna and Giovanni Viglietta.
//!
//! Identical agents exchange messages over links that change every round. A *history tree* records who can
//! be told apart, and an agent's own part of it, its *vista*, is enough to count the network.
//!
//! ```
//! use history_trees_core::{Algorithm, Scenario, report};
//!
//! // A leader at one end of a path of three. The one round repeats for ever.
//! let scenario = Scenario::read(br#"{
//!     "agents": [{"leader": true}, {}, {}],
//!     "rounds": [{"links": [[0, 1], [1, 2]]}],
//!     "repeat": 1
//! }"#)?;
//! let report = report(&scenario, Some(Algorithm::MultisetTerminating), None)?;
//!
//! // Every agent commits to "one leader and two others", within the paper's bound.
//! assert_eq!(report.bound, Some(7));
//! for agent in &report.outputs {
//!     let amounts: Vec<&str> = agent.changes[0].value.iter().map(|entry| &*entry.amount).collect();
//!     assert_eq!(amounts, ["1", "2"]);
//!     assert!(agent.decided_at.is_some_and(|round| round <= 7));
//! }
//! # Ok::<(), history_trees_core::Error>(())
//! ```
//!
//! The items documented here are the supported API. The hidden modules serve the page and the command line
//! and may change in any release; `cargo doc --document-private-items` shows them.

#![no_std]

extern crate alloc;

#[doc(hidden)]
pub mod algorithms;
mod error;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod families;
#[doc(hidden)]
pub mod figure;
#[doc(hidden)]
pub mod formats;
#[doc(hidden)]
pub mod functions;
#[doc(hidden)]
pub mod gallery;
#[doc(hidden)]
pub mod history;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod lab;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod network;
#[doc(hidden)]
pub mod number;
mod random;
#[doc(hidden)]
pub mod run;
#[doc(hidden)]
pub mod scenario;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod view;
#[doc(hidden)]
pub mod wording;

pub use algorithms::Algorithm;
pub use error::Error;
pub use run::report::{AgentReport, ChangeReport, EntryReport, Report, report};
pub use scenario::Scenario;

/// What `std` would have put in scope.
mod prelude {
    pub use crate::Error;
    pub use alloc::borrow::ToOwned;
    pub use alloc::boxed::Box;
    pub use alloc::string::{String, ToString};
    pub use alloc::vec::Vec;
    pub use alloc::{format, vec};
}
