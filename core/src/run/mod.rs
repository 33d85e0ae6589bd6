//! Every agent's output in every round.

mod naive;
mod plan;
pub(crate) mod report;
mod timeline;

pub use naive::NaiveRule;
pub use plan::{Plan, Refusal, Warning};
pub use timeline::{Timeline, Verdict};

use crate::algorithms::{Belief, Memo, Silent};
use crate::history::{Node, Tree};
use crate::network::clocks::Clocks;
use crate::{limits, prelude::*};

/// A run that advances in small pieces, so that a page can draw between them.
#[derive(Debug)]
pub struct Run {
    plan: Plan,
    /// The tree that the program reads.
    tree: Tree,
    clocks: Clocks,
    memo: Memo,
    beliefs: Vec<Belief>,
    timelines: Vec<Timeline>,
    /// Whether each agent's output can still change.
    restless: Vec<bool>,
    /// The level being evaluated, and those of its nodes that are left.
    level: usize,
    pending: Vec<Node>,
    /// The clocks lag behind `level` only after a reuse.
    clock_level: usize,
    work: u64,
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
            plan,
            clocks: Clocks::new(agents),
            memo: Memo::default(),
            beliefs: vec![Belief::default(); agents],
            timelines: vec![Timeline::default(); agents],
            restless: vec![true; agents],
            level: 0,
            clock_level: 0,
            pending: tree.nodes(0).collect(),
            tree,
            work: 0,
            entries: 0,
        }
    }

    /// Takes over the outputs of an earlier run, up to the first round in which the networks differ.
    pub fn reuse(&mut self, mut earlier: Self) {
        let shared = self.tree.reuse(&earlier.tree).filter(|_| self.plan.program == earlier.plan.program);
        let finished = earlier.level.checked_sub(usize::from(!earlier.pending.is_empty()));
        let Some(level) = shared.min(finished) else { return };
        let (round, settled) =
            (level * self.tree.rounds_per_level(), level == earlier.level && earlier.is_settled());
        earlier.timelines.iter_mut().for_each(|timeline| timeline.forget_after(round));
        self.beliefs = earlier.timelines.iter().map(|timeline| timeline.belief(round)).collect();
        self.restless = self.beliefs.iter().map(|belief| !belief.decided && !settled).collect();
        let changes = earlier.timelines.iter().flat_map(|timeline| &timeline.changes);
        self.entries = changes.map(|(_, output)| output.entries().len() as u64).sum();
        (self.timelines, self.level) = (earlier.timelines, level);
        self.pending.clear();
    }

    /// Does a little work towards round `last`: one node's output, or one level of the tree. False once all
    /// outputs through that round are known.
    pub fn advance(&mut self, last: usize) -> Result<bool, Error> {
        let step = self.tree.rounds_per_level();
        if let Some(node) = self.pending.pop() {
            self.evaluate(node);
        } else if self.is_settled() || self.level >= last / step {
            return Ok(false);
        } else if self.clock_level < self.level {
            self.tick();
        } else {
            self.tree.grow_to(self.level + 1)?;
            if self.tree.height() == self.level {
                return Ok(false);
            }
            self.tick();
            self.level += 1;
            let (tree, restless) = (&self.tree, &self.restless);
            self.pending.extend(tree.nodes(self.level).filter(|&node| restless[tree.first_member(node)]));
        }
        limits::WORK.check(self.work).and(limits::OUTPUTS.check(self.entries)).map(|()| true)
    }

    fn tick(&mut self) {
        let step = self.tree.rounds_per_level();
        self.work += self.clocks.advance(self.tree.network().window(self.clock_level * step, step));
        self.clock_level += 1;
    }

    /// Grows the tree past the last output that can change, for drawing.
    pub fn grow_to(&mut self, level: usize) -> Result<(), Error> {
        self.tree.grow_to(level)
    }

    pub fn finish(&mut self, last: usize) -> Result<(), Error> {
        while self.advance(last)? {}
        Ok(())
    }

    /// The agents of one node have one vista and one past, so one of them thinks for all (Corollary 3.2).
    fn evaluate(&mut self, node: Node) {
        let first = self.tree.first_member(node);
        let vista = self.tree.vista_by_clock(&self.clocks, first);
        let mut belief = self.beliefs[first].clone();
        self.plan.program.think(&vista, &mut belief, &mut self.memo, &mut Silent);
        self.work += vista.work();
        if self.work > limits::WORK.most {
            // The algorithm may have given up half way.
            return self.pending.push(node);
        }
        let restless = !belief.decided && !vista.read_only_complete_levels();
        let changed = belief != self.beliefs[first];
        for agent in self.tree.members(node) {
            self.restless[agent] = restless;
            if changed {
                self.entries += belief.output.as_ref().map_or(0, |output| output.entries().len() as u64);
                self.timelines[agent].record(self.level * self.tree.rounds_per_level(), &belief);
                self.beliefs[agent] = belief.clone();
            }
        }
    }

    /// Whether no output can change any more.
    pub fn is_settled(&self) -> bool {
        self.pending.is_empty() && !self.restless.contains(&true)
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

    /// Where a finished run ends if nobody asks for a number of rounds.
    pub fn natural_end(&self) -> usize {
        match (self.tree.network().last_round(), self.computed_through()) {
            (None, Some(round)) if self.is_settled() => round,
            _ => self.plan.horizon,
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
