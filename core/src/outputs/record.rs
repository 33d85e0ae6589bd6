//! Every agent's outputs in one run.

use super::timeline::{Belief, Timeline};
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
            Output::Final(answer) if !self.decided => (self.output, self.decided) = (Some(answer), true),
            _ => {}
        }
        Ok(())
    }
}

pub struct Record {
    pub timelines: Vec<Timeline>,
    /// The latest of each timeline.
    pub beliefs: Vec<Belief>,
    decided: usize,
    /// The entries of all outputs, which a report spells out.
    pub entries: u64,
    /// The first agent that could not go on, and its reason.
    pub failure: Option<(usize, String)>,
}

impl Record {
    /// Goes on from these timelines, as they stand at the end of a round.
    pub fn new(mut timelines: Vec<Timeline>, round: usize) -> Self {
        let mut record =
            Self { timelines: Vec::new(), beliefs: Vec::new(), decided: 0, entries: 0, failure: None };
        for timeline in &mut timelines {
            timeline.forget_after(round);
            record.beliefs.push(timeline.belief(round));
            record.decided += usize::from(timeline.decided_at.is_some());
            for change in &timeline.changes {
                record.entries += entries(&change.answer);
            }
        }
        Self { timelines, ..record }
    }

    /// The agent must not have decided before.
    pub fn believe(&mut self, agent: usize, round: usize, belief: Belief) {
        let timeline = &mut self.timelines[agent];
        if let Some(answer) = &belief.output
            && timeline.change(round, answer)
        {
            self.entries += entries(answer);
        }
        if belief.count.is_some() && timeline.count.is_none() {
            (timeline.count, timeline.counted_at) = (belief.count, Some(round));
        }
        if belief.decided {
            timeline.decided_at = Some(round);
            self.decided += 1;
        }
        self.beliefs[agent] = belief;
    }

    /// After a decision, only a failure counts.
    pub fn add(&mut self, agent: usize, round: usize, output: Output) {
        let mut belief = self.beliefs[agent].clone();
        if let Err(reason) = belief.take_in(output) {
            self.failure.get_or_insert((agent, reason));
        }
        self.set(agent, round, belief);
    }

    /// Any belief at all, even one that takes back a decision, as a fault can.
    pub fn set(&mut self, agent: usize, round: usize, belief: Belief) {
        let old = &self.beliefs[agent];
        if *old == belief {
            return;
        }
        let loses_count = old.count.is_some() && old.count != belief.count;
        if old.decided || loses_count || (old.output.is_some() && belief.output.is_none()) {
            self.decided -= usize::from(old.decided);
            self.timelines[agent].lapse(round);
        }
        self.believe(agent, round, belief);
    }

    pub fn is_all_right(&self, truth: &Truth) -> bool {
        self.beliefs
            .iter()
            .all(|belief| belief.output.as_ref().is_some_and(|output| truth.accepts_output(output)))
    }

    pub fn all_have_decided(&self) -> bool {
        self.decided == self.beliefs.len()
    }
}

fn entries(answer: &Answer) -> u64 {
    match answer {
        Answer::Tally(tally) => tally.entries().len() as u64,
        Answer::Value(_) => 1,
    }
}
