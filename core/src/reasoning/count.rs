//! Listing 2: counting with ℓ leaders, and knowing when to stop. Comments give the listing's line numbers.

use super::approx_count::{Estimate, Failure, Text, approx_count};
use super::observer::Observer;
use super::steps::Step;
use crate::history::Vista;

/// The number of agents, or `None` for "Unknown". The network must be connected in every round.
///
/// Makes O(ℓ²) calls to `approx_count` if `leaders` is the true ℓ.
pub fn count(vista: &Vista<'_>, leaders: u32, text: Text, observer: &mut Observer) -> Option<u64> {
    let (n_star, t_star) = agreed_estimate(vista, leaders, text, observer)?;
    // Lines 18 to 20.
    let (height, safe_from) = (vista.height(), t_star as u64 + n_star);
    let safe = height as u64 >= safe_from;
    observer.note(|| Step::Wait { agents: n_star, deepest: t_star, safe_from, height, safe });
    safe.then_some(n_star)
}

/// The n* that enough intervals agree on, and their last level t*.
pub fn agreed_estimate(
    vista: &Vista<'_>,
    leaders: u32,
    text: Text,
    observer: &mut Observer,
) -> Option<(u64, usize)> {
    // Line 4.
    let (mut n_star, mut s, mut c) = (None, 0, 0);
    let mut t_star = 0;
    // Line 5. With more branches than leaders, the agents were told too few, and there is no answer.
    let b = vista.leader_branches();
    let needed = estimates_needed(leaders, b);
    observer.note(|| Step::Branches { branches: b, leaders, needed });
    // Line 6.
    while c < needed {
        // Lines 7 to 13.
        let interval = try_interval(vista, s, leaders, text, observer)?;
        t_star = interval.t_star;
        if let Some(n) = interval.estimate {
            // Lines 14 and 15.
            let earlier = *n_star.get_or_insert(n);
            if earlier != n {
                observer.note(|| Step::Disagree { earlier, now: n });
                return None;
            }
            // Line 16.
            c += 1;
            observer.note(|| Step::Estimate { agents: n, found: c, needed });
        }
        // Line 17.
        s = t_star + 1;
    }
    Some((n_star?, t_star))
}

/// Line 6 asks for ℓ − b + 1 estimates, since each leader branch that is out of sight may spoil one.
pub fn estimates_needed(leaders: u32, branches: usize) -> usize {
    if leaders == 0 { 0 } else { (leaders as usize).saturating_add(1).saturating_sub(branches) }
}

/// What one interval of levels gave.
pub struct Interval {
    /// Its last level.
    pub t_star: usize,
    pub estimate: Option<u64>,
}

/// Tries each x from ℓ down on the interval that starts at level `s`. `None` is "Unknown".
pub fn try_interval(
    vista: &Vista<'_>,
    s: usize,
    leaders: u32,
    text: Text,
    observer: &mut Observer,
) -> Option<Interval> {
    // Line 7. No t is less than s.
    let mut t_star = s;
    // Line 8.
    for x in (1..=leaders).rev() {
        // Lines 9 and 10.
        let Estimate { agents, level: t } = approx_count(vista, s, x, leaders, text, observer);
        t_star = t_star.max(t);
        match agents {
            _ if observer.has_had_enough() => return None,
            // Line 11.
            Err(Failure::MissingNodes) => return None,
            // Line 12.
            Err(Failure::StrandTooShort) => break,
            // Line 13.
            Err(Failure::WrongGuess) => {}
            Ok(n) => return Some(Interval { t_star, estimate: Some(n) }),
        }
    }
    Some(Interval { t_star, estimate: None })
}

/// Among n agents, the levels that tell the inputs' counts are complete from level 2n−2 on.
pub fn inputs_are_safe(vista: &Vista<'_>, agents: u64, observer: &mut Observer) -> bool {
    let (height, safe_from) = (vista.height(), 2 * agents - 2);
    let safe = height as u64 >= safe_from;
    observer.note(|| Step::AwaitInputs { agents, safe_from, height, safe });
    safe
}
