//! Random networks are too easy, so these tests climb towards slow ones.

use history_trees_core::Algorithm;
use history_trees_core::internal::search::{Climb, Score, Setting, score};

/// The hardest of so many networks, or the first counterexample. `PROPTEST_CASES` asks for another number.
fn hardest(algorithm: Algorithm, agents: usize, leaders: usize, tries: usize) -> Score {
    let tries = std::env::var("PROPTEST_CASES").map_or(tries, |cases| cases.parse().unwrap());
    let mut climb = Climb::new(Setting { agents, leaders, one_way: algorithm.is_directed() }, 1);
    for _ in 0..tries {
        let score = climb.step(|scenario| score(scenario, algorithm)).unwrap();
        if !matches!(score, Score::RightFrom(_)) {
            println!("{algorithm} fails on {}", climb.best().unwrap().1.to_json());
            break;
        }
    }
    climb.best().unwrap().0
}

#[test]
fn from_nothing_it_finds_the_flaw_of_the_printed_listing() {
    assert_eq!(hardest(Algorithm::MultisetTerminatingAsPrinted, 4, 1, 15_000), Score::Late);
}

#[test]
fn the_repaired_listing_reaches_the_papers_worst_case_and_no_more() {
    assert_eq!(hardest(Algorithm::MultisetTerminating, 4, 1, 15_000), Score::RightFrom(9));
}

#[test]
fn it_finds_no_miss_in_any_other_algorithm() {
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.description().repaired_by.is_none())
    {
        let settings = if algorithm.counts() { [(5, 1), (5, 2), (4, 3)] } else { [(4, 0), (5, 0), (5, 2)] };
        for (agents, leaders) in settings {
            let hardest = hardest(algorithm, agents, leaders, 1000);
            // A climb that got nowhere would prove nothing.
            assert!(
                matches!(hardest, Score::RightFrom(round) if round >= agents),
                "{algorithm}: {hardest:?}"
            );
        }
    }
}
