//! How a file writes its times.

use crate::import::time::{Form, Time, UNIT, Written, endless};
use crate::import::{Answer, DateOrder, DecimalMark, ImportOption, Problem, Reading, Unit, dates};
use history_trees_core::Error;
use history_trees_core::common::number::{self, whole, with_plain_digits};
use history_trees_core::common::wording::{Named, quoted};
use num_traits::ToPrimitive;
use strum::VariantArray;

const NO_BREAK_SPACES: [char; 2] = ['\u{A0}', '\u{202F}'];

#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub dates: DateOrder,
    decimal: DecimalMark,
    pub format: Option<&'a str>,
}

fn number(text: &str, decimal: DecimalMark) -> Option<Time> {
    if let Ok(plain) = text.parse::<i64>() {
        return Some(Time::from(plain) * UNIT);
    }
    let plain =
        number::ungrouped(&with_plain_digits(text), if decimal == DecimalMark::Point { '.' } else { ',' })?;
    // A slash makes a date, and no fraction.
    let value = number::parse(&plain).ok()?.filter(|_| !text.contains('/'))?;
    (value * whole(UNIT as u64)).round().to_i128().filter(|time| time.abs() < 10i128.pow(30))
}

/// The choice that can read these cells. If several can, and differ, the error has such a cell and those choices.
fn settle<'c, T: Copy>(
    all: &[T],
    cells: &[(usize, &'c str)],
    read: impl Fn(&str, T) -> Option<Time>,
) -> Result<T, (usize, &'c str, Vec<T>)> {
    let (mut left, mut doubt) = (all.to_vec(), Vec::new());
    for &(place, cell) in cells {
        let times: Vec<(T, Time)> =
            left.iter().filter_map(|&choice| Some((choice, read(cell, choice)?))).collect();
        if !times.is_empty() {
            left = times.iter().map(|(choice, _)| *choice).collect();
        }
        if left.len() == 1 {
            return Ok(left[0]);
        }
        doubt.extend(times.iter().any(|(_, time)| *time != times[0].1).then_some((place, cell)));
    }
    let differs =
        |(_, cell): &(usize, &str)| left.iter().any(|&choice| read(cell, choice) != read(cell, left[0]));
    doubt.into_iter().find(differs).map_or(Ok(left[0]), |(place, cell)| Err((place, cell, left)))
}

impl<'a> Notation<'a> {
    /// From all of a file's times, each with its place. A point is a decimal point unless the file `has_semicolons`,
    /// which suggest a country that groups thousands with it.
    pub fn of<'c>(
        cells: impl Iterator<Item = (usize, &'c str)>,
        reading: &'a Reading,
        has_semicolons: bool,
    ) -> Result<Self, (usize, Problem)> {
        let (format, mut numbers, mut dates) = (reading.time_format.as_deref(), Vec::new(), Vec::new());
        for (place, cell) in
            cells.filter(|(_, cell)| format.is_none_or(|format| dates::in_format(cell, format).is_none()))
        {
            numbers.extend(cell.contains([',', '.']).then_some((place, cell)));
            let start = cell.trim_start_matches(|letter: char| !letter.is_ascii_digit());
            let is_short = start.bytes().take(3).any(|byte| b"/-.".contains(&byte));
            dates.extend((is_short && cell.parse::<f64>().is_err()).then_some((place, cell)));
        }
        let ask = |option: ImportOption, cell: &str, doubt: &str, answers: Vec<Answer>| {
            option.asks(Error::new(format!("in {}, {doubt}", quoted(cell))), answers)
        };
        let orders = reading.dates.as_ref().map_or(DateOrder::VARIANTS, std::slice::from_ref);
        let dates = settle(orders, &dates, |cell, dates| {
            Some(Self { dates, decimal: DecimalMark::Point, format }.read(cell)?.time)
        })
        .map_err(|(place, cell, orders)| {
            let first = if orders.contains(&DateOrder::YearFirst) { "year" } else { "day" };
            let doubt = format!("it is not clear whether the {first} comes first");
            (place, ask(ImportOption::Dates, cell, &doubt, orders.into_iter().map(Answer::Dates).collect()))
        })?;
        let may_group = has_semicolons || numbers.iter().any(|(_, cell)| cell.contains(','));
        let marks = reading.decimal.or((!may_group).then_some(DecimalMark::Point));
        let marks = marks.as_ref().map_or(DecimalMark::VARIANTS, std::slice::from_ref);
        let decimal = settle(marks, &numbers, number).map_err(|(place, cell, marks)| {
            let doubt = "the mark could be a decimal mark or group thousands";
            (place, ask(ImportOption::Decimal, cell, doubt, marks.into_iter().map(Answer::Decimal).collect()))
        })?;
        Ok(Self { dates, decimal, format })
    }

    pub fn read(self, text: &str) -> Option<Written> {
        if text.contains(NO_BREAK_SPACES) {
            return self.read(&text.replace(NO_BREAK_SPACES, " "));
        }
        let plain = |time: Time, form: Form| Written { time, offset: None, form };
        let formatted = self.format.and_then(|format| dates::in_format(text, format));
        let number =
            || number(text, self.decimal).or_else(|| endless(text)).map(|time| plain(time, Form::Number));
        if !text.contains(|letter: char| letter.is_ascii_digit()) {
            return number();
        }
        let dated = formatted
            .or_else(number)
            .or_else(|| dates::date(text, self.dates))
            .or_else(|| dates::clock(text));
        dated.or_else(|| Some(plain(self.length(text)?, Form::Length)))
    }

    /// jiff knows no fractions of a day, and no grouped thousands.
    fn length(self, text: &str) -> Option<Time> {
        let (amount, word) = text.split_at(text.find(char::is_alphabetic).unwrap_or(0));
        let single = Unit::of_word(word).zip(number(amount.trim(), self.decimal));
        single.map(|(unit, amount)| unit.times(amount)).or_else(|| dates::length(text))
    }
}

/// By whichever notation fits, for a first look at a cell.
pub(crate) fn loosely(text: &str, format: Option<&str>) -> Option<Written> {
    let mut notations = DateOrder::all().zip(DecimalMark::all().cycle());
    notations.find_map(|(dates, decimal)| Notation { dates, decimal, format }.read(text))
}

pub(crate) fn is_number(text: &str) -> bool {
    DecimalMark::all().any(|mark| number(text, mark).is_some())
}

pub(crate) fn is_date(text: &str) -> bool {
    loosely(text, None).is_some_and(|time| !matches!(time.form, Form::Number | Form::Length))
}

pub(crate) fn is_time(text: &str) -> bool {
    loosely(text, None).is_some()
}

/// A time that someone typed, where no other times can settle how to read it.
pub(crate) fn typed(text: &str) -> Result<Written, Error> {
    let (text, reading) = (text.trim(), Reading::default());
    let two_ways =
        |_| Error::new(format!("{} can be read two ways; write it as 1234.5 or 2019-06-13", quoted(text)));
    let written = Notation::of([(0, text)].into_iter(), &reading, false).map_err(two_ways)?.read(text);
    written.ok_or_else(|| {
        Error::new(format!("expected a time, as a number or a date, but found {}", quoted(text)))
    })
}
