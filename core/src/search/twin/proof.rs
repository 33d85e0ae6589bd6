//! Once an agent may count, its vista has no twin of any size. That settles at once what a search might not.

use crate::algorithms::Algorithm;
use crate::history::{Tree, Vista};
use crate::reasoning::{Fate, Observer, Stories, optimal, round_of_test};

/// The early rule is given up after this much work, which takes about a second.
const PATIENCE: u64 = 500_000_000;

/// The rule by which the agent has counted by this round, if any. Every round must be strongly connected, and the
/// tree must have that round.
pub fn rule_that_counted(tree: &Tree, agent: usize, round: usize, leaders: usize) -> Option<Algorithm> {
    if leaders == 0 {
        return None;
    }
    let vista = |round: usize| tree.vista(tree.node_of(agent, round));
    let mut counter = Observer::limited();

    // The truth only picks the rounds that are worth trying. Each rule still sees nothing but the vista.
    let due = round_of_test(tree.network().agents as u64, leaders as u64) as usize;
    if due <= round && optimal(&vista(due), leaders as u32, &mut counter).is_some() {
        return Some(Algorithm::MultisetOptimal);
    }
    let flat = (1..=round).find(|&level| tree.width(level) == tree.width(level - 1))?;
    let mut has_survivor = false;
    for earlier in (flat..=round).rev() {
        let vista = vista(earlier);
        if !vista.has_complete_levels(flat + 1) || counter.work > PATIENCE {
            break;
        }
        // Tracing the vista. `shortcuts/lookahead.rs` says why a later survivor often settles an earlier round.
        counter.work += 50 * (earlier * tree.width(earlier)) as u64;
        if has_survivor && vista.has_leaves_from_last_complete_level() {
            // If no class splits below the flat level, the same goes for every earlier round.
            if tree.width(flat) == tree.width(round) {
                break;
            }
            continue;
        }
        match ending(&vista, flat, leaders, &mut counter)? {
            Fate::NoneLeft => return Some(Algorithm::MultisetEarly),
            Fate::Survivor => has_survivor = true,
            Fate::TooMany => {}
        }
    }
    None
}

/// `None` once patience has run out.
fn ending(vista: &Vista<'_>, flat: usize, leaders: usize, counter: &mut Observer) -> Option<Fate> {
    let mut stories = Stories::at_bottom(vista, flat, leaders as u32);
    while counter.work < PATIENCE {
        if let Some(ending) = stories.climb_without_doomed(vista, counter) {
            return Some(ending);
        }
    }
    None
}
