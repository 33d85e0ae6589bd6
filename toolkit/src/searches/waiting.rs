//! Fools a rule that waits too long for any small network to catch it out, with networks as large as its wait needs.

use history_trees_core::common::limits;
use history_trees_core::{Error, Knowledge, Link, Miss, OwnAlgorithm, Round, Run, RunOptions, Scenario};

/// A rule that has not decided by then on a tiny network, nor by its bound, is taken to be one that never does.
const LONGEST_WAIT: usize = 300;
/// A rule may start to wait a little later on a large network than on a tiny one.
const SLACK: usize = 12;

/// The networks that were tried, and the last of them if an agent decides wrongly there.
#[derive(Default)]
pub struct Outwaited {
    pub tries: usize,
    pub found: Option<(Scenario, Miss)>,
}

/// Fails if a network that the wait calls for is past a limit, since the rule has then not been put to the test.
pub fn outwait(algorithm: &OwnAlgorithm<'_>, leaders: usize) -> Result<Outwaited, Error> {
    let mut outcome = Outwaited { tries: 1, found: None };
    let tiny = example(&format!("path,n={},leaders={leaders}", leaders + 2))?;
    let Some(wait) = wait_in(&tiny, algorithm)? else { return Ok(outcome) };

    for trap in [Trap::SlowCount, Trap::HiddenAgents, Trap::OtherInputs, Trap::PatientLiar] {
        let Some((scenario, wait)) = trap.set(algorithm, leaders, wait)? else { continue };
        outcome.tries += 1;
        if let Some(miss @ Miss::Wrong { .. }) = run_until_wrong(&scenario, algorithm, wait + SLACK)?.miss() {
            return Ok(Outwaited { found: Some((scenario, miss)), ..outcome });
        }
    }
    Ok(outcome)
}

#[derive(Clone, Copy)]
enum Trap {
    /// The count is still too small when the wait is over.
    SlowCount,
    /// One wrong count stands for the whole wait.
    HiddenAgents,
    /// Each end of a path hears only inputs like its own.
    OtherInputs,
    /// A wrong count of 5 for each leader stands. That is for rules that wait longer the more they count.
    PatientLiar,
}

impl Trap {
    /// A network, and the wait that it outlasts. `None` if it does not suit so many leaders.
    fn set(
        self,
        algorithm: &OwnAlgorithm<'_>,
        leaders: usize,
        mut wait: usize,
    ) -> Result<Option<(Scenario, usize)>, Error> {
        let scenario = match (self, leaders) {
            (Self::SlowCount, 0) => example(&format!("no-bound,wait={},side=2", wait.max(2)))?,
            (Self::SlowCount, _) => {
                example(&format!("looped-path,n={},leaders={leaders}", wait / 2 + leaders + 2))?
            }
            (Self::HiddenAgents, 1) => example(&format!("hidden-agents,seen={},hidden=1", wait + 2))?,
            (Self::OtherInputs, _) => {
                let near = wait + leaders + 1;
                let mut path = example(&format!("path,n={},leaders={leaders}", 2 * near + 1))?;
                for agent in near..path.agent_count() {
                    path.input_mut(agent).value = 1.into();
                }
                path
            }
            (Self::PatientLiar, 1..) => {
                let believed = joined_at_the_leaders(&example("path,n=5")?, leaders)?;
                wait = wait.max(wait_in(&believed, algorithm)?.unwrap_or(0));
                joined_at_the_leaders(&patient_liar(wait)?, leaders)?
            }
            _ => return Ok(None),
        };
        Ok(Some((scenario, wait)))
    }
}

/// Its agents are told the truth.
fn example(id: &str) -> Result<Scenario, Error> {
    let mut scenario = Scenario::example(id)?;
    scenario.knowledge = Knowledge::default();
    Ok(scenario)
}

/// Its lie lasts through round (n + 3) / 2, which is a little past the wait.
fn patient_liar(wait: usize) -> Result<Scenario, Error> {
    let agents = 2 * wait + 7;
    let mut scenario = example(&format!("patient-liar,n={agents}"))?;
    // The leader believes in inputs 1, 1, 2, 2 and its own. So it gets the median and the mode wrong too, and misses the
    // largest and the least, which it hears of last.
    for (agent, input) in [(0, 2), (agents - 3, 9), (agents - 4, -5)] {
        scenario.input_mut(agent).value = input.into();
    }
    Ok(scenario)
}

/// Copies of a network whose leader is agent 0, with a link between every two leaders. No agent can tell the copies apart.
fn joined_at_the_leaders(scenario: &Scenario, copies: usize) -> Result<Scenario, Error> {
    let size = scenario.agent_count();
    limits::AGENTS.check_len(size * copies)?;
    let mut rounds = Vec::new();
    for round in scenario.rounds() {
        let mut links = Vec::new();
        for leader in (0..copies).map(|copy| copy * size) {
            let shifted =
                |link: &Link| Link::new(leader + link.from(), leader + link.to(), link.multiplicity);
            links.extend(round.links().iter().map(shifted));
            links.extend((0..leader).step_by(size).map(|earlier| Link::new(earlier, leader, 1)));
        }
        rounds.push(Round::new(links, []));
    }
    let agents = scenario.participants().iter().cycle().take(size * copies).cloned().collect();
    Ok(Scenario::new(agents, rounds, scenario.repeat()))
}

/// The last round in which an agent decides.
fn wait_in(scenario: &Scenario, algorithm: &OwnAlgorithm<'_>) -> Result<Option<usize>, Error> {
    let mut run = RunOptions::new().start(scenario, algorithm)?;
    while run.advance()?.is_none() || (!run.is_settled() && run.advance_to(LONGEST_WAIT)?) {}
    Ok(run.timelines().iter().filter_map(|timeline| timeline.decided_at()).max())
}

fn run_until_wrong<'a>(
    scenario: &Scenario,
    algorithm: &OwnAlgorithm<'a>,
    rounds: usize,
) -> Result<Run<'a>, Error> {
    let mut run = RunOptions::new().rounds(rounds).start(scenario, algorithm)?;
    let mut checked = None;
    while run.advance()?.is_none() {
        if run.computed_through() != checked {
            checked = run.computed_through();
            if matches!(run.miss(), Some(Miss::Wrong { .. })) {
                break;
            }
        }
    }
    Ok(run)
}
