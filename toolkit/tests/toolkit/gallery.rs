//! Each gallery entry's claim, computed.

use crate::checks::{assert_right_within_bound, stand_alone};
use crate::networks::{broken, seeded};
use history_trees_core::internal::connectivity::separated_pair;
use history_trees_core::internal::{Comparison, Example, VistaEquality, all_families};
use history_trees_core::steps::Cause;
use history_trees_core::{
    Algorithm, Connectivity, NaiveRule, Resumable, Run, RunOptions, Scenario, Step, Verdict,
};
use history_trees_toolkit::gallery::{self, ENTRIES, TABLE_1};
use history_trees_toolkit::view::View;
use proptest::prelude::*;

pub fn open(example: &str) -> View {
    gallery::open(example.parse().unwrap()).unwrap()
}

fn run(view: &View, scenario: &Scenario) -> Run<'static> {
    RunOptions::new()
        .rounds(Some(view.round.max(60)))
        .start(scenario, view.algorithm)
        .and_then(|mut run| run.finish().map(|_| run))
        .unwrap()
}

/// What the watched agent of each side makes of the round that the entry opens at.
pub fn verdicts(view: &View) -> Vec<Verdict> {
    let second = view.versus.iter().map(|versus| (&*versus.source.scenario, versus.agent));
    let verdict = |(scenario, agent): (&Scenario, usize)| {
        let run = run(view, scenario);
        run.truth().of(view.function).unwrap().verdict(&run.timelines()[agent].belief(view.round))
    };
    [(view.scenario(), view.selection[0])].into_iter().chain(second).map(verdict).collect()
}

fn equality(view: &View) -> VistaEquality {
    let versus = view.versus.as_ref().unwrap();
    Comparison::new(
        (&view.scenario().tree(), view.selection[0]),
        (&versus.source.scenario.tree(), versus.agent),
    )
    .finish()
    .unwrap()
}

/// The pair opens at the last round in which it looks alike.
fn assert_alike_through(example: &str, last: usize) {
    let view = open(example);
    assert!(matches!(equality(&view), VistaEquality::Until { round, .. } if round == last + 1), "{example}");
    assert_eq!(view.round, last, "{example}");
}

#[test]
fn every_family_builds_and_every_entry_opens_at_the_ends_of_its_ranges() {
    for family in all_families() {
        assert_eq!(Example::new(family).build().unwrap().check(), Ok(()));
        for parameter in family.parameters {
            for value in [parameter.least, parameter.most.min(40)] {
                let example = Example::new(family).with(parameter.name, value as usize).unwrap();
                assert!(
                    gallery::open(example).is_ok() || parameter.name == "leaders",
                    "{} {}",
                    family.id,
                    parameter.name
                );
            }
        }
    }
    assert!(ENTRIES.iter().all(|entry| open(entry.id).scenario().notes == entry.note));
    assert!(ENTRIES.iter().all(|entry| entry.gist.ends_with('.') && !entry.gist.contains(". ")));
}

#[test]
fn first_tree_gains_a_class_a_round_and_never_splits_mirror_images() {
    for n in 3..10 {
        let scenario = Scenario::example(&format!("first-tree,n={n}")).unwrap();
        let mut tree = scenario.tree();
        tree.grow_to(n).unwrap();
        assert!((0..=n).all(|level| tree.width(level) == (level + 2).min(n / 2 + 1)));
        assert!((1..n).all(|agent| tree.node_of(agent, n) == tree.node_of(n - agent, n)));
        assert_right_within_bound(&scenario);
    }
}

#[test]
fn the_introductions_open_where_the_agent_is_first_right() {
    use Verdict::*;
    for (id, before, then) in [
        ("average-consensus", Wrong, Right),
        ("count-one-leader", NoAnswer, Decided),
        ("count-leaders", NoAnswer, Decided),
        ("never-connected", NoAnswer, Decided),
        ("worst-case", NoAnswer, Decided),
    ] {
        let view = open(id);
        assert_right_within_bound(view.scenario());
        assert_eq!(verdicts(&view), [then], "{id}");
        assert_eq!(verdicts(&View { round: view.round - 1, ..view }), [before], "{id}");
    }
}

#[test]
fn count_leaders_throws_out_a_wrong_assumption() {
    let view = open("count-leaders");
    let steps = run(&view, view.scenario()).steps(0, view.round).unwrap();
    assert!(steps.iter().any(|step| matches!(step, Step::Failed { cause: Cause::TooManyLeaders, .. })));
}

#[test]
fn never_connected_has_its_tau_and_no_connected_round() {
    for tau in 2..=4 {
        let scenario = Scenario::example(&format!("never-connected,tau={tau}")).unwrap();
        let network = scenario.network();
        assert_eq!(scenario.connectivity().unwrap().tau, Some(tau));
        assert!((0..tau).all(|after| separated_pair(5, network.window(after, 1)).is_some()));
    }
}

#[test]
fn the_naive_rules_stop_with_wrong_counts() {
    let stop = |id: &str, rule: NaiveRule| {
        let view = open(id);
        assert_eq!(verdicts(&view), [Verdict::Wrong]);
        let leader = rule.algorithm().report(view.scenario(), None).unwrap().outputs.remove(0);
        leader.decided_at.zip(leader.changes.last().unwrap().answer.clone())
    };
    assert_eq!(stop("hidden-agents", NaiveRule::FirstCount), Some((2, "5".into())));
    assert_eq!(stop("hidden-agents", NaiveRule::WaitThatLong), Some((19, "8".into())));
    assert_eq!(stop("patient-liar", NaiveRule::WaitThatLong), Some((8, "5".into())));
}

#[test]
fn the_lower_bounds_look_alike_for_as_long_as_the_paper_says() {
    for (m, tau) in [(3, 1), (5, 1), (6, 2), (7, 3)] {
        for id in ["lower-bound", "lower-bound-average", "lower-bound-diameter"] {
            assert_alike_through(&format!("{id},n={m},tau={tau}"), tau * (2 * m - 4) - 1);
        }
        assert_alike_through(&format!("lower-bound,n={},leaders=3,tau={tau}", m + 2), tau * (2 * m - 2) - 1);
        assert_alike_through(&format!("looped-path,n={m}"), 2 * m - 2);
        for side in [1, 2] {
            let scenario =
                Scenario::example(&format!("lower-bound-diameter,n={m},tau={tau},side={side}")).unwrap();
            assert_eq!(
                scenario.connectivity().unwrap(),
                Connectivity { tau: Some(tau), diameter: Some(tau * (m - 1)) }
            );
        }
    }
}

#[test]
fn without_tau_or_a_bound_the_second_agent_stops_wrongly() {
    for size in [3, 4, 7] {
        for example in ["tau-unknown,wait", "tau-unknown-same-n,n", "no-bound,wait"]
            .map(|start| format!("{start}={size}"))
        {
            assert_alike_through(&example, size);
            assert_eq!(verdicts(&open(&example)), [Verdict::Decided, Verdict::DecidedWrong], "{example}");
        }
    }
}

#[test]
fn some_pairs_look_alike_for_ever() {
    for (example, second) in [
        ("leaders-unknown", Verdict::Wrong),
        ("leaders-unknown,spacing=4,leaders=2", Verdict::Wrong),
        ("no-leader", Verdict::Right),
        ("no-leader,n=5,copies=3", Verdict::Right),
        ("multiset-only", Verdict::Right),
    ] {
        let view = open(example);
        assert_eq!(
            (equality(&view), verdicts(&view)),
            (VistaEquality::Forever, vec![Verdict::Right, second]),
            "{example}"
        );
        assert_ne!(
            view.scenario().participants(),
            view.versus.as_ref().unwrap().source.scenario.participants()
        );
    }
}

#[test]
fn every_cell_of_table_1_opens_an_entry() {
    for row in &TABLE_1 {
        assert_eq!(
            verdicts(&row.at_work().unwrap()),
            [if row.algorithm.terminates() { Verdict::Decided } else { Verdict::Right }]
        );
        let misled = if row.algorithm.terminates() {
            [Verdict::Decided, Verdict::DecidedWrong]
        } else {
            [Verdict::Right, Verdict::Wrong]
        };
        for &assumption in row.assumptions {
            assert_eq!(
                verdicts(&row.misled(assumption).unwrap()),
                misled,
                "{}: {assumption:?}",
                row.algorithm
            );
        }
        assert!(open(row.class_limit).versus.is_some());
        let bound = row.on(row.lower_bound.1).unwrap();
        assert_eq!((bound.algorithm, verdicts(&bound).len()), (row.algorithm, 2));
        assert!(verdicts(&bound).iter().all(|&verdict| verdict != Verdict::Decided));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_comparison_agrees_with_stand_alone_agents(mut first in broken(), other in broken(), kept in 0..6usize) {
        first.outdegree_aware = false;
        let mut second = first.clone();
        let mut network = second.network().clone();
        for (round, swapped) in network.rounds.iter_mut().zip(other.rounds()).skip(kept) {
            *round = swapped.renumbered(|agent| Some(agent % network.agents)).into();
        }
second.set_rounds(network.rounds, network.repeat).unwrap();
        let [one, two] = [&first, &second].map(|scenario| stand_alone(scenario, 1, 14));
        let differs = one.iter().zip(&two).position(|(one, two)| one[0] != two[0]);
        match Comparison::new((&first.tree(), 0), (&second.tree(), 0)).finish().unwrap() {
            VistaEquality::Until { round, first_differences } => {
                prop_assert_eq!(differs, Some(round).filter(|&round| round <= 14));
                prop_assert!(first_differences.iter().all(|nodes| !nodes.is_empty()));
            }
            _ => prop_assert_eq!(differs, None),
        }
    }
}

#[test]
fn the_simple_worst_case_and_the_looped_path_are_as_slow_as_the_paper_says() {
    use history_trees_core::{RunOptions, Scenario};
    for n in 4..12 {
        let scenario = Scenario::example(&format!("worst-case-simple,n={n}")).unwrap();
        let right_from = |algorithm: history_trees_core::Algorithm| {
            let mut run = RunOptions::new().start(&scenario, algorithm).unwrap();
            run.finish().unwrap();
            run.right_from().unwrap()
        };
        assert_eq!(
            ["multiset-terminating", "multiset-stabilizing"].map(|name| right_from(name.parse().unwrap())),
            [3 * n - 4, 2 * n - 3]
        );
        for leaders in 1..=4 {
            let vista = |agents: usize, round: usize| {
                let mut tree =
                    Scenario::example(&format!("looped-path,n={agents},leaders={leaders}")).unwrap().tree();
                tree.grow_to(round).unwrap();
                crate::own_vista::OwnVista::copy_of(&tree.vista(tree.node_of(0, round)))
            };
            let last = 2 * n - leaders - 1;
            assert_eq!(
                [last, last + 1].map(|round| vista(n, round) == vista(n + 1, round)),
                [true, false],
                "{n} {leaders}"
            );
        }
    }
}

#[test]
fn the_gallery_is_searched_by_number() {
    let found = |search: &str| -> Vec<&str> {
        let entries = history_trees_toolkit::gallery::ENTRIES.iter();
        entries.filter(|entry| entry.matches(search)).map(|entry| entry.id).collect()
    };
    assert_eq!(found("Prop. 6.1"), ["multiset-only"]);
    assert_eq!(found("§5.3"), ["worst-case", "worst-case-simple"]);
    assert_eq!(found("figure 5"), ["patient-liar"]);
}

#[test]
fn on_a_long_path_the_tree_is_exact_while_metropolis_is_far_off() {
    let view = open("slow-averaging");
    let right_from = |algorithm: Algorithm| {
        let report = RunOptions::new().start(view.scenario(), algorithm).unwrap().report().unwrap();
        report.outputs.iter().map(|output| output.correct_from.unwrap()).max().unwrap()
    };
    assert!(right_from(view.algorithm) < 2 * view.scenario().agent_count());
    assert!(right_from(view.versus.as_ref().unwrap().algorithm.unwrap()) > 500);
}
