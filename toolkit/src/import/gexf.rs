//! GEXF, static or dynamic. Its many ways to say when something exists all become timesets.

use crate::import::graph::{Edge, Graph, Key, named};
use crate::import::table::{Attributes, Node};
use crate::import::time::Form;
use crate::import::xml::{self, Element};
use crate::import::{Table, lifetimes, notation};
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::quoted;

/// `start` and `end` belong to an interval; `startopen` and `endopen` do not.
fn intervals(element: &Element, has_whole_numbers: bool) -> Vec<String> {
    let after = |start: &str| match start.parse::<i64>() {
        Ok(number) if has_whole_numbers => format!("[{}", number.saturating_add(1)),
        _ => format!("({start}"),
    };
    let start = element.get("start").map(|start| format!("[{start}")).or(element.get("startopen").map(after));
    let end = element
        .get("end")
        .map(|end| format!("{end}]"))
        .or(element.get("endopen").map(|end| format!("{end})")));
    let mut items = Vec::new();
    if start.is_some() || end.is_some() {
        items.push(format!("{}, {}", start.as_deref().unwrap_or("[-Inf"), end.as_deref().unwrap_or("Inf]")));
    }
    for list in ["timestamps", "timestamp"].into_iter().filter_map(|name| element.get(name)) {
        items.extend(lifetimes::times_in(&format!("<{list}")).map(|moment| format!("[{moment}]")));
    }
    items.extend(element.get("intervals").map(|list| list.trim_matches(['<', '>']).to_owned()));
    items
}

/// Spells take the place of an element's own times.
fn timeset(element: &Element, graph: &Element) -> Result<String, Error> {
    let has_whole_numbers = matches!(graph.get("timeformat"), Some("integer" | "long"));
    let spells = element.all("spell").chain(element.all("slice"));
    let mut items: Vec<String> = spells.flat_map(|spell| intervals(spell, has_whole_numbers)).collect();
    if items.is_empty() {
        items = intervals(element, has_whole_numbers);
    }
    let timeset = if items.is_empty() { String::new() } else { format!("<{}>", items.join("; ")) };
    let is_local = |text: &&str| {
        notation::loosely(text, None)
            .is_some_and(|time| time.form == Form::DateAndClock && time.offset.is_none())
    };
    if let Some(zone) = graph.get("timezone").filter(|zone| !["UTC", "GMT", "Z", "Etc/UTC"].contains(zone))
        && let Some(text) = lifetimes::times_in(&timeset).find(is_local)
    {
        let [text, zone] = [text, zone].map(quoted);
        return Err(Error::new(format!(
            "{text} is in the timezone {zone}; give each time its offset, as in +01:00"
        )));
    }
    Ok(timeset)
}

fn attributes(element: &Element, keys: &[Key]) -> Attributes {
    let mut values: Vec<&Element> = element.all("attvalue").collect();
    values.sort_by_cached_key(|value| {
        Some(notation::loosely(value.get("start").or(value.get("timestamp"))?, None)?.utc())
    });
    let values: Vec<_> = values
        .iter()
        .filter_map(|value| value.get("for").or(value.get("id")).zip(value.get("value")))
        .collect();
    let weight = element.get("weight").map(|weight| ("weight".to_owned(), weight.to_owned()));
    weight.into_iter().chain(named(keys, &element.name, &values)).collect()
}

pub fn table(text: &str) -> Result<Table, Error> {
    let (mut graph, mut keys, mut whole) = (Graph::default(), Vec::new(), None);
    xml::walk(text, "GEXF", |element, around| {
        let (place, settings) =
            (element.line, around.iter().find(|outer| outer.name == "graph").unwrap_or(element));
        match &*element.name {
            "attribute" => {
                let id = element.needs("id")?;
                let domain =
                    around.last().and_then(|list| list.get("class")).unwrap_or("edge").to_ascii_lowercase();
                keys.push(Key {
                    name: element.get("title").unwrap_or(&id).to_owned(),
                    id,
                    domain,
                    default: element.text_of("default"),
                });
            }
            "graph" => whole = Some(Node { place, lifetime: timeset(element, element)?, ..Node::default() }),
            "node" => graph.nodes.push(Node {
                place,
                id: element.needs("id")?,
                label: element.get("label").map(str::to_owned),
                attributes: attributes(element, &keys),
                lifetime: timeset(element, settings)?,
            }),
            "edge" => graph.edges.push(Edge {
                place,
                ends: [element.needs("source")?, element.needs("target")?],
                is_directed: Some(
                    element.get("type").or(settings.get("defaultedgetype")) == Some("directed"),
                ),
                when: timeset(element, settings)?,
                attributes: attributes(element, &keys),
            }),
            _ => {}
        }
        limits::KEYS.check_len(keys.len())
    })?;
    Ok(Table { whole, ..graph.table()? })
}
