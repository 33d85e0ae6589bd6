//! Agents that answer from their vistas, which the shared tree stands for (Theorem 3.1).

use super::algorithm::{Output, Population};
use crate::history::{LevelVistas, Node, Tree, Vista};
use crate::knowledge::Knowledge;
use crate::network::Round;
use crate::prelude::*;

pub(super) struct VistaReaders<Rule> {
    tree: Tree,
    vistas: LevelVistas,
    told: Knowledge,
    /// For each node of the current level, the rule as its agents have it, and their last output.
    readers: Vec<(Rule, Output)>,
}

impl<Rule: Clone> VistaReaders<Rule> {
    pub fn new(tree: Tree, told: Knowledge, rule: &Rule) -> Self {
        let readers = vec![(rule.clone(), Output::Unknown); tree.width(0)];
        Self { vistas: LevelVistas::new(&tree), tree, told, readers }
    }
}

impl<Rule: FnMut(&Vista<'_>, &Knowledge) -> Output + Clone> Population for VistaReaders<Rule> {
    fn outputs(&mut self) -> Vec<Output> {
        let (tree, level) = (&self.tree, self.vistas.level());
        for (node, (rule, output)) in tree.nodes(level).zip(&mut self.readers) {
            if !matches!(output, Output::Final(_)) {
                *output = rule(&self.vistas.vista(tree, node), &self.told);
            }
        }
        let output = |agent: usize| self.readers[tree.place(tree.node_of(agent, level))].1.clone();
        (0..tree.network().agents).map(output).collect()
    }

    fn exchange(&mut self, _: &Round) -> Result<u64, Error> {
        let (tree, level) = (&mut self.tree, self.vistas.level() + 1);
        tree.grow_to(level)?;
        if tree.width(level) > self.readers.len() {
            let inherited = |parent: Node| self.readers[tree.place(parent)].clone();
            self.readers = tree.nodes(level).filter_map(|node| tree.parent(node)).map(inherited).collect();
        }
        Ok(self.vistas.descend(tree))
    }
}
