//! The fast path for agents that exchange whole vistas, which the shared tree stands for (Theorem 3.1).
//!
//! An agent is *final* once it has decided, or has the solution that the equations will give for ever.

use super::population::{MessageSize, Population, Setup, Workspace};
use super::rule::Rule;
use super::shortcut::{Evaluation, Reading, Refuted, Shortcut};
use super::solutions::Solutions;
use super::thinker::{Savings, Thinker};
use crate::common::prelude::*;
use crate::history::{LevelVistas, Node, Tree};
use crate::model::network::Flood;
use crate::outputs::Record;
use alloc::rc::Rc;

pub struct TreeReaders<'a> {
    setup: Setup,
    /// The rule of round 0, and the rule as the agents of each node of the current level have it.
    first_rule: Rc<dyn Rule + 'a>,
    rules: Vec<Rc<dyn Rule + 'a>>,
    shortcut: Option<Box<dyn Shortcut>>,
    /// The vistas of one level. They lag behind the run for as long as nobody needs them.
    vistas: LevelVistas,
    solutions: Solutions,
    has_final_solution: Vec<bool>,
    all_are_final: bool,
    /// The level that has been prepared, and those of its nodes that are left. The next is the last.
    level: Option<usize>,
    pending: Vec<Node>,
    /// A stabilizing run ends once the round of the final equations has reached everyone from everyone.
    last_news: Option<Flood>,
}

impl<'a> TreeReaders<'a> {
    pub fn new(
        rule: Rc<dyn Rule + 'a>,
        shortcut: Option<Box<dyn Shortcut>>,
        setup: Setup,
        tree: &Tree,
    ) -> Self {
        Self {
            first_rule: rule,
            rules: Vec::new(),
            shortcut,
            vistas: LevelVistas::new(tree),
            solutions: Solutions::new(setup.evaluation > Evaluation::EveryVista),
            has_final_solution: vec![false; setup.scenario.agent_count()],
            all_are_final: false,
            level: None,
            pending: Vec::new(),
            last_news: None,
            setup,
        }
    }

    /// Whether an agent with the final solution may still change its belief in a round.
    fn final_agents_think_in(&self, round: usize) -> bool {
        self.setup.evaluation == Evaluation::EveryVista
            || self.setup.decides_from.is_some_and(|first| first <= round)
    }

    fn reading(&self, tree: &Tree, level: usize) -> Reading {
        if level == 0 || self.setup.evaluation == Evaluation::EveryVista {
            Reading::Everything
        } else if let Some(shortcut) = &self.shortcut {
            shortcut.reading(tree, level)
        } else if !self.all_are_final {
            Reading::Everything
        } else if self.final_agents_think_in(level * tree.rounds_per_level()) {
            // They have read that solution from complete levels.
            Reading::CompleteLevels(
                self.solutions.of_whole_tree.as_ref().map_or(0, |solution| solution.level + 2),
            )
        } else {
            Reading::Nothing
        }
    }

    /// Does a little towards a new level, and lists its nodes once it is prepared.
    fn begin(&mut self, level: usize, run: &mut Workspace<'_>) {
        let Workspace { tree, record, observer, .. } = run;
        match self
            .shortcut
            .as_mut()
            .filter(|_| level > 0)
            .map(|shortcut| shortcut.prepare(tree, level, observer))
        {
            Some(Ok(true)) => return,
            Some(Err(Refuted)) => self.shortcut = None,
            Some(Ok(false)) | None => {}
        }
        let reading = self.reading(tree, level);
        if reading == Reading::Everything && self.vistas.level() < level {
            return observer.charge(self.vistas.descend(tree));
        }
        self.level = Some(level);
        if tree.width(level) > self.rules.len() {
            let inherited = |node: Node| self.rules.get(tree.place(tree.parent(node)?));
            self.rules =
                tree.nodes(level).map(|node| inherited(node).unwrap_or(&self.first_rule).clone()).collect();
        }
        if reading == Reading::Nothing {
            return;
        }
        let all_think = self.final_agents_think_in(level * tree.rounds_per_level());
        for node in tree.nodes(level) {
            let agent = tree.first_member(node);
            if !record.belief(agent).decided && (all_think || !self.has_final_solution[agent]) {
                self.pending.push(node);
            }
        }
        self.pending.reverse();
    }

    /// The agents of one node have one vista and one past, so one of them thinks for all (Corollary 3.2).
    fn evaluate(&mut self, node: Node, run: &mut Workspace<'_>) {
        let Workspace { tree, record, observer, watchers } = run;
        let vistas = (self.vistas.level() == node.level()).then_some(&self.vistas);
        let vista = match vistas {
            Some(vistas) => vistas.vista(tree, node),
            None => match self.reading(tree, node.level()) {
                Reading::CompleteLevels(levels) => tree.vista_with_complete_levels(node, levels),
                _ => tree.vista(node),
            },
        };
        if self.shortcut.as_mut().is_some_and(|shortcut| shortcut.prepare_vista(tree, &vista, observer)) {
            return;
        }
        let (round, first) = (node.level() * tree.rounds_per_level(), tree.first_member(node));
        watchers.turn_starts(round, tree.members(node));
        let count = self.shortcut.as_mut().map(|shortcut| shortcut.count(tree, &vista, observer));
        let savings =
            Savings { tree, vistas, solutions: &mut self.solutions, count, has_final_solution: false };
        let mut belief = record.belief(first).clone();
        let mut agent = Thinker {
            savings: Some(savings),
            ..Thinker::alone(&vista, self.setup.told, &mut belief, observer)
        };
        // A rule that no other node shares is changed in place.
        let rule = &mut self.rules[tree.place(node)];
        match core::mem::replace(rule, self.first_rule.clone()).think(&mut agent) {
            Ok(next) => *rule = next,
            Err(reason) => record.failure = Some((first, reason)),
        }
        let is_final = agent.savings.is_some_and(|savings| savings.has_final_solution);
        // Past the limit, the algorithm may have given up half way.
        if observer.has_had_enough() {
            return;
        }
        self.pending.pop();
        if belief != *record.belief(first) || (is_final && !self.has_final_solution[first]) {
            for agent in tree.members(node) {
                self.has_final_solution[agent] |= is_final;
                record.set(agent, round, &belief);
            }
        }
        if self.pending.is_empty() {
            self.note_whether_all_are_final(record);
        }
    }

    fn note_whether_all_are_final(&mut self, record: &Record) {
        let agents = self.has_final_solution.len();
        self.all_are_final =
            (0..agents).all(|agent| self.has_final_solution[agent] || record.belief(agent).decided);
        if self.all_are_final
            && self.setup.decides_from.is_none()
            && self.last_news.is_none()
            && let Some(solution) = &self.solutions.of_whole_tree
            && solution.tally.is_some()
        {
            self.last_news = Some(Flood::after(solution.level + 1, agents));
        }
    }
}

impl Population for TreeReaders<'_> {
    fn advance(&mut self, level: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        if self.level != Some(level) {
            self.begin(level, run);
        } else if let Some(&node) = self.pending.last() {
            self.evaluate(node, run);
        } else if let Some(flood) = &mut self.last_news
            && !flood.is_complete()
            && flood.round() < level
        {
            run.observer.charge(flood.advance(run.tree.network()));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn settled_in(&self) -> Option<usize> {
        let flood = self.last_news.as_ref()?;
        flood.is_complete().then(|| flood.round())
    }

    /// The agents send their vistas, of which the latest are the largest.
    fn largest_message(&self, tree: &Tree, round: usize) -> Option<MessageSize> {
        let sent = round.checked_sub(1).map(|before| (before / tree.rounds_per_level()).min(tree.height()));
        Some(sent.map(|level| tree.largest_vista(level)).unwrap_or_default().into())
    }
}
