//! Each agent's last round with a twin.
//!
//! A twin of a vista is a twin of every vista inside it. So the last round is found by doubling and halving, and starts
//! from what the twins of earlier agents have settled.

use super::known_endings::KnownEndings;
use super::search::{TwinSearch, TwinVerdict, check_faults, check_network};
use crate::common::{Resumable, prelude::*};
use crate::history::Tree;
use crate::model::Scenario;

/// Finds each agent's last round with a twin.
pub struct LastTwins {
    scenario: Scenario,
    tree: Tree,
    /// The last round to ask about.
    through: usize,
    /// For the current agent: rounds before the first number have a twin, and none was found from the second on.
    known: (usize, usize),
    /// For each agent, the rounds before this one are inside a vista that has a twin.
    covered: Vec<usize>,
    known_endings: KnownEndings,
    /// How far past the known twins to ask next.
    stride: usize,
    /// See [`Self::running_maximum`].
    skips_earlier_rounds: bool,
    search: Option<(usize, TwinSearch)>,
    /// For each agent so far, the last round in which a twin was found.
    pub rounds: Vec<Option<usize>>,
    /// Whether a search was undecided, so that there may be later twins.
    pub is_partial: bool,
}

impl LastTwins {
    /// Starts a search of the rounds through this one.
    pub fn new(scenario: &Scenario, through: usize) -> Result<Self, Error> {
        check_network(scenario)?;
        check_faults(scenario, through)?;
        let through = through.min(scenario.network.last_round().unwrap_or(through));
        Ok(Self {
            scenario: scenario.clone(),
            tree: scenario.tree(),
            through,
            known: (0, through + 1),
            covered: vec![0; scenario.agent_count()],
            known_endings: KnownEndings::default(),
            stride: 0,
            skips_earlier_rounds: false,
            search: None,
            rounds: Vec::new(),
            is_partial: false,
        })
    }

    /// Makes each entry the last round with a twin of that agent or of an earlier one. That is far less work, since a
    /// twin is hardest to find in its last round, and most agents are then asked only about a round that has none.
    #[must_use]
    pub fn running_maximum(self) -> Self {
        Self { skips_earlier_rounds: true, ..self }
    }

    fn cover(&mut self, agent: usize, round: usize) {
        let vista = self.tree.vista(self.tree.node_of(agent, round));
        for (other, covered) in self.covered.iter_mut().enumerate() {
            while *covered <= round && vista.contains(self.tree.node_of(other, *covered)) {
                *covered += 1;
            }
        }
    }
}

impl Resumable for LastTwins {
    type Outcome = ();

    fn advance(&mut self) -> Result<Option<()>, Error> {
        let (agent, (open, end)) = (self.rounds.len(), self.known);
        if let Some((round, search)) = &mut self.search {
            let Some(report) = search.advance()? else { return Ok(None) };
            self.is_partial |= report.verdict == TwinVerdict::Undecided;
            let round = *round;
            self.known_endings = search.known.take().unwrap_or_default();
            self.search = None;
            self.known = (open, round);
            if let TwinVerdict::Twin(_) = report.verdict {
                self.known = (round + 1, end);
                self.cover(agent, round);
            }
        } else if agent == self.scenario.agents.len() {
            return Ok(Some(()));
        } else if open == end {
            self.rounds.push(open.checked_sub(1));
            // Agents differ little, so the next starts from this one's round.
            let covered = self.covered.get(agent + 1).copied().unwrap_or(0);
            let settled = if self.skips_earlier_rounds { open.max(covered) } else { covered };
            (self.known, self.stride) = ((settled, self.through + 1), open.saturating_sub(settled));
        } else {
            let round = open + self.stride.min((end - open) / 2);
            if self.tree.height() < round {
                return self.tree.grow_to(self.tree.height() + 1).map(|()| None);
            }
            self.stride = 2 * self.stride + 1;
            let mut search = TwinSearch::new(&self.scenario, agent, round, None)?.with_tree(&self.tree);
            self.known_endings.complete_levels =
                self.tree.vista(self.tree.node_of(agent, round)).complete_levels();
            search.known = Some(core::mem::take(&mut self.known_endings));
            self.search = Some((round, search));
        }
        Ok(None)
    }
}
