//! Small networks for the paper's open questions: agents that sleep, and small messages.

use super::example::{Example, Family, Parameter};
use super::introductions::few;
use super::memory::one_marked_end;
use super::paper::{led, path};
use crate::common::prelude::*;
use crate::model::Scenario;
use crate::model::network::Round;

pub const FAMILIES: &[Family] = &[
    Family { id: "sleep", title: "Agents that sleep", parameters: &[few(3, 3)], build: sleep },
    Family {
        id: "small-messages",
        title: "Counting with small messages",
        parameters: &[Parameter { most: 24, ..Parameter::agents(3, 2) }],
        build: |example| {
            Ok(Scenario::new(led(example.get("n"), 1), [Round::of_pairs(path(0..example.get("n")))], 1))
        },
    },
];

/// A path whose first agent has input 1. Its ends sleep in turn.
fn sleep(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let links = Round::of_pairs(path(0..n));
    Ok(Scenario::new(one_marked_end(n).agents, [links.with_asleep([n - 1]), links.with_asleep([0])], 2))
}
