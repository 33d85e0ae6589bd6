//! A run's outputs, kept without the agents that gave them.

use crate::agents::{Carriers, Diary, Habits, MessageSize, Mind, Population, Workspace};
use crate::algorithms::{Keeping, OwnAlgorithm, Start, Traits};
use crate::common::number::{self, Rational};
use crate::common::prelude::*;
use crate::history::{SharedNodes, Tree, Vista};
use crate::model::{Function, Knowledge, Scenario, Told};
use crate::outputs::{Output, Record, Timeline};
use alloc::rc::Rc;
use serde::{Deserialize, Serialize};

/// Every agent's timeline, with what the algorithm promised. It can be sent to another process with serde, and judged
/// there as a run of its own. Its serialized form may change from one release to the next.
///
/// ```
/// # use history_trees_core::{NaiveRule, RunOptions, Scenario};
/// let scenario = Scenario::example("hidden-agents")?;
/// let mut run = RunOptions::new().start(&scenario, NaiveRule::FirstCount.algorithm())?;
/// run.finish()?;
///
/// let mut again = RunOptions::new().replay(&scenario, &run.recording().unwrap())?;
/// assert_eq!(again.report()?.missed.as_deref(), Some("wrong"));
/// # Ok::<(), history_trees_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Recording {
    /// What the outputs are judged by.
    pub function: Function,
    /// What the agents were told.
    pub told: Vec<Told>,
    /// The round by which every agent was promised to be right.
    pub bound: Option<u64>,
    /// The relative error that is allowed.
    #[serde(with = "number::as_text")]
    pub tolerance: Rational,
    /// Whether the algorithm promised to recover from faults.
    #[serde(default)]
    pub is_self_stabilizing: bool,
    /// Whether the agents carried vistas that need not be part of the history tree. A replay then builds those again.
    #[serde(default)]
    pub carries_vistas: bool,
    /// Whether an agent fell silent once it had decided.
    #[serde(default)]
    pub halts: bool,
    /// The timelines say that of our agents, and this of those in false memories.
    #[serde(default)]
    pub(crate) halts_in_memories: Vec<(usize, usize, usize)>,
    /// What a judge of your own said, in round 0 and whenever it changed its mind.
    #[serde(default)]
    pub judgements: Vec<(usize, bool)>,
    /// The largest message of the whole run.
    #[serde(default)]
    pub largest_message: Option<MessageSize>,
    /// The last round recorded.
    pub rounds: usize,
    /// One for each agent.
    pub timelines: Rc<[Timeline]>,
}

impl Recording {
    /// An algorithm whose agents repeat these outputs.
    pub(crate) fn algorithm(&self, scenario: &Scenario) -> OwnAlgorithm<'static> {
        let mut algorithm = OwnAlgorithm::new(self.function, self.clone()).tolerance(self.tolerance.clone());
        algorithm.needs.clone_from(&self.told);
        algorithm.traits.is_self_stabilizing = self.is_self_stabilizing;
        algorithm.traits.halts = self.halts;
        if self.function == Function::Custom {
            let judgements = self.judgements.clone();
            algorithm.judge = Some(Rc::new(move |round, _, _| {
                let so_far = judgements.partition_point(|judgement| judgement.0 <= round);
                Ok(judgements[..so_far].last().is_some_and(|judgement| judgement.1))
            }));
        }
        let last_fault = scenario.last_fault().unwrap_or(0) as u64;
        match self.bound {
            Some(bound) => algorithm.bound(move |_| bound.saturating_sub(last_fault)),
            None => algorithm,
        }
    }
}

impl Start for Recording {
    fn start<'a>(&self, scenario: &Scenario, told: Knowledge, traits: Traits) -> Box<dyn Population + 'a>
    where
        Self: 'a,
    {
        let Some(keeping) = self.keeping(scenario, traits) else { return Box::new(self.clone()) };
        // A vista depends on what was heard, and not on what a rule made of it.
        let no_rule = Mind::Own(Rc::new(|_: &Vista<'_>, _: &Knowledge| Output::Unknown));
        let habits = Habits { halts: self.halts, ..Habits::new(scenario, keeping, told) };
        let mut carriers = Carriers::new(scenario, habits, no_rule);
        carriers.diary.halts_in_memories.extend(&self.halts_in_memories);
        Box::new(WithCarriedVistas {
            recording: self.clone(),
            carriers,
            ignored: Record::new(scenario.agent_count()),
        })
    }

    fn keeping(&self, _: &Scenario, _: Traits) -> Option<Keeping> {
        let keeping = if self.is_self_stabilizing { Keeping::Recent } else { Keeping::Everything };
        self.carries_vistas.then_some(keeping)
    }
}

/// The recorded outputs, beside agents that only pass their vistas on.
struct WithCarriedVistas<'a> {
    recording: Recording,
    carriers: Carriers<'a>,
    ignored: Record,
}

impl Population for WithCarriedVistas<'_> {
    fn advance(&mut self, round: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        core::mem::swap(&mut run.record, &mut self.ignored);
        let has_more = self.carriers.advance(round, run);
        core::mem::swap(&mut run.record, &mut self.ignored);
        if has_more? {
            return Ok(true);
        }
        for (agent, timeline) in self.recording.timelines.iter().enumerate() {
            self.carriers.set_belief(agent, timeline.belief(round));
        }
        self.recording.advance(round, run)
    }

    fn largest_message(&self, _: &Tree, _: usize) -> Option<MessageSize> {
        self.recording.largest_message
    }

    fn diary(&self) -> Option<(&Diary, &SharedNodes)> {
        self.carriers.diary()
    }
}

/// No messages are sent, so no limit on those applies.
impl Population for Recording {
    fn advance(&mut self, round: usize, run: &mut Workspace<'_>) -> Result<bool, Error> {
        let (_, record, _) = (&mut run.tree, &mut run.record, &run.watchers);
        for (agent, timeline) in self.timelines.iter().enumerate() {
            record.set(agent, round, timeline.at(round));
        }
        Ok(false)
    }

    fn largest_message(&self, _: &Tree, _: usize) -> Option<MessageSize> {
        self.largest_message
    }
}
