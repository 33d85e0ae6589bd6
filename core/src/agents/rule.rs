//! What turns a vista into a belief.

use super::thinker::Thinker;
use crate::common::prelude::*;
use crate::history::Vista;
use crate::model::Knowledge;
use crate::outputs::Output;
use alloc::rc::Rc;

/// A rule, with all that it remembers. Agents that have had the same vistas share one.
pub trait Rule {
    /// Updates the agent's belief, and gives the rule as it is afterwards. The error is why the agent cannot go on.
    fn think<'a>(self: Rc<Self>, agent: &mut Thinker<'_>) -> Result<Rc<dyn Rule + 'a>, String>
    where
        Self: 'a;

    /// Whether it may keep anything but the belief. If not, it learns nothing from a vista that it has read already.
    fn has_memory(&self) -> bool;
}

/// A function of the vista and the belief, which notes its steps.
pub struct Listing(pub fn(&mut Thinker<'_>));

impl Rule for Listing {
    fn think<'a>(self: Rc<Self>, agent: &mut Thinker<'_>) -> Result<Rc<dyn Rule + 'a>, String> {
        self.0(agent);
        Ok(self)
    }

    fn has_memory(&self) -> bool {
        false
    }
}

/// A closure that gives an output, and may remember anything.
#[derive(Clone)]
pub struct Closure<F>(pub F);

impl<F: FnMut(&Vista<'_>, &Knowledge) -> Output + Clone> Rule for Closure<F> {
    fn think<'a>(mut self: Rc<Self>, agent: &mut Thinker<'_>) -> Result<Rc<dyn Rule + 'a>, String>
    where
        Self: 'a,
    {
        agent.belief.take_in(Rc::make_mut(&mut self).0(agent.vista, &agent.told))?;
        Ok(self)
    }

    fn has_memory(&self) -> bool {
        true
    }
}
