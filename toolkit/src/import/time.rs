//! Times, written as numbers or dates.

use crate::import::{Answer, DateOrder, DecimalMark, ImportOption, Problem, Reading};
use chrono::{Datelike, NaiveDate, NaiveTime, Timelike};
use history_trees_core::common::number::with_plain_digits;
use history_trees_core::common::number::{self, whole};
use history_trees_core::common::wording::quoted;
use history_trees_core::{Error, Rational};
use num_traits::ToPrimitive;

/// Billionths of a second, or of a unit that is not known. Dates count from 1970, in UTC unless they name a zone.
pub type Time = i128;
pub const UNIT: Time = 1_000_000_000;
pub(crate) const DAY: Time = 86_400 * UNIT;
/// The ends of a contact that was under way when the trace began, or still is when it stops.
pub(crate) const EVER: Time = Time::MIN;
pub(crate) const FOREVER: Time = Time::MAX;

const PLAIN_DATES: [&str; 11] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d.%m.%Y",
    "%d.%m.%y",
    "%d %B %Y",
    "%d-%B-%Y",
    "%d-%B-%y",
    "%B %d, %Y",
    "%B %d %Y",
    "%a, %d %B %Y",
];
const DAY_FIRST: [&str; 4] = ["%d/%m/%Y", "%d-%m-%Y", "%d/%m/%y", "%d-%m-%y"];
const MONTH_FIRST: [&str; 4] = ["%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y", "%m-%d-%y"];
const CLOCKS: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];

/// How one file writes its times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    dates: DateOrder,
    decimal: DecimalMark,
}

impl Default for Notation {
    fn default() -> Self {
        Self { dates: DateOrder::DayFirst, decimal: DecimalMark::Point }
    }
}

fn number(text: &str, decimal: DecimalMark) -> Option<Time> {
    if let Ok(plain) = text.parse::<i64>() {
        return Some(Time::from(plain) * UNIT);
    }
    let text = &with_plain_digits(text);
    let (mark, group) = if decimal == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (before, after) = text.split_once(mark).unwrap_or((text, ""));
    let groups: Vec<&str> = before.splitn(12, [group, ' ', '\'', '\u{A0}', '\u{202F}', '’']).collect();
    let first = groups[0].trim_start_matches(['-', '+']);
    let grouped = groups.len() == 1
        || ((1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3));
    let plain = format!("{}{}{after}", groups.concat(), if text.contains(mark) { "." } else { "" });
    if !grouped || text.contains('/') {
        return None;
    }
    let value = number::parse(&plain).ok()??;
    (value * whole(UNIT as u64)).round().to_i128().filter(|time| time.abs() < 10i128.pow(30))
}

/// Seconds since midnight UTC.
fn clock(text: &str) -> Option<Time> {
    if let Some(rest) = text.strip_prefix("24:00") {
        return clock(&format!("00:00{rest}")).map(|midnight| midnight + DAY);
    }
    let text = text.replace(',', ".");
    CLOCKS.iter().find_map(|format| {
        let (time, zone) = NaiveTime::parse_and_remainder(&text, format).ok()?;
        let east = match zone.trim().to_ascii_uppercase().trim_start_matches("UTC").trim_start_matches("GMT")
        {
            "" | "Z" => 0,
            hours if hours.len() == 3 => {
                format!("{hours}:00").parse::<chrono::FixedOffset>().ok()?.local_minus_utc()
            }
            offset => {
                if offset.len() > 6 {
                    return None;
                }
                offset.parse::<chrono::FixedOffset>().ok()?.local_minus_utc()
            }
        };
        Some(
            (Time::from(time.num_seconds_from_midnight()) - Time::from(east)) * UNIT
                + Time::from(time.nanosecond()),
        )
    })
}

fn date(text: &str, order: DateOrder) -> Option<Time> {
    let either_way = if order == DateOrder::DayFirst { &DAY_FIRST } else { &MONTH_FIRST };
    let dated = PLAIN_DATES.iter().chain(either_way).find_map(|format| {
        let (date, rest) =
            NaiveDate::parse_and_remainder(text, format).ok().filter(|(date, _)| date.year() >= 1000)?;
        let since_midnight = if rest.is_empty() {
            0
        } else if rest == "Z" || (rest.starts_with(['+', '-']) && rest.len() == 6 && text.len() == 16) {
            clock(&format!("00:00{rest}"))?
        } else {
            clock(rest.strip_prefix(['T', 't', ' ', ',', '_'])?.trim_start())?
        };
        Some(Time::from(date.and_time(NaiveTime::MIN).and_utc().timestamp()) * UNIT + since_midnight)
    });
    dated.or_else(|| clock(text)).or_else(|| date(&extended(text)?, order))
}

/// ISO 8601's basic form, such as `20240301T235900Z`, with its dashes and colons put in.
fn extended(text: &str) -> Option<String> {
    let (day, rest) = text
        .split_once('T')
        .filter(|(day, _)| day.len() == 8 && day.bytes().all(|byte| byte.is_ascii_digit()))?;
    let (digits, zone) =
        rest.split_at(rest.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(rest.len()));
    let (hours, minutes, seconds) =
        (digits.get(..2)?, digits.get(2..4)?, digits.get(4..).filter(|seconds| !seconds.is_empty()));
    Some(format!(
        "{}-{}-{}T{hours}:{minutes}:{}{zone}",
        &day[..4],
        &day[4..6],
        &day[6..],
        seconds.unwrap_or("00")
    ))
}

/// A time of day without a date.
pub fn is_clock(text: &str) -> bool {
    clock(text).is_some()
}

/// A sum in which an endless time stays endless.
pub(crate) fn later(time: Time, by: Time) -> Time {
    match (time, by) {
        (_, EVER | FOREVER) => by,
        (EVER | FOREVER, _) => time,
        _ => time.saturating_add(by),
    }
}

pub fn is_number(text: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| number(text, mark).is_some())
}

pub fn is_date(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
        && [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().any(|order| date(text, order).is_some())
}

/// An open end, as R, Python and Gephi write it.
pub(crate) fn endless(text: &str) -> Option<Time> {
    let word = text.trim_start_matches(['-', '+']);
    let is_endless = word.eq_ignore_ascii_case("inf") || word.eq_ignore_ascii_case("infinity");
    is_endless.then_some(if text.starts_with('-') { EVER } else { FOREVER })
}

impl Notation {
    /// By whichever notation fits, for a first look at a column.
    pub(crate) fn loosely(text: &str) -> Option<Time> {
        let other = Self { dates: DateOrder::MonthFirst, decimal: DecimalMark::Comma };
        Self::default().read(text).or_else(|_| other.read(text)).ok()
    }

    pub(crate) fn number(self, text: &str) -> Option<Time> {
        number(text, self.decimal)
    }

    pub fn read(self, text: &str) -> Result<Time, Error> {
        let time = number(text, self.decimal).or_else(|| date(text, self.dates)).or_else(|| endless(text));
        time.ok_or_else(|| {
            Error::new(format!("expected a time, as a number or a date, but found {}", quoted(text)))
        })
    }
}

/// Works out a file's notation from all of its times, and refuses to guess.
#[derive(Default)]
pub struct TimeClues {
    dates: Option<DateOrder>,
    decimal: Option<DecimalMark>,
    /// The first time that reads two ways, with its line.
    doubtful_date: Option<(usize, String)>,
    doubtful_number: Option<(usize, String)>,
}

impl TimeClues {
    pub fn new(reading: &Reading) -> Self {
        Self { dates: reading.dates, decimal: reading.decimal, ..Self::default() }
    }

    /// A point is a decimal point unless the file's `semicolons` suggest a country that groups with it.
    pub fn add(&mut self, line: usize, text: &str, semicolons: bool) {
        let doubt = || Some((line, text.to_owned()));
        if self.decimal.is_none() && text.contains([',', '.']) {
            match [DecimalMark::Point, DecimalMark::Comma].map(|mark| number(text, mark)) {
                [Some(_), None] => self.decimal = Some(DecimalMark::Point),
                [None, Some(_)] => self.decimal = Some(DecimalMark::Comma),
                [Some(a), Some(b)] if a != b && (semicolons || text.contains(',')) => {
                    self.doubtful_number = self.doubtful_number.take().or_else(doubt);
                }
                _ => {}
            }
        }
        if self.dates.is_none() && text.bytes().take(3).skip(1).any(|byte| byte == b'/' || byte == b'-') {
            match [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| date(text, order)) {
                [Some(_), None] => self.dates = Some(DateOrder::DayFirst),
                [None, Some(_)] => self.dates = Some(DateOrder::MonthFirst),
                [Some(a), Some(b)] if a != b => self.doubtful_date = self.doubtful_date.take().or_else(doubt),
                _ => {}
            }
        }
    }

    pub fn notation(self) -> Result<Notation, Problem> {
        let ask = |setting: ImportOption, (line, text): (usize, String), question: &str| {
            let answers = if setting == ImportOption::Dates {
                DateOrder::ALL.map(Answer::Dates)
            } else {
                DecimalMark::ALL.map(Answer::Decimal)
            };
            setting.asks(Error::new(format!("in {}, {question}", quoted(&text))).at_line(line), answers)
        };
        match self {
            Self { dates: None, doubtful_date: Some(doubt), .. } => {
                Err(ask(ImportOption::Dates, doubt, "either the day or the month could come first"))
            }
            Self { decimal: None, doubtful_number: Some(doubt), .. } => {
                Err(ask(ImportOption::Decimal, doubt, "the mark could be a decimal mark or group thousands"))
            }
            _ => Ok(Notation {
                dates: self.dates.unwrap_or(DateOrder::DayFirst),
                decimal: self.decimal.unwrap_or(DecimalMark::Point),
            }),
        }
    }
}

/// A time that someone typed, where no other times can settle how to read it.
pub fn typed(text: &str) -> Result<Time, Error> {
    let mut clues = TimeClues::default();
    clues.add(0, text.trim(), false);
    let two_ways =
        |_| Error::new(format!("{} can be read two ways; write it as 1234.5 or 2019-06-13", quoted(text)));
    clues.notation().map_err(two_ways)?.read(text.trim())
}

/// As a number of units of this length.
pub(crate) fn written(time: Time, unit: Time) -> String {
    number::format(&Rational::new(time.into(), unit.into()))
}

pub fn is_time(cell: &str) -> bool {
    is_number(cell) || is_date(cell) || endless(cell).is_some()
}
