//! Warnings, refusals and the length of a run.

use crate::checks::report;
use crate::networks::{broken, seeded};
use crate::start;
use history_trees_core::{Algorithm, Ending, Error, Remedy, Report, RunOptions, Scenario};
use proptest::prelude::*;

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

fn refusal(scenario: &str, algorithm: Algorithm) -> String {
    let scenario = Scenario::example(scenario).or_else(|_| Scenario::read(scenario.as_bytes())).unwrap();
    report(&scenario, Some(algorithm), None).unwrap_err().to_string()
}

#[test]
fn a_refusal_says_what_is_missing_and_suggests_only_what_applies() {
    use Algorithm::*;
    let scenario = |rest: &str| format!(r#"{{"agents": [{{"leader": true}}, {{}}, {{}}], {rest}}}"#);
    let ring = r#""rounds": [{"arcs": [[0, 1], [1, 2], [2, 0]]}], "repeat": 1"#;
    for (scenario, algorithm, words) in [
        (
            "cycle,leaders=0".to_owned(),
            MultisetStabilizing,
            "there is none; frequency-stabilizing does apply",
        ),
        (
            scenario(APART),
            MultisetTerminating,
            "is disconnected (from round 1 on, nothing leads from p1 to p3), so it has no finite τ; no algorithm \
             has a guarantee here, but multiset-stabilizing runs without one",
        ),
        (
            scenario(ring),
            MultisetDirected,
            r#"is off; with "outdegree_aware": true, multiset-directed does apply"#,
        ),
        (scenario(APART), FrequencyDirected, "needs outdegree awareness, which is off"),
        (
            scenario(&format!(r#"{ALTERNATING}, "knowledge": {{"leaders": 0}}"#)),
            MultisetTerminating,
            "told ℓ = 0, although the network has 1 leader; frequency-stabilizing does apply",
        ),
        (
            scenario(r#""rounds": [{"links": [[0, 1], [1, 2]]}]"#),
            FrequencyTerminatingDiameter,
            r#"no finite d; repeat its last round ("repeat": 1, or --repeat-last); frequency-stabilizing does apply"#,
        ),
    ] {
        let refusal = refusal(&scenario, algorithm);
        assert!(refusal.ends_with(words), "{refusal}");
    }
}

#[test]
fn with_no_algorithm_named_a_disconnected_network_runs_and_is_called_so() {
    let text = format!(r#"{{"agents": [{{"leader": true}}, {{}}, {{}}], {APART}}}"#);
    let report = report(&Scenario::read(text.as_bytes()).unwrap(), None, None).unwrap();
    assert_eq!(report.algorithm, "multiset-stabilizing");
    assert!(report.warnings[0].contains("It is disconnected: from round 1 on, nothing leads from p1 to p3."));
}

#[test]
fn a_network_that_ends_too_soon_says_so_and_offers_the_repeats_that_connect() {
    let path = r#"{"links": [[0, 1], [1, 2]]}"#;
    for (rounds, algorithm, words) in [
        (
            format!("{path}, {path}"),
            Algorithm::MultisetTerminating,
            r#"before any agent has the answer. To go on, repeat its last round ("repeat": 1, or --repeat-last), or repeat all its rounds ("repeat": 2, or --loop)."#,
        ),
        (
            format!("{path}, {{}}"),
            Algorithm::MultisetTerminating,
            r#"the answer. To go on, repeat all its rounds ("repeat": 2, or --loop)."#,
        ),
        (
            format!("{path}, {path}, {path}"),
            Algorithm::MultisetStabilizing,
            "before 2 of the 3 agents have the answer.",
        ),
    ] {
        let warnings = run(&format!(r#""rounds": [{rounds}]"#), algorithm, None).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{warnings:?}");
    }
}

#[test]
fn rounds_that_repeat_without_splitting_anyone_do_not_count_towards_the_size_of_a_run() {
    let report = report(&Scenario::example("star,n=2000").unwrap(), None, None).unwrap();
    assert_eq!((report.rounds, report.outputs[1999].correct_from), (3999, Some(3999)));
}

#[test]
fn a_run_that_is_sure_to_pass_a_limit_is_refused_before_it_starts() {
    let mut long = Scenario::example("star,n=2000").unwrap();
    long.set_rounds(vec![long.rounds()[0].clone(); 2500], 1).unwrap();
    long.spread(2).unwrap();
    let refusal = start(&long, Algorithm::MultisetTerminating).err().unwrap();
    assert!(
        refusal.kind() == history_trees_core::ErrorKind::Limit && refusal.to_string().contains("12,000,000"),
        "{refusal}"
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_suggested_algorithm_has_its_guarantee(scenario in broken(), algorithm in proptest::sample::select(Algorithm::ALL)) {
        let connectivity = scenario.connectivity().unwrap();
        let remedies = match algorithm.refusal(&scenario, connectivity) {
            Some(refusal) => refusal.remedies,
            None => {
                let run = start(&scenario, algorithm).unwrap();
                run.broken_assumptions().iter().flat_map(|warning| warning.remedies().to_vec()).collect()
            }
        };
        for remedy in remedies {
            let mut changed = scenario.clone();
            changed.outdegree_aware |= matches!(remedy, Remedy::UseWithOutdegrees(_));
            if let Some(suggested) = remedy.algorithm() {
                let report = report(&changed, Some(suggested), None).unwrap();
                // Push-sum converges, but promises no round.
                let applies = if suggested == Algorithm::MeanPushSum { report.warnings.is_empty() } else { report.bound.is_some() };
                prop_assert_eq!(applies, !matches!(remedy, Remedy::UseWithoutGuarantee(_)));
            }
        }
    }
}

#[test]
fn with_blocks_outputs_change_at_their_ends_and_level_sizes_stay_ordinary() {
    let report = run(ALTERNATING, Algorithm::MultisetTerminating, None).unwrap();
    assert_eq!((report.tau, report.bound, report.level_sizes.len()), (Some(2), Some(14), report.rounds + 1));
    assert!(report.outputs.iter().all(|output| output.decided_at.unwrap() % 2 == 0));
}

#[test]
fn a_run_says_why_it_ended() {
    let ending = |scenario: &Scenario, algorithm: Algorithm, rounds: Option<usize>| {
        RunOptions::new().rounds(rounds).start(scenario, algorithm).unwrap().finish().unwrap()
    };
    let path = Scenario::example("path,n=4,inputs=2").unwrap();
    assert_eq!(ending(&path, Algorithm::MultisetEarly, None), Ending::Settled);
    assert_eq!(ending(&path, Algorithm::MultisetEarly, Some(3)), Ending::Asked);
    assert_eq!(ending(&path, Algorithm::MeanMetropolis, None), Ending::AllRight);
    assert_eq!(ending(&path, Algorithm::FrequencySelfStabilizing, None), Ending::Bound);
    let finite = Scenario::builder(2).leader(0).round([(0, 1)]).build().unwrap();
    assert_eq!(ending(&finite, Algorithm::MultisetEarly, Some(9)), Ending::NetworkEnds { asked: Some(9) });
    // No round is connected by itself, so the vistas never freeze.
    let hopeless = Scenario::example("random-tree,n=40,tau=2,inputs=2").unwrap();
    assert_eq!(ending(&hopeless, Algorithm::FrequencyFiniteState, None), Ending::CutShort);
    assert_eq!(ending(&hopeless, Algorithm::FrequencyFiniteState, Some(180)), Ending::Asked);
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
