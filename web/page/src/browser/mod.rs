//! All that talks to the browser besides drawing.

pub mod entry;
pub mod files;
pub mod keys;
pub mod lessons;
pub mod maths;
pub mod persistence;
pub mod picked;
pub mod slides;
pub mod start;
pub mod storage;
pub mod tools;
pub mod web_page;

use crate::model::Model;
use crate::state::State;
use gloo::utils::{document, document_element};
use history_trees_core::common::wording::Named;
use history_trees_toolkit::figure::svg;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// Sets what lies outside the components. A style *attribute* would break a strict Content-Security-Policy.
pub fn style_document(state: &State) {
    let root: HtmlElement = document_element().unchecked_into();
    if root.get_attribute("data-theme").as_deref() != Some(state.theme().name()) {
        _ = root.set_attribute("data-theme", state.theme().name());
    }
    if root.get_attribute("data-size").as_deref() != Some(type_size(state)) {
        _ = root.set_attribute("data-size", type_size(state));
    }
    if !state.is_presenting() && document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    }
    set_variable("--split", &format!("{}%", svg::number(100.0 * state.split())));
}

/// Tells the style sheet what it needs to put the slider's stops over the chart's columns.
pub fn align_timeline(model: &Model) {
    set_variable("--columns", &(model.length() + 1).to_string());
    set_variable("--names", &format!("calc({}rem / 16)", svg::number(model.room_for_names())));
}

fn set_variable(name: &str, value: &str) {
    let style = document_element().unchecked_into::<HtmlElement>().style();
    if style.get_property_value(name).as_deref() != Ok(value) {
        _ = style.set_property(name, value);
    }
}

/// A lesson's type grows with the window, and the drawings with it. Off a slide, code needs all the room that there is.
pub fn type_size(state: &State) -> &'static str {
    if state.is_presenting() {
        "slide"
    } else if !state.is_in_lesson() || state.has_code_task() {
        "usual"
    } else {
        "lesson"
    }
}

/// It must follow a click or a key. Where the browser refuses, slides still fill the window.
pub fn request_full_screen() {
    _ = document_element().request_fullscreen();
}

/// Slow enough to be left for a pause.
pub fn set_document_title(state: &State) {
    let title = match state.title() {
        "" => "History Trees".to_owned(),
        title => format!("{title} · History Trees"),
    };
    if document().title() != title {
        document().set_title(&title);
    }
}

/// The browser's default font size, over the usual 16 pixels. The layout and the drawings grow with it.
pub fn text_scale() -> f64 {
    let style = gloo::utils::window().get_computed_style(&document_element()).ok().flatten();
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    size.and_then(|size| size.trim_end_matches("px").parse::<f64>().ok())
        .map_or(1.0, |pixels| pixels.max(1.0) / 16.0)
}
