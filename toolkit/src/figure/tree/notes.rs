//! What is drawn on top of a tree: the selection, highlights and tags.

use super::{MOST_RED_EDGES, TreeEdge, TreeScene, member_labels};
use crate::figure::marks::{self, Curve, LabelPlacer};
use crate::figure::{Colour, Figure, Label, Layer, Segment, Style};
use history_trees_core::Node;
use history_trees_core::common::geometry::{Point, sized};

impl TreeScene<'_> {
    fn is_visible(&self, node: Node) -> bool {
        self.is_drawn(node)
            && sized(self.size).inflate(20.0, 20.0).contains(self.disc(node).centre.to_point())
    }

    pub(super) fn draw_notes(&self, figure: &mut Figure, placer: &mut LabelPlacer, in_view: &[Node]) {
        let leads = |node: Node| self.layout.tree.input(node).leader;
        for &node in self.hovered.iter().filter(|&&node| self.is_visible(node)) {
            self.disc(node).ring(figure, marks::hovered_ring(), leads(node));
        }
        for &node in self.selected.iter().filter(|&&node| self.is_visible(node)) {
            self.disc(node).brackets(figure, leads(node));
        }
        self.draw_highlights(figure);
        for &node in in_view {
            self.draw_tags(figure, placer, node);
        }
    }

    /// The nodes and edges that are being talked about.
    pub(super) fn draw_highlights(&self, figure: &mut Figure) {
        for &node in self.notes.marked.iter().filter(|&&node| self.is_visible(node)) {
            self.disc(node).glow(figure);
        }
        let drawn =
            self.notes.edges.iter().filter(|edge| self.is_drawn(edge.lower) && self.is_drawn(edge.upper));
        for &TreeEdge { upper, lower, is_red } in drawn.take(MOST_RED_EDGES) {
            // One that skips levels has a curve of its own, and is marked where that is drawn.
            if is_red && upper.level() + 1 != lower.level() {
                continue;
            }
            let (curve, colour) = if is_red {
                (self.red_curve(upper, lower), Colour::Red)
            } else {
                (Curve::between(self.disc(upper), self.disc(lower), 0.0), Colour::Line)
            };
            figure.add(
                Layer::Grid,
                Style::stroked(Colour::WarmSoft, 0.8 * self.camera.radius()),
                curve.segments(),
            );
            figure.add(Layer::Edge, Style::stroked(colour, 2.2), curve.segments());
        }
    }

    /// All that is written on one node or beside it, except its size and its input.
    pub(super) fn draw_tags(&self, figure: &mut Figure, placer: &mut LabelPlacer, node: Node) {
        let disc = self.disc(node);
        if self.notes.locked.binary_search(&node).is_ok() {
            disc.padlock(figure);
        }
        self.cross_out_if_false(figure, node);
        let badge = self.notes.badges.get(&node).filter(|_| disc.radius >= 6.0);
        if let Some(badge) = badge {
            let (ink, background) = badge.colours();
            let mut label = Label { at: disc.centre, paint: ink.into(), ..badge.label(disc.radius) };
            let half = label.bounds().width() / 2.0;
            // A tag that would come near the next node, or leave the view, goes under its own.
            let beside = disc.centre + Point::new(disc.radius + half + 2.0, 0.45 * disc.radius);
            let limit = (disc.centre.x + self.camera.spacing.x - disc.radius).min(self.size.x - 8.0);
            let fits = beside.x + half + 12.0 <= limit && self.members.is_none();
            label.at = if fits { beside } else { disc.centre + Point::new(0.0, disc.radius + 2.0) };
            placer.reserve(label.bounds().inflate(3.0, 3.0));
            marks::tag(figure, label, Style::stroked(Colour::Accent, 1.0).on(background), 6.5);
        }
        let Some(scenario) = self.members else { return };
        for mut label in
            member_labels(scenario, self.layout.tree, node, self.notes.badges.contains_key(&node))
        {
            label.at += disc.centre + Point::new(disc.radius, 0.0);
            if self.is_faded(node) {
                label.paint = Colour::Muted.into();
            }
            placer.reserve(label.bounds());
            figure.add(Layer::Halo, Style::filled(Colour::Paper), [Segment::Box(label.bounds(), 2.0)]);
            figure.labels.push(label);
        }
    }
}
