//! Turns a candidate into a scenario, and simulates that to see whether it is a twin.

use super::candidates::Candidate;
use super::roles::{self, Role};
use super::rounds::{RoundBuilder, classes_of, connect_unseen};
use super::shape::Class;
use super::wiring::Unwired;
use crate::common::{Resumable, prelude::*};
use crate::history::{Comparison, Tree, VistaEquality};
use crate::model::network::Round;
use crate::model::network::connectivity::disconnectivity;
use crate::model::{Scenario, Told};

/// The vista to find a twin of, and the network that it comes from.
pub struct Original {
    pub scenario: Scenario,
    pub tree: Tree,
    pub agent: usize,
    pub levels: Vec<Vec<Class>>,
}

impl Original {
    pub fn round(&self) -> usize {
        self.levels.len() - 1
    }
}

/// A network of another size, in which an agent has the same vista.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Twin {
    /// The network. It has as many leaders and two-way links, and its last round repeats. Every round is connected.
    pub scenario: Scenario,
    /// The agent with the same vista, counted from 0.
    pub agent: usize,
}

pub struct TwinBuilder {
    pub candidate: Candidate,
    roles: Vec<Role>,
    /// The number in the twin of each original agent.
    players: Vec<Option<usize>>,
    classes: Vec<Vec<u16>>,
    rounds: Vec<Round>,
    /// The finished network, and the simulation with the number of rounds that it has passed.
    check: Option<(Twin, Comparison, usize)>,
}

impl TwinBuilder {
    pub fn new(original: &Original, candidate: Candidate, work: &mut u64) -> Self {
        let Original { scenario, tree, agent, levels } = original;
        *work += (20 * candidate.size * levels.len()) as u64;
        let roles = roles::assign(scenario, tree, *agent, levels, &candidate);
        let mut players = vec![None; scenario.agents.len()];
        for (player, original) in roles.iter().map_while(|role| role.original).enumerate() {
            players[original] = Some(player);
        }
        Self {
            candidate,
            classes: classes_of(&roles, levels),
            roles,
            players,
            rounds: Vec::new(),
            check: None,
        }
    }

    /// Builds or simulates one round, and returns the twin after the last.
    pub fn advance(&mut self, original: &Original, work: &mut u64) -> Result<Option<Twin>, Unwired> {
        let (round, last) = (self.rounds.len() + 1, original.round());
        match &mut self.check {
            None if round <= last => {
                let builder =
                    RoundBuilder::new(round, &original.levels, &self.candidate.counts[round], &self.classes);
                self.rounds.push(builder.build(&self.model(original, round), work)?);
            }
            None => {
                let twin = self.finish(original).ok_or(Unwired::NotFound)?;
                let comparison =
                    Comparison::new((&original.tree, original.agent), (&twin.scenario.tree(), twin.agent));
                self.check = Some((twin, comparison, 0));
            }
            Some((twin, comparison, passed)) => {
                match comparison.advance().or(Err(Unwired::NotFound))? {
                    Some(VistaEquality::Until { .. }) => return Err(Unwired::NotFound),
                    Some(VistaEquality::Through(round)) if round < last => return Err(Unwired::NotFound),
                    None if *passed < last => *passed += 1,
                    _ => return Ok(Some(twin.clone())),
                };
            }
        }
        Ok(None)
    }

    /// A round of the original, in the twin's numbers.
    fn model(&self, original: &Original, round: usize) -> Round {
        let links = original.scenario.network.round(round);
        links.map(|links| links.renumbered(|agent| self.players[agent])).unwrap_or_default()
    }

    /// `None` if the network is past a limit, or is not what a twin must be.
    fn finish(&mut self, original: &Original) -> Option<Twin> {
        if self.rounds.is_empty() {
            self.rounds.push(connect_unseen(
                &vec![true; self.roles.len()],
                &self.model(original, 1),
                Vec::new(),
            ));
        }
        let mut agents = roles::agents(&original.scenario, &self.roles);
        roles::place_new_agents(&mut agents, self.rounds.last()?);
        let mut scenario = Scenario::new(agents, core::mem::take(&mut self.rounds), 1);
        scenario.outdegree_aware = original.scenario.outdegree_aware;
        for told in [Told::Leaders, Told::Tau] {
            scenario.knowledge.set(told, original.scenario.knowledge.get(told));
        }
        let is_valid = scenario.check().is_ok()
            && scenario.leaders() == original.scenario.leaders()
            && disconnectivity(&scenario.network) == Some(1);
        is_valid.then_some(Twin { scenario, agent: self.players[original.agent]? })
    }
}
