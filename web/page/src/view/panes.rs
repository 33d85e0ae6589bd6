//! The frames around the network and the tree: their headings, tools and captions.

use super::drawings::{self, Subject};
use super::{Page, Shape, editor};
use crate::model::commands::AS_AGENT;
use crate::state::{Action, Dialog, EditTool, Side};
use history_trees_core::common::wording::{isolated, joined, plural};
use history_trees_core::{Algorithm, CarriedVista};
use history_trees_toolkit::picture::Part;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{block, span, text};
use history_trees_web_shared::icons;
use web_sys::Element;
use yew::prelude::*;

fn pane(
    class: &'static str,
    head: impl IntoIterator<Item = Html>,
    rest: impl IntoIterator<Item = Html>,
) -> Html {
    html! { <div {class}>{ block("div", "pane-head", head) }{ for rest }</div> }
}

/// What sets one side of a pair apart.
fn side_name(page: &Page<'_>, subject: Subject, side: Side) -> String {
    let scenario = |side: Side| &page.model.analysis(side).scenario;
    let family = |side: Side| scenario(side).title.split(", ").next();
    match page.model.selection(side).first() {
        Some(&agent) if subject == Subject::Tree => {
            format!("vista of {}", words::name(scenario(side), agent))
        }
        _ if family(Side::First) == family(Side::Second) || scenario(side).title.is_empty() => {
            plural(scenario(side).agent_count(), "agent")
        }
        _ => isolated(&scenario(side).title),
    }
}

fn stages(page: &Page<'_>, subject: Subject, captioned: bool) -> Html {
    let paired = page.model.view().versus.is_some();
    let stage = |side: Side| {
        let name = paired
            .then(|| text("p", "side-name", format!("{} {}", side.letter(), side_name(page, subject, side))));
        let caption = captioned.then(|| caption(page, side));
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
    let of_step = page
        .model
        .evidence()
        .map(|evidence| evidence.level * page.model.tree(Side::First).rounds_per_level());
    let (network, is_looking_back) =
        (view.scenario().network(), of_step.is_some_and(|round| round != view.round));
    let repeats = view
        .scenario()
        .network()
        .index_of(view.round)
        .map(|index| index + 1)
        .filter(|&stored| stored != view.round);
    let faults = view.scenario().faults().iter().filter(|fault| fault.round == view.round);
    let faults = joined(faults.map(|fault| words::fault(view.scenario(), fault)), "; ");
    let sleepers = words::sleepers(view.scenario(), view.round);
    let aside = match repeats {
        _ if !faults.is_empty() && !is_looking_back => format!("Fault: {faults}"),
        _ if !is_looking_back && sleepers.is_some() => sleepers.unwrap_or_default(),
        _ if page.model.state.is_in_lesson() && !page.model.state.is_editable() => String::new(),
        _ if is_looking_back => "for this step".to_owned(),
        Some(stored) => format!("same as round {stored}"),
        None if view.round == 0 => "before any message".to_owned(),
        None if network.repeat == 1 && view.round == network.rounds.len() => "repeats for ever".to_owned(),
        None => String::new(),
    };
    let heading = match (of_step, page.model.state.round_of_links()) {
        (Some(round), _) if is_looking_back => format!("Looking back at round {round}"),
        (_, round) if round > view.round => format!("Round {round}, about to happen"),
        (_, round) => format!("Network, round {round}"),
    };
    let head = [text("h2", "", heading), text("span", "aside", aside)];
    pane("pane network", head, [editor::toolbar(page), stages(page, Subject::Network, true)])
}

fn caption(page: &Page<'_>, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    let connected = match analysis.connectivity.map(|connectivity| connectivity.tau) {
        _ if page.model.state.is_in_lesson() => String::new(),
        None => String::new(),
        Some(None) => ", not connected".to_owned(),
        Some(Some(1)) => ", connected in every round".to_owned(),
        Some(Some(tau)) => format!(", connected over any τ = {tau} rounds"),
    };
    let (agents, leaders) =
        (plural(analysis.scenario.agent_count(), "agent"), plural(analysis.scenario.leaders(), "leader"));
    let facts = block("span", "", [format!("{agents}, {leaders}").into(), text("span", "word", connected)]);
    let (model, view) = (page.model, page.model.view());
    let has_dashes = view.practice.is_none()
        && model.evidence().is_none()
        && model.heard(side, view.round).contains(&false);
    let key = has_dashes.then(|| text("span", "dashes", "dashed: no news of it yet"));
    block("p", "caption", [facts].into_iter().chain(key))
}

pub fn tree(page: &Page<'_>) -> Html {
    let (model, view) = (page.model, page.model.view());
    let (heading, aside) =
        match (model.belief(Side::First), view.agent(), model.tree(Side::First).rounds_per_level()) {
            (Some(belief), Some(agent), _) => (
                words::belief_title(belief, &words::name(view.scenario(), agent)),
                about_belief(page, belief),
            ),
            _ if view.scenario().first_sleep().is_some() => {
                ("History tree".to_owned(), words::SLEEPERS_IN_TREE.to_owned())
            }
            (.., 1) => ("History tree".to_owned(), String::new()),
            (.., rounds) => ("History tree".to_owned(), format!("one level per {rounds} rounds")),
        };
    let mut head = vec![text("h2", "", heading), text("span", "aside", aside)];
    let name = if page.model.state.is_exploring() {
        view.agent().map(|agent| words::name(view.scenario(), agent))
    } else {
        None
    };
    let as_agent = name.as_ref().map(|name| {
        page.command(&AS_AGENT)
            .text("As the agent sees it")
            .tooltip(format!("Only what {name} has heard of, without true sizes (S)"))
    });
    head.insert(
        1,
        as_agent
            .map(|button| button.class("as-agent").pressed(model.shows_own_vista()).html())
            .unwrap_or_default(),
    );
    head.push(page.opens("Legend and drawing options", Dialog::Options).icon(icons::SLIDERS).html());
    pane("pane tree", head, [stages(page, Subject::Tree, false)])
}

/// Says when a finite memory has stopped growing.
fn about_belief(page: &Page<'_>, belief: &CarriedVista) -> String {
    let (view, since) = (page.model.view(), belief.unchanged_since);
    let Some(run) = page.model.analysis(Side::First).run() else { return String::new() };
    if belief.is_virtual() && page.shape == Shape::Medium {
        // There is no room for the heading.
        "virtual tree".to_owned()
    } else if view.algorithm != Algorithm::FrequencyFiniteState {
        String::new()
    } else if run.is_settled() && view.round >= run.last_round() {
        format!("frozen since round {since}")
    } else if since < view.round {
        format!("unchanged since round {since}")
    } else {
        String::new()
    }
}

pub fn divider(page: &Page<'_>) -> Html {
    let split = page.model.state.split();
    let onpointerdown = |event: PointerEvent| {
        _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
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
    // It would give away a network that the lesson keeps hidden.
    if page.model.state.is_in_lesson() && !super::lesson::shows(page.model, Part::Network) {
        return html! { <div class="unseen"><p id="narration" /></div> };
    }
    let scenario = view.scenario();
    let describe = |agent: usize| {
        format!(
            "{}, input {}. {}.",
            words::name(scenario, agent),
            isolated(&scenario.input(agent).to_string()),
            words::neighbours(scenario, agent, state.round_of_links())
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
    let anchor = state.anchor.map(|agent| format!(" Linking from {}.", words::name(scenario, agent)));
    let has_cursor = state.hover.side == Side::First && state.tool != EditTool::Select;
    let cursor = if has_cursor { state.hover.agents.first() } else { None };
    html! {
        <div class="unseen">
            <p id="narration" aria-live={if state.playing.is_some() { "off" } else { "polite" }} aria-atomic="true">
                { span(format!("Round {}. {selection}{}", view.round, anchor.unwrap_or_default())) }
            </p>
            <p aria-live="polite">{ span(cursor.map(|&agent| format!("On {}.", words::name(scenario, agent))).unwrap_or_default()) }</p>
        </div>
    }
}
