//! `Network.txt`, the format of the authors' simulator.
//!
//! Its lines are `entity (input, x, y)`, `round k` and `inter (from, to, multiplicity)`. Input 0 means
//! leader, and every `inter` is one-way.

use crate::algorithms::Algorithm;
use crate::common::geometry::{Point, around, normalised};
use crate::common::text::filled_lines;
use crate::common::{limits, number, prelude::*, wording};
use crate::model::network::{Link, Round};
use crate::model::{Input, Knowledge, Participant, Scenario, Value, check_agent, check_multiplicity};
use crate::run::RunOptions;
use alloc::collections::BTreeSet;
use num_traits::ToPrimitive;

const ENTITY: &str = "entity (input, x, y)";
const INTER: &str = "inter (from, to, multiplicity)";

/// The line's first word in lower case, and the rest.
fn keyword(line: &str) -> (String, &str) {
    let (word, rest) =
        line.split_at(line.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(line.len()));
    (word.to_ascii_lowercase(), rest.trim())
}

/// Whether the text looks like a `Network.txt`.
pub fn recognises(text: &str) -> bool {
    filled_lines(text).take(20).any(|(_, line)| {
        let (word, rest) = keyword(line);
        matches!(&*word, "entity" | "inter") && rest.starts_with('(')
    })
}

/// Outdegree awareness is on, as it is by default in the simulator.
pub fn read(text: &str) -> Result<Scenario, Error> {
    let mut reader = Reader::default();
    for (number, line) in filled_lines(text) {
        reader.read_line(line).map_err(|error| error.at_line(number))?;
    }
    let rounds = reader.rounds.into_iter().map(|arcs| Round::new([], arcs));
    let scenario =
        Scenario { title: reader.title, outdegree_aware: true, ..Scenario::new(reader.agents, rounds, 0) };
    scenario.check().map(|()| scenario)
}

#[derive(Default)]
struct Reader {
    title: String,
    agents: Vec<Participant>,
    rounds: Vec<Vec<Link>>,
    arcs: usize,
}

impl Reader {
    fn read_line(&mut self, line: &str) -> Result<(), Error> {
        let (word, rest) = keyword(line);
        match &*word {
            "entity" => {
                limits::AGENTS.check_len(self.agents.len() + 1)?;
                self.agents.push(read_entity(rest)?);
            }
            "round" => {
                let next = self.rounds.len() + 1;
                if rest.parse() != Ok(next) {
                    return Err(expected(&format!("round {next}"), line));
                }
                limits::ROUNDS.check_len(next)?;
                self.rounds.push(Vec::new());
            }
            "inter" => {
                let [from, to, multiplicity] = arguments(rest, INTER)?
                    .map(|text| text.parse::<u64>().map_err(|_| expected("a whole number, 0 or more", text)));
                let agent = |index: u64| check_agent(index, self.agents.len());
                let arc = Link::new(agent(from?)?, agent(to?)?, check_multiplicity(multiplicity?)?);
                self.arcs += 1;
                limits::LINKS.check_len(self.arcs / 2)?;
                self.rounds.last_mut().ok_or_else(|| expected("round 1", line))?.push(arc);
            }
            _ if line.starts_with('#') => {}
            // With brackets it is more likely a misspelt agent, which must not go missing.
            _ if self.agents.is_empty() && self.title.is_empty() && !line.contains('(') => {
                self.title = line.to_owned();
            }
            _ => return Err(expected(&format!("{ENTITY}, round k or {INTER}"), line)),
        }
        Ok(())
    }
}

fn expected(what: &str, found: &str) -> Error {
    Error::new(format!("expected {what}, but found {}", wording::quoted(found)))
}

/// Three values in brackets. Semicolons may separate them, which leaves commas for decimals.
fn arguments<'a>(text: &'a str, shape: &str) -> Result<[&'a str; 3], Error> {
    let inside = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or_default();
    let split =
        |separator: &str| inside.splitn(4, separator).map(str::trim).collect::<Vec<_>>().try_into().ok();
    [";", ",", ", "].into_iter().find_map(split).ok_or_else(|| expected(shape, text))
}

fn read_entity(text: &str) -> Result<Participant, Error> {
    let [input, x, y] = arguments(text, ENTITY)?;
    let value = number::parse(input)?.filter(|value| value.is_integer());
    let value = Value::from(value.ok_or_else(|| expected("a whole number as input", input))?);
    let coordinate =
        |text: &str| number::parse_float(&text.replace(',', ".")).ok_or_else(|| expected("a number", text));
    let position = Some(Point { x: coordinate(x)?, y: coordinate(y)? });
    let agent =
        Participant { input: Input { leader: value == Value::default(), value }, name: None, position };
    agent.check().map(|()| agent)
}

/// The file, and a sentence for each thing that the format cannot hold.
pub fn write(scenario: &Scenario) -> Result<(String, Vec<String>), Error> {
    let mut losses = Vec::new();
    let (mut order, followers): (Vec<_>, Vec<_>) =
        (0..scenario.agents.len()).partition(|&agent| scenario.input(agent).leader);
    order.extend(followers);
    if !order.is_sorted() {
        losses.push("Leaders are moved to the front, as the simulator requires.".to_owned());
    }
    let mut numbers = vec![0; order.len()];
    for (number, &agent) in order.iter().enumerate() {
        numbers[agent] = number;
    }

    let inputs = input_codes(scenario, &mut losses);
    let positions = scenario.positions();
    let bounds = around(&positions);
    let fits = positions.iter().all(|point| point.x.abs() <= 1.0 && point.y.abs() <= 1.0);
    let mut text = String::new();
    for &agent in &order {
        let Point { x, y } = if fits { positions[agent] } else { normalised(bounds, positions[agent]) * 0.9 };
        text += &format!("entity ({}, {x:.6}, {y:.6})\n", inputs[agent]);
    }
    for (number, round) in (1..).zip(scenario.network.window(0, rounds_to_write(scenario, &mut losses)?)) {
        text += &format!("\nround {number}\n");
        round.for_each_message(|arc| {
            text +=
                &format!("inter ({}, {}, {})\n", numbers[arc.from()], numbers[arc.to()], arc.multiplicity);
        });
        limits::FILE_BYTES.check_len(text.len())?;
    }
    let named = scenario.agents.iter().any(|agent| agent.name.is_some());
    let extras = [
        (!scenario.title.is_empty(), "the title"),
        (!scenario.notes.is_empty(), "the notes"),
        (named, "the names"),
        (scenario.knowledge != Knowledge::default(), "what the agents are told"),
        (!scenario.faults.is_empty(), "the faults"),
    ];
    let dropped = wording::listed(extras.iter().filter(|extra| extra.0).map(|extra| extra.1), extras.len());
    if !dropped.is_empty() {
        losses.push(format!("The format has no place for {dropped}."));
    }
    if scenario.first_sleep().is_some() {
        losses.push(SLEEP_IS_LOST.to_owned());
    }
    if !scenario.outdegree_aware && scenario.network.first_arc().is_some() {
        losses.push("The file opens with outdegree awareness on, which can change the tree.".to_owned());
    }
    Ok((text, losses))
}

pub(super) const SLEEP_IS_LOST: &str = "The format has no place for sleep. The agents that sleep lose their links in that round, but stay awake.";

/// 0 for leaders. Other inputs stay if all are positive whole numbers, and are otherwise numbered in order.
fn input_codes(scenario: &Scenario, losses: &mut Vec<String>) -> Vec<i32> {
    if scenario.inputs().any(|input| input.leader && input.value != Value::default()) {
        losses.push("Leaders' inputs become 0, the format's mark for a leader.".to_owned());
    }
    let code = |value: &Value| {
        value.number().filter(|number| number.is_integer())?.to_i32().filter(|&code| code > 0)
    };
    let kept = scenario
        .inputs()
        .map(|input| if input.leader { Some(0) } else { code(&input.value) })
        .collect::<Option<Vec<i32>>>();
    kept.unwrap_or_else(|| {
        let values: BTreeSet<&Value> =
            scenario.inputs().filter(|input| !input.leader).map(|input| &input.value).collect();
        let values: Vec<&Value> = values.into_iter().collect();
        let renamed = (1..)
            .zip(&values)
            .map(|(code, value)| format!("{} is {code}", wording::quoted(&value.to_string())));
        losses.push(format!("Inputs must be positive whole numbers, so {}.", wording::listed(renamed, 5)));
        let code = |value: &Value| values.partition_point(|&other| other < value) as i32 + 1;
        scenario.inputs().map(|input| if input.leader { 0 } else { code(&input.value) }).collect()
    })
}

/// The format has no endless networks, so one is written as far as its default algorithm may need.
fn rounds_to_write(scenario: &Scenario, losses: &mut Vec<String>) -> Result<usize, Error> {
    let stored = scenario.network.rounds.len();
    if scenario.network.repeat == 0 {
        return Ok(stored);
    }
    let options = RunOptions::new().connectivity(scenario.connectivity()?);
    // Averaging has no bound to go by.
    let algorithm = Some(Algorithm::default_for(scenario)).filter(|algorithm| !algorithm.approximates());
    let run = options.start(scenario, algorithm.unwrap_or(Algorithm::FrequencyStabilizing));
    let rounds = run.map_or(stored, |run| run.last_round().max(stored));
    losses.push(format!("The format cannot repeat rounds, so the network ends after round {rounds}."));
    Ok(rounds)
}
