//! How a trace's times are typed and shown.

use crate::import::time::{self, DAY, EVER, FOREVER, Form, Time, UNIT};
use crate::import::{Unit, dates, notation};
use history_trees_core::Error;
use history_trees_core::common::wording::{Named, plural, quoted};
use jiff::SignedDuration;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    #[default]
    Numbers,
    Dates,
    Clocks,
    /// A day's number, and a time of that day.
    DaysAndClocks,
}

/// What a trace's times mean. A bare number that the user types is in the trace's own unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    /// A trace without one counts as one in seconds.
    pub unit: Option<Unit>,
    pub(crate) style: Style,
    /// How far the clocks of its first contact are ahead of UTC.
    pub(crate) offset: Time,
}

impl Scale {
    pub(crate) fn unit(self) -> Unit {
        self.unit.unwrap_or(Unit::Seconds)
    }

    /// Whether its times tell where a day begins.
    pub fn has_days(self) -> bool {
        matches!(self.style, Style::Dates | Style::DaysAndClocks)
    }

    /// A length of time, such as `900`, `15min` or `1 day`.
    pub fn length(self, text: &str) -> Result<Time, Error> {
        let length = match notation::typed(text) {
            Ok(written) if written.form == Form::Number => Some(self.unit().times(written.time)),
            Ok(written) => (written.form == Form::Length).then_some(written.time),
            Err(error) if notation::is_time(text.trim()) => return Err(error),
            Err(_) => None,
        };
        length.filter(|&length| length > 0 && length != FOREVER).ok_or_else(|| {
            Error::new(format!(
                "expected a length above 0, such as 900, 15min or 1d, but found {}",
                quoted(text)
            ))
        })
    }

    /// The first and the last moment that a typed time stands for, and the offset that it gives. A date is a whole day.
    pub fn span(self, text: &str) -> Result<(Time, Time, Option<Time>), Error> {
        if let Some((day, clock)) = text.trim().strip_prefix("day ").and_then(|rest| rest.split_once(", ")) {
            let moment =
                time::later(Unit::Days.times(notation::typed(day)?.time), notation::typed(clock)?.time);
            return Ok((moment, moment, None));
        }
        let written = notation::typed(text)?;
        let first = if written.form == Form::Number { self.unit().times(written.time) } else { written.time };
        let is_day = written.form == Form::Date || (self.style == Style::DaysAndClocks && first % DAY == 0);
        Ok((first, if is_day { first + DAY - 1 } else { first }, written.offset))
    }

    /// As [`Self::length`] reads it back.
    pub fn written_length(self, length: Time) -> String {
        let whole = Unit::all().rev().find(|unit| length % unit.length() == 0);
        match self.unit.and(whole) {
            Some(unit) => plural(length / unit.length(), unit.noun()),
            None => time::written(length, UNIT),
        }
    }

    /// As [`Self::span`] reads it back.
    pub fn written(self, moment: Time) -> String {
        let local = time::later(moment, self.offset);
        match self.style {
            Style::Dates => format!("{} {}", day(local, "%Y-%m-%d"), clock(local)),
            Style::Clocks => clock(local),
            Style::DaysAndClocks => format!("day {}, {}", local.div_euclid(DAY), clock(local)),
            Style::Numbers => time::written(moment, self.unit().length()),
        }
    }

    /// Such as `from 09:00 to 11:00 on 18 March 2024`.
    pub(crate) fn in_words(self, start: Time, end: Time) -> String {
        let [start, end] = [start, end].map(|moment| time::later(moment, self.offset));
        let time = |moment: Time| match self.style {
            Style::Numbers => {
                format!("{} {}", self.unit.map_or("time", |unit| unit.noun()), self.written(moment))
            }
            _ => clock(moment),
        };
        let day = |moment: Time| match self.style {
            Style::Dates => day(moment, " on %-d %B %Y"),
            Style::DaysAndClocks => format!(" on day {}", moment.div_euclid(DAY)),
            _ => String::new(),
        };
        match (start, end) {
            (EVER, FOREVER) => "all the time".to_owned(),
            (EVER, _) => format!("until {}{}", time(end), day(end)),
            (_, FOREVER) => format!("from {}{} onwards", time(start), day(start)),
            _ if start == end && self.style == Style::Dates && start % DAY == 0 => {
                day(start).trim().to_owned()
            }
            _ if start == end => format!("at {}{}", time(start), day(start)),
            _ if day(start) == day(end) => format!("from {} to {}{}", time(start), time(end), day(end)),
            _ => format!("from {}{} to {}{}", time(start), day(start), time(end), day(end)),
        }
    }
}

/// Empty outside the years that have four digits.
fn day(moment: Time, format: &str) -> String {
    let seconds = i64::try_from(moment.div_euclid(UNIT)).unwrap_or(i64::MAX);
    let date = dates::EPOCH.checked_add(SignedDuration::from_secs(seconds));
    date.map(|date| date.strftime(format).to_string()).unwrap_or_default()
}

/// With seconds only if there are any.
fn clock(moment: Time) -> String {
    let seconds = moment.rem_euclid(DAY) / UNIT;
    let minutes = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { minutes } else { format!("{minutes}:{:02}", seconds % 60) }
}
