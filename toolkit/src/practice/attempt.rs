//! What a student has answered in practice.

use history_trees_core::Node;
use std::collections::{BTreeMap, BTreeSet};

/// The student's answer so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attempt {
    /// The agents moved out of the group of their old class.
    pub groups: BTreeMap<usize, usize>,
    pub marked: BTreeSet<Node>,
    /// By place in the level.
    pub numbers: BTreeMap<usize, String>,
    /// Praise or an explanation, once checked.
    pub result: Option<Result<String, String>>,
}

impl Attempt {
    pub const NONE: Self =
        Self { groups: BTreeMap::new(), marked: BTreeSet::new(), numbers: BTreeMap::new(), result: None };

    /// A changed answer has not been checked.
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut attempt = Self { result: None, ..self.clone() };
        change(&mut attempt);
        attempt
    }

    pub fn toggling(&self, node: Node) -> Self {
        self.with(|attempt| {
            if !attempt.marked.remove(&node) {
                attempt.marked.insert(node);
            }
        })
    }

    pub fn is_solved(&self) -> bool {
        matches!(self.result, Some(Ok(_)))
    }
}
