//! An algorithm written in JavaScript. `www/history-trees.d.ts` gives its shape.

mod values;

use history_trees_core::internal::number::parse_whole;
use history_trees_core::internal::wording::{pick, printable, shortened};
use history_trees_core::{Agent, Error, Function, Input, Knowledge, Output, OwnAlgorithm, Told, Vista};
use history_trees_web_shared::options::Options;
use js_sys::{Array, JSON};
use std::cell::{OnceCell, RefCell};
use wasm_bindgen::prelude::*;

const AGENT_FUNCTIONS: [&str; 4] = ["start", "send", "receive", "output"];

pub struct Script {
    object: JsValue,
    /// The first thing thrown. After that, none of the script's functions is called again.
    thrown: OnceCell<JsValue>,
}

impl Script {
    /// The option `algorithm`, if it is an object rather than a name.
    pub fn of(options: &JsValue) -> Option<Self> {
        let object = Options(options).value("algorithm").filter(JsValue::is_object)?;
        Some(Self { object, thrown: OnceCell::new() })
    }

    /// An error for the caller, whose `cause` is what the script threw.
    pub fn exception(script: Option<&Self>, error: Error) -> JsValue {
        let exception = js_sys::Error::new(&error.to_string());
        script.and_then(|script| script.thrown.get()).inspect(|thrown| exception.set_cause(thrown));
        exception.into()
    }

    fn function(&self, name: &str) -> Option<js_sys::Function> {
        Options(&self.object).value(name)?.dyn_into().ok()
    }

    /// Calls one of the script's functions, and converts its result. The error is `None` if another failed before.
    fn call<T>(
        &self,
        name: &str,
        arguments: &[JsValue],
        convert: fn(JsValue) -> Result<T, JsValue>,
    ) -> Result<T, Option<String>> {
        let function = self.function(name).filter(|_| self.thrown.get().is_none()).ok_or(None)?;
        function.apply(&self.object, &arguments.iter().collect()).and_then(convert).map_err(|thrown| {
            let message = thrown.dyn_ref::<js_sys::Error>().map(|error| String::from(error.to_string()));
            let message =
                message.or_else(|| thrown.as_string()).or_else(|| JSON::stringify(&thrown).ok()?.as_string());
            _ = self.thrown.set(thrown);
            Some(format!("in {name}: {}", printable(&shortened(&message.unwrap_or_default(), 500))))
        })
    }

    /// The algorithm, for networks of so many agents.
    pub fn algorithm(&self, agents: usize) -> Result<OwnAlgorithm<'_>, Error> {
        self.checked_algorithm(agents).map_err(|error| error.within("algorithm"))
    }

    fn checked_algorithm(&self, agents: usize) -> Result<OwnAlgorithm<'_>, Error> {
        let fields = Options(&self.object);
        let function = fields
            .text("function")
            .ok_or(Error::new("name the function that it computes, such as function: \"count\""))?;
        let function = Function::named(&function)?;
        let mut algorithm = if self.function("answer").is_some() {
            OwnAlgorithm::of_vista(function, |vista, told| self.answer(vista, told))
        } else if let Some(missing) = AGENT_FUNCTIONS.into_iter().find(|name| self.function(name).is_none()) {
            return Err(Error::new(format!(
                "it needs the functions start, send, receive and output, or else answer; {missing} is missing"
            )));
        } else {
            OwnAlgorithm::of_agents(function, |input, told| ScriptedAgent::new(self, input, told))
        };
        for name in fields.list("told")?.unwrap_or_default() {
            algorithm = algorithm.told(pick("told value", &name, &Told::ALL, Told::key)?);
        }
        if fields.value("bound").is_some() {
            let bound = self.call("bound", &[agents.into()], |bound| {
                JSON::stringify(&bound).map(|text| text.as_string())
            });
            let bound = bound.map_err(|failure| {
                Error::new(failure.unwrap_or("bound must be a function of n".to_owned()))
            })?;
            let bound = parse_whole(&bound.unwrap_or_default(), 0..=1 << 53)
                .map_err(|error| error.within("bound"))?;
            algorithm = algorithm.bound(move |_| bound);
        }
        Ok(algorithm.named(&fields.text("name").unwrap_or("own".to_owned())))
    }

    fn answer(&self, vista: &Vista<'_>, told: &Knowledge) -> Output {
        self.call("answer", &[values::vista(vista), values::told(told)], values::output)
            .unwrap_or_else(failed)
    }
}

fn failed(reason: Option<String>) -> Output {
    reason.map_or(Output::Unknown, Output::Failed)
}

struct ScriptedAgent<'a> {
    script: &'a Script,
    state: JsValue,
    outdegree: Option<u64>,
    failure: RefCell<Option<String>>,
}

impl<'a> ScriptedAgent<'a> {
    fn new(script: &'a Script, input: &Input, told: &Knowledge) -> Self {
        let mut agent =
            Self { script, state: JsValue::UNDEFINED, outdegree: None, failure: RefCell::default() };
        agent.state =
            agent.call("start", &[values::input(input), values::told(told)], Ok).unwrap_or_default();
        agent
    }

    /// Keeps a failure for [`Agent::output`] to report.
    fn call<T>(
        &self,
        name: &str,
        arguments: &[JsValue],
        convert: fn(JsValue) -> Result<T, JsValue>,
    ) -> Option<T> {
        let result = self.script.call(name, arguments, convert);
        result.map_err(|failure| failure.map(|failure| self.failure.replace(Some(failure)))).ok()
    }
}

impl Agent for ScriptedAgent<'_> {
    /// As JSON, so that messages can be sorted and no two agents share an object.
    type Message = String;

    fn send(&self) -> String {
        self.call("send", std::slice::from_ref(&self.state), values::message).unwrap_or("null".to_owned())
    }

    fn receive(&mut self, messages: &[String]) {
        let messages: Array =
            messages.iter().map(|message| JSON::parse(message).unwrap_or_default()).collect();
        let outdegree = self.outdegree.map_or(JsValue::UNDEFINED, |sent| (sent as f64).into());
        let next = self.call("receive", &[self.state.clone(), messages.into(), outdegree], Ok);
        if let Some(next) = next.filter(|next| !next.is_undefined()) {
            self.state = next;
        }
    }

    fn output(&self) -> Output {
        self.call("output", std::slice::from_ref(&self.state), values::output)
            .unwrap_or_else(|| failed(self.failure.take()))
    }

    fn sent(&mut self, outdegree: u64) {
        self.outdegree = Some(outdegree);
    }
}
