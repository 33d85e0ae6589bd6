use super::*;
use crate::model::{Model, commands};
use history_trees_core::common::geometry::Point;
use history_trees_core::{Algorithm, Link, RunOptions, Scenario, Told, Value};
use history_trees_toolkit::gallery;
use proptest::prelude::*;

pub fn model(example: &str) -> Model {
    let mut model = Model::new(State::without_network(Frame::default()));
    act(&mut model, Action::open(gallery::open(example.parse().unwrap()).unwrap()));
    model
}

pub fn act(model: &mut Model, action: Action) {
    model.apply(action);
    model.work(true, || true);
}

fn press(model: &mut Model, keys: &str) {
    for key in keys.split(' ') {
        if let Some(action) = commands::for_key(model, key) {
            act(model, action);
        }
    }
}

fn sizes(model: &Model) -> (Vec<usize>, usize) {
    let network = model.view().scenario().network();
    (network.rounds.iter().map(|round| round.len()).collect(), network.repeat)
}

#[test]
fn undo_never_goes_back_to_the_stand_in_for_a_missing_network() {
    let mut model = model("path,n=3");
    let star = gallery::open("star".parse().unwrap()).unwrap();
    act(&mut model, Action::Close);
    assert!(!model.state.has_network);
    act(&mut model, Action::open(star.clone()));
    press(&mut model, "Ctrl+Z");
    assert!(model.state.has_network && *model.view() == star);
}

#[test]
fn sleep_changes_only_the_round_on_screen_and_outlasts_edits_to_its_links() {
    let mut model = model("path,n=3");
    let asleep = |model: &Model| {
        [1, 2, 3, 4, 9].map(|round| model.view().scenario().round(round).unwrap().asleep().len())
    };
    act(&mut model, Action::show(3, vec![0, 2]));
    press(&mut model, "Z");
    assert_eq!(asleep(&model), [0, 0, 2, 0, 0]);
    assert!(model.analysis(Side::First).refusal.is_some());

    let link = model.state.link_edit(0, 2, true);
    act(&mut model, Action::Edit(link));
    assert_eq!(model.view().scenario().round(3).unwrap().all_awake().len(), 3);
    press(&mut model, "C");
    assert_eq!(asleep(&model), [0, 0, 2, 0, 0]);
    press(&mut model, "Z");
    assert_eq!(asleep(&model), [0; 5]);
    press(&mut model, "Ctrl+Z Ctrl+Z Ctrl+Z Ctrl+Z");
    assert_eq!(sizes(&model), (vec![2], 1));
}

#[test]
fn keys_jump_between_the_epochs_and_levels_of_small_messages() {
    let mut model = model("small-messages");
    let rounds = ["<", "<", "<", "<", ">", ">", ">"].map(|key| {
        press(&mut model, key);
        (model.view().round, model.belief(Side::First).unwrap().bottom.level())
    });
    assert_eq!(rounds, [(20, 1), (7, 0), (0, 0), (0, 0), (7, 0), (20, 1), (41, 2)]);
}

#[test]
fn no_edit_gives_two_agents_one_name() {
    let mut model = model("path,n=3");
    let names = |model: &Model| -> Vec<String> {
        (0..model.view().scenario().agent_count()).map(|agent| model.view().scenario().name(agent)).collect()
    };
    for (agent, name) in [(0, "p4"), (1, "p4"), (2, "p1")] {
        act(&mut model, Action::Edit(Edit::Name(agent, name.to_owned())));
    }
    press(&mut model, "N");
    assert_eq!(names(&model), ["p4", "p2", "p1", "p4b"]);
    act(&mut model, Action::Edit(Edit::Delete(vec![0])));
    assert_eq!(names(&model), ["p1b", "p1", "p4b"]);
}

#[test]
fn an_embed_takes_editing_keys_only_once_a_tool_is_chosen() {
    let mut model = model("path,n=3");
    act(&mut model, Action::Frame(Frame { embed: true, ..Frame::default() }));
    let before = model.view().clone();
    press(&mut model, "A L E M N K Delete Backspace Shift+→ U I C X O W G");
    assert!(*model.view() == before && model.state.tool == EditTool::Select);
    act(&mut model, Action::Tool(EditTool::Link));
    press(&mut model, "N Escape N");
    assert_eq!(model.view().scenario().agent_count(), 4);
}

#[test]
fn two_taps_make_a_link_and_erasing_one_direction_leaves_the_other() {
    let mut model = model("path,n=3");
    press(&mut model, "C L");
    for agent in [0, 2, 0, 2, 1, 1] {
        act(&mut model, Action::UseTool(agent));
    }
    assert_eq!(model.view().scenario().rounds()[0].links(), [Link::new(0, 2, 2), Link::new(1, 1, 1)]);
    press(&mut model, "W");
    let erase = model.state.link_edit(0, 2, false);
    act(&mut model, Action::Edit(erase));
    let round = &model.view().scenario().rounds()[0];
    assert_eq!((round.links_between(0, 2), round.arcs()), (1, &[Link::new(2, 0, 1)][..]));
}

#[test]
fn rounds_are_copied_moved_and_deleted_by_range() {
    let mut model = model("worst-case,n=5");
    press(&mut model, "Home ↓ ↓ C");
    assert_eq!(sizes(&model), (vec![4, 0, 4, 4], 1));
    act(&mut model, Action::Edit(Edit::Repeat(3)));
    act(
        &mut model,
        Action::LinkOptions(LinkOptions { scope: Scope::Rounds(2, 3), ..LinkOptions::default() }),
    );
    press(&mut model, "I");
    assert_eq!((sizes(&model), model.view().round), ((vec![4, 0, 4, 0, 4, 4], 5), 4));
    press(&mut model, "] ]");
    assert_eq!(sizes(&model).0, [4, 0, 4, 4, 0, 4]);
    press(&mut model, "X");
    assert_eq!(sizes(&model), (vec![4, 0, 4, 4], 3));
}

#[test]
fn a_class_is_selected_relabelled_and_deleted_as_one() {
    let mut model = model("star,n=4");
    press(&mut model, "→");
    let class = model.view().selection.clone();
    assert_eq!(class, [1, 2, 3]);
    act(&mut model, Action::Edit(Edit::Input(class, Value::parse("red").unwrap())));
    assert_eq!(model.view().scenario().multiset().entries()[1].0.to_string(), "red");
    press(&mut model, "Delete");
    assert_eq!((model.view().scenario().agent_count(), sizes(&model).0), (1, vec![0]));
    press(&mut model, "Delete");
    assert!(model.state.notice.as_ref().unwrap().text.contains("at least one agent"));
    press(&mut model, "Ctrl+Z Ctrl+Z");
    assert!(model.view().source.example.is_some() && !model.state.history.can_undo());
}

#[test]
fn read_only_refuses_every_edit() {
    let mut model = model("path");
    act(&mut model, Action::Frame(Frame { read_only: true, ..Frame::default() }));
    press(&mut model, "N K Delete I C X O Shift+←");
    act(&mut model, Action::Edit(Edit::Repeat(0)));
    assert!(model.view().source.example.is_some());
}

#[test]
fn an_edited_example_no_longer_makes_its_claims() {
    let mut model = model("worst-case");
    act(&mut model, Action::Edit(Edit::Move(vec![(0, Point::new(3.0, 3.0))])));
    assert_eq!(model.view().scenario().title, "Worst case, n = 6");
    press(&mut model, "N N");
    let scenario = model.view().scenario();
    assert_eq!(scenario.title, "Worst case, n = 6 (edited)");
    assert!(scenario.notes.starts_with("Before it was edited: Only one more"));
}

#[test]
fn moving_an_agent_recomputes_nothing_and_an_edit_keeps_earlier_rounds() {
    let mut model = model("worst-case,n=12");
    let units = |model: &mut Model, action: Action| {
        let mut units = 0;
        model.apply(action);
        model.work(false, || {
            units += 1;
            true
        });
        units
    };
    assert_eq!(units(&mut model, Action::Edit(Edit::Move(vec![(0, Point::new(3.0, 3.0))]))), 1);
    let double = |round: usize| {
        Action::Edit(Edit::Link { from: 0, to: 1, one_way: false, change: 1, rounds: round..round + 1 })
    };
    act(&mut model, Action::open(gallery::open("random-tree,n=12".parse().unwrap()).unwrap()));
    // This one evaluates every vista, so that its work shows.
    act(&mut model, Action::Explore(ExploreAction::Algorithm(Algorithm::MultisetTerminatingAsPrinted)));
    let (late, early) = (units(&mut model, double(30)), units(&mut model, double(0)));
    assert!(4 * late < early, "{late} against {early}");
}

#[test]
fn cancelling_stops_the_work_until_it_is_resumed() {
    let mut model = model("path");
    model.apply(Action::open(gallery::open("worst-case,n=9".parse().unwrap()).unwrap()));
    act(&mut model, Action::Cancel(true));
    assert!(!model.busy && model.analysis(Side::First).belief(0, 24).is_none());
    act(&mut model, Action::Cancel(false));
    assert_eq!(model.analysis(Side::First).belief(0, 24).unwrap().count, Some(9));
}

/// Any action, made to fit the state from a few random numbers.
fn action(model: &Model, (kind, a, b): (u8, usize, usize)) -> Option<Action> {
    let scenario = model.view().scenario();
    let (agent, other) = (a % scenario.agent_count(), b % scenario.agent_count());
    let all: Vec<_> = commands::GROUPS.iter().flat_map(|group| group.1).collect();
    Some(match kind {
        0 => Action::Edit(Edit::Add(Point::new(a as f64, b as f64))),
        1 => Action::Edit(Edit::Input(vec![agent, other], Value::parse(["0", "1", "red"][b % 3]).unwrap())),
        2 => Action::Edit(Edit::Name(agent, format!("n{b}"))),
        3 => Action::Edit(Edit::Repeat(a % 4)),
        4 if scenario.stored_rounds() < 12 => Action::Edit(Edit::Spread(1 + a % 2)),
        5 => Action::Edit(Edit::Layout([Layout::Circle, Layout::Force][a % 2])),
        6 => Action::Edit(Edit::Tell(Told::ALL[a % 4], Some(b as u64 % 3))),
        7 => Action::Edit(Edit::Replace(Box::new(View::new(blank().into())))),
        8 => Action::open(
            gallery::open(["cycle,n=4", "lower-bound,n=4", "one-way-count"][a % 3].parse().unwrap()).unwrap(),
        ),
        9 => Action::LinkOptions(LinkOptions {
            scope: [Scope::AllRounds, Scope::Rounds(1 + a % 5, 1 + b % 5)][a % 2],
            multiplicity: [1, 700_000][b % 2],
            ..model.state.link_options
        }),
        10 => Action::Explore(ExploreAction::Algorithm(Algorithm::ALL[a % Algorithm::ALL.len()])),
        11 => Action::Explore(ExploreAction::SwapSides),
        12..=15 => Action::UseTool(agent),
        16..=19 => Action::Edit(model.state.link_edit(agent, other, kind < 19)),
        _ => (all[a % all.len()].action)(model)?,
    })
}

fn assert_consistent(model: &Model) {
    let (view, scenario) = (model.view(), model.view().scenario());
    assert_eq!(&Scenario::read(scenario.to_json().as_bytes()).unwrap(), scenario);
    assert!(
        view.round <= model.length() && view.selection.iter().all(|&agent| agent < scenario.agent_count())
    );
    assert!(scenario.positions().iter().all(|point| point.length().is_finite()));
    let fresh = RunOptions::new()
        .rounds(Some(view.round))
        .start(scenario, view.algorithm)
        .and_then(|mut run| run.finish().map(|_| run))
        .ok();
    let fresh = fresh.map(|run| run.timelines()[0].belief(view.round));
    assert_eq!(model.analysis(Side::First).belief(0, view.round), fresh);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: proptest::test_runner::RngSeed::Fixed(2022), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_edits_leave_a_valid_scenario_with_fresh_outputs_and_undo_to_the_start(
        choices in proptest::collection::vec((0..44u8, 0..500usize, 0..500usize), 0..40),
    ) {
        let mut model = model("worst-case,n=4");
        let start = model.view().source.clone();
        for choice in choices {
            if let Some(action) = action(&model, choice) {
                act(&mut model, action);
                assert_consistent(&model);
            }
        }
        let (end, mut undone) = (model.view().source.clone(), 0);
        while model.state.history.can_undo() {
            model.apply(Action::Undo);
            undone += 1;
        }
        prop_assert_eq!(&model.view().source, &start);
        for _ in 0..undone  { model.apply(Action::Redo); }
        prop_assert_eq!(&model.view().source, &end);
    }
}

#[test]
fn a_visit_has_its_own_algorithm_and_options_and_leaves_the_document_as_it_was() {
    let mut model = model("path,n=3");
    press(&mut model, "N R R");
    act(
        &mut model,
        Action::All(vec![
            Action::WriteCode,
            Action::TypeCode("mine".into()),
            Action::OwnRun(OwnRun::default()),
        ]),
    );
    let (document, look) = (model.state.document.clone(), model.state.look);
    let result = gallery::open("one-way-stop".parse().unwrap()).unwrap();
    act(&mut model, Action::visit(VisitKind::LabResult, result.clone(), "Measured".to_owned()));
    assert_eq!((model.view(), &model.state.own), (&result, &None));
    act(&mut model, Action::open_page(Default::default()));
    assert_eq!(model.state.look, DrawingOptions::default());
    act(&mut model, Action::LeaveVisit);
    assert_eq!((&model.state.document, model.state.look, model.state.own.is_some()), (&document, look, true));

    for sentence in ["first", "second"] {
        act(&mut model, Action::visit(VisitKind::Counterexample, result.clone(), sentence.to_owned()));
    }
    act(&mut model, Action::TypeCode("mended".into()));
    assert!(model.state.visit.as_ref().unwrap().sentence.contains("an earlier version"));
    press(&mut model, "Ctrl+Z");
    assert_eq!(*model.view(), View { code: Some("mended".into()), ..document.view });
}

#[test]
fn editing_a_visit_makes_a_new_document_but_a_refused_edit_does_not() {
    let mut model = model("path,n=3");
    let document = model.state.document.clone();
    act(&mut model, Action::visit(VisitKind::LabResult, View::new(blank().into()), String::new()));
    press(&mut model, "Delete");
    assert!(model.state.visit.is_some());
    press(&mut model, "N");
    assert!(
        model.state.visit.is_none()
            && model.state.document.id != document.id
            && model.state.document.is_edited
    );
    press(&mut model, "Ctrl+Z Ctrl+Z");
    assert_eq!(model.state.document, document);
}

#[test]
fn closing_or_swapping_the_second_network_can_be_undone() {
    let mut model = model("listing-3-flaw");
    let view = model.view().clone();
    for action in [Action::Explore(ExploreAction::SwapSides), Action::Explore(ExploreAction::Versus(None))] {
        act(&mut model, action);
        assert_ne!(*model.view(), view);
        press(&mut model, "Ctrl+Z");
        assert_eq!(*model.view(), view);
    }
}

#[test]
fn no_key_reaches_the_page_behind_a_dialog() {
    let mut model = model("path,n=3");
    act(&mut model, Action::Dialog(Some(Dialog::Recent)));
    press(&mut model, "Delete N");
    assert!(!model.state.can_undo());
}

#[test]
fn undoing_an_edit_of_the_text_keeps_the_code_that_was_typed_since() {
    let mut model = model("path,n=3");
    act(&mut model, Action::All(vec![Action::WriteCode, Action::TypeCode("first".into())]));
    let edited = View { algorithm: Algorithm::MultisetEarly, ..model.view().clone() };
    act(&mut model, Action::Edit(Edit::Replace(edited.into())));
    act(&mut model, Action::TypeCode("second".into()));
    act(&mut model, Action::Undo);
    assert_eq!(model.view().algorithm, Algorithm::MultisetTerminating);
    assert_eq!(model.view().code.as_deref(), Some("second"));
}
