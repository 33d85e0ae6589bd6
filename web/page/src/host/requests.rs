//! Carries out what the host asks for, in the order in which it asked.

use super::parent::{PREFIX, parent, post};
use super::store::HostStore;
use crate::autosave::{Autosave, StoreFault};
use crate::browser::{lessons, start, tools};
use crate::state::{Action, Assignment, ExploreAction, State};
use crate::view::Ui;
use gloo::events::EventListener;
use gloo::utils::window;
use history_trees_core::Error;
use history_trees_core::common::wording;
use history_trees_core::internal::ScenarioFile;
use history_trees_toolkit::lesson::Lesson;
use history_trees_toolkit::link;
use history_trees_toolkit::view::View;
use history_trees_web_shared::options::{Options, file_bytes, resolve};
use js_sys::Object;
use serde_json::json;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;
use web_sys::MessageEvent;

#[derive(Default)]
pub struct Requests {
    /// The first is being carried out. Unpacking a file takes a while, and later requests must not overtake it.
    queue: RefCell<VecDeque<JsValue>>,
    /// The number of the last request carried out. Only the element numbers its requests.
    pub serial: Cell<Option<f64>>,
}

impl Requests {
    pub fn listen(self: Rc<Self>, ui: Ui) -> EventListener {
        EventListener::new(&window(), "message", move |event| {
            let event = event.unchecked_ref::<MessageEvent>();
            let is_from_parent = parent(&ui.model.borrow())
                .zip(event.source())
                .is_some_and(|(parent, source)| Object::is(&source, &parent));
            if is_from_parent && kind(&Options(&event.data())).is_some() {
                self.queue.borrow_mut().push_back(event.data());
                if self.queue.borrow().len() == 1 {
                    spawn_local(self.clone().carry_out(ui.clone()));
                }
            }
        })
    }

    async fn carry_out(self: Rc<Self>, ui: Ui) {
        let first = || self.queue.borrow().front().cloned();
        while let Some(message) = first() {
            let scenario = prepared(Options(&message).value("scenario").unwrap_or_default()).await;
            let (requests, autosave) = (self.clone(), ui.autosave.clone());
            ui.ask.emit(Box::new(move |model| {
                let message = Options(&message);
                if let (Some(parent), Some(kept)) = (parent(model), message.value("kept")) {
                    let items = serde_wasm_bindgen::from_value(kept).unwrap_or_default();
                    autosave.borrow_mut().store = Rc::new(HostStore { parent, items: RefCell::new(items) });
                }
                let serial = message.value("serial").and_then(|serial| serial.as_f64());
                requests.serial.set(serial.or(requests.serial.get()));
                Some(
                    scenario
                        .and_then(|scenario| {
                            action(&message, &scenario, &model.state, &mut autosave.borrow_mut())
                        })
                        .unwrap_or_else(|error| {
                            if let Some(parent) = parent(model) {
                                post(&parent, "error", json!({ "message": error.to_string() }));
                            }
                            Action::fail(error)
                        }),
                )
            }));
            self.queue.borrow_mut().pop_front();
        }
    }
}

fn kind(message: &Options<'_>) -> Option<String> {
    message.text("type")?.strip_prefix(PREFIX).map(str::to_owned)
}

/// Turns bytes into UTF-8, and fills in where the student left the lesson.
async fn prepared(scenario: JsValue) -> Result<JsValue, Error> {
    if scenario.is_object()
        && let Some(bytes) = file_bytes(&scenario)?
    {
        return Ok(js_sys::Uint8Array::from(&tools::as_utf8(bytes).await?[..]).into());
    }
    let link = scenario.as_string().filter(|text| link::is_link(text));
    Ok(link.map_or(scenario, |link| lessons::resolve(&link).into()))
}

/// The element writes its attributes as a link. `markup` has the part of it that really was one.
fn blamed(error: Error, message: &Options<'_>, scenario: &JsValue) -> Error {
    match (message.text("markup"), scenario.as_string()) {
        (Some(own), Some(whole))
            if whole.starts_with('#') && (own.is_empty() || link::read(&own).is_ok()) =>
        {
            link::read_attributes(&whole).err().unwrap_or(error)
        }
        _ => error,
    }
}

fn load(view: View, message: &Options<'_>, state: &State, autosave: &Autosave) -> Action {
    if let Some(key) = message.text("assignment") {
        // The element has restarted its frame, and sends what that last showed.
        let assignment = Assignment { key, code: message.text("givenCode").map(Into::into) };
        Action::All(vec![Action::open(view), Action::Assign(assignment)])
    } else if view.code.is_none() && state.document.view.shown_code().is_some() {
        // The reader's code goes along to the new network.
        Action::open(view)
    } else {
        start::open_in_embed(autosave, view, &message.text("place").unwrap_or_default())
    }
}

fn action(
    message: &Options<'_>,
    scenario: &JsValue,
    state: &State,
    autosave: &mut Autosave,
) -> Result<Action, Error> {
    let current = || state.view().clone();
    match &*kind(message).unwrap_or_default() {
        "load" => {
            if let Some(file) = file_bytes(scenario)?.filter(|file| Lesson::is_in(file)) {
                return lessons::open_sent(&file, message.text("page").unwrap_or_default());
            }
            let opened =
                resolve(scenario, ScenarioFile::read).map_err(|error| blamed(error, message, scenario))?;
            Ok(load(message.view_options().adjust(opened.view)?, message, state, autosave))
        }
        "go" | "practise" if !state.has_network => Ok(Action::All(Vec::new())),
        "go" => message.view_options().adjust(current()).map(|view| {
            Action::All(vec![
                Action::All(
                    message
                        .value("algorithm")
                        .map(|_| Action::Explore(ExploreAction::Algorithm(view.algorithm)))
                        .into_iter()
                        .collect(),
                ),
                Action::Explore(ExploreAction::Function(view.function)),
                Action::show(view.round, view.selection),
            ])
        }),
        // The rest come from the element alone.
        "practise" => message.view_options().adjust(View { practice: None, ..current() }).map(Action::open),
        "frame" => link::read_attributes(&message.text("link").unwrap_or_default())
            .map(|link| Action::Frame(link.frame)),
        "full" => {
            autosave.code_was_not_kept(StoreFault::Full);
            Ok(Action::All(Vec::new()))
        }
        "kept" => {
            if let Some(key) = message.text("key") {
                autosave.store.learn(key, message.text("value"));
            }
            Ok(Action::All(Vec::new()))
        }
        "close" => Ok(Action::Close),
        "fail" => Err(Error::new(message.text("message").unwrap_or_default())),
        other => Err(wording::unknown("message", other, ["load", "go"])),
    }
}
