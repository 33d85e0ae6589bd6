//! Short readers for what graph libraries write: attribute dictionaries, node-link JSON and Matrix Market.

use crate::contacts::{Contacts, EVER, FOREVER, UNUSED_WEIGHTS};
use crate::{Problem, Reading, Role, time};
use history_trees_core::Error;
use history_trees_core::internal::formats::text::filled_lines;
use history_trees_core::internal::limits;
use history_trees_core::internal::wording::quoted;
use serde_json::Value;

/// Adds an edge, at the time that its attributes give, or else always.
pub fn add_edge(
    found: &mut Contacts,
    names: [&str; 2],
    attributes: &[(String, String)],
) -> Result<(), Error> {
    let agents = [found.agent(names[0])?, found.agent(names[1])?];
    let value = |role: Role| {
        attributes.iter().find(|(key, _)| Role::of_heading(key) == Some(role)).map(|pair| &*pair.1)
    };
    let time = |role: Role| value(role).map(time::typed).transpose();
    if value(Role::Weight).is_some() {
        found.note(UNUSED_WEIGHTS);
    }
    match (time(Role::Time)?, time(Role::End)?) {
        (None, None) => found.add(agents, EVER, FOREVER),
        (None, Some(end)) => found.add_until(agents, EVER, end),
        (Some(start), end) => {
            found.add_until(agents, start, end.unwrap_or(start + time(Role::Duration)?.unwrap_or(0).max(0)))
        }
    }
}

pub fn refuse_inputs(reading: &Reading) -> Result<(), Error> {
    if reading.inputs.is_empty() {
        Ok(())
    } else {
        Err(Error::new("inputs can be read only from a table or from GEXF"))
    }
}

pub fn two_names(text: &str) -> Option<[&str; 2]> {
    let names = text.split([' ', '\t', ',', ';']).filter(|name| !name.is_empty());
    names.take(3).collect::<Vec<_>>().try_into().ok()
}

/// networkx's edge list: `1 2 {'weight': 4}`.
pub fn with_dictionaries(text: &str, reading: &Reading) -> Result<Contacts, Problem> {
    refuse_inputs(reading)?;
    let mut found = Contacts::with_exact_names();
    for (number, line) in filled_lines(text).filter(|line| !line.1.starts_with('#')) {
        let (ends, dictionary) = line.split_once('{').unwrap_or((line, ""));
        let plain = |text: &str| text.trim_matches([' ', '\'', '"', '}']).to_owned();
        let entries = dictionary.split(',').filter_map(|entry| entry.split_once(':'));
        let attributes: Vec<_> = entries.map(|(key, value)| (plain(key), plain(value))).collect();
        let names = two_names(ends)
            .ok_or_else(|| Error::new(format!("expected two names, but found {}", quoted(ends))));
        names
            .and_then(|names| add_edge(&mut found, names, &attributes))
            .map_err(|error| error.at_line(number))?;
    }
    Ok(found.finished()?)
}

/// `{"nodes": [{"id": …}], "edges": [{"source": …, "target": …}]}`, with `links` for `edges` in older versions.
pub fn node_link(text: &str, reading: &Reading) -> Result<Contacts, Problem> {
    refuse_inputs(reading)?;
    let graph: Value =
        serde_json::from_str(text).map_err(|error| Error::new(format!("not valid JSON: {error}")))?;
    let spelt = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let lists = graph["nodes"].as_array().zip(graph["edges"].as_array().or(graph["links"].as_array()));
    let (nodes, edges) =
        lists.ok_or(Error::new("node-link JSON needs the lists \"nodes\" and \"edges\" or \"links\""))?;
    let mut found = Contacts::with_exact_names();
    found.is_directed = graph["directed"] == true;
    for (index, node) in nodes.iter().enumerate() {
        found.agent(&node.get("id").map_or(index.to_string(), spelt))?;
    }
    for (index, edge) in edges.iter().enumerate() {
        let end = |key: &str| {
            let name = edge.get(key).map(spelt).filter(|name| found.knows(name));
            name.ok_or_else(|| Error::new(format!("edge {}: its {key} is not among the nodes", index + 1)))
        };
        let names = [end("source")?, end("target")?];
        let attributes =
            edge.as_object().into_iter().flatten().map(|(key, value)| (key.clone(), spelt(value)));
        add_edge(&mut found, [&names[0], &names[1]], &attributes.collect::<Vec<_>>())
            .map_err(|error| error.within(format_args!("edge {}", index + 1)))?;
    }
    Ok(found.finished()?)
}

/// A line with the sizes, and then `i j` and perhaps a weight for each entry.
pub fn matrix_market(text: &str, reading: &Reading) -> Result<Contacts, Problem> {
    refuse_inputs(reading)?;
    let banner = text.trim_start().lines().next().unwrap_or_default().to_ascii_lowercase();
    let mut rows = filled_lines(text).filter(|line| !line.1.starts_with('%'));
    let whole_pair = |line: &str| {
        let mut numbers = line.split_whitespace().map(|word| word.parse::<usize>().ok());
        Some([numbers.next()??, numbers.next()??])
    };
    let size = rows.next().and_then(|(_, line)| whole_pair(line)).filter(|[rows, columns]| rows == columns);
    let Some([size, _]) = size.filter(|_| banner.contains("coordinate")) else {
        return Err(Error::new("a Matrix Market file must hold a square matrix, as coordinates").into());
    };
    limits::NAMES.check_len(size)?;
    let mut found = Contacts::with_exact_names();
    found.is_directed = banner.contains("general");
    (1..=size).try_for_each(|agent| found.agent(&agent.to_string()).map(|_| ()))?;
    for (number, line) in rows {
        let ends = whole_pair(line).filter(|ends| ends.iter().all(|end| (1..=size).contains(end)));
        let fault = || {
            Error::new(format!("expected two numbers from 1 to {size}, but found {}", quoted(line)))
                .at_line(number)
        };
        found.add(ends.ok_or_else(fault)?.map(|end| end as u32 - 1), EVER, FOREVER)?;
    }
    if !banner.contains("pattern") {
        found.note(UNUSED_WEIGHTS);
    }
    Ok(found.finished()?)
}
