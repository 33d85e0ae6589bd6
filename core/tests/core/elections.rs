//! Electing a leader, with the built-in algorithms and with one's own.

use crate::networks::{seeded, symmetric};
use crate::start;
use history_trees_core::{
    Algorithm::{self, ElectionStabilizing, ElectionTerminating},
    Function, Miss, Output, OwnAlgorithm, RunOptions, Scenario, Told, Verdict, Warning,
};
use proptest::prelude::*;

fn path(n: usize) -> Scenario {
    Scenario::example(&format!("path,n={n},leaders=0,inputs=1")).unwrap()
}

/// For each round, the agents that say `true`.
fn claims(scenario: &Scenario, algorithm: Algorithm, rounds: usize) -> Vec<Vec<usize>> {
    let mut run = RunOptions::new().rounds(rounds).start(scenario, algorithm).unwrap();
    run.finish().unwrap();
    let claims =
        |agent: usize, round: usize| run.timelines()[agent].belief(round).output == Some(true.into());
    (0..=rounds)
        .map(|round| (0..scenario.agent_count()).filter(|&agent| claims(agent, round)).collect())
        .collect()
}

#[test]
fn the_middle_of_a_path_is_elected() {
    assert_eq!(claims(&path(3), ElectionStabilizing, 4), [vec![], vec![0, 1, 2], vec![], vec![1], vec![1]]);
    let report = start(&path(3), ElectionTerminating).unwrap().report().unwrap();
    let outputs =
        report.outputs.iter().map(|output| (output.decided_at, output.changes[0].answer.as_deref()));
    assert!(outputs.eq([(Some(4), Some("false")), (Some(4), Some("true")), (Some(4), Some("false"))]));
    assert_eq!(claims(&path(1), ElectionTerminating, 0), [[0]]);
}

#[test]
fn where_nobody_is_alone_a_whole_class_claims_or_nobody_decides() {
    assert_eq!(claims(&path(4), ElectionStabilizing, 12)[12].len(), 2);
    let mut run = start(&path(4), ElectionTerminating).unwrap();
    run.finish().unwrap();
    assert!(run.timelines().iter().all(|timeline| timeline.events().is_empty()));
    assert_eq!(
        (run.bound(), run.warnings()),
        (None, vec![Warning::NobodyIsAlone { round: 1, class: vec![0, 3] }])
    );
}

#[test]
fn an_election_must_be_told_n_exactly() {
    let mut scenario = path(3);
    scenario.knowledge.set(Told::MaxAgents, Some(4));
    let warnings = start(&scenario, ElectionTerminating).unwrap().warnings();
    assert!(matches!(warnings[..], [Warning::FalseKnowledge { told: 4, .. }]));
}

#[test]
fn an_election_of_your_own_is_judged_by_all_outputs_together() {
    // Whoever has two neighbours claims.
    let rule = OwnAlgorithm::of_vista(Function::Election, |vista, _| match vista.height() {
        0 => Output::Unknown,
        _ => {
            Output::Final((vista.reds(vista.bottom()).map(|(_, messages)| messages).sum::<u64>() == 2).into())
        }
    });
    let outcome = |n| {
        let mut run = start(&path(n), &rule).unwrap();
        run.finish().unwrap();
        (run.right_from(), run.miss(), run.joint_verdicts().unwrap()[0][1])
    };
    assert_eq!(outcome(3), (Some(1), None, (1, Verdict::Decided)));
    assert_eq!(outcome(5), (None, Some(Miss::Wrong { agent: 0, round: 1 }), (1, Verdict::DecidedWrong)));
}

#[test]
fn a_recording_keeps_what_a_judge_said() {
    let heights =
        OwnAlgorithm::of_vista(Function::Count, |vista, _| Output::Estimate((vista.height() as u64).into()));
    let judged = heights.judged_by(|inputs, outputs| outputs[0] != Some(&(inputs.len() as u64).into()));
    let mut run = RunOptions::new().rounds(9).start(&path(5), judged).unwrap();
    let report = run.report().unwrap();
    assert_eq!((report.function.as_deref(), report.outputs[4].correct_from), (Some("custom"), Some(6)));
    assert_eq!(
        RunOptions::new().replay(&path(5), &run.recording().unwrap()).unwrap().report().unwrap(),
        report
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn one_agent_is_elected_by_the_bound_exactly_if_one_is_ever_alone(scenario in symmetric()) {
        let (n, tau) = (scenario.agent_count(), scenario.connectivity().unwrap().tau.unwrap());
        let mut tree = scenario.tree().in_blocks(tau);
        let far = (n + 1) * scenario.stored_rounds();
        tree.grow_to(far).unwrap();
        let s = (0..=far).find(|&level| tree.nodes(level).any(|node| tree.anonymity(node) == 1));
        let b = (0..=far).find(|&level| tree.width(level) == tree.width(far)).unwrap();

        let bounds = [(ElectionTerminating, s.map(|s| tau * (s + 2 * n - 2))), (ElectionStabilizing, s.and(Some((2 * b).max(2 * n - 1))))];
        for &(algorithm, bound) in &bounds[..if tau == 1 { 2 } else { 1 }] {
            let mut run = start(&scenario, algorithm).unwrap();
            prop_assert_eq!(run.bound(), bound.map(|bound| bound as u64));
            let Some(bound) = bound else { continue };
            let claims = claims(&scenario, algorithm, bound + 10);
            prop_assert!(claims[bound].len() == 1 && claims[bound..].iter().all(|later| *later == claims[bound]));
            let report = run.report().unwrap();
            prop_assert!(report.warnings.is_empty());
            prop_assert!(report.outputs.iter().all(|output| output.decided_at == report.outputs[0].decided_at));
            prop_assert_eq!(report.outputs[0].decided_at.is_some(), algorithm.terminates());
        }
    }
}

#[test]
fn a_warning_blames_the_blocks_where_only_they_hide_an_agent() {
    let warnings = |example: &str| {
        let scenario = Scenario::example(example).unwrap();
        start(&scenario, ElectionTerminating).unwrap().warnings()
    };
    let hidden = warnings("path,n=4,leaders=0,inputs=1,tau=3");
    assert!(matches!(hidden[..], [Warning::AloneOnlyWithinBlocks { round: 2, rounds_per_block: 3, .. }]));
    assert!(matches!(warnings("no-election")[..], [Warning::NobodyIsAlone { .. }]));
}

#[test]
fn an_election_with_faults_recommends_nothing_that_elects_nobody() {
    let scenario = Scenario::example("restart").unwrap();
    for algorithm in [ElectionStabilizing, ElectionTerminating] {
        assert_eq!(algorithm.refusal(&scenario, scenario.connectivity().unwrap()).unwrap().remedies, []);
    }
    let warnings =
        start(&Scenario::example("false-memory").unwrap(), ElectionStabilizing).unwrap().warnings();
    assert!(matches!(&warnings[0], Warning::NoRecovery { remedies, .. } if remedies.is_empty()));
}
