//! The Algorithm pane: what runs, and what the agents are told.

use super::{Page, Shape, agreement, code, output, stepper};
use crate::state::{Action, Dialog, Edit, ExploreAction, Side, VisitKind};
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::listed;
use history_trees_core::internal::naive_decider;
use history_trees_core::{
    Algorithm, Answer, Function, Knowledge, NaiveRule, Output, Scenario, Timeline, Told,
};
use history_trees_toolkit::view::{algorithm_choices, function_fits};
use history_trees_toolkit::words;
use history_trees_web_shared::controls::{block, group, hint, row, span, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Kind};
use yew::prelude::*;

pub fn pane(page: &Page<'_>) -> Html {
    let (model, scenario) = (page.model, page.model.view().scenario());
    let warnings = if page.shape == Shape::Wide { Html::default() } else { output::warnings(page) };
    // A round with a sleeper is disconnected as a matter of course.
    let gap = model
        .analysis(Side::First)
        .gap
        .filter(|_| scenario.first_sleep().is_none())
        .map(|gap| output::gap(page, gap));
    let notes = (!scenario.notes.is_empty()).then(|| text("p", "notes", scenario.notes.clone()));
    if model.view().shown_code().is_some() && model.view().step.is_none() {
        return [code::slot(), warnings, choices(page), comparison(page)].into_iter().collect();
    }
    let parts = [
        stepper::stepper(page),
        warnings,
        notes.unwrap_or_default(),
        choices(page),
        agreement::agreement(page).unwrap_or_default(),
        gap.unwrap_or_default(),
        naive_rules(page),
        comparison(page),
    ];
    parts.into_iter().collect()
}

fn choices(page: &Page<'_>) -> Html {
    let view = page.model.view();

    let function = |function: &Function| ChoiceItem {
        enabled: function_fits(*function, view.scenario(), view.algorithm),
        ..ChoiceItem::new(function.name(), words::function(*function, view.algorithm))
    };
    let own = page.model.state.own.as_ref();
    let needs = match own {
        Some(own) => own.recording.as_ref().map_or(&[][..], |recording| &recording.told),
        None => view.algorithm.needs(),
    };
    let told = needs.iter().map(|&told| knowledge(page, told));
    let explained = match needs {
        [] => "The agents are told nothing.",
        _ => "Left empty, the agents are told the truth. Try telling them something false.",
    };
    let (heading, second) = match &view.versus {
        Some(versus) => (
            "What A's agents are told",
            Some(hint(told_to_second(&versus.source.scenario, versus.algorithm.unwrap_or(view.algorithm)))),
        ),
        None => ("What the agents are told", None),
    };
    let is_misled =
        page.model.sides().any(|side| page.model.analysis(side).scenario.knowledge != Knowledge::default());
    let after_faults = if view.algorithm.recovers() { " after the last fault" } else { "" };
    let about = if view.algorithm.approximates() {
        format!("{}: no bound. It counts as right within a millionth of the mean.", view.algorithm)
    } else if !view.algorithm.has_bound() {
        format!("{}: right in the end, but no bound is known.", view.algorithm)
    } else {
        format!("{}: right by round {}{after_faults}.", view.algorithm, view.algorithm.bound_formula())
    };

    let mut controls = vec![algorithm_choice(page)];
    if own.is_none() && view.algorithm.gives(Function::Inputs) {
        let choose = page.sends(|function| Action::Explore(ExploreAction::Function(function)));
        controls.push(
            Choice::new("Function", Function::ALL.iter().copied(), &view.function, function, choose).html(),
        );
    }
    if view.shown_code().is_none() {
        let tooltip = "Write an algorithm in JavaScript, and have the page try to fool it";
        controls
            .push(page.button("Write your own", Action::WriteCode).tooltip(tooltip).class("outlined").html());
    }
    html! {
        <>
            { block("div", "group", controls) }
            <details class="experts" open={is_misled}>
                <summary>{ span("For experts") }</summary>
                <div class="group">
                    { measures(page) }
                    if own.is_none() { { hint(about) } }
                    if !page.model.state.frame.read_only { { group(heading, told.chain([hint(explained)]).chain(second)) } }
                </div>
            </details>
        </>
    }
}

/// `None` stands for the user's own, which is listed while it is in use.
fn algorithm_choice(page: &Page<'_>) -> Html {
    let built_in = page.model.view().algorithm;
    let chosen = page.model.state.own.is_none().then_some(built_in);
    let own = chosen.is_none().then_some(None);
    let choices = own.into_iter().chain(algorithm_choices(&[built_in]).into_iter().map(Some));
    let item = |choice: &Option<Algorithm>| match choice {
        Some(algorithm) => ChoiceItem::of_algorithm(*algorithm),
        None => ChoiceItem::new("own", "Your own"),
    };
    let choose = page.sends(|choice: Option<Algorithm>| {
        choice.map_or(Action::WriteCode, |algorithm| Action::Explore(ExploreAction::Algorithm(algorithm)))
    });
    Choice::new("Algorithm", choices, &chosen, item, choose).html()
}

/// The paper's four numbers for each network.
fn measures(page: &Page<'_>) -> Html {
    let of_side = |side: Side| {
        let analysis = page.model.analysis(side);
        let measure = |told: Told| {
            let truth =
                analysis.connectivity.map(|connectivity| told.truth(&analysis.scenario, connectivity));
            truth.map_or("…".to_owned(), |truth| truth.map_or("none".to_owned(), |value| value.to_string()))
        };
        let [n, leaders, tau, diameter] =
            [Told::MaxAgents, Told::Leaders, Told::Tau, Told::Diameter].map(measure);
        let letter =
            page.model.view().versus.as_ref().map(|_| format!("{}: ", side.letter())).unwrap_or_default();
        let words = format!(
            "{letter}Agents n = {n}. Leaders ℓ = {leaders}. Rounds to connect τ = {tau}. Rounds for news to spread d = {diameter}."
        );
        text("p", "hint measures", words)
    };
    page.model.sides().map(of_side).collect()
}

fn told_to_second(scenario: &Scenario, algorithm: Algorithm) -> String {
    let spell = |&told: &Told| match scenario.knowledge.get(told) {
        Some(value) => format!("{} = {value}", told.symbol()),
        None => format!("the true {}", told.symbol()),
    };
    match algorithm.needs() {
        [] => "Nor are B's.".to_owned(),
        needs => format!("B's agents are told {}.", listed(needs.iter().map(spell), 4)),
    }
}

fn knowledge(page: &Page<'_>, told: Told) -> Html {
    let analysis = page.model.analysis(Side::First);
    let truth = analysis.connectivity.and_then(|connectivity| told.truth(&analysis.scenario, connectivity));
    let value = analysis.scenario.knowledge.get(told).map(|value| value.to_string()).unwrap_or_default();
    let tell = move |text: &str| {
        let value = (!text.trim().is_empty()).then(|| parse_whole(text, told.range())).transpose()?;
        Ok(Action::Edit(Edit::Tell(told, value)))
    };
    page.field(words::told(told, analysis.own.is_none() && analysis.algorithm.elects()), value, tell)
        .kind(Kind::Number)
        .placeholder(truth.map_or("none".to_owned(), |truth| truth.to_string()))
        .html()
}

/// Section 5.1: what would happen if a stabilizing count were simply stopped.
fn naive_rules(page: &Page<'_>) -> Html {
    let (view, analysis) = (page.model.view(), page.model.analysis(Side::First));
    let (Some(run), Some(agent)) = (analysis.run(), view.agent()) else { return Html::default() };
    if view.algorithm != Algorithm::MultisetStabilizing || view.versus.is_some() || run.carries_vistas() {
        return Html::default();
    }
    let rule = |(rule, words): (NaiveRule, &'static str)| {
        let outcome = match naive_stop(rule, &run.timelines()[agent], view.round) {
            None => text("span", "", "still going."),
            Some((round, count)) if count == (view.scenario().agent_count() as u64).into() => {
                text("span", "", format!("stops in round {round} with {count}, right by luck."))
            }
            Some((round, count)) => {
                text("b", "failed", format!("stops in round {round} with {count}, which is wrong."))
            }
        };
        block("p", "", [words.into(), outcome])
    };
    let rules = [
        (NaiveRule::FirstCount, "Stop at the first count: "),
        (NaiveRule::WaitThatLong, "Stop once a count has stood for that many more rounds: "),
    ];
    group("Why not just stop?", rules.map(rule))
}

/// The round, at most `last`, in which the rule would stop a stabilizing count, and the count then.
fn naive_stop(rule: NaiveRule, timeline: &Timeline, last: usize) -> Option<(usize, Answer)> {
    let (mut decide, default) = (naive_decider(rule), timeline.belief(0).output);
    for round in 0..=last {
        let counts = match timeline.belief(round).output {
            output if output == default => None,
            Some(Answer::Tally(counts)) => Some(counts),
            _ => None,
        };
        if let Output::Final(count) = decide(counts) {
            return Some((round, count));
        }
    }
    None
}

fn comparison(page: &Page<'_>) -> Html {
    if page.model.view().versus.is_none() || page.model.state.frame.read_only {
        return Html::default();
    }
    group(
        "Side by side",
        [
            hint(
                "Select an agent in each network. Orange marks the first classes that the other vista lacks. Editing applies to A.",
            ),
            row([
                page.button("Swap A and B", Action::Explore(ExploreAction::SwapSides))
                    .class("outlined")
                    .html(),
                page.opens("Change B", Dialog::Compare).class("outlined").html(),
                page.button("Close B", Action::Explore(ExploreAction::Versus(None))).class("outlined").html(),
            ]),
            simple_twin(page),
        ],
    )
}

/// Offered beside a twin that has parallel links or self-loops.
fn simple_twin(page: &Page<'_>) -> Html {
    let is_twin = page.model.state.visit.as_ref().is_some_and(|visit| visit.kind == VisitKind::Twin);
    let rounds = page.model.analysis(Side::Second).scenario.rounds();
    if !is_twin || rounds.iter().all(|round| round.is_simple()) {
        return Html::default();
    }
    page.opens("Find a twin without parallel links or loops", Dialog::SimpleTwin).class("outlined").html()
}
