//! The names of a class's agents, as the solution to an exercise has them.

use crate::figure::{Anchor, Colour, Label};
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::shortened;
use history_trees_core::{Node, Scenario, Tree};

const SIZE: f64 = 9.5;
const LINE: f64 = 11.0;
/// Clears a leader's ring and the brackets.
const GAP: f64 = 6.0;

/// A label for each line, placed from the right end of the node. The block is about as high as it is wide.
pub fn member_labels(scenario: &Scenario, tree: &Tree, node: Node, has_tag: bool) -> Vec<Label> {
    let agents: Vec<usize> = tree.members(node).collect();
    let lines = agents.chunks(agents.len().isqrt().max(2));
    // A tag hangs below the node, so the names then go upwards.
    let top = -LINE * (lines.len() - 1) as f64 * if has_tag { 1.0 } else { 0.5 };
    let mut labels = Vec::new();
    for (row, line) in lines.enumerate() {
        let names: Vec<String> = line.iter().map(|&agent| shortened(&scenario.name(agent), 20)).collect();
        let at = Point::new(GAP, top + LINE * row as f64);
        labels.push(Label { anchor: Anchor::Start, ..Label::new(at, names.join(", "), SIZE, Colour::Line) });
    }
    labels
}
