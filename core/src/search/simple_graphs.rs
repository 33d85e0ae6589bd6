//! Every connected simple graph on a few agents, by what the agents hear in it.

use crate::common::{prelude::*, sorting};
use crate::model::network::Round;
use alloc::collections::BTreeMap;
use alloc::rc::Rc;

/// There are 26,704 connected graphs on so many agents, and 1,866,256 on one more.
pub const MOST_AGENTS: usize = 6;

/// Each agent's neighbours, as bits.
type Graph = [u8; MOST_AGENTS];

/// An agent's class and the messages that it hears from each class, as the digits of one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct News(u32);

impl News {
    /// `None` if no simple graph on so few agents can deliver that.
    pub fn new(class: usize, heard: impl IntoIterator<Item = (usize, u64)>) -> Option<Self> {
        let mut digits = (class as u32) << (3 * MOST_AGENTS);
        for (source, messages) in heard {
            if source >= MOST_AGENTS || messages >= MOST_AGENTS as u64 {
                return None;
            }
            digits |= (messages as u32) << (3 * source);
        }
        Some(Self(digits))
    }
}

/// What one graph does to agents that stand in a row: first those of class 0, then of class 1, and last the lost ones.
pub struct Table {
    /// For each news, in order, the agents that get it, as bits. Those who hear a lost agent are left out.
    pub rows: Vec<(News, u8)>,
    graph: Graph,
}

impl Table {
    /// The places of the agents that get this news.
    pub fn hearers(&self, news: News) -> u8 {
        self.rows.iter().find(|row| row.0 == news).map_or(0, |row| row.1)
    }

    /// The graph, where `agents` says who stands at each place.
    pub fn round(&self, agents: &[usize]) -> Round {
        let pairs = (0..agents.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        Round::of_pairs(
            pairs.filter(|&(a, b)| self.graph[a] >> b & 1 == 1).map(|(a, b)| (agents[a], agents[b])),
        )
    }
}

/// Those of the agents whose places are among these bits.
pub fn picked(agents: &[usize], places: u8) -> Vec<usize> {
    (0..agents.len()).filter(|&place| places >> place & 1 == 1).map(|place| agents[place]).collect()
}

#[derive(Default)]
pub struct SimpleGraphs {
    connected: [Vec<Graph>; MOST_AGENTS + 1],
    tables: BTreeMap<(Vec<u8>, u8), Rc<[Table]>>,
}

impl SimpleGraphs {
    /// One table for each way in which a graph can divide classes of these sizes, beside so many lost agents. Of graphs
    /// that divide them alike, it has one with the fewest links.
    pub fn tables(&mut self, sizes: Vec<u8>, lost: u8) -> Rc<[Table]> {
        let agents = usize::from(sizes.iter().sum::<u8>() + lost);
        if self.connected[agents].is_empty() {
            self.connected[agents] = connected_graphs(agents);
        }
        let graphs = &self.connected[agents];
        self.tables
            .entry((sizes, lost))
            .or_insert_with_key(|(sizes, _)| distinct_tables(graphs, sizes))
            .clone()
    }
}

fn connected_graphs(agents: usize) -> Vec<Graph> {
    let pairs: Vec<(usize, usize)> = (0..agents).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let mut choices: Vec<u32> = (0..1 << pairs.len()).collect();
    sorting::sort_by_key(&mut choices, |chosen| chosen.count_ones());
    let mut graphs = Vec::new();
    for chosen in choices {
        let mut graph = Graph::default();
        for (_, &(a, b)) in pairs.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1) {
            graph[a] |= 1 << b;
            graph[b] |= 1 << a;
        }
        let mut reached = 1u8;
        for _ in 1..agents {
            for (agent, &neighbours) in graph.iter().enumerate() {
                reached |= if reached >> agent & 1 == 1 { neighbours } else { 0 };
            }
        }
        if reached.count_ones() as usize == agents {
            graphs.push(graph);
        }
    }
    graphs
}

fn distinct_tables(graphs: &[Graph], sizes: &[u8]) -> Rc<[Table]> {
    let (mut members, mut class_of) = (Vec::<u8>::new(), Vec::new());
    for (class, &size) in sizes.iter().enumerate() {
        members.push(((1 << size) - 1) << class_of.len());
        class_of.resize(class_of.len() + usize::from(size), class);
    }
    let mut tables: BTreeMap<Vec<News>, Table> = BTreeMap::new();
    for &graph in graphs {
        let mut rows: Vec<(News, u8)> = Vec::new();
        for (place, &class) in
            class_of.iter().enumerate().filter(|&(place, _)| graph[place] >> class_of.len() == 0)
        {
            let heard = members.iter().map(|&of_class| u64::from((graph[place] & of_class).count_ones()));
            rows.extend(News::new(class, heard.enumerate()).map(|news| (news, 1 << place)));
        }
        rows.sort_unstable();
        tables.entry(rows.iter().map(|row| row.0).collect()).or_insert_with(|| {
            rows.dedup_by(|next, kept| {
                let is_same = next.0 == kept.0;
                kept.1 |= if is_same { next.1 } else { 0 };
                is_same
            });
            Table { rows, graph }
        });
    }
    tables.into_values().collect()
}
