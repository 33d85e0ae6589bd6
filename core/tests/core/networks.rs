//! Seeded networks for property tests. Random graphs tell agents apart at once and test little, so these
//! are symmetric shapes held for several rounds.

use history_trees_core::internal::Participant;
use history_trees_core::{Link, Round, Scenario, Told};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run, unless `PROPTEST_CASES` or `PROPTEST_RNG_SEED` asks for others.
pub fn seeded(cases: u32) -> Config {
    let asked = Config::default();
    Config {
        cases: if std::env::var_os("PROPTEST_CASES").is_some() { asked.cases } else { cases },
        rng_seed: if asked.rng_seed == RngSeed::Random { RngSeed::Fixed(2022) } else { asked.rng_seed },
        failure_persistence: None,
        ..asked
    }
}

fn shape(kind: u8, n: usize, split: usize) -> Vec<(usize, usize)> {
    let path = |from: usize| (from + 1..n).map(|agent| (agent - 1, agent));
    let split = 1 + split % n.saturating_sub(1).max(1);
    match kind {
        0 => path(0).collect(),
        1 => path(0).chain([(n - 1, 0)]).collect(),
        2 => (1..n).map(|leaf| (0, leaf)).collect(),
        3 => (0..split).flat_map(|a| (split..n).map(move |b| (a, b))).collect(),
        4 => path(0).chain([(split.min(n - 1), n - 1)]).collect(),
        5 => (0..split).flat_map(|a| (0..a).map(move |b| (a, b))).chain(path(split - 1)).collect(),
        _ => path(0).chain([(n - 1, n - 1)]).collect(),
    }
}

pub fn shuffled(n: usize) -> impl Strategy<Value = Vec<usize>> {
    Just((0..n).collect::<Vec<_>>()).prop_shuffle()
}

/// A connected shape, held for a few blocks of `tau` rounds. Its links are dealt over each block or all sit
/// in one of its rounds.
fn phase(n: usize, tau: usize) -> impl Strategy<Value = Vec<Round>> {
    let order = prop_oneof![Just((0..n).collect::<Vec<_>>()), shuffled(n)];
    (0..7u8, 0..9usize, order, 1..5usize, 0..4u32, 0..2usize).prop_map(
        move |(kind, split, order, held, parallel, dealt)| {
            let multiplicity = |index: usize| match parallel {
                0 => 2,
                1 if index == split => 3,
                _ => 1,
            };
            let links = shape(kind, n, split).into_iter().enumerate();
            let links = links.map(|(index, (a, b))| {
                (index * dealt % tau, Link::new(order[a], order[b], multiplicity(index)))
            });
            let round =
                |turn| Round::new(links.clone().filter(|link| link.0 == turn % tau).map(|link| link.1), []);
            (0..held * tau).map(round).collect()
        },
    )
}

/// An endless network that meets every assumption: n from 1 to 9, ℓ from 0 to 4, in blocks of 1 to 3 rounds.
pub fn symmetric() -> impl Strategy<Value = Scenario> {
    (1..=9usize, 0..=4usize, 1..=3usize, 1..=3u64).prop_flat_map(|(n, leaders, tau, values)| {
        (vec(0..values, n), shuffled(n), vec(phase(n, tau), 1..5), any::<bool>()).prop_map(
            move |(inputs, rank, phases, whole)| {
                let agents =
                    (0..n).map(|agent| Participant::new(rank[agent] < leaders, inputs[agent])).collect();
                let rounds = phases.concat();
                let repeat = if whole { rounds.len() } else { tau };
                Scenario::new(agents, rounds, repeat)
            },
        )
    })
}

/// Outdegree-aware, and strongly connected in every round: one-way rings with chords, held for a while.
pub fn strongly_connected() -> impl Strategy<Value = Scenario> {
    (1..=8usize, 0..=3usize).prop_flat_map(|(n, leaders)| {
        let order = prop_oneof![Just((0..n).collect::<Vec<_>>()), shuffled(n)];
        let phase = (order, vec((0..n, 0..n), 0..3), 1..4usize, 0..4usize, 1..3u32).prop_map(
            move |(order, chords, held, period, parallel)| {
                let to_first =
                    (0..n).filter(|agent| period > 0 && agent % period == 0).map(|agent| (agent, 0));
                let arcs = (0..n)
                    .map(|agent| (agent, (agent + 1) % n, parallel))
                    .chain(chords.into_iter().chain(to_first).map(|(from, to)| (from, to, 1)));
                vec![
                    Round::new(
                        [],
                        arcs.map(|(from, to, parallel)| Link::new(order[from], order[to], parallel))
                    );
                    held
                ]
            },
        );
        (vec(0..2u64, n), vec(phase, 1..5)).prop_map(move |(inputs, phases)| {
            let mut scenario = Scenario::new(
                (0..n).map(|agent| Participant::new(agent < leaders, inputs[agent])).collect(),
                phases.concat(),
                1,
            );
            scenario.outdegree_aware = true;
            scenario
        })
    })
}

/// Any rounds at all: one-way, disconnected, finite.
pub fn arbitrary() -> impl Strategy<Value = Scenario> {
    (1..=6usize, 0..3usize).prop_flat_map(|(n, arcs)| {
        let link = || (0..n, 0..n, 1..3u32).prop_map(|(from, to, parallel)| Link::new(from, to, parallel));
        let round = (vec(link(), 0..=n + 1), vec(link(), 0..=arcs * n))
            .prop_map(|(links, arcs)| Round::new(links, arcs));
        let agent = (any::<bool>(), 0..2u64).prop_map(|(leader, value)| Participant::new(leader, value));
        (vec(agent, n), vec(round, 0..9), 0..4usize, any::<bool>()).prop_map(
            |(agents, rounds, repeat, aware)| {
                let repeat = repeat.min(rounds.len());
                let mut scenario = Scenario::new(agents, rounds, repeat);
                scenario.outdegree_aware = aware;
                scenario
            },
        )
    })
}

/// Any network, with agents that may be told anything.
pub fn broken() -> impl Strategy<Value = Scenario> {
    (
        prop_oneof![2 => symmetric(), 2 => arbitrary(), 1 => strongly_connected()],
        vec(proptest::option::of(1..5u64), 4),
    )
        .prop_map(|(mut scenario, lies)| {
            for (&told, lie) in Told::ALL.iter().zip(lies) {
                scenario.knowledge.set(told, lie);
            }
            scenario
        })
}
