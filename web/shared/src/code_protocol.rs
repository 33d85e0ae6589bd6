//! What the page and the code pane say to each other. The tools module draws that pane, and runs the code.

use history_trees_toolkit::lesson::CodeTask;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::View;
use serde::{Deserialize, Serialize};

/// What has changed on the page.
#[derive(Serialize, Deserialize)]
pub enum CodeNews {
    /// Code that did not come from the editor, such as a link's.
    Code(String),
    /// Another network. Each has a higher `serial` than the last.
    Network {
        view: Box<View>,
        serial: usize,
    },
    Focus(Focus),
    Exercise(Option<Exercise>),
}

/// The lesson's task that the code is for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    pub task: CodeTask,
    pub locks_starters: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Focus {
    pub agent: Option<usize>,
    pub round: usize,
    /// Whether the code that was last run is still the page's algorithm.
    pub is_in_use: bool,
    /// Whether the page has no outputs of it yet.
    pub is_awaited: bool,
    /// Whether the host of an embed gave code that the reader has changed.
    pub can_start_again: bool,
}

/// What the code pane asks of the page.
#[derive(Serialize, Deserialize)]
pub enum CodeReply {
    Typed(String),
    /// A starter was chosen. If the editor holds anything but a starter, that must be kept.
    Starter {
        code: String,
        replaces_work: bool,
    },
    StartAgain,
    /// The user has pressed Run.
    Started,
    /// What came of a run on the network with this serial.
    Ran {
        own: OwnRun,
        serial: usize,
    },
    Visit {
        agent: Option<usize>,
        round: usize,
    },
    Counterexample {
        view: Box<View>,
        sentence: String,
    },
    Verdict(Judgement),
    Close,
}

/// What came of trying to fool the code. These are the details of the host's `verdict` event.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    pub verdict: Verdict,
    pub explanation: String,
    pub code: Option<String>,
    pub tries: usize,
    pub slowest: Option<usize>,
    pub stops: bool,
    pub function: Option<String>,
    pub told: Vec<String>,
    pub random: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Survived,
    /// An agent decides wrongly.
    Wrong,
    /// An agent is not right by the bound.
    Late,
    #[default]
    Error,
    /// There is no bound, and an agent is not right yet when a run ends.
    Undecided,
    /// The code could not be tried on all of its networks.
    Slow,
}

impl Verdict {
    /// `None` if it has neither passed nor failed.
    pub fn passes(self) -> Option<bool> {
        match self {
            Self::Survived => Some(true),
            Self::Wrong | Self::Late | Self::Error => Some(false),
            Self::Undecided | Self::Slow => None,
        }
    }
}
