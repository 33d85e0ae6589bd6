//! The marks of Listing 3 (guessed, counted, locked), and what follows from them: weights, guessers, isles
//! and the counting cut. All are kept up to date, so that the listing never searches the vista.

use super::{Observer, Step};
use crate::history::{Node, NodeMap, Vista};
use crate::prelude::*;
use alloc::collections::BinaryHeap;
use core::cmp::Reverse;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Open,
    WholeGuess,
    FractionalGuess,
    Counted,
}

#[derive(Clone, Copy, Default)]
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
    queue: BinaryHeap<Reverse<Node>>,
    uncovered_at_top: usize,
    /// The guess that is heavy as soon as it is made, and so is never added to the weights above it.
    unweighed: Option<Node>,
}

impl<'a> Marks<'a> {
    pub fn new(vista: &'a Vista<'a>, top: usize) -> Self {
        // A branch that ends above the interval can never be covered.
        let uncovered_at_top = vista.nodes(top).count() + usize::from(vista.has_leaf_above(top));
        let marks = NodeMap::from_level(top);
        Self { vista, top, marks, queue: BinaryHeap::new(), uncovered_at_top, unweighed: None }
    }

    pub fn anonymity(&self, counted: Node) -> u32 {
        self.marks.get(counted).value
    }

    pub fn is_guesser(&self, node: Node) -> bool {
        self.marks.get(node).guesser
    }

    pub fn has_cut(&self) -> bool {
        self.uncovered_at_top == 0
    }

    fn parent(&self, node: Node) -> Option<Node> {
        self.vista.parent(node).filter(|_| node.level() > self.top)
    }

    /// The first guessable node of smallest depth that is neither counted nor locked.
    pub fn next_guessable(&mut self) -> Option<Node> {
        loop {
            let Reverse(node) = *self.queue.peek()?;
            let locked = self.parent(node).is_some_and(|parent| self.marks.get(parent).locks_children);
            if !locked && !self.marks.get(node).is_counted() {
                return Some(node);
            }
            self.queue.pop();
        }
    }

    /// Assigns a guess and locks the node's siblings. Returns the deepest heavy node at or above it.
    pub fn guess(&mut self, node: Node, floor: u32, whole: bool) -> Option<Heavy> {
        let mark = self.marks.get_mut(node);
        mark.status = if whole { Status::WholeGuess } else { Status::FractionalGuess };
        mark.value = floor;
        if mark.weight + 1 >= floor {
            self.unweighed = Some(node);
            return Some(Heavy { node, weight: mark.weight + 1, guess: floor, whole });
        }
        self.marks.get_mut(self.parent(node)?).locks_children = true;
        let (mut heavy, mut next) = (None, Some(node));
        while let Some(node) = next {
            let mark = self.marks.get_mut(node);
            mark.weight += 1;
            if heavy.is_none() && mark.is_guessed() && mark.weight >= mark.value {
                let whole = mark.status == Status::WholeGuess;
                heavy = Some(Heavy { node, weight: mark.weight, guess: mark.value, whole });
            }
            next = self.parent(node);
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
        if !before.sealed {
            self.cover(node);
        }
        // Without children, only a node counted as 0 equals their sum.
        if before.sealed || anonymity == 0 {
            self.check_guesser(node);
        }
        if let Some(parent) = self.parent(node).filter(|&parent| self.marks.get(parent).sealed) {
            self.check_guesser(parent);
        }
    }

    fn withdraw_guess(&mut self, node: Node) {
        let mut next = Some(node);
        while let Some(node) = next {
            self.marks.get_mut(node).weight -= 1;
            next = self.parent(node);
        }
        if let Some(parent) = self.parent(node) {
            self.marks.get_mut(parent).locks_children = false;
            let guessable = self.vista.children(parent).filter(|&sibling| self.marks.get(sibling).guessable);
            self.queue.extend(guessable.map(Reverse));
        }
    }

    fn cover(&mut self, mut node: Node) {
        while let Some(parent) = self.parent(node) {
            let children = self.vista.children(parent).count();
            let mark = self.marks.get_mut(parent);
            mark.covered_children += 1;
            mark.sealed = usize::from(mark.covered_children) == children;
            if !mark.sealed || mark.is_counted() {
                return;
            }
            node = parent;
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
            self.marks.get_mut(node).guesser = true;
            for listener in self.vista.listeners(node) {
                let mark = self.marks.get_mut(listener);
                if !core::mem::replace(&mut mark.guessable, true) && !mark.is_counted() {
                    self.queue.push(Reverse(listener));
                }
            }
        }
    }

    /// The root of the isle that has this counted node as a leaf, if there is one.
    pub fn isle_root_above(&self, leaf: Node) -> Option<Node> {
        let ancestors = core::iter::successors(self.parent(leaf), |&node| self.parent(node));
        ancestors
            .take_while(|&node| self.marks.get(node).sealed)
            .find(|&node| self.marks.get(node).is_counted())
    }

    /// If this counted node is the root of a non-trivial complete isle, counts the internal nodes.
    pub fn fill_isle(&mut self, root: Node, observer: &mut impl Observer) {
        let mark = self.marks.get(root);
        if !mark.sealed || mark.guesser {
            return;
        }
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
