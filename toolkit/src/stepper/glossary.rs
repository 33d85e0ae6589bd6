//! The page's words, each in a sentence. The paper's word is given where it differs.

pub struct Term {
    pub word: &'static str,
    pub meaning: &'static str,
}

const fn term(word: &'static str, meaning: &'static str) -> Term {
    Term { word, meaning }
}

pub const TERMS: &[Term] = &[
    term(
        "class",
        "agents that have heard the same things, and so cannot be told apart. It is a node of the tree.",
    ),
    term("size", "the number of agents in a class. The paper calls it the anonymity."),
    term("level", "a row of the tree. Level 2, or L2, has the classes after round 2."),
    term("vista", "the part of the history tree that an agent has heard of."),
    term("leader", "an agent that starts out marked. Everyone is told how many there are."),
    term("red edge", "says that every agent in the lower class heard from the upper one, that many times."),
    term("sibling", "another part of the same class, after it has split."),
    term("guess", "the most agents that a class can hold, given the links that were counted."),
    term("locked", "gets no guess while a sibling holds one."),
    term(
        "weight",
        "the number of guesses on a class and below it. The class holds at least that many agents.",
    ),
    term("heavy", "has a weight as large as its guess. A fraction counts only on a class without siblings."),
    term("settled", "has a size that is no longer a guess. The paper says counted."),
    term("flat", "a level is flat if each class of the level above has exactly one child in the vista."),
    term("anchor", "the flat level from which the test works out sizes."),
    term("in sight", "an agent is in sight in a level if its class there is part of the vista."),
    term("story", "sizes for the vista's classes, with which an agent could be hiding."),
    term("twin", "a network of another size in which some agent has the same vista."),
    term("outdegree", "the number of messages that an agent sent in a round."),
    term("share", "the fraction of all agents that hold an input."),
    term("τ", "so many rounds in a row always connect all agents. It is 1 if every round does."),
];

/// The terms that a sentence uses.
pub fn used_in(sentence: &str) -> impl Iterator<Item = &'static Term> {
    let sentence = sentence.to_ascii_lowercase();
    TERMS.iter().filter(move |term| sentence.contains(term.word) && !is_inside_a_word(&sentence, term.word))
}

/// As "story" is in "history".
fn is_inside_a_word(sentence: &str, word: &str) -> bool {
    sentence
        .match_indices(word)
        .all(|(at, _)| sentence[..at].ends_with(|before: char| before.is_ascii_alphabetic()))
}
