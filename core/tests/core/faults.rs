//! Faults, recovery and finite memory.

use crate::checks::report;
use crate::networks::{seeded, strongly_connected, symmetric};
use crate::start;
use history_trees_core::{
    Agent, Algorithm, Algorithm::*, Answer, ErrorKind, Fault, Function, Memory, Output, OwnAlgorithm, Remedy,
    RunOptions, Scenario, Search, SearchVerdict, Told, Value, Warning, listings,
};
use proptest::prelude::*;
use std::cell::Cell;
use std::sync::Arc;

/// p1 ─ p2 ─ p3, with inputs 1, 0 and 0.
fn path(faults: impl IntoIterator<Item = Fault>) -> Scenario {
    let builder = Scenario::builder(3).input(0, 1).round([(0, 1), (1, 2)]).repeat(1);
    faults.into_iter().fold(builder, |builder, fault| builder.fault(fault)).build().unwrap()
}

fn pair(round: usize, agents: &[usize]) -> Memory {
    let pair = Scenario::builder(2).input(0, 1).round([(0, 1)]).repeat(1).build().unwrap();
    Memory::new(pair, round, agents.iter().copied())
}

/// Input 1's share, by round and agent. A lone value is everyone's.
fn shares(scenario: &Scenario, algorithm: Algorithm, rounds: usize) -> String {
    let mut run = RunOptions::new().rounds(rounds).start(scenario, algorithm).unwrap();
    run.finish().unwrap();
    let mean = run.truth().of(Function::Mean).unwrap();
    let of_round = |round: usize| {
        let share =
            |timeline: &history_trees_core::Timeline| mean.answer_of(&timeline.belief(round)).unwrap();
        let all: Vec<String> = run.timelines().iter().map(|timeline| share(timeline).to_string()).collect();
        if all.iter().all(|share| *share == all[0]) { all[0].clone() } else { all.join(",") }
    };
    (0..=rounds).map(of_round).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_first_papers_algorithm_believes_a_lie_for_ever() {
    let scenario = path([Fault::false_memory(3, 0..3, pair(3, &[0, 1, 1]))]);
    assert!(shares(&scenario, FrequencyStabilizing, 30).ends_with(&" 0.5".repeat(28)));
    let run = start(&scenario, FrequencyStabilizing).unwrap();
    let remedies = vec![Remedy::Use(FrequencySelfStabilizing)];
    assert_eq!((run.bound(), run.warnings()), (None, vec![Warning::NoRecovery { round: 3, remedies }]));
}

#[test]
fn with_a_cap_a_lie_and_a_restart_are_forgotten() {
    let lied = path([Fault::false_memory(0, 0..3, pair(3, &[0, 1, 1]))]);
    assert_eq!(shares(&lied, FrequencySelfStabilizingBounded, 6), "0.5 0.5 0.5 0.5 1/3 1/3 1/3");
    let restarted = shares(&path([Fault::restart(6, [2])]), FrequencySelfStabilizingBounded, 11);
    assert!(restarted.ends_with(" 1/3 1/3,1/3,0 1/3,0,0 0.5,0,0 1,1/3,0 1/3 1/3"), "{restarted}");
}

#[test]
fn told_nothing_a_vista_forgets_one_round_in_two() {
    let expected = "1,0,0 1,0,0 1,0,0 0.5,0,0 0.5,0,0 1,1/3,0 1,1/3,0 1/3 1/3";
    assert_eq!(shares(&path([]), FrequencySelfStabilizing, 8), expected);
}

/// With 2·height + flag, the agents would be right only from round 7.
#[test]
fn the_youngest_state_has_the_least_height_less_its_flag() {
    let scenario = Scenario::builder(3).input(0, 1).round([(0, 1), (1, 2)]).round([(0, 2), (2, 1)]).repeat(1);
    let scenario = scenario.fault(Fault::false_memory(0, [0], pair(6, &[0])));
    let scenario = scenario.fault(Fault::false_memory(0, [1, 2], pair(7, &[1, 1]))).build().unwrap();
    assert_eq!(shares(&scenario, FrequencySelfStabilizing, 8), "0.5 0.5 0.5 0.5 0.5 0.5 1/3 1/3 1/3");
    assert_eq!(start(&scenario, FrequencySelfStabilizing).unwrap().bound(), Some(6));
}

#[test]
fn a_finite_memory_freezes() {
    let expected = "1,0,0 1,0,0 0.5,0.5,0 0.5,0,0 1,0,0 1,1/3,0 1/3 1/3";
    assert_eq!(shares(&path([]), FrequencyFiniteState, 7), expected);
    let mut run = start(&path([]), FrequencyFiniteState).unwrap();
    run.finish().unwrap();
    let heights = [0, 1, 2].map(|agent| run.carried_vista(agent, 500).unwrap().bottom.level());
    assert_eq!((heights, run.is_settled(), run.last_round()), ([5, 6, 5], true, 6));
}

/// Both networks have τ = 2.
#[test]
fn a_finite_memory_needs_rounds_that_are_connected_by_themselves() {
    let mut run = start(&Scenario::example("path,n=5,tau=2").unwrap(), FrequencyFiniteState).unwrap();
    run.finish().unwrap();
    assert!(matches!(run.warnings()[..], [Warning::NoConnectedRound { .. }]) && run.right_from().is_none());

    let resting =
        Scenario::builder(3).input(0, 1).round([(0, 1)]).round([(0, 1), (1, 2)]).repeat(2).build().unwrap();
    let report = report(&resting, Some(FrequencyFiniteState), None).unwrap();
    assert_eq!((report.bound, report.warnings), (Some(54), vec![]));
}

#[test]
fn the_false_part_of_a_vista_is_chopped_away() {
    let scenario = path([Fault::false_memory(0, 0..3, pair(4, &[0, 1, 1]))]);
    let mut run = start(&scenario, FrequencySelfStabilizingBounded).unwrap();
    run.finish().unwrap();
    let deepest_lie =
        |round| run.carried_vista(1, round).unwrap().false_nodes.last().map(|node| node.level());
    assert_eq!([0, 1, 2, 3, 4].map(deepest_lie), [Some(4), Some(3), Some(2), Some(1), None]);
}

#[test]
fn an_algorithm_that_is_not_defined_after_a_fault_names_one_that_recovers() {
    let error = report(&path([Fault::restart(2, [1])]), Some(FrequencyStabilizing), None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsuitable);
    assert!(error.to_string().ends_with("frequency-self-stabilizing does apply"), "{error}");
}

#[test]
fn faults_go_through_a_file_and_bad_ones_are_named() {
    let scenario = path([Fault::restart(6, [2]), Fault::false_memory(0, 0..3, pair(3, &[0, 1, 1]))]);
    assert_eq!(Scenario::read(scenario.to_json().as_bytes()).unwrap(), scenario);
    assert!(scenario.to_json().contains("\"version\": 2") && path([]).to_json().contains("\"version\": 1"));

    let network = r#""agents": [{}, {}], "rounds": [{"links": [[0, 1]]}]"#;
    let remember = |more: &str, round: usize, agents: &str| {
        format!(
            r#"{{"round": 0, "agents": [0], "remember": {{"scenario": {{{network}{more}}}, "round": {round}, "agents": {agents}}}}}"#
        )
    };
    for (fault, cause) in [
        (r#"{"agents": [0]}"#.to_owned(), "fault 1: the key \"round\" is missing"),
        (r#"{"round": 1}"#.to_owned(), "fault 1: the key \"agents\" is missing"),
        (r#"{"round": 1, "agents": []}"#.to_owned(), "at least one agent"),
        (r#"{"round": 1, "agents": [2]}"#.to_owned(), "there is no agent 2"),
        (r#"{"round": 1, "agents": [1, 1]}"#.to_owned(), "agent 1 is named twice"),
        (r#"{"round": 2, "agents": [1]}"#.to_owned(), "there is no round 2"),
        (remember("", 2, "[0]"), "remember: there is no round 2"),
        (remember("", 1, "[5]"), "remember: there is no agent 5"),
        (remember("", 1, "[0, 1]"), "the memory lists 2 agents, but the fault strikes 1 agent"),
        (remember(r#", "faults": [{"round": 0, "agents": [0]}]"#, 1, "[0]"), "nested in a memory"),
    ] {
        let file = format!("{{\"version\": 2, {network},\n\"faults\": [{fault}]}}");
        let error = Scenario::read(file.as_bytes()).unwrap_err();
        assert!(error.to_string().contains(cause) && error.line() == Some(2), "{error}");
    }
}

#[test]
fn a_run_past_the_limits_is_refused_before_it_starts() {
    let far_off =
        [path([Fault::restart(100_000, [0])]), path([Fault::false_memory(0, [0], pair(100_000, &[0]))])];
    for scenario in far_off.into_iter().chain([Scenario::example("path,n=151").unwrap()]) {
        assert_eq!(start(&scenario, FrequencySelfStabilizing).err().unwrap().kind(), ErrorKind::Limit);
    }
}

#[test]
fn capped_vistas_can_restart_late() {
    let report =
        report(&path([Fault::restart(20_000, [2])]), Some(FrequencySelfStabilizingBounded), None).unwrap();
    assert_eq!((report.bound, report.warnings), (Some(20_004), vec![]));
    assert!(report.outputs.iter().all(|output| output.correct_from > Some(20_000)));
}

/// Outputs its age, and counts the rounds that all agents have been put through.
#[derive(Clone)]
struct Aging<'a> {
    age: i32,
    can_be_copied: bool,
    receptions: &'a Cell<usize>,
}

impl Agent for Aging<'_> {
    type Message = ();

    fn send(&self) {}

    fn receive(&mut self, _: &[()]) {
        self.age += 1;
        self.receptions.set(self.receptions.get() + 1);
    }

    fn output(&self) -> Output {
        Output::Estimate(self.age.into())
    }

    fn copy(&self) -> Option<Self> {
        self.can_be_copied.then(|| self.clone())
    }
}

#[test]
fn a_network_that_several_memories_share_is_run_once_if_its_agents_can_be_copied() {
    let ages = [(0, 50), (1, 20), (2, 50)];
    let scenario = path(ages.map(|(agent, age)| Fault::false_memory(0, [agent], pair(age, &[0]))));
    for (can_be_copied, remembered_rounds) in [(true, 50), (false, 50 + 20 + 50)] {
        let receptions = &Cell::new(0);
        let aging =
            OwnAlgorithm::of_agents(Function::Maximum, |_, _| Aging { age: 0, can_be_copied, receptions });
        let report = aging.report(&scenario, Some(0)).unwrap();
        let outputs: Vec<_> = report.outputs.iter().map(|output| output.changes[0].exact.clone()).collect();
        assert_eq!(outputs, [50, 20, 50].map(Answer::from));
        assert_eq!(receptions.get(), 2 * remembered_rounds);
    }
}

/// Commits to the largest value that it has heard of in two rounds.
struct Largest {
    value: Value,
    rounds: usize,
}

impl Agent for Largest {
    type Message = Value;

    fn send(&self) -> Value {
        self.value.clone()
    }

    fn receive(&mut self, messages: &[Value]) {
        self.value = messages.iter().fold(&self.value, Ord::max).clone();
        self.rounds += 1;
    }

    fn output(&self) -> Output {
        if self.rounds < 2 { Output::Unknown } else { Output::Final(self.value.clone().into()) }
    }
}

fn largest() -> OwnAlgorithm<'static> {
    OwnAlgorithm::of_agents(Function::Maximum, |input, _| Largest { value: input.value.clone(), rounds: 0 })
}

#[test]
fn a_restart_takes_back_a_decision_even_in_a_recording() {
    let scenario = path([Fault::restart(5, [2])]);
    let mut run = start(&scenario, largest()).unwrap();
    let first = run.report().unwrap();
    let decided: Vec<bool> = (0..9).map(|round| run.timelines()[2].belief(round).decided).collect();
    assert_eq!(decided, [false, false, true, true, true, false, false, true, true]);
    assert_eq!((run.timelines()[2].belief(6).output, first.outputs[2].correct_from), (None, Some(7)));
    assert!(matches!(run.warnings()[..], [Warning::NoRecovery { round: 5, .. }]));
    let mut replayed = RunOptions::new().replay(&scenario, &run.recording().unwrap()).unwrap();
    assert_eq!(replayed.report().unwrap(), first);
    assert_eq!(replayed.timelines(), run.timelines());
}

#[test]
fn agents_that_have_halted_tell_a_restarted_one_nothing() {
    let report = largest().halting().report(&path([Fault::restart(5, [2])]), None).unwrap();
    assert_eq!(report.outputs[2].changes.last().unwrap().exact, Answer::from(0));
}

#[test]
fn several_agents_of_your_own_can_take_one_memory() {
    let mut scenario = path([Fault::false_memory(0, [1, 2], pair(2, &[1, 1]))]);
    scenario.input_mut(0).value = 0.into();
    let report = largest().report(&scenario, None).unwrap();
    let outputs =
        report.outputs.iter().map(|output| (output.decided_at.unwrap(), output.changes[0].exact.to_string()));
    assert_eq!(outputs.collect::<Vec<_>>(), [(2, "1".into()), (0, "1".into()), (0, "1".into())]);
}

#[test]
fn a_search_attacks_whatever_claims_to_recover_with_faults() {
    struct Flood(Value);
    impl Agent for Flood {
        type Message = Value;
        fn send(&self) -> Value {
            self.0.clone()
        }
        fn receive(&mut self, messages: &[Value]) {
            self.0 = messages.iter().fold(&self.0, Ord::max).clone();
        }
        fn output(&self) -> Output {
            Output::Estimate(self.0.clone().into())
        }
    }
    let flood =
        OwnAlgorithm::of_agents(Function::Maximum, |input, _| Flood(input.value.clone())).bound(|n| n);
    let search = Search::new(3).leaders(0).tries(600);
    assert_eq!(search.run_own(&flood).unwrap().verdict, SearchVerdict::Slowest);
    let fooled = search.run_own(&flood.self_stabilizing()).unwrap();
    assert_eq!((fooled.verdict, fooled.scenario.faults().len()), (SearchVerdict::Late, 1));

    let slowest = search.run(FrequencySelfStabilizing).unwrap();
    assert_eq!((slowest.verdict, slowest.scenario.faults().is_empty()), (SearchVerdict::Slowest, false));
}

#[test]
fn a_rule_that_claims_to_recover_reads_vistas_that_forget() {
    let listing_1 = OwnAlgorithm::of_vista(Function::Inputs, |vista, _| match listings::equations(vista) {
        Some(system) => Output::Estimate(system.ratios(vista).shares().into()),
        None => Output::Unknown,
    });
    let scenario = path([Fault::false_memory(2, 0..3, pair(9, &[0, 1, 1]))]);
    assert!(listing_1.report(&scenario, None).unwrap_err().to_string().contains("self-stabilizing"));
    let report = listing_1.self_stabilizing().bound(|n| 4 * n).report(&scenario, None).unwrap();
    assert_eq!((report.bound, report.missed, report.warnings), (Some(14), None, vec![]));
}

/// Up to three restarts and false memories.
fn with_faults() -> impl Strategy<Value = Scenario> {
    let fault = (0..12usize, 1..512usize, proptest::option::weighted(0.8, (symmetric(), 0..24usize)));
    (symmetric(), proptest::collection::vec(fault, 0..4)).prop_map(|(mut scenario, faults)| {
        for (round, chosen, memory) in faults {
            let agents: Vec<usize> =
                (0..scenario.agent_count()).filter(|agent| chosen >> agent & 1 == 1).collect();
            if !agents.is_empty() {
                let mut fault = Fault::restart(round, agents.clone());
                fault.remember =
                    memory.map(|(other, age)| Memory::matching(Arc::new(other), age, &scenario, &agents));
                scenario.add_fault(fault).unwrap();
            }
        }
        scenario
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_agent_recovers_by_the_bound_and_stays_right(
        scenario in with_faults(),
        algorithm in prop::sample::select(&[FrequencySelfStabilizing, FrequencySelfStabilizingBounded, MultisetSelfStabilizing][..]),
    ) {
        prop_assume!(scenario.leaders() > 0 || !algorithm.counts());
        let mut run = start(&scenario, algorithm).unwrap();
        let (bound, last) = (run.bound().unwrap() as usize, scenario.last_fault().unwrap_or(0));
        while run.advance_to(bound + 6).unwrap() {}
        prop_assert!(run.right_from().is_some_and(|round| round <= bound));

        let (n, tau) = (scenario.agent_count(), scenario.connectivity().unwrap().tau.unwrap());
        let h = (0..n).map(|agent| run.carried_vista(agent, last).unwrap().bottom.level()).min().unwrap();
        let told_nothing = (4 * tau * n).saturating_sub(2 * h).max(2 * h);
        prop_assert_eq!(bound - last, if algorithm.needs().contains(&Told::Tau) { tau * (2 * n - 2) } else { told_nothing });
    }

    #[test]
    fn a_finite_memory_is_right_and_frozen_by_the_bound(scenario in symmetric()) {
        let mut run = start(&scenario, FrequencyFiniteState).unwrap();
        let Some(bound) = run.bound().map(|bound| bound as usize) else {
            prop_assert!(scenario.connectivity().unwrap().tau > Some(1));
            return Ok(());
        };
        while run.advance_to(bound + 100).unwrap() {}
        prop_assert!(run.is_settled() && run.last_round() <= bound && run.right_from().is_some());
    }

    /// A restart in round 0 changes nothing, but makes the agents carry their vistas.
    #[test]
    fn agents_that_carry_their_vistas_agree_with_the_shared_tree(
        scenario in prop_oneof![symmetric(), strongly_connected()],
        algorithm in prop::sample::select(Algorithm::ALL),
    ) {
        prop_assume!(!algorithm.forgets() && !algorithm.approximates());
        let mut restarted = scenario.clone();
        restarted.add_fault(Fault::restart(0, [0])).unwrap();
        let [shared, carried] = [&scenario, &restarted].map(|scenario| {
            let report = RunOptions::new().rounds(30).start(scenario, algorithm).and_then(|mut run| run.report());
            report.ok().map(|report| report.outputs)
        });
        prop_assert_eq!(shared, carried);
    }
}

#[test]
fn a_twin_is_refused_from_the_first_fault_on() {
    let scenario = Scenario::example("false-memory").unwrap();
    let search = |round| history_trees_core::TwinSearch::new(&scenario, 0, round, None).map(|_| ());
    assert_eq!(search(11), Ok(()));
    assert_eq!(search(12).unwrap_err().kind(), ErrorKind::Unsuitable);
}

#[test]
fn a_replay_has_the_vistas_that_the_agents_carried() {
    let scenario = Scenario::example("false-memory").unwrap();
    // Leaders decide early, so that halting changes what the others hear.
    let rule = OwnAlgorithm::of_vista(Function::Count, |vista, _| {
        let is_done = vista.height() >= 3 && vista.input(vista.bottom()).leader;
        if is_done { Output::Final(4u64.into()) } else { Output::Unknown }
    });
    let halting = rule.clone().halting();
    for (algorithm, scenario) in [
        (rule.clone(), &scenario),
        (rule.self_stabilizing(), &scenario),
        (halting.clone(), &scenario),
        (halting, &Scenario::example("path,n=4").unwrap()),
    ] {
        let mut run = RunOptions::new().rounds(16).start(scenario, algorithm).unwrap();
        run.finish().unwrap();
        let mut again = RunOptions::new().replay(scenario, &run.recording().unwrap()).unwrap();
        assert_eq!(again.report().unwrap().outputs, run.report().unwrap().outputs);
        for (agent, round) in (0..4).flat_map(|agent| (0..=16).map(move |round| (agent, round))) {
            let [first, second] = [&run, &again].map(|run| run.carried_vista(agent, round).unwrap());
            assert_eq!((first.nodes, first.false_nodes), (second.nodes, second.false_nodes));
        }
    }
}
