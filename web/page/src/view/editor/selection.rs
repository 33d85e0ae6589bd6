//! The selected agents, as a form: everything that the pointer does, for the keyboard too.

use crate::model::commands::*;
use crate::state::{Action, Edit, free_name};
use crate::view::Page;
use history_trees_core::Value;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{self, block, hint, row, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use history_trees_web_shared::icons;
use yew::prelude::*;

/// An agent with more neighbours than this lists only the first.
const MOST_LISTED: usize = 30;

pub fn group(page: &Page<'_>) -> Html {
    let view = page.model.view();
    let (scenario, selection) = (view.scenario(), &view.selection);
    let everyone = page
        .button("Select all", Action::Select((0..scenario.agent_count()).collect()))
        .class("outlined")
        .html();
    let add = page.command(&NEW_AGENT).class("outlined").html();
    let Some(agent) = view.agent() else {
        return controls::group("Agents", [hint("Nothing is selected."), row([add, everyone])]);
    };
    let first = &scenario.participants()[agent];
    let alike = selection.iter().all(|&other| scenario.input(other).value == first.input.value);
    let chosen = selection.clone();
    let relabel = move |text: &str| {
        Ok(Action::Edit(Edit::Input(
            chosen.clone(),
            if text.trim().is_empty() { Value::default() } else { Value::parse(text)? },
        )))
    };
    let named = view.source.scenario.clone();
    let rename = move |text: &str| {
        free_name(&named, agent, text).map(|_| Action::Edit(Edit::Name(agent, text.to_owned())))
    };
    let name = page
        .field("Name", first.name.as_deref().unwrap_or_default(), rename)
        .placeholder(format!("p{}", agent + 1));
    let moves = [
        (&MOVE_LEFT, icons::LEFT),
        (&MOVE_UP, icons::UP),
        (&MOVE_DOWN, icons::DOWN),
        (&MOVE_RIGHT, icons::RIGHT),
    ];
    controls::group(
        format!("Selected: {}", words::names(scenario, selection.iter().copied())),
        [
            if selection.len() == 1 { name.html() } else { Html::default() },
            page.field("Input", if alike { first.input.value.to_string() } else { String::new() }, relabel)
                .placeholder(if alike { "0" } else { "several" })
                .html(),
            block(
                "div",
                "row spread",
                [
                    page.switch(&LEADER, first.input.leader),
                    row(moves.map(|(command, icon)| page.command(command).icon(icon).html())),
                ],
            ),
            page.switch(&SLEEP, is_selection_asleep(view)),
            if selection.len() == 1 { links(page, agent) } else { Html::default() },
            row([add, page.command(&DELETE).class("outlined").html(), everyone]),
        ],
    )
}

fn links(page: &Page<'_>, agent: usize) -> Html {
    let state = &page.model.state;
    let (scenario, rounds) = (state.view().scenario(), state.scope());
    let round = scenario.network().round(state.view().round);
    let all = round.iter().flat_map(|round| round.all_awake().connections());
    let own = all.filter(|(link, _)| link.from() == agent || link.to() == agent).take(MOST_LISTED).map(
        |(link, one_way)| {
            let (from, to) = link.ends();
            let name = format!(
                "{} {} {}",
                history_trees_toolkit::words::name(scenario, from),
                if one_way { "→" } else { "–" },
                history_trees_toolkit::words::name(scenario, to)
            );
            let change = |verb: &str, change: i64| {
                page.button(
                    format!("{verb} {name}"),
                    Action::Edit(Edit::Link { from, to, one_way, change, rounds: rounds.clone() }),
                )
            };
            block(
                "div",
                "row link-row",
                [
                    text("span", "", name.clone()),
                    change("Remove a link", -1).icon(icons::MINUS).html(),
                    text("b", "", link.multiplicity.to_string()),
                    change("Add a link", 1).icon(icons::PLUS).html(),
                ],
            )
        },
    );
    let model = page.ui.model.clone();
    let item = |other: &Option<usize>| {
        other.map_or(ChoiceItem::plain("choose…"), |other| ChoiceItem::plain(scenario.name(other)))
    };
    let link = page.sends(move |other: Option<usize>| {
        Action::All(
            other
                .map(|other| Action::Edit(model.borrow().state.link_edit(agent, other, true)))
                .into_iter()
                .collect(),
        )
    });
    let others = [None].into_iter().chain((0..scenario.agent_count()).map(Some));
    [
        own.collect(),
        Choice::new(
            if state.link_options.one_way { "New one-way link to" } else { "New link to" },
            others,
            &None,
            item,
            link,
        )
        .command()
        .html(),
    ]
    .into_iter()
    .collect()
}
