//! "Why not stop now?" A twin opens beside the network. Any other answer stays in a dialog.

use super::slices::{Job, use_slices};
use super::{Action, visiting};
use history_trees_core::internal::LastTwins;
use history_trees_core::{Error, Resumable};
use history_trees_toolkit::searches::{TwinAnswer, TwinQuestion};
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::{Button, block, hint, row, text};
use history_trees_web_shared::dialog::{Backdrop, modal};
use history_trees_web_shared::protocol::Reply;
use std::cell::RefCell;
use yew::prelude::*;

/// Milliseconds of work before a dialog appears, so that a quick twin opens without one.
const HEAD_START: f64 = 150.0;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub view: View,
    /// The last round on the page's timeline.
    pub length: usize,
    /// Why the page could not take a reply.
    pub error: Option<String>,
    pub send: Callback<Action>,
    /// Starts with every agent's last twin, rather than with one twin.
    pub marks: bool,
    pub simple: bool,
    pub runs_own_code: bool,
}

enum Work {
    Asking(Box<TwinQuestion>),
    Marking(Box<LastTwins>),
}

impl Resumable for Work {
    /// Marking has no answer.
    type Outcome = Option<TwinAnswer>;

    fn advance(&mut self) -> Result<Option<Self::Outcome>, Error> {
        Ok(match self {
            Self::Asking(question) => question.advance()?.map(Some),
            Self::Marking(search) => search.advance()?.map(|()| None),
        })
    }
}

/// What to tell the page, if the job has ended with something for it to show.
fn reply(job: &Job<Work>) -> Option<Action> {
    match (&job.work, job.outcome.as_ref()?) {
        (_, Some(answer)) if answer.has_twin() => {
            Some(visiting(answer.view.clone(), format!("A twin. {}", answer.sentence)))
        }
        (Ok(Work::Marking(search)), _) => {
            Some(Ok(Reply::LastTwins { rounds: search.rounds.clone(), is_partial: search.is_partial }))
        }
        _ => None,
    }
}

#[component]
pub(super) fn Twin(Props { view, length, error, send, marks, simple, runs_own_code }: &Props) -> Html {
    let marking = use_state(|| *marks);
    let shared = use_memo(*marking, |&marking| {
        let work = if marking {
            LastTwins::new(view.scenario(), *length).map(Box::new).map(Work::Marking)
        } else {
            TwinQuestion::new(view.clone(), None, *runs_own_code)
                .map(|question| Work::Asking(Box::new(question.simple(*simple))))
        };
        RefCell::new(Job::new(work).with_head_start(HEAD_START))
    });
    use_slices(&shared, true);
    let job = shared.borrow();
    let (reply, replying) = (reply(&job), send.clone());
    let has_replied = reply.is_some();
    use_effect_with(has_replied, move |_| {
        if let Some(reply) = reply {
            replying.emit(reply);
        }
    });

    let close = |label: &'static str| Button::with_callback(label, Some(send.reform(|_| Ok(Reply::Close))));
    let working = |words: &'static str, done: f64| {
        let bar = html! { <progress aria-label="Progress" max="1" value={done.to_string()} /> };
        vec![text("p", "", words), bar, row([close("Cancel").class("outlined").html()])]
    };
    let content = match (&job.work, &job.outcome) {
        _ if has_replied && error.is_none() => return Html::default(),
        (Ok(Work::Asking(question)), None) => working(
            "Looking for a network of another size with the same vista…",
            question.progress().done as f64 / 100.0,
        ),
        (Ok(Work::Marking(search)), None) => working(
            "Looking for each agent's last round with a twin…",
            search.rounds.len() as f64 / view.scenario().agent_count() as f64,
        ),
        (_, Some(Some(answer))) => {
            let mark = Button::new("Mark the last twins in the chart", move || marking.set(true));
            vec![
                text("p", "summary", answer.sentence.clone()),
                hint(DEFINITION),
                row([mark.class("outlined").html(), close("Done").class("primary").html()]),
            ]
        }
        (_, Some(None)) => Vec::new(),
        (Err(error), _) => {
            vec![text("p", "summary", format!("There was no search: {error}.")), hint(DEFINITION)]
        }
    };
    modal(
        "Why not stop now?",
        "medium",
        Backdrop::Closes,
        error.as_deref(),
        block("div", "group", content),
        send.reform(|()| Ok(Reply::Close)),
    )
}

const DEFINITION: &str = "A twin is a network of another size in which some agent has seen exactly the same. While \
    there is one, no algorithm may stop counting.";
