//! An agent whose four functions are a script's.

use super::journal::{Entry, describe, take_log};
use super::script::{Instance, Script};
use super::values;
use history_trees_core::common::limits;
use history_trees_core::common::wording::shortened;
use history_trees_core::{Agent, Input, Knowledge, Output};
use js_sys::{Array, JSON};
use std::cell::{OnceCell, RefCell};
use wasm_bindgen::JsValue;

const MOST_MESSAGES_SHOWN: usize = 20;

pub struct ScriptedAgent<'a> {
    script: &'a Script,
    instance: Instance,
    state: JsValue,
    outdegree: Option<u64>,
    /// What `send` is told, if the script asks for it.
    degree: Option<u64>,
    /// Why one of its calls failed, for [`Agent::output`] to report.
    failure: OnceCell<String>,
    /// What has happened in the current round, for the journal.
    entry: RefCell<Entry>,
}

impl<'a> ScriptedAgent<'a> {
    pub fn new(script: &'a Script, input: &Input, told: &Knowledge) -> Self {
        let mut agent = Self {
            script,
            instance: Instance::default(),
            state: JsValue::UNDEFINED,
            outdegree: None,
            degree: None,
            failure: OnceCell::new(),
            entry: RefCell::default(),
        };
        match script.instance(script.next_seed()) {
            Ok(instance) => agent.instance = instance,
            Err(reason) => _ = agent.failure.set(reason),
        }
        agent.state =
            agent.call("start", &[values::input(input), values::told(told)], Ok).unwrap_or_default();
        agent
    }

    fn keeps_journal(&self) -> bool {
        self.script.journal.borrow().is_some()
    }

    fn end_round(&self) {
        let Some(journal) = &mut *self.script.journal.borrow_mut() else { return };
        let entry = self.entry.take();
        journal.add(self.failure.get().is_some(), || Entry { state: describe(&self.state), ..entry });
    }

    /// `None` if this call fails, or any has before.
    fn call<T>(
        &self,
        name: &str,
        arguments: &[JsValue],
        convert: impl FnOnce(JsValue) -> Result<T, JsValue>,
    ) -> Option<T> {
        if self.script.has_thrown() {
            return None;
        }
        let result = self.script.call(&self.instance, name, arguments, convert);
        if self.keeps_journal() {
            self.entry.borrow_mut().log += &take_log();
        }
        match result {
            Ok(result) => Some(result),
            Err(reason) => {
                _ = self.failure.set(reason);
                None
            }
        }
    }
}

impl Agent for ScriptedAgent<'_> {
    /// As JSON, so that messages can be sorted and no two agents share an object.
    type Message = String;

    fn send(&self) -> String {
        let arguments: Vec<JsValue> = [self.state.clone()]
            .into_iter()
            .chain(self.degree.map(|degree| (degree as f64).into()))
            .collect();
        let message = self.call("send", &arguments, |message| {
            let message = values::message(message)?;
            // Messages that double in every round would soon fill the memory.
            if self.script.is_sandboxed() {
                limits::MESSAGE_BYTES.check_len(message.len()).map_err(|error| error.to_string())?;
            }
            Ok(message)
        });
        message.unwrap_or("null".to_owned())
    }

    fn receive(&mut self, messages: &[String]) {
        if self.keeps_journal() {
            let shown: Vec<String> =
                messages.iter().take(MOST_MESSAGES_SHOWN).map(|message| shortened(message, 200)).collect();
            let rest = if messages.len() > shown.len() {
                format!("\n… {} in all", messages.len())
            } else {
                String::new()
            };
            self.entry.get_mut().messages = shown.join("\n") + &rest;
        }
        let messages: Array =
            messages.iter().map(|message| JSON::parse(message).unwrap_or_default()).collect();
        let outdegree =
            self.outdegree.or(self.degree).map_or(JsValue::UNDEFINED, |sent| (sent as f64).into());
        let next = self.call("receive", &[self.state.clone(), messages.into(), outdegree], Ok);
        if let Some(next) = next.filter(|next| !next.is_undefined()) {
            self.state = next;
        }
    }

    fn output(&self) -> Output {
        let output = self.call("output", std::slice::from_ref(&self.state), |said| {
            values::output(said, self.script.declared.function)
        });
        self.end_round();
        match self.failure.get() {
            Some(reason) => Output::Failed(reason.clone()),
            None => self.script.as_counted(output.unwrap_or(Output::Unknown)),
        }
    }

    fn bits(message: &String) -> Option<u64> {
        Some(8 * message.len() as u64)
    }

    fn sent(&mut self, outdegree: u64) {
        self.outdegree = Some(outdegree);
    }

    fn learn_degree(&mut self, degree: u64) {
        self.degree = self.script.declared.knows_degree.then_some(degree);
    }
}
