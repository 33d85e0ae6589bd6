//! The size of messages, and the two ways to average that send only floats.

use crate::checks::report;
use crate::networks::{broken, seeded, symmetric};
use crate::start;
use history_trees_core::{Algorithm::*, Fault, RunOptions, Scenario, Told, Vista, Warning};
use proptest::prelude::*;

/// The manual's encoding, word for word.
fn bits(vista: &Vista<'_>) -> u64 {
    let gamma = |number: u64| 2 * u64::from(number.ilog2()) + 1;
    let nodes: Vec<_> = (0..=vista.height()).flat_map(|level| vista.nodes(level)).collect();
    let width = u64::from(nodes.len().ilog2()) + 1;
    let mut bits = gamma(nodes.len() as u64);
    for &node in &nodes {
        bits += 2 * width + vista.reds(node).map(|(_, messages)| width + gamma(messages)).sum::<u64>();
        bits += vista.outdegree(node).map_or(0, |sent| gamma(sent + 1));
        if node.level() == 0 {
            bits += 8 * (1 + vista.input(node).value.to_string().len() as u64);
        }
    }
    bits
}

fn outputs_in_round_1(scenario: &Scenario, algorithm: history_trees_core::Algorithm) -> Vec<String> {
    let report = report(scenario, Some(algorithm), Some(1)).unwrap();
    report.outputs.iter().map(|output| output.changes.last().unwrap().answer.clone().unwrap()).collect()
}

#[test]
fn one_round_of_each_way_to_average() {
    //  8 ─ 0 ═ 4      with degrees 1, 3 and 2
    let scenario = Scenario::builder(3)
        .input(0, 8)
        .input(2, 4)
        .round([(0, 1), (1, 2), (1, 2)])
        .repeat(1)
        .build()
        .unwrap();
    assert_eq!(outputs_in_round_1(&scenario, MeanMetropolis), ["6", "4", "2"]);

    //  6 → 0 ⇄ 3, and back from the last to the first
    let ring = Scenario::builder(3).input(0, 6).input(2, 3).one_way_round([(0, 1), (1, 2), (2, 1), (2, 0)]);
    let ring = ring.repeat(1).build().unwrap();
    let outputs = outputs_in_round_1(&ring, MeanPushSum).into_iter().map(|text| text.parse::<f64>().unwrap());
    assert!(outputs.zip([4.8, 3.0, 1.2]).all(|(output, expected)| (output - expected).abs() < 1e-12));
    assert!(report(&ring, Some(MeanPushSum), None).unwrap().warnings.is_empty());
    assert!(matches!(start(&ring, MeanMetropolis).unwrap().warnings()[..], [Warning::OneWayLink { .. }]));
}

#[test]
fn averaging_ends_once_all_are_within_the_tolerance() {
    let scenario = Scenario::example("slow-averaging,n=8").unwrap();
    for algorithm in [MeanMetropolis, MeanPushSum] {
        let [rough, usual] = [Some(0.01), None].map(|share| {
            RunOptions::new().tolerance(share).start(&scenario, algorithm).unwrap().report().unwrap()
        });
        assert_eq!((usual.bound, usual.message_bits, &usual.warnings), (None, Some(128), &vec![]));
        assert_eq!(usual.outputs.iter().map(|output| output.correct_from).max().unwrap(), Some(usual.rounds));
        assert!(14 < rough.rounds && 2 * rough.rounds < usual.rounds);
    }
}

#[test]
fn with_a_false_assumption_the_early_rule_gives_the_rounds_that_it_has() {
    let mut scenario = Scenario::example("random-tree,n=100,tau=3").unwrap();
    scenario.knowledge.set(Told::Tau, Some(1));
    let mut run = start(&scenario, MultisetEarly).unwrap();
    let rounds = run.report().unwrap().rounds;
    assert!(
        matches!(run.warnings()[..], [Warning::FalseKnowledge { .. }, Warning::CutShort { round }] if round == rounds)
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_report_has_the_bits_of_the_largest_vista_sent(scenario in broken(), rounds in 1..14usize, carried: bool) {
        let mut scenario = scenario;
        if carried {
            scenario.add_fault(Fault::restart(0, [0])).unwrap();
        }
        let report = report(&scenario, Some(FrequencyStabilizing), Some(rounds)).unwrap();
        let mut tree = scenario.tree();
        tree.grow_to(report.rounds).unwrap();
        let sent = (0..report.rounds).flat_map(|level| tree.nodes(level)).map(|node| bits(&tree.vista(node)));
        prop_assert_eq!(report.message_bits, sent.max().or(Some(0)));
    }

    #[test]
    fn so_it_has_where_vistas_shrink(mut scenario in symmetric(), restart in 0..12usize) {
        scenario.add_fault(Fault::restart(restart, [0])).unwrap();
        let mut run = RunOptions::new().rounds(14).start(&scenario, FrequencySelfStabilizing).unwrap();
        let reported = run.report().unwrap().message_bits;
        let sent = (0..14).flat_map(|round| (0..scenario.agent_count()).map(move |agent| (agent, round)));
        let sizes = sent.map(|(agent, round)| run.carried_vista(agent, round).unwrap()).map(|it| bits(&it.tree.vista(it.bottom)));
        prop_assert_eq!(reported, sizes.max());
    }
}
