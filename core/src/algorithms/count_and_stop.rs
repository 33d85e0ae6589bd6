//! Theorem 5.2: count by Listing 2. Once n is known, so is the level from which the stabilizing answer is right.

use super::description::{Amounts, Description, LinkModel, Method};
use super::stabilizing::{best_answer, two_way};
use crate::agents::Thinker;
use crate::model::Told;
use crate::reasoning::{Text, count, inputs_are_safe};

pub const REPAIRED: Description = Description {
    name: "multiset-terminating",
    title: "Count, then stop",
    amounts: Amounts::Counts,
    terminates: true,
    links: LinkModel::TwoWay,
    needs: &[Told::Leaders, Told::Tau],
    works_in_blocks: true,
    think: |agent| think(agent, Text::Repaired),
    method: Method::Guesses(Text::Repaired),
    bound: |facts| {
        let leaders = facts.told.needed(Told::Leaders);
        facts.tau * ((leaders * leaders + leaders + 1) * (facts.n - 1) + 1)
    },
    bound_formula: "τ((ℓ²+ℓ+1)(n−1)+1)",
};

pub const AS_PRINTED: Description = Description {
    name: "multiset-terminating-as-printed",
    title: "Count, as printed",
    think: |agent| think(agent, Text::AsPrinted),
    method: Method::Guesses(Text::AsPrinted),
    ..REPAIRED
};

fn think(agent: &mut Thinker<'_>, text: Text) {
    let (vista, leaders) = (agent.vista, agent.leaders());
    if agent.belief.count.is_none() {
        agent.belief.count =
            agent.savings.count(agent.observer, &|observer| count(vista, leaders, text, observer));
    }
    let Some(agents) = agent.belief.count else { return };
    if inputs_are_safe(vista, agents, agent.observer) {
        let inputs = best_answer(agent, two_way);
        agent.decide(inputs);
    }
}
