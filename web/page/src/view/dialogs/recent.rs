//! The list of autosaved drawings and lessons.

use super::lessons::open_row;
use crate::autosave::{LessonRow, Recent};
use crate::state::Action;
use crate::view::UiProps;
use history_trees_core::common::wording::plural;
use history_trees_toolkit::export::thumbnail;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::lesson::{Lesson, title_of};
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
    kept: Kept,
    title: String,
    /// `None` if it lasts only as long as this tab.
    saved: Option<f64>,
    /// What kind of document it is, unless it is a network alone.
    chip: Option<&'static str>,
    /// Its size in words, and its thumbnail. A damaged one has neither.
    look: Option<(String, Html)>,
    is_deleted: bool,
}

enum Kept {
    Drawing(Recent),
    Lesson(LessonRow),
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
        let autosave = ui.autosave.borrow();
        let mut rows: Vec<Row> =
            autosave.recent().into_iter().map(|drawing| Row::of_drawing(drawing, theme)).collect();
        for lesson in autosave.lesson_rows() {
            let row = Row::of_lesson(autosave.is_lesson_unsaved(&lesson), lesson, theme);
            // What is not saved comes first, and then the newest.
            let is_before = |other: &Row| other.saved.unwrap_or(f64::MAX) >= row.saved.unwrap_or(f64::MAX);
            rows.insert(rows.partition_point(is_before), row);
        }
        Self { rows, list: NodeRef::default(), changed: None }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let ui = &context.props().ui;
        let (Message::Open(place) | Message::Delete(place) | Message::Restore(place)) = message;
        let (row, mut autosave) = (&mut self.rows[place], ui.autosave.borrow_mut());
        let mut outcome = Ok(Action::Notify(None));
        match (&message, &row.kept) {
            (Message::Open(_), Kept::Drawing(drawing)) => outcome = drawing.document().map(Action::reopen),
            (Message::Open(_), Kept::Lesson(lesson)) => outcome = Ok(open_row(lesson.clone())),
            (Message::Delete(_), Kept::Drawing(drawing)) => autosave.delete(drawing),
            (Message::Delete(_), Kept::Lesson(lesson)) => autosave.delete_lesson(lesson),
            (Message::Restore(_), Kept::Drawing(drawing)) => outcome = autosave.restore(drawing).and(outcome),
            (Message::Restore(_), Kept::Lesson(lesson)) => autosave.put_lesson(lesson),
        }
        drop(autosave);
        if !matches!(message, Message::Open(_)) {
            (row.is_deleted, self.changed) = (matches!(message, Message::Delete(_)), Some(place));
        }
        ui.send.emit(outcome.unwrap_or_else(Action::fail));
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let rows = self.rows.iter().enumerate().map(|(place, row)| row.html(place, context.link()));
        html! {
            <>
                { hint("Every network, lesson or piece of code that you edit is kept in this browser until you delete it here.") }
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
    fn of_drawing(drawing: Recent, theme: Theme) -> Self {
        let (title, has_code, saved) = match &drawing {
            Recent::Saved(draft) => (&draft.title, draft.has_code(), Some(draft.saved)),
            Recent::Unsaved(document) => {
                (&document.view.scenario().title, document.view.code.is_some(), None)
            }
        };
        let title = if title.trim().is_empty() { "Untitled network" } else { title }.to_owned();
        let view = drawing.document().ok().map(|document| document.view);
        let look = view.map(|view| (size(&view), picture(&thumbnail(&view), theme, None)));
        Self {
            kept: Kept::Drawing(drawing),
            title,
            saved,
            chip: has_code.then_some("code"),
            look,
            is_deleted: false,
        }
    }

    fn of_lesson(is_unsaved: bool, row: LessonRow, theme: Theme) -> Self {
        let look = Lesson::parse_unchecked(&row.text).ok().map(|lesson| {
            (plural(lesson.pages.len(), "page"), picture(&thumbnail(&lesson.pages[0].view), theme, None))
        });
        let title = title_of(&row.text).unwrap_or("Untitled lesson".to_owned());
        let saved = (!is_unsaved).then_some(row.saved);
        Self { kept: Kept::Lesson(row), title, saved, chip: Some("lesson"), look, is_deleted: false }
    }

    fn html(&self, place: usize, link: &html::Scope<List>) -> Html {
        let date =
            |saved: f64| js_sys::Date::new(&saved.into()).to_locale_string("en-GB", &Default::default());
        let (title, when) =
            (self.title.clone(), self.saved.map_or("not saved".to_owned(), |saved| date(saved).into()));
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
            self.chip.map(|chip| text("span", "chip none", chip)).unwrap_or_default(),
            button(format!("Delete {title}"), Message::Delete).icon(icons::CLOSE).html(),
        ];
        block("div", "draft", parts)
    }
}
