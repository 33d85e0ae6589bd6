//! Equations for one-way links, after Viglietta's *History Trees and Their Applications*.

use super::equations::solution;
use super::null_space::{Row, positive_solution};
use super::observer::Observer;
use super::steps::Step;
use crate::common::prelude::*;
use crate::history::{Node, Vista};
use crate::model::Tally;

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
    let has_leaf = vista.has_leaf_by_level();
    observer.charge(has_leaf.len() as u64);
    for (level, &has_leaf) in has_leaf.iter().enumerate().skip(first) {
        // Most levels have a leaf, and only the stepper needs to know which node that is.
        if has_leaf && !observer.is_recording() {
            continue;
        }
        if has_leaf || vista.branching_nodes(level).next().is_some() {
            observer.note_all(|| {
                let node = vista.nodes(level).find(|&node| vista.only_child(node).is_none())?;
                Some(Step::Uneven { node, children: vista.children(node).count() })
            });
        } else if let Some(ratios) = solve_level(vista, level, observer) {
            return Some((level, ratios));
        }
    }
    None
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
    let Some((nodes, ratios)) = (if is_hopeless(vista, level) { None } else { solve() }) else {
        observer.note(|| Step::Unsolvable { level });
        return None;
    };
    Some(solution(vista, &nodes, ratios, observer))
}

/// Whether one class shows that the level has no single positive solution. In a sparse round this saves setting up
/// the equations.
fn is_hopeless(vista: &Vista<'_>, level: usize) -> bool {
    let has_several = vista.nodes(level).nth(1).is_some();
    for (node, child) in vista.nodes(level).zip(vista.nodes(level + 1)) {
        if vista.listeners(node).any(|listener| listener != child) {
            continue;
        }
        // Only an empty class sends messages that nobody receives.
        let is_unheard = vista.red(node, child) == 0 && vista.outdegree(child).is_some_and(|sent| sent > 0);
        // A class that is linked to no other could be scaled apart from the rest.
        let is_cut_off = has_several && vista.reds(child).all(|(source, _)| source == node);
        if is_unheard || is_cut_off {
            return true;
        }
    }
    false
}
