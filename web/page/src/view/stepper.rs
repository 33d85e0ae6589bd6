//! An agent's reasoning, one idea at a time.

use super::Page;
use crate::model::commands::{NEXT_STEP, PREVIOUS_STEP};
use crate::state::{Action, ExploreAction, Playing, Side};
use history_trees_core::internal::Phase;
use history_trees_toolkit::figure::Paint;
use history_trees_toolkit::stepper::evidence::Term;
use history_trees_toolkit::stepper::glossary;
use history_trees_toolkit::stepper::walkthrough::Walkthrough;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{Button, block, details, hint, row, text};
use history_trees_web_shared::fields::slider;
use history_trees_web_shared::icons;
use yew::prelude::*;

pub fn stepper(page: &Page<'_>) -> Html {
    let model = page.model;
    let Some((walkthrough, agent)) = model.walkthrough.as_ref().zip(model.view().agent()) else {
        return Html::default();
    };
    if walkthrough.is_cut_short() {
        return hint("This vista's reasoning has too many steps to go through. Try a smaller network.");
    }
    let name = words::name(model.view().scenario(), agent);
    // The same button opens and closes the steps, so that it keeps the focus.
    let framed = |controls: Html, toggle: Button, rest: Html| {
        block("div", "group stepper", [row([controls, toggle.html()]), rest])
    };
    let Some(step) = model.step() else {
        let start = page.button(
            format!("Step through {name}'s reasoning"),
            Action::Explore(ExploreAction::Step(Some(0))),
        );
        return framed(
            Html::default(),
            start.class("outlined full").tooltip(NEXT_STEP.tooltip()),
            Html::default(),
        );
    };
    let (heading, sentence) =
        (walkthrough.phase(step).title(), walkthrough.sentence(model.tree_of_steps(), step, &name));
    let (analysis, round) = (model.analysis(Side::First), model.view().round);
    let conclusion = match words::said(analysis, agent, round) {
        Some(answer) if step + 1 == walkthrough.stop_count() => {
            text("p", "conclusion", format!("So {name}'s answer is: {answer}."))
        }
        _ => Html::default(),
    };
    let play = match model.state.playing {
        Some(Playing::Steps) => page.button("Pause the steps", Action::Play(None)).icon(icons::PAUSE),
        _ => {
            let from = if step + 1 < walkthrough.stop_count() { step } else { 0 };
            page.button(
                "Play the steps",
                Action::All(vec![
                    Action::Explore(ExploreAction::Step(Some(from))),
                    Action::Play(Some(Playing::Steps)),
                ]),
            )
            .icon(icons::PLAY)
        }
    };
    let term = |term: &glossary::Term| {
        block("p", "term", [text("dfn", "", term.word), format!(": {}", term.meaning).into()])
    };
    let controls = [
        page.command(&PREVIOUS_STEP).icon(icons::LEFT).html(),
        play.html(),
        page.command(&NEXT_STEP).icon(icons::RIGHT).html(),
        text("span", "position", format!("step {} of {}", step + 1, walkthrough.stop_count())),
    ];
    let leave = page.button(
        "Leave the steps",
        Action::All(vec![Action::Play(None), Action::Explore(ExploreAction::Step(None))]),
    );
    let rest = [
        slider(
            "Step",
            step,
            walkthrough.stop_count() - 1,
            page.sends(|step| Action::Explore(ExploreAction::Step(Some(step)))),
        ),
        html! { <div class="step-text" aria-live="polite">{ text("h2", "", heading) }{ text("p", "sentence", sentence.clone()) }{ equation(page) }{ conclusion }</div> },
        outline(page, walkthrough, step),
        glossary::used_in(&sentence).map(term).collect(),
        details("What the marks mean", super::legend::whole()),
    ];
    framed(
        controls.into_iter().collect(),
        leave.tooltip("Leave the steps (Escape)").icon(icons::CLOSE),
        rest.into_iter().collect(),
    )
}

/// The current stop's equation, with a disc in its class's colour for each size.
fn equation(page: &Page<'_>) -> Html {
    let Some((walkthrough, step)) = page.model.walkthrough.as_ref().zip(page.model.step()) else {
        return Html::default();
    };
    let terms = walkthrough.equation(step);
    let layout = page.model.layout_of_belief(Side::First).unwrap_or_else(|| page.model.layout(Side::First));
    let term = |term: Term| match term {
        Term::Text(words) => text("span", "", words),
        Term::Size(node) => {
            let fill = Paint::from(layout.colour(node)).hex(page.model.state.theme());
            html! { <svg viewBox="0 0 20 20" role="img" aria-label="the size of a class"><circle cx="10" cy="10" r="9" {fill} /></svg> }
        }
    };
    if terms.is_empty() { Html::default() } else { block("p", "equation", terms.into_iter().map(term)) }
}

/// The algorithm in a few lines, each of which skips to its steps.
fn outline(page: &Page<'_>, walkthrough: &Walkthrough, step: usize) -> Html {
    let line = |&phase: &Phase| {
        let is_current = walkthrough.phase(step) == phase;
        let skip = walkthrough.start_of(phase, step).map(|start| {
            Action::All(vec![Action::Play(None), Action::Explore(ExploreAction::Step(Some(start)))])
        });
        block("li", "", [page.button(phase.title(), skip).pressed(is_current).html()])
    };
    block("ol", "outline", walkthrough.outline().iter().map(line))
}
