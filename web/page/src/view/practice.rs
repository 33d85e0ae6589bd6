//! The Practice pane.

use super::Page;
use crate::model::Model;
use crate::state::{Action, Attempt, PracticeAction};
use history_trees_core::common::wording::Named;
use history_trees_toolkit::practice::{Question, Task, letter};
use history_trees_toolkit::view::Exercise;
use history_trees_web_shared::controls::{Button, block, checkbox, hint, row, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Kind};
use yew::prelude::*;

/// Past this many choices, answers are given in the drawings only.
const MOST_CONTROLS: usize = 150;

pub fn pane(page: &Page<'_>) -> Html {
    let (view, attempt) = (page.model.view(), page.model.state.attempt());
    let named = |exercise: &Exercise| {
        ChoiceItem::new(
            exercise.name(),
            match exercise {
                Exercise::Classes => "Group the agents",
                Exercise::Vista => "Mark a vista",
                Exercise::Anonymities => "Find the sizes",
            },
        )
    };
    let chosen = view.practice.unwrap_or(Exercise::Classes);
    let mut parts = vec![
        Choice::new(
            "Exercise",
            Exercise::all(),
            &chosen,
            named,
            page.sends(|exercise| Action::Practice(PracticeAction::Choose(Some(exercise)))),
        )
        .html(),
    ];
    match page.model.task() {
        Some(Ok(task)) => {
            let check = Button::new("Check", page.asks(check));
            let next = match chosen {
                Exercise::Classes => page.model.round_with_a_split(view.round + 1),
                _ => (view.round < view.last_round()).then_some(view.round + 1),
            };
            let next = next.map(Action::GoTo);
            let result = attempt.result.as_ref().map(|result| match result {
                Ok(praise) => text("p", "result right", format!("✓ {praise}")),
                Err(reason) => text("p", "result wrong", format!("✕ Not yet. {reason}")),
            });
            let buttons = row([
                check.class("primary").html(),
                page.button("Start over", Action::Attempt(Attempt::default())).html(),
                page.button("Go on", next).html(),
            ]);
            parts.extend([
                text("p", "", task.prompt()),
                answers(page, &task, attempt, self::check),
                block("div", "checked", [html! { <div aria-live="polite">{ for result }</div> }, buttons]),
            ]);
        }
        Some(Err(reason)) => parts.push(text("p", "", reason)),
        None => {}
    }
    block("div", "group", parts)
}

fn check(model: &Model) -> Option<Action> {
    let result = model.task()?.ok()?.check(model.state.attempt());
    Some(Action::Practice(PracticeAction::Checked(result)))
}

/// `submit` is what Enter does in a field.
pub fn answers(
    page: &Page<'_>,
    task: &Task<'_>,
    attempt: &Attempt,
    submit: fn(&Model) -> Option<Action>,
) -> Html {
    let tree = task.tree;
    let (tip, controls): (&str, Vec<Html>) = match &task.question {
        Question::Classes(level) => {
            let groups = task.groups(*level, attempt);
            let letters = groups.iter().max().map_or(0, |last| last + 2);
            let choice = |(agent, group): (usize, &usize)| {
                let attempt = attempt.clone();
                let regroup = page.sends(move |group| {
                    Action::Attempt(attempt.with(|attempt| _ = attempt.groups.insert(agent, group)))
                });
                Choice::new(
                    task.scenario.name(agent),
                    0..letters,
                    group,
                    |group| ChoiceItem::plain(letter(task.scenario, *group)),
                    regroup,
                )
                .html()
            };
            (
                "Tap an agent to change its tag, or choose here.",
                groups.iter().enumerate().take(MOST_CONTROLS).map(choice).collect(),
            )
        }
        Question::Vista(bottom) => {
            let nodes = (0..bottom.level()).rev().flat_map(|level| tree.nodes(level));
            let tick = |node| {
                let (toggled, send) = (attempt.toggling(node), page.sends(Action::Attempt));
                checkbox(
                    format!("L{}: {}", node.level(), task.class(node)),
                    None,
                    attempt.marked.contains(&node),
                    move || send(toggled.clone()),
                )
            };
            ("Tap classes in the tree, or tick them here.", nodes.take(MOST_CONTROLS).map(tick).collect())
        }
        Question::Anonymities(system) => {
            let field = |place: usize| {
                let (typed, attempt) =
                    (attempt.numbers.get(&place).cloned().unwrap_or_default(), attempt.clone());
                let enter = move |text: &str| {
                    Ok(Action::Attempt(
                        attempt.with(|attempt| _ = attempt.numbers.insert(place, text.to_owned())),
                    ))
                };
                page.field(format!("Class {}", letter(task.scenario, place)), typed, enter)
                    .live()
                    .on_enter(page.asks(submit))
                    .kind(Kind::Number)
                    .html()
            };
            (
                "A red edge without a number is one message.",
                (1..tree.width(system.level)).map(field).collect(),
            )
        }
    };
    [hint(tip), block("div", "columns", controls)].into_iter().collect()
}
