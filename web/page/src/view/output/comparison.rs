//! For two networks side by side: how long the two agents' vistas are equal.

use super::{compares_algorithms, link};
use crate::state::{Action, Side};
use crate::view::Page;
use history_trees_core::common::wording::plural;
use history_trees_core::internal::VistaEquality;
use history_trees_toolkit::gallery::{self, Section};
use history_trees_toolkit::searches::cannot_tell;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{block, text};
use yew::prelude::*;

/// The round before which no algorithm can be right, if this pair from the gallery is there to prove one.
pub fn lower_bound(page: &Page<'_>) -> Option<usize> {
    let view = page.model.view();
    let entry = gallery::entry(view.source.example.as_ref()?.family.id)?;
    let [first, second] = [Side::First, Side::Second].map(|side| page.model.analysis(side).truth.as_ref());
    let needs_two_answers = first?.value() != second?.value() && !compares_algorithms(view);
    match page.model.equality {
        Some(VistaEquality::Until { round, .. })
            if entry.section == Section::LowerBounds && needs_two_answers =>
        {
            Some(round)
        }
        _ => None,
    }
}

pub fn lower_bound_heading(round: usize) -> Html {
    let reason = format!(
        "The vistas part only in round {round}. Before that, no algorithm can be right in both networks."
    );
    block(
        "div",
        "lower-bound",
        [text("b", "", format!("Lower bound: {}", plural(round, "round"))), text("p", "", reason)],
    )
}

pub fn comparison(page: &Page<'_>) -> Html {
    let view = page.model.view();
    let strays = page.model.sides().any(|side| page.model.analysis(side).strays_from() == Some(0));
    if strays && view.versus.is_some() && !compares_algorithms(view) {
        return text(
            "p",
            "equality",
            "The vistas are not compared, since these agents do not keep every round as it happened.",
        );
    }
    let (Some(equality), false) = (&page.model.equality, compares_algorithms(view)) else {
        return Html::default();
    };
    let (words, is_equal_now) = match *equality {
        VistaEquality::Forever => ("are equal for ever".to_owned(), true),
        VistaEquality::Through(round) => {
            (format!("are equal through round {round}, as far as they can be compared"), view.round <= round)
        }
        VistaEquality::Until { round: 0, .. } => ("differ from round 0: the inputs differ".to_owned(), false),
        VistaEquality::Until { round, .. } => {
            (format!("are equal through round {}", round - 1), view.round < round)
        }
    };
    let mut parts = Vec::new();
    if is_equal_now && let Some(confusion) = confused_sizes(page) {
        parts.push(text("b", "", confusion));
    }
    parts.push(format!("The two vistas {words}. ").into());
    if let VistaEquality::Until { round: round @ 1.., .. } = *equality {
        parts.push(link(
            page,
            format!("They differ in round {round}"),
            Action::show(round, view.selection.clone()),
        ));
    }
    block("p", "equality", parts)
}

/// What equal vistas mean for counting, if the two networks differ in size.
fn confused_sizes(page: &Page<'_>) -> Option<String> {
    let [first, second] = [Side::First, Side::Second].map(|side| &page.model.analysis(side).scenario);
    let name = words::name(first, page.model.view().agent()?);
    let [agents, in_twin] = [first, second].map(|scenario| scenario.agent_count());
    (agents != in_twin).then(|| cannot_tell(&name, agents, in_twin) + " ")
}
