//! Spares `multiset-early` most vistas, by looking at a later one first.
//!
//! An agent cannot stop while a story survives in its vista. Suppose that one survives in its vista of round 20. Then
//! it also fits every vista within that one, so those need not be read: we call them *covered*.
//!
//! There is one condition. A story needs a loss in each level. In a smaller vista it keeps its losses in the complete
//! levels, and a leaf is a loss in any story. So a vista can be covered only if it has a leaf in each level from its
//! last complete one on. The others are read one by one.
//!
//! All of this is for vistas in which the whole tree's first flat level is complete.

use super::forecast::{FlatLevel, Forecast};
use super::known_endings::KnownEndings;
use crate::agents::{Reading, Refuted, Shortcut};
use crate::common::prelude::*;
use crate::history::{Node, Tree, Vista};
use crate::reasoning::flow::Counted;
use crate::reasoning::{Fate, Observer, Stories};

#[derive(Debug)]
pub struct Lookahead {
    leaders: u32,
    forecast: Forecast,
    /// For each agent, the last level in which its vista is within one that has a survivor.
    covered_through: Vec<usize>,
    /// How many levels to look ahead. It grows after a survivor, and shrinks otherwise.
    stride: usize,
    /// The node that was last evaluated for its own sake.
    latest: Option<(Node, Fate)>,
    endings: KnownEndings,
}

impl Lookahead {
    pub fn new(leaders: u32, agents: usize) -> Self {
        Self {
            leaders,
            forecast: Forecast::new(leaders),
            covered_through: vec![0; agents],
            stride: 0,
            latest: None,
            endings: KnownEndings::default(),
        }
    }

    /// Tells a vista's stories for its own sake.
    fn read(&mut self, vista: &Vista<'_>, flat: usize, observer: &mut Observer) -> Fate {
        let ending = self.tell(vista, flat, observer);
        self.latest = Some((vista.bottom(), ending));
        ending
    }

    /// Tells the stories of the vista that one of the node's agents has so many levels later.
    fn look_ahead(
        &mut self,
        tree: &Tree,
        node: Node,
        ahead: usize,
        flat: usize,
        observer: &mut Observer,
    ) -> Fate {
        let later = tree.vista(tree.node_of(tree.first_member(node), node.level() + ahead));
        let ending = self.tell(&later, flat, observer);
        if ending == Fate::Survivor {
            self.cover(tree, &later, node.level());
        }
        ending
    }

    /// Notes that a story survives in this vista, for all vistas within it from a level on.
    fn cover(&mut self, tree: &Tree, vista: &Vista<'_>, first_level: usize) {
        for level in first_level..=vista.height() {
            for node in vista.nodes(level) {
                for agent in tree.members(node) {
                    self.covered_through[agent] = self.covered_through[agent].max(level);
                }
            }
        }
    }

    /// How the stories of a vista end.
    ///
    /// They are followed upward from the bottom. Once only one is left in a complete level, the rest of the way is the
    /// same in every vista that has that story. So its ending is looked up, or else remembered for the next vista.
    fn tell(&mut self, vista: &Vista<'_>, flat: usize, observer: &mut Observer) -> Fate {
        let complete = vista.complete_levels();
        let mut stories = Stories::at_bottom(vista, flat, self.leaders);
        let (level, sizes) = loop {
            if let Some((level, sizes)) = stories.only_story()
                && level < complete
            {
                break (level, sizes.clone());
            }
            if let Some(ending) = stories.climb_without_doomed(vista, observer) {
                return ending;
            }
        };
        if let Some(ending) = self.endings.of(vista, level, &sizes, observer) {
            return ending;
        }
        loop {
            if let Some(ending) = stories.climb_without_doomed(vista, observer) {
                self.endings.remember(vista, level, sizes, ending, observer);
                return ending;
            }
        }
    }
}

impl Shortcut for Lookahead {
    /// Also grows the tree, up to twice as far as the run has come.
    fn prepare(&mut self, tree: &mut Tree, level: usize, observer: &mut Observer) -> Result<bool, Refuted> {
        self.forecast.prepare(tree, level, observer)?;
        let (height, wanted) = (tree.height(), self.forecast.level_of_test().unwrap_or(0).min(2 * level));
        // A limit is no fault here: the run meets it by itself, if it gets that far.
        Ok(height < wanted && tree.grow_to(height + 1).is_ok() && tree.height() > height)
    }

    fn reading(&self, _: &Tree, _: usize) -> Reading {
        if self.forecast.first_flat.is_some() { Reading::Everything } else { Reading::Nothing }
    }

    fn count(&mut self, tree: &Tree, vista: &Vista<'_>, observer: &mut Observer) -> Option<Counted> {
        match &self.forecast.first_flat {
            Some(flat) if self.latest == Some((vista.bottom(), Fate::NoneLeft)) => Some(flat.counted.clone()),
            _ => self.forecast.count(tree, vista, observer),
        }
    }

    /// Tells the stories of one vista, if that is needed to know how this one's end.
    fn prepare_vista(&mut self, tree: &Tree, vista: &Vista<'_>, observer: &mut Observer) -> bool {
        let Some(FlatLevel { level: flat, .. }) = self.forecast.first_flat else { return false };
        let node = vista.bottom();
        let was_read = self.latest.is_some_and(|(latest, _)| latest == node);
        if was_read || !vista.has_complete_levels(flat + 1) {
            return false;
        }
        if !vista.has_leaves_from_last_complete_level() {
            self.read(vista, flat, observer);
            return true;
        }
        if self.covered_through[tree.first_member(node)] >= node.level() {
            return false;
        }

        let ahead = self.stride.min(tree.height() - node.level());
        let ending = if ahead == 0 {
            self.read(vista, flat, observer)
        } else {
            self.look_ahead(tree, node, ahead, flat, observer)
        };
        self.stride = if ending == Fate::Survivor { 2 * ahead + 1 } else { ahead / 2 };
        true
    }
}
