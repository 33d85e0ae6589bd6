//! Exercises on any scenario. A wrong answer is explained by the messages that it overlooks.

mod attempt;

pub use attempt::Attempt;

use crate::figure::tree::{Badge, BadgeKind, Notes};
use crate::view::{Exercise, View};
use crate::words;
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::plural;
use history_trees_core::internal::{Observer, equations_from};
use history_trees_core::listings::System;
use history_trees_core::{Error, Node, Scenario, Tree};
use std::collections::{BTreeMap, BTreeSet};

pub enum Question {
    /// Group the agents into the classes of this level.
    Classes(usize),
    /// Mark the vista that ends in this node.
    Vista(Node),
    /// Given the first node of the system's level, find the others.
    Anonymities(System),
}

pub struct Task<'a> {
    pub scenario: &'a Scenario,
    pub tree: &'a Tree,
    pub question: Question,
}

/// A, B, … Z, A2, B2 and so on. Where inputs may be letters too, it is #1, #2 and so on.
pub fn letter(scenario: &Scenario, index: usize) -> String {
    if scenario.inputs().any(|input| input.value.number().is_none()) {
        return format!("#{}", index + 1);
    }
    let letter = char::from(b'A' + (index % 26) as u8);
    if index < 26 { letter.to_string() } else { format!("{letter}{}", index / 26 + 1) }
}

/// The tree that a lesson's task is marked against. It reaches a little past the view's round, as on the page.
pub fn tree_for(view: &View) -> Result<Tree, Error> {
    limits::TASK_SIZE.check_len(view.scenario().agent_count() * view.round)?;
    let mut tree = view.scenario().tree();
    let extra =
        if view.practice == Some(Exercise::Anonymities) { view.scenario().agent_count().min(50) } else { 0 };
    tree.grow_to((view.round + extra).min(view.last_round()))?;
    Ok(tree)
}

impl<'a> Task<'a> {
    /// Fails with what the student should do first.
    pub fn new(exercise: Exercise, view: &'a View, tree: &'a Tree) -> Result<Self, &'static str> {
        if view.round > tree.height() {
            return Err("The tree is still growing.");
        }
        let question = match exercise {
            _ if view.scenario().first_sleep().is_some() => {
                return Err(
                    "These exercises are about agents that count rounds, and here some sleep. Try a network without sleep.",
                );
            }
            Exercise::Classes | Exercise::Vista if view.round == 0 => {
                return Err("No messages are sent in round 0. Go to a later round.");
            }
            Exercise::Vista if view.scenario().first_fault().is_some_and(|fault| fault <= view.round) => {
                return Err("After a fault, a vista is no part of this tree. Go to an earlier round.");
            }
            Exercise::Classes => Question::Classes(view.round),
            Exercise::Vista => {
                Question::Vista(tree.node_of(view.agent().ok_or("Select an agent first.")?, view.round))
            }
            Exercise::Anonymities if tree.network().first_arc().is_some() => {
                return Err("This exercise counts each link from both ends, so it needs two-way links.");
            }
            Exercise::Anonymities => {
                let from = |level: usize| {
                    equations_from(&tree.whole(), level, &mut Observer::silent())
                        .ok()
                        .filter(|system| !system.equations.is_empty())
                };
                let system = from(view.round.saturating_sub(1)).or_else(|| from(0));
                Question::Anonymities(system.ok_or("No level of this tree has several classes that exchange messages without branching. Try another network.")?)
            }
        };
        Ok(Self { scenario: view.scenario(), tree, question })
    }

    /// The last level that the student may see.
    pub fn height(&self, attempt: &Attempt) -> usize {
        match &self.question {
            Question::Classes(level) => level - usize::from(!attempt.is_solved()),
            Question::Vista(bottom) => bottom.level(),
            Question::Anonymities(system) => system.level + 1,
        }
    }

    /// What it marks in the tree.
    pub fn notes(&self, attempt: &Attempt) -> Notes {
        let mut notes = Notes::default();
        match &self.question {
            Question::Vista(_) if !attempt.is_solved() => notes.marked.extend(&attempt.marked),
            Question::Anonymities(system) => {
                for (place, node) in self.tree.nodes(system.level).enumerate() {
                    notes.badges.insert(node, Badge::new(BadgeKind::Name, letter(self.scenario, place)));
                    notes.marked.push(node);
                }
            }
            _ => {}
        }
        notes
    }

    pub fn prompt(&self) -> String {
        match &self.question {
            Question::Classes(level) => format!(
                "The tags show who could not be told apart before round {level}. Agents stay together only if they hear the same \
                 number of messages from each colour. Give new tags to those who split off."
            ),
            Question::Vista(bottom) => format!(
                "Mark every class that {} has heard of by round {}. Start from its class in brackets and follow every edge upward, red or not.",
                self.class(*bottom),
                bottom.level(),
            ),
            Question::Anonymities(system) => format!(
                "Class {} of L{} holds {}. Links are two-way, so two classes hear equally many messages from each other in all. \
                 Use the red edges to find how many agents the other classes hold.",
                letter(self.scenario, 0),
                system.level,
                plural(self.anonymities(system.level)[0], "agent"),
            ),
        }
    }

    pub fn class(&self, node: Node) -> String {
        words::names(self.scenario, self.tree.members(node))
    }

    fn anonymities(&self, level: usize) -> Vec<u64> {
        self.tree.nodes(level).map(|node| self.tree.anonymity(node) as u64).collect()
    }

    /// Each agent's group, which starts as its class in the level above.
    pub fn groups(&self, level: usize, attempt: &Attempt) -> Vec<usize> {
        let old = |agent: usize| self.tree.place(self.tree.node_of(agent, level - 1));
        (0..self.scenario.agent_count())
            .map(|agent| attempt.groups.get(&agent).copied().unwrap_or_else(|| old(agent)))
            .collect()
    }

    pub fn check(&self, attempt: &Attempt) -> Result<String, String> {
        match &self.question {
            Question::Classes(level) => self.check_classes(*level, &self.groups(*level, attempt)),
            Question::Vista(bottom) => self.check_vista(*bottom, &attempt.marked),
            Question::Anonymities(system) => self.check_anonymities(system, &attempt.numbers),
        }
    }

    fn check_classes(&self, level: usize, groups: &[usize]) -> Result<String, String> {
        let node = |agent: usize| self.tree.node_of(agent, level);
        let mut pairs = (0..groups.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let Some((a, b)) = pairs.find(|&(a, b)| (groups[a] == groups[b]) != (node(a) == node(b))) else {
            return Ok(format!("Right: L{level} has {}.", plural(self.tree.width(level), "class")));
        };
        let (first, second) = (words::name(self.scenario, a), words::name(self.scenario, b));
        let heard = |agent: usize, from: Node| {
            self.tree.reds(node(agent)).find(|red| red.0 == from).map_or(0, |red| red.1)
        };
        let differing = self.tree.nodes(level - 1).find(|&from| heard(a, from) != heard(b, from));
        Err(if node(a) == node(b) {
            let messages = self.tree.reds(node(a)).map(|(from, copies)| {
                format!("{} from the class of {}", plural(copies, "message"), self.class(from))
            });
            let messages = Some(history_trees_core::common::wording::joined(messages, "; "))
                .filter(|list| !list.is_empty());
            format!(
                "{first} and {second} belong together: they were alike, and each hears {}.",
                messages.as_deref().unwrap_or("nothing")
            )
        } else if self.tree.parent(node(a)) != self.tree.parent(node(b)) {
            format!(
                "{first} and {second} were already told apart before round {level}, and classes never merge."
            )
        } else if let Some(from) = differing {
            format!(
                "{first} and {second} split: from the class of {}, {first} hears {} and {second} hears {}.",
                self.class(from),
                plural(heard(a, from), "message"),
                heard(b, from)
            )
        } else {
            let sent = |agent: usize| self.tree.outdegree(node(agent)).unwrap_or(0);
            format!(
                "{first} and {second} split: they know their outdegrees, and {first} sends {} but {second} sends {}.",
                plural(sent(a), "message"),
                sent(b)
            )
        })
    }

    fn check_vista(&self, bottom: Node, marked: &BTreeSet<Node>) -> Result<String, String> {
        let vista = self.tree.vista(bottom);
        let called = |node: Node| format!("the class of {} in L{}", self.class(node), node.level());
        let mut upward = (0..bottom.level()).rev().flat_map(|level| self.tree.nodes(level));
        match upward.find(|&node| marked.contains(&node) != vista.contains(node)) {
            None => Ok(format!(
                "Right: the vista has {} under the root.",
                plural(1 + marked.iter().filter(|&&node| node != bottom).count(), "class")
            )),
            Some(node) => Err(match (vista.children(node).next(), vista.listeners(node).next()) {
                (Some(child), _) => format!(
                    "You left out {}. It is the parent of {}, and agents remember their own past.",
                    called(node),
                    called(child)
                ),
                (None, Some(listener)) => format!(
                    "You left out {}. In round {}, {} hears {} from it.",
                    called(node),
                    listener.level(),
                    called(listener),
                    plural(vista.red(node, listener), "message")
                ),
                (None, None) => format!(
                    "Unmark {}. None of its messages in round {} goes to a class of the vista, and none of its children is in it.",
                    called(node),
                    node.level() + 1
                ),
            }),
        }
    }

    fn check_anonymities(&self, system: &System, typed: &BTreeMap<usize, String>) -> Result<String, String> {
        let truth = self.anonymities(system.level);
        let mut numbers = vec![truth[0]];
        for place in 1..truth.len() {
            let text = typed.get(&place).map_or("", String::as_str);
            numbers.push(parse_whole(text, 1..=10_000).map_err(|_| {
                format!("Give class {} a whole number of agents, at least 1.", letter(self.scenario, place))
            })?);
        }
        for equation in &system.equations {
            let ([i, j], [m1, m2]) = (equation.strands, equation.multiplicities);
            if numbers[i] * m1 != numbers[j] * m2 {
                let (a, b) = (letter(self.scenario, i), letter(self.scenario, j));
                return Err(format!(
                    "In round {}, each agent of {a} hears {} from {b}, and each of {b} hears {m2} from {a}. These are the same links, \
                     but your numbers give {} × {m1} = {} and {} × {m2} = {}.",
                    equation.nodes[0].level() + 1,
                    plural(m1, "message"),
                    numbers[i],
                    numbers[i] * m1,
                    numbers[j],
                    numbers[j] * m2,
                ));
            }
        }
        Ok(format!("Right: that makes {}.", plural(numbers.iter().sum::<u64>(), "agent")))
    }
}
