//! What the user has chosen or dropped: files, and folders of them.

use history_trees_core::Error;
use history_trees_core::common::limits;
use js_sys::{Array, Function, Promise};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DragEvent, Event, File, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry, HtmlInputElement,
};

pub enum Picked {
    File(File),
    Folder(FileSystemDirectoryEntry),
}

pub fn is_dragging_files(event: &Event) -> bool {
    event
        .dyn_ref::<DragEvent>()
        .and_then(DragEvent::data_transfer)
        .is_some_and(|data| data.types().includes(&"Files".into(), 0))
}

pub fn dropped(event: &Event) -> Vec<Picked> {
    let Some(data) = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer) else {
        return Vec::new();
    };
    let mut picked = Vec::new();
    for item in (0..data.items().length()).filter_map(|index| data.items().get(index)) {
        match item.webkit_get_as_entry() {
            Ok(Some(entry)) if entry.is_directory() => picked.push(Picked::Folder(entry.unchecked_into())),
            _ => picked.extend(item.get_as_file().ok().flatten().map(Picked::File)),
        }
    }
    picked
}

/// Takes the files from an input, so that choosing the same ones again is a change.
pub fn chosen(input: &HtmlInputElement) -> Vec<Picked> {
    let Some(files) = input.files() else { return Vec::new() };
    let picked = (0..files.length()).filter_map(|index| files.get(index)).map(Picked::File).collect();
    input.set_value("");
    picked
}

/// Every file, with its path.
pub async fn files(picked: Vec<Picked>) -> Result<Vec<(String, File)>, Error> {
    let (mut files, mut folders) = (Vec::new(), Vec::new());
    for each in picked {
        match each {
            Picked::File(file) => files.push((file.name(), file)),
            Picked::Folder(folder) => folders.push((folder.name(), folder.create_reader())),
        }
    }
    while let Some((path, reader)) = folders.pop() {
        let entries: Array =
            called_back(|done, fail| _ = reader.read_entries_with_callback_and_callback(done, fail)).await?;
        if entries.length() > 0 {
            // A reader gives a hundred or so at a time.
            folders.push((path.clone(), reader));
        }
        for entry in entries.iter().map(JsCast::unchecked_into::<FileSystemEntry>) {
            let path = format!("{path}/{}", entry.name());
            if entry.is_directory() {
                folders.push((path, entry.unchecked_ref::<FileSystemDirectoryEntry>().create_reader()));
            } else {
                let entry: FileSystemFileEntry = entry.unchecked_into();
                files.push((
                    path,
                    called_back(|done, fail| entry.file_with_callback_and_callback(done, fail)).await?,
                ));
            }
        }
        limits::CLASS_FILES.check_len(files.len() + folders.len())?;
    }
    Ok(files)
}

async fn called_back<T: JsCast>(start: impl Fn(&Function, &Function)) -> Result<T, Error> {
    let outcome = JsFuture::from(Promise::new(&mut |done, fail| start(&done, &fail))).await;
    outcome.map(JsValue::unchecked_into).map_err(|_| Error::new("the browser could not read the folder"))
}
