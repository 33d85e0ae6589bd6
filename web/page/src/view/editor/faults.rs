//! Restarting the selected agents or giving them a false memory, and the list of all faults.

use crate::state::{Action, Edit};
use crate::view::Page;
use history_trees_core::Fault;
use history_trees_core::common::wording::Named;
use history_trees_toolkit::lies::{Lie, memory_of};
use history_trees_toolkit::view::View;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{self, block, hint};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use history_trees_web_shared::icons;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Prompt,
    Ready(Lie),
    NetworkB,
}

impl Source {
    fn fault(self, view: &View) -> Option<Fault> {
        let (scenario, round, agents) = (view.scenario(), view.round, &view.selection);
        match self {
            Self::Prompt => None,
            Self::Ready(lie) => Some(lie.fault(scenario, round, agents)),
            Self::NetworkB => {
                Some(memory_of((*view.versus.as_ref()?.source.scenario).clone(), scenario, round, agents))
            }
        }
    }
}

pub fn group(page: &Page<'_>) -> Html {
    let view = page.model.view();
    let mut parts = Vec::new();
    if view.selection.is_empty() {
        parts.push(hint("Select agents to restart them, or to give them a false memory."));
    } else {
        let restart =
            Action::Edit(Edit::AddFault(Fault::restart(view.round, view.selection.iter().copied())));
        let tooltip = format!("The selected agents lose their memory at the end of round {}", view.round);
        parts.extend([lies(page), page.button("Restart", restart).tooltip(tooltip).class("outlined").html()]);
    }
    for (index, fault) in view.scenario().faults().iter().enumerate() {
        let words = format!("Round {}: {}", fault.round, words::fault(view.scenario(), fault));
        let remove = page.button(
            format!("Remove the fault of round {}", fault.round),
            Action::Edit(Edit::RemoveFault(index)),
        );
        let show = page.button(words, Action::show(fault.round, fault.agents.clone()));
        parts.push(block(
            "div",
            "row fault-row",
            [show.class("link").html(), remove.icon(icons::CLOSE).html()],
        ));
    }
    controls::group("Faults", parts)
}

fn lies(page: &Page<'_>) -> Html {
    let has_second = page.model.view().versus.is_some();
    let item = |source: &Source| match source {
        Source::Prompt => ChoiceItem::plain("choose…"),
        Source::Ready(lie) => ChoiceItem::plain(lie.title()),
        Source::NetworkB => ChoiceItem { enabled: has_second, ..ChoiceItem::plain("Life in network B") },
    };
    let model = page.ui.model.clone();
    let plant = page.sends(move |source: Source| {
        let fault = source.fault(model.borrow().view());
        Action::All(fault.map(|fault| Action::Edit(Edit::AddFault(fault))).into_iter().collect())
    });
    let sources = [Source::Prompt].into_iter().chain(Lie::all().map(Source::Ready)).chain([Source::NetworkB]);
    Choice::new("Plant a false memory", sources, &Source::Prompt, item, plant).command().html()
}
