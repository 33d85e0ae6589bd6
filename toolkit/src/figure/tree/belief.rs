//! What only a carried vista has: false nodes, red edges that skip levels, and a dominant cut.

use super::{MOST_RED_EDGES, TreeEdge, TreeScene};
use crate::figure::marks::{self, Curve, LabelPlacer};
use crate::figure::{Colour, Figure, Layer, RedEdges, Segment, Style};
use history_trees_core::Node;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::sorting;

impl TreeScene<'_> {
    pub(super) fn is_false(&self, node: Node) -> bool {
        self.notes.false_nodes.binary_search(&node).is_ok()
    }

    pub(super) fn cross_out_if_false(&self, figure: &mut Figure, node: Node) {
        if self.is_false(node) {
            let radius = self.camera.radius();
            let at = |x: f64, y: f64| self.disc(node).centre + Point::new(x, y) * (0.42 * radius).max(1.5);
            let style = Style::stroked(Colour::Warm, (radius / 5.0).clamp(1.0, 2.4));
            figure.line(Layer::Ring, style, at(-1.0, -1.0), at(1.0, 1.0));
            figure.line(Layer::Ring, style, at(-1.0, 1.0), at(1.0, -1.0));
        }
    }

    /// The cut, and the edges that skip levels.
    pub(super) fn draw_belief(&self, figure: &mut Figure, placer: &mut LabelPlacer) {
        let radius = self.camera.radius();
        let mut cut: Vec<Point> = self
            .notes
            .cut
            .iter()
            .filter(|&&node| self.is_drawn(node))
            .map(|&node| self.disc(node).centre)
            .collect();
        sorting::sort_by(&mut cut, |a, b| a.x.total_cmp(&b.x));
        if let (Some(&first), Some(&last)) = (cut.first(), cut.last()) {
            let beyond = Point::new(1.2 * radius, 0.0);
            let rest = cut.into_iter().chain([last + beyond]).map(Segment::Line);
            let band = Style::stroked(Colour::GoodSoft, 2.0 * radius + 12.0);
            figure.add(Layer::Grid, band, [Segment::Move(first - beyond)].into_iter().chain(rest));
        }

        let drawn =
            self.notes.skipping_edges.iter().filter(|edge| self.is_drawn(edge.0) && self.is_drawn(edge.1));
        for &(source, listener, messages) in drawn.take(MOST_RED_EDGES) {
            let is_marked = self.notes.edges.contains(&TreeEdge::red(source, listener));
            if self.look.red_edges == RedEdges::Nowhere && !is_marked {
                continue;
            }
            // It bows, so as not to run through the nodes between its ends.
            let curve = Curve::between(self.disc(source), self.disc(listener), 1.8 * radius);
            let paint = Colour::Red.faded_if(self.recedes(source, listener));
            if is_marked {
                figure.add(Layer::Grid, Style::stroked(Colour::WarmSoft, 0.8 * radius), curve.segments());
            }
            let style = Style::stroked(paint, if is_marked { 2.1 } else { 1.2 }).dashed_if(true);
            figure.add(Layer::RedEdge, style, curve.segments());
            curve.arrowhead(figure, Layer::RedEdge, paint, 0.7 * radius);
            if messages > 1 && radius >= 7.0 {
                marks::write_on_edge(figure, placer.find_on(curve, &[], messages, paint).0);
            }
        }
    }
}
