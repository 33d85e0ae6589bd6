//! The state of one agent that carries its vista.

use super::program::Program;
use crate::common::prelude::*;
use crate::history::{Id, Vista};
use crate::model::Knowledge;
use crate::outputs::{Belief, Output};
use crate::reasoning::{Cut, MemoryStep};
use alloc::rc::Rc;

/// A user's rule, with all that it remembers.
pub trait Rule<'a> {
    /// Its output, and the rule as it is afterwards.
    fn answer(&self, vista: &Vista<'_>, told: &Knowledge) -> (Output, Rc<dyn Rule<'a> + 'a>);
}

impl<'a, F: FnMut(&Vista<'_>, &Knowledge) -> Output + Clone + 'a> Rule<'a> for F {
    fn answer(&self, vista: &Vista<'_>, told: &Knowledge) -> (Output, Rc<dyn Rule<'a> + 'a>) {
        let mut rule = self.clone();
        (rule(vista, told), Rc::new(rule))
    }
}

/// What turns a vista into an output.
#[derive(Clone)]
pub enum Mind<'a> {
    BuiltIn(Program),
    Own(Rc<dyn Rule<'a> + 'a>),
}

/// All that a fault replaces.
#[derive(Clone)]
pub struct Carrier<'a> {
    pub vista: Id,
    /// See [`State::flag`](crate::algorithms::self_stabilizing::State::flag).
    pub flag: bool,
    /// The vista's dominant cut, for an agent with finite memory.
    pub cut: Option<Rc<Cut>>,
    /// What it has heard and sent since its vista last grew. An algorithm that works in blocks takes τ rounds to fill it.
    pub heard: Vec<(Id, u64)>,
    pub sent: u64,
    pub mind: Mind<'a>,
    pub belief: Belief,
    /// How it came by its vista in this round.
    pub steps: Vec<MemoryStep>,
}

impl<'a> Carrier<'a> {
    pub fn new(vista: Id, mind: Mind<'a>) -> Self {
        let (heard, steps) = (Vec::new(), Vec::new());
        Self { vista, flag: false, cut: None, heard, sent: 0, mind, belief: Belief::default(), steps }
    }

    /// Whether the two are sure to come to the same output, so that one can think for both.
    pub fn thinks_like(&self, other: &Self) -> bool {
        self.vista == other.vista
            && match (&self.mind, &other.mind) {
                (Mind::Own(rule), Mind::Own(other_rule)) => Rc::ptr_eq(rule, other_rule),
                _ => true,
            }
    }
}
