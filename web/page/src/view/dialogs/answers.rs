//! A student hands in their answers, restores them, or clears them.

use crate::state::{Action, Answers, Dialog, LessonAction};
use crate::view::Page;
use crate::view::lesson::student::{name_field, restore_button};
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{isolated, listed, plural};
use history_trees_toolkit::lesson::HandIn;
use history_trees_web_shared::browser::file_name;
use history_trees_web_shared::controls::{block, hint, row, text};
use history_trees_web_shared::download::{Contents, Download};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

fn answers<'a>(page: &Page<'a>) -> Option<&'a Rc<Answers>> {
    page.model.state.lesson()?.answers()
}

pub fn hand_in(page: &Page<'_>) -> Html {
    let Some(answers) = answers(page).cloned() else { return Html::default() };
    let mut missing = Vec::new();
    for (number, each) in (1..).zip(&answers.lesson().pages) {
        if each.has_task() && !answers.given.contains_key(&each.key()) {
            missing.push(number);
        }
    }
    let summary = match missing[..] {
        [] => "Every task has an answer.".to_owned(),
        [page] => format!("No answer yet on page {page}."),
        _ => format!("No answer yet on pages {}.", listed(missing, 12)),
    };
    let field = name_field(page, &answers).on_enter(press_download);
    let name = file_name(&format!("{} {}", answers.student, answers.file.title), ".hand-in.json");
    let make = move |()| file_of(&answers).map(|json| Contents::Text(json.into()));
    let parts = [
        text("p", "", summary),
        field.html(),
        row([html! { <Download label="Download the hand-in" class="primary" {name} {make} /> }]),
        hint(
            "Send this file to your lecturer. It holds your answers, and no marks. Keep a copy, as your backup.",
        ),
        row([restore_button(page), page.opens("Start again", Dialog::StartAgain).class("link").html()]),
    ];
    block("div", "group", parts)
}

fn file_of(answers: &Answers) -> Result<String, Error> {
    if answers.student.trim().is_empty() {
        return Err(Error::new("a hand-in needs your name"));
    }
    let json = answers.hand_in().to_json();
    limits::LESSON_BYTES.check_len(json.len()).map(|()| json)
}

fn press_download() {
    if let Ok(Some(button)) = gloo::utils::document().query_selector("dialog button.primary") {
        button.unchecked_into::<HtmlElement>().click();
    }
}

pub fn start_again(page: &Page<'_>) -> Html {
    let count = answers(page).map_or(0, |answers| answers.given.len());
    let words = format!(
        "This clears your name and {} to this lesson from this browser. Only a hand-in can bring them back.",
        plural(count, "answer")
    );
    let buttons = [
        page.button("Clear them", Action::Lesson(LessonAction::StartAgain)).class("primary").html(),
        page.button("Keep them", Action::Dialog(None)).class("outlined").html(),
    ];
    block("div", "group", [text("p", "", words), row(buttons)])
}

pub fn restore(page: &Page<'_>, hand_in: &Rc<HandIn>) -> Html {
    let Some(answers) = answers(page) else { return Html::default() };
    let mut words = Vec::new();
    if answers.is_of_another(hand_in) {
        let [theirs, ours] = [&hand_in.student, &answers.student].map(|name| isolated(name));
        words.push(format!("The hand-in is by {theirs}, but the answers in this browser are by {ours}."));
    }
    if answers.is_other_variant(hand_in) {
        words.push(
            "It is for another variant, so most of its answers cannot fill gaps in this one.".to_owned(),
        );
    }
    match answers.conflicts_with(hand_in) {
        0 => {}
        count => words
            .push(format!("This browser has other answers than the hand-in to {}.", plural(count, "task"))),
    }
    let button = |label, replaces| {
        page.button(label, Action::Lesson(LessonAction::Restore { hand_in: hand_in.clone(), replaces }))
            .class("outlined")
    };
    let buttons =
        [button("Use the hand-in's answers", true).html(), button("Only fill the gaps", false).html()];
    let advice = hint("To mark a hand-in, choose it together with your own copy of the lesson.");
    block("div", "group", [text("p", "", words.join(" ")), row(buttons), advice])
}
