//! Simplifies a network for as long as it stays as hard.

use super::climb::Found;
use super::hardness::{Hardness, Score, quick_run};
use super::moves::{connects_within, of_single_links, single_links};
use super::plan::with_rounds;
use crate::algorithms::Description;
use crate::common::prelude::*;
use crate::model::Scenario;
use crate::model::network::Round;
use alloc::sync::Arc;

/// Each is tried at every round, and counts only if it makes the network simpler.
#[derive(Clone, Copy)]
enum Edit {
    EndHere,
    DropRound,
    RepeatRoundBefore,
    RepeatRoundAfter,
    /// Removes the link with this number, in this round and the equal ones that follow.
    DropLink(usize),
    Wake(usize),
    /// Is tried at every fault instead.
    DropFault,
}

pub struct Shrink {
    pub found: Found,
    /// No edit may take τ past this.
    tau: usize,
    /// The next is the last.
    pending: Vec<(Edit, usize)>,
    has_improved: bool,
}

impl Shrink {
    pub fn new(found: Found, tau: usize) -> Self {
        Self { has_improved: !found.is_known, found, tau, pending: Vec::new() }
    }

    /// Tries one edit. False once none helps.
    pub fn advance(&mut self, algorithm: &Description<'_>) -> Result<bool, Error> {
        let current = &self.found.scenario;
        let Some((edit, at)) = self.pending.pop() else {
            self.pending = if self.has_improved { all_edits(current) } else { Vec::new() };
            return Ok(core::mem::take(&mut self.has_improved));
        };
        let edited = edited(current, edit, at)
            .filter(|edited| complexity(edited) < complexity(current) && connects_within(edited, self.tau));
        let score = self.found.hardness.score();
        // A quick run settles most edits, but it cannot see every wrong decision.
        if let Some(scenario) = edited
            && (score == Score::Wrong || Hardness::of(&quick_run(&scenario, algorithm)?).score() >= score)
        {
            let hardness = Hardness::confirmed(&scenario, algorithm)?;
            if hardness.score() >= score {
                self.found = Found { scenario, hardness, ..self.found };
                self.has_improved = true;
            }
        }
        Ok(true)
    }
}

/// The edits that drop the most come last, and so are tried first.
fn all_edits(scenario: &Scenario) -> Vec<(Edit, usize)> {
    let rounds = &scenario.network.rounds;
    let mut edits = Vec::new();
    for (at, round) in rounds.iter().enumerate() {
        edits.extend(round.asleep().iter().map(|&agent| (Edit::Wake(agent), at)));
        edits.extend(
            (0..single_links(round, scenario.outdegree_aware).len()).map(|link| (Edit::DropLink(link), at)),
        );
        edits.extend(
            [Edit::RepeatRoundAfter, Edit::RepeatRoundBefore, Edit::DropRound].map(|edit| (edit, at)),
        );
    }
    edits.extend((0..rounds.len()).rev().map(|at| (Edit::EndHere, at)));
    edits.extend((0..scenario.faults.len()).map(|at| (Edit::DropFault, at)));
    edits
}

/// Fewer faults come first, then fewer rounds, then fewer changes from round to round, then fewer links and sleepers.
fn complexity(scenario: &Scenario) -> [usize; 4] {
    let rounds = &scenario.network.rounds;
    let links = rounds
        .iter()
        .map(|round| single_links(round, scenario.outdegree_aware).len() + round.asleep().len())
        .sum();
    [scenario.faults.len(), rounds.len(), rounds.windows(2).filter(|pair| pair[0] != pair[1]).count(), links]
}

fn edited(scenario: &Scenario, edit: Edit, at: usize) -> Option<Scenario> {
    let (mut rounds, one_way) = (scenario.network.rounds.clone(), scenario.outdegree_aware);
    match edit {
        Edit::DropFault => {
            let mut fewer = scenario.clone();
            fewer.faults.get(at)?;
            fewer.faults.remove(at);
            return Some(fewer);
        }
        _ if at >= rounds.len() => return None,
        Edit::EndHere => rounds.truncate(at + 1),
        Edit::DropRound => _ = rounds.remove(at),
        Edit::RepeatRoundBefore => rounds[at] = rounds[at.checked_sub(1)?].clone(),
        Edit::RepeatRoundAfter => rounds[at] = rounds.get(at + 1)?.clone(),
        Edit::Wake(agent) => {
            let others = rounds[at].asleep().iter().copied().filter(|&other| other != agent);
            rounds[at] = Arc::new(rounds[at].with_asleep(others));
        }
        Edit::DropLink(link) => {
            let round: Arc<Round> = rounds[at].clone();
            let mut links = Some(single_links(&round, one_way)).filter(|links| link < links.len())?;
            links.remove(link);
            let fewer = round.with_links_of(&of_single_links(&links, one_way));
            let equal = rounds[at..].iter().take_while(|later| **later == round).count();
            rounds[at..at + equal].fill(Arc::new(fewer));
        }
    }
    (!rounds.is_empty()).then(|| with_rounds(scenario, rounds))
}
