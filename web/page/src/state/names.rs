//! No edit gives two agents one name, since sentences, reports and links tell them apart by it.

use history_trees_core::common::limits;
use history_trees_core::common::wording::quoted;
use history_trees_core::{Error, Scenario};
use std::collections::HashSet;

fn taken(name: &str) -> Error {
    Error::new(format!("another agent is called {}", quoted(name)))
}

/// What to store for a name that was typed. Nothing stands for the usual p1, p2 and so on.
pub fn free_name(scenario: &Scenario, agent: usize, typed: &str) -> Result<Option<String>, Error> {
    limits::LABEL.check_len(typed.chars().count())?;
    let name = Some(typed.trim().to_owned()).filter(|name| !name.is_empty());
    let shown = name.clone().unwrap_or_else(|| format!("p{}", agent + 1));
    let is_taken = (0..scenario.agent_count()).any(|other| other != agent && scenario.name(other) == shown);
    if is_taken { Err(taken(&shown)) } else { Ok(name) }
}

/// A file may have come with namesakes, and can still be edited.
pub fn check_names(edited: &Scenario, before: &Scenario) -> Result<(), Error> {
    match (edited.namesakes(), before.namesakes()) {
        (Some([agent, _]), None) => Err(taken(&edited.name(agent))),
        _ => Ok(()),
    }
}

/// Adding or deleting an agent changes the usual names, and one of those may have been given to another agent.
pub fn keep_names_apart(scenario: &mut Scenario) {
    let given: HashSet<String> =
        scenario.participants().iter().filter_map(|agent| agent.name.clone()).collect();
    if given.is_empty() {
        return;
    }
    for agent in 0..scenario.agent_count() {
        let mut name = scenario.name(agent);
        if scenario.participants()[agent].name.is_none() && given.contains(&name) {
            while given.contains(&name) {
                name.push('b');
            }
            scenario.participants_mut()[agent].name = Some(name);
        }
    }
}
