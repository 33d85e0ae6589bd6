use crate::common::prelude::*;
use crate::model::Scenario;

/// Hears what a run is doing. Agents are anonymous, so only an observer can tell whose work is under way, for
/// instance to keep a log for each.
///
/// ```
/// use history_trees_core::{Algorithm, Description, RunObserver, RunOptions, Scenario};
/// use std::cell::RefCell;
///
/// #[derive(Default)]
/// struct Classes(RefCell<Vec<Vec<usize>>>);
///
/// impl RunObserver for Classes {
///     fn turn_starts(&self, _round: usize, agents: &[usize]) {
///         self.0.borrow_mut().push(agents.to_vec());
///     }
/// }
///
/// let (classes, scenario) = (Classes::default(), Scenario::example("path,n=3")?);
/// let observed = Description::from(Algorithm::MultisetEarly).observed_by(&classes);
/// RunOptions::new().rounds(0).start(&scenario, observed)?.finish()?;
/// // In round 0 only the leader can be told apart.
/// assert_eq!(classes.0.take(), [vec![0], vec![1, 2]]);
/// # Ok::<(), history_trees_core::Error>(())
/// ```
pub trait RunObserver {
    /// A run on this network starts. No agent has been made yet.
    fn run_starts(&self, _scenario: &Scenario) {}

    /// These agents are about to be asked for their output of a round. Agents with one vista are asked together, and
    /// those whose output is known already are not asked.
    fn turn_starts(&self, _round: usize, _agents: &[usize]) {}
}

/// All who observe one run.
#[derive(Clone, Default)]
pub struct Observers<'a>(pub Vec<&'a dyn RunObserver>);

impl Observers<'_> {
    pub fn turn_starts(&self, round: usize, agents: impl IntoIterator<Item = usize>) {
        if self.0.is_empty() {
            return;
        }
        let agents: Vec<usize> = agents.into_iter().collect();
        for observer in &self.0 {
            observer.turn_starts(round, &agents);
        }
    }
}
