//! The JavaScript API. `www/history-trees.js` wraps it, and `www/history-trees.d.ts` gives its types.

use crate::app::{App, Props};
use history_trees_core::internal::limits;
use history_trees_core::internal::number::parse_whole;
use history_trees_core::internal::wording::{pick, unknown};
use history_trees_core::{Error, Function, Scenario, report};
use history_trees_display::export::{Format, Request, Subject};
use history_trees_display::figure::Theme;
use history_trees_display::link::{self, Link};
use history_trees_display::view::{Exercise, Frame, View};
use js_sys::{JSON, Object, Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

/// Mounts the page. Only the boot script calls this.
#[wasm_bindgen]
pub fn start(root: web_sys::Element) {
    yew::Renderer::<App>::with_root_and_props(root, Props { link: None }).render();
}

/// A plain object's fields, where null counts as missing.
pub struct Options<'a>(pub &'a JsValue);

impl<'a> Options<'a> {
    fn only(object: &'a JsValue, keys: &[&str]) -> Result<Self, Error> {
        let given = object.dyn_ref::<Object>().map(Object::keys).unwrap_or_default();
        match given.iter().filter_map(|key| key.as_string()).find(|key| !keys.contains(&key.as_str())) {
            Some(key) => Err(unknown("option", &key, keys.iter().copied())),
            None if object.is_object() || object.is_undefined() || object.is_null() => Ok(Self(object)),
            None => Err(Error::new("the options must be an object")),
        }
    }

    pub fn value(&self, key: &str) -> Option<JsValue> {
        Reflect::get(self.0, &key.into()).ok().filter(|value| !value.is_undefined() && !value.is_null())
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.value(key).map(|value| value.as_string().or_else(|| json(&value)).unwrap_or_default())
    }

    fn number(&self, key: &str, most: usize) -> Result<Option<usize>, Error> {
        self.text(key)
            .map(|text| {
                parse_whole(&text, 0..=most as u64)
                    .map(|number| number as usize)
                    .map_err(|error| error.within(key))
            })
            .transpose()
    }

    /// Changes a view by the options `round`, `agent`, `algorithm`, `function` and `practice`.
    pub fn adjust(&self, mut view: View) -> Result<View, Error> {
        view.round = self.number("round", view.last_round())?.unwrap_or(view.round);
        if let Some(name) = self.text("agent") {
            view.selection = vec![view.scenario().agent_named(&name)?];
        }
        view.algorithm = self.text("algorithm").map_or(Ok(view.algorithm), |name| name.parse())?;
        view.function = self.text("function").map_or(Ok(view.function), |name| Function::named(&name))?;
        view.practice = self
            .text("practice")
            .map(|name| pick("practice", &name, &Exercise::ALL, Exercise::name))
            .transpose()?
            .or(view.practice);
        view.clamp_to_scenario();
        Ok(view)
    }
}

fn json(value: &JsValue) -> Option<String> {
    JSON::stringify(value).ok()?.as_string()
}

/// A scenario object, the text or bytes of a file, a link, or `example:…`.
pub fn resolve(scenario: &JsValue) -> Result<Link, Error> {
    let bytes = match scenario.dyn_ref::<Uint8Array>() {
        Some(bytes) => limits::FILE_BYTES.check(bytes.length().into()).map(|()| bytes.to_vec())?,
        None => {
            let text = scenario.as_string().or_else(|| json(scenario).filter(|_| scenario.is_object()));
            let text = text.ok_or(Error::new(
                "expected a scenario: an object, the text or bytes of a file, a link, or example:ID",
            ))?;
            if let Some(link) = link::resolve(&text) {
                return link;
            }
            text.into_bytes()
        }
    };
    Scenario::read(&bytes).map(|scenario| Link::plain(scenario.into()))
}

fn plain(value: &impl Serialize) -> Result<JsValue, JsError> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|error| JsError::new(&error.to_string()))
}

#[wasm_bindgen]
pub fn run(scenario: JsValue, options: JsValue) -> Result<JsValue, JsError> {
    let (link, options) = (resolve(&scenario)?, Options::only(&options, &["algorithm", "rounds"])?);
    let algorithm = options.text("algorithm").map(|name| name.parse()).transpose()?.or(link.algorithm());
    plain(&report(link.view.scenario(), algorithm, options.number("rounds", limits::ROUNDS.most as usize)?)?)
}

#[wasm_bindgen]
pub fn draw(scenario: JsValue, options: JsValue) -> Result<String, JsError> {
    let options = Options::only(
        &options,
        &["figure", "format", "round", "from", "agent", "algorithm", "function", "theme"],
    )?;
    let (link, or) = (resolve(&scenario)?, |key: &str, default: &str| {
        options.text(key).unwrap_or_else(|| default.to_owned())
    });
    let request = Request {
        subject: pick("figure", &or("figure", "tree"), &Subject::ALL, Subject::name)?,
        format: pick("format", &or("format", "svg"), &Format::ALL, Format::name)?,
        round: options.number("round", limits::ROUNDS.most as usize)?.or(link.round()),
        from: options.number("from", limits::ROUNDS.most as usize)?.unwrap_or(1),
        theme: pick("theme", &or("theme", "light"), &Theme::ALL, Theme::name)?,
    };
    Ok(request.answer(&options.adjust(link.view)?)?)
}

#[wasm_bindgen(js_name = makeLink)]
pub fn make_link(scenario: JsValue, options: JsValue) -> Result<String, JsError> {
    let options = Options::only(&options, &["base", "round", "agent", "algorithm", "function", "embed"])?;
    let Link { view, frame, .. } = resolve(&scenario)?;
    let frame =
        Frame { embed: options.value("embed").map_or(frame.embed, |embed| embed.is_truthy()), ..frame };
    Ok(link::after_base(
        &options.text("base").unwrap_or_default(),
        &link::write(&options.adjust(view)?, &frame)?,
    ))
}

#[derive(Serialize)]
struct Opened {
    example: Option<String>,
    round: usize,
    agent: Option<String>,
    algorithm: &'static str,
    function: &'static str,
    embed: bool,
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(text: JsValue) -> Result<JsValue, JsError> {
    let Link { view, frame, .. } =
        link::read(&text.as_string().ok_or(Error::new("expected a link, as text"))?)?;
    let opened = plain(&Opened {
        example: view.source.example.as_ref().map(ToString::to_string),
        round: view.round,
        agent: view.agent().map(|agent| view.scenario().name(agent)),
        algorithm: view.algorithm.name(),
        function: view.function.name(),
        embed: frame.embed,
    })?;
    _ = Reflect::set(
        &opened,
        &"scenario".into(),
        &JSON::parse(&view.scenario().to_json()).unwrap_or_default(),
    );
    Ok(opened)
}
