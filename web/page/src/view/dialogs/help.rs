//! The help sheet, the legend and the drawing options.

use crate::browser::web_page;
use crate::model::commands::*;
use crate::state::Action;
use crate::view::{Page, Shape, legend, timeline};
use history_trees_core::common::wording::Named;
use history_trees_toolkit::figure::{DrawingOptions, RedEdges};
use history_trees_toolkit::stepper::glossary::TERMS;
use history_trees_toolkit::view::Frame;
use history_trees_web_shared::controls::{block, group, span, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem, theme_choice};
use yew::prelude::*;

pub fn look(page: &Page<'_>) -> Html {
    let (look, frame) = (page.model.state.look, page.model.state.frame.clone());
    let red = |choice: &RedEdges| ChoiceItem::plain(choice.label());
    let options = group(
        "Options",
        [
            Choice::new(
                RED_EDGES.tooltip(),
                RedEdges::all(),
                &look.red_edges,
                red,
                page.sends(move |red_edges| Action::DrawingOptions(DrawingOptions { red_edges, ..look })),
            )
            .html(),
            theme_choice(
                frame.theme,
                page.sends(move |theme| Action::Frame(Frame { theme, ..frame.clone() })),
            ),
            // Elsewhere the timeline has room for it.
            if page.shape == Shape::Narrow { timeline::speeds(page).html() } else { Html::default() },
            page.switch(&LATER_ROUNDS, page.model.state.draws_later_rounds()),
            page.switch(&ARROWHEADS, look.arrowheads),
            page.switch(&SQUARE_NODES, look.square_nodes),
            page.switch(&HIGHLIGHT, look.highlight_level),
            page.switch(&FOLD, look.fold),
        ],
    );
    [options, group("Legend", [legend::whole()])].into_iter().collect()
}

pub fn sheet(page: &Page<'_>) -> Html {
    let shortcut = |key: &'static str, label: &'static str| {
        block("p", "shortcut", [text("span", "", label), text("kbd", "", key)])
    };
    let slides = [
        ("F5", "Present a lesson"),
        ("PageDown", "Go on"),
        ("PageUp", "Go back"),
        ("B", "Blank the screen"),
        ("Q", "QR code"),
    ];
    let slides = group("Slides", slides.map(|(key, label)| shortcut(key, label)));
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
        ways_to_learn(page),
        block("div", "sheet", shortcuts.chain([slides, focused, group("Legend", [legend::whole()]), group("Terms", terms)])),
        text("p", "hint", "After “Optimal Computation in Anonymous Dynamic Networks” by Giuseppe A. Di Luna and Giovanni Viglietta."),
    ].into_iter().collect()
}

fn ways_to_learn(page: &Page<'_>) -> Html {
    let link = |words: &'static str, href: &'static str| {
        html! { <a {href} target="_blank" rel="noopener">{ span(words) }</a> }
    };
    let mut ways = Vec::new();
    if !web_page::is_single_file() {
        ways.extend([link("The manual", "manual/index.html"), link("A sample lecture", "lesson/index.html")]);
    }
    if !page.model.state.frame.embed {
        ways.push(page.lazy_button("Watch the introduction", Action::introduce).class("link").html());
    }
    block("div", "row ways-to-learn", ways)
}
