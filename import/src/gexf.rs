//! GEXF, static or dynamic. Nodes are agents for the whole trace, and an edge's lifetimes are its contacts.

use crate::contacts::{Contacts, EVER, FOREVER};
use crate::time::{self, Time};
use crate::{Problem, Reading};
use history_trees_core::Error;
use history_trees_core::internal::formats::text::line_at;
use history_trees_core::internal::limits;
use history_trees_core::internal::wording::{self, quoted};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashSet;

/// An element's name and attributes, with names in lower case.
struct Tag(String, Vec<(String, String)>);

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("not valid XML: {}", wording::printable(&wording::shortened(&error.to_string(), 120))))
}

impl Tag {
    fn new(start: &BytesStart<'_>) -> Result<Self, Error> {
        let lower = |name: &[u8]| String::from_utf8_lossy(name).to_ascii_lowercase();
        let mut tag = Self(lower(start.local_name().as_ref()), Vec::new());
        for attribute in start.attributes() {
            limits::COLUMNS.check_len(tag.1.len())?;
            let attribute = attribute.map_err(malformed)?;
            tag.1.push((
                lower(attribute.key.as_ref()),
                attribute.unescape_value().map_err(malformed)?.trim().to_owned(),
            ));
        }
        Ok(tag)
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.1.iter().find(|(key, value)| key == name && !value.is_empty()).map(|pair| pair.1.as_str())
    }

    fn needs(&self, name: &str) -> Result<&str, Error> {
        self.get(name).ok_or_else(|| Error::new(format!("this {} has no {name}", self.0)))
    }

    /// `start` and `end` belong to the interval; `startopen` and `endopen` do not.
    fn lifetimes(&self) -> Result<Vec<(Time, Time)>, Error> {
        let read = |text: &str| match text.trim().to_ascii_lowercase().as_str() {
            "-inf" | "-infinity" => Ok(EVER),
            "inf" | "infinity" => Ok(FOREVER),
            _ => time::typed(text),
        };
        let at = |name: &str| self.get(name).map(read).transpose();
        let first = at("start")?.or(at("startopen")?);
        let last = at("end")?.or(at("endopen")?
            .map(|end| if end != FOREVER && Some(end) > first { end.saturating_sub(1) } else { end }));
        let mut spans: Vec<_> =
            first.or(last).map(|_| (first.unwrap_or(EVER), last.unwrap_or(FOREVER))).into_iter().collect();
        let items = |name: &str, separator: char| {
            let items = self.get(name).into_iter().flat_map(move |list| list.split(separator));
            items
                .map(|item| item.trim_matches(['<', '>', '[', ']', '(', ')', ' ']))
                .filter(|item| !item.is_empty() && *item != "empty")
        };
        for moment in items("timestamps", ',').chain(self.get("timestamp")) {
            spans.push((read(moment)?, read(moment)?));
        }
        for interval in items("intervals", ';') {
            let (first, last) = interval.split_once(',').ok_or_else(|| {
                Error::new(format!("expected [start, end], but found {}", quoted(interval)))
            })?;
            spans.push((read(first)?, read(last)?));
        }
        Ok(spans)
    }
}

struct Edge {
    agents: [u32; 2],
    own: Vec<(Time, Time)>,
    has_spells: bool,
}

struct Walk<'a> {
    found: Contacts,
    wanted: Option<&'a str>,
    /// The id of the attribute that holds the inputs.
    input: Option<String>,
    labels: Vec<(u32, String)>,
    in_node_attributes: bool,
    node: Option<u32>,
    edge: Option<Edge>,
}

impl Walk<'_> {
    fn enter(&mut self, tag: &Tag) -> Result<(), Error> {
        match (tag.0.as_str(), &mut self.edge, self.node) {
            ("attributes", ..) => {
                self.in_node_attributes =
                    tag.get("class").is_some_and(|class| class.eq_ignore_ascii_case("node"))
            }
            ("attribute", ..) if self.in_node_attributes => {
                let title = tag.get("title").unwrap_or(tag.needs("id")?);
                self.found.attributes.push(title.to_owned());
                if self.wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(title)) {
                    self.input = tag.get("id").map(str::to_owned);
                }
            }
            ("node", ..) => {
                let agent = self.found.agent(tag.needs("id")?)?;
                self.labels.extend(tag.get("label").map(|label| (agent, label.to_owned())));
                self.node = Some(agent);
            }
            ("attvalue", None, Some(agent))
                if self.input.is_some() && tag.get("for").or(tag.get("id")) == self.input.as_deref() =>
            {
                tag.get("value").map_or(Ok(()), |value| self.found.set_input(agent, value))?;
            }
            ("edge", ..) => {
                let agents =
                    [self.found.agent(tag.needs("source")?)?, self.found.agent(tag.needs("target")?)?];
                self.edge = Some(Edge { agents, own: tag.lifetimes()?, has_spells: false });
            }
            ("spell" | "slice", Some(edge), _) => {
                edge.has_spells = true;
                add_all(&mut self.found, edge.agents, tag.lifetimes()?)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self, name: &[u8]) -> Result<(), Error> {
        self.node.take_if(|_| name.eq_ignore_ascii_case(b"node"));
        let edge = self.edge.take_if(|_| name.eq_ignore_ascii_case(b"edge")).filter(|edge| !edge.has_spells);
        edge.map_or(Ok(()), |edge| add_all(&mut self.found, edge.agents, edge.own))
    }

    /// Returns false at the end of the file.
    fn step(&mut self, reader: &mut Reader<&[u8]>, depth: &mut u64) -> Result<bool, Error> {
        match reader.read_event().map_err(malformed)? {
            Event::Start(start) => {
                let tag = Tag::new(&start)?;
                if *depth == 0 && tag.0 != "gexf" {
                    return Err(Error::new(format!(
                        "expected GEXF, but this is XML that starts with {}",
                        quoted(&tag.0)
                    )));
                }
                *depth += 1;
                limits::NESTING.check(*depth).and_then(|()| self.enter(&tag))?;
            }
            Event::End(end) => {
                *depth -= 1;
                self.leave(end.local_name().as_ref())?;
            }
            Event::Eof if *depth > 0 => return Err(Error::new("the file ends too early")),
            Event::Eof => return Ok(false),
            _ => {}
        }
        Ok(true)
    }
}

/// Without a lifetime, an edge is always there.
fn add_all(found: &mut Contacts, agents: [u32; 2], lifetimes: Vec<(Time, Time)>) -> Result<(), Error> {
    let always = lifetimes.is_empty().then_some((EVER, FOREVER));
    lifetimes.into_iter().chain(always).try_for_each(|(first, last)| found.add(agents, first, last))
}

pub fn contacts(text: &str, reading: &Reading) -> Result<Contacts, Problem> {
    let wanted = reading.inputs.first().map(String::as_str);
    let mut walk = Walk {
        found: Contacts::new(true),
        wanted,
        input: None,
        labels: Vec::new(),
        in_node_attributes: false,
        node: None,
        edge: None,
    };
    let (mut reader, mut depth) = (Reader::from_str(text), 0);
    reader.config_mut().expand_empty_elements = true;
    while walk.step(&mut reader, &mut depth).map_err(|error| {
        error.at_line(line_at(text.as_bytes(), text.len().min(reader.buffer_position() as usize)))
    })? {}

    let Walk { mut found, labels, input, .. } = walk;
    if let (Some(name), None) = (wanted, input) {
        return Err(
            wording::unknown("node attribute", name, found.attributes.iter().map(String::as_str)).into()
        );
    }
    // Labels serve as names if they tell all agents apart.
    let fit = labels.iter().filter(|label| limits::LABEL.check_len(label.1.chars().count()).is_ok());
    if labels.len() == found.agents()
        && fit.map(|label| label.1.as_str()).collect::<HashSet<_>>().len() == labels.len()
    {
        labels.into_iter().for_each(|(agent, label)| found.names[agent as usize] = label);
    }
    Ok(found.finished()?)
}
