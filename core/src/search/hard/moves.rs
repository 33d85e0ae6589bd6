//! Random steps from one network to a similar one. Every round stays connected.

use super::Setting;
use crate::network::connectivity::separated_pair;
use crate::network::{Link, Round};
use crate::prelude::*;
use crate::random::Random;
use alloc::sync::Arc;

/// One round held throughout: a random tree, which over one-way links has an arc each way.
pub fn start(setting: Setting, random: &mut Random) -> Vec<Arc<Round>> {
    let tree = Arc::new(Round::of_pairs(random.tree(setting.agents)));
    vec![tree; setting.rounds()]
}

/// Changes one round. Half the time it also copies it, since only rounds that repeat keep agents alike for long.
pub fn neighbour(rounds: &[Arc<Round>], setting: Setting, random: &mut Random) -> Vec<Arc<Round>> {
    let (mut rounds, at) = (rounds.to_vec(), random.below(rounds.len()));
    let changed = loop {
        let round = change(&rounds[at], setting, random);
        if separated_pair(setting.agents, [&round].into_iter()).is_none() {
            break Arc::new(round);
        }
    };
    match random.below(6) {
        0 => rounds[at..].fill(changed),
        1 => rounds[..=at].fill(changed),
        2 => {
            rounds.insert(at, changed);
            rounds.pop();
        }
        _ => rounds[at] = changed,
    }
    rounds
}

/// One to three small changes.
fn change(round: &Round, setting: Setting, random: &mut Random) -> Round {
    let mut ends = single_links(round, setting.one_way);
    for _ in 0..=random.below(3) {
        let (a, b) = (random.below(setting.agents), random.below(setting.agents));
        let chosen = random.below(ends.len());
        match random.below(4) {
            0 if !ends.is_empty() => _ = ends.swap_remove(chosen),
            1 if !ends.is_empty() => ends[chosen][random.below(2)] = a,
            2 => {
                let swapped = |agent: usize| {
                    if agent == a {
                        b
                    } else if agent == b {
                        a
                    } else {
                        agent
                    }
                };
                ends.iter_mut().for_each(|pair| *pair = pair.map(swapped));
            }
            _ => ends.push([a, b]),
        }
    }
    let links = ends.into_iter().map(|[from, to]| Link::new(from, to, 1));
    if setting.one_way { Round::new([], links) } else { Round::new(links, []) }
}

/// The two ends of each parallel link, or of each message if links are one-way.
fn single_links(round: &Round, one_way: bool) -> Vec<[usize; 2]> {
    let mut ends = Vec::new();
    let mut add = |link: Link| ends.extend((0..link.multiplicity).map(|_| [link.from(), link.to()]));
    if one_way {
        round.for_each_message(add);
    } else {
        round.links().iter().for_each(|&link| add(link));
    }
    ends
}
