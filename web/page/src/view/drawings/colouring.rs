//! What the network's drawing says about the agents: their classes, and who has been heard of.

use super::{Canvas, TRAVEL};
use crate::state::Side;
use history_trees_toolkit::figure::Colour;
use history_trees_toolkit::figure::network::NetworkScene;
use history_trees_toolkit::practice::{Question, letter};

pub fn show_classes(scene: &mut NetworkScene<'_>, canvas: Canvas<'_>) {
    let Canvas { model, side, .. } = canvas;
    let (layout, attempt) = (model.layout(side), model.state.attempt());
    scene.travelled = canvas.played.map(|part| part / TRAVEL).filter(|&part| part < 1.0);
    // Classes split only once the messages have arrived.
    let round = model.view().round.saturating_sub(scene.travelled.is_some().into());
    let level = (round / layout.tree.rounds_per_level()).min(layout.tree.height());
    if side == Side::First
        && let Some(Ok(task)) = model.task()
    {
        scene.fills = layout.agent_colours(level.min(task.height(attempt)));
        match task.question {
            Question::Classes(asked) => {
                (scene.badges, scene.selected) = (
                    task.groups(asked, attempt)
                        .into_iter()
                        .map(|group| letter(task.scenario, group))
                        .collect(),
                    &[],
                );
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
    scene.fills = layout.agent_colours(level);
    scene.heard = model.heard(side, round);
    if let Some(run) = model.analysis(side).run() {
        let names = (0..scene.fills.len()).map_while(|agent| run.class_name(agent, round));
        scene.badges = names.map(|name| name.to_string()).collect();
    }
    let faults = model.analysis(side).scenario.faults().iter().filter(|fault| fault.round == round);
    scene.marked = faults.flat_map(|fault| fault.agents.iter().copied()).collect();
}
