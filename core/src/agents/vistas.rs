//! Agents that answer from their vistas, which the shared tree stands for (Theorem 3.1).

use super::population::{MessageSize, Population, Workspace};
use crate::common::prelude::*;
use crate::history::{LevelVistas, Tree, Vista};
use crate::model::Knowledge;
use crate::outputs::Output;

pub struct VistaReaders<Rule> {
    vistas: LevelVistas,
    told: Knowledge,
    /// One for each node of the current level.
    readers: Vec<Reader<Rule>>,
    /// How many of them have answered in this level.
    answered: usize,
    work: u64,
}

/// The agents of one node: the rule as they have it, and their last output.
#[derive(Clone)]
struct Reader<Rule> {
    rule: Rule,
    output: Output,
}

impl<Rule: Clone> VistaReaders<Rule> {
    pub fn new(tree: &Tree, told: Knowledge, rule: Rule) -> Self {
        let readers = vec![Reader { rule, output: Output::Unknown }; tree.width(0)];
        Self { vistas: LevelVistas::new(tree), told, readers, answered: 0, work: 0 }
    }

    /// Moves to the next level, where each node starts from its parent's reader.
    fn descend(&mut self, tree: &Tree) {
        self.work += self.vistas.descend(tree);
        self.answered = 0;
        let level = self.vistas.level();
        if tree.width(level) > self.readers.len() {
            let parents = tree.nodes(level).filter_map(|node| tree.parent(node));
            self.readers = parents.map(|parent| self.readers[tree.place(parent)].clone()).collect();
        }
    }
}

impl<Rule: FnMut(&Vista<'_>, &Knowledge) -> Output + Clone> Population for VistaReaders<Rule> {
    fn advance(&mut self, level: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        let (tree, record, observers) = (&mut run.tree, &mut run.record, &run.watchers);
        if self.vistas.level() < level {
            self.descend(tree);
            run.observer.charge(core::mem::take(&mut self.work));
        }
        if let Some(node) = tree.node(level, self.answered) {
            let reader = &mut self.readers[self.answered];
            if !matches!(reader.output, Output::Final(_)) {
                observers.turn_starts(level, tree.members(node));
                reader.output = (reader.rule)(&self.vistas.vista(tree, node), &self.told);
            }
            self.answered += 1;
            return Ok(true);
        }
        for agent in 0..tree.network().agents {
            let reader = &self.readers[tree.place(tree.node_of(agent, level))];
            let mut belief = record.belief(agent).clone();
            if let Err(reason) = belief.take_in(reader.output.clone()) {
                record.failure.get_or_insert((agent, reason));
            }
            record.set(agent, level, &belief);
        }
        Ok(false)
    }

    fn largest_message(&self, tree: &Tree, round: usize) -> Option<MessageSize> {
        let sent = round.checked_sub(1).map(|before| (before / tree.rounds_per_level()).min(tree.height()));
        Some(sent.map(|level| tree.largest_vista(level)).unwrap_or_default().into())
    }
}
