//! A student hands in answers, and a lecturer writes a lesson.

use crate::browser::lessons;
use crate::state::{Action, LessonAction};
use crate::view::{Page, UiProps};
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{listed, plural};
use history_trees_toolkit::lesson::{HandIn, Lesson, page_of_view, students_copy};
use history_trees_toolkit::view::LessonSource;
use history_trees_web_shared::browser::file_name;
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Field, Kind};
use yew::prelude::*;

const DRAFT_KEY: &str = "history-trees:lesson-draft:1";

fn download(label: &'static str, class: &'static str, name: String, contents: Result<String, Error>) -> Html {
    let make = move |()| contents.clone().map(|text| Contents::Text(text.into()));
    html! { <Download {label} {class} {name} {make} /> }
}

pub fn hand_in(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    let (Some(Ok(lesson)), Some(hand_in)) = (state.lesson(), &state.course.hand_in) else {
        return Html::default();
    };
    let mut missing = Vec::new();
    for (number, each) in (1..).zip(&lesson.pages) {
        if each.has_task() && !hand_in.answers.contains_key(&each.id) {
            missing.push(number);
        }
    }
    let summary = match missing[..] {
        [] => "Every task has an answer.".to_owned(),
        _ => format!("No answer yet on {}: {}.", plural(missing.len(), "page"), listed(missing, 12)),
    };
    let rename = |name: &str| {
        limits::LABEL.check_len(name.len()).map(|()| Action::Lesson(LessonAction::Student(name.to_owned())))
    };
    let name = file_name(&format!("{} {}", hand_in.student, lesson.title), ".hand-in.json");
    let parts = [
        text("p", "", summary),
        page.field("Your name", &hand_in.student, rename).live().html(),
        row([download(
            "Download the hand-in",
            "primary",
            name,
            Ok(HandIn::new(lesson, &hand_in.student, hand_in.answers.clone()).to_json()),
        )]),
        hint("Send this file to your lecturer. It holds your answers, networks and code, and no marks."),
    ];
    block("div", "group", parts)
}

/// The text to start from, with a page for what is on screen. A lesson that is open is edited as it is.
fn first_text(props: &UiProps) -> Result<String, Error> {
    let (model, store) = (props.ui.model.borrow(), props.ui.autosave.borrow().store.clone());
    let view = model.view();
    if let (Some(place), Some(Ok(lesson))) = (&view.lesson, model.state.lesson())
        && place.source != LessonSource::Own
    {
        return Ok(lesson.text.clone());
    }
    let draft = store.get(DRAFT_KEY).filter(|draft| !draft.trim().is_empty());
    let draft = draft.unwrap_or_else(|| "lesson: My lesson\n".to_owned());
    let page = page_of_view(view, &draft)?;
    let is_there = page.lines().last().is_some_and(|view_line| draft.lines().any(|line| line == view_line));
    let draft = if is_there { draft } else { draft + &page };
    _ = store.set(DRAFT_KEY, &draft);
    Ok(draft)
}

#[component]
pub fn Draft(props: &UiProps) -> Html {
    let draft = use_state(|| first_text(props));
    let lesson = use_memo((*draft).clone(), |draft| Lesson::parse(draft.as_ref().map_err(Error::clone)?));
    let words = match &*draft {
        Ok(words) => words.clone(),
        Err(error) => return alert(format_args!("This view cannot be a page: it is {error}.")),
    };
    let (store, setter) = (props.ui.autosave.borrow().store.clone(), draft.setter());
    let edit = move |words: &str| {
        setter.set(Ok(words.to_owned()));
        store
            .set(DRAFT_KEY, words)
            .map_err(|fault| Error::new(format!("This is not autosaved: {}.", fault.reason())))
    };
    let label = "The lesson's file. This browser keeps it, so you can set up the next view and add that too.";
    let title = lesson.as_ref().as_ref().map_or("lesson", |lesson| &lesson.title);
    let copy = lesson.as_ref().as_ref().map_err(Error::clone).and_then(students_copy);
    let (send, tried) = (props.ui.send.clone(), words.clone());
    let try_it = move || send.emit(lessons::open_text(&tried, String::new()).unwrap_or_else(Action::fail));
    let status = match &*lesson {
        Ok(lesson) => hint(format!("{}, and no mistakes.", plural(lesson.pages.len(), "page"))),
        Err(error) => alert(error),
    };
    let buttons = [
        Button::new("Try it", try_it).class("primary").html(),
        download("Download", "outlined", file_name(title, ".txt"), Ok(words.clone())),
        download("Download the students' copy", "outlined", file_name(title, "-students.txt"), copy),
    ];
    block("div", "group", [Field::new(label, &words, edit).kind(Kind::Code).html(), status, row(buttons)])
}
