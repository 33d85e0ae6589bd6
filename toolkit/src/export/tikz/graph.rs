//! A graph as named nodes, with edges and labels that follow when an author moves one.

use super::shapes;
use super::styles::{Styles, font, length, point, role};
use super::text::{escaped, typeset};
use crate::figure::graph::{Edge, EdgeKind, Graph, Route, Vertex, VertexKind, angle};
use crate::figure::marks::resting_link;
use crate::figure::{Colour, Label, Style, Theme};
use history_trees_core::common::geometry::{Point, centre_of};

/// The size of text in a vertex that has none, should an author add some.
const USUAL_TEXT: f64 = 10.5;
/// TikZ's `bend` overflows between nodes that are 1,024 points apart. In pixels.
const LONGEST_BEND: f64 = 1000.0;
/// How far `bend` puts its control points from the ends, as a part of the distance.
const BEND_REACH: f64 = 0.3915;

struct Writer<'a> {
    graph: &'a Graph,
    prefix: &'a str,
    styles: &'a mut Styles,
}

pub fn graph(graph: &Graph, prefix: &str, styles: &mut Styles) -> String {
    let mut text = shapes::shapes(&graph.backdrop, styles);
    let mut writer = Writer { graph, prefix, styles };
    text.extend(graph.vertices.iter().map(|vertex| writer.vertex(vertex)));
    text.extend(graph.vertices.iter().filter_map(|vertex| writer.stub(vertex)));
    // Faded edges come first, and those with a label last, so that no other crosses it out.
    let mut edges: Vec<&Edge> = graph.edges.iter().collect();
    edges.sort_by_key(|edge| (edge.label.is_some(), !edge.is_faded));
    text.extend(edges.into_iter().map(|edge| writer.edge(edge)));
    text.extend(graph.vertices.iter().map(|vertex| writer.labels(vertex)));
    text + &shapes::labels(&graph.backdrop.labels, styles)
}

fn bend(turn: f64, [from, to]: [Point; 2]) -> String {
    let line = to - from;
    if line.length() <= LONGEST_BEND {
        return format!("to[bend {}={:.0}]", if turn > 0.0 { "left" } else { "right" }, turn.abs());
    }
    let (heading, reach) = (angle(line), length(BEND_REACH * line.length()));
    format!(".. controls +({:.1}:{reach}) and +({:.1}:{reach}) ..", heading + turn, heading + 180.0 - turn)
}

impl Writer<'_> {
    fn name(&self, vertex: &Vertex) -> String {
        format!("{}{}", self.prefix, vertex.name)
    }

    fn vertex(&mut self, vertex: &Vertex) -> String {
        let mut options = vec![self.vertex_style(vertex)];
        options.extend(vertex.leader.then(|| self.leader_style()));
        if vertex.kind != VertexKind::Root && self.styles.theme != Theme::BlackAndWhite {
            let paint = vertex.fill.faded_if(vertex.is_faded);
            let fill = format!("fill={}", self.styles.colour(paint));
            options.push(self.styles.named(&role(paint), fill));
        }
        if vertex.is_faded {
            let (rim, text) =
                (self.styles.colour(Colour::Line.faded_if(true)), self.styles.colour(Colour::Muted));
            options.push(self.styles.named("faded node", format!("draw={rim}, text={text}")));
        }
        let text = vertex.inside.as_ref().map(|label| typeset(&label.text)).unwrap_or_default();
        format!(
            "\\node[{}] ({}) at {} {{{text}}};\n",
            options.join(", "),
            self.name(vertex),
            point(vertex.centre)
        )
    }

    fn rim_width(&self) -> f64 {
        (self.graph.radius / 9.0).clamp(0.6, 1.4)
    }

    fn vertex_style(&mut self, vertex: &Vertex) -> String {
        let ink = self.styles.colour(Colour::Line);
        let name = match vertex.kind {
            VertexKind::Root => {
                return self
                    .styles
                    .named("root", format!("circle, fill={ink}, minimum size={}", length(6.0)));
            }
            VertexKind::Agent => "agent",
            VertexKind::Class => "tree node",
        };
        let look = self.styles.options(Style::stroked(Colour::Line, self.rim_width()).on(Colour::Paper));
        let (shape, size) =
            (if self.graph.square { "rectangle" } else { "circle" }, length(2.0 * self.graph.radius));
        let font = font(vertex.inside.as_ref().map_or(USUAL_TEXT, |label| label.size), false);
        self.styles.named(name, format!("{shape}, minimum size={size}, {look}, text={ink}, {font}"))
    }

    /// A double line straddles the node's border, so the border moves out to between the two rings.
    fn leader_style(&mut self) -> String {
        let (radius, paper) = (self.graph.radius, self.styles.colour(Colour::Paper));
        let gap = (radius / 4.0).min(3.0);
        let [between, size, outside] =
            [gap - self.rim_width(), 2.0 * radius + gap, (gap + self.rim_width()) / 2.0].map(length);
        self.styles.named(
            "leader",
            format!("double={paper}, double distance={between}, minimum size={size}, outer sep={outside}"),
        )
    }

    fn stub(&mut self, vertex: &Vertex) -> Option<String> {
        let end = vertex.stub? - vertex.centre;
        let (style, name) = (self.edge_style(EdgeKind::Black, vertex.is_faded), self.name(vertex));
        Some(format!("\\path[{style}] ({name}) -- ([shift={{{}}}]{name}.center);\n", point(end)))
    }

    fn edge_style(&mut self, kind: EdgeKind, is_faded: bool) -> String {
        let Graph { radius, arrowheads, .. } = *self.graph;
        let black = Style::stroked(Colour::Line.faded_if(is_faded), (radius / 6.0).min(1.6));
        let link = if is_faded { resting_link(true) } else { Style::stroked(Colour::Line, 1.4) };
        let (name, style, heads) = match kind {
            EdgeKind::Link => ("link", link, arrowheads.then_some(", latex-latex")),
            EdgeKind::OneWayLink => ("one-way link", link, Some(", -latex")),
            EdgeKind::Black => ("black edge", black, None),
            EdgeKind::Folded => ("folded edge", black.dashed_if(true), None),
            EdgeKind::Red => (
                "red edge",
                Style::stroked(Colour::Red.faded_if(is_faded), (radius / 9.0).min(1.2)),
                arrowheads.then_some(", -latex"),
            ),
        };
        let options = self.styles.options(style) + heads.unwrap_or_default();
        self.styles.named(&format!("{}{name}", if is_faded { "faded " } else { "" }), options)
    }

    /// How an edge shows that it stands for several.
    fn multiple_style(&mut self, edge: &Edge) -> Option<String> {
        let paper = self.styles.colour(Colour::Paper);
        let (name, options) = match (edge.kind, edge.multiplicity, edge.route) {
            (_, ..=1, _)
            | (_, _, Route::Loop(..))
            | (EdgeKind::OneWayLink | EdgeKind::Black | EdgeKind::Folded, ..) => {
                return None;
            }
            (EdgeKind::Red, ..) => ("several", "line width=1.7\\pgflinewidth".to_owned()),
            (EdgeKind::Link, 2, _) => {
                ("two links", format!("double={paper}, double distance={}", length(2.6)))
            }
            (EdgeKind::Link, ..) => {
                ("many links", format!("preaction={{draw, double={paper}, double distance={}}}", length(5.0)))
            }
        };
        Some(self.styles.named(name, options))
    }

    fn edge(&mut self, edge: &Edge) -> String {
        let options: Vec<String> = [self.edge_style(edge.kind, edge.is_faded)]
            .into_iter()
            .chain(self.multiple_style(edge))
            .collect();
        let [mut from, mut to] = edge.ends.map(|end| self.name(&self.graph.vertices[end]));
        let way = match edge.route {
            Route::Straight => "--".to_owned(),
            Route::Bent(turn) => bend(turn, edge.ends.map(|end| self.graph.vertices[end].centre)),
            Route::Pulled(leaving, arriving, reach) => {
                (from, to) = (format!("{from}.{leaving:.0}"), format!("{to}.{arriving:.0}"));
                if reach == 0.0 {
                    "--".to_owned()
                } else {
                    format!(".. controls +({leaving:.0}:{0}) and +({arriving:.0}:{0}) ..", length(reach))
                }
            }
            Route::Loop(leaving, arriving, reach) => {
                format!("to[out={leaving:.0}, in={arriving:.0}, distance={}]", length(reach))
            }
        };
        let label = edge.label.as_ref().map(|(part, text)| {
            let (name, colour) =
                if edge.kind == EdgeKind::Red { ("messages", Colour::Red) } else { ("links", Colour::Line) };
            let name = if edge.is_faded { "faded messages" } else { name };
            let (colour, paper) =
                (self.styles.colour(colour.faded_if(edge.is_faded)), self.styles.colour(Colour::Paper));
            let style = self
                .styles
                .named(name, format!("fill={paper}, inner sep=1pt, text={colour}, {}", font(10.5, true)));
            format!(" node[{style}, pos={part}] {{{}}}", escaped(text))
        });
        format!("\\path[{}] ({from}) {way}{} ({to});\n", options.join(", "), label.unwrap_or_default())
    }

    fn labels(&mut self, vertex: &Vertex) -> String {
        let name = self.name(vertex);
        let attached = |style: String, label: &Label, text: String| {
            let shift = point(centre_of(label.bounds()) - vertex.centre);
            format!("\\path ({name}) +{shift} node[{style}] {{{text}}};\n")
        };
        let beside = vertex.beside.as_ref().map(|label| {
            let options = self.styles.text_options(label);
            attached(
                self.styles.named(
                    if vertex.kind == VertexKind::Agent { "agent name" } else { "outdegree" },
                    options,
                ),
                label,
                typeset(&label.text),
            )
        });
        let input = vertex.input.as_ref().map(|label| {
            let frame = self.styles.options(Style::stroked(Colour::Muted, 0.7).on(Colour::Paper));
            let options =
                format!("{frame}, rounded corners=1.5pt, inner sep=2pt, {}", self.styles.text_options(label));
            attached(self.styles.named("input", options), label, escaped(&label.text))
        });
        let tags = shapes::figure(&vertex.tags, self.styles);
        let tags = (!tags.is_empty())
            .then(|| format!("\\begin{{scope}}[shift={{({name})}}]\n{tags}\\end{{scope}}\n"));
        beside.into_iter().chain(input).chain(tags).collect()
    }
}
