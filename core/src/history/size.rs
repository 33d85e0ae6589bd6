//! The size of a vista as a message. `docs/reference/algorithms.md` gives the encoding.

use super::Node;
use super::levels::Levels;
use super::shared::{Id, SharedNodes};
use super::tree::Tree;
use crate::common::prelude::*;
use crate::model::Input;

/// Sizes of parts add up to that of the whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct VistaSize {
    pub nodes: i64,
    pub red_edges: i64,
    /// Of the inputs, multiplicities and outdegrees.
    other_bits: i64,
}

/// The length of a number of at least 1 in Elias's gamma code.
pub fn gamma_bits(number: u64) -> i64 {
    2 * i64::from(number.ilog2()) + 1
}

impl VistaSize {
    pub fn bits(self) -> u64 {
        let Some(width) = self.nodes.checked_ilog2() else { return 0 };
        let numbers = 2 * self.nodes + self.red_edges;
        (gamma_bits(self.nodes as u64) + i64::from(width + 1) * numbers + self.other_bits) as u64
    }

    /// `input` is that of a node of L0.
    fn of_node(input: Option<&Input>, outdegree: Option<u64>, messages: impl Iterator<Item = u64>) -> Self {
        let input_bits = input.map_or(0, |input| 8 * (1 + input.value.to_string().len() as i64));
        let other_bits = input_bits + outdegree.map_or(0, |sent| gamma_bits(sent + 1));
        let mut size = Self { nodes: 1, red_edges: 0, other_bits };
        for messages in messages {
            size.red_edges += 1;
            size.other_bits += gamma_bits(messages);
        }
        size
    }

    pub fn of_shared(nodes: &SharedNodes, ids: &[Id]) -> Self {
        let mut size = Self::default();
        for &id in ids {
            let input = (nodes.level(id) == 0).then(|| nodes.input(id));
            size.add(Self::of_node(input, nodes.outdegree(id), nodes.reds(id).iter().map(|red| red.1)), 1);
        }
        size
    }

    fn in_tree(levels: &Levels, node: Node) -> Self {
        let input = (node.level() == 0).then(|| levels.input(node));
        Self::of_node(input, levels.outdegree(node), levels.reds(node).map(|red| red.1))
    }

    fn of_level(levels: &Levels, level: usize) -> Self {
        let sum = || {
            let mut size = Self::default();
            for node in levels.nodes(level) {
                size.add(Self::in_tree(levels, node), 1);
            }
            size
        };
        // A repeating network shares its levels. L0 may be shared with a tree that has other inputs.
        if level == 0 { sum() } else { *levels.level(level).size.get_or_init(sum) }
    }

    fn add(&mut self, other: Self, times: i64) {
        self.nodes += times * other.nodes;
        self.red_edges += times * other.red_edges;
        self.other_bits += times * other.other_bits;
    }
}

/// Places in a level, as bits.
type Places = Vec<u64>;

/// Adds a size so many times to the totals of the places that are in `set` but not in `without`.
fn add_to_each(totals: &mut [VistaSize], (set, without): (&Places, &[u64]), size: VistaSize, times: i64) {
    for (word, &bits) in set.iter().enumerate() {
        let mut bits = bits & !without.get(word).unwrap_or(&0);
        while bits != 0 {
            totals[64 * word + bits.trailing_zeros() as usize].add(size, times);
            bits &= bits - 1;
        }
    }
}

impl Tree {
    /// The largest vista of a level.
    ///
    /// All are measured in one pass upward, in which each node learns whose vistas have it. A *chain* goes up from a node
    /// for as long as that is its parent's first child. A vista that has a node has the rest of its chain, so it gets the
    /// chain's whole size, less the size that the chain had below the point where the vista came in.
    pub(crate) fn largest_vista(&self, last: usize) -> VistaSize {
        let (levels, count) = (&self.levels, self.width(last));
        let mut totals = vec![VistaSize::default(); count];
        let mut holders: Vec<Places> = vec![vec![0; count.div_ceil(64)]; count];
        for (place, holders) in holders.iter_mut().enumerate() {
            holders[place / 64] = 1 << (place % 64);
        }
        let mut chains: Vec<VistaSize> =
            levels.nodes(last).map(|node| VistaSize::in_tree(levels, node)).collect();

        let is_everyone =
            |holders: &Places| holders.iter().map(|bits| bits.count_ones() as usize).sum::<usize>() == count;
        let mut level = last;
        while level > 0 && !holders.iter().all(is_everyone) {
            let mut above: Vec<Places> = vec![vec![0; count.div_ceil(64)]; self.width(level - 1)];
            for node in levels.nodes(level) {
                for source in levels.parent(node).into_iter().chain(levels.reds(node).map(|red| red.0)) {
                    for (bits, more) in above[source.index()].iter_mut().zip(&holders[node.index()]) {
                        *bits |= more;
                    }
                }
            }
            let mut chains_above = Vec::new();
            for parent in levels.nodes(level - 1) {
                let mut chain = VistaSize::in_tree(levels, parent);
                for (rank, child) in levels.children(parent).map(Node::index).enumerate() {
                    if rank == 0 {
                        add_to_each(
                            &mut totals,
                            (&above[parent.index()], &holders[child]),
                            chains[child],
                            -1,
                        );
                        chain.add(chains[child], 1);
                    } else {
                        add_to_each(&mut totals, (&holders[child], &[]), chains[child], 1);
                    }
                }
                chains_above.push(chain);
            }
            (holders, chains, level) = (above, chains_above, level - 1);
        }

        for (holders, &chain) in holders.iter().zip(&chains) {
            add_to_each(&mut totals, (holders, &[]), chain, 1);
        }
        let mut complete = VistaSize::default();
        for above in 0..level {
            complete.add(VistaSize::of_level(levels, above), 1);
        }
        for total in &mut totals {
            total.add(complete, 1);
        }
        totals.into_iter().max_by_key(|size| size.bits()).unwrap_or_default()
    }
}
