//! The wasm module that typesets a lesson's formulas.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn mathml(tex: &str, is_display: bool) -> Result<String, JsError> {
    history_trees_maths::mathml(tex, is_display).map_err(|reason| JsError::new(&reason))
}
