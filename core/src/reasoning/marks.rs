//! The marks of Listing 3 (guessed, counted, locked), and what follows from them: weights, guessers, isles
//! and the counting cut. All are kept up to date, so that the listing never searches the vista.

use super::observer::Observer;
use super::steps::Step;
use crate::common::prelude::*;
use crate::history::{Node, NodeMap, Vista};
use alloc::collections::BinaryHeap;
use core::cmp::Reverse;
use core::iter::successors;
use num_integer::Integer;

/// A guess, in lowest terms.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    pub numerator: u128,
    pub denominator: u64,
}

impl Fraction {
    pub fn new(numerator: u128, denominator: u64) -> Self {
        // Division is slow, and rarely needed.
        if denominator == 1 {
            return Self { numerator, denominator };
        }
        let common = ((numerator % u128::from(denominator)) as u64).gcd(&denominator);
        Self { numerator: numerator / u128::from(common), denominator: denominator / common }
    }

    pub fn is_whole(self) -> bool {
        self.denominator == 1
    }

    fn floor(self) -> u32 {
        let floor =
            if self.is_whole() { self.numerator } else { self.numerator / u128::from(self.denominator) };
        u32::try_from(floor).unwrap_or(OUT_OF_REACH)
    }
}

/// A weight that no node ever has.
const OUT_OF_REACH: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Status {
    #[default]
    Open,
    Guessed,
    Counted,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    status: Status,
    /// If counted, the conditional anonymity. If guessed, the weight that makes it heavy.
    value: u32,
    weight: u32,
    /// A node is covered if it is counted, or has a cut of counted nodes below it.
    covered_children: u16,
    has_cut_below: bool,
    guesser: bool,
    guessable: bool,
    /// A node is locked while its parent has a guessed child.
    locks_children: bool,
}

impl Mark {
    fn is_counted(self) -> bool {
        self.status == Status::Counted
    }
}

pub struct Marks<'a> {
    vista: &'a Vista<'a>,
    /// The level s, where the interval starts.
    top: usize,
    marks: NodeMap<Mark>,
    /// The denominators of guesses that are not whole.
    denominators: NodeMap<u64>,
    /// Every guessable node that is neither counted nor locked, and perhaps some that have since become so.
    candidates: BinaryHeap<Reverse<Node>>,
    uncovered_at_top: usize,
    /// The deepest marked node of the leader's strand, while the strand may go on below it.
    strand_end: Option<Node>,
}

impl<'a> Marks<'a> {
    /// Nothing is marked, but that `theta` and the strand below it are counted with this anonymity.
    pub fn with_counted_strand(vista: &'a Vista<'a>, theta: Node, anonymity: u32) -> Self {
        let top = theta.level();
        let mut marks = Self {
            vista,
            top,
            marks: NodeMap::new(vista, top),
            denominators: NodeMap::new(vista, top),
            candidates: BinaryHeap::new(),
            // A branch that ends above the interval can never be covered.
            uncovered_at_top: vista.nodes(top).count() + usize::from(vista.has_leaf_above(top)),
            strand_end: Some(theta),
        };
        marks.count(theta, anonymity);
        marks
    }

    pub fn anonymity(&self, counted: Node) -> u32 {
        self.marks.get(counted).value
    }

    pub fn weight(&self, node: Node) -> u32 {
        self.marks.get(node).weight
    }

    pub fn denominator(&self, guessed: Node) -> u64 {
        self.denominators.get(guessed).max(1)
    }

    pub fn may_be_heavy(&self, guessed: Node) -> bool {
        self.marks.get(guessed).value != OUT_OF_REACH
    }

    pub fn has_counting_cut(&self) -> bool {
        self.uncovered_at_top == 0
    }

    /// The first guesser with a red edge to this node, and the edge's multiplicity.
    #[inline]
    pub fn guesser_of(&self, guessable: Node) -> (Node, u64) {
        let from_guesser = self.vista.reds(guessable).find(|&(source, _)| self.marks.get(source).guesser);
        from_guesser.expect("a guessable node has a red edge from a guesser")
    }

    /// The parent, within the interval.
    #[inline]
    fn parent(&self, node: Node) -> Option<Node> {
        if node.level() > self.top { self.vista.parent(node) } else { None }
    }

    /// The first guessable node of smallest depth that is neither counted nor locked.
    ///
    /// The leader's strand is marked only as far down as the guesses go, since the vista may be much deeper.
    pub fn first_guessable(&mut self) -> Option<Node> {
        loop {
            let first = self.first_candidate();
            let Some(end) = self.strand_end.filter(|end| first.is_none_or(|v| v.level() > end.level()))
            else {
                return first;
            };
            self.strand_end = self.vista.only_child(end);
            if let Some(child) = self.strand_end {
                self.count(child, self.anonymity(end));
            }
        }
    }

    fn first_candidate(&mut self) -> Option<Node> {
        loop {
            let &Reverse(node) = self.candidates.peek()?;
            let locked = self.parent(node).is_some_and(|parent| self.marks.get(parent).locks_children);
            if !locked && !self.marks.get(node).is_counted() {
                return Some(node);
            }
            self.candidates.pop();
        }
    }

    /// Marks a node as guessed and locks its siblings. Returns the deepest heavy node at or above it.
    ///
    /// That node is about to lose its guess, which evens out the weights above it, so they are left alone.
    pub fn assign_guess(
        &mut self,
        node: Node,
        guess: Fraction,
        may_be_heavy: bool,
        observer: &mut Observer,
    ) -> Option<Node> {
        let mark = self.marks.get_mut(node);
        (mark.status, mark.value) =
            (Status::Guessed, if may_be_heavy { guess.floor() } else { OUT_OF_REACH });
        if !guess.is_whole() {
            *self.denominators.get_mut(node) = guess.denominator;
        }
        self.lock_siblings(node, true);
        let mut next = Some(node);
        while let Some(above) = next {
            observer.charge(1);
            let mark = self.marks.get_mut(above);
            mark.weight += 1;
            if mark.status == Status::Guessed && mark.weight >= mark.value {
                return Some(above);
            }
            next = self.parent(above);
        }
        None
    }

    /// Marks the node that [`Self::assign_guess`] returned as counted and not guessed, and unlocks its siblings.
    pub fn count_heavy(&mut self, node: Node, observer: &mut Observer) {
        let Mark { value, weight, .. } = self.marks.get(node);
        observer.note(|| Step::Heavy { node, weight, guess: value, unlocked: self.uncounted_siblings(node) });
        self.marks.get_mut(node).weight -= 1;
        self.lock_siblings(node, false);
        self.count(node, value);
    }

    #[inline]
    fn lock_siblings(&mut self, node: Node, locked: bool) {
        let Some(parent) = self.parent(node) else { return };
        self.marks.get_mut(parent).locks_children = locked;
        if !locked && self.vista.has_siblings(node) {
            let freed = self.vista.children(parent).filter(|&sibling| self.marks.get(sibling).guessable);
            self.candidates.extend(freed.map(Reverse));
        }
    }

    /// Marks a node as counted, and notes the cuts and the guessers that this makes.
    fn count(&mut self, node: Node, anonymity: u32) {
        let mark = self.marks.get_mut(node);
        (mark.status, mark.value) = (Status::Counted, anonymity);
        let was_covered = mark.has_cut_below;
        // Without children, only a node counted as 0 equals their sum.
        if was_covered || anonymity == 0 {
            self.check_guesser(node);
        }
        if !was_covered {
            self.cover(node);
        }
        if let Some(parent) = self.parent(node).filter(|&parent| self.marks.get(parent).has_cut_below) {
            self.check_guesser(parent);
        }
    }

    /// Passes up the news that a node has just become covered.
    #[inline]
    fn cover(&mut self, mut node: Node) {
        while let Some(parent) = self.parent(node) {
            let children = self.vista.children(parent).count();
            let mark = self.marks.get_mut(parent);
            mark.covered_children += 1;
            mark.has_cut_below = usize::from(mark.covered_children) == children;
            if !mark.has_cut_below || mark.is_counted() {
                return;
            }
            node = parent;
        }
        self.uncovered_at_top -= 1;
    }

    /// A guesser is counted, as are its children, and their anonymities add up to its own.
    #[inline]
    fn check_guesser(&mut self, node: Node) {
        let mark = self.marks.get(node);
        if !mark.is_counted() || mark.guesser {
            return;
        }
        let children = self.vista.children(node).map(|child| self.marks.get(child));
        let sum: Option<u64> =
            children.map(|child| child.is_counted().then_some(u64::from(child.value))).sum();
        if sum != Some(mark.value.into()) {
            return;
        }
        self.marks.get_mut(node).guesser = true;
        for listener in self.vista.listeners(node) {
            let mark = self.marks.get_mut(listener);
            if !core::mem::replace(&mut mark.guessable, true) && !mark.is_counted() {
                self.candidates.push(Reverse(listener));
            }
        }
    }

    /// Counts the internal nodes of the complete isles that have this counted node as their root or as a leaf.
    #[inline]
    pub fn fill_complete_isles_at(&mut self, node: Node, observer: &mut Observer) {
        self.fill_isle(node, observer);
        let root_above = successors(self.parent(node), |&above| self.parent(above))
            .take_while(|&above| self.marks.get(above).has_cut_below)
            .find(|&above| self.marks.get(above).is_counted());
        if let Some(root) = root_above {
            self.fill_isle(root, observer);
        }
    }

    fn fill_isle(&mut self, root: Node, observer: &mut Observer) {
        let mark = self.marks.get(root);
        // The isle of a guesser is trivial.
        if !mark.has_cut_below || mark.guesser {
            return;
        }
        let (leaves, internal) = self.down_to_counted(self.vista.children(root));
        observer.charge(internal.len() as u64);
        let sum: u64 = leaves.iter().map(|&leaf| u64::from(self.anonymity(leaf))).sum();
        if sum != u64::from(mark.value) || internal.is_empty() {
            return;
        }
        for &node in internal.iter().rev() {
            if self.marks.get(node).status == Status::Guessed {
                self.withdraw_guess(node, observer);
            }
            self.count(node, self.vista.children(node).map(|child| self.anonymity(child)).sum());
        }
        observer.note(|| {
            let weights = self.weights_from(root, None);
            Step::Isle { root, leaves, internal: self.with_anonymities(internal), weights }
        });
    }

    fn withdraw_guess(&mut self, node: Node, observer: &mut Observer) {
        self.lock_siblings(node, false);
        let mut next = Some(node);
        while let Some(above) = next {
            observer.charge(1);
            self.marks.get_mut(above).weight -= 1;
            next = self.parent(above);
        }
    }

    /// The highest counting cut, with its anonymities. There must be one.
    pub fn counting_cut(&self) -> Vec<(Node, u32)> {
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

    /// For an observer: the siblings that a guess on this node locks.
    pub fn uncounted_siblings(&self, node: Node) -> Vec<Node> {
        let siblings = self.parent(node).into_iter().flat_map(|parent| self.vista.children(parent));
        siblings.filter(|&sibling| sibling != node && !self.marks.get(sibling).is_counted()).collect()
    }

    /// For an observer: the weights of the guessed nodes from this one up, as far as `last` if there is one.
    pub fn weights_from(&self, node: Node, last: Option<Node>) -> Vec<(Node, u32)> {
        successors(Some(node), |&above| if Some(above) == last { None } else { self.parent(above) })
            .filter(|&above| self.marks.get(above).status == Status::Guessed)
            .map(|guessed| (guessed, self.weight(guessed)))
            .collect()
    }
}
