//! What a tree shows of one agent in one round. The page's pane and every export ask here, so they cannot differ.

use crate::analysis::Analysis;
use crate::figure::tree::{Badge, BadgeKind, Notes};
use crate::stepper::walkthrough::{Scene, Walkthrough};
use history_trees_core::internal::VistaEquality;
use history_trees_core::{CarriedVista, Tree, Vista};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub analysis: &'a Analysis,
    /// The history tree, with a level for each round or for each block.
    pub tree: &'a Tree,
    pub agent: Option<usize>,
    pub round: usize,
    /// What the agent believes, if that is drawn in place of the history tree.
    pub belief: Option<&'a CarriedVista>,
    /// Its reasoning in this round, if that is to be shown.
    pub walkthrough: Option<&'a Walkthrough>,
    /// The stepper's stop. Without one, the tags say what the agent has worked out in the end.
    pub step: Option<usize>,
    /// In a pair, the highest classes that the other vista lacks, each as a level and an agent.
    pub differences: &'a [(usize, usize)],
}

impl<'a> Sight<'a> {
    /// The history tree's level for this round.
    pub fn level(self) -> usize {
        self.round / self.tree.rounds_per_level()
    }

    /// The tree whose nodes are drawn.
    pub fn drawn_tree(self) -> &'a Tree {
        self.belief.map_or(self.tree, |belief| &belief.tree)
    }

    /// The agent's vista, unless the history tree is drawn and the vista is no part of it.
    pub fn vista(self) -> Option<Vista<'a>> {
        if let Some(belief) = self.belief {
            return Some(belief.outline());
        }
        let level = self.level();
        let is_in_tree = level <= self.tree.height() && self.analysis.has_true_vistas(self.round);
        self.agent.filter(|_| is_in_tree).map(|agent| self.tree.vista(self.tree.node_of(agent, level)))
    }

    /// The notes, and the vistas outside which all is faded. Outside `levels`, tags may be missing.
    pub fn scene(self, levels: &Range<usize>) -> (Notes, Vec<Vista<'a>>) {
        let tree = self.drawn_tree();
        let Scene { mut notes, vistas } =
            match (self.walkthrough.filter(|_| self.is_tree_of_steps()), self.step) {
                (Some(walkthrough), Some(step)) => walkthrough.scene(tree, step, levels),
                (Some(walkthrough), None) => walkthrough.outcome(tree, levels),
                (None, _) => Scene::default(),
            };
        if let Some(belief) = self.belief {
            notes.false_nodes.clone_from(&belief.false_nodes);
            notes.skipping_edges.clone_from(&belief.skipping_edges);
            notes.cut.clone_from(&belief.cut);
            notes.badges.extend(
                belief.names.iter().map(|&(node, name)| (node, Badge::new(BadgeKind::AgreedName, name))),
            );
        } else if !vistas.is_empty() {
            return (notes, vistas.into_iter().map(|bottom| tree.vista(bottom)).collect());
        } else if tree.rounds_per_level() == 1 {
            let grown = self.differences.iter().filter(|&&(level, _)| level <= tree.height());
            notes.marked = grown.map(|&(level, agent)| tree.node_of(agent, level)).collect();
        }
        (notes, self.vista().into_iter().collect())
    }

    fn is_tree_of_steps(self) -> bool {
        let Some(run) = self.analysis.run() else { return false };
        if run.carries_vistas() {
            return self.belief.is_some();
        }
        run.tree().rounds_per_level() == self.tree.rounds_per_level() && self.vista().is_some()
    }
}

/// What a comparison of two true histories says about the vistas that the agents really hold.
pub fn equality_of_vistas(of_histories: &VistaEquality, sides: [&Analysis; 2]) -> Option<VistaEquality> {
    let Some(stray) = sides.into_iter().filter_map(Analysis::strays_from).min() else {
        return Some(of_histories.clone());
    };
    match *of_histories {
        VistaEquality::Until { round, .. } | VistaEquality::Through(round) if round < stray => {
            Some(of_histories.clone())
        }
        _ => stray.checked_sub(1).map(VistaEquality::Through),
    }
}

/// Where one side's vista parts from the other's, once it has. `side` is 0 or 1.
pub fn differences(equality: Option<&VistaEquality>, side: usize, now: usize) -> &[(usize, usize)] {
    match equality {
        // Agents with different inputs may well have heard of each other since.
        Some(VistaEquality::Until { round: 0, .. }) if now > 0 => &[],
        Some(VistaEquality::Until { round, first_differences }) if now >= *round => &first_differences[side],
        _ => &[],
    }
}
