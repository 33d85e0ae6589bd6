//! How many rounds a run takes, at most and at least.

use crate::algorithms::description::Facts;
use crate::common::{limits, prelude::*};
use crate::model::Scenario;
use crate::model::network::Round;

/// The round by which all have halted.
pub fn bound(Facts { n, diameter, .. }: Facts<'_>) -> u64 {
    let d = diameter.unwrap_or(n - 1).max(1);
    let (levels, last_epoch) = (2 * n - 1, u64::from(d.next_power_of_two().ilog2()));
    let steps = (2 * n - 1) * levels + (n - 1) * n.saturating_sub(2) / 2;
    ((2 << last_epoch) - 1) * (2 * steps + 1) + (last_epoch + 1) * (levels + d) + n
}

/// Rounds that the last epoch is sure to take, where the assumptions hold.
///
/// Its guess is at least the time that the leader's news takes to reach everyone. A level with k classes accepts at
/// least 2(k−1) edges, and splits a class unless everyone is within k−1 links of the leader. Only the rounds that
/// repeat are counted on, and not the last n−1 of the run, since a failure in those may never reach the leader.
pub fn at_least(scenario: &Scenario) -> Result<u64, Error> {
    let (agents, network) = (scenario.agent_count(), &scenario.network);
    limits::CONGESTED.check_len(agents)?;
    let leader = scenario.inputs().position(|input| input.leader).unwrap_or(0);
    let (mut flood, mut radius) = (agents - 1, agents - 1);
    let lead_in = network.rounds.len() - network.repeat;
    for (index, round) in network.rounds.iter().enumerate().skip(lead_in) {
        flood = rounds_to_reach_all(agents, leader, network.window(index, flood));
        radius = rounds_to_reach_all(agents, leader, core::iter::repeat_n(&**round, radius));
    }
    // Whatever the guess, a level takes three rounds or more.
    let (guess, levels) = (flood.next_power_of_two(), (2 * agents - 1).saturating_sub(lead_in.div_ceil(3)));
    if 3 * levels < agents + 3 {
        return Ok(0);
    }
    let levels = levels - (agents - 1).div_ceil(2 * guess + 1);
    Ok((1..=levels).map(|level| (1 + 2 * guess * (2 * level.min(radius) + 1)) as u64).sum())
}

/// How many of these rounds the news of one agent takes, or all of them if they are too few.
fn rounds_to_reach_all<'a>(agents: usize, source: usize, rounds: impl Iterator<Item = &'a Round>) -> usize {
    let (mut has_heard, mut taken) = (vec![false; agents], 0);
    has_heard[source] = true;
    for round in rounds {
        if !has_heard.contains(&false) {
            break;
        }
        let before = has_heard.clone();
        round.for_each_message(|link| has_heard[link.to()] |= before[link.from()]);
        taken += 1;
    }
    taken
}
