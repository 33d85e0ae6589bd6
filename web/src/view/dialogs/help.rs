//! The help sheet, the legend and the drawing options.

use crate::lesson::glossary::TERMS;
use crate::model::commands::*;
use crate::state::Action;
use crate::view::Page;
use history_trees_display::figure::{DrawingOptions, RedEdges, Theme};
use history_trees_display::view::Frame;
use history_trees_web_shared::controls::{block, group, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use yew::prelude::*;

pub fn legend() -> Html {
    let keys = [
        (
            "key node",
            "2",
            "A class of agents that cannot be told apart, and its true size. No agent is told this number.",
        ),
        ("key node leader", "", "A leader, or a class of leaders."),
        ("key node faded", "", "Not heard of by the selected agent, so outside its vista."),
        ("key input", "0", "An input."),
        ("key black", "", "A class and its parts one round later."),
        ("key red", "", "The lower class heard from the upper; a number counts the messages."),
        ("key deduced", "2", "What the selected agent has deduced. It can be wrong."),
        ("key deduced guess", "≤3 w1", "A guess of at most 3, with weight 1."),
        ("key node locked", "", "Locked: a sibling holds a guess."),
        ("key node marked", "", "What the current step is about."),
        ("key plain", "↑2", "Messages sent, where agents know their outdegree."),
    ];
    block(
        "div",
        "legend",
        keys.into_iter()
            .flat_map(|(class, sample, meaning)| [text("span", class, sample), text("span", "", meaning)]),
    )
}

pub fn look(page: &Page<'_>) -> Html {
    let (look, frame) = (page.model.state.look, page.model.state.frame.clone());
    let red = |choice: &RedEdges| {
        ChoiceItem::plain(["Everywhere", "In the vista only", "Not at all"][*choice as usize])
    };
    let options = group(
        "Options",
        [
            Choice::new(
                RED_EDGES.tooltip(),
                RedEdges::ALL,
                &look.red_edges,
                red,
                page.sends(move |red_edges| Action::DrawingOptions(DrawingOptions { red_edges, ..look })),
            )
            .html(),
            theme_choice(
                frame.theme,
                page.sends(move |theme| Action::Frame(Frame { theme, ..frame.clone() })),
            ),
            page.switch(&LATER_ROUNDS, page.model.state.later_rounds),
            page.switch(&ARROWHEADS, look.arrowheads),
            page.switch(&SQUARE_NODES, look.square_nodes),
            page.switch(&HIGHLIGHT, look.highlight_level),
            page.switch(&FOLD, look.fold),
        ],
    );
    [options, group("Legend", [legend()])].into_iter().collect()
}

pub fn theme_choice(theme: Option<Theme>, on_choice: impl Fn(Option<Theme>) + 'static) -> Html {
    let item = |theme: &Option<Theme>| {
        ChoiceItem::new(
            theme.map_or("auto", Theme::name),
            theme.map_or("Follow the system", |theme| ["Light", "Dark"][theme as usize]),
        )
    };
    Choice::new("Theme", [None, Some(Theme::Light), Some(Theme::Dark)], &theme, item, on_choice).html()
}

pub fn sheet(_: &Page<'_>) -> Html {
    let shortcut = |key: &'static str, label: &'static str| {
        block("p", "shortcut", [text("span", "", label), text("kbd", "", key)])
    };
    let shortcuts = GROUPS.iter().map(|(heading, commands)| {
        group(*heading, commands.iter().map(|command| shortcut(command.keys[0], command.label)))
    });
    let focused = [
        ("← →", "Go from agent to agent"),
        ("Enter", "Use the tool on that agent"),
        ("+ −", "Zoom"),
        ("0", "Fit"),
    ];
    let focused = group("With the focus on a drawing", focused.map(|(key, label)| shortcut(key, label)));
    let terms = TERMS
        .iter()
        .map(|term| block("p", "term", [text("dfn", "", term.word), format!(": {}", term.meaning).into()]));
    [
        text("p", "lead", "Identical agents exchange messages over links that change every round. The history tree records who can be told apart; \
            from its own part of that tree, an agent can count the network or average its inputs. Press Play, or select an agent or a node. \
            Drag to pan; pinch, or turn the wheel with Ctrl, to zoom."),
        block("div", "sheet", shortcuts.chain([focused, group("Legend", [legend()]), group("Terms", terms)])),
        text("p", "hint", "After “Optimal Computation in Anonymous Dynamic Networks” by Giuseppe A. Di Luna and Giovanni Viglietta."),
    ].into_iter().collect()
}
