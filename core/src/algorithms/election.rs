//! Electing one leader, after Viglietta's survey (arXiv 2404.02673). The details of both rules are ours.
//!
//! A level is *solved* if each node one level up has exactly one child, and the ratio equations connect it without
//! contradiction. Its *winner* is its lightest node. An agent says `true` if it descends from the winner.

use super::description::{Amounts, Description, LinkModel, Method};
use crate::agents::Thinker;
use crate::common::number::{self, Rational, whole};
use crate::common::prelude::*;
use crate::history::{Node, Vista};
use crate::model::Told;
use crate::reasoning::{ElectionStep, Observer, Ratio, Step, exposed_pairs, in_whole_numbers, weights};

pub const STABILIZING: Description = Description {
    name: "election-stabilizing",
    title: "Elect, never stop",
    amounts: Amounts::Claims,
    terminates: false,
    links: LinkModel::TwoWay,
    needs: &[],
    works_in_blocks: false,
    think: elect,
    method: Method::Election,
    bound: |facts| (2 * facts.last_split).max(2 * facts.n - 1),
    bound_formula: "max(2b, 2n−1)",
};

pub const TERMINATING: Description = Description {
    name: "election-terminating",
    title: "Elect, then stop",
    terminates: true,
    needs: &[Told::Tau, Told::MaxAgents],
    works_in_blocks: true,
    think: elect_and_stop,
    bound: |facts| facts.tau * (facts.first_alone + 2 * facts.n - 2),
    bound_formula: "τ(s+2n−2)",
    ..STABILIZING
};

/// Uses the first solved level in the lower half of the vista. That level moves down, so it passes every split.
fn elect(agent: &mut Thinker<'_>) {
    let (vista, first) = (agent.vista, agent.vista.height() / 2 + 1);
    let has_leaf = vista.has_leaf_by_level();
    agent.observer.note(|| Step::Election(ElectionStep::LowerHalf { first }));
    for level in first..=vista.height() {
        if !has_leaf[level - 1]
            && let Some(solved) = solve(vista, level, agent.observer)
        {
            return claim_if_winner(agent, &solved);
        }
    }
    agent.observer.note(|| Step::Election(ElectionStep::NothingSolved));
    agent.belief.output = Some(false.into());
}

/// Uses the first complete level that is solved and has a class of one. Among n agents, each round completes one more
/// level, so the earlier ones have been tried in earlier rounds.
fn elect_and_stop(agent: &mut Thinker<'_>) {
    let (vista, n) = (agent.vista, agent.told.needed(Told::MaxAgents));
    if n == 1 {
        agent.observer.note(|| Step::Election(ElectionStep::Winner { node: vista.bottom(), is_own: true }));
        (agent.belief.output, agent.belief.decided) = (Some(true.into()), true);
        return;
    }
    let level = (vista.height() + 1).saturating_sub(n as usize);
    agent.observer.note(|| Step::Election(ElectionStep::Complete { level, agents: n }));
    if level == 0 {
        return;
    }
    let Some(solved) = solve(vista, level, agent.observer) else {
        return agent.observer.note(|| Step::Election(ElectionStep::NothingSolved));
    };
    if &solved.weights[solved.lightest()] * whole(n) != number::sum(solved.weights.iter()) {
        return agent.observer.note(|| Step::Election(ElectionStep::NobodyAlone));
    }
    claim_if_winner(agent, &solved);
    agent.belief.decided = true;
}

struct SolvedLevel {
    nodes: Vec<Node>,
    weights: Vec<Rational>,
}

impl SolvedLevel {
    /// Of several, the first in the canonical order.
    fn lightest(&self) -> usize {
        (0..self.nodes.len()).min_by_key(|&place| &self.weights[place]).unwrap_or(0)
    }
}

fn solve(vista: &Vista<'_>, level: usize, observer: &mut Observer) -> Option<SolvedLevel> {
    let above = vista.node_list(level - 1);
    let nodes: Vec<Node> = above.iter().map(|&node| vista.only_child(node)).collect::<Option<_>>()?;
    let ratios: Vec<Ratio> = exposed_pairs(vista, &above, &nodes).map(|pair| pair.ratio()).collect();
    let weights = weights(nodes.len(), &ratios, observer)?;
    observer.note(|| Step::Solved(nodes.iter().copied().zip(in_whole_numbers(&weights)).collect()));
    Some(SolvedLevel { nodes, weights })
}

fn claim_if_winner(agent: &mut Thinker<'_>, solved: &SolvedLevel) {
    let (vista, winner) = (agent.vista, solved.nodes[solved.lightest()]);
    let mut ancestors = core::iter::successors(Some(vista.bottom()), |&node| vista.parent(node));
    let is_own = ancestors.any(|node| node == winner);
    agent.observer.note(|| Step::Election(ElectionStep::Winner { node: winner, is_own }));
    agent.belief.output = Some(is_own.into());
}
