//! The selected agent's output beside the truth, and anything that casts doubt on it.

use super::{Page, Shape};
use crate::lesson::words;
use crate::state::{Action, Dialog, Edit, Side, Tab, Tool};
use history_trees_core::internal::history::VistaEquality;
use history_trees_core::internal::run::{Gap, Remedy, Verdict, Warning};
use history_trees_core::internal::wording::plural;
use history_trees_display::searches::cannot_tell;
use history_trees_display::view::Panel;
use history_trees_web_shared::controls::{alert, block, text};
use yew::prelude::*;

pub fn card(page: &Page<'_>) -> Html {
    let (model, wide) = (page.model, page.shape == Shape::Wide);
    let network = &model.view().scenario().network;
    if model.state.tool != Tool::Select && network.rounds.iter().all(|round| round.is_empty()) {
        return block(
            "div",
            "output",
            [text("p", "waiting", "Add some agents and link them. Their answers will appear here.")],
        );
    }
    let troubles = model
        .sides()
        .flat_map(|side| model.analysis(side).warnings())
        .filter(|each| !is_urgent(each))
        .count();
    let waiting = model.walkthrough.as_ref().filter(|_| model.view().versus.is_none()).map(|walkthrough| {
        let (view, status) =
            (model.view(), walkthrough.status(model.analysis(Side::First).assumptions_hold()));
        let agent = view.agent().filter(|_| wide && view.scenario().agents.len() <= 200);
        let heard = agent.map(|agent| words::heard(view.scenario(), agent, view.round) + " ");
        text("p", "waiting", heard.unwrap_or_default() + &status)
    });
    html! {
        <div class="output">
            <div class="answers" role="status" aria-label="Output">{ for model.sides().map(|side| answer(page, side)) }</div>
            { for model.equality.as_ref().filter(|_| !compares_algorithms(page)).map(|equality| comparison(page, equality)) }
            { for waiting }
            { for model.sides().map(|side| obstacle(page, side)) }
            { warnings_where(page, is_urgent) }
            if wide { { warnings(page) } } else if troubles > 0 && model.state.frame.shows(Panel::Explain) {
                { page.button(format!("⚠ {}", plural(troubles, "warning")), Action::Tab(Tab::Explain)).class("warns").html() }
            } else if troubles > 0 { { warnings(page) } }
        </div>
    }
}

fn compares_algorithms(page: &Page<'_>) -> bool {
    page.model.view().versus.as_ref().is_some_and(|versus| versus.algorithm.is_some())
}

fn side_prefix(page: &Page<'_>, side: Side) -> String {
    match &page.model.view().versus {
        None => String::new(),
        Some(_) if !compares_algorithms(page) => format!("{}: ", side.letter()),
        Some(_) => {
            format!("{}, “{}”: ", side.letter(), words::algorithm(page.model.analysis(side).algorithm))
        }
    }
}

fn answer(page: &Page<'_>, side: Side) -> Html {
    let (model, analysis) = (page.model, page.model.analysis(side));
    let Some(&agent) = model.selection(side).first() else {
        return text("p", "says", "Select an agent to see its output.");
    };
    let (function, round) = (analysis.function, model.view().round);
    let belief = analysis.belief(agent, round);
    let said = match belief.as_ref().map(|belief| belief.answer(function)) {
        Some(Some(answer)) => words::answer(&answer, function, analysis.algorithm),
        Some(None) => "not sure yet".to_owned(),
        None if analysis.refusal.is_some() => "nothing".to_owned(),
        None if model.busy => "computing…".to_owned(),
        None => "not computed".to_owned(),
    };
    let is_default = belief.as_ref().is_some_and(|belief| {
        belief.output.is_some() && !belief.decided && Some(belief) == analysis.belief(agent, 0).as_ref()
    });
    let is_unsure = belief.as_ref().is_some_and(|belief| !belief.decided && belief.count.is_none());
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
    says.extend((is_default && verdict == Some(Verdict::Wrong)).then(|| text("span", "who", "by default ")));
    says.extend(verdict.map(verdict_chip));
    if is_unsure && model.view().versus.is_none() {
        says.extend([" ".into(), page.opens("Why not stop now?", Dialog::Twin).class("link why").html()]);
    }
    let truth = analysis.truth.as_ref().map(|truth| {
        text("span", "", format!("Truth: {}. ", words::answer(truth, function, analysis.algorithm)))
    });
    let bound = analysis.run().and_then(|run| run.plan().bound).map(|bound| {
        html! { <span class="bound" title={format!("The paper's bound, {}", analysis.algorithm.description().bound_formula)}>{ format!("Bound: right by round {bound}.") }</span> }
    });
    block("div", "answer", [block("p", "says", says), block("p", "truth", truth.into_iter().chain(bound))])
}

pub fn verdict_chip(verdict: Verdict) -> Html {
    let class = ["chip none", "chip wrong", "chip right", "chip decided", "chip fatal"][verdict as usize];
    text("span", class, format!("{} {}", ["·", "✕", "✓", "✓", "✕"][verdict as usize], verdict.label()))
}

fn comparison(page: &Page<'_>, equality: &VistaEquality) -> Html {
    let (words, parting) = match *equality {
        VistaEquality::Forever => ("The two vistas are equal for ever.".to_owned(), None),
        VistaEquality::Through(round) => {
            (format!("The two vistas are equal through round {round}, as far as they can be compared."), None)
        }
        VistaEquality::Until { round: 0, .. } => {
            ("The two vistas differ from round 0: the inputs differ.".to_owned(), None)
        }
        VistaEquality::Until { round, .. } => {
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
    let is_equal_now = match *equality {
        VistaEquality::Forever => true,
        VistaEquality::Through(round) => page.model.view().round <= round,
        VistaEquality::Until { round, .. } => page.model.view().round < round,
    };
    let confusion = confused_sizes(page).filter(|_| is_equal_now).map(|words| text("b", "", words));
    block("p", "equality", [confusion.unwrap_or_default(), words.into(), " ".into()].into_iter().chain(show))
}

/// What equal vistas mean for counting, if the two networks differ in size.
fn confused_sizes(page: &Page<'_>) -> Option<String> {
    let [first, second] = [Side::First, Side::Second].map(|side| &page.model.analysis(side).scenario);
    let name = first.name(page.model.view().agent()?);
    let [agents, in_twin] = [first, second].map(|scenario| scenario.agents.len());
    (agents != in_twin).then(|| cannot_tell(&name, agents, in_twin) + " ")
}

/// Why there are no outputs, or how far they have come.
fn obstacle(page: &Page<'_>, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    if let Some(error) = &analysis.failure {
        alert(format_args!("Stopped: {error}."))
    } else if let Some((refusal, remedies)) = &analysis.refusal {
        let reason = format!(
            "“{}” {}.",
            words::algorithm(refusal.algorithm),
            refusal.lack.describe(&analysis.scenario)
        );
        with_buttons("refusal", reason, remedies.iter().filter_map(|&each| remedy(page, each, side)))
    } else {
        Html::default()
    }
}

/// These explain the answers themselves, so they stay beside them however small the page is.
fn is_urgent(warning: &Warning) -> bool {
    matches!(warning, Warning::Missed { .. } | Warning::EndsTooSoon { .. })
}

/// The broken assumptions.
pub fn warnings(page: &Page<'_>) -> Html {
    warnings_where(page, |warning| !is_urgent(warning))
}

fn warnings_where(page: &Page<'_>, wanted: fn(&Warning) -> bool) -> Html {
    let of_side = |side: Side| {
        let wanted = page.model.analysis(side).warnings().filter(move |each| wanted(each));
        wanted.map(move |each| warning(page, each, side))
    };
    page.model.sides().flat_map(of_side).collect()
}

fn warning(page: &Page<'_>, warning: &Warning, side: Side) -> Html {
    let analysis = page.model.analysis(side);
    let letter = page.model.view().versus.as_ref().map(|_| format!("{}: ", side.letter()));
    let words = format!("⚠ {}{}", letter.unwrap_or_default(), warning.describe(&analysis.scenario));
    let show = warning.witness().map(|witness| show_round(page, witness, side));
    // One algorithm is enough to offer: the one with the same kind of output, if it applies.
    let alike =
        |each: &&Remedy| each.algorithm().is_none_or(|other| other.counts() == analysis.algorithm.counts());
    let remedies = warning.remedies().iter().filter(|each| warning.remedies().len() == 1 || alike(each));
    with_buttons(
        "warning",
        words,
        show.into_iter().chain(remedies.filter_map(|&each| remedy(page, each, side))),
    )
}

/// A round that is disconnected on its own, which is allowed.
pub fn gap(page: &Page<'_>, gap: Gap) -> Html {
    with_buttons(
        "hint",
        gap.describe(page.model.view().scenario()),
        [show_round(page, gap.witness(), Side::First)],
    )
}

fn with_buttons(class: &'static str, words: String, buttons: impl IntoIterator<Item = Html>) -> Html {
    block(
        "p",
        class,
        [words.into()].into_iter().chain(buttons.into_iter().flat_map(|button| [" ".into(), button])),
    )
}

fn show_round(page: &Page<'_>, (round, agents): (usize, Vec<usize>), side: Side) -> Html {
    let agents = if side == Side::First { agents } else { page.model.view().selection.clone() };
    let tab = (page.shape != Shape::Wide).then_some(Action::Tab(Tab::Network));
    let action = Action::All([Action::visit(round, agents)].into_iter().chain(tab).collect());
    page.button(format!("Show round {round}"), action).class("link").html()
}

/// Only the first network can be edited, and a remedy that needs an edit is not offered where there is none.
fn remedy(page: &Page<'_>, remedy: Remedy, side: Side) -> Option<Html> {
    let stored = page.model.view().scenario().network.rounds.len();
    let title = remedy.algorithm().map_or("", words::algorithm);
    let (label, edit) = match remedy {
        Remedy::Use(_) => (format!("Use “{title}”"), None),
        Remedy::UseWithoutGuarantee(_) => (format!("Try “{title}”, with no guarantee"), None),
        Remedy::UseWithOutdegrees(algorithm) if algorithm == page.model.view().algorithm => {
            ("Turn it on".to_owned(), Some(Edit::OutdegreeAware(true)))
        }
        Remedy::UseWithOutdegrees(_) => (format!("Use “{title}”"), Some(Edit::OutdegreeAware(true))),
        Remedy::RepeatLastRound => ("Repeat the last round".to_owned(), Some(Edit::Repeat(1))),
        Remedy::RepeatAllRounds => ("Repeat all rounds".to_owned(), Some(Edit::Repeat(stored))),
    };
    let possible = if edit.is_some() {
        side == Side::First && page.model.state.is_editable()
    } else {
        !compares_algorithms(page)
    };
    let actions = edit.map(Action::Edit).into_iter().chain(remedy.algorithm().map(Action::Algorithm));
    possible.then(|| page.button(label, Action::All(actions.collect())).class("link").html())
}
