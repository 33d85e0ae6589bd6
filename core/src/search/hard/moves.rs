//! Random steps from one network to a similar one. Any τ rounds in a row stay connected, and so does the last.
//!
//! Random rounds tell all agents apart at once, so many moves copy rounds or make two agents alike.

use super::plan::{SearchPlan, with_rounds};
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::model::network::connectivity::{disconnectivity, separated_pair};
use crate::model::network::{Link, Round};
use crate::model::{Fault, Memory, Scenario};
use alloc::sync::Arc;

/// One random tree held throughout, with its links dealt over τ rounds. Over one-way links it has an arc each way.
pub fn start(plan: SearchPlan, random: &mut Random) -> Scenario {
    let tree = random.tree(plan.agents);
    let part = |turn: usize| {
        let links = Round::of_pairs(tree.iter().copied().skip(turn).step_by(plan.tau));
        let is_idle = |&agent: &usize| plan.sleep && !links.links().iter().any(|&link| touches(link, agent));
        Arc::new(links.with_asleep((0..plan.agents).filter(is_idle)))
    };
    let parts: Vec<Arc<Round>> = (0..plan.tau).map(part).collect();
    let mut rounds: Vec<Arc<Round>> = parts.iter().cycle().take(plan.rounds()).cloned().collect();
    if plan.tau > 1 {
        rounds[plan.rounds() - 1] = Arc::new(Round::of_pairs(tree));
    }
    plan.scenario(rounds)
}

pub fn neighbour(scenario: &Scenario, plan: SearchPlan, random: &mut Random) -> Scenario {
    if plan.varies_inputs && random.below(8) == 0 {
        let mut changed = scenario.clone();
        changed.agents[random.below(plan.agents)].input.value = (random.below(4) as u64).into();
        return changed;
    }
    if plan.plants_faults && random.below(3) == 0 {
        return with_other_faults(scenario, random);
    }
    loop {
        let mut rounds = scenario.network.rounds.clone();
        if plan.tau > 1 && random.below(2) == 0 {
            change_timing(&mut rounds, plan, random);
        } else if change_rounds(&mut rounds, plan, random).is_none() {
            continue;
        }
        let changed = with_rounds(scenario, rounds);
        if plan.tau == 1 || (connects_within(&changed, plan.tau) && plan.allows(&changed)) {
            return changed;
        }
    }
}

pub fn connects_within(scenario: &Scenario, tau: usize) -> bool {
    disconnectivity(&scenario.network).is_some_and(|found| found <= tau)
}

/// Changes when links happen, or who sleeps.
fn change_timing(rounds: &mut Vec<Arc<Round>>, plan: SearchPlan, random: &mut Random) {
    let (length, at, agent) = (rounds.len(), random.below(rounds.len() - 1), random.below(plan.agents));
    let round = rounds[at].clone();
    match random.below(if plan.sleep { 8 } else { 5 }) {
        0 => rounds.swap(at, at + 1),
        1 => rounds[at] = Arc::default(),
        2 => {
            rounds.remove(length - 2);
            rounds.insert(at, Arc::default());
        }
        3 => {
            // One agent's links wait for the next round.
            let part = |is_late: bool| {
                round.all_awake().filter_map(|link| (touches(link, agent) == is_late).then_some(link))
            };
            let next = Round::sum([&part(true), rounds[at + 1].all_awake()].into_iter());
            rounds[at + 1] = Arc::new(rounds[at + 1].with_links_of(&next));
            rounds[at] = Arc::new(round.with_links_of(&part(false)));
        }
        // The rounds just before go on for the rest of the network.
        4 if at + 1 >= plan.tau => {
            for later in at + 1..length - 1 {
                rounds[later] = rounds[later - plan.tau].clone();
            }
        }
        4 => rounds.swap(0, at),
        _ => {
            let sleeps = |&other: &usize| round.is_asleep(other) != (other == agent);
            rounds[at] = Arc::new(round.with_asleep((0..plan.agents).filter(sleeps)));
        }
    }
}

/// Changes the false memories that agents start with. A later fault leaves a state that is no harder than these.
fn with_other_faults(scenario: &Scenario, random: &mut Random) -> Scenario {
    let (mut changed, agents) = (scenario.clone(), scenario.agent_count());
    let chosen = random.below(changed.faults.len());
    match (random.below(4), changed.faults.get_mut(chosen).and_then(|fault| fault.remember.as_mut())) {
        (0, Some(memory)) => memory.round += 1,
        (1, Some(memory)) => memory.round = memory.round.saturating_sub(1),
        _ => {
            let mut struck = random.order(agents);
            if random.below(2) == 0 {
                struck.truncate(1 + random.below(agents));
            }
            struck.sort_unstable();
            let memory =
                Memory::matching(random_lie(scenario, random), random.below(4 * agents), scenario, &struck);
            // Each agent keeps one memory at most.
            let spared = |agent: usize| (!struck.contains(&agent)).then_some(agent);
            changed.faults = scenario.faults.iter().filter_map(|fault| fault.renumbered(spared)).collect();
            changed.faults.push(Fault::false_memory(0, struck, memory));
        }
    }
    // A memory is forgotten more slowly the older it is, so a climb would age them without end.
    if changed.faults.iter().any(|fault| fault.age() > 4 * agents) { scenario.clone() } else { changed }
}

/// A static network of another size, whose agents have this one's inputs.
fn random_lie(scenario: &Scenario, random: &mut Random) -> Arc<Scenario> {
    let (agents, size) = (scenario.agent_count(), 1 + random.below(scenario.agent_count() + 2));
    let like_ours =
        |agent: usize| scenario.agents[if agent < 2 { agent % agents } else { random.below(agents) }].clone();
    let participants = (0..size).map(like_ours).collect();
    Arc::new(Scenario::new(participants, [Round::of_pairs(random.tree(size))], 1))
}

/// `None` if a round would not be connected where τ is 1, or not simple where it must be.
fn change_rounds(rounds: &mut Vec<Arc<Round>>, plan: SearchPlan, random: &mut Random) -> Option<()> {
    let (length, at) = (rounds.len(), random.below(rounds.len()));
    let (a, b) = (random.below(plan.agents), random.below(plan.agents));
    let connected = |round: Round| {
        let is_connected = plan.tau > 1 || separated_pair(plan.agents, [&round].into_iter()).is_none();
        (is_connected && (!plan.simple || round.all_awake().is_simple())).then(|| Arc::new(round))
    };
    match random.below(17) {
        0 => change_each(&mut rounds[..=at], |round| connected(made_alike(round, a, b)))?,
        1 => rounds.insert(at, connected(made_alike(&rounds[at], a, b))?),
        2 => change_each(&mut rounds[at..], |round| {
            connected(round.renumbered(|agent| Some(swapped(agent, a, b))))
        })?,
        3 => {
            let order = random.order(plan.agents);
            rounds[at..].fill(Arc::new(Round::of_pairs(order.windows(2).map(|pair| (pair[0], pair[1])))));
        }
        4 => {
            rounds.push(rounds[length - 1].clone());
            rounds.remove(at);
        }
        kind => {
            let changed = connected(with_small_changes(&rounds[at], plan, random))?;
            match kind % 6 {
                0 => rounds[at..].fill(changed),
                1 => rounds[..=at].fill(changed),
                2 => rounds.insert(at, changed),
                _ => rounds[at] = changed,
            }
        }
    }
    rounds.truncate(length);
    Some(())
}

fn touches(link: Link, agent: usize) -> bool {
    link.from() == agent || link.to() == agent
}

/// Changes each run of equal rounds once.
fn change_each(rounds: &mut [Arc<Round>], change: impl Fn(&Round) -> Option<Arc<Round>>) -> Option<()> {
    for run in rounds.chunk_by_mut(Arc::ptr_eq) {
        run.fill(change(&run[0])?);
    }
    Some(())
}

fn swapped(agent: usize, a: usize, b: usize) -> usize {
    match agent {
        _ if agent == a => b,
        _ if agent == b => a,
        _ => agent,
    }
}

/// Gives `copy` the links that `model` has, in place of its own. Links between the two stay.
fn made_alike(round: &Round, copy: usize, model: usize) -> Round {
    let links = round.all_awake();
    let kept = links.filter_map(|link| (!touches(link, copy) || touches(link, model)).then_some(link));
    let of_model = links.filter_map(|link| (touches(link, model) && !touches(link, copy)).then_some(link));
    let of_copy = of_model.renumbered(|agent| Some(swapped(agent, copy, model)));
    round.with_links_of(&Round::sum([&kept, &of_copy].into_iter()))
}

/// One to three times: adds a link, removes one, moves one end, or swaps two agents.
fn with_small_changes(round: &Round, plan: SearchPlan, random: &mut Random) -> Round {
    let mut ends = single_links(round, plan.one_way);
    for _ in 0..=random.below(3) {
        let (a, b) = (random.below(plan.agents), random.below(plan.agents));
        let chosen = random.below(ends.len());
        match random.below(4) {
            0 if !ends.is_empty() => _ = ends.swap_remove(chosen),
            1 if !ends.is_empty() => ends[chosen][random.below(2)] = a,
            2 => {
                for pair in &mut ends {
                    *pair = pair.map(|agent| swapped(agent, a, b));
                }
            }
            _ => ends.push([a, b]),
        }
    }
    round.with_links_of(&of_single_links(&ends, plan.one_way))
}

/// The two ends of each parallel link, or of each message if links are one-way.
pub fn single_links(round: &Round, one_way: bool) -> Vec<[usize; 2]> {
    let (round, mut ends) = (round.all_awake(), Vec::new());
    let mut add = |link: Link| ends.extend((0..link.multiplicity).map(|_| [link.from(), link.to()]));
    if one_way {
        round.for_each_message(add);
    } else {
        for &link in round.links() {
            add(link);
        }
    }
    ends
}

pub fn of_single_links(ends: &[[usize; 2]], one_way: bool) -> Round {
    let links = ends.iter().map(|&[from, to]| Link::new(from, to, 1));
    if one_way { Round::new([], links) } else { Round::new(links, []) }
}
