//! The messages of one round, counted at both ends. Both rules for stopping in few rounds are built on this.

use super::null_space::{Row, small_positive_solution};
use super::observer::Observer;
use super::stopping_steps::Account;
use crate::common::number::{Rational, whole};
use crate::common::prelude::*;
use crate::history::{Node, NodeMap, Vista};
use crate::model::Tally;
use num_traits::{ToPrimitive, Zero};

/// A number of agents for each node of one level of a vista, in the canonical order.
pub type Sizes = Vec<u32>;

/// Two neighbouring levels of a vista, and the edges between them. Edges name nodes by their places here.
pub struct Flow {
    pub upper: Vec<Node>,
    pub lower: Vec<Node>,
    /// One for each lower node.
    pub black_edges: Vec<BlackEdge>,
    pub red_edges: Vec<RedEdge>,
}

pub struct BlackEdge {
    pub parent: usize,
    /// The messages that each agent of the child sent.
    sent: u64,
}

pub struct RedEdge {
    pub source: usize,
    pub listener: usize,
    pub messages: u64,
}

/// Whether each node of the level above has exactly one child. Level 0 has no level above.
pub fn is_flat(vista: &Vista<'_>, level: usize) -> bool {
    let above = level - 1;
    vista.branching_nodes(above).next().is_none() && vista.nodes(above).all(|node| !vista.is_leaf(node))
}

pub fn first_flat_level(vista: &Vista<'_>) -> Option<usize> {
    (1..=vista.height()).find(|&level| is_flat(vista, level))
}

/// The messages that each agent of a node sent. Over two-way links, that is as many as it heard.
#[inline]
pub fn sent(vista: &Vista<'_>, node: Node) -> u64 {
    vista.outdegree(node).unwrap_or_else(|| vista.reds(node).map(|(_, messages)| messages).sum())
}

impl Flow {
    /// From `level` to the level below it.
    pub fn below(vista: &Vista<'_>, level: usize) -> Self {
        Self::down_to(vista, level, vista.node_list(level + 1))
    }

    /// The same, given the vista's nodes in the lower level. A walk up the levels has them from its last step.
    pub fn down_to(vista: &Vista<'_>, level: usize, lower: Vec<Node>) -> Self {
        let upper = vista.node_list(level);
        let mut places = NodeMap::new(vista, level);
        for (place, &node) in upper.iter().enumerate() {
            *places.get_mut(node) = place;
        }
        let mut black_edges = Vec::with_capacity(lower.len());
        let mut red_edges = Vec::with_capacity(2 * lower.len());
        for (listener, &node) in lower.iter().enumerate() {
            let parent = vista.parent(node).expect("only L0 lacks parents");
            black_edges.push(BlackEdge { parent: places.get(parent), sent: sent(vista, node) });
            for (source, messages) in vista.reds(node) {
                red_edges.push(RedEdge { source: places.get(source), listener, messages });
            }
        }
        Self { upper, lower, black_edges, red_edges }
    }

    /// The work of one pass over it.
    pub fn size(&self) -> u64 {
        (self.upper.len() + self.black_edges.len() + self.red_edges.len()) as u64
    }

    /// One account for each upper node, given the sizes of the lower level.
    pub fn accounts(&self, sizes: &[u32]) -> Vec<Account> {
        // Totals past 2⁶⁴ come out equal, which never makes an agent stop.
        let add =
            |total: u64, agents: u32, each: u64| total.saturating_add(each.saturating_mul(agents.into()));
        let mut accounts = vec![Account::default(); self.upper.len()];
        for (edge, &size) in self.black_edges.iter().zip(sizes) {
            let account = &mut accounts[edge.parent];
            account.staying += size;
            account.sent = add(account.sent, size, edge.sent);
        }
        for edge in &self.red_edges {
            let account = &mut accounts[edge.source];
            account.heard = add(account.heard, sizes[edge.listener], edge.messages);
        }
        accounts
    }

    /// The sizes of the lower level that make every surplus 0 and the leaders total ℓ, if there is exactly one such
    /// solution and it is positive. The lower level must be flat, so that there are as many equations as sizes.
    pub fn solve(&self, vista: &Vista<'_>, leaders: u32, observer: &mut Observer) -> Option<Vec<Rational>> {
        let mut rows = vec![Row::new(); self.upper.len()];
        for (child, edge) in self.black_edges.iter().enumerate() {
            rows[edge.parent].push((child, -(edge.sent as i64)));
        }
        for edge in &self.red_edges {
            rows[edge.source].push((edge.listener, edge.messages as i64));
        }
        let mut sizes = small_positive_solution(&rows, &mut |work| {
            observer.charge(work);
            !observer.has_had_enough()
        })?;
        observer.charge(100 * self.size());

        let leading: Rational = sizes[..leader_places(vista, &self.lower)].iter().sum();
        if leading.is_zero() {
            return None;
        }
        let scale = whole(leaders.into()) / leading;
        for size in &mut sizes {
            *size *= &scale;
        }
        Some(sizes)
    }
}

/// How many of a level's nodes are leaders. They come first.
pub fn leader_places(vista: &Vista<'_>, nodes: &[Node]) -> usize {
    nodes.partition_point(|&node| vista.input(node).leader)
}

/// `None` if some size is a fraction, or too large for any network.
pub fn whole_sizes(solution: &[Rational]) -> Option<Sizes> {
    let mut sizes = Sizes::new();
    for size in solution {
        if !size.is_integer() {
            return None;
        }
        sizes.push(size.numer().to_u32()?);
    }
    Some(sizes)
}

pub fn total(sizes: &[u32]) -> u64 {
    sizes.iter().map(|&size| u64::from(size)).sum()
}

/// Pairs a level's nodes with their sizes, for a step.
pub fn labelled<T: Clone>(nodes: &[Node], sizes: &[T]) -> Vec<(Node, T)> {
    nodes.iter().copied().zip(sizes.iter().cloned()).collect()
}

/// Adds up the sizes of a level by input.
pub fn inputs(vista: &Vista<'_>, nodes: &[Node], sizes: &[u32]) -> Tally {
    Tally::new(nodes.iter().zip(sizes).map(|(&node, &size)| (vista.input(node).clone(), whole(size.into()))))
}

/// A flat level with its sizes.
pub struct SolvedLevel {
    pub sizes: Vec<(Node, u32)>,
    pub counted: Counted,
}

/// What an agent has become sure of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counted {
    /// The number of agents, n.
    pub agents: u64,
    /// How many hold each input. Only where all agents lead, and their inputs differ, can this come later than n.
    pub inputs: Option<Tally>,
}

/// Solves a flat level that is known to be complete. `None` only if an assumption is broken.
pub fn solve_complete_level(
    vista: &Vista<'_>,
    level: usize,
    leaders: u32,
    observer: &mut Observer,
) -> Option<SolvedLevel> {
    let flow = Flow::below(vista, level - 1);
    let sizes = whole_sizes(&flow.solve(vista, leaders, observer)?)?;
    let counted = Counted { agents: total(&sizes), inputs: Some(inputs(vista, &flow.lower, &sizes)) };
    Some(SolvedLevel { sizes: labelled(&flow.lower, &sizes), counted })
}
