//! What each agent of a script held, heard and logged, for the page to show.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// A journal ends once it holds about so many bytes.
const ROOM: usize = 4_000_000;

// These are in `sandbox/worker.js` and `sandbox/copies.js`.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = signOfLife)]
    pub fn sign_of_life(step: Option<usize>);

    /// False for the call that is known never to return.
    #[wasm_bindgen(js_name = beginCall)]
    pub fn begin_call() -> bool;

    #[wasm_bindgen(js_name = endCall)]
    pub fn end_call();

    /// In a search, tells the page the link of the network that comes next.
    #[wasm_bindgen(js_name = announceNetwork)]
    pub fn announce_network(link: Option<String>);

    pub fn milliseconds() -> f64;

    #[wasm_bindgen(js_name = takeLog)]
    pub fn take_log() -> String;

    pub fn describe(value: &JsValue) -> String;

    #[wasm_bindgen(js_name = lineOf)]
    pub fn line_of(thrown: &JsValue) -> Option<usize>;

    #[wasm_bindgen(js_name = lineOfFunction)]
    pub fn line_of_function(function: &JsValue, name: &str) -> Option<usize>;
}

/// The end of one round, for one agent or for a class of them.
#[derive(Default, Serialize, Deserialize)]
pub struct Entry {
    pub round: usize,
    pub agents: Vec<usize>,
    pub state: String,
    /// One on each line.
    pub messages: String,
    pub log: String,
}

#[derive(Default)]
pub struct Journal {
    pub entries: Vec<Entry>,
    /// The first round that there was no room for.
    pub ends: Option<usize>,
    /// The round and the agents whose turn it is.
    pub turn: (usize, Vec<usize>),
    bytes: usize,
}

impl Journal {
    /// Adds the entry of the current turn. There is always room for that of an agent that has failed.
    pub fn add(&mut self, has_failed: bool, entry: impl FnOnce() -> Entry) {
        let (round, agents) = self.turn.clone();
        if !has_failed && self.bytes > ROOM {
            self.ends.get_or_insert(round);
            return;
        }
        let entry = Entry { round, agents, ..entry() };
        self.bytes += 60 + entry.state.len() + entry.messages.len() + entry.log.len();
        self.entries.push(entry);
    }
}

#[cfg(test)]
#[test]
fn a_full_journal_still_takes_a_failure() {
    let mut journal = Journal::default();
    for (round, has_failed) in [(0, false), (1, false), (2, true)] {
        journal.turn = (round, vec![4, 2]);
        journal.add(has_failed, || Entry { log: "x".repeat(ROOM), ..Entry::default() });
    }
    let rounds: Vec<usize> = journal.entries.iter().map(|entry| entry.round).collect();
    assert_eq!((rounds, journal.ends), (vec![0, 2], Some(1)));
}
