//! Reads the cells that say when a contact takes place.

use crate::import::columns::Kind;
use crate::import::notation::Notation;
use crate::import::scale::{Scale, Style};
use crate::import::table_units::{Starts, Units, as_pair};
use crate::import::time::{self, Form, Time, UNIT, Written};
use crate::import::units::{Unit, is_of_our_era};
use crate::import::{Answer, ImportOption, Problem, Reading, Role, Table, dates};
use history_trees_core::Error;
use history_trees_core::common::wording::quoted;

pub struct TimeReader<'a> {
    notation: Notation<'a>,
    units: Units,
    /// That of the numbers in a column such as `Hour`, beside a date.
    clock_unit: Option<Unit>,
    has_clocks: bool,
    pub notes: Vec<String>,
}

impl<'a> TimeReader<'a> {
    /// The notation is worked out from all times, before any is read.
    pub fn new(table: &Table, roles: &[Role], reading: &'a Reading) -> Result<Self, Problem> {
        let mut units = Units::new(table, roles, reading);
        let cells =
            || [Role::Time, Role::End, Role::Duration].into_iter().flat_map(|role| table.times(roles, role));
        let notation = Notation::of(cells(), reading, table.separator == b';')
            .map_err(|(place, problem)| table.blame_problem(place, problem))?;
        if let Some(first) = units.doubt.first() {
            let (role, option, doubt) = match first {
                Answer::DurationUnit(_) => {
                    (Role::Duration, ImportOption::DurationUnit, "is a duration without a unit")
                }
                Answer::TimeUnit(_) => (Role::Time, ImportOption::TimeUnit, "is a time without a unit"),
                _ => (
                    Role::Time,
                    ImportOption::TimeFormat,
                    "may be a number, or stand for a date or a time of day",
                ),
            };
            let (place, cell) = table.times(roles, role).next().unwrap_or_default();
            return Err(
                option.asks(table.blame(place, Error::new(format!("{} {doubt}", quoted(cell)))), units.doubt)
            );
        }
        let mut notes = std::mem::take(&mut units.notes);
        if cells().take(100_000).any(|(_, cell)| cell.contains("E+")) {
            notes.push(
                "Some times are written like 1.5E+09, so a spreadsheet may have rounded them.".to_owned(),
            );
        }
        let clocks = Role::Clock.among(roles);
        let clock_unit = clocks.and_then(|column| Unit::of_heading(table.heading(column)));
        Ok(Self { notation, units, clock_unit, has_clocks: clocks.is_some(), notes })
    }

    /// `first` is the earliest time that was read, and `offset` its offset.
    pub fn scale(&self, first: Time, offset: Time) -> Scale {
        let unit = self.units.time;
        let style = match self.units.starts {
            Starts::Plain(Kind::Clocks) => Style::Clocks,
            Starts::Plain(Kind::Dates) | Starts::BasicDates | Starts::DayNumbers => Style::Dates,
            _ if self.has_clocks && unit == Some(Unit::Days) => Style::DaysAndClocks,
            _ if unit.is_some() && is_of_our_era(first) => Style::Dates,
            _ => Style::Numbers,
        };
        Scale { unit, style, offset }
    }

    fn unreadable(&self, text: &str, expected: &str) -> Problem {
        let format = self
            .notation
            .format
            .map(|format| format!(" in the format {}", quoted(format)))
            .unwrap_or_default();
        let fitting = dates::OFFERED.into_iter().filter(|format| dates::in_format(text, format).is_some());
        let error = Error::new(format!("expected {expected}{format}, but found {}", quoted(text)));
        ImportOption::TimeFormat.asks(error, fitting.map(|format| Answer::TimeFormat(format.to_owned())))
    }

    /// A bare number is so many of `unit`, and so is the 15 of `15:30` if that is minutes or hours.
    fn amount(&self, text: &str, unit: Option<Unit>) -> Option<Written> {
        if let (Some((first, second)), Some(unit @ (Unit::Minutes | Unit::Hours))) = (as_pair(text), unit) {
            let [first, second] =
                [first, second].map(|part| Some(unit.times(self.notation.read(part)?.time)));
            return Some(Written { time: first? + second? / 60, offset: None, form: Form::Length });
        }
        let mut written = self.notation.read(text)?;
        if let (Form::Number, Some(unit)) = (written.form, unit) {
            written.time = unit.times(written.time);
        }
        Some(written)
    }

    pub fn duration(&self, text: &str) -> Result<Time, Problem> {
        let length = self
            .amount(text, self.units.duration)
            .filter(|length| !matches!(length.form, Form::Date | Form::DateAndClock));
        length.map(|length| length.time).ok_or_else(|| self.unreadable(text, "a duration"))
    }

    /// A start or an end, with the time of day if that has a cell of its own.
    pub fn moment(&self, text: &str, clock: Option<&str>) -> Result<Written, Problem> {
        let moment = self.amount(text, self.units.time);
        let number = moment.filter(|number| number.form == Form::Number && time::is_finite(number.time));
        let moment = match (number, self.units.starts) {
            (Some(_), Starts::BasicDates) => dates::date(text, self.notation.dates),
            (Some(days), Starts::DayNumbers) => Some(Written { time: date_of_day(days.time), ..days }),
            // Among dates, or against the user's format, a number is a slip and no second of 1970.
            (Some(_), Starts::Plain(_)) => None,
            (Some(_), _) if self.notation.format.is_some() && !self.has_clocks => None,
            _ => moment,
        };
        let moment = moment.ok_or_else(|| self.unreadable(text, "a time"))?;
        let Some(text) = clock else { return Ok(moment) };
        let is_clock = |clock: &Written| {
            matches!(clock.form, Form::Clock | Form::Length)
                || (clock.form == Form::Number && self.clock_unit.is_some())
        };
        let unit = self.clock_unit.filter(|_| as_pair(text).is_none());
        let clock =
            self.amount(text, unit).filter(is_clock).ok_or_else(|| self.unreadable(text, "a time of day"))?;
        Ok(Written {
            time: time::later(moment.time, clock.time),
            offset: clock.offset.or(moment.offset),
            form: Form::DateAndClock,
        })
    }
}

/// To the nearest second, since a spreadsheet cannot hold a third of a day exactly.
fn date_of_day(days: Time) -> Time {
    const FIRST_OF_1970: Time = 25_569 * UNIT;
    ((days - FIRST_OF_1970) * 86_400 + UNIT / 2).div_euclid(UNIT) * UNIT
}
