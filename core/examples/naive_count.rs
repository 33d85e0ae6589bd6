//! A function of the vista: stop at the first count that the equations give. It is wrong.

use history_trees_core::{Error, Function, Output, OwnAlgorithm, Scenario, listings};

fn main() -> Result<(), Error> {
    let naive = OwnAlgorithm::of_vista(Function::Count, |vista, _| {
        let counts = listings::equations(vista).and_then(|system| system.ratios(vista).with_leaders(1));
        counts.map_or(Output::Unknown, |counts| Output::Final(counts.total().into()))
    });
    let report = naive.report(&Scenario::example("hidden-agents")?, None)?;
    println!("{}", report.warnings[0]);
    Ok(())
}
