//! The table of exact bounds. A cell opens its witness.

use crate::dialogs::kept::Kept;
use crate::dialogs::slices::use_slices;
use crate::dialogs::{Ui, showing, visiting};
use history_trees_core::common::limits;
use history_trees_core::common::wording::{Named, grouped, joined};
use history_trees_core::{Bounds, BoundsReport, Error};
use history_trees_toolkit::searches::{BoundsTable, Counting};
use history_trees_toolkit::view::Lab;
use history_trees_web_shared::controls::{Button, alert, block, checkbox, hint, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub ui: Ui,
    pub largest: usize,
    pub simple: bool,
}

thread_local!(pub(super) static KEPT: Kept<(usize, bool), BoundsTable> = const { Kept::new() });

#[component]
pub(super) fn Part(&Props { ref ui, largest, simple }: &Props) -> Html {
    let (task, cancelled) = (use_state(|| Counting::Stop), use_state(|| None::<(usize, bool)>));
    let shared = KEPT.with(|kept| kept.job(&(largest, simple), || BoundsTable::new(largest, simple)));
    let is_running = *cancelled != Some((largest, simple));
    use_slices(&shared, is_running);

    let about = "The fewest rounds that any algorithm needs to count n agents with ℓ leaders, over all networks that are \
        connected in every round. Click a number for two networks that prove that nothing is sooner.";
    let mut parts = vec![text("p", "lead", about), settings(ui, largest, simple, &task)];
    let table = shared.borrow();
    let table = match &table.work {
        Ok(table) => table,
        Err(error) => {
            return parts.into_iter().chain([alert(format_args!("This table is {error}."))]).collect();
        }
    };

    let headings = (1..=largest).map(|leaders| text("th", "", format!("ℓ = {leaders}")));
    let head = block("tr", "", [text("th", "", "n")].into_iter().chain(headings));
    let line = |cells: &[(Bounds, BoundsReport)]| {
        let name = text("th", "", cells[0].0.agents.to_string());
        block(
            "tr",
            "",
            [name].into_iter().chain(cells.iter().map(|(bounds, report)| cell(ui, *task, *bounds, report))),
        )
    };
    let body =
        block("table", "bounds", [block("thead", "", [head]), block("tbody", "", table.rows().map(line))]);
    parts.push(block("div", "table", [body]));

    if let Some((bounds, states)) = table.working_on() {
        let stop = is_running.then_some((largest, simple));
        let toggle = Button::new(if is_running { "Cancel" } else { "Resume" }, move || cancelled.set(stop));
        let words = format!(
            "n = {}, ℓ = {}: {} states ruled out",
            bounds.agents,
            bounds.leaders,
            grouped(states as u64)
        );
        parts.push(row([text("span", "hint", words), toggle.class("outlined").html()]));
    }
    parts.push(hint(
        "Beside each number are the published lower bound and what our best algorithm guarantees. Bold numbers are later \
         than that lower bound. That nothing is later rests on this project's own argument, which is unrefereed.",
    ));
    let download = |label: &'static str, name: &'static str, write: fn(&BoundsTable, Counting) -> String| {
        let (shared, task) = (shared.clone(), *task);
        let make = move |()| {
            Ok(Contents::Text(write(shared.borrow().work.as_ref().map_err(Error::clone)?, task).into()))
        };
        html! { <Download {label} {name} {make} /> }
    };
    parts.push(row([
        download("Download CSV", "exact-bounds.csv", |table, _| table.csv()),
        download("Download LaTeX", "exact-bounds.tex", BoundsTable::latex),
    ]));
    parts.into_iter().collect()
}

fn settings(ui: &Ui, largest: usize, simple: bool, task: &UseStateHandle<Counting>) -> Html {
    // A cell for n needs networks of n+1 agents.
    let most = |simple: bool| if simple { limits::SIMPLE_BOUNDS } else { limits::BOUNDS }.most - 1;
    let item = |task: &Counting| ChoiceItem::new(task.name(), format!("To {}", task.name()));
    let (resize, toggle) = (ui.send.clone(), ui.send.clone());
    row([
        Choice::new("Rounds", Counting::all(), task, item, setter(task, |task, chosen| *task = chosen))
            .html(),
        Field::number("Largest n", largest, 1..=most(simple), move |largest| {
            resize.emit(showing(Lab::Bounds { largest, simple }));
        })
        .html(),
        checkbox(
            "Simple graphs",
            Some("No parallel links and no self-loops".to_owned()),
            simple,
            move || {
                toggle.emit(showing(Lab::Bounds {
                    largest: largest.min(most(!simple) as usize),
                    simple: !simple,
                }));
            },
        ),
    ])
}

fn cell(ui: &Ui, task: Counting, bounds: Bounds, report: &BoundsReport) -> Html {
    let (round, published) = (task.of(report).round, task.published(bounds));
    let exact = match task.view(bounds, report) {
        None => text("span", "", round.to_string()),
        Some(view) => {
            let (send, sentence) = (ui.send.clone(), task.sentence(bounds, report));
            let is_new = published.is_some_and(|published| round as u64 > published);
            let open = Button::new(round.to_string(), {
                let sentence = sentence.clone();
                move || send.emit(visiting(view.clone(), sentence.clone()))
            });
            open.tooltip(sentence).class(if is_new { "link later" } else { "link" }).html()
        }
    };
    let known = format!("{}–{}", joined(published, ""), joined(task.guarantee(bounds), ""));
    block("td", "", [exact, text("span", "hint", known)])
}
