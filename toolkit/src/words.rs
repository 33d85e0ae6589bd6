//! Plain words for algorithms, functions and answers.

use crate::analysis::Analysis;
use history_trees_core::common::number;
use history_trees_core::common::wording::{isolated, listed, plural, shortened};
use history_trees_core::internal::{Network, heard_of};
use history_trees_core::{Algorithm, Answer, CarriedVista, Fault, Function, Scenario, Tally, Told, Value};

pub fn function(function: Function, algorithm: Algorithm) -> &'static str {
    match function {
        Function::Inputs if algorithm.counts() => "Count of each input",
        Function::Inputs => "Share of each input",
        Function::Count => "Number of agents",
        Function::Sum => "Sum",
        Function::Mean => "Mean",
        Function::Variance => "Variance",
        Function::Median => "Median",
        Function::Mode => "Mode",
        Function::Minimum => "Minimum",
        Function::Maximum => "Maximum",
        Function::Election => "Whether it is elected",
        other => other.name(),
    }
}

/// An election needs n exactly.
pub fn told(told: Told, is_exact: bool) -> &'static str {
    match told {
        Told::MaxAgents if is_exact => "Exact number of agents, N",
        Told::Leaders => "Number of leaders, ℓ",
        Told::Tau => "Rounds to connect, τ",
        Told::MaxAgents => "Most agents possible, N",
        Told::Diameter => "Rounds for news to spread, d",
        other => other.symbol(),
    }
}

/// The amounts are numbers of agents if the algorithm `counts`, and otherwise shares.
pub fn tally(tally: &Tally, counts: bool) -> String {
    let entries = tally.entries();
    let has_leaders = entries.iter().any(|(input, _)| input.leader);
    let names_inputs = !has_leaders || entries.iter().any(|(input, _)| input.value != entries[0].0.value);
    let entry = |(input, amount): &(history_trees_core::Input, number::Rational)| {
        let amount = shortened(&amount.to_string(), 24);
        let who = match (counts, input.leader) {
            (true, true) => plural(amount, "leader"),
            (true, false) => plural(amount, if has_leaders { "other agent" } else { "agent" }),
            (false, _) if entries.len() == 1 => "all".to_owned(),
            (false, true) => format!("{amount} leaders"),
            (false, false) if has_leaders => format!("{amount} others"),
            (false, false) => amount,
        };
        if names_inputs || entries.len() == 1 {
            format!("{who} with input {}", isolated(&shortened(&input.value.to_string(), 16)))
        } else {
            who
        }
    };
    listed(entries.iter().map(entry), 4)
}

/// What an agent says in a round, if anything.
pub fn said(analysis: &Analysis, agent: usize, round: usize) -> Option<String> {
    let words = answer(&analysis.answer(agent, round)?, analysis);
    Some(match analysis.belief(agent, round)?.conflict() {
        None => words,
        Some((_, total)) if analysis.function == Function::Count => {
            format!("{words} by its count, but {total} by its inputs")
        }
        Some((count, total)) => format!("{words}, from the inputs of {total}, but it counted {count}"),
    })
}

pub fn answer(answer: &Answer, analysis: &Analysis) -> String {
    let function = analysis.function;
    match (answer, function) {
        (Answer::Tally(inputs), _) => tally(inputs, analysis.own.is_some() || analysis.algorithm.counts()),
        (Answer::Value(Value::Number(count)), Function::Count) => {
            plural(shortened(&count.to_string(), 24), "agent")
        }
        (Answer::Claim(true), Function::Election) => "“I am the leader”".to_owned(),
        (Answer::Claim(false), Function::Election) => "“not me”".to_owned(),
        (Answer::Claim(_), _) | (_, Function::Election | Function::Custom) => {
            isolated(&shortened(&answer.to_string(), 30))
        }
        (Answer::Value(value), _) => {
            let exact = answer.to_string();
            let shown = match value.number() {
                Some(number) if analysis.tolerance() > 0.0 && (exact.len() > 10 || exact.contains('/')) => {
                    // Three digits more than the tolerance has, so that right and wrong look different.
                    let digits = (3.0 - libm::log10(analysis.tolerance())).clamp(4.0, 17.0);
                    format!("≈ {}", number::significant(number, libm::round(digits) as usize))
                }
                Some(number) if exact.len() > 30 => format!("≈ {}", number::approximately(number)),
                Some(number) if exact.contains('/') => {
                    format!("{} ≈ {}", isolated(&exact), number::approximately(number))
                }
                _ => isolated(&shortened(&exact, 30)),
            };
            format!("{} {shown}", function.name())
        }
    }
}

/// Such as `p1 and p2 restart`.
pub fn fault(scenario: &Scenario, fault: &Fault) -> String {
    let is_everyone = fault.agents.len() == scenario.agent_count() && fault.agents.len() > 1;
    let who = if is_everyone { "all".to_owned() } else { names(scenario, fault.agents.iter().copied()) };
    let ending = if fault.agents.len() == 1 { "s" } else { "" };
    match &fault.remember {
        None => format!("{who} restart{ending}"),
        Some(memory) => format!(
            "{who} remember{ending} {} among {}",
            plural(memory.round, "round"),
            plural(memory.scenario.agent_count(), "agent")
        ),
    }
}

/// What the history tree takes for granted, where agents sleep.
pub const SLEEPERS_IN_TREE: &str = "if all had clocks";

/// The heading of a vista that is drawn in place of the history tree.
pub fn belief_title(belief: &CarriedVista, name: &str) -> String {
    if belief.is_virtual() { "The leader's virtual tree".to_owned() } else { format!("What {name} believes") }
}

/// Such as `p3 sleeps`, or nothing if all are awake.
pub fn sleepers(scenario: &Scenario, round: usize) -> Option<String> {
    let asleep = Some(scenario.round(round)?.asleep()).filter(|asleep| !asleep.is_empty())?;
    Some(format!(
        "{} sleep{}",
        names(scenario, asleep.iter().copied()),
        if asleep.len() == 1 { "s" } else { "" }
    ))
}

/// What happens after the stored rounds.
pub fn ending(network: &Network) -> String {
    let stored = network.rounds.len();
    match network.repeat {
        0 => format!("The network ends after {}.", plural(stored, "round")),
        1 => format!("Round {stored} repeats for ever."),
        repeat => format!("Rounds {} to {stored} repeat for ever.", stored + 1 - repeat),
    }
}

/// Whom an agent has heard of by the end of a round.
pub fn heard(scenario: &Scenario, agent: usize, round: usize) -> String {
    let heard = heard_of(scenario.network(), agent, round);
    let others = (0..heard.len()).filter(|&other| other != agent && heard[other]);
    match others.clone().count() {
        0 => "It has heard of nobody.".to_owned(),
        count if count + 1 == heard.len() => {
            "It has heard of everyone, but cannot tell who is who.".to_owned()
        }
        _ => format!("It has heard of {}.", names(scenario, others)),
    }
}

/// A multiple of the equations' unknown factor.
pub fn times_k(ratio: &number::Rational) -> String {
    if *ratio == number::whole(1) { "k".to_owned() } else { format!("{ratio}k") }
}

/// An agent's name, to stand in a sentence.
pub fn name(scenario: &Scenario, agent: usize) -> String {
    isolated(&scenario.name(agent))
}

pub fn names(scenario: &Scenario, agents: impl IntoIterator<Item = usize>) -> String {
    listed(agents.into_iter().map(|agent| isolated(&shortened(&scenario.name(agent), 20))), 5)
}

/// An agent's links in one round, for a screen reader.
pub fn neighbours(scenario: &Scenario, agent: usize, round: usize) -> String {
    let Some(round) = scenario.network().round(round) else { return "No links".to_owned() };
    if round.is_asleep(agent) {
        return "Asleep".to_owned();
    }
    let links = round.connections();
    let described =
        links.filter(|(link, _)| link.from() == agent || link.to() == agent).map(|(link, one_way)| {
            let other = name(scenario, link.from() + link.to() - agent);
            let who = match (link.from() == link.to(), one_way, link.from() == agent) {
                (true, ..) => "itself".to_owned(),
                (_, false, _) => other,
                (_, true, true) => format!("one-way to {other}"),
                (_, true, false) => format!("one-way from {other}"),
            };
            if link.multiplicity > 1 { format!("{who} ({} links)", link.multiplicity) } else { who }
        });
    Some(listed(described, 12))
        .filter(|list| !list.is_empty())
        .map_or("No links".to_owned(), |list| format!("Neighbours: {list}"))
}
