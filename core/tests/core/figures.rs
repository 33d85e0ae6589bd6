//! The numbers that the paper's families are known to give.

use crate::checks::{report, stand_alone};
use history_trees_core::{AgentReport, Algorithm, Report, RunOptions, Scenario};

pub fn run(example: &str, algorithm: Algorithm) -> Report {
    report(&Scenario::example(example).unwrap(), Some(algorithm), None).unwrap()
}

pub fn each(report: &Report, field: impl Fn(&AgentReport) -> Option<usize>) -> Vec<usize> {
    report.outputs.iter().map(|output| field(output).unwrap()).collect()
}

/// The last round in which the two examples' first agents have equal vistas.
fn equal_through(one: &str, other: &str) -> usize {
    let [one, other] = [one, other].map(|example| stand_alone(&Scenario::example(example).unwrap(), 1, 20));
    one.iter().zip(other).take_while(|(one, other)| one[0] == other[0]).count() - 1
}

/// The leader's stabilizing count in each round.
fn counts(example: &str, rounds: std::ops::RangeInclusive<usize>) -> Vec<String> {
    let scenario = Scenario::example(example).unwrap();
    let run = RunOptions::new()
        .rounds(None)
        .start(&scenario, Algorithm::MultisetStabilizing)
        .and_then(|mut run| run.finish().map(|_| run))
        .unwrap();
    let count = run.truth().of(history_trees_core::Function::Count).unwrap();
    rounds.map(|round| count.answer_of(&run.timelines()[0].belief(round)).unwrap().to_string()).collect()
}

#[test]
fn the_worst_case_is_counted_in_round_3n_minus_3() {
    for n in [4, 6, 10] {
        let report = run(&format!("worst-case,n={n}"), Algorithm::MultisetTerminating);
        assert_eq!(each(&report, |output| output.counted_at), vec![3 * n - 3; n]);
        assert_eq!((report.rounds, report.bound), (3 * n - 3, Some(3 * n as u64 - 2)));
    }
}

#[test]
fn the_worst_case_stabilizes_from_the_middle_outward() {
    let report = run("worst-case,n=6", Algorithm::MultisetStabilizing);
    assert_eq!(each(&report, |output| output.correct_from), [10, 9, 8, 8, 9, 10]);
}

#[test]
fn lower_bound_networks_look_alike_through_round_2m_minus_leaders_minus_4() {
    for leaders in 1..=3 {
        for m in leaders + 2..=9 {
            let [one, other] = [m, m + 1].map(|n| format!("lower-bound,n={n},leaders={leaders}"));
            assert_eq!(equal_through(&one, &other), 2 * m - leaders - 4);
        }
    }
}

#[test]
fn looped_paths_look_alike_through_round_2n_minus_2() {
    for n in 2..=8 {
        assert_eq!(
            equal_through(&format!("looped-path,n={n}"), &format!("looped-path,n={}", n + 1)),
            2 * n - 2
        );
    }
}

#[test]
fn hidden_agents_go_unseen_for_a_while() {
    assert_eq!(counts("hidden-agents,seen=4,hidden=3", 2..=4), ["5"; 3]);
    assert_eq!(run("hidden-agents", Algorithm::MultisetStabilizing).outputs[0].correct_from, Some(11));
    assert_eq!(counts("hidden-agents", 11..=11), ["8"]);
}

#[test]
fn the_patient_liar_holds_a_wrong_count_for_ten_rounds() {
    assert_eq!(counts("patient-liar,n=21", 3..=12), ["5"; 10]);
    assert_eq!(run("patient-liar,n=21", Algorithm::MultisetStabilizing).outputs[0].correct_from, Some(18));
}
