//! Whether two networks can keep some class shared for so many more rounds.

use super::slopes::Slopes;
use super::state::{Pair, State, reserve};
use crate::common::prelude::*;
use crate::search::simple_graphs::{SimpleGraphs, Table};
use alloc::collections::{BTreeMap, BTreeSet};
use core::hash::BuildHasherDefault;
use hashbrown::HashMap;
use rustc_hash::FxHasher;

/// The rounds that the adversary may choose from.
pub enum Model {
    Multigraphs(Slopes),
    Simple(SimpleGraphs),
}

impl Model {
    /// The states that can follow and have at least so much reserve. Those with the most come last.
    fn successors(&mut self, state: &State, least_reserve: usize) -> Vec<State> {
        let (mut next, sizes) = (BTreeSet::new(), state.sizes());
        let mut add = |classes: Vec<Pair>| {
            let state = State::of(classes, sizes);
            next.insert((state.reserve(), state));
        };
        match self {
            Self::Multigraphs(slopes) => slopes.moves(state, least_reserve, &mut |_, classes| add(classes)),
            Self::Simple(graphs) => {
                simple_moves(graphs, state, least_reserve, &mut |_, classes| add(classes.to_vec()));
            }
        }
        next.into_iter().map(|(_, state)| state).collect()
    }

    /// States that last equally long have one key. In a multigraph it does not matter how many agents are lost.
    fn key(&self, state: &State) -> State {
        match self {
            Self::Multigraphs(_) => State { lost: state.lost.map(|lost| lost.min(1)), ..state.clone() },
            Self::Simple(_) => state.clone(),
        }
    }
}

/// Visits each choice of a graph for both networks that leaves at least so much reserve, with the classes that it leaves.
pub fn simple_moves(
    graphs: &mut SimpleGraphs,
    state: &State,
    least_reserve: usize,
    visit: &mut dyn FnMut([&Table; 2], &[Pair]),
) {
    let [firsts, seconds] = [0, 1]
        .map(|side| graphs.tables(state.classes.iter().map(|class| class[side]).collect(), state.lost[side]));
    let mut seconds_by_news = BTreeMap::<_, Vec<&Table>>::new();
    for second in seconds.iter() {
        for row in &second.rows {
            seconds_by_news.entry(row.0).or_default().push(second);
        }
    }
    let mut classes = Vec::new();
    for first in firsts.iter() {
        for &second in first.rows.iter().filter_map(|row| seconds_by_news.get(&row.0)).flatten() {
            classes.clear();
            for &(news, hearers) in first.rows.iter().filter(|row| second.hearers(row.0) != 0) {
                classes.push([hearers, second.hearers(news)].map(|places| places.count_ones() as u8));
            }
            if reserve(&classes) >= least_reserve {
                visit([first, second], &classes);
            }
        }
    }
}

/// A depth-first search. What it rules out for one question also serves the next.
pub struct Survival {
    pub model: Model,
    /// For each state that has failed, the fewest rounds that it cannot last.
    failures: HashMap<State, usize, BuildHasherDefault<FxHasher>>,
    rounds: usize,
    /// The states from round 0 on, each with the successors that are yet to be tried. Those are listed when first needed.
    path: Vec<(State, Option<Vec<State>>)>,
}

pub enum Finding {
    Working,
    /// The state after each round, from round 0 on.
    Lasts(Vec<State>),
    Fails,
}

impl Survival {
    pub fn new(model: Model) -> Self {
        Self { model, failures: HashMap::default(), rounds: 0, path: Vec::new() }
    }

    pub fn ask(&mut self, first: State, rounds: usize) {
        (self.rounds, self.path) = (rounds, vec![(first, None)]);
    }

    /// The states that have been ruled out so far.
    pub fn states(&self) -> usize {
        self.failures.len()
    }

    /// Goes one round further, or one back.
    pub fn advance(&mut self) -> Finding {
        let rounds_left = self.rounds + 1 - self.path.len();
        if rounds_left == 0 {
            return Finding::Lasts(self.path.drain(..).map(|(state, _)| state).collect());
        }
        let Some((state, untried)) = self.path.last_mut() else { return Finding::Fails };
        let untried = untried.get_or_insert_with(|| self.model.successors(state, rounds_left));
        while let Some(next) = untried.pop() {
            if self.failures.get(&self.model.key(&next)).is_none_or(|&too_many| rounds_left - 1 < too_many) {
                self.path.push((next, None));
                return Finding::Working;
            }
        }
        self.failures.insert(self.model.key(state), rounds_left);
        self.path.pop();
        Finding::Working
    }
}
