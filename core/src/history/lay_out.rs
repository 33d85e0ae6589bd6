//! Puts vistas of shared nodes into one [`Tree`], where the listings can read them and figures can draw them.

use super::Node;
use super::level::Red;
use super::levels::Levels;
use super::shared::{Id, NodeList, SharedNodes};
use super::tree::Tree;
use super::vista::Vista;
use crate::common::prelude::*;
use alloc::rc::Rc;

/// A node of the level being made. The derived order is the canonical one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Placed {
    parent: usize,
    outdegree: Option<u64>,
    reds: Vec<Red>,
    /// `None` for a node that only carries a leaf on to the last level.
    id: Option<Id>,
}

/// A tree with the listed nodes, and the tree's node for each of them.
///
/// No network need have this tree. Each leaf stands for one made-up agent, and goes on to the last level through nodes
/// that are in none of the vistas. Red edges that skip levels are left out.
pub fn lay_out(nodes: &SharedNodes, list: &NodeList) -> (Tree, Vec<Node>) {
    let (levels, laid) = levels_of(nodes, list);
    (Tree::of_levels(levels), laid)
}

/// Some vistas of one height, where a rule can read them.
pub struct Layout {
    levels: Levels,
    bottoms: Vec<(Id, Node)>,
}

impl Layout {
    /// If the vistas were merged from those of the earlier layout, that only gains a level. `list` is room to work in.
    pub fn of_vistas(
        nodes: &SharedNodes,
        vistas: &[Id],
        earlier: Option<Self>,
        list: &mut NodeList,
        work: &mut u64,
    ) -> Self {
        let follows =
            |earlier: &Self, id: Id| nodes.level(id) > 0 && nodes.above(id).all(|above| earlier.has(above));
        let Some(mut layout) = earlier.filter(|earlier| vistas.iter().all(|&id| follows(earlier, id))) else {
            *work += list.fill(nodes, vistas.iter().copied());
            let (levels, laid) = levels_of(nodes, list);
            return Self { levels, bottoms: vistas.iter().map(|&id| (id, laid[list.place(id)])).collect() };
        };
        let mut distinct = vistas.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let place_above = |id: Id| layout.bottom(id).map_or(0, Node::index);
        let row = distinct.iter().map(|&id| placed(nodes, id, place_above)).collect();
        layout.bottoms = add_level(&mut layout.levels, row);
        layout
    }

    fn bottom(&self, vista: Id) -> Option<Node> {
        Some(self.bottoms.iter().find(|laid| laid.0 == vista)?.1)
    }

    pub fn has(&self, vista: Id) -> bool {
        self.bottom(vista).is_some()
    }

    pub fn vista(&self, vista: Id) -> Vista<'_> {
        Vista::with_complete_levels(&self.levels, self.bottom(vista).expect("it has been laid out"), 0)
    }
}

fn levels_of(nodes: &SharedNodes, list: &NodeList) -> (Levels, Vec<Node>) {
    let mut rows: Vec<Vec<Id>> = Vec::new();
    for &id in list.ids() {
        if rows.len() <= nodes.level(id) {
            rows.resize(nodes.level(id) + 1, Vec::new());
        }
        rows[nodes.level(id)].push(id);
    }

    let mut laid = vec![Node::new(0, 0); list.ids().len()];
    rows[0].sort_unstable_by_key(|&id| nodes.input(id));
    for (place, &id) in rows[0].iter().enumerate() {
        laid[list.place(id)] = Node::new(0, place);
    }
    let mut levels = Levels::new(rows[0].iter().map(|&id| nodes.input(id).clone()).collect());

    for ids in &rows[1..] {
        let place_above = |id: Id| laid[list.place(id)].index();
        let row = ids.iter().map(|&id| placed(nodes, id, place_above)).collect();
        for (id, node) in add_level(&mut levels, row) {
            laid[list.place(id)] = node;
        }
    }
    (levels, laid)
}

/// Gives the new node of each id.
fn add_level(levels: &mut Levels, mut row: Vec<Placed>) -> Vec<(Id, Node)> {
    let above = levels.height();
    carry_leaves_on(&mut row, levels.width(above));
    row.sort_unstable();
    let parents = row.iter().map(|node| node.parent);
    let news = row.iter().map(|node| (node.outdegree, &*node.reds));
    levels.push(Rc::new(levels.level(above).below(parents, news, 0)));
    row.iter().enumerate().filter_map(|(place, node)| Some((node.id?, Node::new(above + 1, place)))).collect()
}

fn placed(nodes: &SharedNodes, id: Id, place_above: impl Fn(Id) -> usize) -> Placed {
    let mut reds = Vec::with_capacity(nodes.reds(id).len());
    for &(source, messages) in nodes.reds(id) {
        if nodes.level(source) + 1 == nodes.level(id) {
            reds.push(Red::new(place_above(source), messages));
        }
    }
    reds.sort_unstable();
    Placed {
        parent: nodes.parent(id).map_or(0, place_above),
        outdegree: nodes.outdegree(id),
        reds,
        id: Some(id),
    }
}

fn carry_leaves_on(row: &mut Vec<Placed>, width_above: usize) {
    let mut has_child = vec![false; width_above];
    for node in &*row {
        has_child[node.parent] = true;
    }
    for (parent, has_child) in has_child.into_iter().enumerate() {
        if !has_child {
            row.push(Placed { parent, outdegree: row[0].outdegree, reds: Vec::new(), id: None });
        }
    }
}
