//! One figure: a scenario's drawing, or those of a pair, at a size and in a format.

use super::levels::Levels;
use super::sheet::{CAPTION, Fitted, Sheet};
use super::size::{Room, Size};
use super::{Exporter, Format, Subject, chart, network, tikz, tree};
use crate::figure::{Theme, svg};
use crate::sight::Sight;
use history_trees_core::Error;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording;
use history_trees_core::common::wording::{Named, plural};
use history_trees_core::internal::connectivity::first_where;

const LETTERS: [&str; 2] = ["A", "B"];

#[derive(Clone)]
pub(super) struct Export<'a> {
    /// One scenario, or the two of a pair.
    pub sides: Vec<Exporter<'a>>,
    pub subject: Subject,
    pub size: Size,
    pub theme: Theme,
}

impl Export<'_> {
    pub fn sheet(&self) -> Result<Sheet, Error> {
        let draw = self.size.first_fit(|room| self.fit(room)).ok_or_else(|| self.refusal())?;
        Ok(draw().widened(self.size))
    }

    pub fn text(&self, format: Format) -> Result<String, Error> {
        let (subject, title) = (self.subject, &self.sides[0].scenario.title);
        if !subject.allows(format) {
            let formats = Format::all().filter(|&format| subject.allows(format)).map(Format::name);
            return Err(wording::unknown("format", format.name(), formats).within(subject.name()));
        }
        match (format, &self.sides[..]) {
            (Format::Svg, _) => Ok(svg::document(&self.sheet()?.figure(), title, self.theme)),
            (Format::Tikz, _) => self.tikz(|sheet, title| tikz::document(sheet, title, self.theme)),
            (Format::Dot, [only]) => Ok(only.dot(subject, self.theme)),
            (Format::Csv, [only]) => only.csv(),
            _ => Err(Error::new(format!(
                "a pair cannot be written as {}; export each network by itself",
                format.name()
            ))),
        }
    }

    /// `write` gets the sheet and the title.
    pub fn tikz(&self, write: impl Fn(&Sheet, &str) -> Result<String, Error>) -> Result<String, Error> {
        let (scenarios, comments): (Vec<_>, String) =
            self.sides.iter().map(|side| tikz::with_printable_names(side.scenario)).unzip();
        let sides = self.sides.iter().zip(&scenarios).map(|(&side, scenario)| Exporter { scenario, ..side });
        let sheet = Export { sides: sides.collect(), ..*self }.sheet()?;
        Ok(comments + &write(&sheet, &scenarios[0].title)?)
    }

    /// A pair stands side by side if it can, and otherwise one above the other.
    fn fit(&self, room: Room) -> Option<Fitted<'_>> {
        if let [only] = &self.sides[..] {
            return self.fit_side(only, room);
        }
        let in_columns = |columns: usize| {
            let most = Point::new(room.most.x / columns as f64, room.most.y / (2 / columns) as f64 - CAPTION);
            let sides = self.sides.iter().map(|side| self.fit_side(side, Room { most, ..room }));
            Some((sides.collect::<Option<Vec<_>>>()?, columns))
        };
        let is_wide = matches!(self.subject, Subject::Rounds | Subject::Chart);
        let (sides, columns) = (!is_wide).then(|| in_columns(2)).flatten().or_else(|| in_columns(1))?;
        Some(Box::new(move || {
            let sheets = sides.into_iter().zip(&self.sides).zip(LETTERS).map(|((draw, side), letter)| {
                draw().captioned(&format!("{letter}: {}", self.caption(side)), letter)
            });
            Sheet::grid(sheets, columns)
        }))
    }

    fn fit_side<'a>(&self, side: &'a Exporter<'a>, room: Room) -> Option<Fitted<'a>> {
        match self.subject {
            Subject::Network => network::round(side, room),
            Subject::Rounds => network::strip(side, room),
            Subject::Tree | Subject::Vista | Subject::TreeAndVista => tree::levels(side, self.subject, room),
            Subject::Chart => chart::outputs(side, room),
        }
    }

    fn caption(&self, side: &Exporter<'_>) -> String {
        match self.subject {
            Subject::Vista => format!(
                "vista of {}",
                wording::shortened(&side.scenario.name(side.sight.agent.unwrap_or(0)), 8)
            ),
            _ => plural(side.scenario.agent_count(), "agent"),
        }
    }

    fn fits(&self, size: Size) -> bool {
        size.first_fit(|room| self.fit(room)).is_some()
    }

    /// Names the size that would do, and the range that would fit this one.
    fn refusal(&self) -> Error {
        let shortfall = self.size.shortfall(|size| self.fits(size));
        let Exporter { from, sight: Sight { round, .. }, levels: Levels { first, last }, .. } = self.sides[0];
        let (noun, first, last) = match self.subject {
            Subject::Rounds => ("rounds", from, round),
            Subject::Tree | Subject::Vista | Subject::TreeAndVista => ("levels", first, last),
            Subject::Network | Subject::Chart => return Error::new(shortfall),
        };
        let fits_through = |last: usize| {
            let mut shorter = self.clone();
            for side in &mut shorter.sides {
                match self.subject {
                    Subject::Rounds => side.sight.round = last,
                    _ => side.levels.last = last.min(side.levels.last),
                }
            }
            shorter.fits(self.size)
        };
        let too_far = first_where(first, last, |last| !fits_through(last));
        let advice = (too_far > first + 1).then(|| format!("; {noun} {first} to {} would fit", too_far - 1));
        Error::new(shortfall + &advice.unwrap_or_default())
    }
}
