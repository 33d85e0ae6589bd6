//! Words and marks for the steps of an election.

use history_trees_core::common::wording::plural;
use history_trees_core::internal::Phase;
use history_trees_core::steps::ElectionStep;
use history_trees_core::{Node, Vista};

pub fn phase(step: ElectionStep) -> Phase {
    match step {
        ElectionStep::LowerHalf { .. } | ElectionStep::Complete { .. } => Phase::FindLevel,
        _ => Phase::Answer,
    }
}

pub fn sentence(step: ElectionStep, name: &str) -> String {
    match step {
        ElectionStep::LowerHalf { first } => format!(
            "{name} looks from level {first} down for a level whose sizes it can work out. As the rounds go by, that \
             passes every split."
        ),
        ElectionStep::Complete { level: 0, agents } => {
            format!(
                "Among {}, {name} cannot yet be sure to have heard of all of level 1.",
                plural(agents, "agent")
            )
        }
        ElectionStep::Complete { level, agents } => {
            format!(
                "Among {}, news of every class of level {level} has reached {name} by now.",
                plural(agents, "agent")
            )
        }
        ElectionStep::NobodyAlone => {
            "Even the lightest class holds several agents, so none can be picked yet.".to_owned()
        }
        ElectionStep::Winner { is_own: true, .. } => {
            format!("The first of the lightest classes wins. {name} descends from it, and claims to lead.")
        }
        ElectionStep::Winner { .. } => {
            format!(
                "The first of the lightest classes wins. {name} does not descend from it, so it makes no claim."
            )
        }
        _ => format!("A class splits there, or is not heard of again. So {name} cannot compare the sizes."),
    }
}

pub fn status(step: ElectionStep, stops: bool) -> &'static str {
    match step {
        ElectionStep::Winner { .. } if stops => "It has decided, and will not change its answer.",
        ElectionStep::Winner { .. } => "It has a winner, but a class may yet split and change that.",
        ElectionStep::NobodyAlone => "It is waiting for news of a level with a class of one.",
        _ => "It is waiting for news of a level whose sizes it can work out.",
    }
}

pub fn marked(step: ElectionStep, vista: &Vista<'_>) -> Vec<Node> {
    match step {
        ElectionStep::LowerHalf { first: level } | ElectionStep::Complete { level, .. }
            if level <= vista.height() =>
        {
            vista.nodes(level).collect()
        }
        ElectionStep::Winner { node, .. } => vec![node],
        _ => vec![vista.bottom()],
    }
}
