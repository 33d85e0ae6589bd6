//! `multiset-early`: this project's rule for stopping early, with the optimal test behind it.

use super::description::{Description, Hints, Weakness};
use super::optimal;
use super::phase::Phase;
use super::shortcuts::Lookahead;
use crate::agents::{Thinker, VistaAgents};
use crate::common::prelude::*;
use crate::reasoning::early;

pub fn description() -> Description<'static> {
    let agents = VistaAgents {
        works_in_blocks: true,
        shortcut: |leaders, _, tree| Some(Box::new(Lookahead::new(leaders, tree.network().agents))),
        ..VistaAgents::thinking(think)
    };
    let backup = optimal::description();
    Description {
        agents: agents.into(),
        // An agent also counts when the optimal test does, so it has the same bound.
        promise: backup.promise.clone().deciding_from(|_| 0),
        hints: Hints {
            outline: &[Phase::Merge, Phase::FindLevel, Phase::Hide, Phase::Equations, Phase::Answer],
            weakness: Weakness::FlatLevels { is_always_as_slow: false },
            // With no theorem to trust, it tells every story of every vista. This is about half a second.
            patience: Some(300_000_000),
            ..Hints::titled("Count, stop early")
        },
        ..backup
    }
}

fn think(agent: &mut Thinker<'_>) {
    agent.count(|agent| early(agent.vista, agent.leaders(), agent.observer).or_else(|| optimal::test(agent)));
}
