//! `multiset-optimal`: counts in the fewest rounds that the worst network allows.

use super::description::{Amounts, Description, Facts, LinkModel, Method};
use crate::agents::Thinker;
use crate::model::Told;
use crate::reasoning::{optimal, round_of_test};

pub const DESCRIPTION: Description = Description {
    name: "multiset-optimal",
    title: "Count, stop by 2n",
    amounts: Amounts::Counts,
    terminates: true,
    links: LinkModel::Either,
    needs: &[Told::Leaders, Told::Tau],
    works_in_blocks: true,
    think,
    method: Method::Test,
    bound,
    bound_formula: "τ(2n−1)",
};

pub fn think(agent: &mut Thinker<'_>) {
    let (vista, leaders) = (agent.vista, agent.leaders());
    if let Some(counted) = agent.savings.test(agent.observer, &|observer| optimal(vista, leaders, observer)) {
        agent.learn(counted);
    }
}

fn bound(Facts { n, tau, told, inputs_differ, .. }: Facts) -> u64 {
    let leaders = told.needed(Told::Leaders);
    let waits_for_inputs = n == leaders && inputs_differ;
    tau * if waits_for_inputs { 2 * n - 2 } else { round_of_test(n, leaders) }
}
