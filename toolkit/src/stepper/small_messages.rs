//! Words for a round of `count-congested`.

use history_trees_core::common::wording::{listed, plural};
use history_trees_core::internal::{AcceptedEdge, Phase};
use history_trees_core::steps::Content;
use history_trees_core::{Milestone, Run, Scenario, SmallMessage};

/// What the drawings cannot say by themselves.
pub const ABOUT: &str = "Each class has a short name, shown in blue. One round of names makes a level of the leader's \
    virtual tree, and the agents then agree on its red edges one by one. The tree is that of a made-up network with the \
    same agents, in which a ring runs through each class: hence the red 2 beside each black edge. The leader counts on it \
    as “Count, stop by 2n” does. These rules are ours, and unrefereed.";

fn quoted(message: SmallMessage) -> String {
    let says = match message.content {
        Content::Halt { agents, rounds } => {
            format!("We are {agents}. Halt after {}", plural(rounds, "round"))
        }
        Content::Reset { rounds } => {
            format!("Epoch {} starts after {}", message.epoch, plural(rounds, "round"))
        }
        Content::Error => "Something is wrong. Floods may need more rounds".to_owned(),
        Content::Edge { name, heard, times } => {
            format!("Someone named {name} heard {} from class {heard}", plural(times, "message"))
        }
        Content::End => "No more edges to report".to_owned(),
        Content::Begin { name } => format!("My name is {name}"),
        Content::Quiet => "Nothing confirmed yet".to_owned(),
    };
    format!("“{says}”")
}

/// `None` under any other algorithm, and until the run has reached the round.
pub fn sending(run: &Run<'_>, agent: usize, round: usize) -> Option<String> {
    run.class_name(agent, round)?;
    Some(match run.small_message(agent, round) {
        Some(message) => format!("It sends {}, in {} bits.", quoted(message), message.bits()),
        None if round == 0 => "It has sent nothing yet.".to_owned(),
        None => "It has halted, and sends nothing.".to_owned(),
    })
}

/// The different messages that reach an agent that has not halted, by priority.
pub fn hearing(run: &Run<'_>, scenario: &Scenario, agent: usize, round: usize) -> Option<String> {
    run.small_message(agent, round)?;
    let mut heard = Vec::new();
    scenario.round(round)?.for_each_message(|link| {
        heard.extend(run.small_message(link.from(), round).filter(|_| link.to() == agent));
    });
    heard.sort_unstable_by_key(|message| message.content);
    heard.dedup_by_key(|message| message.content);
    (!heard.is_empty()).then(|| format!("It hears {}.", listed(heard.into_iter().map(quoted), 3)))
}

pub fn about_phase(phase: Phase) -> &'static str {
    match phase {
        Phase::SayName => {
            "A level begins. Each agent says its name, and notes which other names it hears, and how often."
        }
        Phase::Gather => {
            "Each starts with one note that it has yet to report. All pass on the smallest report that they know: that is a flood."
        }
        Phase::Confirm => {
            "The leader floods the report that it holds, and whoever had that note takes a new name. If there is none, the level is finished."
        }
        Phase::StartAgain => {
            "A flood did not reach everyone in time. Once the leader hears of that, it starts a new epoch from scratch, with floods twice as long."
        }
        _ => {
            "The leader's tree has given the count. It is flooded with a countdown, so that all halt in the same round."
        }
    }
}

pub fn about_edge(AcceptedEdge { name, heard, times, fresh, .. }: AcceptedEdge) -> String {
    format!("{fresh}: those named {name} who heard {} from {heard}", plural(times, "message"))
}

/// Such as `epoch 1, level 3`.
pub fn milestone(milestone: Milestone) -> String {
    format!("epoch {}, level {}", milestone.epoch, milestone.level)
}
