//! Exact bounds, and searches over simple graphs.

use crate::checks::report;
use crate::networks::{seeded, symmetric};
use crate::own_vista::OwnVista;
use history_trees_core::{
    Algorithm, Bounds, ErrorKind, ExactBound, Round, Scenario, Search, TwinSearch, TwinVerdict,
};
use proptest::prelude::*;

fn vista(scenario: &Scenario, agent: usize, round: usize) -> OwnVista {
    let mut tree = scenario.tree();
    tree.grow_to(round).unwrap();
    OwnVista::copy_of(&tree.vista(tree.node_of(agent, round)))
}

fn is_simple(scenario: &Scenario) -> bool {
    scenario.rounds().iter().all(|round| round.is_simple())
}

fn is_connected(scenario: &Scenario) -> bool {
    scenario.connectivity().unwrap().tau == Some(1)
}

fn assert_proved(bound: &ExactBound, bounds: Bounds) {
    assert_eq!(bound.witness.is_none(), bound.round == 0);
    let Some(witness) = &bound.witness else { return };
    let ([first, second], [a, b], round) = (&witness.scenarios, witness.agents, bound.round - 1);
    assert!(first.agent_count() != second.agent_count() && vista(first, a, round) == vista(second, b, round));
    for scenario in [first, second] {
        assert!(
            is_connected(scenario)
                && scenario.leaders() == bounds.leaders
                && (is_simple(scenario) || !bounds.simple)
        );
    }
}

fn stops(agents: usize, simple: bool) -> Vec<usize> {
    let stop = |leaders: usize| {
        let bounds = Bounds::new(agents).leaders(leaders).simple(simple);
        let report = bounds.run().unwrap();
        assert_proved(&report.stop, bounds);
        assert_proved(&report.stabilize, bounds);
        report.stop.round
    };
    (1..=agents).map(stop).collect()
}

#[test]
fn the_table_of_small_networks() {
    let multigraphs: [&[usize]; 6] =
        [&[1], &[3, 2], &[5, 4, 3], &[7, 6, 5, 4], &[9, 8, 7, 7, 5], &[11, 10, 9, 9, 8, 6]];
    let simple: [&[usize]; 5] = [&[1], &[2, 2], &[4, 3, 3], &[6, 5, 4, 4], &[8, 7, 6, 6, 5]];
    for (table, is_simple) in [(&multigraphs[..], false), (&simple, true)] {
        for row in table {
            assert_eq!(&stops(row.len(), is_simple), row);
        }
    }
}

#[test]
fn the_formula_holds_for_nine_agents_and_fails_for_eleven_with_nine_leaders() {
    let formula = |n: usize, leaders: usize| 2 * n - 2 * leaders / 3 - 1;
    assert_eq!(stops(9, false)[..8], (1..9).map(|leaders| formula(9, leaders)).collect::<Vec<_>>());

    let bounds = Bounds::new(11).leaders(9);
    let stop = bounds.run().unwrap().stop;
    assert_proved(&stop, bounds);
    assert_eq!((stop.round, formula(11, 9)), (16, 15));
    // The early rule is never wrong, so it must wait that long too.
    let witness = stop.witness.unwrap();
    let outputs = report(&witness.scenarios[0], Some(Algorithm::MultisetEarly), None).unwrap().outputs;
    assert!(outputs[witness.agents[0]].counted_at >= Some(16));
}

#[test]
fn a_witness_has_no_link_to_spare() {
    let stop = Bounds::new(5).leaders(4).run().unwrap().stop;
    let (witness, round) = (stop.witness.unwrap(), stop.round - 1);
    for (scenario, &agent) in witness.scenarios.iter().zip(&witness.agents) {
        for index in 0..scenario.stored_rounds() {
            for &dropped in scenario.rounds()[index].links() {
                let less_one = |mut link: history_trees_core::Link| {
                    link.multiplicity -= u32::from(link == dropped);
                    Some(link)
                };
                let fewer: Round = scenario.rounds()[index].filter_map(less_one);
                let mut thinner = scenario.clone();
                let mut rounds = scenario.rounds().to_vec();
                rounds[index] = fewer.into();
                thinner.set_rounds(rounds, scenario.repeat()).unwrap();
                assert!(
                    !is_connected(&thinner) || vista(&thinner, agent, round) != vista(scenario, agent, round)
                );
            }
        }
    }
}

#[test]
fn without_a_larger_network_to_fear_an_agent_may_stop_sooner() {
    assert_eq!([5, 6, 9].map(|most| Bounds::new(5).max_agents(most).run().unwrap().stop.round), [7, 9, 9]);
    assert_eq!(Bounds::new(3).leaders(3).max_agents(3).run().unwrap().stop.round, 0);
}

#[test]
fn what_is_out_of_reach_or_makes_no_sense_is_refused() {
    let kind = |bounds: Bounds| bounds.start().err().unwrap().kind();
    assert_eq!(
        [Bounds::new(40), Bounds::new(6).simple(true), Bounds::new(usize::MAX)].map(kind),
        [ErrorKind::Limit; 3]
    );
    assert_eq!(kind(Bounds::new(4).leaders(0)), ErrorKind::Unsuitable);
    assert_eq!(
        [Bounds::new(0), Bounds::new(3).leaders(4), Bounds::new(3).max_agents(2)].map(kind),
        [ErrorKind::BadInput; 3]
    );
}

#[test]
fn the_search_for_simple_twins_finds_those_of_the_exact_bounds_and_no_later_ones() {
    for leaders in 1..=3 {
        let stop = Bounds::new(4).leaders(leaders).simple(true).run().unwrap().stop;
        let witness = stop.witness.unwrap();
        let verdict = |round| {
            TwinSearch::new(&witness.scenarios[0], witness.agents[0], round, Some(5))
                .unwrap()
                .simple()
                .finish()
                .unwrap()
                .verdict
        };
        assert!(matches!(verdict(stop.round - 1), TwinVerdict::Twin(twin) if is_simple(&twin.scenario)));
        assert_eq!(verdict(stop.round), TwinVerdict::None);
    }
}

#[test]
fn a_search_for_hard_networks_can_keep_to_simple_graphs() {
    let found = Search::new(5).simple(true).tries(1500).run(Algorithm::MultisetTerminating).unwrap();
    assert!(is_simple(&found.scenario) && found.rounds >= Some(10));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_simple_twin_is_simple_and_a_twin(scenario in symmetric(), round in 0..6usize) {
        let Ok(search) = TwinSearch::new(&scenario, 0, round, Some(9)) else { return Ok(()) };
        if let TwinVerdict::Twin(twin) = search.simple().finish().unwrap().verdict {
            prop_assert!(is_simple(&twin.scenario) && is_connected(&twin.scenario));
            prop_assert_eq!(twin.scenario.leaders(), scenario.leaders());
            prop_assert_ne!(twin.scenario.agent_count(), scenario.agent_count());
            prop_assert_eq!(vista(&twin.scenario, twin.agent, round), vista(&scenario, 0, round));
        }
    }
}
