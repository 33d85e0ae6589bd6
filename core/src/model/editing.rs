//! Changes to a scenario that exists already.

use super::input::Input;
use super::knowledge::Told;
use super::network::{Network, Round};
use super::scenario::{Fault, Participant, Scenario};
use crate::common::prelude::*;
use alloc::sync::Arc;

/// Editing. A change that would leave the scenario invalid, or past a limit, gives an error and changes nothing.
///
/// ```
/// # use history_trees_core::{Round, Scenario};
/// let mut scenario = Scenario::example("path,n=3")?;
/// scenario.input_mut(2).leader = true;
/// scenario.set_rounds([Round::of_pairs([(0, 1), (0, 2)]).into()], 1)?;
/// assert!(scenario.set_repeat(2).is_err());
/// assert_eq!((scenario.leaders(), scenario.repeat()), (2, 1));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
impl Scenario {
    /// The input of an agent, counted from 0, to change it.
    pub fn input_mut(&mut self, agent: usize) -> &mut Input {
        &mut self.agents[agent].input
    }

    /// Adds an agent without links, as the last.
    pub fn add_agent(&mut self, input: Input) -> Result<(), Error> {
        self.change(|scenario| {
            scenario.agents.push(Participant { input, ..Participant::default() });
            Arc::make_mut(&mut scenario.network).agents += 1;
        })
    }

    /// Removes these agents with their links and their faults. The others keep their order.
    pub fn remove_agents(&mut self, doomed: &[usize]) -> Result<(), Error> {
        let kept: Vec<usize> = (0..self.agent_count()).filter(|agent| !doomed.contains(agent)).collect();
        let number = |agent: usize| kept.binary_search(&agent).ok();
        self.change(|scenario| {
            let rounds = scenario.rounds().iter().map(|round| round.renumbered(number));
            scenario.network = Arc::new(Network::new(kept.len(), rounds, scenario.repeat()));
            scenario.agents = kept.iter().map(|&agent| scenario.agents[agent].clone()).collect();
            scenario.faults = scenario.faults.iter().filter_map(|fault| fault.renumbered(number)).collect();
        })
    }

    /// Replaces the stored rounds, of which the last `repeat` cycle for ever. They may be shared with other scenarios.
    pub fn set_rounds(
        &mut self,
        rounds: impl IntoIterator<Item = Arc<Round>>,
        repeat: usize,
    ) -> Result<(), Error> {
        let network = Network { agents: self.agent_count(), rounds: rounds.into_iter().collect(), repeat };
        self.change(|scenario| scenario.network = Arc::new(network))
    }

    /// Makes the last so many rounds cycle for ever. With 0, the network ends.
    pub fn set_repeat(&mut self, repeat: usize) -> Result<(), Error> {
        self.set_rounds(self.rounds().to_vec(), repeat)
    }

    /// Deals each round's links out over `tau` rounds. Faults keep their places among the links, and memories their ages.
    pub fn spread(&mut self, tau: usize) -> Result<(), Error> {
        let tau = tau.max(1);
        let (network, mut faults) = (self.network.spread(tau)?, self.faults.clone());
        for fault in &mut faults {
            fault.round *= tau;
            if let Some(memory) = &mut fault.remember {
                memory.round *= tau;
                Arc::make_mut(&mut memory.scenario).spread(tau)?;
            }
        }
        self.change(|scenario| (scenario.network, scenario.faults) = (Arc::new(network), faults))
    }

    /// Adds a fault, which strikes after the others of its round.
    pub fn add_fault(&mut self, fault: Fault) -> Result<(), Error> {
        self.change(|scenario| scenario.faults.push(fault))
    }

    /// Removes the faults for which `is_kept` is false, given each one's place in [`Self::faults`].
    pub fn retain_faults(&mut self, mut is_kept: impl FnMut(usize) -> bool) {
        let mut places = 0..;
        self.faults.retain(|_| places.next().is_some_and(&mut is_kept));
    }

    /// Takes these agents out of the faults of a round.
    pub fn spare(&mut self, agents: &[usize], round: usize) {
        let others = |agent: usize| (!agents.contains(&agent)).then_some(agent);
        let spared =
            |fault: &Fault| if fault.round == round { fault.renumbered(others) } else { Some(fault.clone()) };
        self.faults = self.faults.iter().filter_map(spared).collect();
    }

    /// Tells the agents a value, which may be false. With `None` they are told the truth, if they need it.
    pub fn tell(&mut self, what: Told, value: Option<u64>) -> Result<(), Error> {
        self.change(|scenario| scenario.knowledge.set(what, value))
    }

    /// For names and positions. [`Self::check`] must follow.
    #[doc(hidden)]
    pub fn participants_mut(&mut self) -> &mut [Participant] {
        &mut self.agents
    }

    fn change(&mut self, change: impl FnOnce(&mut Self)) -> Result<(), Error> {
        let mut changed = self.clone();
        change(&mut changed);
        changed.check()?;
        *self = changed;
        Ok(())
    }
}
