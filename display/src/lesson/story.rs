//! One level of the early rule, worked by hand over two-way links.

use history_trees_common::wording::plural;
use history_trees_core::{Node, Vista};

/// A class of the upper level, given the sizes of the lower one.
pub struct Story {
    pub node: Node,
    in_children: u64,
    /// The messages that its children sent, and those that were heard from it.
    sent: u64,
    heard: u64,
}

impl Story {
    /// One for each class of the level, from the left.
    pub fn of_level(vista: &Vista<'_>, level: usize, below: &[usize]) -> Vec<Self> {
        let mut classes = Vec::new();
        for node in vista.nodes(level) {
            let mut class = Self { node, in_children: 0, sent: 0, heard: 0 };
            for (lower, &size) in vista.nodes(level + 1).zip(below) {
                class.heard += size as u64 * vista.red(node, lower);
                if vista.parent(lower) == Some(node) {
                    class.in_children += size as u64;
                    class.sent += size as u64 * vista.reds(lower).map(|(_, messages)| messages).sum::<u64>();
                }
            }
            classes.push(class);
        }
        classes
    }

    pub fn size(&self) -> u64 {
        self.in_children + u64::from(self.heard > self.sent)
    }

    /// Why this size is not the one, if it is not.
    pub fn mistake(&self, name: &str, size: u64) -> Option<String> {
        let Self { in_children, sent, heard, .. } = *self;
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
        } else if heard > sent {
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
