//! The table of a class's marks.

use crate::marking::{Submission, mark_all};
use futures::future::abortable;
use history_trees_core::Error;
use history_trees_core::common::wording::{isolated, plural};
use history_trees_toolkit::lesson::{HandIn, Lesson, Row, Table};
use history_trees_web_shared::browser::file_name;
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use history_trees_web_shared::download::{Contents, Download};
use serde_bytes::ByteBuf;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub files: Vec<(String, Rc<ByteBuf>)>,
    pub open_lesson: Option<String>,
}

struct Batch {
    lesson: Lesson,
    hand_ins: Vec<Submission>,
}

fn sort_files(props: &Props) -> Result<Batch, Error> {
    let (mut lessons, mut hand_ins) = (Vec::new(), Vec::new());
    for (name, bytes) in &props.files {
        if Lesson::is_in(bytes) {
            lessons.push(Lesson::read(bytes).map_err(|error| error.within(isolated(name))));
        } else {
            hand_ins.push((name.clone(), HandIn::read(bytes)));
        }
    }
    hand_ins.sort_by(|a, b| a.0.cmp(&b.0));
    let lesson = match (lessons.len(), lessons.pop(), &props.open_lesson) {
        (2.., ..) => Err(Error::new("there is more than one lesson among these files")),
        (_, Some(lesson), _) => lesson,
        (_, None, Some(text)) => Lesson::parse(text),
        (_, None, None) => Err(Error::new("hand-ins must be opened together with their lesson's file")),
    };
    Ok(Batch { lesson: lesson?, hand_ins })
}

#[component]
pub fn Marks(props: &Props) -> Html {
    let batch = use_memo((), |()| sort_files(props));
    let (rows, chosen) = (use_state(Vec::<Row>::new), use_state(|| None::<(usize, usize)>));
    let is_cancelled = use_state(|| false);
    let (to_mark, shown) = (batch.clone(), rows.clone());
    use_effect_with(*is_cancelled, move |&is_cancelled| {
        let (marking, handle) = abortable(async move {
            let (Ok(Batch { lesson, hand_ins }), false) = (&*to_mark, is_cancelled) else { return };
            let mut rows = (*shown).clone();
            mark_all(lesson, &hand_ins[rows.len()..], |row| {
                rows.push(row);
                shown.set(rows.clone());
            })
            .await;
        });
        spawn_local(async { _ = marking.await });
        move || handle.abort()
    });

    let Batch { lesson, hand_ins } = match &*batch {
        Ok(batch) => batch,
        Err(error) => return alert(format_args!("Nothing was marked: {error}.")),
    };
    let table = Table { rows: (*rows).clone(), ..Table::new(lesson) };
    let (done, all) = (table.rows.len(), hand_ins.len());
    let sets_cancelled = |label: &'static str, wanted: bool| {
        let is_cancelled = is_cancelled.setter();
        Button::new(label, move || is_cancelled.set(wanted)).class("outlined").html()
    };
    let status = if done == all {
        let title = isolated(&lesson.title);
        let summary = format!("{} of “{title}”. Press a mark for its reason.", plural(all, "hand-in"));
        row([csv_button(table.clone(), lesson, hand_ins), hint(summary)])
    } else if *is_cancelled {
        row([
            csv_button(table.clone(), lesson, hand_ins),
            sets_cancelled("Mark the rest", false),
            hint(format!("Cancelled after {done} of {all}.")),
        ])
    } else {
        row([
            sets_cancelled("Cancel", true),
            hint(format!("Marked {done} of {all}…")),
            html! { <progress aria-label="Progress" max={all.to_string()} value={done.to_string()} /> },
        ])
    };
    let headings = ["Student".to_owned()]
        .into_iter()
        .chain(table.tasks.clone())
        .chain([format!("Total of {}", table.most)]);
    let head = block("tr", "", headings.map(|words| text("th", "", words)));
    let rows =
        table.rows.iter().enumerate().map(|(index, each)| table_row(index, each, table.tasks.len(), &chosen));
    let grid = block("table", "marks", [block("thead", "", [head]), block("tbody", "", rows)]);
    block("div", "group", [status, block("div", "marks-frame", [grid])])
}

/// Hand-ins that marking has not reached get a row too, so that no student is missed.
fn csv_button(mut table: Table, lesson: &Lesson, hand_ins: &[Submission]) -> Html {
    for (name, hand_in) in &hand_ins[table.rows.len()..] {
        let note = Some("Not marked: marking was cancelled.".to_owned());
        table.rows.push(Row { note, total: None, ..Row::new(name, hand_in, lesson) });
    }
    let (csv, name) = (AttrValue::from(table.csv()), file_name(&lesson.title, "-marks.csv"));
    let make = move |()| Ok(Contents::Text(csv.clone()));
    html! { <Download label="Download CSV" class="primary" {name} {make} /> }
}

/// With the reason for the chosen mark under it.
fn table_row(
    index: usize,
    marked: &Row,
    tasks: usize,
    chosen: &UseStateHandle<Option<(usize, usize)>>,
) -> Html {
    let who = if marked.student.trim().is_empty() { &marked.file } else { &marked.student };
    let mut cells =
        vec![html! { <th scope="row" title={marked.file.clone()}>{ text("span", "", isolated(who)) }</th> }];
    let mut remarks: Vec<Html> = marked.note.iter().map(alert).collect();
    for (task, cell) in marked.cells.iter().enumerate() {
        let (is_chosen, choose) = (**chosen == Some((index, task)), chosen.setter());
        let points = cell.points.map_or("?".to_owned(), |points| points.to_string());
        let button = Button::new(points, move || choose.set((!is_chosen).then_some((index, task))));
        let class = if cell.points.is_some_and(|points| points > 0) { "won" } else { "" };
        cells.push(block("td", class, [button.tooltip(cell.reason.clone()).pressed(is_chosen).html()]));
        if is_chosen {
            remarks.push(text(
                "p",
                "",
                if cell.reason.is_empty() { "No remark.".to_owned() } else { cell.reason.clone() },
            ));
            remarks.extend(cell.code.clone().map(|code| text("pre", "", code)));
        }
    }
    cells.resize(tasks + 1, block("td", "", []));
    cells.push(text("td", "total", marked.total.map(|total| total.to_string()).unwrap_or_default()));
    let remarks = (!remarks.is_empty()).then(
        || html! { <tr class="remark"><td colspan={(tasks + 2).to_string()}>{ for remarks }</td></tr> },
    );
    [block("tr", "", cells), remarks.unwrap_or_default()].into_iter().collect()
}
