//! The tools module, which holds import, exports and the laboratory, and is fetched when first needed.

use history_trees_core::Error;
use js_sys::{Array, Function, Promise};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    pub type Tools;

    /// Shows a dialog, and returns the function that takes it away.
    #[wasm_bindgen(method, catch, js_name = openDialog)]
    pub fn open_dialog(this: &Tools, tool: JsValue, reply: &Function) -> Result<Function, JsValue>;

    /// A reply that opens the file, or undefined if it needs the import dialog.
    #[wasm_bindgen(method, catch, js_name = openFile)]
    pub fn open_file(this: &Tools, name: &str, bytes: &[u8]) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch)]
    pub fn gunzip(this: &Tools, bytes: &JsValue) -> Result<JsValue, JsValue>;

    /// A still of a link's view, as a `data:` URL and its width.
    #[wasm_bindgen(method, catch)]
    pub fn picture(this: &Tools, link: &str) -> Result<Array, JsValue>;
}

thread_local!(static LOADER: RefCell<Option<Function>> = const { RefCell::new(None) });

pub fn set_loader(loader: Function) {
    LOADER.set(Some(loader));
}

/// The message of something thrown.
pub fn error(thrown: JsValue) -> Error {
    Error::new(
        thrown.dyn_ref::<js_sys::Error>().map_or("unknown error".to_owned(), |error| error.message().into()),
    )
}

pub async fn load() -> Result<Tools, Error> {
    let loader = LOADER.with_borrow(Clone::clone).ok_or(Error::new("this page has no tools"))?;
    let promise = Promise::resolve(&loader.call0(&JsValue::NULL).map_err(error)?);
    JsFuture::from(promise).await.map(JsCast::unchecked_into).map_err(error)
}
