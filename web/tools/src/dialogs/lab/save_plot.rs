//! A plot as a figure for a paper.

use crate::dialogs::paper::{self, Paper};
use history_trees_toolkit::export::{Format, plot_text};
use history_trees_toolkit::figure::plot::Plot;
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
    let button = |label: &'static str, ending: &'static str, format: Format| {
        let (plot, Paper { size, theme }) = (plot.clone(), *paper);
        let make = move |()| plot_text(&plot, format, size, theme).map(|text| Contents::Text(text.into()));
        html! { <Download {label} name={format!("experiment.{ending}")} {make} /> }
    };
    html! {
        <>
            { button("Download SVG", "svg", Format::Svg) }
            { button("Download TikZ", "tex", Format::Tikz) }
            { details("Size and style", block("div", "group", paper::fields(&paper))) }
        </>
    }
}
