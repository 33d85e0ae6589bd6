//! The timeline and the chart under it.

use super::drawings::{self, Subject};
use super::output::verdict_chip;
use super::{Page, Shape};
use crate::model::commands::{
    FIRST_ROUND, LAST_ROUND, NEXT_LEVEL, NEXT_ROUND, PLAY, PREVIOUS_LEVEL, PREVIOUS_ROUND,
};
use crate::state::{Action, ExploreAction, Playing, SPEEDS, Side};

use history_trees_core::common::wording::plural;
use history_trees_core::{Milestone, Verdict};
use history_trees_toolkit::figure::svg;
use history_trees_toolkit::stepper::small_messages;
use history_trees_toolkit::view::Panel;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{block, span, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem, slider};
use history_trees_web_shared::icons;
use yew::prelude::*;

/// Centred on x = 0, as the chart draws it.
const BOLT: &str = "M2 0-4 8h3.5L-2 13l6-8H.5z";

pub fn dock(page: &Page<'_>) -> Html {
    let timeline = page.shows(Panel::Timeline).then(|| timeline(page));
    let chart = page.shows(Panel::Chart).then(|| chart(page));
    let legend = (chart.is_some() && page.shape == Shape::Wide).then(|| legend(page));
    block("div", "dock", [Some(progress(page)), timeline, chart, legend].map(Option::unwrap_or_default))
}

fn timeline(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    let (label, icon) =
        if state.playing == Some(Playing::Rounds) { ("Pause", icons::PAUSE) } else { ("Play", icons::PLAY) };
    let play = page
        .button(label, (PLAY.action)(page.model))
        .tooltip(format!("{label} (Space)"))
        .icon(icon)
        .text(label)
        .class("primary play");
    let position = [
        text("span", "word", "round "),
        text("b", "", state.view().round.to_string()),
        format!(" of {}", page.model.length()).into(),
    ];
    let steps = [
        page.command(&FIRST_ROUND).icon(icons::FIRST).class("roomy").html(),
        page.command(&PREVIOUS_ROUND).icon(icons::LEFT).html(),
        page.command(&NEXT_ROUND).icon(icons::RIGHT).html(),
        page.command(&LAST_ROUND).icon(icons::LAST).class("roomy").html(),
        block("p", "position", position),
        html! { if state.shows_tools() && page.shape != Shape::Narrow { { speeds(page).bare().html() } } },
    ];
    block("div", "timeline", [milestones(page), play.html(), track(page), block("div", "steps", steps)])
}

/// Jumps between the epochs and levels of a count with small messages, whose run has thousands of rounds.
fn milestones(page: &Page<'_>) -> Html {
    let (all, round) = (page.model.milestones(), page.model.view().round);
    let Some(current) = all.iter().rfind(|milestone| milestone.round <= round) else {
        return Html::default();
    };
    let item =
        |milestone: &Milestone| ChoiceItem::new(milestone.round, small_messages::milestone(*milestone));
    let jump = page.sends(|to: Milestone| Action::All(vec![Action::Play(None), Action::GoTo(to.round)]));
    let guess = format!("A flood gets {}.", plural(1u64 << current.epoch, "round"));
    let parts = [
        page.command(&PREVIOUS_LEVEL).icon(icons::LEFT).html(),
        Choice::new("Epoch and level", all.iter().copied(), current, item, jump).bare().html(),
        page.command(&NEXT_LEVEL).icon(icons::RIGHT).html(),
        text("span", "hint", guess),
    ];
    block("div", "milestones", parts)
}

pub fn speeds(page: &Page<'_>) -> Choice {
    let speed = |speed: &f64| ChoiceItem::new(svg::number(*speed), svg::number(*speed) + "/s");
    Choice::new("Speed", SPEEDS, &page.model.state.speed, speed, page.sends(Action::Speed))
}

/// The slider, with a mark over each fault, and a notch at each epoch and level.
fn track(page: &Page<'_>) -> Html {
    let (view, length) = (page.model.view(), page.model.length());
    let go_to = page.sends(|round| Action::All(vec![Action::Play(None), Action::GoTo(round)]));
    let mut parts = vec![slider("Round", view.round, length, go_to)];
    for fault in view.scenario().faults().iter().filter(|fault| fault.round <= length) {
        let place = format!("{}%", 100 * fault.round / length.max(1));
        let title = format!("Round {}: {}", fault.round, words::fault(view.scenario(), fault));
        parts.push(html! { <svg class="faults"><title>{ title }</title><svg x={place} overflow="visible"><path d={BOLT} /></svg></svg> });
    }
    let notches =
        page.model.milestones().iter().filter(|milestone| milestone.round <= length).map(|milestone| {
            let x = format!("{}%", svg::number(100.0 * milestone.round as f64 / length.max(1) as f64));
            let (class, top) = if milestone.level == 0 { ("epoch", "0") } else { ("level", "7") };
            html! { <line {class} x1={x.clone()} x2={x} y1={top} y2="13" /> }
        });
    if !page.model.milestones().is_empty() {
        parts.push(html! { <svg class="notches" aria-hidden="true">{ for notches }</svg> });
    }
    block("div", "track", parts)
}

fn chart(page: &Page<'_>) -> Html {
    let is_pair = page.model.view().versus.is_some();
    let chart = |side: Side| {
        let letter = is_pair.then(|| text("b", "chart-side", side.letter()));
        block(
            "div",
            "one-chart",
            [letter.unwrap_or_default(), drawings::stage(page.ui, Subject::Chart, side)],
        )
    };
    block("div", "chart", page.model.sides().map(chart))
}

/// Only what the chart has.
fn legend(page: &Page<'_>) -> Html {
    let model = page.model;
    let mut keys = vec![text("h2", "", "Every agent's answer")];
    for verdict in Verdict::ALL {
        let mut changes = model.sides().flat_map(|side| &model.analysis(side).verdicts).flatten();
        if changes.any(|change| change.1 == verdict) {
            keys.push(verdict_chip(verdict));
        }
    }
    if model.view().scenario().last_fault().is_some() {
        keys.push(html! { <span class="chip none"><svg class="bolt" viewBox="-5 0 10 13"><path d={BOLT} /></svg>{ span(" fault") }</span> });
    }
    if !model.state.last_twins().is_empty() {
        keys.push(text("span", "chip none", "◆ last twin"));
    }
    if model.length() < model.extent() && model.state.is_exploring() {
        let rest = Action::Explore(ExploreAction::Reach(model.extent()));
        keys.push(page.button(format!("Show all {} rounds", model.extent()), rest).class("link").html());
    }
    block("div", "chart-legend", keys)
}

fn progress(page: &Page<'_>) -> Html {
    let (model, analysis) = (page.model, page.model.analysis(Side::First));
    let (doing, round) = analysis.progress();
    let (words, button) = match (model.state.cancelled, model.busy) {
        (true, _) => (format!("Cancelled at round {round}."), page.button("Resume", Action::Cancel(false))),
        (_, true) => (format!("{doing}: round {round}"), page.button("Cancel", Action::Cancel(true))),
        _ => return Html::default(),
    };
    let end = analysis.run().map_or(model.length(), |run| run.progress().total).max(1);
    html! {
        <div class={classes!("progress", model.busy.then_some("working"))}>
            <progress aria-label="Progress" max={end.to_string()} value={round.min(end).to_string()} />
            { span(words) }{ button.class("link").html() }
        </div>
    }
}
