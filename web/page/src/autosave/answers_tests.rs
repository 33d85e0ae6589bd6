use super::tests::{Memory, Tab, example};
use super::{Store, StoreFault};
use crate::state::{Action, Answers, Dialog, LessonAction};
use history_trees_toolkit::fingerprint::fingerprint;
use history_trees_toolkit::lesson::{Answer, HandIn, Lesson, Task};
use history_trees_toolkit::view::{LessonPlace, LessonSource};
use proptest::prelude::*;
use std::collections::BTreeMap;
use std::rc::Rc;

const HOMEWORK: &str = include_str!("../../../../toolkit/tests/fixtures/lesson-v1.txt");
const HAND_IN: &str = include_str!("../../../../toolkit/tests/fixtures/hand-in-v1.json");
const QUIZ: &str = "lesson: My lesson\nhomework\npage: 1\nview: example=cycle&n=7\nask: How many classes?\nwrong: Two\n\
    right: Three\npage: 2\nbet: classes\npage: 3\ncode: count";

impl Tab {
    fn open_lesson(&mut self, text: &str, page: &str) {
        let source = LessonSource::File(fingerprint(&[text]));
        let place = LessonPlace { source, page: page.to_owned(), is_presented: false };
        self.act([Action::OpenLesson(place, Some(Lesson::parse(text).unwrap().into()))]);
    }

    fn in_lesson(store: &Rc<Memory>, text: &str, page: &str) -> Self {
        let mut tab = Self::new(store);
        tab.open_lesson(text, page);
        tab
    }

    fn answers(&self) -> &Answers {
        self.state.lesson().unwrap().answers().unwrap()
    }

    fn hand_in(&self) -> HandIn {
        self.answers().hand_in()
    }
}

fn choose(index: usize) -> Action {
    Action::Lesson(LessonAction::Answer(Some(Answer::Choice(index))))
}

#[test]
fn answers_of_version_1_open_whole_and_are_then_kept_by_task() {
    for fault in [None, Some(StoreFault::Full)] {
        let (store, old) = (Rc::<Memory>::default(), HandIn::read(HAND_IN.as_bytes()).unwrap());
        store.set("history-trees:code:answers:1:6529c2cc3adb06fb", HAND_IN).unwrap();
        store.fault.set(fault);
        for _ in 0..2 {
            let hand_in = Tab::in_lesson(&store, HOMEWORK, "").hand_in();
            assert_eq!((&hand_in.student, &hand_in.answers), (&old.student, &old.answers));
        }
        store.fault.set(None);
        Tab::in_lesson(&store, HOMEWORK, "").act([Action::Lesson(LessonAction::StartAgain)]);
        assert!(Tab::in_lesson(&store, HOMEWORK, "").answers().is_empty());
        assert!(
            store.items.borrow().values().all(|value| !value.contains("Zoë") && !value.contains("export"))
        );
    }
}

#[test]
fn answers_of_version_2_open_whole() {
    let items: BTreeMap<String, String> =
        serde_json::from_str(include_str!("../../fixtures/answers-v2.json")).unwrap();
    let store = Rc::<Memory>::default();
    store.items.replace(items);
    let (hand_in, old) =
        (Tab::in_lesson(&store, HOMEWORK, "").hand_in(), HandIn::read(HAND_IN.as_bytes()).unwrap());
    assert_eq!((hand_in.student, hand_in.answers), (old.student, old.answers));
}

#[test]
fn an_answer_follows_its_task_and_not_its_title() {
    // The change, and then the choice that is given and the one that is only offered.
    for (old, new, given, offered) in [
        ("My lesson", "Week 1", Some(1), None),
        ("classes?", "clases?", Some(1), None),
        ("wrong: Two\nright: Three", "right: Three\nwrong: Two", Some(0), None),
        ("How many classes?", "How many leaders are there?", None, Some(1)),
        ("wrong: Two\nright: Three", "wrong: Yes\nright: No", None, Some(1)),
        ("classes?", "classes A?", None, Some(1)),
        ("n=7", "n=5", None, None),
    ] {
        let store = Rc::default();
        Tab::in_lesson(&store, QUIZ, "1").act([choose(1)]);
        let tab = Tab::in_lesson(&store, &QUIZ.replace(old, new), "1");
        assert_eq!(tab.hand_in().answers.get("1"), given.map(Answer::Choice).as_ref(), "{new}");
        assert_eq!(tab.answers().earlier.get("1"), offered.map(Answer::Choice).as_ref(), "{new}");
    }
}

#[test]
fn an_answer_outlasts_a_change_that_is_taken_back() {
    let store = Rc::default();
    let swapped = QUIZ.replace("wrong: Two\nright: Three", "right: Three\nwrong: Two");
    Tab::in_lesson(&store, QUIZ, "1").act([choose(0)]);
    Tab::in_lesson(&store, &swapped, "1").act([choose(0)]);
    assert_eq!(Tab::in_lesson(&store, QUIZ, "1").hand_in().answers["1"], Answer::Choice(1));
}

#[test]
fn code_is_on_offer_after_its_task_has_changed() {
    let store = Rc::default();
    Tab::in_lesson(&store, QUIZ, "3").act([Action::TypeCode("mine".into())]);
    let changed = format!("{QUIZ}\nbound: 3n");
    let mut tab = Tab::in_lesson(&store, &changed, "3");
    assert_eq!(tab.answers().earlier["3"], Answer::Code("mine".into()));
    tab.act([Action::TypeCode("n".into()), Action::TypeCode("new".into())]);
    assert_eq!(tab.answers().given["3"].replaced_code, ["mine"]);
    tab.act([Action::Lesson(LessonAction::StartAgain)]);
    assert!(Tab::in_lesson(&store, &changed, "3").answers().is_empty());
}

#[test]
fn nothing_done_in_one_lesson_changes_an_answer_in_another() {
    let store = Rc::default();
    let mut tab = Tab::in_lesson(&store, QUIZ, "3");
    tab.act([Action::TypeCode("first".into())]);
    for (other, starts_with_it) in
        [(format!("{QUIZ}\nstarter: // other"), false), (QUIZ.replace("My", "Your"), true)]
    {
        let mut other = Tab::in_lesson(&store, &other, "3");
        assert_eq!(other.answers().given.contains_key("3"), starts_with_it);
        other.act([Action::TypeCode("second".into()), Action::Lesson(LessonAction::StartAgain)]);
    }
    assert_eq!(Tab::in_lesson(&store, QUIZ, "3").hand_in().answers["3"], Answer::Code("first".into()));
}

#[test]
fn code_that_a_starter_has_replaced_outlasts_a_reload() {
    let store = Rc::default();
    let mut tab = Tab::in_lesson(&store, QUIZ, "3");
    for code in ["first", "second"] {
        tab.act([Action::TypeCode(code.into())]);
        let starter = tab.state.code_to_start_again().unwrap();
        tab.act([Action::ReplaceCode(starter.clone()), Action::TypeCode(starter)]);
    }
    tab.act([Action::OpenHandIn(Rc::new(tab.hand_in()))]);
    assert_eq!(Tab::in_lesson(&store, QUIZ, "3").answers().given["3"].replaced_code, ["first", "second"]);
}

#[test]
fn a_hand_in_restores_its_answers_but_asks_before_it_replaces_any() {
    let store = Rc::default();
    let mut tab = Tab::in_lesson(&store, QUIZ, "1");
    tab.act([choose(1), Action::Lesson(LessonAction::Student("Ida".into()))]);
    let hand_in = Rc::new(tab.hand_in());
    tab.act([
        Action::Lesson(LessonAction::StartAgain),
        Action::LeaveVisit,
        Action::OpenHandIn(hand_in.clone()),
    ]);
    assert_eq!(Tab::in_lesson(&store, QUIZ, "1").hand_in(), *hand_in);
    tab.act([choose(0), Action::OpenHandIn(hand_in.clone())]);
    assert_eq!(tab.state.dialog, Some(Dialog::Restore(hand_in.clone())));
    for (replaces, choice) in [(false, 0), (true, 1)] {
        tab.act([Action::Lesson(LessonAction::Restore { hand_in: hand_in.clone(), replaces })]);
        assert_eq!(tab.state.lesson().unwrap().answer(), Some(&Answer::Choice(choice)));
    }
}

#[test]
fn answers_that_cannot_be_written_last_as_long_as_the_tab_and_are_tried_again() {
    let store = Rc::<Memory>::default();
    store.fault.set(Some(StoreFault::Full));
    let mut tab = Tab::in_lesson(&store, QUIZ, "1");
    tab.act([choose(1)]);
    tab.open_lesson(HOMEWORK, "");
    tab.open_lesson(QUIZ, "1");
    assert!(tab.hand_in().answers.len() == 1 && tab.warning().starts_with("Your answers are not autosaved"));
    store.fault.set(None);
    tab.act([Action::LeaveVisit]);
    assert_eq!((tab.warning().as_str(), Tab::in_lesson(&store, QUIZ, "1").hand_in().answers.len()), ("", 1));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: proptest::test_runner::RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() })]

    /// Two tabs, and two lessons with the same title and ids.
    #[test]
    fn every_tab_hands_in_the_last_answer_that_was_on_any_screen(
        steps in proptest::collection::vec((0..2usize, 0..16u8, 0..60usize), 0..60),
    ) {
        let lessons = [QUIZ.to_owned(), QUIZ.replace("n=7", "n=5").replace("homework", "") + "\nstop"];
        let store = Rc::<Memory>::default();
        let mut tabs = [0, 1].map(|_| Tab::in_lesson(&store, QUIZ, "1"));
        let mut truth = [BTreeMap::new(), BTreeMap::new()];
        let which = |tab: &Tab| usize::from(*tab.answers().file.text != *QUIZ);
        for (number, kind, value) in steps {
            let tab = &mut tabs[number];
            let on_screen = |tab: &Tab| tab.state.lesson().unwrap().answer().cloned();
            let (id, task) = tab.state.lesson_page().map(|page| (page.id.clone(), &page.task)).unwrap();
            let (answering, expected) = match task {
                Task::Choose => (choose(value % 2), Answer::Choice(value % 2)),
                Task::Bet(_) => (Action::Lesson(LessonAction::type_bet(&value.to_string())), Answer::Bet(value.to_string())),
                _ => (Action::TypeCode(value.to_string().into()), Answer::Code(value.to_string())),
            };
            // Only the first is homework, whose answers are kept on slides too.
            let is_slide = tab.state.is_presenting() && which(tab) == 1;
            match kind {
                0..=4 => {
                    tab.act([answering]);
                    prop_assert_eq!(on_screen(tab), Some(expected));
                }
                5 => tab.act([Action::Undo]),
                6 => tab.act([Action::Redo]),
                7..=9 => tab.open_lesson(&lessons[value % 2], &(value % 3 + 1).to_string()),
                10 => *tab = Tab::in_lesson(&store, &lessons[which(tab)], &id),
                11 => {
                    let place = tab.state.lesson().unwrap().place.clone();
                    tab.act([Action::open(example("star")), Action::Undo, Action::open_page(place)]);
                }
                12 => tab.act([Action::Lesson(LessonAction::Present(value % 2 == 0))]),
                13 if value < 20 => {
                    tab.act([Action::Lesson(LessonAction::StartAgain)]);
                    truth[which(tab)].clear();
                }
                14 => tab.act([Action::OpenHandIn(Rc::new(tab.hand_in())), Action::Dialog(None)]),
                _ => tab.act([Action::Dialog(Some(Dialog::HandIn)), Action::Dialog(None), Action::GoTo(value % 3)]),
            }
            if kind <= 6 && !is_slide {
                truth[which(tab)].remove(&id);
                truth[which(tab)].extend(on_screen(tab).map(|answer| (id, answer)));
            }
            for tab in &mut tabs {
                // The browser says that the storage has changed.
                tab.act([Action::All(Vec::new())]);
                let kept = &truth[which(tab)];
                prop_assert_eq!(&tab.hand_in().answers, kept);
                if !tab.state.is_presenting() || which(tab) == 0 {
                    prop_assert_eq!(on_screen(tab), kept.get(&tab.state.lesson_page().unwrap().id).cloned());
                }
            }
        }
    }
}

const VARIANTS: &str = include_str!("../../../../toolkit/tests/fixtures/lesson-v1-variants.txt");

fn start_as(name: &str) -> [Action; 2] {
    [LessonAction::Student(name.into()), LessonAction::Variant(None)].map(Action::Lesson)
}

#[test]
fn a_variant_stays_with_its_answers() {
    let (store, lesson) = (Rc::<Memory>::default(), Lesson::parse(VARIANTS).unwrap());
    let name_for = |variant| {
        (0..).map(|number| format!("s{number}")).find(|name| lesson.variant_for(name) == variant).unwrap()
    };
    let mut tab = Tab::in_lesson(&store, VARIANTS, "bet");
    assert!(tab.state.lesson_page().is_none());
    tab.act(start_as(&name_for(1)));
    assert_eq!(tab.state.view().scenario().agent_count(), 7);
    tab.act([LessonAction::type_bet("4"), LessonAction::Student(name_for(0))].map(Action::Lesson));
    let hand_in = Tab::in_lesson(&store, VARIANTS, "").hand_in();
    assert_eq!((hand_in.variant, &hand_in.answers["bet"]), (Some(2), &Answer::Bet("4".into())));

    let mut renamed = Tab::in_lesson(&store, &VARIANTS.replace("Rings of", "Cycles of"), "bet");
    renamed.act(start_as(&name_for(2)));
    assert_eq!(renamed.hand_in().answers, hand_in.answers);

    tab.act([Action::Lesson(LessonAction::StartAgain)]);
    assert!(Tab::in_lesson(&store, VARIANTS, "").answers().is_empty());
    tab.act([Action::OpenHandIn(hand_in.clone().into())]);
    assert_eq!(Tab::in_lesson(&store, VARIANTS, "").hand_in(), hand_in);
}

#[test]
fn filling_gaps_from_another_variant_counts_only_what_it_restores() {
    let hand_in =
        HandIn::read(include_bytes!("../../../../toolkit/tests/fixtures/hand-in-v2-variants.json")).unwrap();
    let mut tab = Tab::in_lesson(&Rc::default(), VARIANTS, "why");
    tab.act(start_as("Ida Roe"));
    tab.act([Action::Lesson(LessonAction::Draft(Some(Answer::Written("Mine".into()))))]);
    tab.act([Action::OpenHandIn(hand_in.clone().into())]);
    assert!(matches!(tab.state.dialog, Some(Dialog::Restore(_))));
    tab.act([Action::Lesson(LessonAction::Restore { hand_in: hand_in.into(), replaces: false })]);
    assert!(tab.state.notice.as_ref().unwrap().text.starts_with("Restored 0 answers"));
    assert_eq!((tab.hand_in().variant, tab.hand_in().answers.len()), (Some(1), 1));
}
