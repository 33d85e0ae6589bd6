//! Computing in anonymous dynamic networks, after *Optimal Computation in Anonymous Dynamic Networks* by
//! Giuseppe A. Di Luna and Giovanni Viglietta.
//!
//! Identical agents exchange messages over links that change every round. A *history tree* records who can
//! be told apart, and an agent's own part of it, its *vista*, is enough to count the network.
//!
//! | To | Use |
//! |---|---|
//! | Get a network | [`Scenario::builder`], [`Scenario::example`], [`Scenario::read`] |
//! | Run one of the paper's algorithms | [`report`], [`Algorithm`] |
//! | Grow the history tree, and walk a vista | [`Scenario::tree`], [`Tree`], [`Vista`] |
//! | Call Listings 1 to 3 | [`listings`] |
//! | Run an algorithm of your own | [`OwnAlgorithm`], [`Agent`] |
//! | Find a twin of a vista, or a hard network | [`twin`], [`Search`] |
//! | Read exact numbers | [`Answer`], [`Tally`], [`Rational`], [`Function::apply`] |
//!
//! # Running an algorithm
//!
//! ```
//! use history_trees_core::{Algorithm, Answer, Function, Scenario, report};
//!
//! //  ◎ ─ ○ ─ ○      A leader at one end of a path. The one round repeats for ever.
//! let scenario = Scenario::builder(3).leader(0).input(2, 5).round([(0, 1), (1, 2)]).repeat(1).build()?;
//! let report = report(&scenario, Some(Algorithm::MultisetTerminating), None)?;
//!
//! // Within the paper's bound, every agent commits to how many hold each input. The mean follows exactly.
//! assert_eq!(report.bound, Some(7));
//! for agent in &report.outputs {
//!     assert!(agent.decided_at.is_some_and(|round| round <= 7));
//!     let Answer::Tally(counts) = &agent.changes[0].exact else { unreachable!() };
//!     assert_eq!(Function::Mean.apply(counts).unwrap().to_string(), "5/3");
//! }
//! # Ok::<(), history_trees_core::Error>(())
//! ```
//!
//! # Looking inside
//!
//! ```
//! use history_trees_core::{Scenario, listings};
//!
//! let mut tree = Scenario::example("hidden-agents")?.tree();
//! tree.grow_to(4)?;
//!
//! // After four rounds the leader has not heard of some classes, so its equations miss three of the eight agents.
//! let vista = tree.vista(tree.node_of(0, 4));
//! assert!(vista.nodes(1).count() < tree.width(1));
//! let ratios = listings::equations(&vista).unwrap().ratios(&vista);
//! assert_eq!(ratios.with_leaders(1).unwrap().total().to_string(), "5");
//!
//! // Listing 2 is not fooled.
//! assert_eq!(listings::count(&vista, 1), None);
//! # Ok::<(), history_trees_core::Error>(())
//! ```
//!
//! The folder `core/examples` has whole programs. Everything documented here keeps working in later releases. The
//! crate needs `alloc`, but not `std`.

#![no_std]
#![deny(missing_docs)]

extern crate alloc;

mod algorithms;
mod builder;
mod error;
mod functions;
mod history;
mod input;
mod knowledge;
pub mod listings;
mod own;
mod random;

// These hold little or nothing of the supported API, and are documented only where a name does not say enough.
#[allow(missing_docs)]
mod families;
#[allow(missing_docs)]
mod formats;
#[allow(missing_docs)]
mod limits;
#[allow(missing_docs)]
mod network;
#[allow(missing_docs)]
mod number;
#[allow(missing_docs)]
mod position;
#[allow(missing_docs)]
mod run;
#[allow(missing_docs)]
mod scenario;
#[allow(missing_docs)]
mod search;
#[allow(missing_docs)]
mod sorted;
#[allow(missing_docs)]
mod wording;

pub use algorithms::Algorithm;
pub use builder::ScenarioBuilder;
pub use error::Error;
pub use functions::{Answer, Function};
pub use history::{Node, Tree, Vista};
pub use input::{Input, Tally, Value};
pub use knowledge::{Knowledge, Told};
pub use number::Rational;
pub use own::{Agent, NaiveRule, Output, OwnAlgorithm};
pub use run::report::{AgentReport, ChangeReport, EntryReport, Report, report};
pub use scenario::Scenario;
pub use search::{Search, SearchReport, SearchVerdict, Twin, TwinReport, TwinVerdict, twin};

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
    pub mod history {
        pub use crate::history::*;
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
    pub mod own {
        pub use crate::own::Record;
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
    pub mod sorted {
        pub use crate::sorted::*;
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

/// Runs the guide's programs as tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/own-algorithm.md")]
struct Guide;
