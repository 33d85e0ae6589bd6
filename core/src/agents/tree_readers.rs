//! Goes through the nodes of each level, and knows when a stabilizing run is over.

use super::evaluator::Evaluator;
use super::population::{MessageSize, Population, Workspace};
use super::program::{Evaluation, Program};
use crate::common::prelude::*;
use crate::history::{Node, Tree};
use crate::model::network::Flood;
use crate::outputs::Record;

pub struct BuiltInAgents {
    evaluator: Evaluator,
    terminates: bool,
    /// Whether agents go on thinking once they have the equations' final solution.
    final_agents_think: bool,
    has_final_solution: Vec<bool>,
    /// Whether every agent has that solution or has decided.
    all_are_final: bool,
    /// The level that has been prepared, and those of its nodes that are left.
    level: Option<usize>,
    pending: Vec<Node>,
    /// A stabilizing run ends once the round of the final equations has reached everyone from everyone.
    last_news: Option<Flood>,
}

impl BuiltInAgents {
    pub fn new(program: Program, evaluation: Evaluation, assumptions_hold: bool, tree: &Tree) -> Self {
        let terminates = program.algorithm.terminates();
        Self {
            evaluator: Evaluator::new(program, evaluation, assumptions_hold, tree),
            terminates,
            final_agents_think: terminates || evaluation == Evaluation::EveryVista,
            has_final_solution: vec![false; tree.network().agents],
            all_are_final: false,
            level: None,
            pending: Vec::new(),
            last_news: None,
        }
    }

    /// Does a little towards a new level, and lists its nodes once it is prepared.
    fn begin(&mut self, tree: &mut Tree, level: usize, record: &Record) {
        if level > 0 && self.evaluator.prepare(tree, level, self.all_are_final) {
            return;
        }
        self.level = Some(level);
        if level > 0 && self.evaluator.can_skip(tree, level, self.all_are_final) {
            return;
        }
        for node in tree.nodes(level) {
            let agent = tree.first_member(node);
            if !record.belief(agent).decided && (self.final_agents_think || !self.has_final_solution[agent]) {
                self.pending.push(node);
            }
        }
    }

    /// The agents of one node have one vista and one past, so one of them thinks for all (Corollary 3.2).
    fn evaluate(&mut self, tree: &Tree, node: Node, record: &mut Record) {
        let first = tree.first_member(node);
        let mut belief = record.belief(first).clone();
        let is_final = self.evaluator.think(tree, node, &mut belief);
        if self.evaluator.observer.has_had_enough() {
            // The algorithm may have given up half way.
            return;
        }
        self.pending.pop();
        let has_changed = belief != *record.belief(first);
        if has_changed || (is_final && !self.has_final_solution[first]) {
            for agent in tree.members(node) {
                self.has_final_solution[agent] |= is_final;
                if has_changed {
                    record.set(agent, node.level() * tree.rounds_per_level(), &belief);
                }
            }
        }
        if self.pending.is_empty() {
            self.note_whether_all_are_final(record);
        }
    }

    fn note_whether_all_are_final(&mut self, record: &Record) {
        let mut agents = 0..record.timelines.len();
        self.all_are_final =
            agents.all(|agent| self.has_final_solution[agent] || record.belief(agent).decided);
        if self.all_are_final
            && !self.terminates
            && self.last_news.is_none()
            && let Some(solution) = self.evaluator.final_solution()
            && solution.tally.is_some()
        {
            self.last_news = Some(Flood::after(solution.level + 1, record.timelines.len()));
        }
    }
}

impl Population for BuiltInAgents {
    fn advance(&mut self, level: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        let (tree, record, observers) = (&mut run.tree, &mut run.record, &run.watchers);
        run.observer.charge(core::mem::take(&mut self.evaluator.observer.work));
        if self.level != Some(level) {
            self.begin(tree, level, record);
        } else if let Some(&node) = self.pending.last() {
            if !self.evaluator.prepare_node(tree, node) {
                observers.turn_starts(level * tree.rounds_per_level(), tree.members(node));
                self.evaluate(tree, node, record);
            }
        } else if let Some(flood) = &mut self.last_news
            && !flood.is_complete()
            && flood.round() < level
        {
            self.evaluator.observer.charge(flood.advance(tree.network()));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn largest_message(&self, tree: &Tree, round: usize) -> Option<MessageSize> {
        let sent = round.checked_sub(1).map(|before| (before / tree.rounds_per_level()).min(tree.height()));
        Some(sent.map(|level| tree.largest_vista(level)).unwrap_or_default().into())
    }

    fn settled_in(&self) -> Option<usize> {
        let flood = self.last_news.as_ref()?;
        flood.is_complete().then(|| flood.round())
    }
}
