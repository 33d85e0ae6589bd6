//! The agents that a graph file declares, with their names, inputs and lifetimes.

use crate::import::contacts::Contacts;
use crate::import::lifetimes::{self, Span};
use crate::import::moments::TimeReader;
use crate::import::table::Node;
use crate::import::time::{Time, UNIT};
use crate::import::{Problem, Reading, Table};
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::quoted;
use indexmap::IndexSet;
use std::collections::{HashMap, HashSet};

impl Table {
    /// The attributes of a graph's nodes, which can serve as inputs.
    pub fn node_attributes(&self) -> Vec<&str> {
        let names = self.nodes.iter().flat_map(|node| &node.attributes).map(|(name, _)| name.as_str());
        names.collect::<IndexSet<_>>().into_iter().take(limits::COLUMNS.most as usize).collect()
    }
}

/// Returns each agent's lifetime. A node that is declared twice lives twice.
pub fn add(
    found: &mut Contacts,
    table: &Table,
    reading: &Reading,
    times: &TimeReader<'_>,
) -> Result<Vec<Vec<Span>>, Problem> {
    let lifetime = |node: &Node| {
        lifetimes::read(&node.lifetime, false, times)
            .map_err(|problem| table.blame_problem(node.place, problem))
    };
    let (mut lives, mut inputs) = (Vec::<Vec<Span>>::new(), HashMap::new());
    for node in &table.nodes {
        let blame = |error: Error| error.within(format_args!("node {}", quoted(&node.id)));
        let agent = found.agent(&node.id).map_err(blame)?;
        lives.resize(found.agents(), Vec::new());
        lives[agent as usize].extend(lifetime(node)?.0);
        for (name, value) in &node.attributes {
            if reading.inputs.first().is_some_and(|wanted| wanted.eq_ignore_ascii_case(name)) {
                let first: &String = inputs.entry(agent).or_insert(value);
                found.set_input(agent, first).map_err(blame)?;
                if first != value {
                    found.note("The attribute changes in time, so its first value is the input.");
                }
            }
        }
    }
    if let Some(last) = table.says.rounds.filter(|_| found.has_rounds) {
        found.span = Some((UNIT, last as Time * UNIT));
        found.notes.extend((last > 1).then(|| format!("Each of the file's {last} graphs is a round.")));
    }
    if let Some(whole) = &table.whole {
        for (first, last) in lifetime(whole)?.0 {
            found.note_time(first);
            found.note_time(last);
        }
    }
    Ok(lives.into_iter().map(lifetimes::merged).collect())
}

/// Labels serve as names if they tell all agents apart.
pub fn use_labels(found: &mut Contacts, table: &Table) {
    let mut labels = vec![None; found.agents()];
    for node in table.nodes.iter().rev() {
        if let Ok(agent) = found.agent(&node.id) {
            labels[agent as usize] =
                node.label.clone().filter(|label| limits::LABEL.check_len(label.chars().count()).is_ok());
        }
    }
    if labels.iter().flatten().collect::<HashSet<_>>().len() == labels.len() {
        found.names = labels.into_iter().flatten().collect();
    }
}
