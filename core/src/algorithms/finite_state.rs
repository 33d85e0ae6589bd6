//! Agents whose memory stops growing, and that need no clock. After Di Luna and Viglietta, *Universal Finite-State
//! and Self-Stabilizing Computation in Anonymous Dynamic Networks* (arXiv 2409.00688).
//!
//! Ours, and unrefereed: the default where a cut's ratios contradict each other, and the bound for τ > 1. A node has
//! exposed pairs from one round only, so there τ must count the rounds from one connected round to the next.

use super::description::{ConnectedRounds, Description, Facts, Hints, LinkModel, Needs, Promise, Task};
use super::phase::Phase;
use crate::agents::{Carried, CarriedVista, Mail, Store, VistaAgents, VistaPolicy};
use crate::common::number::whole;
use crate::common::prelude::*;
use crate::history::SharedNodes;
use crate::model::network::connectivity::rounds_per_connected_round;
use crate::model::{Answer, Knowledge, Tally};
use crate::outputs::Belief;
use crate::reasoning::{Cut, MemoryStep, Observer, Step, dominant_cut};
use alloc::rc::Rc;

pub fn description() -> Description<'static> {
    Description {
        needs: Needs { connected_rounds: ConnectedRounds::Some, ..Needs::new(LinkModel::TwoWay, &[]) },
        promise: Promise::right_by("3τn²", |Facts { scenario, n, .. }| {
            Ok(3 * rounds_per_connected_round(&scenario.network).unwrap_or(1) as u64 * n * n)
        }),
        hints: Hints {
            outline: &[Phase::Merge, Phase::FindCut, Phase::Equations, Phase::Answer],
            usual_tries: 3_000,
            // Where no cut ever comes, the vistas grow in every round. This is about a second.
            patience: Some(600_000_000),
            ..Hints::titled("Shares, finite memory")
        },
        ..Description::new(
            Task::Shares,
            VistaAgents { forgetting: Some(&KeepUntilCut), ..VistaAgents::new(None) },
        )
    }
}

/// An agent keeps the rounds in which it heard something new.
struct KeepUntilCut;

impl VistaPolicy for KeepUntilCut {
    /// Steps 1 and 2.
    fn receive(&self, own: &mut Carried, mail: Mail<'_, Carried>, store: &mut Store) {
        let (mut kept, mut discarded) = (Vec::new(), 0);
        for (sender, copies) in mail.messages {
            if own
                .cut
                .as_ref()
                .zip(sender.cut.as_ref())
                .is_some_and(|(own, theirs)| own.children == theirs.children)
            {
                discarded += copies;
            } else {
                kept.push((sender.vista, copies));
            }
        }
        if discarded > 0 {
            own.steps.push(MemoryStep::Discarded { messages: discarded });
        }
        if kept.is_empty() {
            return own.steps.push(MemoryStep::Unchanged);
        }
        own.vista = store.nodes.child(own.vista, kept, None);
        own.steps.push(MemoryStep::Merged { height: store.nodes.level(own.vista) });
    }

    /// Step 3: each input's share according to the dominant cut, or else "everyone is like me".
    fn answer(&self, own: &mut Carried, store: &mut Store, observer: &mut Observer) -> Option<Answer> {
        let nodes = &store.nodes;
        own.cut = dominant_cut(nodes, own.vista, &mut store.list, observer).map(Rc::new);
        let Some(Cut { children, weights: Some(weights) }) = own.cut.as_deref() else {
            return Some(Tally::of_one(nodes.input(own.vista).clone(), whole(1)).into());
        };
        let inputs = children.iter().map(|&child| nodes.input(child).clone());
        Some(Tally::new(inputs.zip(weights.clone())).shares().into())
    }

    fn steps(
        &self,
        carried: &CarriedVista,
        _: &SharedNodes,
        _: Knowledge,
        belief: &Belief,
    ) -> Option<Vec<Step>> {
        let mut steps = carried.cut_steps.clone();
        if let Some(Answer::Tally(shares)) = belief.output.clone() {
            let is_solved = matches!(steps.last(), Some(Step::Solved(_)));
            steps.push(if is_solved { Step::Scaled(shares) } else { Step::Default(shares) });
        }
        Some(steps)
    }

    /// The memory stops growing long before the bound, so the rounds are no guide to the work.
    fn height_after(&self, _: usize, _: Knowledge) -> usize {
        0
    }

    fn needs_clock(&self) -> bool {
        false
    }

    fn can_freeze(&self) -> bool {
        true
    }
}
