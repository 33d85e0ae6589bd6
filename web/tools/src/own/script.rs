//! Makes each agent's copy of a script, calls its functions, and keeps what they throw.

use super::declared::Declared;
use super::journal::{Journal, begin_call, end_call, line_of, line_of_function};
use super::vistas::Vistas;
use history_trees_core::common::wording::{printable, shortened};
use history_trees_core::{Error, RunObserver, Scenario};
use history_trees_toolkit::lesson::CodeTask;
use history_trees_web_shared::options::{Options, json};
use js_sys::Function;
use std::cell::{Cell, OnceCell, RefCell};
use std::hash::{DefaultHasher, Hash, Hasher};
use wasm_bindgen::prelude::*;

pub struct Script {
    pub declared: Declared,
    /// For `bound` and `judge`, which see what no agent may.
    pub(super) original: Instance,
    /// From `sandbox/copies.js`. A program's own object has none, and serves all agents.
    make_copy: Option<Function>,
    /// The seed that was last given out, if agents have random numbers of their own.
    seed: Cell<u32>,
    /// Its conditions take the place of those that the script sets itself.
    pub(super) task: Option<CodeTask>,
    /// The first thing thrown, and its line.
    thrown: OnceCell<(JsValue, Option<usize>)>,
    /// Kept only for a run on the page.
    pub(super) journal: RefCell<Option<Journal>>,
    pub(super) vistas: RefCell<Vistas>,
}

/// The script's object, with variables of its own.
#[derive(Default)]
pub struct Instance {
    pub object: JsValue,
    /// Of its `Math.random`.
    pub seed: u32,
}

impl RunObserver for Script {
    fn run_starts(&self, scenario: &Scenario) {
        let Declared { is_self_stabilizing, halts, is_random, .. } = self.declared;
        if is_random {
            self.seed.set(first_seed(scenario));
        }
        let mut vistas = Vistas::of_new_tree();
        vistas.are_carried = !scenario.faults().is_empty() || is_self_stabilizing || halts || is_random;
        self.vistas.replace(vistas);
    }

    fn turn_starts(&self, round: usize, agents: &[usize]) {
        if let Some(journal) = &mut *self.journal.borrow_mut() {
            journal.turn = (round, agents.to_vec());
        }
    }
}

impl Script {
    /// The option `algorithm`, if it is an object rather than a name.
    pub fn object_in(options: &JsValue) -> Option<JsValue> {
        Options(options).value("algorithm").filter(JsValue::is_object)
    }

    pub fn of(options: &JsValue) -> Result<Option<Self>, JsError> {
        Ok(Self::object_in(options).map(|object| Self::new(object, None, None)).transpose()?)
    }

    pub fn new(object: JsValue, make_copy: Option<Function>, task: Option<CodeTask>) -> Result<Self, Error> {
        Ok(Self {
            declared: Declared::read(&object, task.as_ref()).map_err(|error| error.within("algorithm"))?,
            original: Instance { object, seed: 0 },
            make_copy,
            seed: Cell::new(0),
            task,
            thrown: OnceCell::new(),
            journal: RefCell::default(),
            vistas: RefCell::default(),
        })
    }

    pub fn start_journal(&self) {
        self.journal.replace(Some(Journal::default()));
    }

    pub fn take_journal(&self) -> Journal {
        self.journal.take().unwrap_or_default()
    }

    pub fn line_of_exception(&self) -> Option<usize> {
        self.thrown.get()?.1
    }

    /// An error for the caller, whose `cause` is what the script threw.
    pub fn exception(script: Option<&Self>, error: Error) -> JsValue {
        let exception = js_sys::Error::new(&error.to_string());
        if let Some((thrown, _)) = script.and_then(|script| script.thrown.get()) {
            exception.set_cause(thrown);
        }
        exception.into()
    }

    pub fn has_thrown(&self) -> bool {
        self.thrown.get().is_some()
    }

    pub(super) fn is_sandboxed(&self) -> bool {
        self.make_copy.is_some()
    }

    /// For a new agent. All get the same, unless the script has asked for randomness.
    pub(super) fn next_seed(&self) -> u32 {
        if self.declared.is_random {
            self.seed.set(self.seed.get().wrapping_add(1));
        }
        self.seed.get()
    }

    pub(super) fn instance(&self, seed: u32) -> Result<Instance, String> {
        let Some(make_copy) = &self.make_copy else {
            return Ok(Instance { object: self.original.object.clone(), seed });
        };
        match watched(|| make_copy.call1(&JsValue::UNDEFINED, &seed.into())) {
            Ok(object) => Ok(Instance { object, seed }),
            Err(thrown) => Err(format!("as the code loaded: {}", self.keep(thrown, None))),
        }
    }

    /// Calls one of the script's functions, and converts its result.
    pub(super) fn call<T>(
        &self,
        instance: &Instance,
        name: &str,
        arguments: &[JsValue],
        convert: impl FnOnce(JsValue) -> Result<T, JsValue>,
    ) -> Result<T, String> {
        let function = || Options(&instance.object).value(name)?.dyn_into::<Function>().ok();
        let result = watched(|| {
            let function = function().ok_or("it must be a function")?;
            function
                .apply(&instance.object, &arguments.iter().collect())
                .and_then(refuse_promise)
                .and_then(convert)
        });
        result.map_err(|thrown| {
            let first_line = function().and_then(|function| line_of_function(&function, name));
            format!("in {name}: {}", self.keep(thrown, first_line))
        })
    }

    /// Gives the message of what was thrown. A bad result, a hang and whatever is no `Error` have no line, so the
    /// function's first stands in.
    fn keep(&self, thrown: JsValue, first_line: Option<usize>) -> String {
        let message = match thrown.dyn_ref::<js_sys::Error>() {
            Some(error) => error.to_string().into(),
            None => thrown.as_string().or_else(|| json(&thrown)).unwrap_or_default(),
        };
        let line = line_of(&thrown).or(first_line);
        _ = self.thrown.set((thrown, line));
        printable(&shortened(&message, 500))
    }
}

/// Runs some of the script's code, as one of the calls that `sandbox/watch.rs` counts.
fn watched<T>(work: impl FnOnce() -> Result<T, JsValue>) -> Result<T, JsValue> {
    let result = if begin_call() {
        work()
    } else {
        Err("it took too long or ran out of memory, and was stopped. Look for an endless loop".into())
    };
    end_call();
    result
}

/// A counterexample must get the same numbers when it is opened. But if all networks got the same, an agent could look
/// up its place among the agents by its first number.
fn first_seed(scenario: &Scenario) -> u32 {
    let mut hasher = DefaultHasher::new();
    scenario.agent_count().hash(&mut hasher);
    for round in scenario.rounds() {
        round.for_each_message(|link| (link.ends(), link.multiplicity).hash(&mut hasher));
    }
    hasher.finish() as u32
}

fn refuse_promise(result: JsValue) -> Result<JsValue, JsValue> {
    let Some(promise) = result.dyn_ref::<js_sys::Promise>() else { return Ok(result) };
    // If it is rejected as well, that must not end a program in Node.js.
    let ignore = Closure::<dyn FnMut(JsValue)>::new(drop);
    _ = promise.catch(&ignore);
    ignore.forget();
    Err(js_sys::TypeError::new(
        "the function is async or returns a promise, but it must give its result at once",
    )
    .into())
}
