//! GraphML. An edge's data may give its time.

use crate::contacts::Contacts;
use crate::graphs::{add_edge, refuse_inputs};
use crate::xml::{self, Tag, Visitor};
use crate::{Problem, Reading};
use history_trees_core::Error;
use std::collections::HashMap;

struct Graph {
    found: Contacts,
    /// The name of each key, by its id.
    keys: HashMap<String, String>,
    /// The data of the current edge.
    data: Vec<(String, String)>,
}

impl Visitor for Graph {
    fn enter(&mut self, tag: &Tag) -> Result<(), Error> {
        match &*tag.0 {
            "key" => self
                .keys
                .extend(tag.get("id").zip(tag.get("attr.name")).map(|(id, name)| (id.into(), name.into()))),
            "graph" => self.found.is_directed |= tag.get("edgedefault") == Some("directed"),
            "node" => _ = self.found.agent(tag.needs("id")?)?,
            "edge" => self.data.clear(),
            "hyperedge" => {
                return Err(Error::new("hyperedges cannot be opened; replace each by ordinary edges"));
            }
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self, tag: &Tag, text: &str) -> Result<(), Error> {
        match &*tag.0 {
            "data" => self.data.extend(
                tag.get("key").and_then(|key| self.keys.get(key)).map(|name| (name.clone(), text.into())),
            ),
            "edge" => add_edge(&mut self.found, [tag.needs("source")?, tag.needs("target")?], &self.data)?,
            _ => {}
        }
        Ok(())
    }
}

pub fn contacts(text: &str, reading: &Reading) -> Result<Contacts, Problem> {
    refuse_inputs(reading)?;
    let mut graph = Graph { found: Contacts::with_exact_names(), keys: HashMap::new(), data: Vec::new() };
    xml::walk(text, "GraphML", &mut graph)?;
    Ok(graph.found.finished()?)
}
