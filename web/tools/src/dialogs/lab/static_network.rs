//! The minimum base and the Yamashita–Kameda view of the open network.

use super::fitting;
use crate::dialogs::UiProps;
use history_trees_core::common::wording::{grouped, listed, plural};
use history_trees_toolkit::lab::StaticNetwork;
use history_trees_web_shared::controls::{alert, block, group, hint, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use history_trees_web_shared::picture::picture;
use history_trees_web_shared::protocol::Reply;
use yew::prelude::*;

/// A huge size, by its first digits and its power of ten.
fn readable(digits: &str) -> String {
    match digits.parse() {
        Ok(number) if digits.len() <= 15 => grouped(number),
        _ => format!("about {}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1),
    }
}

#[component]
pub(super) fn Part(UiProps { ui }: &UiProps) -> Html {
    let (view, theme, depth) = (&ui.view, ui.theme, use_state(|| 3));
    let held = use_memo((view.source.scenario.clone(), view.round), |(scenario, round)| {
        StaticNetwork::new(scenario, *round)
    });
    let held = match &*held {
        Ok(held) => held,
        Err(error) => return alert(format_args!("This network is {error}.")),
    };
    let (scenario, agent, fibres) = (view.scenario(), view.agent().unwrap_or(0), held.fibres());
    let (n, size) = (scenario.agent_count(), fitting(350.0, 280.0));
    let changes = scenario.rounds().windows(2).any(|pair| pair[0] != pair[1]);
    let caveat = changes.then(|| {
        text(
            "p",
            "warning",
            format!(
                "This network changes, so what follows is about round {} held for ever.",
                view.round.max(1)
            ),
        )
    });

    let base = held.base_figure(size).map_or_else(
        || hint("Too many edges to draw."),
        |figure| picture(&figure, theme, Some("Minimum base")),
    );
    let top = block(
        "div",
        "thirds",
        [
            group(
                "The agents, coloured by fibre",
                [picture(&held.network_figure(&[agent], size), theme, Some("Fibres"))],
            ),
            group("The minimum base of Boldi and Vigna", [base]),
            group(
                "Where the tree stops branching",
                [
                    text(
                        "p",
                        "summary",
                        format!("At L{}, with {}.", held.level, plural(fibres.len(), "node")),
                    ),
                    text(
                        "p",
                        "",
                        format!(
                            "Norris's bound is n − 1 = {}. Fraigniaud and Pelc's is one less than the size of the base: {}.",
                            n - 1,
                            fibres.len() - 1
                        ),
                    ),
                    hint(format!(
                        "That level is the base. Each of its nodes stands for a fibre: agents that can never be told apart, here {}. An arrow means that \
                 every agent at its head hears from the fibre at its tail.",
                        listed(&fibres, 8),
                    )),
                ],
            ),
        ],
    );

    let sizes = held
        .view_sizes(agent, *depth)
        .and_then(|sizes| Ok((readable(&sizes[*depth].to_string()), held.vista_size(agent, *depth)?)));
    let sizes = sizes.map_or_else(alert, |(view, (nodes, edges))| {
        text(
            "p",
            "summary",
            format!(
                "Nodes in the view: {view}. The vista says the same with {} and {}.",
                plural(nodes, "node"),
                plural(edges, "red edge")
            ),
        )
    });
    let (figure, drawn) = held.view_figure(agent, *depth, fitting(1090.0, 220.0));
    let send = ui.send.clone();
    let controls = row([
        Choice::new(
            "Agent",
            0..n,
            &agent,
            |&agent| ChoiceItem::plain(scenario.name(agent)),
            move |agent| send.emit(Ok(Reply::Select(agent))),
        )
        .html(),
        Field::number("Depth", *depth, 0..=1000, setter(&depth, |depth, chosen| *depth = chosen))
            .live()
            .html(),
        sizes,
    ]);
    let cut = (drawn < *depth).then(|| hint(format!("Drawn to depth {drawn}.")));
    let unfolded = group(
        "The view of Yamashita and Kameda: everyone that an agent hears, everyone that they hear, and so on",
        [controls, picture(&figure, theme, Some("View"))].into_iter().chain(cut),
    );
    caveat.into_iter().chain([top, unfolded]).collect()
}
