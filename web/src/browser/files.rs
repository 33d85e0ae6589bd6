//! Files in and out, and the clipboard.

use crate::state::{Action, Dialog, Upload};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use history_trees_core::internal::limits;
use history_trees_core::{Error, Scenario};
use history_trees_display::view::View;
use history_trees_import::{Contents, Problem};
use js_sys::{Array, Reflect, Uint8Array};
use std::cell::Cell;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, BlobPropertyBag, DragEvent, Event, File, HtmlAnchorElement, HtmlInputElement, Url};
use yew::Callback;

pub fn is_dragging_files(event: &Event) -> bool {
    event
        .dyn_ref::<DragEvent>()
        .and_then(DragEvent::data_transfer)
        .is_some_and(|data| data.types().includes(&"Files".into(), 0))
}

pub fn dropped(event: &Event) -> Option<File> {
    event.dyn_ref::<DragEvent>()?.data_transfer()?.files()?.get(0)
}

/// Takes the file from an input, so that choosing the same one again is a change.
pub fn chosen(input: &HtmlInputElement) -> Option<File> {
    let file = input.files()?.get(0);
    input.set_value("");
    file
}

async fn bytes(file: &File) -> Result<Vec<u8>, Error> {
    limits::FILE_BYTES.check(file.size() as u64)?;
    let buffer =
        JsFuture::from(file.array_buffer()).await.map_err(|_| Error::new("the browser could not read it"))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// Reads a file and sends what `then` makes of it. A slow file never replaces one chosen later.
pub fn open(file: File, send: Callback<Action>, then: fn(View) -> Action) {
    thread_local!(static LATEST: Cell<u32> = const { Cell::new(0) });
    let ticket = LATEST.get() + 1;
    LATEST.set(ticket);
    spawn_local(async move {
        let bytes = bytes(&file).await;
        if LATEST.get() == ticket {
            let action = bytes.and_then(|bytes| opening(file.name(), bytes, then));
            send.emit(action.unwrap_or_else(|error| {
                Action::fail(format_args!("Could not open {}: {error}", file.name()))
            }));
        }
    });
}

/// A whole scenario opens at once. A trace, or a file that raises a question, goes to the import dialog.
fn opening(name: String, bytes: Vec<u8>, then: fn(View) -> Action) -> Result<Action, Error> {
    match history_trees_import::open(&bytes, None) {
        Ok(Contents::Scenario(scenario)) => Ok(then(titled(scenario, &name))),
        Err(Problem { error, remedy: None }) => Err(error),
        _ => Ok(Action::Dialog(Some(Dialog::Import(Upload { name, bytes: bytes.into(), then })))),
    }
}

/// A scenario without a title goes by the name of its file.
pub fn titled(mut scenario: Scenario, file_name: &str) -> View {
    if scenario.title.is_empty() {
        file_name.rsplit_once('.').map_or(file_name, |parts| parts.0).clone_into(&mut scenario.title);
    }
    View::new(scenario.into())
}

/// A file name that any system takes.
pub fn file_name(title: &str, ending: &str) -> String {
    let words: Vec<&str> =
        title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").chars().take(60).collect();
    format!("{}{ending}", if stem.is_empty() { "network" } else { &stem })
}

pub fn download_url(url: &str, name: &str) {
    if let Ok(anchor) = document().create_element("a").map(JsCast::unchecked_into::<HtmlAnchorElement>) {
        anchor.set_href(url);
        anchor.set_download(name);
        anchor.click();
    }
}

pub fn download(text: &str, name: &str) {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options);
    if let Ok(url) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) {
        download_url(&url, name);
        Timeout::new(60_000, move || _ = Url::revoke_object_url(&url)).forget();
    }
}

pub fn save(scenario: &Scenario) {
    download(&scenario.to_json(), &file_name(&scenario.title, ".json"));
}

/// Tells `done` whether the clipboard took the text. Course systems often block it.
pub fn copy(text: &str, done: Callback<bool>) {
    let navigator = window().navigator();
    let present =
        Reflect::get(&navigator, &JsValue::from("clipboard")).is_ok_and(|clipboard| clipboard.is_object());
    let Some(promise) = present.then(|| navigator.clipboard().write_text(text)) else {
        return done.emit(false);
    };
    spawn_local(async move { done.emit(JsFuture::from(promise).await.is_ok()) });
}
