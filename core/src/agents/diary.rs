//! What each agent carried in each round, so that it can be drawn and stepped through later.

use super::recorded::Halt;
use crate::common::{prelude::*, sorting};
use crate::history::{Id, Node, NodeList, SharedNodes, Tree, Vista, VistaSize, lay_out};
use crate::reasoning::{Cut, MemoryStep, Step, in_whole_numbers};
use alloc::rc::Rc;

pub struct Diary {
    /// By round, and then by agent.
    rounds: Vec<Vec<Entry>>,
    /// The last round so far in which some vista changed.
    pub(super) last_change: usize,
    /// The agents' vistas of round 0, before any fault.
    starts: Vec<Id>,
    pub halts_in_memories: Vec<Halt>,
}

pub struct Entry {
    pub vista: Id,
    pub cut: Option<Rc<Cut>>,
    pub steps: Vec<MemoryStep>,
}

/// What an agent that carries its own vista believes the past to be, from [`Run::carried_vista`](crate::Run::carried_vista).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CarriedVista {
    /// A tree that holds the vista. No network need have it, so its agents and anonymities mean nothing.
    pub tree: Tree,
    /// The agent's own node.
    pub bottom: Node,
    /// The vista's nodes, in order. The tree has others, which carry each leaf on to the last level.
    pub nodes: Vec<Node>,
    /// Those that come from a false memory, and that no agent of this network has had, in order.
    pub false_nodes: Vec<Node>,
    /// For each of the others, an agent that has had it, in the order of the nodes.
    pub makers: Vec<(Node, usize)>,
    /// The red edges that do not come from the level just above, which the tree lacks: source, listener and messages.
    pub skipping_edges: Vec<(Node, Node, u64)>,
    /// The nodes of the dominant cut, for `frequency-finite-state`.
    pub cut: Vec<Node>,
    /// For the virtual tree of `count-congested`, each node with the name of its class, in order.
    pub names: Vec<(Node, u32)>,
    /// The round in which the vista last changed.
    pub unchanged_since: usize,
    /// The steps that led to it, and what it has to do with the dominant cut.
    pub(crate) memory_steps: Vec<MemoryStep>,
    pub(crate) cut_steps: Vec<Step>,
    /// The vista among the shared nodes, and where each of those is in the tree, in order.
    pub(crate) id: Id,
    laid: Vec<(Id, Node)>,
}

impl CarriedVista {
    /// One that says nothing of how it came about.
    pub(crate) fn new(nodes: &SharedNodes, id: Id) -> Self {
        let mut list = NodeList::default();
        list.fill(nodes, [id]);
        let (tree, mut all) = lay_out(nodes, &list);
        let node = |id: Id| all[list.place(id)];
        let (mut laid, mut skipping_edges) = (Vec::new(), Vec::new());
        for &id in list.ids() {
            laid.push((id, node(id)));
            let skipping = nodes.reds(id).iter().filter(|red| nodes.level(red.0) + 1 != nodes.level(id));
            skipping_edges.extend(skipping.map(|&(source, messages)| (node(source), node(id), messages)));
        }
        let bottom = node(id);
        sorting::sort_by(&mut laid, Ord::cmp);
        sorting::sort_by(&mut all, Ord::cmp);
        Self {
            tree,
            bottom,
            nodes: all,
            false_nodes: Vec::new(),
            makers: Vec::new(),
            skipping_edges,
            cut: Vec::new(),
            names: Vec::new(),
            unchanged_since: 0,
            memory_steps: Vec::new(),
            cut_steps: Vec::new(),
            id,
            laid,
        }
    }

    /// Whether it is the leader's virtual tree of `count-congested`, rather than an agent's own vista.
    pub fn is_virtual(&self) -> bool {
        !self.names.is_empty()
    }

    /// The tree's node for one of the vista's shared nodes.
    pub(crate) fn node(&self, id: Id) -> Node {
        self.laid[self.laid.partition_point(|laid| laid.0 < id)].1
    }

    /// Each of its shared nodes, with the tree's.
    pub(crate) fn laid(&self) -> &[(Id, Node)] {
        &self.laid
    }

    /// A view of all its nodes, for drawing. Where edges skip levels, its bottom need not be the agent's.
    #[doc(hidden)]
    pub fn outline(&self) -> Vista<'_> {
        self.tree.view_of(&self.nodes)
    }
}

impl Diary {
    pub(super) fn new(starts: Vec<Id>) -> Self {
        Self { rounds: Vec::new(), last_change: 0, starts, halts_in_memories: Vec::new() }
    }

    pub(super) fn add_round(&mut self, entries: impl Iterator<Item = Entry>) {
        let entries: Vec<Entry> = entries.collect();
        let has_changed =
            |before: &Vec<Entry>| before.iter().zip(&entries).any(|(old, new)| old.vista != new.vista);
        if self.rounds.last().is_some_and(has_changed) {
            self.last_change = self.rounds.len();
        }
        self.rounds.push(entries);
    }

    /// About the memory that it takes.
    pub(super) fn bytes(&self) -> u64 {
        100 * self.rounds.len() as u64 * self.starts.len() as u64
    }

    /// The largest that any agent had before this round.
    pub(super) fn largest_vista(&self, nodes: &SharedNodes, round: usize) -> VistaSize {
        let (mut list, mut largest) = (NodeList::default(), VistaSize::default());
        let mut size_of = |entries: &[&Entry]| {
            list.fill(nodes, entries.iter().map(|entry| entry.vista));
            VistaSize::of_shared(nodes, list.ids())
        };
        let written = &self.rounds[..round.min(self.rounds.len())];
        for (round, entries) in written.iter().enumerate().rev() {
            // A vista that stays, or only grows, is measured in the next round.
            let goes_on = |agent: usize, vista: Id| {
                written.get(round + 1).is_some_and(|next| {
                    next[agent].vista == vista || nodes.parent(next[agent].vista) == Some(vista)
                })
            };
            let ending = entries.iter().enumerate().filter(|&(agent, entry)| !goes_on(agent, entry.vista));
            let ending: Vec<&Entry> = ending.map(|(_, entry)| entry).collect();
            if size_of(&ending).bits() <= largest.bits() {
                continue;
            }
            for entry in ending {
                largest = core::cmp::max_by_key(largest, size_of(&[entry]), |size| size.bits());
            }
        }
        largest
    }

    /// Past the last round written, it gives that round's vista.
    pub fn vista(&self, nodes: &SharedNodes, agent: usize, round: usize) -> Option<CarriedVista> {
        let written = &self.rounds[..self.rounds.len().min(round.saturating_add(1))];
        let entry = written.last()?.get(agent)?;
        let bare = CarriedVista::new(nodes, entry.vista);
        let (tree, node) = (&bare.tree, |id: Id| bare.node(id));

        let (honest, maker_of_honest) = honest_nodes(&self.starts, written, nodes);
        let (mut false_nodes, mut makers) = (Vec::new(), Vec::new());
        for &(id, node) in bare.laid() {
            match honest.find(id) {
                Some(place) => makers.push((node, maker_of_honest[place])),
                None => false_nodes.push(node),
            }
        }
        sorting::sort_by(&mut false_nodes, Ord::cmp);
        sorting::sort_by(&mut makers, Ord::cmp);

        let (mut cut, mut cut_steps) = (Vec::new(), vec![Step::NoDominantCut]);
        if let Some(Cut { children, weights }) = entry.cut.as_deref() {
            cut = children.iter().filter_map(|&child| nodes.parent(child)).map(node).collect();
            cut_steps = vec![Step::DominantCut(cut.clone())];
            if let Some(weights) = weights
                && !cut.is_empty()
            {
                let mut solved: Vec<_> = cut.iter().copied().zip(in_whole_numbers(weights)).collect();
                sorting::sort_by_key(&mut solved, |pair| tree.span(pair.0).start);
                cut_steps.push(Step::Solved(solved));
            }
        }

        let unchanged_for =
            written.iter().rev().take_while(|entries| entries[agent].vista == entry.vista).count();
        let memory_steps =
            if round < written.len() { entry.steps.clone() } else { vec![MemoryStep::Unchanged] };
        let unchanged_since = written.len() - unchanged_for;
        Some(CarriedVista { false_nodes, makers, cut, unchanged_since, memory_steps, cut_steps, ..bare })
    }
}

/// The nodes that this network's agents made themselves, and what chopping makes of those, each with its first maker.
fn honest_nodes(starts: &[Id], rounds: &[Vec<Entry>], nodes: &SharedNodes) -> (NodeList, Vec<usize>) {
    let is_made_here =
        |entry: &Entry| entry.steps.iter().any(|step| matches!(step, MemoryStep::Merged { .. }));
    let mut made: Vec<(usize, Id)> = starts.iter().copied().enumerate().collect();
    for entries in rounds {
        for (agent, entry) in entries.iter().enumerate().filter(|(_, entry)| is_made_here(entry)) {
            made.push((agent, entry.vista));
        }
    }
    let (mut honest, mut makers) = (NodeList::default(), Vec::new());
    for (agent, vista) in made {
        let mut next = Some(vista);
        while let Some(id) = next
            && honest.insert(id)
        {
            makers.push(agent);
            next = nodes.chopped(id);
        }
    }
    (honest, makers)
}
