//! Electing one leader, after Viglietta's survey (arXiv 2404.02673). The details of both rules are ours.
//!
//! A level is *solved* if each node one level up has exactly one child, and the ratio equations connect it without
//! contradiction. Its *winner* is its lightest node. An agent says `true` if it descends from the winner.

use super::description::{ConnectedRounds, Description, Facts, Hints, LinkModel, Needs, Promise, Task};
use crate::agents::{Thinker, VistaAgents};
use crate::common::{number, prelude::*};
use crate::history::Node;
use crate::model::Told;
use crate::reasoning::{ElectionStep, Ratio, Step, exposed_pairs, in_whole_numbers, weights};
use num_traits::ToPrimitive;

pub fn stabilizing() -> Description<'static> {
    Description {
        needs: Needs { connected_rounds: ConnectedRounds::All, ..Needs::new(LinkModel::TwoWay, &[]) },
        promise: Promise::right_by("max(2b, 2n−1)", |facts| {
            let last_split = facts.scenario.tree().grow_past_last_split()?.last as u64;
            Ok((2 * last_split).max(2 * facts.n - 1))
        }),
        hints: Hints { usual_tries: 6_000, ..Hints::titled("Elect, never stop") },
        ..Description::new(Task::Election, VistaAgents::thinking(elect))
    }
}

pub fn terminating() -> Description<'static> {
    let promise = Promise::right_by("τ(s+2n−2)", |Facts { scenario, n, tau, .. }| {
        let first_alone = scenario.tree().in_blocks(tau as usize).grow_past_last_split()?.first_alone;
        Ok(tau * (first_alone.unwrap_or(0) as u64 + 2 * n - 2))
    });
    Description {
        needs: Needs { exact_size: true, ..Needs::new(LinkModel::TwoWay, &[Told::Tau, Told::MaxAgents]) },
        promise: promise.deciding_from(|_| 0),
        hints: Hints { usual_tries: 6_000, ..Hints::titled("Elect, then stop") },
        ..Description::new(
            Task::Election,
            VistaAgents { works_in_blocks: true, ..VistaAgents::thinking(elect_and_stop) },
        )
    }
}

/// Uses the first solved level in the lower half of the vista. That level moves down, so it passes every split.
fn elect(agent: &mut Thinker<'_>) {
    let (vista, first) = (agent.vista, agent.vista.height() / 2 + 1);
    let has_leaf = vista.has_leaf_by_level();
    agent.observer.note(|| Step::Election(ElectionStep::LowerHalf { first }));
    for level in first..=vista.height() {
        if !has_leaf[level - 1]
            && let Some(winner) = winner_of(agent, level)
        {
            return claim_if_own(agent, winner.node);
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
    let Some(winner) = winner_of(agent, level) else {
        return agent.observer.note(|| Step::Election(ElectionStep::NothingSolved));
    };
    if winner.alone_among != Some(n) {
        return agent.observer.note(|| Step::Election(ElectionStep::NobodyAlone));
    }
    claim_if_own(agent, winner.node);
    agent.belief.decided = true;
}

#[derive(Clone, Copy)]
struct Winner {
    node: Node,
    /// The number of agents among which it is a class of one.
    alone_among: Option<u64>,
}

/// If the level is solved, its lightest node. Of several, that is the first in the canonical order.
fn winner_of(agent: &mut Thinker<'_>, level: usize) -> Option<Winner> {
    let vista = agent.vista;
    agent.observer.charge(100);
    agent.of_top_levels(level + 1, level, |observer| {
        let above = vista.node_list(level - 1);
        observer.charge(50 * above.len() as u64);
        let nodes: Vec<Node> = above.iter().map(|&node| vista.only_child(node)).collect::<Option<_>>()?;
        let ratios: Vec<Ratio> = exposed_pairs(vista, &above, &nodes).map(|pair| pair.ratio()).collect();
        let weights = weights(nodes.len(), &ratios, observer)?;
        observer.note(|| Step::Solved(nodes.iter().copied().zip(in_whole_numbers(&weights)).collect()));
        let lightest = (0..nodes.len()).min_by_key(|&place| &weights[place])?;
        let agents = number::sum(weights.iter()) / &weights[lightest];
        Some(Winner { node: nodes[lightest], alone_among: agents.to_u64().filter(|_| agents.is_integer()) })
    })
}

fn claim_if_own(agent: &mut Thinker<'_>, winner: Node) {
    let is_own = agent.vista.is_own(winner);
    agent.observer.note(|| Step::Election(ElectionStep::Winner { node: winner, is_own }));
    agent.belief.output = Some(is_own.into());
}
