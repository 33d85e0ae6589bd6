//! The core's tests, in one binary so that they link once.

mod bounds;
mod checks;
mod climbing;
mod connectivity;
mod counting_lab;
mod defaults;
mod directed;
mod editing;
mod elections;
mod exhaustive;
mod faults;
mod fewest_rounds;
mod figures;
mod files;
mod listing_3;
mod literal;
mod literal_stopping;
mod messages;
mod networks;
mod own;
mod own_vista;
mod properties;
mod runs;
mod simulator_files;
mod sleep;
mod small_messages;
mod twins;
mod vistas;

use history_trees_core::{Description, Error, Run, RunOptions, Scenario};

fn start<'a>(scenario: &Scenario, algorithm: impl Into<Description<'a>>) -> Result<Run<'a>, Error> {
    RunOptions::new().start(scenario, algorithm)
}
