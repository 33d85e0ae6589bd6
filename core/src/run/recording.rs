//! A run's outputs, kept without the agents that gave them.

use super::runner::Run;
use crate::agents::{Agents, Halt, MessageSize, Recorded, VistaAgents};
use crate::algorithms::{OwnAlgorithm, Task};
use crate::common::number::{self, Rational};
use crate::common::prelude::*;
use crate::model::{Function, Scenario, Told};
use crate::outputs::{Goal, Timeline, judgement_in};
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
    pub is_self_stabilizing: bool,
    /// Whether the agents carried vistas that need not be part of the history tree. A replay then builds those again.
    pub carries_vistas: bool,
    /// Whether an agent fell silent once it had decided.
    pub halts: bool,
    /// The timelines say that of our agents, and this of those in false memories.
    pub(crate) halts_in_memories: Vec<Halt>,
    /// What a judge of your own said, in round 0 and whenever it changed its mind.
    pub judgements: Vec<(usize, bool)>,
    /// The largest message of the whole run.
    pub largest_message: Option<MessageSize>,
    /// The last round recorded.
    pub rounds: usize,
    /// One for each agent.
    pub timelines: Rc<[Timeline]>,
}

impl Run<'_> {
    /// The outputs so far, for [`RunOptions::replay`](crate::RunOptions::replay). `None` before those of round 0.
    pub fn recording(&self) -> Option<Recording> {
        let (rounds, algorithm) = (self.computed_through()?, &self.plan.algorithm);
        let (recovers, halts, diary) = (algorithm.promise.recovers, algorithm.halts, self.agents.diary());
        Some(Recording {
            function: self.truth().function(),
            told: Told::ALL.iter().copied().filter(|what| algorithm.needs.told.contains(what)).collect(),
            bound: self.bound(),
            tolerance: self.truth().tolerance(),
            is_self_stabilizing: recovers,
            carries_vistas: diary.is_some() && (recovers || halts || !self.scenario().faults.is_empty()),
            halts,
            halts_in_memories: diary.map(|(diary, _)| diary.halts_in_memories.clone()).unwrap_or_default(),
            judgements: if let Goal::Judged(said) = &self.plan.goal { said.clone() } else { Vec::new() },
            largest_message: self.largest_message(rounds),
            rounds,
            timelines: self.timelines_through(rounds).into(),
        })
    }
}

impl Recording {
    /// An algorithm whose agents repeat these outputs.
    pub(crate) fn algorithm(&self, scenario: &Scenario) -> OwnAlgorithm<'static> {
        let Self { timelines, halts_in_memories, largest_message, judgements, .. } = self.clone();
        let recorded = Recorded { timelines, halts_in_memories, largest_message };
        let agents = if self.carries_vistas {
            // A vista depends on what was heard, and not on what a rule made of it.
            VistaAgents { recorded: Some(recorded), ..VistaAgents::new(None) }.into()
        } else {
            Agents::Others(Rc::new(recorded))
        };
        let mut algorithm = OwnAlgorithm::new(self.function, agents).tolerance(self.tolerance.clone());
        (algorithm.0.needs.told, algorithm.0.halts) = (self.told.clone().into(), self.halts);
        if self.is_self_stabilizing {
            algorithm = algorithm.self_stabilizing();
        }
        if self.function == Function::Custom {
            algorithm.0.task = Task::Judged(Rc::new(move |round, _, _| Ok(judgement_in(&judgements, round))));
        }
        let last_fault = scenario.last_fault().unwrap_or(0) as u64;
        match self.bound {
            Some(bound) => algorithm.bound(move |_| bound.saturating_sub(last_fault)),
            None => algorithm,
        }
    }
}
