//! Runs a script on one network, and keeps what the page will show.

use super::{Fault, Outcome};
use crate::own::{Script, milliseconds, sign_of_life};
use history_trees_core::common::limits;
use history_trees_core::{ConnectivityScan, Error, Miss, Run, RunOptions, Scenario};

/// A large counterexample would run on until the limit. After this long, it ends once it has shown its wrong decision.
const MILLISECONDS_IF_WRONG: f64 = 1000.0;

/// `round` is the one on screen.
pub fn record(script: &Script, scenario: &Scenario, round: usize) -> Result<Outcome, Error> {
    let start = milliseconds();
    let deadline = start + 1000.0 * limits::SECONDS.most as f64;
    let check_time = || if milliseconds() > deadline { Err(limits::SECONDS.exceeded()) } else { Ok(()) };
    let mut scan = ConnectivityScan::new(scenario);
    let connectivity = loop {
        sign_of_life(None);
        check_time()?;
        if let Some(connectivity) = scan.advance()? {
            break connectivity;
        }
    };
    script.start_journal();
    sign_of_life(Some(0));
    let algorithm = script.algorithm(scenario.agent_count())?;
    let mut run = RunOptions::new().connectivity(connectivity).start(scenario, algorithm)?;
    // Going on round by round should not need a run for each.
    let least_rounds = (2 * round).min(scenario.last_round().unwrap_or(limits::ROUNDS.most as usize));
    let mut looked_at = round;
    let mut advance = || -> Result<bool, Error> {
        sign_of_life(Some(next_round(&run)));
        check_time()?;
        limits::CHANGES.check_len(run.timelines().iter().map(|timeline| timeline.events().len()).sum())?;
        if next_round(&run) > looked_at && milliseconds() > start + MILLISECONDS_IF_WRONG {
            looked_at = next_round(&run);
            if matches!(run.miss(), Some(Miss::Wrong { .. })) {
                return Ok(false);
            }
        }
        Ok((!run.is_settled() && run.advance_to(least_rounds)?) || run.advance()?.is_none())
    };
    let error = loop {
        match advance() {
            Ok(true) => {}
            Ok(false) => break None,
            Err(error) => break Some(error),
        }
    };

    let mut outcome = Outcome { reads_vistas: script.declared.reads_vistas, ..Outcome::default() };
    let journal = script.take_journal();
    outcome.fault = error.map(|error| match run.failed_agent() {
        Some(agent) => Fault { agent: Some(agent), round: Some(next_round(&run)), ..Fault::new(error) },
        None => Fault::new(format_args!("The run was stopped in round {}: {error}", next_round(&run))),
    });
    (outcome.journal, outcome.journal_ends) = (journal.entries, journal.ends);
    outcome.own.recording = run.recording().map(Into::into);
    Ok(outcome)
}

fn next_round(run: &Run<'_>) -> usize {
    run.computed_through().map_or(0, |round| round + 1)
}
