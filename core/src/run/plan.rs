//! What a run is to do, and what it promises.

use super::assumptions;
use super::warning::{Lack, Warning};
use crate::agents::{Program, check_size, least_height_after_faults};
use crate::algorithms::{Algorithm, Facts, Keeping, Method, OwnAlgorithm, averaging};
use crate::common::{ErrorKind, limits, number, prelude::*};
use crate::model::network::{Connectivity, connectivity};
use crate::model::{Function, Knowledge, Scenario, Told};
use crate::outputs::{Goal, Truth};

/// About half a second.
const STORIES_PATIENCE: u64 = 300_000_000;

pub struct Plan {
    pub name: String,
    /// What the agents run, if it is built in. Only then are its steps known, and its outputs the same in every run.
    pub program: Option<Program>,
    pub told: Knowledge,
    /// The right answer, as it is shown.
    pub truth: Truth,
    /// What the outputs are judged by.
    pub goal: Goal,
    /// How the agents treat their vistas, if they carry their own.
    pub keeping: Option<Keeping>,
    /// Whether the promises hold after faults too.
    pub recovers: bool,
    /// Whether an agent falls silent once it has decided.
    pub halts: bool,
    /// The function that a report names. A built-in algorithm's outputs give every function, so it has none.
    pub named_function: Option<Function>,
    /// The round by which every agent is promised to be right.
    pub bound: Option<u64>,
    /// Whether a wrong decision breaks a promise. It does not where the network breaks an assumption.
    pub promises_right_decisions: bool,
    /// Whether every agent should commit to its output, rather than only come to be right.
    pub promises_to_stop: bool,
    /// Who answers for a broken promise.
    pub author: Author,
    /// Where a run ends unless it settles sooner.
    pub horizon: usize,
    /// Whether the horizon is only a guess at how long the agents need, so that they may still be waiting there.
    pub may_end_too_soon: bool,
    /// Whether agents that are all right stay so although their outputs go on changing, so that the run may end there.
    pub ends_when_right: bool,
    /// Whether the agents average in floating point.
    pub averages: bool,
    /// The work after which the run ends with the rounds that it has. Other runs fail at the limit on work.
    pub patience: Option<u64>,
    /// Whether the run goes to a finite network's end even if it settles sooner.
    pub shows_whole_network: bool,
    /// With any, nothing is promised.
    pub broken_assumptions: Vec<Warning>,
}

#[derive(Clone, Copy)]
pub enum Author {
    /// With the algorithm that mends this one's known fault, if there is one.
    Paper {
        repaired_by: Option<Algorithm>,
    },
    User,
}

impl Plan {
    /// The run goes to a finite network's end, or else to the bound.
    pub fn of_built_in(
        scenario: &Scenario,
        connectivity: Connectivity,
        algorithm: Algorithm,
        tolerance: f64,
    ) -> Result<Self, Error> {
        let told = match assumptions::given_to(scenario, connectivity, algorithm) {
            Ok(told) => told,
            Err(lack) => return Err(algorithm.refused_for(lack, scenario, connectivity).error(scenario)),
        };
        let program = Program { algorithm, told };
        let mut broken_assumptions = assumptions::broken(scenario, connectivity, algorithm);
        if let Method::Averaging(method) = program.method() {
            let tolerance =
                number::of_float(tolerance).ok_or(Error::new("the tolerance must be a finite number"))?;
            let agents = averaging(method).named(algorithm.name()).tolerance(tolerance);
            return Ok(
                Self::of_own(scenario, connectivity, &agents)?.until_right(scenario, broken_assumptions)
            );
        }
        let tau = told.get(Told::Tau).or(Told::Tau.truth(scenario, connectivity));
        let (rounds_needed, impossible) = rounds_needed(program, scenario, tau.unwrap_or(1))?;
        broken_assumptions.extend(impossible);
        let bound = (tau.is_some() && broken_assumptions.is_empty()).then_some(rounds_needed);

        let pace = if algorithm.needs_outdegrees() { 1 } else { tau.unwrap_or(1) };
        let (truth, goal) = if algorithm.elects() {
            (Truth::of_joint(Function::Election), Goal::Election)
        } else {
            let counts = scenario.multiset();
            let truth = Truth::of_tally(if algorithm.counts() { counts } else { counts.shares() });
            (truth.clone(), Goal::Value(truth))
        };
        let carries = algorithm.forgets() || !scenario.faults.is_empty();
        Ok(Self {
            name: algorithm.name().to_owned(),
            program: Some(program),
            told,
            goal,
            truth,
            keeping: carries.then_some(algorithm.keeping()),
            recovers: algorithm.recovers(),
            halts: false,
            named_function: None,
            bound,
            promises_right_decisions: bound.is_some(),
            promises_to_stop: algorithm.terminates(),
            author: Author::Paper { repaired_by: algorithm.repaired_by() },
            horizon: horizon(scenario, bound.unwrap_or(long_enough(scenario, pace))),
            may_end_too_soon: false,
            ends_when_right: false,
            averages: false,
            // With no theorem to trust, the early rule tells every story of every vista.
            patience: (bound.is_none() && matches!(program.method(), Method::Stories))
                .then_some(STORIES_PATIENCE),
            shows_whole_network: scenario.last_round().is_some(),
            broken_assumptions,
        })
    }

    /// The run goes to a finite network's end, or else well past the bound.
    pub fn of_own(
        scenario: &Scenario,
        connectivity: Connectivity,
        algorithm: &OwnAlgorithm<'_>,
    ) -> Result<Self, Error> {
        let refused = |lack: Lack| unsuitable(format!("the algorithm {}", lack.describe(scenario)));
        let told = assumptions::given(scenario, connectivity, &algorithm.needs).map_err(refused)?;
        let keeping = algorithm.agents.keeping(scenario, algorithm.traits);
        if let Some(keeping) = keeping {
            let advice = "a rule that declares itself self-stabilizing reads vistas of any age";
            assumptions::check_faults(scenario, keeping).map_err(|lack| refused(lack).with_advice(advice))?;
        }
        let (truth, goal) = goal_of_own(scenario, algorithm)?;

        let mut broken_assumptions = Vec::new();
        let recovers = algorithm.traits.is_self_stabilizing;
        if let Some(fault) = scenario.faults.first()
            && !recovers
        {
            broken_assumptions.push(Warning::NoRecovery { round: fault.round, remedies: Vec::new() });
        }
        let promises_right_decisions = broken_assumptions.is_empty();
        if algorithm.function == Function::Election {
            broken_assumptions.extend(assumptions::about_election(scenario, 1)?.1);
        }

        let mut bound = None;
        if let Some(rounds) = &algorithm.bound
            && broken_assumptions.is_empty()
        {
            bound = Some(rounds(scenario.agent_count() as u64).saturating_add(last_fault(scenario)));
        }
        let usual = long_enough(scenario, connectivity.tau.unwrap_or(1) as u64);
        Ok(Self {
            name: algorithm.name.clone(),
            program: None,
            told,
            goal,
            truth,
            keeping,
            recovers,
            halts: algorithm.traits.halts,
            named_function: Some(algorithm.function),
            bound,
            promises_right_decisions,
            promises_to_stop: false,
            author: Author::User,
            horizon: horizon(scenario, usual.max(bound.unwrap_or(0).saturating_mul(2))),
            may_end_too_soon: true,
            ends_when_right: false,
            averages: false,
            patience: None,
            shows_whole_network: false,
            broken_assumptions,
        })
    }

    /// For averaging, whose every estimate lies between the last round's least and greatest. It goes on for as long as a
    /// report can hold its outputs.
    fn until_right(self, scenario: &Scenario, broken_assumptions: Vec<Warning>) -> Self {
        let most = limits::AVERAGES.most / scenario.agent_count() as u64;
        Self {
            horizon: if broken_assumptions.is_empty() { horizon(scenario, most) } else { self.horizon },
            ends_when_right: scenario.last_round().is_none() && broken_assumptions.is_empty(),
            averages: true,
            promises_right_decisions: false,
            broken_assumptions,
            ..self
        }
    }

    /// Whether no number of rounds would reach the goal.
    pub fn is_impossible(&self) -> bool {
        self.broken_assumptions.iter().any(|warning| {
            matches!(warning, Warning::NobodyIsAlone { .. } | Warning::AloneOnlyWithinBlocks { .. })
        })
    }

    /// Promises the usual bound although an assumption is broken, so that a search can show what goes wrong. The
    /// network must be endless, and connected in every round.
    pub fn hold_to_bound(&mut self, scenario: &Scenario) -> Result<(), Error> {
        if self.is_impossible() && self.program.is_some() {
            self.horizon = 0;
        } else if let (Some(program), None) = (self.program, self.bound) {
            let (bound, _) = rounds_needed(program, scenario, 1)?;
            (self.bound, self.horizon) = (Some(bound), bound as usize);
            (self.promises_right_decisions, self.patience) = (true, None);
        }
        Ok(())
    }

    /// The run cannot end before this round.
    pub fn earliest_end(&self, agents: usize) -> usize {
        let Some(program) = self.program else { return 0 };
        let rounds = match program.method() {
            Method::EquationsThenWait(spread) => spread(self.told),
            Method::Guesses(_) if self.bound.is_some() => {
                self.told.needed(Told::Tau) * (2 * agents as u64 - 2)
            }
            Method::Test => self.bound.unwrap_or(0),
            _ => 0,
        };
        rounds.min(self.horizon as u64) as usize
    }
}

/// The algorithm's bound, whether or not its assumptions hold, and a warning if no algorithm can reach its goal.
fn rounds_needed(program: Program, scenario: &Scenario, tau: u64) -> Result<(u64, Option<Warning>), Error> {
    let Program { algorithm, told } = program;
    let inputs_differ = scenario.inputs().any(|input| *input != scenario.agents[0].input);
    let n = scenario.agent_count() as u64;
    let mut facts = Facts { n, tau, told, inputs_differ, least_height: 0, last_split: 0, first_alone: 0 };
    let mut impossible = None;
    if algorithm.recovers() {
        // The limits come first, since this follows every round up to the last fault.
        check_size(scenario, Keeping::Recent, last_fault(scenario) as usize)?;
        facts.least_height = least_height_after_faults(scenario) as u64;
    } else if algorithm.keeping() == Keeping::UntilCut {
        facts.tau = connectivity::rounds_per_connected_round(&scenario.network).unwrap_or(1) as u64;
    } else if algorithm.elects() {
        let splits;
        (splits, impossible) = assumptions::about_election(scenario, program.rounds_per_level())?;
        (facts.last_split, facts.first_alone) = (splits.last as u64, splits.first_alone.unwrap_or(0) as u64);
    }
    Ok((last_fault(scenario) + (algorithm.description().bound)(facts), impossible))
}

fn goal_of_own(scenario: &Scenario, algorithm: &OwnAlgorithm<'_>) -> Result<(Truth, Goal), Error> {
    let function = algorithm.function;
    match function {
        Function::Custom if algorithm.judge.is_none() => {
            Err(unsuitable("a custom function needs a judge".to_owned()))
        }
        Function::Custom => Ok((Truth::of_joint(function), Goal::Judged(Vec::new()))),
        Function::Election => Ok((Truth::of_joint(function), Goal::Election)),
        _ => match Truth::of_values(function, &scenario.multiset(), algorithm.tolerance.clone()) {
            Some(truth) => Ok((truth.clone(), Goal::Value(truth))),
            None => Err(unsuitable(format!("the {function} needs a number as every agent's input"))),
        },
    }
}

fn unsuitable(cause: String) -> Error {
    Error::new(cause).of_kind(ErrorKind::Unsuitable)
}

fn last_fault(scenario: &Scenario) -> u64 {
    scenario.last_fault().unwrap_or(0) as u64
}

/// Long enough for most algorithms, where news takes `tau` rounds to pass a link.
fn long_enough(scenario: &Scenario, tau: u64) -> u64 {
    ((scenario.stored_rounds() as u64).max(last_fault(scenario)) + 4 * scenario.agent_count() as u64 * tau)
        .max(100)
}

fn horizon(scenario: &Scenario, if_endless: u64) -> usize {
    scenario.last_round().unwrap_or(if_endless.min(limits::ROUNDS.most) as usize)
}
