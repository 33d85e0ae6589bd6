//! Computing in anonymous dynamic networks, after *Optimal Computation in Anonymous Dynamic Networks* by
//! Giuseppe A. Di Luna and Giovanni Viglietta.
//!
//! Identical agents exchange messages over links that change every round. A *history tree* records who can
//! be told apart, and an agent's own part of it, its *vista*, is enough to count the network.
//!
//! | To | Use |
//! |---|---|
//! | Get a network | [`Scenario::builder`], [`Scenario::example`], [`Scenario::read`] |
//! | Read its agents, links, τ and d | [`Scenario::inputs`], [`Scenario::round`], [`Scenario::connectivity`] |
//! | Change it | [`Scenario::add_agent`], [`Scenario::set_rounds`], [`Scenario::add_fault`] |
//! | List the algorithms, and run one | [`Algorithm`], [`RunOptions::start`], [`Run::report`] |
//! | Follow a run, stop it, or watch an agent's steps | [`Run`], [`Ending`], [`RunObserver`], [`Step`] |
//! | Do long work a little at a time | [`Resumable`] |
//! | Break the agents' memory, and see what they believe | [`Fault`], [`Memory`], [`Run::carried_vista`] |
//! | Let agents sleep | [`ScenarioBuilder::asleep`], [`Round::with_asleep`], [`Algorithm::needs_clock`] |
//! | Follow a count with small messages | [`Run::small_message`], [`Run::milestones`] |
//! | Judge outputs that were computed elsewhere | [`Recording`] |
//! | Match on what went wrong | [`Warning`], [`Miss`], [`Algorithm::refusal`], [`ErrorKind`] |
//! | Grow the history tree, and walk a vista | [`Scenario::tree`], [`Tree`], [`Tree::in_blocks`], [`Vista`] |
//! | Call Listings 1 to 3, the optimal test or the early rule | [`listings`] |
//! | Run an algorithm of your own | [`OwnAlgorithm`], [`Agent`] |
//! | Find a twin of a vista, or a hard network | [`twin`], [`TwinSearch`], [`Search`], [`HardSearch`] |
//! | Find the fewest rounds that any algorithm needs | [`Bounds`] |
//! | Read exact numbers | [`Answer`], [`Tally`], [`Rational`], [`Truth`] |
//!
//! # Running an algorithm
//!
//! Every run starts with [`RunOptions::start`], whether the algorithm is built in or your own.
//!
//! ```
//! use history_trees_core::{Algorithm, Answer, Function, RunOptions, Scenario};
//!
//! //  ◎ ─ ○ ─ ○      A leader at one end of a path. The one round repeats for ever.
//! let scenario = Scenario::builder(3).leader(0).input(2, 5).round([(0, 1), (1, 2)]).repeat(1).build()?;
//! let report = RunOptions::new().start(&scenario, Algorithm::MultisetTerminating)?.report()?;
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

mod agents;
mod algorithms;
#[doc(hidden)]
pub mod common;
mod families;
mod formats;
mod history;
mod model;
mod outputs;
mod reasoning;
mod run;
mod search;

pub use agents::{Agent, CarriedVista, MessageSize, RunObserver};
pub use algorithms::congested::{Milestone, SmallMessage};
pub use algorithms::{Algorithm, Description, Judgement, LinkModel, NaiveRule, OwnAlgorithm};
#[doc(inline)]
pub use common::{Error, ErrorKind, Progress, Resumable, number::Rational};
pub use history::{Node, Tree, Vista};
pub use model::network::{Connectivity, ConnectivityScan, Link, Round};
pub use model::{Answer, Function, Input, Knowledge, Tally, Told, Value};
pub use model::{Fault, Memory, Scenario, ScenarioBuilder};
pub use outputs::{Belief, Event, Output, Timeline, Truth, Verdict};
pub use reasoning::{Step, listings};
pub use run::{AgentReport, ChangeReport, Ending, EntryReport, Recording, Report, Run, RunOptions};
pub use run::{Gap, Lack, Miss, Refusal, Remedy, Warning};
pub use search::{Bounds, BoundsReport, BoundsSearch, ExactBound, Witness};
pub use search::{Climb, HardSearch, Search, SearchRecord, SearchReport, SearchVerdict};
pub use search::{Twin, TwinReport, TwinSearch, TwinVerdict, twin};

/// What a [`Step`] or a [`SmallMessage`] can hold.
pub mod steps {
    pub use crate::algorithms::congested::Content;
    pub use crate::reasoning::{
        Account, Cause, Census, ElectionStep, Guess, MemoryStep, StoryLevel, StoryStep, TestStep,
    };
}

/// What only this project's other crates and tests need. It may change in any release, and `docs/contributing/architecture.md`
/// says why each part is here.
#[doc(hidden)]
pub mod internal {
    // A scenario's raw parts.
    pub use crate::model::network::{Network, connectivity};
    pub use crate::model::{Participant, check_agent, check_multiplicity, check_repeat};
    // The parts of the gallery and of the file readers.
    pub use crate::families::{Example, Family, GENERATORS, Parameter, all_families};
    pub use crate::formats::{
        SavedVersus, SavedView, ScenarioFile, caveats, counting_lab, read_native, simulator,
    };
    // Answers to the page's own questions.
    pub use crate::algorithms::Phase;
    pub use crate::algorithms::congested::AcceptedEdge;
    pub use crate::algorithms::naive_decider;
    pub use crate::history::{Comparison, VistaEquality, place_of};
    pub use crate::model::network::heard_of;
    pub use crate::reasoning::MOST_EXTRA_STORIES;
    pub use crate::run::first_gap;
    pub use crate::search::LastTwins;
    // Other ways to the same results. The page steps through some of them, and tests hold all against the first.
    pub use crate::algorithms::think_alone;
    pub use crate::history::{Id, LevelVistas, NodeList, SharedNodes, lay_out};
    pub use crate::reasoning::{Observer, Text, approx_count, equations_from};
}

/// Runs the guide's programs as tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/guides/own-algorithm.md")]
struct Guide;
