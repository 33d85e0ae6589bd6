//! The two stopping rules that section 5.1 shows to be wrong. They use nothing but the supported API.

use super::own::OwnAlgorithm;
use crate::common::number::Rational;
use crate::model::{Function, Tally, Told};
use crate::outputs::Output;
use crate::reasoning::listings;

/// A way to stop the stabilizing count that seems reasonable, and is wrong (section 5.1).
///
/// ```
/// # use history_trees_core::{NaiveRule, RunOptions, Scenario};
/// let report = RunOptions::new().start(&Scenario::example("hidden-agents")?, NaiveRule::FirstCount.algorithm())?.report()?;
/// assert_eq!(report.missed.as_deref(), Some("wrong"));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NaiveRule {
    /// Stop as soon as the equations give a count.
    FirstCount,
    /// Stop once a count of n′ has stood for n′ further rounds.
    WaitThatLong,
}

impl NaiveRule {
    /// The rule as an algorithm that counts, told ℓ.
    pub fn algorithm(self) -> OwnAlgorithm<'static> {
        let mut decide = naive_decider(self);
        let counting = OwnAlgorithm::of_vista(Function::Count, move |vista, told| {
            let leaders = told.get(Told::Leaders).unwrap_or(1);
            decide(listings::equations(vista).and_then(|system| system.ratios(vista).with_leaders(leaders)))
        });
        counting.told(Told::Leaders).named(match self {
            Self::FirstCount => "naive-first-count",
            Self::WaitThatLong => "naive-wait-that-long",
        })
    }
}

/// The rule itself: a function to call in every round with the counts that the equations give.
pub fn naive_decider(rule: NaiveRule) -> impl FnMut(Option<Tally>) -> Output + Clone {
    let (mut last, mut rounds_unchanged) = (None, 0u64);
    move |counts| {
        rounds_unchanged = if counts == last { rounds_unchanged + 1 } else { 0 };
        last = counts;
        let Some(count) = last.as_ref().map(Tally::total) else { return Output::Unknown };
        if rule == NaiveRule::FirstCount || Rational::from_integer(rounds_unchanged.into()) >= count {
            Output::Final(count.into())
        } else {
            Output::Estimate(count.into())
        }
    }
}
