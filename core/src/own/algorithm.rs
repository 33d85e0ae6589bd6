use super::agents::{Agent, Agents};
use super::record::Record;
use super::vistas::VistaReaders;
use crate::functions::{Answer, Function};
use crate::history::Vista;
use crate::input::Input;
use crate::knowledge::{Knowledge, Told};
use crate::network::{Connectivity, Round};
use crate::run::{self, report::Report};
use crate::scenario::Scenario;
use crate::{limits, prelude::*, wording};

/// What an agent answers at the end of a round.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// Nothing new: its last estimate stands, if it has made one.
    Unknown,
    /// An answer that it may still change.
    Estimate(Answer),
    /// An answer that it commits to.
    Final(Answer),
    /// It cannot go on, for this reason. The run ends with an error that names the agent and the round.
    Failed(String),
}

/// All agents of one run.
pub(super) trait Population {
    fn outputs(&mut self) -> Vec<Output>;

    /// Runs one round, and returns the work done.
    fn exchange(&mut self, round: &Round) -> Result<u64, Error>;
}

type Start<'a> = dyn for<'s> Fn(&'s Scenario, Knowledge, &mut dyn FnMut(&mut dyn Population)) + 'a;

/// An algorithm of your own, with the function that it should compute.
///
/// Its agents get their inputs and what [`Self::told`] names, and nothing else. `docs/own-algorithm.md` is a guide.
#[must_use]
pub struct OwnAlgorithm<'a> {
    name: String,
    function: Function,
    needs: Vec<Told>,
    bound: Option<Box<dyn Fn(u64) -> u64 + 'a>>,
    /// Makes the agents of a scenario, and lends them to a run.
    start: Box<Start<'a>>,
}

impl<'a> OwnAlgorithm<'a> {
    fn new(function: Function, start: Box<Start<'a>>) -> Self {
        Self { name: "own".to_owned(), function, needs: Vec::new(), bound: None, start }
    }

    /// Agents that pass messages of your own. `start` makes one from its input and what it is told.
    ///
    /// ```
    /// use history_trees_core::{Agent, Function, Output, OwnAlgorithm, Scenario, Value};
    ///
    /// struct Largest(Value);
    ///
    /// impl Agent for Largest {
    ///     type Message = Value;
    ///
    ///     fn send(&self) -> Value {
    ///         self.0.clone()
    ///     }
    ///
    ///     fn receive(&mut self, messages: &[Value]) {
    ///         self.0 = messages.iter().fold(&self.0, Ord::max).clone();
    ///     }
    ///
    ///     fn output(&self) -> Output {
    ///         Output::Estimate(self.0.clone().into())
    ///     }
    /// }
    ///
    /// //  0 ─ 1 ─ 2 ─ 3      the 3 takes three rounds to reach the other end
    /// let flooding = OwnAlgorithm::of_agents(Function::Maximum, |input, _| Largest(input.value.clone()));
    /// let report = flooding.report(&Scenario::example("path,n=4,inputs=4")?, None)?;
    /// assert_eq!(report.outputs[0].correct_from, Some(3));
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn of_agents<A: Agent>(function: Function, start: impl Fn(&Input, &Knowledge) -> A + 'a) -> Self {
        Self::new(
            function,
            Box::new(move |scenario, told, run| {
                run(&mut Agents {
                    scenario,
                    agents: scenario.inputs().map(|input| start(input, &told)).collect(),
                });
            }),
        )
    }

    /// Agents that exchange their vistas, as in the paper, and answer by `rule` after each round.
    ///
    /// A rule may remember things from round to round, since each class of agents has a clone of its own.
    ///
    /// ```
    /// use history_trees_core::{Function, Output, OwnAlgorithm, Scenario, listings};
    ///
    /// let counting = OwnAlgorithm::of_vista(Function::Count, |vista, _| match listings::count(vista, 1) {
    ///     Some(n) => Output::Final(n.into()),
    ///     None => Output::Unknown,
    /// });
    /// let report = counting.report(&Scenario::example("worst-case,n=6")?, None)?;
    /// assert_eq!(report.outputs[0].decided_at, Some(15));
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn of_vista(
        function: Function,
        rule: impl FnMut(&Vista<'_>, &Knowledge) -> Output + Clone + 'a,
    ) -> Self {
        Self::new(
            function,
            Box::new(move |scenario, told, run| run(&mut VistaReaders::new(scenario.tree(), told, &rule))),
        )
    }

    /// Its name in reports.
    pub fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    /// The agents need this value. They get what the scenario tells them, or else the truth.
    pub fn told(mut self, what: Told) -> Self {
        self.needs.push(what);
        self
    }

    /// Promises that every one of n agents is right from round `bound(n)` on. A report says if one is not.
    pub fn bound(self, bound: impl Fn(u64) -> u64 + 'a) -> Self {
        Self { bound: Some(Box::new(bound)), ..self }
    }

    /// Runs it on every agent.
    ///
    /// Without a number of `rounds`, the run ends when every agent has decided or the network ends. Otherwise it
    /// ends in round max(100, stored rounds + 4τn), or at twice the bound if that is later.
    ///
    /// # Errors
    ///
    /// If the function or something that the agents need does not exist, an agent fails, or a limit is passed.
    pub fn report(&self, scenario: &Scenario, rounds: Option<usize>) -> Result<Report, Error> {
        let connectivity = Connectivity::of(&scenario.network)?;
        self.record(scenario, connectivity, rounds)?.report(&self.name, scenario, connectivity)
    }

    pub(crate) fn function(&self) -> Function {
        self.function
    }

    pub(crate) fn needs(&self) -> &[Told] {
        &self.needs
    }

    #[doc(hidden)]
    pub fn record(
        &self,
        scenario: &Scenario,
        connectivity: Connectivity,
        rounds: Option<usize>,
    ) -> Result<Record, Error> {
        let mut told = Knowledge::default();
        for &what in &self.needs {
            let refusal = |lack: run::Lack| Error::new(format!("the algorithm {}", lack.describe(scenario)));
            told.set(what, Some(run::told(scenario, connectivity, what).map_err(refusal)?));
        }
        let (network, bound) =
            (&scenario.network, self.bound.as_ref().map(|bound| bound(scenario.agents.len() as u64)));
        let endless = run::horizon_without_bound(network, connectivity.tau.unwrap_or(1) as u64);
        let endless = endless.max(bound.unwrap_or(0).saturating_mul(2)).min(limits::ROUNDS.most) as usize;
        limits::ROUNDS.check_len(rounds.unwrap_or(0))?;
        let last = rounds.into_iter().chain(network.last_round()).min().unwrap_or(endless);
        scenario.tree().check_height(last)?;

        let mut record = Record::new(scenario, self.function, bound)?;
        let mut result = Ok(());
        (self.start)(scenario, told, &mut |agents| {
            result = run_to(last, rounds.is_none(), scenario, agents, &mut record)
        });
        result.map(|()| record)
    }
}

fn run_to(
    last: usize,
    ends_once_decided: bool,
    scenario: &Scenario,
    agents: &mut dyn Population,
    record: &mut Record,
) -> Result<(), Error> {
    let mut work = 0;
    for round in 0..=last {
        if let Some(links) = scenario.network.round(round) {
            work += agents.exchange(links).map_err(|error| error.within(format_args!("round {round}")))?;
            limits::WORK.check(work)?;
        }
        for (agent, output) in agents.outputs().into_iter().enumerate() {
            let place = || format!("agent {}, round {round}", wording::printable(&scenario.name(agent)));
            record.add(round, agent, output).map_err(|error| error.within(place()))?;
        }
        if ends_once_decided && record.all_have_decided() {
            break;
        }
    }
    Ok(())
}
