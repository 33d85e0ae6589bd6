//! The agents of a run: how they come by their outputs, round by round.

mod carrier;
mod carriers;
mod crowd;
mod diary;
mod evaluator;
mod messages;
mod observer;
mod population;
mod program;
mod proofs;
mod savings;
mod solutions;
#[cfg(test)]
mod tests;
mod thinker;
mod tree_readers;
mod vistas;

pub use carrier::Mind;
pub use carriers::{Carriers, check_size, least_height_after_faults};
pub use crowd::Habits;
pub use diary::{CarriedVista, Diary};
pub use messages::{Agent, Agents, Maker};
pub use observer::RunObserver;
pub use population::{MessageSize, Observers, Population};
pub use program::{Evaluation, Program, think_alone};
pub use thinker::{NoSavings, Solution, Thinker};
pub use tree_readers::BuiltInAgents;
pub use vistas::VistaReaders;
