//! Which drawings a lesson's page shows, and what it marks in them.

mod marks;
mod story;

pub use marks::{Marks, NodeName};
pub use story::{Story, StoryLevel};

use crate::figure::tree::{Badge, BadgeKind, Notes};
use crate::practice::letter;
use history_trees_core::common::wording::{Named, pick};
use history_trees_core::{Error, Scenario, Tree, Vista};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// Where there is room for only one drawing, the first is shown.
    pub parts: Vec<Part>,
    /// The network and the true sizes show only once a choice is made, or another task is solved.
    pub is_secret: bool,
    /// The first and the last that are drawn.
    pub levels: Option<(usize, usize)>,
    pub marks: Marks,
    /// The level whose messages are tallied.
    pub story: Option<StoryLevel>,
    /// A round that bears the right answer out.
    pub then_round: Option<usize>,
    /// The last round that the reader can go on to. Without it, the page is about one round.
    pub until: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Part {
    Network,
    Tree,
    /// What the selected agent says.
    Answer,
    Chart,
    /// The sizes that the algorithm has worked out.
    Deductions,
}

impl Part {
    pub(crate) const USUAL: [Self; 2] = [Self::Network, Self::Tree];

    pub(crate) fn parse(name: &str) -> Result<Self, Error> {
        Self::from_name("part", name.trim())
    }
}

/// How a word looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Term,
    Class(NodeName),
    /// Like a shape of this name.
    Shape(&'static str),
}

impl Ink {
    pub(crate) fn parse(text: &str) -> Result<Self, Error> {
        if text.contains('@') {
            return NodeName::parse(text).map(Self::Class);
        }
        pick("colour", text, &["red", "black", "marked", "faded", "tag"], |name| name).map(Self::Shape)
    }
}

impl Picture {
    pub fn shows(&self, part: Part) -> bool {
        self.parts.contains(&part)
    }

    /// The classes whose messages are tallied.
    pub fn stories(&self, vista: Option<&Vista<'_>>) -> Vec<Story> {
        match (&self.story, vista) {
            (Some(story), Some(vista)) if story.level < vista.height() => {
                Story::of_level(vista, story.level, &story.below)
            }
            _ => Vec::new(),
        }
    }

    /// Its marks, and the tags of its story. `vista` is the one that is drawn alone, if any.
    pub fn notes(
        &self,
        scenario: &Scenario,
        tree: &Tree,
        vista: Option<&Vista<'_>>,
        tells_sizes: bool,
    ) -> Notes {
        let mut notes = Notes::default();
        self.marks.add_to(&mut notes, tree);
        for (place, class) in self.stories(vista).iter().enumerate() {
            let name = letter(scenario, place);
            let badge = if tells_sizes {
                Badge::new(BadgeKind::Supposed, format!("{name}: {}", class.size()))
            } else {
                Badge::new(BadgeKind::Name, name)
            };
            notes.badges.insert(class.node, badge);
        }
        if let (Some(story), Some(vista)) = (&self.story, vista)
            && story.level < vista.height()
        {
            for (node, size) in vista.nodes(story.level + 1).zip(&story.below) {
                notes.badges.insert(node, Badge::new(BadgeKind::Supposed, size));
            }
        }
        notes
    }
}
