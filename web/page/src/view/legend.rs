//! What the tree's marks mean.

use history_trees_core::common::wording::Named;
use history_trees_toolkit::figure::tree::Mark;
use history_trees_web_shared::controls::{block, text};
use yew::Html;

struct Key {
    class: &'static str,
    sample: &'static str,
    /// Under the tree, and in the help. The help leaves out a mark without a long text.
    short: &'static str,
    long: &'static str,
}

fn key(mark: Mark) -> Key {
    let (class, sample, short, long) = match mark {
        Mark::Level => ("key plain", "L1", "", "A level: the classes after a round."),
        Mark::Class => ("key node", "", "class", ""),
        Mark::ClassWithSize => (
            "key node",
            "2",
            "class of two",
            "A class of agents that cannot be told apart, and its true size. No agent is told this number.",
        ),
        Mark::Leader => ("key node leader", "", "leader", "A leader, or a class of leaders."),
        Mark::Selected => ("key selected", "", "selected", "The selected agent's class."),
        Mark::Faded => (
            "key node faded",
            "",
            "no news of it yet",
            "Outside the selected agent's vista: no news of it has arrived.",
        ),
        Mark::Input => ("key input", "0", "input", "An input."),
        Mark::Outdegree => ("key plain", "↑2", "sent", "Messages sent, where agents know their outdegree."),
        Mark::BlackEdge => ("key black", "", "becomes", "A class and its parts one round later."),
        Mark::Fold => ("key black folded", "", "levels folded", "Levels without a split, folded away."),
        Mark::RedEdge => (
            "key red",
            "",
            "heard from",
            "The lower class heard from the upper; a number counts the messages.",
        ),
        Mark::FewRedEdges => ("key red", "", "heard from (only at the class in focus)", ""),
        Mark::SkippingEdge => (
            "key red folded",
            "",
            "heard from another level",
            "A message between two agents whose vistas have different heights.",
        ),
        Mark::False => ("key node false", "✕", "never happened", "A class from a false memory."),
        Mark::Cut => (
            "key cut",
            "",
            "dominant cut",
            "The dominant cut, which gives the shares where memory is finite.",
        ),
        Mark::Name => ("key deduced", "3", "name", "Where messages are small: what the agents call a class."),
        Mark::Settled => {
            ("key deduced", "2", "worked out", "What the selected agent has deduced. It can be wrong.")
        }
        Mark::Supposed => {
            ("key deduced guess", "2", "supposed", "A size that it only supposes, or knows up to a factor k.")
        }
        Mark::Guess => (
            "key deduced guess",
            "≤2",
            "thought to be at most 2",
            "A guess: the class holds at most so many.",
        ),
        Mark::Weight => {
            ("key deduced guess", "w1", "weight: at least 1", "A weight: the class holds at least so many.")
        }
        Mark::Locked => ("key locked", "", "locked", "Locked: a sibling holds a guess."),
        Mark::Marked => ("key node marked", "", "marked", "What the current step is about."),
    };
    Key { class, sample, short, long }
}

/// The line under a tree.
pub fn in_view(marks: &[Mark], rounds_per_level: usize) -> Html {
    let mut entries = Vec::new();
    for &mark in marks {
        let Key { class, sample, short, .. } = key(mark);
        let words =
            if mark == Mark::Level { format!("after round {rounds_per_level}") } else { short.to_owned() };
        entries.push(block("span", "", [text("span", class, sample), text("span", "", words)]));
    }
    block("p", "caption keys", entries)
}

pub fn whole() -> Html {
    let mut cells = Vec::new();
    for mark in Mark::all() {
        let Key { class, sample, long, .. } = key(mark);
        if !long.is_empty() {
            cells.extend([text("span", class, sample), text("span", "", long)]);
        }
    }
    block("div", "legend", cells)
}
