//! The scenario in a scenario file. Version 2 added its faults, and version 3 its sleep.

use super::json_source::{Json, Object};
use crate::algorithms::Algorithm;
use crate::common::geometry::Point;
use crate::common::limits::{self, Limit};
use crate::common::wording::joined;
use crate::common::{number, prelude::*};
use crate::model::network::{Link, Round};
use crate::model::{
    Fault, Input, Knowledge, Memory, Participant, Scenario, Told, Value, check_agent, check_multiplicity,
    check_repeat, check_round, nested_memory,
};

pub(super) const KEYS: [&str; 9] =
    ["version", "title", "notes", "agents", "rounds", "repeat", "outdegree_aware", "knowledge", "faults"];

pub(super) fn read_scenario(top: &Object<'_>) -> Result<Scenario, Error> {
    let listed = top.required("agents")?;
    let agents = read_list(listed, "agent", 0, limits::AGENTS, read_agent)?;
    if agents.is_empty() {
        return Err(listed.expected("at least one agent"));
    }
    let mut links = 0;
    let rounds = read_list(top.required("rounds")?, "round", 1, limits::ROUNDS, |round| {
        let round = read_round(round, agents.len())?;
        links += round.size();
        limits::LINKS.check_len(links).map(|()| round)
    })?;
    let repeat = top.get("repeat", |repeat| check_repeat(repeat.whole_number()?, rounds.len()))?;
    let mut scenario = Scenario {
        title: top.get("title", |title| read_text(title, limits::LABEL))?.unwrap_or_default(),
        notes: top.get("notes", |notes| read_text(notes, limits::NOTES))?.unwrap_or_default(),
        outdegree_aware: top.get("outdegree_aware", read_flag)?.unwrap_or_default(),
        knowledge: top.get("knowledge", read_knowledge)?.unwrap_or_default(),
        ..Scenario::new(agents, rounds, repeat.unwrap_or(0))
    };
    if top.has("faults") {
        let listed = top.required("faults")?;
        scenario.faults = read_faults(listed, &scenario)?;
        scenario.check_faults().map_err(|error| listed.blame(error))?;
    }
    Ok(scenario)
}

pub(super) fn read_round_number(round: Json<'_>) -> Result<usize, Error> {
    let round = round.whole_number()?;
    limits::ROUNDS.check(round).map(|()| round as usize)
}

pub(super) fn read_list<T>(
    list: Json<'_>,
    noun: &str,
    first: usize,
    limit: Limit,
    mut read: impl FnMut(Json<'_>) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let items = list.items().map_err(|error| error.within(format_args!("{noun}s")))?;
    limit.check_len(items.len()).map_err(|error| list.blame(error))?;
    let read = |(number, item): (usize, Json<'_>)| {
        read(item).map_err(|error| item.blame(error).within(format_args!("{noun} {number}")))
    };
    (first..).zip(items).map(read).collect()
}

pub(super) fn read_flag(flag: Json<'_>) -> Result<bool, Error> {
    flag.read("true or false")
}

pub(super) fn read_text(text: Json<'_>, limit: Limit) -> Result<String, Error> {
    let text: String = text.read("text in quotes")?;
    limit.check_len(text.chars().count()).map(|()| text)
}

fn read_agent(agent: Json<'_>) -> Result<Participant, Error> {
    let fields = agent.object()?.only(&["leader", "input", "name", "x", "y"])?;
    let value = fields.get("input", |input| match input.number_text() {
        Some(digits) => Value::parse(digits),
        None => Value::parse(&input.read::<String>("text or a number")?),
    })?;
    let coordinate = |key: &str| {
        fields.get(key, |value| {
            value.number_text().and_then(number::parse_float).ok_or_else(|| value.expected("a number"))
        })
    };
    let agent = Participant {
        input: Input {
            leader: fields.get("leader", read_flag)?.unwrap_or_default(),
            value: value.unwrap_or_default(),
        },
        name: fields.get("name", |name| read_text(name, limits::LABEL))?,
        position: match (coordinate("x")?, coordinate("y")?) {
            (Some(x), Some(y)) => Some(Point { x, y }),
            (None, None) => None,
            _ => return Err(Error::new("a position needs both x and y")),
        },
    };
    agent.check().map(|()| agent)
}

fn read_round(round: Json<'_>, agents: usize) -> Result<Round, Error> {
    let fields = round.object()?.only(&["links", "arcs", "asleep"])?;
    let read = |list: Json<'_>| -> Result<Vec<Link>, Error> {
        list.items()?.map(|link| read_link(link, agents).map_err(|error| link.blame(error))).collect()
    };
    let round = Round::new(
        fields.get("links", read)?.unwrap_or_default(),
        fields.get("arcs", read)?.unwrap_or_default(),
    );
    let read_sleepers = |list: Json<'_>| -> Result<Vec<usize>, Error> {
        read_agents(list)?.into_iter().map(|agent| check_agent(agent as u64, agents)).collect()
    };
    let round = match fields.get("asleep", read_sleepers)? {
        Some(asleep) => round.with_asleep(asleep),
        None => round,
    };
    check_round(&round, agents).map(|()| round)
}

fn read_link(link: Json<'_>, agents: usize) -> Result<Link, Error> {
    let misshapen = || link.expected("[from, to] or [from, to, multiplicity]");
    let numbers: Vec<u64> =
        link.items().map_err(|_| misshapen())?.map(Json::whole_number).collect::<Result<_, _>>()?;
    let (from, to, multiplicity) = match numbers[..] {
        [from, to] => (from, to, 1),
        [from, to, multiplicity] => (from, to, multiplicity),
        _ => return Err(misshapen()),
    };
    let (from, to) = (check_agent(from, agents)?, check_agent(to, agents)?);
    Ok(Link::new(from, to, check_multiplicity(multiplicity)?))
}

/// What version 1 of the file can tell the agents.
const TOLD: [Told; 4] = [Told::Leaders, Told::Tau, Told::MaxAgents, Told::Diameter];

fn read_knowledge(told: Json<'_>) -> Result<Knowledge, Error> {
    let fields = told.object()?.only(&TOLD.map(Told::key))?;
    let mut knowledge = Knowledge::default();
    for told in TOLD {
        let read =
            |value: Json<'_>| value.whole_number().and_then(|number| told.check(number).map(|()| number));
        knowledge.set(told, fields.get(told.key(), read)?);
    }
    Ok(knowledge)
}

/// One agent or round to a line, so that people can edit it and errors can point into it. The view's fields need
/// `view_version`.
pub(super) fn write(
    scenario: &Scenario,
    algorithm: Option<Algorithm>,
    view_fields: Vec<String>,
    view_version: u8,
) -> String {
    let own_version = if scenario.has_sleep() {
        3
    } else if scenario.faults.is_empty() && algorithm.is_none() {
        1
    } else {
        2
    };
    let filled = |text: &str| (!text.is_empty()).then(|| string(text));
    let network = &scenario.network;
    let knowledge =
        fields(TOLD.map(|told| (told.key(), scenario.knowledge.get(told).map(|value| value.to_string()))));
    let mut top = fields([
        ("version", Some(view_version.max(own_version).to_string())),
        ("title", filled(&scenario.title)),
        ("notes", filled(&scenario.notes)),
        ("agents", Some(lines(scenario.agents.iter().map(write_agent).collect()))),
        ("rounds", Some(lines(network.rounds.iter().map(|round| write_round(round)).collect()))),
        ("repeat", Some(network.repeat.to_string())),
        ("outdegree_aware", scenario.outdegree_aware.then(|| "true".to_owned())),
        ("knowledge", (!knowledge.is_empty()).then(|| inline(&knowledge))),
        (
            "faults",
            (!scenario.faults.is_empty()).then(|| lines(scenario.faults.iter().map(write_fault).collect())),
        ),
        ("algorithm", algorithm.map(|algorithm| string(algorithm.name()))),
    ]);
    top.extend(view_fields);
    format!("{{\n  {}\n}}\n", top.join(",\n  "))
}

/// A scenario within another, where it names no algorithm.
pub(super) fn write_nested(scenario: &Scenario, indent: &str) -> String {
    // Within text, a line break is written as an escape, so only the layout is indented.
    write(scenario, None, Vec::new(), 1).trim_end().replace('\n', &format!("\n{indent}"))
}

pub(super) fn string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

pub(super) fn fields<const N: usize>(values: [(&str, Option<String>); N]) -> Vec<String> {
    values.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?))).collect()
}

pub(super) fn inline(fields: &[String]) -> String {
    format!("{{{}}}", fields.join(", "))
}

fn lines(items: Vec<String>) -> String {
    if items.is_empty() { "[]".to_owned() } else { format!("[\n    {}\n  ]", items.join(",\n    ")) }
}

fn write_agent(agent: &Participant) -> String {
    let number = |value: f64| serde_json::to_string(&value).unwrap_or_default();
    inline(&fields([
        ("leader", agent.input.leader.then(|| "true".to_owned())),
        ("input", Some(string(&agent.input.value.to_string()))),
        ("name", agent.name.as_deref().map(string)),
        ("x", agent.position.map(|point| number(point.x))),
        ("y", agent.position.map(|point| number(point.y))),
    ]))
}

fn write_round(round: &Round) -> String {
    let link = |link: &Link| match link.multiplicity {
        1 => format!("[{}, {}]", link.from(), link.to()),
        parallel => format!("[{}, {}, {parallel}]", link.from(), link.to()),
    };
    let list = |links: &[Link]| format!("[{}]", joined(links.iter().map(link), ", "));
    let (asleep, round) = (round.asleep(), round.all_awake());
    inline(&fields([
        ("links", Some(list(round.links()))),
        ("arcs", (!round.arcs().is_empty()).then(|| list(round.arcs()))),
        ("asleep", (!asleep.is_empty()).then(|| format!("[{}]", joined(asleep, ", ")))),
    ]))
}

/// The key `faults`, which came with version 2.
fn read_faults(list: Json<'_>, scenario: &Scenario) -> Result<Vec<Fault>, Error> {
    read_list(list, "fault", 1, limits::FAULTS, |fault| {
        let fields = fault.object()?.only(&["round", "agents", "remember"])?;
        let fault = Fault {
            round: fields.need("round", read_round_number)?,
            agents: fields.need("agents", read_agents)?,
            remember: fields.get("remember", read_memory)?,
        };
        fault.check(scenario).map(|()| fault)
    })
}

fn read_memory(memory: Json<'_>) -> Result<Memory, Error> {
    let fields = memory.object()?.only(&["scenario", "round", "agents"])?;
    let scenario = fields.need("scenario", |scenario| {
        let top = scenario.object()?.only(&KEYS)?;
        // Before anything in it is read, so that no depth of nesting takes long.
        top.get("faults", |faults| if faults.items()?.len() == 0 { Ok(()) } else { Err(nested_memory()) })?;
        read_scenario(&top)
    })?;
    Ok(Memory::new(scenario, fields.need("round", read_round_number)?, fields.need("agents", read_agents)?))
}

fn read_agents(list: Json<'_>) -> Result<Vec<usize>, Error> {
    let items = list.items()?;
    limits::AGENTS.check_len(items.len())?;
    items.map(|agent| Ok(agent.whole_number()?.min(u32::MAX.into()) as usize)).collect()
}

fn write_fault(fault: &Fault) -> String {
    let list = |agents: &[usize]| Some(format!("[{}]", joined(agents, ", ")));
    let write_memory = |memory: &Memory| {
        inline(&fields([
            ("round", Some(memory.round.to_string())),
            ("agents", list(&memory.agents)),
            ("scenario", Some(write_nested(&memory.scenario, "    "))),
        ]))
    };
    inline(&fields([
        ("round", Some(fault.round.to_string())),
        ("agents", list(&fault.agents)),
        ("remember", fault.remember.as_ref().map(write_memory)),
    ]))
}
