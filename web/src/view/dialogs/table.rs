//! The paper's Table 1, with an example behind every cell.

use crate::state::Action;
use crate::view::Page;
use crate::view::controls::{block, hint, text};
use history_trees_core::families::Example;
use history_trees_core::gallery::{TABLE_1, TableRow};
use yew::prelude::*;

pub fn index(page: &Page<'_>) -> Html {
    let example = |label: &'static str, id: &'static str| {
        let title = Example::named(id).map_or("", |example| example.family.title);
        page.lazy_button(label, move || Example::named(id).map_or_else(Action::fail, super::examples::open))
            .tooltip(title)
            .class("link")
            .html()
    };
    let row = |row: &'static TableRow| {
        let at_work = |label: &'static str| {
            page.lazy_button(label, || Action::try_open(row.at_work()))
                .tooltip(row.algorithm.name())
                .class("link")
                .html()
        };
        let (computes, leaders) = if row.algorithm.counts() {
            ("Counts", example("ℓ ≥ 1", "count-leaders"))
        } else {
            ("Shares", example("ℓ = 0", "average-consensus"))
        };
        let told = row.assumptions.iter().flat_map(|&(what, id)| [example(what, id), " ".into()]);
        let cells = [
            example(computes, row.class_limit),
            leaders,
            at_work(if row.algorithm.terminates() { "yes" } else { "no" }),
            if row.assumptions.is_empty() { at_work("nothing") } else { told.collect() },
            at_work(row.algorithm.bound_formula()),
            example(row.lower_bound.0, row.lower_bound.1),
        ];
        block("tr", "", cells.map(|cell| block("td", "", [cell])))
    };
    let head = block(
        "tr",
        "",
        ["Computes", "Leaders", "Stops", "Is told", "Rounds, at most", "Lower bound"]
            .map(|heading| text("th", "", heading)),
    );
    let table = block("table", "", [block("thead", "", [head]), block("tbody", "", TABLE_1.iter().map(row))]);
    [hint("Each cell opens the example that shows it."), block("div", "table", [table])].into_iter().collect()
}
