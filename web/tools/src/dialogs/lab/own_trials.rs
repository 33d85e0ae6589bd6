//! The user's own algorithm in an experiment. Its trials run in the sandbox, a few at a time.

use crate::sandbox::{Event, Job, Outcome, Request, Sandbox, Watch};
use history_trees_core::Error;
use history_trees_toolkit::experiment::{Experiment, Trial};
use history_trees_toolkit::lab::Row;
use history_trees_web_shared::controls::{checkbox, hint};
use std::cell::RefCell;
use std::sync::Arc;
use yew::prelude::*;

#[derive(Clone)]
pub struct OwnTrials {
    /// The code that the user has ticked. No link or file can do that, so neither makes code run.
    code: Arc<str>,
    experiment: Experiment,
    pub trials: Vec<Trial>,
    pub rows: Vec<Row>,
    /// Why the rest are not measured, as a sentence.
    pub fault: Option<String>,
}

// It outlasts the dialog, as the other trials do.
thread_local!(static KEPT: RefCell<Option<OwnTrials>> = const { RefCell::new(None) });

impl OwnTrials {
    fn new(code: Arc<str>, experiment: &Experiment) -> Self {
        // Too many trials are refused for the built-in algorithms already.
        let trials = experiment.own_trials().unwrap_or_default();
        Self { code, experiment: experiment.clone(), trials, rows: Vec::new(), fault: None }
    }

    pub fn is_busy(&self) -> bool {
        self.fault.is_none() && self.rows.len() < self.trials.len()
    }

    fn take_in(&mut self, outcome: Outcome) {
        let measured = self.trials[self.rows.len()..].iter().zip(outcome.measured);
        self.rows
            .extend(measured.map(|(&trial, outcome)| Row { trial, outcome: outcome.map_err(Error::new) }));
        self.fault = outcome.fault.map(|fault| fault.sentence());
    }
}

/// Gives the trials so far, if the code in the editor is ticked, and the box that ticks it.
#[hook]
pub fn use_own_trials(
    code: Option<Arc<str>>,
    experiment: &Experiment,
    is_running: bool,
) -> (Option<OwnTrials>, Html) {
    let redraw = use_force_update();
    let kept = KEPT.take().map(|kept| {
        if kept.experiment.has_same_trials(experiment) { kept } else { OwnTrials::new(kept.code, experiment) }
    });
    let own = kept.clone().filter(|kept| Some(&kept.code) == code.as_ref());
    let has_changed = kept.is_some() && own.is_none();
    KEPT.set(kept);

    let next = own.as_ref().filter(|own| is_running && own.is_busy());
    let next = next.map(|own| (own.code.clone(), own.experiment.clone(), own.rows.len()));
    let on_rows = redraw.clone();
    use_effect_with(next, move |next| {
        let on_event = Callback::from(move |event: Event| {
            if let Event::Done(outcome) = event {
                KEPT.with_borrow_mut(|kept| kept.as_mut().map(|own| own.take_in(*outcome)));
                on_rows.force_update();
            }
        });
        let sandbox = next.clone().and_then(|(code, experiment, first_trial)| {
            let job = Job::Measure { experiment, first_trial };
            let request = Request { code: code.to_string(), job, watch: Watch::NOTHING };
            Sandbox::start(&request, on_event.clone())
                .map_err(|error| on_event.emit(Event::failed(error)))
                .ok()
        });
        move || drop(sandbox)
    });

    let Some(code) = code else {
        return (None, hint("To measure your own algorithm too, first choose “Write your own” on the page."));
    };
    let (is_ticked, experiment) = (own.is_some(), experiment.clone());
    let tick = checkbox(
        "Your own",
        Some("Runs the code in the editor, in its sandbox".to_owned()),
        is_ticked,
        move || {
            KEPT.set((!is_ticked).then(|| OwnTrials::new(code.clone(), &experiment)));
            redraw.force_update();
        },
    );
    (
        own,
        html! { <>{ tick } if has_changed { { hint("Your code has changed. Tick it to measure it again.") } }</> },
    )
}
