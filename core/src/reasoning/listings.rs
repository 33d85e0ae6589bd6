//! The paper's three listings, and two later rules for stopping, each as a function of one [`Vista`].
//!
//! The listings assume two-way links. The later rules also allow one-way links, if the agents know their outdegrees.
//! All but Listing 1 assume that every round is connected, strongly so over one-way links. Otherwise they still
//! return, but their results mean nothing.

use super::approx_count::Text;
use super::observer::Observer;
use crate::history::Vista;

pub use super::approx_count::{Estimate, Failure};
pub use super::{equations::System, flow::Counted, steps::Equation};

/// Listing 1: finds the first stretch of levels in which no node branches and all classes exchange messages, and
/// returns the equations between their anonymities. `None` if a node without children comes first.
///
/// The result is right once those levels are complete, which no vista shows. Time is about linear in the edges of
/// the levels that do not branch.
///
/// ```
/// # use history_trees_core::{Scenario, listings::equations};
/// //  ○ ─ ◎ ─ ○      L0  ◎   ○      the leader hears 2 messages and each other agent 1,
/// //                     │ ╳ │      so 2 · a(◎) = 1 · a(○)
/// //                 L1  ◎   ○
/// let mut tree = Scenario::example("star,n=3")?.tree();
/// tree.grow_to(2)?;
/// let vista = tree.vista(tree.node_of(0, 2));
/// let system = equations(&vista).unwrap();
/// assert_eq!(system.equations[0].multiplicities, [2, 1]);
/// assert_eq!(system.ratios(&vista).shares().leaders().to_string(), "1/3");
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub fn equations(vista: &Vista<'_>) -> Option<System> {
    super::equations::equations(vista, &mut Observer::silent())
}

/// Listing 2: the number of agents in a network with so many `leaders`, or `None` for "Unknown".
///
/// A number is final: every later vista gives the same. It takes O(ℓ²) calls of [`approx_count`].
///
/// ```
/// # use history_trees_core::{Scenario, listings::count};
/// //  ○ ─ ◎ ─ ○
/// let mut tree = Scenario::example("star,n=3")?.tree();
/// tree.grow_to(5)?;
/// let at = |round| count(&tree.vista(tree.node_of(0, round)), 1);
/// assert_eq!([at(4), at(5)], [None, Some(3)]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub fn count(vista: &Vista<'_>, leaders: u32) -> Option<u64> {
    super::count::count(vista, leaders, Text::Repaired, &mut Observer::silent())
}

/// Listing 3, `ApproxCount`: estimates n, assuming that the first leader node of level `s` holds `x` of the
/// network's `leaders`. It has the repair that the manual describes in `docs/theory/listing-3.md`.
///
/// Time and space are about linear in the levels from `s` to the one returned.
///
/// ```
/// # use history_trees_core::{Scenario, listings::{Failure, approx_count}};
/// //  ◎ ─ ○ ─ ○ ─ ◎'     two leaders, told apart by their inputs
/// let ends = Scenario::builder(4).leader(0).leader(3).input(3, 1).round([(0, 1), (1, 2), (2, 3)]).repeat(1);
/// let mut tree = ends.build()?.tree();
/// tree.grow_to(12)?;
/// let vista = tree.vista(tree.node_of(0, 12));
/// assert_eq!(approx_count(&vista, 0, 2, 2).agents, Err(Failure::WrongGuess));
/// assert_eq!(approx_count(&vista, 0, 1, 2).agents, Ok(4));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub fn approx_count(vista: &Vista<'_>, s: usize, x: u32, leaders: u32) -> Estimate {
    super::approx_count::approx_count(vista, s, x, leaders, Text::Repaired, &mut Observer::silent())
}

/// `multiset-optimal`: this round's test, after Di Luna and Viglietta (arXiv 2611.01761).
///
/// It passes in round 2n−1 with one leader, in round 2n−2 with several, and in round n if all agents lead. A later
/// round tests another size, so an agent keeps its first answer.
///
/// ```
/// # use history_trees_core::{Scenario, listings::optimal};
/// //  ○ ─ ◎ ─ ○
/// let mut tree = Scenario::example("star,n=3")?.tree();
/// tree.grow_to(5)?;
/// let at = |round| optimal(&tree.vista(tree.node_of(0, round)), 1).map(|counted| counted.agents);
/// assert_eq!([at(3), at(4), at(5)], [None, None, Some(3)]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub fn optimal(vista: &Vista<'_>, leaders: u32) -> Option<Counted> {
    super::optimal::optimal(vista, leaders, &mut Observer::silent())
}

/// `multiset-early`: this project's rule for stopping early, or else [`optimal`]. An agent keeps its first answer.
///
/// The rule is unrefereed; the manual has its argument in `docs/theory/fewest-rounds.md`. Time is about the vista's size
/// times the number of its stories, which is at most a level's nodes plus 1,000.
///
/// ```
/// # use history_trees_core::{Scenario, listings::early};
/// let mut tree = Scenario::example("random-tree,n=40")?.tree();
/// tree.grow_to(13)?;
/// let at = |round| early(&tree.vista(tree.node_of(0, round)), 1).map(|counted| counted.agents);
/// assert_eq!([at(12), at(13)], [None, Some(40)]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub fn early(vista: &Vista<'_>, leaders: u32) -> Option<Counted> {
    super::early::early(vista, leaders, &mut Observer::silent()).or_else(|| optimal(vista, leaders))
}
