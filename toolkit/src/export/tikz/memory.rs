//! How much of TeX's memory a picture takes, in words. `docs/reference/limits.md` says how these costs were measured.

use crate::figure::graph::{Edge, EdgeKind, Graph, Route, Vertex};
use crate::figure::{Figure, Segment, Shape};

/// A scope, and its caption.
pub const PART: u64 = 700;
const LABEL: u64 = 400;
const PATH: u64 = 150;
const NAMED_NODE: u64 = 1100;
/// A label that is placed from a node or along an edge.
const ATTACHED_LABEL: u64 = 1100;
const CURVE: u64 = 120;

pub fn of_figure(figure: &Figure) -> u64 {
    let of_segment = |segment: &Segment| match segment {
        Segment::Move(_) | Segment::Line(_) | Segment::Close => 40,
        Segment::Curve(..) => CURVE,
        Segment::Box(_, ..=0.0) => 150,
        Segment::Circle(..) => 450,
        Segment::Box(..) => 520,
    };
    let of_shape = |shape: &Shape| PATH + shape.segments.iter().map(of_segment).sum::<u64>();
    figure.shapes.iter().map(of_shape).sum::<u64>() + LABEL * figure.labels.len() as u64
}

pub fn of_graph(graph: &Graph) -> u64 {
    let of_vertex = |vertex: &Vertex| {
        let labels = vertex.beside.iter().chain(&vertex.input).count() as u64;
        let tags = if vertex.tags.shapes.is_empty() { 0 } else { PART + of_figure(&vertex.tags) };
        NAMED_NODE + ATTACHED_LABEL * labels + vertex.stub.map_or(0, |_| PATH) + tags
    };
    let of_edge = |edge: &Edge| {
        let curve = if matches!(edge.route, Route::Bent(_) | Route::Loop(..)) { CURVE } else { 0 };
        // Parallel links are stroked up to three times, and an arrowhead costs about as much.
        let strokes =
            if edge.label.is_some() || graph.arrowheads || edge.kind == EdgeKind::OneWayLink { 3 } else { 1 };
        strokes * (PATH + curve) + edge.label.as_ref().map_or(0, |_| ATTACHED_LABEL)
    };
    let parts = graph.vertices.iter().map(of_vertex).chain(graph.edges.iter().map(of_edge));
    parts.sum::<u64>() + of_figure(&graph.backdrop)
}
