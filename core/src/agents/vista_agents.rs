//! Agents that exchange their vistas, as an algorithm describes them.

use super::policy::{KeepEverything, VistaPolicy};
use super::recorded::Recorded;
use super::rule::{Listing, Rule};
use super::shortcut::{Evaluation, Shortcut};
use super::thinker::Thinker;
use crate::common::{limits, prelude::*};
use crate::history::{Tree, Vista};
use crate::model::{Knowledge, Scenario, Told};
use crate::outputs::Belief;
use crate::reasoning::Observer;
use alloc::rc::Rc;

#[derive(Clone)]
pub struct VistaAgents<'a> {
    /// Without one, the policy answers, or a recording does.
    pub rule: Option<Rc<dyn Rule + 'a>>,
    /// How they forget or skip rounds, if they do.
    pub forgetting: Option<&'static dyn VistaPolicy>,
    /// Whether a vista grows by one level in every τ rounds.
    pub works_in_blocks: bool,
    /// Whether agents with equal vistas may answer differently.
    pub is_randomized: bool,
    /// Makes the shortcut of a run that trusts the proofs, given the ℓ that the agents are told.
    pub shortcut: fn(u32, Evaluation, &Tree) -> Option<Box<dyn Shortcut>>,
    pub recorded: Option<Recorded>,
}

impl VistaAgents<'static> {
    pub fn thinking(think: fn(&mut Thinker<'_>)) -> Self {
        Self::new(Some(Rc::new(Listing(think))))
    }
}

impl<'a> VistaAgents<'a> {
    pub fn new(rule: Option<Rc<dyn Rule + 'a>>) -> Self {
        Self {
            rule,
            forgetting: None,
            works_in_blocks: false,
            is_randomized: false,
            shortcut: |_, _, _| None,
            recorded: None,
        }
    }

    pub fn policy(&self) -> &'static dyn VistaPolicy {
        self.forgetting.unwrap_or(&KeepEverything)
    }

    pub fn rounds_per_level(&self, told: Knowledge) -> usize {
        if self.works_in_blocks { told.needed(Told::Tau) as usize } else { 1 }
    }

    /// Whether their vistas may be no parts of the history tree, or may not say all about them.
    pub fn must_carry(&self, scenario: &Scenario, halts: bool) -> bool {
        self.forgetting.is_some() || self.is_randomized || halts || !scenario.faults.is_empty()
    }

    /// The rule, if a belief and a vista are all that it goes by.
    pub fn listing(&self) -> Option<&Rc<dyn Rule + 'a>> {
        self.rule.as_ref().filter(|rule| !rule.has_memory())
    }

    /// Runs the listing from its first line. A decided agent only relays.
    pub fn think_alone(
        &self,
        told: Knowledge,
        vista: &Vista<'_>,
        belief: &mut Belief,
        observer: &mut Observer,
    ) {
        if let Some(listing) = self.listing().filter(|_| !belief.decided) {
            _ = listing.clone().think(&mut Thinker::alone(vista, told, belief, observer));
        }
    }

    /// Refuses at once a run of so many rounds in which carrying the vistas would take too long.
    pub fn check_size(&self, scenario: &Scenario, told: Knowledge, rounds: usize) -> Result<(), Error> {
        let check = |scenario: &Scenario, rounds: usize| {
            limits::CARRIERS.check_len(scenario.agent_count())?;
            let size = (rounds * scenario.agent_count()) as u64 + scenario.network.links_through(rounds);
            limits::CARRIED_WORK.check(size.saturating_mul(self.policy().height_after(rounds, told) as u64))
        };
        check(scenario, rounds)?;
        for memory in scenario.faults.iter().filter_map(|fault| fault.remember.as_ref()) {
            check(&memory.scenario, memory.round).map_err(|error| error.within("a false memory"))?;
        }
        Ok(())
    }
}
