//! Files that the user opens.

use super::{lessons, tools};
use crate::state::{Action, Dialog, Notice, Purpose, Upload};
use history_trees_core::Error;
use history_trees_core::common::{limits, text};
use history_trees_core::internal::{caveats, read_native};
use history_trees_toolkit::lesson::{HandIn, Lesson};
use history_trees_toolkit::view::View;
use history_trees_web_shared::message::from_js;
use history_trees_web_shared::protocol::Reply;
use js_sys::Uint8Array;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, DragEvent, Event, File, FileList, HtmlInputElement};
use yew::Callback;

pub fn is_dragging_files(event: &Event) -> bool {
    event
        .dyn_ref::<DragEvent>()
        .and_then(DragEvent::data_transfer)
        .is_some_and(|data| data.types().includes(&"Files".into(), 0))
}

fn listed(files: Option<FileList>) -> Vec<File> {
    files.map_or(Vec::new(), |files| (0..files.length()).filter_map(|index| files.get(index)).collect())
}

pub fn dropped(event: &Event) -> Vec<File> {
    listed(event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer).and_then(|data| data.files()))
}

/// Takes the files from an input, so that choosing the same ones again is a change.
pub fn chosen(input: &HtmlInputElement) -> Vec<File> {
    let files = listed(input.files());
    input.set_value("");
    files
}

async fn bytes(file: &Blob) -> Result<Vec<u8>, Error> {
    limits::FILE_BYTES.check(file.size() as u64)?;
    let buffer =
        JsFuture::from(file.array_buffer()).await.map_err(|_| Error::new("the browser could not read it"))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// Reads the first file and sends the action that opens it. A slow file never replaces one chosen later.
pub fn open(files: Vec<File>, send: Callback<Action>, purpose: Purpose) {
    let Some(file) = files.first().cloned() else { return };
    thread_local!(static LATEST: Cell<u32> = const { Cell::new(0) });
    let ticket = LATEST.get() + 1;
    LATEST.set(ticket);
    spawn_local(async move {
        let action = match hand_ins(&files).await {
            Some(batch) if purpose == Purpose::Document => Ok(Action::Dialog(Some(Dialog::Marks(batch)))),
            _ => opening(&file, purpose).await,
        };
        if LATEST.get() == ticket {
            send.emit(action.unwrap_or_else(|error| {
                Action::fail(format_args!(
                    "Could not open {}: {error}",
                    history_trees_core::common::wording::isolated(&file.name())
                ))
            }));
        }
    });
}

/// All the files, if they are to be marked: there is a hand-in among them, or a lesson with others.
async fn hand_ins(files: &[File]) -> Option<Vec<Upload>> {
    let mut batch = Vec::new();
    for file in files {
        // One byte too many is enough to have it refused.
        let start = file.slice_with_i32_and_i32(0, limits::LESSON_BYTES.most as i32 + 1).ok()?;
        let bytes = Rc::new(bytes(&start).await.unwrap_or_default().into());
        batch.push(Upload { name: file.name(), bytes, purpose: Purpose::Document });
    }
    let is_sign =
        |file: &Upload| HandIn::is_in(&file.bytes) || (files.len() > 1 && Lesson::is_in(&file.bytes));
    batch.iter().any(is_sign).then_some(batch)
}

/// A whole scenario opens at once. A trace, or a file that raises a question, goes to the import dialog.
async fn opening(file: &File, purpose: Purpose) -> Result<Action, Error> {
    let (name, bytes) = (file.name(), bytes(file).await?);
    let text = text::decode(&bytes).unwrap_or_default();
    if name.ends_with(".js") || name.ends_with(".mjs") {
        limits::CODE.check_len(bytes.len())?;
        return Ok(Action::ReplaceCode(text::decode(&bytes)?.replace("\r\n", "\n").into()));
    }
    if Lesson::is_in(&bytes) {
        return lessons::open_text(&text::decode(&bytes)?, String::new());
    }
    if let Some(Ok(file)) = read_native(&text) {
        let caveats = Some(caveats(&text, &file).join(" ")).filter(|words| !words.is_empty());
        let notice = caveats.map(|words| Action::Notify(Some(Notice::news(words))));
        let is_whole = file.view.is_some();
        return Ok(Action::All(
            [purpose.action(View::from_named_file(file, &name), is_whole)]
                .into_iter()
                .chain(notice)
                .collect(),
        ));
    }
    let reply = tools::load().await?.open_file(&name, &bytes).map_err(tools::error)?;
    Ok(match (!reply.is_undefined()).then(|| from_js(reply)).transpose()? {
        Some(Reply::Open { view, is_whole }) => purpose.action(*view, is_whole),
        _ => Action::Dialog(Some(Dialog::Import(Upload { name, bytes: Rc::new(bytes.into()), purpose }))),
    })
}
