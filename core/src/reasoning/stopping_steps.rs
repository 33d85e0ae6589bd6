//! What `multiset-optimal` and `multiset-early` report as they work.

// Each step's description explains its fields.
#![allow(missing_docs)]

use crate::common::number::Rational;
use crate::common::prelude::*;
use crate::history::Node;

/// What some sizes of one level say of a node in the level above. Its *surplus* is `heard − sent`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Account {
    /// The agents of its children.
    pub staying: u32,
    /// The messages that those agents sent.
    pub sent: u64,
    /// The messages that their whole level heard from this node.
    pub heard: u64,
}

impl Account {
    /// A positive surplus: more was heard from a node than its children sent, so it had another agent.
    pub fn must_lose(&self) -> bool {
        self.heard > self.sent
    }

    /// The fewest agents that the node can have had.
    pub fn least_size(&self) -> u32 {
        self.staying + u32::from(self.must_lose())
    }
}

/// A step of the optimal test. `size` is the m under test, and `last` is the k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TestStep {
    /// ℓ rounds have passed, and L0 has only leaders.
    LeadersOnly,
    /// This level has no test. The next is of this size, in this level.
    NotDue { size: u64, level: u64 },
    /// The test begins.
    Begin { size: u64, last: usize },
    /// Step 1 fails: this node has no child.
    Childless(Node),
    /// Step 1: the widest level has so many nodes. It fails if they are more than the size.
    Width { last: usize, nodes: usize, size: u64 },
    /// Step 2, which fails without a flat level.
    Anchor { level: Option<usize>, last: usize },
    /// Step 3: each agent of `node` sent this many messages, and these nodes heard so many each.
    Equation { node: Node, sent: u64, heard: Vec<(Node, u64)> },
    /// Step 3 fails: there is no single solution in positive whole numbers.
    Unsolvable { anchor: usize },
    /// Step 3, which fails unless these are whole and add up to the size.
    Solution { sizes: Vec<(Node, Rational)>, size: u64 },
    /// Step 4 gives a level these sizes.
    AddedUp(Vec<(Node, u32)>),
    /// Step 4 fails at this node.
    Surplus { node: Node, account: Account },
    /// Step 4 passes.
    NoSurplus,
    /// Step 5 fails at this node of the anchor.
    TooManyDescendants { node: Node, size: u32, descendants: Vec<Node> },
    /// Step 5 passes.
    Accepted { size: u64, last: usize },
}

/// A step of the early rule, which follows one story and only counts the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StoryStep {
    /// The first flat level. Without one, the agent waits.
    FirstFlat(Option<usize>),
    /// The story starts, with size 1.
    Bottom,
    /// The story climbs a level.
    Level(StoryLevel),
    /// The story has reached L0, with so many agents.
    Survives { agents: u64 },
    /// The rule gives up in this level.
    TooMany { level: usize },
    /// No story is left. These are the sizes of the first flat level, unless an assumption is broken.
    Solved(Option<Vec<(Node, u32)>>),
}

/// One level of a story.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StoryLevel {
    pub sizes: Vec<(Node, u32)>,
    /// The nodes that must lose an agent.
    pub losses: Vec<(Node, Account)>,
    /// If the story branches here, the node that loses an agent in the branch that is followed.
    pub chosen: Option<Node>,
    /// The leaders among the sizes.
    pub leaders: u64,
    pub census: Census,
}

/// What became of all stories in one level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census {
    pub alive: usize,
    pub too_many_leaders: usize,
    /// Those that were nowhere smaller than another.
    pub needless: usize,
}
