//! Ready false memories to plant in agents.

use history_trees_core::common::sorting;
use history_trees_core::internal::Participant;
use history_trees_core::{Fault, Memory, Round, Scenario};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use strum::{IntoStaticStr, VariantArray};

/// In round 0 a memory of the round's own age would be no lie, so it is of this many rounds that never happened.
const AGE_IN_ROUND_0: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Lie {
    Alone,
    Fewer,
    More,
}

impl Lie {
    /// What the agents come to remember.
    pub fn title(self) -> &'static str {
        match self {
            Self::Alone => "Nobody ever spoke",
            Self::Fewer => "One agent of each kind",
            Self::More => "A bigger crowd",
        }
    }

    /// A star, since its agents know each other's ratios soonest.
    fn network(self, scenario: &Scenario) -> Scenario {
        let mut inputs: Vec<_> = scenario.inputs().cloned().collect();
        sorting::sort_by(&mut inputs, Ord::cmp);
        match self {
            Self::Alone | Self::Fewer => inputs.dedup(),
            // Not the first kind, which leaders are. Otherwise the proportions would be true.
            Self::More => inputs
                .extend(inputs.clone().into_iter().filter(|input| *input != inputs[0]).collect::<Vec<_>>()),
        }
        let others = if self == Self::Alone { 0..0 } else { 1..inputs.len() };
        let agents =
            inputs.into_iter().map(|input| Participant { input, ..Participant::default() }).collect();
        Scenario::new(agents, [Round::of_pairs(others.map(|other| (0, other)))], 1)
    }

    pub fn fault(self, scenario: &Scenario, round: usize, agents: &[usize]) -> Fault {
        memory_of(self.network(scenario), scenario, round, agents)
    }
}

/// These agents come to remember another network. The memory is as old as the round, so that every algorithm can take it.
pub fn memory_of(mut other: Scenario, scenario: &Scenario, round: usize, agents: &[usize]) -> Fault {
    other.retain_faults(|_| false);
    other.notes.clear();
    let age = if round == 0 { AGE_IN_ROUND_0 } else { round };
    let age = age.min(other.last_round().unwrap_or(age));
    let mut agents = agents.to_vec();
    agents.sort_unstable();
    let memory = Memory::matching(Arc::new(other), age, scenario, &agents);
    Fault::false_memory(round, agents, memory)
}
