//! The supported API, and users' own algorithms.

use crate::checks::{report, stand_alone};
use crate::networks::{broken, seeded, shuffled, symmetric};
use crate::own_vista::OwnVista;
use crate::properties::renumbered;
use crate::start;
use history_trees_core::{
    Agent, Algorithm, Function, Output, OwnAlgorithm, Scenario, Told, Value, Vista, listings,
};
use proptest::prelude::*;

/// Folds its messages in the order of their arrival, so that any other order would show.
struct Digest(u64);

impl Agent for Digest {
    type Message = u64;

    fn send(&self) -> u64 {
        self.0
    }

    fn receive(&mut self, messages: &[u64]) {
        self.0 =
            messages.iter().fold(self.0 + 1, |digest, message| (digest * 1_000_003 + message) % 999_999_937);
    }

    fn output(&self) -> Output {
        Output::Estimate(self.0.into())
    }

    fn sent(&mut self, outdegree: u64) {
        self.0 += 7 * outdegree;
    }
}

fn digests() -> OwnAlgorithm<'static> {
    OwnAlgorithm::of_agents(Function::Count, |input, _| Digest(input.leader.into()))
}

#[test]
fn a_double_link_brings_two_messages_and_a_self_loop_one() {
    let scenario =
        Scenario::builder(2).leader(0).round([(0, 1), (0, 1), (0, 0)]).outdegree_aware().build().unwrap();
    let last =
        |agent: usize| digests().report(&scenario, None).unwrap().outputs[agent].changes[1].exact.clone();
    let expected = |mut agent: Digest, outdegree: u64, messages: &[u64]| {
        agent.sent(outdegree);
        agent.receive(messages);
        agent.0.into()
    };
    assert_eq!([last(0), last(1)], [expected(Digest(1), 3, &[0, 0, 1]), expected(Digest(0), 2, &[1, 1])]);
}

#[test]
fn agents_are_told_only_what_the_algorithm_names() {
    let scenario = Scenario::example("path,n=5,leaders=2").unwrap();
    let echo = |what: Told| {
        OwnAlgorithm::of_vista(Function::Count, move |_, told| {
            Output::Final(told.get(what).unwrap_or(0).into())
        })
    };
    let said = |algorithm: OwnAlgorithm| {
        algorithm.report(&scenario, None).unwrap().outputs[0].changes[0].exact.clone()
    };
    assert_eq!(
        [echo(Told::MaxAgents), echo(Told::Leaders).told(Told::Leaders)].map(said),
        [0.into(), 2.into()]
    );
    let leaderless = Scenario::example("path,leaders=0").unwrap();
    let refusal = echo(Told::Leaders).told(Told::Leaders).report(&leaderless, None).unwrap_err();
    assert_eq!(refusal.to_string(), "the algorithm needs a leader, and there is none");
}

#[test]
fn a_report_says_what_went_wrong() {
    let scenario = Scenario::example("path,n=3").unwrap();
    let answering = |round: usize, output: Output| {
        OwnAlgorithm::of_vista(Function::Count, move |vista, _| {
            if vista.height() == round && !vista.input(vista.bottom()).leader {
                output.clone()
            } else {
                Output::Unknown
            }
        })
    };
    let warning = |algorithm: OwnAlgorithm| algorithm.report(&scenario, None).unwrap().warnings.concat();
    assert_eq!(
        warning(answering(2, Output::Final(4.into()))),
        "Wrong decision: p2 decides wrongly in round 2."
    );
    let right = || answering(2, Output::Estimate(3.into()));
    assert_eq!(warning(right()), "The run stops after round 100, before 1 of the 3 agents has the answer.");
    assert!(warning(right().bound(|n| n)).starts_with("The bound is missed: p1 should be right by round 3"));
    let failure = answering(5, Output::Failed("lost".into())).report(&scenario, None).unwrap_err();
    assert_eq!(failure.to_string(), "agent p2, round 5: lost");
}

#[test]
fn too_many_messages_are_refused() {
    let heavy = (1..12).map(|agent| format!("[0, {agent}, 1000000]")).collect::<Vec<_>>().join(",");
    let file = format!(r#"{{"agents": [{}{{}}], "rounds": [{{"links": [{heavy}]}}]}}"#, "{},".repeat(11));
    let refusal = digests().report(&Scenario::read(file.as_bytes()).unwrap(), None).unwrap_err();
    assert!(refusal.to_string().starts_with("round 1: over the limit of 10,000,000 messages"));
}

#[test]
fn a_builder_makes_what_a_file_does_and_names_its_first_mistake() {
    let built = Scenario::builder(2)
        .input(1, Value::parse("5/2").unwrap())
        .one_way_round([(0, 1)])
        .tell(Told::Tau, 3);
    let file = r#"{"agents": [{}, {"input": 2.5}], "rounds": [{"arcs": [[0, 1]]}], "knowledge": {"tau": 3}}"#;
    assert_eq!(built.clone().build(), Scenario::read(file.as_bytes()));
    for (builder, words) in [
        (built.clone().round([(0, 2)]).leader(9), "round 2: there is no agent 2"),
        (built.repeat(2), "repeat is 2, but the network has 1 round"),
        (Scenario::builder(0), "a network needs at least one agent"),
        (Scenario::builder(usize::MAX), "over the limit of 2,000 agents"),
    ] {
        assert!(builder.build().unwrap_err().to_string().starts_with(words), "{words}");
    }
}

/// All that a stranger can get out of a vista, with the hints of its iterators and the `Debug` of its nodes.
fn everything(vista: &Vista) -> String {
    let mut seen = format!("{:?} {:?}", vista.size(), (vista.leader_branches(), listings::equations(vista)));
    for level in 0..vista.height() + 3 {
        let hints = [
            vista.nodes(level).size_hint(),
            vista.leader_nodes(level).size_hint(),
            vista.branching_nodes(level).size_hint(),
        ];
        seen += &format!("{hints:?} {:?}", [0, 1, 2].map(|x| listings::approx_count(vista, level, x, 2)));
        for node in vista.nodes(level) {
            let hints = [
                vista.children(node).size_hint(),
                vista.listeners(node).size_hint(),
                vista.reds(node).size_hint(),
            ];
            let counts =
                (vista.children(node).count(), vista.listeners(node).count(), vista.of(node).bottom());
            seen += &format!("{node:?} {hints:?} {counts:?} {}", vista.input(node));
        }
    }
    seen + &format!("{:?}", [0, 1, 2].map(|leaders| listings::count(vista, leaders)))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_vista_shows_no_more_than_a_private_copy_of_it(scenario in broken()) {
        let mut tree = scenario.tree();
        tree.grow_to(8).unwrap();
        for (round, vistas) in stand_alone(&scenario, 1, 5).iter().enumerate() {
            let own: &OwnVista = &vistas[0];
            prop_assert_eq!(everything(&tree.vista(tree.node_of(0, round))), own.read(everything));
        }
    }

    #[test]
    fn the_order_of_messages_does_not_depend_on_numbers(
        (scenario, numbers) in broken().prop_flat_map(|scenario| (Just(scenario.clone()), shuffled(scenario.agent_count()))),
    ) {
        let [before, after] = [&scenario, &renumbered(&scenario, &numbers)].map(|each| digests().report(each, Some(6)).unwrap());
        for (output, &number) in before.outputs.iter().zip(&numbers) {
            prop_assert_eq!(&output.changes, &after.outputs[number].changes);
        }
    }

    #[test]
    fn the_stabilizing_algorithm_can_be_written_by_a_user(scenario in symmetric()) {
        let own = OwnAlgorithm::of_vista(Function::Inputs, |vista, _| {
            let alone = || history_trees_core::Tally::new([(vista.input(vista.bottom()).clone(), history_trees_core::Rational::from_integer(1.into()))]);
            Output::Estimate(listings::equations(vista).map_or_else(alone, |system| system.ratios(vista)).shares().into())
        });
        let built_in = report(&scenario, Some(Algorithm::FrequencyStabilizing), Some(30)).unwrap();
        let own = own.report(&scenario, Some(30)).unwrap();
        prop_assert_eq!((own.outputs, own.level_sizes), (built_in.outputs, built_in.level_sizes));
    }
}

#[test]
fn a_tolerance_accepts_numbers_near_the_truth() {
    let third = |digits: &str, tolerance: &str| {
        let answer = history_trees_core::Value::parse(digits).unwrap();
        let rule = OwnAlgorithm::of_vista(Function::Mean, move |_, _| Output::Final(answer.clone().into()));
        let scenario = Scenario::builder(3).input(0, 1).round([(0, 1), (1, 2)]).build().unwrap();
        rule.tolerance(tolerance.parse().unwrap()).report(&scenario, None).unwrap().missed
    };
    assert_eq!(third("1/3", "0"), None);
    assert_eq!(third("0.3333", "0").as_deref(), Some("wrong"));
    assert_eq!(third("0.3333", "1/10000"), None);
    assert_eq!(third("0.3332", "1/10000").as_deref(), Some("wrong"));
}

#[test]
fn errors_have_kinds_and_a_large_example_says_what_to_lower() {
    use history_trees_core::{Algorithm, ErrorKind};
    assert_eq!(Scenario::example("no-such").unwrap_err().kind(), ErrorKind::BadInput);
    let too_large = Scenario::example("random-connected,n=300").unwrap_err();
    assert_eq!(too_large.kind(), ErrorKind::Limit);
    assert!(too_large.to_string().contains("density"), "{too_large}");
    let leaderless = Scenario::example("path,leaders=0").unwrap();
    assert_eq!(start(&leaderless, Algorithm::MultisetEarly).err().unwrap().kind(), ErrorKind::Unsuitable);
    let failing = OwnAlgorithm::of_vista(Function::Count, |_, _| Output::Failed("no".into()));
    assert_eq!(failing.report(&leaderless, None).unwrap_err().kind(), ErrorKind::AgentFailed);
}

#[test]
fn a_recording_gives_the_same_report_after_a_trip_through_json() {
    use history_trees_core::{NaiveRule, Recording, RunOptions};

    let scenario = Scenario::example("hidden-agents").unwrap();
    let mut run = RunOptions::new().start(&scenario, NaiveRule::FirstCount.algorithm()).unwrap();
    let report = run.report().unwrap();
    let json = serde_json::to_string(&run.recording().unwrap()).unwrap();
    let recording: Recording = serde_json::from_str(&json).unwrap();
    let again = RunOptions::new().replay(&scenario, &recording).unwrap().report().unwrap();
    assert_eq!((again.outputs, again.warnings), (report.outputs, report.warnings));
    assert!(RunOptions::new().replay(&Scenario::example("path,n=3").unwrap(), &recording).is_err());
}
