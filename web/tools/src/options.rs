//! The options of the API's functions, as serde reads them.

use history_trees_core::Error;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::{Named, unknown};
use history_trees_web_shared::options::{Options, json};
use js_sys::{Object, Reflect};
use serde::de::{self, DeserializeOwned};
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

/// Null counts as missing. An algorithm that is an object has functions, so [`Script`](crate::own::Script) reads that.
pub fn read<T: DeserializeOwned>(options: &JsValue) -> Result<T, Error> {
    if !options.is_object() && !options.is_undefined() && !options.is_null() {
        return Err(Error::new("the options must be an object"));
    }
    let mut fields = Map::new();
    for key in keys(options) {
        if let Some(value) =
            Options(options).value(&key).filter(|value| key != "algorithm" || !value.is_object())
        {
            // JSON would turn NaN or an invalid date into null, and so into the default.
            let data = json(&value).filter(|text| text != "null").and_then(|text| text.parse().ok());
            fields.insert(key, data.unwrap_or_else(|| String::from(Object::from(value).to_string()).into()));
        }
    }
    serde_path_to_error::deserialize(Value::Object(fields)).map_err(|error| {
        let message = error.inner().to_string();
        match message.strip_prefix("unknown field ").and_then(|rest| rest.rsplit_once(", expected ")) {
            Some((_, known)) => {
                unknown("option", &error.path().to_string(), known.split('`').skip(1).step_by(2))
            }
            None if message.starts_with(&format!("unknown {} ", error.path())) => Error::new(message),
            None => Error::new(error.to_string().replace("expected a sequence", "expected an array")),
        }
    })
}

/// An object's own keys, and those of the values and getters that it inherits.
fn keys(options: &JsValue) -> Vec<String> {
    if !options.is_object() {
        return Vec::new();
    }
    let mut keys = Object::keys(options.unchecked_ref::<Object>()).to_vec();
    let mut parent = Object::get_prototype_of(options);
    // The last prototype is that of all objects.
    while !parent.is_null() && !Object::get_prototype_of(&parent).is_null() {
        let is_data = |key: &JsValue| Reflect::get(options, key).is_ok_and(|value| !value.is_function());
        keys.extend(Object::get_own_property_names(&parent).iter().filter(is_data));
        parent = Object::get_prototype_of(&parent);
    }
    keys.iter().filter_map(JsValue::as_string).collect()
}

/// A name or an amount, which may be given as a number.
#[derive(Deserialize)]
#[serde(from = "Value")]
pub struct Text(pub String);

impl From<Value> for Text {
    fn from(value: Value) -> Self {
        Self(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
    }
}

pub fn text(given: Option<Text>) -> Option<String> {
    Some(given?.0)
}

pub fn texts(given: Vec<Text>) -> Vec<String> {
    given.into_iter().map(|text| text.0).collect()
}

/// What `parse` makes of an option, if it is given.
pub fn parsed<T>(
    key: &str,
    given: Option<Text>,
    parse: fn(&str) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    given.map(|text| parse(&text.0).map_err(|error| error.within(key))).transpose()
}

/// A whole number from 0 to `MOST`.
pub struct Whole<const MOST: u64>(pub usize);

impl<'de, const MOST: u64> Deserialize<'de> for Whole<MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = parse_whole(&Text::deserialize(deserializer)?.0, 0..=MOST);
        Ok(Self(number.map_err(de::Error::custom)? as usize))
    }
}

/// One of a few choices, by its name.
pub struct Name<T>(pub T);

impl<'de, T: Named> Deserialize<'de> for Name<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::from_name("name", &Text::deserialize(deserializer)?.0).map(Self).map_err(de::Error::custom)
    }
}
