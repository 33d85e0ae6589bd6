//! The readings of a table's columns that a question offers. Their order decides nothing.

use crate::import::Role;
use crate::import::columns::{Column, Kind, may_be_agents, place, with_agents};
use crate::import::headings::looks_like_duration;
use indexmap::IndexSet;
use std::cmp::Reverse;

const MOST_READINGS: usize = 7;
/// Further to the right, a column is tried as an agent only if its heading speaks for it.
const MOST_PLAIN_COLUMNS: usize = 20;

pub fn likeliest(columns: &mut [Column<'_>], agents: Option<[usize; 2]>) -> Vec<Vec<Role>> {
    let mut readings = of_pairs(columns, agents);
    // What was said may be what stands in the way.
    if agents.is_none() || readings.len() < 2 {
        for column in columns.iter_mut().filter(|column| column.said != Some(Role::Weight)) {
            column.said = None;
        }
        readings.extend(of_pairs(columns, None));
    }
    IndexSet::<_>::from_iter(readings).into_iter().take(MOST_READINGS).collect()
}

fn of_pairs(columns: &[Column<'_>], agents: Option<[usize; 2]>) -> Vec<Vec<Role>> {
    let mut pairs = pairs(columns);
    pairs.retain(|&pair| Some(pair) != agents);
    interleaved(agents.into_iter().chain(pairs).take(MOST_READINGS).map(|pair| around(columns, pair)))
}

/// Each list begins two places after the one before it, so that the first cannot crowd out the rest.
fn interleaved(lists: impl Iterator<Item = Vec<Vec<Role>>>) -> Vec<Vec<Role>> {
    let mut placed = Vec::new();
    for (index, list) in lists.enumerate() {
        placed.extend((2 * index..).zip(list));
    }
    placed.sort_by_key(|(place, _)| *place);
    placed.into_iter().map(|(_, reading)| reading).collect()
}

/// Agents vary, share many of their names, and stand side by side.
fn pairs(columns: &[Column<'_>]) -> Vec<[usize; 2]> {
    let is_tried = |&column: &usize| column < MOST_PLAIN_COLUMNS || columns[column].said.is_some();
    let mut pairs = Vec::new();
    for first in (0..columns.len()).filter(is_tried) {
        for second in (0..columns.len()).filter(is_tried) {
            let is_in_order = first < second || !may_be_agents(columns, [second, first]);
            pairs.extend(Some([first, second]).filter(|&pair| is_in_order && may_be_agents(columns, pair)));
        }
    }
    let are_alike = |&[first, second]: &[usize; 2]| {
        let (a, b) = (&columns[first], &columns[second]);
        a.kind == b.kind && a.is_stamp() == b.is_stamp() && a.values.len().max(b.values.len()) > 1
    };
    if pairs.iter().any(are_alike) {
        pairs.retain(are_alike);
    }
    pairs.sort_by_cached_key(|&[first, second]| {
        let (a, b) = (&columns[first], &columns[second]);
        let (share_many, values) = (a.shares_many_with(b), a.values.len().max(b.values.len()).max(1));
        let are_neighbours = first.abs_diff(second) == 1;
        Reverse((share_many && !b.could_end(a), share_many, are_neighbours, 100 * a.shared_with(b) / values))
    });
    pairs
}

/// The readings in which these columns are the agents.
fn around(columns: &[Column<'_>], agents: [usize; 2]) -> Vec<Vec<Role>> {
    let ((mut base, mut left), said_time) = (with_agents(columns, agents), place(columns, Role::Time));
    if let Some(time) = said_time {
        base[time] = Role::Skip;
        left.push(time);
    }
    let mut times: Vec<usize> = left
        .iter()
        .copied()
        .filter(|&time| columns[time].could_be_time() || said_time == Some(time))
        .collect();
    let evidence = |time: usize| {
        // A few numbers under another name, such as `distance`, are in order by chance.
        let column = &columns[time];
        let is_in_order = column.is_in_order() && (column.heading.is_empty() || column.values.len() >= 5);
        (said_time == Some(time), column.is_stamp() && column.is_credible(), is_in_order)
    };
    times.sort_by_key(|&time| (Reverse(evidence(time)), columns[time].kind == Kind::Clocks));
    let mut readings = interleaved(times.iter().map(|&time| with_time(columns, &base, time, &left)));

    let mut fixed = vec![Role::without_times(&base)];
    if let Some(&weight) =
        left.iter().find(|&&column| is_amount(&columns[column]) && !base.contains(&Role::Weight))
    {
        // Calling it a weight changes the network only if it has zeros.
        if columns[weight].times.contains(&Some(0)) {
            fixed.push(fixed[0].clone());
        }
        fixed[0][weight] = Role::Weight;
    }
    // Numbers in no order are more often weights than times.
    let is_timed = times
        .first()
        .is_some_and(|&time| evidence(time) != Default::default() || readings[0].contains(&Role::End));
    let at = if is_timed { readings.len().min(4) } else { 0 };
    readings.splice(at..at, fixed);
    readings
}

fn is_amount(column: &Column<'_>) -> bool {
    column.varies() && !column.is_stamp()
}

/// What the other columns could be, beside this time.
fn with_time(columns: &[Column<'_>], base: &[Role], time: usize, left: &[usize]) -> Vec<Vec<Role>> {
    let with = |roles: &[Role], role: Role, test: &dyn Fn(&Column<'_>) -> bool| {
        let is_free = |column: usize| roles[column] == Role::Skip && test(&columns[column]);
        let is_in_place = |column: usize| column > time || !matches!(role, Role::End | Role::Duration);
        let column = left
            .iter()
            .copied()
            .find(|&column| !roles.contains(&role) && is_free(column) && is_in_place(column))?;
        let mut roles = roles.to_vec();
        roles[column] = role;
        Some(roles)
    };
    let (start, mut plain) = (&columns[time], base.to_vec());
    plain[time] = Role::Time;
    let is_clock =
        |column: &Column<'_>| start.holds_days() && matches!(column.kind, Kind::Clocks | Kind::OtherTimes);
    let plain = with(&plain, Role::Clock, &is_clock).unwrap_or(plain);
    let is_sign = |column: &Column<'_>| {
        column.varies() && column.values.iter().all(|cell| ["1", "+1", "-1"].contains(cell))
    };
    let is_open = [Role::End, Role::Duration, Role::State].iter().all(|role| !plain.contains(role));
    let ending =
        |role: Role, test: &dyn Fn(&Column<'_>) -> bool| with(&plain, role, test).filter(|_| is_open);
    let readings = [
        ending(Role::State, &|column| column.kind == Kind::Signs),
        ending(Role::End, &|column| column.could_end(start)),
        ending(Role::Duration, &looks_like_duration),
        Some(plain.clone()),
        ending(Role::State, &is_sign),
        ending(Role::Duration, &|column| {
            (is_amount(column) && !is_sign(column)) || column.kind == Kind::Clocks
        }),
        with(&plain, Role::Weight, &is_amount),
        with(&plain, Role::Clock, &|column| start.holds_days() && is_amount(column)),
    ];
    readings.into_iter().flatten().collect()
}
