//! A lecturer writes a lesson.

use crate::autosave::{Autosave, LessonRow};
use crate::browser::{lessons, maths, web_page};
use crate::model::Model;
use crate::state::{Action, Course, Dialog, State, WritingAction};
use crate::view::lesson::words::fetch_maths;
use crate::view::{Intent, Page, Shape, Ui, UiProps};
use history_trees_core::Error;
use history_trees_core::common::wording::plural;
use history_trees_toolkit::lesson::{Lesson, page_of_view, refuse_mistakes, students_copy};
use history_trees_toolkit::view::LessonSource;
use history_trees_web_shared::browser::{self, file_name};
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::Kind;
use history_trees_web_shared::icons;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const NEW_LESSON: &str = "lesson: My lesson\n";

/// A button whose action depends on what is stored when it is pressed.
fn button(ui: &Ui, label: &'static str, action: fn(&State, &Autosave) -> Action) -> Button {
    let ui = ui.clone();
    Button::new(label, move || {
        let autosave = ui.autosave.clone();
        ui.ask.emit(Box::new(move |model| Some(action(&model.state, &autosave.borrow()))));
    })
}

pub fn menu_entries(page: &Page<'_>) -> Vec<Button> {
    let state = &page.model.state;
    let mut buttons = Vec::new();
    if !state.holds_back() {
        buttons.push(button(page.ui, "Add this view to a lesson", add_view));
    }
    let label = if shown_lesson(state).is_some() { "Edit this lesson" } else { "Edit your lesson" };
    buttons.push(button(page.ui, label, edit));
    buttons
}

/// The lesson on screen, if it is someone's own file.
fn shown_lesson(state: &State) -> Option<&Lesson> {
    let course = state.lesson().filter(|course| course.place.source != LessonSource::Own);
    course.and_then(Course::lesson).filter(|lesson| !lesson.is_students_copy)
}

pub fn in_editor(actions: impl IntoIterator<Item = WritingAction>) -> Action {
    Action::All(
        actions.into_iter().map(Action::Write).chain([Action::Dialog(Some(Dialog::WriteLesson))]).collect(),
    )
}

pub fn open_row(row: LessonRow) -> Action {
    in_editor([row.opening()])
}

/// The text of the draft that was last worked on, and what opens it unless it is open.
fn last_draft(state: &State, autosave: &Autosave) -> (Rc<str>, Option<WritingAction>) {
    let row = match &state.writing.draft {
        Some(draft) => autosave.newer_lesson(draft),
        None => autosave.lesson_rows().into_iter().max_by_key(|row| row.saved as u64),
    };
    match (row, &state.writing.draft) {
        (Some(row), _) => (row.text.clone(), Some(row.opening())),
        (None, Some(draft)) => (draft.text.clone(), None),
        (None, None) => (NEW_LESSON.into(), Some(WritingAction::Open { text: NEW_LESSON.into(), row: None })),
    }
}

fn add_view(state: &State, autosave: &Autosave) -> Action {
    let (text, opening) = last_draft(state, autosave);
    match page_of_view(state.view(), &text) {
        Ok(page) => in_editor(opening.into_iter().chain([WritingAction::Append(page)])),
        Err(error) => Action::fail(format_args!("This view cannot be a page: it is {error}.")),
    }
}

fn edit(state: &State, autosave: &Autosave) -> Action {
    let Some(lesson) = shown_lesson(state).filter(|&lesson| !is_being_written(lesson, state, autosave))
    else {
        return in_editor(last_draft(state, autosave).1);
    };
    match lessons::noted_row(&lesson.text).and_then(|key| autosave.lesson_row(&key)) {
        Some(row) => open_row(row),
        None => in_editor([WritingAction::Open { text: lesson.text.clone(), row: None }]),
    }
}

fn is_being_written(lesson: &Lesson, state: &State, autosave: &Autosave) -> bool {
    let key = state.writing.draft.as_ref().and_then(|draft| autosave.key_of_lesson(draft));
    key.is_some() && key == lessons::noted_row(&lesson.text).as_deref()
}

/// Opens the draft as a lesson. If it is on screen already, that stays on its page.
fn try_out(state: &State, autosave: &Autosave) -> Action {
    let Some(draft) = &state.writing.draft else { return Action::Dialog(None) };
    let is_shown = shown_lesson(state).is_some_and(|lesson| is_being_written(lesson, state, autosave));
    let is_there =
        |id: &String| Lesson::parse_unchecked(&draft.text).is_ok_and(|lesson| lesson.page(id).is_some());
    let page = state.lesson().map(|course| course.place.page.clone()).filter(|id| is_shown && is_there(id));
    lessons::note_row(&draft.text, autosave.key_of_lesson(draft).unwrap_or_default());
    lessons::open_text(&draft.text, page.unwrap_or_default()).unwrap_or_else(Action::fail)
}

/// A lesson that is being tried follows its draft.
pub fn close(ui: &Ui) -> Callback<()> {
    let autosave = ui.autosave.clone();
    ui.ask.reform(move |()| {
        let autosave = autosave.clone();
        Box::new(move |model: &Model| {
            let (state, autosave) = (&model.state, autosave.borrow());
            let is_behind =
                shown_lesson(state).zip(state.writing.draft.as_ref()).is_some_and(|(lesson, draft)| {
                    is_being_written(lesson, state, &autosave)
                        && lesson.text != draft.text
                        && Lesson::parse_unchecked(&draft.text).is_ok()
                });
            Some(if is_behind { try_out(state, &autosave) } else { Action::Dialog(None) })
        }) as Intent
    })
}

fn download(
    label: &'static str,
    name: String,
    contents: impl Fn() -> Result<String, Error> + 'static,
) -> Html {
    let make = move |()| contents().map(|text| Contents::Text(text.into()));
    html! { <Download {label} {name} {make} /> }
}

#[component]
pub fn Editor(UiProps { ui }: &UiProps) -> Html {
    let model = ui.model.borrow();
    let (page, writing) = (&Page { model: &model, ui, shape: Shape::Wide }, &model.state.writing);
    let words = writing.draft.as_ref().map(|draft| draft.text.clone()).unwrap_or_default();
    let lesson = use_memo(words.clone(), |words| Lesson::parse_unchecked(words).map(Rc::new));
    let has_formulas = lesson.as_ref().as_ref().is_ok_and(|lesson| !lesson.formulas.is_empty());
    use_effect_with(has_formulas, {
        let (ui, lesson) = (ui.clone(), lesson.clone());
        move |_| _ = lesson.as_ref().as_ref().map(|lesson| fetch_maths(&ui, lesson))
    });
    // The lesson on screen belongs to this draft from the moment that their texts are the same.
    let is_shown = shown_lesson(&model.state).is_some_and(|shown| shown.text == words);
    let key =
        writing.draft.as_ref().and_then(|draft| ui.autosave.borrow().key_of_lesson(draft).map(str::to_owned));
    use_effect_with((key.filter(|_| is_shown), words.clone()), |(key, words)| {
        if let Some(key) = key {
            lessons::note_row(words, key);
        }
    });

    let label = "The lesson's file. This browser keeps it under Recent drawings.";
    let field = page.field(label, &words, |words| Ok(Action::Write(WritingAction::Type(words.into()))));
    let title = lesson.as_ref().as_ref().map_or("lesson", |lesson| &lesson.title);
    let (own, parsed) = (words.clone(), lesson.clone());
    let copy = move || copy_of(&parsed);
    let write =
        |label, is_possible: bool, action| page.button(label, is_possible.then_some(Action::Write(action)));
    let buttons = [
        button(ui, "Try it", try_out).class("primary").html(),
        page.opens("Suggest variants", Dialog::Variants).class("outlined").html(),
        write("New lesson", true, WritingAction::Open { text: NEW_LESSON.into(), row: None }).html(),
        write("Undo", writing.can_undo(), WritingAction::Undo).icon(icons::UNDO).html(),
        write("Redo", writing.can_redo(), WritingAction::Redo).icon(icons::REDO).html(),
    ];
    let downloads = [
        download("Download", file_name(title, ".txt"), move || Ok(own.to_string())),
        download("Download the students' copy", file_name(title, "-students.txt"), copy),
        web_page_button(ui, lesson.clone(), file_name(title, ".html")),
        page.opens("Download as LaTeX", Dialog::Exam).class("outlined").html(),
    ];
    let unsaved = model.state.unsaved.as_ref().map(|warning| alert(format_args!("⚠ {warning}")));
    block(
        "div",
        "group",
        [
            field.kind(Kind::Code).html(),
            row(buttons),
            unsaved.unwrap_or_default(),
            status(&lesson),
            row(downloads),
        ],
    )
}

fn copy_of(lesson: &Result<Rc<Lesson>, Error>) -> Result<String, Error> {
    let lesson = lesson.as_ref().map_err(Error::clone)?;
    refuse_mistakes(&maths::mistakes(lesson))?;
    students_copy(lesson)
}

fn web_page_button(ui: &Ui, lesson: Rc<Result<Rc<Lesson>, Error>>, name: String) -> Html {
    let send = ui.send.clone();
    let download = move || {
        let (copy, name, send) = (copy_of(&lesson), name.clone(), send.clone());
        spawn_local(async move {
            match async { web_page::with_lesson(&copy?).await }.await {
                Ok(html) => browser::download(&html, &name),
                Err(error) => send.emit(Action::fail(format_args!("Nothing was downloaded: {error}."))),
            }
        });
    };
    let tooltip = "One HTML file with the playground, which opens on the students' copy";
    Button::new("Download as a web page", download).tooltip(tooltip).class("outlined").html()
}

fn status(lesson: &Result<Rc<Lesson>, Error>) -> Html {
    let (lesson, mistakes) = match lesson {
        Ok(lesson) => (lesson, maths::mistakes(lesson)),
        Err(error) => return alert(error),
    };
    if !mistakes.is_empty() {
        return block("div", "", mistakes.iter().map(alert));
    }
    let variants = if lesson.variant_count > 1 {
        format!(" in {} variants", lesson.variant_count)
    } else {
        String::new()
    };
    let summary = hint(format!("{}{variants}, and no mistakes.", plural(lesson.pages.len(), "page")));
    if lesson.is_homework || lesson.tasks().next().is_none() {
        return summary;
    }
    let words = "This lesson has tasks, but no line “homework”. Its students' copy is homework all the same: it has Hand in, and holds back feedback.";
    [summary, text("p", "warning", words)].into_iter().collect()
}
