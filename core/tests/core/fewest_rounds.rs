//! `multiset-optimal` and `multiset-early`, against the truth, their descriptions and the paper's lower bounds.

use crate::checks::report;
use crate::literal_stopping::{self as literal, Weakness};
use crate::networks::{broken, seeded, strongly_connected, symmetric};
use history_trees_core::Algorithm::{MultisetEarly, MultisetOptimal, MultisetTerminating};
use history_trees_core::internal::connectivity::disconnectivity;
use history_trees_core::internal::{Comparison, Participant, VistaEquality};
use history_trees_core::{
    Algorithm, Function, Link, Output, OwnAlgorithm, Report, Resumable, Round, RunOptions, Scenario, Search,
    SearchVerdict, Step, Told, TwinVerdict, listings, steps::StoryStep, twin,
};
use proptest::prelude::*;

fn example(name: &str) -> Scenario {
    Scenario::example(name).unwrap()
}

fn run(scenario: &Scenario, algorithm: Algorithm) -> Report {
    report(scenario, Some(algorithm), None).unwrap()
}

fn on_every_vista(scenario: &Scenario, algorithm: Algorithm) -> Report {
    RunOptions::new().every_vista().start(scenario, algorithm).unwrap().report().unwrap()
}

fn decisions(report: &Report) -> Vec<usize> {
    report.outputs.iter().map(|agent| agent.decided_at.unwrap()).collect()
}

/// Networks that meet the assumptions, with a leader. One-way rounds are also spread over blocks.
fn with_leaders() -> impl Strategy<Value = Scenario> {
    let one_way = (strongly_connected(), 1..=2usize).prop_map(|(mut scenario, tau)| {
        scenario.spread(tau).unwrap();
        scenario
    });
    prop_oneof![symmetric(), one_way].prop_map(|mut scenario| {
        scenario.input_mut(0).leader |= scenario.leaders() == 0;
        scenario
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_test_counts_in_exactly_the_papers_round_and_the_early_rule_no_later(scenario in with_leaders()) {
        let (optimal, early) = (run(&scenario, MultisetOptimal), run(&scenario, MultisetEarly));
        let (n, leaders, tau) = (optimal.agents, optimal.leaders, optimal.tau.unwrap());
        let counts = if n == leaders { n } else if leaders == 1 { 2 * n - 1 } else { 2 * n - 2 };
        let decides = if n == leaders && scenario.multiset().entries().len() > 1 { 2 * n - 2 } else { counts };
        for (slow, quick) in optimal.outputs.iter().zip(&early.outputs) {
            prop_assert_eq!((slow.counted_at, slow.decided_at), (Some(tau * counts), Some(tau * decides)));
            prop_assert!(quick.counted_at.unwrap() <= tau * counts && quick.decided_at.unwrap() <= tau * decides);
            prop_assert_eq!((slow.correct_from, quick.correct_from), (slow.decided_at, quick.decided_at));
        }
        for (shared, algorithm) in [(optimal, MultisetOptimal), (early, MultisetEarly)] {
            prop_assert_eq!((shared.bound, &shared.warnings), (Some((tau * decides) as u64), &vec![]));
            prop_assert_eq!(shared, on_every_vista(&scenario, algorithm));
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn both_equal_their_descriptions_even_where_assumptions_are_broken(scenario in prop_oneof![broken(), with_leaders()]) {
        let leaders = scenario.knowledge.get(Told::Leaders).unwrap_or(scenario.leaders().max(1) as u64) as u32;
        let mut tree = scenario.tree().in_blocks(disconnectivity(scenario.network()).unwrap_or(1));
        tree.grow_to(2 * scenario.agent_count()).unwrap();
        let plain = |counted: listings::Counted| (counted.agents, counted.inputs);
        for node in (0..=tree.height()).flat_map(|level| tree.nodes(level)) {
            let vista = tree.vista(node);
            prop_assert_eq!(listings::optimal(&vista, leaders).map(plain), literal::optimal(&vista, leaders, Weakness::None));
            prop_assert_eq!(listings::early(&vista, leaders).map(plain), literal::early(&vista, leaders, Weakness::None));
        }
    }

    #[test]
    fn a_twin_is_ruled_out_by_proof_exactly_once_an_agent_has_counted(scenario in with_leaders()) {
        prop_assume!(disconnectivity(scenario.network()) == Some(1));
        let counted = run(&scenario, MultisetEarly).outputs[0].counted_at.unwrap();
        for round in counted - 1..counted + 4 {
            let proof = twin(&scenario, 0, round, Some(scenario.agent_count() + 1)).ok().and_then(|report| report.proof);
            prop_assert_eq!(proof.is_some(), round >= counted, "round {}", round);
        }
    }
}

#[test]
fn the_published_rounds() {
    for (name, early, optimal, listing_2) in [
        ("path,n=6", &[11, 10, 9, 9, 10, 11][..], 11, Some(11)),
        ("ring-and-fan", &[7, 7, 6, 7, 6, 7], 11, Some(11)),
        ("worst-case,n=6", &[10, 9, 8, 8, 9, 10], 11, Some(15)),
        ("hidden-agents", &[12, 9, 9, 10, 11, 10, 11, 12], 15, Some(18)),
        ("listing-3-flaw,leaders=2", &[7, 7, 6, 7, 8, 6], 10, Some(16)),
        ("one-way-count", &[9, 9, 9, 7, 8, 8], 11, None),
        ("patient-liar", &[18], 41, Some(42)),
        ("random-tree,n=40", &[13], 79, Some(49)),
        ("random-tree,n=100", &[14], 199, Some(112)),
        ("worst-case,n=12", &[22], 23, Some(33)),
    ] {
        let scenario = example(name);
        assert_eq!(&decisions(&run(&scenario, MultisetEarly))[..early.len()], early, "{name}");
        assert!(decisions(&run(&scenario, MultisetOptimal)).iter().all(|&round| round == optimal), "{name}");
        let old = run(&scenario, MultisetTerminating);
        assert_eq!(old.bound.and(old.outputs[0].counted_at), listing_2, "{name}");
    }
}

#[test]
fn looking_ahead_changes_no_round_on_long_or_symmetric_networks() {
    for name in [
        "path,n=40",
        "path,n=37,leaders=3",
        "cycle,n=40,leaders=8",
        "cycle,n=41",
        "grid,rows=2,columns=20",
        "grid,rows=6,columns=6,leaders=2",
        "worst-case,n=36",
        "lower-bound,n=36,leaders=4",
        "hidden-agents,seen=12,hidden=11",
        "patient-liar,n=25",
        "lower-bound-several-leaders,n=36,leaders=4,side=2",
    ] {
        assert_eq!(
            run(&example(name), MultisetEarly),
            on_every_vista(&example(name), MultisetEarly),
            "{name}"
        );
    }
}

fn test_of_step_5() -> Scenario {
    let first = [(0, 2), (1, 2), (1, 3), (1, 3), (1, 4), (1, 4)];
    Scenario::builder(5)
        .leader(0)
        .leader(1)
        .round(first)
        .round([(0, 2), (2, 3), (3, 4), (4, 1)])
        .repeat(1)
        .build()
        .unwrap()
}

#[test]
fn without_step_5_a_leader_would_count_3_of_5() {
    let mut tree = test_of_step_5().tree();
    tree.grow_to(4).unwrap();
    let vista = tree.vista(tree.node_of(0, 4));
    assert_eq!(literal::optimal(&vista, 2, Weakness::NoStep5).unwrap().0, 3);
    assert_eq!(listings::optimal(&vista, 2), None);
}

/// A rule as an algorithm of one's own. The first flat level's count gives the search something to climb by.
fn weakened(leaders: u32, weakness: Weakness) -> OwnAlgorithm<'static> {
    OwnAlgorithm::of_vista(Function::Count, move |vista, _| {
        let counted = literal::early(vista, leaders, weakness);
        let estimate = || literal::solve(vista, literal::first_flat(vista)?, leaders);
        match (counted, estimate()) {
            (Some((agents, _)), _) => Output::Final(agents.into()),
            (None, Some(sizes)) => Output::Estimate(literal::tally(vista, &sizes).total().into()),
            (None, None) => Output::Unknown,
        }
    })
}

#[test]
fn the_search_fools_each_weakened_rule() {
    for (weakness, agents, leaders) in [(Weakness::BranchesTooHigh, 5, 2), (Weakness::OneBranch, 5, 1)] {
        for one_way in [false, true] {
            let search = Search::new(agents).leaders(leaders).one_way(one_way).tries(4000);
            let found = search.run_own(&weakened(leaders as u32, weakness)).unwrap();
            assert_eq!(
                (found.verdict, found.scenario.outdegree_aware),
                (SearchVerdict::Wrong, one_way),
                "{weakness:?}"
            );
            for algorithm in [MultisetOptimal, MultisetEarly] {
                assert_eq!(on_every_vista(&found.scenario, algorithm).missed, None);
            }
        }
    }
}

#[test]
fn over_one_way_links_the_search_fools_listing_2_but_neither_new_rule() {
    let found = Search::new(4).one_way(true).tries(2000).run(MultisetTerminating).unwrap();
    assert!(found.verdict != SearchVerdict::Slowest && found.scenario.network().first_arc().is_some());
    for algorithm in [MultisetOptimal, MultisetEarly] {
        for (agents, leaders) in [(5, 1), (6, 2), (5, 3)] {
            let found =
                Search::new(agents).leaders(leaders).one_way(true).tries(1500).run(algorithm).unwrap();
            assert_eq!(found.verdict, SearchVerdict::Slowest);
            assert!(found.rounds > Some(agents));
        }
    }
}

fn first_difference(family: &str) -> usize {
    let [a, b] = [1, 2].map(|side| example(&format!("{family},side={side}")));
    assert!([&a, &b].iter().all(|side| disconnectivity(side.network()) == Some(1)));
    assert!(a.leaders() == b.leaders() && a.agent_count() < b.agent_count());
    let mut comparison = Comparison::new((&a.tree(), 0), (&b.tree(), 0));
    loop {
        match comparison.advance().unwrap() {
            Some(VistaEquality::Until { round, .. }) => return round,
            Some(other) => panic!("{family}: {other:?}"),
            None => {}
        }
    }
}

#[test]
fn the_lower_bound_pairs_agree_for_exactly_as_long_as_the_paper_says() {
    for n in 1..=12 {
        assert_eq!(first_difference(&format!("lower-bound-leaders-only,n={n}")), n);
        for leaders in 2..n {
            let family = format!("lower-bound-several-leaders,n={n},leaders={leaders}");
            assert_eq!(first_difference(&family), 2 * n - 2, "{family}");
            assert_eq!(example(&format!("{family},side=2")).agent_count(), n + leaders - 1);
            assert_eq!(decisions(&run(&example(&family), MultisetEarly))[0], 2 * n - 2);
        }
    }
}

/// `kinds` classes hear one hub after another, and all that they send goes to an agent that is heard late. So in
/// each of `hubs` levels any class could lose an agent, and the stories multiply.
fn many_stories(kinds: usize, hubs: usize) -> Scenario {
    let sink = kinds + hubs;
    let input = |agent: usize| {
        if agent < kinds {
            agent
        } else if agent < sink {
            1
        } else {
            9999
        }
    };
    let mut rounds = Vec::new();
    for hub in kinds..sink {
        let mut arcs = Vec::new();
        for agent in (0..kinds).chain(hub + 1..sink) {
            arcs.extend([Link::new(hub, agent, 1), Link::new(agent, sink, sink as u32 + 1)]);
        }
        arcs.extend((kinds..hub).map(|earlier| Link::new(earlier, sink, 1)));
        arcs.extend((kinds..=hub).map(|each| Link::new(sink, each, 1)));
        rounds.push(Round::new([], arcs));
    }
    rounds.push(Round::of_pairs((1..=sink).map(|agent| (usize::from(agent >= kinds), agent))));
    let agents = (0..=sink).map(|agent| Participant::new(agent == 0, input(agent) as u64)).collect();
    let mut scenario = Scenario::new(agents, rounds, 1);
    scenario.outdegree_aware = true;
    scenario
}

#[test]
fn too_many_stories_make_an_agent_wait_and_still_decide_rightly() {
    let scenario = many_stories(10, 9);
    let mut counting = RunOptions::new().rounds(10).start(&scenario, MultisetEarly).unwrap();
    counting.finish().unwrap();
    assert_eq!(counting.timelines()[0].counted_at(), None);
    let steps = counting.steps(0, 10).unwrap();
    assert!(steps.iter().any(|step| matches!(step, Step::Story(StoryStep::TooMany { .. }))));
    for scenario in [scenario, many_stories(20, 19)] {
        let report = run(&scenario, MultisetEarly);
        assert!(
            report.warnings.is_empty() && report.outputs.iter().all(|agent| agent.correct_from.is_some())
        );
    }
}

#[test]
fn one_way_links_need_outdegrees_and_older_algorithms_point_to_the_test() {
    let mut scenario = example("one-way-count");
    assert!(run(&scenario, MultisetTerminating).warnings[0].contains("But multiset-optimal, "));
    scenario.outdegree_aware = false;
    let unaware = run(&scenario, MultisetEarly);
    assert!(
        unaware.bound.is_none()
            && unaware.warnings[0].ends_with("With outdegree awareness, multiset-early allows them.")
    );
    let mut spread = example("path,tau=2");
    spread.outdegree_aware = true;
    assert!(
        run(&spread, Algorithm::MultisetDirected).warnings[0].ends_with("But multiset-optimal does apply.")
    );
}

#[test]
fn a_twin_of_any_size_is_ruled_out_at_once() {
    for (name, round, rule) in
        [("random-tree,n=100", 14, MultisetEarly), ("lower-bound,n=100", 199, MultisetOptimal)]
    {
        let report = twin(&example(name), 0, round, None).unwrap();
        assert_eq!((report.verdict, report.proof), (TwinVerdict::None, Some(rule)));
    }
    assert!(matches!(twin(&example("path,n=3"), 0, 3, None).unwrap().verdict, TwinVerdict::Twin(_)));
}
