//! What the page calls. None of it is part of the JavaScript API.

use crate::dialogs::{Dialog, Props};
use crate::png;
use gloo::utils::{body, document};
use history_trees_display::export;
use history_trees_display::link::{self, Link};
use history_trees_display::view::View;
use history_trees_import::{Contents, Problem};
use history_trees_web_shared::protocol::{Reply, Tool};
use js_sys::{Array, Function};
use wasm_bindgen::prelude::*;
use yew::Callback;

/// Shows a dialog, and returns the function that takes it away.
#[wasm_bindgen(js_name = openDialog, skip_typescript)]
pub fn open_dialog(tool: JsValue, reply: Function) -> Result<JsValue, JsValue> {
    let (tool, theme) = Tool::from_js(&tool).map_err(JsError::from)?;
    // Inside the page's root, the page's own Yew would mistake these elements' events for its own.
    let root = document().create_element("div")?;
    body().append_child(&root)?;
    let reply = Callback::from(move |message: JsValue| _ = reply.call1(&JsValue::NULL, &message));
    let dialog =
        yew::Renderer::<Dialog>::with_root_and_props(root.clone(), Props { tool, theme, reply }).render();
    Ok(Closure::once_into_js(move || {
        dialog.destroy();
        root.remove();
    }))
}

/// A reply that opens a whole scenario. For a trace, or a file that raises a question, undefined.
#[wasm_bindgen(js_name = openFile, skip_typescript)]
pub fn open_file(name: &str, bytes: &[u8]) -> Result<JsValue, JsError> {
    match history_trees_import::open(bytes, None) {
        Ok(Contents::Scenario(scenario, notes)) if notes.is_empty() => {
            Ok(Reply::Open(Box::new(View::of_file(scenario, name))).to_js()?)
        }
        Err(Problem { error, remedy: None }) => Err(error.into()),
        _ => Ok(JsValue::UNDEFINED),
    }
}

#[wasm_bindgen(skip_typescript)]
pub fn gunzip(bytes: &[u8]) -> Result<Vec<u8>, JsError> {
    Ok(history_trees_import::unpacked(bytes)?.into_owned())
}

/// A still of a link's view, as a `data:` URL and its width in CSS pixels.
#[wasm_bindgen(skip_typescript)]
pub fn picture(link: &str) -> Result<Array, JsError> {
    let Link { view, frame, .. } = link::read(link)?;
    let (figure, theme) = export::picture(&view, &frame)?;
    Ok(Array::of2(&png::data_url(&figure, theme, 2.0)?.into(), &figure.size.x.into()))
}
