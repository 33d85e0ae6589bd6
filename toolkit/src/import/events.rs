//! Pairs the rows that bring a link up with those that take it down.

use crate::import::contacts::{Contact, Contacts};
use crate::import::lifetimes::until;
use crate::import::time::{FOREVER, Time};
use history_trees_core::Error;
use history_trees_core::common::wording::quoted;
use std::collections::BTreeMap;

/// To the ONE simulator, `p1` and `car_1` are host 1.
pub fn host_number(name: &str) -> &str {
    let number = name.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    if number.parse::<u64>().is_ok() { number } else { name }
}

pub fn is_up(state: &str) -> Result<bool, Error> {
    let up = state.eq_ignore_ascii_case("up") || ["+", "+1", "1"].contains(&state);
    if up || state.eq_ignore_ascii_case("down") || ["-", "-1"].contains(&state) {
        Ok(up)
    } else {
        Err(Error::new(format!("expected up or down, but found {}", quoted(state))))
    }
}

/// A repeated `up` changes nothing. Returns the number of `down` events for links that were not up.
pub fn pair_events(found: &mut Contacts, mut events: Vec<(Contact, bool)>) -> Result<usize, Error> {
    let ended = |up: Contact, end: Time| Contact { last: until(up.first, end).1, ..up };
    events.sort_by_key(|(event, _)| event.first);
    // The contacts that are up, as one of their two agents logged them. Each has the time at which the other agent
    // logged a `down`, which ends it too unless it gets one of its own.
    let (mut open, mut strays) = (BTreeMap::<[u32; 2], (Contact, Option<Time>)>::new(), 0);
    for (event @ Contact { agents: [a, b], first: time, .. }, is_up) in events {
        if is_up {
            if let Some(&(up, Some(cut))) = open.get(&[a, b]) {
                found.add(ended(up, cut))?;
                open.remove(&[a, b]);
            }
            open.entry([a, b]).or_insert((event, None));
        } else if let Some((up, _)) = open.remove(&[a, b]).or_else(|| open.remove(&[b, a])) {
            found.add(ended(up, time))?;
            open.entry([b, a]).and_modify(|(_, cut)| *cut = cut.or(Some(time)));
        } else {
            found.note_time(time);
            strays += 1;
        }
    }
    for (up, cut) in open.into_values() {
        found.add(ended(up, cut.unwrap_or(FOREVER)))?;
    }
    Ok(strays)
}
