//! Twins: networks of another size in which some agent has the same vista. `docs/theory/searches.md` explains the method.

mod builder;
mod candidates;
mod cycles;
mod fewest;
mod in_sight;
mod integers;
mod known_endings;
mod last_rounds;
mod pairing;
mod proof;
mod roles;
mod rounds;
mod search;
mod shape;
mod simple;
mod wiring;

pub use builder::Twin;
pub use last_rounds::LastTwins;
pub use search::{TwinReport, TwinSearch, TwinVerdict};
pub use simple::made_simple;

use crate::common::Error;
use crate::model::Scenario;

/// Looks for a *twin* of an agent's vista at the end of a round: a network of another size, with as many leaders, in
/// which some agent has exactly that vista. While there is one, no algorithm may stop counting (Lemma 6.5).
///
/// Once `multiset-optimal` or `multiset-early` has counted, there is no twin of any size, and the report says so.
///
/// `max_agents` is 2n+2 by default. Without a leader there is always a twin, and the default grows to fit one.
///
/// ```
/// use history_trees_core::{Scenario, TwinVerdict, twin};
///
/// let scenario = Scenario::example("worst-case,n=6")?;
/// let TwinVerdict::Twin(found) = twin(&scenario, 0, 5, None)?.verdict else { panic!() };
/// assert_eq!(found.scenario.agent_count(), 7);
/// assert_eq!(twin(&scenario, 0, 6, None)?.verdict, TwinVerdict::None);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
///
/// # Errors
///
/// If the network has a round that is not connected, the agent or the round does not exist, or a limit is passed.
/// One-way links are an error too, unless the agent knows its outdegree and has counted.
pub fn twin(
    scenario: &Scenario,
    agent: usize,
    round: usize,
    max_agents: Option<usize>,
) -> Result<TwinReport, Error> {
    TwinSearch::new(scenario, agent, round, max_agents)?.finish()
}
