//! What runs when no algorithm is named, and what averaging says when it falls short.

use crate::checks::report;
use crate::networks::{seeded, strongly_connected, symmetric};
use history_trees_core::{Algorithm, RunOptions, Scenario, Warning};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_default_breaks_no_assumption(mut scenario in strongly_connected(), is_aware: bool) {
        scenario.outdegree_aware = is_aware;
        let report = report(&scenario, None, None).unwrap();
        prop_assert_eq!(&report.warnings, &[] as &[String]);
        prop_assert!(report.outputs.iter().all(|output| output.correct_from.is_some()));
    }

    #[test]
    fn nor_does_it_over_two_way_links(scenario in symmetric()) {
        prop_assert!(report(&scenario, None, None).unwrap().bound.is_some());
    }
}

#[test]
fn an_example_keeps_its_algorithm_in_its_file() {
    for (example, algorithm) in [("one-way-count", "multiset-directed"), ("election", "election-stabilizing")]
    {
        let scenario = Scenario::read(Scenario::example(example).unwrap().to_json().as_bytes()).unwrap();
        let report = report(&scenario, None, None).unwrap();
        assert_eq!((&*report.algorithm, report.warnings.len()), (algorithm, 0));
    }
}

#[test]
fn averaging_that_stops_short_names_the_cause() {
    let warnings = |example: &str, options: RunOptions| {
        let mut run = options.start(&Scenario::example(example).unwrap(), Algorithm::MeanPushSum).unwrap();
        run.finish().unwrap();
        run.warnings()
    };
    let exact = RunOptions::new().tolerance(0.0);
    assert!(matches!(warnings("path,n=4,inputs=3", exact.rounds(400))[..], [Warning::RoundingErrors { .. }]));
    // Here the error is about 10⁻¹², and still falling.
    assert!(matches!(warnings("path,n=4,inputs=3", exact.rounds(90))[..], [Warning::NotYetRight { .. }]));
    let far = warnings("path,n=1000,inputs=1000", RunOptions::new());
    assert!(matches!(far[..], [Warning::AveragingLimit { round: 1000, waiting: 1000 }]));
}

#[test]
fn estimates_are_decimals_however_small() {
    let file =
        r#"{"agents": [{"input": 1e-7}, {}, {}], "rounds": [{"links": [[0, 1], [1, 2]]}], "repeat": 1}"#;
    let report =
        report(&Scenario::read(file.as_bytes()).unwrap(), Some(Algorithm::MeanMetropolis), None).unwrap();
    let last = report.outputs[0].changes.last().unwrap().answer.clone().unwrap();
    assert!(last.starts_with("0.000000033333"), "{last}");
}
