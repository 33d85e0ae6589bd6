//! The gallery's pictures.

use crate::figure::network::{NetworkCamera, NetworkScene};
use crate::figure::tree::{Notes, TreeScene};
use crate::figure::tree_layout::{TreeCamera, TreeLayout};
use crate::figure::{DrawingOptions, Figure};
use crate::view::View;
use history_trees_core::common::geometry::Point;

/// The first round's network beside the top of the tree, without words.
pub fn thumbnail(view: &View) -> Figure {
    let (scenario, half) = (view.scenario(), Point::new(124.0, 104.0));
    let mut tree = scenario.tree();
    _ = tree.grow_to(view.round.clamp(3, 5));
    let (layout, notes) = (TreeLayout::new(&tree, 5), Notes::default());
    let positions = scenario.positions();
    let round = (1..=scenario.stored_rounds())
        .find(|&round| scenario.network().links_through(round) > 0)
        .unwrap_or(1);
    let mut network =
        NetworkScene::new(scenario, round, &positions, NetworkCamera::fitting(&positions), half);
    (network.fills, network.labelled) = (layout.agent_colours(round), false);

    let spacing = Point::new((104.0 / layout.width() as f64).min(30.0), 88.0 / layout.rows() as f64);
    let origin = Point::new(half.x * 1.5 - spacing.x * (layout.width() - 1) as f64 / 2.0, 6.0 + spacing.y);
    let look = DrawingOptions { highlight_level: false, ..DrawingOptions::default() };
    let (mut figure, _) = TreeScene {
        look,
        ..TreeScene::new(&layout, TreeCamera { origin, spacing }, Point::new(2.0 * half.x, half.y), &notes)
    }
    .figure();
    figure.labels.clear();
    figure.place(network.figure(), Point::default());
    figure
}
