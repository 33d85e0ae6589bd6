//! Theorem 5.2: count by Listing 2. Once n is known, so is the level from which the stabilizing answer is right.

use super::description::{Description, Facts, Hints, LinkModel, Needs, Promise, Task, Weakness};
use super::phase::Phase;
use super::shortcuts::Intervals;
use super::stabilizing::{best_answer, two_way};
use crate::agents::{Evaluation, Thinker, VistaAgents};
use crate::common::prelude::*;
use crate::model::Told;
use crate::reasoning::flow::Counted;
use crate::reasoning::{Text, count, inputs_are_safe};

pub fn repaired() -> Description<'static> {
    let agents = VistaAgents {
        shortcut: |leaders, _, tree| Some(Box::new(Intervals::new(leaders, Text::Repaired, tree))),
        ..VistaAgents::thinking(|agent| think(agent, Text::Repaired))
    };
    description("Count, then stop", Text::Repaired, agents)
}

pub fn as_printed() -> Description<'static> {
    let agents = VistaAgents {
        // The printed listing has no proof.
        shortcut: |leaders, evaluation, tree| match evaluation {
            Evaluation::Steering => Some(Box::new(Intervals::new(leaders, Text::AsPrinted, tree))),
            _ => None,
        },
        ..VistaAgents::thinking(|agent| think(agent, Text::AsPrinted))
    };
    description("Count, as printed", Text::AsPrinted, agents)
}

fn description(title: &'static str, text: Text, agents: VistaAgents<'static>) -> Description<'static> {
    Description {
        needs: Needs::new(LinkModel::TwoWay, &[Told::Leaders, Told::Tau]),
        promise: Promise::right_by("τ((ℓ²+ℓ+1)(n−1)+1)", bound)
            .deciding_from(|facts| if facts.assumptions_hold { facts.tau * (2 * facts.n - 2) } else { 0 }),
        hints: Hints {
            outline: &[Phase::Merge, Phase::Start, Phase::Guess, Phase::AddUp, Phase::Wait, Phase::Answer],
            usual_tries: 280_000,
            weakness: Weakness::Estimates(text),
            ..Hints::titled(title)
        },
        ..Description::new(Task::Counts, VistaAgents { works_in_blocks: true, ..agents })
    }
}

fn bound(Facts { n, tau, told, .. }: Facts<'_>) -> Result<u64, Error> {
    let leaders = told.needed(Told::Leaders);
    Ok(tau * ((leaders * leaders + leaders + 1) * (n - 1) + 1))
}

fn think(agent: &mut Thinker<'_>, text: Text) {
    if agent.belief.count.is_none() {
        agent.count(|agent| {
            Some(Counted { agents: count(agent.vista, agent.leaders(), text, agent.observer)?, inputs: None })
        });
    }
    if agent.belief.count.is_some_and(|agents| inputs_are_safe(agent.vista, agents, agent.observer)) {
        let inputs = best_answer(agent, two_way);
        agent.decide(inputs);
    }
}
