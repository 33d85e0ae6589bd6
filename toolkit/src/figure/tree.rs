//! A history tree. Only what is in view is drawn, and detail goes as the spacing shrinks, so the cost
//! depends on the size of the view and not on that of the tree.

mod badge;
mod belief;
mod graph;
mod legend;
mod members;
mod notes;
mod red_edges;

pub use badge::{Badge, BadgeKind};
pub use legend::Mark;
pub use members::member_labels;

use super::marks::{self, Disc, LabelPlacer};
use super::tree_layout::{GUTTER, HEADROOM, TreeCamera, TreeLayout};
use super::{Anchor, Colour, DrawingOptions, Figure, Label, Layer, RedEdges, Segment, Style};
use history_trees_core::common::geometry::{Point, sized, unit};
use history_trees_core::common::wording::shortened;
use history_trees_core::{Node, Scenario, Vista};
use std::collections::BTreeMap;

const MOST_RED_EDGES: usize = 4000;
/// The length of a black edge that is cut short.
pub const STUB: f64 = 11.0;

/// Marks on top of the tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notes {
    pub badges: BTreeMap<Node, Badge>,
    /// The nodes being talked about.
    pub marked: Vec<Node>,
    pub locked: Vec<Node>,
    /// The edges being talked about.
    pub edges: Vec<TreeEdge>,
    /// Of a vista that an agent carries: see [`CarriedVista`](history_trees_core::CarriedVista).
    pub false_nodes: Vec<Node>,
    pub skipping_edges: Vec<(Node, Node, u64)>,
    pub cut: Vec<Node>,
}

impl Notes {
    /// Adds what an author has marked, whose tags take the place of any others.
    pub fn add(&mut self, marks: Self) {
        self.marked.extend(marks.marked);
        self.edges.extend(marks.edges);
        self.badges.extend(marks.badges);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeEdge {
    pub upper: Node,
    pub lower: Node,
    pub is_red: bool,
}

impl TreeEdge {
    pub fn red(upper: Node, lower: Node) -> Self {
        Self { upper, lower, is_red: true }
    }

    pub fn black(upper: Node, lower: Node) -> Self {
        Self { upper, lower, is_red: false }
    }
}

struct NodeLabels {
    anonymity: Option<Label>,
    input: Option<Label>,
    outdegree: Option<Label>,
}

pub struct TreeScene<'a> {
    pub layout: &'a TreeLayout<'a>,
    pub camera: TreeCamera,
    pub size: Point,
    pub look: DrawingOptions,
    /// Nodes outside all of these are faded. With none, nothing is.
    pub vistas: &'a [Vista<'a>],
    /// Leave out what would be faded.
    pub vista_only: bool,
    pub current: Option<usize>,
    pub selected: &'a [Node],
    pub hovered: &'a [Node],
    pub notes: &'a Notes,
    pub show_anonymities: bool,
    pub show_inputs: bool,
    /// With these agents' names beside each of their classes.
    pub members: Option<&'a Scenario>,
    /// Earlier levels are not drawn, and this one's black edges are cut short.
    pub first_level: usize,
    /// Later levels keep their room, but are not drawn.
    pub last_level: usize,
    /// How far the last level has grown out of the one above, from 0 to 1.
    pub grown: f64,
    /// Draw every red edge and multiplicity, however many.
    pub complete: bool,
}

impl<'a> TreeScene<'a> {
    pub fn new(layout: &'a TreeLayout<'a>, camera: TreeCamera, size: Point, notes: &'a Notes) -> Self {
        Self {
            layout,
            camera,
            size,
            look: DrawingOptions::default(),
            vistas: &[],
            vista_only: false,
            current: None,
            selected: &[],
            hovered: &[],
            notes,
            show_anonymities: true,
            show_inputs: marks::inputs_differ(layout.tree.nodes(0).map(|node| layout.tree.input(node))),
            members: None,
            first_level: 0,
            last_level: layout.height,
            grown: 1.0,
            complete: false,
        }
    }

    /// The figure, and whether red edges in view were left out.
    pub fn figure(&self) -> (Figure, bool) {
        let mut figure = Figure::new(self.size);
        let levels = self.levels_in_view();
        let nodes: Vec<Node> = levels.iter().flat_map(|&level| self.nodes_in_view(level)).collect();
        let mut placer = LabelPlacer::default();
        self.draw_black_edges(&mut figure, &levels);
        if self.camera.radius() >= 2.5 {
            for &node in &nodes {
                self.draw_node(&mut figure, &mut placer, node);
            }
        }
        self.draw_notes(&mut figure, &mut placer, &nodes);
        self.draw_belief(&mut figure, &mut placer);
        let thinned = self.look.red_edges != RedEdges::Nowhere
            && self.draw_red_edges(&mut figure, &mut placer, &levels, &nodes);
        let view = sized(self.size);
        figure.labels.retain(|label| label.bounds().x0 > GUTTER - 8.0 && label.bounds().overlaps(view));
        self.draw_gutter(&mut figure, &levels);
        (figure, thinned)
    }

    fn y(&self, level: usize) -> f64 {
        self.camera.to_screen(Point::new(0.0, self.layout.row_of(level) as f64)).y
    }

    fn disc(&self, node: Node) -> Disc {
        let mut centre = self.camera.to_screen(self.layout.place(node));
        if self.grown < 1.0
            && node.level() == self.last_level
            && let Some(parent) = self.layout.tree.parent(node)
        {
            centre = self.camera.to_screen(self.layout.place(parent)).lerp(centre, self.grown);
        }
        Disc { centre, radius: self.camera.radius(), square: self.look.square_nodes }
    }

    fn is_faded(&self, node: Node) -> bool {
        !self.vistas.is_empty() && !self.vistas.iter().any(|vista| vista.contains(node))
    }

    fn is_drawn(&self, node: Node) -> bool {
        (self.first_level..=self.layout.height.min(self.last_level)).contains(&node.level())
            && !(self.vista_only && self.is_faded(node))
            && !self.layout.is_folded(node.level())
    }

    /// With one more on each side, for the edges that leave the view. Crowded rows are sampled.
    fn levels_in_view(&self) -> Vec<usize> {
        let stride = libm::ceil(8.0 / self.camera.spacing.y) as usize;
        let row_at = |y: f64| self.camera.to_grid(Point::new(0.0, y)).y as usize;
        let last = row_at(self.size.y)
            .saturating_add(stride)
            .min(self.layout.rows() - 1)
            .min(self.layout.row_of(self.last_level));
        let first = (row_at(0.0).min(last) / stride * stride).max(self.layout.row_of(self.first_level));
        (first..last).step_by(stride).chain([last]).map(|row| self.layout.level_in(row)).collect()
    }

    /// Likewise with one more on each side, and sampled where crowded.
    fn nodes_in_view(&self, level: usize) -> impl Iterator<Item = Node> {
        let column_at = |x: f64| self.camera.to_grid(Point::new(x, 0.0)).x;
        let places = self.layout.places_between(level, column_at(0.0), column_at(self.size.x));
        let stride = (places.len() * 5).div_ceil(self.size.x as usize + 1).max(1);
        let places = (places.start.saturating_sub(1) / stride * stride..places.end + 1).step_by(stride);
        places
            .filter_map(move |place| self.layout.tree.node(level, place))
            .filter(|&node| self.is_drawn(node))
    }

    fn root(&self) -> Point {
        let highest = HEADROOM - 10.0;
        let rise =
            if self.camera.radius() < 7.0 { self.camera.spacing.y.clamp(12.0, highest) } else { highest };
        self.camera.to_screen(Point::new((self.layout.width() - 1) as f64 / 2.0, 0.0)) - Point::new(0.0, rise)
    }

    /// Where a node's black edge is cut, if the level above is left out.
    fn stub(&self, node: Node) -> Option<Point> {
        if node.level() != self.first_level {
            return None;
        }
        let parent = self.layout.tree.parent(node)?;
        let Disc { centre, radius, .. } = self.disc(node);
        let way = Point::new(self.disc(parent).centre.x - centre.x, -self.camera.spacing.y);
        Some(centre + unit(way) * (radius + STUB))
    }

    fn draw_black_edges(&self, figure: &mut Figure, levels: &[usize]) {
        let (tree, radius, root) = (self.layout.tree, self.camera.radius(), self.root());
        // Browsers draw lines of up to one pixel several times faster, which counts where there are many.
        let width = (radius / 6.0).clamp(0.6, if radius < 8.0 { 1.0 } else { 1.6 });
        let draw = |figure: &mut Figure, from: Point, node: Node, dashed: bool| {
            let faded = self.is_faded(node);
            let style = Style::stroked(Colour::Line.faded_if(faded), width).dashed_if(dashed);
            figure.line(
                if faded { Layer::FadedEdge } else { Layer::Edge },
                style,
                from,
                self.disc(node).centre,
            );
        };
        if levels[0] == 0 {
            figure.add(Layer::Node, Style::filled(Colour::Line), [Segment::Circle(root, 3.0)]);
            for node in self.nodes_in_view(0) {
                draw(figure, root, node, false);
            }
        }
        for node in self.nodes_in_view(levels[0]) {
            if let Some(end) = self.stub(node) {
                draw(figure, end, node, false);
            }
        }
        let mut above = levels[0];
        for (index, &level) in levels.iter().enumerate().skip(1) {
            // Without nodes to show, a stretch that neither branches nor leaves the vista is one line.
            let plain = |&next: &usize| {
                let all_alike = |faded: bool| {
                    self.nodes_in_view(if faded { level } else { next })
                        .all(|node| self.is_faded(node) == faded)
                };
                tree.width(next) == tree.width(above)
                    && self.layout.row_of(next) == next
                    && (all_alike(false) || all_alike(true))
            };
            if radius < 2.5 && levels.get(index + 1).is_some_and(plain) {
                continue;
            }
            let folded = level - above > self.layout.row_of(level) - self.layout.row_of(above);
            for node in self.nodes_in_view(level) {
                draw(figure, self.disc(tree.node_of(tree.first_member(node), above)).centre, node, folded);
            }
            above = level;
        }
    }

    fn draw_node(&self, figure: &mut Figure, placer: &mut LabelPlacer, node: Node) {
        let (tree, disc, faded) = (self.layout.tree, self.disc(node), self.is_faded(node));
        disc.draw(figure, self.layout.colour(node), tree.input(node).leader, faded);
        if disc.radius < 7.0 {
            return;
        }
        let NodeLabels { anonymity, input, outdegree } = self.labels(placer, node);
        figure.labels.extend(anonymity);
        if let Some(input) = input {
            marks::input_tag(figure, input);
        }
        figure.labels.extend(outdegree);
    }

    fn labels(&self, placer: &mut LabelPlacer, node: Node) -> NodeLabels {
        let (tree, disc, faded) = (self.layout.tree, self.disc(node), self.is_faded(node));
        let colour = if faded { Colour::Muted } else { Colour::Line };
        placer.reserve(disc.bounds());
        let anonymity = self.show_anonymities.then(|| {
            let text = tree.anonymity(node).to_string();
            let size = libm::round((1.15 * disc.radius).min(3.0 * disc.radius / text.len() as f64).min(13.0));
            Label::new(disc.centre, text, size, colour)
        });
        let input = (node.level() == 0 && self.show_inputs).then(|| {
            let text = shortened(&tree.input(node).value.to_string(), (self.camera.spacing.x / 7.5) as usize);
            Label::new(disc.centre - Point::new(0.0, disc.radius + 12.0), text, 10.5, colour)
        });
        let mut outdegree = None;
        if let Some(sent) = tree.outdegree(node)
            && self.camera.spacing.y >= 44.0
            && !faded
        {
            let at = disc.centre - Point::new(disc.radius + 2.0, disc.radius + 1.0);
            let label = Label { size: 9.5, ..Label::quiet(at, format_args!("↑{sent}"), Anchor::End) };
            outdegree = Some(placer.find(label, [at]));
        }
        NodeLabels { anonymity, input, outdegree }
    }

    /// The level labels stay at the left edge wherever the tree is panned.
    fn draw_gutter(&self, figure: &mut Figure, levels: &[usize]) {
        let edge = GUTTER - 8.0;
        if self.camera.origin.x < GUTTER {
            figure.rectangle(
                Layer::Frame,
                Style::filled(Colour::Paper),
                Point::default(),
                Point::new(edge, self.size.y),
            );
        }
        let current = self.current.filter(|&level| {
            level <= self.layout.height && (-20.0..self.size.y + 20.0).contains(&self.y(level))
        });
        if self.look.highlight_level
            && let Some(level) = current
        {
            let y = self.y(level);
            let half = (self.camera.radius() + 6.0).min(0.5 * self.camera.spacing.y).max(2.0);
            figure.rectangle(
                Layer::Band,
                Style::filled(Colour::Band),
                Point::new(0.0, y - half),
                Point::new(self.size.x, y + half),
            );
        }
        let mut taken = f64::NEG_INFINITY;
        let clear_of_current =
            |level: &usize| current.is_none_or(|current| (self.y(current) - self.y(*level)).abs() >= 14.0);
        for level in levels.iter().copied().filter(clear_of_current) {
            if self.y(level) - taken >= 22.0 {
                taken = self.y(level);
                figure.labels.push(Label::quiet(
                    Point::new(8.0, taken),
                    format_args!("L{level}"),
                    Anchor::Start,
                ));
            }
        }
        figure.labels.extend(current.map(|level| {
            let label = Label::quiet(Point::new(8.0, self.y(level)), format_args!("L{level}"), Anchor::Start);
            Label { paint: Colour::Accent.into(), bold: true, ..label }
        }));
    }
}
