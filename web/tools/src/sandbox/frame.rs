//! The page's handle on a job in the sandbox, through `frame.js`.

use super::watch::Heartbeat;
use super::{Fault, Finding, Job, Outcome, Verdict, Watch};
use gloo::timers::callback::Timeout;
use history_trees_core::Error;
use history_trees_web_shared::message::{from_js, to_js};
use js_sys::Function;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use yew::Callback;

/// A search that goes on giving signs of life is ended after this long.
const SECONDS_TO_JUDGE: u32 = 60;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = startSandbox)]
    fn start_sandbox(request: JsValue, report: &Function) -> Function;
}

pub enum Event {
    /// The round of a run, or the try of a search.
    Progress(usize),
    /// The run has hung, and should be repeated under this watch.
    Hung(Watch),
    Done(Box<Outcome>),
}

/// What `work` in `worker.js` takes.
#[derive(Serialize)]
pub struct Request {
    pub code: String,
    pub job: Job,
    pub watch: Watch,
}

/// What `frame.js` reports. Any but `Progress` is the last.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Report {
    Progress(Heartbeat),
    Silent,
    Done { json: String },
    Large,
    Unreachable,
    Forbidden,
    Pageless,
    Unsealed,
}

/// Dropping it ends the job.
pub struct Sandbox {
    stop: Function,
    _deadline: Option<Timeout>,
}

impl Sandbox {
    pub fn start(request: &Request, on_event: Callback<Event>) -> Result<Self, Error> {
        let (watch, mut last) = (request.watch, Heartbeat::default());
        let (is_search, on_deadline) = (matches!(request.job, Job::Fool { .. }), on_event.clone());
        let give_up = move || {
            let cause = format_args!("the search did not end within {SECONDS_TO_JUDGE} seconds");
            on_deadline.emit(Event::found(Finding::too_slow(cause)));
        };
        let report = Closure::<dyn FnMut(JsValue)>::new(move |message: JsValue| {
            let report = from_js(message).unwrap_or(Report::Forbidden);
            if let Some(event) = event_for(report, is_search, watch, &mut last) {
                on_event.emit(event);
            }
        });
        // JavaScript owns the closure, since the job may be dropped from within it.
        let stop = start_sandbox(to_js(request)?, report.into_js_value().unchecked_ref());
        Ok(Self { stop, _deadline: is_search.then(|| Timeout::new(1000 * SECONDS_TO_JUDGE, give_up)) })
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        _ = self.stop.call0(&JsValue::NULL);
    }
}

impl Event {
    fn not_started(cause: &str) -> Self {
        Self::Done(Box::new(Outcome { has_not_started: true, ..Outcome::failed(Fault::new(cause)) }))
    }

    pub fn found(finding: Finding) -> Self {
        Self::Done(Box::new(Outcome { finding: Some(finding), ..Outcome::default() }))
    }

    pub fn failed(cause: impl ToString) -> Self {
        Self::Done(Box::new(Outcome::failed(Fault::new(cause))))
    }
}

fn event_for(report: Report, is_search: bool, watch: Watch, last: &mut Heartbeat) -> Option<Event> {
    Some(match report {
        Report::Progress(heartbeat) => {
            let has_moved = heartbeat.step != last.step;
            *last = heartbeat;
            return has_moved.then(|| Event::Progress(last.step.unwrap_or(0)));
        }
        // An endless loop cannot be told from a long call on a busy machine, so neither counts against the code.
        Report::Silent if is_search => {
            let place = if last.network.is_some() { "on one network" } else { "as it loaded" };
            let cause = format_args!("the code did not return {place}, perhaps because of an endless loop");
            Event::found(Finding { link: last.network.take(), ..Finding::too_slow(cause) })
        }
        Report::Silent => after_silence(watch, last),
        Report::Done { json } => match Outcome::from_json(&json) {
            Ok(mut outcome) => {
                // A rejected promise shows only after the search, and overrules what that found.
                outcome
                    .finding
                    .take_if(|finding| outcome.fault.is_some() && finding.verdict != Verdict::Error);
                Event::Done(Box::new(outcome))
            }
            Err(error) => Event::failed(error),
        },
        Report::Large => Event::failed("The agents' outputs are too large to show. Try a smaller network"),
        Report::Unreachable => {
            Event::not_started("The part that runs code did not load. Check the connection, and try again")
        }
        Report::Forbidden => Event::not_started(
            "This site's security policy (its Content-Security-Policy) does not allow running code. Save the code, \
             and run it in the single file history-trees.html, or on another site",
        ),
        Report::Unsealed => {
            Event::not_started("This browser cannot seal code off, so it runs none. Try another")
        }
        Report::Pageless => Event::not_started(
            "Code runs only in a browser. Open the lesson together with the hand-ins on the playground's page, or \
             call mark() from a web page",
        ),
    })
}

fn after_silence(watch: Watch, last: &Heartbeat) -> Event {
    if let Some(closer) = watch.closer(last) {
        return Event::Hung(closer);
    }
    let place = last.step.map_or("as it loaded".to_owned(), |round| format!("in about round {round}"));
    Event::failed(format_args!(
        "The code was stopped {place}, because it took too long or ran out of memory. Look for an endless loop"
    ))
}

#[cfg(test)]
#[test]
fn silence_in_a_search_is_no_counterexample_but_names_the_network() {
    let report = |json: &str| serde_json::from_str::<Report>(json).unwrap();
    let beat = r##"{"kind":"progress","step":4,"calls":9,"isWatched":false,"isInCall":true,"network":"#n"}"##;
    let mut last = Heartbeat::default();
    assert!(matches!(event_for(report(beat), true, Watch::NOTHING, &mut last), Some(Event::Progress(4))));
    assert!(event_for(report(beat), true, Watch::NOTHING, &mut last).is_none());
    let Some(Event::Done(outcome)) =
        event_for(report(r#"{"kind":"silent"}"#), true, Watch::NOTHING, &mut last)
    else {
        panic!("the search goes on");
    };
    let finding = outcome.finding.unwrap();
    assert_eq!((finding.verdict.passes(), finding.link.as_deref()), (None, Some("#n")));
}
