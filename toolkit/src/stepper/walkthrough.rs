//! One agent's round, step by step: building its vista, then the steps that the algorithm reported.

use super::stops::{Idea, Stop, WalkthroughStep, stops};
use super::{election_steps, story_steps, test_steps};
use crate::analysis::Analysis;
use crate::figure::tree::{Badge, BadgeKind, Notes, TreeEdge};
use crate::words;
use history_trees_core::common::limits;
use history_trees_core::internal::Phase;
use history_trees_core::steps::{Cause, MemoryStep, StoryLevel, StoryStep, TestStep};
use history_trees_core::{Algorithm, CarriedVista, Node, Rational, Step, Told, Tree};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

pub struct Walkthrough {
    pub(super) algorithm: Algorithm,
    /// The ℓ that the agent is told, or 0 if it does not count.
    pub(super) leaders: u32,
    pub(super) rounds_per_level: usize,
    is_cut_short: bool,
    pub(super) has_heard_of_a_leader: bool,
    /// The agent's node in this round.
    pub(super) own: Node,
    /// Its node in the round of the algorithm's steps.
    pub(super) thinker: Node,
    pub(super) steps: Vec<WalkthroughStep>,
    pub(super) stops: Vec<Stop>,
}

/// How the tree looks at one step.
#[derive(Default)]
pub struct Scene {
    pub notes: Notes,
    /// The last nodes of the vistas that are not faded.
    pub vistas: Vec<Node>,
}

/// How an agent builds the vista that ends in this node.
fn steps_of_merging(tree: &Tree, own: Node) -> Vec<WalkthroughStep> {
    if own.level() == 0 {
        return vec![WalkthroughStep::Start];
    }
    let mut steps = vec![WalkthroughStep::Send];
    for (from, copies) in tree.reds(own) {
        steps.push(WalkthroughStep::Receive { from, copies });
    }
    if steps.len() > 1 {
        steps.push(WalkthroughStep::Merge);
    }
    steps.push(WalkthroughStep::Extend);
    steps
}

/// Returns whether the algorithm had more steps than it reported.
fn add_reported(
    steps: &mut Vec<WalkthroughStep>,
    reported: Vec<Step>,
    analysis: &Analysis,
    has_counted: bool,
) -> bool {
    let is_cut_short = limits::STEPS.check_len(reported.len()).is_err();
    // The test that backs up the early rule is worth showing only where it is the one that counts.
    let hides_test = analysis.algorithm.outline().contains(&Phase::Hide) && !has_counted;
    for step in reported {
        if !(hides_test && matches!(step, Step::Test(_))) {
            steps.push(WalkthroughStep::Step(step));
        }
    }
    is_cut_short
}

impl Walkthrough {
    /// Runs the real algorithm again on this one vista. `None` until the run has reached the round.
    pub fn new(
        analysis: &Analysis,
        agent: usize,
        round: usize,
        carried: Option<&CarriedVista>,
    ) -> Option<Self> {
        let run = analysis.run()?;
        if run.carries_vistas() {
            return Self::of_carried(analysis, agent, round, carried?);
        }
        let (tree, timeline) = (run.tree(), &run.timelines()[agent]);
        let rounds_per_level = tree.rounds_per_level();
        if !run.knows(round) || round / rounds_per_level > tree.height() {
            return None;
        }
        let own = tree.node_of(agent, round / rounds_per_level);
        let mut steps = steps_of_merging(tree, own);
        let mut thinking_round = round;
        if let Some(decided) = timeline.decided_at()
            && decided / rounds_per_level < own.level()
        {
            steps.push(WalkthroughStep::Recall(decided));
            thinking_round = decided;
        }

        let thinker = tree.node_of(agent, thinking_round / rounds_per_level);
        let reported = run.steps(agent, thinking_round)?;
        let has_counted = timeline.belief(thinking_round).count.is_some();
        let is_cut_short = add_reported(&mut steps, reported, analysis, has_counted);
        Some(Self { is_cut_short, ..Self::of_steps(analysis, steps, tree, own, thinker) })
    }

    /// Such an agent reports the building of its vista too.
    fn of_carried(analysis: &Analysis, agent: usize, round: usize, carried: &CarriedVista) -> Option<Self> {
        let (run, own) = (analysis.run()?, carried.bottom);
        let (mut steps, mut thinker, mut reported) = (Vec::new(), own, run.steps(agent, round)?);
        let decision = run.decision(agent, round, carried);
        if let Some((decided, node, then)) =
            decision.filter(|(decided, _, then)| *decided < round || then.is_empty())
        {
            let merging = reported.into_iter().filter(|step| matches!(step, Step::Memory(_)));
            steps.extend(merging.map(WalkthroughStep::Step));
            steps.push(if then.is_empty() {
                WalkthroughStep::FalseDecision
            } else {
                WalkthroughStep::Recall(decided)
            });
            (thinker, reported) = (node, then);
        }
        let belief = analysis.belief(agent, round)?;
        let is_cut_short = add_reported(&mut steps, reported, analysis, belief.count.is_some());
        if steps.is_empty() {
            steps.push(WalkthroughStep::Step(Step::Memory(MemoryStep::Unchanged)));
        }
        Some(Self { is_cut_short, ..Self::of_steps(analysis, steps, &carried.tree, own, thinker) })
    }

    fn of_steps(
        analysis: &Analysis,
        steps: Vec<WalkthroughStep>,
        tree: &Tree,
        own: Node,
        thinker: Node,
    ) -> Self {
        let (algorithm, scenario) = (analysis.algorithm, &analysis.scenario);
        let told = scenario.knowledge.get(Told::Leaders).unwrap_or(scenario.leaders() as u64);
        Self {
            algorithm,
            leaders: if analysis.algorithm.counts() { told as u32 } else { 0 },
            rounds_per_level: analysis.run().map_or(1, |run| run.rounds_per_level()),
            is_cut_short: false,
            has_heard_of_a_leader: tree.vista(own).nodes(0).any(|node| tree.input(node).leader),
            own,
            thinker,
            stops: stops(&steps, algorithm.outline()),
            steps,
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    /// The number of stops. Unless a method says otherwise, an index is that of a stop.
    pub fn stop_count(&self) -> usize {
        self.stops.len()
    }

    pub fn outline(&self) -> &'static [Phase] {
        self.algorithm.outline()
    }

    pub fn phase(&self, index: usize) -> Phase {
        self.stops[index].phase
    }

    /// The first stop of a phase from this stop on, or else its very first.
    pub fn start_of(&self, phase: Phase, from: usize) -> Option<usize> {
        (from..self.stop_count()).chain(0..from).find(|&index| self.phase(index) == phase)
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
    pub fn outcome(&self, tree: &Tree, levels: &Range<usize>) -> Scene {
        let last = if self.is_cut_short() { 0 } else { self.status_step() };
        let notes = Notes { badges: self.deductions(tree, last, levels, false).badges, ..Notes::default() };
        Scene { notes, vistas: vec![self.own] }
    }

    /// Outside `levels`, badges may be missing.
    pub fn scene(&self, tree: &Tree, index: usize, levels: &Range<usize>) -> Scene {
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
                    .map(|from| TreeEdge::red(from, own))
                    .chain(parent.map(|parent| TreeEdge::black(parent, own)))
                    .collect();
                vec![own]
            }
            WalkthroughStep::Recall(_) | WalkthroughStep::FalseDecision => vec![self.thinker],
            WalkthroughStep::Step(step) => {
                // While the links are counted, there is no guess yet.
                let mut notes = self.deductions(tree, index - usize::from(idea == Idea::Links), levels, true);
                self.point_at(tree, step, &mut notes);
                match (step, idea) {
                    (Step::Guess(guess), Idea::Links) => {
                        notes.edges.pop();
                        notes.marked = [guess.guesser].into_iter().chain(tree.parent(guess.node)).collect();
                    }
                    (Step::Guess(guess), Idea::Lock) => {
                        (notes.marked, notes.edges) = (guess.locked.clone(), Vec::new());
                    }
                    (Step::Guess(guess), Idea::Weight) => {
                        (notes.marked, notes.edges) = (vec![guess.node], Vec::new());
                    }
                    _ => {}
                }
                let bottom = if matches!(step, Step::Memory(_)) { own } else { self.thinker };
                return Scene { notes, vistas: vec![bottom] };
            }
        };
        notes.marked = vistas.clone();
        Scene { notes, vistas }
    }

    /// Replays the steps through `last` into badges. In `detail`, with weights and locks.
    fn deductions(&self, tree: &Tree, last: usize, levels: &Range<usize>, detail: bool) -> Notes {
        let mut notes = Notes::default();
        let badges = &mut notes.badges;
        let settled = |value: &dyn ToString| Badge::new(BadgeKind::Settled, value.to_string());
        let mut solved: &[(Node, Rational)] = &[];
        let (mut weights, mut locked) = (BTreeMap::default(), BTreeSet::<Node>::new());
        for entry in &self.steps[..=last] {
            let WalkthroughStep::Step(step) = entry else { continue };
            // Two rules give a size to every node of a vista, of which there may be millions.
            let sizes = match step {
                Step::Test(TestStep::AddedUp(sizes))
                | Step::Story(StoryStep::Level(StoryLevel { sizes, .. })) => &sizes[..],
                _ => &[],
            };
            if sizes.first().is_some_and(|(node, _)| !levels.contains(&node.level())) {
                continue;
            }
            match step {
                Step::Assume { strand, x, scale } => {
                    *badges = strand.iter().map(|&node| (node, settled(&(x * scale)))).collect();
                    (weights, locked) = Default::default();
                }
                Step::Guess(guess) => {
                    badges.insert(guess.node, Badge::new(BadgeKind::Guess, &guess.value));
                    weights.extend(guess.weights.iter().copied());
                    locked.extend(&guess.locked);
                }
                Step::Heavy { node, guess, unlocked, .. } => {
                    badges.extend([(*node, settled(guess))]);
                    for node in unlocked {
                        locked.remove(node);
                    }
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
                    badges.extend(ratios.iter().map(|(node, ratio)| {
                        (*node, Badge::new(BadgeKind::Supposed, words::times_k(ratio)))
                    }));
                }
                Step::Test(step) => test_steps::add_badges(step, badges),
                Step::Story(step) => story_steps::add_badges(step, self.thinker, detail, badges),
                Step::Scaled(tally) => {
                    let k = tally.total() / solved.iter().map(|(_, ratio)| ratio).sum::<Rational>();
                    badges.extend(solved.iter().map(|(node, ratio)| (*node, settled(&(ratio * &k)))));
                    for node in tree.nodes(0) {
                        if let Ok(place) =
                            tally.entries().binary_search_by(|entry| entry.0.cmp(tree.input(node)))
                        {
                            badges.insert(node, settled(&tally.entries()[place].1));
                        }
                    }
                }
                _ => {}
            }
        }
        if detail {
            for (node, badge) in badges.iter_mut() {
                if badge.kind == BadgeKind::Guess {
                    badge.weight = weights.get(node).copied();
                }
            }
            notes.locked.extend(locked.into_iter().filter(|node| !badges.contains_key(node)));
        }
        notes
    }

    /// Marks the nodes and edges that a step is about.
    #[deny(clippy::wildcard_enum_match_arm, reason = "each new kind of step needs marks")]
    fn point_at(&self, tree: &Tree, step: &Step, notes: &mut Notes) {
        let vista = tree.vista(self.thinker);
        let level = |level: usize| vista.nodes(level).collect::<Vec<Node>>();
        let up = |node: Node| vista.parent(node).map(|parent| TreeEdge::black(parent, node));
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
                // Where edges skip levels, the tree has nodes of the vista that its own edges do not lead to.
                let child = |node: Node| vista.only_child(node).or_else(|| tree.children(node).next());
                notes.edges.extend(
                    [(a, b), (b, a)]
                        .into_iter()
                        .filter_map(|(from, to)| Some(TreeEdge::red(from, child(to)?))),
                );
                vec![a, b]
            }
            Step::Guess(guess) => {
                let sources = guess
                    .terms
                    .iter()
                    .filter_map(|term| Some(TreeEdge::red(vista.parent(guess.node)?, term.0)));
                notes.edges.extend(sources.chain([TreeEdge::red(guess.guesser, guess.node)]));
                vec![guess.guesser, guess.node]
            }
            Step::Isle { root, leaves, internal, .. } => {
                let below: Vec<Node> =
                    internal.iter().map(|node| node.0).chain(leaves.iter().copied()).collect();
                notes.edges.extend(below.iter().copied().filter_map(up));
                [*root].into_iter().chain(below).collect()
            }
            Step::Test(step) => test_steps::marked(step, &vista, notes),
            Step::Story(step) => story_steps::marked(step, &vista, notes),
            Step::Election(step) => election_steps::marked(*step, &vista),
            Step::DominantCut(nodes) => nodes.clone(),
            Step::StrandsToDepth { strands, .. } => {
                notes.edges.extend(strands.iter().flat_map(|strand| &strand[1..]).copied().filter_map(up));
                strands.concat()
            }
            Step::StrandsUnsolved { .. } => vec![self.own],
            Step::Memory(MemoryStep::Chopped { .. } | MemoryStep::Levelled { .. }) => level(0),
            Step::Memory(_) | Step::NoDominantCut => vec![self.own],
            Step::Solved(nodes) => nodes.iter().map(|node| node.0).collect(),
            Step::Cut { nodes, .. } => nodes.iter().map(|node| node.0).collect(),
            Step::Branches { .. } => (0..=vista.height())
                .flat_map(|level| vista.leader_nodes(level))
                .filter(|&node| vista.is_leaf(node))
                .collect(),
            Step::Balance { node, heard, .. } => {
                notes.edges.extend(heard.iter().map(|&(listener, _)| TreeEdge::red(*node, listener)));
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
            _ => Vec::new(),
        };
    }
}
