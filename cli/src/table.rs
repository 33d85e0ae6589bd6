//! Tables for people.

use history_trees_core::internal::families::{self, Family};
use history_trees_core::internal::run::Run;
use history_trees_core::internal::wording::{joined, listed, plural, printable};
use history_trees_core::{Report, Scenario, Tally};
use std::fmt::Display;

/// Left-aligned columns, two spaces apart.
fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: String =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{:width$}  ", printable(cell))).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}

fn or(value: Option<impl Display>, otherwise: &str) -> String {
    value.map_or(otherwise.to_owned(), |value| value.to_string())
}

pub fn run(scenario: &Scenario, report: &Report, run: &Run) -> String {
    let algorithm = run.plan().algorithm;
    let describe = |tally: &Tally| {
        let entries = listed(tally.entries().iter().map(|(input, amount)| format!("{amount} × {input}")), 4);
        if algorithm.counts() { format!("{}: {entries}", plural(tally.total(), "agent")) } else { entries }
    };
    let counts_first = algorithm.counts() && algorithm.terminates();
    let shown = [true, true, counts_first, algorithm.terminates(), true];
    let row =
        |cells: [String; 5]| cells.into_iter().zip(shown).filter(|cell| cell.1).map(|cell| cell.0).collect();
    let mut rows = vec![row(["agent", "right from", "counted", "decided", "last output"].map(str::to_owned))];
    rows.extend(report.outputs.iter().zip(run.timelines()).map(|(output, timeline)| {
        let last = or(timeline.changes.last().map(|(_, tally)| describe(tally)), "no answer");
        row([
            output.agent.clone(),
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
    let warnings: String = report.warnings.iter().map(|warning| format!("warning: {warning}\n")).collect();
    let unanswered =
        report.warnings.is_empty() && report.outputs.iter().any(|output| output.changes.is_empty());
    let note =
        if unanswered { "note: --rounds stops the run before every agent has an answer.\n" } else { "" };
    format!(
        "{title}{sizes}\n{length}\ntruth: {}\n{warnings}{note}\n{}",
        printable(&describe(&run.plan().truth)),
        aligned(&rows)
    )
}

pub fn examples() -> String {
    let row = |family: &Family| {
        let parameters = joined(
            family.parameters.iter().map(|parameter| format!("{}={}", parameter.name, parameter.default)),
            ",",
        );
        vec![family.id.to_owned(), family.title.to_owned(), parameters]
    };
    let header = ["id", "title", "parameters, with their defaults"].map(str::to_owned).to_vec();
    aligned(&[header].into_iter().chain(families::all().map(row)).collect::<Vec<_>>())
}
