//! "Predict the next round, then see it."

use crate::practice;
use crate::view::View;
use history_trees_core::common::number;
use history_trees_core::common::wording::{isolated, pick, plural};
use history_trees_core::{Answer, Error, Run, RunOptions, Value};

/// What is predicted, of the round after the view's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bet {
    /// How many classes there are.
    Classes,
    /// How many agents the selected agent's class holds.
    Size,
    /// What the selected agent says.
    Answer,
}

impl Bet {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Classes => "classes",
            Self::Size => "size",
            Self::Answer => "answer",
        }
    }

    pub(super) fn parse(text: &str, view: &View) -> Result<Self, Error> {
        let bet = pick("bet", text, &[Self::Classes, Self::Size, Self::Answer], Self::name)?;
        if view.round >= view.last_round() {
            return Err(Error::new("the network has no next round to bet on"));
        }
        bet.outcome(view).map(|_| bet)
    }

    pub fn question(self, view: &View) -> String {
        let (name, round) = (name_in(view), view.round + 1);
        match self {
            Self::Classes => format!("How many classes will there be after round {round}?"),
            Self::Size => format!("How many agents will {name}'s class hold after round {round}?"),
            Self::Answer => format!("What will {name} say after round {round}?"),
        }
    }

    /// The winning bet, and a sentence that states it.
    pub fn outcome(self, view: &View) -> Result<(String, String), Error> {
        let (agent, name, round) = (view.agent().unwrap_or(0), name_in(view), view.round + 1);
        let tree = practice::tree_for(&View { round, ..view.clone() })?;
        let (value, fact) = match self {
            Self::Classes => {
                let classes = tree.width(round);
                (classes.to_string(), format!("the agents form {}", plural(classes, "class")))
            }
            Self::Size => {
                let size = tree.anonymity(tree.node_of(agent, round));
                (size.to_string(), format!("{name}'s class holds {}", plural(size, "agent")))
            }
            Self::Answer => {
                let mut run = RunOptions::new().rounds(round).start(view.scenario(), view.algorithm)?;
                run.finish()?;
                let said =
                    said_in(&run, view, agent, round).map_or("nothing".to_owned(), |said| said.to_string());
                (said.clone(), format!("{name} says {said}"))
            }
        };
        Ok((value, format!("After round {round}, {fact}.")))
    }

    /// Whether a text could be the outcome of such a bet at all. This says nothing about what the outcome is.
    pub(super) fn can_be(self, text: &str, view: &View) -> bool {
        let has_words = view.scenario().inputs().any(|input| input.value.number().is_none());
        let is_said = has_words || ["nothing", "true", "false"].contains(&&*text.to_lowercase());
        matches!(Value::parse(text), Ok(Value::Number(_))) || (self == Self::Answer && is_said)
    }

    /// Numbers are compared by value, so that 0.5 is 1/2. A fraction may be rounded to three places or more.
    pub fn wins(bet: &str, outcome: &str) -> bool {
        let value = |text: &str| Value::parse(text.to_lowercase().trim_matches('$')).ok();
        match (value(bet), value(outcome)) {
            (Some(Value::Number(bet)), Some(Value::Number(outcome))) => {
                // Agents that average compute with floats, whose last digits say nothing.
                let is_rounded =
                    |places| number::parse(&number::rounded(&outcome, places)) == Ok(Some((*bet).clone()));
                number::significant(&bet, 12) == number::significant(&outcome, 12) || (3..12).any(is_rounded)
            }
            (bet, outcome) => bet.is_some() && bet == outcome,
        }
    }
}

fn name_in(view: &View) -> String {
    isolated(&view.scenario().name(view.agent().unwrap_or(0)))
}

/// An agent's value of the view's function.
pub(super) fn said_in(run: &Run<'_>, view: &View, agent: usize, round: usize) -> Option<Answer> {
    run.truth().of(view.function)?.answer_of(&run.timelines()[agent].belief(round))
}
