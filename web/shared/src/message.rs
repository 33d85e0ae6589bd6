//! Messages between the wasm modules, to the worker and to an embed's host. They share no memory, so each is a copy.

use history_trees_core::Error;
use js_sys::Uint8Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

/// A plain object, with `null` for `None`.
pub fn to_js(message: &impl Serialize) -> Result<JsValue, Error> {
    let serializer = Serializer::new().serialize_missing_as_null(true).serialize_maps_as_objects(true);
    message.serialize(&serializer).map_err(plain_error)
}

pub fn from_js<T: DeserializeOwned>(message: JsValue) -> Result<T, Error> {
    serde_wasm_bindgen::from_value(message).map_err(plain_error)
}

/// For the other module. Both are of one build, so the message needs no names, which keeps the page's download small.
pub fn packed(message: &impl Serialize) -> Result<JsValue, Error> {
    let bytes = postcard::to_allocvec(message).map_err(|error| Error::new(error.to_string()))?;
    Ok(Uint8Array::from(&bytes[..]).into())
}

pub fn unpacked<T: DeserializeOwned>(message: JsValue) -> Result<T, Error> {
    postcard::from_bytes(&Uint8Array::new(&message).to_vec()).map_err(|error| Error::new(error.to_string()))
}

fn plain_error(error: serde_wasm_bindgen::Error) -> Error {
    Error::new(error.to_string().trim_start_matches("Error: ").to_owned())
}
