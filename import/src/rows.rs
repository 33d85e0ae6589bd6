//! A table's rows as contacts.

use crate::contacts::{Contacts, EVER, FOREVER, UNUSED_WEIGHTS};
use crate::lifetimes::{Clock, merged};
use crate::time::{self, Evidence, Time, UNIT};
use crate::{Problem, Reading, Role, Table};
use history_trees_core::Error;
use history_trees_core::internal::limits;
use history_trees_core::internal::wording::{joined, plural, quoted};
use std::collections::BTreeMap;

/// What spreadsheets and data frames write in an empty cell.
const MISSING: [&str; 7] = ["", "NA", "N/A", "#N/A", "NaN", "nan", "NULL"];

pub fn contacts(table: &Table, reading: &Reading) -> Result<Contacts, Problem> {
    let roles = table.roles(reading)?;
    let places = Role::ALL.map(|role| roles.iter().position(|&each| each == role));
    let place = |role: Role| places[role as usize];
    let is_one =
        place(Role::State).is_some() && table.column(1).any(|cell| cell.eq_ignore_ascii_case("CONN"));
    let has_basic_dates = place(Role::Time).is_some_and(|column| has_basic_dates(table, column));
    let has_day_numbers = place(Role::Time).is_some_and(|column| has_day_numbers(table, column));
    // Among numbers, NA is a gap. Among words, it may be North America.
    let na_is_a_name = place(Role::From).is_some_and(|column| !table.column(column).any(time::is_number));

    let (mut evidence, mut rows, mut rounded) = (Evidence::new(reading), 0, false);
    table.for_each_row(|line, cells| {
        for cell in
            [Role::Time, Role::End, Role::Duration].into_iter().filter_map(|role| cells.get(place(role)?))
        {
            evidence.add(line, cell, table.separator == b';');
            rounded |= cell.contains("E+");
        }
        rows += 1;
        limits::CONTACTS.check(rows)
    })?;
    let notation = evidence.notation()?;

    let (mut found, mut events) = (Contacts::new(reading.match_case), BTreeMap::<String, Vec<_>>::new());
    found.is_directed = table.says.directed;
    table.for_each_row(|_, cells| {
        if table.separator == b',' && table.header.is_some() && cells.len() > table.width {
            return Err(Error::new(format!(
                "this row has {} cells under {} headings; is there a comma inside a cell?",
                cells.len(),
                table.width
            )));
        }
        let cell = |role: Role| {
            let is_name = |cell: &str| cell == "NA" && na_is_a_name && matches!(role, Role::From | Role::To);
            place(role).map(|column| {
                cells
                    .get(column)
                    .copied()
                    .filter(|cell| is_name(cell) || !MISSING.contains(cell))
                    .ok_or(column)
            })
        };
        let needed = |role: Role| {
            let missing = |column: usize| {
                Error::new(format!(
                    "column {} ({}) is empty in {}",
                    column + 1,
                    role.name(),
                    quoted(&cells.join(" "))
                ))
            };
            cell(role).transpose().map_err(missing)
        };
        let mut agents = [0; 2];
        for (agent, (role, input)) in
            agents.iter_mut().zip([(Role::From, Role::InputFrom), (Role::To, Role::InputTo)])
        {
            let name = needed(role)?.unwrap_or_default();
            *agent = match role {
                Role::To if table.says.bipartite => found.agent(&format!("{name}′"))?,
                _ => found.agent(if is_one { host_number(name) } else { name })?,
            };
            cell(input).and_then(Result::ok).map_or(Ok(()), |text| found.set_input(*agent, text))?;
        }
        if let Some(timeset) = needed(Role::Time)?.filter(|cell| cell.starts_with('<')) {
            let spans = merged(Clock::default().timeset(timeset)?)?;
            return spans.into_iter().try_for_each(|(first, last)| found.add(agents, first, last));
        }
        let read = |role: Role, text: &str| match role {
            Role::Time | Role::End if has_basic_dates => notation.read(&format!("{text}T0000")),
            Role::Time | Role::End if has_day_numbers => notation.read(text).map(date_of_day_number),
            _ => notation.read(text),
        };
        let time = |role: Role| needed(role)?.map(|text| read(role, text)).transpose();
        let clock = time(Role::Clock)?.unwrap_or(0);
        match (
            time(Role::Time)?.map(|day| day + clock),
            time(Role::End)?,
            time(Role::Duration)?,
            needed(Role::State)?,
        ) {
            (None, ..) => found.add(agents, EVER, FOREVER),
            (Some(time), _, _, Some(state)) => {
                // Two hosts may be connected over several interfaces at once.
                let interface = cells.get(5).filter(|_| is_one).copied().unwrap_or_default();
                is_up(state)
                    .map(|up| events.entry(interface.to_owned()).or_default().push((time, agents, up)))
            }
            (Some(start), None, Some(..0), None) => {
                found.note("A contact with a negative duration was taken for an instant.");
                found.add(agents, start, start)
            }
            (Some(start), end, duration, None) => {
                found.add_until(agents, start, end.unwrap_or(start + duration.unwrap_or(0)))
            }
        }
    })?;

    let strays =
        events.into_values().map(|events| pair_events(&mut found, events)).sum::<Result<usize, Error>>()?;
    let may_be_weight = reading.columns.is_none()
        && table.header.is_none()
        && roles == [Role::From, Role::To, Role::Time]
        && table.column(2).all(time::is_number);
    let like_day_numbers = found.span.is_some_and(|(first, last)| {
        first > 36_000 * UNIT && last < 55_000 * UNIT && (first % UNIT != 0 || last % UNIT != 0)
    });
    let told = [
        has_day_numbers
            .then(|| "The times were read as a spreadsheet's day numbers, and so as dates.".to_owned()),
        like_day_numbers.then(|| {
            "The times look like a spreadsheet's day numbers. If so, a window of 1 is a day.".to_owned()
        }),
        reading.columns.is_none().then(|| {
            format!("The columns were read as {}.", joined(roles.iter().map(|role| role.name()), ","))
        }),
        place(Role::Weight).map(|_| UNUSED_WEIGHTS.to_owned()),
        rounded.then(|| {
            "Some times are written like 1.5E+09, so a spreadsheet may have rounded them.".to_owned()
        }),
        may_be_weight.then(|| {
            "The third column was taken for a time. If it is a weight, set the columns to i,j,weight."
                .to_owned()
        }),
        (strays > 0)
            .then(|| format!("Skipped {} of a link that was not up.", plural(strays, "“down” event"))),
    ];
    found.notes.extend(table.notes.iter().cloned().chain(told.into_iter().flatten()));
    Ok(found.finished()?)
}

/// A column of dates such as `20240130`, if its heading says that they are dates.
fn has_basic_dates(table: &Table, column: usize) -> bool {
    table.is_headed_date(column)
        && table.column(column).all(|cell| cell.len() == 8 && time::is_date(&format!("{cell}T0000")))
}

/// A spreadsheet counts days from 1899. Only the heading tells such dates from seconds.
fn has_day_numbers(table: &Table, column: usize) -> bool {
    let is_day_number =
        |cell: &str| cell.replace(',', ".").parse().is_ok_and(|day: f64| (25_569.0..73_000.0).contains(&day));
    table.is_headed_date(column) && table.column(column).all(is_day_number)
}

/// To the nearest second, since a spreadsheet cannot hold a third of a day exactly.
fn date_of_day_number(days: Time) -> Time {
    const FIRST_OF_1970: Time = 25_569 * UNIT;
    ((days - FIRST_OF_1970) * 86_400 + UNIT / 2).div_euclid(UNIT) * UNIT
}

/// To the ONE simulator, `p1` is host 1.
fn host_number(name: &str) -> &str {
    let number = name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    if number.parse::<u64>().is_ok() { number } else { name }
}

fn is_up(state: &str) -> Result<bool, Error> {
    let up = state.eq_ignore_ascii_case("up") || ["+", "+1", "1"].contains(&state);
    if up || state.eq_ignore_ascii_case("down") || ["-", "-1"].contains(&state) {
        Ok(up)
    } else {
        Err(Error::new(format!("expected up or down, but found {}", quoted(state))))
    }
}

/// A contact that is up, as one of its two agents logged it.
struct Open {
    start: Time,
    /// When the other agent logged a `down`, which ends this contact too unless it gets one of its own.
    cut: Option<Time>,
}

/// A repeated `up` changes nothing. Returns the number of `down` events for links that were not up.
fn pair_events(found: &mut Contacts, mut events: Vec<(Time, [u32; 2], bool)>) -> Result<usize, Error> {
    events.sort_by_key(|event| event.0);
    let (mut open, mut strays) = (BTreeMap::<[u32; 2], Open>::new(), 0);
    for (time, agents @ [a, b], up) in events {
        if up {
            if let Some(&Open { start, cut: Some(end) }) = open.get(&agents) {
                found.add_until(agents, start, end)?;
                open.remove(&agents);
            }
            open.entry(agents).or_insert(Open { start: time, cut: None });
        } else if let Some((agents, Open { start, .. })) =
            open.remove_entry(&agents).or_else(|| open.remove_entry(&[b, a]))
        {
            found.add_until(agents, start, time)?;
            open.entry([b, a]).and_modify(|other| other.cut = other.cut.or(Some(time)));
        } else {
            found.note_time(time);
            strays += 1;
        }
    }
    for (agents, Open { start, cut }) in open {
        found.add_until(agents, start, cut.unwrap_or(FOREVER))?;
    }
    Ok(strays)
}
