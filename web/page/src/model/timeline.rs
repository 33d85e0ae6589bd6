//! How far the timeline and its chart go.

use super::Model;
use crate::state::Mode;
use history_trees_core::internal::VistaEquality;
use history_trees_core::{Milestone, Verdict};
use history_trees_toolkit::analysis::{Analysis, verdict_in};
use history_trees_toolkit::figure::chart::room_for_names;

/// So few rounds are never cut.
const FEWEST_ROUNDS: usize = 12;

impl Model {
    /// The last round that is computed: all that the networks store, that their runs take, or that was visited.
    pub fn extent(&self) -> usize {
        let second = self.second.as_ref().map_or(0, Analysis::length);
        self.first.length().max(second).max(self.rounds_to_show()).min(self.view().last_round())
    }

    /// The last round on the timeline. That is soon after the last change of an answer, unless the later rounds are
    /// there to be worked on.
    pub fn length(&self) -> usize {
        let state = &self.state;
        if state.is_editing() || state.draws_later_rounds() || matches!(state.mode, Mode::Practice(_)) {
            return self.extent();
        }
        let mut last = 0;
        for side in self.sides() {
            let Some(change) = self.analysis(side).last_change() else { return self.extent() };
            last = last.max(change);
        }
        let until = self.lesson_page().and_then(|page| page.picture.until).unwrap_or(0);
        (last + last / 10 + 2).max(FEWEST_ROUNDS).max(until).max(self.rounds_to_show()).min(self.extent())
    }

    /// The epochs and levels of a count with small messages, on either side.
    pub fn milestones(&self) -> &[Milestone] {
        let mut lists = self.sides().filter_map(|side| Some(self.analysis(side).run()?.milestones()));
        lists.find(|list| !list.is_empty()).unwrap_or_default()
    }

    /// Whether the chart has anything to show by the current round.
    pub fn has_answers(&self) -> bool {
        let has_answer = |changes: &Vec<_>| verdict_in(changes, self.view().round) != Verdict::NoAnswer;
        self.first.verdicts.iter().any(has_answer)
    }

    fn rounds_to_show(&self) -> usize {
        let parting = if let Some(VistaEquality::Until { round, .. }) = self.equality { round } else { 0 };
        parting.max(self.state.reach)
    }

    /// In the chart's pixels. Both charts of a pair have the same, so that their columns line up.
    pub fn room_for_names(&self) -> f64 {
        const NARROWEST_CHART: f64 = 300.0;
        let room = |side| room_for_names(&self.analysis(side).scenario, NARROWEST_CHART);
        self.sides().map(room).fold(0.0, f64::max)
    }
}
