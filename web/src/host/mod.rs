//! An embed's messages to and from the page that holds it. `docs/embedding.md` lists them.

use crate::lesson::words;
use crate::model::Model;
use crate::state::{Action, Side};
use crate::view::Ui;
use gloo::events::EventListener;
use gloo::utils::window;
use history_trees_core::internal::wording;
use history_trees_core::{Error, Scenario};
use history_trees_display::view::{Frame, View};
use history_trees_web_shared::options::{Options, resolve};
use js_sys::{Object, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Window};

const PREFIX: &str = "history-trees:";

pub struct Host {
    ui: Ui,
    /// The view and output last reported.
    reported: Option<(View, Option<String>)>,
    result: Option<Result<String, String>>,
    answered: Option<Result<String, String>>,
    _listener: EventListener,
}

/// The page around an embed. Nobody else is listened to or told anything.
fn parent(model: &Model) -> Option<Window> {
    window().parent().ok()?.filter(|parent| model.state.frame.embed && *parent != window())
}

fn post(parent: &Window, kind: &str, fields: &[(&str, JsValue)]) {
    let message = Object::new();
    for (key, value) in [("type", format!("{PREFIX}{kind}").into())].iter().chain(fields) {
        _ = Reflect::set(&message, &(*key).into(), value);
    }
    // Any page may embed the playground, and sees nothing that is not on its own screen.
    _ = parent.post_message(&message, "*");
}

/// What the host asked for.
fn request(kind: &str, message: &Options<'_>, current: &View) -> Result<Action, Error> {
    match kind {
        "load" => message
            .adjust(resolve(&message.value("scenario").unwrap_or_default(), Scenario::read)?.view)
            .map(Action::open),
        "go" => message.adjust(current.clone()).map(|view| {
            Action::All(vec![
                Action::Algorithm(view.algorithm),
                Action::Function(view.function),
                Action::visit(view.round, view.selection),
            ])
        }),
        // The element could not fetch its file.
        "fail" => Err(Error::new(message.text("message").unwrap_or_default())),
        _ => Err(wording::unknown("message", kind, ["load", "go"])),
    }
}

impl Host {
    pub fn new(ui: &Ui) -> Self {
        let listening = ui.clone();
        let _listener = EventListener::new(&window(), "message", move |event| {
            let (event, model) = (event.unchecked_ref::<MessageEvent>(), listening.model.borrow());
            let Some(parent) = parent(&model)
                .filter(|parent| event.source().is_some_and(|source| Object::is(&source, parent)))
            else {
                return;
            };
            let data = event.data();
            let (message, kind) = (Options(&data), Options(&data).text("type"));
            let Some(kind) = kind.as_deref().and_then(|kind| kind.strip_prefix(PREFIX)) else { return };
            let action = request(kind, &message, model.view()).unwrap_or_else(|error| {
                post(&parent, "error", &[("message", error.to_string().into())]);
                Action::fail(error)
            });
            drop(model);
            listening.send.emit(action);
        });
        Self { ui: ui.clone(), reported: None, result: None, answered: None, _listener }
    }

    pub fn report(&mut self, model: &Model) {
        let Some(parent) = parent(model) else { return };
        let (view, analysis) = (model.view(), model.analysis(Side::First));
        if self.reported.is_none() {
            post(&parent, "ready", &[]);
            if let Some(notice) = model.state.notice.as_ref().filter(|notice| notice.is_error) {
                post(&parent, "error", &[("message", notice.text.as_str().into())]);
            }
        }
        let answer =
            view.agent().and_then(|agent| analysis.belief(agent, view.round)?.answer(analysis.function));
        let output = answer.map(|answer| words::answer(&answer, analysis.function, view.algorithm));
        let or_null = |text: Option<String>| text.map_or(JsValue::NULL, JsValue::from);
        let round = ("round", JsValue::from(view.round));
        if self.reported.as_ref().is_none_or(|reported| reported.0 != *view || reported.1 != output) {
            let fields = [
                round.clone(),
                ("agent", or_null(view.agent().map(|agent| view.scenario().name(agent)))),
                ("algorithm", view.algorithm.name().into()),
                ("output", or_null(output.clone())),
                ("link", or_null(self.ui.links.link(view, &Frame::default()).ok())),
            ];
            post(&parent, "change", &fields);
            self.reported = Some((view.clone(), output));
        }
        let exercise = view.practice.map(|exercise| exercise.name().to_owned());
        let question = view.lesson.map(|place| format!("lesson-{place}"));
        let checks = [
            (exercise, &model.state.attempt.result, &mut self.result),
            (question, &model.state.answered, &mut self.answered),
        ];
        for (name, result, reported) in checks {
            if let (Some(checked @ (Ok(text) | Err(text))), Some(name), true) =
                (result, name, result != reported)
            {
                let fields = [
                    round.clone(),
                    ("exercise", name.into()),
                    ("correct", checked.is_ok().into()),
                    ("explanation", text.into()),
                ];
                post(&parent, "practice", &fields);
            }
            reported.clone_from(result);
        }
    }
}
