//! The connected parts of a multigraph, and which of its edges lie on cycles.

use crate::common::prelude::*;

pub struct Cycles {
    pub parts: usize,
    /// For each vertex, the number of its part.
    pub part: Vec<usize>,
    /// For each edge, whether its ends stay connected without it.
    pub on_cycle: Vec<bool>,
}

impl Cycles {
    /// An edge that is `None` is left out.
    pub fn of(vertices: usize, edges: &[Option<[usize; 2]>]) -> Self {
        let mut touching = vec![Vec::new(); vertices];
        for (edge, &ends) in edges.iter().enumerate() {
            if let Some([a, b]) = ends {
                touching[a].push((b, edge));
                touching[b].push((a, edge));
            }
        }

        // A spanning forest, breadth first.
        const UNSEEN: usize = usize::MAX;
        let (mut parts, mut part) = (0, vec![UNSEEN; vertices]);
        let (mut depth, mut up) = (vec![0; vertices], vec![(UNSEEN, UNSEEN); vertices]);
        let (mut queue, mut done) = (Vec::with_capacity(vertices), 0);
        for root in 0..vertices {
            if part[root] == UNSEEN {
                part[root] = parts;
                parts += 1;
                queue.push(root);
            }
            while let Some(&vertex) = queue.get(done) {
                done += 1;
                for &(next, edge) in &touching[vertex] {
                    if part[next] == UNSEEN {
                        (part[next], depth[next], up[next]) =
                            (part[vertex], depth[vertex] + 1, (vertex, edge));
                        queue.push(next);
                    }
                }
            }
        }

        // Each other edge closes a cycle with the forest's path between its ends.
        let mut on_cycle = vec![false; edges.len()];
        for (edge, &ends) in edges.iter().enumerate() {
            let Some([mut a, mut b]) = ends.filter(|ends| ends.iter().all(|&end| up[end].1 != edge)) else {
                continue;
            };
            on_cycle[edge] = true;
            while a != b {
                let deeper = if depth[a] >= depth[b] { &mut a } else { &mut b };
                let (parent, edge) = up[*deeper];
                on_cycle[edge] = true;
                *deeper = parent;
            }
        }
        Self { parts, part, on_cycle }
    }
}
