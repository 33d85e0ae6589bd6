//! A student hands in answers, and a lecturer writes a lesson.

use crate::browser::lessons;
use crate::state::Action;
use crate::view::UiProps;
use history_trees_core::Error;
use history_trees_core::common::wording::plural;
use history_trees_toolkit::lesson::{Lesson, page_of_view, students_copy};
use history_trees_toolkit::view::LessonSource;
use history_trees_web_shared::browser::file_name;
use history_trees_web_shared::controls::{Button, alert, block, hint, row};
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Field, Kind};
use yew::prelude::*;

const DRAFT_KEY: &str = "history-trees:lesson-draft:1";

fn download(label: &'static str, class: &'static str, name: String, contents: Result<String, Error>) -> Html {
    let make = move |()| contents.clone().map(|text| Contents::Text(text.into()));
    html! { <Download {label} {class} {name} {make} /> }
}

/// The text to start from, with a page for what is on screen. A lesson that is open is edited as it is.
fn first_text(props: &UiProps) -> Result<String, Error> {
    let (model, store) = (props.ui.model.borrow(), props.ui.autosave.borrow().store.clone());
    let view = model.view();
    if let Some(course) = model.state.lesson()
        && let Some(lesson) = course.lesson()
        && course.place.source != LessonSource::Own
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
