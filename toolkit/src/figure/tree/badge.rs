//! The tags beside a tree's nodes.

use crate::figure::{Colour, Label};
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::shortened;

/// What an agent has worked out about a node, as against the truth written inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Badge {
    pub text: String,
    pub kind: BadgeKind,
    /// The weight of a guess, where that is shown.
    pub weight: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadgeKind {
    /// A letter or a name, by which a text refers to the class.
    Name,
    /// What the agents themselves call the class, where messages are small.
    AgreedName,
    Settled,
    /// Only supposed, or known up to a factor.
    Supposed,
    /// An upper bound.
    Guess,
}

impl Badge {
    pub fn new(kind: BadgeKind, text: impl ToString) -> Self {
        Self { text: text.to_string(), kind, weight: None }
    }

    pub fn wording(&self) -> String {
        let bound = if self.kind == BadgeKind::Guess { "≤" } else { "" };
        match self.weight {
            Some(weight) => format!("{bound}{} w{weight}", self.text),
            None => format!("{bound}{}", self.text),
        }
    }

    /// Its text beside a node of this radius, yet to be placed and coloured.
    pub fn label(&self, radius: f64) -> Label {
        Label::new(Point::default(), shortened(&self.wording(), 9), (0.72 * radius).max(9.5), Colour::Accent)
            .bold_if(true)
    }

    /// The colours of its text and of its background. What is still open is outlined, and the rest is filled.
    pub(super) fn colours(&self) -> (Colour, Colour) {
        match self.kind {
            BadgeKind::Name | BadgeKind::AgreedName | BadgeKind::Settled => (Colour::Paper, Colour::Accent),
            BadgeKind::Supposed | BadgeKind::Guess => (Colour::Accent, Colour::Paper),
        }
    }
}
