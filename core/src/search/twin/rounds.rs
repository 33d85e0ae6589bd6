//! Builds a twin's rounds, keeping the original's links where they fit.

use super::pairing::{NOBODY, Participants, Wire};
use super::roles::Role;
use super::shape::Class;
use super::wiring::{Unwired, wire};
use crate::common::{prelude::*, sorting};
use crate::model::network::connectivity::Groups;
use crate::model::network::{Link, Round};

/// Each agent's class in each level, as far down as it is in sight.
pub fn classes_of(roles: &[Role], levels: &[Vec<Class>]) -> Vec<Vec<u16>> {
    let of_role = |role: &Role| {
        let Some((last, mut class)) = role.last_seen else { return Vec::new() };
        let mut classes = vec![0; last + 1];
        for level in (0..=last).rev() {
            classes[level] = class as u16;
            class = levels[level][class].parent;
        }
        classes
    };
    roles.iter().map(of_role).collect()
}

/// The agents of a twin in one round.
pub struct RoundBuilder<'a> {
    children: &'a [Class],
    counts: &'a [usize],
    /// Each agent's class before the round, if it is in sight then.
    class: Vec<Option<usize>>,
    /// The agents that stay in sight, class by class. Their places are their vertices.
    staying: Vec<usize>,
    vertex: Vec<usize>,
    /// For each class before the round, its agents that go out of sight.
    going: Vec<Vec<usize>>,
}

impl<'a> RoundBuilder<'a> {
    pub fn new(round: usize, levels: &'a [Vec<Class>], counts: &'a [usize], classes: &[Vec<u16>]) -> Self {
        let class: Vec<_> =
            classes.iter().map(|of_agent| of_agent.get(round - 1).copied().map(usize::from)).collect();
        let mut staying: Vec<usize> =
            (0..classes.len()).filter(|&agent| classes[agent].len() > round).collect();
        sorting::sort_by_key(&mut staying, |&agent| classes[agent][round]);
        let mut vertex = vec![staying.len(); classes.len()];
        for (place, &agent) in staying.iter().enumerate() {
            vertex[agent] = place;
        }
        let mut going = vec![Vec::new(); levels[round - 1].len()];
        for agent in (0..classes.len()).filter(|&agent| classes[agent].len() == round) {
            going[usize::from(classes[agent][round - 1])].push(agent);
        }
        Self { children: &levels[round], counts, class, staying, vertex, going }
    }

    /// `model` is the original's round, in the twin's numbers.
    pub fn build(&self, model: &Round, work: &mut u64) -> Result<Round, Unwired> {
        let loses: Vec<bool> = self.going.iter().map(|agents| !agents.is_empty()).collect();
        let participants = Participants { children: self.children, counts: self.counts, loses: &loses };
        let out = self.staying.len();
        let mut wishes: Vec<Wire> = model.links().iter().filter_map(|&link| self.wish(link)).collect();
        sorting::sort_by_key(&mut wishes, |wish| wish.classes);

        let mut links = Vec::new();
        let mut spare_ends = Vec::new();
        for Wire { classes, ends, count } in wire(participants, out < self.vertex.len(), &wishes, work)? {
            let first = usize::from(ends[1] < ends[0]);
            let (Some(&agent), other) = (self.staying.get(ends[first]), ends[1 - first]) else { continue };
            match other {
                NOBODY => links.push(link(agent, agent, count)),
                _ if other == out => spare_ends.push((agent, classes[1 - first], count)),
                _ if other == ends[first] => links.push(link(agent, agent, 2 * count)),
                _ => links.push(link(agent, self.staying[other], count)),
            }
        }
        self.add_spare_links(spare_ends, model, &mut links);
        let unseen: Vec<bool> = self.vertex.iter().map(|&vertex| vertex == out).collect();
        Ok(connect_unseen(&unseen, model, links))
    }

    fn wish(&self, link: Link) -> Option<Wire> {
        let mut ends = [link.from(), link.to()];
        ends.sort_unstable_by_key(|&agent| self.class[agent]);
        let classes = [self.class[ends[0]]?, self.class[ends[1]]?];
        let ends = [self.vertex[ends[0]], if ends[0] == ends[1] { NOBODY } else { self.vertex[ends[1]] }];
        (ends[0].min(ends[1]) < self.staying.len()).then_some(Wire {
            classes,
            ends,
            count: link.multiplicity.into(),
        })
    }

    /// Each entry is an agent with so many links to those of a class that go out of sight. They go where the model
    /// has them, and the rest is dealt out in turn.
    fn add_spare_links(
        &self,
        mut spare_ends: Vec<(usize, usize, u64)>,
        model: &Round,
        links: &mut Vec<Link>,
    ) {
        spare_ends.sort_unstable();
        let mut turn = 0;
        for entries in spare_ends.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (agent, going) = (entries[0].0, &self.going[entries[0].1]);
            let mut left: u64 = entries.iter().map(|entry| entry.2).sum();
            for &other in going {
                let count = left.min(model.links_between(agent, other).into());
                links.push(link(agent, other, count));
                left -= count;
            }
            for remaining in (1..=left.min(going.len() as u64)).rev() {
                links.push(link(agent, going[turn % going.len()], left / remaining));
                left -= left / remaining;
                turn += 1;
            }
        }
    }
}

/// Too many parallel links are caught when the twin is checked.
fn link(a: usize, b: usize, count: u64) -> Link {
    Link::new(a, b, u32::try_from(count).unwrap_or(u32::MAX))
}

/// Adds the model's links between agents out of sight, and as few more as connect the round.
pub fn connect_unseen(unseen: &[bool], model: &Round, mut links: Vec<Link>) -> Round {
    links.extend(model.links().iter().filter(|link| unseen[link.from()] && unseen[link.to()]));
    let mut groups = Groups::default();
    groups.reset(unseen.len());
    for link in links.iter().filter(|link| link.multiplicity > 0) {
        groups.join(link.from(), link.to());
    }
    let agents: Vec<usize> = (0..unseen.len()).filter(|&agent| unseen[agent]).collect();
    for pair in agents.windows(2) {
        if groups.join(pair[0], pair[1]) {
            links.push(link(pair[0], pair[1], 1));
        }
    }
    Round::new(links, [])
}
