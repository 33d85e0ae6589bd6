//! The outputs of the user's own algorithm, held against the truth.

use super::Output;
use crate::functions::{Answer, Function};
use crate::network::Connectivity;
use crate::run::report::{AgentReport, ChangeReport, Report};
use crate::run::{self, Miss, Verdict, Warning};
use crate::scenario::Scenario;
use crate::{limits, prelude::*};

#[derive(Clone, Debug, Default)]
struct Outputs {
    changes: Vec<(usize, Answer)>,
    decided_at: Option<usize>,
}

/// Every agent's outputs in one run.
#[derive(Clone, Debug)]
pub struct Record {
    /// What the agents should compute.
    pub function: Function,
    /// The round by which they are promised to.
    pub bound: Option<u64>,
    /// The last round run.
    pub rounds: usize,
    /// The right answers. For the inputs themselves, counts and shares are both right.
    truths: Vec<Answer>,
    agents: Vec<Outputs>,
    entries: u64,
}

impl Record {
    pub(super) fn new(scenario: &Scenario, function: Function, bound: Option<u64>) -> Result<Self, Error> {
        let counts = scenario.multiset();
        let no_truth =
            || Error::new(format!("the {} needs a number as every agent's input", function.name()));
        let shares = (function == Function::Inputs).then(|| counts.shares().into());
        let truths = [function.apply(&counts).ok_or_else(no_truth)?].into_iter().chain(shares).collect();
        let agents = vec![Outputs::default(); scenario.agents.len()];
        Ok(Self { function, bound, rounds: 0, truths, agents, entries: 0 })
    }

    pub(super) fn add(&mut self, round: usize, agent: usize, output: Output) -> Result<(), Error> {
        let outputs = &mut self.agents[agent];
        self.rounds = round;
        let answer = match output {
            Output::Failed(reason) => return Err(Error::new(reason)),
            _ if outputs.decided_at.is_some() => return Ok(()),
            Output::Unknown => return Ok(()),
            Output::Estimate(answer) => answer,
            Output::Final(answer) => {
                outputs.decided_at = Some(round);
                answer
            }
        };
        if outputs.changes.last().is_none_or(|(_, last)| *last != answer) {
            self.entries += if let Answer::Tally(tally) = &answer { tally.entries().len() as u64 } else { 1 };
            outputs.changes.push((round, answer));
        }
        limits::OUTPUTS.check(self.entries)
    }

    pub(super) fn all_have_decided(&self) -> bool {
        self.agents.iter().all(|outputs| outputs.decided_at.is_some())
    }

    /// For each agent, the round from which it is right to the end of the run.
    pub fn right_from(&self) -> impl Iterator<Item = Option<usize>> {
        self.agents.iter().map(|outputs| {
            outputs.changes.last().filter(|(_, answer)| self.truths.contains(answer)).map(|&(round, _)| round)
        })
    }

    /// The most rounds for which an agent kept one wrong answer.
    pub(crate) fn longest_wrong_answer(&self) -> usize {
        let lasting = self.agents.iter().flat_map(|outputs| outputs.changes.windows(2));
        let wrong = lasting.filter(|pair| !self.truths.contains(&pair[0].1));
        wrong.map(|pair| pair[1].0 - pair[0].0).max().unwrap_or(0)
    }

    /// Round 0, and each later round in which an agent's answer changes or becomes final.
    pub fn turning_rounds(&self, agent: usize) -> Vec<usize> {
        let Outputs { changes, decided_at } = &self.agents[agent];
        let mut rounds: Vec<usize> =
            [0].into_iter().chain(changes.iter().map(|change| change.0)).chain(*decided_at).collect();
        rounds.dedup();
        rounds
    }

    /// An agent's answer in a round, and how it compares with the truth.
    pub fn answer(&self, agent: usize, round: usize) -> (Option<&Answer>, Verdict) {
        let Outputs { changes, decided_at } = &self.agents[agent];
        let answer =
            changes[..changes.partition_point(|change| change.0 <= round)].last().map(|change| &change.1);
        let right = answer.map(|answer| self.truths.contains(answer));
        (answer, Verdict::new(right, decided_at.is_some_and(|decided| decided <= round)))
    }

    /// The first wrong decision, or else the first agent that is not right by the bound.
    pub fn first_miss(&self) -> Option<Miss> {
        let agents = || self.agents.iter().zip(self.right_from()).enumerate();
        let wrong = agents().filter(|(_, (_, right_from))| right_from.is_none());
        if let Some((round, agent)) =
            wrong.filter_map(|(agent, (outputs, _))| Some((outputs.decided_at?, agent))).min()
        {
            return Some(Miss::Wrong { agent, round });
        }
        let bound = self.bound.filter(|&bound| bound <= self.rounds as u64)? as usize;
        let late = agents().find(|(_, (_, right_from))| right_from.is_none_or(|round| round > bound));
        late.map(|(agent, (_, right_from))| Miss::Late { agent, bound, right_from })
    }

    pub(super) fn report(
        &self,
        name: &str,
        scenario: &Scenario,
        connectivity: Connectivity,
    ) -> Result<Report, Error> {
        let mut tree = scenario.tree();
        tree.grow_to(self.rounds)?;
        let (miss, round, waiting) =
            (self.first_miss(), self.rounds, self.right_from().filter(Option::is_none).count());
        let warning = match miss {
            Some(miss) => Some(Warning::MissedByOwn(miss)),
            None if waiting == 0 => None,
            None if scenario.network.last_round() == Some(round) => Some(Warning::EndsTooSoon {
                round,
                waiting,
                remedies: run::ways_to_repeat(&scenario.network),
            }),
            None => Some(Warning::NotYetRight { round, waiting }),
        };
        let outputs =
            self.agents.iter().zip(self.right_from()).enumerate().map(|(agent, (outputs, correct_from))| {
                AgentReport {
                    agent: scenario.name(agent),
                    correct_from,
                    counted_at: None,
                    decided_at: outputs.decided_at,
                    changes: outputs
                        .changes
                        .iter()
                        .map(|(round, answer)| ChangeReport::new(*round, answer.clone()))
                        .collect(),
                }
            });
        Ok(Report {
            algorithm: name.to_owned(),
            function: Some(self.function.name().to_owned()),
            agents: scenario.agents.len(),
            leaders: scenario.leaders(),
            tau: connectivity.tau,
            diameter: connectivity.diameter,
            rounds: self.rounds,
            bound: self.bound,
            level_sizes: (0..=self.rounds).map(|level| tree.width(level)).collect(),
            warnings: warning.iter().map(|warning| warning.sentences(scenario)).collect(),
            missed: miss.map(|miss| miss.name().to_owned()),
            outputs: outputs.collect(),
        })
    }
}
