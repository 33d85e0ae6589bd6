//! Whose news has reached an agent.

use super::Network;
use crate::common::prelude::*;

/// For each agent, whether some chain of messages leads from it to `listener` by the end of a round.
pub fn heard_of(network: &Network, listener: usize, mut round: usize) -> Vec<bool> {
    let mut heard = vec![false; network.agents];
    heard[listener] = true;
    let (mut senders, mut quiet_rounds) = (Vec::new(), 0);
    // Backwards in time: whoever sends to an agent that will be heard of is heard of too.
    while round > 0 && heard.contains(&false) {
        if let Some(links) = network.round(round) {
            links.for_each_message(|link| {
                if heard[link.to()] && !heard[link.from()] {
                    senders.push(link.from());
                }
            });
        }
        quiet_rounds = if senders.is_empty() { quiet_rounds + 1 } else { 0 };
        for sender in senders.drain(..) {
            heard[sender] = true;
        }
        round -= 1;
        // Once a whole cycle of the repeating rounds has added nobody, earlier cycles add nobody either.
        if quiet_rounds >= network.repeat {
            round = round.min(network.rounds.len());
        }
    }
    heard
}
