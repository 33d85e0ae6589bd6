//! Outputs as CSV.

use super::Exporter;
use crate::analysis::verdict_in;
use crate::csv::row;
use history_trees_core::Error;
use history_trees_core::common::limits;

impl Exporter<'_> {
    /// A row for each agent in each round.
    pub(super) fn csv(&self) -> Result<String, Error> {
        let analysis = self.sight.analysis;
        let (run, verdicts) = (analysis.run_or_error()?, &analysis.verdicts);
        let truth = analysis.truth.as_ref().unwrap_or(run.truth());
        let mut text = row(["agent", "leader", "input", "round", "function", "output", "verdict"]);
        for (agent, input) in self.scenario.inputs().enumerate() {
            let who = [self.scenario.name(agent), input.leader.to_string(), input.value.to_string()];
            let timeline = &run.timelines()[agent];
            let mut turns = timeline.turning_rounds();
            turns.extend(verdicts[agent].iter().map(|change| change.0));
            turns.sort_unstable();
            turns.dedup();
            for (place, &start) in turns.iter().enumerate() {
                let belief = timeline.belief(start);
                let answer = truth.answer_of(&belief).map(|answer| match belief.conflict() {
                    Some((count, total)) => {
                        format!("{answer} (counted {count}, but has the inputs of {total})")
                    }
                    None => answer.to_string(),
                });
                let verdict = verdict_in(&verdicts[agent], start).label().to_owned();
                let said = [truth.function().to_string(), answer.unwrap_or_default(), verdict];
                let end = turns.get(place + 1).copied().unwrap_or(usize::MAX);
                for round in start..end.min(self.sight.round + 1) {
                    text += &row(who.iter().chain([&round.to_string()]).chain(&said));
                    limits::FILE_BYTES.check_len(text.len())?;
                }
            }
        }
        Ok(text)
    }
}
