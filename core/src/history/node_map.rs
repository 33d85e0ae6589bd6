use super::Node;
use crate::prelude::*;

/// A value for every node from some level on, stored densely as far as it has been written.
#[derive(Clone, Debug)]
pub struct NodeMap<T> {
    first_level: usize,
    levels: Vec<Vec<T>>,
}

impl<T: Copy + Default> NodeMap<T> {
    pub fn from_level(first_level: usize) -> Self {
        Self { first_level, levels: Vec::new() }
    }

    #[inline]
    pub fn get(&self, node: Node) -> T {
        let level = self.levels.get(node.level().wrapping_sub(self.first_level));
        level.and_then(|level| level.get(node.index())).copied().unwrap_or_default()
    }

    #[inline]
    pub fn get_mut(&mut self, node: Node) -> &mut T {
        let depth = node.level() - self.first_level;
        if depth >= self.levels.len() {
            self.levels.resize_with(depth + 1, Vec::new);
        }
        let level = &mut self.levels[depth];
        if node.index() >= level.len() {
            level.resize((node.index() + 1).next_multiple_of(16), T::default());
        }
        &mut level[node.index()]
    }
}
