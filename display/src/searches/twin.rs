//! "Why not stop now?"

use super::{json_object, json_text};
use crate::view::{Versus, View};
use history_trees_core::internal::network::Connectivity;
use history_trees_core::internal::run::{Evaluation, Run};
use history_trees_core::internal::search::TwinSearch;
use history_trees_core::internal::wording::{plural, printable, shortened};
use history_trees_core::{Algorithm, Error, Knowledge, Scenario, TwinReport, TwinVerdict};

/// What a twin of this size means for an agent.
pub fn cannot_tell(name: &str, agents: usize, in_twin: usize) -> String {
    let these = if in_twin == 1 { "this one".to_owned() } else { format!("these {in_twin}") };
    format!("{name} cannot tell your {} from {these}.", plural(agents, "agent"))
}

/// Looks for a twin of the selected agent's vista. If there is none, it finds out how long Listing 2 still waits.
pub struct TwinQuestion {
    view: View,
    search: TwinSearch,
    without_twin: Option<(TwinReport, Run)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TwinAnswer {
    pub report: TwinReport,
    pub sentence: String,
    /// The view that was asked about, with the twin beside it if there is one.
    pub view: View,
}

impl TwinQuestion {
    pub fn new(view: View, max_agents: Option<usize>) -> Result<Self, Error> {
        let search = TwinSearch::new(view.scenario(), view.agent().unwrap_or(0), view.round, max_agents)?;
        Ok(Self { view, search, without_twin: None })
    }

    /// The share of the search's patience that is used up.
    pub fn progress(&self) -> f64 {
        self.search.progress()
    }

    /// Does a little work, and returns the answer at the end.
    pub fn advance(&mut self) -> Result<Option<TwinAnswer>, Error> {
        let agent = self.view.agent().unwrap_or(0);
        if let Some((report, run)) = &mut self.without_twin {
            // A run that is too large only costs the last sentence.
            let goes_on = run.advance_to_end(0).unwrap_or(false);
            let (counted, report) = (run.timelines()[agent].counted.map(|(round, _)| round), report.clone());
            return Ok((counted.is_some() || !goes_on).then(|| self.answer(report, counted)));
        }
        let Some(report) = self.search.advance()? else { return Ok(None) };
        match self.count().filter(|_| report.verdict == TwinVerdict::None) {
            Some(run) => self.without_twin = Some((report, run)),
            None => return Ok(Some(self.answer(report, None))),
        }
        Ok(None)
    }

    /// The terminating count, with agents that are told the truth.
    fn count(&self) -> Option<Run> {
        let mut scenario = self.view.scenario().clone();
        scenario.knowledge = Knowledge::default();
        let connected = Connectivity { tau: Some(1), diameter: None };
        Run::start(&scenario, connected, Algorithm::MultisetTerminating, Evaluation::Shared).ok()
    }

    fn answer(&self, mut report: TwinReport, counted: Option<usize>) -> TwinAnswer {
        let (mut view, scenario, round) = (self.view.clone(), self.view.scenario(), self.view.round);
        let name = printable(&shortened(&scenario.name(view.agent().unwrap_or(0)), 40));
        let (yours, most) = (plural(scenario.agents.len(), "agent"), plural(report.max_agents, "agent"));
        let sentence = match &mut report.verdict {
            TwinVerdict::Twin(twin) => {
                let size = twin.scenario.agents.len();
                twin.scenario.title = format!("Twin with {}", plural(size, "agent"));
                twin.scenario.notes = format!(
                    "Through round {round}, {name} has the same vista here as in a network of {yours}. \
                     So no algorithm may let it stop counting by then."
                );
                view.versus = Some(Versus::new(twin.scenario.clone().into(), twin.agent));
                format!("In round {round}, {}", cannot_tell(&name, scenario.agents.len(), size))
            }
            TwinVerdict::None => {
                let fits =
                    format!("No network of another size, up to {most}, fits {name}'s vista in round {round}");
                without_twin(&fits, scenario, report.max_agents, round, counted)
            }
            TwinVerdict::Undecided => format!(
                "Undecided: no twin of {name}'s vista in round {round} was found among networks of up to {most}, \
                 but the search could not rule one out."
            ),
        };
        TwinAnswer { report, sentence, view }
    }
}

fn without_twin(
    fits: &str,
    scenario: &Scenario,
    most: usize,
    round: usize,
    counted: Option<usize>,
) -> String {
    let hears_nothing = scenario.network.window(0, round).any(|links| links.is_empty());
    match counted {
        _ if hears_nothing => format!("{fits}. An agent that hears nothing in a connected round is alone."),
        _ if scenario.leaders() == 0 => {
            format!(
                "{fits}. Without a leader there is always a twin, but here it needs more than {most} agents."
            )
        }
        Some(counted) if counted <= round => format!("{fits}. Listing 2 counts in round {counted}."),
        Some(counted) => format!(
            "{fits}, so a cleverer algorithm might stop here. Listing 2, the paper's rule for stopping, waits {}.",
            plural(counted - round, "more round")
        ),
        None => format!(
            "{fits}, so a cleverer algorithm might stop here. Listing 2 has not counted when the run ends."
        ),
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
        json_object(&[
            ("verdict", json_text(verdict)),
            ("max_agents", Some(self.report.max_agents.to_string())),
            ("scenario", twin.map(|twin| twin.scenario.to_json())),
            ("agent", twin.and_then(|twin| json_text(&twin.scenario.name(twin.agent)))),
        ])
    }
}
