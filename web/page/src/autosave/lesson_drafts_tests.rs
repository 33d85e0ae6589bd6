use super::tests::{Memory, Tab, example};
use super::{Store, StoreFault};
use crate::state::{Action, WritingAction};
use proptest::prelude::*;
use std::rc::Rc;

const VERSION_1: &str = include_str!("../../fixtures/lesson-draft-v1.txt");

impl Tab {
    fn write(&mut self, action: WritingAction) {
        self.act([Action::Write(action)]);
    }

    fn draft(&self) -> String {
        self.state.writing.draft.as_ref().map(|draft| draft.text.to_string()).unwrap_or_default()
    }

    fn type_more(&mut self, more: &str) {
        self.write(WritingAction::Type((self.draft() + more).into()));
    }

    fn lessons(&self) -> Vec<String> {
        let mut rows = self.autosave.lesson_rows();
        rows.sort_by_key(|row| row.saved as u64);
        rows.iter().map(|row| row.text.to_string()).collect()
    }
}

fn open(text: &str) -> WritingAction {
    WritingAction::Open { text: text.into(), row: None }
}

#[test]
fn drafts_of_both_versions_open_whole() {
    for (key, stored) in [
        ("history-trees:lesson-draft:1", VERSION_1),
        ("history-trees:lesson-draft:2:1-1", include_str!("../../fixtures/lesson-draft-v2.txt")),
    ] {
        let store = Rc::<Memory>::default();
        store.set(key, stored).unwrap();
        for fault in [Some(StoreFault::Full), None, None] {
            store.fault.set(fault);
            assert_eq!(Tab::new(&store).lessons(), [VERSION_1]);
        }
    }
}

#[test]
fn another_lesson_gets_another_row_once_it_is_edited() {
    let mut tab = Tab::new(&Rc::default());
    tab.write(open("lesson: Mine"));
    tab.type_more("!");
    tab.write(open("lesson: Sample"));
    assert_eq!(tab.lessons(), ["lesson: Mine!"]);
    tab.type_more(" ");
    tab.write(WritingAction::Type("lesson: Pasted".into()));
    assert_eq!(tab.lessons(), ["lesson: Mine!", "lesson: Sample ", "lesson: Pasted"]);
}

#[test]
fn undo_takes_back_a_line_at_a_time() {
    let mut tab = Tab::new(&Rc::default());
    tab.write(open(VERSION_1));
    for letter in ["a", "b", "\n", "c", "d"] {
        tab.type_more(letter);
    }
    for end in ["ab\n", "ab", ""] {
        tab.write(WritingAction::Undo);
        assert_eq!(tab.lessons(), [format!("{VERSION_1}{end}")]);
    }
    tab.write(WritingAction::Redo);
    assert_eq!(tab.draft(), format!("{VERSION_1}ab"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: proptest::test_runner::RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_lesson_ever_written_can_be_reached_unless_it_was_deleted(
        steps in proptest::collection::vec((0..2usize, 0..14u8, 0..100usize), 0..50),
    ) {
        let store = Rc::<Memory>::default();
        let mut tabs = [Tab::new(&store), Tab::new(&store)];
        // The latest form of each lesson that was written in either tab.
        let mut written: Vec<String> = Vec::new();
        for (count, (number, kind, value)) in steps.into_iter().enumerate() {
            let tab = &mut tabs[number];
            let (before, rows) = (tab.state.writing.draft.clone(), tab.autosave.lesson_rows());
            let row = rows.get(value % rows.len().max(1)).cloned();
            match (kind, row) {
                (0..=2, _) => tab.type_more(&format!(" {count}")),
                (3, _) => tab.write(WritingAction::Append(format!("\npage: {count}"))),
                (4, _) => tab.write(WritingAction::Type(format!("lesson: Pasted\n# {count}\n# {count}.\n# {count}!").into())),
                (5, _) => tab.write(open("lesson: Sample\npage: a\ntext: A")),
                (6 | 7, Some(row)) => tab.write(row.opening()),
                (8 | 9, _) => tab.write(WritingAction::Undo),
                (10, _) => tab.write(WritingAction::Redo),
                (11, Some(row)) => {
                    tab.autosave.delete_lesson(&row);
                    if value % 2 == 0 {
                        tab.autosave.put_lesson(&row);
                    } else {
                        written.retain(|text| **text != *row.text);
                    }
                }
                (12, _) => *tab = Tab::new(&store),
                _ => tab.act([Action::open(example("star")), Action::Undo]),
            }
            match (before, &tab.state.writing.draft) {
                (Some(old), Some(new)) if old.id == new.id && old.text != new.text => {
                    written.retain(|text| **text != *old.text);
                    written.push(new.text.to_string());
                }
                (_, Some(new)) if kind == 4 => written.push(new.text.to_string()),
                _ => {}
            }
            let reachable = Tab::new(&store).lessons();
            prop_assert!(written.iter().all(|text| reachable.contains(text)), "{written:?} {reachable:?}");
        }
    }
}
