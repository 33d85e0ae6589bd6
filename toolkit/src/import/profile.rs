//! What can be seen of one column in a table's first rows.

use crate::import::headings::role_of;
use crate::import::time::{self, EVER, FOREVER, Notation, Time, UNIT};
use crate::import::units::{Unit, with_units};
use crate::import::{Role, Table};
use std::collections::HashSet;

/// A few bad cells do not change what a column is. They are reported when they are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Words,
    WholeNumbers,
    Fractions,
    Dates,
    /// Times of day.
    Clocks,
    /// Gephi's lists of times.
    Timesets,
    /// `up` and `down`.
    States,
}

pub struct Profile<'a> {
    pub kind: Kind,
    /// What its heading calls it, if the cells bear that out.
    pub headed: Option<Role>,
    /// For each row.
    pub cells: Vec<&'a str>,
    pub values: HashSet<&'a str>,
    /// For each row, its cell as a number or a date.
    pub times: Vec<Option<Time>>,
    pub range: Option<(Time, Time)>,
    /// Whether each cell is one more than the last.
    pub counts_rows: bool,
}

fn kind_of(cells: &[&str]) -> Kind {
    let filled: Vec<&str> = cells.iter().copied().filter(|cell| !cell.is_empty()).take(100).collect();
    let mostly = |test: fn(&str) -> bool| 2 * filled.iter().filter(|cell| test(cell)).count() > filled.len();
    let is_fraction = |cell: &&str| {
        time::is_number(cell) && cell.replace(',', ".").parse().is_ok_and(|number: f64| number.fract() != 0.0)
    };
    if mostly(|cell| time::is_number(cell) || time::endless(cell).is_some()) {
        if filled.iter().any(is_fraction) { Kind::Fractions } else { Kind::WholeNumbers }
    } else if mostly(|cell| time::is_clock(cell) || time::endless(cell).is_some()) {
        Kind::Clocks
    } else if mostly(|cell| time::is_date(cell) || time::endless(cell).is_some()) {
        Kind::Dates
    } else if mostly(|cell| cell.starts_with('<')) {
        Kind::Timesets
    } else if mostly(|cell| cell.eq_ignore_ascii_case("up") || cell.eq_ignore_ascii_case("down")) {
        Kind::States
    } else {
        Kind::Words
    }
}

/// The role that a column's heading gives it, unless its cells are plainly times and no agents.
fn said_role(table: &Table, columns: &[Profile<'_>], column: usize) -> Option<Role> {
    let heading = table.header.get(column)?.to_ascii_lowercase();
    let role = match role_of(table.heading(column)) {
        Some(role) => role,
        None if heading.is_empty() => Role::Skip,
        None if heading.contains("time") || heading.contains("date") => Role::Time,
        None => return None,
    };
    let as_time = match role {
        Role::From => Role::Time,
        Role::To => Role::End,
        _ => return Some(role),
    };
    let own = &columns[column];
    let others = || (0..table.width).filter(|&other| other != column);
    let rival = others().find(|&other| role_of(table.heading(other)) == Some(role));
    // Beside `Person 1` and `Person 2`, numbers under `From` and `To` are times.
    let yields_to = |rival: usize| {
        ["from", "to"].contains(&&*heading)
            && own.can_be_time()
            && (own.is_dated() || !columns[rival].can_be_time())
    };
    if matches!(own.kind, Kind::Dates | Kind::Clocks) || rival.is_some_and(yields_to) {
        Some(as_time)
    } else if rival.is_some_and(|rival| {
        rival < column && (heading == "i" || heading.eq_ignore_ascii_case(table.heading(rival)))
    }) {
        // As in `u, i` and `user, user`.
        Some(Role::To)
    } else {
        Some(role)
    }
}

/// Whether an agent's heading stands over timestamps, and the time's over agents. Ten digits alone prove nothing,
/// since they may be telephone numbers.
fn has_misplaced_headings(columns: &[Profile<'_>], said: &[Option<Role>]) -> bool {
    let headed = |role: Role| said.iter().position(|&each| each == Some(role)).map(|column| &columns[column]);
    let (Some(from), Some(to), Some(time)) = (headed(Role::From), headed(Role::To), headed(Role::Time))
    else {
        return false;
    };
    let is_swapped_with_time = |agent: &Profile<'_>, other: &Profile<'_>| {
        agent.is_dated() && agent.is_sorted() && !other.is_dated() && !other.values.is_disjoint(&time.values)
    };
    !time.is_dated()
        && !time.is_sorted()
        && (is_swapped_with_time(from, to) || is_swapped_with_time(to, from))
}

impl<'a> Profile<'a> {
    fn new(table: &'a Table, column: usize) -> Self {
        let cells: Vec<&str> =
            table.sample.iter().map(|row| row.1.get(column).map_or("", String::as_str)).collect();
        let kind = kind_of(&cells);
        let times: Vec<Option<Time>> = match kind {
            Kind::Words | Kind::Timesets | Kind::States => Vec::new(),
            _ => cells.iter().map(|cell| Notation::loosely(cell)).collect(),
        };
        let finite = || times.iter().flatten().copied().filter(|&time| time != EVER && time != FOREVER);
        let values = cells.iter().copied().filter(|cell| !cell.is_empty()).collect();
        let follows = |pair: &[Option<Time>]| pair[0].and_then(|time| time.checked_add(UNIT)) == pair[1];
        let counts_rows = kind == Kind::WholeNumbers && cells.len() >= 5 && times.windows(2).all(follows);
        let range = finite().min().zip(finite().max());
        Self { kind, headed: None, cells, values, times, range, counts_rows }
    }

    /// One for each column. Of those whose headings say the same, only times may all keep the role.
    pub fn all(table: &'a Table) -> Vec<Self> {
        let mut columns: Vec<Self> = (0..table.width).map(|column| Self::new(table, column)).collect();
        let said: Vec<Option<Role>> =
            (0..table.width).map(|column| said_role(table, &columns, column)).collect();
        if has_misplaced_headings(&columns, &said) {
            return columns;
        }
        let is_day = |column: usize| {
            let Self { kind, cells, .. } = &columns[column];
            let is_headed_day =
                table.is_headed_date(column) || Unit::of_heading(table.heading(column)) == Some(Unit::Days);
            (*kind == Kind::Dates || (*kind == Kind::WholeNumbers && is_headed_day))
                && !cells[0].contains(':')
        };
        let has_days = (0..table.width).any(is_day);
        let has_end_days = (0..table.width).any(|column| said[column] == Some(Role::End) && is_day(column));
        let mut taken = Vec::new();
        for (index, column) in columns.iter_mut().enumerate() {
            let Some(role) = said[index] else { continue };
            let is_clock = column.kind == Kind::Clocks;
            let role = match role {
                Role::Time if is_clock && has_days && !taken.contains(&Role::Clock) => Role::Clock,
                Role::End if is_clock && has_end_days => Role::EndClock,
                Role::Time | Role::End | Role::Duration if column.has_units() => {
                    column.kind = Kind::Fractions;
                    role
                }
                Role::Time | Role::End | Role::Duration
                    if !column.can_be_time() && !column.values.is_empty() =>
                {
                    Role::Skip
                }
                Role::Time => Role::Time,
                _ if taken.contains(&role) => Role::Skip,
                _ => role,
            };
            taken.push(role);
            column.headed = Some(role);
        }
        columns
    }

    /// Whether its cells are like `15 min`.
    fn has_units(&self) -> bool {
        self.kind == Kind::Words && self.cells.iter().take(10).any(|cell| with_units(cell).is_some())
    }

    pub fn can_be_time(&self) -> bool {
        !matches!(self.kind, Kind::Words | Kind::States)
    }

    pub fn is_constant(&self) -> bool {
        self.values.len() == 1 && self.cells.len() > 1
    }

    pub fn is_sorted(&self) -> bool {
        !self.is_constant() && !self.times.is_empty() && self.times.iter().flatten().is_sorted()
    }

    /// Whether it holds dates, or seconds since 1970.
    pub fn is_dated(&self) -> bool {
        matches!(self.kind, Kind::Dates | Kind::Clocks | Kind::Timesets)
            || self.range.is_some_and(|(least, _)| least > 100_000_000 * UNIT)
    }

    /// Whether its numbers are far larger than another column's, or that has none.
    pub fn dwarfs(&self, other: &Self) -> bool {
        // Beside 0 or 1, a handful is not large.
        let largest = other.range.map_or(0, |(_, most)| most).max(3 * UNIT);
        self.range.is_some_and(|(least, most)| most > 4 * largest && (least > largest || most > 50 * largest))
    }
}
