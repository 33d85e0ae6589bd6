//! Values on their way to and from a script.

use history_trees_core::common::number::of_float;
use history_trees_core::{Answer, Function, Input, Knowledge, Output, Rational, Tally, Told, Value};
use history_trees_web_shared::options::Options;
use js_sys::{Array, JSON, Object, Reflect, Symbol, TypeError};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use wasm_bindgen::prelude::*;

// These are in `values.js`.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = makeInput)]
    fn make_input(leader: bool, value: JsValue) -> JsValue;

    #[wasm_bindgen(js_name = makeTold)]
    fn make_told(
        leaders: Option<f64>,
        tau: Option<f64>,
        max_agents: Option<f64>,
        diameter: Option<f64>,
    ) -> JsValue;

    #[wasm_bindgen(js_name = makeEntry)]
    fn make_entry(leader: bool, input: JsValue, amount: JsValue) -> JsValue;
}

fn array(items: impl IntoIterator<Item = JsValue>) -> JsValue {
    items.into_iter().collect::<Array>().into()
}

/// A number where JavaScript writes it the same way, and otherwise text such as `1/3`.
pub fn value(value: &Value) -> JsValue {
    // Most values are small and whole, and text is slow.
    if let Some(small) =
        value.number().filter(|number| number.is_integer()).and_then(|whole| whole.numer().to_i32())
    {
        return small.into();
    }
    let text = value.to_string();
    let number = value.number().and_then(|_| JSON::parse(&text).ok());
    number
        .filter(|number| JSON::stringify(number).is_ok_and(|written| written == *text))
        .unwrap_or_else(|| text.into())
}

pub fn input(input: &Input) -> JsValue {
    make_input(input.leader, value(&input.value))
}

pub fn told(told: &Knowledge) -> JsValue {
    let get = |what: Told| told.get(what).map(|number| number as f64);
    make_told(get(Told::Leaders), get(Told::Tau), get(Told::MaxAgents), get(Told::Diameter))
}

/// Each agent's output, or `null`, and each one's input.
pub fn for_judge(inputs: &[Input], outputs: &[Option<&Answer>]) -> [JsValue; 2] {
    let entry = |(of, amount): &(Input, Rational)| {
        make_entry(of.leader, value(&of.value), value(&amount.clone().into()))
    };
    let output = |output: &Option<&Answer>| match output {
        None => JsValue::NULL,
        Some(Answer::Tally(tally)) => array(tally.entries().iter().map(entry)),
        Some(Answer::Claim(claim)) => (*claim).into(),
        Some(Answer::Value(said)) => value(said),
    };
    [array(outputs.iter().map(output)), array(inputs.iter().map(input))]
}

/// The same proportions in the smallest whole numbers, which JavaScript can add up exactly.
pub fn smallest_amounts(ratios: &Tally) -> JsValue {
    let (mut multiple, mut divisor) = (BigInt::from(1), BigInt::from(0));
    for (_, amount) in ratios.entries() {
        (multiple, divisor) = (multiple.lcm(amount.denom()), divisor.gcd(amount.numer()));
    }
    array(ratios.entries().iter().map(|(of, amount)| {
        let amount = (amount.numer() / &divisor) * (&multiple / amount.denom());
        make_entry(of.leader, value(&of.value), amount.to_f64().into())
    }))
}

/// What JSON would turn into something else without a word, if this is such a value.
fn lost_in_json(value: &JsValue) -> Option<String> {
    if value.as_f64().is_some_and(|number| !number.is_finite()) {
        return Some("NaN or Infinity".to_owned());
    } else if value.is_function() {
        return Some("function".to_owned());
    } else if !value.is_object() || Array::is_array(value) {
        return None;
    }
    // Built-in kinds of object name themselves, as a Map, a Set, a typed array and a promise do.
    Reflect::get(value, &Symbol::to_string_tag()).ok()?.as_string()
}

pub fn message(message: JsValue) -> Result<String, JsValue> {
    // This throws on a cycle, which the check below would follow for ever.
    let text = JSON::stringify(&message)?.as_string();
    let mut parts = vec![message];
    while let Some(part) = parts.pop() {
        // An object that writes itself may hide a cycle.
        if Options(&part).value("toJSON").is_some() {
            continue;
        }
        if let Some(kind) = lost_in_json(&part) {
            let advice = "use plain objects, arrays, text and finite numbers";
            return Err(TypeError::new(&format!(
                "a message must be JSON data, which has no {kind}: {advice}"
            ))
            .into());
        }
        if let Some(object) = part.dyn_ref::<Object>() {
            parts.extend(Object::values(object));
        }
    }
    Ok(text.unwrap_or("null".to_owned()))
}

/// For a function that has a value, `true` and `false` are the inputs of those names.
pub fn output(output: JsValue, function: Function) -> Result<Output, JsValue> {
    let answer = |said: &JsValue| match said.as_bool() {
        Some(claim) if function.is_joint() => Ok(claim.into()),
        _ => answer(said),
    };
    match Options(&output).value("final") {
        Some(decision) => answer(&decision).map(Output::Final),
        None if output.is_null() || output.is_undefined() => Ok(Output::Unknown),
        None => answer(&output).map(Output::Estimate),
    }
}

fn answer(answer: &JsValue) -> Result<Answer, JsValue> {
    let Some(entries) = answer.dyn_ref::<Array>() else { return read_value(Some(answer)).map(Answer::Value) };
    let entry = |entry: JsValue| {
        let field = |key: &str| Options(&entry).value(key);
        let input = Input {
            leader: field("leader").is_some_and(|leader| leader.is_truthy()),
            value: read_value(field("input").as_ref())?,
        };
        let amount = read_value(field("amount").as_ref())?.number().cloned();
        Ok((input, amount.ok_or_else(|| TypeError::new("an amount must be a number"))?))
    };
    Ok(Tally::new(entries.iter().map(entry).collect::<Result<Vec<_>, JsValue>>()?).into())
}

fn read_value(value: Option<&JsValue>) -> Result<Value, JsValue> {
    if let Some(claim) = value.and_then(JsValue::as_bool) {
        return Ok(Value::Text(claim.to_string().into()));
    }
    if let Some(text) = value.and_then(JsValue::as_string) {
        return Value::parse(&text).map_err(|error| TypeError::new(&error.to_string()).into());
    }
    let number = value.and_then(JsValue::as_f64).and_then(of_float);
    number.map(Value::from).ok_or_else(|| {
        TypeError::new(
            "expected null, a finite number, text, true, false, a list of inputs, or { final: one of those }",
        )
        .into()
    })
}
