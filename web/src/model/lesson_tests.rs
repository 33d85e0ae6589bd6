use crate::lesson::practice::{Question, Task};
use crate::lesson::tour;
use crate::model::Model;
use crate::state::tests::{act, model};
use crate::state::{Action, Attempt, Side};
use history_trees_core::Algorithm;
use history_trees_display::gallery::ENTRIES;
use history_trees_display::view::Exercise;

fn sentences(model: &Model) -> Vec<String> {
    let (walkthrough, tree) =
        (model.walkthrough.as_ref().unwrap(), model.analysis(Side::First).run().unwrap().tree());
    let tell = |entry: usize| {
        let scene = walkthrough.scene(tree, entry);
        let sentence = walkthrough.tell(tree, entry, "p1").1;
        assert!(
            !scene.notes.marked.is_empty()
                || sentence.contains("no leader node")
                || sentence.contains("0 branches"),
            "{sentence}"
        );
        sentence
    };
    (0..walkthrough.len()).map(tell).collect()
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
    assert_tells(
        "worst-case",
        1,
        &[
            "receives 6 messages with this vista of 1 node",
            "leaves 2 nodes",
            "Strand too short",
            "waiting for more levels",
        ],
    );
    assert_tells("worst-case", 14, &["waiting for round 15"]);
    assert_tells(
        "worst-case",
        15,
        &[
            "at most (1×6) / 1 = 6",
            "so is its guess of 1",
            "counting cut: assuming x = 1",
            "within 6 levels of L9, by L15",
            "commits for good",
        ],
    );
    assert_tells("hidden-agents", 4, &["4 × left = 1 × right", ": k and 4k", "gives 5 agents"]);
    assert_tells("listing-3-flaw", 10, &["(1×3) / 2 = 3/2", "Wrong guess, says the printed listing"]);
    assert_tells("path,n=3,leaders=3", 7, &["marked 3 × 2 = 6", "before both are divided by 2 again"]);
    assert_tells("no-bound", 2, &["all inputs are equal", "commits for good: all with input 0"]);
    assert_tells("one-way-count", 8, &["outdegree of", "gives 6 agents"]);
}

#[test]
fn every_step_of_every_example_has_a_sentence_and_a_mark() {
    let mut told = String::new();
    for entry in ENTRIES.iter().filter(|entry| !matches!(entry.id, "patient-liar" | "slow-averaging")) {
        let mut model = model(entry.id);
        for &algorithm in Algorithm::ALL {
            act(&mut model, Action::Algorithm(algorithm));
            for round in 0..=model.length().min(24) {
                act(&mut model, Action::GoTo(round));
                let Some(walkthrough) = &model.walkthrough else {
                    assert!(
                        model.analysis(Side::First).refusal.is_some(),
                        "{}, {algorithm}, round {round}",
                        entry.id
                    );
                    continue;
                };
                assert!(walkthrough.status(round % 2 == 0).ends_with('.'));
                told.extend(sentences(&model));
            }
        }
    }
    for piece in [
        "this isle",
        "will never be heavy",
        "Wrong guess",
        "Missing nodes",
        "no equation between them",
        "surely reached everyone",
        "only passes messages on",
    ] {
        assert!(told.contains(piece), "{piece}");
    }
}

#[test]
fn the_tour_ends_in_the_stepper_and_its_claim_holds() {
    let mut model = model("worst-case");
    for stop in 1..=tour::STOPS.len() {
        let action = tour::go_to(stop, model.view());
        act(&mut model, action);
    }
    let belief = model.analysis(Side::First).belief(0, model.view().round).unwrap();
    assert_eq!((model.step(), belief.output.unwrap().total().to_string()), (Some(0), "7".into()));
    act(&mut model, Action::Undo);
    assert_eq!(model.view().scenario().agents.len(), 6);
}

fn practise(example: &str, exercise: Exercise, round: usize, test: impl Fn(Task<'_>)) {
    let mut model = model(example);
    act(&mut model, Action::All(vec![Action::GoTo(round), Action::Practice(Some(exercise))]));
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
                marked: nodes.iter().map(|&(agent, level)| (task.tree.node_of(agent, level), ())).collect(),
                ..Attempt::default()
            })
        };
        assert_eq!(
            check(&[(0, 1)]).unwrap_err(),
            "You left out the node of p2 in L1. In round 2, the node of p1 in L2 hears 1 message from it."
        );
        assert!(check(&[(0, 1), (1, 1), (2, 1)]).unwrap_err().starts_with("Unmark the node of p3 in L1."));
        assert_eq!(
            check(&[(0, 1), (1, 1), (0, 0), (1, 0)]).unwrap(),
            "Right: the vista has 5 nodes under the root."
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
        assert!(check("many").unwrap_err().starts_with("Give node B a whole number"));
        assert_eq!(check("4").unwrap(), "Right: that makes 5 agents.");
    });
}
