//! A tree as a graph.

use super::{NodeLabels, TreeScene};
use crate::figure::graph::{Edge, EdgeKind, Graph, Route, Vertex, VertexKind};
use crate::figure::marks::LabelPlacer;
use crate::figure::{Colour, Figure, RedEdges};
use history_trees_core::Node;
use std::collections::BTreeMap;

impl TreeScene<'_> {
    /// The same as [`Self::figure`], for a scene that is wholly in view.
    pub fn graph(&self) -> Graph {
        let (tree, levels) = (self.layout.tree, self.levels_in_view());
        let mut nodes: Vec<Node> =
            levels.iter().flat_map(|&level| tree.nodes(level)).filter(|&node| self.is_drawn(node)).collect();
        // Names count from the left.
        nodes.sort_by(|&a, &b| {
            a.level().cmp(&b.level()).then(self.layout.column(a).total_cmp(&self.layout.column(b)))
        });
        let mut placer = LabelPlacer::default();
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        for level in nodes.chunk_by(|a, b| a.level() == b.level()) {
            vertices
                .extend(level.iter().enumerate().map(|(index, &node)| self.vertex(&mut placer, node, index)));
        }
        let places: BTreeMap<Node, usize> =
            nodes.iter().enumerate().map(|(place, &node)| (node, place)).collect();
        let root = vertices.len();
        if self.first_level == 0 {
            vertices.push(Vertex::new("root".to_owned(), self.root(), VertexKind::Root, Colour::Line, false));
        }
        for (place, &node) in nodes.iter().enumerate().filter(|(_, node)| self.stub(**node).is_none()) {
            let row = self.layout.row_of(node.level());
            let above = row
                .checked_sub(1)
                .map(|row| tree.node_of(tree.first_member(node), self.layout.level_in(row)));
            edges.push(Edge {
                ends: [above.map_or(root, |above| places[&above]), place],
                kind: if above == tree.parent(node) { EdgeKind::Black } else { EdgeKind::Folded },
                route: Route::Straight,
                multiplicity: 1,
                is_faded: self.is_faded(node),
                label: None,
            });
        }
        if self.look.red_edges != RedEdges::Nowhere {
            for level in nodes.chunk_by(|a, b| a.level() == b.level()).skip(1) {
                edges.extend(self.red_edges_into(level, &places, &mut placer));
            }
        }
        let mut backdrop = Figure::default();
        self.draw_highlights(&mut backdrop);
        self.draw_belief(&mut backdrop, &mut placer);
        self.draw_gutter(&mut backdrop, &levels);
        let (square, arrowheads) = (self.look.square_nodes, self.look.arrowheads);
        Graph { vertices, edges, backdrop, radius: self.camera.radius(), square, arrowheads }
    }

    /// `index` is the node's place among those drawn in its level.
    fn vertex(&self, placer: &mut LabelPlacer, node: Node, index: usize) -> Vertex {
        let NodeLabels { anonymity, input, outdegree } = self.labels(placer, node);
        let (name, leader) =
            (format!("L{}-{}", node.level(), index + 1), self.layout.tree.input(node).leader);
        let vertex =
            Vertex::new(name, self.disc(node).centre, VertexKind::Class, self.layout.colour(node), leader);
        let (mut in_place, mut tags) = (Figure::default(), Figure::default());
        if self.selected.contains(&node) {
            self.disc(node).brackets(&mut in_place, leader);
        }
        self.draw_tags(&mut in_place, placer, node);
        tags.place(in_place, -vertex.centre);
        let (stub, is_faded) = (self.stub(node), self.is_faded(node));
        Vertex { inside: anonymity, input, beside: outdegree, stub, is_faded, tags, ..vertex }
    }

    fn red_edges_into(
        &self,
        level: &[Node],
        places: &BTreeMap<Node, usize>,
        placer: &mut LabelPlacer,
    ) -> Vec<Edge> {
        let reds = || {
            let into =
                |&node: &Node| self.layout.tree.reds(node).map(move |(source, count)| (source, node, count));
            level.iter().filter(|&&node| self.has_red_edges(node)).flat_map(into)
        };
        let nearby = self.edges_near(level[0].level(), reds().map(|(source, node, _)| (source, node)));
        let edges = reds().map(|(source, node, multiplicity)| {
            let curve = self.red_curve(source, node);
            let label =
                (multiplicity > 1).then(|| placer.find_on(curve, &nearby, multiplicity, Colour::Red.into()));
            Edge {
                ends: [places[&source], places[&node]],
                kind: EdgeKind::Red,
                route: Route::of(curve, self.disc(source), self.disc(node)),
                multiplicity,
                is_faded: self.recedes(source, node),
                label: label.map(|(label, part)| (part, label.text)),
            }
        });
        edges.collect()
    }
}
