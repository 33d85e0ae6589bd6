//! Outputs as CSV.

use super::Exporter;
use history_trees_core::Error;
use history_trees_core::internal::wording::joined;
use history_trees_core::internal::{limits, number};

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
        let outputs = self.outputs.expect("checked");
        let mut text = row(["agent", "leader", "input", "round", "function", "output", "verdict"]);
        for (agent, input) in self.scenario.inputs().enumerate() {
            let (who, turns) = (
                [self.scenario.name(agent), input.leader.to_string(), input.value.to_string()],
                outputs.turns(agent),
            );
            let ends = turns.iter().skip(1).map(|next| next.round).chain([usize::MAX]);
            for (turn, end) in turns.iter().zip(ends) {
                let answer = turn.answer.as_ref().map(ToString::to_string).unwrap_or_default();
                let said = [outputs.function().name().to_owned(), answer, turn.verdict.label().to_owned()];
                for round in turn.round..end.min(self.round + 1) {
                    text += &row(who.iter().chain([&round.to_string()]).chain(&said));
                    limits::FILE_BYTES.check_len(text.len())?;
                }
            }
        }
        Ok(text)
    }
}
