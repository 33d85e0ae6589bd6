//! The units of times, and how a trace's times are typed and shown.

use crate::import::time::{self, DAY, EVER, FOREVER, Form, Time, UNIT};
use crate::import::{dates, headings};
use history_trees_core::Error;
use history_trees_core::common::wording::{self, plural, quoted};
use jiff::SignedDuration;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    Nanoseconds,
    Microseconds,
    Milliseconds,
    Seconds,
    Minutes,
    Hours,
    Days,
    Weeks,
}

impl Unit {
    pub const ALL: [Self; 8] = [
        Self::Nanoseconds,
        Self::Microseconds,
        Self::Milliseconds,
        Self::Seconds,
        Self::Minutes,
        Self::Hours,
        Self::Days,
        Self::Weeks,
    ];

    /// Its length, its name as an option, its noun, and other spellings.
    fn facts(self) -> (Time, &'static str, &'static str, &'static [&'static str]) {
        match self {
            Self::Nanoseconds => (1, "ns", "nanosecond", &["nanos"]),
            Self::Microseconds => (1000, "us", "microsecond", &["µs", "μs", "micros"]),
            Self::Milliseconds => (UNIT / 1000, "ms", "millisecond", &["msec", "millis"]),
            Self::Seconds => (UNIT, "s", "second", &["sec", "secs"]),
            Self::Minutes => (60 * UNIT, "min", "minute", &["m", "mins"]),
            Self::Hours => (3600 * UNIT, "h", "hour", &["hr", "hrs"]),
            Self::Days => (DAY, "d", "day", &[]),
            Self::Weeks => (7 * DAY, "w", "week", &[]),
        }
    }

    pub(crate) fn length(self) -> Time {
        self.facts().0
    }

    pub fn name(self) -> &'static str {
        self.facts().1
    }

    /// Such as `minutes`.
    pub fn in_words(self) -> String {
        format!("{}s", self.facts().2)
    }

    pub(crate) fn of_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        Self::ALL.into_iter().find(|unit| {
            let (_, name, noun, others) = unit.facts();
            word == name || word.strip_suffix('s').unwrap_or(&word) == noun || others.contains(&&*word)
        })
    }

    pub fn named(name: &str) -> Result<Self, Error> {
        Self::of_word(name).ok_or_else(|| wording::unknown("unit", name, Self::ALL.map(Self::name)))
    }

    /// As in `Duration (min)`, `time_ms`, `Day` or `Length (mm:ss)`.
    pub(crate) fn of_heading(heading: &str) -> Option<Self> {
        let words = headings::all_words(heading);
        match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [.., "h" | "hh", "mm"] | [.., "h" | "hh", "mm", "ss"] => Some(Self::Hours),
            [.., "m" | "mm" | "min", "ss" | "sec"] => Some(Self::Minutes),
            // A heading such as `w` or `d` is a name, not a unit.
            [only] if only.len() == 1 => None,
            words => Self::of_word(words.last()?),
        }
    }

    /// The unit in which both numbers are moments of our era, counted from 1970.
    pub(crate) fn of_size(least: Time, most: Time) -> Option<Self> {
        let mut units =
            [Self::Seconds, Self::Milliseconds, Self::Microseconds, Self::Nanoseconds].into_iter();
        units.find(|unit| is_of_our_era(unit.times(least)) && is_of_our_era(unit.times(most)))
    }

    /// So many of this unit.
    pub(crate) fn times(self, amount: Time) -> Time {
        const MILLI: Time = UNIT / 1000;
        match self.length() {
            _ if amount == EVER || amount == FOREVER => amount,
            UNIT => amount,
            // To the millisecond, since no decimal is exactly a third of an hour.
            length if length > UNIT => (amount * (length / UNIT) + MILLI / 2).div_euclid(MILLI) * MILLI,
            length => amount.div_euclid(UNIT / length),
        }
    }
}

/// From 1989 to 2096.
pub(crate) fn is_of_our_era(moment: Time) -> bool {
    (600_000_000 * UNIT..4_000_000_000 * UNIT).contains(&moment)
}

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
        let length = match time::typed(text) {
            Ok(written) if written.form == Form::Number => Some(self.unit().times(written.time)),
            Ok(written) => (written.form == Form::Length).then_some(written.time),
            Err(error) if time::is_time(text.trim()) => return Err(error),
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
            let moment = time::later(Unit::Days.times(time::typed(day)?.time), time::typed(clock)?.time);
            return Ok((moment, moment, None));
        }
        let written = time::typed(text)?;
        let first = if written.form == Form::Number { self.unit().times(written.time) } else { written.time };
        let is_day = written.form == Form::Date || (self.style == Style::DaysAndClocks && first % DAY == 0);
        Ok((first, if is_day { first + DAY - 1 } else { first }, written.offset))
    }

    /// As [`Self::length`] reads it back.
    pub fn written_length(self, length: Time) -> String {
        let whole = Unit::ALL.into_iter().rev().find(|unit| length % unit.length() == 0);
        match self.unit.and(whole) {
            Some(unit) => plural(length / unit.length(), unit.facts().2),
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
                format!("{} {}", self.unit.map_or("time", |unit| unit.facts().2), self.written(moment))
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
