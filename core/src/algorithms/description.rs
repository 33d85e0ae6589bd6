//! All that a run or a search knows of an algorithm.

use super::phase::Phase;
use crate::agents::{Agents, Observers, RunObserver, VistaAgents};
use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::model::{Answer, Function, Input, Knowledge, Scenario, Told};
use crate::reasoning::Text;
use alloc::borrow::Cow;
use alloc::rc::Rc;

/// An algorithm as runs and searches take it: what it needs, its goal, its promise and its agents.
///
/// They make one from an [`Algorithm`](crate::Algorithm) or an [`OwnAlgorithm`](crate::OwnAlgorithm) by themselves.
#[derive(Clone)]
pub struct Description<'a> {
    pub(crate) name: String,
    pub(crate) needs: Needs,
    pub(crate) task: Task<'a>,
    pub(crate) promise: Promise<'a>,
    pub(crate) agents: Agents<'a>,
    /// Whether an agent neither sends nor receives once it has decided.
    pub(crate) halts: bool,
    pub(crate) hints: Hints,
    pub(crate) observers: Observers<'a>,
}

#[derive(Clone, Default)]
pub struct Needs {
    pub told: Cow<'static, [Told]>,
    /// The networks that it is for. If those are not known, no network breaks an assumption.
    pub links: Option<LinkModel>,
    pub connected_rounds: ConnectedRounds,
    /// Whether N must be n itself.
    pub exact_size: bool,
    /// Whether its agents learn their degrees before they send, which the paper's model does not allow.
    pub degrees_in_advance: bool,
    /// Whether its agents count rounds, although they pass no vistas. See [`Description::needs_clock`].
    pub clock: bool,
    /// Whether there must be exactly one leader, of which the agents need not be told.
    pub one_leader: bool,
}

/// The networks that an algorithm is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkModel {
    /// Two-way links, with a finite τ.
    TwoWay,
    /// Any links that connect strongly in every round, between agents that know their outdegrees.
    OneWay,
    /// Any links with a finite τ. If some are one-way, the agents must know their outdegrees.
    Either,
}

/// Which rounds must be connected by themselves.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ConnectedRounds {
    #[default]
    None,
    /// They keep coming.
    Some,
    All,
}

/// What the agents are to output.
#[derive(Clone)]
pub enum Task<'a> {
    /// Each input's share, from which many functions follow.
    Shares,
    /// Each input's count, from which all do.
    Counts,
    /// The value of one function, within a relative error.
    Value(Function, Rational),
    /// Whether the agent itself is elected.
    Election,
    Judged(Judge<'a>),
}

/// Says whether a round's outputs are right together, given the round and each agent's input.
/// The error is the reason why it cannot.
pub type Judge<'a> = Rc<dyn Fn(usize, &[Input], &[Option<&Answer>]) -> Result<bool, String> + 'a>;

#[derive(Clone)]
pub struct Promise<'a> {
    /// The rounds after which every agent is right, counted from the last fault.
    pub bound: Option<Bound<'a>>,
    /// The same in symbols.
    pub formula: &'static str,
    /// If every agent commits to an answer, a round before which none does.
    pub decides_from: Option<fn(Facts<'_>) -> u64>,
    /// Whether the bound needs the true d.
    pub goes_by_diameter: bool,
    /// For an algorithm whose runs are very long: rounds that one is sure to take. The error is a limit.
    pub least_rounds: Option<LeastRounds>,
    /// Whether the promise holds after faults too.
    pub recovers: bool,
    /// Whether every estimate is a float between the last round's least and greatest. Agents that are all right then stay so.
    pub converges: bool,
}

pub type Bound<'a> = Rc<dyn Fn(Facts<'_>) -> Result<u64, Error> + 'a>;

pub type LeastRounds = fn(&Scenario) -> Result<u64, Error>;

/// What a bound is made from.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub scenario: &'a Scenario,
    pub n: u64,
    /// The τ that the agents are told, or else the true one.
    pub tau: u64,
    /// The true d, if it is known.
    pub diameter: Option<u64>,
    pub told: Knowledge,
    pub assumptions_hold: bool,
}

/// What changes no output.
#[derive(Clone, Copy)]
pub struct Hints {
    /// What it does, in a few plain words.
    pub title: &'static str,
    /// The lines that the stepper shows.
    pub outline: &'static [Phase],
    /// How many networks of 7 agents a search tries in a few seconds.
    pub usual_tries: usize,
    pub weakness: Weakness,
    /// The work after which a run with a broken assumption ends with the rounds that it has.
    pub patience: Option<u64>,
}

/// What a search steers by, to make an agent decide wrongly.
#[derive(Clone, Copy)]
pub enum Weakness {
    /// It only looks for slow runs.
    None,
    /// Only the outputs are known.
    Unknown,
    /// Wrong estimates of Listing 2.
    Estimates(Text),
    /// Flat levels that are not complete.
    FlatLevels { is_always_as_slow: bool },
}

impl<'a> Description<'a> {
    /// One that needs nothing and promises nothing.
    pub(crate) fn new(task: Task<'a>, agents: impl Into<Agents<'a>>) -> Self {
        Self {
            name: "own".to_owned(),
            needs: Needs::default(),
            task,
            promise: Promise::NONE,
            agents: agents.into(),
            halts: false,
            hints: Hints {
                weakness: Weakness::Unknown,
                usual_tries: 6_000,
                patience: None,
                ..Hints::titled("Your own")
            },
            observers: Observers::default(),
        }
    }

    /// Gives every run of it this observer, even the runs that a search makes.
    #[must_use]
    pub fn observed_by(mut self, observer: &'a dyn RunObserver) -> Self {
        self.observers.0.push(observer);
        self
    }

    /// Whether it has a bound, and the assumptions behind that are known.
    pub(crate) fn is_proved(&self) -> bool {
        self.needs.links.is_some() && self.promise.bound.is_some()
    }

    /// Whether its agents must know the round, so that none may sleep.
    pub(crate) fn needs_clock(&self) -> bool {
        self.needs.clock || self.agents.with_vistas().is_some_and(|agents| agents.policy().needs_clock())
    }

    /// Its agents, if they must carry their vistas in this scenario.
    pub(crate) fn carriers(&self, scenario: &Scenario) -> Option<&VistaAgents<'a>> {
        self.agents.with_vistas().filter(|agents| agents.must_carry(scenario, self.halts))
    }
}

impl Needs {
    pub fn new(links: LinkModel, told: &'static [Told]) -> Self {
        let connected_rounds =
            if links == LinkModel::OneWay { ConnectedRounds::All } else { ConnectedRounds::None };
        Self { told: told.into(), links: Some(links), connected_rounds, ..Self::default() }
    }

    /// Whether it refuses to run unless the agents know their outdegrees.
    pub fn outdegrees(&self) -> bool {
        self.links == Some(LinkModel::OneWay)
    }
}

impl Task<'_> {
    /// The function that the outputs are judged by.
    pub fn function(&self) -> Function {
        match self {
            Self::Shares | Self::Counts => Function::Inputs,
            Self::Value(function, _) => *function,
            Self::Election => Function::Election,
            Self::Judged(_) => Function::Custom,
        }
    }

    /// Whether a function's value follows from the outputs, given suitable inputs.
    pub fn gives(&self, function: Function) -> bool {
        match self {
            Self::Shares => !function.is_joint() && !function.needs_counts(),
            Self::Counts => !function.is_joint(),
            _ => self.function() == function,
        }
    }
}

impl Promise<'_> {
    pub const NONE: Self = Self {
        bound: None,
        formula: "no bound",
        decides_from: None,
        goes_by_diameter: false,
        least_rounds: None,
        recovers: false,
        converges: false,
    };

    /// Every agent is right from the bound on.
    pub fn right_by(formula: &'static str, bound: fn(Facts<'_>) -> Result<u64, Error>) -> Self {
        Self { bound: Some(Rc::new(bound)), formula, ..Self::NONE }
    }

    /// The agents also commit, and none does before the round that this gives.
    pub fn deciding_from(self, first: fn(Facts<'_>) -> u64) -> Self {
        Self { decides_from: Some(first), ..self }
    }
}

impl Hints {
    /// Those of an algorithm that solves equations.
    pub const fn titled(title: &'static str) -> Self {
        let outline = &[Phase::Merge, Phase::FindLevel, Phase::Equations, Phase::Answer];
        Self { title, outline, usual_tries: 40_000, weakness: Weakness::None, patience: Some(1_000_000_000) }
    }
}
