//! Warnings, refusals and the length of a run.

use history_trees_core::{Algorithm, Error, Report, Scenario, report};

fn run(rest: &str, algorithm: Algorithm, rounds: Option<usize>) -> Result<Report, Error> {
    let text = format!(r#"{{"agents": [{{"leader": true}}, {{}}, {{}}], {rest}}}"#);
    report(&Scenario::read(text.as_bytes()).unwrap(), Some(algorithm), rounds)
}

const ALTERNATING: &str = r#""rounds": [{"links": [[0, 1]]}, {"links": [[1, 2]]}], "repeat": 2"#;
const APART: &str = r#""rounds": [{"links": [[0, 1]]}], "repeat": 1"#;

#[test]
fn each_false_belief_is_named() {
    for (knowledge, algorithm, words) in [
        (r#""leaders": 2"#, Algorithm::MultisetStabilizing, "told ℓ = 2, but the network has 1 leader"),
        (
            r#""tau": 1"#,
            Algorithm::MultisetTerminating,
            "true τ is 2, so there is no guarantee. Round 1 is disconnected",
        ),
        (r#""max_agents": 2"#, Algorithm::FrequencyTerminating, "told N = 2, but the network has 3 agents"),
        (
            r#""diameter": 1"#,
            Algorithm::FrequencyTerminatingDiameter,
            "told d = 1, but the dynamic diameter is 3",
        ),
    ] {
        let scenario = format!(r#"{ALTERNATING}, "knowledge": {{{knowledge}}}"#);
        let report = run(&scenario, algorithm, None).unwrap();
        assert!(report.warnings.len() == 1 && report.warnings[0].contains(words), "{:?}", report.warnings);
        assert!(run(&scenario, Algorithm::FrequencyStabilizing, None).unwrap().warnings.is_empty());
    }
}

#[test]
fn a_network_that_never_connects_runs_to_round_100_with_a_warning() {
    let report = run(APART, Algorithm::MultisetStabilizing, None).unwrap();
    assert_eq!((report.tau, report.diameter, report.bound, report.rounds), (None, None, None, 100));
    assert!(report.warnings[0].contains("nothing leads from p1 to p3"));
}

#[test]
fn missing_knowledge_names_an_algorithm_that_applies() {
    let refusal = run(APART, Algorithm::MultisetTerminating, None).unwrap_err().to_string();
    assert!(refusal.ends_with("no finite τ; multiset-stabilizing does apply"));
    let leaderless = Scenario::example("cycle,leaders=0").unwrap();
    let refusal = report(&leaderless, Some(Algorithm::MultisetStabilizing), None).unwrap_err().to_string();
    assert!(refusal.ends_with("there is none; frequency-stabilizing does apply"));
}

#[test]
fn with_blocks_outputs_change_at_their_ends_and_level_sizes_stay_ordinary() {
    let report = run(ALTERNATING, Algorithm::MultisetTerminating, None).unwrap();
    assert_eq!((report.tau, report.bound, report.level_sizes.len()), (Some(2), Some(14), report.rounds + 1));
    assert!(report.outputs.iter().all(|output| output.decided_at.unwrap() % 2 == 0));
}

#[test]
fn a_finite_network_stops_at_its_end() {
    let report =
        run(r#""rounds": [{"links": [[0, 1], [1, 2]]}]"#, Algorithm::MultisetTerminating, Some(5)).unwrap();
    assert_eq!((report.rounds, report.tau, report.diameter), (1, Some(1), None));
    assert!(report.warnings[0].contains("ends after round 1"));
}

#[test]
fn a_hundred_thousand_rounds_run_and_more_than_the_limit_do_not() {
    let report = run(ALTERNATING, Algorithm::MultisetTerminating, Some(100_000)).unwrap();
    assert_eq!(report.level_sizes.len(), 100_001);
    let refusal = run(ALTERNATING, Algorithm::MultisetTerminating, Some(usize::MAX)).unwrap_err();
    assert_eq!(refusal.to_string(), "over the limit of 200,000 rounds");
}
