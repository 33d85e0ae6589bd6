//! What a script says of itself. It is read once, since a getter could tell the task one thing and the run another.

use history_trees_core::common::number::parse;
use history_trees_core::common::wording::pick;
use history_trees_core::{Error, Function, Rational, Told};
use history_trees_toolkit::lesson::CodeTask;
use history_trees_web_shared::options::Options;
use wasm_bindgen::JsValue;

const AGENT_FUNCTIONS: [&str; 4] = ["start", "send", "receive", "output"];
const USUAL_TOLERANCE: &str = "1e-9";

pub struct Declared {
    pub name: String,
    pub function: Function,
    pub told: Vec<Told>,
    pub tolerance: Rational,
    pub reads_vistas: bool,
    pub has_bound: bool,
    pub is_self_stabilizing: bool,
    /// Whether it promises to cope with agents that sleep.
    pub sleeps: bool,
    pub halts: bool,
    pub knows_degree: bool,
    /// Whether each agent has random numbers of its own.
    pub is_random: bool,
}

impl Declared {
    /// A task's conditions take the place of the script's.
    pub fn read(object: &JsValue, task: Option<&CodeTask>) -> Result<Self, Error> {
        let fields = Options(object);
        let has_function = |name: &str| fields.value(name).is_some_and(|value| value.is_function());
        let opts_in = |name: &str| fields.value(name) == Some(JsValue::TRUE);

        let function = match fields.text("function").as_deref() {
            None if has_function("judge") && task.is_none() => Function::Custom,
            None => {
                return Err(Error::new("name the function that it computes, such as function: \"count\""));
            }
            Some("custom") => Function::Custom,
            Some(name) => name.parse()?,
        };
        let reads_vistas = has_function("answer");
        if !reads_vistas && let Some(missing) = AGENT_FUNCTIONS.into_iter().find(|name| !has_function(name)) {
            return Err(Error::new(format!(
                "it needs the functions start, send, receive and output, or else answer; {missing} is missing"
            )));
        }
        if reads_vistas && opts_in("sleeps") {
            return Err(Error::new(
                "answer(vista) needs a clock, so sleeps: true needs the functions start, send, receive and output instead",
            ));
        }
        let mut told = Vec::new();
        for name in fields.list("told")?.unwrap_or_default() {
            told.push(pick("told value", &name, Told::ALL, Told::key)?);
        }
        let is_random = opts_in("random");
        let tolerance = match task {
            Some(task) => {
                task.check(function, &told, is_random)?;
                task.tolerance.clone()
            }
            None => fields.text("tolerance"),
        };
        Ok(Self {
            name: fields.text("name").unwrap_or("own".to_owned()),
            function,
            told,
            tolerance: read_tolerance(tolerance.as_deref().unwrap_or(USUAL_TOLERANCE))?,
            reads_vistas,
            has_bound: fields.value("bound").is_some(),
            is_self_stabilizing: opts_in("selfStabilizing"),
            // A task's bound is for networks without sleep.
            sleeps: opts_in("sleeps") && task.is_none(),
            halts: opts_in("halts"),
            knows_degree: opts_in("knowsDegree"),
            is_random,
        })
    }
}

fn read_tolerance(text: &str) -> Result<Rational, Error> {
    match parse(text) {
        Ok(Some(share)) if !text.starts_with('-') => Ok(share),
        _ => Err(Error::new("tolerance must be a number of at least 0, such as 0.001")),
    }
}
