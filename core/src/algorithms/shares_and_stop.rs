//! Theorem 4.5 and Corollary 4.6: the shares are certain once news of any missing class would have arrived. The two
//! differ in how they bound the rounds that news takes to spread.

use super::description::{Amounts, Description, LinkModel, Method};
use super::stabilizing::{default_answer, solve, two_way};
use crate::agents::{Solution, Thinker};
use crate::model::{Knowledge, Told};
use crate::reasoning::Step;

pub const BY_SIZE: Description = Description {
    name: "frequency-terminating",
    title: "Shares, stop by N",
    amounts: Amounts::Shares,
    terminates: true,
    links: LinkModel::TwoWay,
    needs: &[Told::Tau, Told::MaxAgents],
    works_in_blocks: false,
    think: |agent| think(agent, spread_by_size(agent.told)),
    method: Method::EquationsThenWait(spread_by_size),
    bound: |facts| facts.tau * (facts.n - 1) + spread_by_size(facts.told),
    bound_formula: "τ(n+N−2)",
};

pub const BY_DIAMETER: Description = Description {
    name: "frequency-terminating-diameter",
    title: "Shares, stop by d",
    needs: &[Told::Diameter],
    think: |agent| think(agent, spread_by_diameter(agent.told)),
    method: Method::EquationsThenWait(spread_by_diameter),
    bound: |facts| facts.tau * (facts.n - 1) + spread_by_diameter(facts.told),
    bound_formula: "τ(n−1)+d",
    ..BY_SIZE
};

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
    let Solution { level, tally: Some(shares) } = solve(agent, two_way) else { return };
    let safe_from = level as u64 + spread + 1;
    let safe = round as u64 >= safe_from;
    agent.observer.note(|| Step::Certify { level, safe_from, round, safe });
    if safe {
        agent.decide(shares);
    }
}
