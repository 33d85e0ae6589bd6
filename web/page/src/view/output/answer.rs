//! "p1 says 6 agents ✓", and under it the truth and the bound.

use super::{compares_algorithms, hides_truth, link};
use crate::state::{Dialog, Side};
use crate::view::Page;
use history_trees_core::{Belief, Function, Verdict};
use history_trees_toolkit::analysis::Analysis;
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{block, span, text};
use yew::prelude::*;

pub fn answer(page: &Page<'_>, side: Side) -> Html {
    let (view, analysis) = (page.model.view(), page.model.analysis(side));
    let Some(&agent) = page.model.selection(side).first() else {
        return text("p", "says", "Select an agent to see its answer.");
    };
    let who = format!("{}{} says ", side_prefix(page, side), words::name(&analysis.scenario, agent));
    let is_explained = page.model.state.is_in_lesson() || page.model.state.is_introducing;
    let mut says = vec![text("span", "who", who), text("b", "", said(page, analysis, agent)), " ".into()];
    if let Some(belief) = analysis.belief(agent, view.round) {
        says.extend(judgement(page, analysis, agent, &belief));
        let has_twins = !analysis.function.is_joint()
            && !analysis.algorithm.approximates()
            && analysis.has_true_vistas(view.round);
        let is_fooled = analysis.verdict(agent, view.round) == Verdict::DecidedWrong;
        if has_twins && !is_fooled && view.versus.is_none() && !is_explained {
            let why = if belief.decided || belief.count.is_some() {
                page.opens("Why not sooner?", Dialog::Stopping)
            } else {
                page.opens("Why not stop now?", Dialog::Twin)
            };
            says.extend([" ".into(), why.class("link why").html()]);
        }
    }
    let below = if is_explained && !page.model.state.has_code_task() {
        Vec::new()
    } else if awaits_run(page) {
        vec![text("span", "", "Your code has not run.")]
    } else if hides_truth(view) {
        vec![link(page, "Show the truth", page.model.show_as_agent(false))]
    } else {
        truth_and_bound(analysis)
    };
    block("div", "answer", [block("p", "says", says), block("p", "truth", below)])
}

fn awaits_run(page: &Page<'_>) -> bool {
    page.model.state.has_code_task() && page.model.state.own.is_none()
}

fn side_prefix(page: &Page<'_>, side: Side) -> String {
    let view = page.model.view();
    if view.versus.is_none() {
        String::new()
    } else if compares_algorithms(view) || page.model.state.own.is_some() {
        format!("{}, “{}”: ", side.letter(), page.model.analysis(side).title())
    } else {
        format!("{}: ", side.letter())
    }
}

fn said(page: &Page<'_>, analysis: &Analysis, agent: usize) -> String {
    let round = page.model.view().round;
    if let Some(words) = words::said(analysis, agent, round) {
        return words;
    }
    let has_failed = analysis.own.as_ref().is_some_and(|own| own.failure.is_some());
    let words = if analysis.belief(agent, round).is_some() {
        "not sure yet"
    } else if analysis.refusal.is_some() || has_failed {
        "nothing"
    } else if awaits_run(page) {
        "nothing yet"
    } else if page.model.busy || analysis.own.is_some() {
        "computing…"
    } else {
        "not computed"
    };
    words.to_owned()
}

/// What follows the answer: whether it is right, or only whether it is final.
fn judgement(page: &Page<'_>, analysis: &Analysis, agent: usize, belief: &Belief) -> Vec<Html> {
    let verdict = analysis.verdict(agent, page.model.view().round);
    if verdict == Verdict::NoAnswer {
        return Vec::new();
    }
    if hides_truth(page.model.view()) {
        let has_decided = matches!(verdict, Verdict::Decided | Verdict::DecidedWrong);
        return vec![text("span", "chip none", if has_decided { "decided" } else { "may change" })];
    }
    // A built-in algorithm has an answer from round 0 on, before it has learned anything.
    let is_first_answer = analysis.own.is_none()
        && !analysis.function.is_joint()
        && analysis.belief(agent, 0).as_ref() == Some(belief);
    if verdict == Verdict::Wrong && is_first_answer {
        return vec![text("span", "who", "by default "), verdict_chip(verdict)];
    }
    vec![verdict_chip(verdict)]
}

fn truth_and_bound(analysis: &Analysis) -> Vec<Html> {
    let mut parts = Vec::new();
    if let Some(truth) = &analysis.truth {
        let words = match truth.function() {
            Function::Election => "Goal: exactly one leader. ".to_owned(),
            Function::Custom => "Your judge says what is right. ".to_owned(),
            _ => format!("Truth: {}. ", words::answer(truth.value(), analysis)),
        };
        parts.push(text("span", "", words));
    }
    if let Some(bound) = analysis.run().and_then(|run| run.bound()) {
        let formula = analysis.algorithm.bound_formula();
        let title = analysis.own.is_none().then(|| format!("The bound is {formula}"));
        let promise = if analysis.own.is_some() { "Should be" } else { "Guaranteed" };
        let words = span(format!("{promise} right by round {bound}."));
        parts.push(html! { <span class="bound" {title}>{ words }</span> });
    }
    parts
}

pub fn verdict_chip(verdict: Verdict) -> Html {
    let (class, mark) = match verdict {
        Verdict::NoAnswer => ("chip none", "·"),
        Verdict::Wrong => ("chip wrong", "✕"),
        Verdict::Right => ("chip right", "✓"),
        Verdict::Decided => ("chip decided", "✓"),
        Verdict::DecidedWrong => ("chip fatal", "✕"),
    };
    text("span", class, format!("{mark} {}", verdict.label()))
}
