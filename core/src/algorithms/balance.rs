//! Equations for one-way links, after Viglietta's *History Trees and Their Applications*.

use super::equations::solution;
use super::null_space::{Row, positive_solution};
use super::{Observer, Step};
use crate::history::{Node, Vista};
use crate::input::Tally;
use crate::prelude::*;

/// The inputs' anonymities up to a common factor, and the level that gave them.
///
/// Where every node has one child, the messages that a class u sent equal those received from it:
/// a(u) · outdegree(u′) = Σ a(v) · m(u, v′). The first such level from `first` on with one positive solution,
/// up to scale, is taken. A level of k nodes takes O(k³) time and O(k²) space.
///
/// ```text
/// ○ ← ◎ → ○      the leader sends 2 and each other agent hears 1 from it,
/// └───↑───┘      so 2 · a(◎) = 1 · a(○)
/// ```
pub fn balance(vista: &Vista<'_>, first: usize, observer: &mut Observer) -> Option<(usize, Tally)> {
    let mut has_leaf = vec![false; vista.height() + 1];
    for level in vista.leaf_levels() {
        has_leaf[level] = true;
    }
    (first..=vista.height()).find_map(|level| {
        if has_leaf[level] || vista.branching_nodes(level).next().is_some() {
            let uneven = || vista.nodes(level).find(|&node| vista.only_child(node).is_none());
            observer.note_all(|| {
                uneven().map(|node| Step::Uneven { node, children: vista.children(node).count() })
            });
            return None;
        }
        Some((level, solve_level(vista, level, observer)?))
    })
}

fn solve_level(vista: &Vista<'_>, level: usize, observer: &mut Observer) -> Option<Tally> {
    let strands = vista.nodes(level).zip(vista.nodes(level + 1));
    let heard = |node: Node| vista.listeners(node).map(move |listener| (listener, vista.red(node, listener)));
    let sent = |child: Node| vista.outdegree(child).unwrap_or(0);
    vista.outdegree(vista.nodes(level + 1).next()?)?;
    observer.note_all(|| {
        strands.clone().map(|(node, child)| Step::Balance {
            node,
            sent: sent(child),
            heard: heard(node).collect(),
        })
    });
    // Such a class could be scaled apart from the rest. In a sparse round this saves setting up the equations.
    let is_cut_off = |(node, child): (Node, Node)| {
        vista.reds(child).all(|red| red.0 == node) && vista.listeners(node).all(|listener| listener == child)
    };
    // Only an empty class sends messages that nobody receives.
    let is_unheard = |(node, child): (Node, Node)| sent(child) > 0 && vista.listeners(node).next().is_none();
    let mut solve = || {
        let (nodes, children): (Vec<Node>, Vec<Node>) = strands.clone().unzip();
        let place = |child: Node| children.partition_point(|&other| other < child);
        let row = |(node, child): (Node, Node)| {
            let received = heard(node).map(|(listener, messages)| (place(listener), messages as i64));
            received.chain([(place(child), -(sent(child) as i64))]).collect()
        };
        let rows: Vec<Row> = strands.clone().map(row).collect();
        let mut charge = |work: u64| {
            observer.charge(work);
            !observer.has_had_enough()
        };
        Some((nodes, positive_solution(&rows, &mut charge)?))
    };
    let apart = strands.clone().nth(1).is_some() && strands.clone().any(is_cut_off);
    let is_hopeless = apart || strands.clone().any(is_unheard);
    let Some((nodes, ratios)) = (if is_hopeless { None } else { solve() }) else {
        observer.note(|| Step::Unsolvable { level });
        return None;
    };
    Some(solution(vista, &nodes, ratios, observer))
}
