//! What a student's actions do in a lesson.

use super::lesson_tests::{HOMEWORK, LECTURE, OWN, lesson, mark, page, page_of, play};
use crate::model::{Model, commands};
use crate::state::tests::act;
use crate::state::{Action, Attempt, Dialog, Edit, EditTool, LessonAction};
use history_trees_toolkit::lesson::{Answer, HandIn, Lesson, Mark};
use history_trees_toolkit::view::{LessonPlace, View};

fn handed_in(model: &Model) -> HandIn {
    model.state.lesson().unwrap().answers().unwrap().hand_in()
}

#[test]
fn a_move_can_be_undone_and_a_game_outlasts_turning_the_page() {
    let mut model = page("8");
    play(&mut model, &[(0, 1)], 1);
    assert!(model.state.notice.as_ref().unwrap().text.contains("no path leads from p1 to p3"));
    play(&mut model, &[(0, 1), (1, 2), (2, 3), (3, 4)], 3);
    act(&mut model, Action::Undo);
    assert_eq!((model.view().round, model.state.round_of_links(), model.state.tool), (2, 3, EditTool::Link));
    let (view, place) = (model.view().clone(), model.view().lesson.clone().unwrap());
    act(&mut model, Action::All(vec![Action::open_page(LessonPlace::default()), Action::open_page(place)]));
    assert_eq!(*model.view(), view);
}

#[test]
fn a_locked_task_gives_nothing_away() {
    let mut model = page_of(HOMEWORK, "next-round");
    let before = model.view().clone();
    for bet in ["4", "5"] {
        act(
            &mut model,
            Action::All(vec![
                Action::Lesson(LessonAction::Answer(Some(Answer::Bet(bet.to_owned())))),
                Action::GoTo(2),
            ]),
        );
        assert_eq!((mark(&model).unwrap().words(), model.view()), ("Your answer is noted.", &before));
    }
}

#[test]
fn a_tasks_code_is_not_the_documents() {
    let mut model = page_of(HOMEWORK, "rule");
    act(&mut model, Action::All(vec![Action::TypeCode("mine".into()), Action::OwnRun(Default::default())]));
    assert_eq!(handed_in(&model).answers["rule"], Answer::Code("mine".to_owned()));
    let starter = model.state.code_to_start_again().unwrap();
    act(
        &mut model,
        Action::All(vec![Action::ReplaceCode(starter.clone()), Action::TypeCode(starter), Action::Undo]),
    );
    assert_eq!(model.state.code_in_editor().map(|code| &**code), Some("mine"));
    act(&mut model, Action::LeaveVisit);
    assert_eq!((model.state.code_in_editor(), &model.state.own), (None, &None));
}

#[test]
fn a_code_task_shows_no_answers_until_its_code_has_run() {
    let mut model = page_of(HOMEWORK, "rule");
    act(&mut model, Action::GoTo(12));
    assert_eq!(model.analysis(crate::state::Side::First).belief(0, 12), None);
}

#[test]
fn a_clicker_goes_through_a_whole_lecture_and_a_slide_keeps_its_changes() {
    let mut model = page_of(LECTURE, "model");
    act(
        &mut model,
        Action::All(vec![Action::Lesson(LessonAction::Present(true)), Action::Edit(Edit::Delete(vec![5]))]),
    );
    let mut seen = Vec::new();
    while let Some(action) = model.click("PageDown") {
        act(&mut model, action);
        seen.push((model.view().lesson.clone().unwrap().page, model.view().round));
    }
    let first: Vec<_> = seen[..5].iter().map(|(id, round)| format!("{id} {round}")).collect();
    assert_eq!(first, ["model 2", "model 3", "goals 1", "symmetry 1", "symmetry 2"]);
    while let Some(action) = model.click("PageUp") {
        act(&mut model, action);
    }
    let back = model.click("PageDown").unwrap();
    act(&mut model, back);
    assert_eq!([model.view(), &model.state.document.view].map(|view| view.scenario().agent_count()), [5, 6]);
    assert!(handed_in(&model).answers.is_empty());
}

#[test]
fn no_key_or_click_changes_what_a_task_is_marked_against() {
    for content in &lesson().pages {
        let mut model = page(&content.id);
        let before = model.view().clone();
        for command in commands::GROUPS.iter().flat_map(|group| group.1) {
            if let Some(action) = (command.action)(&model) {
                act(&mut model, action);
            }
        }
        act(&mut model, Action::Select(vec![1]));
        let round = if content.picture.until.is_some() { model.view().round } else { before.round };
        assert_eq!(*model.view(), View { round, ..before }, "{}", content.id);
    }
}

#[test]
fn a_link_cannot_move_a_task_and_a_reply_goes_with_its_answer() {
    let mut model = page("9.6");
    let view = model.view().clone();
    act(
        &mut model,
        Action::open(View { as_agent: Some(false), selection: vec![2], round: 1, ..view.clone() }),
    );
    assert_eq!(*model.view(), view);
    act(
        &mut model,
        Action::Lesson(LessonAction::Answer(Some(Answer::of_attempt(&Attempt::default(), &view)))),
    );
    assert!(matches!(mark(&model), Some(Mark::Wrong(_))));
    act(&mut model, Action::Attempt(Attempt::default()));
    assert_eq!(mark(&model), None);
}

#[test]
fn the_answer_on_screen_is_handed_in_and_gets_its_reply_only_on_request() {
    let text = "lesson: A\npage: bet\nview: example=cycle&n=7&round=1\nbet: classes\n\
        page: sizes\nview: example=star&n=5&practice=anonymities";
    let mut model = page_of(text, "bet");
    act(&mut model, Action::Lesson(LessonAction::type_bet("4")));
    for is_forward in [true, false] {
        let turn = model.turn_to(model.neighbouring_page(is_forward).unwrap());
        act(&mut model, turn);
        act(&mut model, Action::Attempt(Attempt { numbers: [(1, "4".into())].into(), ..Attempt::default() }));
        assert_eq!((mark(&model), model.view().round), (None, 1));
    }
    let (lesson, hand_in) = (Lesson::parse(text).unwrap(), handed_in(&model));
    assert!(lesson.tasks().all(|page| matches!(page.mark(&hand_in.answers[&page.id]), Ok(Mark::Right(_)))));
    act(&mut model, Action::Lesson(LessonAction::Check));
    assert!(model.has_solved_the_page() && model.view().round == 2);
}

#[test]
fn no_slide_or_dialog_gives_away_what_a_page_holds_back() {
    for (text, id) in [(HOMEWORK, "classes"), (HOMEWORK, "next-round"), (HOMEWORK, "stopping"), (OWN, "5.2")]
    {
        let mut model = page_of(text, id);
        let before = model.view().clone();
        for dialog in [Dialog::Export, Dialog::Stopping, Dialog::Twin, Dialog::Text] {
            act(&mut model, Action::Dialog(Some(dialog)));
            assert_eq!(model.state.dialog, None, "{id}");
        }
        act(&mut model, Action::KeepVisit);
        assert!(model.state.holds_back() && *model.view() == before);
        if text == HOMEWORK {
            act(&mut model, Action::Lesson(LessonAction::Present(true)));
            act(&mut model, Action::All(vec![Action::GoTo(before.round + 1), Action::AsAgent(Some(false))]));
            assert_eq!((model.view().round, model.view().as_agent), (before.round, before.as_agent));
            assert!(matches!(model.click("PageDown"), Some(Action::OpenLesson(..))));
        }
    }
}

#[test]
fn a_forbidden_move_says_why() {
    let mut model = page_of(HOMEWORK, "unsure");
    for (to, reason) in [(1, "forbids parallel links"), (0, "forbids self-loops")] {
        act(&mut model, Action::All(vec![Action::UseTool(0), Action::UseTool(to)]));
        assert!(model.state.notice.as_ref().unwrap().text.contains(reason));
    }
    assert!(handed_in(&model).answers.is_empty());
}
