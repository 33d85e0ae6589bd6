//! What an algorithm reports as it works.

use super::{Equation, Failure};
use crate::history::Node;
use crate::input::Tally;
use crate::number::Rational;
use crate::prelude::*;

pub trait Observer {
    /// `step` is called only if someone is looking, so a batch run builds nothing.
    fn note(&mut self, step: impl FnOnce() -> Step) {
        self.note_all(|| [step()]);
    }

    fn note_all<Steps: IntoIterator<Item = Step>>(&mut self, steps: impl FnOnce() -> Steps);
}

pub struct Silent;

impl Observer for Silent {
    #[inline]
    fn note_all<Steps: IntoIterator<Item = Step>>(&mut self, _: impl FnOnce() -> Steps) {}
}

impl Observer for Vec<Step> {
    fn note_all<Steps: IntoIterator<Item = Step>>(&mut self, steps: impl FnOnce() -> Steps) {
        self.extend(steps());
    }
}

/// Equation 1 of the paper: `node` is guessed to hold (Σ anonymity × messages) / `heard` agents.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guess {
    pub node: Node,
    pub guesser: Node,
    /// Each child of the guesser, its anonymity, and its messages from the parent of `node`.
    pub terms: Vec<(Node, u32, u64)>,
    /// The multiplicity of the red edge from the guesser to `node`.
    pub heard: u64,
    pub value: Rational,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Listing 1, line 6: this node has no child.
    DeadEnd(Node),
    /// Listing 1, line 7: these nodes of one level have several children.
    Branching(Vec<Node>),
    /// Listing 1, line 10: no node branches in these levels.
    Strands {
        first: usize,
        last: usize,
    },
    /// Listing 1, lines 16 to 18: an exposed pair joins two groups of strands.
    Exposed(Equation),
    /// Listing 1, line 12: the strands that end in this level still fall into several groups.
    Unjoined {
        level: usize,
        groups: usize,
    },
    /// One-way links: this node has no child or several, so its level gives no equations.
    Uneven {
        node: Node,
        children: usize,
    },
    /// One-way links: each agent of `node` sent this many messages, and these nodes heard so many each.
    Balance {
        node: Node,
        sent: u64,
        heard: Vec<(Node, u64)>,
    },
    /// One-way links: this level's equations lack a single positive solution.
    Unsolvable {
        level: usize,
    },
    /// The solution of the equations, in smallest whole numbers.
    Solved(Vec<(Node, Rational)>),
    /// The solution, added up by input and scaled.
    Scaled(Tally),
    /// The solution has no leader in it to scale by.
    NoLeaderSeen,
    /// A stabilizing algorithm's default output.
    Default(Tally),
    /// Theorem 4.5: equations from `level` are safe from round `safe_from`.
    Certify {
        level: usize,
        safe_from: u64,
        round: usize,
    },
    /// Theorem 4.5: L0 is certainly complete, and has a single node.
    AllAlike,
    /// Listing 2, line 5.
    Branches {
        branches: usize,
        leaders: u32,
    },
    /// Listing 3, line 9: an interval starts at this leader node, assumed to hold `x` agents.
    Assume {
        node: Node,
        x: u32,
    },
    /// Listing 3, line 11: the assumption passes down the leader's strand.
    Inherit {
        node: Node,
        x: u32,
    },
    /// Listing 3, line 15.
    Guess(Guess),
    /// Listing 3, lines 18 to 20: the deepest heavy node, which is counted if its guess is `whole`.
    Heavy {
        node: Node,
        weight: u32,
        guess: u32,
        whole: bool,
    },
    /// Listing 3, lines 21 to 24.
    Isle {
        root: Node,
        leaves: Vec<Node>,
        internal: Vec<(Node, u32)>,
    },
    /// Listing 3, lines 27 to 29.
    Cut {
        nodes: Vec<(Node, u32)>,
        agents: u64,
        leaders: u64,
    },
    /// Listing 3 returns an error, having reached this level.
    Failed {
        failure: Failure,
        level: usize,
    },
    /// Listing 2, line 16.
    Estimate {
        agents: u64,
        found: usize,
        needed: usize,
    },
    /// Listing 2, line 15.
    Disagree {
        earlier: u64,
        now: u64,
    },
    /// Listing 2, line 19: the estimate is safe from level `deepest + agents`.
    Wait {
        agents: u64,
        deepest: usize,
        height: usize,
    },
    /// Theorem 5.2: with n known, the multiset is safe from level 2n−2.
    AwaitInputs {
        agents: u64,
        height: usize,
    },
    Decide(Tally),
}
