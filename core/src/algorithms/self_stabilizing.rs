//! Agents that recover from any state, by forgetting their oldest rounds. After Di Luna and Viglietta, *Universal
//! Finite-State and Self-Stabilizing Computation in Anonymous Dynamic Networks* (arXiv 2409.00688).
//!
//! Ours, and unrefereed: τ > 1 and N > n, the check of the input, and the minus sign in [`age`].

use super::description::{Description, Facts, Hints, LinkModel, Needs, Promise, Task};
use super::phase::Phase;
use super::stabilizing;
use crate::agents::{Carried, Mail, Store, VistaAgents, VistaPolicy};
use crate::common::prelude::*;
use crate::history::{Id, SharedNodes};
use crate::model::{Input, Knowledge, Scenario, Told};
use crate::reasoning::MemoryStep;

pub fn shares() -> Description<'static> {
    let promise = Promise::right_by("max(4τn−2h, 2h)", |Facts { scenario, n, tau, .. }| {
        let h = least_height_after_faults(scenario) as u64;
        Ok((4 * tau * n).saturating_sub(2 * h).max(2 * h))
    });
    description("Shares, recover", &[], promise)
}

pub fn bounded_shares() -> Description<'static> {
    let promise = Promise::right_by("τ(2N−2)", |facts| Ok(cap(facts.told).unwrap_or(0) as u64));
    description("Shares, recover by N", &[Told::Tau, Told::MaxAgents], promise)
}

pub fn counts() -> Description<'static> {
    stabilizing::counting("Count, recover", shares())
}

fn description(
    title: &'static str,
    told: &'static [Told],
    promise: Promise<'static>,
) -> Description<'static> {
    let agents = VistaAgents { forgetting: Some(&KeepRecent), ..VistaAgents::thinking(stabilizing::think) };
    Description {
        needs: Needs::new(LinkModel::TwoWay, told),
        promise: Promise { recovers: true, ..promise },
        hints: Hints {
            outline: &[Phase::Merge, Phase::Forget, Phase::FindLevel, Phase::Equations, Phase::Answer],
            usual_tries: 3_000,
            ..Hints::titled(title)
        },
        ..Description::new(Task::Shares, agents)
    }
}

/// The greatest height of a vista, where the agents are told τ and N.
pub fn cap(told: Knowledge) -> Option<usize> {
    let rounds = told.get(Told::Tau)? * (2 * told.get(Told::MaxAgents)? - 2);
    Some(rounds.try_into().unwrap_or(usize::MAX))
}

/// An agent keeps only its latest rounds, so that any lie is forgotten in the end.
pub struct KeepRecent;

impl VistaPolicy for KeepRecent {
    /// Step 1.
    fn accepts(&self, vista: Id, input: &Input, Store { nodes, told, .. }: &Store) -> bool {
        nodes.is_layered(vista)
            && nodes.input(vista) == input
            && cap(*told).is_none_or(|cap| nodes.level(vista) <= cap)
    }

    fn receive(&self, own: &mut Carried, mail: Mail<'_, Carried>, store: &mut Store) {
        receive(&mut store.nodes, own, &mail.messages, cap(store.told));
    }

    fn height_after(&self, rounds: usize, told: Knowledge) -> usize {
        rounds.min(cap(told).unwrap_or(rounds))
    }
}

/// The rounds since a restart. Without a cap, a vista forgets one round in two, and the flag says that the next round is
/// such a one. States run (h, 0), (h+1, 1), (h+1, 0), so the flag is subtracted.
fn age(state: &Carried, nodes: &SharedNodes) -> isize {
    2 * nodes.level(state.vista) as isize - isize::from(state.flag)
}

/// Steps 2 to 4. Each message comes with its number of copies.
pub fn receive(nodes: &mut SharedNodes, own: &mut Carried, messages: &[(&Carried, u64)], cap: Option<usize>) {
    // Step 2. The youngest state also has the least height.
    let (mut youngest, mut tallest) = (&*own, nodes.level(own.vista));
    for &(other, _) in messages {
        if age(other, nodes) < age(youngest, nodes) {
            youngest = other;
        }
        tallest = tallest.max(nodes.level(other.vista));
    }
    let least = nodes.level(youngest.vista);
    own.flag = cap.is_none() && !youngest.flag;
    if least < tallest {
        own.steps.push(MemoryStep::Levelled { own: nodes.level(own.vista), least });
    }
    let parent = chop_to(nodes, own.vista, least);
    let heard =
        messages.iter().map(|&(other, copies)| (chop_to(nodes, other.vista, least), copies)).collect();

    // Step 3.
    own.vista = nodes.child(parent, heard, None);
    own.steps.push(MemoryStep::Merged { height: least + 1 });

    // Step 4.
    if cap.map_or(!own.flag, |cap| least + 1 > cap) {
        own.vista = nodes.chop(own.vista);
        own.steps.push(MemoryStep::Chopped { cap });
    }
}

fn chop_to(nodes: &mut SharedNodes, mut vista: Id, height: usize) -> Id {
    while nodes.level(vista) > height {
        vista = nodes.chop(vista);
    }
    vista
}

/// The h in the bound of agents that forget one round in two. It follows from the links and the faults alone: an agent
/// is one round older than the youngest that it hears, and its height is half its age, rounded up.
fn least_height_after_faults(scenario: &Scenario) -> usize {
    let mut ages = vec![0; scenario.agent_count()];
    for round in 0..=scenario.last_fault().unwrap_or(0) {
        if let Some(links) = scenario.round(round) {
            let mut youngest = ages.clone();
            links.for_each_message(|link| youngest[link.to()] = youngest[link.to()].min(ages[link.from()]));
            ages = youngest.into_iter().map(|age| age + 1).collect();
        }
        for fault in scenario.faults_in(round) {
            for (place, &agent) in fault.agents.iter().enumerate() {
                let is_kept = fault.remember.as_ref().is_some_and(|memory| {
                    memory.scenario.agents[memory.agents[place]].input == scenario.agents[agent].input
                });
                ages[agent] = if is_kept { fault.age() } else { 0 };
            }
        }
    }
    ages.into_iter().min().unwrap_or(0).div_ceil(2)
}
