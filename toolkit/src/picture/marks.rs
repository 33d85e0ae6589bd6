//! Classes and edges that an author points at, written as in `p2@1, p2@1>p1@2, p3@1=A`.

use crate::figure::tree::{Badge, BadgeKind, Notes, TreeEdge};
use history_trees_core::common::wording::quoted;
use history_trees_core::{Error, Node, Tree};
use std::fmt;
use std::str::FromStr;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub marked: Vec<NodeName>,
    /// Red edges, from the upper node.
    pub edges: Vec<[NodeName; 2]>,
    pub badges: Vec<(NodeName, Badge)>,
}

/// An agent's class in a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeName {
    pub(crate) agent: usize,
    pub(crate) level: usize,
}

impl NodeName {
    fn of(node: Node, tree: &Tree) -> Self {
        Self { agent: tree.first_member(node), level: node.level() }
    }

    /// `None` while the tree is still growing.
    pub fn in_tree(self, tree: &Tree) -> Option<Node> {
        (self.agent < tree.network().agents && self.level <= tree.height())
            .then(|| tree.node_of(self.agent, self.level))
    }

    pub(crate) fn parse(text: &str) -> Result<Self, Error> {
        let read = || {
            let (agent, level) = text.trim().strip_prefix('p')?.split_once('@')?;
            Some(Self { agent: agent.parse::<usize>().ok()?.checked_sub(1)?, level: level.parse().ok()? })
        };
        read().ok_or_else(|| Error::new(format!("expected a class such as p2@1, but found {}", quoted(text))))
    }
}

impl fmt::Display for NodeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "p{}@{}", self.agent + 1, self.level)
    }
}

impl Marks {
    pub fn of_notes(notes: &Notes, tree: &Tree) -> Self {
        let name = |node: Node| NodeName::of(node, tree);
        Self {
            marked: notes.marked.iter().copied().map(name).collect(),
            edges: notes.edges.iter().map(|edge| [name(edge.upper), name(edge.lower)]).collect(),
            badges: notes.badges.iter().map(|(&node, badge)| (name(node), badge.clone())).collect(),
        }
    }

    /// The levels that they touch.
    pub fn levels(&self) -> impl Iterator<Item = usize> {
        self.named_nodes().map(|name| name.level)
    }

    /// Adds a list of them.
    pub(crate) fn read(&mut self, list: &str) -> Result<(), Error> {
        for mark in list.split(',') {
            if let Some((node, badge)) = mark.split_once('=') {
                self.badges.push((NodeName::parse(node)?, parse_badge(badge.trim())));
            } else if let Some((upper, lower)) = mark.split_once('>') {
                self.edges.push([NodeName::parse(upper)?, NodeName::parse(lower)?]);
            } else {
                self.marked.push(NodeName::parse(mark)?);
            }
        }
        Ok(())
    }

    pub fn named_nodes(&self) -> impl Iterator<Item = NodeName> {
        let tagged = self.badges.iter().map(|badge| &badge.0);
        self.marked.iter().chain(self.edges.iter().flatten()).chain(tagged).copied()
    }

    /// Leaves out what the tree does not have yet.
    pub fn add_to(&self, notes: &mut Notes, tree: &Tree) {
        notes.marked.extend(self.marked.iter().filter_map(|name| name.in_tree(tree)));
        for [upper, lower] in &self.edges {
            if let (Some(upper), Some(lower)) = (upper.in_tree(tree), lower.in_tree(tree)) {
                notes.edges.push(TreeEdge::red(upper, lower));
            }
        }
        for (name, badge) in &self.badges {
            if let Some(node) = name.in_tree(tree) {
                notes.badges.insert(node, badge.clone());
            }
        }
    }

    /// Refuses a class or a red edge that the tree lacks.
    pub fn check(&self, tree: &Tree) -> Result<(), Error> {
        if let Some(name) = self.named_nodes().find(|name| name.in_tree(tree).is_none()) {
            return Err(Error::new(format!("the tree that is drawn has no class {name}")));
        }
        for [upper, lower] in &self.edges {
            let mut sources = lower.in_tree(tree).into_iter().flat_map(|node| tree.reds(node));
            if !sources.any(|(source, _)| Some(source) == upper.in_tree(tree)) {
                return Err(Error::new(format!("no red edge leads from {upper} to {lower}")));
            }
        }
        Ok(())
    }
}

impl FromStr for Marks {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self, Error> {
        let mut marks = Self::default();
        if !list.trim().is_empty() {
            marks.read(list)?;
        }
        Ok(marks)
    }
}

impl fmt::Display for Marks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list: Vec<String> = self.marked.iter().map(NodeName::to_string).collect();
        list.extend(self.edges.iter().map(|[upper, lower]| format!("{upper}>{lower}")));
        for (name, badge) in &self.badges {
            let doubt = if badge.kind == BadgeKind::Supposed { "?" } else { "" };
            list.push(format!("{name}={doubt}{}", badge.wording()));
        }
        f.write_str(&list.join(", "))
    }
}

fn parse_badge(text: &str) -> Badge {
    if let Some(size) = text.strip_prefix('?') {
        return Badge::new(BadgeKind::Supposed, size);
    }
    if let Some(guess) = text.strip_prefix('≤').or(text.strip_prefix("<=")) {
        let (size, weight) = guess.split_once(" w").unwrap_or((guess, ""));
        return Badge { weight: weight.parse().ok(), ..Badge::new(BadgeKind::Guess, size) };
    }
    let is_size = text.parse::<usize>().is_ok();
    Badge::new(if is_size { BadgeKind::Settled } else { BadgeKind::Name }, text)
}
