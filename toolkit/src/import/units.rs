//! The units of times.

use crate::import::spelling::all_words;
use crate::import::time::{DAY, EVER, FOREVER, Time, UNIT};
use history_trees_core::Error;
use history_trees_core::common::wording::{self, Named};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, IntoStaticStr, VariantArray)]
pub enum Unit {
    #[strum(serialize = "ns")]
    Nanoseconds,
    #[strum(serialize = "us")]
    Microseconds,
    #[strum(serialize = "ms")]
    Milliseconds,
    #[strum(serialize = "s")]
    Seconds,
    #[strum(serialize = "min")]
    Minutes,
    #[strum(serialize = "h")]
    Hours,
    #[strum(serialize = "d")]
    Days,
    #[strum(serialize = "w")]
    Weeks,
}

impl Unit {
    /// Its length, its noun, and other spellings.
    fn facts(self) -> (Time, &'static str, &'static [&'static str]) {
        match self {
            Self::Nanoseconds => (1, "nanosecond", &["nanos"]),
            Self::Microseconds => (1000, "microsecond", &["µs", "μs", "micros"]),
            Self::Milliseconds => (UNIT / 1000, "millisecond", &["msec", "millis"]),
            Self::Seconds => (UNIT, "second", &["sec", "secs"]),
            Self::Minutes => (60 * UNIT, "minute", &["m", "mins"]),
            Self::Hours => (3600 * UNIT, "hour", &["hr", "hrs"]),
            Self::Days => (DAY, "day", &[]),
            Self::Weeks => (7 * DAY, "week", &[]),
        }
    }

    pub(crate) fn length(self) -> Time {
        self.facts().0
    }

    pub(crate) fn noun(self) -> &'static str {
        self.facts().1
    }

    /// Such as `minutes`.
    pub fn in_words(self) -> String {
        format!("{}s", self.noun())
    }

    pub(crate) fn of_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        Self::all().find(|unit| {
            let (_, noun, others) = unit.facts();
            word == unit.name() || word.strip_suffix('s').unwrap_or(&word) == noun || others.contains(&&*word)
        })
    }

    pub fn named(name: &str) -> Result<Self, Error> {
        Self::of_word(name).ok_or_else(|| wording::unknown("unit", name, Self::all().map(Self::name)))
    }

    /// As in `Duration (min)`, `time_ms`, `Day` or `Length (mm:ss)`.
    pub(crate) fn of_heading(heading: &str) -> Option<Self> {
        let words = all_words(heading);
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
