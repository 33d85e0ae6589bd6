//! The lesson that is being written. Like a drawing it is a document, with its own row and its own undo.

use history_trees_core::common::text;
use std::collections::HashSet;
use std::rc::Rc;

/// The most bytes of one letter.
const LETTER: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct LessonDraft {
    /// Each opening gets a new number, and undo brings the old ones back.
    pub id: u32,
    pub text: Rc<str>,
    /// A lesson that was only looked at is not kept.
    pub is_edited: bool,
    /// The key of its row in Recent drawings, if it was opened from there.
    pub row: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum WritingAction {
    Open {
        text: Rc<str>,
        row: Option<String>,
    },
    Type(Rc<str>),
    /// Adds a page.
    Append(String),
    Undo,
    Redo,
}

#[derive(Default)]
pub struct Writing {
    pub draft: Option<LessonDraft>,
    past: Vec<LessonDraft>,
    future: Vec<LessonDraft>,
    /// Whether the last change was a letter, so that the next is undone with it.
    is_typing: bool,
    drafts: u32,
}

impl Writing {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(super) fn apply(&mut self, action: WritingAction) {
        let was_typing = std::mem::take(&mut self.is_typing);
        match (action, self.draft.clone()) {
            (WritingAction::Open { text, row }, _) => self.start(text, row, false),
            (_, None) => {}
            (WritingAction::Type(text), Some(draft)) => self.type_text(draft, text, was_typing),
            (WritingAction::Append(page), Some(draft)) => {
                self.step(LessonDraft {
                    text: format!("{}{page}", draft.text).into(),
                    is_edited: true,
                    ..draft
                });
            }
            (WritingAction::Undo, Some(draft)) => {
                self.draft = Some(travel(&mut self.past, &mut self.future, draft));
            }
            (WritingAction::Redo, Some(draft)) => {
                self.draft = Some(travel(&mut self.future, &mut self.past, draft));
            }
        }
    }

    fn start(&mut self, text: Rc<str>, row: Option<String>, is_edited: bool) {
        self.drafts += 1;
        self.step(LessonDraft { id: self.drafts, text, is_edited, row });
    }

    fn step(&mut self, next: LessonDraft) {
        self.past.extend(self.draft.replace(next));
        self.future.clear();
    }

    fn type_text(&mut self, draft: LessonDraft, text: Rc<str>, was_typing: bool) {
        let (old, new) = (draft.text.as_bytes(), text.as_bytes());
        let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let end =
            old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(|(a, b)| a == b).count();
        let (removed, added) = (&old[start..old.len() - end], &new[start..new.len() - end]);
        if removed.len() > LETTER && is_mostly_gone(&draft.text, &text) {
            // Pasting another lesson over this one starts a new document, so that this one stays as it is.
            return self.start(text, None, true);
        }
        self.is_typing = removed.len() <= LETTER && added.len() <= LETTER && !added.contains(&b'\n');
        let edited = LessonDraft { text, is_edited: true, ..draft };
        if was_typing && self.is_typing {
            self.draft = Some(edited);
        } else {
            self.step(edited);
        }
    }
}

fn is_mostly_gone(old: &str, new: &str) -> bool {
    let (old, new) = (lines_of(old), lines_of(new));
    2 * old.iter().filter(|&line| !new.contains(line)).count() > old.len()
}

fn lines_of(text: &str) -> HashSet<String> {
    text::filled_lines(text).map(|(_, line)| line.to_owned()).collect()
}

fn travel(from: &mut Vec<LessonDraft>, to: &mut Vec<LessonDraft>, current: LessonDraft) -> LessonDraft {
    let Some(other) = from.pop() else { return current };
    to.push(current);
    other
}
