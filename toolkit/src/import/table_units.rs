//! What the bare numbers among a table's times and durations count.

use crate::import::columns::Kind;
use crate::import::spelling::names_dates;
use crate::import::time::{self, Form, Time, UNIT, Written};
use crate::import::{Answer, DateOrder, Reading, Role, Table, Unit, dates, notation};
use std::ops::Range;

/// How a table writes its starts and ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Starts {
    /// So many of a unit.
    Amounts,
    /// Such as `20240130`.
    BasicDates,
    /// A spreadsheet's days since 1899.
    DayNumbers,
    /// They need no unit.
    Plain(Kind),
}

/// An end has the unit of its start.
pub struct Units {
    pub time: Option<Unit>,
    pub duration: Option<Unit>,
    pub(crate) starts: Starts,
    pub has_bare_durations: bool,
    /// What to offer, if the times or the durations are in doubt.
    pub(crate) doubt: Vec<Answer>,
    pub(crate) notes: Vec<String>,
}

/// Such as `15:30`, which may be hours and minutes or minutes and seconds.
pub fn as_pair(cell: &str) -> Option<(&str, &str)> {
    cell.split_once(':').filter(|(first, second)| first.parse::<u32>().is_ok() && notation::is_number(second))
}

/// The first cells with one role.
struct Sample<'a> {
    heading: &'a str,
    unit: Option<Unit>,
    cells: Vec<&'a str>,
    times: Vec<Written>,
    kind: Kind,
}

impl<'a> Sample<'a> {
    fn new(table: &'a Table, roles: &[Role], role: Role, format: Option<&str>) -> Self {
        let heading = role.among(roles).map_or("", |column| table.heading(column));
        let cells: Vec<&str> = table.times(roles, role).map(|(_, cell)| cell).take(1000).collect();
        let mut times: Vec<Written> =
            cells.iter().filter_map(|cell| notation::loosely(cell, format)).collect();
        times.retain(|cell| time::is_finite(cell.time));
        Self {
            heading,
            unit: Unit::of_heading(heading),
            kind: Kind::of_most(cells.iter().copied(), format),
            cells,
            times,
        }
    }

    fn has_pairs(&self) -> bool {
        self.cells.iter().any(|cell| as_pair(cell).is_some())
    }

    fn has_fractions(&self) -> bool {
        self.times.iter().any(|cell| cell.time % UNIT != 0)
    }

    fn lies_within(&self, range: Range<Time>) -> bool {
        self.times.iter().all(|cell| range.contains(&(cell.time / UNIT)))
    }

    fn unit_by_size(&self) -> Option<Unit> {
        let times = self.times.iter().map(|cell| cell.time);
        Unit::of_size(times.clone().min()?, times.max()?)
    }

    /// What else these numbers could be than amounts.
    fn other_meaning(&self) -> Option<Answer> {
        let has_years = self.cells.iter().all(|cell| cell.starts_with("19") || cell.starts_with("20"));
        let formats = [
            ("%d.%m", names_dates(self.heading)),
            ("%y%m%d", names_dates(self.heading)),
            ("%H.%M", self.unit.is_none()),
            ("%H%M", self.cells.iter().any(|cell| cell.len() == 4 && cell.starts_with('0'))),
            ("%Y%m%d", has_years),
            ("%Y%m%d%H", has_years),
            ("%Y%m%d%H%M", has_years),
        ];
        for (format, is_likely) in formats {
            if is_likely && self.cells.iter().all(|cell| dates::is_written_in(cell, format)) {
                return Some(Answer::TimeFormat(format.to_owned()));
            }
        }
        let may_be_days = self.unit.is_none() && self.has_fractions() && self.lies_within(36_000..55_000);
        may_be_days.then_some(Answer::TimeUnit(Unit::Days))
    }

    fn as_starts(&self, chosen: Option<Unit>, durations: &Self) -> Starts {
        let is_headed_date = names_dates(self.heading);
        let is_basic = |cell: &&str| {
            (cell.len() == 14 || is_headed_date) && dates::date(cell, DateOrder::DayFirst).is_some()
        };
        // Beside durations in minutes, a start of 45369.375 is no minute.
        let suggests_days =
            is_headed_date || (self.unit.is_none() && durations.unit.is_some() && self.has_fractions());
        match self.kind {
            _ if chosen.or(self.unit) == Some(Unit::Minutes) && self.has_pairs() => Starts::Amounts,
            Kind::Numbers if chosen.is_none() && self.cells.iter().all(is_basic) => Starts::BasicDates,
            Kind::Numbers
                if chosen.map_or(suggests_days, |unit| unit == Unit::Days)
                    && self.lies_within(25_569..73_000) =>
            {
                Starts::DayNumbers
            }
            Kind::Numbers => Starts::Amounts,
            kind => Starts::Plain(kind),
        }
    }
}

impl Units {
    /// Those that the user chose, or else those that the headings and the cells say.
    pub fn new(table: &Table, roles: &[Role], reading: &Reading) -> Self {
        let [times, durations] = [Role::Time, Role::Duration]
            .map(|role| Sample::new(table, roles, role, reading.time_format.as_deref()));
        let (starts, stated) =
            (times.as_starts(reading.time_unit, &durations), reading.duration_unit.or(durations.unit));
        let has_clocks = roles.contains(&Role::Clock);
        let (time, why) = match (times.unit, times.unit_by_size()) {
            _ if times.cells.is_empty() => (None, ""),
            _ if starts != Starts::Amounts => (Some(Unit::Seconds), ""),
            _ if reading.time_unit.is_some() => (reading.time_unit, ""),
            // Ten digits may be milliseconds since a start, but are never days.
            (Some(unit), size) if unit <= Unit::Seconds || size.is_none() => {
                (Some(unit), ", as their heading says")
            }
            (_, Some(unit)) => (Some(unit), " since 1970, by their size"),
            _ if has_clocks => (Some(Unit::Days), ", beside their times of day"),
            _ if matches!(durations.kind, Kind::Lengths | Kind::Clocks) => {
                (Some(Unit::Seconds), ", since they name no unit")
            }
            _ => (stated, ", like the durations"),
        };
        let is_in_days = match starts {
            Starts::Amounts => time >= Some(Unit::Days),
            Starts::BasicDates => !has_clocks && times.cells[0].len() == 8,
            Starts::DayNumbers => true,
            // A spreadsheet counts in days, so its two hours are 0.083.
            Starts::Plain(_) if durations.times.iter().any(|cell| (1..UNIT).contains(&cell.time)) => true,
            Starts::Plain(_) => !has_clocks && times.times.iter().all(|cell| cell.form == Form::Date),
        };
        let has_bare_durations = durations.has_pairs() || durations.kind == Kind::Numbers;
        // A format that has a place for times also says that they are numbers.
        let is_said = reading.time_unit.is_some()
            || reading.time_format.is_some()
            || table.says.roles.contains(&Role::Time);
        let is_open = starts == Starts::Amounts && roles.contains(&Role::Time) && !is_said && !has_clocks;
        let mut doubt: Vec<Answer> = times.other_meaning().into_iter().filter(|_| is_open).collect();
        if !doubt.is_empty() {
            doubt.push(Answer::TimeUnit(time.unwrap_or(Unit::Seconds)));
        } else if stated.is_none() && durations.has_pairs() {
            doubt.extend([Unit::Minutes, Unit::Hours].map(Answer::DurationUnit));
        } else if stated.is_none() && has_bare_durations && is_in_days {
            doubt.extend([Unit::Days, Unit::Hours, Unit::Minutes, Unit::Seconds].map(Answer::DurationUnit));
        }
        let duration = stated.or(time.filter(|_| doubt.is_empty()));

        let mut notes = Vec::new();
        if starts == Starts::DayNumbers {
            notes.push("The times were read as a spreadsheet's day numbers.".to_owned());
        } else if let Some(unit) = time.filter(|_| !why.is_empty()) {
            notes.push(format!("The times were taken for {}{why}.", unit.in_words()));
        }
        if let Some(unit) = duration.filter(|_| has_bare_durations && reading.duration_unit.is_none()) {
            let why = if stated.is_some() { "as their heading says" } else { "since they name no unit" };
            notes.push(format!("The durations were taken to be in {}, {why}.", unit.in_words()));
        }
        Self { time, duration, starts, has_bare_durations, doubt, notes }
    }

    pub fn has_bare_times(&self) -> bool {
        self.starts == Starts::Amounts
    }
}
