//! The laboratory, which stays out of the way until it is asked for.

mod bounds;
mod experiment;
mod own_trials;
mod save_plot;
mod search;
mod static_network;

use super::kept::Kept;
use super::{Ui, showing};
use history_trees_core::Search;
use history_trees_core::common::geometry::Point;
use history_trees_toolkit::view::Lab;
use history_trees_web_shared::controls::{Button, block};
use yew::prelude::*;

pub(super) fn parts(ui: Ui) -> Html {
    let Some(lab) = ui.view.lab.clone() else { return Html::default() };
    let first_search = (Lab::FIRST_SEARCH.0, Search::new(Lab::FIRST_SEARCH.1));
    let (algorithm, search) = search::KEPT.with(Kept::settings).unwrap_or(first_search);
    let bounds = bounds::KEPT.with(Kept::settings).map(|(largest, simple)| Lab::Bounds { largest, simple });
    let labs = [
        ("Experiments", Lab::Experiment(experiment::KEPT.with(Kept::settings).unwrap_or_default())),
        ("Hard networks", Lab::Search(algorithm, search)),
        ("Exact bounds", bounds.unwrap_or(Lab::FIRST_BOUNDS)),
        ("Static networks", Lab::Static),
    ];
    let tabs = labs.map(|(label, each)| {
        let is_open = each.name() == lab.name();
        let (send, shown) = (ui.send.clone(), if is_open { lab.clone() } else { each });
        Button::new(label, move || send.emit(showing(shown.clone()))).pressed(is_open).html()
    });
    let part = match lab {
        Lab::Experiment(experiment) => html! { <experiment::Part {ui} {experiment} /> },
        Lab::Search(algorithm, search) => html! { <search::Part {ui} {algorithm} {search} /> },
        Lab::Bounds { largest, simple } => html! { <bounds::Part {ui} {largest} {simple} /> },
        Lab::Static => html! { <static_network::Part {ui} /> },
    };
    [block("div", "tabs", tabs), part].into_iter().collect()
}

/// A figure's size: as wide as asked, unless the window is narrower.
fn fitting(width: f64, height: f64) -> Point {
    let window = gloo::utils::window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or(width);
    Point::new(width.min(window - 50.0), height)
}
