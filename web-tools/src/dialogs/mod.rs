//! The dialogs for import, export, twins and the laboratory.

mod export;
mod game;
mod import;
mod lab;
mod paper;
mod slices;
mod twin;

use history_trees_core::Error;
use history_trees_display::figure::Theme;
use history_trees_display::view::{Lab, View};
use history_trees_web_shared::dialog::modal;
use history_trees_web_shared::protocol::{Reply, Tool};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// A reply to send to the page, or an error to show here.
type Action = Result<Reply, Error>;

fn opening(view: Result<View, Error>) -> Action {
    view.map(|view| Reply::Open(Box::new(view)))
}

fn showing(lab: Lab) -> Action {
    Ok(Reply::Lab(lab))
}

/// What the parts of the laboratory work on.
#[derive(Clone, PartialEq)]
struct Ui {
    view: Rc<View>,
    theme: Theme,
    send: Callback<Action>,
}

#[derive(PartialEq, Properties)]
struct UiProps {
    ui: Ui,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub tool: Tool,
    pub theme: Theme,
    pub reply: Callback<JsValue>,
}

pub struct Dialog {
    tool: Tool,
    error: Option<String>,
}

impl Component for Dialog {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        Self { tool: context.props().tool.clone(), error: None }
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        match (&action, &mut self.tool) {
            (Ok(Reply::Lab(lab)), Tool::Lab { view }) => view.lab = Some(lab.clone()),
            (Ok(Reply::Select(agent)), Tool::Lab { view }) => view.selection = vec![*agent],
            _ => {}
        }
        let sent = action.and_then(|reply| reply.to_js()).map(|reply| context.props().reply.emit(reply));
        self.error = sent.err().map(|error| error.to_string());
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = context.link().callback(|action: Action| action);
        let on_close = send.reform(|()| Ok(Reply::Close));
        let (title, size, content) = match self.tool.clone() {
            Tool::Import { name, bytes } => (
                "Import",
                "large",
                html! { <import::Import upload={import::Upload { name, bytes }} {send} /> },
            ),
            Tool::Export { view, length, options, last_twins } => {
                ("Export", "large", html! { <export::Export {view} {length} {options} {last_twins} /> })
            }
            Tool::Game => (
                "Be the adversary",
                "medium",
                html! { <game::Adversary theme={context.props().theme} {send} /> },
            ),
            Tool::Twin { view, length, marks } => {
                return html! { <twin::Twin {view} {length} {marks} error={self.error.clone()} {send} /> };
            }
            Tool::Lab { view } => (
                "Laboratory",
                "large tall",
                lab::parts(Ui { view: view.into(), theme: context.props().theme, send }),
            ),
        };
        modal(title, size, self.error.as_deref(), content, on_close)
    }
}
