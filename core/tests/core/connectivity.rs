use crate::networks::{broken, seeded};
use history_trees_core::internal::Network;
use history_trees_core::internal::connectivity::first_gap;
use history_trees_core::{Connectivity, Round};
use proptest::prelude::*;

/// Whether news from every agent reaches every other along these rounds.
fn floods<'a>(agents: usize, rounds: impl Iterator<Item = &'a Round>) -> bool {
    let mut knows: Vec<u32> = (0..agents).map(|agent| 1 << agent).collect();
    for round in rounds {
        let before = knows.clone();
        round.for_each_message(|message| knows[message.to()] |= before[message.from()]);
    }
    knows.iter().all(|&known| known + 1 == 1 << agents)
}

fn connected(network: &Network, after: usize, length: usize) -> bool {
    floods(network.agents, std::iter::repeat_n(&Round::sum(network.window(after, length)), network.agents))
}

fn starts(network: &Network, length: usize) -> impl Iterator<Item = usize> {
    (0..network.rounds.len()).filter(move |after| network.round(after + length).is_some())
}

fn smallest(network: &Network, holds: impl Fn(usize, usize) -> bool) -> Option<usize> {
    let longest = network
        .last_round()
        .unwrap_or(network.rounds.len() * network.agents)
        .max(usize::from(network.agents == 1));
    (1..=longest).find(|&length| starts(network, length).all(|after| holds(after, length)))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn tau_and_d_meet_their_definitions(scenario in broken(), length in 1..5usize) {
        let network = scenario.network();
        let tau = smallest(network, |after, length| connected(network, after, length));
        let diameter = smallest(network, |after, length| floods(network.agents, network.window(after, length)));
        prop_assert_eq!(scenario.connectivity().unwrap(), Connectivity { tau, diameter });
        let gap = starts(network, length).find(|&after| !connected(network, after, length));
        prop_assert_eq!(first_gap(network, length), gap.map(|after| after + 1));
    }
}
