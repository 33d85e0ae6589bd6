//! Twins without parallel links or self-loops.

use super::builder::{Original, Twin};
use crate::common::{Resumable, prelude::*};
use crate::history::{Comparison, VistaEquality};
use crate::model::network::Round;
use crate::model::network::connectivity::separated_pair;
use crate::model::{Input, Participant, Scenario};
use crate::search::simple_graphs::{News, SimpleGraphs, picked};
use alloc::collections::BTreeSet;
use alloc::sync::Arc;

/// Rewiring one twin is given up after this much work, which takes a fraction of a second.
const PATIENCE: u64 = 100_000_000;

type Ends = Vec<(usize, usize)>;

/// Rewires a twin one link at a time, for as long as the vista of this round stays the same. It may fail although a simple
/// twin exists.
pub fn made_simple(twin: Twin, round: usize, work: &mut u64) -> Option<Twin> {
    let (model, mut scenario, last_work) = (twin.scenario.tree(), twin.scenario.clone(), *work + PATIENCE);
    let size = scenario.network.links_through(round) + (round * scenario.agent_count()) as u64;
    let is_twin = |scenario: &Scenario| {
        let equality = Comparison::new((&model, twin.agent), (&scenario.tree(), twin.agent)).finish();
        equality
            .is_ok_and(|it| !matches!(it, VistaEquality::Until { round: parting, .. } if parting <= round))
    };
    for index in (0..scenario.stored_rounds()).rev() {
        while !scenario.network.rounds[index].is_simple() {
            let links = scenario.network.rounds[index].links().iter();
            let ends: Ends = links.flat_map(|link| vec![link.ends(); link.multiplicity as usize]).collect();
            let helps = |rewired: &Round| {
                flaws(rewired) < flaws(&scenario.network.rounds[index])
                    && separated_pair(scenario.agent_count(), [rewired].into_iter()).is_none()
            };
            let with_round = |rewired: Round| {
                let mut changed = scenario.clone();
                Arc::make_mut(&mut changed.network).rounds[index] = Arc::new(rewired);
                changed
            };
            let tries = rewirings(&ends, scenario.agent_count()).take_while(|_| {
                *work += 100 * size;
                *work < last_work
            });
            let changed = tries.map(Round::of_pairs).filter(helps).map(with_round).find(is_twin)?;
            scenario = changed;
        }
    }
    Some(Twin { scenario, ..twin })
}

fn flaws(round: &Round) -> u32 {
    round.links().iter().map(|link| link.multiplicity - u32::from(link.from() != link.to())).sum()
}

/// Each loop or parallel link is dropped, has one end moved, or trades an end with another link.
fn rewirings(ends: &Ends, agents: usize) -> impl Iterator<Item = Ends> {
    let is_flawed = |&place: &usize| ends[place].0 == ends[place].1 || ends[..place].contains(&ends[place]);
    (0..ends.len()).filter(is_flawed).flat_map(move |place| {
        let (a, b) = ends[place];
        let replaced = move |other: usize, new: &[(usize, usize)]| {
            let kept = (0..ends.len()).filter(|&each| each != place && each != other).map(|each| ends[each]);
            kept.chain(new.iter().copied()).collect::<Ends>()
        };
        let moved =
            (0..agents).flat_map(move |to| [[(a, to)], [(b, to)]]).map(move |new| replaced(place, &new));
        let traded = (0..ends.len()).filter(move |&other| other != place).flat_map(move |other| {
            let (c, d) = ends[other];
            // Two loops make one link, in which each end still hears one message.
            let joined = (a == b && c == d).then(|| replaced(other, &[(a, c)]));
            joined.into_iter().chain([replaced(other, &[(a, c), (b, d)]), replaced(other, &[(a, d), (b, c)])])
        });
        [replaced(place, &[])].into_iter().chain(moved).chain(traded)
    })
}

/// Tries every simple network of one small size.
pub struct Exhaustive<'a> {
    original: &'a Original,
    graphs: &'a mut SimpleGraphs,
    size: usize,
    /// The levels and sizes of their classes from which there is no way on.
    dead_ends: BTreeSet<(usize, Vec<u8>)>,
    /// Those of the way that was found, from the last.
    rounds: Vec<Round>,
}

impl<'a> Exhaustive<'a> {
    pub fn twin(original: &'a Original, graphs: &'a mut SimpleGraphs, size: usize) -> Option<Twin> {
        let mut search = Self { original, graphs, size, dead_ends: BTreeSet::new(), rounds: Vec::new() };
        let inputs: Vec<&Input> =
            original.levels[0].iter().map(|class| original.tree.input(class.node)).collect();
        let leaders = original.scenario.leaders();
        for number in 0..inputs.len().checked_pow(size as u32).filter(|_| inputs.len() <= size)? {
            // Each agent takes one of the inputs that were heard of, or else is lost from the start.
            let (mut agents, mut classes) = (Vec::new(), vec![Vec::new(); inputs.len()]);
            for agent in 0..size {
                let class = number / inputs.len().pow(agent as u32) % inputs.len();
                let fits = inputs[class].leader == (agent < leaders);
                let unheard = Input { leader: agent < leaders, ..Input::default() };
                agents.push(Participant {
                    input: if fits { inputs[class].clone() } else { unheard },
                    ..Participant::default()
                });
                classes[class].extend(fits.then_some(agent));
            }
            if let Some(agent) = search.descend(0, classes) {
                search.rounds.reverse();
                if search.rounds.is_empty() {
                    search.rounds.push(Round::of_pairs((1..size).map(|agent| (agent - 1, agent))));
                }
                let mut scenario = Scenario::new(agents, search.rounds, 1);
                scenario.outdegree_aware = original.scenario.outdegree_aware;
                return Some(Twin { scenario, agent });
            }
        }
        None
    }

    /// Given the agents in each of the vista's classes of a level, finds the later rounds and the agent at the bottom.
    fn descend(&mut self, level: usize, classes: Vec<Vec<usize>>) -> Option<usize> {
        let sizes: Vec<u8> = classes.iter().map(|class| class.len() as u8).collect();
        if sizes.contains(&0) || !self.dead_ends.insert((level, sizes.clone())) {
            return None;
        }
        let Some(below) = self.original.levels.get(level + 1) else { return Some(classes[0][0]) };
        let wanted: Vec<News> = below
            .iter()
            .map(|class| News::new(class.parent, class.heard.iter().copied()))
            .collect::<Option<_>>()?;
        let mut row = classes.concat();
        let lost: Vec<usize> = (0..self.size).filter(|agent| !row.contains(agent)).collect();
        row.extend(&lost);
        for table in self.graphs.tables(sizes, lost.len() as u8).iter() {
            if wanted.iter().all(|&news| table.hearers(news) != 0)
                && let Some(agent) = self.descend(
                    level + 1,
                    wanted.iter().map(|&news| picked(&row, table.hearers(news))).collect(),
                )
            {
                self.rounds.push(table.round(&row));
                return Some(agent);
            }
        }
        None
    }
}
