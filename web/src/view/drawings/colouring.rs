//! What the network's drawing says about the agents: their classes, who has been heard of, and the current step.

use super::{Setting, TRAVEL};
use crate::lesson::evidence::Evidence;
use crate::lesson::practice::{Question, letter};
use crate::state::Side;
use history_trees_core::internal::network::{Link, Round};
use history_trees_display::figure::Colour;
use history_trees_display::figure::network::NetworkScene;

/// The links that a step is about. Where a level stands for several rounds, it has them all.
pub fn round_of_step(setting: Setting<'_>) -> Option<(Evidence, Round)> {
    let evidence = setting.model.evidence().filter(|_| setting.side == Side::First)?;
    let tree = setting.model.tree(Side::First);
    let step = tree.rounds_per_level();
    let links =
        evidence.level.checked_sub(1).map(|above| Round::sum(tree.network().window(above * step, step)));
    Some((evidence, links.unwrap_or_default()))
}

pub fn show_step<'a>(
    scene: &mut NetworkScene<'a>,
    setting: Setting<'_>,
    evidence: &Evidence,
    round: &'a Round,
) {
    let tree = setting.model.tree(Side::First);
    scene.round = Some(round);
    scene.fills = setting.model.layout(Side::First).agent_colours(evidence.classes);
    scene.marked = evidence.marked.iter().flat_map(|&node| tree.members(node)).collect();
    if let Some([a, b]) = evidence.between {
        let joins = |link: &Link| {
            let classes = [link.from(), link.to()].map(|agent| tree.node_of(agent, a.level()));
            classes == [a, b] || classes == [b, a]
        };
        scene.marked_links = round.links().iter().copied().filter(joins).collect();
    }
}

pub fn show_classes(scene: &mut NetworkScene<'_>, setting: Setting<'_>) {
    let Setting { model, side, .. } = setting;
    let (layout, attempt) = (model.layout(side), &model.state.attempt);
    scene.travelled = setting.played.map(|part| part / TRAVEL).filter(|&part| part < 1.0);
    // Classes split only once the messages have arrived.
    let round = model.view().round.saturating_sub(scene.travelled.is_some().into());
    let level = (round / layout.tree.rounds_per_level()).min(layout.tree.height());
    if let Some(Ok(task)) = model.task().filter(|_| side == Side::First) {
        scene.fills = layout.agent_colours(level.min(task.height(attempt)));
        match task.question {
            Question::Classes(asked) => {
                (scene.badges, scene.selected) =
                    (task.groups(asked, attempt).into_iter().map(letter).collect(), &[]);
            }
            // The sizes could be read off the colours.
            Question::Anonymities(_) if !attempt.is_solved() => {
                scene.fills.fill(Colour::Paper);
                (scene.hovered, scene.selected) = (&[], &[]);
            }
            _ => {}
        }
        return;
    }
    scene.fills = match model.own_vista(side).filter(|_| model.view().versus.is_some()) {
        // Side by side, each agent has the colour of the last class that the selected agent knows it in.
        Some(vista) => (0..scene.fills.len())
            .map(|agent| layout.last_node_in(&vista, agent).map_or(Colour::Paper, |node| layout.colour(node)))
            .collect(),
        None => layout.agent_colours(level),
    };
    scene.heard = model.heard(side, round);
}
