//! A layout by forces.

use history_trees_core::Round;
use history_trees_core::common::geometry::{Point, around, normalised, ring, tidy, unit};
use history_trees_core::internal::Network;

/// Fruchterman and Reingold's layout of all rounds together, within −1…1. It takes O(n² + links) a step,
/// and fewer steps for many agents.
pub fn force_directed(network: &Network) -> Vec<Point> {
    let n = network.agents;
    let union = Round::sum(network.window(0, network.rounds.len()).map(Round::all_awake));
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
            forces[a] -= pull;
            forces[b] += pull;
        }
        let heat = 0.2 * (1.0 - step as f64 / steps as f64);
        for (point, force) in points.iter_mut().zip(forces) {
            *point += unit(force) * force.length().min(heat);
        }
    }
    let bounds = around(&points);
    points.into_iter().map(|point| tidy(normalised(bounds, point))).collect()
}
