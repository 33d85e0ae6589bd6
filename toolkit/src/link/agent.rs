//! How a link names an agent. Names need not be unique, so in a link `#3` always means the third agent.

use history_trees_core::{Error, Scenario};

pub fn read_agent(scenario: &Scenario, name: &str) -> Result<usize, Error> {
    match name.strip_prefix('#').and_then(|digits| digits.parse::<usize>().ok()) {
        Some(number) if (1..=scenario.agent_count()).contains(&number) => Ok(number - 1),
        _ => scenario.agent_named(name),
    }
}

pub fn write_agent(scenario: &Scenario, agent: usize) -> String {
    let name = scenario.name(agent);
    let has_no_names = scenario.participants().iter().all(|agent| agent.name.is_none());
    if has_no_names || (!name.is_empty() && read_agent(scenario, &name) == Ok(agent)) {
        name
    } else {
        format!("#{}", agent + 1)
    }
}
