//! Networks saved by the authors' simulator. They are not ours to ship, so these tests run only with
//! `--ignored`, and `SAMPLES` naming the folder that holds `networks/`.

use crate::checks::report;
use crate::figures::each;
use history_trees_core::{Algorithm, Report, Scenario};

fn open(name: &str) -> Scenario {
    let folder = std::env::var("SAMPLES").expect("SAMPLES names a folder");
    Scenario::read(&std::fs::read(format!("{folder}/networks/{name}.txt")).unwrap()).unwrap()
}

fn run(name: &str, algorithm: Algorithm) -> Report {
    report(&open(name), Some(algorithm), None).unwrap()
}

fn assert_counted(name: &str, rounds: usize, right_from: &[usize]) {
    let n = right_from.len();
    let stabilizing = run(name, Algorithm::MultisetStabilizing);
    assert_eq!(stabilizing.level_sizes, (0..=rounds).map(|level| n.min(level + 2)).collect::<Vec<_>>());
    assert_eq!(each(&stabilizing, |output| output.correct_from), right_from);
    let terminating = run(name, Algorithm::MultisetTerminating);
    assert_eq!(each(&terminating, |output| output.counted_at), vec![rounds; n]);
    assert_eq!(each(&terminating, |output| output.correct_from), vec![rounds; n]);
    assert!(terminating.warnings.is_empty());
}

#[test]
#[ignore = "needs SAMPLES"]
fn the_lower_bound_is_counted_in_round_17() {
    assert_counted("LowerBound2n", 17, &[16, 15, 14, 13, 12, 13, 14, 15, 16]);
}

#[test]
#[ignore = "needs SAMPLES"]
fn the_worst_case_is_counted_in_round_27() {
    assert_counted("TerminatingWorstCase", 27, &[18, 17, 16, 15, 14, 14, 15, 16, 17, 18]);
}

#[test]
#[ignore = "needs SAMPLES"]
fn boldi_and_vignas_network_has_two_classes() {
    let report = run("BoldiVigna", Algorithm::FrequencyStabilizing);
    assert_eq!((report.agents, report.leaders), (15, 0));
    assert_eq!(report.level_sizes, [1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]);
}

#[test]
#[ignore = "needs SAMPLES"]
fn one_way_links_mislead_the_leader_and_are_warned_of() {
    let report = run("LeaderViewStableFoLongTime", Algorithm::MultisetTerminating);
    assert_eq!(
        report.level_sizes,
        [3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 17, 17, 17, 17, 17, 17]
    );
    assert_eq!((report.outputs[0].counted_at, report.outputs[0].correct_from), (Some(11), None));
    assert!(report.warnings[0].starts_with("One-way links void the guarantee"));
}
