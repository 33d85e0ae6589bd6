//! Where agents stand.

use crate::network::{Network, Round};
use crate::prelude::*;
use crate::scenario::{Point, Scenario};
use core::f64::consts::{PI, TAU};
use core::ops::{Add, Mul, Sub};

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at this angle, clockwise from the right.
    pub fn towards(angle: f64) -> Self {
        Self::new(libm::cos(angle), libm::sin(angle))
    }

    pub fn length(self) -> f64 {
        libm::sqrt(self.dot(self))
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The zero vector points up.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-12 { self * length.recip() } else { Self::new(0.0, -1.0) }
    }

    pub fn turned(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn lerp(self, other: Self, part: f64) -> Self {
        self + (other - self) * part
    }

    /// To the nearest 1/`parts`.
    pub fn snapped(self, parts: f64) -> Self {
        // Adding 0 turns −0 into 0.
        Self::new(libm::round(self.x * parts) / parts + 0.0, libm::round(self.y * parts) / parts + 0.0)
    }

    /// Short enough for a file or a link.
    pub fn tidy(self) -> Self {
        self.snapped(1000.0)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub fn sized(size: Point) -> Self {
        Self { min: Point::default(), max: size }
    }

    pub fn around(points: &[Point]) -> Self {
        let first = points.first().copied().unwrap_or_default();
        points.iter().fold(Self { min: first, max: first }, |Self { min, max }, point| Self {
            min: Point::new(min.x.min(point.x), min.y.min(point.y)),
            max: Point::new(max.x.max(point.x), max.y.max(point.y)),
        })
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    pub fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn contains(self, point: Point) -> bool {
        self.overlaps(Self { min: point, max: point })
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// Half the longer side, or 1 around a single point.
    pub fn reach(self) -> f64 {
        let size = self.size();
        Some(size.x.max(size.y) / 2.0).filter(|&reach| reach > 1e-9).unwrap_or(1.0)
    }

    /// Maps these bounds into −1…1, keeping their shape.
    pub fn normalised(self, point: Point) -> Point {
        (point - self.centre()) * self.reach().recip()
    }
}

/// Every agent's position. Agents without one stand on a circle, around the others if there are any.
pub fn positions(scenario: &Scenario) -> Vec<Point> {
    let given: Vec<Point> = scenario.agents.iter().filter_map(|agent| agent.position).collect();
    let bounds = Bounds::around(&given);
    let radius = if given.is_empty() { 1.0 } else { 1.6 * bounds.reach() };
    let mut free =
        ring(scenario.agents.len() - given.len()).map(|point| (bounds.centre() + point * radius).tidy());
    scenario.agents.iter().filter_map(|agent| agent.position.or_else(|| free.next())).collect()
}

/// Points around the unit circle, clockwise from the left.
pub fn ring(points: usize) -> impl Iterator<Item = Point> {
    (0..points).map(move |index| Point::towards(PI + TAU * index as f64 / points as f64).tidy())
}

/// Fruchterman and Reingold's layout of all rounds together, within −1…1. It takes O(n² + links) a step,
/// and fewer steps for many agents.
pub fn force_directed(network: &Network) -> Vec<Point> {
    let n = network.agents;
    let union = Round::sum(network.window(0, network.rounds.len()));
    let links: Vec<_> = union.links().iter().chain(union.arcs()).collect();
    let heaviest = links.iter().map(|link| link.multiplicity).max().unwrap_or(1);
    // Unequal radii break the circle's symmetry, in which the forces could balance.
    let mut points: Vec<Point> =
        ring(n).zip(0..).map(|(point, index)| point * (1.0 - 0.07 * f64::from(index % 3))).collect();
    let ideal = 1.5 / libm::sqrt(n as f64);
    let steps = (40_000_000 / (n * n + links.len())).clamp(10, 400);
    for step in 0..steps {
        // A weak pull to the middle keeps separate parts together.
        let mut forces: Vec<Point> = points.iter().map(|&point| point * -0.15).collect();
        for a in 0..n {
            for b in 0..a {
                let apart = points[a] - points[b];
                let push = apart * (ideal * ideal / apart.dot(apart).max(1e-6));
                (forces[a], forces[b]) = (forces[a] + push, forces[b] - push);
            }
        }
        for link in &links {
            let (a, b) = link.ends();
            let apart = points[a] - points[b];
            let pull = apart
                * (apart.length() / ideal * libm::sqrt(f64::from(link.multiplicity) / f64::from(heaviest)));
            forces[a] = forces[a] - pull;
            forces[b] = forces[b] + pull;
        }
        let heat = 0.2 * (1.0 - step as f64 / steps as f64);
        for (point, force) in points.iter_mut().zip(forces) {
            *point = *point + force.unit() * force.length().min(heat);
        }
    }
    let bounds = Bounds::around(&points);
    points.into_iter().map(|point| bounds.normalised(point).tidy()).collect()
}
