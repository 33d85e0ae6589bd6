//! Moments and lengths of time.

use history_trees_core::Rational;
use history_trees_core::common::number;

/// Billionths of a second, or of a unit that is not known. Dates count from 1970.
pub type Time = i128;
pub const UNIT: Time = 1_000_000_000;
pub(crate) const DAY: Time = 86_400 * UNIT;
/// The ends of a contact that was under way when the trace began, or still is when it stops.
pub(crate) const EVER: Time = Time::MIN;
pub(crate) const FOREVER: Time = Time::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Number,
    Length,
    Date,
    Clock,
    DateAndClock,
}

/// A time as it stands in its cell.
#[derive(Clone, Copy)]
pub(crate) struct Written {
    /// By the local clock.
    pub time: Time,
    /// How far that is ahead of UTC.
    pub offset: Option<Time>,
    pub form: Form,
}

impl Written {
    /// A time without an offset is in UTC.
    pub fn utc(self) -> Time {
        later(self.time, -self.offset.unwrap_or(0))
    }
}

/// A sum in which an endless time stays endless.
pub(crate) fn later(time: Time, by: Time) -> Time {
    match (time, by) {
        (_, EVER | FOREVER) => by,
        (EVER | FOREVER, _) => time,
        _ => time.saturating_add(by),
    }
}

pub(crate) fn is_finite(time: Time) -> bool {
    time != EVER && time != FOREVER
}

/// An open end, as R, Python and Gephi write it.
pub(crate) fn endless(text: &str) -> Option<Time> {
    let word = text.trim_start_matches(['-', '+']);
    let is_endless = word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity");
    is_endless.then_some(if text.starts_with('-') { EVER } else { FOREVER })
}

/// As a number of units of this length.
pub(crate) fn written(time: Time, unit: Time) -> String {
    number::format(&Rational::new(time.into(), unit.into()))
}
