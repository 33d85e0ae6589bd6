//! What the page calls. None of it is part of the JavaScript API.

use crate::code;
use crate::dialogs::{Dialog, Input, Props};
use gloo::utils::{body, document};
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::import::{Contents, Problem, Reading};
use history_trees_toolkit::view::View;
use history_trees_web_shared::message::{packed, to_js, unpacked};
use history_trees_web_shared::protocol::Reply;
use js_sys::Function;
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::Callback;

/// Each module's Yew numbers its roots from 1, and goes by that number to tell whose event it is. The page has root 1.
fn new_root() -> Result<Element, JsValue> {
    #[yew::component]
    fn Nothing() -> yew::Html {
        yew::Html::default()
    }

    thread_local!(static HAS_SKIPPED_ONE: Cell<bool> = const { Cell::new(false) });
    if !HAS_SKIPPED_ONE.replace(true) {
        yew::Renderer::<Nothing>::with_root(document().create_element("div")?).render().destroy();
    }
    document().create_element("div")
}

#[derive(Serialize)]
struct OpenPane {
    /// For the page to place.
    #[serde(with = "preserve")]
    element: Element,
    #[serde(with = "preserve")]
    tell: JsValue,
    #[serde(with = "preserve")]
    close: JsValue,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct OpenDialog {
    #[serde(with = "preserve")]
    set_dark: JsValue,
    #[serde(with = "preserve")]
    close: JsValue,
}

fn theme(is_dark: bool) -> Theme {
    if is_dark { Theme::Dark } else { Theme::Light }
}

#[wasm_bindgen(js_name = openCode, skip_typescript)]
pub fn open_code(reply: Function) -> Result<JsValue, JsValue> {
    let root = new_root()?;
    let reply = Callback::from(move |message: JsValue| _ = reply.call1(&JsValue::NULL, &message));
    let pane = yew::Renderer::<code::Pane>::with_root_and_props(root.clone(), code::Props { reply }).render();
    let on_news = pane.callback(code::Input::News);
    let tell = Closure::<dyn Fn(JsValue) -> Result<(), JsError>>::new(move |news: JsValue| {
        on_news.emit(unpacked(news)?);
        Ok(())
    });
    let element = root.clone();
    let close = Closure::once_into_js(move || {
        pane.destroy();
        root.remove();
    });
    Ok(to_js(&OpenPane { element, tell: tell.into_js_value(), close }).map_err(JsError::from)?)
}

#[wasm_bindgen(js_name = openDialog, skip_typescript)]
pub fn open_dialog(request: JsValue, is_dark: bool, reply: Function) -> Result<JsValue, JsValue> {
    let tool = unpacked(request).map_err(JsError::from)?;
    let root = new_root()?;
    body().append_child(&root)?;
    let reply = Callback::from(move |message: JsValue| _ = reply.call1(&JsValue::NULL, &message));
    let dialog = yew::Renderer::<Dialog>::with_root_and_props(
        root.clone(),
        Props { tool, theme: theme(is_dark), reply },
    )
    .render();
    let on_theme = dialog.callback(|is_dark| Input::Theme(theme(is_dark)));
    let set_dark = Closure::<dyn Fn(bool)>::new(move |is_dark| on_theme.emit(is_dark));
    let close = Closure::once_into_js(move || {
        dialog.destroy();
        root.remove();
    });
    Ok(to_js(&OpenDialog { set_dark: set_dark.into_js_value(), close }).map_err(JsError::from)?)
}

/// A reply that opens a whole scenario. For a trace, or a file that raises a question, undefined.
#[wasm_bindgen(js_name = openFile, skip_typescript)]
pub fn open_file(name: &str, bytes: &[u8]) -> Result<JsValue, JsError> {
    match history_trees_toolkit::import::open(bytes, &Reading::default()) {
        Ok(Contents::Scenario(file, notes)) if notes.is_empty() => {
            let is_whole = file.view.is_some();
            Ok(packed(&Reply::Open { view: Box::new(View::from_named_file(*file, name)), is_whole })?)
        }
        Err(Problem { error, remedies, .. }) if remedies.is_empty() => Err(error.into()),
        _ => Ok(JsValue::UNDEFINED),
    }
}

#[wasm_bindgen(js_name = asUtf8, skip_typescript)]
pub fn as_utf8(bytes: &[u8]) -> Result<Vec<u8>, JsError> {
    Ok(history_trees_toolkit::import::as_utf8(bytes)?)
}
