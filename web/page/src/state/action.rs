//! Everything that can happen to the state, and the small choices that it holds.

use super::{
    Answers, Assignment, Attempt, Document, Edit, SlideControls, Visit, VisitKind, Work, WritingAction,
};
use history_trees_core::{Algorithm, Error, Function};
use history_trees_toolkit::figure::{DrawingOptions, Theme};
use history_trees_toolkit::lesson::submissions::File;
use history_trees_toolkit::lesson::{Answer, HandIn, Lesson};
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::{Exercise, Frame, Lab, LessonPlace, LessonSource, Versus, View};
use history_trees_web_shared::code_protocol::Judgement;
use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    All(Vec<Action>),
    /// Opens a network as a new document, or the page of a lesson that its link names.
    Open(Box<View>),
    /// Opens a document just as it was kept.
    Reopen(Box<Document>),
    /// With the lesson, if that need not be fetched.
    OpenLesson(LessonPlace, Option<Rc<Lesson>>),
    OpenHandIn(Rc<HandIn>),
    Assign(Assignment),
    /// Leaves a visit or a lesson.
    LeaveVisit,
    /// Says why the autosave has failed, or that it no longer does.
    Unsaved(Option<String>),
    /// Leaves an embed without a network.
    Close,
    Hover(Hover),
    Speed(f64),
    DrawingOptions(DrawingOptions),
    Frame(Frame),
    SystemTheme(Theme),
    Printing(bool),
    Split(f64),
    Tab(Tab),
    Dialog(Option<Dialog>),
    Notify(Option<Notice>),
    /// Starts or ends the introduction, on the document that is open.
    Introduce(bool),
    Cancel(bool),
    Write(WritingAction),

    Explore(ExploreAction),
    Practice(PracticeAction),
    Lesson(LessonAction),

    // The rest are about the view on screen, and each mode says what they do.
    Visit(Box<Visit>),
    /// Makes the visit, or a changed slide, a new document.
    KeepVisit,
    Edit(Edit),
    Undo,
    Redo,
    GoTo(usize),
    Play(Option<Playing>),
    Select(Vec<usize>),
    SelectSecond(usize),
    AsAgent(Option<bool>),
    Tool(EditTool),
    UseTool(usize),
    LinkOptions(LinkOptions),
    /// A change to the answer of an exercise.
    Attempt(Attempt),
    /// Opens the editor, with the code that it last had.
    WriteCode,
    TypeCode(Arc<str>),
    /// Puts a starter in the place of code that the user has not changed.
    SwapStarter(Arc<str>),
    /// Shows other code, and keeps the user's.
    ReplaceCode(Arc<str>),
    CloseCode,
    /// Makes the user's code the page's algorithm, or says how it has fared.
    OwnRun(OwnRun),
    Verdict(Rc<Judgement>),
}

/// These change what is computed, so no lesson takes them.
#[derive(Clone, Debug, PartialEq)]
pub enum ExploreAction {
    Step(Option<usize>),
    Algorithm(Algorithm),
    Function(Function),
    Versus(Option<Versus>),
    SwapSides,
    LastTwins(Vec<Option<usize>>),
    Lab(Option<Lab>),
    LaterRounds(bool),
    /// Makes the timeline go on to this round.
    Reach(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum PracticeAction {
    Choose(Option<Exercise>),
    /// Praise, or why the attempt is wrong.
    Checked(Result<String, String>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum LessonAction {
    Loaded(LessonSource, Result<Rc<Lesson>, Error>),
    FetchAgain,
    /// What the autosave has, where that differs from the page.
    Kept(Rc<Answers>),
    Restore {
        hand_in: Rc<HandIn>,
        replaces: bool,
    },
    /// Clears all answers and the name.
    StartAgain,
    /// The name on the hand-in.
    Student(String),
    /// `None` draws it by the student's name.
    Variant(Option<usize>),
    /// `None` starts the lesson's task again.
    Answer(Option<Answer>),
    /// An answer as it is being typed. `None` once it is empty.
    Draft(Option<Answer>),
    /// Asks for the reply to the answer on screen.
    Check,
    /// The adversary's links are final for this round.
    PlayRound,
    Present(bool),
    Controls(SlideControls),
    /// Puts this on the slide, as after a reload.
    Slide(Box<Work>),
}

impl LessonAction {
    pub fn type_bet(text: &str) -> Self {
        Self::Draft(Some(text.trim()).filter(|bet| !bet.is_empty()).map(|bet| Answer::Bet(bet.into())))
    }
}

impl Action {
    pub fn open(view: View) -> Self {
        Self::Open(Box::new(view))
    }

    pub fn open_page(place: LessonPlace) -> Self {
        Self::OpenLesson(place, None)
    }

    pub fn reopen(document: Document) -> Self {
        Self::Reopen(Box::new(document))
    }

    pub fn visit(kind: VisitKind, view: View, sentence: String) -> Self {
        Self::Visit(Box::new(Visit { kind, view, sentence }))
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
            _ => matches!(self, Self::Explore(ExploreAction::Step(_))),
        }
    }

    pub fn show(round: usize, selection: Vec<usize>) -> Self {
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
        view.practice
            .map(|_| Self::Practice)
            .or((view.step.is_some() || view.shown_code().is_some()).then_some(Self::Explain))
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
    Stopping,
    Twin,
    /// A twin without parallel links or self-loops.
    SimpleTwin,
    HandIn,
    StartAgain,
    /// For a hand-in whose answers differ from those on the page.
    Restore(Rc<HandIn>),
    /// Hand-ins, perhaps with their lesson among them.
    Marks(Rc<Vec<File>>),
    /// For a lesson that is not saved as UTF-8.
    CodePage(File),
    WriteLesson,
    /// These two are for the lesson that is being written.
    Exam,
    Variants,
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
    pub bytes: Rc<serde_bytes::ByteBuf>,
    pub purpose: Purpose,
}

/// What a file is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Document,
    SecondNetwork,
    /// Nothing else is taken, so a read-only embed can offer this.
    HandIn,
}

impl Purpose {
    /// `is_whole` says that the file is a saved document, to which no code of another may be added.
    pub fn action(self, view: View, is_whole: bool) -> Action {
        match self {
            Self::Document if is_whole => Action::reopen(Document::new(view)),
            Self::Document | Self::HandIn => Action::open(view),
            Self::SecondNetwork => Action::Explore(ExploreAction::Versus(Some(Versus::new(view.source, 0)))),
        }
    }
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
