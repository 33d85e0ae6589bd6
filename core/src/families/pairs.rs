//! Pairs of networks that some agent cannot tell apart: the proofs of sections 2.3 and 6. The parameter
//! `side` picks one of the two. Where a proof needs it, side 2 is told what is true on side 1.

use super::example::{Example, Family, Parameter};
use super::generators::cycle;
use super::introductions::few;
use super::paper::{delayed, lower_bound_rounds, path};
use super::random::pairs;
use crate::common::prelude::*;
use crate::model::network::Round;
use crate::model::{Participant, Scenario, Told};

pub(super) const SIDE: Parameter = Parameter::new("side", "Side of the pair", 1, 1, 2);
const WAIT: Parameter = Parameter::new("wait", "Rounds of deception", 4, 2, 500);

pub const FAMILIES: &[Family] = &[
    Family {
        id: "lower-bound-average",
        title: "Lower bound for averaging",
        parameters: &[Parameter::agents(6, 3), Parameter::tau(1)],
        build: |example| marked_path(example, lower_bound_rounds(example.get("n"), 1), example.get("n")),
    },
    Family {
        id: "lower-bound-diameter",
        title: "Lower bound at a fixed diameter",
        parameters: &[Parameter { most: 1999, ..Parameter::agents(6, 3) }, Parameter::tau(1), SIDE],
        build: fixed_diameter,
    },
    Family {
        id: "tau-unknown",
        title: "No stopping without τ",
        parameters: &[WAIT, SIDE],
        build: tau_unknown,
    },
    Family {
        id: "tau-unknown-same-n",
        title: "No stopping without τ, even knowing n",
        parameters: &[few(4, 3), SIDE],
        build: tau_unknown_same_n,
    },
    Family {
        id: "leaders-unknown",
        title: "No counting without ℓ",
        parameters: &[
            Parameter::new("spacing", "Agents per leader", 3, 1, 40),
            Parameter { most: 40, ..Parameter::leaders(1, 1) },
            SIDE,
        ],
        build: leaders_unknown,
    },
    Family {
        id: "no-leader",
        title: "No counting without a leader",
        parameters: &[few(3, 1), Parameter::new("copies", "Copies on side 2", 2, 2, 40), SIDE],
        build: no_leader,
    },
    Family {
        id: "no-bound",
        title: "No stopping without a bound on n",
        parameters: &[WAIT, SIDE],
        build: no_bound,
    },
    Family {
        id: "multiset-only",
        title: "Only the multiset matters",
        parameters: &[few(5, 4), SIDE],
        build: multiset_only,
    },
];

pub(super) fn is_second(example: &Example) -> bool {
    example.get("side") == 2
}

fn plain(n: usize, input: impl Fn(usize) -> bool) -> Vec<Participant> {
    (0..n).map(|agent| Participant::new(false, input(agent).into())).collect()
}

fn ring(agents: Vec<Participant>) -> Scenario {
    let round = Round::of_pairs(cycle(agents.len()));
    Scenario::new(agents, [round], 1)
}

fn told(mut scenario: Scenario, what: Told, value: usize) -> Result<Scenario, Error> {
    scenario.knowledge.set(what, Some(value as u64));
    Ok(scenario)
}

/// Input 1 takes the place of the leader's flag, so the mean is 1/n.
fn marked_path(example: &Example, rounds: Vec<Round>, n: usize) -> Result<Scenario, Error> {
    delayed(plain(n, |agent| agent == 0), rounds, example.get("tau"))
}

/// Proposition 6.10: G_m, and G_(m+1) with a shortcut from round m−1 on.
fn fixed_diameter(example: &Example) -> Result<Scenario, Error> {
    let m = example.get("n");
    if !is_second(example) {
        return marked_path(example, lower_bound_rounds(m, 1), m);
    }
    let mut rounds = lower_bound_rounds(m + 1, 1);
    rounds[m - 2] = Round::of_pairs(path(0..=m).chain([(m - 2, m)]));
    marked_path(example, rounds, m + 1)
}

/// Proposition 2.3: a lone agent, and one that is cut off for a while.
fn tau_unknown(example: &Example) -> Result<Scenario, Error> {
    let n = if is_second(example) { 3 } else { 1 };
    let rounds =
        (0..example.get("wait")).map(|_| Round::of_pairs(path(1..n))).chain([Round::of_pairs(path(0..n))]);
    told(Scenario::new(super::paper::led(n, 1), rounds, 1), Told::Tau, 1)
}

/// Proposition 2.4: a ring, and an agent that hears only itself, twice, for n rounds.
fn tau_unknown_same_n(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    if !is_second(example) {
        return Ok(ring(plain(n, |_| false)));
    }
    let rounds =
        (0..n).map(|_| Round::of_pairs(cycle(1).chain(path(1..n)))).chain([Round::of_pairs(cycle(n))]);
    told(Scenario::new(plain(n, |agent| agent > 0), rounds, 1), Told::Tau, 1)
}

/// Proposition 6.2: rings with ℓ and ℓ+1 evenly spaced leaders.
fn leaders_unknown(example: &Example) -> Result<Scenario, Error> {
    let (spacing, leaders) = (example.get("spacing"), example.get("leaders"));
    let n = spacing * (leaders + usize::from(is_second(example)));
    told(
        ring((0..n).map(|agent| Participant::new(agent % spacing == 0, 0)).collect()),
        Told::Leaders,
        leaders,
    )
}

/// Proposition 6.3: a ring, and a longer one that repeats its inputs.
fn no_leader(example: &Example) -> Result<Scenario, Error> {
    let (n, copies) = (example.get("n"), if is_second(example) { example.get("copies") } else { 1 });
    Ok(ring(plain(n * copies, |agent| agent % n == 0)))
}

/// Proposition 6.4: a triangle of zeros, and a long ring with a single 1.
fn no_bound(example: &Example) -> Result<Scenario, Error> {
    let agents = if is_second(example) {
        plain(2 * example.get("wait") + 3, |agent| agent == 0)
    } else {
        plain(3, |_| false)
    };
    told(ring(agents), Told::MaxAgents, 3)
}

/// Proposition 6.1: complete graphs with the same inputs in other hands.
fn multiset_only(example: &Example) -> Result<Scenario, Error> {
    let n = example.get("n");
    let holds_one = |agent: usize| if is_second(example) { agent >= n - 2 } else { (1..=2).contains(&agent) };
    let agents = (0..n).map(|agent| Participant::new(agent == 0, holds_one(agent).into())).collect();
    Ok(Scenario::new(agents, [Round::of_pairs(pairs(n))], 1))
}
