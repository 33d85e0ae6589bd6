//! What is fetched when first needed: lessons, and the tools module with import, exports and the laboratory.

use history_trees_core::Error;
use history_trees_web_shared::options::file_bytes;
use js_sys::{Function, Promise};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// What a dialog or the code pane replies to.
pub type OnReply = Closure<dyn Fn(JsValue)>;

#[wasm_bindgen]
extern "C" {
    pub type Tools;

    #[wasm_bindgen(method, catch, js_name = openDialog)]
    pub fn open_dialog(
        this: &Tools,
        request: JsValue,
        is_dark: bool,
        reply: &OnReply,
    ) -> Result<OpenDialog, JsValue>;

    pub type OpenDialog;

    #[wasm_bindgen(method, js_name = setDark)]
    pub fn set_dark(this: &OpenDialog, is_dark: bool);

    #[wasm_bindgen(method)]
    pub fn close(this: &OpenDialog);

    #[wasm_bindgen(method, catch, js_name = openCode)]
    pub fn open_code(this: &Tools, reply: &OnReply) -> Result<CodePane, JsValue>;

    pub type CodePane;

    #[wasm_bindgen(method, getter)]
    pub fn element(this: &CodePane) -> web_sys::Element;

    #[wasm_bindgen(method, catch)]
    pub fn tell(this: &CodePane, news: JsValue) -> Result<(), JsValue>;

    #[wasm_bindgen(method)]
    pub fn close(this: &CodePane);

    /// A reply that opens the file, or undefined if it needs the import dialog.
    #[wasm_bindgen(method, catch, js_name = openFile)]
    pub fn open_file(this: &Tools, name: &str, bytes: &[u8]) -> Result<JsValue, JsValue>;

    /// An SVG element.
    #[wasm_bindgen(method, catch, js_name = qrCode)]
    pub fn qr_code(this: &Tools, slide: JsValue) -> Result<String, JsValue>;

    #[wasm_bindgen(method, catch, js_name = asUtf8)]
    fn as_utf8(this: &Tools, bytes: &[u8]) -> Result<Vec<u8>, JsValue>;
}

thread_local!(static LOADER: RefCell<Option<Function>> = const { RefCell::new(None) });

/// The boot script's function that fetches a part of the playground by its name.
pub fn set_loader(loader: Function) {
    LOADER.set(Some(loader));
}

/// The message of something thrown.
pub fn error(thrown: JsValue) -> Error {
    Error::new(
        thrown.dyn_ref::<js_sys::Error>().map_or("unknown error".to_owned(), |error| error.message().into()),
    )
}

pub(super) async fn load_part(name: &str, address: Option<&str>) -> Result<JsValue, Error> {
    let loader = LOADER.with_borrow(Clone::clone).ok_or(Error::new("this page has no other parts"))?;
    let promise =
        Promise::resolve(&loader.call2(&JsValue::NULL, &name.into(), &address.into()).map_err(error)?);
    JsFuture::from(promise).await.map_err(error)
}

pub async fn load() -> Result<Tools, Error> {
    load_part("tools", None).await.map(JsCast::unchecked_into)
}

/// Without an address, the playground's own.
pub async fn load_lesson(address: Option<&str>) -> Result<Vec<u8>, Error> {
    as_utf8(file_bytes(&load_part("lesson", address).await?)?.unwrap_or_default()).await
}

/// Only the tools module can undo gzip and UTF-16, and no other file should wait for it.
pub async fn as_utf8(file: Vec<u8>) -> Result<Vec<u8>, Error> {
    match file[..] {
        [0x1F, 0x8B, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => load().await?.as_utf8(&file).map_err(error),
        _ => Ok(file),
    }
}
