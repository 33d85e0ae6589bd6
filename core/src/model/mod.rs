//! What a run is given: agents with inputs, the links of each round, what the agents are told, and faults (section 2).

mod builder;
mod editing;
mod faults;
mod functions;
mod input;
mod knowledge;
pub mod network;
mod scenario;

pub use builder::ScenarioBuilder;
pub(crate) use faults::nested_memory;
pub use functions::{Answer, Function};
pub use input::{Input, Tally, Value};
pub use knowledge::{Knowledge, Told};
pub use scenario::{
    Fault, Memory, Participant, Scenario, check_agent, check_multiplicity, check_repeat, check_round,
};
