//! "Why not stop now?" A twin opens beside the network. Any other answer stays in a dialog, above the round in which
//! each agent could have stopped.

use super::slices::{Job, use_slices};
use super::stopping::Stopping;
use super::{Action, visiting};
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::searches::TwinQuestion;
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::{Button, block, row, text};
use history_trees_web_shared::dialog::{Backdrop, modal};
use history_trees_web_shared::protocol::Reply;
use std::cell::RefCell;
use yew::prelude::*;

/// Milliseconds of work before a dialog appears, so that a quick twin opens without one.
const HEAD_START: f64 = 150.0;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub view: View,
    /// Why the page could not take a reply.
    pub error: Option<String>,
    pub send: Callback<Action>,
    pub simple: bool,
    pub runs_own_code: bool,
    pub is_marked: bool,
    pub theme: Theme,
}

#[component]
pub(super) fn Twin(Props { view, error, send, simple, runs_own_code, is_marked, theme }: &Props) -> Html {
    let shared = use_memo((), |()| {
        let question = TwinQuestion::new(view.clone(), None, *runs_own_code);
        RefCell::new(Job::new(question.map(|question| question.simple(*simple))).with_head_start(HEAD_START))
    });
    use_slices(&shared, true);
    let job = shared.borrow();
    let twin = job.outcome.as_ref().filter(|answer| answer.has_twin());
    let reply = twin.map(|answer| visiting(answer.view.clone(), format!("A twin. {}", answer.sentence)));
    let replying = send.clone();
    use_effect_with(twin.is_some(), move |_| {
        if let Some(reply) = reply {
            replying.emit(reply);
        }
    });

    let answered = |sentence: String| {
        let (view, is_marked, theme) = (view.clone(), *is_marked, *theme);
        let table = html! { if view.lesson.is_none() { <Stopping {view} {is_marked} {theme} {send} /> } };
        vec![text("p", "summary", sentence), table]
    };
    let content = match (&job.work, &job.outcome) {
        _ if twin.is_some() && error.is_none() => return Html::default(),
        (_, Some(answer)) => answered(answer.sentence.clone()),
        (Err(error), _) => answered(format!("There was no search: {error}.")),
        (Ok(question), None) => vec![
            text("p", "", "Looking for a network of another size with the same vista…"),
            html! { <progress aria-label="Progress" max="100" value={question.progress().done.to_string()} /> },
            row([Button::with_callback("Cancel", Some(send.reform(|_| Ok(Reply::Close))))
                .class("outlined")
                .html()]),
        ],
    };
    let close = send.reform(|()| Ok(Reply::Close));
    modal(
        "Why not stop now?",
        "wide",
        Backdrop::Closes,
        error.as_deref(),
        block("div", "group", content),
        close,
    )
}
