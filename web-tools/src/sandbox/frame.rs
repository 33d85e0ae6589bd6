//! The page's handle on a job in the sandbox, through `frame.js`.

use super::{Fault, Job, Outcome};
use history_trees_core::Error;
use history_trees_web_shared::message::Message;
use js_sys::Function;
use wasm_bindgen::prelude::*;
use yew::Callback;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = startSandbox)]
    fn start_sandbox(code: &str, job: JsValue, report: &Function) -> Function;
}

pub enum Event {
    /// The round of a run, or the try of a search.
    Progress(usize),
    Done(Box<Outcome>),
}

/// Dropping it ends the job.
pub struct Sandbox {
    stop: Function,
}

impl Sandbox {
    pub fn start(code: &str, job: &Job, on_event: Callback<Event>) -> Result<Self, Error> {
        let is_run = matches!(job, Job::Run { .. });
        let mut step = None;
        let report = Closure::<dyn FnMut(JsValue)>::new(move |message: JsValue| {
            let message = Message(message);
            if message.text("kind").as_deref() == Ok("progress") {
                step = message.number("step").ok();
                on_event.emit(Event::Progress(step.unwrap_or(0)));
            } else {
                let outcome = last_message(&message, if is_run { step } else { None });
                on_event.emit(Event::Done(Box::new(
                    outcome.unwrap_or_else(|error| Outcome::failed(Fault::new(error))),
                )));
            }
        });
        // JavaScript owns the closure, since the job may be dropped from within it.
        Ok(Self { stop: start_sandbox(code, job.to_js()?, report.into_js_value().unchecked_ref()) })
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        _ = self.stop.call0(&JsValue::NULL);
    }
}

fn last_message(message: &Message, round: Option<usize>) -> Result<Outcome, Error> {
    let text = match &*message.text("kind")? {
        "done" => return Outcome::from_json(&message.text("json")?),
        "silent" => {
            let place = round.map(|round| format!(" in round {round}")).unwrap_or_default();
            format!("The code was stopped{place}, because it took too long or ran out of memory. Look for an endless loop")
        }
        "large" => "The agents' outputs are too large to show. Try a smaller network".to_owned(),
        "unreachable" => "The part that runs code did not load. Check the connection, and try again".to_owned(),
        _ => "This site's security policy (its Content-Security-Policy) does not allow running code. Save the code, and run \
              it in the single file history-trees.html, or on another site"
            .to_owned(),
    };
    Ok(Outcome::failed(Fault::new(text)))
}
