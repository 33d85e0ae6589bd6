//! What can be seen of a table's columns.

use crate::import::spelling::names_dates;
use crate::import::time::{self, Form, Time, UNIT};
use crate::import::{Role, Table, Unit, notation};
use std::collections::HashSet;

/// Of a larger table, rows are taken at even steps.
const MOST_CELLS_SEEN: usize = 200_000;
/// What spreadsheets and data frames write in an empty cell.
pub const MISSING: [&str; 7] = ["", "NA", "N/A", "#N/A", "NaN", "nan", "NULL"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Words,
    Numbers,
    /// Such as `15 min`.
    Lengths,
    Dates,
    /// Times of day.
    Clocks,
    /// Gephi's lists of times.
    Timesets,
    /// Words such as `18 mars 2024`, which may be times in a form that we do not know.
    OtherTimes,
    /// `up` and `down`.
    States,
    /// `+` and `-`.
    Signs,
}

impl Kind {
    fn of(cell: &str, format: Option<&str>) -> Self {
        let numbers = cell
            .split(|letter: char| !letter.is_ascii_alphanumeric())
            .filter(|word| word.parse::<u32>().is_ok());
        let is_year = |digits: &str| digits.len() == 4 && ("1900".."2100").contains(&digits);
        let has_year = cell.split(|letter: char| !letter.is_ascii_digit()).any(is_year);
        match notation::loosely(cell, format).map(|written| written.form) {
            Some(Form::Number) => Self::Numbers,
            Some(Form::Length) => Self::Lengths,
            Some(Form::Clock) => Self::Clocks,
            Some(Form::Date | Form::DateAndClock) => Self::Dates,
            None if cell.eq_ignore_ascii_case("up") || cell.eq_ignore_ascii_case("down") => Self::States,
            None if cell == "+" || cell == "-" => Self::Signs,
            None if cell.starts_with("<[") || cell.starts_with("<(") => Self::Timesets,
            None if cell.len() <= 60 && (has_year || numbers.count() >= 2) => Self::OtherTimes,
            None => Self::Words,
        }
    }

    /// That of most cells. A few bad ones are reported when they are read.
    pub fn of_most<'a>(cells: impl Iterator<Item = &'a str>, format: Option<&str>) -> Self {
        let telling = cells.filter(|cell| !MISSING.contains(cell) && time::endless(cell).is_none());
        let kinds: Vec<Self> = telling.take(100).map(|cell| Self::of(cell, format)).collect();
        let count = |kind: &Self| kinds.iter().filter(|&other| other == kind).count();
        kinds.iter().copied().max_by_key(|kind| (count(kind), *kind != Self::Words)).unwrap_or(Self::Empty)
    }
}

pub struct Column<'a> {
    pub kind: Kind,
    pub heading: &'a str,
    /// What the format, a comment or its heading says that it holds.
    pub said: Option<Role>,
    pub values: HashSet<&'a str>,
    /// For each row that is seen, its cell as a number or a date.
    pub times: Vec<Option<Time>>,
    /// Whether it holds the numbers of the rows, from 0 or 1.
    pub counts_rows: bool,
}

impl<'a> Column<'a> {
    pub fn all(table: &'a Table, format: Option<&str>) -> Vec<Self> {
        let step = 1 + table.rows.len() * table.width / MOST_CELLS_SEEN;
        let column = |column: usize| {
            let cells: Vec<&str> = table.rows.iter().step_by(step).map(|row| row.cell(column)).collect();
            let kind = Kind::of_most(cells.iter().copied(), format);
            let has_times = matches!(kind, Kind::Numbers | Kind::Dates | Kind::Clocks);
            let counts_from =
                |first: usize| (first..).step_by(step).zip(&cells).all(|(row, cell)| cell.parse() == Ok(row));
            Self {
                counts_rows: counts_from(0) || counts_from(1),
                kind,
                heading: table.heading(column),
                said: None,
                times: cells
                    .iter()
                    .filter(|_| has_times)
                    .map(|cell| Some(notation::loosely(cell, format)?.utc()))
                    .collect(),
                values: cells.into_iter().filter(|cell| !MISSING.contains(cell)).collect(),
            }
        };
        (0..table.width).map(column).collect()
    }

    pub fn holds_dates(&self) -> bool {
        matches!(self.kind, Kind::Dates | Kind::Clocks | Kind::Timesets)
    }

    /// Whether it holds dates, or numbers from 10⁸ on.
    pub fn is_stamp(&self) -> bool {
        let large = self.times.iter().flatten().filter(|&&time| time >= 100_000_000 * UNIT).count();
        self.holds_dates() || 2 * large > self.times.iter().flatten().count()
    }

    /// Whether it says only on which day something was.
    pub fn holds_days(&self) -> bool {
        let is_headed_day = names_dates(self.heading) || Unit::of_heading(self.heading) == Some(Unit::Days);
        match self.kind {
            Kind::Dates | Kind::OtherTimes => !self.values.iter().any(|cell| cell.contains(':')),
            kind => kind == Kind::Numbers && is_headed_day && !self.is_stamp(),
        }
    }

    pub fn range(&self) -> (Time, Time) {
        let finite = self.times.iter().flatten().copied().filter(|&time| time::is_finite(time));
        (finite.clone().min().unwrap_or(0), finite.max().unwrap_or(0))
    }

    /// Under a heading such as `bandwidth`, large numbers are times only if they are moments of our era.
    pub fn is_credible(&self) -> bool {
        self.heading.is_empty()
            || self.holds_dates()
            || Unit::of_size(self.range().0, self.range().1).is_some()
    }

    pub fn varies(&self) -> bool {
        matches!(self.kind, Kind::Numbers | Kind::Lengths) && self.values.len() > 1
    }

    pub fn could_be_time(&self) -> bool {
        self.is_stamp() || self.varies() || self.kind == Kind::OtherTimes
    }

    pub fn is_in_order(&self) -> bool {
        self.varies() && self.kind == Kind::Numbers && self.times.iter().flatten().is_sorted()
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        self.values.intersection(&other.values).count()
    }

    /// At least five, and half of each one's values.
    pub fn shares_many_with(&self, other: &Self) -> bool {
        let shared = self.shared_with(other);
        shared >= 5 && 2 * shared >= self.values.len().max(other.values.len())
    }

    /// An end is written like its start, and is later in most rows and seldom earlier.
    pub fn could_end(&self, start: &Self) -> bool {
        let pairs = start.times.iter().zip(&self.times).filter_map(|(start, end)| start.zip(*end));
        let (earlier, later) =
            (pairs.clone().filter(|(start, end)| end < start), pairs.filter(|(start, end)| end > start));
        let is_alike = self.kind == start.kind && self.is_stamp() == start.is_stamp();
        (is_alike && later.count() > 4 * earlier.count())
            || (self.kind == Kind::Clocks && start.holds_dates())
    }
}

pub fn place(columns: &[Column<'_>], role: Role) -> Option<usize> {
    columns.iter().position(|column| column.said == Some(role))
}

/// The numbers of those that pass a test.
pub fn those(columns: &[Column<'_>], test: impl Fn(&Column<'_>) -> bool) -> Vec<usize> {
    (0..columns.len()).filter(|&index| test(&columns[index])).collect()
}

/// Whether two columns may be i and j, after what was said.
pub fn may_be_agents(columns: &[Column<'_>], [first, second]: [usize; 2]) -> bool {
    let fits = |column: usize, role: Role| match place(columns, role) {
        Some(said) => said == column,
        None => columns[column].said.is_none() && !columns[column].holds_dates(),
    };
    first != second && fits(first, Role::From) && fits(second, Role::To)
}

/// What was said, with these agents. Also returns the columns that are left.
pub fn with_agents(columns: &[Column<'_>], agents @ [first, second]: [usize; 2]) -> (Vec<Role>, Vec<usize>) {
    let mut roles: Vec<Role> = columns.iter().map(|column| column.said.unwrap_or(Role::Skip)).collect();
    (roles[first], roles[second]) = (Role::From, Role::To);
    let mut left = those(columns, |column| column.said.is_none());
    left.retain(|column| !agents.contains(column));
    (roles, left)
}
