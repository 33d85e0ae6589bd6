//! The story of the early rule that never branches. It lies within all those that do, so it can settle many at once.

use super::flow::{self, Flow, Sizes};
use super::observer::Observer;
use super::stopping_steps::Account;
use crate::common::prelude::*;
use crate::history::Vista;

/// Step 1 alone: the least sizes of a level, given those of the level below.
pub fn without_branching(vista: &Vista<'_>, level: usize, below: &[u32], observer: &mut Observer) -> Sizes {
    let flow = Flow::below(vista, level);
    observer.charge(5 * flow.size());
    flow.accounts(below).iter().map(Account::least_size).collect()
}

/// For each node of a level, whether one more agent there is sure to take too many leaders. `below` has the story's
/// sizes in the next level.
///
/// One more agent in a node means one more in its parent, and in each node that it gives a positive surplus, unless
/// that node was losing an agent anyway. So one pass down from the leaders finds all such nodes.
pub fn doomed_branches(
    vista: &Vista<'_>,
    level: usize,
    below: Sizes,
    leaders: u32,
    observer: &mut Observer,
) -> Vec<bool> {
    let mut sizes = below;
    let mut passed = Vec::new();
    for upper in (0..=level).rev() {
        let flow = Flow::below(vista, upper);
        observer.charge(8 * flow.size());
        let accounts = flow.accounts(&sizes);
        sizes = accounts.iter().map(Account::least_size).collect();
        passed.push((flow, accounts));
    }

    let leader_places = vista.leader_nodes(0).count();
    let has_all_leaders = flow::total(&sizes[..leader_places]) >= leaders.into();
    let mut doomed: Vec<bool> =
        (0..sizes.len()).map(|place| has_all_leaders && place < leader_places).collect();
    for (flow, accounts) in passed[1..].iter().rev() {
        let passes_doom = |place: usize| doomed[place] && !accounts[place].must_lose();
        let mut next: Vec<bool> = flow.black_edges.iter().map(|edge| passes_doom(edge.parent)).collect();
        for edge in &flow.red_edges {
            let Account { sent, heard, .. } = accounts[edge.source];
            next[edge.listener] |= passes_doom(edge.source) && heard.saturating_add(edge.messages) > sent;
        }
        doomed = next;
    }
    doomed
}
