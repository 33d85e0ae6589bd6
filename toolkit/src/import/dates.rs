//! The forms of dates, times of day and lengths that we know. jiff reads them.

use crate::import::time::{DAY, Form, Time, UNIT, Written};
use crate::import::{DateOrder, Unit};
use history_trees_core::common::wording::Named;
use jiff::civil::{self, Date};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;

/// Beside ISO 8601. A weekday may go before one of these, and a time of day after it.
const DATES: [&str; 11] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d.%m.%Y",
    "%d %B %Y",
    "%d %b %Y",
    "%d-%b-%Y",
    "%B %d, %Y",
    "%b %d, %Y",
    "%B %d %Y",
    "%b %d %Y",
];
const DAY_FIRST: [&str; 6] = ["%d/%m/%Y", "%d-%m-%Y", "%d/%m/%y", "%d-%m-%y", "%d.%m.%y", "%d-%b-%y"];
const MONTH_FIRST: [&str; 4] = ["%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y", "%m-%d-%y"];
const YEAR_FIRST: [&str; 4] = ["%y/%m/%d", "%y-%m-%d", "%y.%m.%d", "%y-%b-%d"];
const CLOCKS: [&str; 6] = ["%I:%M:%S%.f %p", "%I:%M %p", "%I %p", "%T%.f", "%R", "%Hh%M"];
const WHOLE: [&str; 3] = ["%b %d %T %z %Y", "%b %d %T %Y", "%Y%m%d%H%M%S"];
/// These could as well be numbers or names, so they are only offered.
pub const OFFERED: [&str; 6] = ["%H.%M", "%H.%M.%S", "%H%M", "%d.%m.%Y %H.%M", "%d%b%Y", "%Y-%m"];

pub const EPOCH: civil::DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);

fn written(date: Option<Date>, clock: Option<civil::Time>, offset: Option<Offset>) -> Option<Written> {
    let form = match (date, clock) {
        // `%Y` also takes the 24 of `24-03-18`.
        (Some(date), _) if date.year() < 1000 => return None,
        (Some(_), Some(_)) => Form::DateAndClock,
        (Some(_), None) => Form::Date,
        (None, _) => clock.map(|_| Form::Clock)?,
    };
    let time =
        date.unwrap_or(EPOCH.date()).to_datetime(clock.unwrap_or_default()).duration_since(EPOCH).as_nanos();
    Some(Written { time, offset: offset.map(|offset| Time::from(offset.seconds()) * UNIT), form })
}

/// What a format leaves out of a date is taken from 1 January 2000.
pub fn in_format(text: &str, format: &str) -> Option<Written> {
    let mut parts = BrokenDownTime::parse(format, text).ok()?;
    let has_date = parts.year().is_some() || parts.day().is_some() || parts.iso_week().is_some();
    let filled =
        || Date::new(parts.year().unwrap_or(2000), parts.month().unwrap_or(1), parts.day().unwrap_or(1));
    let date = if has_date { Some(parts.to_date().or_else(|_| filled()).ok()?) } else { None };
    if parts.hour().is_none() && parts.minute().is_some() {
        parts.set_hour(Some(0)).ok()?;
    }
    written(date, parts.to_time().ok(), parts.offset())
}

/// Whether a format would write the text just so, but for zeros in front. `%H.%M` reads `9.5`, but writes `9.05`.
pub fn is_written_in(text: &str, format: &str) -> bool {
    let again = BrokenDownTime::parse(format, text).and_then(|parts| parts.to_string(format));
    again.is_ok_and(|again| again.trim_start_matches('0') == text.trim_start_matches('0'))
}

/// What the text starts with, and the rest.
fn prefix<'a>(text: &'a str, format: &str) -> Option<(BrokenDownTime, &'a str)> {
    let (parts, length) = BrokenDownTime::parse_prefix(format, text).ok()?;
    Some((parts, text.get(length..)?))
}

/// The inner `None` is for no text at all.
fn zone(text: &str) -> Option<Option<Offset>> {
    match text.to_ascii_uppercase().trim().trim_start_matches("UTC").trim_start_matches("GMT") {
        _ if text.is_empty() => Some(None),
        "" | "Z" => Some(Some(Offset::UTC)),
        offset => ["%z", "%:::z"]
            .iter()
            .find_map(|format| Some(BrokenDownTime::parse(format, offset).ok()?.offset())),
    }
}

pub fn clock(text: &str) -> Option<Written> {
    if let Some(rest) = text.strip_prefix("24:00") {
        return clock(&format!("00:00{rest}"))
            .map(|midnight| Written { time: midnight.time + DAY, ..midnight });
    }
    let text = text.replace(',', ".");
    CLOCKS.iter().find_map(|format| {
        let (parts, rest) = prefix(&text, format)?;
        written(None, parts.to_time().ok(), zone(rest)?)
    })
}

pub fn date(text: &str, order: DateOrder) -> Option<Written> {
    if let Ok(iso) = Pieces::parse(text) {
        return written(Some(iso.date()), iso.time(), iso.to_numeric_offset());
    }
    let weekday = prefix(text, "%A").or_else(|| prefix(text, "%a"));
    let text = weekday.map_or(text, |(_, rest)| rest.trim_start_matches([',', ' ']));
    let in_order: &[&str] = match order {
        DateOrder::DayFirst => &DAY_FIRST,
        DateOrder::MonthFirst => &MONTH_FIRST,
        DateOrder::YearFirst => &YEAR_FIRST,
    };
    let dated = in_order.iter().chain(&DATES).find_map(|format| {
        let (parts, rest) = prefix(text, format)?;
        if let Some(offset) = zone(rest) {
            return written(parts.to_date().ok(), None, offset);
        }
        let day = written(parts.to_date().ok(), None, None)?;
        let clock = clock(rest.strip_prefix(['T', ' ', ',', '_'])?.trim_start().trim_start_matches("at "))?;
        Some(Written { time: day.time + clock.time, form: Form::DateAndClock, ..clock })
    });
    dated.or_else(|| WHOLE.iter().find_map(|format| in_format(text, format)))
}

/// Such as `1h 30min`, `PT90M`, `26:00:00` or `0 days 02:00:00`. A month has no fixed length.
pub fn length(text: &str) -> Option<Time> {
    let span: jiff::Span = text.to_lowercase().parse().ok()?;
    let small = [
        span.get_nanoseconds(),
        span.get_microseconds(),
        span.get_milliseconds(),
        span.get_seconds(),
        span.get_minutes(),
    ];
    let amounts =
        small.into_iter().chain([span.get_hours(), span.get_days(), span.get_weeks()].map(i64::from));
    let total = amounts.zip(Unit::all()).map(|(amount, unit)| Time::from(amount) * unit.length()).sum();
    (span.get_months() == 0 && span.get_years() == 0).then_some(total)
}
