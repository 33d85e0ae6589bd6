//! Counting over one-way links.

use crate::checks::report;
use crate::networks::{seeded, strongly_connected};
use history_trees_core::{Algorithm, Scenario};
use proptest::prelude::*;

#[test]
fn the_warning_about_one_way_links_offers_these_algorithms_and_they_state_their_needs() {
    let mut scenario = Scenario::example("one-way-count").unwrap();
    assert!(
        report(&scenario, Some(Algorithm::MultisetTerminating), None).unwrap().warnings[0]
            .contains("multiset-directed and frequency-directed")
    );
    scenario.outdegree_aware = false;
    assert!(
        report(&scenario, Some(Algorithm::MultisetDirected), None)
            .unwrap_err()
            .to_string()
            .contains("needs outdegree awareness")
    );
    let mut apart = Scenario::example("never-connected").unwrap();
    apart.outdegree_aware = true;
    let report = report(&apart, Some(Algorithm::FrequencyDirected), None).unwrap();
    assert!(
        report.bound.is_none() && report.warnings[0].contains("strongly connected. Round 1 is disconnected")
    );
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_agent_is_right_by_round_2n_minus_2(scenario in strongly_connected()) {
        let bound = 2 * scenario.agent_count() - 2;
        for algorithm in [Algorithm::FrequencyDirected, Algorithm::MultisetDirected].into_iter().take(1 + scenario.leaders()) {
            let report = report(&scenario, Some(algorithm), Some(bound + 5)).unwrap();
            prop_assert_eq!((report.bound, report.warnings.len()), (Some(bound as u64), 0));
            prop_assert!(report.outputs.iter().all(|output| output.correct_from.is_some_and(|round| round <= bound)));
        }
    }
}
