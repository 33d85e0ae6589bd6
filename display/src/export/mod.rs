//! Figures for papers, and outputs as a table.

pub mod csv;
mod dot;
mod figures;
mod outputs;
mod tikz;

pub use figures::thumbnail;
pub use outputs::Outputs;
pub use tikz::document as tikz_document;

use crate::figure::{DrawingOptions, Figure, Theme, svg};
use crate::view::{View, fitting_function};
use history_trees_core::internal::network::Connectivity;
use history_trees_core::internal::run::RunOptions;
use history_trees_core::internal::search::LastTwins;
use history_trees_core::internal::{limits, wording};
use history_trees_core::{Error, OwnAlgorithm, Report, Scenario, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Network,
    /// A strip of rounds.
    Rounds,
    Tree,
    Vista,
    Chart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Tikz,
    Dot,
    Csv,
}

impl Subject {
    pub const ALL: [Self; 5] = [Self::Network, Self::Rounds, Self::Tree, Self::Vista, Self::Chart];

    pub fn name(self) -> &'static str {
        ["network", "rounds", "tree", "vista", "chart"][self as usize]
    }

    pub fn allows(self, format: Format) -> bool {
        match format {
            Format::Svg | Format::Tikz => true,
            Format::Dot => self != Self::Chart,
            Format::Csv => self == Self::Chart,
        }
    }
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Svg, Self::Tikz, Self::Dot, Self::Csv];

    pub fn name(self) -> &'static str {
        ["svg", "tikz", "dot", "csv"][self as usize]
    }
}

/// What has been computed about a scenario, and which part of it to show.
pub struct Exporter<'a> {
    pub scenario: &'a Scenario,
    /// Grown through `round`.
    pub tree: &'a Tree,
    /// Needed for the chart only.
    pub outputs: Option<Outputs<'a>>,
    /// For the chart: each agent's last round with a twin, or nothing.
    pub last_twins: &'a [Option<usize>],
    /// The round of a network or a vista; the last round of anything else.
    pub round: usize,
    /// The first round of a strip.
    pub from: usize,
    pub agent: usize,
    pub look: DrawingOptions,
    pub theme: Theme,
}

impl Exporter<'_> {
    fn level(&self) -> usize {
        self.round / self.tree.rounds_per_level()
    }

    /// Refuses what is not there, or is too large to be a figure.
    fn check(&self, subject: Subject) -> Result<(), Error> {
        let network = &self.scenario.network;
        if self.level() > self.tree.height()
            || (subject == Subject::Chart && !self.outputs.is_some_and(|outputs| outputs.knows(self.round)))
        {
            return Err(Error::new(format!("round {} has not been computed", self.round)));
        } else if subject == Subject::Rounds && !(1..=self.round).contains(&self.from) {
            return Err(Error::new(format!(
                "a strip that ends in round {} cannot start in round {}",
                self.round, self.from
            )));
        }
        let of_round = |round: usize| network.agents + network.round(round).map_or(0, |round| round.len());
        let of_level =
            |level: usize| self.tree.nodes(level).map(|node| 1 + self.tree.reds(node).count()).sum::<usize>();
        limits::FIGURE.check(match subject {
            Subject::Network => of_round(self.round) as u64,
            Subject::Rounds => (self.from..=self.round).map(|round| of_round(round) as u64).sum(),
            Subject::Tree | Subject::Vista => (0..=self.level()).map(|level| of_level(level) as u64).sum(),
            Subject::Chart => 0,
        })
    }

    pub fn figure(&self, subject: Subject) -> Result<Figure, Error> {
        self.check(subject)?;
        Ok(match subject {
            Subject::Network => self.network(self.round),
            Subject::Rounds => self.strip(),
            Subject::Tree | Subject::Vista => self.history_tree(subject == Subject::Vista),
            Subject::Chart => self.chart(),
        })
    }

    pub fn text(&self, subject: Subject, format: Format) -> Result<String, Error> {
        if !subject.allows(format) {
            let formats = Format::ALL.into_iter().filter(|&format| subject.allows(format)).map(Format::name);
            return Err(wording::unknown("format", format.name(), formats).within(subject.name()));
        }
        self.check(subject)?;
        match format {
            Format::Svg => Ok(svg::document(&self.figure(subject)?, &self.scenario.title, self.theme)),
            Format::Tikz => tikz::document(&self.figure(subject)?, &self.scenario.title, self.theme),
            Format::Dot => Ok(self.dot(subject)),
            Format::Csv => self.csv(),
        }
    }
}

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
