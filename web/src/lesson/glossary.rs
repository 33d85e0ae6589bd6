//! The paper's terms, each in a sentence.

pub struct Term {
    pub word: &'static str,
    pub meaning: &'static str,
}

const fn term(word: &'static str, meaning: &'static str) -> Term {
    Term { word, meaning }
}

pub const TERMS: &[Term] = &[
    term("vista", "the part of the history tree that an agent has heard of."),
    term(
        "red edge",
        "says that every agent in the lower node heard from agents in the upper one, that many times.",
    ),
    term("anonymity", "the number of agents in a node."),
    term("strand", "a run of nodes, each with one child, which seem to hold the same agents."),
    term("exposed", "two nodes of a level that sent each other messages, each with one child."),
    term("interval", "the levels used by one attempt to count."),
    term("guesser", "a counted node whose children are all counted and add up to it."),
    term("locked", "may not be guessed while a sibling holds a guess."),
    term("weight", "the number of guesses on a node and the nodes below it."),
    term(
        "heavy",
        "has a weight at least as large as its guess, rounded down. A fraction counts only on a node without siblings.",
    ),
    term("counted", "has a settled number of agents, given the assumption x."),
    term("isle", "a counted node, counted nodes below it on every branch, and the nodes between."),
    term("counting cut", "counted nodes that together lie across every branch of the vista."),
    term("outdegree", "the number of messages that an agent sent in a round."),
    term("share", "the fraction of all agents that hold an input."),
];

/// The terms that a sentence uses.
pub fn used_in(sentence: &str) -> impl Iterator<Item = &'static Term> {
    let sentence = sentence.to_ascii_lowercase();
    TERMS.iter().filter(move |term| sentence.contains(term.word))
}
