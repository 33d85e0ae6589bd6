//! What the sandbox can be asked to do.

use super::{Fault, Outcome, fool, measure, record};
use crate::own::{Script, take_log};
use history_trees_core::{Error, Scenario};
use history_trees_toolkit::experiment::Experiment;
use history_trees_toolkit::lesson::CodeTask;
use history_trees_toolkit::view::View;
use history_trees_web_shared::message::{from_js, to_js};
use js_sys::Function;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Deserialize)]
pub enum Job {
    /// Runs at least through this round, if the network has it.
    Run {
        view: Box<View>,
        round: usize,
        task: Option<CodeTask>,
    },
    Fool {
        leaders: usize,
        task: Option<CodeTask>,
    },
    /// Measures some of an experiment's trials, from this one on.
    Measure {
        experiment: Experiment,
        first_trial: usize,
    },
}

impl Job {
    /// A search with as many leaders as this network has, up to a few.
    pub fn fool(like: &Scenario, task: Option<CodeTask>) -> Self {
        const MOST_LEADERS: usize = 4;
        Self::Fool { leaders: like.leaders().min(MOST_LEADERS), task }
    }
}

/// Only the worker calls this.
#[wasm_bindgen(js_name = doJob, skip_typescript)]
pub fn do_job(make_copy: Function, job: JsValue) -> Result<JsValue, JsValue> {
    // No agent gets this copy. It says what the code declares, and is asked for the bound and the judge, which see n.
    let algorithm = make_copy.call1(&JsValue::UNDEFINED, &0.into())?;
    let loading = take_log();
    let outcome =
        outcome_of(algorithm, make_copy, job).unwrap_or_else(|error| Outcome::failed(Fault::new(error)));
    Ok(to_js(&Outcome { loading, ..outcome }).map_err(JsError::from)?)
}

fn outcome_of(algorithm: JsValue, make_copy: Function, job: JsValue) -> Result<Outcome, Error> {
    if !algorithm.is_object() {
        return Err(Error::new("the code must export its algorithm, as in export default { … }"));
    }
    let job = from_js(job)?;
    let task = match &job {
        Job::Run { task, .. } | Job::Fool { task, .. } => task.clone(),
        Job::Measure { .. } => None,
    };
    let script = Script::new(algorithm, Some(make_copy), task)?;
    let outcome = match job {
        Job::Run { view, round, .. } => record::record(&script, view.scenario(), round),
        Job::Fool { leaders, .. } => fool::fool(&script, leaders),
        Job::Measure { experiment, first_trial } => measure::measure(&script, &experiment, first_trial),
    };
    let mut outcome = outcome.unwrap_or_else(|error| Outcome::failed(Fault::new(error)));
    if let Some(fault) = &mut outcome.fault {
        fault.line = script.line_of_exception();
    }
    Ok(outcome)
}
