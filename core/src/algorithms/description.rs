//! All that the rest of the project knows of an algorithm.

use crate::agents::Thinker;
use crate::model::{Knowledge, Told};
use crate::reasoning::Text;

#[derive(Clone, Copy)]
pub struct Description {
    pub name: &'static str,
    /// The same in a few plain words.
    pub title: &'static str,
    pub amounts: Amounts,
    /// Whether agents commit to an answer, rather than only becoming right.
    pub terminates: bool,
    pub links: LinkModel,
    /// What the agents must be told.
    pub needs: &'static [Told],
    /// Whether it reads a tree with one level for every τ rounds.
    pub works_in_blocks: bool,
    /// What an agent does with its vista at the end of each round.
    pub think: fn(&mut Thinker<'_>),
    pub method: Method,
    /// The rounds after which every agent is right, counted from the last fault.
    pub bound: fn(Facts) -> u64,
    pub bound_formula: &'static str,
}

/// What an algorithm outputs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Amounts {
    Shares,
    Counts,
    /// Whether the agent itself is elected.
    Claims,
    /// One float, which nears the mean.
    Mean,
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

/// How an algorithm works. This picks a run's savings, what a search steers by, and the stepper's outline.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Listing 1.
    Equations,
    /// The equations for one-way links.
    Balance,
    /// Listing 1, and then a wait of as many rounds as news can take.
    EquationsThenWait(fn(Knowledge) -> u64),
    /// Listings 2 and 3.
    Guesses(Text),
    /// The optimal test.
    Test,
    /// The early rule, or else the optimal test.
    Stories,
    /// The lightest node of a solved level.
    Election,
    /// Each agent carries a vista of its own, which is no part of the network's history tree.
    Carrying(Keeping),
    /// Agents pass numbers rather than vistas.
    Averaging(Averaging),
    /// Nothing is assumed, so every vista is evaluated.
    Other,
}

#[derive(Clone, Copy, Debug)]
pub enum Averaging {
    Metropolis,
    PushSum,
}

/// How much of its past an agent keeps in a vista that it carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeping {
    /// Every round, as in the first paper.
    Everything,
    /// Only the latest rounds, so that any lie is forgotten in the end.
    Recent,
    /// The rounds in which it heard something new.
    UntilCut,
}

/// What a bound is made from.
#[derive(Clone, Copy)]
pub struct Facts {
    pub n: u64,
    /// The τ that the agents are told, or else the true one.
    pub tau: u64,
    pub told: Knowledge,
    /// Whether the agents hold more than one input.
    pub inputs_differ: bool,
    /// The h of a self-stabilizing algorithm: the least height of a vista just after the last fault.
    pub least_height: u64,
    /// The b of an election: the last level in which a class splits.
    pub last_split: u64,
    /// Its s: the first level with a class of one.
    pub first_alone: u64,
}
