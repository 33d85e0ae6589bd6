//! A description that a program puts together.

use super::description::{Description, Task};
use super::self_stabilizing::KeepRecent;
use crate::agents::{Agent, Agents, Closure, RunObserver, VistaAgents};
use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::history::Vista;
use crate::model::{Answer, Function, Input, Knowledge, Told};
use crate::outputs::Output;
use alloc::rc::Rc;
use num_traits::{Signed, Zero};

/// An algorithm of your own, with the function that it should compute.
///
/// Its agents get their inputs and what [`Self::told`] names, and nothing else. `docs/guides/own-algorithm.md` is a guide.
#[derive(Clone)]
#[must_use]
pub struct OwnAlgorithm<'a>(pub(crate) Description<'a>);

impl<'a> From<OwnAlgorithm<'a>> for Description<'a> {
    fn from(algorithm: OwnAlgorithm<'a>) -> Self {
        algorithm.0
    }
}

impl<'a> From<&OwnAlgorithm<'a>> for Description<'a> {
    fn from(algorithm: &OwnAlgorithm<'a>) -> Self {
        algorithm.0.clone()
    }
}

/// What a judge of your own returns: a `bool`, or a `Result` whose error ends the run with that reason.
pub trait Judgement {
    /// Whether the outputs are right, or why the judge cannot say.
    fn into_result(self) -> Result<bool, String>;
}

impl Judgement for bool {
    fn into_result(self) -> Result<bool, String> {
        Ok(self)
    }
}

impl Judgement for Result<bool, String> {
    fn into_result(self) -> Self {
        self
    }
}

impl<'a> OwnAlgorithm<'a> {
    pub(crate) fn new(function: Function, agents: impl Into<Agents<'a>>) -> Self {
        let task = if function == Function::Election {
            Task::Election
        } else {
            Task::Value(function, Rational::zero())
        };
        Self(Description::new(task, agents))
    }

    /// Agents that pass messages of your own. `start` makes one from its input and what it is told.
    ///
    /// ```
    /// use history_trees_core::{Agent, Function, Output, OwnAlgorithm, RunOptions, Scenario, Value};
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
    /// let report = RunOptions::new().start(&Scenario::example("path,n=4,inputs=4")?, flooding)?.report()?;
    /// assert_eq!(report.outputs[0].correct_from, Some(3));
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn of_agents<A: Agent>(function: Function, start: impl Fn(&Input, &Knowledge) -> A + 'a) -> Self {
        Self::new(function, Agents::passing_messages(start))
    }

    /// Agents that exchange their vistas, as in the paper, and answer by `rule` after each round.
    ///
    /// A rule may remember things from round to round, since each class of agents has a clone of its own.
    ///
    /// ```
    /// use history_trees_core::{Function, Output, OwnAlgorithm, RunOptions, Scenario, listings};
    ///
    /// let counting = OwnAlgorithm::of_vista(Function::Count, |vista, _| match listings::count(vista, 1) {
    ///     Some(n) => Output::Final(n.into()),
    ///     None => Output::Unknown,
    /// });
    /// let report = RunOptions::new().start(&Scenario::example("worst-case,n=6")?, counting)?.report()?;
    /// assert_eq!(report.outputs[0].decided_at, Some(15));
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn of_vista(
        function: Function,
        rule: impl FnMut(&Vista<'_>, &Knowledge) -> Output + Clone + 'a,
    ) -> Self {
        Self::new(function, VistaAgents::new(Some(Rc::new(Closure(rule)))))
    }

    /// Its name in reports.
    pub fn named(self, name: &str) -> Self {
        Self(Description { name: name.to_owned(), ..self.0 })
    }

    /// The agents need this value. They get what the scenario tells them, or else the truth.
    pub fn told(mut self, what: Told) -> Self {
        self.0.needs.told.to_mut().push(what);
        self
    }

    /// Promises that every one of n agents is right from round `bound(n)` on. A report says if one is not.
    pub fn bound(self, bound: impl Fn(u64) -> u64 + 'a) -> Self {
        self.bound_with_tau(move |n, _| bound(n))
    }

    /// The same from round `bound(n, τ)` on. That is the τ that the agents are told, or else the true one.
    pub fn bound_with_tau(mut self, bound: impl Fn(u64, u64) -> u64 + 'a) -> Self {
        self.0.promise.bound = Some(Rc::new(move |facts| Ok(bound(facts.n, facts.tau))));
        self
    }

    /// Promises to recover from any fault. The bound then counts from the last fault, and a search tries faults too.
    ///
    /// A rule of [`Self::of_vista`] then reads vistas that forget their oldest rounds, as those of
    /// [`Algorithm::FrequencySelfStabilizing`](crate::Algorithm::FrequencySelfStabilizing) do.
    pub fn self_stabilizing(mut self) -> Self {
        self.0.promise.recovers = true;
        if let Agents::Vistas(agents) = &mut self.0.agents {
            agents.forgetting = Some(&KeepRecent);
        }
        self
    }

    /// An agent that has committed neither sends nor receives any more.
    pub fn halting(mut self) -> Self {
        self.0.halts = true;
        self
    }

    /// Says that agents draw random numbers of their own. A rule of [`Self::of_vista`] is then asked for each agent,
    /// and not once for all that have the same vista.
    pub fn randomized(mut self) -> Self {
        if let Agents::Vistas(agents) = &mut self.0.agents {
            agents.is_randomized = true;
        }
        self
    }

    /// Lets `judge` say whether a round's outputs are right together, in place of the function. It gets each agent's
    /// input, and its output if it has one.
    ///
    /// ```
    /// use history_trees_core::{Function, Output, OwnAlgorithm, Scenario};
    ///
    /// // Consensus: all agents say the same. Each says the largest input that it has heard of.
    /// let largest = OwnAlgorithm::of_vista(Function::Custom, |vista, _| {
    ///     Output::Estimate(vista.nodes(0).map(|node| vista.input(node).value.clone()).max().unwrap().into())
    /// });
    /// let consensus = largest.judged_by(|_, outputs| outputs.iter().all(|output| *output == outputs[0]));
    /// let report = consensus.report(&Scenario::example("path,n=4,inputs=4")?, None)?;
    /// assert_eq!(report.outputs[3].correct_from, Some(3));
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn judged_by<J: Judgement>(self, judge: impl Fn(&[Input], &[Option<&Answer>]) -> J + 'a) -> Self {
        let task = Task::Judged(Rc::new(move |_, inputs, outputs| judge(inputs, outputs).into_result()));
        Self(Description { task, ..self.0 })
    }

    /// See [`Description::observed_by`].
    pub fn observed_by(self, observer: &'a dyn RunObserver) -> Self {
        Self(self.0.observed_by(observer))
    }

    /// Accepts a number that is within this share of the truth, as an average that only converges needs. Where the
    /// truth is 0, the share is of the largest input. By default, answers must be exact.
    pub fn tolerance(mut self, share: Rational) -> Self {
        if let Task::Value(_, tolerance) = &mut self.0.task {
            *tolerance = share.abs();
        }
        self
    }
}
