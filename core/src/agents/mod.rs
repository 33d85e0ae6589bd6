//! The agents of a run: how they come by their outputs, round by round.
//!
//! The simulator runs any kind of agent. Where agents exchange whole vistas and suffer no fault, `tree_readers` gives the
//! same outputs from the shared tree. `start` picks between them.

mod carriers;
mod crowd;
mod diary;
mod memories;
mod messages;
mod observer;
mod policy;
mod population;
mod recorded;
mod rule;
mod shortcut;
mod simulation;
mod solutions;
mod start;
mod thinker;
mod tree_readers;
mod vista_agents;

pub use crowd::{Mail, Member};
pub use diary::CarriedVista;
pub use messages::{Agent, Logbook};
pub use observer::{Observers, RunObserver};
pub use policy::{Carried, Store, VistaPolicy};
pub use population::{MessageSize, Population, Setup, Workspace};
pub use recorded::{Halt, Recorded};
pub use rule::Closure;
pub use shortcut::{Evaluation, Reading, Refuted, Shortcut};
pub use solutions::Solution;
pub use start::Agents;
pub use thinker::Thinker;
pub use vista_agents::VistaAgents;
#[cfg(test)]
pub use {carriers::Carriers, crowd::AgentKind, simulation::Simulation};
