use crate::checks::{assert_right_within_bound, on_the_tree, report, stand_alone};
use crate::literal;
use crate::networks::{broken, seeded, shuffled, strongly_connected, symmetric};
use crate::own_vista::OwnVista;
use crate::start;
use history_trees_core::internal::{LevelVistas, Observer, Text, approx_count, think_alone};
use history_trees_core::{Algorithm, Belief, Knowledge, Report, Round, RunOptions, Scenario, Told};
use proptest::prelude::*;
use std::sync::Arc;

pub fn renumbered(scenario: &Scenario, numbers: &[usize]) -> Scenario {
    let mut moved = scenario.clone();
    for (agent, &number) in numbers.iter().enumerate() {
        moved.participants_mut()[number] = scenario.participants()[agent].clone();
    }
    let rounds = scenario.rounds().iter().map(|round| round.renumbered(|agent| Some(numbers[agent])));
    moved.set_rounds(rounds.map(Arc::new), scenario.repeat()).unwrap();
    moved
}

/// The report of every algorithm that can run. Only a refusal for something that does not exist is passed over.
fn reports(scenario: &Scenario) -> Vec<Report> {
    let connectivity = scenario.connectivity().unwrap();
    let can_run = |algorithm: &Algorithm| {
        let exists =
            |told: &Told| scenario.knowledge.get(*told).or(told.truth(scenario, connectivity)) > Some(0);
        algorithm.needs().iter().all(exists) && (scenario.outdegree_aware || !algorithm.needs_outdegrees())
    };
    let (runnable, refused): (Vec<Algorithm>, Vec<Algorithm>) = on_the_tree().into_iter().partition(can_run);
    assert!(refused.iter().all(|&algorithm| report(scenario, Some(algorithm), None).is_err()));
    runnable.into_iter().map(|algorithm| report(scenario, Some(algorithm), None).unwrap()).collect()
}

fn assert_sharing_changes_nothing(scenario: &Scenario, algorithm: Algorithm) {
    let [shared, plain] = [RunOptions::new(), RunOptions::new().every_vista()]
        .map(|options| options.start(scenario, algorithm).and_then(|mut run| run.report()));
    assert_eq!(shared, plain, "{algorithm} on {}", scenario.to_json());
}

#[test]
fn on_the_families_sharing_changes_no_report() {
    for example in [
        "worst-case,n=11",
        "lower-bound,n=9,leaders=3",
        "lower-bound,n=8,tau=2",
        "looped-path,n=10",
        "patient-liar,n=12",
        "hidden-agents",
        "cycle,n=12,leaders=4",
        "star,n=7,leaders=4",
        "path,n=3,leaders=3",
        "path,n=12,leaders=2,inputs=3,tau=3",
        "grid,rows=3,columns=4,leaders=3",
        // Past the number of segments that a vista looks at together.
        "path,n=70",
    ] {
        let mut scenario = Scenario::example(example).unwrap();
        scenario.outdegree_aware = true;
        let quick = |algorithm: &&Algorithm| {
            scenario.agent_count() < 20 || !(algorithm.counts() && algorithm.terminates())
        };
        for &algorithm in on_the_tree().iter().filter(quick) {
            assert_sharing_changes_nothing(&scenario, algorithm);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_shortcut_equals_evaluating_every_vista(scenario in symmetric()) {
        assert_sharing_changes_nothing(&scenario, Algorithm::MultisetTerminating);
    }

    #[test]
    fn sharing_work_changes_no_report(
        scenario in prop_oneof![symmetric(), broken(), strongly_connected()],
        algorithm in proptest::sample::select(on_the_tree()),
    ) {
        assert_sharing_changes_nothing(&scenario, algorithm);
    }

    #[test]
    fn every_agent_is_right_within_the_bound_and_never_decides_wrongly(scenario in symmetric()) {
        assert_right_within_bound(&scenario);
    }

    #[test]
    fn upper_bounds_serve_as_well_as_the_truth(mut scenario in symmetric(), slack in 1..3u64) {
        let connectivity = scenario.connectivity().unwrap();
        for told in [Told::Tau, Told::MaxAgents, Told::Diameter] {
            scenario.knowledge.set(told, told.truth(&scenario, connectivity).map(|truth| truth + slack));
        }
        for report in reports(&scenario) {
            prop_assert!(report.warnings.is_empty());
            prop_assert!(report.outputs.iter().all(|output| output.correct_from.unwrap() as u64 <= report.bound.unwrap()));
        }
    }

    #[test]
    fn renumbering_changes_nothing(
        (scenario, numbers) in broken().prop_flat_map(|scenario| (Just(scenario.clone()), shuffled(scenario.agent_count()))),
        algorithm in proptest::sample::select(Algorithm::ALL),
    ) {
        let [before, after] = [&scenario, &renumbered(&scenario, &numbers)].map(|each| report(each, Some(algorithm), None));
        prop_assert_eq!(before.is_ok(), after.is_ok());
        if let (Ok(before), Ok(after)) = (before, after) {
            prop_assert_eq!((&before.level_sizes, before.tau, before.diameter), (&after.level_sizes, after.tau, after.diameter));
            for (output, &number) in before.outputs.iter().zip(&numbers) {
                let moved = &after.outputs[number];
                prop_assert_eq!((&output.changes, output.counted_at), (&moved.changes, moved.counted_at));
            }
        }
    }

    #[test]
    fn views_of_the_shared_tree_equal_merged_vistas(scenario in broken()) {
        let mut tree = scenario.tree();
        tree.grow_to(12).unwrap();
        let mut level = LevelVistas::new(&tree);
        for (round, vistas) in stand_alone(&scenario, 1, 12).iter().enumerate() {
            if round > 0 {
                level.descend(&tree);
            }
            for (agent, own) in vistas.iter().enumerate() {
                let node = tree.node_of(agent, round);
                prop_assert_eq!(&OwnVista::copy_of(&level.vista(&tree, node)), own);
                prop_assert_eq!(&OwnVista::copy_of(&tree.vista(node)), own);
                prop_assert_eq!(vistas.iter().filter(|&other| other == own).count(), tree.anonymity(node));
            }
        }
    }

    #[test]
    fn a_run_equals_stand_alone_agents_that_share_nothing(
        scenario in prop_oneof![symmetric(), broken()],
        algorithm in proptest::sample::select(on_the_tree()),
    ) {
        let Ok(mut run) = start(&scenario, algorithm) else { return Ok(()) };
        let (step, mut told) = (run.tree().rounds_per_level(), Knowledge::default());
        for &what in algorithm.needs() {
            told.set(what, scenario.knowledge.get(what).or(what.truth(&scenario, scenario.connectivity().unwrap())));
        }
        while run.advance_to(24 * step).unwrap() {}
        let mut beliefs = vec![Belief::default(); scenario.agent_count()];
        for (level, vistas) in stand_alone(&scenario, step, 24).iter().enumerate() {
            for ((own, belief), timeline) in vistas.iter().zip(&mut beliefs).zip(run.timelines()) {
                let counted = belief.count;
                own.read(|vista| think_alone(algorithm, told, vista, belief));
                prop_assert_eq!(&timeline.belief(level * step), &*belief);
                let text = match algorithm {
                    Algorithm::MultisetTerminating => Some(Text::Repaired),
                    Algorithm::MultisetTerminatingAsPrinted => Some(Text::AsPrinted),
                    _ => None,
                };
                if let (Some(text), None) = (text, counted) {
                    let leaders = told.get(Told::Leaders).unwrap() as u32;
                    prop_assert_eq!(belief.count, own.read(|vista| literal::count(vista, leaders, text)));
                }
            }
        }
    }

    #[test]
    fn listings_1_and_3_equal_their_literal_readings(scenario in broken(), round in 0..20usize, s in 0..4usize, leaders in 1..5u32) {
        let mut tree = scenario.tree();
        tree.grow_to(round).unwrap();
        for vista in tree.nodes(tree.height()).map(|node| tree.vista(node)) {
            prop_assert_eq!(history_trees_core::listings::equations(&vista).map(|system| system.level), literal::level_of_equations(&vista));
            for (x, text) in (1..=leaders).flat_map(|x| [(x, Text::Repaired), (x, Text::AsPrinted)]) {
                prop_assert_eq!(approx_count(&vista, s, x, leaders, text, &mut Observer::silent()), literal::approx_count(&vista, s, x, leaders, text));
            }
        }
    }

    #[test]
    fn only_a_broken_assumption_leads_to_a_wrong_decision(scenario in broken()) {
        for report in reports(&scenario) {
            let about_assumptions = report.warnings.iter().filter(|warning| !warning.starts_with("The network ends too soon"));
            prop_assert_eq!(report.bound.is_none(), about_assumptions.count() > 0);
            let late = report.bound.is_some_and(|bound| bound <= report.rounds as u64);
            for output in report.outputs.iter().filter(|output| late || output.decided_at.is_some()) {
                prop_assert!(output.correct_from.is_some() || report.bound.is_none());
            }
        }
    }

    #[test]
    fn a_run_that_reuses_an_earlier_one_equals_a_new_one(
        scenario in symmetric(),
        (doubled, stopped) in (any::<prop::sample::Index>(), 0..30usize),
        algorithm in proptest::sample::select(on_the_tree()),
    ) {
        let mut edited = scenario.clone();
        let mut rounds = scenario.rounds().to_vec();
        let round = doubled.get_mut(&mut rounds);
        *round = Round::sum([&**round, &Round::of_pairs([(0, 0)])].into_iter()).into();
        edited.set_rounds(rounds, scenario.repeat()).unwrap();
        let start = |scenario: &Scenario| start(scenario, algorithm);
        let (Ok(mut earlier), Ok(mut fresh), Ok(mut reused)) = (start(&scenario), start(&edited), start(&edited)) else { return Ok(()) };
        while earlier.advance_to(stopped).unwrap() {}
        for _ in 0..stopped % 5 {
            earlier.advance_to(stopped + 1).unwrap();
        }
        let (step, done) = (earlier.tree().rounds_per_level(), earlier.computed_through().unwrap());
        reused.reuse(earlier);
        prop_assert!(reused.knows(done.min(doubled.index(scenario.stored_rounds())) / step * step));
        let [fresh, reused] = [&mut fresh, &mut reused].map(|run| {
            while run.advance_to(60).unwrap() {}
            run.grow_tree_to(8).unwrap();
            let vistas: Vec<_> = run.tree().nodes(8).map(|node| OwnVista::copy_of(&run.tree().vista(node))).collect();
            (run.timelines(), run.last_round(), vistas)
        });
        prop_assert_eq!(fresh, reused);
    }
}
