//! Every agent's outputs in one run.

use super::timeline::{Belief, Event, Timeline};
use super::truth::Truth;
use crate::common::prelude::*;
use crate::model::Answer;

/// What an agent answers at the end of a round.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// Nothing new: its last estimate stands, if it has made one.
    Unknown,
    /// An answer that it may still change.
    Estimate(Answer),
    /// The number of agents, of which it is sure. It may still have work to do for others before it stops.
    #[allow(missing_docs)]
    Counted { agents: u64, stops: bool },
    /// An answer that it commits to.
    Final(Answer),
    /// It cannot go on, for this reason. The run ends with an error that names the agent and the round.
    Failed(String),
}

impl Belief {
    /// A decision stands, whatever comes after it. The error is the reason of an agent that failed.
    pub(crate) fn take_in(&mut self, output: Output) -> Result<(), String> {
        match output {
            Output::Failed(reason) => return Err(reason),
            Output::Estimate(answer) if !self.decided => self.output = Some(answer),
            Output::Counted { agents, stops } if !self.decided => {
                *self = Self { output: Some(agents.into()), count: Some(agents), decided: stops };
            }
            Output::Final(answer) if !self.decided => (self.output, self.decided) = (Some(answer), true),
            _ => {}
        }
        Ok(())
    }
}

pub struct Record {
    pub timelines: Vec<Timeline>,
    decided: usize,
    /// The entries of all outputs, which a report spells out.
    pub entries: u64,
    /// The first agent that could not go on, and its reason.
    pub failure: Option<(usize, String)>,
}

impl Record {
    pub fn new(agents: usize) -> Self {
        Self { timelines: vec![Timeline::default(); agents], decided: 0, entries: 0, failure: None }
    }

    /// Goes on from these timelines, as they stand at the end of a round.
    pub fn continuing(timelines: &[Timeline], round: usize) -> Self {
        let mut record = Self::new(timelines.len());
        for (agent, timeline) in timelines.iter().enumerate() {
            for event in timeline.events().iter().take_while(|event| event.round <= round) {
                record.set(agent, event.round, &event.belief);
            }
        }
        record
    }

    pub fn belief(&self, agent: usize) -> &Belief {
        self.timelines[agent].latest()
    }

    pub fn set(&mut self, agent: usize, round: usize, belief: &Belief) {
        let old = self.timelines[agent].latest();
        if old == belief {
            return;
        }
        self.decided = self.decided + usize::from(belief.decided) - usize::from(old.decided);
        if belief.output != old.output {
            self.entries += belief.output.as_ref().map_or(0, entries);
        }
        self.timelines[agent].push(Event { round, belief: belief.clone() });
    }

    pub fn is_all_right(&self, truth: &Truth) -> bool {
        self.timelines.iter().all(|timeline| truth.accepts_output(timeline.latest()))
    }

    pub fn all_have_decided(&self) -> bool {
        self.decided == self.timelines.len()
    }
}

fn entries(answer: &Answer) -> u64 {
    match answer {
        Answer::Tally(tally) => tally.entries().len() as u64,
        Answer::Value(_) | Answer::Claim(_) => 1,
    }
}
