//! The strips under the bar at the top.

use super::{Page, Shape};
use crate::state::{Action, Course, Dialog, VisitKind};
use history_trees_core::common::wording::{isolated, shortened};
use history_trees_web_shared::controls::{block, span};
use history_trees_web_shared::icons;
use yew::prelude::*;

pub fn all(page: &Page<'_>) -> Html {
    let notice = if page.shape == Shape::Wide { notice(page) } else { Html::default() };
    block("div", "strips", [visit(page), unsaved(page), notice])
}

/// What is being visited, and the way back. The lesson has both in its own pane.
fn visit(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    let Some(visit) = &state.visit else { return Html::default() };
    let sentence = match visit.kind {
        VisitKind::Counterexample if state.own.is_none() => {
            "This network was found against your code, which is not running now."
        }
        _ => &visit.sentence,
    };
    let document = &state.document.view;
    let label = match document.scenario().title.trim() {
        _ if document.lab.is_some() => "Back to the laboratory".to_owned(),
        "" => "Back to your network".to_owned(),
        title => format!("Back to “{}”", isolated(&shortened(title, 30))),
    };
    let words = if page.shape == Shape::Wide { label.clone() } else { "Back".to_owned() };
    html! {
        <section class="strip visit" aria-label="Visit">
            { page.button(label, Action::LeaveVisit).icon(icons::LEFT).text(words).class("outlined").html() }
            <p aria-live="polite">
                { span(sentence.to_owned()) }
                if visit.kind == VisitKind::Twin && state.is_exploring() {
                    { " " }{ page.opens("When could they have stopped?", Dialog::Stopping).class("link").html() }
                }
            </p>
        </section>
    }
}

/// It cannot be dismissed, since it stays true until the work is kept.
fn unsaved(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    let Some(warning) = &state.unsaved else { return Html::default() };
    // Save writes what is on screen, and a visit is not the work at risk.
    let rescue = if state.lesson().and_then(Course::lesson).is_some_and(|lesson| lesson.is_homework) {
        page.opens("Save your answers as a hand-in", Dialog::HandIn)
    } else if state.is_in_lesson() || state.visit.is_some() {
        page.button("Back to your work", Action::LeaveVisit)
    } else {
        page.save_button("Save a file")
    };
    html! {
        <div class="strip unsaved" role="alert">
            <p>{ span(format!("⚠ {warning}")) }</p>
            if !state.frame.embed {
                <div class="row">
                    { rescue.class("link").html() }
                    if page.shape != Shape::Narrow { { page.opens("Show the drawings", Dialog::Recent).class("link").html() } }
                </div>
            }
        </div>
    }
}

/// On a small screen it lies over the headings, so that the drawings stay put.
pub fn notice(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    // The page's own dialogs show the notice themselves.
    if !matches!(state.dialog, None | Some(Dialog::Import(_) | Dialog::Export)) {
        return Html::default();
    }
    let Some(notice) = &state.notice else { return Html::default() };
    html! {
        <div class={classes!("strip", notice.is_error.then_some("failure"))} role={notice.is_error.then_some("alert")} aria-live="polite">
            <p>{ span(notice.text.clone()) }</p>
            { page.button("Dismiss", Action::Notify(None)).icon(icons::CLOSE).html() }
        </div>
    }
}
