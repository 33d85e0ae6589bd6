//! Spares `multiset-early` most vistas, by looking at a later one first.
//!
//! An agent cannot stop while a story survives in its vista. Suppose that one survives in its vista of round 20. Then
//! it also fits every vista within that one, so those need not be read: we call them *covered*.
//!
//! There is one condition. A story needs a loss in each level. In a smaller vista it keeps its losses in the complete
//! levels, and a leaf is a loss in any story. So a vista can be covered only if it has a leaf in each level from its
//! last complete one on. The others are read one by one.
//!
//! The same goes the other way. Once no story is left in a vista, none is in those that contain it, and they are *emptied*.
//!
//! All of this is for vistas in which the whole tree's first flat level is complete.

use super::forecast::{FlatLevel, Forecast};
use super::known_endings::KnownEndings;
use crate::agents::{Reading, Refuted, Shortcut};
use crate::common::prelude::*;
use crate::common::sorting;
use crate::history::{Node, Tree, Vista};
use crate::reasoning::flow::Counted;
use crate::reasoning::{Fate, Observer, Stories};

#[derive(Debug)]
pub struct Lookahead {
    leaders: u32,
    forecast: Forecast,
    /// For each agent, the last level in which its vista is within one that has a survivor.
    covered_through: Vec<usize>,
    /// For each agent, the first level in which its vista contains one that has no story left.
    emptied_from: Vec<usize>,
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
            emptied_from: vec![usize::MAX; agents],
            stride: 0,
            latest: None,
            endings: KnownEndings::default(),
        }
    }

    fn is_emptied(&self, tree: &Tree, node: Node) -> bool {
        self.emptied_from[tree.first_member(node)] <= node.level()
    }

    /// The latest node, at most `stride` levels on, that has heard of this one and is not emptied. A survivor there covers
    /// the most. Of several, it is the one that this node's own agents are in.
    fn furthest_open(&self, tree: &Tree, node: Node, observer: &mut Observer) -> Node {
        let mut open = vec![node];
        for _ in 0..self.stride {
            let mut next = hearers(tree, &open, observer);
            next.retain(|&later| !self.is_emptied(tree, later));
            if next.is_empty() {
                break;
            }
            open = next;
        }
        let own = tree.node_of(tree.first_member(node), open[0].level());
        if open.contains(&own) { own } else { open[0] }
    }

    /// Notes that no story is left in this node, for all that hear of it.
    fn empty(&mut self, tree: &Tree, node: Node, observer: &mut Observer) {
        let mut nodes = vec![node];
        while !nodes.is_empty() {
            for &node in &nodes {
                for agent in tree.members(node) {
                    self.emptied_from[agent] = node.level();
                }
            }
            nodes = hearers(tree, &nodes, observer);
            nodes.retain(|&later| !self.is_emptied(tree, later));
        }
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
            self.latest = Some((node, self.tell(vista, flat, observer)));
            return true;
        }
        if self.covered_through[tree.first_member(node)] >= node.level() {
            return false;
        }
        if self.is_emptied(tree, node) {
            self.latest = Some((node, Fate::NoneLeft));
            return false;
        }

        let later = self.furthest_open(tree, node, observer);
        let (ahead, traced) = (later.level() - node.level(), tree.vista(later));
        let later_vista = if ahead == 0 { vista } else { &traced };
        let fate = self.tell(later_vista, flat, observer);
        if ahead == 0 {
            self.latest = Some((node, fate));
        } else if fate == Fate::Survivor {
            self.cover(tree, later_vista, node.level());
        }
        if fate == Fate::NoneLeft && later_vista.has_leaves_from_last_complete_level() {
            self.empty(tree, later, observer);
        }
        self.stride = if fate == Fate::Survivor { 2 * ahead + 1 } else { ahead / 2 };
        true
    }
}

/// The nodes of the next level that descend from these, or hear them.
fn hearers(tree: &Tree, nodes: &[Node], observer: &mut Observer) -> Vec<Node> {
    let whole = tree.whole();
    let mut next: Vec<Node> =
        nodes.iter().flat_map(|&node| whole.children(node).chain(whole.listeners(node))).collect();
    observer.charge(5 * next.len() as u64);
    sorting::sort_by(&mut next, Ord::cmp);
    next.dedup();
    next
}
