//! Small networks for the paper's open questions: agents that sleep, and small messages.

use super::example::{Example, Family, Parameter};
use super::introductions::few;
use super::paper::{led, path};
use crate::common::prelude::*;
use crate::model::network::Round;
use crate::model::{Participant, Scenario};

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
    let (mut agents, links) = (led(n, 0), Round::of_pairs(path(0..n)));
    agents[0] = Participant::new(false, 1);
    Ok(Scenario::new(agents, [links.with_asleep([n - 1]), links.with_asleep([0])], 2))
}
