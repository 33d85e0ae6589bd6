//! Agents that sleep, against the truth and the figures of `docs/theory/sleep-and-small-messages.md`.

use crate::networks::{seeded, symmetric};
use crate::start;
use history_trees_core::Algorithm::*;
use history_trees_core::{
    Agent, Algorithm, Answer, Ending, Fault, Function, Lack, Memory, NaiveRule, Output, OwnAlgorithm, Remedy,
    Round, RunOptions, Scenario, Step,
};
use proptest::collection::vec;
use proptest::prelude::*;
use std::cell::RefCell;

/// Up to two copies of each round come before it, in which some agents sleep. The last round then repeats with them.
fn sleepy() -> impl Strategy<Value = Scenario> {
    (symmetric(), vec(vec(any::<u16>(), 0..3), 5)).prop_map(|(mut scenario, naps)| {
        let (agents, lead_in) = (scenario.agent_count(), scenario.stored_rounds() - scenario.repeat());
        let (mut rounds, mut repeat) = (Vec::new(), 0);
        for (index, round) in scenario.rounds().iter().enumerate() {
            let naps = &naps[index % naps.len()];
            let asleep = |bits: u16| (0..agents).filter(move |agent| bits >> (agent % 16) & 1 == 1);
            rounds.extend(naps.iter().map(|&bits| round.with_asleep(asleep(bits)).into()));
            rounds.push(round.clone());
            repeat += if index >= lead_in { naps.len() + 1 } else { 0 };
        }
        scenario.set_rounds(rounds, repeat).unwrap();
        scenario
    })
}

#[test]
fn a_path_whose_ends_sleep_in_turn_has_the_known_shares() {
    let mut run = start(&Scenario::example("sleep").unwrap(), FrequencySleeping).unwrap();
    assert_eq!(run.finish(), Ok(Ending::Settled));
    let share = |agent: usize, round: usize| {
        let Some(Answer::Tally(shares)) = run.timelines()[agent].belief(round).output else { panic!() };
        Function::Mean.apply(&shares).unwrap().to_string()
    };
    let shares = [1, 2, 3, 4, 5, 6, 7].map(|round| [0, 1, 2].map(|agent| share(agent, round)).join(" "));
    assert_eq!(shares, ["1 0 0", "1 0 0", "0.5 0.5 0", "0.5 0 0", "1 0 0", "1 1/3 1/3", "1/3 1/3 1/3"]);
    assert_eq!([0, 1, 2].map(|agent| run.carried_vista(agent, 7).unwrap().bottom.level()), [4, 7, 3]);
    assert_eq!((run.bound(), run.warnings()), (None, Vec::new()));
}

/// The control: the bound of agents with a clock must fail.
#[test]
fn without_a_clock_agents_can_need_more_than_tau_times_2n_minus_2() {
    let (a, b, c) = ((0, 1), (1, 2), (0, 2));
    let rounds: [&[_]; 13] =
        [&[b], &[a], &[], &[b], &[a], &[], &[a, b], &[a], &[], &[a, c], &[], &[], &[a, c]];
    let builder =
        rounds.iter().fold(Scenario::builder(3).input(0, 1), |builder, links| builder.round(links.to_vec()));
    let scenario = builder.repeat(1).build().unwrap();
    let right_from = |algorithm: Algorithm| {
        let mut run = start(&scenario, algorithm).unwrap();
        run.finish().unwrap();
        run.right_from().unwrap()
    };
    assert_eq!((scenario.connectivity().unwrap().tau, right_from(FrequencySleeping)), (Some(3), 13));
    assert!(right_from(FrequencyStabilizing) <= 12);
}

/// A search found this network.
#[test]
fn and_even_more_than_2_tau_n() {
    let scenario = Scenario::read(include_bytes!("../fixtures/slow-without-clock.json")).unwrap();
    let mut run = start(&scenario, FrequencySleeping).unwrap();
    run.finish().unwrap();
    assert_eq!(
        (scenario.agent_count(), scenario.connectivity().unwrap().tau, run.right_from()),
        (5, Some(10), Some(106))
    );
}

#[test]
fn whatever_needs_a_clock_is_refused_with_the_name_of_one_that_does_not() {
    let mut scenario = Scenario::example("sleep").unwrap();
    assert_eq!(Algorithm::default_for(&scenario), FrequencySleeping);
    scenario.input_mut(0).leader = true;
    assert_eq!(Algorithm::default_for(&scenario), MultisetSleeping);
    let coping = [FrequencyFiniteState, MeanMetropolis, MeanPushSum, FrequencySleeping, MultisetSleeping];
    for &algorithm in Algorithm::ALL {
        let refusal = algorithm.refusal(&scenario, scenario.connectivity().unwrap());
        assert_eq!(
            (refusal.is_none(), !algorithm.needs_clock()),
            (coping.contains(&algorithm), coping.contains(&algorithm))
        );
        let other = if algorithm.gives(Function::Count) { MultisetSleeping } else { FrequencySleeping };
        assert!(refusal.is_none_or(
            |refusal| (refusal.lack, refusal.remedies) == (Lack::Clock, vec![Remedy::Use(other)])
        ));
    }
    let error = start(&scenario, NaiveRule::FirstCount.algorithm()).err().unwrap().to_string();
    assert!(error.contains("needs a clock") && error.contains("frequency-sleeping"), "{error}");

    let mut misled = Scenario::example("path,n=3").unwrap();
    misled.add_fault(Fault::false_memory(4, [0], Memory::new(scenario, 4, [0]))).unwrap();
    assert!(
        start(&misled, MultisetSelfStabilizing).is_err()
            && start(&misled, Algorithm::default_for(&misled)).is_ok()
    );
}

#[test]
fn an_agent_of_ones_own_is_not_called_while_it_sleeps_and_its_links_count_for_nobody() {
    struct Spy<'a>(bool, &'a RefCell<Vec<String>>);
    impl Spy<'_> {
        fn note(&self, call: String) {
            self.1.borrow_mut().extend(self.0.then_some(call));
        }
    }
    impl Agent for Spy<'_> {
        type Message = ();
        fn send(&self) {
            self.note("send".to_owned());
        }
        fn sent(&mut self, outdegree: u64) {
            self.note(format!("sent {outdegree}"));
        }
        fn receive(&mut self, messages: &[()]) {
            self.note(format!("receive {}", messages.len()));
        }
        fn output(&self) -> Output {
            self.note("output".to_owned());
            Output::Unknown
        }
    }
    let (calls, path) = (RefCell::default(), [(0, 1), (1, 2)]);
    let scenario =
        Scenario::builder(3).leader(1).outdegree_aware().round(path).asleep([1]).round(path).asleep([2]);
    let spies = OwnAlgorithm::of_agents(Function::Count, |input, _| Spy(input.leader, &calls));
    spies.report(&scenario.build().unwrap(), None).unwrap();
    assert_eq!(calls.take(), ["output", "send", "sent 1", "receive 1", "output"]);
}

#[test]
fn sleep_needs_version_3_and_outlasts_edits() {
    let mut scenario = Scenario::example("sleep").unwrap();
    scenario.set_algorithm(None);
    let text = scenario.to_json();
    assert!(
        text.contains(r#""version": 3"#) && text.contains(r#"{"links": [[0, 1], [1, 2]], "asleep": [2]}"#)
    );
    assert_eq!(Scenario::read(text.as_bytes()).unwrap(), scenario);
    let error =
        |from: &str, to: &str| Scenario::read(text.replace(from, to).as_bytes()).unwrap_err().to_string();
    assert_eq!(error(r#""version": 3"#, r#""version": 2"#), r#"line 2: the key "asleep" needs "version": 3"#);
    assert!(error("[2]}", "[3]}").contains("round 1: asleep: there is no agent 3"));

    scenario.remove_agents(&[0]).unwrap();
    assert_eq!(scenario.round(1), Some(&Round::of_pairs([(0, 1)]).with_asleep([1])));
    scenario.spread(2).unwrap();
    assert!(scenario.rounds().iter().map(|round| round.asleep()).eq([&[1][..], &[1], &[], &[]]));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn all_come_to_the_truth_and_stay_there(scenario in sleepy()) {
        let algorithm = if scenario.leaders() > 0 { MultisetSleeping } else { FrequencySleeping };
        let mut run = start(&scenario, algorithm).unwrap();
        run.finish().unwrap();
        prop_assert!(run.warnings().is_empty() && run.right_from().is_some());

        // The run thinks no more once it has settled, so the steps say whether it was right to.
        let later = run.last_round() + 15;
        while run.advance_to(later).unwrap() {}
        for agent in 0..scenario.agent_count() {
            let (steps, Answer::Tally(truth)) = (run.steps(agent, later).unwrap(), run.truth().value()) else { panic!() };
            let (Step::Scaled(said) | Step::Default(said)) = steps.last().unwrap() else { panic!() };
            prop_assert_eq!(said, truth);
        }
    }

    #[test]
    fn averaging_keeps_the_mean(scenario in sleepy(), algorithm in prop::sample::select(&[MeanMetropolis, MeanPushSum][..])) {
        prop_assume!(scenario.agent_count() <= 5 && scenario.inputs().all(|input| input.value.number().is_some()));
        let mut run = RunOptions::new().tolerance(1e-3).start(&scenario, algorithm).unwrap();
        prop_assert_eq!(run.finish(), Ok(Ending::AllRight));
    }
}
