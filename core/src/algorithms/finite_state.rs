//! Agents whose memory stops growing, and that need no clock. After Di Luna and Viglietta, *Universal Finite-State
//! and Self-Stabilizing Computation in Anonymous Dynamic Networks* (arXiv 2409.00688).
//!
//! Ours, and unrefereed: the default where a cut's ratios contradict each other, and the bound for τ > 1. A node has
//! exposed pairs from one round only, so there τ must count the rounds from one connected round to the next.

use super::description::{Description, Keeping, Method};
use super::stabilizing;
use crate::common::prelude::*;
use crate::history::{Id, SharedNodes};
use crate::model::Tally;
use crate::reasoning::{Cut, MemoryStep};

pub const DESCRIPTION: Description = Description {
    name: "frequency-finite-state",
    title: "Shares, finite memory",
    // Its red edges may skip levels, so it reads no `Vista`. `shares` gives its answer.
    think: |_| {},
    method: Method::Carrying(Keeping::UntilCut),
    bound: |facts| 3 * facts.tau * facts.n * facts.n,
    bound_formula: "3τn²",
    ..stabilizing::SHARES
};

/// A vista, with its dominant cut if it has one.
pub type State<'a> = (Id, Option<&'a Cut>);

/// Steps 1 and 2: the agent's new vista. Each message comes with its number of copies.
pub fn receive(
    nodes: &mut SharedNodes,
    (vista, cut): State<'_>,
    messages: &[(State<'_>, u64)],
    steps: &mut Vec<MemoryStep>,
) -> Id {
    let (mut kept, mut discarded) = (Vec::new(), 0);
    for &((their_vista, their_cut), copies) in messages {
        if cut.zip(their_cut).is_some_and(|(own, theirs)| own.children == theirs.children) {
            discarded += copies;
        } else {
            kept.push((their_vista, copies));
        }
    }
    if discarded > 0 {
        steps.push(MemoryStep::Discarded { messages: discarded });
    }
    if kept.is_empty() {
        steps.push(MemoryStep::Unchanged);
        return vista;
    }
    steps.push(MemoryStep::Merged { height: nodes.level(vista) + 1 });
    nodes.child(vista, kept, None)
}

/// Step 3: each input's share, according to a dominant cut.
pub fn shares(nodes: &SharedNodes, cut: &Cut) -> Option<Tally> {
    let inputs = cut.children.iter().map(|&child| nodes.input(child).clone());
    Some(Tally::new(inputs.zip(cut.weights.clone()?)).shares())
}
