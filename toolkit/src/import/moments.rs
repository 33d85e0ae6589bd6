//! When a row's contact takes place: the units of a table's times, and a reader for its cells.

use crate::import::columns::Kind;
use crate::import::time::{self, Form, Notation, Time, UNIT, Written};
use crate::import::units::{Scale, Style, Unit, is_of_our_era};
use crate::import::{Answer, DateOrder, ImportOption, Problem, Reading, Role, Table, dates, lifetimes};
use history_trees_core::Error;
use history_trees_core::common::wording::quoted;

pub(crate) const NO_UNIT: &str = "The times name no unit, so they were taken for seconds.";

/// What a table's times count, if they are bare numbers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Numbers {
    #[default]
    Amounts,
    /// Such as `20240130`.
    BasicDates,
    /// A spreadsheet's days since 1899.
    SpreadsheetDays,
}

/// The units of a table's bare numbers. An end has the unit of its start.
#[derive(Default)]
pub struct Units {
    pub time: Option<Unit>,
    pub duration: Option<Unit>,
    /// Whether the times are bare numbers, and whether the durations are.
    pub are_needed: [bool; 2],
    numbers: Numbers,
    style: Option<Style>,
    /// The units to ask about, if that of the durations is in doubt.
    doubt: &'static [Unit],
    notes: Vec<String>,
}

/// Such as `15:30`, which may be hours and minutes or minutes and seconds.
fn as_pair(cell: &str) -> Option<(&str, &str)> {
    cell.split_once(':').filter(|(first, second)| first.parse::<u32>().is_ok() && time::is_number(second))
}

impl Table {
    /// Those that the user chose, or else those that the headings and the cells say.
    pub fn units(&self, roles: &[Role], reading: &Reading) -> Units {
        let heading = |role: Role| role.among(roles).map_or("", |column| self.heading(column));
        let first_cells =
            |role: Role| self.times(roles, role).map(|(_, cell)| cell).take(1000).collect::<Vec<_>>();
        let (starts, durations) = (first_cells(Role::Time), first_cells(Role::Duration));
        let [kind, duration_kind] = [&starts, &durations]
            .map(|cells| Kind::of_most(cells.iter().copied(), reading.time_format.as_deref()));
        let [headed, headed_duration] =
            [Role::Time, Role::Duration].map(|role| Unit::of_heading(heading(role)));
        let stated = reading.duration_unit.or(headed_duration);

        // Beside durations in minutes, a start of 45369.375 is no minute.
        let has_fractions = headed.is_none()
            && headed_duration.is_some()
            && starts.iter().any(|cell| cell.contains(['.', ',']));
        let is_headed_date = heading(Role::Time).to_ascii_lowercase().contains("date");
        let is_basic_date = |cell: &&str| {
            (cell.len() == 14 || is_headed_date) && dates::date(cell, DateOrder::DayFirst).is_some()
        };
        let amounts = || {
            starts
                .iter()
                .filter_map(|cell| time::loosely(cell, None))
                .map(|cell| cell.time)
                .filter(|&time| time::is_finite(time))
        };
        let numbers = match kind == Kind::Numbers && reading.time_unit.is_none() {
            true if starts.iter().all(is_basic_date) => Numbers::BasicDates,
            true if (is_headed_date || has_fractions)
                && amounts().all(|day| (25_569 * UNIT..73_000 * UNIT).contains(&day)) =>
            {
                Numbers::SpreadsheetDays
            }
            _ => Numbers::Amounts,
        };
        let are_minutes = reading.time_unit.or(headed) == Some(Unit::Minutes)
            && starts.iter().all(|cell| as_pair(cell).is_some());
        let are_bare = are_minutes || (kind == Kind::Numbers && numbers == Numbers::Amounts);
        let by_size =
            amounts().min().zip(amounts().max()).and_then(|(least, most)| Unit::of_size(least, most));
        let are_pairs = durations.iter().any(|cell| as_pair(cell).is_some())
            && reading
                .time_format
                .as_ref()
                .is_none_or(|format| dates::in_format(durations[0], format).is_none());
        let are_durations_bare = are_pairs || duration_kind == Kind::Numbers;

        let (time, why) = match (headed, by_size) {
            _ if reading.time_unit.is_some() || starts.is_empty() => (reading.time_unit, ""),
            _ if !are_bare => (Some(Unit::Seconds), ""),
            // Ten digits may be milliseconds since a start, but are never days.
            (Some(unit), _) if unit <= Unit::Seconds || by_size.is_none() => {
                (headed, ", as their heading says")
            }
            (_, Some(_)) => (by_size, " since 1970, by their size"),
            _ if roles.contains(&Role::Clock) => (Some(Unit::Days), ", beside their times of day"),
            _ if !durations.is_empty() && (are_pairs || !are_durations_bare) => {
                (Some(Unit::Seconds), ", since they name no unit")
            }
            _ => (stated, ", like the durations"),
        };
        let has_only_days = kind == Kind::Dates
            && !roles.contains(&Role::Clock)
            && starts.iter().all(|cell| {
                time::loosely(cell, reading.time_format.as_deref()).is_none_or(|cell| cell.form == Form::Date)
            });
        let is_in_days = time >= Some(Unit::Days)
            || has_only_days
            || numbers == Numbers::SpreadsheetDays
            || (numbers == Numbers::BasicDates && starts[0].len() == 8);
        let doubt: &[Unit] = match stated {
            None if are_pairs => &[Unit::Minutes, Unit::Hours],
            None if are_durations_bare && is_in_days => {
                &[Unit::Days, Unit::Hours, Unit::Minutes, Unit::Seconds]
            }
            _ => &[],
        };
        let duration = stated.or(time.filter(|_| doubt.is_empty()));

        let mut notes = Vec::new();
        notes.extend(
            time.filter(|_| !why.is_empty())
                .map(|unit| format!("The times were taken for {}{why}.", unit.in_words())),
        );
        if let Some(unit) = duration.filter(|_| are_durations_bare && reading.duration_unit.is_none()) {
            let why =
                if headed_duration.is_some() { "as their heading says" } else { "since they name no unit" };
            notes.push(format!("The durations were taken to be in {}, {why}.", unit.in_words()));
        }
        if numbers == Numbers::SpreadsheetDays {
            notes.push("The times were read as a spreadsheet's day numbers, and so as dates.".to_owned());
        } else if time.is_none()
            && amounts().any(|day| day % UNIT != 0)
            && amounts().all(|day| (36_000 * UNIT..55_000 * UNIT).contains(&day))
        {
            notes.push(
                "The times look like a spreadsheet's day numbers. If so, their unit is days.".to_owned(),
            );
        }
        let style = match kind {
            Kind::Clocks if !are_minutes => Some(Style::Clocks),
            _ if kind == Kind::Dates || numbers != Numbers::Amounts => Some(Style::Dates),
            _ => (roles.contains(&Role::Clock) && time == Some(Unit::Days)).then_some(Style::DaysAndClocks),
        };
        Units { time, duration, are_needed: [are_bare, are_durations_bare], numbers, style, doubt, notes }
    }

    /// Each time in the column with this role, and its place. Those of a graph and its nodes count among the starts.
    fn times(&self, roles: &[Role], role: Role) -> impl Iterator<Item = (usize, &str)> {
        let cells = role
            .among(roles)
            .into_iter()
            .flat_map(|column| self.rows.iter().map(move |row| (row.place, row.cell(column))));
        let lifetimes = self.nodes.iter().chain(&self.whole).filter(move |_| role == Role::Time);
        let cells = cells.chain(lifetimes.map(|node| (node.place, node.lifetime.as_str())));
        cells.flat_map(|(place, cell)| lifetimes::times_in(cell).map(move |time| (place, time)))
    }
}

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
        let mut units = table.units(roles, reading);
        let cells =
            || [Role::Time, Role::End, Role::Duration].into_iter().flat_map(|role| table.times(roles, role));
        let notation = Notation::of(cells(), reading, table.separator == b';')
            .map_err(|(place, problem)| table.blame_problem(place, problem))?;
        if let Some((place, cell)) =
            table.times(roles, Role::Duration).next().filter(|_| !units.doubt.is_empty())
        {
            let error =
                table.blame(place, Error::new(format!("the duration {} names no unit", quoted(cell))));
            return Err(
                ImportOption::DurationUnit.asks(error, units.doubt.iter().copied().map(Answer::DurationUnit))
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
        let of_numbers = if unit.is_some() && is_of_our_era(first) { Style::Dates } else { Style::Numbers };
        Scale { unit, style: self.units.style.unwrap_or(of_numbers), offset }
    }

    fn unreadable(&self, text: &str, expected: &str) -> Problem {
        let format =
            self.notation.format.map(|format| format!(" such as {}", quoted(format))).unwrap_or_default();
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
        let written = self.notation.read(text)?;
        Some(Written {
            time: unit
                .filter(|_| written.form == Form::Number)
                .map_or(written.time, |unit| unit.times(written.time)),
            ..written
        })
    }

    pub fn duration(&self, text: &str) -> Result<Time, Problem> {
        let length = self
            .amount(text, self.units.duration)
            .filter(|length| !matches!(length.form, Form::Date | Form::DateAndClock));
        length.map(|length| length.time).ok_or_else(|| self.unreadable(text, "a duration"))
    }

    /// A start or an end, with the time of day if that has a cell of its own.
    pub fn moment(&self, text: &str, clock: Option<&str>) -> Result<Written, Problem> {
        let moment = match self.amount(text, self.units.time.filter(|_| self.units.are_needed[0])) {
            Some(number) if number.form == Form::Number && time::is_finite(number.time) => {
                match self.units.numbers {
                    Numbers::BasicDates => dates::date(text, self.notation.dates),
                    Numbers::SpreadsheetDays => {
                        Some(Written { time: date_of_day_number(number.time), ..number })
                    }
                    // Among dates, or against the user's format, a number is a slip and no second of 1970.
                    Numbers::Amounts => Some(number).filter(|_| {
                        self.units.are_needed[0] && (self.notation.format.is_none() || self.has_clocks)
                    }),
                }
            }
            other => other,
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
fn date_of_day_number(days: Time) -> Time {
    const FIRST_OF_1970: Time = 25_569 * UNIT;
    ((days - FIRST_OF_1970) * 86_400 + UNIT / 2).div_euclid(UNIT) * UNIT
}
