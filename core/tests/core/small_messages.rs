//! `count-congested`, against the truth and the figures of `docs/theory/sleep-and-small-messages.md`.

use crate::networks::{broken, seeded, symmetric};
use crate::start;
use history_trees_core::steps::Content;
use history_trees_core::{
    Algorithm, Ending, ErrorKind, Fault, Lack, Memory, Remedy, Report, Round, Run, RunOptions, Scenario,
};
use proptest::prelude::*;

const CONGESTED: Algorithm = Algorithm::CountCongested;

fn finished(scenario: &Scenario) -> Run<'static> {
    let mut run = start(scenario, CONGESTED).unwrap();
    run.finish().unwrap();
    run
}

/// All have the right count, and halt together within the bound.
fn checked(scenario: &Scenario) -> Report {
    let report = finished(scenario).report().unwrap();
    assert!(report.warnings.is_empty() && report.rounds as u64 <= report.bound.unwrap(), "{report:?}");
    for output in &report.outputs {
        assert_eq!((output.decided_at, output.changes.len()), (Some(report.rounds), 1));
        assert_eq!(output.changes[0].exact, (report.agents as u64).into());
    }
    report
}

fn with_one_leader(mut scenario: Scenario) -> Scenario {
    for agent in 0..scenario.agent_count() {
        scenario.input_mut(agent).leader = agent == 0;
    }
    scenario
}

#[test]
fn paths_stars_and_the_lower_bound_take_the_known_rounds_and_bits() {
    let of = |family: &str| {
        (2..=8).map(|n| Scenario::example(&format!("{family},n={n}")).unwrap()).collect::<Vec<_>>()
    };
    let paths: Vec<Report> = of("path").iter().map(checked).collect();
    assert!(paths.iter().map(|path| path.rounds).eq([22, 106, 368, 579, 1659, 2270, 2977]));
    assert!(paths.iter().flat_map(|path| path.message_bits).eq([17, 27, 31, 31, 37, 37, 41]));
    assert!(paths.iter().flat_map(|path| path.bound).eq([25, 176, 769, 1269, 4015, 5618, 7491]));
    assert!(of("star").iter().map(|star| checked(star).rounds).eq([22, 37, 52, 67, 82, 97, 112]));

    let looped = |n: usize| {
        let mut scenario = Scenario::example(&format!("lower-bound,n={n}")).unwrap();
        let rounds: Vec<_> = (1..=2 * n).map(|round| scenario.round(round).unwrap().clone().into()).collect();
        scenario.set_rounds(rounds, 2 * n).unwrap();
        checked(&scenario).rounds
    };
    assert_eq!([3, 4, 5, 6, 7, 8].map(looped), [106, 368, 579, 1666, 2331, 2976]);
    assert_eq!(checked(&Scenario::builder(1).leader(0).round([]).repeat(1).build().unwrap()).rounds, 3);
}

#[test]
fn a_path_of_three_sends_the_known_messages() {
    use Content::{Begin, End, Error, Quiet, Reset};
    let run = finished(&Scenario::example("small-messages").unwrap());
    let [from_0, from_1] = [0, 1].map(|name| Content::Edge { name, heard: 1 - name, times: 1 });
    let sent = [1, 2, 3, 4, 5, 6, 7]
        .map(|round| [0, 1, 2].map(|agent| run.small_message(agent, round).unwrap().content));
    let expected = [
        [Begin { name: 0 }, Begin { name: 1 }, Begin { name: 1 }],
        [from_0, from_1, End],
        [from_0, Quiet, Quiet],
        [End, from_1, Error],
        [from_1, Error, Error],
        [Reset { rounds: 2 }, Error, Error],
        [Reset { rounds: 1 }, Reset { rounds: 1 }, Error],
    ];
    assert_eq!(sent, expected);
    let milestones =
        run.milestones().iter().map(|milestone| (milestone.round, milestone.epoch, milestone.level));
    assert!(milestones.eq([
        (0, 0, 0),
        (7, 1, 0),
        (20, 1, 1),
        (41, 1, 2),
        (62, 1, 3),
        (83, 1, 4),
        (104, 1, 5)
    ]));
    let names = [20, 41, 104].map(|round| [0, 1, 2].map(|agent| run.class_name(agent, round).unwrap()));
    assert_eq!(names, [[2, 3, 1], [5, 7, 4], [17, 19, 16]]);
    assert_eq!([0, 1, 2].map(|agent| run.timelines()[agent].counted_at()), [104, 105, 106].map(Some));
    assert_eq!((run.small_message(0, 0), run.small_message(0, 107)), (None, None));

    let tree = run.carried_vista(2, 61).unwrap();
    assert_eq!((tree.bottom.level(), tree.names.last()), (2, Some(&(tree.bottom, 5))));
}

#[test]
fn a_link_that_closes_a_cycle_is_never_reported() {
    let triangle =
        Scenario::builder(3).leader(0).round([(0, 1), (0, 1), (1, 2), (0, 2)]).repeat(1).build().unwrap();
    assert_eq!(checked(&triangle).rounds, 55);
    let run = finished(&triangle);
    let [first, second] = [1, 2].map(|level| run.milestones()[level].round);
    assert_eq!([0, 1, 2].map(|agent| run.class_name(agent, first).unwrap()), [2, 4, 3]);
    let accepted = run
        .agreement(0, second)
        .unwrap()
        .1
        .iter()
        .map(|edge| (edge.name, edge.heard, edge.times, edge.fresh));
    assert!(accepted.eq([(2, 3, 1, 5), (3, 2, 1, 6), (4, 2, 2, 7), (5, 4, 2, 8)]));
}

#[test]
fn a_missed_reset_is_noticed() {
    let path = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)];
    let early = (0..6).fold(Scenario::builder(6).leader(0), |builder, _| builder.round(path));
    let missed =
        early.round([(0, 1), (0, 2), (0, 3), (0, 4), (4, 5)]).round([(0, 5), (5, 1), (1, 2), (2, 3), (3, 4)]);
    assert_eq!(checked(&missed.round(path).repeat(1).build().unwrap()).rounds, 1657);
}

#[test]
fn a_run_that_must_pass_the_limit_on_rounds_is_refused_as_it_starts() {
    let refusal = |id: &str| start(&Scenario::example(id).unwrap(), CONGESTED).err();
    for id in ["path,n=33", "cycle,n=100", "worst-case,n=60", "star,n=151", "path,n=2000"] {
        assert_eq!(refusal(id).map(|error| error.kind()), Some(ErrorKind::Limit), "{id}");
    }
    assert_eq!((refusal("path,n=32"), refusal("star,n=150")), (None, None));
    // Its first rounds can still be had.
    let path = Scenario::example("path,n=40").unwrap();
    assert_eq!(RunOptions::new().rounds(50).start(&path, CONGESTED).unwrap().finish(), Ok(Ending::Asked));
}

#[test]
fn it_is_refused_without_exactly_one_leader_and_without_a_clock() {
    let refusal = |scenario: Scenario| {
        let refusal = CONGESTED.refusal(&scenario, scenario.connectivity().unwrap()).unwrap();
        (refusal.lack, refusal.remedies[0])
    };
    let example = |id: &str| Scenario::example(id).unwrap();
    assert_eq!(
        refusal(example("path,leaders=0")),
        (Lack::Leader, Remedy::Use(Algorithm::FrequencyStabilizing))
    );
    assert_eq!(
        refusal(example("path,leaders=2")),
        (Lack::SingleLeader(2), Remedy::Use(Algorithm::MultisetStabilizing))
    );
    assert_eq!(
        refusal(with_one_leader(example("sleep"))),
        (Lack::Clock, Remedy::Use(Algorithm::MultisetSleeping))
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn all_count_rightly_and_halt_together_within_the_bound(scenario in symmetric(), loops in any::<bool>()) {
        let mut scenario = with_one_leader(scenario);
        let tau = scenario.connectivity().unwrap().tau.unwrap();
        let sum = |block: usize| Round::sum((1..=tau).map(|round| scenario.round(block * tau + round).unwrap())).into();
        let rounds: Vec<_> = (0..scenario.stored_rounds()).map(sum).collect();
        let repeat = if loops { rounds.len() } else { 1 };
        scenario.set_rounds(rounds, repeat).unwrap();
        checked(&scenario);
    }

    #[test]
    fn broken_assumptions_and_faults_get_a_warning(scenario in broken(), round in 0..60usize, age in 0..120usize, whose in 0..3usize) {
        let mut scenario = with_one_leader(scenario);
        let round = round.min(scenario.last_round().unwrap_or(round));
        let memory = Memory::new(Scenario::example("path,n=3").unwrap(), age, [whose]);
        scenario.add_fault(Fault::false_memory(round, [age % scenario.agent_count()], memory)).unwrap();
        let mut run = finished(&scenario);
        let report = run.report().unwrap();
        prop_assert!(report.bound.is_none() && report.missed.is_none() && !report.warnings.is_empty());
        run.carried_vista(0, report.rounds);
    }
}
