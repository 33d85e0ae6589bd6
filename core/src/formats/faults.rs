//! The key `faults` of a scenario file, which came with version 2.

use super::json::{self, fields, inline, read_list};
use super::json_source::Json;
use crate::common::wording::joined;
use crate::common::{limits, prelude::*};
use crate::model::{Fault, Memory, Scenario, nested_memory};

pub(super) fn read(list: Json<'_>, scenario: &Scenario) -> Result<Vec<Fault>, Error> {
    read_list(list, "fault", 1, limits::FAULTS, |fault| {
        let fields = fault.object()?.only(&["round", "agents", "remember"])?;
        let fault = Fault {
            round: fields.need("round", json::read_round_number)?,
            agents: fields.need("agents", read_agents)?,
            remember: fields.get("remember", read_memory)?,
        };
        fault.check(scenario).map(|()| fault)
    })
}

fn read_memory(memory: Json<'_>) -> Result<Memory, Error> {
    let fields = memory.object()?.only(&["scenario", "round", "agents"])?;
    let scenario = fields.need("scenario", |scenario| {
        let top = scenario.object()?.only(&json::KEYS)?;
        // Before anything in it is read, so that no depth of nesting takes long.
        top.get("faults", |faults| if faults.items()?.len() == 0 { Ok(()) } else { Err(nested_memory()) })?;
        json::read_scenario(&top)
    })?;
    Ok(Memory::new(
        scenario,
        fields.need("round", json::read_round_number)?,
        fields.need("agents", read_agents)?,
    ))
}

fn read_agents(list: Json<'_>) -> Result<Vec<usize>, Error> {
    let items = list.items()?;
    limits::AGENTS.check_len(items.len())?;
    items.map(|agent| Ok(agent.whole_number()?.min(u32::MAX.into()) as usize)).collect()
}

pub(super) fn write(fault: &Fault) -> String {
    let list = |agents: &[usize]| Some(format!("[{}]", joined(agents, ", ")));
    let write_memory = |memory: &Memory| {
        inline(&fields([
            ("round", Some(memory.round.to_string())),
            ("agents", list(&memory.agents)),
            ("scenario", Some(json::write_nested(&memory.scenario, "    "))),
        ]))
    };
    inline(&fields([
        ("round", Some(fault.round.to_string())),
        ("agents", list(&fault.agents)),
        ("remember", fault.remember.as_ref().map(write_memory)),
    ]))
}
