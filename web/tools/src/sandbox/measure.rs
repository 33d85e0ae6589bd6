//! Measures a script on the networks of an experiment.

use super::{Fault, Outcome};
use crate::own::{Script, milliseconds, sign_of_life};
use history_trees_core::common::limits;
use history_trees_core::{Error, Resumable};
use history_trees_toolkit::experiment::{Experiment, Trial};
use history_trees_toolkit::lab::{Measurement, Row};

/// After this long it hands back what it has, so that the plot grows. Another job goes on from there.
const MILLISECONDS_IN_A_JOB: f64 = 1500.0;

pub fn measure(script: &Script, experiment: &Experiment, first_trial: usize) -> Result<Outcome, Error> {
    let (start, mut outcome) = (milliseconds(), Outcome::default());
    for trial in experiment.own_trials()?.into_iter().skip(first_trial) {
        match row_of(script, trial)?.outcome {
            Err(error) if script.has_thrown() => {
                outcome.fault =
                    Some(Fault::new(format_args!("{error} ({}, n = {})", trial.network.title(), trial.n)));
                break;
            }
            measured => outcome.measured.push(measured.map_err(|error| error.to_string())),
        }
        if milliseconds() > start + MILLISECONDS_IN_A_JOB {
            break;
        }
    }
    Ok(outcome)
}

fn row_of(script: &Script, trial: Trial) -> Result<Row, Error> {
    let deadline = milliseconds() + 1000.0 * limits::SECONDS.most as f64;
    let mut measurement = Measurement::new(trial, Some(script.algorithm(trial.n)?));
    while milliseconds() <= deadline {
        sign_of_life(Some(measurement.round()));
        if let Some(row) = measurement.advance()? {
            return Ok(row);
        }
    }
    Ok(Row { trial, outcome: Err(limits::SECONDS.exceeded()) })
}
