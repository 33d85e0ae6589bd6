//! A sentence for each step of a walkthrough, with the actual numbers.

use super::walkthrough::{Walkthrough, WalkthroughStep};
use super::words;
use history_trees_core::internal::algorithms::{Cause, Guess, Program, Step};
use history_trees_core::internal::wording::{joined, listed, plural};
use history_trees_core::{Node, Tree};

impl Walkthrough {
    /// A heading and a sentence.
    pub fn tell(&self, tree: &Tree, index: usize, name: &str) -> (&'static str, String) {
        let size = |bottoms: &[Node]| {
            let vistas: Vec<_> = bottoms.iter().map(|&bottom| tree.vista(bottom)).collect();
            let nodes = (0..self.own.level()).flat_map(|level| tree.nodes(level));
            plural(nodes.filter(|&node| vistas.iter().any(|vista| vista.contains(node))).count(), "node")
        };
        let sentence = match &self.steps[index] {
            WalkthroughStep::Start => format!(
                "{name} knows only its own input, {}, so its vista is one node under the root.",
                tree.input(self.own)
            ),
            WalkthroughStep::Send => {
                let when = match tree.rounds_per_level() {
                    1 => "this round".to_owned(),
                    rounds => format!("a block of {rounds} rounds"),
                };
                format!(
                    "{name} starts {when} with this vista of {}, and sends it over every link.",
                    size(&self.scene(tree, index).vistas)
                )
            }
            &WalkthroughStep::Receive { from, copies } => format!(
                "{name} receives {} with this vista of {}, and is not told who sent it.",
                plural(copies, "message"),
                size(&[from])
            ),
            WalkthroughStep::Merge => format!(
                "{name} lays the vistas over each other, so that equal nodes become one: that leaves {}.",
                size(&self.scene(tree, index).vistas)
            ),
            WalkthroughStep::Extend => format!(
                "{name} adds a node for itself in L{}, with {}: one for each different vista received.",
                self.own.level(),
                plural(tree.reds(self.own).count(), "red edge"),
            ),
            WalkthroughStep::Recall(round) => format!(
                "{name} decided in round {round} and now only passes messages on; its steps in that round follow."
            ),
            WalkthroughStep::Step(step) => return self.tell_step(step, name),
        };
        ("Building the vista", sentence)
    }

    fn tell_step(&self, step: &Step, name: &str) -> (&'static str, String) {
        const EQUATIONS: &str = "Finding equations (Listing 1)";
        const INTERVALS: &str = "Choosing what to try (Listing 2)";
        const GUESSES: &str = "Guessing and counting (Listing 3)";
        const STOPPING: &str = "Is it safe to stop?";
        const OUTPUT: &str = "The output";
        const BALANCE: &str = "Balancing sent and heard";
        let leaders = self.program.leaders().unwrap_or(0);
        let solving = if matches!(self.program, Program::Directed { .. }) { BALANCE } else { EQUATIONS };
        match step {
            Step::DeadEnd(node) => (
                EQUATIONS,
                format!(
                    "This node of L{} has no child in the vista yet, so the search ends without equations.",
                    node.level()
                ),
            ),
            Step::Branching(nodes) => (
                EQUATIONS,
                format!(
                    "In {name}'s vista, L{} has {} with several children: agents are still being told apart, so the search moves down.",
                    nodes[0].level(),
                    plural(nodes.len(), "node"),
                ),
            ),
            Step::Strands { first, last } => {
                let levels = if first == last { format!("L{last}") } else { format!("L{first} to L{last}") };
                (
                    EQUATIONS,
                    format!(
                        "In {name}'s vista, every node of {levels} has exactly one child, so the nodes form strands."
                    ),
                )
            }
            Step::Exposed(equation) => {
                let [left, right] = equation.multiplicities;
                (
                    EQUATIONS,
                    format!(
                        "This pair is exposed: each agent on the left heard {} from the right, and each on the right {right} from the left; \
                     links are two-way, so {left} × left = {right} × right.",
                        plural(left, "message"),
                    ),
                )
            }
            Step::Unjoined { level, groups } => (
                EQUATIONS,
                format!(
                    "After L{level} the strands still form {groups} groups with no equation between them, so the search goes on."
                ),
            ),
            Step::Uneven { node, children } => (
                BALANCE,
                format!(
                    "This node has {children} children in the vista, not exactly one, so L{} gives no equations.",
                    node.level()
                ),
            ),
            Step::Balance { sent, heard, .. } => (
                BALANCE,
                format!(
                    "Each agent here had an outdegree of {sent}, and every message sent is heard along a red edge, so {sent} × its size = {}.",
                    if heard.is_empty() {
                        "0".to_owned()
                    } else {
                        joined(
                            heard
                                .iter()
                                .enumerate()
                                .map(|(index, term)| format!("{} × size of listener {}", term.1, index + 1)),
                            " + ",
                        )
                    },
                ),
            ),
            Step::Unsolvable { level } => (
                BALANCE,
                format!(
                    "The equations of L{level} have no single positive solution, so nodes are missing and the search moves down."
                ),
            ),
            Step::Solved(ratios) => (
                solving,
                format!(
                    "Together, the equations fix the anonymities up to one unknown factor k: {}.",
                    listed(ratios.iter().map(|(_, ratio)| words::times_k(ratio)), 8),
                ),
            ),
            Step::Scaled(tally) if leaders > 0 => (
                OUTPUT,
                format!(
                    "The leaders' nodes must add up to ℓ = {leaders}, which fixes k and gives {}: {}.",
                    plural(tally.total(), "agent"),
                    words::tally(tally, leaders > 0)
                ),
            ),
            Step::Scaled(tally) => (
                OUTPUT,
                format!(
                    "Dividing by the total cancels k and leaves each input's share: {}.",
                    words::tally(tally, leaders > 0)
                ),
            ),
            Step::NoLeaderSeen => {
                (OUTPUT, "None of these nodes holds a leader, so nothing fixes k.".to_owned())
            }
            Step::Default(tally) => (
                OUTPUT,
                format!(
                    "With nothing better, {name} supposes that everyone is like itself: {}.",
                    words::tally(tally, leaders > 0)
                ),
            ),
            &Step::Certify { level, safe_from, round, safe } => (
                STOPPING,
                format!(
                    "The equations used levels down to L{}, whose news has surely reached everyone by round {safe_from}; this is round {round}, so {}.",
                    level + 1,
                    if safe { "they are safe" } else { "it must wait" },
                ),
            ),
            Step::AllAlike => (
                STOPPING,
                format!(
                    "Any other input would have reached {name} by now, and L0 has one node, so all inputs are equal."
                ),
            ),
            &Step::Branches { branches, leaders, needed } => (
                INTERVALS,
                match needed.checked_sub(1) {
                    Some(0) => format!(
                        "{name} is told ℓ = {leaders} and sees {} of leaders, so no split of leaders can be hidden from it, and one estimate is enough.",
                        plural(branches, "branch"),
                    ),
                    Some(hidden) => format!(
                        "{name} is told ℓ = {leaders} but sees {} of leaders; {} may be unseen, each spoiling one interval, so it needs {} equal estimates.",
                        plural(branches, "branch"),
                        plural(hidden, "split"),
                        needed,
                    ),
                    None => format!(
                        "{name} sees {branches} branches of leaders but was told ℓ = {leaders}, which cannot be, so it gives no answer."
                    ),
                },
            ),
            Step::Assume { strand, x, scale: 1 } => (
                INTERVALS,
                format!(
                    "An interval starts at L{}: {name} assumes that this leader node holds x = {}, and so does its strand, as far as it goes without branching.",
                    strand[0].level(),
                    plural(x, "agent")
                ),
            ),
            Step::Assume { x, scale, .. } => (
                GUESSES,
                format!(
                    "To clear the fraction, {name} starts again with every number multiplied by {scale}, so the leaders' strand is marked {x} × {scale} = {}.",
                    x * scale
                ),
            ),
            Step::Guess(guess) => (GUESSES, tell_guess(guess)),
            Step::Heavy { node, weight, guess, .. } => (
                GUESSES,
                format!(
                    "The weight of this node of L{}, {weight}, has reached its guess: it is heavy, so if x is right then so is its guess of {guess}, and it is counted.",
                    node.level()
                ),
            ),
            Step::HeavyFraction { weight, .. } => (
                GUESSES,
                format!("With a weight of {weight} this node is heavy, but its guess is no whole number."),
            ),
            Step::Isle { leaves, internal, .. } => (
                GUESSES,
                format!(
                    "The top of this isle equals the sum of the {} at its foot, so nobody is missing, and adding up counts the {} between.",
                    plural(leaves.len(), "counted node"),
                    plural(internal.len(), "node"),
                ),
            ),
            Step::Cut { nodes, agents, leaders, x, scale } => (
                GUESSES,
                format!(
                    "These nodes form a counting cut: assuming x = {x}, they hold {} = {}, with {} among them{}.",
                    if nodes.len() <= 12 {
                        joined(nodes.iter().map(|node| node.1), " + ")
                    } else {
                        "their sum".to_owned()
                    },
                    plural(agents, "agent"),
                    plural(leaders, "leader"),
                    if *scale > 1 { format!(", before both are divided by {scale} again") } else { String::new() },
                ),
            ),
            Step::Failed { cause, level } => (
                INTERVALS,
                match cause {
                    Cause::NoLeader => format!(
                        "Missing nodes: the vista has no leader node in L{level} to start from, so there is no answer in this round."
                    ),
                    Cause::FractionalGuess => "Wrong guess, says the printed listing, and drops this x. But a guess is only an upper bound: if the node has siblings, x may be right.".to_owned(),
                    Cause::ScaleTooLarge => "Missing nodes: with no sibling this guess would be exact, and no possible size of the leader node explains such a fraction. So a sibling is not in the vista yet, and there is no answer in this round.".to_owned(),
                    Cause::FractionalTotal => "Missing nodes: the leaders add up, but the total is no whole number of agents, so there is no answer in this round.".to_owned(),
                    Cause::NothingToGuess => format!(
                        "Strand too short: nothing is left to guess by L{level} and there is no counting cut, so the next interval starts lower."
                    ),
                    Cause::TooFewLeaders => format!(
                        "Missing nodes: the cut holds fewer than ℓ = {leaders} leaders, so some are not in the vista yet."
                    ),
                    Cause::TooManyLeaders => format!(
                        "Wrong guess: the cut holds more than ℓ = {leaders} leaders, so x was too large and is dropped."
                    ),
                },
            ),
            Step::Estimate { agents, found, needed } => (
                INTERVALS,
                format!(
                    "The leaders add up, so this interval estimates {}: estimate {found} of {needed}.",
                    plural(agents, "agent")
                ),
            ),
            Step::Disagree { earlier, now } => (
                INTERVALS,
                format!(
                    "This interval estimates {now} but an earlier one {earlier}, so nodes are missing and there is no answer in this round."
                ),
            ),
            &Step::Wait { agents, deepest, safe_from, height, safe } => (
                STOPPING,
                format!(
                    "If there were more than {}, one of the others would be heard from within {} of L{deepest}, by L{}; the vista ends at L{height}, so {}.",
                    plural(agents, "agent"),
                    plural(agents, "level"),
                    safe_from,
                    if safe {
                        format!("n = {agents}")
                    } else {
                        format!("{name} must wait")
                    },
                ),
            ),
            &Step::AwaitInputs { agents, safe_from, height, safe } => (
                STOPPING,
                format!(
                    "With n = {agents} known, the equations for the inputs are safe from L{} (that is 2n−2); the vista ends at L{height}, so {}.",
                    safe_from,
                    if safe { "they can be solved now" } else { "it must wait" },
                ),
            ),
            Step::Decide(tally) => {
                (OUTPUT, format!("{name} commits for good: {}.", words::tally(tally, leaders > 0)))
            }
        }
    }
}

fn tell_guess(guess: &Guess) -> String {
    let terms: Vec<String> =
        guess.terms.iter().map(|(_, agents, heard)| format!("{agents}×{heard}")).collect();
    let links = if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") };
    format!(
        "The guesser in L{} heard {links} (agents × messages each) from the parent of the node marked in L{}; links are two-way and each \
         agent of that node heard {} back, so the node holds at most ({links}) / {} = {}; its weight w grows, and its siblings are locked.{}",
        guess.guesser.level(),
        guess.node.level(),
        guess.heard,
        guess.heard,
        guess.value,
        if guess.may_be_heavy {
            ""
        } else {
            " A fraction on a node with siblings may simply be too large, so this node will never be heavy."
        },
    )
}
