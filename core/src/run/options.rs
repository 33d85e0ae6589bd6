//! Starts a run.

use super::plan::{Choices, Plan};
use super::recording::Recording;
use super::report::Report;
use super::runner::Run;
use crate::agents::Evaluation;
use crate::algorithms::{Description, OwnAlgorithm, Task};
use crate::common::{ErrorKind, limits, number, prelude::*};
use crate::model::Scenario;
use crate::model::network::{Connectivity, ConnectivityScan};

/// Starts a run. Every option has a default.
///
/// ```
/// # use history_trees_core::{Algorithm, RunOptions, Scenario};
/// let scenario = Scenario::example("worst-case,n=6")?;
/// let report = RunOptions::new().rounds(10).every_vista().start(&scenario, Algorithm::MultisetEarly)?.report()?;
/// assert_eq!(report.outputs[0].decided_at, Some(10));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct RunOptions {
    pub(crate) choices: Choices,
    connectivity: Option<Connectivity>,
    tolerance: Option<f64>,
}

impl RunOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs so many rounds, or as many as the network has. `None` is the default.
    pub fn rounds(self, rounds: impl Into<Option<usize>>) -> Self {
        Self { choices: Choices { rounds: rounds.into(), ..self.choices }, ..self }
    }

    /// Runs a built-in algorithm from its first line on every vista, trusting no theorem. It is slow.
    pub fn every_vista(self) -> Self {
        Self { choices: Choices { evaluation: Evaluation::EveryVista, ..self.choices }, ..self }
    }

    /// The relative error within which an algorithm that [approximates](crate::Algorithm::approximates) is right. `None` is
    /// the default, 10⁻⁶.
    pub fn tolerance(self, share: impl Into<Option<f64>>) -> Self {
        Self { tolerance: share.into(), ..self }
    }

    /// Takes the network's τ and d on trust. Otherwise [`Self::start`] finds them, which can take seconds.
    pub fn connectivity(self, connectivity: Connectivity) -> Self {
        Self { connectivity: Some(connectivity), ..self }
    }

    /// Starts the run, with no round computed yet.
    ///
    /// # Errors
    ///
    /// If the agents lack something that the algorithm needs, or the run is sure to pass a limit.
    pub fn start<'a>(
        self,
        scenario: &Scenario,
        algorithm: impl Into<Description<'a>>,
    ) -> Result<Run<'a>, Error> {
        self.start_described(scenario, algorithm.into())
    }

    /// Starts a run that repeats recorded outputs, through the last round recorded. It is judged as your own
    /// algorithm would be.
    ///
    /// # Errors
    ///
    /// If the recording has another number of agents than the network, or as for [`Self::start`].
    pub fn replay(self, scenario: &Scenario, recording: &Recording) -> Result<Run<'static>, Error> {
        let (recorded, agents) = (recording.timelines.len(), scenario.agent_count());
        if recorded != agents {
            return Err(Error::new(format!(
                "the recording has {recorded} agents, but the network has {agents}"
            )));
        }
        self.rounds(recording.rounds).start(scenario, recording.algorithm(scenario))
    }

    fn start_described<'a>(
        self,
        scenario: &Scenario,
        mut algorithm: Description<'a>,
    ) -> Result<Run<'a>, Error> {
        limits::ROUNDS.check_len(self.choices.rounds.unwrap_or(0))?;
        if let (Some(share), Task::Value(_, tolerance), true) =
            (self.tolerance, &mut algorithm.task, algorithm.promise.converges)
        {
            *tolerance =
                number::of_float(share.abs()).ok_or(Error::new("the tolerance must be a finite number"))?;
        }
        let connectivity = match self.connectivity {
            Some(connectivity) => connectivity,
            None => self.find_connectivity(scenario, &algorithm)?,
        };
        Ok(Run::of_plan(Plan::new(algorithm, scenario, connectivity, self.choices)?, connectivity))
    }

    /// Finding d can take long, so a run that is sure to be too large is refused first.
    fn find_connectivity(
        self,
        scenario: &Scenario,
        algorithm: &Description<'_>,
    ) -> Result<Connectivity, Error> {
        let mut scan = ConnectivityScan::new(scenario);
        match Plan::new(algorithm.clone(), scenario, scan.so_far(), self.choices) {
            Ok(plan) => scenario.tree().check_height(plan.earliest_end())?,
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
            // Its advice may depend on d.
            Err(_) => {}
        }
        scan.finish()
    }
}

impl OwnAlgorithm<'_> {
    /// Short for [`RunOptions::start`] and then [`Run::report`].
    ///
    /// # Errors
    ///
    /// If the function or something that the agents need does not exist, an agent fails, or a limit is passed.
    pub fn report(&self, scenario: &Scenario, rounds: Option<usize>) -> Result<Report, Error> {
        RunOptions::new().rounds(rounds).start(scenario, self)?.report()
    }
}
