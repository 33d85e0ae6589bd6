//! Marks hand-ins afresh, for the page and for the JavaScript API. Code runs in the sandbox.

use crate::sandbox::{Event, Job, Outcome, Request, Sandbox, Watch};
use futures::channel::mpsc;
use futures::future::{LocalBoxFuture, Shared};
use futures::{FutureExt, StreamExt, stream};
use gloo::timers::future::sleep;
use history_trees_core::Error;
use history_trees_toolkit::import::decode;
use history_trees_toolkit::lesson::submissions::{File, unpacked};
use history_trees_toolkit::lesson::{
    Answer, Cell, CodeTask, Lesson, Mark, Page, Row, Submission, Table, Task,
};
use history_trees_web_shared::message::to_js;
use history_trees_web_shared::options::{Options, byte_array, file_bytes, json};
use js_sys::{Array, Date};
use serde::Serialize;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use yew::Callback;

/// Milliseconds of work before the page may draw.
const SLICE: f64 = 30.0;
/// Each may have a sandbox. More would slow each other down on a small machine, towards the limit on time.
const HAND_INS_AT_ONCE: usize = 2;

/// The marks of code, by the page's key and the code, so that equal code is judged once.
type Judged<'a> = RefCell<BTreeMap<(String, String), Shared<LocalBoxFuture<'a, Cell>>>>;

/// `on_row` gets the rows in order. Dropping the future stops the sandboxes.
pub async fn mark_all(lesson: &Lesson, files: &[Submission], mut on_row: impl FnMut(Row)) {
    let judged = Judged::default();
    let mut rows = stream::iter(files).map(|file| row(lesson, file, &judged)).buffered(HAND_INS_AT_ONCE);
    let mut drawn_at = Date::now();
    while let Some(row) = rows.next().await {
        on_row(row);
        if Date::now() - drawn_at > SLICE {
            sleep(Duration::ZERO).await;
            drawn_at = Date::now();
        }
    }
}

async fn row<'a>(lesson: &'a Lesson, submission: &Submission, judged: &Judged<'a>) -> Row {
    let mut cells = BTreeMap::new();
    for (page, code) in submission.code(lesson) {
        let Task::Code(task) = &page.task else { continue };
        let key = (page.key(), code.clone());
        let judge = || mark_code(page, task, code).boxed_local().shared();
        let cell = judged.borrow_mut().entry(key).or_insert_with(judge).clone();
        cells.insert(page.key(), cell.await);
    }
    submission.mark(lesson, |page, _| cells[&page.key()].clone())
}

async fn mark_code(page: &Page, task: &CodeTask, code: String) -> Cell {
    let job = Job::fool(page.view.scenario(), Some(task.clone()));
    let outcome = run_to_end(&Request { code: code.clone(), job, watch: Watch::NOTHING }).await;
    let mark = match (outcome.finding, outcome.fault) {
        // A sandbox that did not start is not the student's fault.
        (_, Some(fault)) if outcome.has_not_started => Mark::Unsure(fault.sentence()),
        (_, Some(fault)) => Mark::Wrong(fault.sentence()),
        (Some(finding), None) => match finding.verdict.passes() {
            Some(true) => Mark::Right(finding.explanation),
            Some(false) => Mark::Wrong(finding.explanation),
            None => Mark::Unsure(finding.explanation),
        },
        (None, None) => Mark::Unsure("The search gave no result.".to_owned()),
    };
    Cell::new(page, Some(&Answer::Code(code)), mark)
}

async fn run_to_end(request: &Request) -> Outcome {
    let (sender, mut events) = mpsc::unbounded();
    let _sandbox = Sandbox::start(request, Callback::from(move |event| _ = sender.unbounded_send(event)));
    while let Some(event) = events.next().await {
        if let Event::Done(outcome) = event {
            return *outcome;
        }
    }
    Outcome::default()
}

#[derive(Serialize)]
struct Marked {
    #[serde(flatten)]
    table: Table,
    csv: String,
}

#[derive(serde::Deserialize)]
struct ForLesson {
    encoding: Option<crate::options::Text>,
}

fn read_lesson(file: &JsValue, options: &JsValue) -> Result<Lesson, Error> {
    let bytes = file_bytes(file)?.ok_or(Error::new("expected the text or bytes of a lesson's file"))?;
    let encoding = crate::api::encoding_of(file, crate::options::read::<ForLesson>(options)?.encoding)?;
    let text = decode(&bytes, encoding).map_err(|problem| match problem.remedies.first() {
        Some(_) => problem.error.with_advice("or name its code page in the option encoding"),
        None => problem.error,
    })?;
    Lesson::parse(&text)
}

#[wasm_bindgen]
pub async fn mark(lesson: JsValue, hand_ins: JsValue, options: JsValue) -> Result<JsValue, JsError> {
    let lesson = read_lesson(&lesson, &options)?;
    let list = match byte_array(&hand_ins) {
        Some(_) => Array::of1(&hand_ins),
        None => hand_ins
            .dyn_into()
            .map_err(|_| JsError::new("expected an array of hand-ins, or a zip archive"))?,
    };
    let mut files = Vec::new();
    for (number, item) in (1..).zip(list) {
        let name = Options(&item).text("name");
        let contents = Options(&item).value("file").unwrap_or(item);
        let bytes = file_bytes(&contents)
            .map(|bytes| bytes.unwrap_or_else(|| json(&contents).unwrap_or_default().into_bytes()));
        let mut file = File::new(format!("{number}"), bytes);
        file.path = name
            .unwrap_or_else(|| if file.is_archive() { format!("{number}.zip") } else { file.path.clone() });
        files.push(file);
    }
    let mut table = Table::new(&lesson);
    mark_all(&lesson, &Submission::all(&unpacked(files), &lesson), |row| table.rows.push(row)).await;
    Ok(to_js(&Marked { csv: table.csv(), table })?)
}

#[wasm_bindgen(js_name = studentsCopy)]
pub fn students_copy(lesson: JsValue, options: JsValue) -> Result<String, JsError> {
    Ok(history_trees_toolkit::lesson::students_copy(&read_lesson(&lesson, &options)?)?)
}
