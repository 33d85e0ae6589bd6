//! A table's rows as contacts.

use crate::contacts::{Contacts, EVER, FOREVER};
use crate::time::{Evidence, Time, UNIT};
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
    // The ONE simulator's event files mix connections with other events.
    let is_one = place(Role::State).is_some()
        && table.sample.iter().any(|row| row.1.get(1).is_some_and(|cell| cell.eq_ignore_ascii_case("CONN")));
    let is_other_event = |cells: &[&str]| {
        is_one && cells.get(1).is_some_and(|&event| ["C", "S", "DE", "A", "DR", "R"].contains(&event))
    };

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

    let (mut found, mut events, mut other_events) = (Contacts::new(reading.match_case), Vec::new(), 0);
    table.for_each_row(|_, cells| {
        if is_other_event(cells) {
            other_events += 1;
            return Ok(());
        } else if table.separator == b',' && table.header.is_some() && cells.len() > table.width {
            return Err(Error::new(format!(
                "this row has {} cells under {} headings; is there a comma inside a cell?",
                cells.len(),
                table.width
            )));
        }
        let cell = |role: Role| {
            place(role)
                .map(|column| cells.get(column).copied().filter(|cell| !MISSING.contains(cell)).ok_or(column))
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
            *agent = found.agent(needed(role)?.unwrap_or_default())?;
            cell(input).and_then(Result::ok).map_or(Ok(()), |text| found.set_input(*agent, text))?;
        }
        let time = |role: Role| needed(role)?.map(|text| notation.read(text)).transpose();
        match (time(Role::Time)?, time(Role::End)?, time(Role::Duration)?, needed(Role::State)?) {
            (None, ..) => found.add(agents, EVER, FOREVER),
            (Some(time), _, _, Some(state)) => is_up(state).map(|up| events.push((time, agents, up))),
            (Some(start), end, duration, None) => {
                found.add_until(agents, start, end.unwrap_or(start + duration.unwrap_or(0)))
            }
        }
    })?;

    let strays = pair_events(&mut found, events)?;
    let like_day_numbers = found.span.is_some_and(|(first, last)| {
        first > 36_000 * UNIT && last < 55_000 * UNIT && (first % UNIT != 0 || last % UNIT != 0)
    });
    let told = [
        like_day_numbers.then(|| {
            "The times look like a spreadsheet's day numbers. If so, a window of 1 is a day.".to_owned()
        }),
        reading.columns.is_none().then(|| {
            format!("The columns were read as {}.", joined(roles.iter().map(|role| role.name()), ","))
        }),
        place(Role::Weight).map(|_| "Weights are not used.".to_owned()),
        rounded.then(|| {
            "Some times are written like 1.5E+09, so a spreadsheet may have rounded them.".to_owned()
        }),
        (other_events > 0).then(|| format!("Skipped {} other than CONN.", plural(other_events, "event"))),
        (strays > 0)
            .then(|| format!("Skipped {} of a link that was not up.", plural(strays, "“down” event"))),
    ];
    found.notes.extend(table.notes.iter().cloned().chain(told.into_iter().flatten()));
    Ok(found.finished()?)
}

fn is_up(state: &str) -> Result<bool, Error> {
    let up = state.eq_ignore_ascii_case("up");
    if up || state.eq_ignore_ascii_case("down") {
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
