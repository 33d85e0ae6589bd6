//! Theorem 4.5 and Corollary 4.6: the shares are certain once news of any missing class would have arrived. The two
//! differ in how they bound the rounds that news takes to spread.

use super::description::{Description, Hints, LinkModel, Needs, Promise, Task};
use super::phase::Phase;
use super::stabilizing::{default_answer, solve, two_way};
use crate::agents::{Solution, Thinker, VistaAgents};
use crate::model::{Knowledge, Told};
use crate::reasoning::Step;

pub fn by_size() -> Description<'static> {
    let agents = VistaAgents::thinking(|agent| think(agent, spread_by_size(agent.told)));
    Description {
        needs: Needs::new(LinkModel::TwoWay, &[Told::Tau, Told::MaxAgents]),
        promise: Promise::right_by("τ(n+N−2)", |facts| {
            Ok(facts.tau * (facts.n - 1) + spread_by_size(facts.told))
        })
        .deciding_from(|facts| spread_by_size(facts.told)),
        hints: Hints { outline: OUTLINE, ..Hints::titled("Shares, stop by N") },
        ..Description::new(Task::Shares, agents)
    }
}

pub fn by_diameter() -> Description<'static> {
    let agents = VistaAgents::thinking(|agent| think(agent, spread_by_diameter(agent.told)));
    Description {
        needs: Needs::new(LinkModel::TwoWay, &[Told::Diameter]),
        promise: Promise::right_by("τ(n−1)+d", |facts| {
            Ok(facts.tau * (facts.n - 1) + spread_by_diameter(facts.told))
        })
        .deciding_from(|facts| spread_by_diameter(facts.told)),
        hints: Hints { outline: OUTLINE, ..Hints::titled("Shares, stop by d") },
        ..Description::new(Task::Shares, agents)
    }
}

const OUTLINE: &[Phase] = &[Phase::Merge, Phase::FindLevel, Phase::Equations, Phase::Wait, Phase::Answer];

fn spread_by_size(told: Knowledge) -> u64 {
    told.needed(Told::Tau) * (told.needed(Told::MaxAgents) - 1)
}

fn spread_by_diameter(told: Knowledge) -> u64 {
    told.needed(Told::Diameter)
}

fn think(agent: &mut Thinker<'_>, spread: u64) {
    let round = agent.vista.height();
    if round as u64 == spread && agent.vista.nodes(0).count() == 1 {
        agent.observer.note(|| Step::AllAlike);
        return agent.decide(default_answer(agent));
    }
    let Solution { level, tally: Some(shares), .. } = solve(agent, two_way) else { return };
    let safe_from = level as u64 + spread + 1;
    let safe = round as u64 >= safe_from;
    agent.observer.note(|| Step::Certify { level, safe_from, round, safe });
    if safe {
        agent.decide(shares);
    }
}
