//! The right answer to a task, as the engine finds it.

use super::{Page, Task};
use crate::practice::{self, Question, letter};
use history_trees_core::common::wording::joined;
use history_trees_core::{Error, Node, Scenario, Tree};

impl Page {
    /// `None` where only the lecturer knows it, or where many answers are right.
    pub fn solution(&self) -> Result<Option<String>, Error> {
        let (view, scenario) = (&self.view, self.view.scenario());
        let sizes = |sizes: Vec<u64>| {
            let named = |(place, size): (usize, &u64)| format!("{} holds {size}", letter(scenario, place));
            format!("{}.", joined(sizes.iter().enumerate().map(named), ", "))
        };
        let words = match (&self.task, view.practice) {
            (Task::Bet(bet), _) => bet.outcome(view)?.1,
            (Task::Story, _) => sizes(self.stories()?.iter().map(|class| class.size()).collect()),
            (Task::Exercise, Some(exercise)) => {
                let tree = practice::tree_for(view)?;
                match practice::Task::new(exercise, view, &tree).map_err(Error::new)?.question {
                    Question::Classes(level) => {
                        format!(
                            "After round {level}, the classes are {}.",
                            sets(scenario, &tree, tree.nodes(level))
                        )
                    }
                    Question::Vista(bottom) => {
                        let vista = tree.vista(bottom);
                        let level =
                            |level: usize| format!("L{level}: {}", sets(scenario, &tree, vista.nodes(level)));
                        format!("{}.", joined((0..=bottom.level()).map(level), "; "))
                    }
                    Question::Anonymities(system) => {
                        sizes(tree.nodes(system.level).map(|node| tree.anonymity(node) as u64).collect())
                    }
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(words))
    }

    /// The classes whose messages are tallied.
    pub(crate) fn stories(&self) -> Result<Vec<crate::picture::Story>, Error> {
        if self.picture.story.is_none() {
            return Ok(Vec::new());
        }
        let tree = practice::tree_for(&self.view)?;
        let vista = tree.vista(tree.node_of(self.view.agent().unwrap_or(0), self.view.round));
        Ok(self.picture.stories(Some(&vista)))
    }
}

/// Classes by their members, as in `{p1}, {p2, p3}`.
pub(crate) fn sets(scenario: &Scenario, tree: &Tree, nodes: impl Iterator<Item = Node>) -> String {
    let set = |node: Node| {
        let mut members: Vec<usize> = tree.members(node).collect();
        members.sort_unstable();
        format!("{{{}}}", joined(members.into_iter().map(|agent| scenario.name(agent)), ", "))
    };
    joined(nodes.map(set), ", ")
}
