//! The selected agent's output beside the truth, and anything that casts doubt on it.

use super::controls::{alert, block, text};
use super::{Page, Shape};
use crate::lesson::words;
use crate::state::{Action, Edit, Side, Tab};
use history_trees_core::Algorithm;
use history_trees_core::history::Likeness;
use history_trees_core::run::{Verdict, Warning};
use history_trees_core::view::Panel;
use yew::prelude::*;

pub fn card(page: &Page<'_>) -> Html {
    let (model, wide) = (page.model, page.shape == Shape::Wide);
    let troubles = model.sides().flat_map(|side| &model.analysis(side).warnings).count();
    let waiting = model
        .story
        .as_ref()
        .filter(|_| model.view().versus.is_none())
        .map(|story| text("p", "waiting", story.waiting_for(troubles == 0)));
    html! {
        <div class={page.panel_class("output", Panel::Output)}>
            <div class="answers" role="status" aria-label="Output">{ for model.sides().map(|side| answer(page, side)) }</div>
            { for model.likeness.as_ref().map(|likeness| comparison(page, likeness)) }
            { for waiting }
            { for model.sides().map(|side| obstacle(page, side)) }
            if wide { { warnings(page) } } else if troubles > 0 && model.state.frame.shows(Panel::Explain) {
                { page.button(format!("⚠ {}", history_trees_core::wording::plural(troubles, "warning")), Action::Tab(Tab::Explain)).class("warns").html() }
            } else if troubles > 0 { { warnings(page) } }
        </div>
    }
}

fn side_prefix(page: &Page<'_>, side: Side) -> String {
    if page.model.view().versus.is_some() { format!("{}: ", side.letter()) } else { String::new() }
}

fn answer(page: &Page<'_>, side: Side) -> Html {
    let (model, analysis) = (page.model, page.model.analysis(side));
    let Some(&agent) = model.selection(side).first() else {
        return text("p", "says", "Select an agent to see its output.");
    };
    let (function, round) = (analysis.function, model.view().round);
    let belief = analysis.belief(agent, round);
    let said = match belief.as_ref().map(|belief| belief.answer(function)) {
        Some(Some(answer)) => words::answer(&answer, function, model.view().algorithm),
        Some(None) => "not sure yet".to_owned(),
        None if analysis.refusal.is_some() => "nothing".to_owned(),
        None if model.busy => "computing…".to_owned(),
        None => "not computed".to_owned(),
    };
    let verdict = belief
        .zip(analysis.truth.as_ref())
        .map(|(belief, truth)| belief.verdict(function, truth))
        .filter(|&verdict| verdict != Verdict::NoAnswer);
    let prefix = side_prefix(page, side);
    let mut says = vec![
        text("span", "who", format!("{prefix}{} says ", analysis.scenario.name(agent))),
        text("b", "", said),
        " ".into(),
    ];
    says.extend(verdict.map(verdict_chip));
    let truth = analysis.truth.as_ref().map(|truth| {
        text("span", "", format!("Truth: {}. ", words::answer(truth, function, model.view().algorithm)))
    });
    let bound = analysis.run().and_then(|run| run.plan().bound).map(|bound| {
        html! { <span class="bound" title={format!("The paper's bound, {}", model.view().algorithm.bound_formula())}>{ format!("Bound: round {bound}.") }</span> }
    });
    block("div", "answer", [block("p", "says", says), block("p", "truth", truth.into_iter().chain(bound))])
}

pub fn verdict_chip(verdict: Verdict) -> Html {
    let class = ["chip none", "chip wrong", "chip right", "chip decided", "chip fatal"][verdict as usize];
    text("span", class, format!("{} {}", ["·", "✕", "✓", "✓", "✕"][verdict as usize], verdict.label()))
}

fn comparison(page: &Page<'_>, likeness: &Likeness) -> Html {
    let (words, parting) = match *likeness {
        Likeness::Forever => ("The two vistas are equal for ever.".to_owned(), None),
        Likeness::Through(round) => {
            (format!("The two vistas are equal through round {round}, as far as they can be compared."), None)
        }
        Likeness::Until { round: 0, .. } => {
            ("The two vistas differ from round 0: the inputs differ.".to_owned(), None)
        }
        Likeness::Until { round, .. } => {
            (format!("The two vistas are equal through round {}.", round - 1), Some(round))
        }
    };
    let show = parting.map(|round| {
        page.button(
            format!("They differ in round {round}"),
            Action::visit(round, page.model.view().selection.clone()),
        )
        .class("link")
        .html()
    });
    block("p", "likeness", [words.into(), " ".into()].into_iter().chain(show))
}

/// Why there are no outputs, or how far they have come.
fn obstacle(page: &Page<'_>, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    if let Some(error) = &analysis.failure {
        alert(format_args!("Stopped: {error}."))
    } else if let Some(refusal) = analysis.refusal {
        let other = match refusal.missing {
            None => page.button("Turn it on", Action::Edit(Edit::OutdegreeAware(true))),
            Some(_) => page.button(
                format!("Use “{}”", words::algorithm(refusal.instead)),
                Action::Algorithm(refusal.instead),
            ),
        };
        block(
            "p",
            "refusal",
            [
                format!("“{}” {}. ", words::algorithm(refusal.algorithm), refusal.reason()).into(),
                other.class("link").html(),
            ],
        )
    } else {
        Html::default()
    }
}

pub fn warnings(page: &Page<'_>) -> Html {
    let of_side =
        |side: Side| {
            page.model.analysis(side).warnings.iter().map(move |each| {
                warning(page, each, side, "warning", &format!("⚠ {}", side_prefix(page, side)))
            })
        };
    page.model.sides().flat_map(of_side).collect()
}

pub fn warning(page: &Page<'_>, warning: &Warning, side: Side, class: &'static str, prefix: &str) -> Html {
    let show = warning.witness.map(|(round, [from, to])| {
        let agents = if side == Side::First { vec![from, to] } else { page.model.view().selection.clone() };
        let tab = (page.shape != Shape::Wide).then_some(Action::Tab(Tab::Network));
        let action = Action::All([Action::visit(round, agents)].into_iter().chain(tab).collect());
        page.button(format!("Show round {round}"), action).class("link").html()
    });
    let view = page.model.view();
    let directed =
        if view.algorithm.counts() { Algorithm::MultisetDirected } else { Algorithm::FrequencyDirected };
    let mend = (warning.one_way && page.model.state.is_editable()).then(|| {
        let action = Action::All(vec![Action::Edit(Edit::OutdegreeAware(true)), Action::Algorithm(directed)]);
        page.button(format!("Use “{}”", words::algorithm(directed)), action).class("link").html()
    });
    // The core names algorithms as the command line does.
    let words = [Algorithm::MultisetDirected, Algorithm::FrequencyDirected]
        .into_iter()
        .fold(warning.text.clone(), |text, algorithm| {
            text.replace(algorithm.name(), &format!("“{}”", words::algorithm(algorithm)))
        });
    block(
        "p",
        class,
        [format!("{prefix}{words} ").into()].into_iter().chain(show).chain([" ".into()]).chain(mend),
    )
}
