//! What a stop shows besides its sentence: the very links that are counted, and the equation that they give.

use super::stops::WalkthroughStep;
use super::stops::{Idea, Stop};
use super::walkthrough::Walkthrough;
use crate::figure::network::NetworkScene;
use crate::figure::tree_layout::TreeLayout;
use history_trees_core::steps::TestStep;
use history_trees_core::{Link, Node, Round, Step, Tree};

/// The part of the network that a stop is about.
pub struct Evidence {
    /// The level whose round to show.
    pub level: usize,
    /// The level whose classes to colour the agents by.
    pub classes: usize,
    pub marked: Vec<Node>,
    /// The links between these two classes are marked.
    pub between: Option<[Node; 2]>,
}

impl Evidence {
    /// The links that it is about. Where a level stands for several rounds, it has them all.
    pub fn links(&self, tree: &Tree) -> Round {
        let step = tree.rounds_per_level();
        let above = self.level.checked_sub(1);
        above.map(|above| Round::sum(tree.network().window(above * step, step))).unwrap_or_default()
    }

    /// Puts those links in the drawing of a network, with its marks and colours.
    pub fn show<'a>(&self, scene: &mut NetworkScene<'a>, layout: &TreeLayout<'_>, links: &'a Round) {
        let tree = layout.tree;
        scene.round = Some(links);
        scene.fills = layout.agent_colours(self.classes);
        scene.marked = self.marked.iter().flat_map(|&node| tree.members(node)).collect();
        if let Some([a, b]) = self.between {
            let joins = |link: &Link| {
                let classes = [link.from(), link.to()].map(|agent| tree.node_of(agent, a.level()));
                classes == [a, b] || classes == [b, a]
            };
            scene.marked_links = links.links().iter().copied().filter(joins).collect();
        }
    }
}

/// A piece of an equation.
pub enum Term {
    Text(String),
    /// The size of a class.
    Size(Node),
}

impl Walkthrough {
    /// `None` where the stop is about the current round as it is.
    pub fn evidence(&self, tree: &Tree, index: usize) -> Option<Evidence> {
        let Stop { step, idea, .. } = self.stops[index];
        let links = |between: [Node; 2], classes: usize, marked: Vec<Node>| Evidence {
            level: between[0].level() + 1,
            classes,
            marked,
            between: Some(between),
        };
        let classes = |nodes: &[Node]| {
            let level = nodes.iter().map(|node| node.level()).max()?;
            Some(Evidence { level, classes: level, marked: nodes.to_vec(), between: None })
        };
        let WalkthroughStep::Step(step) = &self.steps[step] else { return None };
        match (step, idea) {
            (Step::Guess(guess), Idea::Links | Idea::Bound) => {
                let (parent, level) = (tree.parent(guess.node)?, guess.node.level());
                let (classes, marked) =
                    if idea == Idea::Links { (level - 1, parent) } else { (level, guess.node) };
                Some(links([guess.guesser, parent], classes, vec![marked]))
            }
            (Step::Guess(guess), Idea::Lock) => classes(&guess.locked),
            (Step::Guess(guess), _) => classes(&[guess.node]),
            (Step::Exposed(equation), Idea::Whole) => {
                Some(links(equation.nodes, equation.nodes[0].level(), equation.nodes.into()))
            }
            (&Step::Heavy { node, .. } | &Step::HeavyFraction { node, .. }, Idea::Whole) => classes(&[node]),
            (Step::Assume { strand, .. }, _) => classes(&strand[..1]),
            _ => None,
        }
    }

    pub fn equation(&self, index: usize) -> Vec<Term> {
        const MOST_TERMS: usize = 10;
        let Stop { step, idea, .. } = self.stops[index];
        let times = |factor: u64, node: Node| [Term::Text(format!("{factor} ×")), Term::Size(node)];
        let sign = |sign: &str| Term::Text(sign.to_owned());
        let WalkthroughStep::Step(step) = &self.steps[step] else { return Vec::new() };
        match (step, idea) {
            (Step::Exposed(equation), Idea::Whole) => {
                let [left, right] =
                    [0, 1].map(|side| times(equation.multiplicities[side], equation.nodes[side]));
                left.into_iter().chain([sign("=")]).chain(right).collect()
            }
            (Step::Guess(guess), Idea::Bound) => {
                let bound = format!("≤ {} ÷ {} = {}", links_of(&guess.terms), guess.heard, guess.value);
                vec![Term::Size(guess.node), Term::Text(bound)]
            }
            (&Step::Heavy { node, weight, guess, .. }, Idea::Whole) => {
                vec![
                    Term::Text(format!("{} ≤", weight.min(guess))),
                    Term::Size(node),
                    Term::Text(format!("≤ {guess}")),
                ]
            }
            (
                Step::Balance { node, sent, heard } | Step::Test(TestStep::Equation { node, sent, heard }),
                Idea::Whole,
            ) if heard.len() <= MOST_TERMS => {
                let mut terms: Vec<Term> = times(*sent, *node).into();
                for (place, &(listener, messages)) in heard.iter().enumerate() {
                    terms.extend(
                        [sign(if place == 0 { "=" } else { "+" })]
                            .into_iter()
                            .chain(times(messages, listener)),
                    );
                }
                terms.extend(heard.is_empty().then(|| sign("= 0")));
                terms
            }
            (Step::Cut { nodes, agents, .. }, _) if nodes.len() <= MOST_TERMS => {
                let term = |(place, &(node, size)): (usize, &(Node, u32))| {
                    let next = if place + 1 < nodes.len() { "+".to_owned() } else { format!("= {agents}") };
                    [Term::Size(node), Term::Text(format!("{size} {next}"))]
                };
                nodes.iter().enumerate().flat_map(term).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// The links that a guess counts: each class's agents times the messages that each heard.
pub fn links_of(terms: &[(Node, u32, u64)]) -> u64 {
    terms
        .iter()
        .fold(0, |links, &(_, agents, messages)| links.saturating_add(messages.saturating_mul(agents.into())))
}
