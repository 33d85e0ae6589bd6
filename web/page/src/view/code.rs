//! Stands in for the code pane of the tools module. That pane lives for as long as the editor is open, so that it can
//! run the code again while another tab is shown, and is put into its slot whenever there is one.

use super::{Ui, UiProps};
use crate::browser::tools::{self, OnReply};
use crate::model::Model;
use crate::state::{Action, VisitKind};
use history_trees_core::{Error, Scenario};
use history_trees_toolkit::lesson::Task;
use history_trees_toolkit::own_run::OwnRun;
use history_trees_toolkit::view::View;
use history_trees_web_shared::code_protocol::{CodeNews, CodeReply, Exercise, Focus};
use history_trees_web_shared::message::{packed, unpacked};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

pub fn slot() -> Html {
    // With a key, Yew never reuses the element, and so the pane inside it, for something else.
    html! { <><div key="code-slot" id="code-slot" /></> }
}

/// What the pane has been told.
#[derive(Default)]
struct Told {
    exercise: Option<Exercise>,
    code: Option<Arc<str>>,
    network: Option<Arc<Scenario>>,
    serial: usize,
    focus: Option<Focus>,
}

impl Told {
    fn has_network_of(&self, view: &View) -> bool {
        let scenario = &view.source.scenario;
        self.network.as_ref().is_some_and(|told| Arc::ptr_eq(told, scenario) || told.computes_like(scenario))
    }

    fn news(&mut self, model: &Model) -> Vec<CodeNews> {
        let (view, mut news) = (model.view(), Vec::new());
        let code = model.state.code_in_editor().cloned();
        let exercise = model.lesson_page().and_then(|page| {
            let Task::Code(task) = &page.task else { return None };
            Some(Exercise { task: task.clone(), locks_starters: page.locks_starters() })
        });
        if self.exercise != exercise {
            news.push(CodeNews::Exercise(exercise.clone()));
            (self.exercise, self.code) = (exercise, None);
        }
        if self.code != code {
            self.code.clone_from(&code);
            news.push(CodeNews::Code(code.as_deref().unwrap_or_default().to_owned()));
        }
        if !self.has_network_of(view) {
            self.serial += 1;
            self.focus = None;
            news.push(CodeNews::Network {
                view: Box::new(View::new(view.source.clone())),
                serial: self.serial,
            });
        }
        self.network = Some(view.source.scenario.clone());
        let focus = Focus {
            agent: view.agent(),
            round: view.round,
            is_in_use: model.state.own.is_some(),
            is_awaited: model.state.own == Some(OwnRun::default()),
            can_start_again: model.state.code_to_start_again().is_some(),
        };
        if self.focus.replace(focus) != Some(focus) {
            news.push(CodeNews::Focus(focus));
        }
        news
    }

    fn action(&mut self, reply: CodeReply, model: &Model) -> Option<Action> {
        Some(match reply {
            CodeReply::Typed(code) => Action::TypeCode(self.code.insert(code.into()).clone()),
            CodeReply::Starter { code, replaces_work: true } => Action::ReplaceCode(code.into()),
            CodeReply::Starter { code, replaces_work: false } => Action::SwapStarter(code.into()),
            CodeReply::StartAgain => {
                // Unlike a starter, it counts as typed, so that a reload does not bring the old code back.
                let given = model.state.code_to_start_again()?;
                Action::All(vec![Action::ReplaceCode(given.clone()), Action::TypeCode(given)])
            }
            CodeReply::Started => Action::OwnRun(OwnRun::default()),
            CodeReply::Ran { own, serial } => {
                let is_current = serial == self.serial && self.has_network_of(model.view());
                (is_current && model.state.own.is_some()).then_some(Action::OwnRun(own))?
            }
            CodeReply::Visit { agent, round } => {
                Action::show(round, agent.map_or(model.view().selection.clone(), |agent| vec![agent]))
            }
            CodeReply::Counterexample { view, sentence } => {
                Action::visit(VisitKind::Counterexample, *view, sentence)
            }
            CodeReply::Verdict(details) => Action::Verdict(details.into()),
            CodeReply::Close => Action::CloseCode,
        })
    }
}

#[derive(Default)]
pub struct CodePane {
    open: Option<(tools::CodePane, OnReply)>,
    told: Rc<RefCell<Told>>,
}

fn give_up(ui: &Ui, error: Error) {
    ui.send.emit(Action::fail(format_args!("Sorry, {error}.")));
}

impl Component for CodePane {
    type Message = Result<tools::Tools, Error>;
    type Properties = UiProps;

    fn create(context: &Context<Self>) -> Self {
        context.link().send_future(tools::load());
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, loaded: Self::Message) -> bool {
        let (ui, told) = (context.props().ui.clone(), self.told.clone());
        let reply = OnReply::new(move |reply: JsValue| match unpacked(reply) {
            Ok(reply) => {
                let told = told.clone();
                ui.ask.emit(Box::new(move |model| told.borrow_mut().action(reply, model)));
            }
            Err(error) => give_up(&ui, error),
        });
        match loaded.and_then(|tools| tools.open_code(&reply).map_err(tools::error)) {
            Ok(pane) => self.open = Some((pane, reply)),
            Err(error) => {
                context.props().ui.send.emit(Action::CloseCode);
                give_up(&context.props().ui, error);
            }
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        Html::default()
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let (Some((pane, _)), ui) = (&self.open, &context.props().ui) else { return };
        if let Some(slot) = gloo::utils::document().get_element_by_id("code-slot")
            && !slot.has_child_nodes()
        {
            _ = slot.append_child(&pane.element());
        }
        let news = self.told.borrow_mut().news(&ui.model.borrow());
        for news in news {
            if let Err(error) = packed(&news).and_then(|news| pane.tell(news).map_err(tools::error)) {
                give_up(ui, error);
            }
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some((pane, _)) = &self.open {
            pane.close();
        }
    }
}
