//! Finds the inputs' ratios in the vista of an agent that has no clock. The rule is ours, and unrefereed.
//!
//! A node's *depth* is the length of the longest path of edges down to it. A *strand* is a path of nodes that have one
//! child each, with the node that ends it. For k = 1, 2 and so on, the rule takes the strands that start in L0, and
//! replaces each that branches at a depth below k by those of its children. Two of them are *exposed* if each has a
//! node of depth at most k that heard the parent of the other's. The first k at which that gives all ratios is used.

use super::observer::Observer;
use super::steps::{Equation, Step};
use super::weights::{Ratio, in_whole_numbers, weights};
use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::history::{Id, Node, NodeList, SharedNodes};
use crate::model::Tally;
use crate::model::network::connectivity::Groups;
use alloc::collections::BTreeMap;

pub struct StrandSolution {
    /// How many agents hold each input, up to a common factor.
    pub ratios: Tally,
    /// All nodes that were read for it, in order, unless the agent's own next node would be one more.
    pub basis: Option<Vec<Id>>,
}

/// `list` has the nodes of the vista. `drawn` gives their nodes in a figure, and is called only for steps.
pub fn solve_strands(
    nodes: &SharedNodes,
    list: &NodeList,
    drawn: &dyn Fn(Id) -> Node,
    observer: &mut Observer,
) -> Option<StrandSolution> {
    let vista = Strands::new(nodes, list);
    let (pairs, deepest) = (vista.exposed_pairs(), vista.depths.iter().copied().max()?);
    let (mut tried, mut solved) = (Vec::new(), None);
    for depth in vista.turning_depths(&pairs).into_iter().filter(|&depth| depth <= deepest) {
        let cut = vista.cut(depth, &pairs);
        observer.charge((vista.strands.len() + pairs.len()) as u64);
        // Only the last try with each set of strands is worth telling.
        tried.pop_if(|last: &mut Cut| last.strands == cut.strands);
        if let Some(weights) = cut.weights(observer) {
            solved = Some((cut, weights));
            break;
        } else if observer.is_recording() {
            tried.push(cut);
        }
    }
    for cut in &tried {
        observer.note_all(|| vista.steps(cut, drawn));
        observer.note(|| Step::StrandsUnsolved { groups: cut.groups });
    }

    let (cut, weights) = solved?;
    let heads = cut.strands.iter().map(|&strand| vista.strands[strand].head);
    observer.note_all(|| vista.steps(&cut, drawn));
    observer.note(|| Step::Solved(heads.clone().map(drawn).zip(in_whole_numbers(&weights)).collect()));
    Some(StrandSolution {
        ratios: Tally::new(heads.map(|head| nodes.input(head).clone()).zip(weights)),
        basis: (cut.depth < deepest).then(|| vista.children_through(cut.depth)),
    })
}

/// A vista, cut into strands wherever it branches.
struct Strands<'a> {
    nodes: &'a SharedNodes,
    list: &'a NodeList,
    /// The nodes, each after all that lie above it.
    from_the_top: Vec<Id>,
    /// By place in the list.
    depths: Vec<usize>,
    strand_of: Vec<usize>,
    only_child: Vec<Option<Id>>,
    strands: Vec<Strand>,
}

struct Strand {
    head: Id,
    /// It is used from this k, and before that one.
    from: usize,
    until: usize,
}

/// Two nodes whose only children heard each other's parent.
#[derive(Clone, Copy)]
struct Pair {
    nodes: [Id; 2],
    /// That of the deeper child.
    depth: usize,
    /// Its places are those of the nodes' strands, among all or in a cut.
    ratio: Ratio,
}

/// The strands and the pairs for one k.
struct Cut {
    depth: usize,
    strands: Vec<usize>,
    pairs: Vec<Pair>,
    /// How many groups the pairs join the strands into.
    groups: usize,
}

impl Cut {
    fn weights(&self, observer: &mut Observer) -> Option<Vec<Rational>> {
        if self.groups != 1 {
            return None;
        }
        let ratios: Vec<Ratio> = self.pairs.iter().map(|pair| pair.ratio).collect();
        weights(self.strands.len(), &ratios, observer)
    }
}

impl<'a> Strands<'a> {
    fn new(nodes: &'a SharedNodes, list: &'a NodeList) -> Self {
        let mut from_the_top = list.ids().to_vec();
        from_the_top.sort_unstable();
        let count = from_the_top.len();
        let (mut children, mut depths, mut strand_of) = (vec![0; count], vec![0; count], vec![0; count]);
        for parent in from_the_top.iter().filter_map(|&id| nodes.parent(id)) {
            children[list.place(parent)] += 1;
        }
        let (mut only_child, mut strands) = (vec![None; count], Vec::new());
        for &id in &from_the_top {
            let (place, parent) = (list.place(id), nodes.parent(id).map(|parent| list.place(parent)));
            depths[place] = nodes.above(id).map(|above| depths[list.place(above)] + 1).max().unwrap_or(0);
            if let Some(parent) = parent.filter(|&parent| children[parent] == 1) {
                (strand_of[place], only_child[parent]) = (strand_of[parent], Some(id));
            } else {
                strand_of[place] = strands.len();
                strands.push(Strand {
                    head: id,
                    from: parent.map_or(1, |parent| depths[parent] + 1),
                    until: usize::MAX,
                });
            }
            if children[place] > 1 {
                strands[strand_of[place]].until = depths[place] + 1;
            }
        }
        Self { nodes, list, from_the_top, depths, strand_of, only_child, strands }
    }

    fn depth(&self, id: Id) -> usize {
        self.depths[self.list.place(id)]
    }

    /// Of the pairs that say the same of two strands, the highest.
    fn exposed_pairs(&self) -> Vec<Pair> {
        let mut pairs = BTreeMap::new();
        for &node in &self.from_the_top {
            let Some(child) = self.only_child[self.list.place(node)] else { continue };
            for &(other, heard) in self.nodes.reds(child) {
                let places = [node, other].map(|id| self.strand_of[self.list.place(id)]);
                let Some(others_child) = self.only_child[self.list.place(other)] else { continue };
                let multiplicities = [heard, self.nodes.red(node, others_child)];
                if places[0] < places[1] && multiplicities[1] > 0 {
                    let depth = self.depth(child).max(self.depth(others_child));
                    let pair = Pair { nodes: [node, other], depth, ratio: Ratio { places, multiplicities } };
                    // Two agents meet each other's strands in the same order, so the first is the highest.
                    pairs.entry((places, multiplicities)).or_insert(pair);
                }
            }
        }
        pairs.into_values().collect()
    }

    /// Each k that has other strands or pairs than the one before it.
    fn turning_depths(&self, pairs: &[Pair]) -> Vec<usize> {
        let starts = self.strands.iter().map(|strand| strand.from);
        let mut depths: Vec<usize> = starts.chain(pairs.iter().map(|pair| pair.depth)).collect();
        depths.sort_unstable();
        depths.dedup();
        depths
    }

    fn cut(&self, depth: usize, pairs: &[Pair]) -> Cut {
        let is_used =
            |&strand: &usize| (self.strands[strand].from..self.strands[strand].until).contains(&depth);
        let strands: Vec<usize> = (0..self.strands.len()).filter(is_used).collect();
        let (mut groups, mut within) = (Groups::default(), Vec::new());
        groups.reset(strands.len());
        for pair in pairs.iter().filter(|pair| pair.depth <= depth) {
            if let [Ok(first), Ok(second)] = pair.ratio.places.map(|strand| strands.binary_search(&strand)) {
                groups.join(first, second);
                within.push(Pair { ratio: Ratio { places: [first, second], ..pair.ratio }, ..*pair });
            }
        }
        Cut { depth, strands, pairs: within, groups: groups.count() }
    }

    /// L0, and the children of the nodes of depth at most this.
    fn children_through(&self, depth: usize) -> Vec<Id> {
        let is_read = |&id: &Id| self.nodes.parent(id).is_none_or(|parent| self.depth(parent) <= depth);
        self.from_the_top.iter().copied().filter(is_read).collect()
    }

    fn steps(&self, cut: &Cut, drawn: &dyn Fn(Id) -> Node) -> Vec<Step> {
        let nodes_of = |&strand: &usize| {
            let below = |&id: &Id| {
                self.only_child[self.list.place(id)].filter(|&child| self.depth(child) <= cut.depth)
            };
            core::iter::successors(Some(self.strands[strand].head), below).map(drawn).collect()
        };
        let mut steps = vec![Step::StrandsToDepth {
            depth: cut.depth,
            strands: cut.strands.iter().map(nodes_of).collect(),
        }];
        let mut groups = Groups::default();
        groups.reset(cut.strands.len());
        for &Pair { nodes, ratio: Ratio { places, multiplicities }, .. } in &cut.pairs {
            if groups.join(places[0], places[1]) {
                steps.push(Step::Exposed(Equation {
                    nodes: nodes.map(drawn),
                    multiplicities,
                    strands: places,
                }));
            }
        }
        steps
    }
}
