//! The dialogs for import, export, sharing, twins and the laboratory.

mod code_page;
mod exam;
mod export;
mod figures;
mod import;
mod kept;
mod lab;
mod marks;
mod paper;
mod share;
pub mod shared_work;
mod slices;
mod snippets;
mod stopping;
mod twin;
mod variants;

use history_trees_core::Error;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::lesson::Lesson;
use history_trees_toolkit::view::{Lab, View};
use history_trees_web_shared::controls::alert;
use history_trees_web_shared::dialog::{Backdrop, modal};
use history_trees_web_shared::message::packed;
use history_trees_web_shared::protocol::{DialogRequest, Reply};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// A reply to send to the page, or an error to show here.
type Action = Result<Reply, Error>;

fn visiting(view: View, sentence: String) -> Action {
    Ok(Reply::Visit { view: Box::new(view), sentence })
}

fn showing(lab: Lab) -> Action {
    Ok(Reply::Lab(lab))
}

fn with_lesson(text: &str, contents: impl FnOnce(Rc<Lesson>) -> Html) -> Html {
    match Lesson::parse(text) {
        Ok(lesson) => contents(lesson.into()),
        Err(error) => alert(format_args!("The lesson must be mended first: {error}.")),
    }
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
    pub tool: DialogRequest,
    pub theme: Theme,
    pub reply: Callback<JsValue>,
}

pub enum Input {
    Act(Action),
    Theme(Theme),
}

pub struct Dialog {
    tool: DialogRequest,
    theme: Theme,
    error: Option<String>,
}

impl Component for Dialog {
    type Message = Input;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        Self { tool: context.props().tool.clone(), theme: context.props().theme, error: None }
    }

    fn update(&mut self, context: &Context<Self>, input: Input) -> bool {
        let action = match input {
            Input::Act(action) => action,
            Input::Theme(theme) => return std::mem::replace(&mut self.theme, theme) != theme,
        };
        match (&action, &mut self.tool) {
            (Ok(Reply::Lab(lab)), DialogRequest::Lab { view }) => view.lab = Some(lab.clone()),
            (Ok(Reply::Select(agent)), DialogRequest::Lab { view }) => view.selection = vec![*agent],
            _ => {}
        }
        let sent = action.and_then(|reply| packed(&reply)).map(|reply| context.props().reply.emit(reply));
        self.error = sent.err().map(|error| error.to_string());
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = context.link().callback(Input::Act);
        let on_close = send.reform(|()| Ok(Reply::Close));
        let (title, size, content) = match self.tool.clone() {
            DialogRequest::Import { name, bytes } => (
                "Import",
                "large",
                html! { <import::Import upload={import::Upload { name, bytes }} {send} /> },
            ),
            DialogRequest::Export { view, screen } => {
                ("Export", "large", html! { <export::Export {view} {screen} /> })
            }
            DialogRequest::Stopping { view, is_marked } => (
                "When could they have stopped?",
                "wide",
                html! { <stopping::Stopping {view} {is_marked} theme={self.theme} {send} /> },
            ),
            DialogRequest::Share { view, screen, lesson, holds_back } => {
                ("Share", "large", html! { <share::Share {view} {screen} {lesson} {holds_back} /> })
            }
            DialogRequest::Marks { files, open_lesson } => {
                ("Marks", "large", html! { <marks::Marks {files} {open_lesson} /> })
            }
            DialogRequest::Exam(text) => (
                "Download as LaTeX",
                "medium",
                with_lesson(&text, |lesson| html! { <exam::OnPaper {lesson} /> }),
            ),
            DialogRequest::Variants(text) => {
                let offer = |lesson| html! { <variants::Variants {lesson} theme={self.theme} {send} /> };
                ("Suggest variants", "large", with_lesson(&text, offer))
            }
            DialogRequest::CodePage(file) => {
                let on_text = send.reform(|text| Ok(Reply::Lesson(text)));
                ("Open a lesson", "medium", html! { <code_page::CodePage {file} {on_text} /> })
            }
            DialogRequest::Twin { view, simple, runs_own_code, is_marked } => {
                return html! { <twin::Twin {view} {simple} {runs_own_code} {is_marked} theme={self.theme} error={self.error.clone()} {send} /> };
            }
            DialogRequest::Lab { view } => {
                ("Laboratory", "large tall", lab::parts(Ui { view: view.into(), theme: self.theme, send }))
            }
        };
        modal(title, size, Backdrop::Ignored, self.error.as_deref(), content, on_close)
    }
}
