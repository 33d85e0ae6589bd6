//! The agents of a run: how they come by their outputs, round by round.

mod carried_crowd;
mod carrier;
mod carriers;
mod crowd;
mod diary;
mod evaluator;
mod memories;
mod messages;
mod observer;
mod population;
mod program;
mod proofs;
mod savings;
mod simulation;
mod solutions;
#[cfg(test)]
mod tests;
mod thinker;
mod tree_readers;
mod vistas;

pub use carried_crowd::Habits;
pub use carrier::Mind;
pub use carriers::{Carriers, check_size, least_height_after_faults};
pub use diary::{CarriedVista, Diary};
pub use messages::{Agent, Maker, Messengers};
pub use observer::{Observers, RunObserver};
pub use population::{MessageSize, Population, Setup, Workspace};
pub use program::{Evaluation, Program, think_alone};
pub use simulation::Simulation;
pub use thinker::{NoSavings, Solution, Thinker};
pub use tree_readers::BuiltInAgents;
pub use vistas::VistaReaders;
