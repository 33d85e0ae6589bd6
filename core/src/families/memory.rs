//! Small networks for a first look at faults, finite memory and elections.

use super::example::{Example, Family, Parameter};
use super::generators::cycle;
use super::introductions::few;
use super::paper::{led, path};
use crate::common::prelude::*;
use crate::model::network::Round;
use crate::model::{Fault, Memory, Participant, Scenario};

pub const FAMILIES: &[Family] = &[
    Family { id: "false-memory", title: "A false memory", parameters: &[few(4, 3)], build: false_memory },
    Family { id: "restart", title: "One agent restarts", parameters: &[few(3, 3)], build: restart },
    Family {
        id: "finite-memory",
        title: "A memory that stops growing",
        parameters: &[few(3, 3)],
        build: |example| Ok(one_marked_end(example.get("n"))),
    },
    Family { id: "election", title: "Electing a leader", parameters: &[few(5, 4)], build: election },
    Family {
        id: "no-election",
        title: "Nobody can be elected",
        parameters: &[Parameter::new("pairs", "Pairs of agents", 3, 1, 20)],
        build: |example| Ok(plain_path(2 * example.get("pairs"))),
    },
];

fn plain_path(n: usize) -> Scenario {
    Scenario::new(led(n, 0), [Round::of_pairs(path(0..n))], 1)
}

/// A path whose first agent has input 1.
pub fn one_marked_end(n: usize) -> Scenario {
    let mut scenario = plain_path(n);
    scenario.agents[0] = Participant::new(false, 1);
    scenario
}

/// In round 3n, when they have counted themselves, all agents of a path come to remember a network of two.
fn false_memory(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let mut scenario = Scenario::new(led(n, 1), [Round::of_pairs(path(0..n))], 1);
    let pair = Scenario::new(led(2, 1), [Round::of_pairs(path(0..2))], 1);
    scenario.faults =
        vec![Fault::false_memory(3 * n, 0..n, Memory::new(pair, 3 * n, (0..n).map(|agent| agent.min(1))))];
    Ok(scenario)
}

/// The last agent restarts two rounds after all are sure to be right.
fn restart(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    Ok(Scenario { faults: vec![Fault::restart(2 * n, [n - 1])], ..one_marked_end(n) })
}

/// A ring, in which all are alike, until in round 3 one agent moves to hang off it.
fn election(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let (ring, with_tail) = (Round::of_pairs(cycle(n)), Round::of_pairs(cycle(n - 1).chain([(0, n - 1)])));
    Ok(Scenario::new(led(n, 0), [ring.clone(), ring, with_tail], 1))
}
