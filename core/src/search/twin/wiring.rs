//! Makes a round connected by exchanging link ends, or proves that it cannot be.

use super::cycles::Cycles;
use super::pairing::{NOBODY, Participants, Wire, pair};
use crate::common::prelude::*;
use crate::common::random::Random;
use crate::model::network::connectivity::Groups;

/// Why a round has no connected wiring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unwired {
    Impossible,
    /// None was found, but there may be one.
    NotFound,
}

/// A connected round. `anyone_out` says whether some agent is out of sight after it.
pub fn wire(
    participants: Participants<'_>,
    anyone_out: bool,
    wishes: &[Wire],
    work: &mut u64,
) -> Result<Vec<Wire>, Unwired> {
    let vertices = participants.out_of_sight() + usize::from(anyone_out);
    let mut attempt = |wishes: &[Wire]| {
        let wires = pair(participants, wishes, work).ok_or(Unwired::Impossible)?;
        Wiring { vertices, wires }.connect(work)
    };
    // Wishes can waste ends on self-loops, so only an attempt without them proves anything.
    attempt(wishes).or_else(|why| if wishes.is_empty() { Err(why) } else { attempt(&[]) })
}

struct Wiring {
    vertices: usize,
    wires: Vec<Wire>,
}

impl Wiring {
    /// A wire on a cycle is not needed where it is. Exchanging ends with a wire in another part joins the two parts.
    /// Exchanging them within its own part moves the cycle to other wires.
    fn connect(mut self, work: &mut u64) -> Result<Vec<Wire>, Unwired> {
        *work += 50 + 10 * self.wires.len() as u64;
        let links = self.wires.iter().filter(|wire| !wire.ends.contains(&NOBODY)).map(|wire| wire.count);
        if links.sum::<u64>() + 1 < self.vertices as u64 {
            return Err(Unwired::Impossible);
        }
        let (mut random, mut fruitless, patience) = (Random::new(1), 0, 200 + 20 * self.wires.len());
        while fruitless < patience {
            *work += 10 * (self.vertices + self.wires.len()) as u64;
            let cycles = self.cycles(|wire| Some(wire.ends));
            if cycles.parts == 1 {
                return Ok(self.wires);
            }
            let spare: Vec<usize> = (0..self.wires.len()).filter(|&wire| cycles.on_cycle[wire]).collect();
            let part = |wire: usize| cycles.part[self.vertex_of(wire)];
            let in_another_part = |a: usize| Some((a, self.bundle_of(a).find(|&b| part(b) != part(a))?));
            if let Some((a, b)) = spare.iter().copied().find_map(in_another_part) {
                self.exchange(a, b, false);
                fruitless = 0;
            } else if spare.is_empty() || (fruitless == 0 && self.is_hopeless(&cycles)) {
                return Err(Unwired::Impossible);
            } else {
                let a = spare[random.below(spare.len())];
                let bundle = self.bundle_of(a);
                self.exchange(a, bundle.start + random.below(bundle.len()), random.below(2) == 0);
                fruitless += 1;
            }
        }
        Err(Unwired::NotFound)
    }

    fn vertex_of(&self, wire: usize) -> usize {
        let [a, b] = self.wires[wire].ends;
        a.min(b)
    }

    /// The wires between the same classes as this one.
    fn bundle_of(&self, wire: usize) -> core::ops::Range<usize> {
        let classes = self.wires[wire].classes;
        let start = self.wires.partition_point(|other| other.classes < classes);
        start..self.wires.partition_point(|other| other.classes <= classes)
    }

    fn cycles(&self, mut ends: impl FnMut(&Wire) -> Option<[usize; 2]>) -> Cycles {
        let edge = |wire: &Wire| if wire.ends.contains(&NOBODY) { None } else { ends(wire) };
        let edges: Vec<_> = self.wires.iter().map(edge).collect();
        let mut cycles = Cycles::of(self.vertices, &edges);
        for ((on_cycle, edge), wire) in cycles.on_cycle.iter_mut().zip(&edges).zip(&self.wires) {
            *on_cycle |= edge.is_some() && wire.count > 1;
        }
        cycles
    }

    /// Turns one link of each wire, a–b and c–d, into a–d and c–b. Within a class, `turned` reads c–d as d–c.
    fn exchange(&mut self, first: usize, second: usize, turned: bool) {
        if first == second {
            return;
        }
        let (Wire { classes, ends: [a, b], .. }, [mut c, mut d]) =
            (self.wires[first], self.wires[second].ends);
        if turned && classes[0] == classes[1] {
            (c, d) = (d, c);
        }
        self.wires[first].count -= 1;
        self.wires[second].count -= 1;
        self.wires.splice(first..first, [[a, d], [c, b]].map(|ends| Wire { classes, ends, count: 1 }));
        self.wires.retain(|wire| wire.count > 0 && wire.ends != [NOBODY; 2]);
    }

    /// Grants that each bundle with a wire on a cycle could join all its vertices, and repeats that with the cycles
    /// which then appear. If the other wires end up as a forest of several parts, they are too few in any pairing.
    fn is_hopeless(&self, start: &Cycles) -> bool {
        let mut groups = Groups::default();
        groups.reset(self.vertices);
        let (mut granted, mut on_cycle) = (Vec::new(), start.on_cycle.clone());
        while on_cycle.contains(&true) {
            for wire in (0..self.wires.len()).filter(|&wire| on_cycle[wire]) {
                let Err(place) = granted.binary_search(&self.wires[wire].classes) else { continue };
                granted.insert(place, self.wires[wire].classes);
                let (bundle, first) = (&self.wires[self.bundle_of(wire)], self.vertex_of(wire));
                for vertex in bundle.iter().flat_map(|wire| wire.ends).filter(|&vertex| vertex != NOBODY) {
                    if start.part[vertex] != start.part[first] {
                        return false;
                    }
                    groups.join(first, vertex);
                }
            }
            let between_groups = |wire: &Wire| {
                granted.binary_search(&wire.classes).is_err().then(|| wire.ends.map(|end| groups.root(end)))
            };
            on_cycle = self.cycles(between_groups).on_cycle;
        }
        true
    }
}
