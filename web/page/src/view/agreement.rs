//! Where messages are small: what the selected agent is busy with, in place of the stepper.

use super::Page;
use crate::state::Side;
use history_trees_toolkit::stepper::small_messages::{ABOUT, about_edge, about_phase, hearing};
use history_trees_web_shared::controls::{block, group, hint, text};
use yew::prelude::*;

/// Of a level's accepted edges, the latest are listed.
const MOST_EDGES: usize = 6;

pub fn agreement(page: &Page<'_>) -> Option<Html> {
    let (view, analysis) = (page.model.view(), page.model.analysis(Side::First));
    let (run, agent) = analysis.run().zip(view.agent())?;
    let (phase, accepted) = run.agreement(agent, view.round)?;
    let now = [
        text("h2", "", phase.title()),
        text("p", "sentence", about_phase(phase)),
        text("p", "hearing", hearing(run, &analysis.scenario, agent, view.round).unwrap_or_default()),
    ];
    let latest = accepted.iter().rev().take(MOST_EDGES).map(|&edge| hint(about_edge(edge)));
    let names = if accepted.is_empty() {
        Html::default()
    } else {
        group("New names in this level, latest first", latest)
    };
    Some(block("div", "group", [block("div", "step-text", now), names, hint(ABOUT)]))
}
