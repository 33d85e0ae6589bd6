use crate::model::{Model, commands};
use crate::state::tests::{act, model};
use crate::state::{Action, Attempt, Edit, ExploreAction, PracticeAction, Side, Tab};
use history_trees_toolkit::practice::{Question, Task};

use history_trees_core::internal::VistaEquality;
use history_trees_core::{Algorithm, Fault, TwinVerdict, Verdict, twin};
use history_trees_toolkit::gallery::ENTRIES;
use history_trees_toolkit::lies::Lie;
use history_trees_toolkit::words;

use history_trees_toolkit::view::{Exercise, Versus};

fn sentences(model: &Model) -> Vec<String> {
    let (walkthrough, tree) = (model.walkthrough.as_ref().unwrap(), model.tree_of_steps());
    let tell = |entry: usize| {
        let scene = walkthrough.scene(tree, entry, &(0..usize::MAX));
        let sentence = walkthrough.sentence(tree, entry, "p1");
        assert!(
            !scene.notes.marked.is_empty()
                || sentence.contains("no leader in")
                || sentence.contains("the root alone")
                || sentence.contains("0 branches"),
            "{sentence}"
        );
        sentence
    };
    (0..walkthrough.stop_count()).map(tell).collect()
}

fn assert_tells(example: &str, round: usize, pieces: &[&str]) {
    let mut model = model(example);
    act(&mut model, Action::GoTo(round));
    let text = sentences(&model).join("\n") + &model.walkthrough.as_ref().unwrap().status(true);
    for piece in pieces {
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}

#[test]
fn the_steps_carry_the_actual_numbers() {
    let first_round =
        ["receives 6 messages with this vista of 1 class", "leaves 2 classes", "waiting for more rounds"];
    assert_tells("worst-case", 1, &first_round);
    assert_tells("worst-case", 14, &["waiting for round 15"]);
    assert_tells(
        "worst-case",
        15,
        &["1 of the 6 links", "they hold 6 agents", "level 9 + 6 = 15", "decides for good"],
    );
    assert_tells("hidden-agents", 4, &["heard 4 messages from the right", "are k and 4k", "gives 5 agents"]);
    assert_tells("listing-3-flaw", 10, &["at most 3/2", "The printed listing now drops"]);
    assert_tells("path,n=3,leaders=3", 7, &["marked 3 × 2 = 6", "before both are divided by 2 again"]);
    assert_tells("no-bound", 2, &["all inputs are equal", "decides for good: all with input 0"]);
    assert_tells("one-way-count", 8, &["outdegree of", "gives 6 agents"]);
}

#[test]
fn the_steps_of_the_newer_counts_carry_the_actual_numbers() {
    let told = |example: &str, algorithm, round| {
        let mut model = model(example);
        act(
            &mut model,
            Action::All(vec![Action::Explore(ExploreAction::Algorithm(algorithm)), Action::GoTo(round)]),
        );
        sentences(&model).join("\n")
    };
    for (algorithm, example, round, piece) in [
        (Algorithm::MultisetEarly, "path,n=3", 5, "Level 2 is the first flat one"),
        (Algorithm::MultisetEarly, "path,n=3", 5, "the story can go on in 3 ways"),
        (Algorithm::MultisetEarly, "path,n=3", 5, "2 leaders instead of 1"),
        (Algorithm::MultisetEarly, "path,n=3", 4, "Someone may be hiding"),
        (Algorithm::MultisetOptimal, "path,n=3", 5, "Level 3 is the deepest flat one"),
        (Algorithm::MultisetOptimal, "path,n=3", 5, "the sizes 1, 1 and 1. They add up to 3"),
        (Algorithm::MultisetOptimal, "star,n=4", 3, "They add up to 4, not 2"),
    ] {
        let text = told(example, algorithm, round);
        assert!(text.contains(piece), "no {piece:?} in:\n{text}");
    }
}

#[test]
fn each_exposed_pair_of_a_sleeper_marks_both_its_edges() {
    let model = model("sleep");
    let (walkthrough, tree) = (model.walkthrough.as_ref().unwrap(), model.tree_of_steps());
    let pairs = (0..walkthrough.stop_count()).filter(|&step| !walkthrough.equation(step).is_empty());
    assert!(pairs.map(|step| walkthrough.scene(tree, step, &(0..9)).notes.edges.len()).eq([2, 2]));
}

#[test]
fn every_step_of_every_example_has_a_sentence_and_a_mark() {
    let mut told = String::new();
    for entry in ENTRIES.iter().filter(|entry| !matches!(entry.id, "patient-liar" | "slow-averaging")) {
        let mut model = model(entry.id);
        for &algorithm in Algorithm::ALL {
            act(&mut model, Action::Explore(ExploreAction::Algorithm(algorithm)));
            for round in 0..=model.length().min(24) {
                act(&mut model, Action::GoTo(round));
                let Some(walkthrough) = &model.walkthrough else {
                    assert!(
                        model.analysis(Side::First).refusal.is_some()
                            || algorithm.approximates()
                            || algorithm.is_congested(),
                        "{}, {algorithm}, round {round}",
                        entry.id
                    );
                    continue;
                };
                assert!(
                    walkthrough.status(round % 2 == 0).ends_with('.'),
                    "{}, {algorithm}, {round}",
                    entry.id
                );
                told.extend(sentences(&model));
            }
        }
    }
    for piece in [
        "Adding up settles",
        "will never be heavy",
        "assumed too many",
        "no leader in level",
        "no equation between them",
        "surely reached everyone",
        "only passes messages on",
    ] {
        assert!(told.contains(piece), "{piece}");
    }
}

#[test]
fn grouping_opens_on_a_round_in_which_a_class_splits() {
    let mut model = model("first-tree");
    act(&mut model, Action::GoTo(6));
    act(&mut model, Action::Practice(PracticeAction::Choose(Some(Exercise::Classes))));
    assert!(model.task().unwrap().unwrap().check(&Attempt::default()).is_err());
}

fn practise(example: &str, exercise: Exercise, round: usize, test: impl Fn(Task<'_>)) {
    let mut model = model(example);
    act(
        &mut model,
        Action::All(vec![Action::GoTo(round), Action::Practice(PracticeAction::Choose(Some(exercise)))]),
    );
    test(model.task().unwrap().unwrap());
}

#[test]
fn a_wrong_grouping_is_explained_by_the_messages_that_differ() {
    practise("worst-case,n=4", Exercise::Classes, 1, |task| {
        let check = |moves: &[(usize, usize)]| {
            task.check(&Attempt { groups: moves.iter().copied().collect(), ..Attempt::default() })
        };
        assert_eq!(
            check(&[]).unwrap_err(),
            "p2 and p4 split: from the class of p1, p2 hears 1 message and p4 hears 2."
        );
        assert_eq!(
            check(&[(2, 5), (3, 4)]).unwrap_err(),
            "p2 and p3 belong together: they were alike, and each hears 1 message from the class of p1."
        );
        assert!(check(&[(1, 0)]).unwrap_err().contains("classes never merge"));
        assert_eq!(check(&[(3, 7)]).unwrap(), "Right: L1 has 3 classes.");
    });
}

#[test]
fn a_wrong_vista_is_explained_by_a_message_or_its_absence() {
    practise("path,n=3", Exercise::Vista, 2, |task| {
        let Question::Vista(_) = task.question else { panic!() };
        let check = |nodes: &[(usize, usize)]| {
            task.check(&Attempt {
                marked: nodes.iter().map(|&(agent, level)| task.tree.node_of(agent, level)).collect(),
                ..Attempt::default()
            })
        };
        assert_eq!(
            check(&[(0, 1)]).unwrap_err(),
            "You left out the class of p2 in L1. In round 2, the class of p1 in L2 hears 1 message from it."
        );
        assert!(check(&[(0, 1), (1, 1), (2, 1)]).unwrap_err().starts_with("Unmark the class of p3 in L1."));
        assert_eq!(
            check(&[(0, 1), (1, 1), (0, 0), (1, 0)]).unwrap(),
            "Right: the vista has 5 classes under the root."
        );
    });
}

#[test]
fn wrong_anonymities_are_explained_by_counting_links_from_both_ends() {
    practise("star,n=5", Exercise::Anonymities, 1, |task| {
        let check = |text: &str| {
            task.check(&Attempt {
                numbers: [(1, text.to_owned())].into_iter().collect(),
                ..Attempt::default()
            })
        };
        assert!(check("3").unwrap_err().ends_with("your numbers give 1 × 4 = 4 and 3 × 1 = 3."));
        assert!(check("many").unwrap_err().starts_with("Give class B a whole number"));
        assert_eq!(check("4").unwrap(), "Right: that makes 5 agents.");
    });
}

#[test]
fn sizes_are_written_out_only_for_the_levels_in_view() {
    let mut model = model("path,n=12");
    act(
        &mut model,
        Action::All(vec![
            Action::Explore(ExploreAction::Algorithm(Algorithm::MultisetOptimal)),
            Action::GoTo(23),
        ]),
    );
    let badges =
        |levels| model.walkthrough.as_ref().unwrap().outcome(model.tree(Side::First), &levels).notes.badges;
    let (mut all, mut some) = (badges(0..24), badges(3..5));
    assert!(3 * some.len() < all.len());
    for badges in [&mut all, &mut some] {
        badges.retain(|node, _| (3..5).contains(&node.level()));
    }
    assert_eq!((some.len(), &some), (18, &all));
}

#[test]
fn an_agent_that_has_heard_of_the_leader_says_which_news_it_lacks() {
    let mut model = model("never-connected");
    act(&mut model, Action::All(vec![Action::GoTo(1), Action::Select(vec![1])]));
    assert!(model.walkthrough.as_ref().unwrap().status(true).contains("only every 2 rounds"));
    for algorithm in [Algorithm::MultisetTerminating, Algorithm::MultisetStabilizing] {
        for (agent, round) in (0..model.view().scenario().agent_count())
            .flat_map(|agent| (0..6).map(move |round| (agent, round)))
        {
            act(
                &mut model,
                Action::All(vec![
                    Action::Explore(ExploreAction::Algorithm(algorithm)),
                    Action::GoTo(round),
                    Action::Select(vec![agent]),
                ]),
            );
            let Some(status) = model.walkthrough.as_ref().map(|walkthrough| walkthrough.status(true)) else {
                continue;
            };
            let untrue = if model.heard(Side::First, round)[0] { "to hear from a leader" } else { "too old" };
            assert!(!status.contains(untrue), "{algorithm}, agent {agent}, round {round}: {status}");
        }
    }
}

#[test]
fn an_agent_whose_two_results_disagree_is_shown_so_and_its_decision_can_be_stepped_through() {
    let mut model = model("ring-and-fan");
    let lie = Lie::More.fault(model.view().scenario(), 4, &[0, 1, 2, 3, 4, 5]);
    act(&mut model, Action::All(vec![Action::Edit(Edit::AddFault(lie)), Action::GoTo(40)]));
    let analysis = model.analysis(Side::First);
    let decided = analysis.run().unwrap().timelines()[0].decided_at().unwrap();
    assert_eq!(words::said(analysis, 0, 40).unwrap(), "6 agents by its count, but 11 by its inputs");
    assert_eq!(analysis.verdict(0, 40), Verdict::DecidedWrong);
    assert_eq!(model.belief(Side::First).unwrap().bottom.level(), 40);
    let later = sentences(&model);
    assert!(later[1].contains(&format!("decided in round {decided}")));
    act(&mut model, Action::GoTo(decided));
    assert_eq!(later[2..], sentences(&model)[1..]);
}

#[test]
fn a_decision_that_a_false_memory_brings_is_called_that() {
    let mut model = model("path,n=6");
    let lie = Lie::Fewer.fault(model.view().scenario(), 8, &[0]);
    act(&mut model, Action::All(vec![Action::Edit(Edit::AddFault(lie)), Action::GoTo(9)]));
    assert!(sentences(&model).last().unwrap().contains("false memory includes a decision"));
}

#[test]
fn the_early_rule_waits_for_news_and_not_for_a_round() {
    let mut model = model("random-tree,n=30");
    act(
        &mut model,
        Action::All(vec![
            Action::Explore(ExploreAction::Algorithm(Algorithm::MultisetEarly)),
            Action::GoTo(8),
        ]),
    );
    let status = model.walkthrough.as_ref().unwrap().status(true);
    assert_eq!(status, "It is waiting for news of a round in which no class splits.");
}

#[test]
fn vistas_are_compared_only_up_to_a_fault() {
    let mut model = model("no-leader");
    assert_eq!(model.equality, Some(VistaEquality::Forever));
    act(&mut model, Action::Edit(Edit::AddFault(Fault::restart(5, [1]))));
    assert_eq!(model.equality, Some(VistaEquality::Through(4)));
    act(&mut model, Action::Explore(ExploreAction::Algorithm(Algorithm::FrequencySelfStabilizing)));
    assert_eq!(model.equality, None);
}

#[test]
fn a_twin_changes_no_colour_and_borrows_those_of_the_vista() {
    for example in ["ring-and-fan", "worst-case", "hidden-agents", "path,n=5", "random-tree,n=7"] {
        for round in 1..5 {
            let mut model = model(example);
            act(&mut model, Action::GoTo(round));
            let TwinVerdict::Twin(twin) = twin(model.view().scenario(), 0, round, None).unwrap().verdict
            else {
                continue;
            };
            let of_vista = |model: &Model, side: Side| {
                let (layout, vista) = (model.layout(side), model.sight(side).vista().unwrap());
                let nodes = (0..=round).flat_map(|level| vista.nodes(level));
                nodes.map(|node| layout.colour(node)).collect::<Vec<_>>()
            };
            let alone = (of_vista(&model, Side::First), model.layout(Side::First).agent_colours(round));
            let versus = Versus::new(twin.scenario.into(), twin.agent);
            act(&mut model, Action::Explore(ExploreAction::Versus(Some(versus))));
            assert_eq!(
                (of_vista(&model, Side::First), model.layout(Side::First).agent_colours(round)),
                alone
            );
            assert_eq!(of_vista(&model, Side::Second), alone.0, "{example}, {round}");

            let (layout, tree) = (model.layout(Side::Second), model.tree(Side::Second));
            let colours: Vec<_> = tree.nodes(round).map(|node| layout.colour(node)).collect();
            assert!((1..colours.len()).all(|place| !colours[..place].contains(&colours[place])));
        }
    }
}

#[test]
fn the_timeline_ends_soon_after_the_last_change_and_the_rest_stays_in_reach() {
    let mut model = model("random-tree,n=30");
    act(&mut model, Action::Explore(ExploreAction::Algorithm(Algorithm::MultisetEarly)));
    let (last_change, stored) =
        (model.analysis(Side::First).last_change().unwrap(), model.view().scenario().stored_rounds());
    assert!((last_change..=last_change + 3).contains(&model.length()) && 4 * model.length() < stored);
    act(&mut model, Action::Tab(Tab::Edit));
    assert_eq!(model.length(), stored);
    act(&mut model, Action::Tab(Tab::Explain));
    for _ in 0..2 {
        let end = commands::for_key(&model, "End").unwrap();
        act(&mut model, end);
    }
    assert_eq!((model.view().round, model.length()), (stored, stored));
}

#[test]
fn a_pair_has_colours_if_only_one_side_knows_its_outdegrees() {
    for example in ["one-way-count", "one-way-stop"] {
        let mut model = model(example);
        let copy = Versus::new(model.view().source.clone(), 0);
        act(&mut model, Action::Explore(ExploreAction::Versus(Some(copy))));
        act(&mut model, Action::Edit(Edit::OutdegreeAware(false)));
        for _ in 0..2 {
            let layout = model.layout(Side::Second);
            for level in 0..=layout.height {
                assert_eq!(layout.agent_colours(level).len(), model.view().scenario().agent_count());
            }
            act(&mut model, Action::Explore(ExploreAction::SwapSides));
        }
    }
}
