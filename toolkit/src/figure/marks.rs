//! Marks that the network and the tree draw alike.

use super::{Colour, Figure, Label, Layer, Paint, Segment, Style};
use history_trees_core::Input;
use history_trees_core::common::geometry::{Point, Rect, around, unit};
use history_trees_core::common::sorting;
use kurbo::{CubicBez, Line, ParamCurve, ParamCurveNearest};

/// Past this many edges, a label is placed without regard to them.
pub const MOST_NEARBY_EDGES: usize = 40;

/// Equal inputs explain nothing, so they are not drawn.
pub fn inputs_differ<'a>(mut inputs: impl Iterator<Item = &'a Input>) -> bool {
    inputs.next().is_some_and(|first| inputs.any(|other| other.value != first.value))
}

/// The outline of an agent or a node.
#[derive(Clone, Copy)]
pub struct Disc {
    pub centre: Point,
    pub radius: f64,
    pub square: bool,
}

impl Disc {
    pub fn bounds(self) -> Rect {
        around(&[self.centre]).inflate(self.radius, self.radius)
    }

    pub fn outline(self, margin: f64) -> [Segment; 1] {
        [if self.square {
            Segment::Box(self.bounds().inset(margin - 0.08 * self.radius), 2.0)
        } else {
            Segment::Circle(self.centre, self.radius + margin)
        }]
    }

    /// The point of the outline that faces `other`.
    pub fn rim(self, other: Point) -> Point {
        let way = unit(other - self.centre);
        let stretch = if self.square { 0.92 / way.x.abs().max(way.y.abs()) } else { 1.0 };
        self.centre + way * (self.radius * stretch)
    }

    /// A leader has a double ring.
    pub fn draw(self, figure: &mut Figure, fill: Colour, leader: bool, faded: bool) {
        self.draw_with_edge(figure, fill, leader, faded, false);
    }

    pub fn draw_with_edge(self, figure: &mut Figure, fill: Colour, leader: bool, faded: bool, dashed: bool) {
        let edge = Style::stroked(Colour::Line.faded_if(faded), (self.radius / 9.0).clamp(0.6, 1.4))
            .dashed_if(dashed);
        if leader {
            figure.add(Layer::Halo, edge.on(Colour::Paper), self.outline((self.radius / 4.0).min(3.0)));
        }
        figure.add(Layer::Node, edge.on(fill.faded_if(faded)), self.outline(0.0));
    }

    /// Four corners, which cannot be taken for a leader's ring.
    pub fn brackets(self, figure: &mut Figure, leader: bool) {
        let half = self.radius + (self.radius / 4.0).clamp(2.0, 3.5) * if leader { 1.7 } else { 1.0 };
        let at = |x: f64, y: f64| self.centre + Point::new(x, y) * half;
        let corner = |(x, y): (f64, f64)| {
            [Segment::Move(at(0.5 * x, y)), Segment::Line(at(x, y)), Segment::Line(at(x, 0.5 * y))]
        };
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
        figure.add(Layer::Ring, Style::stroked(Colour::Accent, 2.2), corners.into_iter().flat_map(corner));
    }

    /// Marks what the current step is about.
    pub fn glow(self, figure: &mut Figure) {
        let style = Style::stroked(Colour::Warm, 1.2).on(Colour::WarmSoft);
        figure.add(Layer::Grid, style, self.outline((0.6 * self.radius).max(3.0)));
    }

    /// A small padlock at the upper right.
    pub fn padlock(self, figure: &mut Figure) {
        let at = |x: f64, y: f64| self.centre + Point::new(self.radius + x, y - 0.8 * self.radius);
        let shackle =
            [Segment::Move(at(-2.4, -1.0)), Segment::Curve(at(-2.4, -7.5), at(2.4, -7.5), at(2.4, -1.0))];
        figure.add(Layer::Tag, Style::stroked(Colour::Muted, 1.4), shackle);
        figure.add(
            Layer::Tag,
            Style::filled(Colour::Muted),
            [Segment::Box(around(&[at(-4.0, -2.0), at(4.0, 4.5)]), 1.2)],
        );
    }

    /// The letters zZ at the upper right, for an agent that sleeps. Gives the room that they take.
    pub fn snore(self, figure: &mut Figure) -> Rect {
        let at = |x: f64, y: f64| self.centre + Point::new(x, y) * self.radius.max(11.0);
        for (x, y, side) in [(0.62, -1.48, 0.32), (1.1, -1.9, 0.46)] {
            let corners = [at(x + side, y), at(x, y + side), at(x + side, y + side)];
            let stroke = [Segment::Move(at(x, y))].into_iter().chain(corners.map(Segment::Line));
            figure.add(Layer::Tag, Style::stroked(Colour::Line, 1.2), stroke);
        }
        around(&[at(0.62, -1.16), at(1.56, -1.9)])
    }

    pub fn ring(self, figure: &mut Figure, style: Style, leader: bool) {
        let gap = (self.radius / 4.0).clamp(2.0, 3.5);
        figure.add(Layer::Ring, style, self.outline(if leader { 1.9 * gap } else { gap }));
    }
}

/// A link that carries nothing, since one of its agents sleeps.
pub fn resting_link(is_detailed: bool) -> Style {
    Style::stroked(Colour::Muted, if is_detailed { 1.1 } else { 0.3 }).dashed_if(true)
}

pub fn hovered_ring() -> Style {
    Style::stroked(Colour::Accent, 1.5)
}

/// A cubic curve, drawn as a line where it is one.
#[derive(Clone, Copy)]
pub struct Curve {
    pub points: [Point; 4],
    pub straight: bool,
}

impl Curve {
    /// From rim to rim, bowed sideways by `bend` at its middle.
    pub fn between(from: Disc, to: Disc, bend: f64) -> Self {
        let side = unit(to.centre - from.centre).turn_90() * (bend * 4.0 / 3.0);
        let [a, b] = [1.0 / 3.0, 2.0 / 3.0].map(|part| from.centre.lerp(to.centre, part) + side);
        let (start, end) = (from.rim(a), to.rim(b));
        let straight = bend == 0.0;
        Self {
            points: if straight {
                [start, start.lerp(end, 1.0 / 3.0), start.lerp(end, 2.0 / 3.0), end]
            } else {
                [start, a, b, end]
            },
            straight,
        }
    }

    /// Leaves and arrives steeply, so that it grazes no disc of either row. `lean` is how far it goes sideways at its
    /// ends, for each pixel down.
    pub fn between_rows(upper: Disc, lower: Disc, lean: f64) -> Self {
        let way = Point::new(lean.copysign(lower.centre.x - upper.centre.x), 1.0);
        let (start, end) = (upper.rim(upper.centre + way), lower.rim(lower.centre - way));
        let pull = way * (0.3 * (end.y - start.y));
        Self { points: [start, start + pull, end - pull, end], straight: false }
    }

    pub fn straightened(self) -> Self {
        let [start, .., end] = self.points;
        Self { points: [start, start.lerp(end, 1.0 / 3.0), start.lerp(end, 2.0 / 3.0), end], straight: true }
    }

    /// A self-loop stays within this distance of its agent's centre.
    pub fn reach_of_loop(radius: f64) -> f64 {
        radius + (1.35 * radius).max(14.0)
    }

    pub fn self_loop(disc: Disc, way: Point) -> Self {
        let reach = Self::reach_of_loop(disc.radius);
        let [a, b] = [-0.6, 0.6].map(|side| disc.centre + (way + way.turn_90() * side) * reach);
        Self { points: [disc.rim(a), a, b, disc.rim(b)], straight: false }
    }

    fn bezier(self) -> CubicBez {
        let [a, b, c, d] = self.points.map(Point::to_point);
        CubicBez::new(a, b, c, d)
    }

    pub fn at(self, part: f64) -> Point {
        self.bezier().eval(part).to_vec2()
    }

    pub fn shifted(self, sideways: f64) -> Self {
        let shift = unit(self.points[3] - self.points[0]).turn_90() * sideways;
        Self { points: self.points.map(|point| point + shift), ..self }
    }

    pub fn reversed(mut self) -> Self {
        self.points.reverse();
        self
    }

    pub fn distance(self, point: Point) -> f64 {
        self.bezier().nearest(point.to_point(), 0.1).distance_sq.sqrt()
    }

    pub fn crosses(self, bounds: Rect) -> bool {
        // Steps of at most a few pixels, which no label fits between.
        let steps = (1.0 + (self.points[3] - self.points[0]).length() / 5.0).max(8.0);
        let mut points = (0..=steps as usize).map(|step| self.at(step as f64 / steps));
        around(&self.points).overlaps(bounds) && points.any(|point| bounds.contains(point.to_point()))
    }

    pub fn segments(self) -> [Segment; 2] {
        let [start, a, b, end] = self.points;
        [Segment::Move(start), if self.straight { Segment::Line(end) } else { Segment::Curve(a, b, end) }]
    }

    pub fn arrowhead(self, figure: &mut Figure, layer: Layer, paint: Paint, length: f64) {
        let tip = self.points[3];
        let back = unit(self.points[2] - tip) * length;
        let [left, right] = [0.4, -0.4].map(|side| Segment::Line(tip + back + back.turn_90() * side));
        figure.add(layer, Style::filled(paint), [Segment::Move(tip), left, right, Segment::Close]);
    }
}

pub fn distance_to_segment(point: Point, from: Point, to: Point) -> f64 {
    Line::new(from.to_point(), to.to_point()).nearest(point.to_point(), 0.1).distance_sq.sqrt()
}

/// Keeps labels off each other and off the nodes.
#[derive(Default)]
pub struct LabelPlacer(Vec<Rect>);

impl LabelPlacer {
    pub fn reserve(&mut self, bounds: Rect) {
        self.0.push(bounds);
    }

    pub fn reserve_loop(&mut self, curve: Curve) {
        self.reserve(around(&[0.25, 0.5, 0.75].map(|part| curve.at(part))));
    }

    /// Moves the label to the first of these places that is free, or else the least crowded.
    pub fn find(&mut self, mut label: Label, places: impl IntoIterator<Item = Point>) -> Label {
        let mut best = (usize::MAX, label.at);
        for place in places {
            label.at = place;
            let bounds = label.bounds().inflate(1.5, 1.5);
            // Labels are placed in order, so in a huge figure only the latest can be near.
            let crowd = self.0.iter().rev().take(3000).filter(|taken| taken.overlaps(bounds)).count();
            if crowd < best.0 {
                best = (crowd, place);
            }
            if crowd == 0 {
                break;
            }
        }
        label.at = best.1;
        self.reserve(label.bounds().inflate(1.5, 1.5));
        label
    }

    /// Places a multiplicity on its edge, where no other of the `nearby` edges could be meant. Also returns how far
    /// along the edge that is.
    pub fn find_on(
        &mut self,
        curve: Curve,
        nearby: &[Curve],
        text: impl ToString,
        paint: Paint,
    ) -> (Label, f64) {
        const CLEAR: f64 = 11.0;
        let others = || nearby.iter().filter(|other| other.points != curve.points);
        let clearance = |place: Point| others().map(|other| other.distance(place)).fold(CLEAR, f64::min);
        let mut parts = [0.5, 0.62, 0.38, 0.72, 0.28, 0.8, 0.2].map(|part| (clearance(curve.at(part)), part));
        sorting::sort_by(&mut parts, |a, b| b.0.total_cmp(&a.0));
        let parts = parts.map(|(_, part)| part);
        let label = Label::new(Point::default(), text, 10.5, paint).bold_if(true);
        let label = self.find(label, parts.map(|part| curve.at(part)));
        let part = parts.into_iter().find(|&part| curve.at(part) == label.at).unwrap_or(0.5);
        (label, part)
    }
}

/// A label on an edge, which is broken for it.
pub fn write_on_edge(figure: &mut Figure, label: Label) {
    figure.add(
        Layer::Halo,
        Style::filled(Colour::Paper),
        [Segment::Box(label.bounds().inflate(1.0, 1.0), 5.0)],
    );
    figure.labels.push(label);
}

/// A label in a box of its own.
pub fn tag(figure: &mut Figure, label: Label, style: Style, corner_radius: f64) {
    figure.add(Layer::Tag, style, [Segment::Box(label.bounds().inflate(3.5, 2.0), corner_radius)]);
    figure.labels.push(label);
}

/// Inputs look the same in the network and in L0.
pub fn input_tag(figure: &mut Figure, label: Label) {
    tag(figure, label, Style::stroked(Colour::Muted, 0.7).on(Colour::Paper), 2.0);
}

/// The item with the least distance, if that is within reach.
pub fn nearest<T>(distances: impl Iterator<Item = (T, f64)>, reach: f64) -> Option<T> {
    distances.filter(|item| item.1 <= reach).min_by(|a, b| a.1.total_cmp(&b.1)).map(|item| item.0)
}
