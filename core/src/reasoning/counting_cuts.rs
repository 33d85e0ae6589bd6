//! Finds the dominant cut of a vista whose red edges may skip levels.
//!
//! Two nodes are *exposed* if each has one child, and that child heard the other node. A *counting cut* has one node on
//! every path from the root to a leaf, and its exposed pairs connect it. It is *dominant* if it lies strictly above every
//! other counting cut.

use super::observer::Observer;
use super::weights::{Ratio, weights};
use crate::common::number::{Rational, whole};
use crate::common::prelude::*;
use crate::history::{Id, NodeList, SharedNodes};
use crate::model::network::connectivity::Groups;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The only child of each of its nodes, in the order of their ids. The root's child is the node of L0.
    pub children: Vec<Id>,
    /// Their weights, unless the ratios contradict each other.
    pub weights: Option<Vec<Rational>>,
}

/// `list` is only room to work in.
pub fn dominant_cut(
    nodes: &SharedNodes,
    vista: Id,
    list: &mut NodeList,
    observer: &mut Observer,
) -> Option<Cut> {
    // Listing the vista, sorting it and finding its pairs take about two dozen steps for each edge.
    observer.charge(24 * list.fill(nodes, [vista]));
    let mut first_level = list.ids().iter().filter(|&&id| nodes.level(id) == 0);
    if let (Some(&only), None) = (first_level.next(), first_level.next()) {
        return Some(Cut { children: vec![only], weights: Some(vec![whole(1)]) });
    }

    let shape = Shape::new(nodes, list);
    let cuts = shape.counting_cuts(observer);
    let highest = cuts.iter().min_by_key(|cut| shape.spots[cut.places[0]].level)?;
    if cuts.iter().filter(|other| !shape.is_strictly_above(highest, other)).count() > 1 {
        return None;
    }

    let child_of = |place: usize| shape.spots[place].child;
    let mut children: Vec<Id> = highest.places.iter().filter_map(|&place| child_of(place)).collect();
    children.sort_unstable();
    let in_cut = |place: usize| children.partition_point(|&child| Some(child) < child_of(place));
    let ratios: Vec<Ratio> =
        highest.pairs.iter().map(|pair| Ratio { places: pair.places.map(in_cut), ..*pair }).collect();
    Some(Cut { weights: weights(children.len(), &ratios, observer), children })
}

/// The black edges and the exposed pairs of a vista. Nodes go by their places in the list.
struct Shape {
    spots: Vec<Spot>,
    leaves: u32,
    pairs: Vec<Ratio>,
}

#[derive(Clone, Copy, Default)]
struct Spot {
    level: u32,
    children: u32,
    /// One of them.
    child: Option<Id>,
    /// The leaves are numbered so that those under each node are consecutive.
    first_leaf: u32,
    leaves: u32,
}

/// Some nodes, and the exposed pairs among them.
#[derive(Default)]
struct Part {
    places: Vec<usize>,
    pairs: Vec<Ratio>,
}

impl Shape {
    fn new(nodes: &SharedNodes, list: &NodeList) -> Self {
        let mut from_the_top = list.ids().to_vec();
        from_the_top.sort_unstable();
        let mut spots = vec![Spot::default(); from_the_top.len()];
        for &id in from_the_top.iter().rev() {
            let spot = &mut spots[list.place(id)];
            (spot.level, spot.leaves) = (nodes.level(id) as u32, spot.leaves.max(1));
            let leaves = spot.leaves;
            if let Some(parent) = nodes.parent(id) {
                let parent = &mut spots[list.place(parent)];
                (parent.children, parent.child) = (parent.children + 1, Some(id));
                parent.leaves += leaves;
            }
        }

        let (mut leaves, mut next_leaf) = (0, vec![0; spots.len()]);
        for &id in &from_the_top {
            let place = list.place(id);
            let next = nodes.parent(id).map_or(&mut leaves, |parent| &mut next_leaf[list.place(parent)]);
            spots[place].first_leaf = *next;
            *next += spots[place].leaves;
            next_leaf[place] = spots[place].first_leaf;
        }

        let only_child = |place: usize| if spots[place].children == 1 { spots[place].child } else { None };
        let mut pairs = Vec::new();
        for (place, &id) in list.ids().iter().enumerate() {
            let Some(child) = only_child(place) else { continue };
            for &(other, heard) in nodes.reds(child).iter().filter(|red| red.0 > id) {
                let heard_back =
                    only_child(list.place(other)).map_or(0, |their_child| nodes.red(id, their_child));
                if heard_back > 0 {
                    pairs.push(Ratio {
                        places: [place, list.place(other)],
                        multiplicities: [heard, heard_back],
                    });
                }
            }
        }
        Self { spots, leaves, pairs }
    }

    /// Each has its nodes in the order of their leaves.
    fn counting_cuts(&self, observer: &mut Observer) -> Vec<Part> {
        let (mut cuts, mut pending) = (Vec::new(), self.connected_parts(self.pairs.iter()));
        while let Some(mut part) = pending.pop()
            && !observer.has_had_enough()
        {
            part.places
                .sort_unstable_by_key(|&place| (self.spots[place].first_leaf, self.spots[place].level));
            if !self.covers_every_leaf(&part) {
                continue;
            }
            let Some(pair) = part.places.windows(2).find(|pair| self.is_above(pair[0], pair[1])) else {
                cuts.push(part);
                continue;
            };
            // A cut within this part either lacks the upper node, or lacks all nodes below it.
            let upper = pair[0];
            observer.charge(10 * (self.spots.len() + part.pairs.len()) as u64);
            pending
                .extend(self.connected_parts(part.pairs.iter().filter(|pair| !pair.places.contains(&upper))));
            let is_below = |pair: &&Ratio| pair.places.iter().any(|&place| self.is_above(upper, place));
            pending.extend(self.connected_parts(part.pairs.iter().filter(|pair| !is_below(pair))));
        }
        cuts
    }

    /// The groups that these pairs connect, as far as they have enough leaves under them to hold a cut.
    fn connected_parts<'a>(&self, pairs: impl Iterator<Item = &'a Ratio> + Clone) -> Vec<Part> {
        let mut groups = Groups::default();
        groups.reset(self.spots.len());
        for pair in pairs.clone() {
            groups.join(pair.places[0], pair.places[1]);
        }
        let roots: Vec<usize> = (0..self.spots.len()).map(|place| groups.root(place)).collect();
        let mut leaves = vec![0; roots.len()];
        for (spot, &root) in self.spots.iter().zip(&roots) {
            leaves[root] += spot.leaves;
        }

        // A group's root is its first node.
        let (mut parts, mut part_of_root) = (Vec::<Part>::new(), vec![None; roots.len()]);
        for (place, &root) in roots.iter().enumerate() {
            if place == root && leaves[root] >= self.leaves {
                part_of_root[root] = Some(parts.len());
                parts.push(Part::default());
            }
            if let Some(part) = part_of_root[root] {
                parts[part].places.push(place);
            }
        }
        for pair in pairs {
            if let Some(part) = part_of_root[roots[pair.places[0]]] {
                parts[part].pairs.push(*pair);
            }
        }
        parts
    }

    fn covers_every_leaf(&self, part: &Part) -> bool {
        let mut covered = 0;
        for spot in part.places.iter().map(|&place| self.spots[place]) {
            if spot.first_leaf > covered {
                return false;
            }
            covered = covered.max(spot.first_leaf + spot.leaves);
        }
        covered == self.leaves
    }

    fn is_above(&self, upper: usize, lower: usize) -> bool {
        let (upper, lower) = (self.spots[upper], self.spots[lower]);
        upper.level < lower.level
            && (upper.first_leaf..upper.first_leaf + upper.leaves).contains(&lower.first_leaf)
    }

    fn is_strictly_above(&self, upper: &Part, lower: &Part) -> bool {
        lower.places.iter().all(|&place| {
            let begun = |&other: &usize| self.spots[other].first_leaf <= self.spots[place].first_leaf;
            self.is_above(upper.places[upper.places.partition_point(begun) - 1], place)
        })
    }
}
