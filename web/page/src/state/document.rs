//! The two things that can be on screen: the user's document, and a visit that lies on top of it.

use super::LessonDraft;
use history_trees_toolkit::view::{Frame, LessonPlace, View};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The user's own network, code and choices. Nothing of a visit is autosaved, saved or undone.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// Each opening gets a new number, and undo brings the old ones back.
    pub id: u32,
    pub view: View,
    /// Whether the user has changed its networks or its code. An example that was only looked at is not kept.
    pub is_edited: bool,
    /// The key of its row in Recent drawings, if it was opened from there.
    pub row: Option<String>,
}

impl Document {
    /// It gets its number when it is opened.
    pub fn new(view: View) -> Self {
        Self { id: 0, view, is_edited: false, row: None }
    }
}

/// Something that the page has produced to be looked at. Leaving it shows the document as it was.
#[derive(Clone, Debug, PartialEq)]
pub struct Visit {
    pub kind: VisitKind,
    /// If it has code, that is the document's.
    pub view: View,
    /// What it shows.
    pub sentence: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum VisitKind {
    Counterexample,
    Twin,
    LabResult,
}

/// What the page around an embed has asked for. The code that the reader types there is kept under its key.
#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    pub key: String,
    /// The code to start from, if the host gave any.
    pub code: Option<Arc<str>>,
}

/// The part of the state that outlasts the page, in the address, the browser's history and the autosave.
#[derive(PartialEq)]
pub struct Snapshot {
    pub document: Document,
    pub visit: Option<Visit>,
    pub is_introducing: bool,
    pub frame: Frame,
    pub assignment: Option<Assignment>,
    pub lesson: Option<LessonPlace>,
    pub lesson_draft: Option<LessonDraft>,
}
