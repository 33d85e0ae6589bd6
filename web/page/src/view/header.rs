//! The bar at the top.

use super::lesson::words::paragraph;
use super::{Page, Shape};
use crate::browser::{files, picked};
use crate::model::commands::{HELP, REDO, UNDO};
use crate::state::{Action, Dialog, ExploreAction, Purpose};
use history_trees_toolkit::experiment::Experiment;
use history_trees_toolkit::lesson::Words;
use history_trees_toolkit::view::{Frame, Lab};
use history_trees_web_shared::browser::{base_url, download, file_name, may_be_sandboxed};
use history_trees_web_shared::controls::{Button, block, span, text};
use history_trees_web_shared::icons;
use wasm_bindgen::{JsCast, JsValue};
use yew::prelude::*;

impl Page<'_> {
    pub fn opens(&self, label: &'static str, dialog: Dialog) -> Button {
        let is_offered = self.model.state.offers(&dialog);
        self.button(label, is_offered.then_some(Action::Dialog(Some(dialog))))
    }

    /// Saving a visit makes it a document, except in a lesson, which goes on.
    pub fn save_button(&self, label: &'static str) -> Button {
        if self.model.state.holds_back() {
            return self.button(label, None);
        }
        let (model, send) = (self.ui.model.clone(), self.ui.send.clone());
        Button::new(label, move || {
            let state = &model.borrow().state;
            let view = state.view();
            match view.to_json() {
                Ok(json) => download(&json, &file_name(&view.scenario().title, ".json")),
                Err(error) => {
                    return send.emit(Action::fail(format_args!("Nothing was saved: this is {error}.")));
                }
            }
            if !state.is_in_lesson() {
                send.emit(Action::KeepVisit);
            }
            if may_be_sandboxed() {
                send.emit(Action::Dialog(Some(Dialog::Saved)));
            }
        })
    }

    /// It opens as it was last seen.
    pub fn lab_button(&self) -> Button {
        let state = &self.model.state;
        let lab = state.last_lab.clone().unwrap_or_else(|| Lab::Experiment(Experiment::default()));
        self.button("Laboratory", Action::Explore(ExploreAction::Lab(Some(lab))))
            .tooltip("Experiments, hard networks and exact bounds")
    }

    /// What the wide bar shows, and the menu holds elsewhere.
    pub fn file_buttons(&self) -> [Button; 4] {
        let unless_held = |tooltip| {
            if self.model.state.holds_back() { "Not here: it would give the answer away" } else { tooltip }
        };
        [
            chooser_button("Open", "open-file").tooltip(
                "Open a scenario, a lesson, hand-ins, a file of the authors' simulators or a contact trace. You can also drop one on the page.",
            ),
            self.save_button("Save").tooltip(unless_held("Download the network with its algorithm and code, as one file")),
            self.opens("Export", Dialog::Export).tooltip(unless_held("Figures for papers, and outputs as CSV")),
            self.opens("Share", Dialog::Share).tooltip("A link to this view, or a snippet for a course page"),
        ]
    }

    pub fn full_page_link(&self) -> String {
        base_url()
            + &self
                .ui
                .links
                .link(&self.model.view().without_hidden_code(), &Frame::default())
                .unwrap_or_default()
    }

    /// A real file input, which a [`chooser_button`] opens.
    pub fn file_input(&self, id: &'static str, purpose: Purpose) -> Html {
        let send = self.ui.send.clone();
        let onchange = move |event: Event| {
            files::open(picked::chosen(&event.target_unchecked_into()), send.clone(), purpose);
        };
        html! { <input {id} type="file" multiple={purpose == Purpose::Document} hidden=true {onchange} /> }
    }
}

pub fn chooser_button(label: &'static str, input_id: &'static str) -> Button {
    Button::new(label, move || {
        if let Some(input) = gloo::utils::document().get_element_by_id(input_id) {
            input.unchecked_ref::<web_sys::HtmlElement>().click();
        }
    })
}

pub fn bar(page: &Page<'_>, tabs: Html) -> Html {
    let (state, wide) = (&page.model.state, page.shape == Shape::Wide);
    let title = state.title();
    let title = match title {
        _ if state.is_introducing => text("p", "title", ""),
        "" => text("p", "title", "Untitled network"),
        _ if state.is_in_lesson() => paragraph(page, "p", "title", &Words::label(title)),
        _ => text("p", "title", title.to_owned()),
    };
    let undo = [page.command(&UNDO).icon(icons::UNDO).html(), page.command(&REDO).icon(icons::REDO).html()];
    let brand =
        block("h1", "", [icons::logo(), text("span", if wide { "" } else { "unseen" }, "History Trees")]);
    let mut items = vec![brand];
    if state.frame.embed {
        items.extend([title, tabs]);
        let is_in_lesson = state.is_in_lesson();
        if let (false, Some(course)) = (is_in_lesson, state.last_lesson()) {
            items.push(page.button("Lesson", Action::open_page(course.place.clone())).html());
        }
        if !is_in_lesson && (state.can_undo() || state.can_redo()) {
            items.extend(undo);
        }
        items.push(full_page(page));
    } else {
        items.push(
            page.opens("Examples", Dialog::Gallery)
                .class("outlined")
                .tooltip("The paper's results, one click each")
                .html(),
        );
        items.extend(wide.then(|| {
            page.lesson_button("Lesson").tooltip("From the first idea to a rule for stopping").html()
        }));
        items.extend(
            wide.then(|| page.opens("New", Dialog::New).tooltip("Draw a network, or generate one").html()),
        );
        items.extend([
            if wide && state.offers_tools() { page.lab_button().html() } else { Html::default() },
            title,
            tabs,
        ]);
        items.extend(if state.is_introducing { Default::default() } else { undo });
        if wide {
            items.extend(page.file_buttons().map(Button::html));
            items.push(page.command(&HELP).icon(icons::HELP).html());
        }
        items.extend([
            page.opens("More", Dialog::Menu).icon(icons::MENU).html(),
            page.file_input("open-file", Purpose::Document),
        ]);
    }
    block("header", "", items)
}

/// A sandbox ignores a link to a new tab without a sign. Opening the tab by script shows whether it did.
fn full_page(page: &Page<'_>) -> Html {
    let (href, send) = (AttrValue::from(page.full_page_link()), page.ui.send.clone());
    let link = href.clone();
    let onclick = move |event: MouseEvent| {
        event.prevent_default();
        match gloo::utils::window().open_with_url_and_target(&link, "_blank") {
            Ok(Some(tab)) => _ = tab.set_opener(&JsValue::NULL),
            _ => send.emit(Action::Dialog(Some(Dialog::Address))),
        }
    };
    html! {
        <a class="button" {href} target="_blank" rel="noopener" title="Open this view in the full playground" {onclick}>
            { icons::icon(icons::OUTSIDE) }{ span("Full page") }
        </a>
    }
}
