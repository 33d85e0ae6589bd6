//! The card with the selected agent's answer beside the truth, and anything that casts doubt on it.

mod answer;
mod comparison;
mod doubts;

pub use answer::verdict_chip;
pub use doubts::{gap, warnings};

use super::{Page, Shape};
use crate::state::{Action, Edit, EditTool, Side};
use history_trees_toolkit::stepper::small_messages;
use history_trees_toolkit::view::View;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{block, text};
use yew::prelude::*;

/// In a larger network, the list of those who have been heard of is left out.
const MOST_AGENTS_TO_NAME: usize = 200;

pub fn card(page: &Page<'_>) -> Html {
    let (model, state) = (page.model, &page.model.state);
    let is_drawing = state.tool != EditTool::Select;
    if is_drawing && model.view().scenario().rounds().iter().all(|round| round.all_awake().is_empty()) {
        let invitation =
            text("p", "waiting", "Add some agents and link them. Their answers will appear here.");
        return block("div", "output", [invitation]);
    }
    let answers = model.sides().map(|side| answer::answer(page, side));
    let mut parts = vec![
        comparison::lower_bound(page).map(comparison::lower_bound_heading).unwrap_or_default(),
        html! { <div class="answers" role="status" aria-label="Output">{ for answers }</div> },
        comparison::comparison(page),
        waiting(page),
        sending(page),
        doubts::doubts(page),
    ];
    if state.is_editable() && (doubts::is_unfinished(page) || (is_drawing && page.shape == Shape::Wide)) {
        parts.push(ending(page));
    }
    block("div", "output", parts)
}

/// For a lesson and the introduction: only what the agent says, and why it says nothing.
pub fn brief(page: &Page<'_>) -> Html {
    let answers = page.model.sides().map(|side| answer::answer(page, side));
    let answers = html! { <div class="answers" role="status" aria-label="Output">{ for answers }</div> };
    let doubts = if page.model.state.has_code_task() { doubts::doubts(page) } else { Html::default() };
    block("div", "group brief", [answers, sending(page), doubts])
}

/// What follows the stored rounds. Newcomers expect them all to repeat.
pub fn ending(page: &Page<'_>) -> Html {
    let network = page.model.view().scenario().network();
    let stored = network.rounds.len();
    let mut buttons = Vec::new();
    if stored > 1 && network.repeat < stored {
        buttons.push(link(page, "Repeat all rounds", Action::Edit(Edit::Repeat(stored))));
    }
    with_buttons("hint", words::ending(network), buttons)
}

/// What the selected agent has heard, and what it is waiting for.
fn waiting(page: &Page<'_>) -> Html {
    let (model, view) = (page.model, page.model.view());
    let (Some(walkthrough), None) = (&model.walkthrough, &view.versus) else { return Html::default() };
    let run = model.analysis(Side::First).run();
    let mut status = walkthrough.status(run.is_some_and(|run| run.broken_assumptions().is_empty()));
    if let Some(agent) = view.agent()
        && page.shape == Shape::Wide
        && !hides_truth(view)
        && model.analysis(Side::First).has_true_vistas(view.round)
        && view.scenario().agent_count() <= MOST_AGENTS_TO_NAME
    {
        status = format!("{} {status}", words::heard(view.scenario(), agent, view.round));
    }
    text("p", "waiting", status)
}

/// What the selected agent sends, where messages are small.
fn sending(page: &Page<'_>) -> Html {
    let of_side = |side: Side| {
        let (run, &agent) = page.model.analysis(side).run().zip(page.model.selection(side).first())?;
        let letter =
            page.model.view().versus.as_ref().map(|_| format!("{}: ", side.letter())).unwrap_or_default();
        Some(text("p", "sending", letter + &small_messages::sending(run, agent, page.model.view().round)?))
    };
    page.model.sides().filter_map(of_side).collect()
}

/// The agent's own view leaves out what it cannot know. Side by side, the two truths are the point.
fn hides_truth(view: &View) -> bool {
    view.is_as_agent() && view.versus.is_none()
}

fn compares_algorithms(view: &View) -> bool {
    view.versus.as_ref().is_some_and(|versus| versus.algorithm.is_some())
}

fn link(page: &Page<'_>, label: impl Into<AttrValue>, action: Action) -> Html {
    page.button(label, action).class("link").html()
}

fn with_buttons(class: &'static str, words: String, buttons: Vec<Html>) -> Html {
    let mut parts = vec![words.into()];
    for button in buttons {
        parts.extend([" ".into(), button]);
    }
    block("p", class, parts)
}
