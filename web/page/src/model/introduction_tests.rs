//! The introduction says what is true, and gives way to the whole page.

use crate::model::{Model, commands};
use crate::state::tests::{act, model};
use crate::state::{Action, Dialog, Edit, ExploreAction, Side};
use history_trees_core::{Algorithm, Verdict};
use history_trees_toolkit::view::LessonPlace;

fn in_round(round: usize) -> Model {
    let mut model = model("path");
    act(&mut model, Action::introduce());
    act(&mut model, Action::GoTo(round));
    model
}

#[test]
fn the_sentences_are_true() {
    let model = in_round(0);
    let tree = model.tree(Side::First);
    let class = |agent, level| tree.members(tree.node_of(agent, level)).collect::<Vec<_>>();
    assert_eq!([0, 1, 2, 3].map(|level| tree.width(level)), [2, 3, 4, 4]);
    assert_eq!([class(1, 1), class(3, 2), class(2, 2)], [vec![1, 5], vec![3], vec![2, 4]]);
    let known_of_level_3 = |round| tree.vista(tree.node_of(0, round)).nodes(3).count();
    assert_eq!([3, 4, 5].map(known_of_level_3), [1, 3, 4]);

    let sure = |round| {
        let is_sure = |&agent: &usize| model.analysis(Side::First).verdict(agent, round) == Verdict::Decided;
        (0..6).filter(is_sure).collect::<Vec<_>>()
    };
    assert_eq!([sure(5), sure(6), sure(7)], [vec![], vec![2, 4], vec![0, 1, 2, 3, 4, 5]]);
    assert_eq!(model.length(), 7);
}

#[test]
fn the_vista_the_tags_and_the_chart_each_wait_for_their_sentence() {
    for round in 0..=9 {
        let model = in_round(round);
        let (notes, vistas) = model.scene(Side::First, &(0..usize::MAX));
        let shown = [!vistas.is_empty(), !notes.badges.is_empty(), model.has_answers()];
        assert_eq!(shown, [round >= 3, round >= 5, round >= 6], "{round}");
        for (&node, tag) in &notes.badges {
            assert_eq!(tag.text, model.tree(Side::First).anonymity(node).to_string());
        }
    }
}

#[test]
fn watching_keeps_it_and_working_ends_it() {
    let mut model = in_round(2);
    for action in [
        commands::for_key(&model, "Space").unwrap(),
        Action::Select(vec![3]),
        Action::Dialog(Some(Dialog::Help)),
    ] {
        act(&mut model, action);
        assert!(model.state.is_introducing && model.view().selection == [0]);
    }
    for action in [
        Action::Introduce(false),
        Action::Edit(Edit::Repeat(1)),
        Action::Explore(ExploreAction::Algorithm(Algorithm::MultisetOptimal)),
        Action::open_page(LessonPlace::default()),
        commands::for_key(&in_round(2), "L").unwrap(),
        Action::WriteCode,
    ] {
        let mut model = in_round(2);
        act(&mut model, action);
        assert!(!model.state.is_introducing);
    }
}
