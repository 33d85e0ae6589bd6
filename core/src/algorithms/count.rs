//! Listing 2: counting with ℓ leaders, and knowing when to stop.

use super::approx_count::Leftovers;
use super::{Estimate, Failure, Observer, Step, approx_count};
use crate::history::{Shared, Vista};

use alloc::collections::BTreeMap;

/// What calls of `ApproxCount` on one tree share.
#[derive(Debug, Default)]
pub struct Estimates {
    by_s_and_x: BTreeMap<(usize, u32), Shared<Estimate>>,
    leftovers: Leftovers,
}

/// The number of agents, or `None` for "Unknown". The network must be connected in every round.
///
/// Makes O(ℓ²) calls to [`approx_count`] if `leaders` is true.
///
/// ```
/// # use history_trees_core::{Scenario, algorithms::{Silent, count}};
/// //  ○ ─ ◎ ─ ○
/// let star = br#"{"agents": [{"leader": true}, {}, {}], "rounds": [{"links": [[0, 1], [0, 2]]}], "repeat": 1}"#;
/// let mut tree = Scenario::read(star)?.tree();
/// tree.grow_to(5)?;
/// let at = |round| count(&tree.vista(tree.node_of(0, round)), 1, &mut Default::default(), &mut Silent);
/// assert_eq!([at(4), at(5)], [None, Some(3)]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub fn count(
    vista: &Vista<'_>,
    leaders: u32,
    shared: &mut Estimates,
    observer: &mut impl Observer,
) -> Option<u64> {
    let (mut estimate, mut s, mut found) = (None, 0, 0);
    // Line 5. More branches than leaders means that the agents were told too few.
    let branches = vista.leader_branches();
    observer.note(|| Step::Branches { branches, leaders });
    let needed = (leaders as usize).checked_sub(branches)? + 1;
    let mut deepest = 0;
    while found < needed {
        deepest = s;
        for x in (1..=leaders).rev() {
            let slot = shared.by_s_and_x.entry((s, x)).or_default();
            let Estimate { agents, level } =
                vista.share(slot, || approx_count(vista, s, x, leaders, &mut shared.leftovers, observer));
            deepest = deepest.max(level);
            match (agents, estimate) {
                (Err(Failure::NoLeader | Failure::TooFewLeaders), _) => return None,
                (Err(Failure::StrandTooShort), _) => break,
                (Err(_), _) if !vista.charge(10) => return None,
                (Err(Failure::NotWhole | Failure::TooManyLeaders), _) => {}
                (Ok(now), Some(earlier)) if now != earlier => {
                    observer.note(|| Step::Disagree { earlier, now });
                    return None;
                }
                (Ok(agents), _) => {
                    (estimate, found) = (Some(agents), found + 1);
                    observer.note(|| Step::Estimate { agents, found, needed });
                    break;
                }
            }
        }
        s = deepest + 1;
    }
    // Lines 18 to 20.
    let (agents, height) = (estimate?, vista.height());
    observer.note(|| Step::Wait { agents, deepest, height });
    (height as u64 >= deepest as u64 + agents).then_some(agents)
}
