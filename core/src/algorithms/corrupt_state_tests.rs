//! Starts agents from states that no fault of a scenario could give them, since no network has such vistas.

use super::catalogue::Algorithm;
use super::self_stabilizing::{KeepRecent, cap, receive};
use crate::agents::{
    AgentKind, Carried, Carriers, Evaluation, Mail, Member, Observers, Population, Setup, Simulation, Store,
    VistaAgents, VistaPolicy, Workspace,
};
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::history::{Id, NodeList, SharedNodes};
use crate::model::network::{Network, Round};
use crate::model::{Input, Knowledge, Participant, Scenario, Told};
use crate::outputs::{Belief, Record};
use crate::reasoning::{Observer, dominant_cut};

fn input(value: usize) -> Input {
    Input { leader: false, value: (value as u64).into() }
}

/// Paths that are held for a while, since those are slow. Each round is dealt out over `tau` rounds.
fn random_network(random: &mut Random, tau: usize) -> Scenario {
    let n = 2 + random.below(5);
    let mut rounds = Vec::new();
    for _ in 0..=random.below(3) {
        let order = if random.below(2) == 0 { (0..n).collect() } else { random.order(n) };
        let round = Round::of_pairs(order.windows(2).map(|pair| (pair[0], pair[1])));
        rounds.resize(rounds.len() + 1 + random.below(4), round);
    }
    let agents = (0..n).map(|agent| Participant::new(false, (agent == 0).into())).collect();
    Scenario {
        network: Network::new(n, rounds, 1).spread(tau).unwrap().into(),
        ..Scenario::new(agents, [], 0)
    }
}

/// Nodes with any parents and any red edges, by level. With `skips`, a red edge may come from any level.
fn random_nodes(nodes: &mut SharedNodes, random: &mut Random, height: usize, skips: bool) -> Vec<Vec<Id>> {
    let mut levels =
        vec![(0..2 + random.below(2)).map(|value| nodes.start(&input(value))).collect::<Vec<_>>()];
    for _ in 0..height {
        let above = levels[levels.len() - 1].clone();
        let sources = if skips && random.below(4) == 0 { levels.concat() } else { above.clone() };
        let mut level = Vec::new();
        for place in 0..above.len() + usize::from(random.below(5) == 0) {
            let red =
                |random: &mut Random| (sources[random.below(sources.len())], 1 + random.below(2) as u64);
            let heard = (0..1 + random.below(3)).map(|_| red(random)).collect();
            level.push(nodes.child(above[place % above.len()], heard, None));
        }
        levels.push(level);
    }
    levels
}

/// Whether every agent is right from the bound on, and for a while after it.
fn recovers_in_time(seed: usize, algorithm: Algorithm, policy: &'static dyn VistaPolicy) -> bool {
    let mut random = Random::new(seed);
    let spread = 1 + random.below(2);
    let scenario = random_network(&mut random, spread);
    let (n, tau) = (scenario.agent_count(), scenario.connectivity().unwrap().tau.unwrap());
    let description = algorithm.description();
    let mut told = Knowledge::default();
    if !description.needs.told.is_empty() {
        told.set(Told::Tau, Some(tau as u64));
        told.set(Told::MaxAgents, Some(n as u64));
    }
    let agents =
        VistaAgents { forgetting: Some(policy), ..description.agents.with_vistas().unwrap().clone() };
    let setup = Setup {
        scenario: scenario.clone(),
        told,
        halts: false,
        decides_from: None,
        evaluation: Evaluation::Shared,
    };
    let mut simulation = Simulation::new(Carriers::new(agents, &setup), setup);
    let mut run = Workspace {
        tree: scenario.tree(),
        record: Record::new(n),
        observer: Observer::silent(),
        watchers: Observers::default(),
    };

    let tallest = random.below(3 * n * tau);
    let Simulation { kind, crowd, .. } = &mut simulation;
    let levels = random_nodes(&mut kind.store.nodes, &mut random, tallest, seed.is_multiple_of(4));
    for (member, input) in crowd.members.iter_mut().zip(scenario.inputs()) {
        let level = &levels[tallest.saturating_sub(random.below(3))];
        let fitting = level.iter().find(|&&id| kind.store.nodes.input(id) == input);
        let mut state = kind.start(input);
        state.carried.vista =
            if random.below(10) == 0 { level[random.below(level.len())] } else { *fitting.unwrap() };
        state.carried.flag = random.below(2) == 0;
        *member = kind.struck(input, Some(Member::new(state)));
    }

    let h =
        crowd.members.iter().map(|member| kind.store.nodes.level(member.state.carried.vista)).min().unwrap();
    let bound = cap(told).unwrap_or((4 * tau * n).saturating_sub(2 * h).max(2 * h));
    let right = Belief { output: Some(scenario.multiset().shares().into()), ..Belief::default() };
    (1..bound + 8).all(|round| {
        while simulation.advance(round, &mut run).unwrap() {}
        round < bound || (0..n).all(|agent| *run.record.belief(agent) == right)
    })
}

#[test]
fn from_any_corrupt_state_agents_are_right_by_the_bound() {
    for seed in 0..600 {
        assert!(recovers_in_time(seed, Algorithm::FrequencySelfStabilizing, &KeepRecent), "seed {seed}");
        assert!(
            recovers_in_time(seed, Algorithm::FrequencySelfStabilizingBounded, &KeepRecent),
            "seed {seed}"
        );
    }
}

struct LowerCap;

impl VistaPolicy for LowerCap {
    fn accepts(&self, vista: Id, input: &Input, store: &Store) -> bool {
        KeepRecent.accepts(vista, input, store) && Some(store.nodes.level(vista)) < cap(store.told)
    }

    fn receive(&self, own: &mut Carried, mail: Mail<'_, Carried>, store: &mut Store) {
        receive(&mut store.nodes, own, &mail.messages, cap(store.told).map(|cap| cap - 1));
    }
}

/// Shows that the test above can fail.
#[test]
fn a_cap_one_lower_is_not_enough() {
    assert!((0..600).any(|seed| !recovers_in_time(
        seed,
        Algorithm::FrequencySelfStabilizingBounded,
        &LowerCap
    )));
}

/// Every set with one node on each path from one of `tops` to a leaf.
fn all_cuts(tops: &[Id], children: &dyn Fn(Id) -> Vec<Id>) -> Vec<Vec<Id>> {
    let mut cuts = vec![Vec::new()];
    for &top in tops {
        let mut ways = vec![vec![top]];
        if !children(top).is_empty() {
            ways.extend(all_cuts(&children(top), children));
        }
        cuts = cuts.iter().flat_map(|cut| ways.iter().map(move |way| [&cut[..], way].concat())).collect();
    }
    cuts
}

/// The definition, word for word.
fn literal_dominant_cut(nodes: &SharedNodes, all: &[Id]) -> Option<Vec<Id>> {
    let below =
        |parent: Option<Id>| all.iter().copied().filter(|&id| nodes.parent(id) == parent).collect::<Vec<_>>();
    if below(None).len() == 1 {
        return Some(below(None));
    }
    let hears = |u: Id, v: Id| matches!(below(Some(u))[..], [child] if nodes.red(v, child) > 0);
    let mut cuts = all_cuts(&below(None), &|id| below(Some(id)));
    cuts.retain(|cut| {
        let mut joined = vec![cut[0]];
        while let Some(&next) =
            cut.iter().find(|&&v| !joined.contains(&v) && joined.iter().any(|&u| hears(u, v) && hears(v, u)))
        {
            joined.push(next);
        }
        joined.len() == cut.len()
    });
    let is_under = |id: Id, cut: &[Id]| {
        core::iter::successors(nodes.parent(id), |&above| nodes.parent(above))
            .any(|above| cut.contains(&above))
    };
    let dominates =
        |cut: &&Vec<Id>| cuts.iter().all(|other| other == *cut || other.iter().all(|&id| is_under(id, cut)));
    let mut children: Vec<Id> = cuts.iter().find(dominates)?.iter().flat_map(|&id| below(Some(id))).collect();
    children.sort_unstable();
    Some(children)
}

#[test]
fn the_dominant_cut_is_that_of_the_definition() {
    let (mut list, mut found) = (NodeList::default(), 0);
    for seed in 0..1500 {
        let (mut random, mut nodes) = (Random::new(seed), SharedNodes::default());
        // Agents that wake at random, and hear each other's latest states or older ones.
        let mut pasts: Vec<Vec<Id>> = (0..3).map(|agent| vec![nodes.start(&input(agent % 2))]).collect();
        for _ in 0..2 + random.below(6) {
            let (before, is_late) = (pasts.clone(), random.below(3) == 0);
            let order = random.order(3);
            let awake = &order[..2 + random.below(2)];
            for &agent in awake {
                let heard_from = |&other: &usize| before[other].iter().rev().take(1 + usize::from(is_late));
                let others = awake.iter().filter(|&&other| other != agent);
                let heard = others.flat_map(heard_from).map(|&id| (id, 1)).collect();
                let child = nodes.child(*before[agent].last().unwrap(), heard, None);
                pasts[agent].push(child);
            }
        }
        let vista = *pasts[0].last().unwrap();
        let cut = dominant_cut(&nodes, vista, &mut list, &mut Observer::silent()).map(|cut| cut.children);
        found += usize::from(cut.as_ref().is_some_and(|children| children.len() > 1));
        assert_eq!(cut, literal_dominant_cut(&nodes, list.ids()), "seed {seed}");
    }
    assert!(found > 200, "{found}");
}
