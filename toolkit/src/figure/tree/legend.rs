//! Which marks a drawing of a tree has in view, for its legend.

use super::{BadgeKind, TreeScene};
use crate::figure::{Colour, Figure, Style};
use history_trees_core::common::geometry::sized;
use strum::{IntoStaticStr, VariantArray};

/// In the legend's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, IntoStaticStr, VariantArray)]
pub enum Mark {
    Level,
    Class,
    ClassWithSize,
    Leader,
    Selected,
    Faded,
    Input,
    Outdegree,
    BlackEdge,
    Fold,
    RedEdge,
    /// Red edges are left out, except at the class in focus.
    FewRedEdges,
    SkippingEdge,
    False,
    Cut,
    Name,
    Settled,
    Supposed,
    Guess,
    Weight,
    Locked,
    Marked,
}

impl TreeScene<'_> {
    /// `figure` and `thinned` are what [`Self::figure`] has given.
    pub fn marks_in_view(&self, figure: &Figure, thinned: bool) -> Vec<Mark> {
        let (tree, radius, view) = (self.layout.tree, self.camera.radius(), sized(self.size));
        let mut marks = if self.last_level == 0 { Vec::new() } else { vec![Mark::Level, Mark::BlackEdge] };
        let mut add = |mark: Mark, is_there: bool| {
            if is_there && let Err(place) = marks.binary_search(&mark) {
                marks.insert(place, mark);
            }
        };
        let has_red = figure
            .shapes
            .iter()
            .any(|shape| shape.style.stroke.is_some_and(|paint| paint.colour == Colour::Red));
        add(if thinned { Mark::FewRedEdges } else { Mark::RedEdge }, has_red || thinned);
        let has_dashes_in = |colour: Colour| {
            let is_of_colour = |style: Style| style.stroke.is_some_and(|paint| paint.colour == colour);
            figure.shapes.iter().any(|shape| shape.style.dashed && is_of_colour(shape.style))
        };
        add(Mark::Fold, has_dashes_in(Colour::Line));
        add(Mark::SkippingEdge, has_dashes_in(Colour::Red));
        add(Mark::Outdegree, figure.labels.iter().any(|label| label.text.starts_with('↑')));
        for level in self.levels_in_view() {
            for node in self.nodes_in_view(level) {
                if !view.contains(self.disc(node).centre.to_point()) {
                    continue;
                }
                add(
                    if self.show_anonymities && radius >= 7.0 { Mark::ClassWithSize } else { Mark::Class },
                    radius >= 2.5,
                );
                add(Mark::Leader, radius >= 2.5 && tree.input(node).leader);
                add(Mark::Input, radius >= 7.0 && level == 0 && self.show_inputs);
                add(Mark::Faded, self.is_faded(node));
                add(Mark::False, self.is_false(node));
                add(Mark::Cut, self.notes.cut.contains(&node));
                add(Mark::Selected, self.selected.contains(&node));
                add(Mark::Locked, self.notes.locked.contains(&node));
                add(Mark::Marked, self.notes.marked.contains(&node));
                let Some(badge) = self.notes.badges.get(&node) else { continue };
                if radius >= 6.0 {
                    add(Mark::Name, badge.kind == BadgeKind::AgreedName);
                    add(Mark::Settled, badge.kind == BadgeKind::Settled);
                    add(Mark::Supposed, badge.kind == BadgeKind::Supposed);
                    add(Mark::Guess, badge.kind == BadgeKind::Guess);
                    add(Mark::Weight, badge.weight.is_some());
                }
            }
        }
        marks
    }
}
