//! "Plant a lie that an agent believes for ever." The view gives the network, the algorithm and the round of the fault.

use super::Mark;
use super::bet::said_in;
use crate::lies::Lie;
use crate::view::View;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{Named, isolated};
use history_trees_core::internal::check_agent;
use history_trees_core::{Answer, Error, RunOptions, Scenario, Value};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Each agent more doubles the plots, which are tried whenever the lesson is read.
const MOST_AGENTS_TO_TRY: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Deceive {
    agent: usize,
    wrong: Answer,
    /// The goal in the words of the file.
    pub(super) written: String,
}

/// The student's fault.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plot {
    pub agents: BTreeSet<usize>,
    pub lie: Option<Lie>,
}

impl Plot {
    /// The view's network, with the fault once there is a lie and someone to tell it to.
    pub fn scenario(&self, view: &View) -> Result<Scenario, Error> {
        let mut scenario = view.scenario().clone();
        let agents = self.agents.iter().map(|&agent| check_agent(agent as u64, scenario.agent_count()));
        let agents = agents.collect::<Result<Vec<_>, _>>()?;
        if let Some(lie) = self.lie
            && !agents.is_empty()
        {
            scenario.add_fault(lie.fault(&scenario, view.round, &agents))?;
        }
        Ok(scenario)
    }
}

impl Deceive {
    /// `None` for any other goal.
    pub(super) fn parse(text: &str, view: &View) -> Result<Option<Self>, Error> {
        let ["make", name, "believe", number] = text.split(' ').collect::<Vec<_>>()[..] else {
            return Ok(None);
        };
        limits::GAME_AGENTS.check_len(view.scenario().agent_count())?;
        limits::GAME_ROUNDS.check_len(view.round)?;
        Ok(Some(Self {
            agent: view.scenario().agent_named(name)?,
            wrong: Answer::Value(Value::parse(number)?),
            written: text.to_owned(),
        }))
    }

    /// For the task's fingerprint.
    pub(super) fn terms(&self) -> String {
        format!("believe {} {}", self.agent, self.wrong)
    }

    pub fn question(&self, view: &View) -> String {
        format!("Make {} say {} for ever.", isolated(&view.scenario().name(self.agent)), self.wrong)
    }

    /// Tries every plot, where there are few enough.
    pub(super) fn is_hopeless(&self, view: &View) -> bool {
        let count = view.scenario().agent_count();
        if count > MOST_AGENTS_TO_TRY {
            return false;
        }
        // A lie that everyone remembers is the likeliest to last, so those come first.
        for bits in (1..1usize << count).rev() {
            for lie in Lie::all() {
                let agents = (0..count).filter(|agent| bits >> agent & 1 == 1).collect();
                if let Ok(Mark::Right(_)) = self.judge(&Plot { agents, lie: Some(lie) }, view) {
                    return false;
                }
            }
        }
        true
    }

    /// "For ever" is to the end of the run, which is well past any bound.
    pub(super) fn judge(&self, plot: &Plot, view: &View) -> Result<Mark, Error> {
        let scenario = plot.scenario(view)?;
        if plot.lie.is_none() || plot.agents.is_empty() {
            return Ok(Mark::Open("Choose a lie, and the agents that are to remember it.".to_owned()));
        }
        let mut run = RunOptions::new().start(&scenario, view.algorithm)?;
        run.finish()?;
        let (name, end) = (isolated(&scenario.name(self.agent)), run.last_round());
        Ok(match said_in(&run, view, self.agent, end) {
            Some(said) if said == self.wrong => {
                Mark::Right(format!("In round {end}, {name} still says {said}."))
            }
            Some(said) => {
                Mark::Open(format!("In the end {name} says {said}. Try another lie, or other agents."))
            }
            None => Mark::Open(format!("In the end {name} says nothing. Try another lie, or other agents.")),
        })
    }
}
