//! Holds the virtual tree against the network of the proof, and shows that two of the rules are needed.

use super::agent::{Counter, Mode};
use super::level::Level;
use super::message::{Content, Name, SmallMessage};
use super::rounds::at_least;
use crate::agents::Agent;
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::history::Id;
use crate::model::network::connectivity::separated_pair;
use crate::model::network::{Link, Round};
use crate::model::{Input, Scenario};

/// A rule that is left out, as a control.
#[derive(Clone, Copy, PartialEq)]
enum Without {
    Nothing,
    /// A pending note makes an agent fail at END.
    CheckAtEnd,
    /// So does any message of an earlier epoch. Without that, it is ignored.
    EarlierEpochs,
}

/// Agent 0 leads.
struct Agents {
    all: Vec<Counter>,
    without: Without,
}

impl Agents {
    fn new(count: usize, without: Without) -> Self {
        Self { all: (0..count).map(|agent| Counter::new(agent == 0)).collect(), without }
    }

    fn exchange(&mut self, round: &Round) {
        let mut inboxes: Vec<Vec<SmallMessage>> = vec![Vec::new(); self.all.len()];
        round.for_each_message(|link| {
            inboxes[link.to()].extend((0..link.multiplicity).map(|_| self.all[link.from()].send()));
        });
        for (agent, mut inbox) in self.all.iter_mut().zip(inboxes) {
            inbox.retain(|message| message.epoch >= agent.epoch || self.without != Without::EarlierEpochs);
            inbox.sort_unstable();
            if let Mode::Step { level, best, rounds_left: 1 } = &mut agent.mode
                && self.without == Without::CheckAtEnd
                && inbox.iter().map(|message| message.content).fold(*best, Ord::min) == Content::End
            {
                level.notes.clear();
            }
            agent.receive(&inbox);
        }
    }

    fn count(&self) -> Option<u32> {
        if let Mode::Halting { agents, .. } = self.all[0].mode { Some(agents) } else { None }
    }
}

/// The round of the proof. `homes` has those of the agents that began the level, and `level` is the leader's.
fn virtual_round(real: &Round, homes: &[Option<Name>], finished: &[bool], level: &Level) -> Round {
    let is_in_forest = |a: Name, b: Name| {
        level.fresh.iter().any(|fresh| [(a, b), (b, a)].contains(&(fresh.home, fresh.edge.0)))
    };
    let mut links = real.links().to_vec();
    links.retain(|link| homes[link.from()].zip(homes[link.to()]).is_some_and(|(a, b)| is_in_forest(a, b)));
    for (agent, home) in homes.iter().enumerate().filter(|(_, home)| home.is_some()) {
        let mut ring = (agent + 1..homes.len()).chain(0..=agent);
        let next = ring.find(|&other| homes[other] == *home).unwrap();
        links.push(Link::new(agent, next, if next == agent { 2 } else { 1 }));
    }
    let others: Vec<usize> = (0..homes.len()).filter(|&agent| !finished[agent]).collect();
    links.extend(others.windows(2).map(|pair| Link::new(pair[0], pair[1], 1)));
    Round::new(links, [])
}

/// Runs until the leader counts. The error is the first round after which its vista is not its true one in a connected
/// network of all agents.
fn check_every_level(
    count: usize,
    without: Without,
    mut next: impl FnMut(&Agents) -> Round,
) -> Result<u32, usize> {
    let mut agents = Agents::new(count, without);
    let (mut true_vistas, mut begin) = (Vec::<Id>::new(), (Round::default(), Vec::new()));
    for number in 1.. {
        let (round, before) = (next(&agents), agents.all.clone());
        let (leader, tree) = (&before[0], &before[0].builder.as_ref().unwrap().tree);
        let is_beginning =
            |agent: &Counter| agent.epoch == leader.epoch && matches!(agent.mode, Mode::Begin { .. });
        if is_beginning(leader) {
            begin = (
                round.clone(),
                before.iter().map(|agent| is_beginning(agent).then_some(agent.name)).collect(),
            );
            let nodes = &mut tree.store.borrow_mut().nodes;
            if nodes.level(tree.bottom) == 0 {
                true_vistas = (0..count)
                    .map(|agent| nodes.start(&Input { leader: agent == 0, ..Input::default() }))
                    .collect();
            }
        }
        agents.exchange(&round);

        let has_finished = is_beginning(&agents.all[0]) || agents.count().is_some();
        let (Mode::Step { level, .. }, true) = (&leader.mode, has_finished) else { continue };
        let finished: Vec<bool> =
            (0..count).map(|agent| agent == 0 || is_beginning(&agents.all[agent])).collect();
        let links = virtual_round(&begin.0, &begin.1, &finished, level);
        let mut heard = vec![Vec::new(); count];
        links.for_each_message(|link| {
            heard[link.to()].push((true_vistas[link.from()], link.multiplicity.into()));
        });
        for (vista, heard) in true_vistas.iter_mut().zip(heard) {
            *vista = tree.store.borrow_mut().nodes.child(*vista, heard, None);
        }
        let is_connected = separated_pair(count, [&links].into_iter()).is_none();
        if !is_connected || true_vistas[0] != agents.all[0].builder.as_ref().unwrap().tree.bottom {
            return Err(number);
        } else if let Some(count) = agents.count() {
            return Ok(count);
        }
    }
    unreachable!()
}

/// Reads the agents' states. It mostly lines them up by what they send, so that news is slow, but it often helps the
/// leader's confirmation along, so that a guess that is too small goes unnoticed.
fn adversary(seed: usize) -> impl FnMut(&Agents) -> Round {
    let mut random = Random::new(seed);
    move |Agents { all, .. }| {
        let is_confirming = matches!(all[0].mode, Mode::Step { rounds_left: 1, .. });
        if is_confirming && !seed.is_multiple_of(3) {
            return Round::of_pairs((1..all.len()).map(|other| (0, other)));
        }
        let mut order = random.order(all.len());
        if random.below(4) > 0 {
            order.sort_by_key(|&agent| (all[agent].epoch, all[agent].send().content));
        }
        let mut links: Vec<(usize, usize)> = order.windows(2).map(|pair| (pair[0], pair[1])).collect();
        links.extend((random.below(3) == 0).then(|| (random.below(all.len()), random.below(all.len()))));
        Round::of_pairs(links)
    }
}

fn against_adversaries(without: Without) -> impl Iterator<Item = (usize, Result<u32, usize>)> {
    (0..240).map(move |seed| (2 + seed % 7, check_every_level(2 + seed % 7, without, adversary(seed))))
}

#[test]
fn after_every_level_the_leader_holds_its_true_vista_in_a_connected_network_of_all_agents() {
    for (count, outcome) in against_adversaries(Without::Nothing) {
        assert_eq!(outcome, Ok(count as u32));
    }
}

#[test]
fn that_fails_without_the_check_at_end() {
    assert!(against_adversaries(Without::CheckAtEnd).any(|(_, outcome)| outcome.is_err()));
}

#[test]
fn the_forest_has_no_cycle() {
    let mut level =
        Level::new(0, 4, &[1, 2].map(|name| SmallMessage { epoch: 0, content: Content::Begin { name } }));
    level.accept(1, (2, 1));
    assert_eq!(level.pending(), Some((1, 1)));
    level.accept(2, (0, 1));
    assert_eq!(level.pending(), Some((2, 1)));
}

#[test]
fn an_agent_that_missed_a_reset_fools_a_leader_that_overlooks_earlier_epochs() {
    let first_count = |without: Without| {
        let mut agents = Agents::new(6, without);
        (1..2000).find_map(|round| {
            agents.exchange(&Round::of_pairs(match round {
                7 => [(0, 1), (0, 2), (0, 3), (0, 4), (4, 5)],
                8 => [(0, 5), (5, 1), (1, 2), (2, 3), (3, 4)],
                _ => [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)],
            }));
            Some((agents.count()?, round))
        })
    };
    assert_eq!(first_count(Without::EarlierEpochs), Some((1, 12)));
    assert_eq!(first_count(Without::Nothing), Some((6, 1657 - 5)));
}

#[test]
fn no_run_is_shorter_than_the_rounds_that_it_is_sure_to_take() {
    for family in ["path", "cycle", "star", "worst-case", "lower-bound", "random-tree"] {
        for count in 3..=9 {
            let scenario = Scenario::example(&format!("{family},n={count}")).unwrap();
            let mut agents = Agents::new(count, Without::Nothing);
            let counts_in = |&round: &usize| {
                agents.exchange(scenario.round(round).unwrap());
                agents.count().is_some()
            };
            let (taken, least) = ((1..).find(counts_in).unwrap() as u64, at_least(&scenario).unwrap());
            assert!(
                least <= taken && (family != "path" || taken < 2 * least),
                "{family}, {count}: {least}, {taken}"
            );
        }
    }
}
