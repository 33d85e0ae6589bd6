//! Spares `multiset-early` most vistas, by telling the stories of a later one.
//!
//! A story that survives in one vista also fits every vista within it. There it still needs a loss in each level.
//! It keeps those in complete levels, and a leaf is a loss in any story. So a story survives in every smaller vista
//! that has a leaf in each level from its last complete one on. Other vistas are evaluated one by one.
//!
//! All of this is for vistas in which the whole tree's first flat level is complete.

use super::known_endings::KnownEndings;
use crate::algorithms::{Ending, Observer, Stories};
use crate::history::{Node, Tree, Vista};
use crate::prelude::*;

#[derive(Debug)]
pub struct Lookahead {
    leaders: u32,
    /// For each agent, the last level in which its vista is within one that has a survivor.
    covered_through: Vec<usize>,
    /// How many levels to look ahead. It grows after a survivor, and shrinks otherwise.
    stride: usize,
    /// The node that was last evaluated for its own sake.
    latest: Option<(Node, Ending)>,
    endings: KnownEndings,
}

impl Lookahead {
    pub fn new(leaders: u32, agents: usize) -> Self {
        Self {
            leaders,
            covered_through: vec![0; agents],
            stride: 0,
            latest: None,
            endings: KnownEndings::default(),
        }
    }

    /// Whether no story is left in a node that has been prepared.
    pub fn none_left(&self, node: Node) -> bool {
        self.latest == Some((node, Ending::NoneLeft))
    }

    /// Tells the stories of one vista, if that is needed to know how this one's end. False once it is known.
    pub fn prepare(&mut self, tree: &Tree, vista: &Vista<'_>, flat: usize, observer: &mut Observer) -> bool {
        let node = vista.bottom();
        if !vista.has_complete_levels(flat + 1) || self.latest.is_some_and(|(latest, _)| latest == node) {
            return false;
        }
        let agent = tree.first_member(node);
        let can_be_covered = vista.has_leaves_from_last_complete_level();
        if can_be_covered && self.covered_through[agent] >= node.level() {
            return false;
        }

        let ahead = if can_be_covered { self.stride.min(tree.height() - node.level()) } else { 0 };
        let later = tree.vista(tree.node_of(agent, node.level() + ahead));
        let ending = self.tell(if ahead == 0 { vista } else { &later }, flat, observer);
        if ahead == 0 {
            self.latest = Some((node, ending));
        } else if ending == Ending::Survivor {
            self.cover(tree, &later, node.level());
        }
        if can_be_covered {
            self.stride = if ending == Ending::Survivor { 2 * ahead + 1 } else { ahead / 2 };
        }
        true
    }

    fn cover(&mut self, tree: &Tree, vista: &Vista<'_>, first_level: usize) {
        for level in first_level..=vista.height() {
            for node in vista.nodes(level) {
                for agent in tree.members(node) {
                    self.covered_through[agent] = self.covered_through[agent].max(level);
                }
            }
        }
    }

    fn tell(&mut self, vista: &Vista<'_>, flat: usize, observer: &mut Observer) -> Ending {
        let complete = vista.complete_levels();
        let mut stories = Stories::at_bottom(vista, flat, self.leaders);
        // The story that was first alone in a complete level. All later ones come from it.
        let mut ancestor = None;
        let ending = loop {
            if let Some((level, sizes)) = stories.only_story()
                && level < complete
                && ancestor.is_none()
            {
                if let Some(ending) = self.endings.of(vista, level, sizes, observer) {
                    return ending;
                }
                ancestor = Some((level, sizes.clone()));
            }
            if let Some(ending) = stories.climb_without_doomed(vista, observer) {
                break ending;
            }
        };
        if let Some((level, sizes)) = ancestor {
            self.endings.remember(vista, level, sizes, ending, observer);
        }
        ending
    }
}
