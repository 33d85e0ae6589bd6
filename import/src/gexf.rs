//! GEXF, static or dynamic. Nodes are agents for the whole trace. An edge is a contact while it and both its nodes exist.

use crate::contacts::Contacts;
use crate::lifetimes::{Clock, Span, common, merged};
use crate::xml::{self, Tag, Visitor};
use crate::{Problem, Reading};
use history_trees_core::internal::{limits, wording};
use history_trees_core::{Error, Value};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
struct Graph<'a> {
    found: Contacts,
    clock: Clock,
    wanted: Option<&'a str>,
    /// The id of the attribute that holds the inputs, and its default.
    input: Option<String>,
    default: Option<Value>,
    labels: Vec<(u32, String)>,
    in_node_attributes: bool,
    in_input_attribute: bool,
    is_directed: bool,
    node: Option<u32>,
    node_lifetimes: HashMap<u32, Vec<Span>>,
    /// Those of the current node or edge.
    spells: Vec<Span>,
}

impl Visitor for Graph<'_> {
    fn enter(&mut self, tag: &Tag) -> Result<(), Error> {
        match (tag.0.as_str(), self.node) {
            ("graph", _) => {
                (self.clock, self.is_directed) =
                    (Clock::of(tag), tag.get("defaultedgetype") == Some("directed"));
                for (first, last) in self.clock.lifetimes(tag)? {
                    [first, last].into_iter().for_each(|time| self.found.note_time(time));
                }
            }
            ("attributes", _) => {
                self.in_node_attributes =
                    tag.get("class").is_some_and(|class| class.eq_ignore_ascii_case("node"))
            }
            ("attribute", _) if self.in_node_attributes => {
                let title = tag.get("title").unwrap_or(tag.needs("id")?);
                self.found.attributes.push(title.to_owned());
                self.in_input_attribute =
                    self.wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(title));
                if self.in_input_attribute {
                    self.input = tag.get("id").map(str::to_owned);
                }
            }
            ("node", _) => {
                let agent = self.found.agent(tag.needs("id")?)?;
                self.labels.extend(tag.get("label").map(|label| (agent, label.to_owned())));
                self.node = Some(agent);
            }
            ("attvalue", Some(agent))
                if self.input.is_some() && tag.get("for").or(tag.get("id")) == self.input.as_deref() =>
            {
                tag.get("value").map_or(Ok(()), |value| self.found.set_input(agent, value))?;
            }
            ("spell" | "slice", _) => self.spells.extend(self.clock.lifetimes(tag)?),
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self, tag: &Tag, text: &str) -> Result<(), Error> {
        match tag.0.as_str() {
            "default" if self.in_input_attribute => self.default = Some(Value::parse(text)?),
            "attribute" => self.in_input_attribute = false,
            "node" => {
                let lifetimes = self.lifetimes(tag)?;
                self.node_lifetimes.extend(self.node.take().map(|agent| (agent, lifetimes)));
            }
            "edge" => self.add_edge(tag)?,
            _ => {}
        }
        Ok(())
    }
}

impl Graph<'_> {
    /// Spells take the place of an element's own times.
    fn lifetimes(&mut self, tag: &Tag) -> Result<Vec<Span>, Error> {
        let spells = std::mem::take(&mut self.spells);
        merged(if spells.is_empty() { self.clock.lifetimes(tag)? } else { spells })
    }

    fn add_edge(&mut self, tag: &Tag) -> Result<(), Error> {
        let agents = [self.found.agent(tag.needs("source")?)?, self.found.agent(tag.needs("target")?)?];
        let mut spans = self.lifetimes(tag)?;
        for of_node in agents.iter().filter_map(|agent| self.node_lifetimes.get(agent)) {
            spans = common(&spans, of_node);
        }
        self.found.is_directed |= tag.get("type").map_or(self.is_directed, |kind| kind == "directed");
        let is_mutual = tag
            .get("type")
            .is_some_and(|kind| kind == "mutual" || (self.is_directed && kind == "undirected"));
        for (first, last) in spans {
            self.found.add(agents, first, last)?;
            self.found.contacts.last_mut().into_iter().for_each(|contact| contact.is_mutual = is_mutual);
        }
        Ok(())
    }
}

pub fn contacts(text: &str, reading: &Reading) -> Result<Contacts, Problem> {
    let wanted = reading.inputs.first().map(String::as_str);
    let mut graph = Graph { found: Contacts::with_exact_names(), wanted, ..Graph::default() };
    xml::walk(text, "GEXF", &mut graph)?;

    let Graph { mut found, labels, input, default, .. } = graph;
    if let (Some(name), None) = (wanted, input) {
        return Err(
            wording::unknown("node attribute", name, found.attributes.iter().map(String::as_str)).into()
        );
    }
    found.inputs.iter_mut().filter(|input| input.is_none()).for_each(|input| input.clone_from(&default));
    // Labels serve as names if they tell all agents apart.
    let fit = labels.iter().filter(|label| limits::LABEL.check_len(label.1.chars().count()).is_ok());
    if labels.len() == found.agents()
        && fit.map(|label| label.1.as_str()).collect::<HashSet<_>>().len() == labels.len()
    {
        labels.into_iter().for_each(|(agent, label)| found.names[agent as usize] = label);
    }
    Ok(found.finished()?)
}
