//! Matrix Market: a line with the sizes, and then `i j` and perhaps a value for each entry.

use crate::import::Table;
use crate::import::graph::{Edge, Graph};
use crate::import::table::Node;
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::text::filled_lines;
use history_trees_core::common::wording::quoted;

fn whole_pair(line: &str) -> Option<[usize; 2]> {
    let mut numbers = line.split_whitespace().map(|word| word.parse().ok());
    Some([numbers.next()??, numbers.next()??])
}

pub fn table(text: &str) -> Result<Table, Error> {
    let banner = text.trim_start().lines().next().unwrap_or_default().to_ascii_lowercase();
    let mut rows = filled_lines(text).filter(|line| !line.1.starts_with('%'));
    let size = rows.next().and_then(|(_, line)| whole_pair(line)).filter(|[rows, columns]| rows == columns);
    let (Some([size, _]), true) = (size, banner.contains("coordinate")) else {
        return Err(Error::new("a Matrix Market file must hold a square matrix, as coordinates"));
    };
    limits::NAMES.check_len(size)?;
    let nodes = (1..=size).map(|agent| Node { id: agent.to_string(), ..Node::default() }).collect();
    let (mut graph, is_directed) = (Graph { nodes, ..Graph::default() }, Some(banner.contains("general")));
    for (place, line) in rows {
        let Some(ends) = whole_pair(line).filter(|ends| ends.iter().all(|end| (1..=size).contains(end)))
        else {
            return Err(Error::new(format!(
                "expected two numbers from 1 to {size}, but found {}",
                quoted(line)
            ))
            .at_line(place));
        };
        let attributes =
            line.split_whitespace().skip(2).map(|value| ("weight".to_owned(), value.to_owned())).collect();
        graph.edges.push(Edge {
            place,
            ends: ends.map(|end| end.to_string()),
            is_directed,
            attributes,
            ..Edge::default()
        });
        limits::CONTACTS.check_len(graph.edges.len())?;
    }
    graph.table()
}
