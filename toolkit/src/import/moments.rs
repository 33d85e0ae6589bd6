//! When a row's contact takes place: the units of a table's times, and a reader for its cells.

use crate::import::headings::role_of;
use crate::import::lifetimes::{Clock, Span, is_of_moments, merged};
use crate::import::time::{self, DAY, Notation, Time, TimeClues, UNIT};
use crate::import::units::{Scale, Style, Unit, with_units};
use crate::import::{Problem, Reading, Role, Table};
use history_trees_core::Error;

/// How a table writes its moments.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Moments {
    NumbersOrDates,
    /// Such as `20240130`.
    BasicDates,
    /// A spreadsheet's days since 1899.
    DayNumbers,
    /// Gephi's lists, of moments or else of intervals.
    Timesets {
        of_moments: bool,
    },
}

/// The units of a table's bare numbers. An end has the unit of its start.
#[derive(Default)]
pub struct Units {
    pub time: Option<Unit>,
    pub duration: Option<Unit>,
    notes: Vec<String>,
}

impl Table {
    /// Whether a column holds bare numbers, which need a unit.
    pub fn needs_unit(&self, column: usize) -> bool {
        self.mostly(column, time::is_number) && self.moments_by_heading(column) == Moments::NumbersOrDates
    }

    /// Those that the user chose, or else those that the headings and the cells suggest.
    pub fn units(&self, roles: &[Role], reading: &Reading) -> Units {
        let Some(start) = Role::Time.among(roles) else { return Units::default() };
        let durations = Role::Duration.among(roles);
        let headed = durations.and_then(|column| Unit::of_heading(self.heading(column)));
        let stated = reading.duration_unit.or(headed);

        let (time, note) = if reading.time_unit.is_some() {
            (reading.time_unit, None)
        } else if !self.needs_unit(start) {
            (Some(Unit::Seconds), None)
        } else if let Some((unit, note)) = self.evident_unit(start) {
            (Some(unit), Some(note))
        } else if roles.contains(&Role::Clock) {
            (Some(Unit::Days), Some("The times were taken for the numbers of days.".to_owned()))
        } else if durations.is_some_and(|column| !self.needs_unit(column)) {
            (Some(Unit::Seconds), Some(NO_UNIT.to_owned()))
        } else {
            let like_durations = |unit: Unit| {
                format!("The times were taken to be in {}, like the durations.", unit.in_words())
            };
            (stated, stated.map(like_durations))
        };
        let mut units = Units { time, duration: stated.or(time), notes: note.into_iter().collect() };
        if let Some(unit) = units.duration
            && reading.duration_unit.is_none()
            && durations.is_some_and(|column| self.needs_unit(column))
        {
            let why = if headed.is_some() { "as their heading says" } else { "since they name no unit" };
            units.notes.push(format!("The durations were taken to be in {}, {why}.", unit.in_words()));
        }
        units
    }

    /// From a column's heading or from the size of its numbers, with a note that says which.
    fn evident_unit(&self, column: usize) -> Option<(Unit, String)> {
        let numbers =
            || self.column(column).filter(|cell| time::is_number(cell)).filter_map(Notation::loosely);
        let by_size = Unit::of_size(numbers().min()?, numbers().max()?);
        // Ten digits may be milliseconds since a start, but are never days.
        match Unit::of_heading(self.heading(column)) {
            Some(unit) if unit <= Unit::Seconds || by_size.is_none() => Some((
                unit,
                format!("The times were taken to be in {}, as their heading says.", unit.in_words()),
            )),
            _ => by_size.map(|unit| (unit, unit.note_on_size())),
        }
    }

    /// Only a heading tells these dates from seconds.
    fn moments_by_heading(&self, column: usize) -> Moments {
        let is_basic_date = |cell: &str| cell.len() == 8 && time::is_date(&format!("{cell}T0000"));
        let is_day_number = |cell: &str| {
            cell.replace(',', ".").parse().is_ok_and(|day: f64| (25_569.0..73_000.0).contains(&day))
        };
        // Beside durations in minutes, a start of 45369.375 is no minute.
        let is_duration = |heading: &String| {
            role_of(heading) == Some(Role::Duration) && Unit::of_heading(heading).is_some()
        };
        let is_start = role_of(self.heading(column)) == Some(Role::Time)
            && Unit::of_heading(self.heading(column)).is_none();
        let suggests_days = self.is_headed_date(column)
            || (is_start
                && self.header.iter().any(is_duration)
                && self.column(column).any(|cell| cell.contains(['.', ','])));
        if self.is_headed_date(column) && self.column(column).all(is_basic_date) {
            Moments::BasicDates
        } else if suggests_days && self.column(column).all(is_day_number) {
            Moments::DayNumbers
        } else {
            Moments::NumbersOrDates
        }
    }
}

pub(crate) const NO_UNIT: &str = "The times name no unit, so they were taken for seconds.";

pub struct TimeReader {
    notation: Notation,
    moments: Moments,
    units: Units,
    /// `None` for numbers, whose size says whether they are dates.
    style: Option<Style>,
}

impl TimeReader {
    /// The notation is worked out from all times, before any is read.
    pub fn new(table: &Table, roles: &[Role], reading: &Reading) -> Result<Self, Problem> {
        let (mut units, start) = (table.units(roles, reading), Role::Time.among(roles));
        let mut moments = match start {
            Some(column) if reading.time_unit.is_none() => table.moments_by_heading(column),
            _ => Moments::NumbersOrDates,
        };
        let (mut clues, mut are_rounded) = (TimeClues::new(reading), false);
        let columns = [Role::Time, Role::End, Role::Duration].map(|role| role.among(roles));
        for row in &table.rows {
            for cell in columns.iter().filter_map(|&column| row.cells().nth(column?)) {
                clues.add(row.place, cell, table.separator == b';');
                if cell.starts_with('<') && moments != (Moments::Timesets { of_moments: true }) {
                    moments = Moments::Timesets { of_moments: is_of_moments(cell) };
                }
                are_rounded |= cell.contains("E+");
            }
        }

        let has_offset = |cell: &str| cell.split_once(':').is_some_and(|(_, rest)| rest.contains(['+', '-']));
        let notes = [
            (
                start.is_some_and(|column| table.column(column).any(has_offset)),
                "Times with an offset were converted to UTC, so days are those of UTC.",
            ),
            (are_rounded, "Some times are written like 1.5E+09, so a spreadsheet may have rounded them."),
            (
                moments == Moments::DayNumbers,
                "The times were read as a spreadsheet's day numbers, and so as dates.",
            ),
            (
                moments == Moments::Timesets { of_moments: false },
                "A timeset such as <[1, 4]> was read as an interval.",
            ),
        ];
        units.notes.extend(notes.into_iter().filter(|note| note.0).map(|note| note.1.to_owned()));
        let holds = |test: fn(&str) -> bool| start.is_some_and(|column| table.mostly(column, test));
        let style = if holds(time::is_clock) {
            Some(Style::Clocks)
        } else if holds(time::is_date) || matches!(moments, Moments::BasicDates | Moments::DayNumbers) {
            Some(Style::Dates)
        } else if roles.contains(&Role::Clock) && units.time == Some(Unit::Days) {
            Some(Style::DaysAndClocks)
        } else {
            None
        };
        Ok(Self { notation: clues.notation()?, moments, units, style })
    }

    pub fn notes(&self) -> &[String] {
        &self.units.notes
    }

    pub fn scale(&self, first: Time) -> Scale {
        let unit = self.units.time;
        self.style.map_or(Scale::of_numbers(unit, first), |style| Scale { unit, style })
    }

    pub fn reads_timesets(&self) -> bool {
        matches!(self.moments, Moments::Timesets { .. })
    }

    pub fn timeset(&self, text: &str) -> Result<Vec<Span>, Error> {
        merged(Clock::default().timeset(text, self.moments == Moments::Timesets { of_moments: true })?)
    }

    fn amount(&self, text: &str, unit: Option<Unit>) -> Result<Time, Error> {
        match self.notation.number(text) {
            Some(number) => Ok(unit.map_or(number, |unit| unit.times(number))),
            None => self.notation.read(text).or_else(|error| with_units(text).ok_or(error)),
        }
    }

    pub fn duration(&self, text: &str) -> Result<Time, Error> {
        self.amount(text, self.units.duration)
    }

    /// A start or an end, with the time of day if that has a cell of its own.
    pub fn moment(&self, text: &str, clock: Option<&str>) -> Result<Time, Error> {
        let moment = match self.moments {
            Moments::BasicDates if time::endless(text).is_none() => {
                self.notation.read(&format!("{text}T0000"))?
            }
            Moments::DayNumbers if time::is_number(text) => date_of_day_number(self.notation.read(text)?),
            _ => self.amount(text, self.units.time)?,
        };
        Ok(time::later(moment, clock.map_or(Ok(0), |clock| self.notation.read(clock))?))
    }

    /// An end that is only a time of day falls on the day of its start. `None` for any other end.
    pub fn on_day_of(&self, start: Time, end: &str) -> Option<Time> {
        if !end.contains(':') || !time::is_clock(end) || start == time::EVER || start == time::FOREVER {
            return None;
        }
        Some(start - start.rem_euclid(DAY) + self.notation.read(end).ok()?)
    }
}

/// To the nearest second, since a spreadsheet cannot hold a third of a day exactly.
fn date_of_day_number(days: Time) -> Time {
    const FIRST_OF_1970: Time = 25_569 * UNIT;
    ((days - FIRST_OF_1970) * 86_400 + UNIT / 2).div_euclid(UNIT) * UNIT
}
