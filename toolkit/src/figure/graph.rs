//! A network or a tree as named vertices and the edges between them, for formats that an author edits.

use super::marks::{Curve, Disc};
use super::{Colour, Figure, Label};
use history_trees_core::common::geometry::{Point, unit};

/// The same drawing as a scene's figure, in the same pixels.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// What belongs to no vertex or edge: highlights, and the levels' names.
    pub backdrop: Figure,
    pub radius: f64,
    pub square: bool,
    /// On the edges that need none to show their direction.
    pub arrowheads: bool,
}

#[derive(Clone, Debug)]
pub struct Vertex {
    /// Letters, digits and hyphens.
    pub name: String,
    pub centre: Point,
    pub kind: VertexKind,
    pub fill: Colour,
    pub leader: bool,
    pub is_faded: bool,
    pub inside: Option<Label>,
    pub beside: Option<Label>,
    pub input: Option<Label>,
    /// Its tags and other marks, placed from its centre.
    pub tags: Figure,
    /// Where its black edge ends, if its parent is not drawn.
    pub stub: Option<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VertexKind {
    Agent,
    Class,
    Root,
}

#[derive(Clone, Debug)]
pub struct Edge {
    /// Places among the vertices.
    pub ends: [usize; 2],
    pub kind: EdgeKind,
    pub route: Route,
    pub multiplicity: u64,
    pub is_faded: bool,
    /// How far along the edge its label stands, from 0 to 1, and its text.
    pub label: Option<(f64, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeKind {
    Link,
    OneWayLink,
    Black,
    /// A black path through levels that are folded away.
    Folded,
    Red,
}

/// Angles are in degrees, anticlockwise from the right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    Straight,
    /// It leaves at this angle to the straight line.
    Bent(f64),
    /// It leaves one rim and meets the other at these angles, and pulls this far from each.
    Pulled(f64, f64, f64),
    /// It leaves and comes back at these angles, and pulls this far from the rim.
    Loop(f64, f64, f64),
}

impl Vertex {
    pub(super) fn new(name: String, centre: Point, kind: VertexKind, fill: Colour, leader: bool) -> Self {
        Self {
            name,
            centre,
            kind,
            fill,
            leader,
            is_faded: false,
            tags: Figure::default(),
            inside: None,
            beside: None,
            input: None,
            stub: None,
        }
    }
}

/// In degrees, anticlockwise from the right.
pub fn angle(way: Point) -> f64 {
    libm::atan2(-way.y, way.x).to_degrees()
}

impl Route {
    pub(super) fn of(curve: Curve, from: Disc, to: Disc) -> Self {
        let [start, pull, last_pull, end] = curve.points;
        if from.centre == to.centre {
            return Self::Loop(
                angle(pull - from.centre),
                angle(last_pull - to.centre),
                (pull - start).length(),
            );
        }
        let (along, leaving) = (unit(to.centre - from.centre), start - from.centre);
        let turn = angle(Point::new(leaving.dot(along), leaving.dot(along.turn_90())));
        // A bent curve has both its control points on one side of the straight line.
        let side = |point: Point| (point - from.centre).dot(along.turn_90());
        if turn.abs() < 0.5 {
            Self::Straight
        } else if curve.straight {
            Self::Pulled(angle(leaving), angle(end - to.centre), 0.0)
        } else if side(pull) * side(last_pull) > 0.0 {
            Self::Bent(turn)
        } else {
            Self::Pulled(angle(leaving), angle(end - to.centre), (pull - start).length())
        }
    }
}
