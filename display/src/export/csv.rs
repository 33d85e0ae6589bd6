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
        let run = self.run.expect("checked");
        let truth = self
            .function
            .apply(&run.plan().truth)
            .ok_or(Error::new("this function needs numbers as inputs"))?;
        let mut text = row(["agent", "leader", "input", "round", "function", "output", "verdict"]);
        for ((agent, timeline), input) in run.timelines().iter().enumerate().zip(self.scenario.inputs()) {
            let who = [self.scenario.name(agent), input.leader.to_string(), input.value.to_string()];
            let mut last = None;
            for round in 0..=self.round {
                let belief = timeline.belief(round);
                last.take_if(|(known, _)| *known != belief);
                let (_, said) = last.get_or_insert_with(|| {
                    let output =
                        belief.answer(self.function).map(|answer| answer.to_string()).unwrap_or_default();
                    let said = [
                        self.function.name().to_owned(),
                        output,
                        belief.verdict(self.function, &truth).label().to_owned(),
                    ];
                    (belief, said)
                });
                text += &row(who.iter().chain([&round.to_string()]).chain(&*said));
                limits::FILE_BYTES.check_len(text.len())?;
            }
        }
        Ok(text)
    }
}
