use super::*;
use crate::state::{Action, Edit, ExploreAction, VisitKind};
use crate::state::{Mode, State, Tab as Pane, blank};
use history_trees_core::common::geometry::Point;
use history_trees_core::{Algorithm, Scenario};
use history_trees_toolkit::gallery;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::{LessonPlace, Versus};
use proptest::prelude::*;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Memory {
    pub items: RefCell<BTreeMap<String, String>>,
    pub fault: Cell<Option<StoreFault>>,
    clock: Cell<f64>,
}

impl Store for Memory {
    fn get(&self, key: &str) -> Option<String> {
        self.items.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreFault> {
        self.fault.get().map_or(Ok(()), Err)?;
        self.items.borrow_mut().insert(key.to_owned(), value.to_owned());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.items.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.items.borrow().keys().cloned().collect()
    }
}

impl Clock for Memory {
    fn now(&self) -> f64 {
        self.clock.replace(self.clock.get() + 1.0)
    }

    fn random(&self) -> u32 {
        0
    }
}

pub struct Tab {
    pub state: State,
    pub autosave: Autosave,
}

pub fn example(id: &str) -> View {
    gallery::open(id.parse().unwrap()).unwrap()
}

fn add_agent() -> Action {
    Action::Edit(Edit::Add(Point::new(2.0, 2.0)))
}

impl Tab {
    pub fn new(store: &Rc<Memory>) -> Self {
        let mut tab = Self {
            state: State::without_network(Frame::default()),
            autosave: Autosave::new(store.clone(), store.clone()),
        };
        tab.act([Action::open(example("path,n=3"))]);
        tab
    }

    fn embed(store: &Rc<Memory>, place: &str, code: Option<&str>) -> Self {
        let frame = Frame { embed: true, ..Frame::default() };
        let mut tab = Self {
            state: State::without_network(frame),
            autosave: Autosave::new(store.clone(), store.clone()),
        };
        tab.act([tab
            .autosave
            .open_assignment(place, View { code: code.map(Into::into), ..example("path,n=3") })]);
        tab
    }

    pub fn act(&mut self, actions: impl IntoIterator<Item = Action>) {
        for action in actions {
            self.state.apply(action);
            if let Some(kept) = self.autosave.sync(&self.state) {
                self.state.apply(kept);
            }
            self.autosave.save(&self.state.snapshot());
        }
    }

    fn reopen(&mut self, place: usize) {
        self.act([Action::reopen(self.autosave.recent()[place].document().unwrap())]);
    }

    fn sizes(&self) -> Vec<usize> {
        self.autosave
            .recent()
            .iter()
            .map(|row| row.document().unwrap().view.scenario().agent_count())
            .collect()
    }

    fn code(&self) -> Option<&str> {
        self.state.document.view.code.as_deref()
    }

    pub fn warning(&self) -> String {
        self.autosave.warning(&self.state.document).unwrap_or_default()
    }
}

#[test]
fn a_document_has_one_row_however_it_is_reopened() {
    let store = Rc::default();
    let mut tab = Tab::new(&store);
    tab.act([Action::GoTo(3), Action::Explore(ExploreAction::Algorithm(Algorithm::MultisetEarly))]);
    assert!(tab.sizes().is_empty());
    tab.act([add_agent(), Action::open(example("star")), Action::Undo, add_agent()]);
    tab.reopen(0);
    tab.act([add_agent()]);
    let mut by_link = Tab::new(&store);
    by_link.act([Action::open(tab.state.view().clone()), add_agent()]);
    assert_eq!(by_link.sizes(), [7]);
    assert_eq!((by_link.state.view().round, by_link.state.view().algorithm), (3, Algorithm::MultisetEarly));
}

#[test]
fn two_tabs_on_one_document_keep_both_versions() {
    let store = Rc::default();
    let (mut first, mut second) = (Tab::new(&store), Tab::new(&store));
    first.act([add_agent()]);
    second.reopen(0);
    second.act([add_agent(), add_agent()]);
    first.act([Action::GoTo(2)]);
    assert_eq!(first.sizes(), [6]);
    first.act([add_agent()]);
    assert_eq!(first.sizes(), [5, 6]);
}

#[test]
fn a_deleted_drawing_stays_deleted_until_it_is_edited_or_restored() {
    for fault in [None, Some(StoreFault::Full)] {
        let store = Rc::new(Memory { fault: fault.into(), ..Memory::default() });
        let mut tab = Tab::new(&store);
        tab.act([add_agent()]);
        let row = tab.autosave.recent().remove(0);
        tab.autosave.delete(&row);
        store.fault.set(None);
        tab.act([Action::GoTo(2), Action::open(example("star")), Action::Undo]);
        assert!(tab.sizes().is_empty());
        tab.autosave.restore(&row).unwrap();
        assert_eq!(tab.sizes(), [4]);
        tab.autosave.delete(&row);
        tab.act([add_agent()]);
        assert_eq!(tab.sizes(), [5]);
    }
}

#[test]
fn the_warning_lasts_until_the_work_is_kept() {
    let store = Rc::new(Memory { fault: Some(StoreFault::Full).into(), ..Memory::default() });
    let mut tab = Tab::new(&store);
    assert_eq!(tab.warning(), "");
    tab.act([add_agent(), Action::GoTo(2)]);
    assert_eq!(tab.warning(), "This drawing is not autosaved: this browser's storage is full.");
    tab.act([Action::open(example("star"))]);
    assert!(tab.warning().starts_with("An earlier drawing"));
    store.fault.set(None);
    tab.act([Action::GoTo(2)]);
    assert_eq!((tab.warning(), Tab::new(&store).sizes()), (String::new(), vec![4]));
    tab.act([Action::WriteCode, Action::TypeCode("x".repeat(100_001).into()), Action::GoTo(1)]);
    assert!(tab.warning().contains("100,000 bytes of code"));
    tab.act([Action::TypeCode("x".into())]);
    assert_eq!(tab.warning(), "");
}

#[test]
fn code_outlasts_a_starter_and_a_closed_editor() {
    let store = Rc::default();
    let mut tab = Tab::new(&store);
    tab.act([Action::WriteCode, Action::TypeCode("mine".into()), Action::CloseCode]);
    let mut later = Tab::new(&store);
    later.reopen(0);
    assert!(later.state.view().shown_code().is_none());
    later.act([Action::WriteCode, Action::ReplaceCode("starter".into()), Action::TypeCode("started".into())]);
    let codes = later.autosave.recent().into_iter().map(|row| row.document().unwrap().view.code.unwrap());
    assert_eq!(codes.collect::<Vec<_>>(), ["started".into(), "mine".into()]);
    later.act([Action::Undo]);
    assert_eq!(later.code(), Some("mine"));
}

#[test]
fn an_embed_keeps_code_for_its_own_exercise_only() {
    let store = Rc::default();
    let mut tab = Tab::embed(&store, "one", Some("given"));
    tab.act([Action::TypeCode("mine".into()), add_agent(), Action::ReplaceCode("starter".into())]);
    let mut reloaded = Tab::embed(&store, "one", Some("given"));
    assert_eq!((reloaded.code(), reloaded.state.view().scenario().agent_count()), (Some("mine"), 3));
    assert_eq!((Tab::embed(&store, "two", Some("given")).code(), tab.sizes().len()), (Some("given"), 0));
    reloaded.act([Action::ReplaceCode("given".into()), Action::TypeCode("given".into())]);
    assert_eq!(Tab::embed(&store, "one", Some("given")).code(), Some("given"));
    reloaded.act([Action::Undo]);
    assert_eq!(Tab::embed(&store, "one", Some("given")).code(), Some("mine"));

    Tab::embed(&store, "one", None).act([Action::WriteCode, Action::TypeCode("extra".into())]);
    let plain = Tab::embed(&store, "one", None);
    assert_eq!((plain.code(), plain.state.view().shown_code()), (Some("extra"), None));
}

#[test]
fn code_that_a_starter_or_another_tab_has_replaced_is_an_undo_away_after_a_reload() {
    let store = Rc::default();
    let mut older = Tab::embed(&store, "one", Some("given"));
    let mut tab = Tab::embed(&store, "one", Some("given"));
    tab.act(["m", "mine"].map(|code| Action::TypeCode(code.into())));
    tab.act([Action::ReplaceCode("starter".into()), Action::TypeCode("started".into())]);
    older.act([Action::TypeCode("other".into())]);
    let mut reloaded = Tab::embed(&store, "one", Some("given"));
    for code in ["other", "started", "mine", "mine"] {
        assert_eq!(reloaded.code(), Some(code));
        reloaded.act([Action::Undo]);
    }
}

/// The networks and the code.
type Work = (Scenario, Option<Scenario>, Option<Arc<str>>);

fn work(view: &View) -> Work {
    (
        view.scenario().clone(),
        view.versus.as_ref().map(|versus| (*versus.source.scenario).clone()),
        view.code.clone(),
    )
}

fn any_action(state: &State, kind: u8, number: usize) -> Action {
    let other = example(["path,n=3", "star,n=3", "lower-bound,n=4"][number % 3]);
    let twin = Some(Versus::new(other.source.clone(), 0));
    let code = || Arc::from(format!("code {}", number % 4));
    match kind {
        0..=3 => add_agent(),
        4 => Action::open(other),
        5 => Action::open(View::new(blank().into())),
        6 => Action::open_page(LessonPlace::default()),
        7 => Action::visit(VisitKind::LabResult, other, String::new()),
        8 => Action::visit(VisitKind::Twin, View { versus: twin, ..state.view().clone() }, String::new()),
        9 if state.own.is_some() => Action::visit(VisitKind::Counterexample, other, String::new()),
        10 => Action::LeaveVisit,
        11 => Action::KeepVisit,
        12..=14 => Action::Undo,
        15 => Action::Redo,
        16 => Action::Explore(ExploreAction::Versus([twin, None][number % 2].clone())),
        17 => Action::Explore(ExploreAction::SwapSides),
        18 | 19 => Action::WriteCode,
        20..=22 if state.view().shown_code().is_some() => Action::TypeCode(code()),
        23 => Action::ReplaceCode(code()),
        24 => Action::CloseCode,
        25 | 26 => Action::OwnRun(OwnRun::default()),
        27 => Action::Explore(ExploreAction::Algorithm(Algorithm::ALL[number % Algorithm::ALL.len()])),
        28 => Action::Tab([Pane::Practice, Pane::Edit][number % 2]),
        _ => Action::GoTo(number % 5),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: proptest::test_runner::RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_document_ever_made_can_be_reached_unless_it_was_deleted(
        choices in proptest::collection::vec((0..34u8, 0..100usize), 0..50),
    ) {
        let store = Rc::<Memory>::default();
        let mut tab = Tab::new(&store);
        // The latest form of each document that the user has made.
        let mut made: Vec<Work> = Vec::new();
        for (kind, number) in choices {
            let (before, rows) = (tab.state.snapshot(), tab.autosave.recent());
            match kind {
                30 | 31 if !rows.is_empty() => {
                    tab.reopen(number % rows.len());
                    prop_assert_eq!(tab.autosave.recent().len(), rows.len());
                }
                32 if !rows.is_empty() => {
                    let row = &rows[number % rows.len()];
                    tab.autosave.delete(row);
                    if number % 2 == 0 {
                        tab.autosave.restore(row).unwrap();
                    } else {
                        made.retain(|kept| *kept != work(&row.document().unwrap().view));
                    }
                }
                33 => store.fault.set([Some(StoreFault::Full), None][number % 2]),
                _ => tab.act([any_action(&tab.state, kind, number)]),
            }

            let (old, new) = (&before.document, &tab.state.document);
            if old.id == new.id && work(&old.view) != work(&new.view) {
                made.retain(|kept| *kept != work(&old.view));
                made.extend(new.is_edited.then(|| work(&new.view)));
            } else if new.id > old.id && new.is_edited && kind != 15 && !(12..=14).contains(&kind) {
                made.push(work(&new.view));
            }
            let rows = tab.autosave.recent();
            let reachable: Vec<Work> = rows.iter().map(|row| work(&row.document().unwrap().view)).collect();
            prop_assert!(made.iter().all(|work| reachable.contains(work)));
            prop_assert_eq!(rows.iter().any(|row| matches!(row, Recent::Unsaved(_))), !tab.warning().is_empty());

            // Under a visit, only the code can change.
            if tab.state.visit.is_some() || tab.state.is_in_lesson() || ((before.visit.is_some() || before.lesson.is_some()) && old.id == new.id && !(18..=23).contains(&kind)) {
                let without_code = |view: &View| View { code: None, is_editor_closed: false, ..view.clone() };
                prop_assert_eq!((old.id, without_code(&old.view)), (new.id, without_code(&new.view)));
            }
            let is_practice = matches!(tab.state.mode, Mode::Practice(_));
            prop_assert_eq!(is_practice, tab.state.view().practice.is_some());
            prop_assert!(new.view.lesson.is_none() && (tab.state.own.is_none() || tab.state.view().shown_code().is_some()));
        }
    }
}
