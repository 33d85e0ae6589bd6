//! What a climb learns from one network.

use super::hardness::{
    Hardness, Score, finished_run, has_decisions, quick_run, run_until_right, started_run,
};
use crate::agents::Evaluation;
use crate::algorithms::{Description, Weakness};
use crate::common::prelude::*;
use crate::history::LevelVistas;
use crate::model::Scenario;
use crate::reasoning::flow::first_flat_level;
use crate::reasoning::{Observer, Text, agreed_estimate};
use crate::run::Run;
use crate::search::twin::{TwinSearch, TwinVerdict, made_simple};

/// What a climb is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    SlowRun,
    WrongDecision,
}

pub struct Trial {
    /// More is nearer to the aim.
    pub height: i64,
    pub score: Option<Score>,
    /// A network that may be a counterexample.
    pub suspect: Option<Scenario>,
    /// Whether the known hard networks may fool the algorithm: no theory steers against it, and it commits.
    pub invites_known_networks: bool,
}

/// Twins of larger networks can take seconds to rule out.
const MOST_AGENTS_FOR_KNOWN_TWINS: usize = 10;

/// The network itself if an agent decides wrongly in it, or else a twin in which one would.
pub fn suspect_near(
    known: Scenario,
    algorithm: &Description<'_>,
    simple: bool,
) -> Result<Option<Scenario>, Error> {
    let run = quick_run(&known, algorithm)?;
    if Hardness::of(&run).score() == Score::Wrong {
        return Ok(Some(known));
    } else if known.agent_count() > MOST_AGENTS_FOR_KNOWN_TWINS {
        return Ok(None);
    }
    Ok(twin_at_a_decision(&known, &run, simple))
}

/// `may_decide` is false if the agents have had whole runs, and have decided in none.
pub fn trial(
    scenario: &Scenario,
    algorithm: &Description<'_>,
    aim: Aim,
    simple: bool,
    may_decide: bool,
) -> Result<Trial, Error> {
    let nearness = match (aim, algorithm.hints.weakness) {
        (_, Weakness::Unknown) => {
            // A false memory may take long to show.
            let run = if may_decide || !scenario.faults.is_empty() {
                quick_run(scenario, algorithm)?
            } else {
                run_until_right(scenario, algorithm)?
            };
            return Ok(trial_without_theory(scenario, &run, aim, simple));
        }
        (Aim::WrongDecision, Weakness::Estimates(text)) => {
            let bound = started_run(scenario, algorithm, Evaluation::EveryVista)?.last_round();
            nearness_in_listing_2(scenario, text, bound)?
        }
        (Aim::WrongDecision, Weakness::FlatLevels { .. }) => {
            nearness_in_flat_levels(&finished_run(scenario, algorithm, Evaluation::EveryVista)?)
        }
        _ => return Ok(trial_of_speed(&quick_run(scenario, algorithm)?)),
    };
    Ok(Trial {
        height: nearness.unwrap_or(0),
        score: None,
        suspect: nearness.is_none().then(|| scenario.clone()),
        invites_known_networks: false,
    })
}

fn trial_of_speed(run: &Run<'_>) -> Trial {
    let score = Hardness::of(run).score();
    let height = if let Score::RightFrom(round) = score { round as i64 } else { 0 };
    Trial { height, score: Some(score), suspect: None, invites_known_networks: false }
}

/// For an algorithm of which only the outputs are known.
fn trial_without_theory(scenario: &Scenario, run: &Run<'_>, aim: Aim, simple: bool) -> Trial {
    let mut trial = trial_of_speed(run);
    trial.suspect = twin_at_a_decision(scenario, run, simple);
    trial.invites_known_networks = has_decisions(run);
    if aim == Aim::WrongDecision {
        trial.height = longest_wrong_answer(run) as i64;
    }
    trial
}

/// The most rounds for which an agent kept one wrong answer.
fn longest_wrong_answer(run: &Run<'_>) -> usize {
    let mut longest = 0;
    for timeline in run.timelines() {
        for ((round, answer), (next, _)) in timeline.changes().zip(timeline.changes().skip(1)) {
            if !run.truth().accepts(answer) {
                longest = longest.max(next - round);
            }
        }
    }
    longest
}

/// If an agent commits while its vista has a twin, it commits to the same answer in the twin.
fn twin_at_a_decision(scenario: &Scenario, run: &Run<'_>, simple: bool) -> Option<Scenario> {
    if !scenario.faults.is_empty() {
        return None;
    }
    let tree = run.tree();
    for (agent, timeline) in run.timelines().iter().enumerate() {
        let Some(round) = timeline.decided_at() else { continue };
        if tree.first_member(tree.node_of(agent, round / tree.rounds_per_level())) != agent {
            continue;
        }
        let search = TwinSearch::new(scenario, agent, round, Some(2 * scenario.agent_count() + 2)).ok()?;
        if let TwinVerdict::Twin(twin) = search.with_tree(tree).finish().ok()?.verdict {
            let twin = if simple { made_simple(twin, round, &mut 0)? } else { twin };
            return Some(twin.scenario);
        }
    }
    None
}

/// Minus the fewest rounds that any vista with a wrong estimate still has to wait. `None` if one need not.
fn nearness_in_listing_2(scenario: &Scenario, text: Text, bound: usize) -> Result<Option<i64>, Error> {
    let (mut tree, n, leaders) = (scenario.tree(), scenario.agents.len(), scenario.leaders() as u32);
    let (mut vistas, mut least_wait) = (LevelVistas::new(&tree), n + 1);
    for level in 1..=bound {
        tree.grow_to(level)?;
        vistas.descend(&tree);
        let mut all_have_counted = true;
        for node in tree.nodes(level) {
            let estimate =
                agreed_estimate(&vistas.vista(&tree, node), leaders, text, &mut Observer::silent());
            let wait = estimate.map(|(agents, t_star)| (t_star + agents as usize).saturating_sub(level));
            all_have_counted &= wait == Some(0);
            if estimate.is_some_and(|(agents, _)| agents != n as u64) {
                least_wait = least_wait.min(wait.unwrap_or(least_wait));
            }
        }
        if all_have_counted {
            return Ok((least_wait > 0).then_some(-(least_wait as i64)));
        }
    }
    Ok(None)
}

/// The most levels that any vista has below a first flat level that is incomplete. Both rules rely on flat levels.
/// `None` if the promise is broken.
fn nearness_in_flat_levels(run: &Run<'_>) -> Option<i64> {
    if run.miss().is_some() {
        return None;
    }
    let tree = run.tree();
    let mut vistas = LevelVistas::new(tree);
    let mut longest = 0;
    for level in 1..=run.last_round() {
        vistas.descend(tree);
        for node in tree.nodes(level) {
            let vista = vistas.vista(tree, node);
            if let Some(flat) = first_flat_level(&vista)
                && !vista.has_complete_levels(flat + 1)
            {
                longest = longest.max(level - flat);
            }
        }
    }
    Some(longest as i64)
}
