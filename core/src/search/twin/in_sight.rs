//! The conditions on the anonymities of the first levels, for as long as every agent is in sight.

use super::integers::{Condition, Ranges};
use super::shape::{Class, Counts};
use crate::common::prelude::*;
use crate::history::Node;
use alloc::collections::{BTreeMap, BTreeSet};

/// The unknown for the number of agents.
pub const SIZE: usize = 0;

/// What is known if this level and those above it hold every agent.
struct Level {
    /// The unknown of each class. An only child shares its parent's.
    unknowns: Vec<usize>,
    conditions: usize,
    ranges: Ranges,
}

pub struct InSight {
    levels: Vec<Level>,
    conditions: Vec<Condition>,
    known: BTreeSet<Condition>,
    /// For each unknown but the first, its highest node.
    nodes: Vec<Node>,
}

impl InSight {
    pub fn new(first: &[Class], leaders: usize, max_agents: usize) -> Self {
        let unknowns: Vec<usize> = (1..=first.len()).collect();
        let all = unknowns.iter().map(|&unknown| (unknown, 1));
        let leading = all.clone().filter(|&(unknown, _)| first[unknown - 1].leader);
        let conditions = vec![
            Condition { terms: all.chain([(SIZE, -1)]).collect(), total: 0, is_exact: true },
            Condition { terms: leading.collect(), total: leaders as i64, is_exact: true },
        ];
        let ranges = Ranges(vec![[1, max_agents as i64]; first.len() + 1]);
        let levels = vec![Level { unknowns, conditions: conditions.len(), ranges }];
        Self {
            levels,
            conditions,
            known: BTreeSet::new(),
            nodes: first.iter().map(|class| class.node).collect(),
        }
    }

    /// The last level that might hold every agent.
    pub fn last_level(&self) -> usize {
        self.levels.len() - 1
    }

    /// Adds the next level, unless that leaves no size for which `is_wanted` holds.
    pub fn add(&mut self, children: &[Class], is_wanted: impl Fn([i64; 2]) -> bool, work: &mut u64) -> bool {
        let above = &self.levels[self.last_level()];
        let (mut ranges, mut unknowns, mut conditions) = (above.ranges.clone(), Vec::new(), Vec::new());
        let families = children.chunk_by(|a, b| a.parent == b.parent);
        if families.clone().count() < above.unknowns.len() {
            return false;
        }
        for (family, &parent) in families.zip(&above.unknowns) {
            if family.len() == 1 {
                unknowns.push(parent);
                continue;
            }
            let new = ranges.0.len()..ranges.0.len() + family.len();
            ranges.0.resize(new.end, [1, ranges.0[parent][1]]);
            self.nodes.extend(family.iter().map(|class| class.node));
            let terms = new.clone().map(|child| (child, 1)).chain([(parent, -1)]).collect();
            conditions.push(Condition { terms, total: 0, is_exact: true });
            unknowns.extend(new);
        }
        conditions.extend(conditions_of_round(children, &unknowns));
        *work += 50 * conditions.len() as u64;

        let before = self.conditions.len();
        self.conditions
            .extend(conditions.into_iter().filter(|condition| self.known.insert(condition.clone())));
        let is_possible = self.conditions.len() == before || ranges.narrow(&self.conditions, work);
        let is_added = is_possible && is_wanted(ranges.0[SIZE]);
        if is_added {
            self.levels.push(Level { unknowns, conditions: self.conditions.len(), ranges });
        }
        is_added
    }

    pub fn conditions(&self, level: usize) -> &[Condition] {
        &self.conditions[..self.levels[level].conditions]
    }

    /// The ranges if the classes of this level have at least these counts. `None` if they cannot.
    pub fn ranges(&self, level: usize, at_least: &[usize], work: &mut u64) -> Option<Ranges> {
        let Level { unknowns, ranges, .. } = &self.levels[level];
        let mut ranges = ranges.clone();
        for (&unknown, &count) in unknowns.iter().zip(at_least) {
            let [low, high] = &mut ranges.0[unknown];
            *low = Some((*low).max(count as i64)).filter(|low| low <= high)?;
        }
        ranges.narrow(self.conditions(level), work).then_some(ranges)
    }

    pub fn node_of(&self, unknown: usize) -> Node {
        self.nodes[unknown - 1]
    }

    /// The counts of each level through this one, once every unknown is fixed.
    pub fn counts(&self, last: usize, solution: &Ranges) -> Vec<Counts> {
        let of_level =
            |level: &Level| level.unknowns.iter().map(|&unknown| solution.0[unknown][0] as usize).collect();
        self.levels[..=last].iter().map(of_level).collect()
    }
}

/// Two classes hear each other equally often, and there are links enough for a spanning tree.
fn conditions_of_round(children: &[Class], unknowns: &[usize]) -> impl Iterator<Item = Condition> {
    let mut between: BTreeMap<[usize; 2], Vec<(usize, i64)>> = BTreeMap::new();
    let mut link_ends = vec![(SIZE, -2)];
    for (child, &unknown) in children.iter().zip(unknowns) {
        for &(source, messages) in child.heard.iter().filter(|&&(source, _)| source != child.parent) {
            let sign = if child.parent < source { 1 } else { -1 };
            let classes = [child.parent.min(source), child.parent.max(source)];
            between.entry(classes).or_default().push((unknown, sign * messages as i64));
        }
        link_ends.push((unknown, child.heard.iter().map(|&(_, messages)| messages as i64).sum()));
    }
    let equations = between.into_values().map(|terms| Condition { terms, total: 0, is_exact: true });
    equations.chain([Condition { terms: link_ends, total: -2, is_exact: false }])
}
