//! The outputs of a user's code. It runs in a sandbox, so the page judges and draws a recording of it.

use history_trees_core::{Agent, Function, Output, OwnAlgorithm, Rational, Told};
use std::cell::Cell;
use std::rc::Rc;

/// How a user's code has fared on the current network. With neither field, it is still running.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OwnRun {
    pub recording: Option<Rc<Recording>>,
    /// Why it ended early, as a sentence.
    pub failure: Option<String>,
}

#[derive(Debug, PartialEq)]
pub struct Recording {
    pub function: Function,
    pub told: Vec<Told>,
    pub bound: Option<u64>,
    pub tolerance: Rational,
    /// The last round recorded.
    pub rounds: usize,
    /// For each agent, the rounds in which it said something new, in order.
    pub outputs: Vec<Vec<(usize, Output)>>,
}

impl Recording {
    /// An algorithm whose agents repeat what was recorded. It fits only the network that it was recorded on.
    pub fn replay(self: &Rc<Self>) -> OwnAlgorithm<'static> {
        let (recording, started) = (self.clone(), Cell::new(0));
        let start = move |_: &_, _: &_| Replayed {
            recording: recording.clone(),
            agent: started.replace(started.get() + 1),
            round: 0,
        };
        let mut algorithm = OwnAlgorithm::of_agents(self.function, start).tolerance(self.tolerance.clone());
        for &told in &self.told {
            algorithm = algorithm.told(told);
        }
        match self.bound {
            Some(bound) => algorithm.bound(move |_| bound),
            None => algorithm,
        }
    }
}

struct Replayed {
    recording: Rc<Recording>,
    agent: usize,
    round: usize,
}

impl Agent for Replayed {
    type Message = ();

    fn send(&self) {}

    fn receive(&mut self, _: &[()]) {
        self.round += 1;
    }

    fn output(&self) -> Output {
        let Some(outputs) = self.recording.outputs.get(self.agent) else { return Output::Unknown };
        match outputs.binary_search_by_key(&self.round, |(round, _)| *round) {
            Ok(place) => outputs[place].1.clone(),
            Err(_) => Output::Unknown,
        }
    }
}
