//! "Why not stop now?"

use super::{json_object, json_text};
use crate::view::{Versus, View};
use history_trees_core::common::wording::{isolated, plural, printable, shortened};
use history_trees_core::{
    Algorithm, Connectivity, Error, Knowledge, Progress, Resumable, Run, RunOptions, Scenario, TwinReport,
    TwinSearch, TwinVerdict,
};

/// What a twin of this size means for an agent.
pub fn cannot_tell(name: &str, agents: usize, in_twin: usize) -> String {
    let these = if in_twin == 1 { "this one".to_owned() } else { format!("these {in_twin}") };
    format!("{name} cannot tell your {} from {these}.", plural(agents, "agent"))
}

/// Looks for a twin of the selected agent's vista. If there is none, it finds out how long the view's
/// algorithm still waits.
pub struct TwinQuestion {
    view: View,
    /// Whether the user's code runs in place of the view's algorithm, which is then not mentioned.
    runs_own_code: bool,
    search: TwinSearch,
    is_simple: bool,
    without_twin: Option<(TwinReport, Run<'static>)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TwinAnswer {
    pub report: TwinReport,
    pub sentence: String,
    /// The view that was asked about, with the twin beside it if there is one.
    pub view: View,
}

impl TwinQuestion {
    pub fn new(view: View, max_agents: Option<usize>, runs_own_code: bool) -> Result<Self, Error> {
        let search = TwinSearch::new(view.scenario(), view.agent().unwrap_or(0), view.round, max_agents)?;
        if view.algorithm.forgets() && !runs_own_code {
            return Err(Error::new(format!(
                "twins need vistas that record every round, but under {} the agents keep only some",
                view.algorithm
            )));
        }
        if view.algorithm.is_congested() && !runs_own_code {
            return Err(Error::new(format!(
                "twins need agents that exchange their vistas, but under {} they send only small messages",
                view.algorithm
            )));
        }
        if view.algorithm.approximates() && !runs_own_code {
            return Err(Error::new(format!(
                "twins need agents that know only their vistas, but under {} they learn their degrees in advance",
                view.algorithm
            )));
        }
        Ok(Self { view, runs_own_code, search, is_simple: false, without_twin: None })
    }

    /// Forbids parallel links and self-loops in the twin.
    pub fn simple(self, is_simple: bool) -> Self {
        Self { search: if is_simple { self.search.simple() } else { self.search }, is_simple, ..self }
    }

    pub fn progress(&self) -> Progress {
        self.search.progress()
    }

    /// The view's algorithm, if that is a count that stops.
    fn rule(&self) -> Option<Algorithm> {
        let algorithm = self.view.algorithm;
        (!self.runs_own_code && algorithm.counts() && algorithm.terminates()).then_some(algorithm)
    }

    /// A run of that rule, with agents that are told the truth and suffer no later fault.
    fn count(&self) -> Option<Run<'static>> {
        let mut scenario = self.view.scenario().clone();
        scenario.knowledge = Knowledge::default();
        scenario.retain_faults(|_| false);
        let connected = Connectivity { tau: Some(1), diameter: None };
        RunOptions::new().connectivity(connected).start(&scenario, self.rule()?).ok()
    }

    fn answer(&self, mut report: TwinReport, counted: Option<usize>) -> TwinAnswer {
        let (mut view, scenario, round) = (self.view.clone(), self.view.scenario(), self.view.round);
        let name = isolated(&printable(&shortened(&scenario.name(view.agent().unwrap_or(0)), 40)));
        let (yours, most) = (plural(scenario.agent_count(), "agent"), plural(report.max_agents, "agent"));
        let sentence = match &mut report.verdict {
            TwinVerdict::Twin(twin) => {
                let size = twin.scenario.agent_count();
                twin.scenario.title = format!("Twin with {}", plural(size, "agent"));
                twin.scenario.notes = format!(
                    "Through round {round}, {name} has the same vista here as in a network of {yours}. \
                     So no algorithm may let it stop counting by then."
                );
                view.versus = Some(Versus::new(twin.scenario.clone().into(), twin.agent));
                format!("In round {round}, {}", cannot_tell(&name, scenario.agent_count(), size))
            }
            TwinVerdict::None if report.proof.is_some() => {
                let rule = report.proof.map_or("", Algorithm::name);
                format!(
                    "No network of any other size fits {name}'s vista in round {round}. That is proved, since \
                     {rule} has counted by then."
                )
            }
            TwinVerdict::None if self.is_simple => {
                format!(
                    "No simple network of another size, up to {most}, fits {name}'s vista in round {round}."
                )
            }
            TwinVerdict::None => {
                let fits =
                    format!("No network of another size, up to {most}, fits {name}'s vista in round {round}");
                without_twin(&fits, scenario, report.max_agents, round, self.rule(), counted)
            }
            TwinVerdict::Undecided => format!(
                "Undecided: no twin of {name}'s vista in round {round} was found among networks of up to {most}, \
                 but the search could not rule one out."
            ),
        };
        TwinAnswer { report, sentence, view }
    }
}

impl Resumable for TwinQuestion {
    type Outcome = TwinAnswer;

    fn advance(&mut self) -> Result<Option<TwinAnswer>, Error> {
        let agent = self.view.agent().unwrap_or(0);
        if let Some((report, run)) = &mut self.without_twin {
            // A run that is too large only costs the last sentence.
            let goes_on = run.advance() == Ok(None);
            let (counted, report) = (run.timelines()[agent].counted_at(), report.clone());
            return Ok((counted.is_some() || !goes_on).then(|| self.answer(report, counted)));
        }
        let Some(report) = self.search.advance()? else { return Ok(None) };
        // A proof is given at once.
        if report.verdict == TwinVerdict::None
            && report.proof.is_none()
            && let Some(run) = self.count()
        {
            self.without_twin = Some((report, run));
            return Ok(None);
        }
        Ok(Some(self.answer(report, None)))
    }
}

fn without_twin(
    fits: &str,
    scenario: &Scenario,
    most: usize,
    round: usize,
    rule: Option<Algorithm>,
    counted: Option<usize>,
) -> String {
    let hears_nothing = (1..=round).any(|round| scenario.round(round).is_some_and(|links| links.is_empty()));
    if hears_nothing {
        return format!("{fits}. An agent that hears nothing in a connected round is alone.");
    } else if scenario.leaders() == 0 {
        return format!(
            "{fits}. Without a leader there is always a twin, but here it needs more than {most} agents."
        );
    }
    let might_stop = format!("{fits}, so a cleverer algorithm might stop here.");
    let Some(title) = rule.map(Algorithm::title) else { return might_stop };
    match counted {
        Some(counted) if counted <= round => format!("{fits}. “{title}” counts in round {counted}."),
        Some(counted) => format!("{might_stop} “{title}” waits {}.", plural(counted - round, "more round")),
        None => format!("{might_stop} “{title}” has not counted when the run ends."),
    }
}

impl TwinAnswer {
    pub fn has_twin(&self) -> bool {
        matches!(self.report.verdict, TwinVerdict::Twin(_))
    }

    pub fn json(&self) -> String {
        let (verdict, twin) = match &self.report.verdict {
            TwinVerdict::Twin(twin) => ("twin", Some(twin)),
            TwinVerdict::None => ("none", None),
            TwinVerdict::Undecided => ("undecided", None),
        };
        let mut fields = vec![
            ("verdict", json_text(verdict)),
            ("max_agents", Some(self.report.max_agents.to_string())),
            ("scenario", twin.map(|twin| twin.scenario.to_json())),
            ("agent", twin.and_then(|twin| json_text(&twin.scenario.name(twin.agent)))),
        ];
        if let Some(rule) = self.report.proof {
            fields.push(("proof", json_text(rule.name())));
        }
        json_object(&fields)
    }
}

/// Gives up after this part of a search's patience, in percent.
pub fn quick_twin(
    scenario: &Scenario,
    agent: usize,
    round: usize,
    patience: usize,
) -> Result<TwinVerdict, Error> {
    let mut search = TwinSearch::new(scenario, agent, round, None)?;
    loop {
        match search.advance()? {
            Some(report) => return Ok(report.verdict),
            None if search.progress().done > patience => return Ok(TwinVerdict::Undecided),
            None => {}
        }
    }
}
