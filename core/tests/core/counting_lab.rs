//! The files of the authors' Counting Lab.

use crate::checks::report;
use crate::networks::{seeded, strongly_connected};
use history_trees_core::internal::{Comparison, Example, VistaEquality, counting_lab};
use history_trees_core::{Algorithm, Resumable, Scenario};
use proptest::prelude::*;

const TRIANGLE: &str = include_str!("../fixtures/counting-lab.json");

#[test]
fn a_file_opens_with_outdegrees_and_the_optimal_test_even_when_wrapped() {
    let scenario = Scenario::read(TRIANGLE.as_bytes()).unwrap();
    assert!(scenario.outdegree_aware && scenario.input(2).leader && scenario.title == "A one-way triangle");
    assert_eq!(scenario.rounds()[0].arcs_between(0, 1), 2);
    let run = report(&scenario, None, None).unwrap();
    assert_eq!((run.algorithm.as_str(), run.outputs[0].decided_at), ("multiset-optimal", Some(5)));
    let wrapped =
        format!(r#"{{"schema_version": 1, "scenario": {TRIANGLE}, "snapshots": [{{"agents": []}}]}}"#);
    assert_eq!(Scenario::read(wrapped.as_bytes()), Ok(scenario));
}

#[test]
fn a_bad_file_is_refused_with_its_line() {
    for (good, bad, refusal) in [
        (
            "\"2\"",
            "\"1000001\"",
            "line 11: round 1: edge 1: multiplicity: over the limit of 1,000,000 parallel links",
        ),
        ("\"2\"", "\"123456789012345678901234567890\"", "over the limit of 1,000,000 parallel links"),
        ("\"2\"", "\"0\"", "at least 1"),
        ("\"2\"", "\"-1\"", "expected a whole number in quotes"),
        ("\"target\": 1", "\"target\": 3", "line 11: round 1: edge 1: target: there is no agent 3"),
        ("[2]", "[2, 2]", "line 5: leaders: agent 2 is listed twice"),
        ("\"n\": 3", "\"n\": 4096", "line 4: n: over the limit of 2,000 agents"),
        ("\"n\": 3,", "", "the key \"n\" is missing"),
        ("version\": 1", "version\": 2", "this release reads version 1, not 2"),
    ] {
        let error = Scenario::read(TRIANGLE.replacen(good, bad, 1).as_bytes()).unwrap_err().to_string();
        assert!(error.contains(refusal), "{error}");
    }
}

#[test]
fn writing_says_what_is_lost() {
    let (text, warnings) = counting_lab::write(&Scenario::example("never-connected").unwrap()).unwrap();
    assert_eq!(Scenario::read(text.as_bytes()).unwrap().last_round(), Some(9));
    assert!(warnings[0].contains("round 1 is not") && warnings[1].contains("ends after round 9"));
    let (_, warnings) = counting_lab::write(&Scenario::example("path,inputs=2,leaders=0").unwrap()).unwrap();
    assert!(warnings[0].contains("no place for inputs") && warnings[1].contains("needs a leader"));
}

#[test]
fn writing_warns_of_each_size_that_counting_lab_refuses() {
    let empty_rounds = vec!["{}"; 10_001].join(",");
    for (scenario, warning) in [
        (Scenario::example("star,n=129"), "at most 128 agents"),
        (Scenario::example("complete,n=230"), "at most 50,000 one-way edges in a round"),
        (
            Scenario::read(format!(r#"{{"agents": [{{}}], "rounds": [{empty_rounds}]}}"#).as_bytes()),
            "at most 10,000 rounds",
        ),
        (Scenario::read(br#"{"agents": [{}], "rounds": []}"#), "at least one round"),
    ] {
        let warnings = counting_lab::write(&scenario.unwrap()).unwrap().1.join(" ");
        assert!(warnings.contains(warning), "{warnings}");
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn what_is_written_opens_as_the_same_network(scenario in strongly_connected()) {
        let opened = Scenario::read(counting_lab::write(&scenario).unwrap().0.as_bytes()).unwrap();
        prop_assert_eq!((opened.leaders(), opened.network()), (scenario.leaders(), scenario.network()));
    }
}

#[test]
#[ignore = "needs SAMPLES"]
fn the_authors_pair_has_the_published_rounds_and_the_vistas_of_our_family() {
    let sample = |name: &str| {
        let path = format!("{}/networks/{name}.json", std::env::var("SAMPLES").unwrap());
        Scenario::read(&std::fs::read(path).unwrap()).unwrap()
    };
    let compare = |a: &Scenario, agent_a, b: &Scenario, agent_b| {
        let mut comparison = Comparison::new((&a.tree(), agent_a), (&b.tree(), agent_b));
        comparison.finish().unwrap()
    };
    let pair = ["several-leaders-n5-l2", "several-leaders-n6-l2"].map(sample);
    assert!(matches!(compare(&pair[0], 1, &pair[1], 1), VistaEquality::Until { round: 8, .. }));
    for (side, (theirs, round)) in pair.iter().zip([8, 10]).enumerate() {
        assert!(
            report(theirs, None, None).unwrap().outputs.iter().all(|agent| agent.counted_at == Some(round))
        );
        let ours = Example::named("lower-bound-several-leaders").unwrap().with("side", side + 1).unwrap();
        assert!(!matches!(compare(theirs, 1, &ours.build().unwrap(), 0), VistaEquality::Until { .. }));
    }
    let many = report(&sample("many-stories"), Some(Algorithm::MultisetEarly), None).unwrap();
    assert!(many.warnings.is_empty() && many.outputs.iter().all(|agent| agent.correct_from.is_some()));
}
