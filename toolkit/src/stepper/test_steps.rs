//! The words and marks for the steps of the optimal test.

use crate::figure::tree::{Badge, BadgeKind, Notes, TreeEdge};
use history_trees_core::common::number::whole;
use history_trees_core::common::wording::{listed, plural};
use history_trees_core::internal::Phase;
use history_trees_core::steps::{Account, TestStep};
use history_trees_core::{Node, Rational, Vista};
use std::collections::BTreeMap;

pub fn phase(step: &TestStep) -> Phase {
    match step {
        TestStep::LeadersOnly | TestStep::NotDue { .. } | TestStep::Begin { .. } => Phase::PickSize,
        TestStep::Childless(_) | TestStep::Width { .. } => Phase::CheckShape,
        TestStep::Anchor { .. } => Phase::FindAnchor,
        TestStep::Equation { .. } | TestStep::Unsolvable { .. } | TestStep::Solution { .. } => {
            Phase::SolveAnchor
        }
        TestStep::AddedUp(_) | TestStep::Surplus { .. } | TestStep::NoSurplus => Phase::CheckAbove,
        TestStep::TooManyDescendants { .. } | TestStep::Accepted { .. } => Phase::CheckBelow,
    }
}

pub fn sentence(step: &TestStep, name: &str, leaders: u32) -> String {
    const REJECTED: &str = "So this size is rejected.";
    let told = plural(leaders, "leader");
    match step {
        TestStep::LeadersOnly => format!(
            "{name} is told of {told}, and has heard only of leaders. News of anyone else would have arrived by \
             level {leaders}, so there is nobody else."
        ),
        TestStep::NotDue { size, level } => format!(
            "{name} tests one number of agents after another, and this level has no test. It tests {size} in level {level}."
        ),
        TestStep::Begin { size, last } => format!(
            "Could there be {size} agents? If so, {name} has by now heard of every class of levels 0 to {last}. Five \
             checks try that out."
        ),
        TestStep::Childless(node) => format!(
            "{name} has not heard what became of this class after level {}, so classes are missing. {REJECTED}",
            node.level()
        ),
        TestStep::Width { last, nodes, size } if *nodes as u64 > *size => {
            format!("Level {last} has {nodes} classes, which {size} agents cannot fill. {REJECTED}")
        }
        TestStep::Width { last, nodes, size } => format!(
            "Every class above level {last} has a child, and the widest level has {}. That fits {size} agents.",
            plural(nodes, "class")
        ),
        TestStep::Anchor { level: None, last } => {
            format!("None of levels 1 to {last} is flat, so there is nothing to solve. {REJECTED}")
        }
        TestStep::Anchor { level: Some(level), last } => {
            format!("Level {level} is the deepest flat one of levels 1 to {last}, so it is the anchor.")
        }
        TestStep::Equation { sent, .. } => format!(
            "Each agent of this class sent {}. If no class is missing, all were heard along its red edges.",
            plural(sent, "message")
        ),
        TestStep::Unsolvable { anchor } => format!(
            "With {told}, the equations of level {anchor} have no single solution in whole numbers above 0. {REJECTED}"
        ),
        TestStep::Solution { sizes, size } => {
            let total: Rational = sizes.iter().map(|(_, size)| size).sum();
            let verdict = if !sizes.iter().all(|(_, size)| size.is_integer()) {
                format!("Agents do not come in fractions. {REJECTED}")
            } else if total == whole(*size) {
                format!("They add up to {size}, as they should.")
            } else {
                format!("They add up to {total}, not {size}. {REJECTED}")
            };
            let sizes = listed(sizes.iter().map(|(_, size)| size), 8);
            format!("With {told}, the equations give the sizes {sizes}. {verdict}")
        }
        TestStep::AddedUp(_) => "Each class above the anchor holds the agents of its children.".to_owned(),
        TestStep::Surplus { account: Account { sent, heard, .. }, .. } => format!(
            "With these sizes, this class sent {}, but {heard} were heard from it. {REJECTED}",
            plural(sent, "message")
        ),
        TestStep::NoSurplus => {
            "With these sizes, every class sent just as many messages as were heard from it.".to_owned()
        }
        TestStep::TooManyDescendants { size, descendants, .. } => format!(
            "This class of size {size} later splits into {} classes, and none is empty. {REJECTED}",
            descendants.len()
        ),
        TestStep::Accepted { size, last } => format!(
            "By level {last}, no class of the anchor has split into more classes than it has agents. No wrong size \
             passes all five checks, so there are {size} agents."
        ),
    }
}

/// The line under the output, if the agent's round ends with this step.
pub fn status(step: &TestStep, rounds_per_level: u64) -> String {
    let reason = match step {
        TestStep::NotDue { size, level } => {
            return format!(
                "In round {} it will test whether there are {size} agents.",
                level * rounds_per_level
            );
        }
        TestStep::Childless(_) => "classes are missing",
        TestStep::Width { .. } | TestStep::TooManyDescendants { .. } => "there are too many classes",
        TestStep::Anchor { .. } => "classes split in every level",
        TestStep::Solution { .. } => "its equations give another number",
        _ => "the messages do not add up",
    };
    format!("It has tested a number of agents and rejected it, because {reason}.")
}

/// Writes on the tree the sizes that a step works out.
pub fn add_badges(step: &TestStep, badges: &mut BTreeMap<Node, Badge>) {
    let supposed = |size: &dyn ToString| Badge::new(BadgeKind::Supposed, size.to_string());
    match step {
        TestStep::Begin { .. } => badges.clear(),
        TestStep::Solution { sizes, .. } => {
            badges.extend(sizes.iter().map(|(node, size)| (*node, supposed(size))));
        }
        TestStep::AddedUp(sizes) => badges.extend(sizes.iter().map(|(node, size)| (*node, supposed(size)))),
        TestStep::Accepted { .. } => {
            for badge in badges.values_mut() {
                badge.kind = BadgeKind::Settled;
            }
        }
        _ => {}
    }
}

/// The nodes that a step is about. Its edges go into `notes`.
pub fn marked(step: &TestStep, vista: &Vista<'_>, notes: &mut Notes) -> Vec<Node> {
    let level = |level: usize| vista.nodes(level).collect();
    match step {
        TestStep::NotDue { .. } => vec![vista.bottom()],
        TestStep::LeadersOnly | TestStep::NoSurplus => level(0),
        TestStep::Childless(node) => vec![*node],
        TestStep::Begin { last, .. }
        | TestStep::Width { last, .. }
        | TestStep::Anchor { level: None, last }
        | TestStep::Accepted { last, .. } => level(*last),
        TestStep::Anchor { level: Some(anchor), .. } | TestStep::Unsolvable { anchor } => level(*anchor),
        TestStep::Equation { node, .. } | TestStep::Surplus { node, .. } => {
            notes.edges.extend(vista.listeners(*node).map(|listener| TreeEdge::red(*node, listener)));
            vec![*node]
        }
        TestStep::Solution { sizes, .. } => level(sizes[0].0.level()),
        TestStep::AddedUp(sizes) => level(sizes[0].0.level()),
        TestStep::TooManyDescendants { node, descendants, .. } => [&[*node], &descendants[..]].concat(),
    }
}
