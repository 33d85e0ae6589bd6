//! "How slow can it get?"

use super::{json_object, json_text};
use crate::figure::Colour;
use crate::figure::plot::{Plot, Series, Stroke};
use crate::lower_bound::{LowerBound, Networks};
use crate::view::View;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::{grouped, isolated};
use history_trees_core::internal::connectivity::disconnectivity;
use history_trees_core::{Algorithm, Error, HardSearch, Miss, Search, SearchReport, SearchVerdict};

pub fn hard_sentence(report: &SearchReport) -> String {
    let tried = match report.tries {
        1 => "1 network".to_owned(),
        tries => format!("{} networks", grouped(tries as u64)),
    };
    let name = |agent: usize| isolated(&report.scenario.name(agent));
    let fault = match (report.miss, report.rounds) {
        (Some(Miss::Wrong { agent, round }), _) => {
            format!("{} decides wrongly in round {round}", name(agent))
        }
        (Some(Miss::Late { bound, .. }), Some(rounds)) => {
            format!("every agent should be right by round {bound}, but that takes until round {rounds}")
        }
        (Some(Miss::Late { bound, .. }), None) => {
            format!(
                "every agent should be right by round {bound}, but some are not right even by round {}",
                2 * bound
            )
        }
        (None, None) => {
            return format!("After {tried}, a run ended undecided: some agents were not right yet.");
        }
        (None, Some(rounds)) => {
            let bound = report.bound.map(|bound| format!(", against a bound of {bound}")).unwrap_or_default();
            return format!("On the slowest of {tried}, every agent is right from round {rounds}{bound}.");
        }
    };
    format!("A counterexample, after {tried}: {fault}.")
}

/// Gives the network a title, and notes that say how it was found.
pub fn with_description(mut report: SearchReport, built_in: Option<Algorithm>, seed: u32) -> SearchReport {
    let algorithm =
        built_in.map_or("your own algorithm".to_owned(), |algorithm| format!("“{}”", algorithm.title()));
    let kind = match report.verdict {
        SearchVerdict::Slowest => "Slowest found",
        _ if report.is_undecided() => "Undecided run",
        _ => "Counterexample",
    };
    let (n, leaders) = (report.scenario.agent_count(), report.scenario.leaders());
    report.scenario.title = format!("{kind}, n = {n}, ℓ = {leaders}");
    if let Some(tau @ 2..) = disconnectivity(report.scenario.network()) {
        report.scenario.title += &format!(", τ = {tau}");
    }
    report.scenario.notes =
        format!("Found by a search against {algorithm}, with seed {seed}. {}", hard_sentence(&report));
    report
}

/// The network, in the round that makes it hard.
pub fn hard_view(report: &SearchReport, algorithm: Algorithm) -> View {
    let (agent, round) = match report.miss {
        Some(miss) => (miss.agent(), miss.round()),
        None => (0, report.rounds.unwrap_or(1)),
    };
    let mut view =
        View { round, selection: vec![agent], ..View::running(report.scenario.clone().into(), algorithm) };
    view.clamp_to_scenario();
    view
}

/// The scenario names the algorithm if that is built in, so that it reopens under the one that it was found against.
pub fn hard_json(report: &SearchReport, algorithm: Option<Algorithm>) -> Result<String, Error> {
    let scenario = match algorithm {
        Some(algorithm) => hard_view(report, algorithm).to_json()?,
        None => report.scenario.to_json(),
    };
    let verdict = match report.verdict {
        SearchVerdict::Slowest => "slowest",
        SearchVerdict::Late => "late",
        SearchVerdict::Wrong => "wrong",
    };
    Ok(json_object(&[
        ("verdict", json_text(verdict)),
        ("rounds", report.rounds.map(|rounds| rounds.to_string())),
        ("bound", report.bound.map(|bound| bound.to_string())),
        ("tries", Some(report.tries.to_string())),
        ("scenario", Some(scenario)),
    ]))
}

/// The record as a staircase over the tries so far, between the two bounds.
pub fn record_plot(running: &HardSearch<'_>, search: Search, algorithm: Algorithm, size: Point) -> Plot {
    let (end, mut steps, mut bound) = (running.progress().done.max(1) as f64, Vec::<Point>::new(), None);
    for record in running.records() {
        bound = record.bound;
        let Some(rounds) = record.rounds else { continue };
        steps.extend(steps.last().map(|last| Point::new(record.tries as f64, last.y)));
        steps.push(Point::new(record.tries as f64, rounds as f64));
    }
    steps.extend(steps.last().map(|last| Point::new(end, last.y)));
    let networks = Networks {
        agents: search.agents,
        leaders: search.leaders,
        tau: search.largest_tau(),
        one_way: search.one_way,
    };
    let lower_bound = LowerBound::of(algorithm, networks);
    let level = |name: &str, stroke: Stroke, rounds: Option<u64>| {
        rounds.map(|rounds| {
            let ends = [0.0, end].map(|tried| Point::new(tried, rounds as f64));
            Series::new(format_args!("{name}, {rounds}"), Colour::Line, stroke, ends.into())
        })
    };
    let series = [
        Some(Series::new("slowest so far", Colour::Series(0), Stroke::Solid, steps)),
        level("upper bound", Stroke::Dashed, bound),
        lower_bound.and_then(|LowerBound { rounds, task }| {
            level(&format!("lower bound for {task}"), Stroke::Thin, Some(rounds))
        }),
    ];
    Plot {
        size,
        x_label: "Networks tried",
        y_label: "Rounds until every agent is right",
        logarithmic: false,
        logarithmic_x: false,
        series: series.into_iter().flatten().collect(),
    }
}
