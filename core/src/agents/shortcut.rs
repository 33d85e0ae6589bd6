//! Where a theorem says when agents count, a run on the shared tree need not read every vista.

use crate::history::{Tree, Vista};
use crate::reasoning::Observer;
use crate::reasoning::flow::Counted;

/// How a run gets its outputs, from the most careful way to the quickest. Where the paper is right, all give the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evaluation {
    /// The listings run from their first line, on every vista in every round.
    EveryVista,
    /// Vistas share work in the levels that they have in common. That trusts no theorem.
    Shared,
    /// The run also takes the algorithm's shortcut.
    #[default]
    Proved,
    /// It does even if that has no proof. This only steers a search, and is never reported.
    Steering,
}

/// The tree contradicts the theorem, so the vistas are read after all.
pub struct Refuted;

/// How much of a level's vistas the run must work out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// No belief changes in this level.
    Nothing,
    /// So many levels are complete in every vista, and little else is read.
    CompleteLevels(usize),
    Everything,
}

/// Work is done in small pieces, so that a page can draw in between.
pub trait Shortcut {
    /// Does a little of the work that a level depends on. False once there is none left.
    fn prepare(&mut self, tree: &mut Tree, level: usize, observer: &mut Observer) -> Result<bool, Refuted>;

    /// For a level that has been prepared.
    fn reading(&self, tree: &Tree, level: usize) -> Reading;

    /// Does a little of the work that one vista depends on. False once there is none left.
    fn prepare_vista(&mut self, _tree: &Tree, _vista: &Vista<'_>, _observer: &mut Observer) -> bool {
        false
    }

    /// What an agent with this vista would become sure of.
    fn count(&mut self, tree: &Tree, vista: &Vista<'_>, observer: &mut Observer) -> Option<Counted>;
}
