//! The files of Counting Lab, the simulator for Di Luna and Viglietta's paper of 2026.
//!
//! Every edge is one-way. Agents have no inputs, and know their outdegrees.

use super::json::{read_flag, read_list, read_text};
use super::json_source::{Json, Object};
use super::simulator::SLEEP_IS_LOST;
use crate::algorithms::Algorithm;
use crate::common::wording::{grouped, joined, listed};
use crate::common::{limits, prelude::*};
use crate::model::network::connectivity::first_gap;
use crate::model::network::{Link, Round};
use crate::model::{Knowledge, Participant, Scenario, Value, check_agent, check_multiplicity, check_round};

const VERSION: u64 = 1;
// What Counting Lab accepts.
const MOST_AGENTS: usize = 128;
const MOST_ROUNDS: usize = 10_000;
const MOST_EDGES_IN_A_ROUND: usize = 50_000;
const MOST_BYTES: usize = 30_000_000;

pub(super) fn recognises(top: &Object<'_>) -> bool {
    !top.has("agents") && (top.has("schema_version") || (top.has("n") && top.has("leaders")))
}

/// Keys that only describe a run, such as `variant`, are passed over.
pub(super) fn read(top: &Object<'_>) -> Result<Scenario, Error> {
    top.get("schema_version", |version| match version.whole_number()? {
        VERSION => Ok(()),
        other => Err(Error::new(format!("this release reads version {VERSION}, not {other}"))),
    })?;
    let n = top.need("n", |n| match n.whole_number()? {
        0 => Err(n.expected("at least one agent")),
        agents => limits::AGENTS.check(agents).map(|()| agents as usize),
    })?;

    let mut agents = vec![Participant::default(); n];
    top.need("leaders", |leaders| {
        for leader in leaders.items()? {
            let index = read_agent(leader, n)?;
            if core::mem::replace(&mut agents[index].input.leader, true) {
                return Err(leader.blame(Error::new(format!("agent {index} is listed twice"))));
            }
        }
        Ok(())
    })?;

    let mut links = 0;
    let rounds = read_list(top.required("rounds")?, "round", 1, limits::ROUNDS, |round| {
        let edges = round.object()?.required("edges")?;
        let round = Round::new([], read_list(edges, "edge", 1, limits::LINKS, |edge| read_edge(edge, n))?);
        // Repeated edges add up.
        check_round(&round, n)?;
        links += round.len();
        limits::LINKS.check_len(links).map(|()| round)
    })?;
    let repeats = top.get("repeat_last", read_flag)? == Some(true) && !rounds.is_empty();
    Ok(Scenario {
        title: top.get("name", |name| read_text(name, limits::LABEL))?.unwrap_or_default(),
        outdegree_aware: true,
        // That is the algorithm which Counting Lab runs.
        algorithm: agents.iter().any(|agent| agent.input.leader).then_some(Algorithm::MultisetOptimal.name()),
        ..Scenario::new(agents, rounds, repeats.into())
    })
}

fn read_agent(agent: Json<'_>, agents: usize) -> Result<usize, Error> {
    check_agent(agent.whole_number()?, agents).map_err(|error| agent.blame(error))
}

fn read_edge(edge: Json<'_>, agents: usize) -> Result<Link, Error> {
    let edge = edge.object()?;
    let source = edge.need("source", |source| read_agent(source, agents))?;
    let target = edge.need("target", |target| read_agent(target, agents))?;
    Ok(Link::new(source, target, edge.need("multiplicity", read_multiplicity)?))
}

/// Counting Lab writes digits in quotes, since its numbers have no limit.
fn read_multiplicity(multiplicity: Json<'_>) -> Result<u32, Error> {
    const EXPECTED: &str = "a whole number in quotes, such as \"1\"";
    let digits: String = match multiplicity.number_text() {
        Some(digits) => digits.to_owned(),
        None => multiplicity.read(EXPECTED)?,
    };
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(multiplicity.expected(EXPECTED));
    }
    check_multiplicity(digits.parse().unwrap_or(u64::MAX))
}

/// The file, and a sentence for each thing that it loses or that Counting Lab would refuse.
pub fn write(scenario: &Scenario) -> Result<(String, Vec<String>), Error> {
    let (network, n) = (&scenario.network, scenario.agents.len());
    let mut warnings = warnings(scenario);
    let mut rounds = network.rounds.len();
    if network.repeat > 1 {
        rounds = rounds.max(2 * n - 1);
        warnings.push(format!(
            "The format can repeat only its last round, so the network ends after round {rounds}."
        ));
    }
    limits::LINKS.check(network.links_through(rounds))?;

    let leaders = (0..n).filter(|&agent| scenario.agents[agent].input.leader);
    let name = serde_json::to_string(&scenario.title).unwrap_or_default();
    let text = format!(
        "{{\n  \"schema_version\": {VERSION},\n  \"name\": {name},\n  \"n\": {n},\n  \"leaders\": [{}],\n  \
         \"variant\": \"sharp\",\n  \"repeat_last\": {},\n  \"rounds\": [\n{}\n  ]\n}}\n",
        joined(leaders, ", "),
        network.repeat == 1,
        joined(network.window(0, rounds).map(write_round), ",\n"),
    );
    let most_edges = network.rounds.iter().map(|round| edge_count(round)).max();
    let sizes = [
        (n, MOST_AGENTS, "agents"),
        (rounds, MOST_ROUNDS, "rounds"),
        (most_edges.unwrap_or(0), MOST_EDGES_IN_A_ROUND, "one-way edges in a round"),
        (text.len(), MOST_BYTES, "bytes"),
    ];
    for (amount, most, things) in sizes {
        if amount > most {
            let [amount, most] = [amount, most].map(|number| grouped(number as u64));
            warnings.push(format!("Counting Lab takes at most {most} {things}, and this has {amount}."));
        }
    }
    if rounds == 0 {
        warnings.push("Counting Lab needs at least one round, and there is none.".to_owned());
    }
    Ok((text, warnings))
}

/// Why the two programs may stop in different rounds on one file.
pub(super) fn caveat(scenario: &Scenario) -> String {
    format!(
        "Counting Lab's viewer always runs its variant “core”, which halts in round 2n−1 = {}. Here the agents \
         may stop sooner.",
        2 * scenario.agents.len() - 1
    )
}

fn edge_count(round: &Round) -> usize {
    let mut count = 0;
    round.for_each_message(|_| count += 1);
    count
}

fn write_round(round: &Round) -> String {
    let mut edges = Vec::new();
    round.for_each_message(|link| {
        let (source, target, multiplicity) = (link.from(), link.to(), link.multiplicity);
        edges
            .push(format!(r#"{{"source": {source}, "target": {target}, "multiplicity": "{multiplicity}"}}"#));
    });
    format!("    {{\"edges\": [{}]}}", edges.join(", "))
}

fn warnings(scenario: &Scenario) -> Vec<String> {
    let agents = &scenario.agents;
    let parts = [
        ("inputs", agents.iter().any(|agent| agent.input.value != Value::default())),
        ("names", agents.iter().any(|agent| agent.name.is_some())),
        ("positions", agents.iter().any(|agent| agent.position.is_some())),
        ("notes", !scenario.notes.is_empty()),
        ("what the agents are told", scenario.knowledge != Knowledge::default()),
        ("faults", !scenario.faults.is_empty()),
    ];
    let dropped: Vec<&str> =
        parts.into_iter().filter(|&(_, is_there)| is_there).map(|(part, _)| part).collect();

    let mut warnings = Vec::new();
    if !dropped.is_empty() {
        warnings.push(format!("The format has no place for {}.", listed(dropped, parts.len())));
    }
    if scenario.first_sleep().is_some() {
        warnings.push(SLEEP_IS_LOST.to_owned());
    }
    if !scenario.outdegree_aware && scenario.network.first_arc().is_some() {
        warnings.push("The file opens with outdegree awareness on, which can change the tree.".to_owned());
    }
    if scenario.leaders() == 0 {
        warnings.push("Counting Lab needs a leader, and there is none.".to_owned());
    }
    if let Some(round) = first_gap(&scenario.network, 1) {
        warnings.push(format!(
            "Counting Lab needs every round to be strongly connected, but round {round} is not."
        ));
    }
    warnings
}
