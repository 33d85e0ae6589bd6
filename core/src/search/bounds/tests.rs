//! Holds the slope test against trying all small multigraphs.

use super::slopes::Slopes;
use super::state::{Pair, State};
use super::survival::{Finding, Model, Survival};
use crate::common::prelude::*;
use crate::model::network::connectivity::separated_pair;
use crate::model::network::{Link, Round};
use alloc::collections::{BTreeMap, BTreeSet};

/// How many agents have each class and messages from each class, among those who hear no lost agent.
type Table = BTreeMap<(usize, Vec<u32>), u8>;

#[derive(Default)]
struct BruteForce {
    tables: BTreeMap<(Vec<u8>, u8), BTreeSet<Table>>,
    longest: BTreeMap<State, usize>,
}

/// Of every connected multigraph with self-loops, with multiplicities up to 2 among four agents and 4 among fewer.
fn all_tables(sizes: &[u8], lost: u8) -> BTreeSet<Table> {
    let class_of: Vec<usize> =
        sizes.iter().enumerate().flat_map(|(class, &size)| vec![class; size.into()]).collect();
    let agents = class_of.len() + usize::from(lost);
    let pairs: Vec<(usize, usize)> = (0..agents).flat_map(|a| (0..=a).map(move |b| (a, b))).collect();
    let base: u32 = if agents < 4 { 5 } else { 3 };
    let mut tables = BTreeSet::new();
    for number in 0..base.pow(pairs.len() as u32) {
        let link = |(&(a, b), digit)| Link::new(a, b, number / base.pow(digit) % base);
        let round = Round::new(pairs.iter().zip(0..).map(link), []);
        if separated_pair(agents, [&round].into_iter()).is_some() {
            continue;
        }
        let mut table = Table::new();
        for (agent, &class) in class_of.iter().enumerate() {
            let mut heard = vec![0; sizes.len() + 1];
            for other in 0..agents {
                heard[class_of.get(other).copied().unwrap_or(sizes.len())] +=
                    round.links_between(agent, other);
            }
            if heard[sizes.len()] == 0 {
                *table.entry((class, heard)).or_default() += 1;
            }
        }
        tables.insert(table);
    }
    tables
}

impl BruteForce {
    fn longest(&mut self, state: &State) -> usize {
        if let Some(&known) = self.longest.get(state) {
            return known;
        }
        let [firsts, seconds] = [0, 1].map(|side| {
            let key = (state.classes.iter().map(|class| class[side]).collect(), state.lost[side]);
            self.tables.entry(key).or_insert_with_key(|(sizes, lost)| all_tables(sizes, *lost)).clone()
        });
        let mut by_news = BTreeMap::<_, Vec<&Table>>::new();
        for second in &seconds {
            for news in second.keys() {
                by_news.entry(news).or_default().push(second);
            }
        }
        let mut next = BTreeSet::new();
        for first in &firsts {
            for second in first.keys().filter_map(|news| by_news.get(news)).flatten() {
                let shared = first.iter().filter_map(|(news, &a)| Some([a, *second.get(news)?]));
                next.insert(State::of(shared.collect(), state.sizes()));
            }
        }
        let longest = next.iter().map(|next| 1 + self.longest(next)).max().unwrap_or(0);
        self.longest.insert(state.clone(), longest);
        longest
    }
}

fn lasts(state: &State, rounds: usize) -> bool {
    let mut survival = Survival::new(Model::Multigraphs(Slopes::default()));
    survival.ask(state.clone(), rounds);
    loop {
        match survival.advance() {
            Finding::Working => {}
            finding => return matches!(finding, Finding::Lasts(_)),
        }
    }
}

#[test]
fn every_state_of_small_networks_lasts_as_long_as_over_all_multigraphs() {
    let mut brute_force = BruteForce::default();
    let sizes: [Pair; 5] = [[1, 2], [1, 3], [2, 3], [2, 4], [3, 4]];
    for sizes in sizes {
        for leaders in 1..=sizes[0] {
            brute_force.longest(&State::first(sizes, leaders));
        }
    }
    assert!(brute_force.longest.len() > 30);
    for (state, &longest) in &brute_force.longest {
        assert!(lasts(state, longest) && !lasts(state, longest + 1), "{state:?} lasts {longest}");
    }
}
