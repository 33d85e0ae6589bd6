//! Runs a script on one network, and keeps what the page will show.

use super::{Fault, Outcome};
use crate::own::{Script, milliseconds, sign_of_life};
use history_trees_core::common::limits;
use history_trees_core::{ConnectivityScan, Error, Run, RunOptions, Scenario};

pub fn record(script: &Script, scenario: &Scenario, least_rounds: usize) -> Result<Outcome, Error> {
    let deadline = milliseconds() + 1000.0 * limits::SECONDS.most as f64;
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
    let least_rounds = least_rounds.min(scenario.last_round().unwrap_or(least_rounds));
    let mut advance = || -> Result<bool, Error> {
        sign_of_life(Some(next_round(&run)));
        check_time()?;
        limits::CHANGES.check_len(run.timelines().iter().map(|timeline| timeline.changes.len()).sum())?;
        Ok(run.advance_to(least_rounds)? || run.advance()?)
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
    outcome.fault = error.map(|error| match journal.failed {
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
