//! Figures for papers, and outputs as a table.

pub mod csv;
mod dot;
mod figures;
mod outputs;
mod request;
mod thumbnail;
mod tikz;

pub use outputs::Outputs;
pub use request::Request;
pub use thumbnail::thumbnail;

use crate::figure::{DrawingOptions, Figure, Theme, svg};
use history_trees_core::internal::{limits, wording};
use history_trees_core::{Error, Scenario, Tree};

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
