//! One level of the early rule, worked by hand over two-way links.

use crate::practice::{self, letter};
use crate::view::View;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::{joined, plural};
use history_trees_core::steps::Account;
use history_trees_core::{Error, Node, Tree, Vista};
use std::collections::BTreeMap;
use std::fmt;

/// A story that is to be taken up to a level, from these sizes in the next.
#[derive(Clone, Debug, PartialEq)]
pub struct StoryLevel {
    pub level: usize,
    pub below: Vec<usize>,
}

impl fmt::Display for StoryLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.level, joined(&self.below, " "))
    }
}

impl StoryLevel {
    pub(crate) fn parse(text: &str, view: &View) -> Result<Self, Error> {
        let numbers = text.split(' ').map(|word| Ok(parse_whole(word, 0..=1000)? as usize));
        let mut below = numbers.collect::<Result<Vec<_>, Error>>()?;
        let level = below.remove(0);
        let tree = practice::tree_for(view)?;
        let vista = tree.vista(tree.node_of(view.agent().unwrap_or(0), view.round));
        if level >= view.round || vista.nodes(level + 1).count() != below.len() {
            return Err(Error::new(
                "expected a level of the vista, and then a size for each class in the next level",
            ));
        }
        Ok(Self { level, below })
    }

    /// The first mistake in the sizes that were typed.
    pub(crate) fn mistake(
        &self,
        tree: &Tree,
        view: &View,
        typed: &BTreeMap<usize, String>,
    ) -> Option<String> {
        let vista = tree.vista(tree.node_of(view.agent().unwrap_or(0), view.round));
        for (place, class) in Story::of_level(&vista, self.level, &self.below).iter().enumerate() {
            let name = letter(view.scenario(), place);
            let Ok(size) = parse_whole(typed.get(&place).map_or("", String::as_str), 0..=1_000_000) else {
                return Some(format!("Give {name} a whole number of agents."));
            };
            if let Some(mistake) = class.mistake(&name, size) {
                return Some(mistake);
            }
        }
        None
    }
}

/// A class of the upper level, given the sizes of the lower one.
pub struct Story {
    pub node: Node,
    pub account: Account,
}

impl Story {
    /// One for each class of the level, from the left.
    pub fn of_level(vista: &Vista<'_>, level: usize, below: &[usize]) -> Vec<Self> {
        let mut classes = Vec::new();
        for node in vista.nodes(level) {
            let mut account = Account::default();
            for (lower, &size) in vista.nodes(level + 1).zip(below) {
                account.heard += size as u64 * vista.red(node, lower);
                if vista.parent(lower) == Some(node) {
                    account.staying += size as u32;
                    account.sent +=
                        size as u64 * vista.reds(lower).map(|(_, messages)| messages).sum::<u64>();
                }
            }
            classes.push(Self { node, account });
        }
        classes
    }

    pub fn size(&self) -> u64 {
        self.account.least_size().into()
    }

    /// Why this size is not the one, if it is not.
    fn mistake(&self, name: &str, size: u64) -> Option<String> {
        let Account { staying, sent, heard } = self.account;
        let in_children = u64::from(staying);
        let (children, heard_words) = (plural(in_children, "agent"), plural(heard, "message"));
        let reason = if size == self.size() {
            return None;
        } else if size < in_children {
            format!("its children alone hold {children}, and they all come from {name}")
        } else if in_children == 0 {
            format!(
                "it has no child, yet {heard_words} came from it. One agent is enough to explain that, and none is too few"
            )
        } else if size == in_children {
            format!(
                "{heard_words} came from it, but its children sent only {sent}. Someone else in {name} sent the rest"
            )
        } else if self.account.must_lose() {
            format!(
                "its children hold {children}, and one more can have sent all the missing messages. A story adds no more than it must"
            )
        } else {
            format!(
                "{heard_words} came from it, and its children, with {children}, sent {sent}. That is enough, so nobody is added"
            )
        };
        Some(format!("{name} is not {size}: {reason}."))
    }
}
