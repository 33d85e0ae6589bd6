//! Which red edges are drawn, and where they run.

use super::{MOST_RED_EDGES, TreeEdge, TreeScene};
use crate::figure::marks::{self, Curve, LabelPlacer};
use crate::figure::{Colour, Figure, Layer, RedEdges, Style};
use history_trees_core::Node;

/// In a wider tree, red edges to nodes out of view would hide everything else.
const MOST_COLUMNS_WITH_ALL_EDGES: usize = 60;

const MOST_COLUMNS_WITH_CURVES: usize = 36;
/// Red edges that cross more columns than this in a level, all together, are one smear.
const MOST_COLUMNS_CROSSED: f64 = 350.0;

impl TreeScene<'_> {
    pub(super) fn red_curve(&self, source: Node, node: Node) -> Curve {
        let (upper, lower) = (self.disc(source), self.disc(node));
        let way = lower.centre - upper.centre;
        let lean = way.x.abs() / way.y.max(1.0);
        // The more room there is beside a disc, the more an edge may lean as it leaves.
        let room = (self.camera.spacing.x / self.camera.radius() / 5.0).clamp(0.45, 1.2);
        if self.layout.tree.parent(node) == Some(source) {
            // It bows away from the black edge, and further if it must make room for a multiplicity.
            let is_labelled = self.layout.tree.reds(node).any(|red| red.0 == source && red.1 > 1);
            Curve::between(upper, lower, if is_labelled { 1.15 } else { 0.9 } * self.camera.radius())
        } else if lean > room {
            // Longer edges leave further round the rim, so that those of one node fan out.
            let curve = Curve::between_rows(upper, lower, room * (1.0 + 0.8 * room * (1.0 - room / lean)));
            // In a wide tree, curves would gain little, and they fill TeX's memory.
            if self.layout.width() > MOST_COLUMNS_WITH_CURVES { curve.straightened() } else { curve }
        } else {
            Curve::between(upper, lower, 0.0)
        }
    }

    /// The edges into a level that a multiplicity should keep clear of: the black ones, and those among these red ones.
    pub(super) fn edges_near(&self, level: usize, reds: impl Iterator<Item = (Node, Node)>) -> Vec<Curve> {
        let tree = self.layout.tree;
        let reds =
            reds.filter(|edge| edge.1.level() == level).map(|(source, node)| self.red_curve(source, node));
        let black = |node: Node| Some(Curve::between(self.disc(tree.parent(node)?), self.disc(node), 0.0));
        let blacks = tree.nodes(level).filter(|&node| self.is_drawn(node)).filter_map(black);
        reds.take(marks::MOST_NEARBY_EDGES).chain(blacks.take(marks::MOST_NEARBY_EDGES)).collect()
    }

    /// The edges of a node under the pointer come forward, as do those into the selected node or about which there is talk.
    fn is_forward(&self, source: Node, node: Node) -> bool {
        if !self.hovered.is_empty() {
            return self.hovered.contains(&source) || self.hovered.contains(&node);
        }
        self.notes.edges.iter().take(40).any(|edge| *edge == TreeEdge::red(source, node))
            || (self.notes.edges.is_empty() && self.selected.first() == Some(&node))
    }

    pub(super) fn recedes(&self, source: Node, node: Node) -> bool {
        let others_recede =
            !self.hovered.is_empty() || self.notes.edges.iter().take(40).any(|edge| edge.is_red);
        !self.is_forward(source, node) && (others_recede || self.is_faded(node))
    }

    /// Whether those into this node are drawn.
    pub(super) fn has_red_edges(&self, node: Node) -> bool {
        let follows_parent = node.level() > self.first_level && !self.layout.is_folded(node.level() - 1);
        follows_parent
            && self.is_drawn(node)
            && !(self.look.red_edges == RedEdges::InVista && self.is_faded(node))
    }

    /// Returns whether some were left out.
    pub(super) fn draw_red_edges(
        &self,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
        levels: &[usize],
        in_view: &[Node],
    ) -> bool {
        let (layout, tree, radius) = (self.layout, self.layout.tree, self.camera.radius());
        let narrow = self.complete || layout.width() <= MOST_COLUMNS_WITH_ALL_EDGES;
        let receivers = if narrow {
            levels.iter().flat_map(|&level| tree.nodes(level)).collect()
        } else {
            in_view.to_vec()
        };
        let wanted = |&node: &Node| self.has_red_edges(node);
        let edges_into =
            |node: Node| tree.reds(node).map(move |(source, multiplicity)| (source, node, multiplicity));
        let most = if radius < 2.5 {
            0
        } else if self.complete {
            usize::MAX - 1
        } else {
            MOST_RED_EDGES
        };
        let mut edges: Vec<_> =
            receivers.into_iter().filter(wanted).flat_map(edges_into).take(most + 1).collect();
        let all = edges.len();
        let columns_crossed =
            |&(source, node, _): &(Node, Node, u64)| (layout.column(source) - layout.column(node)).abs();
        let is_smear = !self.complete
            && edges.iter().map(columns_crossed).sum::<f64>() > MOST_COLUMNS_CROSSED * levels.len() as f64;
        edges.retain(|&(source, ..)| {
            all <= most && !is_smear && (narrow || (0.0..self.size.x).contains(&self.disc(source).centre.x))
        });
        let thinned = edges.len() < all;
        if thinned {
            let in_focus = self.selected.iter().chain(self.hovered).chain(&self.notes.marked).take(4);
            edges.extend(in_focus.copied().filter(wanted).flat_map(edges_into));
            edges.sort_unstable();
            edges.dedup();
        }
        let labelled =
            self.complete || (radius >= 7.0 && edges.iter().filter(|edge| edge.2 > 1).count() <= 300);
        for &(source, node, multiplicity) in &edges {
            let (curve, is_forward) = (self.red_curve(source, node), self.is_forward(source, node));
            let faded = self.recedes(source, node);
            let layer = if is_forward {
                Layer::ForwardEdge
            } else if faded {
                Layer::FadedEdge
            } else {
                Layer::RedEdge
            };
            let paint = Colour::Red.faded_if(faded);
            let mut width = (radius / 9.0).clamp(0.5, 1.2) * if multiplicity > 1 { 1.7 } else { 1.0 };
            if is_forward && radius >= 4.0 {
                width += 0.9;
                if self.notes.edges.is_empty() {
                    figure.add(Layer::Clearing, Style::stroked(Colour::Paper, 5.0), curve.segments());
                }
            }
            figure.add(layer, Style::stroked(paint, width), curve.segments());
            if self.look.arrowheads {
                curve.arrowhead(figure, layer, paint, 0.6 * radius);
            }
            if labelled && multiplicity > 1 {
                let nearby = self.edges_near(node.level(), edges.iter().map(|edge| (edge.0, edge.1)));
                marks::write_on_edge(figure, placer.find_on(curve, &nearby, multiplicity, paint).0);
            }
        }
        thinned
    }
}
