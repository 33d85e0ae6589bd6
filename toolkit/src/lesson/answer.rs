//! What a student has answered, and whether it is right.

use super::{Bet, Game, Mark, Page, Plot, Task, Words};
use crate::practice::{self, Attempt};
use crate::view::View;
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::quoted;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    /// Counted from 0, so that it means the same in a translation.
    Choice(usize),
    Bet(String),
    Exercise {
        groups: BTreeMap<usize, usize>,
        /// Each class by its level and one of its agents.
        marked: Vec<(usize, usize)>,
        numbers: BTreeMap<usize, String>,
    },
    Network(Game),
    Lie(Plot),
    Code(String),
    Written(String),
}

impl Answer {
    pub fn of_attempt(attempt: &Attempt, view: &View) -> Self {
        let mut marked = Vec::new();
        if let Ok(tree) = practice::tree_for(view) {
            marked.extend(attempt.marked.iter().map(|&node| (node.level(), tree.first_member(node))));
        }
        Self::Exercise { groups: attempt.groups.clone(), marked, numbers: attempt.numbers.clone() }
    }

    pub fn attempt(&self, view: &View) -> Option<Attempt> {
        let (Self::Exercise { groups, marked, numbers }, Ok(tree)) = (self, practice::tree_for(view)) else {
            return None;
        };
        let exists =
            |&&(level, agent): &&(usize, usize)| level <= tree.height() && agent < tree.network().agents;
        let marked = marked.iter().filter(exists).map(|&(level, agent)| tree.node_of(agent, level)).collect();
        Some(Attempt { groups: groups.clone(), marked, numbers: numbers.clone(), result: None })
    }
}

impl Page {
    /// Code is left open, since only a sandbox can mark it, and so are sentences.
    pub fn mark(&self, answer: &Answer) -> Result<Mark, Error> {
        let misfit = || Error::new("this answer is for another kind of task");
        let mark = match (&self.task, answer) {
            (Task::Choose | Task::Twin, &Answer::Choice(index)) => {
                let choice = self.choices.get(index).ok_or_else(misfit)?;
                if !self.choices.iter().any(|choice| choice.is_right) {
                    return Ok(Mark::Open(choice.reply.plain()));
                }
                Mark::of(choice.is_right, choice.reply.plain())
            }
            (Task::Bet(bet), Answer::Bet(text))
                if self.choices.is_empty() && !bet.can_be(text, &self.view) =>
            {
                Mark::Unsure(format!("{} is not a number.", quoted(text)))
            }
            (Task::Bet(bet), Answer::Bet(text)) => {
                let (outcome, fact) = bet.outcome(&self.view)?;
                let choice = self.choices.iter().find(|choice| choice.label.plain() == *text);
                let reply = choice.map(|choice| choice.reply.plain()).unwrap_or_default();
                Mark::of(Bet::wins(text, &outcome), format!("{fact} {reply}").trim().to_owned())
            }
            (Task::Exercise | Task::Story, _) => {
                self.mark_attempt(&answer.attempt(&self.view).ok_or_else(misfit)?)?
            }
            (Task::Adversary(adversary), Answer::Network(game)) => adversary.judge(game, &self.view)?,
            (Task::Deceive(deceive), Answer::Lie(plot)) => deceive.judge(plot, &self.view)?,
            (Task::Code(_), Answer::Code(code)) => {
                limits::CODE.check_len(code.len())?;
                Mark::Open(String::new())
            }
            (Task::Write, Answer::Written(text)) => {
                limits::WRITTEN_ANSWER.check_len(text.len())?;
                Mark::Open(self.praise.plain())
            }
            _ => return Err(misfit()),
        };
        Ok(match mark {
            Mark::Right(words) => Mark::Right(format!("{words} {}", self.praise.plain()).trim().to_owned()),
            other => other,
        })
    }

    /// Parts a mark's words into the engine's own, and the lecturer's that follow them, which may have formulas and links.
    pub fn remarks_in<'a>(&self, mut words: &'a str) -> (&'a str, Vec<&Words>) {
        let mut remarks = Vec::new();
        let replies = self.choices.iter().map(|choice| &choice.reply).collect();
        for candidates in [vec![&self.praise], replies] {
            let found =
                candidates.into_iter().filter(|each| !each.is_empty() && words.ends_with(&each.plain()));
            if let Some(remark) = found.max_by_key(|each| each.plain().len()) {
                words = words[..words.len() - remark.plain().len()].trim_end();
                remarks.insert(0, remark);
            }
        }
        (words, remarks)
    }

    fn mark_attempt(&self, attempt: &Attempt) -> Result<Mark, Error> {
        let is_unreadable =
            |text: &&String| !text.trim().is_empty() && parse_whole(text, 0..=u64::MAX).is_err();
        if let Some(text) = attempt.numbers.values().find(is_unreadable) {
            return Ok(Mark::Unsure(format!("{} is not a whole number.", quoted(text))));
        }
        let tree = practice::tree_for(&self.view)?;
        let mistake = match (self.view.practice, &self.picture.story) {
            (Some(exercise), _) => {
                practice::Task::new(exercise, &self.view, &tree).map_err(Error::new)?.check(attempt).err()
            }
            (None, Some(story)) => story.mistake(&tree, &self.view, &attempt.numbers),
            (None, None) => None,
        };
        Ok(mistake.map_or(Mark::Right(String::new()), Mark::Wrong))
    }
}
