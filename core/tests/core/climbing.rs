//! Random networks are too easy, so these tests climb towards hard ones.

use crate::checks::report;
use history_trees_core::internal::connectivity::disconnectivity;
use history_trees_core::{
    Algorithm, Function, NaiveRule, Output, OwnAlgorithm, Rational, Search, SearchReport, SearchVerdict,
    listings,
};

/// `PROPTEST_CASES` can ask for more tries, but never for fewer. A plain run must confirm what is found.
fn hardest(algorithm: Algorithm, agents: usize, leaders: usize, tries: usize) -> SearchReport {
    let tries = std::env::var("PROPTEST_CASES").map_or(tries, |cases| tries.max(cases.parse().unwrap()));
    let found = Search::new(agents).leaders(leaders).tries(tries).run(algorithm).unwrap();
    println!("{algorithm}: {}", found.scenario.to_json());
    let run = report(&found.scenario, Some(algorithm), None).unwrap();
    let right_from = run.outputs.iter().try_fold(0, |latest, agent| Some(agent.correct_from?.max(latest)));
    assert_eq!((right_from, run.bound), (found.rounds, found.bound));
    assert_eq!(
        (run.agents, run.leaders, disconnectivity(found.scenario.network())),
        (agents, leaders, Some(1))
    );
    assert_eq!(run.missed.is_none(), found.verdict == SearchVerdict::Slowest);
    found
}

#[test]
fn from_nothing_it_finds_the_flaw_of_the_printed_listing_and_stops() {
    for agents in 4..=6 {
        let found = hardest(Algorithm::MultisetTerminatingAsPrinted, agents, 1, 40_000);
        assert_eq!(found.verdict, SearchVerdict::Late);
        assert!(found.tries < 40_000 && found.scenario.stored_rounds() <= 2 * agents - 2);
    }
}

#[test]
fn the_repaired_listing_reaches_the_papers_worst_case_and_no_more() {
    for agents in 3..=5 {
        let found = hardest(Algorithm::MultisetTerminating, agents, 1, 8000);
        assert_eq!((found.verdict, found.rounds), (SearchVerdict::Slowest, Some(3 * agents - 3)));
    }
}

#[test]
fn it_finds_no_miss_in_any_other_algorithm() {
    for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.repaired_by().is_none()) {
        let settings = if algorithm.is_congested() {
            [(3, 1), (4, 1), (5, 1)]
        } else if algorithm.counts() {
            [(5, 1), (5, 2), (4, 3)]
        } else {
            [(4, 0), (5, 0), (5, 2)]
        };
        for (agents, leaders) in settings {
            let found = hardest(
                algorithm,
                agents,
                leaders,
                if algorithm.recovers() || algorithm.approximates() || algorithm.is_congested() {
                    200
                } else {
                    1000
                },
            );
            // A climb that got nowhere would prove nothing.
            assert!(found.verdict == SearchVerdict::Slowest && found.rounds >= Some(agents), "{algorithm}");
        }
    }
}

#[test]
fn with_disconnected_rounds_it_comes_near_the_bound_and_keeps_to_its_tau() {
    for algorithm in
        [Algorithm::FrequencyStabilizing, Algorithm::MultisetTerminating, Algorithm::MultisetEarly]
    {
        let found = Search::new(4).tau(3).tries(1500).run(algorithm).unwrap();
        assert_eq!(
            (found.verdict, found.scenario.connectivity().unwrap().tau),
            (SearchVerdict::Slowest, Some(3))
        );
        assert!(found.rounds.unwrap() as u64 + 6 >= found.bound.unwrap(), "{algorithm}: {found:?}");
    }
}

#[test]
fn with_sleep_it_passes_the_bound_of_agents_that_have_a_clock() {
    let found =
        Search::new(3).leaders(0).tau(3).sleep(true).tries(4000).run(Algorithm::FrequencySleeping).unwrap();
    assert!(found.verdict == SearchVerdict::Slowest && found.rounds > Some(12), "{found:?}");
    assert_eq!(found.scenario.connectivity().unwrap().tau, Some(3));

    let error = |search: Search, algorithm| search.run(algorithm).unwrap_err().to_string();
    assert!(error(Search::new(3).sleep(true), Algorithm::MultisetEarly).contains("needs a clock"));
    assert!(error(Search::new(3).sleep(true).tau(1), Algorithm::MultisetSleeping).contains("at least 2"));
    assert!(error(Search::new(3).tau(2), Algorithm::CountCongested).contains("every round"));
}

#[test]
fn the_result_depends_only_on_the_seed_and_the_tries() {
    let run = |seed| Search::new(5).seed(seed).tries(301).run(Algorithm::MultisetTerminating).unwrap();
    assert_eq!((run(7), run(7).tries), (run(7), 301));
    assert_ne!(run(7).scenario, run(8).scenario);
}

#[test]
fn it_returns_the_network_that_fools_an_algorithm_of_ones_own() {
    let naive = NaiveRule::FirstCount.algorithm();
    let found = Search::new(5).run_own(&naive).unwrap();
    assert_eq!((found.verdict, found.rounds), (SearchVerdict::Wrong, None));
    assert_eq!(naive.report(&found.scenario, None).unwrap().missed.as_deref(), Some("wrong"));

    // With equal inputs, this would be right.
    let own_input = OwnAlgorithm::of_vista(Function::Maximum, |vista, _| {
        Output::Final(vista.input(vista.bottom()).value.clone().into())
    });
    assert_eq!(Search::new(3).run_own(&own_input).unwrap().verdict, SearchVerdict::Wrong);
    let silent = OwnAlgorithm::of_vista(Function::Count, |_, _| Output::Unknown);
    let found = Search::new(3).run_own(&silent).unwrap();
    assert_eq!((found.verdict, found.is_undecided()), (SearchVerdict::Late, true));
    assert!(!Search::new(3).run_own(&silent.bound(|n| n)).unwrap().is_undecided());
}

#[test]
fn a_maximum_that_starts_from_zero_is_caught() {
    for (first, verdict) in [(Some(0.into()), SearchVerdict::Late), (None, SearchVerdict::Slowest)] {
        let maximum = OwnAlgorithm::of_vista(Function::Maximum, |vista, _| {
            let heard = vista.nodes(0).map(|node| vista.input(node).value.clone());
            Output::Estimate(heard.chain(first.clone()).max().unwrap().into())
        });
        assert_eq!(Search::new(4).tries(20).run_own(&maximum.bound(|n| n)).unwrap().verdict, verdict);
    }
}

#[test]
fn the_smallest_searches_work_and_impossible_ones_are_refused() {
    for (agents, leaders, tries) in [(1, 1, 1), (1, 1, 200), (2, 2, 200)] {
        assert_eq!(
            hardest(Algorithm::MultisetTerminating, agents, leaders, tries).verdict,
            SearchVerdict::Slowest
        );
    }
    let refusal = |search: Search| search.run(Algorithm::MultisetTerminating).unwrap_err().to_string();
    assert!(refusal(Search::new(0)).contains("at least one agent"));
    assert!(refusal(Search::new(3).tries(0)).contains("one try"));
    assert!(refusal(Search::new(3).leaders(4)).contains("4 leaders do not fit in 3 agents"));
    assert!(refusal(Search::new(3).leaders(0)).contains("needs a leader"));
    assert!(refusal(Search::new(usize::MAX)).contains("over the limit of 24 agents"));
}

/// Commits to a count once it has stood for `factor` times that many rounds.
fn waiting(factor: u64) -> OwnAlgorithm<'static> {
    let (mut last, mut stood) = (None, 0);
    OwnAlgorithm::of_vista(Function::Count, move |vista, _| {
        let counts = listings::equations(vista).and_then(|system| system.ratios(vista).with_leaders(1));
        let count = counts.map(|counts| counts.total());
        stood = if count == last { stood + 1 } else { 0 };
        last.clone_from(&count);
        match count {
            Some(count) if count <= Rational::new(stood.into(), factor.into()) => Output::Final(count.into()),
            Some(count) => Output::Estimate(count.into()),
            None => Output::Unknown,
        }
    })
}

#[test]
fn a_small_search_fools_rules_that_wait_long_but_not_a_sound_one() {
    for factor in 1..=3 {
        let found = Search::new(4).tries(100).run_own(&waiting(factor)).unwrap();
        assert_eq!(found.verdict, SearchVerdict::Wrong, "{factor}");
        assert_eq!(waiting(factor).report(&found.scenario, None).unwrap().missed.as_deref(), Some("wrong"));
    }
    for leaders in 1..=2 {
        let sound = OwnAlgorithm::of_vista(Function::Count, move |vista, _| {
            listings::count(vista, leaders).map_or(Output::Unknown, |n| Output::Final(n.into()))
        });
        let found = Search::new(4).leaders(leaders as usize).tries(30).run_own(&sound).unwrap();
        assert_eq!((found.verdict, found.scenario.agent_count()), (SearchVerdict::Slowest, 4));
    }
}

#[test]
fn without_a_leader_a_long_ring_fools_a_fixed_wait() {
    let after_twelve = OwnAlgorithm::of_vista(Function::Maximum, |vista, _| {
        let largest = vista.nodes(0).map(|node| vista.input(node).value.clone()).max().unwrap();
        if vista.height() == 12 { Output::Final(largest.into()) } else { Output::Unknown }
    });
    let found = Search::new(3).leaders(0).tries(20).run_own(&after_twelve).unwrap();
    assert_eq!(found.verdict, SearchVerdict::Wrong);
}
