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
//! The items documented here are the supported API.

#![no_std]

extern crate alloc;

mod algorithms;
mod error;
mod families;
mod formats;
mod functions;
mod history;
mod input;
mod knowledge;
mod limits;
mod network;
mod number;
mod position;
mod random;
mod run;
mod scenario;
mod search;
mod wording;

pub use algorithms::Algorithm;
pub use error::Error;
pub use run::report::{AgentReport, ChangeReport, EntryReport, Report, report};
pub use scenario::Scenario;

/// What the other crates of this project need beyond the supported API. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub mod algorithms {
        pub use crate::algorithms::*;
    }
    pub mod families {
        pub use crate::families::*;
    }
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod functions {
        pub use crate::functions::*;
    }
    pub mod history {
        pub use crate::history::*;
    }
    pub mod input {
        pub use crate::input::*;
    }
    pub mod knowledge {
        pub use crate::knowledge::*;
    }
    pub mod limits {
        pub use crate::limits::*;
    }
    pub mod network {
        pub use crate::network::*;
    }
    pub mod number {
        pub use crate::number::*;
    }
    pub mod position {
        pub use crate::position::*;
    }
    pub mod run {
        pub use crate::run::*;
    }
    pub mod scenario {
        pub use crate::scenario::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
    pub mod wording {
        pub use crate::wording::*;
    }
}

/// What `std` would have put in scope.
mod prelude {
    pub use crate::Error;
    pub use alloc::borrow::ToOwned;
    pub use alloc::boxed::Box;
    pub use alloc::string::{String, ToString};
    pub use alloc::vec::Vec;
    pub use alloc::{format, vec};
}
