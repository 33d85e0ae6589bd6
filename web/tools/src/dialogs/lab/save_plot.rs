//! A plot as a figure for a paper.

use crate::dialogs::paper::{self, Paper};
use history_trees_core::Error;
use history_trees_toolkit::export::{plot_sheet, tikz_document};
use history_trees_toolkit::figure::plot::Plot;
use history_trees_toolkit::figure::svg;
use history_trees_web_shared::controls::{block, details};
use history_trees_web_shared::download::{Contents, Download};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub plot: Rc<Plot>,
}

#[component]
pub fn SavePlot(Props { plot }: &Props) -> Html {
    let paper = use_state(Paper::default);
    let button = |label: &'static str, ending: &'static str| {
        let (plot, Paper { size, theme }) = (plot.clone(), *paper);
        let make = move |()| -> Result<Contents, Error> {
            let text = match ending {
                "tex" => tikz_document(&plot_sheet(&plot, size)?, plot.y_label, theme)?,
                _ => svg::document(&plot_sheet(&plot, size)?.figure(), plot.y_label, theme),
            };
            Ok(Contents::Text(text.into()))
        };
        html! { <Download {label} name={format!("experiment.{ending}")} {make} /> }
    };
    html! {
        <>
            { button("Download SVG", "svg") }
            { button("Download TikZ", "tex") }
            { details("Size and style", block("div", "group", paper::fields(&paper))) }
        </>
    }
}
