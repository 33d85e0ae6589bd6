//! Whole solutions of linear conditions, by narrowing each unknown's range and then splitting it.

use crate::common::prelude::*;

/// The sum of factor × unknown is `total`, or at least that.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub terms: Vec<(usize, i64)>,
    pub total: i64,
    pub is_exact: bool,
}

/// The least and the greatest value that each unknown may have.
#[derive(Clone, Debug, Default)]
pub struct Ranges(pub Vec<[i64; 2]>);

impl Ranges {
    /// Drops the values that some condition rules out. False if an unknown has none left.
    pub fn narrow(&mut self, conditions: &[Condition], work: &mut u64) -> bool {
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for condition in conditions {
                *work += 2 * condition.terms.len() as u64;
                let signs: &[i64] = if condition.is_exact { &[1, -1] } else { &[1] };
                for &sign in signs {
                    let Some(narrowed) = self.require_at_least(condition, sign) else { return false };
                    changed |= narrowed;
                }
            }
        }
        self.0.iter().all(|[low, high]| low <= high)
    }

    /// Requires sign × sum ≥ sign × total. Says whether a range changed, or `None` if it cannot hold.
    fn require_at_least(&mut self, condition: &Condition, sign: i64) -> Option<bool> {
        let terms = || condition.terms.iter().map(|&(unknown, factor)| (unknown, sign * factor));
        let greatest: i64 =
            terms().map(|(unknown, factor)| factor * self.0[unknown][usize::from(factor > 0)]).sum();
        let slack = Some(greatest - sign * condition.total).filter(|&slack| slack >= 0)?;
        let mut changed = false;
        for (unknown, factor) in terms() {
            let [low, high] = &mut self.0[unknown];
            if (*high - *low) * factor.abs() > slack {
                let leeway = slack / factor.abs();
                (*low, *high) = if factor > 0 { (*high - leeway, *high) } else { (*low, *low + leeway) };
                changed = true;
            }
        }
        Some(changed)
    }

    /// Splits the first open range around the value that `wish` gives. The part with that value comes last. There
    /// are no parts once every unknown is fixed.
    pub fn split(&self, wish: impl Fn(usize) -> i64) -> Vec<Self> {
        let Some(unknown) = self.0.iter().position(|[low, high]| low < high) else { return Vec::new() };
        let [low, high] = self.0[unknown];
        let value = wish(unknown).clamp(low, high);
        let with_range = |range: [i64; 2]| {
            let mut part = self.clone();
            part.0[unknown] = range;
            part
        };
        let parts = [[low, value - 1], [value + 1, high], [value, value]];
        parts.into_iter().filter(|[low, high]| low <= high).map(with_range).collect()
    }
}
