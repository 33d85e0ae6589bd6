//! Node-link JSON, as networkx and Gephi write it, and lists of records, as pandas does.

use crate::import::Table;
use crate::import::cells::Row;
use crate::import::graph::{Edge, Graph};
use crate::import::table::{Attributes, Node};
use history_trees_core::Error;
use history_trees_core::common::limits;
use indexmap::{IndexMap, IndexSet};
use serde_json::Value;
use std::collections::HashSet;

fn spelt(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

pub fn records(text: &str) -> Result<Table, Error> {
    let records: Vec<IndexMap<String, Value>> = serde_json::from_str(text)
        .map_err(|error| Error::new(format!("not a valid list of JSON records: {error}")))?;
    let keys: IndexSet<&String> = records.iter().flat_map(IndexMap::keys).collect();
    limits::COLUMNS.check_len(keys.len())?;
    if keys.len() < 2 {
        return Err(Error::new(
            "a JSON record needs a key for each of its two agents, such as source and target",
        ));
    }
    let mut rows = Vec::new();
    for (number, record) in (1..).zip(&records) {
        let cells: Vec<String> =
            keys.iter().map(|&key| record.get(key).map(spelt).unwrap_or_default()).collect();
        rows.push(Row::new(number, cells.iter().map(String::as_str)));
    }
    let header: Vec<String> = keys.into_iter().cloned().collect();
    Ok(Table { width: header.len(), header, rows, counts: Some("record"), ..Table::default() })
}

/// Gephi keeps them in an object of their own, and networkx beside the id or the ends.
fn attributes_of(element: &Value) -> Attributes {
    let fields = element["attributes"].as_object().or(element.as_object()).into_iter().flatten();
    let own = fields.filter(|(key, value)| !value.is_null() && *key != "source" && *key != "target");
    own.map(|(key, value)| (key.clone(), spelt(value))).collect()
}

/// One graph, or a list with a graph for each round.
pub fn node_link(text: &str) -> Result<Table, Error> {
    let json: Value =
        serde_json::from_str(text).map_err(|error| Error::new(format!("not valid JSON: {error}")))?;
    let list = json.as_array().map_or(&[][..], Vec::as_slice);
    let mut graph = Graph { rounds: json.as_array().map(Vec::len), ..Graph::default() };
    for (round, json) in (1..).zip(list) {
        add_graph(&mut graph, json, &format!("{round}"))
            .map_err(|error| error.within(format_args!("graph {round}")))?;
    }
    if list.is_empty() {
        add_graph(&mut graph, &json, "")?;
    }
    let mut table = Table { counts: Some("edge"), ..graph.table()? };
    table.says.is_multigraph = list.iter().any(|graph| graph["multigraph"] == true);
    Ok(table)
}

/// Older versions write `links` for `edges`, and Gephi writes `key` for `id`.
fn add_graph(graph: &mut Graph, json: &Value, when: &str) -> Result<(), Error> {
    let lists = json["nodes"].as_array().zip(json["edges"].as_array().or(json["links"].as_array()));
    let (nodes, edges) =
        lists.ok_or(Error::new("node-link JSON needs the lists \"nodes\" and \"edges\" or \"links\""))?;
    let mut ids = HashSet::new();
    for (index, node) in nodes.iter().enumerate() {
        let id = node.get("id").or(node.get("key")).map_or(index.to_string(), spelt);
        let label = node["attributes"]["label"].as_str().map(str::to_owned);
        ids.insert(id.clone());
        graph.nodes.push(Node { id, label, attributes: attributes_of(node), ..Node::default() });
    }
    let is_directed =
        json["directed"].as_bool().or(json["options"]["type"].as_str().map(|kind| kind != "undirected"));
    for (place, edge) in (1..).zip(edges) {
        let ends = ["source", "target"].map(|key| spelt(&edge[key]));
        if !ends.iter().all(|end| ids.contains(end)) {
            return Err(Error::new(format!("edge {place}: its source or target is not among the nodes")));
        }
        let is_directed = if edge["undirected"] == true { Some(false) } else { is_directed };
        graph.edges.push(Edge {
            place,
            ends,
            is_directed,
            when: when.to_owned(),
            attributes: attributes_of(edge),
        });
    }
    Ok(())
}
