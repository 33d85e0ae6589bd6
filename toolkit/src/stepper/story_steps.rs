//! The words and marks for the steps of the early rule, which follow one story up the vista.

use crate::figure::tree::{Badge, BadgeKind, Notes, TreeEdge};
use history_trees_core::common::wording::{grouped, listed, plural};
use history_trees_core::internal::{MOST_EXTRA_STORIES, Phase};
use history_trees_core::steps::{Account, Census, StoryLevel, StoryStep};
use history_trees_core::{Node, Vista};
use std::collections::BTreeMap;

pub fn phase(step: &StoryStep) -> Phase {
    match step {
        StoryStep::FirstFlat(_) => Phase::FindLevel,
        StoryStep::Bottom | StoryStep::Level(_) | StoryStep::Survives { .. } | StoryStep::TooMany { .. } => {
            Phase::Hide
        }
        StoryStep::Solved(_) => Phase::Equations,
    }
}

pub fn sentence(step: &StoryStep, name: &str, leaders: u32) -> String {
    match step {
        StoryStep::FirstFlat(None) => format!("No level of the vista is flat yet, so {name} must wait."),
        StoryStep::FirstFlat(Some(level)) => format!(
            "Level {level} is the first flat one. If it lacks a class, then from there on some agent must go out of \
             sight in every level, or nobody would hear the hidden ones."
        ),
        StoryStep::Bottom => format!(
            "{name} tries to tell that story with as few agents as it can, from the bottom up. Its own class holds 1."
        ),
        StoryStep::Level(level) => about_level(level, leaders),
        StoryStep::Survives { agents } => format!(
            "This story has reached the top, with {} in sight and no leader too many. Someone may be hiding, so \
             {name} must wait.",
            plural(agents, "agent")
        ),
        StoryStep::TooMany { level } => format!(
            "In level {level} there are over {} stories. Leaving some out would be unsafe, so {name} waits for \
             another round.",
            grouped(MOST_EXTRA_STORIES as u64)
        ),
        StoryStep::Solved(Some(sizes)) => format!(
            "No story is left, so level {} lacks no class. With {}, its equations give the sizes {}.",
            sizes[0].0.level(),
            plural(leaders, "leader"),
            listed(sizes.iter().map(|(_, size)| size), 8),
        ),
        StoryStep::Solved(None) => {
            "No story is left, and yet the flat level has no solution in whole numbers. An assumption is broken."
                .to_owned()
        }
    }
}

fn about_level(level: &StoryLevel, leaders: u32) -> String {
    let StoryLevel { sizes, losses, chosen, census, .. } = level;
    let number = sizes[0].0.level();
    let mut words = match (&losses[..], chosen) {
        ([], Some(_)) if sizes.len() == 1 => {
            format!("In level {number} every message is accounted for, yet the one class must lose an agent.")
        }
        ([], Some(_)) => format!(
            "In level {number} every message is accounted for, yet some class must lose an agent. So the story \
             can go on in {} ways. We follow one that lasts longest, where it is the marked class.",
            sizes.len()
        ),
        ([], None) => format!("In level {number}, each class holds the agents of its children."),
        ([(_, account)], _) => {
            format!("In level {number}, the marked class must lose an agent: {}.", about_loss(account))
        }
        ([(_, account), ..], _) => format!(
            "In level {number}, the {} marked classes must each lose an agent. For the first, {}.",
            losses.len(),
            about_loss(account)
        ),
    };
    if level.leaders > leaders.into() {
        words +=
            &format!(" That makes {} leaders instead of {leaders}, so this story is false.", level.leaders);
        if census.too_many_leaders > 1 {
            words += &format!(" All {} that were left end so.", census.too_many_leaders);
        }
    } else {
        words += &about_others(*census);
    }
    words
}

fn about_loss(&Account { staying, sent, heard }: &Account) -> String {
    let heard = format!(
        "{} heard from it",
        if heard == 1 { "1 message was".to_owned() } else { format!("{heard} messages were") }
    );
    if staying == 0 {
        format!("{heard}, and it has no child in sight")
    } else {
        format!("{heard}, but its children sent only {sent}")
    }
}

/// The stories that end in this level, all in one sentence for each reason.
fn about_others(Census { alive, too_many_leaders, needless }: Census) -> String {
    let others = |stories: usize| match stories {
        1 => "Another story".to_owned(),
        _ => format!("{stories} other stories"),
    };
    let mut words = String::new();
    if too_many_leaders > 0 {
        words += &format!(" {} would need a leader too many here.", others(too_many_leaders));
    }
    if needless > 0 {
        words += &format!(" {} would only add agents to a smaller one.", others(needless));
    }
    if !words.is_empty() {
        words += &format!(" That leaves {alive}.");
    }
    words
}

/// The line under the output, if the agent's round ends with this step.
pub fn status(step: &StoryStep) -> String {
    match step {
        StoryStep::FirstFlat(_) => "It is waiting for news of a round in which no class splits.",
        StoryStep::TooMany { .. } => "There are too many ways to hide an agent to go through, so it waits.",
        StoryStep::Solved(_) => "Its equations have no solution in whole numbers, so it waits.",
        _ => "It waits, because someone could still be hiding from it.",
    }
    .to_owned()
}

/// Writes sizes on the tree. A story's are only supposed, so they show only in `detail`.
pub fn add_badges(step: &StoryStep, bottom: Node, detail: bool, badges: &mut BTreeMap<Node, Badge>) {
    let mut add = |sizes: &[(Node, u32)], kind: BadgeKind| {
        if kind == BadgeKind::Settled {
            badges.clear();
        }
        badges.extend(sizes.iter().map(|&(node, size)| (node, Badge::new(kind, size))));
    };
    match step {
        StoryStep::Bottom if detail => add(&[(bottom, 1)], BadgeKind::Supposed),
        StoryStep::Level(level) if detail => add(&level.sizes, BadgeKind::Supposed),
        StoryStep::Solved(Some(sizes)) => add(sizes, BadgeKind::Settled),
        _ => {}
    }
}

/// The nodes that a step is about. Its edges go into `notes`.
pub fn marked(step: &StoryStep, vista: &Vista<'_>, notes: &mut Notes) -> Vec<Node> {
    let level = |level: usize| vista.nodes(level).collect();
    match step {
        StoryStep::FirstFlat(None) | StoryStep::Bottom | StoryStep::Solved(None) => vec![vista.bottom()],
        StoryStep::FirstFlat(Some(number)) | StoryStep::TooMany { level: number } => level(*number),
        StoryStep::Level(StoryLevel { chosen: Some(node), .. }) => vec![*node],
        StoryStep::Level(StoryLevel { losses, sizes, .. }) => {
            let Some(&(first, _)) = losses.first() else { return level(sizes[0].0.level()) };
            notes.edges.extend(vista.listeners(first).map(|listener| TreeEdge::red(first, listener)));
            losses.iter().map(|&(node, _)| node).collect()
        }
        StoryStep::Survives { .. } => level(0),
        StoryStep::Solved(Some(sizes)) => level(sizes[0].0.level()),
    }
}
