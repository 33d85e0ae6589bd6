//! Plain shapes and random networks. All their rounds repeat.

use super::example::{Example, Family, Parameter};
use super::paper::path;
use super::random::{MovingAgents, connected, pairs};
use crate::common::geometry::{Point, ring, tidy};
use crate::common::random::Random;
use crate::common::{limits, prelude::*};
use crate::model::network::Round;
use crate::model::{Participant, Scenario};
use alloc::sync::Arc;

const LEADERS: Parameter = Parameter::leaders(1, 0);
const INPUTS: Parameter = Parameter::new("inputs", "Different inputs", 1, 1, limits::AGENTS.most as u32);
const TAU: Parameter = Parameter::tau(1);
pub(super) const SEED: Parameter = Parameter::new("seed", "Seed", 1, 0, u32::MAX);
const ROUNDS: Parameter = Parameter::new("rounds", "Rounds (0 for 3n)", 0, 0, limits::ROUNDS.most as u32);
const SHAPE: &[Parameter] = &[Parameter::agents(6, 1), LEADERS, INPUTS, TAU];

const fn side(name: &'static str, label: &'static str, default: u32) -> Parameter {
    Parameter::new(name, label, default, 1, 1000)
}

pub const FAMILIES: &[Family] = &[
    Family { id: "path", title: "Path", parameters: SHAPE, build: |example| shape(example, |n| path(0..n)) },
    Family { id: "cycle", title: "Cycle", parameters: SHAPE, build: |example| shape(example, cycle) },
    Family { id: "star", title: "Star", parameters: SHAPE, build: star },
    Family {
        id: "complete",
        title: "Complete graph",
        parameters: SHAPE,
        build: |example| shape(example, pairs),
    },
    Family {
        id: "complete-bipartite",
        title: "Complete bipartite graph",
        parameters: &[
            side("left", "Agents on the left", 2),
            side("right", "Agents on the right", 3),
            LEADERS,
            INPUTS,
            TAU,
        ],
        build: complete_bipartite,
    },
    Family {
        id: "grid",
        title: "Grid",
        parameters: &[side("rows", "Rows", 3), side("columns", "Columns", 3), LEADERS, INPUTS, TAU],
        build: grid,
    },
    Family {
        id: "random-tree",
        title: "Random tree each round",
        parameters: &[Parameter::agents(8, 1), ROUNDS, SEED, LEADERS, INPUTS, TAU],
        build: |example| random(example, 1, |chance, n| Round::of_pairs(chance.tree(n))),
    },
    Family {
        id: "random-connected",
        title: "Random connected graph each round",
        parameters: &[
            Parameter::agents(8, 1),
            Parameter::new("density", "Extra links, % of pairs", 15, 0, 100),
            ROUNDS,
            SEED,
            LEADERS,
            INPUTS,
            TAU,
        ],
        build: random_connected,
    },
    Family {
        id: "moving",
        title: "Moving agents",
        parameters: &[
            Parameter::agents(10, 1),
            Parameter::new("range", "Radio range, % of the field", 45, 0, 150),
            Parameter::new("speed", "Speed, % of the field", 15, 0, 100),
            ROUNDS,
            SEED,
            LEADERS,
            INPUTS,
            TAU,
        ],
        build: moving,
    },
];

/// Two agents have two parallel links, and one has two self-loops, as in the paper.
pub(super) fn cycle(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).map(move |agent| (agent, (agent + 1) % n)).chain((n == 1).then_some((0, 0)))
}

/// The first agents lead, and inputs go 0, 1, 2, … round and round. Stops at the first round past a limit.
fn assemble(example: &Example, n: usize, rounds: impl IntoIterator<Item = Round>) -> Result<Scenario, Error> {
    let (leaders, inputs) = (example.get("leaders"), example.get("inputs"));
    if leaders > n {
        return Err(Error::new(format!("{leaders} leaders are more than the {n} agents")));
    }
    let agents = (0..n).map(|agent| Participant::new(agent < leaders, (agent % inputs) as u64)).collect();
    let mut links = 0;
    let checked = rounds.into_iter().map(|round| {
        links += round.len();
        limits::LINKS.check_len(links).map(|()| round)
    });
    let rounds: Vec<Round> = checked.collect::<Result<_, _>>()?;
    let repeat = rounds.len();
    let mut scenario = Scenario::new(agents, rounds, repeat);
    scenario.network = Arc::new(scenario.network.spread(example.get("tau"))?);
    Ok(scenario)
}

pub(super) fn placed(mut scenario: Scenario, positions: impl IntoIterator<Item = Point>) -> Scenario {
    for (agent, point) in scenario.agents.iter_mut().zip(positions) {
        agent.position = Some(tidy(point));
    }
    scenario
}

fn shape<P: Iterator<Item = (usize, usize)>>(
    example: &Example,
    pairs: fn(usize) -> P,
) -> Result<Scenario, Error> {
    let n = example.get("n");
    assemble(example, n, [Round::of_pairs(pairs(n))])
}

fn star(example: &Example) -> Result<Scenario, Error> {
    let scenario = shape(example, |n| (1..n).map(|leaf| (0, leaf)))?;
    Ok(placed(scenario, [Point::default()].into_iter().chain(ring(example.get("n") - 1))))
}

/// The `index`th of `count` places, centred on 0, where `most` places span −1…1.
fn along(index: usize, count: usize, most: usize) -> f64 {
    (2.0 * index as f64 - (count - 1) as f64) / (most.max(2) - 1) as f64
}

fn complete_bipartite(example: &Example) -> Result<Scenario, Error> {
    let (left, right) = (example.get("left"), example.get("right"));
    let links = (0..left).flat_map(|a| (0..right).map(move |b| (a, left + b)));
    let column =
        |x: f64, count: usize| (0..count).map(move |row| Point::new(x, along(row, count, left.max(right))));
    Ok(placed(
        assemble(example, left + right, [Round::of_pairs(links)])?,
        column(-0.8, left).chain(column(0.8, right)),
    ))
}

fn grid(example: &Example) -> Result<Scenario, Error> {
    let (rows, columns) = (example.get("rows"), example.get("columns"));
    let (n, most) = (rows * columns, rows.max(columns));
    limits::AGENTS.check_len(n)?;
    let across = path(0..n).filter(|&(_, next)| next % columns > 0);
    let round = Round::of_pairs(across.chain((columns..n).map(|agent| (agent - columns, agent))));
    let place =
        |agent: usize| Point::new(along(agent % columns, columns, most), along(agent / columns, rows, most));
    Ok(placed(assemble(example, n, [round])?, (0..n).map(place)))
}

/// The rounds asked for, if making them is not too much work.
fn round_count(example: &Example, work_per_agent: usize) -> Result<usize, Error> {
    let n = example.get("n");
    let rounds = Some(example.get("rounds")).filter(|&rounds| rounds > 0).unwrap_or(3 * n);
    limits::TREE_SIZE.check(rounds as u64 * n as u64)?;
    limits::PAIRS.check(rounds as u64 * n as u64 * work_per_agent as u64 / 2).map(|()| rounds)
}

fn random(
    example: &Example,
    work_per_agent: usize,
    round: impl Fn(&mut Random, usize) -> Round,
) -> Result<Scenario, Error> {
    let (n, mut chance) = (example.get("n"), Random::new(example.get("seed")));
    let rounds = round_count(example, work_per_agent)?;
    limits::LINKS.check_len(rounds * (n - 1))?;
    assemble(example, n, (0..rounds).map(|_| round(&mut chance, n)))
}

fn random_connected(example: &Example) -> Result<Scenario, Error> {
    let (n, density) = (example.get("n"), example.get("density"));
    let expected_links = round_count(example, n)? as u64 * (n * (n - 1) / 2) as u64 * density as u64 / 100;
    // Over millions of links, chance never makes up for 1%.
    limits::LINKS.check(expected_links - expected_links / 100)?;
    random(example, n, |chance, n| connected(chance, n, density))
}

/// Agents are drawn where they start.
fn moving(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let mut moving = MovingAgents::new(n, example.get("speed"), &mut Random::new(example.get("seed")));
    let scaled = |coordinate: i64| 2.0 * coordinate as f64 / MovingAgents::SIDE as f64 - 1.0;
    let starts: Vec<Point> = moving.places.iter().map(|&[x, y]| Point::new(scaled(x), scaled(y))).collect();
    let rounds = (0..round_count(example, n)?).map(|_| moving.next_round(example.get("range")));
    Ok(placed(assemble(example, n, rounds)?, starts))
}
