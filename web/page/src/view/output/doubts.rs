//! Why answers are missing or cannot be trusted, and the buttons that would mend that.

use super::{compares_algorithms, link, with_buttons};
use crate::state::{Action, Edit, EditTool, ExploreAction, Side, Tab};
use crate::view::{Page, Shape};
use history_trees_core::common::wording::plural;
use history_trees_core::{Algorithm, Function, Gap, Remedy, Warning};
use history_trees_toolkit::view::Panel;
use history_trees_web_shared::controls::{alert, text};
use yew::prelude::*;

pub fn doubts(page: &Page<'_>) -> Html {
    let model = page.model;
    if is_unfinished(page) {
        let which = if model.view().scenario().repeat() > 0 { "repeat" } else { "there are" };
        let advice = format!("Keep drawing: the rounds that {which} do not connect everyone yet.");
        return text("p", "hint unfinished", advice);
    }
    let mut parts: Vec<Html> = model.sides().map(|side| obstacle(page, side)).collect();
    parts.extend(warnings_where(page, is_urgent));
    let others = warnings_where(page, |warning| !is_urgent(warning));
    let has_room = page.shape == Shape::Wide || !model.state.frame.shows(Panel::Explain);
    if has_room || others.is_empty() {
        parts.extend(others);
    } else {
        let label = format!("⚠ {}", plural(others.len(), "warning"));
        parts.push(page.button(label, Action::Tab(Tab::Explain)).class("warns").html());
    }
    parts.into_iter().collect()
}

/// Whether the network is being drawn, and is only not connected yet.
pub fn is_unfinished(page: &Page<'_>) -> bool {
    let (state, analysis) = (&page.model.state, page.model.analysis(Side::First));
    let is_in_new_round = state.history.can_undo()
        && analysis.scenario.round(state.view().round).is_some_and(|round| round.all_awake().is_empty());
    let never_connects = analysis.connectivity.is_some_and(|connectivity| connectivity.tau.is_none());
    never_connects && state.view().versus.is_none() && (state.tool != EditTool::Select || is_in_new_round)
}

/// Why there are no outputs, or how far they have come.
fn obstacle(page: &Page<'_>, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    if let Some(error) = &analysis.failure {
        return alert(format_args!("Stopped: {error}."));
    }
    if let Some(failure) = analysis.own.as_ref().and_then(|own| own.failure.as_ref()) {
        // The code pane says it beside the code.
        return if page.model.state.tab == Tab::Explain { Html::default() } else { alert(failure) };
    }
    let Some(refusal) = &analysis.refusal else { return Html::default() };
    let reason = format!("“{}” {}.", refusal.algorithm.title(), refusal.lack.describe(&analysis.scenario));
    let buttons = refusal.remedies.iter().filter_map(|&each| remedy(page, each, side));
    with_buttons("refusal", reason, buttons.collect())
}

/// These explain the answers themselves, so they stay beside them however small the page is.
fn is_urgent(warning: &Warning) -> bool {
    matches!(warning, Warning::Missed { .. } | Warning::MissedByOwn(_) | Warning::EndsTooSoon { .. })
}

/// The broken assumptions.
pub fn warnings(page: &Page<'_>) -> Html {
    if is_unfinished(page) {
        return Html::default();
    }
    warnings_where(page, |warning| !is_urgent(warning)).into_iter().collect()
}

fn warnings_where(page: &Page<'_>, is_wanted: fn(&Warning) -> bool) -> Vec<Html> {
    let mut parts = Vec::new();
    for side in page.model.sides() {
        for each in &page.model.analysis(side).warnings {
            if is_wanted(each) {
                parts.push(warning(page, each, side));
            }
        }
    }
    parts
}

fn warning(page: &Page<'_>, warning: &Warning, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    let letter =
        if page.model.view().versus.is_some() { format!("{}: ", side.letter()) } else { String::new() };
    let mut buttons = Vec::new();
    if let Some(witness) = warning.witness() {
        let is_about_class = matches!(warning, Warning::NobodyIsAlone { .. });
        let label =
            if is_about_class { "Show that class".to_owned() } else { format!("Show round {}", witness.0) };
        buttons.push(show(page, label, witness, side));
    }
    for &each in warning.remedies() {
        // One algorithm is enough to offer: the one with the same kind of output, if it applies.
        let is_alike =
            each.algorithm().is_none_or(|other| other.counts() == analysis.algorithm.gives(Function::Count));
        if is_alike || warning.remedies().len() == 1 {
            buttons.extend(remedy(page, each, side));
        }
    }
    with_buttons("warning", format!("⚠ {letter}{}", warning.describe(&analysis.scenario)), buttons)
}

/// A round that is disconnected on its own, which is allowed.
pub fn gap(page: &Page<'_>, gap: Gap) -> Html {
    let show = show(page, format!("Show round {}", gap.first_round), gap.witness(), Side::First);
    with_buttons("hint", gap.describe(page.model.view().scenario()), vec![show])
}

fn show(page: &Page<'_>, label: String, (round, agents): (usize, Vec<usize>), side: Side) -> Html {
    let agents = if side == Side::First { agents } else { page.model.view().selection.clone() };
    let mut actions = vec![Action::show(round, agents)];
    if page.shape != Shape::Wide {
        actions.push(Action::Tab(Tab::Network));
    }
    link(page, label, Action::All(actions))
}

/// Only the first network can be edited, and a remedy that needs an edit is not offered where there is none.
fn remedy(page: &Page<'_>, remedy: Remedy, side: Side) -> Option<Html> {
    let stored = page.model.view().scenario().stored_rounds();
    let title = remedy.algorithm().map_or("", Algorithm::title);
    let (label, edit) = match remedy {
        Remedy::Use(_) => (format!("Use “{title}”"), None),
        Remedy::UseWithoutGuarantee(_) => (format!("Try “{title}”, with no guarantee"), None),
        Remedy::UseWithOutdegrees(algorithm) if algorithm == page.model.view().algorithm => {
            ("Turn on outdegree awareness".to_owned(), Some(Edit::OutdegreeAware(true)))
        }
        Remedy::UseWithOutdegrees(_) => (format!("Use “{title}”"), Some(Edit::OutdegreeAware(true))),
        Remedy::RepeatLastRound => ("Repeat the last round".to_owned(), Some(Edit::Repeat(1))),
        Remedy::RepeatAllRounds => ("Repeat all rounds".to_owned(), Some(Edit::Repeat(stored))),
        _ => return None,
    };
    let mut actions = Vec::new();
    match edit {
        Some(edit) if side == Side::First && page.model.state.is_editable() => {
            actions.push(Action::Edit(edit));
        }
        None if !compares_algorithms(page.model.view()) => {}
        _ => return None,
    }
    actions.extend(remedy.algorithm().map(ExploreAction::Algorithm).map(Action::Explore));
    Some(link(page, label, Action::All(actions)))
}
