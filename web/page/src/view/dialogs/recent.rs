//! The list of autosaved drawings.

use crate::autosave::Recent;
use crate::state::Action;
use crate::view::UiProps;
use history_trees_core::common::wording::plural;
use history_trees_toolkit::export::thumbnail;
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::{Button, block, hint, text};
use history_trees_web_shared::icons;
use history_trees_web_shared::picture::picture;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// No row moves while the list is open, so a second click cannot land on another drawing.
pub struct List {
    rows: Vec<Row>,
    list: NodeRef,
    /// The row whose button has just been replaced, and must get the focus back.
    changed: Option<usize>,
}

struct Row {
    drawing: Recent,
    /// Its size in words, and its thumbnail. A damaged one has neither.
    look: Option<(String, Html)>,
    is_deleted: bool,
}

pub enum Message {
    Open(usize),
    Delete(usize),
    Restore(usize),
}

impl Component for List {
    type Message = Message;
    type Properties = UiProps;

    fn create(context: &Context<Self>) -> Self {
        let ui = &context.props().ui;
        let theme = ui.model.borrow().state.theme();
        let row = |drawing: Recent| {
            let view = drawing.document().ok().map(|document| document.view);
            let look = view.map(|view| (size(&view), picture(&thumbnail(&view), theme, None)));
            Row { drawing, look, is_deleted: false }
        };
        let rows = ui.autosave.borrow().recent().into_iter().map(row).collect();
        Self { rows, list: NodeRef::default(), changed: None }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let ui = &context.props().ui;
        let outcome = match message {
            Message::Open(place) => self.rows[place].drawing.document().map(Action::reopen),
            Message::Delete(place) => {
                (self.rows[place].is_deleted, self.changed) = (true, Some(place));
                ui.autosave.borrow_mut().delete(&self.rows[place].drawing);
                Ok(Action::Notify(None))
            }
            Message::Restore(place) => {
                (self.rows[place].is_deleted, self.changed) = (false, Some(place));
                ui.autosave.borrow_mut().restore(&self.rows[place].drawing).map(|()| Action::Notify(None))
            }
        };
        ui.send.emit(outcome.unwrap_or_else(Action::fail));
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let rows = self.rows.iter().enumerate().map(|(place, row)| row.html(place, context.link()));
        html! {
            <>
                { hint("Every network or piece of code that you edit is kept in this browser until you delete it here.") }
                <div class="drafts" ref={&self.list}>{ for rows }</div>
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if let (Some(place), Some(list)) = (self.changed.take(), self.list.cast::<Element>())
            && let Ok(Some(button)) = list.query_selector(&format!(".draft:nth-child({}) button", place + 1))
        {
            _ = button.unchecked_into::<HtmlElement>().focus();
        }
    }
}

fn size(view: &View) -> String {
    let scenario = view.scenario();
    let second = if view.versus.is_some() { ", in a pair" } else { "" };
    format!(
        "{}, {}{second}",
        plural(scenario.agent_count(), "agent"),
        plural(scenario.stored_rounds(), "round")
    )
}

impl Row {
    fn html(&self, place: usize, link: &html::Scope<List>) -> Html {
        let (title, has_code, when) = match &self.drawing {
            Recent::Saved(draft) => {
                let date =
                    js_sys::Date::new(&draft.saved.into()).to_locale_string("en-GB", &Default::default());
                (&draft.title, draft.has_code(), String::from(date))
            }
            Recent::Unsaved(document) => {
                (&document.view.scenario().title, document.view.code.is_some(), "not saved".to_owned())
            }
        };
        let title = if title.trim().is_empty() { "Untitled network" } else { title }.to_owned();
        let button = |label: String, message: fn(usize) -> Message| {
            Button::with_callback(label, Some(link.callback(move |_| message(place))))
        };
        if self.is_deleted {
            let undo = button(format!("Undo deleting {title}"), Message::Restore).text("Undo").class("link");
            return block(
                "div",
                "draft deleted",
                [text("s", "", title), text("span", "hint", "Deleted."), undo.html()],
            );
        }
        let (size, thumbnail) = self.look.clone().unwrap_or_default();
        let parts = [
            html! { <div class="thumbnail" onclick={link.callback(move |_| Message::Open(place))}>{ thumbnail }</div> },
            block(
                "div",
                "about",
                [
                    button(title.clone(), Message::Open).html(),
                    text("span", "hint", size),
                    text("span", "hint", when),
                ],
            ),
            if has_code { text("span", "chip none", "code") } else { Html::default() },
            button(format!("Delete {title}"), Message::Delete).icon(icons::CLOSE).html(),
        ];
        block("div", "draft", parts)
    }
}
