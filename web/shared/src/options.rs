//! What scripts pass in: scenarios and options.

use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::Named;
use history_trees_core::internal::ScenarioFile;
use history_trees_toolkit::link::{self, Bookmark};
use history_trees_toolkit::view::{Exercise, View};
use js_sys::{Array, ArrayBuffer, JSON, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

/// A plain object's fields, where null counts as missing.
pub struct Options<'a>(pub &'a JsValue);

impl Options<'_> {
    pub fn value(&self, key: &str) -> Option<JsValue> {
        self.0
            .is_object()
            .then(|| Reflect::get(self.0, &key.into()).ok())?
            .filter(|value| !value.is_undefined() && !value.is_null())
    }

    pub fn flag(&self, key: &str) -> bool {
        self.value(key).is_some_and(|value| value.is_truthy())
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.value(key).map(|value| value.as_string().or_else(|| json(&value)).unwrap_or_default())
    }

    pub fn list(&self, key: &str) -> Result<Option<Vec<String>>, Error> {
        let list = |value: JsValue| {
            let array = value.dyn_into::<Array>().map_err(|_| Error::new("expected an array").within(key))?;
            Ok(array
                .iter()
                .map(|item| item.as_string().or_else(|| json(&item)).unwrap_or_default())
                .collect())
        };
        self.value(key).map(list).transpose()
    }

    pub fn view_options(&self) -> ViewOptions {
        let [round, agent, algorithm, function, practice, code] =
            ["round", "agent", "algorithm", "function", "practice", "code"].map(|key| self.text(key));
        ViewOptions { round, agent, algorithm, function, practice, code }
    }
}

/// What a script may change in a view.
#[derive(Default)]
pub struct ViewOptions {
    pub round: Option<String>,
    pub agent: Option<String>,
    pub algorithm: Option<String>,
    pub function: Option<String>,
    pub practice: Option<String>,
    pub code: Option<String>,
}

impl ViewOptions {
    pub fn adjust(self, mut view: View) -> Result<View, Error> {
        view.algorithm = self.algorithm.map_or(Ok(view.algorithm), |name| name.parse())?;
        if let Some(round) = self.round {
            view.round = parse_whole(&round, 0..=view.last_round() as u64)
                .map_err(|error| error.within("round"))? as usize;
        }
        if let Some(name) = self.agent {
            view.selection = vec![view.scenario().agent_named(&name)?];
        }
        view.function = self.function.map_or(Ok(view.function), |name| name.parse())?;
        if let Some(name) = self.practice {
            view.practice = Some(Exercise::from_name("practice", &name)?);
        }
        if let Some(code) = self.code {
            limits::CODE.check_len(code.len())?;
            (view.code, view.is_editor_closed) = (Some(code.into()), false);
        }
        view.clamp_to_scenario();
        Ok(view)
    }
}

pub fn json(value: &JsValue) -> Option<String> {
    JSON::stringify(value).ok()?.as_string()
}

pub fn byte_array(file: &JsValue) -> Option<Uint8Array> {
    if file.has_type::<ArrayBuffer>() { Some(Uint8Array::new(file)) } else { file.dyn_ref().cloned() }
}

/// `None` unless the value is text or bytes.
pub fn file_bytes(file: &JsValue) -> Result<Option<Vec<u8>>, Error> {
    match byte_array(file) {
        Some(bytes) => limits::FILE_BYTES.check(bytes.length().into()).map(|()| Some(bytes.to_vec())),
        None => Ok(file.as_string().map(String::into_bytes)),
    }
}

/// A scenario object, the text or bytes of a file, a link, or `example:…`.
pub fn resolve(
    scenario: &JsValue,
    read_file: fn(&[u8]) -> Result<ScenarioFile, Error>,
) -> Result<Bookmark, Error> {
    if let Some(link) = scenario.as_string().and_then(|text| link::resolve(&text)) {
        return link;
    }
    let of_object = || if scenario.is_object() { json(scenario).map(String::into_bytes) } else { None };
    let bytes = file_bytes(scenario)?.or_else(of_object);
    let bytes = bytes.ok_or(Error::new(
        "expected a scenario: an object, the text or bytes of a file, a link, or example:ID",
    ))?;
    read_file(&bytes).map(Bookmark::of_file)
}
