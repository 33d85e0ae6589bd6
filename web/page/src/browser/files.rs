//! Files that the user opens.

use super::picked::{self, Picked};
use super::{lessons, tools};
use crate::state::{Action, Dialog, Notice, Purpose, Upload};
use history_trees_core::Error;
use history_trees_core::common::wording::isolated;
use history_trees_core::common::{limits, text};
use history_trees_core::internal::{caveats, read_native};
use history_trees_toolkit::documents::is_archive;
use history_trees_toolkit::lesson::{HandIn, Lesson, submissions};
use history_trees_toolkit::view::View;
use history_trees_web_shared::message::unpacked;
use history_trees_web_shared::protocol::Reply;
use js_sys::Uint8Array;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, File};
use yew::Callback;

async fn bytes(file: &Blob) -> Result<Vec<u8>, Error> {
    limits::FILE_BYTES.check(file.size() as u64)?;
    let buffer =
        JsFuture::from(file.array_buffer()).await.map_err(|_| Error::new("the browser could not read it"))?;
    tools::as_utf8(Uint8Array::new(&buffer).to_vec()).await
}

/// Sends the action that opens what was picked. A slow file never replaces one chosen later.
pub fn open(picked: Vec<Picked>, send: Callback<Action>, purpose: Purpose) {
    if picked.is_empty() {
        return;
    }
    thread_local!(static LATEST: Cell<u32> = const { Cell::new(0) });
    let ticket = LATEST.get() + 1;
    LATEST.set(ticket);
    spawn_local(async move {
        let actions = opening_all(picked, purpose).await;
        if LATEST.get() == ticket {
            // One at a time, so that a lesson has its kept answers before a hand-in is held against them.
            for action in
                actions.unwrap_or_else(|error| vec![Action::fail(format_args!("Could not open {error}"))])
            {
                send.emit(action);
            }
        }
    });
}

/// Homework is opened as a whole. Of other files, only the first is.
async fn opening_all(picked: Vec<Picked>, purpose: Purpose) -> Result<Vec<Action>, Error> {
    let files = picked::files(picked).await.map_err(|error| error.within("the folder"))?;
    let (path, first) = files.first().ok_or(Error::new("the folder: it is empty"))?;
    if purpose == Purpose::HandIn {
        let hand_in = bytes(first).await.and_then(|bytes| HandIn::read(&bytes));
        return Ok(vec![Action::OpenHandIn(Rc::new(hand_in.map_err(|error| error.within(isolated(path)))?))]);
    }
    let (mut homework, mut size) = (Vec::new(), 0);
    for (path, file) in files.iter().filter(|_| purpose == Purpose::Document) {
        let bytes = match limits::FILE_BYTES.check_len(size) {
            Ok(()) => homework_bytes(file).await,
            Err(error) => Err(error.within("with the files before it")),
        };
        size += bytes.as_ref().map_or(0, Vec::len);
        homework.push(submissions::File::new(path.clone(), bytes));
    }
    let actions = match lessons::open_homework(homework) {
        Some(actions) => actions,
        None => opening(first, purpose).await.map(|action| vec![action]),
    };
    actions.map_err(|error| error.within(isolated(path)))
}

/// Only as much as is needed. One byte too many has a hand-in refused, and the start of any other file says what it is.
async fn homework_bytes(file: &File) -> Result<Vec<u8>, Error> {
    let start = file.slice_with_i32_and_i32(0, limits::LESSON_BYTES.most as i32 + 1).map_err(tools::error)?;
    let mut start = bytes(&start).await?;
    if is_archive(&start) {
        return bytes(file).await;
    } else if !Lesson::is_in(&start) && !HandIn::is_in(&start) {
        start.truncate(20_000);
    }
    Ok(start)
}

/// A whole scenario opens at once. A trace, or a file that raises a question, goes to the import dialog.
async fn opening(file: &File, purpose: Purpose) -> Result<Action, Error> {
    let (name, bytes) = (file.name(), bytes(file).await?);
    let text = text::utf8(&bytes).unwrap_or_default();
    if name.ends_with(".js") || name.ends_with(".mjs") {
        limits::CODE.check_len(bytes.len())?;
        return Ok(Action::ReplaceCode(text::utf8(&bytes)?.into()));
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
    Ok(match (!reply.is_undefined()).then(|| unpacked(reply)).transpose()? {
        Some(Reply::Open { view, is_whole }) => purpose.action(*view, is_whole),
        _ => Action::Dialog(Some(Dialog::Import(Upload { name, bytes: Rc::new(bytes.into()), purpose }))),
    })
}
