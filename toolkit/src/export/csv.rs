//! Outputs as CSV.

use super::Exporter;
use crate::analysis::verdict_in;
use history_trees_core::Error;
use history_trees_core::common::wording::joined;
use history_trees_core::common::{limits, number};

/// Without this at its start, Excel reads a file in the system's old code page.
pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Marks a table as UTF-8, unless it reads the same in every code page.
pub fn for_spreadsheets(table: &str) -> String {
    if table.is_ascii() { table.to_owned() } else { format!("{BYTE_ORDER_MARK}{table}") }
}

/// Quotes where needed. Text that a spreadsheet would take for a formula gets a leading apostrophe.
fn cell(text: &str) -> String {
    let formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && !matches!(number::parse(text), Ok(Some(_)));
    let text = if formula || text.starts_with(['\t', '\r']) { format!("'{text}") } else { text.to_owned() };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

pub fn row<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
    joined(cells.into_iter().map(|text| cell(text.as_ref())), ",") + "\n"
}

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
