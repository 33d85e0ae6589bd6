//! "Try to fool it": the search for hard networks, at a few sizes.

use super::{Finding, Outcome};
use crate::own::{Script, announce_network, milliseconds, sign_of_life};
use history_trees_core::common::wording::{grouped, isolated, plural};
use history_trees_core::{
    Error, ErrorKind, OwnAlgorithm, RunObserver, RunOptions, Scenario, Search, SearchReport, SearchVerdict,
};
use history_trees_toolkit::link;
use history_trees_toolkit::searches::{Outwaited, hard_sentence, hard_view, outwait, with_description};
use history_trees_toolkit::view::{Frame, View};
use std::cell::RefCell;

/// The agents besides the leaders, in each search.
pub const SIZES: [usize; 3] = [2, 4, 6];
pub const TRIES: usize = 300;
/// Slow code gets fewer tries.
const MILLISECONDS_PER_SIZE: f64 = 6000.0;
const MILLISECONDS_TO_OUTWAIT: f64 = 35_000.0;

/// The link of the network that is being tried. The page is told of it too, in case the code never returns.
#[derive(Default)]
struct LatestNetwork(RefCell<Option<String>>);

impl RunObserver for LatestNetwork {
    fn run_starts(&self, scenario: &Scenario) {
        let link = link_to_failure(scenario).ok();
        announce_network(link.clone());
        self.0.replace(link);
    }
}

pub fn fool(script: &Script, leaders: usize) -> Result<Outcome, Error> {
    let latest = LatestNetwork::default();
    let algorithm = script.algorithm(leaders + SIZES[0])?.observed_by(&latest);
    let finding = match search(&algorithm, leaders) {
        Ok(finding) => finding,
        Err(error) if error.kind() == ErrorKind::AgentFailed => {
            Finding::error("Your code fails on this network.", latest.0.take().ok_or(error)?)
        }
        Err(error) => return Err(error),
    };
    let function = Some(script.declared.function.to_string());
    let told = script.declared.told.iter().map(|told| told.key().to_owned()).collect();
    Ok(Outcome { finding: Some(Finding { function, told, ..finding }), ..Outcome::default() })
}

fn search(algorithm: &OwnAlgorithm<'_>, leaders: usize) -> Result<Finding, Error> {
    let report = search_all_sizes(algorithm, leaders)?;
    let mut tries = report.tries;
    if report.verdict != SearchVerdict::Wrong {
        let deadline = milliseconds() + MILLISECONDS_TO_OUTWAIT;
        let Outwaited { tries: more, found } = outwait(algorithm, leaders, &|| {
            sign_of_life(None);
            milliseconds() < deadline
        })?;
        tries += more;
        if let Some((scenario, miss)) = found {
            let (name, round) = (isolated(&scenario.name(miss.agent())), miss.round());
            let view = View { round, selection: vec![miss.agent()], ..View::new(scenario.into()) };
            let networks = plural(grouped(tries as u64), "network");
            let explanation =
                format!("A counterexample, after {networks}: {name} decides wrongly in round {round}.");
            return counterexample("wrong", explanation, &view, tries);
        }
    }
    if report.verdict != SearchVerdict::Slowest {
        let verdict = if report.verdict == SearchVerdict::Wrong { "wrong" } else { "late" };
        let report = with_description(report, "your own algorithm", 1);
        let built_in = View::new(report.scenario.clone().into()).algorithm;
        return counterexample(verdict, hard_sentence(&report), &hard_view(&report, built_in), report.tries);
    }
    let mut run = RunOptions::new().start(&report.scenario, algorithm)?;
    run.finish()?;
    let stops = run.timelines().iter().all(|timeline| timeline.decided_at.is_some());
    let explanation = survival(&report, tries, stops);
    Ok(Finding {
        verdict: "survived".to_owned(),
        explanation,
        stops,
        tries,
        slowest: report.rounds,
        ..Finding::default()
    })
}

fn counterexample(verdict: &str, explanation: String, view: &View, tries: usize) -> Result<Finding, Error> {
    let link = Some(link::write(view, &Frame::default())?);
    Ok(Finding { verdict: verdict.to_owned(), explanation, link, tries, ..Finding::default() })
}

/// What to open if the code throws or hangs on this network.
fn link_to_failure(scenario: &Scenario) -> Result<String, Error> {
    let mut scenario = scenario.clone();
    scenario.title = format!("A network on which the code fails, n = {}", scenario.agent_count());
    link::write(&View::new(scenario.into()), &Frame::default())
}

/// The first counterexample, or else the slowest network of the last size. Its tries count all sizes.
fn search_all_sizes(algorithm: &OwnAlgorithm<'_>, leaders: usize) -> Result<SearchReport, Error> {
    let (mut size, mut tried) = (0, 0);
    loop {
        let mut search = Search::new(leaders + SIZES[size]).leaders(leaders).tries(TRIES).start(algorithm)?;
        let deadline = milliseconds() + MILLISECONDS_PER_SIZE;
        let mut report = loop {
            sign_of_life(Some(size * TRIES + search.progress().done));
            if let Some(report) = search.advance()? {
                break report;
            } else if milliseconds() > deadline {
                search.stop();
            }
        };
        tried += report.tries;
        size += 1;
        if report.verdict != SearchVerdict::Slowest || size == SIZES.len() {
            report.tries = tried;
            return Ok(report);
        }
    }
}

fn survival(report: &SearchReport, tries: usize, stops: bool) -> String {
    let (tries, slowest) = (grouped(tries as u64), report.rounds.unwrap_or(0));
    let (leaders, agents) = (plural(report.scenario.leaders(), "leader"), report.scenario.agent_count());
    let more = if stops {
        "It also survived twins, and networks built against its wait."
    } else {
        "But it does not always decide, and only a final answer can be wrong for good."
    };
    format!(
        "Not fooled by {tries} networks with {leaders}. On the slowest of {agents} agents, all are right from round \
         {slowest}. {more} This proves nothing: another network may fool it."
    )
}
