//! The dynamic disconnectivity τ (section 2.3).

use super::Network;
use super::round::Round;
use crate::common::prelude::*;

/// Groups of items that have been joined, directly or through others.
#[derive(Clone, Debug, Default)]
pub struct Groups {
    parent: Vec<usize>,
    count: usize,
}

impl Groups {
    /// Starts again with so many separate items.
    pub fn reset(&mut self, items: usize) {
        self.parent.clear();
        self.parent.extend(0..items);
        self.count = items;
    }

    /// The number of separate sets.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The item that stands for this one's set.
    pub fn root(&mut self, mut item: usize) -> usize {
        while self.parent[item] != item {
            self.parent[item] = self.parent[self.parent[item]];
            item = self.parent[item];
        }
        item
    }

    /// False if they were in one group already.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.parent[a.max(b)] = a.min(b);
        self.count -= usize::from(a != b);
        a != b
    }
}

/// Two agents such that the sum of the rounds has no path from the first to the second.
pub fn separated_pair<'a>(
    agents: usize,
    rounds: impl Iterator<Item = &'a Round> + Clone,
) -> Option<(usize, usize)> {
    let mut groups = Groups::default();
    groups.reset(agents);
    for link in rounds.clone().flat_map(Round::links) {
        if groups.join(link.from(), link.to()) && groups.count() == 1 {
            return None;
        }
    }
    let root: Vec<usize> = (0..agents).map(|agent| groups.root(agent)).collect();
    let arcs = || rounds.clone().flat_map(Round::arcs).map(|arc| (root[arc.from()], root[arc.to()]));
    let unreached = |mut arcs: Vec<(usize, usize)>| {
        arcs.sort_unstable();
        let mut reached = vec![false; agents];
        let mut pending = vec![0];
        while let Some(group) = pending.pop() {
            if !core::mem::replace(&mut reached[group], true) {
                let leaving = arcs[arcs.partition_point(|arc| arc.0 < group)..].iter();
                pending.extend(leaving.take_while(|arc| arc.0 == group).map(|arc| arc.1));
            }
        }
        (0..agents).find(|&agent| !reached[root[agent]])
    };
    let forward = unreached(arcs().collect()).map(|agent| (0, agent));
    forward.or_else(|| unreached(arcs().map(|(from, to)| (to, from)).collect()).map(|agent| (agent, 0)))
}

fn connects(network: &Network, after: usize, length: usize) -> bool {
    separated_pair(network.agents, network.window(after, length)).is_none()
}

/// The smallest τ such that every τ consecutive rounds together connect all agents, in both directions.
///
/// Windows that contain a connected one are skipped, so a large τ costs about as much as a small one.
pub fn disconnectivity(network: &Network) -> Option<usize> {
    let stored = network.rounds.len();
    if network.agents == 1 {
        return Some(1);
    }
    let (mut tau, mut after) = (1, 0);
    while has_window(network, after, tau) {
        // A longer window would hold no new link.
        let longest = (stored - after).max(network.repeat).max(tau);
        tau = first_where(tau, longest, |length| connects(network, after, length));
        if tau > longest && network.repeat > 0 {
            return None;
        }
        after += first_where(1, tau - 1, |skipped| !connects(network, after + skipped, tau - skipped));
    }
    (tau <= stored || network.repeat > 0).then_some(tau)
}

/// The smallest number such that any so many consecutive rounds include one that is connected by itself.
pub fn rounds_per_connected_round(network: &Network) -> Option<usize> {
    let stored = network.rounds.len();
    let mut connected: Vec<usize> = (1..=stored).filter(|&round| connects(network, round - 1, 1)).collect();
    if network.repeat == 0 {
        connected.first()?;
        connected.push(stored + 1);
    } else {
        connected.push(connected.iter().find(|&&round| round > stored - network.repeat)? + network.repeat);
    }
    connected.windows(2).map(|pair| pair[1] - pair[0]).chain([connected[0]]).max()
}

fn has_window(network: &Network, after: usize, length: usize) -> bool {
    after + if network.repeat > 0 { 1 } else { length } <= network.rounds.len()
}

/// The first round that begins `length` rounds which together leave some agents apart.
pub fn first_gap(network: &Network, length: usize) -> Option<usize> {
    let mut after = 0;
    while has_window(network, after, length) {
        let length = length.min(network.rounds.len());
        if !connects(network, after, length) {
            return Some(after + 1);
        }
        after += first_where(1, length - 1, |skipped| !connects(network, after + skipped, length - skipped));
    }
    None
}

/// The first number in `low..=high` where a monotone test holds, or the one after that range. It probes
/// near `low` first.
pub fn first_where(mut low: usize, high: usize, mut holds: impl FnMut(usize) -> bool) -> usize {
    let (mut end, mut stride) = (low.max(high + 1), 0);
    while low < end {
        let probe = low + stride.min((end - low) / 2);
        if holds(probe) {
            end = probe;
        } else {
            low = probe + 1;
            stride = 2 * stride + 1;
        }
    }
    low
}
