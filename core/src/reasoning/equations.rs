//! Listing 1: linear equations between the anonymities of one level.

use super::observer::Observer;
use super::steps::{Equation, Step};
use super::weights::{Ratio, in_whole_numbers, weights};
use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::history::{Node, Vista};
use crate::model::Tally;
use crate::model::network::connectivity::Groups;

/// k−1 independent equations in the anonymities of the k nodes of a level.
#[derive(Clone, Debug)]
pub struct System {
    /// The t of Listing 1.
    pub level: usize,
    nodes: Vec<Node>,
    /// One for each edge of a spanning tree of the strands.
    pub equations: Vec<Equation>,
}

/// Finds the first stretch of non-branching levels whose strands are all joined by exposed pairs.
///
/// The spanning tree takes pairs by level, then in the canonical order. A branching level takes about constant
/// time, and any other is linear in its edges. Space is that of one level.
pub fn equations(vista: &Vista<'_>, observer: &mut Observer) -> Option<System> {
    equations_from(vista, 0, observer).ok()
}

/// The same search, starting at level `first`. The error is the level in which line 6 ends it.
pub fn equations_from(vista: &Vista<'_>, first: usize, observer: &mut Observer) -> Result<System, usize> {
    // Line 4.
    equations_after(vista, first, &mut Stretch { s: first, forest: Vec::new() }, observer)
}

/// The latest stretch of levels in which no node branches, as far as a search has read it.
#[derive(Clone, Debug, Default)]
pub struct Stretch {
    /// Its first level.
    s: usize,
    /// The exposed pairs that have joined strands.
    forest: Vec<Equation>,
}

/// Goes on with a search that got past so many levels, in a vista that has the same nodes in those and in the next.
pub fn equations_after(
    vista: &Vista<'_>,
    passed: usize,
    stretch: &mut Stretch,
    observer: &mut Observer,
) -> Result<System, usize> {
    let (mut first, Stretch { s, forest }) = (passed, stretch);
    if *s > passed {
        // That search has left this stretch behind, so it is read again.
        first = (0..passed)
            .rfind(|&above| vista.branching_nodes(above).next().is_some())
            .map_or(0, |above| above + 1);
        *s = first;
    }
    forest.retain(|equation| equation.nodes[0].level() < first);
    let mut groups = Groups::default();
    // Lines 5 and 6: the search gets no further than the first node with no children.
    let dead_end = vista.first_leaf_level(first).ok_or(first)?;
    for t in first..dead_end {
        // Line 7.
        if vista.branching_nodes(t).next().is_some() {
            observer.note(|| Step::Branching(vista.branching_nodes(t).collect()));
            *s = t + 1;
            forest.clear();
            continue;
        }
        // Lines 9 and 10. Strands keep their order, so a node's place in its level names its strand.
        let nodes: Vec<Node> = vista.nodes(t).collect();
        let children: Vec<Node> = nodes.iter().flat_map(|&node| vista.children(node)).collect();
        observer.note(|| Step::Strands { first: *s, last: t });
        observer.charge(children.iter().map(|&child| 1 + vista.reds(child).count() as u64).sum());
        if t == first.max(*s) {
            groups.reset(nodes.len());
            for equation in &*forest {
                groups.join(equation.strands[0], equation.strands[1]);
            }
        }
        // Lines 11 and 13 to 18. The spanning forest of the levels from s on gains this level's pairs.
        for equation in exposed_pairs(vista, &nodes, &children) {
            if groups.count() == 1 {
                break;
            } else if groups.join(equation.strands[0], equation.strands[1]) {
                observer.note(|| Step::Exposed(equation));
                forest.push(equation);
            }
        }
        // Lines 12 and 19.
        if groups.count() == 1 {
            return Ok(System { level: t, nodes, equations: forest.clone() });
        }
        observer.note(|| Step::Unjoined { level: t, groups: groups.count() });
    }
    observer.note_all(|| vista.nodes(dead_end).find(|&node| vista.is_leaf(node)).map(Step::DeadEnd));
    Err(dead_end)
}

/// Of a level in which each node has one child.
pub fn exposed_pairs(vista: &Vista<'_>, nodes: &[Node], children: &[Node]) -> impl Iterator<Item = Equation> {
    (0..nodes.len()).flat_map(move |i| {
        vista.reds(children[i]).filter(move |&(other, _)| other > nodes[i]).filter_map(move |(other, m1)| {
            let j = nodes.partition_point(|&node| node < other);
            let m2 = vista.red(nodes[i], children[j]);
            (m2 > 0).then_some(Equation {
                nodes: [nodes[i], other],
                multiplicities: [m1, m2],
                strands: [i, j],
            })
        })
    })
}

impl Equation {
    pub(crate) fn ratio(&self) -> Ratio {
        Ratio { places: self.strands, multiplicities: self.multiplicities }
    }
}

impl System {
    /// How many agents hold each input, up to a common factor: the β of Theorem 4.4. The vista must be the one
    /// that gave the system.
    pub fn ratios(&self, vista: &Vista<'_>) -> Tally {
        self.solve(vista, &mut Observer::silent())
    }

    pub(crate) fn solve(&self, vista: &Vista<'_>, observer: &mut Observer) -> Tally {
        let ratios: Vec<Ratio> = self.equations.iter().map(Equation::ratio).collect();
        let ratios =
            weights(self.nodes.len(), &ratios, observer).expect("the equations form a spanning tree");
        solution(vista, &self.nodes, ratios, observer)
    }
}

/// Adds up by input the anonymities of a level, which are known up to a common factor.
pub fn solution(vista: &Vista<'_>, nodes: &[Node], ratios: Vec<Rational>, observer: &mut Observer) -> Tally {
    observer.note(|| Step::Solved(nodes.iter().copied().zip(in_whole_numbers(&ratios)).collect()));
    Tally::new(nodes.iter().map(|&node| vista.input(node).clone()).zip(ratios))
}
