//! "Try to fool it": the search for hard networks, at a few sizes. Nothing here reads the clock, so the same code always
//! meets the same networks.

use super::{Fault, Finding, Outcome, Verdict};
use crate::own::{Script, announce_network, sign_of_life};
use history_trees_core::common::wording::{grouped, plural};
use history_trees_core::{
    Error, ErrorKind, Miss, OwnAlgorithm, RunObserver, RunOptions, Scenario, Search, SearchReport,
    SearchVerdict,
};
use history_trees_toolkit::link;
use history_trees_toolkit::searches::{
    FailedPath, Outwaited, PATHS, first_failed_path, hard_sentence, hard_view, outwait, with_description,
};
use history_trees_toolkit::view::{Frame, View};
use std::cell::RefCell;

/// The agents besides the leaders, in each search.
pub const SIZES: [usize; 3] = [2, 4, 6];
pub const TRIES: usize = 300;
/// The same with τ, for code that copes with sleep.
const SLEEPING: [(usize, usize); 2] = [(2, 3), (4, 2)];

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
    let (latest, declared) = (LatestNetwork::default(), &script.declared);
    let mut fault = None;
    let mut finding = match judge(script, leaders, &latest) {
        Ok(finding) => finding,
        Err(error) if error.kind() == ErrorKind::AgentFailed && script.has_thrown() => {
            fault = Some(Fault::new(error));
            Finding {
                link: latest.0.take(),
                ..Finding::new(Verdict::Error, "Your code fails on this network.")
            }
        }
        // An agent that has thrown nothing fails only at the limit on work.
        Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::AgentFailed) => {
            Finding::too_slow(format_args!("a network that it must be tried on is too large ({error})"))
        }
        Err(error) => return Err(error),
    };
    if declared.is_random {
        finding.explanation += " Each agent drew its own random numbers (random: true).";
    }
    if declared.sleeps && finding.verdict == Verdict::Survived {
        finding.explanation += " Agents slept in some of them (sleeps: true).";
    }
    if declared.knows_degree {
        finding.explanation += " Each agent knew its degree before it sent (knowsDegree: true).";
    }
    finding.random = declared.is_random;
    finding.function = Some(declared.function.to_string());
    finding.told = declared.told.iter().map(|told| told.key().to_owned()).collect();
    Ok(Outcome { finding: Some(finding), fault, ..Outcome::default() })
}

fn judge(script: &Script, leaders: usize, latest: &LatestNetwork) -> Result<Finding, Error> {
    let agents = leaders + SIZES[0];
    let algorithm = script.algorithm(agents)?.observed_by(latest);
    let finding = search(&algorithm, leaders, script.declared.sleeps)?;
    // A task without a bound holds the code to its own only where nothing else can settle the matter.
    if finding.verdict == Verdict::Undecided && script.declared.has_bound {
        return search(&script.with_own_bound(algorithm, agents)?, leaders, script.declared.sleeps);
    }
    Ok(finding)
}

fn search(algorithm: &OwnAlgorithm<'_>, leaders: usize, sleeps: bool) -> Result<Finding, Error> {
    let mut report = search_size(algorithm, leaders, 0, 0)?;
    // A rule that waits long is slow to run on every network, so those built against its wait come early.
    if report.verdict == SearchVerdict::Slowest || report.is_undecided() {
        let Outwaited { tries, found } = outwait(algorithm, leaders)?;
        report.tries += tries;
        if let Some((scenario, miss)) = found {
            (report.verdict, report.scenario, report.miss) = (SearchVerdict::Wrong, scenario, Some(miss));
        }
    }
    for size in 1..SIZES.len() {
        if report.verdict == SearchVerdict::Slowest {
            report = search_size(algorithm, leaders, size, report.tries)?;
        }
    }
    if report.verdict == SearchVerdict::Slowest {
        report.tries += PATHS.len();
        if let Some(FailedPath { scenario, miss, rounds }) = first_failed_path(algorithm, leaders)? {
            let is_wrong = matches!(miss, Some(Miss::Wrong { .. }));
            report.verdict = if is_wrong { SearchVerdict::Wrong } else { SearchVerdict::Late };
            (report.scenario, report.miss, report.rounds) = (scenario, miss, rounds);
        }
    }
    for (others, tau) in SLEEPING.into_iter().filter(|_| sleeps) {
        if report.verdict == SearchVerdict::Slowest {
            let mut search = Search::new(leaders + others).leaders(leaders).tau(tau).sleep(true);
            search.skips_known = true;
            report = finish(search, algorithm, report.tries)?;
        }
    }
    finding_of(with_description(report, None, 1), algorithm)
}

fn search_size(
    algorithm: &OwnAlgorithm<'_>,
    leaders: usize,
    size: usize,
    earlier_tries: usize,
) -> Result<SearchReport, Error> {
    let mut search = Search::new(leaders + SIZES[size]).leaders(leaders);
    search.skips_known = size + 1 < SIZES.len();
    finish(search, algorithm, earlier_tries)
}

/// The report's tries include the earlier ones.
fn finish(search: Search, algorithm: &OwnAlgorithm<'_>, earlier_tries: usize) -> Result<SearchReport, Error> {
    let mut search = search.tries(TRIES).start(algorithm)?;
    loop {
        sign_of_life(Some(earlier_tries + search.progress().done));
        if let Some(mut report) = search.advance()? {
            report.tries += earlier_tries;
            return Ok(report);
        }
    }
}

fn finding_of(report: SearchReport, algorithm: &OwnAlgorithm<'_>) -> Result<Finding, Error> {
    let (view, tries) =
        (hard_view(&report, View::new(report.scenario.clone().into()).algorithm), report.tries);
    if report.miss.is_some() {
        let verdict = if report.verdict == SearchVerdict::Wrong { Verdict::Wrong } else { Verdict::Late };
        return shown_on(&view, Finding { tries, ..Finding::new(verdict, hard_sentence(&report)) });
    }
    let mut run = RunOptions::new().start(&report.scenario, algorithm)?;
    run.finish()?;
    if report.is_undecided() {
        let (round, agents) = (run.last_round(), report.scenario.agent_count());
        let words = format!(
            "The run ended undecided: on a network of {agents} agents, some are not right by round {round}, but may be \
             later. A bound would settle it, such as bound: (n) => 50 * n in the code."
        );
        return shown_on(
            &View { round, ..view },
            Finding { tries, ..Finding::new(Verdict::Undecided, words) },
        );
    }
    let stops = run.timelines().iter().all(|timeline| timeline.decided_at().is_some());
    Ok(Finding {
        stops,
        tries,
        slowest: report.rounds,
        ..Finding::new(Verdict::Survived, survival(&report, stops))
    })
}

fn shown_on(view: &View, finding: Finding) -> Result<Finding, Error> {
    Ok(Finding { link: Some(link::write(view, &Frame::default())?), ..finding })
}

/// What to open if the code throws or hangs on this network.
fn link_to_failure(scenario: &Scenario) -> Result<String, Error> {
    let mut scenario = scenario.clone();
    scenario.title = format!("Where the search stopped, n = {}", scenario.agent_count());
    link::write(&View::new(scenario.into()), &Frame::default())
}

fn survival(report: &SearchReport, stops: bool) -> String {
    let (tries, slowest) = (grouped(report.tries as u64), report.rounds.unwrap_or(0));
    let (leaders, agents) = (plural(report.scenario.leaders(), "leader"), report.scenario.agent_count());
    let more = if stops {
        "It also survived twins, and networks built against its wait."
    } else {
        "But it does not always decide, and only a final answer can be wrong for good."
    };
    format!(
        "Not fooled by {tries} networks with {leaders}. On the slowest with {agents} agents, all are right from round \
         {slowest}. {more} This proves nothing: another network may fool it."
    )
}
