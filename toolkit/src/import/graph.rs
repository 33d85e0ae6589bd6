//! What the graph formats share. Their edges become the rows of a table, with a column for each attribute.

use crate::import::cells::Row;
use crate::import::headings::{role_of, role_of_key};
use crate::import::table::{Attributes, Claims, Node};
use crate::import::{Role, Table};
use history_trees_core::Error;
use history_trees_core::common::limits;
use indexmap::IndexSet;

#[derive(Default)]
pub struct Edge {
    pub place: usize,
    pub ends: [String; 2],
    /// `None` if the file does not say.
    pub is_directed: Option<bool>,
    /// Its round in a file of several graphs, or else its timeset.
    pub when: String,
    pub attributes: Attributes,
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// For a file with a graph for each round.
    pub rounds: Option<usize>,
}

impl Graph {
    /// Edges may each call their time something else, such as `start` here and `time` there. It belongs in one column.
    fn gather_times(&mut self, is_timed: bool) {
        let is_time = |attribute: &(String, String)| role_of_key(&attribute.0) == Some(Role::Time);
        if self.edges.iter().any(|edge| edge.attributes.iter().filter(|each| is_time(each)).count() > 1) {
            return;
        }
        let mut first_name = None;
        for edge in &mut self.edges {
            let Some((name, time)) = edge.attributes.iter_mut().find(|each| is_time(each)) else { continue };
            name.clone_from(first_name.get_or_insert_with(|| name.clone()));
            if is_timed && edge.when.is_empty() {
                edge.when = format!("<[{time}]>");
            }
        }
    }

    pub fn table(mut self) -> Result<Table, Error> {
        let is_timed = self.rounds.is_some() || self.edges.iter().any(|edge| !edge.when.is_empty());
        self.gather_times(is_timed);
        let mut header = vec!["source".to_owned(), "target".to_owned()];
        let mut roles = vec![Role::From, Role::To];
        let names: IndexSet<String> =
            self.edges.iter().flat_map(|edge| &edge.attributes).map(|(name, _)| name.clone()).collect();
        limits::COLUMNS.check_len(header.len() + names.len())?;
        if is_timed {
            header.push(if self.rounds.is_some() { "round" } else { "timeset" }.to_owned());
            // The format's own times leave no room for those of an attribute.
            let other =
                |name: &String| if role_of(name) == Some(Role::Weight) { Role::Weight } else { Role::Skip };
            roles.extend([Role::Time].into_iter().chain(names.iter().map(other)));
        }
        let has_directions = self.edges.iter().any(|edge| edge.is_directed.is_some());
        let mut rows = Vec::new();
        for edge in self.edges {
            let mut values = vec![""; names.len()];
            for (name, value) in &edge.attributes {
                // Of several values the first counts, but a weight that is 0 only at times leaves the edge a link.
                let cell = &mut values[names.get_index_of(name).unwrap_or_default()];
                if cell.is_empty() || cell.parse() == Ok(0.0) {
                    *cell = value;
                }
            }
            let own = edge.ends.iter().chain(is_timed.then_some(&edge.when)).map(String::as_str);
            let direction =
                edge.is_directed.map(|is_directed| if is_directed { "directed" } else { "undirected" });
            rows.push(Row::new(edge.place, own.chain(values).chain(direction)));
        }
        header.extend(names.into_iter().chain(has_directions.then(|| "direction".to_owned())));
        Ok(Table {
            width: header.len(),
            header,
            rows,
            nodes: self.nodes,
            says: Claims { roles, is_graph: true, rounds: self.rounds, ..Claims::default() },
            ..Table::default()
        })
    }
}

/// An attribute as GraphML and GEXF declare it.
pub struct Key {
    pub id: String,
    pub name: String,
    /// `node`, `edge` or `all`.
    pub domain: String,
    pub default: Option<String>,
}

/// Turns values by the id of their key into values by name, and adds the defaults.
pub fn named(keys: &[Key], domain: &str, values: &[(&str, &str)]) -> Attributes {
    let mut attributes = Attributes::new();
    for key in keys.iter().filter(|key| (key.domain == domain || key.domain == "all") && !key.name.is_empty())
    {
        let given =
            values.iter().filter(|(id, value)| *id == key.id && !value.is_empty()).map(|(_, value)| *value);
        let default = key.default.as_deref().filter(|_| given.clone().next().is_none());
        attributes.extend(given.chain(default).map(|value| (key.name.clone(), value.to_owned())));
    }
    attributes
}
