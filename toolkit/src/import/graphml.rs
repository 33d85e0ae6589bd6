//! GraphML. Several graphs are rounds.

use crate::import::Table;
use crate::import::graph::{Edge, Graph, Key, named};
use crate::import::table::{Attributes, Node};
use crate::import::xml::{self, Element};
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::quoted;
use std::collections::HashSet;

fn data(element: &Element, keys: &[Key]) -> Attributes {
    let values: Vec<_> =
        element.all("data").map(|data| (data.get("key").unwrap_or_default(), data.text.trim())).collect();
    named(keys, &element.name, &values)
}

fn node(element: &Element, keys: &[Key]) -> Result<Node, Error> {
    let (id, attributes) = (element.needs("id")?, data(element, keys));
    let stored =
        |wanted: &str| attributes.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.clone());
    // igraph and yEd make up ids such as n0. Any other id is the author's own name for the node.
    let is_made_up =
        id.strip_prefix('n').is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()));
    let label = stored("name").or(element.text_of("nodelabel")).or(stored("label")).filter(|_| is_made_up);
    Ok(Node { place: element.line, id, label, attributes, ..Node::default() })
}

pub fn table(text: &str) -> Result<Table, Error> {
    let (mut graph, mut keys, mut groups, mut graphs) = (Graph::default(), Vec::new(), HashSet::new(), 0);
    xml::walk(text, "GraphML", |element, around| {
        let own = |name: &str| element.get(name).unwrap_or_default().to_owned();
        match &*element.name {
            "key" => {
                let domain = element.get("for").unwrap_or("all").to_owned();
                keys.push(Key {
                    id: own("id"),
                    name: own("attr.name"),
                    domain,
                    default: element.text_of("default"),
                });
            }
            "graph" if around.len() == 1 => graphs += 1,
            "node" if element.all("graph").next().is_some() => _ = groups.insert(own("id")),
            "node" => graph.nodes.push(node(element, &keys)?),
            "edge" => {
                let default = around.last().and_then(|graph| graph.get("edgedefault"));
                graph.edges.push(Edge {
                    place: element.line,
                    ends: [element.needs("source")?, element.needs("target")?],
                    is_directed: element
                        .get("directed")
                        .or(default)
                        .map(|said| ["true", "1", "directed"].contains(&said)),
                    when: (graphs + 1).to_string(),
                    attributes: data(element, &keys),
                });
            }
            "hyperedge" => {
                return Err(Error::new("hyperedges cannot be opened; replace each by ordinary edges"));
            }
            _ => {}
        }
        limits::KEYS.check_len(keys.len())
    })?;
    graph.rounds = Some(graphs).filter(|&graphs| graphs > 1);
    for edge in &mut graph.edges {
        if let Some(group) = edge.ends.iter().find(|&end| groups.contains(end)) {
            let fault = format!(
                "this edge ends at the group {}, which is no agent; join it to a node",
                quoted(group)
            );
            return Err(Error::new(fault).at_line(edge.place));
        } else if graph.rounds.is_none() {
            edge.when.clear();
        }
    }
    graph.table()
}
