//! An embed's messages to and from the page that holds it. `docs/guides/embedding.md` lists them.

mod keys;
mod parent;
mod requests;
mod store;

use crate::model::Model;
use crate::state::{Contents, Mode, Side, State};
use crate::view::Ui;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::lesson::Mark;
use history_trees_toolkit::view::{Exercise, Frame, View};
use history_trees_toolkit::words;
use history_trees_web_shared::code_protocol::Judgement;
use parent::{parent, post};
use requests::Requests;
use serde_json::{Value, json};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::Window;

pub struct Host {
    ui: Ui,
    requests: Rc<Requests>,
    is_ready: bool,
    /// The view and output last reported.
    reported: Option<(View, Option<String>)>,
    result: Option<Result<String, String>>,
    openings: u32,
    verdict: Option<Rc<Judgement>>,
    _listeners: [EventListener; 2],
}

impl Host {
    pub fn new(ui: &Ui) -> Self {
        let requests = Rc::<Requests>::default();
        let (model, heard) = (ui.model.clone(), requests.clone());
        let on_key = move |event: &web_sys::Event| {
            let is_in_element = heard.serial.get().is_some();
            if let Some(event) = event.dyn_ref() {
                keys::give_back(&model.borrow(), event, is_in_element);
            }
        };
        // The window hears a key last, after everything that may have a use for it.
        let active = EventListenerOptions::enable_prevent_default();
        let _listeners = [
            requests.clone().listen(ui.clone()),
            EventListener::new_with_options(&window(), "keydown", active, on_key),
        ];
        Self {
            ui: ui.clone(),
            requests,
            is_ready: false,
            reported: None,
            result: None,
            openings: 0,
            verdict: None,
            _listeners,
        }
    }

    /// The request with which the element can bring a new frame back to the reader's work.
    fn restart(&self, state: &State) -> Option<Value> {
        let view = if state.is_in_lesson() { state.view() } else { &state.document.view };
        let assignment = state.assignment.as_ref();
        Some(json!({
            "scenario": self.ui.links.link(view, &Frame::default()).ok()?,
            "assignment": assignment.map(|assignment| &assignment.key),
            "givenCode": assignment.and_then(|assignment| assignment.code.as_deref()),
        }))
    }

    /// Tells the host whatever it does not know yet.
    pub fn report(&mut self, model: &Model) {
        let Some(parent) = parent(model) else { return };
        if !self.is_ready {
            self.is_ready = true;
            post(&parent, "ready", json!({}));
            if let Some(notice) = model.state.notice.as_ref().filter(|notice| notice.is_error) {
                post(&parent, "error", json!({ "message": notice.text }));
            }
        }
        // Until a lesson has arrived, its view is a stand-in.
        if !model.state.has_network
            || model.state.lesson().is_some_and(|course| matches!(course.contents, Contents::Loading))
        {
            self.reported = None;
            return;
        }
        self.report_change(&parent, model);
        self.report_verdict(&parent, &model.state);
        self.report_answers(&parent, &model.state);
    }

    fn report_change(&mut self, parent: &Window, model: &Model) {
        let (view, analysis) = (model.view(), model.analysis(Side::First));
        let output = view.agent().and_then(|agent| words::said(analysis, agent, view.round));
        if self.reported.as_ref().is_some_and(|reported| reported.0 == *view && reported.1 == output) {
            return;
        }
        let mut fields = json!({
            "round": view.round,
            "agent": view.agent().map(|agent| view.scenario().name(agent)),
            "algorithm": if analysis.own.is_some() { "own" } else { view.algorithm.name() },
            "output": output,
            "link": self.ui.links.link(&view.without_hidden_code(), &Frame::default()).ok(),
        });
        if let Some(serial) = self.requests.serial.get() {
            fields["serial"] = serial.into();
            fields["restart"] = self.restart(&model.state).into();
        }
        post(parent, "change", fields);
        self.reported = Some((view.clone(), output));
    }

    fn report_verdict(&mut self, parent: &Window, state: &State) {
        let Some(details) = &state.verdict else { return };
        let is_known = self.verdict.as_ref().is_some_and(|told| Rc::ptr_eq(told, details));
        if !is_known {
            post(parent, "verdict", details);
            self.verdict = Some(details.clone());
        }
    }

    fn report_answers(&mut self, parent: &Window, state: &State) {
        let view = state.view();
        let (name, result) = match &state.mode {
            Mode::Explore(_) => (String::new(), None),
            Mode::Practice(practice) => {
                (view.practice.map_or("", Exercise::name).to_owned(), practice.attempt.result.clone())
            }
            Mode::Lesson(course) => {
                let result = match course.mark.clone() {
                    Some(Mark::Right(words)) => Some(Ok(words)),
                    Some(Mark::Wrong(words)) => Some(Err(words)),
                    _ => None,
                };
                (format!("lesson-{}", course.place.page), result)
            }
        };
        // An answer that a page opens with is no news.
        if result != self.result
            && self.openings == state.openings
            && let Some(checked @ (Ok(text) | Err(text))) = &result
        {
            let fields = json!({ "round": view.round, "exercise": name, "correct": checked.is_ok(), "explanation": text });
            post(parent, "practice", fields);
        }
        (self.result, self.openings) = (result, state.openings);
    }
}
