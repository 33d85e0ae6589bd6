//! All that the rest of the project knows of an algorithm.

use super::{Text, Thinker};
use crate::knowledge::{Knowledge, Told};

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
    /// The round by which every agent is right.
    pub bound: fn(Facts) -> u64,
    pub bound_formula: &'static str,
}

/// What an algorithm outputs for each input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Amounts {
    Shares,
    Counts,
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
    /// Nothing is assumed, so every vista is evaluated.
    Other,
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
}
