//! `multiset-early`: this project's rule for stopping early, with the optimal test behind it.

use super::description::{Description, Method};
use super::optimal;
use crate::agents::Thinker;
use crate::reasoning::early;

pub const DESCRIPTION: Description = Description {
    name: "multiset-early",
    title: "Count, stop early",
    think,
    method: Method::Stories,
    ..optimal::DESCRIPTION
};

/// An agent also counts when the optimal test does, so it has the same bound.
fn think(agent: &mut Thinker<'_>) {
    let (vista, leaders) = (agent.vista, agent.leaders());
    match agent.savings.stories(agent.observer, &|observer| early(vista, leaders, observer)) {
        Some(counted) => agent.learn(counted),
        None => optimal::think(agent),
    }
}
