//! What to run, and what to suggest. A suggestion is checked against the scenario first.

use super::assumptions;
use super::warning::{Lack, Refusal, Remedy};
use crate::algorithms::Algorithm::*;
use crate::algorithms::{Algorithm, LinkModel};
use crate::common::prelude::*;
use crate::model::network::connectivity::{disconnectivity, separated_pair};
use crate::model::network::{Connectivity, Network};
use crate::model::{Function, Scenario, Told};

impl Algorithm {
    /// The algorithm that the scenario names, or else one whose assumptions its links, faults and sleep meet. That is
    /// `multiset-terminating` in the usual case of two-way links and a leader. `docs/reference/algorithms.md` has the rest.
    ///
    /// False knowledge plays no part, since a scenario holds a lie in order to try it out.
    pub fn default_for(scenario: &Scenario) -> Self {
        let has_leader = scenario.leaders() > 0;
        if let Some(named) = scenario.algorithm() {
            return named;
        } else if scenario.has_sleep() {
            return without_clock(scenario, has_leader);
        } else if !scenario.faults.is_empty() {
            return if has_leader { MultisetSelfStabilizing } else { FrequencySelfStabilizing };
        }
        let is_two_way = scenario.network.first_arc().is_none();
        if is_two_way && !has_leader {
            return FrequencyStabilizing;
        }
        let tau = disconnectivity(&scenario.network);
        let has_tau = tau.is_some() || scenario.knowledge.get(Told::Tau).is_some();
        if is_two_way && has_tau {
            MultisetTerminating
        } else if scenario.outdegree_aware && has_leader && has_tau {
            MultisetOptimal
        } else if scenario.outdegree_aware && tau == Some(1) {
            FrequencyDirected
        } else if tau.is_some() && has_numbers(scenario) {
            MeanPushSum
        } else if has_leader {
            // Nothing has a guarantee here, and these two at least commit to no wrong answer.
            MultisetStabilizing
        } else {
            FrequencyStabilizing
        }
    }

    /// Why it cannot run on this scenario at all, if it cannot.
    ///
    /// ```
    /// # use history_trees_core::{Algorithm, Lack, Remedy, Scenario};
    /// let scenario = Scenario::example("path,leaders=0")?;
    /// let refusal = Algorithm::MultisetEarly.refusal(&scenario, scenario.connectivity()?).unwrap();
    /// assert_eq!(refusal.lack, Lack::Leader);
    /// assert_eq!(refusal.remedies, [Remedy::Use(Algorithm::FrequencyStabilizing)]);
    /// # Ok::<(), history_trees_core::Error>(())
    /// ```
    pub fn refusal(self, scenario: &Scenario, connectivity: Connectivity) -> Option<Refusal> {
        let lack = assumptions::given(scenario, connectivity, &self.into()).err()?;
        Some(self.refused_for(lack, scenario, connectivity))
    }

    pub(super) fn refused_for(self, lack: Lack, scenario: &Scenario, connectivity: Connectivity) -> Refusal {
        Refusal {
            algorithm: self,
            lack,
            remedies: remedies(scenario, connectivity, self, lack),
            warnings: assumptions::about_network(scenario, connectivity, &self.into()),
        }
    }
}

fn has_numbers(scenario: &Scenario) -> bool {
    scenario.inputs().all(|input| input.value.number().is_some())
}

/// The algorithm for agents that sleep.
fn without_clock(scenario: &Scenario, counts: bool) -> Algorithm {
    if scenario.network.first_arc().is_some() && has_numbers(scenario) {
        MeanPushSum
    } else if counts {
        MultisetSleeping
    } else {
        FrequencySleeping
    }
}

/// The algorithms that come closest to a refused one.
fn remedies(scenario: &Scenario, connectivity: Connectivity, refused: Algorithm, lack: Lack) -> Vec<Remedy> {
    if scenario.has_sleep() {
        let can_count = assumptions::knowledge(scenario, connectivity, &[Told::Leaders]).is_ok();
        let other = without_clock(scenario, can_count && refused.gives(Function::Count));
        let other = if other == refused { FrequencySleeping } else { other };
        return vec![assumptions::remedy_of_trying(scenario, connectivity, other)];
    } else if !scenario.faults.is_empty() {
        return assumptions::ways_to_recover(scenario, connectivity, &refused.description().task);
    }
    let mut others =
        vec![MultisetStabilizing, MultisetDirected, MultisetOptimal, FrequencyStabilizing, FrequencyDirected];
    others.retain(|&other| {
        other != refused && (refused.gives(Function::Count) || !other.counts()) && !refused.elects()
    });
    let applies = |algorithm: Algorithm| assumptions::hold(scenario, connectivity, algorithm);

    let mut remedies = Vec::new();
    if lack == Lack::Outdegrees {
        others.retain(|other| other.links() == LinkModel::TwoWay);
        if applies(refused) {
            remedies.push(assumptions::remedy_of_using(scenario, refused));
        }
    } else if let Lack::FiniteValue(_, None) = lack {
        remedies = ways_to_repeat(&scenario.network);
    }

    let needs_another = !matches!(lack, Lack::Outdegrees | Lack::FiniteValue(_, None));
    let runs = |other: Algorithm| {
        !other.needs_outdegrees() && assumptions::knowledge(scenario, connectivity, other.needs()).is_ok()
    };
    if let Some(&other) = others.iter().find(|&&other| applies(other)) {
        remedies.push(assumptions::remedy_of_using(scenario, other));
    } else if needs_another && let Some(&other) = others.iter().find(|&&other| runs(other)) {
        remedies.push(Remedy::UseWithoutGuarantee(other));
    }
    remedies
}

/// The ways to make a finite network endless that leave it with a finite τ.
pub fn ways_to_repeat(network: &Network) -> Vec<Remedy> {
    let stored = network.rounds.len();
    let connects =
        |last: usize| separated_pair(network.agents, network.window(stored - last, last)).is_none();
    let mut ways = Vec::new();
    if stored > 0 && connects(1) {
        ways.push(Remedy::RepeatLastRound);
    }
    if stored > 1 && connects(stored) {
        ways.push(Remedy::RepeatAllRounds);
    }
    ways
}
