//! Agents that recover from any state, by forgetting their oldest rounds. After Di Luna and Viglietta, *Universal
//! Finite-State and Self-Stabilizing Computation in Anonymous Dynamic Networks* (arXiv 2409.00688).
//!
//! Ours, and unrefereed: τ > 1 and N > n, the check of the input, and the minus sign in [`State::age`].

use super::description::{Amounts, Description, Facts, Keeping, Method};
use super::stabilizing;
use crate::common::prelude::*;
use crate::history::{Id, SharedNodes};
use crate::model::{Input, Knowledge, Told};
use crate::reasoning::MemoryStep;

pub const SHARES: Description = Description {
    name: "frequency-self-stabilizing",
    title: "Shares, recover",
    method: Method::Carrying(Keeping::Recent),
    bound: |Facts { tau, n, least_height: h, .. }| (4 * tau * n).saturating_sub(2 * h).max(2 * h),
    bound_formula: "max(4τn−2h, 2h)",
    ..stabilizing::SHARES
};

pub const BOUNDED_SHARES: Description = Description {
    name: "frequency-self-stabilizing-bounded",
    title: "Shares, recover by N",
    needs: &[Told::Tau, Told::MaxAgents],
    bound: |facts| cap(facts.told).unwrap_or(0) as u64,
    bound_formula: "τ(2N−2)",
    ..SHARES
};

pub const COUNTS: Description = Description {
    name: "multiset-self-stabilizing",
    title: "Count, recover",
    amounts: Amounts::Counts,
    needs: &[Told::Leaders],
    ..SHARES
};

/// The greatest height of a vista, where the agents are told τ and N.
pub fn cap(told: Knowledge) -> Option<usize> {
    let rounds = told.get(Told::Tau)? * (2 * told.get(Told::MaxAgents)? - 2);
    Some(rounds.try_into().unwrap_or(usize::MAX))
}

/// What an agent keeps and sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State {
    pub vista: Id,
    /// Without a cap, a vista forgets one round in two. The flag says that the next round is such a one.
    pub flag: bool,
}

impl State {
    /// The rounds since a restart. States run (h, 0), (h+1, 1), (h+1, 0), so the flag is subtracted.
    fn age(self, nodes: &SharedNodes) -> isize {
        2 * nodes.level(self.vista) as isize - isize::from(self.flag)
    }
}

/// Step 1: whether an agent may keep a vista. Otherwise it restarts.
pub fn is_plausible(nodes: &SharedNodes, vista: Id, input: &Input, cap: Option<usize>) -> bool {
    nodes.is_layered(vista) && nodes.input(vista) == input && cap.is_none_or(|cap| nodes.level(vista) <= cap)
}

/// Steps 2 to 4. Each message comes with its number of copies.
pub fn receive(
    nodes: &mut SharedNodes,
    own: State,
    messages: &[(State, u64)],
    cap: Option<usize>,
    steps: &mut Vec<MemoryStep>,
) -> State {
    // Step 2. The youngest state also has the least height.
    let youngest = messages
        .iter()
        .map(|message| message.0)
        .fold(own, |a, b| if b.age(nodes) < a.age(nodes) { b } else { a });
    let least = nodes.level(youngest.vista);
    let tallest =
        messages.iter().fold(nodes.level(own.vista), |most, (other, _)| most.max(nodes.level(other.vista)));
    if least < tallest {
        steps.push(MemoryStep::Levelled { own: nodes.level(own.vista), least });
    }
    let parent = chop_to(nodes, own.vista, least);
    let heard =
        messages.iter().map(|&(state, copies)| (chop_to(nodes, state.vista, least), copies)).collect();

    // Step 3.
    let vista = nodes.child(parent, heard, None);
    steps.push(MemoryStep::Merged { height: least + 1 });

    // Step 4.
    let flag = cap.is_none() && !youngest.flag;
    let must_chop = match cap {
        Some(cap) => least + 1 > cap,
        None => !flag,
    };
    if !must_chop {
        return State { vista, flag };
    }
    steps.push(MemoryStep::Chopped { cap });
    State { vista: nodes.chop(vista), flag }
}

fn chop_to(nodes: &mut SharedNodes, mut vista: Id, height: usize) -> Id {
    while nodes.level(vista) > height {
        vista = nodes.chop(vista);
    }
    vista
}
