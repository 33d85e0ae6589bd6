//! Marks hand-ins afresh, for the page and for the JavaScript API. Code runs in the sandbox, one hand-in at a time.

use crate::sandbox::{Event, Job, Outcome, Request, Sandbox, Watch};
use gloo::timers::callback::Timeout;
use history_trees_core::Error;
use history_trees_toolkit::lesson::{Answer, Cell, CodeTask, HandIn, Lesson, Mark, Page, Row, Table, Task};
use history_trees_web_shared::message::to_js;
use history_trees_web_shared::options::{Options, file_bytes, json};
use js_sys::{Array, Date, Promise};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use yew::Callback;

/// Milliseconds of work before the page may draw.
const SLICE: f64 = 30.0;

/// `on_row` is shown each row, and says whether to go on.
pub async fn mark_all(
    lesson: &Lesson,
    files: Vec<(String, Result<HandIn, Error>)>,
    on_row: impl Fn(&Table) -> bool,
) -> Table {
    let (mut table, mut paused_at) = (Table::new(lesson), Date::now());
    for (name, hand_in) in files {
        let mut row = Row::new(&name, &hand_in, lesson);
        if let Ok(hand_in) = &hand_in {
            for page in lesson.pages.iter().filter(|page| page.has_task()) {
                row.push(page, cell(page, hand_in.answers.get(&page.id)).await);
                if Date::now() - paused_at > SLICE {
                    pause().await;
                    paused_at = Date::now();
                }
            }
        }
        table.rows.push(row);
        if !on_row(&table) {
            break;
        }
    }
    table
}

async fn pause() {
    let timer = Promise::new(&mut |resolve, _| {
        _ = Timeout::new(0, move || _ = resolve.call0(&JsValue::NULL)).forget();
    });
    _ = JsFuture::from(timer).await;
}

async fn cell(page: &Page, answer: Option<&Answer>) -> Cell {
    let mark = match (answer.map(|answer| page.mark(answer)), answer, &page.task) {
        (None, ..) => Ok(Mark::Wrong("No answer.".to_owned())),
        (Some(Ok(_)), Some(Answer::Code(code)), Task::Code(task)) => {
            return mark_code(page, task, code).await;
        }
        (Some(mark), ..) => mark,
    };
    Cell::new(page, answer, mark)
}

async fn mark_code(page: &Page, task: &CodeTask, code: &str) -> Cell {
    let job = Job::fool(page.view.scenario(), Some(task.clone()));
    let outcome = run_to_end(&Request { code: code.to_owned(), job, watch: Watch::NOTHING }).await;
    let mark = match (outcome.finding, outcome.fault) {
        // A sandbox that did not start is not the student's fault.
        (_, Some(fault)) if outcome.has_not_started => return Cell::unmarked(code, fault.sentence()),
        (_, Some(fault)) => Mark::Wrong(fault.sentence()),
        (Some(finding), None) => match finding.verdict.passes() {
            Some(true) => Mark::Right(finding.explanation),
            Some(false) => Mark::Wrong(finding.explanation),
            None => return Cell::unmarked(code, finding.explanation),
        },
        (None, None) => Mark::Wrong("The search gave no result.".to_owned()),
    };
    Cell::new(page, Some(&Answer::Code(code.to_owned())), Ok(mark))
}

async fn run_to_end(request: &Request) -> Outcome {
    let (result, mut running) = (Rc::new(RefCell::new(None)), None);
    let finished = Promise::new(&mut |resolve, _| {
        let result = result.clone();
        let on_event = Callback::from(move |event: Event| {
            if let Event::Done(outcome) = event {
                result.replace(Some(*outcome));
                _ = resolve.call0(&JsValue::NULL);
            }
        });
        let sandbox =
            Sandbox::start(request, on_event.clone()).map_err(|error| on_event.emit(Event::failed(error)));
        running = Some(sandbox);
    });
    _ = JsFuture::from(finished).await;
    drop(running);
    result.take().unwrap_or_default()
}

#[derive(Serialize)]
struct Marked {
    #[serde(flatten)]
    table: Table,
    csv: String,
}

fn read_lesson(file: &JsValue) -> Result<Lesson, Error> {
    let text = file_bytes(file)?.and_then(|bytes| Lesson::text_in(&bytes));
    Lesson::parse(&text.ok_or(Error::new("expected the text or bytes of a lesson's file"))?)
}

#[wasm_bindgen]
pub async fn mark(lesson: JsValue, hand_ins: JsValue) -> Result<JsValue, JsError> {
    let lesson = read_lesson(&lesson)?;
    let list: Array = hand_ins.dyn_into().map_err(|_| JsError::new("expected an array of hand-ins"))?;
    let mut files = Vec::new();
    for (number, item) in (1..).zip(list) {
        let name = Options(&item).text("name").unwrap_or(format!("{number}"));
        let file = Options(&item).value("file").unwrap_or(item);
        let bytes = file_bytes(&file)
            .map(|bytes| bytes.unwrap_or_else(|| json(&file).unwrap_or_default().into_bytes()));
        files.push((name, bytes.and_then(|bytes| HandIn::read(&bytes))));
    }
    let table = mark_all(&lesson, files, |_| true).await;
    Ok(to_js(&Marked { csv: table.csv(), table })?)
}

#[wasm_bindgen(js_name = studentsCopy)]
pub fn students_copy(lesson: JsValue) -> Result<String, JsError> {
    Ok(history_trees_toolkit::lesson::students_copy(&read_lesson(&lesson)?))
}
