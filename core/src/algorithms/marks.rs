//! The marks of Listing 3 (guessed, counted, locked), and what follows from them: weights, guessers, isles
//! and the counting cut. All are kept up to date, so that the listing never searches the vista.

use super::{Observer, Step};
use crate::history::{Grid, Node, NodeMap, NodeQueue, Vista};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Open,
    WholeGuess,
    FractionalGuess,
    Counted,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    status: Status,
    /// The conditional anonymity if counted, the floor of the guess if guessed.
    value: u32,
    weight: u32,
    /// A node is covered if it is counted or sealed, and sealed if it has children, all covered.
    covered_children: u16,
    sealed: bool,
    guesser: bool,
    guessable: bool,
    /// A node is locked while its parent has a guessed child.
    locks_children: bool,
}

impl Mark {
    fn is_guessed(self) -> bool {
        matches!(self.status, Status::WholeGuess | Status::FractionalGuess)
    }

    fn is_counted(self) -> bool {
        self.status == Status::Counted
    }
}

/// [`Marks`] without their vista, for another call of `ApproxCount` to go on with or to write over.
#[derive(Debug, Default)]
pub struct Sheet {
    marks: NodeMap<Mark>,
    queue: NodeQueue,
    uncovered_at_top: usize,
}

impl Sheet {
    pub fn grid(&self) -> Grid {
        self.marks.grid()
    }

    pub fn bytes(&self) -> usize {
        self.marks.bytes()
    }
}

pub struct Heavy {
    pub node: Node,
    pub weight: u32,
    pub guess: u32,
    pub whole: bool,
}

pub struct Marks<'a> {
    vista: &'a Vista<'a>,
    /// The level s, where the interval starts.
    top: usize,
    marks: NodeMap<Mark>,
    /// Every guessable node that is neither counted nor locked, and perhaps some that have since become so.
    queue: NodeQueue,
    uncovered_at_top: usize,
    /// The guess that is heavy as soon as it is made, and so is never added to the weights above it.
    unweighed: Option<Node>,
    /// The black path last walked, from the top down.
    path: Vec<Node>,
}

impl<'a> Marks<'a> {
    pub fn new(vista: &'a Vista<'a>, top: usize, scrap: &mut Sheet) -> Self {
        // A branch that ends above the interval can never be covered.
        let uncovered_at_top = vista.nodes(top).count() + usize::from(vista.has_leaf_above(top));
        let grid = vista.grid(top);
        let marks = NodeMap::new(grid, &mut scrap.marks);
        Self::on(vista, top, Sheet { marks, queue: NodeQueue::new(grid), uncovered_at_top })
    }

    pub fn on(vista: &'a Vista<'a>, top: usize, Sheet { marks, queue, uncovered_at_top }: Sheet) -> Self {
        Self { vista, top, marks, queue, uncovered_at_top, unweighed: None, path: Vec::new() }
    }

    pub fn into_sheet(self) -> Sheet {
        Sheet { marks: self.marks, queue: self.queue, uncovered_at_top: self.uncovered_at_top }
    }

    pub fn anonymity(&self, counted: Node) -> u32 {
        self.marks.get(counted).value
    }

    #[inline]
    pub fn is_guesser(&self, node: Node) -> bool {
        self.marks.get(node).guesser
    }

    #[inline]
    pub fn has_cut(&self) -> bool {
        self.uncovered_at_top == 0
    }

    #[inline]
    fn parent(&self, node: Node) -> Option<Node> {
        if node.level() > self.top { self.vista.parent(node) } else { None }
    }

    /// Makes `path` end in this node. It usually shares all but a few nodes with the one before.
    fn trace_path(&mut self, end: Node) {
        self.path.truncate(end.level() + 1 - self.top);
        let known = self.path.len();
        self.path.resize(end.level() + 1 - self.top, end);
        let mut next = Some(end);
        while let Some(node) = next {
            let place = node.level() - self.top;
            if core::mem::replace(&mut self.path[place], node) == node && place < known {
                break;
            }
            next = self.parent(node);
        }
    }

    /// The first guessable node of smallest depth that is neither counted nor locked.
    #[inline]
    pub fn next_guessable(&mut self) -> Option<Node> {
        loop {
            let node = self.queue.first()?;
            let locked = self.parent(node).is_some_and(|parent| self.marks.get(parent).locks_children);
            if !locked && !self.marks.get(node).is_counted() {
                return Some(node);
            }
            self.queue.remove_first();
        }
    }

    /// Assigns a guess and locks the node's siblings. Returns the deepest heavy node at or above it.
    #[inline]
    pub fn guess(&mut self, node: Node, floor: u32, whole: bool) -> Option<Heavy> {
        let mark = self.marks.get_mut(node);
        mark.status = if whole { Status::WholeGuess } else { Status::FractionalGuess };
        mark.value = floor;
        if mark.weight + 1 >= floor {
            self.unweighed = Some(node);
            return Some(Heavy { node, weight: mark.weight + 1, guess: floor, whole });
        }
        self.marks.get_mut(self.parent(node)?).locks_children = true;
        self.vista.charge((node.level() + 1 - self.top) as u64);
        self.trace_path(node);
        let mut heavy = None;
        for &node in self.path.iter().rev() {
            let mark = self.marks.get_mut(node);
            mark.weight += 1;
            if heavy.is_none() && mark.is_guessed() && mark.weight >= mark.value {
                let whole = mark.status == Status::WholeGuess;
                heavy = Some(Heavy { node, weight: mark.weight, guess: mark.value, whole });
            }
        }
        heavy
    }

    /// Marks a node as counted and not guessed, and unlocks its siblings.
    pub fn count(&mut self, node: Node, anonymity: u32) {
        let before = self.marks.get(node);
        let mark = self.marks.get_mut(node);
        (mark.status, mark.value) = (Status::Counted, anonymity);
        if before.is_guessed() && self.unweighed.take() != Some(node) {
            self.withdraw_guess(node);
        }
        // Without children, only a node counted as 0 equals their sum.
        if before.sealed || anonymity == 0 {
            self.check_guesser(node);
        }
        let Some(parent) = self.parent(node) else {
            self.uncovered_at_top -= usize::from(!before.sealed);
            return;
        };
        let siblings = self.vista.siblings(node, parent);
        if !before.sealed {
            self.cover_child_of(parent, siblings);
        }
        let above = self.marks.get(parent);
        if siblings > 0 && above.sealed {
            self.check_guesser(parent);
        } else if siblings == 0 && above.is_counted() && above.value == anonymity {
            self.make_guesser(parent);
        }
    }

    fn withdraw_guess(&mut self, node: Node) {
        self.trace_path(node);
        self.path.iter().for_each(|&node| self.marks.get_mut(node).weight -= 1);
        if let Some(parent) = self.parent(node) {
            self.marks.get_mut(parent).locks_children = false;
            let guessable = self.vista.children(parent).filter(|&sibling| self.marks.get(sibling).guessable);
            guessable.for_each(|sibling| self.queue.insert(sibling));
        }
    }

    #[inline]
    fn cover_child_of(&mut self, mut node: Node, mut siblings: usize) {
        loop {
            let mark = self.marks.get_mut(node);
            mark.sealed = usize::from(mark.covered_children) == siblings;
            mark.covered_children += 1;
            if !mark.sealed || mark.is_counted() {
                return;
            }
            let Some(parent) = self.parent(node) else { break };
            (siblings, node) = (self.vista.siblings(node, parent), parent);
        }
        self.uncovered_at_top -= 1;
    }

    /// A guesser is counted, as are its children, and their anonymities add up to its own.
    fn check_guesser(&mut self, node: Node) {
        let mark = self.marks.get(node);
        if !mark.is_counted() || mark.guesser {
            return;
        }
        let children = self.vista.children(node).map(|child| self.marks.get(child));
        let sum: Option<u64> =
            children.map(|child| child.is_counted().then_some(u64::from(child.value))).sum();
        if sum == Some(mark.value.into()) {
            self.make_guesser(node);
        }
    }

    #[inline]
    fn make_guesser(&mut self, node: Node) {
        self.marks.get_mut(node).guesser = true;
        for listener in self.vista.listeners(node) {
            let mark = self.marks.get_mut(listener);
            if !core::mem::replace(&mut mark.guessable, true) && !mark.is_counted() {
                self.queue.insert(listener);
            }
        }
    }

    /// The root of the isle that has this counted node as a leaf, if there is one.
    #[inline]
    pub fn isle_root_above(&self, leaf: Node) -> Option<Node> {
        let ancestors = core::iter::successors(self.parent(leaf), |&node| self.parent(node));
        ancestors
            .take_while(|&node| self.marks.get(node).sealed)
            .find(|&node| self.marks.get(node).is_counted())
    }

    /// If this counted node is the root of a non-trivial complete isle, counts the internal nodes.
    #[inline]
    pub fn fill_isle(&mut self, root: Node, observer: &mut impl Observer) {
        let mark = self.marks.get(root);
        if mark.sealed && !mark.guesser {
            self.fill_if_complete(root, mark, observer);
        }
    }

    fn fill_if_complete(&mut self, root: Node, mark: Mark, observer: &mut impl Observer) {
        let (leaves, internal) = self.down_to_counted(self.vista.children(root));
        let sum: u64 = leaves.iter().map(|&leaf| u64::from(self.anonymity(leaf))).sum();
        if sum != u64::from(mark.value) || internal.is_empty() {
            return;
        }
        for &node in internal.iter().rev() {
            self.count(node, self.vista.children(node).map(|child| self.anonymity(child)).sum());
        }
        observer.note(|| Step::Isle { root, leaves, internal: self.with_anonymities(internal) });
    }

    /// The highest counting cut. There must be one.
    pub fn cut(&self) -> Vec<(Node, u32)> {
        self.with_anonymities(self.down_to_counted(self.vista.nodes(self.top)).0)
    }

    fn with_anonymities(&self, counted: Vec<Node>) -> Vec<(Node, u32)> {
        counted.into_iter().map(|node| (node, self.anonymity(node))).collect()
    }

    /// The first counted nodes at or below some covered ones, and the nodes passed, parents first.
    fn down_to_counted(&self, covered: impl Iterator<Item = Node>) -> (Vec<Node>, Vec<Node>) {
        let mut nodes: Vec<Node> = covered.collect();
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            if !self.marks.get(node).is_counted() {
                nodes.extend(self.vista.children(node));
            }
            next += 1;
        }
        nodes.into_iter().partition(|&node| self.marks.get(node).is_counted())
    }
}
