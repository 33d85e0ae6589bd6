//! Tells a file's format from its start, so that only a real table is left to guesses about columns.

use crate::contacts::Contacts;
use crate::{Problem, Reading, gexf, graphml, graphs};
use history_trees_core::Error;
use history_trees_core::internal::formats::text::filled_lines;

pub type Reader = fn(&str, &Reading) -> Result<Contacts, Problem>;

/// Blanks out a Markdown fence around the whole text. Lines keep their numbers.
pub fn without_fence(text: String) -> String {
    let is_fence = |line: &str| line.trim_start().starts_with("```");
    let ends = filled_lines(&text).next().zip(filled_lines(&text).last());
    let Some(((first, _), (last, _))) = ends.filter(|(first, last)| is_fence(first.1) && is_fence(last.1))
    else {
        return text;
    };
    let kept = |(number, line): (usize, &str)| {
        if number == first || number == last { "\n".to_owned() } else { format!("{line}\n") }
    };
    (1..).zip(text.lines()).map(kept).collect()
}

fn starts_with(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text)
        .map(|line| line.1)
        .filter(|line| !line.starts_with(['#', '%']) && !line.starts_with("//"))
}

/// The reader for a format that is no table.
pub fn reader(text: &str) -> Option<Reader> {
    let (start, first) = (text.trim_start(), content_lines(text).next().unwrap_or_default());
    let has_key = |key: &str| start.starts_with('{') && text.contains(&format!("\"{key}\""));
    if ["<?xml", "<!", "<gexf", "<html", "<graphml"].iter().any(|tag| starts_with(start, tag)) {
        Some(if text.contains("<graphml") && !text.contains("<gexf") {
            graphml::contacts
        } else {
            gexf::contacts
        })
    } else if starts_with(start, "%%MatrixMarket") {
        Some(graphs::matrix_market)
    } else if has_key("nodes") && !has_key("agents") {
        Some(graphs::node_link)
    } else if first.ends_with('}')
        && first.split_once('{').is_some_and(|(ends, _)| graphs::two_names(ends).is_some())
    {
        Some(graphs::with_dictionaries)
    } else {
        None
    }
}

/// Refuses by name a format that would otherwise be misread.
pub fn refuse_others(text: &str) -> Result<(), Error> {
    let lines: Vec<&str> = content_lines(text).take(3).collect();
    let first = lines.first().copied().unwrap_or_default();
    let opens =
        |bracket: char| lines.iter().take(2).any(|line| line.contains(bracket) && !line.ends_with("{}"));
    let keyword = |words: &[&str]| words.contains(&first.split([' ', '{', '[']).next().unwrap_or_default());
    let networkx =
        |function: &str| format!("read it with networkx's {function}, and save it with write_graphml");
    let (format, advice) = if starts_with(first, "*Vertices") || starts_with(first, "*Network") {
        ("a Pajek file", networkx("read_pajek"))
    } else if first.len() == 6 && first.starts_with("DGS00") {
        ("a DGS file", "write its events as rows of `i j + time` and `i j - time`".to_owned())
    } else if keyword(&["graph", "digraph", "strict"]) && opens('{') {
        ("a DOT file", networkx("nx_pydot.read_dot"))
    } else if keyword(&["graph", "Creator"]) && lines.iter().any(|line| line.ends_with('[')) {
        ("a GML file", networkx("read_gml"))
    } else if first.starts_with('{') && text.contains("\"tmax\"") && !text.contains("\"agents\"") {
        ("a tacoma file", "write its contacts as rows of `time i j`".to_owned())
    } else if is_metis(text) {
        ("a METIS file", "write a row of `i j` for each neighbour j on line i".to_owned())
    } else if is_matrix(text) {
        ("an adjacency matrix", networkx("from_pandas_adjacency"))
    } else {
        return Ok(());
    };
    Err(Error::new(format!("this is {format}, which cannot be opened; {advice}")))
}

/// A line with n and m, and then n lines, not all as long as the first, that list each of the m edges twice.
fn is_metis(text: &str) -> bool {
    let mut lines = content_lines(text).map(str::split_whitespace);
    let sizes: Vec<usize> =
        lines.next().into_iter().flatten().take(4).map_while(|word| word.parse().ok()).collect();
    let ([nodes, edges] | [nodes, edges, 0]) = sizes[..] else { return false };
    let degrees: Vec<usize> = lines.take(nodes.saturating_add(1)).map(Iterator::count).collect();
    degrees.len() == nodes
        && degrees.iter().sum::<usize>() == edges.saturating_mul(2)
        && degrees.iter().any(|&degree| degree != sizes.len())
}

/// A square of numbers, under a header with an empty corner; or a bare one of four or more rows of 0 and 1.
fn is_matrix(text: &str) -> bool {
    fn cells(line: &str) -> Vec<&str> {
        line.split([',', ';', '\t', ' '])
            .map(|cell| cell.trim_matches('"'))
            .filter(|cell| !cell.is_empty())
            .collect()
    }
    let mut lines = content_lines(text);
    let header = cells(lines.next().unwrap_or_default());
    let rows: Vec<Vec<&str>> = lines.take(header.len() + 1).map(cells).collect();
    let names_no_roles =
        header.iter().filter(|heading| crate::Role::of_heading(heading).is_some()).count() < 2;
    let is_labelled = rows.len() == header.len()
        && (names_no_roles || rows.iter().map(|row| row.first()).eq(header.iter().map(Some)))
        && rows.iter().all(|row| {
            row.len() == header.len() + 1 && row[1..].iter().all(|cell| crate::time::is_number(cell))
        });
    let is_binary =
        |row: &Vec<&str>| row.len() == header.len() && row.iter().all(|&cell| cell == "0" || cell == "1");
    (header.len() >= 3 && is_labelled)
        || (header.len() >= 4
            && rows.len() + 1 == header.len()
            && rows.iter().chain([&header]).all(is_binary))
}
