//! Starts a run.

use super::any_algorithm::AnyAlgorithm;
use super::plan::Plan;
use super::recording::Recording;
use super::runner::Run;
use crate::agents::{
    BuiltInAgents, Carriers, Evaluation, Habits, Mind, Observers, Population, Program, RunObserver,
    check_size,
};
use crate::algorithms::{Algorithm, Method, averaging};
use crate::common::{limits, prelude::*};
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
    rounds: Option<usize>,
    connectivity: Option<Connectivity>,
    tolerance: Option<f64>,
    pub(crate) evaluation: Evaluation,
    /// See [`Plan::hold_to_bound`].
    pub(crate) holds_to_bound: bool,
}

impl RunOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs so many rounds, or as many as the network has. `None` is the default.
    pub fn rounds(self, rounds: impl Into<Option<usize>>) -> Self {
        Self { rounds: rounds.into(), ..self }
    }

    /// Runs a built-in algorithm from its first line on every vista, trusting no theorem. It is slow.
    pub fn every_vista(self) -> Self {
        Self { evaluation: Evaluation::EveryVista, ..self }
    }

    /// The relative error within which an algorithm that [approximates](crate::Algorithm::approximates) is right. `None` is
    /// the default, 10⁻⁶.
    pub fn tolerance(self, share: impl Into<Option<f64>>) -> Self {
        Self { tolerance: share.into(), ..self }
    }

    fn plan(
        self,
        scenario: &Scenario,
        connectivity: Connectivity,
        algorithm: Algorithm,
    ) -> Result<Plan, Error> {
        Plan::of_built_in(scenario, connectivity, algorithm, self.tolerance.unwrap_or(1e-6))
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
        algorithm: impl Into<AnyAlgorithm<'a>>,
    ) -> Result<Run<'a>, Error> {
        self.find_and_start(scenario, &algorithm.into(), None)
    }

    /// The same, for a run that tells an observer what it is doing.
    ///
    /// # Errors
    ///
    /// As for [`Self::start`].
    pub fn start_observed<'a>(
        self,
        scenario: &Scenario,
        algorithm: impl Into<AnyAlgorithm<'a>>,
        observer: &'a dyn RunObserver,
    ) -> Result<Run<'a>, Error> {
        self.find_and_start(scenario, &algorithm.into(), Some(observer))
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

    fn find_and_start<'a>(
        self,
        scenario: &Scenario,
        algorithm: &AnyAlgorithm<'a>,
        observer: Option<&'a dyn RunObserver>,
    ) -> Result<Run<'a>, Error> {
        let connectivity = match self.connectivity {
            Some(connectivity) => connectivity,
            None => self.find_connectivity(scenario, algorithm)?,
        };
        self.start_with(scenario, connectivity, algorithm, observer)
    }

    /// Finding d can take long, so a run that is sure to be too large is refused first.
    fn find_connectivity(
        self,
        scenario: &Scenario,
        algorithm: &AnyAlgorithm<'_>,
    ) -> Result<Connectivity, Error> {
        limits::ROUNDS.check_len(self.rounds.unwrap_or(0))?;
        let (tree, mut scan) = (scenario.tree(), ConnectivityScan::new(scenario));
        if let Some(last) = self.rounds.into_iter().chain(scenario.last_round()).min() {
            tree.check_height(last)?;
        } else if let &AnyAlgorithm::BuiltIn(algorithm) = algorithm
            && let Ok(plan) = self.plan(scenario, scan.so_far(), algorithm)
        {
            tree.check_height(plan.earliest_end(scenario.agent_count()))?;
        }
        scan.finish()
    }

    pub(crate) fn start_with<'a>(
        self,
        scenario: &Scenario,
        connectivity: Connectivity,
        algorithm: &AnyAlgorithm<'a>,
        observer: Option<&'a dyn RunObserver>,
    ) -> Result<Run<'a>, Error> {
        limits::ROUNDS.check_len(self.rounds.unwrap_or(0))?;
        let (mut plan, mut observers) = match algorithm {
            &AnyAlgorithm::BuiltIn(algorithm) => {
                (self.plan(scenario, connectivity, algorithm)?, Observers::default())
            }
            AnyAlgorithm::Own(algorithm) => {
                (Plan::of_own(scenario, connectivity, algorithm)?, algorithm.observers.clone())
            }
        };
        observers.0.extend(observer);
        for observer in &observers.0 {
            observer.run_starts(scenario);
        }

        if self.holds_to_bound {
            plan.hold_to_bound(scenario)?;
        }
        if let Some(keeping) = plan.keeping {
            check_size(scenario, keeping, self.rounds.unwrap_or(plan.horizon))?;
        }

        let mut tree = scenario.tree();
        let agents: Box<dyn Population + 'a> = match algorithm {
            &AnyAlgorithm::BuiltIn(algorithm) => {
                let program = Program { algorithm, told: plan.told };
                let rounds_per_level = program.rounds_per_level();
                if let Method::Averaging(method) = program.method() {
                    averaging(method).agents.start(scenario, plan.told, Default::default())
                } else if let Some(keeping) = plan.keeping {
                    let habits = Habits { rounds_per_level, ..Habits::new(scenario, keeping, plan.told) };
                    Box::new(Carriers::new(scenario, habits, Mind::BuiltIn(program)))
                } else {
                    tree = tree.in_blocks(rounds_per_level);
                    let assumptions_hold = plan.broken_assumptions.is_empty();
                    Box::new(BuiltInAgents::new(program, self.evaluation, assumptions_hold, &tree))
                }
            }
            AnyAlgorithm::Own(algorithm) => algorithm.agents.start(scenario, plan.told, algorithm.traits),
        };
        let mut run =
            Run::of_parts(scenario.clone(), connectivity, plan, self.rounds, tree, agents, observers);
        if let AnyAlgorithm::Own(algorithm) = algorithm {
            run.judge.clone_from(&algorithm.judge);
        }
        Ok(run)
    }
}

impl<'a> Run<'a> {
    /// Short for `RunOptions::new().start(scenario, algorithm)`.
    ///
    /// # Errors
    ///
    /// As for [`RunOptions::start`].
    pub fn new(scenario: &Scenario, algorithm: impl Into<AnyAlgorithm<'a>>) -> Result<Self, Error> {
        RunOptions::new().start(scenario, algorithm)
    }
}
