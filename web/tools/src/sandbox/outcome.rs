//! What comes back from the sandbox. Much of it is the code's own words, so it is cut short and only shown as text.

use crate::own::Entry;
use history_trees_core::Error;
use history_trees_core::common::wording::shortened;
use history_trees_toolkit::lab;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_web_shared::code_protocol::Verdict;
use serde::{Deserialize, Serialize};
use std::fmt::Display;

const MOST_CHARACTERS: usize = 4500;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Outcome {
    pub own: OwnRun,
    pub fault: Option<Fault>,
    /// What the code logged before any agent started.
    pub loading: String,
    pub reads_vistas: bool,
    pub journal: Vec<Entry>,
    /// The first round that the journal had no room for.
    pub journal_ends: Option<usize>,
    pub finding: Option<Finding>,
    /// For each trial of an experiment, what was measured or why nothing was.
    pub measured: Vec<Result<lab::Outcome, String>>,
    /// Whether the fault is that no sandbox could be made.
    #[serde(skip)]
    pub has_not_started: bool,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Fault {
    pub text: String,
    pub line: Option<usize>,
    pub agent: Option<usize>,
    pub round: Option<usize>,
}

/// What came of trying to fool the code.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Finding {
    pub verdict: Verdict,
    pub explanation: String,
    /// A link to the network that the verdict is about.
    pub link: Option<String>,
    /// Whether every agent committed to its answer, on the slowest network.
    pub stops: bool,
    pub function: Option<String>,
    pub told: Vec<String>,
    pub random: bool,
    /// The networks tried, and the latest round from which all agents were right on any.
    pub tries: usize,
    pub slowest: Option<usize>,
}

impl Finding {
    pub fn new(verdict: Verdict, explanation: impl ToString) -> Self {
        Self { verdict, explanation: explanation.to_string(), ..Self::default() }
    }

    pub fn too_slow(cause: impl Display) -> Self {
        let words = format!("Too slow to judge: {cause}. That is neither a pass nor a counterexample.");
        Self::new(Verdict::Slow, words)
    }
}

impl Fault {
    pub fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    /// Such as "Line 3, agent p1, round 2: in send: …".
    pub fn sentence(&self) -> String {
        let text = self.text.trim_end_matches('.');
        let mut letters = text.chars();
        match self.line {
            Some(line) if text.starts_with("agent ") => format!("Line {line}, {text}."),
            Some(line) => format!("Line {line}: {text}."),
            None => format!("{}{}.", letters.next().unwrap_or(' ').to_uppercase(), letters.as_str()),
        }
    }
}

impl Outcome {
    pub fn failed(fault: Fault) -> Self {
        Self { fault: Some(fault), ..Self::default() }
    }

    pub fn from_json(json: &str) -> Result<Self, Error> {
        let mut outcome: Self = serde_json::from_str(json)
            .map_err(|_| Error::new("the sandbox sent back something other than outputs"))?;
        let mut texts = vec![&mut outcome.loading];
        texts.extend(outcome.fault.as_mut().map(|fault| &mut fault.text));
        texts.extend(outcome.finding.as_mut().map(|finding| &mut finding.explanation));
        for Entry { state, messages, log, .. } in &mut outcome.journal {
            texts.extend([state, messages, log]);
        }
        for text in texts {
            if text.len() > MOST_CHARACTERS {
                *text = shortened(text, MOST_CHARACTERS);
            }
        }
        Ok(outcome)
    }
}
