//! What the page and a dialog of the tools module say to each other.

use history_trees_toolkit::export::Screen;
use history_trees_toolkit::lesson::submissions::File;
use history_trees_toolkit::view::{Lab, View};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::rc::Rc;

/// A dialog of the tools module, with what it starts from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum DialogRequest {
    Import {
        name: String,
        bytes: Rc<ByteBuf>,
    },
    Export {
        view: View,
        screen: Screen,
    },
    /// A twin of the selected agent's vista.
    Twin {
        view: View,
        /// Whether the twin may have no parallel links and no self-loops.
        simple: bool,
        runs_own_code: bool,
        /// Whether the chart has the last twins.
        is_marked: bool,
    },
    Stopping {
        view: View,
        is_marked: bool,
    },
    Lab {
        view: View,
    },
    Share {
        view: View,
        screen: Screen,
        /// The text of the lesson that the view is a page of.
        lesson: Option<String>,
        /// Whether a picture or a file would give a task away.
        holds_back: bool,
    },
    /// These two have the text of the lesson that is being written.
    Exam(String),
    Variants(String),
    /// For a lesson that is not saved as UTF-8.
    CodePage(File),
    /// Hand-ins, and archives of them. Their lesson is among them, or else is the one that was last open.
    Marks {
        files: Rc<Vec<File>>,
        open_lesson: Option<String>,
    },
}

/// What a dialog asks of the page.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// A file, and whether it is a saved document rather than a bare network.
    Open {
        view: Box<View>,
        is_whole: bool,
    },
    /// The text of a lesson to open, or to go on writing.
    Lesson(String),
    /// A twin or a result of the laboratory, and what it shows.
    Visit {
        view: Box<View>,
        sentence: String,
    },
    /// Another part of the laboratory, or other settings.
    Lab(Lab),
    Select(usize),
    /// Each agent's last round with a twin, to mark in the chart. Empty to take the marks away.
    LastTwins(Vec<Option<usize>>),
    Close,
}
