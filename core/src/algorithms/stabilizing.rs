//! The algorithms that never stop (Theorems 4.4 and 4.7): an agent answers with the solution of the first equations
//! in its vista. Over one-way links only the equations differ.

use super::description::{Description, Hints, LinkModel, Needs, Promise, Task};
use crate::agents::{Solution, Thinker, VistaAgents};
use crate::common::number::whole;
use crate::history::Vista;
use crate::model::{Input, Knowledge, Tally, Told};
use crate::reasoning::{Observer, Step, Stretch, balance, equations_after};

pub fn shares() -> Description<'static> {
    Description {
        needs: Needs::new(LinkModel::TwoWay, &[]),
        promise: Promise::right_by("τ(2n−2)", |facts| Ok(facts.tau * (2 * facts.n - 2))),
        hints: Hints::titled("Shares, never stop"),
        ..Description::new(Task::Shares, VistaAgents::thinking(think))
    }
}

pub fn counts() -> Description<'static> {
    counting("Count, never stop", shares())
}

pub fn one_way_shares() -> Description<'static> {
    let agents =
        VistaAgents::thinking(|agent| agent.belief.output = Some(best_answer(agent, one_way).into()));
    Description {
        needs: Needs::new(LinkModel::OneWay, &[]),
        promise: Promise::right_by("2n−2", |facts| Ok(2 * facts.n - 2)),
        hints: Hints::titled("Shares, one-way"),
        ..Description::new(Task::Shares, agents)
    }
}

pub fn one_way_counts() -> Description<'static> {
    counting("Count, one-way", one_way_shares())
}

/// Agents that are told ℓ scale their shares to counts.
pub fn counting(title: &'static str, mut shares: Description<'static>) -> Description<'static> {
    shares.needs.told = [Told::Leaders][..].into();
    Description { task: Task::Counts, hints: Hints { title, ..shares.hints }, ..shares }
}

pub fn think(agent: &mut Thinker<'_>) {
    agent.belief.output = Some(best_answer(agent, two_way).into());
}

/// Finds the inputs' ratios, going on from a search that got past so many levels.
type Ratios = fn(&Vista<'_>, usize, &Stretch, &mut Observer) -> Solution;

pub fn two_way(vista: &Vista<'_>, passed: usize, stretch: &Stretch, observer: &mut Observer) -> Solution {
    let mut stretch = stretch.clone();
    let (level, tally) = match equations_after(vista, passed, &mut stretch, observer) {
        Ok(system) => (system.level, Some(system.solve(vista, observer))),
        Err(level) => (level, None),
    };
    Solution { level, tally, stretch: stretch.into() }
}

fn one_way(vista: &Vista<'_>, passed: usize, _: &Stretch, observer: &mut Observer) -> Solution {
    let (level, tally) = balance(vista, passed, observer).unzip();
    Solution { level: level.unwrap_or(vista.height()), tally, stretch: Default::default() }
}

/// The solution of the equations: counts if the agent is told ℓ, and otherwise shares.
pub fn solve(agent: &mut Thinker<'_>, ratios: Ratios) -> Solution {
    let (vista, leaders) = (agent.vista, agent.told.get(Told::Leaders));
    agent.equations(&|passed, stretch, observer| {
        let solution = ratios(vista, passed, stretch, observer);
        Solution { tally: solution.tally.and_then(|ratios| scaled(&ratios, leaders, observer)), ..solution }
    })
}

pub fn scaled(ratios: &Tally, leaders: Option<u64>, observer: &mut Observer) -> Option<Tally> {
    let scaled = match leaders {
        Some(leaders) => ratios.with_leaders(leaders),
        None => Some(ratios.shares()),
    };
    observer.note(|| scaled.clone().map_or(Step::NoLeaderSeen, Step::Scaled));
    scaled
}

pub fn best_answer(agent: &mut Thinker<'_>, ratios: Ratios) -> Tally {
    if let Some(tally) = solve(agent, ratios).tally {
        return tally;
    }
    let tally = default_answer(agent);
    agent.observer.note(|| Step::Default(tally.clone()));
    tally
}

pub fn default_answer(agent: &Thinker<'_>) -> Tally {
    everyone_like(agent.vista.input(agent.vista.bottom()), agent.told)
}

/// "Everyone is like me."
pub fn everyone_like(own: &Input, told: Knowledge) -> Tally {
    Tally::of_one(own.clone(), whole(told.get(Told::Leaders).unwrap_or(1)))
}
