//! The frames around the network and the tree: their headings, tools and captions.

use super::drawings::{self, Subject};
use super::{Page, Shape, editor};
use crate::lesson::words;
use crate::model::commands::{NEXT_CLASS, PREVIOUS_CLASS};
use crate::state::{Action, Dialog, Side};
use history_trees_core::Told;
use history_trees_core::internal::wording::plural;
use history_trees_display::view::Panel;
use history_trees_web_shared::controls::{block, text};
use history_trees_web_shared::icons;
use web_sys::Element;
use yew::prelude::*;

fn pane(class: Classes, head: impl IntoIterator<Item = Html>, rest: impl IntoIterator<Item = Html>) -> Html {
    html! { <div {class}>{ block("div", "pane-head", head) }{ for rest }</div> }
}

/// What sets one side of a pair apart.
fn side_name(page: &Page<'_>, subject: Subject, side: Side) -> String {
    let scenario = |side: Side| &page.model.analysis(side).scenario;
    let family = |side: Side| scenario(side).title.split(", ").next();
    match page.model.selection(side).first().filter(|_| subject == Subject::Tree) {
        Some(&agent) => format!("vista of {}", scenario(side).name(agent)),
        None if family(Side::First) == family(Side::Second) => plural(scenario(side).agents.len(), "agent"),
        None => scenario(side).title.clone(),
    }
}

fn stages(page: &Page<'_>, subject: Subject, captioned: bool) -> Html {
    let paired = page.model.view().versus.is_some();
    let stage = |side: Side| {
        let name = paired
            .then(|| text("p", "side-name", format!("{} {}", side.letter(), side_name(page, subject, side))));
        let caption = captioned.then(|| connectivity(page, side));
        block(
            "div",
            "half",
            [name.unwrap_or_default(), drawings::stage(page.ui, subject, side), caption.unwrap_or_default()],
        )
    };
    block("div", "halves", page.model.sides().map(stage))
}

pub fn network(page: &Page<'_>) -> Html {
    let view = page.model.view();
    let repeats = view
        .scenario()
        .network
        .index_of(view.round)
        .map(|index| index + 1)
        .filter(|&stored| stored != view.round);
    let aside = match repeats {
        Some(stored) => format!("same as round {stored}"),
        None if view.round == 0 => "before any message".to_owned(),
        None => String::new(),
    };
    let head = [text("h2", "", format!("Network, round {}", view.round)), text("span", "aside", aside)];
    pane(
        page.panel_class("pane network", Panel::Network),
        head,
        [editor::toolbar(page), stages(page, Subject::Network, true)],
    )
}

fn connectivity(page: &Page<'_>, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    let scenario = &analysis.scenario;
    let measured = |told: Told| {
        analysis.connectivity.map_or("…".to_owned(), |connectivity| {
            told.truth(scenario, connectivity).map_or("none".to_owned(), |value| value.to_string())
        })
    };
    let fact = |word: &'static str, symbol: &'static str, value: String, meaning: &'static str| {
        html! { <span title={meaning}><span class="word">{ word }{ " " }</span><i>{ symbol }</i>{ " = " }<b>{ value }</b></span> }
    };
    block(
        "p",
        "caption",
        [
            fact("agents", "n", scenario.agents.len().to_string(), "The number of agents"),
            fact(
                "leaders",
                "ℓ",
                scenario.leaders().to_string(),
                "The number of leaders, drawn with a double ring",
            ),
            fact(
                "connects in",
                "τ",
                measured(Told::Tau),
                "Any τ rounds in a row together connect all agents",
            ),
            fact(
                "diameter",
                "d",
                measured(Told::Diameter),
                "The most rounds that news takes from any agent to any other",
            ),
        ],
    )
}

pub fn tree(page: &Page<'_>) -> Html {
    let (model, view) = (page.model, page.model.view());
    let aside = match (model.tree(Side::First).rounds_per_level(), view.agent()) {
        (1, Some(agent)) if view.practice.is_none() && view.versus.is_none() => {
            format!("vista of {}", view.scenario().name(agent))
        }
        (1, _) => String::new(),
        (rounds, _) => format!("one level per {rounds} rounds"),
    };
    let mut head = vec![text("h2", "", "History tree"), text("span", "aside", aside)];
    if page.shape == Shape::Wide {
        head.extend([
            page.command(&PREVIOUS_CLASS).icon(icons::LEFT).html(),
            page.command(&NEXT_CLASS).icon(icons::RIGHT).html(),
        ]);
    }
    head.push(page.opens("Legend and drawing options", Dialog::Options).icon(icons::SLIDERS).html());
    let key = |class: &'static str, sample: &'static str, meaning: &'static str| {
        block("span", "", [text("span", class, sample), meaning.into()])
    };
    let legend = (page.shape == Shape::Wide).then(|| {
        block(
            "p",
            "caption",
            [
                key("key node", "2", "true size"),
                key("key deduced", "2", "deduced"),
                key("key input", "0", "input"),
                key("key red", "", "messages"),
                key("key node faded", "", "outside the vista"),
            ],
        )
    });
    pane(
        page.panel_class("pane tree", Panel::Tree),
        head,
        [stages(page, Subject::Tree, false)].into_iter().chain(legend),
    )
}

pub fn divider(page: &Page<'_>) -> Html {
    let split = page.model.state.split();
    let onpointerdown = |event: PointerEvent| {
        _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id())
    };
    let onpointermove = page.ui.send.filter_reform(|event: PointerEvent| {
        let bar = Some(event.target_unchecked_into::<Element>())
            .filter(|bar| bar.has_pointer_capture(event.pointer_id()))?;
        let both = bar.parent_element()?.get_bounding_client_rect();
        Some(Action::Split((f64::from(event.client_x()) - both.left()) / both.width()))
    });
    let onkeydown =
        page.ui.send.filter_reform(move |event: KeyboardEvent| {
            match crate::browser::keys::name(&event)?.as_str() {
                "←" => Some(Action::Split(split - 0.04)),
                "→" => Some(Action::Split(split + 0.04)),
                _ => None,
            }
        });
    html! {
        <div class="divider" role="separator" tabindex="0" aria-orientation="vertical" aria-label="Divider" title="Drag to resize (← →)"
            aria-valuemin="20" aria-valuemax="80" aria-valuenow={((100.0 * split) as u32).to_string()} {onpointerdown}
            onpointermove={move |event| _ = onpointermove.emit(event)} onkeydown={move |event| _ = onkeydown.emit(event)} />
    }
}

/// What a screen reader hears in place of the drawings.
pub fn narration(page: &Page<'_>) -> Html {
    let (state, view) = (&page.model.state, page.model.view());
    let scenario = view.scenario();
    let describe = |agent: usize| {
        format!(
            "{}, input {}. {}.",
            scenario.name(agent),
            scenario.agents[agent].input,
            words::neighbours(scenario, agent, view.round)
        )
    };
    let selection = match view.selection[..] {
        [] => "Nothing selected.".to_owned(),
        [agent] => format!("Selected {}", describe(agent)),
        [agent, ..] => format!(
            "Selected {}: {}. {}",
            plural(view.selection.len(), "agent"),
            words::names(scenario, view.selection.iter().copied()),
            describe(agent)
        ),
    };
    let anchor = state.anchor.map(|agent| format!(" Linking from {}.", scenario.name(agent)));
    let cursor = state
        .hover
        .agents
        .first()
        .filter(|_| state.hover.side == Side::First && state.tool != crate::state::Tool::Select);
    html! {
        <div class="unseen">
            <p id="narration" aria-live={if state.playing.is_some() { "off" } else { "polite" }} aria-atomic="true">
                { format!("Round {}. {selection}{}", view.round, anchor.unwrap_or_default()) }
            </p>
            <p aria-live="polite">{ cursor.map(|&agent| format!("On {}.", scenario.name(agent))).unwrap_or_default() }</p>
        </div>
    }
}
