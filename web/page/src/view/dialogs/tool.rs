//! Stands in for a dialog of the tools module, which draws it outside the page's root.

use super::lessons::in_editor;
use crate::browser::lessons;
use crate::browser::tools::{self, OnReply};
use crate::model::Model;
use crate::state::{Action, Course, Dialog, ExploreAction, Notice, VisitKind, WritingAction};
use crate::view::{Page, Ui, UiProps};
use history_trees_core::Error;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::span;
use history_trees_web_shared::message::{packed, unpacked};
use history_trees_web_shared::protocol::{DialogRequest, Reply};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

pub fn current(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    // The dialog starts anew whenever its key changes. It keeps track of the changes that it asks for itself.
    let kind = match (&state.dialog, &state.view().lab) {
        (Some(Dialog::Import(upload)), _) => upload.id(),
        (Some(Dialog::Marks(files)), _) => Rc::as_ptr(files).addr(),
        (Some(_), _) => 0,
        (None, Some(_)) => 1,
        (None, None) => return Html::default(),
    };
    let key = format!("{kind} {}", state.openings);
    html! { <ToolDialog {key} ui={page.ui.clone()} /> }
}

fn wanted(model: &Model) -> DialogRequest {
    let (mut view, is_marked) = (model.view().clone(), !model.state.last_twins().is_empty());
    // A game's next round is only a draft, which may not even be connected.
    if let (Some(game), Some(page)) = (model.state.game(), model.lesson_page()) {
        view.source = game.so_far(&page.view).into();
    }
    let runs_own_code = model.state.own.is_some();
    let draft = || model.state.writing.draft.as_ref().map(|draft| draft.text.to_string()).unwrap_or_default();
    match &model.state.dialog {
        Some(Dialog::Exam) => DialogRequest::Exam(draft()),
        Some(Dialog::Variants) => DialogRequest::Variants(draft()),
        Some(Dialog::Import(upload)) => {
            DialogRequest::Import { name: upload.name.clone(), bytes: upload.bytes.clone() }
        }
        Some(Dialog::Share) => DialogRequest::Share {
            view,
            screen: model.screen(),
            lesson: model.state.lesson().and_then(Course::lesson).map(|lesson| lesson.text.to_string()),
            holds_back: model.state.holds_back(),
        },
        Some(Dialog::Marks(files)) => DialogRequest::Marks {
            open_lesson: model
                .state
                .last_lesson()
                .and_then(Course::lesson)
                .map(|lesson| lesson.text.to_string()),
            files: files.clone(),
        },
        Some(Dialog::CodePage(file)) => DialogRequest::CodePage(file.clone()),
        Some(Dialog::Twin) => DialogRequest::Twin { view, simple: false, runs_own_code, is_marked },
        Some(Dialog::SimpleTwin) => DialogRequest::Twin { view, simple: true, runs_own_code, is_marked },
        Some(Dialog::Stopping) => DialogRequest::Stopping { view, is_marked },
        Some(_) => DialogRequest::Export { view, screen: model.screen() },
        None => DialogRequest::Lab { view },
    }
}

fn answer(reply: Reply, model: &Model) -> Action {
    match (reply, &model.state.dialog) {
        (Reply::Open { view, is_whole }, Some(Dialog::Import(upload))) => {
            upload.purpose.action(*view, is_whole)
        }
        (Reply::Open { view, .. }, _) => Action::Open(view),
        (Reply::Visit { view, sentence }, Some(Dialog::Twin | Dialog::SimpleTwin)) => {
            Action::visit(VisitKind::Twin, View { versus: view.versus, ..model.view().clone() }, sentence)
        }
        // The user has had the laboratory run this code.
        (Reply::Visit { view, sentence }, _) if view.code.is_some() => Action::All(vec![
            Action::visit(VisitKind::Counterexample, *view, sentence),
            Action::OwnRun(OwnRun::default()),
        ]),
        (Reply::Visit { view, sentence }, _) => Action::visit(VisitKind::LabResult, *view, sentence),
        (Reply::Lesson(text), Some(Dialog::Variants)) => in_editor([WritingAction::Type(text.into())]),
        (Reply::Close, Some(Dialog::Variants | Dialog::Exam)) => in_editor([]),
        (Reply::Lesson(text), _) => lessons::open_text(&text, String::new()).unwrap_or_else(|error| {
            Action::All(vec![
                Action::Dialog(None),
                Action::fail(format_args!("Could not open the lesson: {error}")),
            ])
        }),
        (Reply::Lab(lab), _) => Action::Explore(ExploreAction::Lab(Some(lab))),
        (Reply::Select(agent), _) => Action::Select(vec![agent]),
        (Reply::LastTwins(rounds), _) => {
            let news = "In the chart, ◆ marks the end of each agent's last round with a twin.";
            let notice = (!rounds.is_empty()).then(|| Notice::news(news));
            Action::All(vec![Action::Explore(ExploreAction::LastTwins(rounds)), Action::Notify(notice)])
        }
        (Reply::Close, Some(_)) => Action::Dialog(None),
        (Reply::Close, None) => Action::Explore(ExploreAction::Lab(None)),
    }
}

/// Closes the dialog and says why.
fn give_up(ui: &Ui, error: Error) {
    ui.ask.emit(Box::new(move |model| {
        Some(Action::All(vec![answer(Reply::Close, model), Action::fail(format_args!("Sorry, {error}."))]))
    }));
}

#[derive(Default)]
struct ToolDialog {
    /// The dialog, and the function that it replies to.
    open: Option<(tools::OpenDialog, OnReply)>,
}

impl Component for ToolDialog {
    type Message = Result<tools::Tools, Error>;
    type Properties = UiProps;

    fn create(context: &Context<Self>) -> Self {
        context.link().send_future(tools::load());
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, loaded: Self::Message) -> bool {
        let ui = &context.props().ui;
        let replying = ui.clone();
        let reply = OnReply::new(move |reply: JsValue| match unpacked(reply) {
            Ok(reply) => replying.ask.emit(Box::new(move |model| Some(answer(reply, model)))),
            Err(error) => give_up(&replying, error),
        });
        let model = ui.model.borrow();
        let (request, is_dark) = (packed(&wanted(&model)), model.state.theme() == Theme::Dark);
        drop(model);
        match loaded.and_then(|tools| tools.open_dialog(request?, is_dark, &reply).map_err(tools::error)) {
            Ok(dialog) => self.open = Some((dialog, reply)),
            Err(error) => give_up(ui, error),
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { if self.open.is_none() { <p class="loading-tool" role="status">{ span("Loading…") }</p> } }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let Some((dialog, _)) = &self.open {
            dialog.set_dark(context.props().ui.model.borrow().state.theme() == Theme::Dark);
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some((dialog, _)) = &self.open {
            dialog.close();
        }
    }
}
