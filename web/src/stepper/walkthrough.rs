//! One agent's round, step by step: building its vista, then the steps that the algorithm reported.

use super::stops::{Idea, Phase, Stop, stops};
use super::words;
use history_trees_core::internal::algorithms::{Cause, Observer, Program, Step};
use history_trees_core::internal::run::Run;
use history_trees_core::internal::sorted::{SortedMap, SortedSet};
use history_trees_core::{Node, Rational, Tree};
use history_trees_display::figure::tree::{Badge, Notes};

pub enum WalkthroughStep {
    Start,
    Send,
    Receive {
        from: Node,
        copies: u64,
    },
    Merge,
    Extend,
    /// The agent decided in this earlier round, whose steps follow.
    Recall(usize),
    Step(Step),
}

pub struct Walkthrough {
    pub(super) program: Program,
    /// The agent's node in this round.
    pub(super) own: Node,
    /// Its node in the round of the algorithm's steps.
    pub(super) thinker: Node,
    pub(super) steps: Vec<WalkthroughStep>,
    pub(super) stops: Vec<Stop>,
}

/// Nobody goes through more steps than this, and they would fill the memory.
const MOST_STEPS: usize = 100_000;

impl Observer for Walkthrough {
    fn note_all<Steps: IntoIterator<Item = Step>>(&mut self, steps: impl FnOnce() -> Steps) {
        if !self.is_cut_short() {
            self.steps.extend(steps().into_iter().map(WalkthroughStep::Step));
        }
    }

    fn has_had_enough(&self) -> bool {
        self.is_cut_short()
    }
}

/// How the tree looks at one step.
#[derive(Default)]
pub struct Scene {
    pub notes: Notes,
    /// The last nodes of the vistas that are not faded.
    pub vistas: Vec<Node>,
}

impl Walkthrough {
    /// Runs the real algorithm again on this one vista. `None` until the run has reached the round.
    pub fn new(run: &Run, agent: usize, round: usize) -> Option<Self> {
        let (tree, timeline, program) = (run.tree(), &run.timelines()[agent], run.plan().program);
        let step = tree.rounds_per_level();
        if !run.knows(round) || round / step > tree.height() {
            return None;
        }
        let own = tree.node_of(agent, round / step);
        let mut steps = vec![WalkthroughStep::Start];
        if own.level() > 0 {
            let received = tree.reds(own).map(|(from, copies)| WalkthroughStep::Receive { from, copies });
            let merge = tree.reds(own).next().map(|_| WalkthroughStep::Merge);
            steps = [WalkthroughStep::Send]
                .into_iter()
                .chain(received)
                .chain(merge)
                .chain([WalkthroughStep::Extend])
                .collect();
        }
        let decided = timeline.decided_at.filter(|&decided| decided / step < own.level());
        steps.extend(decided.map(WalkthroughStep::Recall));
        let thinker = tree.node_of(agent, decided.unwrap_or(round) / step);
        let mut belief =
            (thinker.level() * step).checked_sub(1).map(|before| timeline.belief(before)).unwrap_or_default();
        let mut walkthrough = Self { program, own, thinker, steps, stops: Vec::new() };
        program.think(&tree.vista(thinker), &mut belief, &mut walkthrough);
        walkthrough.stops = stops(&walkthrough.steps, program);
        Some(walkthrough)
    }

    pub fn is_cut_short(&self) -> bool {
        self.steps.len() > MOST_STEPS
    }

    /// The number of stops. Unless a method says otherwise, an index is that of a stop.
    pub fn len(&self) -> usize {
        self.stops.len()
    }

    pub fn outline(&self) -> &'static [Phase] {
        Phase::outline(self.program)
    }

    pub fn phase(&self, index: usize) -> Phase {
        self.stops[index].phase
    }

    /// The first stop of a phase from this stop on, or else its very first.
    pub fn start_of(&self, phase: Phase, from: usize) -> Option<usize> {
        (from..self.len()).chain(0..from).find(|&index| self.phase(index) == phase)
    }

    /// The step that best says where the agent stands: the attempt that got stuck first, or the last step.
    pub(super) fn status_step(&self) -> usize {
        let is_estimate =
            |entry: &WalkthroughStep| matches!(entry, WalkthroughStep::Step(Step::Estimate { .. }));
        let from = self.steps.iter().rposition(is_estimate).unwrap_or(0);
        let stuck = |entry: &WalkthroughStep| {
            let is_wrong_guess =
                |cause: &Cause| matches!(cause, Cause::FractionalGuess | Cause::TooManyLeaders);
            matches!(entry, WalkthroughStep::Step(Step::Failed { cause, .. }) if !is_wrong_guess(cause))
        };
        self.steps[from..].iter().position(stuck).map_or(self.steps.len() - 1, |after| from + after)
    }

    /// What the agent has deduced, for when the stepper is off.
    pub fn outcome(&self, tree: &Tree) -> Scene {
        let last = if self.is_cut_short() { 0 } else { self.status_step() };
        let notes = Notes { badges: self.deductions(tree, last, false).badges, ..Notes::default() };
        Scene { notes, vistas: vec![self.own] }
    }

    pub fn scene(&self, tree: &Tree, index: usize) -> Scene {
        let (own, parent) = (self.own, tree.parent(self.own));
        let senders = || tree.reds(own).map(|(from, _)| from);
        let (mut notes, Stop { step: index, idea, .. }) = (Notes::default(), self.stops[index]);
        let vistas = match &self.steps[index] {
            WalkthroughStep::Receive { .. } if idea != Idea::Whole => senders().collect(),
            WalkthroughStep::Start => vec![own],
            WalkthroughStep::Send => parent.into_iter().collect(),
            &WalkthroughStep::Receive { from, .. } => vec![from],
            WalkthroughStep::Merge => parent.into_iter().chain(senders()).collect(),
            WalkthroughStep::Extend => {
                notes.edges = senders()
                    .map(|from| (from, own, true))
                    .chain(parent.map(|parent| (parent, own, false)))
                    .collect();
                vec![own]
            }
            WalkthroughStep::Recall(_) => vec![self.thinker],
            WalkthroughStep::Step(step) => {
                // While the links are counted, there is no guess yet.
                let mut notes = self.deductions(tree, index - usize::from(idea == Idea::Links), true);
                self.point_at(tree, step, &mut notes);
                match (step, idea) {
                    (Step::Guess(guess), Idea::Links) => {
                        notes.edges.pop();
                        notes.marked = [guess.guesser].into_iter().chain(tree.parent(guess.node)).collect();
                    }
                    (Step::Guess(guess), Idea::Lock) => {
                        (notes.marked, notes.edges) = (guess.locked.clone(), Vec::new())
                    }
                    (Step::Guess(guess), Idea::Weight) => {
                        (notes.marked, notes.edges) = (vec![guess.node], Vec::new())
                    }
                    _ => {}
                }
                return Scene { notes, vistas: vec![self.thinker] };
            }
        };
        notes.marked = vistas.clone();
        Scene { notes, vistas }
    }

    /// Replays the steps through `last` into badges. In `detail`, with weights and locks.
    fn deductions(&self, tree: &Tree, last: usize, detail: bool) -> Notes {
        let (mut notes, vista) = (Notes::default(), tree.vista(self.thinker));
        let badges = &mut notes.badges;
        let settled = |value: &dyn ToString| Badge { text: value.to_string(), settled: true };
        let mut solved: &[(Node, Rational)] = &[];
        let (mut weights, mut locked) = (SortedMap::default(), SortedSet::default());
        for entry in &self.steps[..=last] {
            let WalkthroughStep::Step(step) = entry else { continue };
            match step {
                Step::Assume { strand, x, scale } => {
                    *badges = strand.iter().map(|&node| (node, settled(&(x * scale)))).collect();
                    (weights, locked) = Default::default();
                }
                Step::Guess(guess) => {
                    badges
                        .extend([(guess.node, Badge { text: format!("≤{}", guess.value), settled: false })]);
                    weights.extend(guess.weights.iter().copied());
                    locked.extend(guess.locked.iter().map(|&node| (node, ())));
                }
                Step::Heavy { node, guess, unlocked, .. } => {
                    badges.extend([(*node, settled(guess))]);
                    unlocked.iter().for_each(|&node| _ = locked.remove(node));
                }
                Step::Isle { internal, weights: above, .. } => {
                    badges.extend(internal.iter().map(|(node, agents)| (*node, settled(agents))));
                    weights.extend(above.iter().copied());
                }
                Step::Branching(_) | Step::Strands { .. } | Step::DeadEnd(_) if detail => {
                    badges.clear();
                    (weights, locked) = Default::default();
                }
                Step::Solved(ratios) => {
                    solved = ratios;
                    badges.extend(
                        ratios.iter().map(|(node, ratio)| {
                            (*node, Badge { text: words::times_k(ratio), settled: false })
                        }),
                    );
                }
                Step::Scaled(tally) => {
                    let k = tally.total() / solved.iter().map(|(_, ratio)| ratio).sum::<Rational>();
                    badges.extend(solved.iter().map(|(node, ratio)| (*node, settled(&(ratio * &k)))));
                    badges.extend(
                        vista
                            .nodes(0)
                            .zip(tally.entries())
                            .map(|(node, (_, amount))| (node, settled(amount))),
                    );
                }
                _ => {}
            }
        }
        if detail {
            for (node, badge) in badges.iter_mut().filter(|(_, badge)| !badge.settled) {
                badge.text.extend(weights.get(node).map(|weight| format!(" w{weight}")));
            }
            notes.locked.extend(locked.keys().filter(|&node| !badges.contains(node)));
        }
        notes
    }

    /// Marks the nodes and edges that a step is about.
    fn point_at(&self, tree: &Tree, step: &Step, notes: &mut Notes) {
        let vista = tree.vista(self.thinker);
        let level = |level: usize| vista.nodes(level).collect::<Vec<Node>>();
        let up = |node: Node| vista.parent(node).map(|parent| (parent, node, false));
        notes.marked = match step {
            &Step::DeadEnd(node)
            | &Step::Uneven { node, .. }
            | &Step::HeavyFraction { node, .. }
            | &Step::Heavy { node, .. } => vec![node],
            Step::Assume { strand, .. } => {
                notes.edges.extend(strand.iter().skip(1).copied().filter_map(up));
                vec![strand[0]]
            }
            Step::Branching(nodes) => {
                notes.edges.extend(nodes.iter().flat_map(|&node| vista.children(node)).filter_map(up));
                nodes.clone()
            }
            &Step::Strands { first, last } => {
                notes.edges.extend(
                    (first + 1..=last + 1)
                        .rev()
                        .flat_map(|below| vista.nodes(below))
                        .filter_map(up)
                        .take(2000),
                );
                level(last)
            }
            Step::Exposed(equation) => {
                let [a, b] = equation.nodes;
                notes.edges.extend(
                    [(a, b), (b, a)]
                        .into_iter()
                        .filter_map(|(from, to)| Some((from, vista.only_child(to)?, true))),
                );
                vec![a, b]
            }
            Step::Guess(guess) => {
                let sources =
                    guess.terms.iter().filter_map(|term| Some((vista.parent(guess.node)?, term.0, true)));
                notes.edges.extend(sources.chain([(guess.guesser, guess.node, true)]));
                vec![guess.guesser, guess.node]
            }
            Step::Isle { root, leaves, internal, .. } => {
                let below: Vec<Node> =
                    internal.iter().map(|node| node.0).chain(leaves.iter().copied()).collect();
                notes.edges.extend(below.iter().copied().filter_map(up));
                [*root].into_iter().chain(below).collect()
            }
            Step::Solved(nodes) => nodes.iter().map(|node| node.0).collect(),
            Step::Cut { nodes, .. } => nodes.iter().map(|node| node.0).collect(),
            Step::Branches { .. } => (0..=vista.height())
                .flat_map(|level| vista.leader_nodes(level))
                .filter(|&node| vista.is_leaf(node))
                .collect(),
            Step::Balance { node, heard, .. } => {
                notes.edges.extend(heard.iter().map(|&(listener, _)| (*node, listener, true)));
                vec![*node]
            }
            &Step::Unsolvable { level: at }
            | &Step::Unjoined { level: at, .. }
            | &Step::Certify { level: at, .. }
            | &Step::Failed { level: at, .. }
            | &Step::Wait { deepest: at, .. } => level(at),
            Step::Scaled(_) | Step::NoLeaderSeen | Step::AllAlike | Step::Decide(_) => level(0),
            Step::Default(_) | Step::Estimate { .. } | Step::Disagree { .. } | Step::AwaitInputs { .. } => {
                vec![self.thinker]
            }
        };
    }
}
