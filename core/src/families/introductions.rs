//! Small networks for a first look at each algorithm.

use super::example::{Example, Family, Parameter};
use super::generators::{SEED, cycle, placed};
use super::paper::{led, path};
use crate::common::geometry::Point;
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::model::network::{Link, Network, Round};
use crate::model::{Participant, Scenario};
use alloc::sync::Arc;

/// Small enough that the gallery can run one to find the round to open at.
pub(super) const fn few(default: u32, least: u32) -> Parameter {
    Parameter { most: 40, ..Parameter::agents(default, least) }
}

pub const FAMILIES: &[Family] = &[
    Family { id: "ring-and-fan", title: "A ring and a fan", parameters: &[], build: ring_and_fan },
    Family { id: "first-tree", title: "A first history tree", parameters: &[few(7, 3)], build: first_tree },
    Family {
        id: "average-consensus",
        title: "Average Consensus",
        parameters: &[few(6, 3), SEED],
        build: average_consensus,
    },
    Family {
        id: "count-one-leader",
        title: "Counting with one leader",
        parameters: &[few(5, 3)],
        build: |example| ring_and_path(example.get("n"), 1),
    },
    Family {
        id: "count-leaders",
        title: "Counting with several leaders",
        parameters: &[few(6, 4), Parameter { most: 4, ..Parameter::leaders(2, 2) }],
        build: |example| ring_and_path(example.get("n"), example.get("leaders")),
    },
    Family {
        id: "never-connected",
        title: "Never connected in one round",
        parameters: &[few(5, 5), Parameter { least: 2, most: 4, ..Parameter::tau(2) }],
        build: never_connected,
    },
    Family {
        id: "slow-averaging",
        title: "Averaging, old and new",
        parameters: &[few(20, 3)],
        build: slow_averaging,
    },
    Family {
        id: "minimum-base",
        title: "The minimum base",
        parameters: &[Parameter::new("hubs", "Hubs", 4, 3, 40)],
        build: minimum_base,
    },
    Family {
        id: "one-way-count",
        title: "Counting over one-way links",
        parameters: &[few(6, 4)],
        build: one_way_count,
    },
];

/// Its classes differ in size, and a sibling makes one of the leader's guesses too large.
fn ring_and_fan(_: &Example) -> Result<Scenario, Error> {
    let fan = Round::of_pairs([(0, 2), (0, 3), (0, 4), (1, 2), (4, 5)]);
    Ok(Scenario::new(led(6, 1), [Round::of_pairs(cycle(6)), fan], 2))
}

fn first_tree(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    Ok(Scenario::new(led(n, 1), [Round::of_pairs(cycle(n))], 1))
}

fn average_consensus(example: &Example) -> Result<Scenario, Error> {
    let (n, mut random) = (example.get("n"), Random::new(example.get("seed")));
    let agents =
        (0..n).map(|agent| Participant::new(false, [9, 2, 2][agent % 3] + u64::from(agent == 3))).collect();
    Ok(Scenario::new(agents, (0..n).map(|_| Round::of_pairs(random.tree(n))), n))
}

/// A ring that breaks open in every second round.
fn ring_and_path(n: usize, leaders: usize) -> Result<Scenario, Error> {
    Ok(Scenario::new(led(n, leaders), [Round::of_pairs(cycle(n)), Round::of_pairs(path(0..n))], 2))
}

fn never_connected(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let network = Network::new(n, [Round::of_pairs(path(0..n))], 1).spread(example.get("tau"))?;
    Ok(Scenario { network: Arc::new(network), ..Scenario::new(led(n, 1), [], 0) })
}

/// One end holds n and the rest 0, so the mean is 1.
fn slow_averaging(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let agents = (0..n).map(|agent| Participant::new(false, if agent == 0 { n as u64 } else { 0 })).collect();
    Ok(Scenario::new(agents, [Round::of_pairs(path(0..n))], 1))
}

/// A ring of hubs, each with two leaves.
fn minimum_base(example: &Example) -> Result<Scenario, Error> {
    let hubs = example.get("hubs");
    let round = Round::of_pairs(cycle(hubs).chain((0..2 * hubs).map(|leaf| (leaf / 2, hubs + leaf))));
    let turn = |part: f64| Point::from_angle(core::f64::consts::TAU * part / hubs as f64);
    let places = (0..hubs)
        .map(|hub| turn(hub as f64) * 0.5)
        .chain((0..2 * hubs).map(|leaf| turn(leaf as f64 / 2.0 - 0.25)));
    Ok(placed(Scenario::new(led(3 * hubs, 0), [round], 1), places))
}

/// A one-way ring, with a shortcut from the leader in every second round.
fn one_way_count(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let round = |shortcut: Option<(usize, usize)>| {
        Round::new([], cycle(n).chain(shortcut).map(|(from, to)| Link::new(from, to, 1)))
    };
    Ok(Scenario {
        outdegree_aware: true,
        ..Scenario::new(led(n, 1), [round(Some((0, n / 2))), round(None)], 2)
    })
}
