//! What an algorithm reports as it works.

// Each step's description explains its fields.
#![allow(missing_docs)]

use super::stopping_steps::{StoryStep, TestStep};
use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::history::Node;
use crate::model::Tally;

/// `multiplicities[0] · a(nodes[0]) = multiplicities[1] · a(nodes[1])`, for an exposed pair (Lemma 4.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equation {
    /// The two nodes.
    pub nodes: [Node; 2],
    /// The messages that each agent of one node heard from the other.
    pub multiplicities: [u64; 2],
    /// The places of the two nodes' strands among the vista's nodes in the system's level.
    pub strands: [usize; 2],
}

/// Equation 1 of the paper: `node` is guessed to hold (Σ anonymity × messages) / `heard` agents.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess {
    pub node: Node,
    pub guesser: Node,
    /// Each child of the guesser that heard from the parent of `node`, its anonymity, and its messages.
    pub terms: Vec<(Node, u32, u64)>,
    /// The multiplicity of the red edge from the guesser to `node`.
    pub heard: u64,
    pub value: Rational,
    /// False for a fraction on a node with siblings, in the repaired listing.
    pub may_be_heavy: bool,
    /// The siblings that this guess locks.
    pub locked: Vec<Node>,
    /// The guessed nodes whose weight grows, from `node` up, with their new weights.
    pub weights: Vec<(Node, u32)>,
}

/// Why Listing 3 returns an error message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// "MissingNodes", line 6.
    NoLeader,
    /// "WrongGuess", line 19 as printed.
    FractionalGuess,
    /// "MissingNodes", line 19 as repaired: complete levels never call for a scale of x or more.
    ScaleTooLarge,
    /// "StrandTooShort", line 25.
    NothingToGuess,
    /// "MissingNodes", line 30.
    TooFewLeaders,
    /// "WrongGuess", line 31.
    TooManyLeaders,
    /// "MissingNodes", line 32 as repaired: the leaders add up, but n′ is not whole.
    FractionalTotal,
}

/// How an agent that carries its own vista came by it in one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MemoryStep {
    /// The vistas differ in height, so all are chopped to the least. The agent's own had this height.
    Levelled { own: usize, least: usize },
    /// So many messages have the agent's own dominant cut, and are discarded.
    Discarded { messages: u64 },
    /// No message is left, so the vista stays as it is.
    Unchanged,
    /// The vistas are merged, and a bottom node is added in this level.
    Merged { height: usize },
    /// The oldest round is forgotten: because the vista is past the cap, or else as in every second round.
    Chopped { cap: Option<usize> },
    /// The agent sleeps through the round.
    Slept,
    /// A fault restarts the agent.
    Restarted,
    /// A fault gives it a false memory.
    Misled,
    /// The false memory is too tall or ends in another input, so the agent restarts.
    Refused,
}

/// A step of an election.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ElectionStep {
    /// The agent looks for a solved level from this one down.
    LowerHalf { first: usize },
    /// Among so many agents, this level is certainly complete. At 0, no level below L0 is yet.
    Complete { level: usize, agents: u64 },
    /// None of those levels is solved.
    NothingSolved,
    /// The lightest node holds more than one agent.
    NobodyAlone,
    /// The lightest node, and whether the agent descends from it.
    Winner { node: Node, is_own: bool },
}

/// One step of a built-in algorithm, from [`Run::steps`](crate::Run::steps).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Listing 1, line 6: this node has no child.
    DeadEnd(Node),
    /// Listing 1, line 7: these nodes of one level have several children.
    Branching(Vec<Node>),
    /// Listing 1, line 10: no node branches in these levels.
    Strands { first: usize, last: usize },
    /// Listing 1, lines 16 to 18: an exposed pair joins two groups of strands.
    Exposed(Equation),
    /// Listing 1, line 12: the strands that end in this level still fall into several groups.
    Unjoined { level: usize, groups: usize },
    /// One-way links: this node has no child or several, so its level gives no equations.
    Uneven { node: Node, children: usize },
    /// One-way links: each agent of `node` sent this many messages, and these nodes heard so many each.
    Balance { node: Node, sent: u64, heard: Vec<(Node, u64)> },
    /// One-way links: this level's equations lack a single positive solution.
    Unsolvable { level: usize },
    /// The solution of the equations, in smallest whole numbers.
    Solved(Vec<(Node, Rational)>),
    /// The solution, added up by input and scaled.
    Scaled(Tally),
    /// The solution has no leader in it to scale by.
    NoLeaderSeen,
    /// A stabilizing algorithm's default output.
    Default(Tally),
    /// Theorem 4.5: equations from `level` are safe from round `safe_from`.
    Certify { level: usize, safe_from: u64, round: usize, safe: bool },
    /// Theorem 4.5: L0 is certainly complete, and has a single node.
    AllAlike,
    /// Listing 2, lines 5 and 6: with so many leader branches, so many estimates are needed.
    Branches { branches: usize, leaders: u32, needed: usize },
    /// Listing 3, lines 8 to 11: all marks are cleared, and each node of the strand is assumed to hold `x`
    /// agents. Until the next assumption, anonymities are multiplied by `scale`.
    Assume { strand: Vec<Node>, x: u32, scale: u32 },
    /// Listing 3, line 15.
    Guess(Guess),
    /// Listing 3, line 19: the deepest heavy node has a guess that is not whole.
    HeavyFraction { node: Node, weight: u32, denominator: u64 },
    /// Listing 3, line 20: the deepest heavy node is counted.
    Heavy { node: Node, weight: u32, guess: u32, unlocked: Vec<Node> },
    /// Listing 3, lines 21 to 24. `weights` are those of the guessed nodes above, afterwards.
    Isle { root: Node, leaves: Vec<Node>, internal: Vec<(Node, u32)>, weights: Vec<(Node, u32)> },
    /// Listing 3, lines 27 to 29. All numbers of agents are still multiplied by `scale`.
    Cut { nodes: Vec<(Node, u32)>, agents: u64, leaders: u64, x: u32, scale: u32 },
    /// Listing 3 returns an error message, having reached this level.
    Failed { cause: Cause, level: usize },
    /// Listing 2, line 16.
    Estimate { agents: u64, found: usize, needed: usize },
    /// Listing 2, line 15.
    Disagree { earlier: u64, now: u64 },
    /// Listing 2, line 19: the estimate used levels down to `deepest`, and is safe from level `safe_from`.
    Wait { agents: u64, deepest: usize, safe_from: u64, height: usize, safe: bool },
    /// Theorem 5.2: with n known, the multiset is safe from level `safe_from`.
    AwaitInputs { agents: u64, safe_from: u64, height: usize, safe: bool },
    /// A step of `multiset-optimal`.
    Test(TestStep),
    /// A step of `multiset-early`.
    Story(StoryStep),
    /// A step of an election.
    Election(ElectionStep),
    /// A step of an agent that carries its own vista.
    Memory(MemoryStep),
    /// `frequency-finite-state`: the nodes of the dominant cut, or none if it is the root.
    DominantCut(Vec<Node>),
    /// `frequency-finite-state`: no counting cut lies strictly above all others.
    NoDominantCut,
    /// `frequency-sleeping`: the strands that the agent tries, each from its top down to this depth.
    StrandsToDepth { depth: usize, strands: Vec<Vec<Node>> },
    /// `frequency-sleeping`: exposed pairs leave them in so many groups. If that is one, their ratios contradict each other.
    StrandsUnsolved { groups: usize },
    /// The agent commits to this.
    Decide(Tally),
}
