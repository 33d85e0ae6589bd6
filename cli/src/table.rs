//! Tables for people.

use history_trees_core::common::number;
use history_trees_core::common::wording::{grouped, isolated, listed, plural, printable};
use history_trees_core::{Algorithm, Answer, Function, Report, Run, Scenario, Value};
use std::fmt::Display;
use unicode_width::UnicodeWidthStr;

/// Left-aligned columns, two spaces apart.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| printable(&row[column]).width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let mut cells = String::new();
        for (cell, width) in row.iter().map(|cell| printable(cell)).zip(&widths) {
            cells += &format!("{cell}{}  ", " ".repeat(width - cell.width()));
        }
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

fn or(value: Option<impl Display>, otherwise: &str) -> String {
    value.map_or(otherwise.to_owned(), |value| value.to_string())
}

pub fn run(scenario: &Scenario, algorithm: Algorithm, report: &Report, run: &Run<'_>) -> String {
    let describe = |answer: &Answer| {
        let Answer::Tally(tally) = answer else { return answer.to_string() };
        let entries = listed(
            tally
                .entries()
                .iter()
                .map(|(input, amount)| format!("{amount} × {}", isolated(&input.to_string()))),
            4,
        );
        if algorithm.counts() { format!("{}: {entries}", plural(tally.total(), "agent")) } else { entries }
    };
    let counts_first = algorithm.gives(Function::Count) && algorithm.terminates();
    let shown = [true, true, counts_first, algorithm.terminates(), true];
    let row =
        |cells: [String; 5]| cells.into_iter().zip(shown).filter(|cell| cell.1).map(|cell| cell.0).collect();
    let mut rows = vec![row(["agent", "right from", "counted", "decided", "last output"].map(str::to_owned))];
    rows.extend(report.outputs.iter().zip(run.timelines()).map(|(output, timeline)| {
        let belief = timeline.belief(report.rounds);
        let mut last = or(belief.output.as_ref().map(describe), "no answer");
        if let Some((count, _)) = belief.conflict() {
            last += &format!(", but it counted {count}");
        }
        row([
            isolated(&output.agent),
            or(output.correct_from, "-"),
            or(output.counted_at, "-"),
            or(output.decided_at, "-"),
            last,
        ])
    }));

    let title = if scenario.title.is_empty() { String::new() } else { printable(&scenario.title) + "\n" };
    let sizes = format!(
        "{}, {}, τ = {}, d = {}",
        plural(report.agents, "agent"),
        plural(report.leaders, "leader"),
        or(report.tau, "none"),
        or(report.diameter, "none"),
    );
    let length =
        format!("{algorithm} for {}; bound: {}", plural(report.rounds, "round"), or(report.bound, "none"));
    let bits = or(report.message_bits.map(grouped), "?");
    let warnings: String = report.warnings.iter().map(|warning| format!("warning: {warning}\n")).collect();
    let unanswered =
        report.warnings.is_empty() && report.outputs.iter().any(|output| output.changes.is_empty());
    let note =
        if unanswered { "note: --rounds stops the run before every agent has an answer.\n" } else { "" };
    let mut truth = printable(&describe(run.truth().value()));
    if let Answer::Value(Value::Number(mean)) = run.truth().value()
        && truth.contains('/')
    {
        truth += &format!(" ≈ {}", number::significant(mean, 17));
    }
    format!(
        "{title}{sizes}\n{length}\ntruth: {truth}\nlargest message: {bits} bits\n{warnings}{note}\n{}",
        aligned(&rows)
    )
}

#[cfg(test)]
#[test]
fn columns_are_padded_by_their_width_on_a_terminal() {
    let rows = [["親機", "1"], ["e\u{301}", "2"], ["abc", "3"]].map(|row| row.map(str::to_owned).to_vec());
    assert_eq!(aligned(&rows), "親機  1\ne\u{301}     2\nabc   3\n");
}
