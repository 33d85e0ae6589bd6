//! Every agent's output in every round.

use super::evaluator::Evaluator;
use super::{Evaluation, Plan, Timeline, promise};
use crate::algorithms::Belief;
use crate::history::{Node, Tree};
use crate::network::Flood;
use crate::{limits, prelude::*};

/// A run that advances in small pieces, so that a page can draw between them.
#[derive(Debug)]
pub struct Run {
    plan: Plan,
    /// The tree that the program reads. It may be grown ahead.
    tree: Tree,
    evaluator: Evaluator,
    beliefs: Vec<Belief>,
    timelines: Vec<Timeline>,
    /// Whether each agent has decided, or has the equations' final solution.
    is_final: Vec<bool>,
    final_agents: usize,
    decided_agents: usize,
    /// The level being evaluated, and those of its nodes that are left.
    level: usize,
    pending: Vec<Node>,
    /// A stabilizing run ends once the round of the final equations has reached everyone from everyone.
    last_news: Option<Flood>,
    horizon: usize,
    /// The entries of all outputs recorded, which a report spells out.
    entries: u64,
}

impl Run {
    /// `tree` is the scenario's ordinary tree, grown to any height.
    pub fn new(plan: Plan, tree: &Tree) -> Self {
        let step = plan.program.rounds_per_level();
        let tree = if step == tree.rounds_per_level() { tree.clone() } else { tree.in_blocks(step) };
        let agents = tree.network().agents;
        Self {
            evaluator: Evaluator::new(&plan, &tree),
            beliefs: vec![Belief::default(); agents],
            timelines: vec![Timeline::default(); agents],
            is_final: vec![false; agents],
            final_agents: 0,
            decided_agents: 0,
            level: 0,
            pending: tree.nodes(0).collect(),
            last_news: None,
            horizon: plan.horizon,
            entries: 0,
            plan,
            tree,
        }
    }

    /// Takes over the outputs of an earlier run, up to the first round in which the networks differ.
    pub fn reuse(&mut self, mut earlier: Self) {
        let shared = self.tree.reuse(&earlier.tree).filter(|_| self.plan.program == earlier.plan.program);
        let finished = earlier.level.checked_sub(usize::from(!earlier.pending.is_empty()));
        let Some(level) = shared.min(finished) else { return };
        if level == earlier.level && earlier.is_settled() {
            self.last_news = earlier.last_news;
        }
        let round = level * self.tree.rounds_per_level();
        earlier.timelines.iter_mut().for_each(|timeline| timeline.forget_after(round));
        self.beliefs = earlier.timelines.iter().map(|timeline| timeline.belief(round)).collect();
        self.is_final = self.beliefs.iter().map(|belief| belief.decided).collect();
        self.decided_agents = self.beliefs.iter().filter(|belief| belief.decided).count();
        self.final_agents = self.decided_agents;
        let changes = earlier.timelines.iter().flat_map(|timeline| &timeline.changes);
        self.entries = changes.map(|(_, output)| output.entries().len() as u64).sum();
        (self.timelines, self.level) = (earlier.timelines, level);
        self.pending.clear();
    }

    /// Does a little work towards round `last`, such as one node's output or one level of the tree. False once
    /// all outputs through that round are known.
    pub fn advance(&mut self, last: usize) -> Result<bool, Error> {
        let next = self.level + 1;
        if let Some(node) = self.pending.pop() {
            self.evaluate(node);
        } else if let Some(flood) =
            self.last_news.as_mut().filter(|flood| !flood.is_complete() && flood.round() < self.level)
        {
            self.evaluator.counter.work += flood.advance(self.tree.network());
        } else if self.is_settled() || next > last / self.tree.rounds_per_level() {
            return Ok(false);
        } else if self.tree.height() < next {
            self.tree.grow_to(next)?;
            return Ok(self.tree.height() == next);
        } else {
            self.begin(next);
        }
        limits::WORK
            .check(self.evaluator.counter.work)
            .and(limits::OUTPUTS.check(self.entries))
            .map(|()| true)
    }

    /// The same towards the run's natural end, or round `at_least` if that is later.
    pub fn advance_to_end(&mut self, at_least: usize) -> Result<bool, Error> {
        if self.advance(self.horizon.max(at_least))? {
            return Ok(true);
        }
        // To show how late the agents are, an endless run that misses its bound gets as long again.
        let may_go_on =
            self.horizon == self.plan.horizon && self.tree.network().repeat > 0 && !self.is_settled();
        let longer = (2 * self.horizon).min(limits::ROUNDS.most as usize);
        let goes_on = may_go_on && longer > self.horizon && promise::first_miss(self).is_some();
        if goes_on {
            self.horizon = longer;
        }
        Ok(goes_on)
    }

    /// Does a little towards the next level, and moves there once it is prepared.
    fn begin(&mut self, next: usize) {
        let all_final = self.all_are_final();
        if self.evaluator.prepare(&mut self.tree, next, all_final) {
            return;
        }
        self.level = next;
        if self.evaluator.can_skip(&self.tree, next, all_final) {
            return;
        }
        let final_agents_think =
            self.plan.algorithm.terminates() || self.plan.evaluation == Evaluation::EveryVista;
        let thinks =
            |agent: usize| !self.beliefs[agent].decided && (final_agents_think || !self.is_final[agent]);
        self.pending.extend(self.tree.nodes(next).filter(|&node| thinks(self.tree.first_member(node))));
    }

    /// The agents of one node have one vista and one past, so one of them thinks for all (Corollary 3.2).
    fn evaluate(&mut self, node: Node) {
        let first = self.tree.first_member(node);
        let mut belief = self.beliefs[first].clone();
        let is_final = self.evaluator.think(&self.tree, node, &mut belief) || belief.decided;
        if self.evaluator.counter.work > limits::WORK.most {
            // The algorithm may have given up half way.
            return self.pending.push(node);
        }
        let (agents, changed) = (self.tree.anonymity(node), belief != self.beliefs[first]);
        if is_final && !self.is_final[first] {
            self.tree.members(node).for_each(|agent| self.is_final[agent] = true);
            self.final_agents += agents;
        }
        if changed {
            self.decided_agents += if belief.decided { agents } else { 0 };
            self.entries +=
                (agents * belief.output.as_ref().map_or(0, |output| output.entries().len())) as u64;
            for agent in self.tree.members(node) {
                self.timelines[agent].record(self.level * self.tree.rounds_per_level(), &belief);
                self.beliefs[agent] = belief.clone();
            }
        }
        if self.last_news.is_none() && self.all_are_final() && !self.plan.algorithm.terminates() {
            let solved = self.evaluator.final_solution().filter(|solution| solution.tally.is_some());
            self.last_news = solved.map(|solution| Flood::after(solution.level + 1, self.beliefs.len()));
        }
    }

    fn all_are_final(&self) -> bool {
        self.final_agents == self.beliefs.len()
    }

    /// Grows the tree past the last output that can change, for drawing.
    pub fn grow_to(&mut self, level: usize) -> Result<(), Error> {
        self.tree.grow_to(level)
    }

    pub fn finish(&mut self, last: usize) -> Result<(), Error> {
        while self.advance(last)? {}
        Ok(())
    }

    /// Whether the run is over, because no output can change any more.
    pub fn is_settled(&self) -> bool {
        let all_decided = self.decided_agents == self.beliefs.len();
        self.pending.is_empty() && (all_decided || self.last_news.as_ref().is_some_and(Flood::is_complete))
    }

    /// The last round whose outputs were computed. `None` while those of round 0 are not.
    pub fn computed_through(&self) -> Option<usize> {
        let step = self.tree.rounds_per_level();
        if self.pending.is_empty() { Some(self.level * step) } else { (self.level * step).checked_sub(1) }
    }

    /// Whether every agent's output in this round is known.
    pub fn knows(&self, round: usize) -> bool {
        let level = round / self.tree.rounds_per_level();
        level < self.level || (self.pending.is_empty() && level == self.level) || self.is_settled()
    }

    /// The furthest that the run goes unless asked.
    pub fn horizon(&self) -> usize {
        self.horizon
    }

    /// Where a finished run ends if nobody asks for a number of rounds.
    pub fn natural_end(&self) -> usize {
        match (self.tree.network().last_round(), self.computed_through()) {
            (None, Some(round)) if self.is_settled() => self.last_news.as_ref().map_or(round, Flood::round),
            _ => self.horizon,
        }
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn timelines(&self) -> &[Timeline] {
        &self.timelines
    }
}
