//! Figures for the command line and the JavaScript API.

use super::{Exporter, Format, Outputs, Subject};
use crate::figure::{DrawingOptions, Theme};
use crate::view::{View, fitting_function};
use history_trees_core::internal::network::Connectivity;
use history_trees_core::internal::run::RunOptions;
use history_trees_core::internal::search::LastTwins;
use history_trees_core::{Error, OwnAlgorithm, Report};

/// A figure asked for by a script, which has computed nothing yet.
pub struct Request {
    pub subject: Subject,
    pub format: Format,
    /// By default, round 1 of a network, the stored rounds of a strip, and otherwise the whole run.
    pub round: Option<usize>,
    pub from: usize,
    pub theme: Theme,
    /// Whether the chart marks each agent's last round with a twin.
    pub twins: bool,
}

impl Request {
    /// With `own`, that algorithm takes the place of the view's.
    pub fn answer(&self, view: &View, own: Option<&OwnAlgorithm<'_>>) -> Result<String, Error> {
        let scenario = view.scenario();
        if let Some(round) = self.round.filter(|&round| round > view.last_round()) {
            return Err(Error::new(format!("there is no round {round}: the last is {}", view.last_round())));
        }
        let stored = scenario.network.rounds.len();
        let round = match self.subject {
            Subject::Network => self.round.or(Some(stored.min(1))),
            Subject::Rounds => self.round.or(Some(stored)),
            _ => self.round,
        };
        let write = |round: usize, outputs: Option<Outputs<'_>>| {
            let mut tree = scenario.tree();
            tree.check_height(round).and_then(|()| tree.grow_to(round))?;
            let (from, agent, look, theme) =
                (self.from, view.agent().unwrap_or(0), DrawingOptions::default(), self.theme);
            let has_twins = self.twins && self.subject == Subject::Chart;
            let last_twins =
                if has_twins { LastTwins::new(scenario, round)?.finish()?.rounds } else { Vec::new() };
            Exporter {
                scenario,
                tree: &tree,
                outputs,
                last_twins: &last_twins,
                round,
                from,
                agent,
                look,
                theme,
            }
            .text(self.subject, self.format)
        };
        match (round, own) {
            (Some(round), _) if self.subject != Subject::Chart => write(round, None),
            (_, Some(own)) => {
                let record = own.record(scenario, Connectivity::of(&scenario.network)?, round)?;
                write(record.rounds, Some(Outputs::Own(&record)))
            }
            (_, None) => {
                let (report, run) =
                    Report::watching(scenario, RunOptions::new(Some(view.algorithm), round), |_, _| {})?;
                write(
                    report.rounds,
                    Some(Outputs::BuiltIn(&run, fitting_function(view.function, scenario, view.algorithm))),
                )
            }
        }
    }
}
