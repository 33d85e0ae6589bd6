//! An algorithm fitted to one scenario.

use super::assumptions;
use super::ending::{Sooner, Until};
use super::warning::{Lack, Warning};
use crate::agents::{Evaluation, Setup};
use crate::algorithms::{Description, Facts, Task};
use crate::common::{ErrorKind, prelude::*};
use crate::model::network::Connectivity;
use crate::model::{Function, Scenario, Told};
use crate::outputs::{Goal, Truth};

pub struct Plan<'a> {
    pub algorithm: Description<'a>,
    pub setup: Setup,
    /// The right answer, as it is shown.
    pub truth: Truth,
    /// What the outputs are judged by.
    pub goal: Goal,
    /// The round by which every agent is promised to be right.
    pub bound: Option<u64>,
    pub until: Until,
    /// With any, nothing is promised.
    pub broken_assumptions: Vec<Warning>,
}

/// What the one who starts a run chooses.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices {
    pub rounds: Option<usize>,
    pub evaluation: Evaluation,
    /// Promises the usual bound although an assumption is broken, so that a search can show what goes wrong.
    pub holds_to_bound: bool,
}

impl<'a> Plan<'a> {
    pub fn new(
        algorithm: Description<'a>,
        scenario: &Scenario,
        connectivity: Connectivity,
        choices: Choices,
    ) -> Result<Self, Error> {
        let told = assumptions::given(scenario, connectivity, &algorithm)
            .map_err(|lack| refused(&algorithm, lack, scenario, connectivity))?;
        let (truth, goal) = goal(&algorithm.task, scenario)?;
        let check_size = |rounds: usize| {
            algorithm.carriers(scenario).map_or(Ok(()), |agents| agents.check_size(scenario, told, rounds))
        };
        // A bound may follow every round up to the last fault, so the limits come first.
        let last_fault = scenario.last_fault().unwrap_or(0);
        check_size(
            last_fault.min(choices.rounds.filter(|_| !algorithm.promise.recovers).unwrap_or(last_fault)),
        )?;

        let mut broken_assumptions = assumptions::broken(scenario, connectivity, &algorithm);
        if let Task::Election = algorithm.task {
            broken_assumptions
                .extend(assumptions::about_election(scenario, algorithm.agents.rounds_per_level(told))?);
        }
        let is_impossible = broken_assumptions.iter().any(Warning::makes_goal_impossible);
        let is_searched = choices.holds_to_bound && algorithm.is_proved();
        let true_tau = connectivity.tau.unwrap_or(1) as u64;
        let (n, tau) = (scenario.agent_count() as u64, told.get(Told::Tau).unwrap_or(true_tau));
        let diameter = connectivity.diameter.map(|diameter| diameter as u64);
        let facts =
            Facts { scenario, n, tau, diameter, told, assumptions_hold: broken_assumptions.is_empty() };
        let bound = match &algorithm.promise.bound {
            Some(bound) if facts.assumptions_hold || (is_searched && !is_impossible) => {
                Some(bound(facts)?.saturating_add(last_fault as u64))
            }
            _ => None,
        };

        // What the agents are told of τ sets their pace only if a proof says so.
        let pace = if algorithm.needs.outdegrees() {
            1
        } else if algorithm.is_proved() {
            tau
        } else {
            true_tau
        };
        let asked = if is_searched && is_impossible { Some(0) } else { choices.rounds };
        let until = Until::planned(&algorithm, facts, pace, bound, asked)?;
        check_size(until.round)?;
        let setup = Setup {
            scenario: scenario.clone(),
            told,
            halts: algorithm.halts,
            decides_from: algorithm
                .promise
                .decides_from
                .map(|first| first(facts).try_into().unwrap_or(usize::MAX)),
            evaluation: if facts.assumptions_hold {
                choices.evaluation
            } else {
                choices.evaluation.min(Evaluation::Shared)
            },
        };
        Ok(Self { algorithm, setup, truth, goal, bound, until, broken_assumptions })
    }

    /// Whether no number of rounds would reach the goal.
    pub fn is_impossible(&self) -> bool {
        self.broken_assumptions.iter().any(Warning::makes_goal_impossible)
    }

    /// Whether a wrong decision breaks a promise. Where nobody can be elected, nobody may claim to be.
    pub fn promises_right_decisions(&self) -> bool {
        self.bound.is_some() || self.broken_assumptions.iter().all(Warning::makes_goal_impossible)
    }

    /// The run cannot end before this round.
    pub fn earliest_end(&self) -> usize {
        match self.until.sooner {
            Sooner::IfSettled if self.setup.scenario.last_round().is_none() => {
                self.until.round.min(self.setup.decides_from.unwrap_or(0))
            }
            Sooner::IfAllRight => 0,
            _ => self.until.round,
        }
    }
}

fn goal(task: &Task<'_>, scenario: &Scenario) -> Result<(Truth, Goal), Error> {
    let truth = match task {
        Task::Election => return Ok((Truth::of_joint(Function::Election), Goal::Election)),
        Task::Judged(_) => return Ok((Truth::of_joint(Function::Custom), Goal::Judged(Vec::new()))),
        Task::Shares => Truth::of_tally(scenario.multiset().shares()),
        Task::Counts => Truth::of_tally(scenario.multiset()),
        Task::Value(function, tolerance) => {
            Truth::of_values(*function, &scenario.multiset(), tolerance.clone())
                .ok_or(Error::new("a custom function needs a judge").of_kind(ErrorKind::Unsuitable))?
        }
    };
    Ok((truth.clone(), Goal::Value(truth)))
}

/// The catalogue has others to suggest for one of its own.
fn refused(
    algorithm: &Description<'_>,
    lack: Lack,
    scenario: &Scenario,
    connectivity: Connectivity,
) -> Error {
    if let Some(built_in) = algorithm.built_in() {
        return built_in.refused_for(lack, scenario, connectivity).error(scenario);
    }
    let subject = if lack == Lack::Numbers { algorithm.task.function().name() } else { "algorithm" };
    let error =
        Error::new(format!("the {subject} {}", lack.describe(scenario))).of_kind(ErrorKind::Unsuitable);
    match lack {
        Lack::Recovery { .. } => {
            error.with_advice("a rule that declares itself self-stabilizing reads vistas of any age")
        }
        Lack::Clock => error.with_advice(
            "write agents that pass messages in place of a rule of the vista, or use frequency-sleeping",
        ),
        _ => error,
    }
}
