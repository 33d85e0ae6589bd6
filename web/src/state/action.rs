//! Everything that can happen to the state, and the small choices that it holds.

use super::Edit;
use crate::state::Attempt;
use history_trees_core::{Algorithm, Function};
use history_trees_display::figure::{DrawingOptions, Theme};
use history_trees_display::lesson::Lesson;
use history_trees_display::recording::OwnRun;
use history_trees_display::view::{Exercise, Frame, Lab, Versus, View};
use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    All(Vec<Action>),
    Open(Box<View>),
    /// Leaves an embed without a network.
    Close,
    Edit(Edit),
    Undo,
    Redo,
    GoTo(usize),
    Select(Vec<usize>),
    UseTool(usize),
    Hover(Hover),
    Play(Option<Playing>),
    Speed(f64),
    Step(Option<usize>),
    Algorithm(Algorithm),
    Function(Function),
    /// Opens the editor, with the code that it last had.
    WriteCode,
    TypeCode(Arc<str>),
    /// Shows the code of a file.
    OpenCode(Arc<str>),
    CloseCode,
    /// Makes the user's code the page's algorithm, or says how it has fared.
    OwnRun(OwnRun),
    Verdict(Rc<str>),
    Versus(Option<Versus>),
    SwapSides,
    LastTwins(Vec<Option<usize>>),
    Practice(Option<Exercise>),
    Attempt(Attempt),
    Lab(Option<Lab>),
    Tool(EditTool),
    LinkOptions(LinkOptions),
    DrawingOptions(DrawingOptions),
    Frame(Frame),
    SystemTheme(Theme),
    Printing(bool),
    Split(f64),
    Tab(Tab),
    Dialog(Option<Dialog>),
    Notify(Option<Notice>),
    DismissInvitation,
    LessonLoaded(Rc<Lesson>),
    LeaveLesson,
    /// The lesson's question has been answered, rightly or not, with these words in reply.
    Answered(Result<String, String>),
    AsAgent(bool),
    LaterRounds(bool),
    Cancel(bool),
}

impl Action {
    pub fn open(view: View) -> Self {
        Self::Open(Box::new(view))
    }

    /// Opens a view, or says why there is none and leaves the work as it is.
    pub fn try_open(view: Result<View, impl Display>) -> Self {
        view.map_or_else(Self::fail, Self::open)
    }

    pub fn fail(error: impl Display) -> Self {
        Self::Notify(Some(Notice::error(error)))
    }

    pub(super) fn sets_step(&self) -> bool {
        match self {
            Self::All(actions) => actions.iter().any(Self::sets_step),
            _ => matches!(self, Self::Open(_) | Self::Step(_)),
        }
    }

    pub fn visit(round: usize, selection: Vec<usize>) -> Self {
        Self::All(vec![Self::Play(None), Self::GoTo(round), Self::Select(selection)])
    }
}

/// One of the two networks side by side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    First,
    Second,
}

/// The agents under the pointer or the keyboard's cursor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hover {
    pub side: Side,
    pub agents: Vec<usize>,
    /// The round of their node, if it is not the current one.
    pub round: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Playing {
    Rounds,
    Steps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditTool {
    Select,
    SelectSeveral,
    Add,
    Link,
    Erase,
}

/// How the tools draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinkOptions {
    pub one_way: bool,
    pub multiplicity: u32,
    pub scope: Scope,
    pub snap: bool,
}

impl Default for LinkOptions {
    fn default() -> Self {
        Self { one_way: false, multiplicity: 1, scope: Scope::ThisRound, snap: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    ThisRound,
    AllRounds,
    /// Both ends, from 1, in either order.
    Rounds(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Network,
    Tree,
    Explain,
    Edit,
    Practice,
}

impl Tab {
    /// The tab that a view needs in order to be seen.
    pub fn showing(view: &View) -> Option<Self> {
        if view.lesson.is_some() {
            // Until the student picks a drawing, the page of the lesson does.
            return Some(Self::Explain);
        }
        view.practice
            .map(|_| Self::Practice)
            .or((view.step.is_some() || view.code.is_some()).then_some(Self::Explain))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Menu,
    Import(Upload),
    Gallery,
    New,
    Share,
    /// What stands in for Save, and for Full page, where a sandbox forbids them.
    Saved,
    Address,
    Export,
    SaveForCountingLab,
    Stopping,
    Twin,
    LastTwins,
    Game,
    Recent,
    Text,
    Options,
    Compare,
    Help,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

impl Notice {
    pub fn error(text: impl Display) -> Self {
        Self { text: text.to_string(), is_error: true }
    }

    pub fn news(text: impl Display) -> Self {
        Self { text: text.to_string(), is_error: false }
    }
}

/// A file that needs some choices before it can be opened.
#[derive(Clone, Debug)]
pub struct Upload {
    pub name: String,
    pub bytes: Rc<Vec<u8>>,
    /// What to do with it then.
    pub then: fn(View) -> Action,
}

impl Upload {
    pub fn id(&self) -> usize {
        Rc::as_ptr(&self.bytes).addr()
    }
}

impl PartialEq for Upload {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Side {
    pub fn letter(self) -> &'static str {
        match self {
            Self::First => "A",
            Self::Second => "B",
        }
    }
}
