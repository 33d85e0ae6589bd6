//! Inputs that a climb does not reach, since it only moves one agent at a time among 0 to 3.

use crate::common::prelude::*;
use crate::model::{Scenario, Value};

/// A float holds each exactly, and no list has a mean or a variance near 0. So rounding fails no sound algorithm.
const UNUSUAL: [[&str; 3]; 6] = [
    ["-3", "-1", "-20"],
    ["0.5", "0.25", "1.75"],
    // These sort differently as text.
    ["9", "100", "20"],
    ["-2.5", "12", "7"],
    ["5000000000000", "3000000000001", "8000000000000"],
    ["-5000000000000", "-3000000000001", "-8000000000000"],
];

/// The same network once for each list, whose inputs go round its agents.
pub fn with_unusual_inputs(scenario: &Scenario) -> Vec<Scenario> {
    let mut scenarios = Vec::new();
    for inputs in UNUSUAL {
        let mut changed = scenario.clone();
        for (agent, input) in changed.agents.iter_mut().zip(inputs.iter().cycle()) {
            agent.input.value = Value::parse(input).expect("these are numbers");
        }
        scenarios.push(changed);
    }
    scenarios
}
