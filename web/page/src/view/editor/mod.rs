//! The tools above the network, and the Edit pane.

mod faults;
mod selection;

use super::{Page, Shape};
use crate::model::commands::*;
use crate::state::{Action, Dialog, Edit, EditTool, Fill, Layout, LinkOptions, Scope};

use history_trees_core::common::limits;
use history_trees_core::common::wording::plural;
use history_trees_web_shared::controls::{block, group, row, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field, Kind};
use history_trees_web_shared::icons;
use yew::prelude::*;

pub fn toolbar(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    if !state.is_editable() || !state.shows_tools() {
        return Html::default();
    }
    let tools = [
        (EditTool::Select, &SELECT, icons::POINTER, "Select"),
        (EditTool::SelectSeveral, &SELECT_SEVERAL, icons::MARQUEE, "Several"),
        (EditTool::Add, &ADD, icons::AGENT, "Add"),
        (EditTool::Link, &LINK, icons::LINK, "Link"),
        (EditTool::Erase, &ERASE, icons::ERASER, "Erase"),
    ];
    let tools = tools.map(|(tool, command, icon, word)| {
        page.command(command).icon(icon).text(word).pressed(state.tool == tool).html()
    });
    let tools = block(
        "div",
        "tools",
        tools.into_iter().chain([page
            .command(&NEW_ROUND)
            .icon(icons::COPY)
            .text("New round")
            .class("apart")
            .html()]),
    );
    // All drawing tools have this row, so that the agents stay put when the tool changes.
    let options = matches!(state.tool, EditTool::Add | EditTool::Link | EditTool::Erase)
        .then(|| block("div", "link-options", link_options(page)));
    block("div", "toolbar", [tools].into_iter().chain(options))
}

fn link_options(page: &Page<'_>) -> [Html; 4] {
    let link_options = page.model.state.link_options;
    let set = page.sends(move |multiplicity: usize| {
        Action::LinkOptions(LinkOptions { multiplicity: multiplicity as u32, ..link_options })
    });
    let rounds = page.model.state.scope();
    let shapes = [None, Some(Fill::Path), Some(Fill::Ring), Some(Fill::Star), Some(Fill::Nothing)];
    let named = |shape: &Option<Fill>| {
        ChoiceItem::plain(match shape {
            None => "Fill…",
            Some(Fill::Path) => "Path",
            Some(Fill::Ring) => "Ring",
            Some(Fill::Star) => "Star",
            Some(Fill::Nothing) => "No links",
        })
    };
    let fill = page.sends(move |shape: Option<Fill>| {
        Action::All(shape.map(|shape| Action::Edit(Edit::Fill(shape, rounds.clone()))).into_iter().collect())
    });
    [
        scope(page).bare().html(),
        Choice::new("Fill with a shape", shapes, &None, named, fill).bare().command().html(),
        page.switch(&ONE_WAY, link_options.one_way),
        Field::number("Links", link_options.multiplicity, 1..=limits::MULTIPLICITY.most, set).html(),
    ]
}

fn scope(page: &Page<'_>) -> Choice {
    let state = &page.model.state;
    let (link_options, rounds) = (state.link_options, state.chosen_rounds());
    let range = if let Scope::Rounds(..) = link_options.scope {
        link_options.scope
    } else {
        Scope::Rounds(rounds.start + 1, state.view().scenario().stored_rounds().max(1))
    };
    let item = |scope: &Scope| match *scope {
        Scope::ThisRound => ChoiceItem::plain("This round"),
        Scope::AllRounds => ChoiceItem::plain("All rounds"),
        Scope::Rounds(first, last) => ChoiceItem::new("range", format!("Rounds {first} to {last}")),
    };
    Choice::new(
        "Apply to",
        [Scope::ThisRound, Scope::AllRounds, range],
        &link_options.scope,
        item,
        page.sends(move |scope| Action::LinkOptions(LinkOptions { scope, ..link_options })),
    )
}

pub fn pane(page: &Page<'_>) -> Html {
    let warnings = if page.shape == Shape::Wide { Html::default() } else { super::output::warnings(page) };
    [selection::group(page), faults::group(page), rounds(page), network(page), warnings].into_iter().collect()
}

fn rounds(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    let (link_options, network, in_hand) =
        (state.link_options, state.view().scenario().network(), state.chosen_rounds());
    let stored = network.rounds.len();
    let mut parts = vec![scope(page).html(), Html::default()];
    if let Scope::Rounds(first, last) = link_options.scope {
        let (range, with) = (1..=stored.max(1) as u64, move |first, last| {
            Action::LinkOptions(LinkOptions { scope: Scope::Rounds(first, last), ..link_options })
        });
        parts[1] = block(
            "div",
            "columns",
            [
                Field::number("From", first, range.clone(), page.sends(move |first| with(first, last)))
                    .html(),
                Field::number("To", last, range, page.sends(move |last| with(first, last))).html(),
            ],
        );
    }
    let which = if in_hand.len() == 1 {
        format!("Round {}:", in_hand.end)
    } else {
        format!("Rounds {} to {}:", in_hand.start + 1, in_hand.end)
    };
    let spread = Choice::new(
        "Spread each round over",
        [1, 2, 3, 4, 5, 6, 8, 10],
        &1,
        |&tau| ChoiceItem::new(tau, plural(tau, "round")),
        page.sends(|tau| Action::Edit(Edit::Spread(tau))),
    );
    parts.extend([
        text("p", "hint", which),
        row([&COPY_ROUND, &CLEAR_ROUND, &DELETE_ROUND, &ROUND_EARLIER, &ROUND_LATER]
            .map(|command| page.command(command).class("outlined").html())),
        Field::number(
            "Last rounds that repeat",
            network.repeat,
            0..=stored as u64,
            page.sends(|repeat| Action::Edit(Edit::Repeat(repeat))),
        )
        .html(),
        super::output::ending(page),
        spread.command().html(),
    ]);
    group("Rounds", parts)
}

fn network(page: &Page<'_>) -> Html {
    let (state, scenario) = (&page.model.state, page.model.view().scenario());
    let layout = |label: &'static str, layout: Layout| {
        page.button(label, Action::Edit(Edit::Layout(layout))).class("outlined").html()
    };
    let limited =
        |text: &str, limit: limits::Limit| limit.check_len(text.chars().count()).map(|()| text.to_owned());
    group(
        "Whole network",
        [
            page.field("Title", &scenario.title, move |text| {
                Ok(Action::Edit(Edit::Title(limited(text, limits::LABEL)?)))
            })
            .live()
            .html(),
            page.field("Notes", &scenario.notes, move |text| {
                Ok(Action::Edit(Edit::Notes(limited(text, limits::NOTES)?)))
            })
            .kind(Kind::Area)
            .html(),
            page.switch(&OUTDEGREE, scenario.outdegree_aware),
            page.switch(&SNAP, state.link_options.snap),
            row([
                layout("Circle layout", Layout::Circle),
                layout("Force layout", Layout::Force),
                page.opens("Edit as text", Dialog::Text).class("outlined").html(),
            ]),
        ],
    )
}
