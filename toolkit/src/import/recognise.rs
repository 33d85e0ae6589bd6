//! Tells a file's format from its start, and refuses by name what would be misread as rows of cells.

use crate::import::cells::Row;
use crate::import::headings::names_roles;
use crate::import::{Table, edge_list, gexf, graphml, json, matrix};
use history_trees_core::Error;
use history_trees_core::common::text::filled_lines;
use std::collections::HashSet;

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

fn is_list_of_objects(text: &str) -> bool {
    text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// `None` for a scenario, or for text with rows of cells.
pub fn table(text: &str) -> Option<Result<Table, Error>> {
    let (start, first) = (text.trim_start(), content_lines(text).next().unwrap_or_default());
    let has_key = |key: &str| start.starts_with('{') && text.contains(&format!("\"{key}\""));
    if ["<?xml", "<!", "<gexf", "<html", "<graphml"].iter().any(|tag| starts_with(start, tag)) {
        Some(if text.contains("<graphml") && !text.contains("<gexf") {
            graphml::table(text)
        } else {
            gexf::table(text)
        })
    } else if starts_with(start, "%%MatrixMarket") || starts_with(start, "%MatrixMarket") {
        Some(matrix::table(text))
    } else if (has_key("nodes") && !has_key("agents") && !has_key("schema_version"))
        || (is_list_of_objects(text) && text.contains("\"nodes\""))
    {
        Some(json::node_link(text))
    } else if is_list_of_objects(text) {
        Some(json::records(text))
    } else if edge_list::recognises(first) {
        Some(edge_list::table(text))
    } else {
        None
    }
}

fn refusal(format: &str, advice: &str) -> Error {
    Error::new(format!("this is {format}, which cannot be opened; {advice}"))
}

/// To JSON, since networkx cannot write nested attributes as GraphML. `tests/hosts/networkx.test.js` runs each call.
fn with_networkx(call: &str) -> String {
    format!(
        "convert it with networkx, as in json.dump(nx.node_link_data({call}), open(\"network.json\", \"w\"))"
    )
}

/// Refuses by name a format that would otherwise be misread.
pub fn refuse_others(text: &str) -> Result<(), Error> {
    let lines: Vec<&str> = content_lines(text).filter(|line| !line.starts_with("/*")).take(5).collect();
    let [first, second] = [0, 1].map(|place| lines.get(place).copied().unwrap_or_default());
    let opens =
        |bracket: char| [first, second].iter().any(|line| line.contains(bracket) && !line.ends_with("{}"));
    let keyword =
        |words: &[&str]| words.contains(&first.split([' ', '\t', '{', '[']).next().unwrap_or_default());
    let is_json = first.starts_with('{') || is_list_of_objects(text);
    let as_intervals = || "write its contacts as rows of `i j start end`".to_owned();
    let as_records = || "write it with to_json(orient=\"records\"), or as CSV".to_owned();
    let (format, advice) = if first.starts_with('<') && lines.iter().any(|line| line.contains("<svg")) {
        ("an SVG picture", "open the scenario file or the link that it was drawn from".to_owned())
    } else if starts_with(text.trim_start(), "%Ianus") {
        ("an Ianus file", as_intervals())
    } else if content_lines(text).take(100).any(is_planned_contact) {
        ("an ION contact plan", as_intervals())
    } else if is_json && text.contains("\"netsJSON\"") && !text.contains("\"agents\"") {
        ("a netsJSON file", as_intervals())
    } else if [first, second].iter().all(|line| line.starts_with("{\"") && line.ends_with('}')) {
        ("JSON with one record on each line", as_records())
    } else if is_json && first.split_once(':').is_some_and(|(_, column)| column.starts_with("{\"0\":")) {
        ("a data frame as JSON by columns", as_records())
    } else if starts_with(first, "*Vertices") || starts_with(first, "*Network") {
        ("a Pajek file", with_networkx("nx.read_pajek(FILE)"))
    } else if first.len() == 6 && first.starts_with("DGS00") {
        ("a DGS file", "write its events as rows of `i j + time` and `i j - time`".to_owned())
    } else if keyword(&["graph", "digraph", "strict"]) && opens('{') {
        ("a DOT file", with_networkx("nx.nx_agraph.read_dot(FILE)"))
    } else if keyword(&["graph", "Creator"]) && lines.iter().any(|line| line.ends_with('[')) {
        ("a GML file", with_networkx("nx.read_gml(FILE, label=\"id\")"))
    } else if first.starts_with('{') && text.contains("\"tmax\"") && !text.contains("\"agents\"") {
        ("a tacoma file", "write its contacts as rows of `time i j`".to_owned())
    } else if keyword(&["NodeId", "AlphaId"]) && content_lines(text).any(|line| line.starts_with("FromId")) {
        ("a SoNIA file", "save its rows from the heading FromId on as a file of their own".to_owned())
    } else if keyword(&["cR"]) && second.starts_with("sR") {
        ("a JBotSim topology", "it has only positions, so log its links as rows of `time i j`".to_owned())
    } else if is_json {
        return Ok(());
    } else if is_multiline_adjacency_list(first, second) {
        ("a multiline adjacency list", with_networkx("nx.read_multiline_adjlist(FILE)"))
    } else if is_metis(text) {
        ("a METIS file", "write a row of `i j` for each neighbour j on line i".to_owned())
    } else if is_matrix(text) {
        (
            "an adjacency matrix",
            with_networkx("nx.from_pandas_adjacency(pandas.read_csv(FILE, index_col=0).rename(index=str))"),
        )
    } else {
        return Ok(());
    };
    Err(refusal(format, &advice))
}

/// Such as `a contact +0 +10 1 2 500`.
fn is_planned_contact(line: &str) -> bool {
    line.starts_with("a contact ") && line.split_whitespace().count() >= 7
}

/// A node with its degree, and then a neighbour with a dictionary.
fn is_multiline_adjacency_list(first: &str, second: &str) -> bool {
    let has_degree = first.rsplit_once(' ').is_some_and(|(_, degree)| degree.parse::<usize>().is_ok());
    has_degree
        && second.ends_with('}')
        && second.split_once(" {").is_some_and(|(name, _)| !name.contains([' ', '\t', ',']))
}

/// Rows of several lengths, each of which starts with another agent and goes on with more of them.
pub fn refuse_adjacency_list(rows: &[Row], separator: u8) -> Result<(), Error> {
    let rows = &rows[..rows.len().min(20_000)];
    let owners: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let lengths: HashSet<usize> = rows.iter().map(Row::width).collect();
    let from_column = |first: usize| rows.iter().flat_map(|row| row.cells().skip(first)).collect();
    let names_agents =
        |names: HashSet<&str>| !names.is_empty() && 4 * names.intersection(&owners).count() >= names.len();
    let has_numbers = owners.iter().any(|name| crate::import::notation::is_time(name));
    let is_ragged =
        lengths.len() >= 3 || (lengths.len() == 2 && !has_numbers && names_agents(from_column(2)));
    if owners.len() < rows.len() || !is_ragged || !names_agents(from_column(1)) {
        return Ok(());
    }
    let advice = match separator {
        b' ' => with_networkx("nx.read_adjlist(FILE)"),
        _ => "write a row of `i j` for each agent i and each of its neighbours j".to_owned(),
    };
    Err(refusal("an adjacency list", &advice))
}

/// A line with n and m, and then n lines, not all as long as the first, that list each of the m edges twice.
fn is_metis(text: &str) -> bool {
    let mut lines = content_lines(text).map(str::split_whitespace);
    let sizes: Vec<usize> =
        lines.next().into_iter().flatten().take(4).map(|word| word.parse().unwrap_or(usize::MAX)).collect();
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
    let names_no_roles = !names_roles(header.iter().copied());
    let is_labelled = rows.len() == header.len()
        && (names_no_roles || rows.iter().map(|row| row.first()).eq(header.iter().map(Some)))
        && rows.iter().all(|row| {
            row.len() == header.len() + 1
                && row[1..].iter().all(|cell| crate::import::notation::is_number(cell))
        });
    let is_binary =
        |row: &Vec<&str>| row.len() == header.len() && row.iter().all(|&cell| cell == "0" || cell == "1");
    (header.len() >= 3 && is_labelled)
        || (header.len() >= 4
            && rows.len() + 1 == header.len()
            && rows.iter().chain([&header]).all(is_binary))
}
