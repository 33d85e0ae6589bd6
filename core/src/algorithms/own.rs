use super::description::Keeping;
use crate::agents::{
    Agent, Carriers, Habits, Maker, Messengers, Mind, Observers, Population, RunObserver, Setup, Simulation,
    VistaReaders,
};
use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::history::Vista;
use crate::model::{Answer, Function, Input, Knowledge, Scenario, Told};
use crate::outputs::Output;
use alloc::rc::Rc;
use num_traits::{Signed, Zero};

/// What an algorithm of your own has opted in to.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub is_self_stabilizing: bool,
    pub halts: bool,
    pub is_randomized: bool,
}

/// Says whether a round's outputs are right together, given the round and each agent's input.
/// The error is the reason why it cannot.
pub type Judge<'a> = Rc<dyn Fn(usize, &[Input], &[Option<&Answer>]) -> Result<bool, String> + 'a>;

/// Makes the agents of a run.
pub trait Start {
    fn start<'a>(&self, scenario: &Scenario, told: Knowledge, traits: Traits) -> Box<dyn Population + 'a>
    where
        Self: 'a;

    /// How its agents treat their vistas, if they must carry them.
    fn keeping(&self, _: &Scenario, _: Traits) -> Option<Keeping> {
        None
    }
}

struct WithMessages<M>(Rc<M>);

impl<M: Maker> Start for WithMessages<M> {
    fn start<'a>(&self, scenario: &Scenario, told: Knowledge, traits: Traits) -> Box<dyn Population + 'a>
    where
        Self: 'a,
    {
        let setup = Setup { scenario: scenario.clone(), told, halts: traits.halts };
        Box::new(Simulation::new(Messengers::new(self.0.clone(), told), setup))
    }
}

struct WithVistas<Rule>(Rule);

impl<Rule: FnMut(&Vista<'_>, &Knowledge) -> Output + Clone> Start for WithVistas<Rule> {
    fn start<'a>(&self, scenario: &Scenario, told: Knowledge, traits: Traits) -> Box<dyn Population + 'a>
    where
        Self: 'a,
    {
        let Some(keeping) = self.keeping(scenario, traits) else {
            return Box::new(VistaReaders::new(&scenario.tree(), told, self.0.clone()));
        };
        let Traits { halts, is_randomized, .. } = traits;
        let habits = Habits { halts, is_randomized, ..Habits::new(scenario, keeping, told) };
        Box::new(Carriers::new(scenario, habits, Mind::Own(Rc::new(self.0.clone()))))
    }

    fn keeping(&self, scenario: &Scenario, traits: Traits) -> Option<Keeping> {
        if traits.is_self_stabilizing {
            Some(Keeping::Recent)
        } else {
            (traits.halts || traits.is_randomized || !scenario.faults.is_empty())
                .then_some(Keeping::Everything)
        }
    }
}

/// An algorithm of your own, with the function that it should compute.
///
/// Its agents get their inputs and what [`Self::told`] names, and nothing else. `docs/guides/own-algorithm.md` is a guide.
#[derive(Clone)]
#[must_use]
pub struct OwnAlgorithm<'a> {
    pub(crate) name: String,
    pub(crate) function: Function,
    pub(crate) needs: Vec<Told>,
    pub(crate) bound: Option<Rc<dyn Fn(u64) -> u64 + 'a>>,
    pub(crate) tolerance: Rational,
    pub(crate) traits: Traits,
    pub(crate) judge: Option<Judge<'a>>,
    pub(crate) agents: Rc<dyn Start + 'a>,
    pub(crate) observers: Observers<'a>,
}

impl<'a> OwnAlgorithm<'a> {
    pub(crate) fn new(function: Function, agents: impl Start + 'a) -> Self {
        let (name, tolerance) = ("own".to_owned(), Rational::zero());
        Self {
            name,
            function,
            needs: Vec::new(),
            bound: None,
            tolerance,
            traits: Traits::default(),
            judge: None,
            agents: Rc::new(agents),
            observers: Observers::default(),
        }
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
        Self::new(function, WithMessages(Rc::new(start)))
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
        Self::new(function, WithVistas(rule))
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
        Self { bound: Some(Rc::new(bound)), ..self }
    }

    /// Promises to recover from any fault. The bound then counts from the last fault, and a search tries faults too.
    ///
    /// A rule of [`Self::of_vista`] then reads vistas that forget their oldest rounds, as those of
    /// [`Algorithm::FrequencySelfStabilizing`](crate::Algorithm::FrequencySelfStabilizing) do.
    pub fn self_stabilizing(mut self) -> Self {
        self.traits.is_self_stabilizing = true;
        self
    }

    /// An agent that has committed neither sends nor receives any more.
    pub fn halting(mut self) -> Self {
        self.traits.halts = true;
        self
    }

    /// Says that agents draw random numbers of their own. A rule of [`Self::of_vista`] is then asked for each agent,
    /// and not once for all that have the same vista.
    pub fn randomized(mut self) -> Self {
        self.traits.is_randomized = true;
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
    pub fn judged_by(self, judge: impl Fn(&[Input], &[Option<&Answer>]) -> bool + 'a) -> Self {
        self.judged_by_fallible(move |inputs, outputs| Ok(judge(inputs, outputs)))
    }

    /// The same for a judge that may fail, which ends the run.
    #[doc(hidden)]
    pub fn judged_by_fallible(
        self,
        judge: impl Fn(&[Input], &[Option<&Answer>]) -> Result<bool, String> + 'a,
    ) -> Self {
        let judge: Judge<'a> = Rc::new(move |_, inputs, outputs| judge(inputs, outputs));
        Self { function: Function::Custom, judge: Some(judge), ..self }
    }

    /// Gives every run of it this observer, even the runs that a search makes.
    pub fn observed_by(mut self, observer: &'a dyn RunObserver) -> Self {
        self.observers.0.push(observer);
        self
    }

    /// Accepts a number that is within this share of the truth, as an average that only converges needs. Where the
    /// truth is 0, the share is of the largest input. By default, answers must be exact.
    pub fn tolerance(self, share: Rational) -> Self {
        Self { tolerance: share.abs(), ..self }
    }
}
