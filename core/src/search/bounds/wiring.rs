//! Turns the states that a search went through into the links of two networks.

use super::slopes::{Change, Slopes};
use super::state::{Pair, State};
use super::survival::{Model, simple_moves};
use crate::common::prelude::*;
use crate::model::network::connectivity::Groups;
use crate::search::simple_graphs::{SimpleGraphs, picked};

/// Some agents of the first network, and some of the second.
pub type Members = [Vec<usize>; 2];
/// Links in the first network and in the second, one entry for each parallel link.
pub type Links = [Vec<(usize, usize)>; 2];

/// Each round as groups of links. The links within one class form a group, since they stand or fall together.
pub fn wire(model: &mut Model, states: &[State], leaders: usize) -> (Vec<Vec<Links>>, [usize; 2]) {
    let sizes = states[0].sizes().map(usize::from);
    let mut classes: Vec<Members> =
        vec![sizes.map(|_| (0..leaders).collect()), sizes.map(|size| (leaders..size).collect())];
    let mut rounds = Vec::new();
    for pair in states.windows(2) {
        in_order(&mut classes);
        let is_lost = |side: usize, agent: &usize| !classes.iter().any(|class| class[side].contains(agent));
        let lost = [0, 1].map(|side| (0..sizes[side]).filter(|agent| is_lost(side, agent)).collect());
        let round;
        (round, classes) = match model {
            Model::Multigraphs(slopes) => {
                multigraphs(&classes, &lost, changes_between(slopes, &pair[0], &pair[1]))
            }
            Model::Simple(graphs) => simple(graphs, &classes, &lost, &pair[0], &pair[1]),
        };
        rounds.push(round);
    }
    in_order(&mut classes);
    (rounds, [classes[0][0][0], classes[0][1][0]])
}

/// As in a [`State`].
fn in_order(classes: &mut Vec<Members>) {
    classes.retain(|class| !class[0].is_empty() && !class[1].is_empty());
    classes.sort_by_key(|class| [class[0].len(), class[1].len()]);
}

fn simple(
    graphs: &mut SimpleGraphs,
    classes: &[Members],
    lost: &Members,
    state: &State,
    next: &State,
) -> (Vec<Links>, Vec<Members>) {
    let rows: Members =
        [0, 1].map(|side| classes.iter().chain([lost]).flat_map(|class| class[side].clone()).collect());
    let mut best: Option<(Links, Vec<Members>)> = None;
    simple_moves(graphs, state, next.reserve(), &mut |tables, left| {
        if State::of(left.to_vec(), state.sizes()) != *next {
            return;
        }
        let links: Links = [0, 1]
            .map(|side| tables[side].round(&rows[side]).links().iter().map(|link| link.ends()).collect());
        let count = |links: &Links| links[0].len() + links[1].len();
        if best.as_ref().is_none_or(|best| count(&links) < count(&best.0)) {
            let part = |row: &(_, u8)| [0, 1].map(|side| picked(&rows[side], tables[side].hearers(row.0)));
            best = Some((links, tables[0].rows.iter().map(part).collect()));
        }
    });
    let (links, parts) = best.expect("the search went this way");
    (vec![links], parts)
}

/// What becomes of each class.
fn changes_between(slopes: &mut Slopes, state: &State, next: &State) -> Vec<Change> {
    let mut found = Vec::new();
    slopes.moves(state, next.reserve(), &mut |chosen, left| {
        if found.is_empty() && State::of(left, state.sizes()) == *next {
            found = state.classes.iter().map(|&class| Change::new(vec![class], [0, 0])).collect();
            for &(place, change) in chosen {
                found[place] = change.clone();
            }
        }
    });
    found
}

/// A part of a class, or one agent that it loses. All its agents must hear alike.
struct Unit {
    members: Members,
    size: [usize; 2],
}

fn units(class: &Members, change: &Change) -> Vec<Unit> {
    let losses = [vec![[1, 0]; change.lost[0].into()], vec![[0, 1]; change.lost[1].into()]];
    let mut rest = class.clone();
    let unit = |size: &Pair| {
        let size = size.map(usize::from);
        Unit { members: [0, 1].map(|side| rest[side].drain(..size[side]).collect()), size }
    };
    change.parts.iter().chain(losses.iter().flatten()).map(unit).collect()
}

fn multigraphs(classes: &[Members], lost: &Members, changes: Vec<Change>) -> (Vec<Links>, Vec<Members>) {
    let units: Vec<Vec<Unit>> =
        classes.iter().zip(&changes).map(|(class, change)| units(class, change)).collect();
    let path = |agents: &[usize]| agents.windows(2).map(|pair| (pair[0], pair[1])).collect::<Vec<_>>();

    // On a path with a loop at each end, everyone hears two of its own class.
    let with_loops = |agents: &[usize]| path(&[&agents[..1], agents, &agents[agents.len() - 1..]].concat());
    let mut groups: Vec<Links> =
        classes.iter().map(|class| [0, 1].map(|side| with_loops(&class[side]))).collect();

    // Classes whose spans meet are joined, the cheapest first, until all are connected.
    let mut joins = Vec::new();
    for (c, first) in changes.iter().enumerate() {
        for (d, second) in changes.iter().enumerate().take(c) {
            if first.low.max(second.low) <= first.high.min(second.high) {
                joins.push((join(&units[c], &units[d]), c, d));
            }
        }
    }
    joins.sort_by_key(|(links, ..)| links[0].len() + links[1].len());
    let mut connected = Groups::default();
    connected.reset(classes.len());
    groups.extend(joins.into_iter().filter(|&(_, c, d)| connected.join(c, d)).map(|join| join.0));

    // Agents that were lost before hang off one that is being lost.
    groups.push([0, 1].map(|side| {
        let newly_lost = units.iter().flatten().find(|unit| unit.size[1 - side] == 0);
        path(&[newly_lost.map_or(&[][..], |unit| &unit.members[side]), &lost[side]].concat())
    }));
    (groups, units.into_iter().flatten().map(|unit| unit.members).collect())
}

/// The fewest links between two classes, with some in each network, that keep the agents of every unit alike.
fn join(first: &[Unit], second: &[Unit]) -> Links {
    for most in (2..).map(|power| 1 << power) {
        let tables = [first, second].map(|units| last_units(units, most));
        let totals = (2..=most).flat_map(|sum| (1..sum).map(move |x| [x, sum - x]));
        let mut common = totals.filter(|&[x, y]| tables.iter().all(|table| table[x][y].is_some()));
        if let Some(total) = common.next() {
            let [from, to] =
                [(first, &tables[0]), (second, &tables[1])].map(|(units, table)| ends(units, table, total));
            return [0, 1].map(|side| from[side].iter().copied().zip(to[side].iter().copied()).collect());
        }
    }
    unreachable!("a slope in both spans can be scaled to whole numbers")
}

/// For x links in the first network and y in the second, a unit that can take one each of them, if all can be dealt out.
fn last_units(units: &[Unit], most: usize) -> Vec<Vec<Option<usize>>> {
    let mut table = vec![vec![None; most]; most];
    for x in 0..most {
        for y in 0..most {
            let fits = |&Unit { size: [a, b], .. }: &Unit| {
                a <= x && b <= y && ([a, b] == [x, y] || table[x - a][y - b].is_some())
            };
            table[x][y] = units.iter().position(fits);
        }
    }
    table
}

/// An agent for each end of so many links.
fn ends(units: &[Unit], table: &[Vec<Option<usize>>], [mut x, mut y]: [usize; 2]) -> Members {
    let mut ends = Members::default();
    while let Some(unit) = table[x][y].map(|place| &units[place]) {
        for (ends, members) in ends.iter_mut().zip(&unit.members) {
            ends.extend(members);
        }
        (x, y) = (x - unit.size[0], y - unit.size[1]);
    }
    ends
}
