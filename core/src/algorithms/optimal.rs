//! `multiset-optimal`: counts in the fewest rounds that the worst network allows.

use super::description::{Description, Facts, Hints, LinkModel, Needs, Promise, Task, Weakness};
use super::phase::Phase;
use super::shortcuts::Forecast;
use crate::agents::{Thinker, VistaAgents};
use crate::common::prelude::*;
use crate::model::Told;
use crate::reasoning::flow::Counted;
use crate::reasoning::{optimal, round_of_test};

pub fn description() -> Description<'static> {
    let agents = VistaAgents {
        works_in_blocks: true,
        shortcut: |leaders, _, _| Some(Box::new(Forecast::new(leaders))),
        ..VistaAgents::thinking(|agent| agent.count(test))
    };
    Description {
        needs: Needs::new(LinkModel::Either, &[Told::Leaders, Told::Tau]),
        promise: Promise::right_by("τ(2n−1)", |facts| Ok(bound(facts)))
            .deciding_from(|facts| if facts.assumptions_hold { bound(facts) } else { 0 }),
        hints: Hints {
            outline: &[
                Phase::Merge,
                Phase::PickSize,
                Phase::CheckShape,
                Phase::FindAnchor,
                Phase::SolveAnchor,
                Phase::CheckAbove,
                Phase::CheckBelow,
                Phase::Answer,
            ],
            weakness: Weakness::FlatLevels { is_always_as_slow: true },
            ..Hints::titled("Count, stop by 2n")
        },
        ..Description::new(Task::Counts, agents)
    }
}

pub fn test(agent: &mut Thinker<'_>) -> Option<Counted> {
    let (vista, leaders) = (agent.vista, agent.leaders());
    // The test reads the upper half, unless all agents lead.
    let all_lead = vista.nodes(0).all(|node| vista.input(node).leader);
    let levels = if all_lead { usize::MAX } else { vista.height() / 2 + 2 };
    agent.of_top_levels(levels, vista.height(), |observer| optimal(vista, leaders, observer))
}

fn bound(Facts { scenario, n, tau, told, .. }: Facts<'_>) -> u64 {
    let leaders = told.needed(Told::Leaders);
    let waits_for_inputs = n == leaders && scenario.inputs().any(|input| input != scenario.input(0));
    tau * if waits_for_inputs { 2 * n - 2 } else { round_of_test(n, leaders) }
}
