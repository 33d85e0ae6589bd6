//! One agent's round, beat by beat: building its vista, then the steps that the algorithm reported.

use super::words;
use history_trees_core::algorithms::{Failure, Memo, Program, Step};
use history_trees_core::figure::tree::{Badge, Notes};
use history_trees_core::history::{Node, Tree};
use history_trees_core::number::Rational;
use history_trees_core::run::Run;

pub enum Beat {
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

pub struct Story {
    pub(super) program: Program,
    /// The agent's node in this round.
    pub(super) own: Node,
    /// Its node in the round of the algorithm's steps.
    pub(super) thinker: Node,
    pub(super) beats: Vec<Beat>,
}

/// How the tree looks at one beat.
#[derive(Default)]
pub struct Scene {
    pub notes: Notes,
    /// The last nodes of the vistas that are not faded.
    pub vistas: Vec<Node>,
}

impl Story {
    /// Runs the real algorithm again on this one vista. `None` until the run has reached the round.
    pub fn new(run: &Run, agent: usize, round: usize) -> Option<Self> {
        let (tree, timeline, program) = (run.tree(), &run.timelines()[agent], run.plan().program);
        let step = tree.rounds_per_level();
        if !run.knows(round) || round / step > tree.height() {
            return None;
        }
        let own = tree.node_of(agent, round / step);
        let mut beats = vec![Beat::Start];
        if own.level() > 0 {
            let received = tree.reds(own).map(|(from, copies)| Beat::Receive { from, copies });
            let merge = tree.reds(own).next().map(|_| Beat::Merge);
            beats = [Beat::Send].into_iter().chain(received).chain(merge).chain([Beat::Extend]).collect();
        }
        let decided = timeline.decided_at.filter(|&decided| decided / step < own.level());
        beats.extend(decided.map(Beat::Recall));
        let thinker = tree.node_of(agent, decided.unwrap_or(round) / step);
        let mut belief =
            (thinker.level() * step).checked_sub(1).map(|before| timeline.belief(before)).unwrap_or_default();
        let mut steps = Vec::new();
        program.think(&tree.vista(thinker), &mut belief, &mut Memo::default(), &mut steps);
        beats.extend(steps.into_iter().map(Beat::Step));
        Some(Self { program, own, thinker, beats })
    }

    pub fn len(&self) -> usize {
        self.beats.len()
    }

    /// The beat that best says where the agent stands: the attempt that got stuck first, or the last beat.
    pub fn standing(&self) -> usize {
        let is_estimate = |beat: &Beat| matches!(beat, Beat::Step(Step::Estimate { .. }));
        let from = self.beats.iter().rposition(is_estimate).unwrap_or(0);
        let stuck = |beat: &Beat| {
            matches!(
                beat,
                Beat::Step(Step::Failed {
                    failure: Failure::NoLeader | Failure::StrandTooShort | Failure::TooFewLeaders,
                    ..
                })
            )
        };
        self.beats[from..].iter().position(stuck).map_or(self.len() - 1, |after| from + after)
    }

    /// What the agent has deduced, for when the stepper is off.
    pub fn outcome(&self, tree: &Tree) -> Scene {
        let notes =
            Notes { badges: self.deductions(tree, self.standing(), false).badges, ..Notes::default() };
        Scene { notes, vistas: vec![self.own] }
    }

    pub fn scene(&self, tree: &Tree, index: usize) -> Scene {
        let (own, parent) = (self.own, tree.parent(self.own));
        let senders = || tree.reds(own).map(|(from, _)| from);
        let mut notes = Notes::default();
        let vistas = match &self.beats[index] {
            Beat::Start => vec![own],
            Beat::Send => parent.into_iter().collect(),
            &Beat::Receive { from, .. } => vec![from],
            Beat::Merge => parent.into_iter().chain(senders()).collect(),
            Beat::Extend => {
                notes.edges = senders()
                    .map(|from| (from, own, true))
                    .chain(parent.map(|parent| (parent, own, false)))
                    .collect();
                vec![own]
            }
            Beat::Recall(_) => vec![self.thinker],
            Beat::Step(step) => {
                let mut notes = self.deductions(tree, index, true);
                self.point_at(tree, step, &mut notes);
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
        for beat in &self.beats[..=last] {
            let Beat::Step(step) = beat else { continue };
            match step {
                Step::Assume { node, x } => *badges = [(*node, settled(x))].into(),
                Step::Inherit { node, x } | Step::Heavy { node, guess: x, whole: true, .. } => {
                    badges.extend([(*node, settled(x))])
                }
                Step::Guess(guess) => {
                    badges.extend([(guess.node, Badge { text: format!("≤{}", guess.value), settled: false })])
                }
                Step::Isle { internal, .. } => {
                    badges.extend(internal.iter().map(|(node, agents)| (*node, settled(agents))))
                }
                Step::Branching(_) | Step::Strands { .. } | Step::DeadEnd(_) if detail => badges.clear(),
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
        let guessed: Vec<Node> = badges
            .iter()
            .filter(|(_, badge)| detail && !badge.settled && solved.is_empty())
            .map(|entry| *entry.0)
            .collect();
        for &node in &guessed {
            let is_below = |other: &&Node| {
                other.level() >= node.level()
                    && tree.node_of(tree.first_member(**other), node.level()) == node
            };
            badges
                .entry(node)
                .and_modify(|badge| badge.text += &format!(" w{}", guessed.iter().filter(is_below).count()));
            let siblings = vista.parent(node).into_iter().flat_map(|parent| vista.children(parent));
            notes.locked.extend(siblings.filter(|sibling| *sibling != node && !badges.contains_key(sibling)));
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
            | &Step::Assume { node, .. }
            | &Step::Heavy { node, .. } => vec![node],
            &Step::Inherit { node, .. } => {
                notes.edges.extend(up(node));
                vec![node]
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
                let sources = guess
                    .terms
                    .iter()
                    .filter(|term| term.2 > 0)
                    .filter_map(|term| Some((vista.parent(guess.node)?, term.0, true)));
                notes.edges.extend(sources.chain([(guess.guesser, guess.node, true)]));
                vec![guess.guesser, guess.node]
            }
            Step::Isle { root, leaves, internal } => {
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
