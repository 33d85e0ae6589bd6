//! A round as a graph.

use super::{AgentLabels, NetworkScene, multiplicity_label};
use crate::figure::Figure;
use crate::figure::graph::{Edge, EdgeKind, Graph, Route, Vertex, VertexKind};
use crate::figure::marks::{Curve, Disc, LabelPlacer, MOST_NEARBY_EDGES};
use history_trees_core::common::geometry::Point;
use std::collections::BTreeSet;

impl NetworkScene<'_> {
    /// `None` for a tangle, in which nobody would edit a single link.
    pub fn graph(&self) -> Option<Graph> {
        if !self.is_detailed() || self.radius < 5.0 {
            return None;
        }
        let mut placer = LabelPlacer::default();
        for agent in 0..self.centres.len() {
            placer.reserve(self.disc(agent).bounds());
        }
        let edges = self.edges(&mut placer);
        for (.., curve) in self.curves().filter(|(link, ..)| link.from() == link.to()) {
            placer.reserve_loop(curve);
        }
        let mut backdrop = Figure::default();
        self.draw_highlights(&mut backdrop);
        Some(Graph {
            vertices: self.vertices(&mut placer),
            edges,
            backdrop,
            radius: self.radius,
            square: self.look.square_nodes,
            arrowheads: self.look.arrowheads,
        })
    }

    fn edges(&self, placer: &mut LabelPlacer) -> Vec<Edge> {
        let nearby: Vec<Curve> = self.curves().take(MOST_NEARBY_EDGES).map(|(.., curve)| curve).collect();
        let edges = self.curves().map(|(link, one_way, curve)| Edge {
            ends: [link.from(), link.to()],
            kind: if one_way { EdgeKind::OneWayLink } else { EdgeKind::Link },
            route: Route::of(curve, self.disc(link.from()), self.disc(link.to())),
            is_faded: self.is_resting(link),
            multiplicity: link.multiplicity.into(),
            label: (link.multiplicity > 1)
                .then(|| multiplicity_label(placer, link, curve, &nearby))
                .map(|(label, part)| (part, label.text)),
        });
        edges.collect()
    }

    fn vertices(&self, placer: &mut LabelPlacer) -> Vec<Vertex> {
        let outward = self.outward();
        let links = self.links_to_avoid();
        let vertices = self.vertex_names().into_iter().enumerate().map(|(agent, name)| {
            let (centre, leader) = (self.centres[agent], self.scenario.input(agent).leader);
            let mut vertex = Vertex::new(name, centre, VertexKind::Agent, self.fills[agent], leader);
            vertex.is_faded = self.is_asleep(agent);
            if vertex.is_faded {
                let letters = Disc { centre: Point::default(), ..self.disc(agent) }.snore(&mut vertex.tags);
                placer.reserve(letters + centre);
            }
            if self.has_labels(self.centres.len()) {
                let AgentLabels { input, name, .. } = self.labels(placer, &links, agent, outward(agent));
                let place = if name.at == centre { &mut vertex.inside } else { &mut vertex.beside };
                *place = Some(name);
                vertex.input = input;
            }
            vertex
        });
        vertices.collect()
    }

    /// The agents' own names if they are all plain and different, and otherwise their numbers.
    fn vertex_names(&self) -> Vec<String> {
        let agents = 0..self.centres.len();
        let names: Vec<String> = agents.clone().map(|agent| self.scenario.name(agent)).collect();
        let is_plain = |name: &&String| {
            (1..=20).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        if names.iter().filter(is_plain).collect::<BTreeSet<_>>().len() == names.len() {
            names
        } else {
            agents.map(|agent| format!("p{}", agent + 1)).collect()
        }
    }
}
