//! The table of a class's marks.

use super::code_page::CodePage;
use crate::marking::mark_all;
use futures::future::abortable;
use history_trees_core::Error;
use history_trees_core::common::wording::{isolated, plural};
use history_trees_toolkit::documents::refuse_documents;
use history_trees_toolkit::import::decode;
use history_trees_toolkit::lesson::submissions::{File, take_lesson, unpacked};
use history_trees_toolkit::lesson::{Lesson, Row, Submission, Table};
use history_trees_web_shared::browser::file_name;
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use history_trees_web_shared::download::{Contents, Download};
use std::collections::BTreeSet;
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub files: Rc<Vec<File>>,
    pub open_lesson: Option<String>,
}

struct Batch {
    lesson: Lesson,
    hand_ins: Vec<Submission>,
}

enum Sorted {
    Ready(Rc<Batch>),
    NeedsCodePage(File),
}

/// `decoded` is the text of the lesson's file, once its code page is chosen.
fn sort_files(props: &Props, decoded: Option<&str>) -> Result<Sorted, Error> {
    let mut files = unpacked(props.files.to_vec());
    files.sort_by(|a, b| a.path.cmp(&b.path));
    if !files.iter().any(|file| file.is_hand_in() || file.is_lesson()) {
        let cause = files.iter().find_map(|file| Some(file.contents().err()?.within(isolated(&file.path))));
        return Err(cause.unwrap_or(Error::new(
            "there is no hand-in here. To open a network from a zip archive, unpack it",
        )));
    }
    let open = props.open_lesson.as_deref().map(Lesson::parse).transpose()?;
    let lesson = match (take_lesson(&mut files, open.as_ref())?, decoded) {
        (Some(file), None)
            if decode(file.contents()?, None).is_err_and(|problem| !problem.remedies.is_empty()) =>
        {
            return Ok(Sorted::NeedsCodePage(file));
        }
        (Some(file), _) => Lesson::read(decoded.map_or(file.contents()?, str::as_bytes))
            .map_err(|error| error.within(isolated(&file.path)))?,
        (None, _) => open.ok_or_else(|| without_lesson(&files))?,
    };
    lesson.check_for_marking()?;
    Ok(Sorted::Ready(Rc::new(Batch { hand_ins: Submission::all(&files, &lesson), lesson })))
}

/// It may be among the files, but not as plain text.
fn without_lesson(files: &[File]) -> Error {
    let error = Error::new("hand-ins must be opened together with their lesson's file");
    for file in files.iter().filter(|file| file.sender().is_none()) {
        if let Err(cause) = file.contents().and_then(refuse_documents) {
            return error.with_advice(&cause.within(isolated(&file.path)).to_string());
        }
    }
    error
}

#[component]
pub fn Marks(props: &Props) -> Html {
    let decoded = use_state(|| None::<String>);
    match &*use_memo((*decoded).clone(), |decoded| sort_files(props, decoded.as_deref())) {
        Ok(Sorted::Ready(batch)) => html! { <Marking batch={batch.clone()} /> },
        Ok(Sorted::NeedsCodePage(file)) => {
            html! { <CodePage file={file.clone()} on_text={move |text| decoded.set(Some(text))} /> }
        }
        Err(error) => alert(format_args!("Nothing was marked: {error}.")),
    }
}

#[derive(Properties)]
struct MarkingProps {
    batch: Rc<Batch>,
}

impl PartialEq for MarkingProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.batch, &other.batch)
    }
}

#[component]
fn Marking(MarkingProps { batch }: &MarkingProps) -> Html {
    let (rows, chosen) = (use_state(Vec::<Row>::new), use_state(|| None::<(usize, usize)>));
    let is_cancelled = use_state(|| false);
    let (to_mark, shown) = (batch.clone(), rows.clone());
    use_effect_with(*is_cancelled, move |&is_cancelled| {
        let (marking, handle) = abortable(async move {
            let (Batch { lesson, hand_ins }, false) = (&*to_mark, is_cancelled) else { return };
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

    let Batch { lesson, hand_ins } = &**batch;
    let mut table = Table::new(lesson);
    table.rows.clone_from(&rows);
    let (done, all) = (table.rows.len(), hand_ins.len());
    let sets_cancelled = |label: &'static str, wanted: bool| {
        let is_cancelled = is_cancelled.setter();
        Button::new(label, move || is_cancelled.set(wanted)).class("outlined").html()
    };
    let status = if done == all {
        let (title, read) =
            (isolated(&lesson.title), hand_ins.iter().filter(|each| each.hand_in.is_ok()).count());
        let summary = format!("{} of “{title}”. Press a mark for its reason.", plural(read, "hand-in"));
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
        table.rows.iter().enumerate().map(|(index, each)| table_row(index, each, &table.tasks, &chosen));
    let grid = block("table", "marks", [block("thead", "", [head]), block("tbody", "", rows)]);
    block("div", "group", [status, block("div", "marks-frame", [grid]), caveats(&table, lesson)])
}

/// Most hold for the whole class, so each is said once.
fn caveats(table: &Table, lesson: &Lesson) -> Html {
    let mut all: BTreeSet<String> = table.rows.iter().flat_map(|row| row.caveats.clone()).collect();
    all.extend(lesson.mistakes.iter().map(|mistake| format!("The lesson has a mistake in {mistake}.")));
    block("div", "group", all.into_iter().map(|words| text("p", "warning", words)))
}

/// Hand-ins that marking has not reached get a row too, so that no student is missed.
fn csv_button(mut table: Table, lesson: &Lesson, hand_ins: &[Submission]) -> Html {
    for Submission { row, .. } in &hand_ins[table.rows.len()..] {
        let mut row = row.clone();
        if row.total.take().is_some() {
            row.add_problem("Not marked: marking was cancelled.".to_owned());
        }
        table.rows.push(row);
    }
    let (csv, name) = (AttrValue::from(table.csv()), file_name(&lesson.title, "-marks.csv"));
    let make = move |()| Ok(Contents::Text(csv.clone()));
    html! { <Download label="Download CSV" class="primary" {name} {make} /> }
}

/// With its written answers, and the reason for the chosen mark, under it.
fn table_row(
    index: usize,
    marked: &Row,
    tasks: &[String],
    chosen: &UseStateHandle<Option<(usize, usize)>>,
) -> Html {
    let who = if marked.student.trim().is_empty() { &marked.file } else { &marked.student };
    let variant = marked.variant.map(|number| text("span", "hint", format!(" variant {number}")));
    let mut cells = vec![
        html! { <th scope="row" title={marked.file.clone()}>{ text("span", "", isolated(who)) }{ for variant }</th> },
    ];
    let mut remarks = Vec::new();
    if !marked.problems.is_empty() {
        remarks.push(alert(format_args!("{}: {}", isolated(&marked.file), marked.problems.join(" "))));
    }
    for (task, cell) in marked.cells.iter().enumerate() {
        let (is_chosen, choose) = (**chosen == Some((index, task)), chosen.setter());
        let toggle = move || choose.set((!is_chosen).then_some((index, task)));
        let button = match cell.points {
            Some(points) => Button::new(points.to_string(), toggle),
            None => Button::new("Not marked", toggle).text("").class("unmarked"),
        };
        let class = if cell.points.is_some_and(|points| points > 0) { "won" } else { "" };
        cells.push(block("td", class, [button.tooltip(cell.reason.clone()).pressed(is_chosen).html()]));
        if let Some(written) = cell.text.clone() {
            remarks.push(block(
                "p",
                "written",
                [text("b", "", format!("{}: ", tasks[task])), text("bdi", "", written)],
            ));
        }
        if is_chosen {
            remarks.push(text(
                "p",
                "",
                if cell.reason.is_empty() { "No remark.".to_owned() } else { cell.reason.clone() },
            ));
            remarks.extend(cell.code.clone().map(|code| text("pre", "", code)));
        }
    }
    cells.resize(tasks.len() + 1, block("td", "", []));
    let has_sentences = marked.cells.iter().any(|cell| cell.text.is_some());
    cells.push(match (marked.total, marked.marked_so_far()) {
        (Some(total), _) => text("td", "total", total.to_string()),
        (None, Some(points)) if has_sentences => text("td", "hint", format!("{points} so far")),
        _ => text("td", "total", ""),
    });
    let remarks = (!remarks.is_empty()).then(
        || html! { <tr class="remark"><td colspan={(tasks.len() + 2).to_string()}>{ for remarks }</td></tr> },
    );
    [block("tr", "", cells), remarks.unwrap_or_default()].into_iter().collect()
}
