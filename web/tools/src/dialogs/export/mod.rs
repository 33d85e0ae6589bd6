//! Figures and tables to download or copy.

mod settings;

use super::figures::use_figures;
use super::paper::{self, Paper};
use crate::png;
use history_trees_core::Error;
use history_trees_core::common::wording::Named;
use history_trees_core::internal::{counting_lab, simulator};
use history_trees_toolkit::csv;
use history_trees_toolkit::export::{Format, Job, PIXELS_PER_CM, Request, Screen, Sides, Size};
use history_trees_toolkit::figure::{Figure, Theme, svg};
use history_trees_toolkit::view::View;
use history_trees_web_shared::browser;
use history_trees_web_shared::controls::{alert, block, hint, row};
use history_trees_web_shared::dialog::{Copyable, MOST_TEXT};
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::picture::picture;
use settings::{Kind, Settings, Shown};
use std::rc::Rc;
use yew::prelude::*;

/// A figure with more is too slow to preview.
const MOST_LABELS: usize = 5000;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub view: View,
    pub screen: Screen,
}

#[derive(Default)]
struct Made {
    figure: Option<Rc<Figure>>,
    text: Option<AttrValue>,
    losses: Vec<String>,
}

fn make(view: &View, job: &Job, settings: &Settings, Paper { size, theme }: Paper) -> Result<Made, Error> {
    let Some(request) = &settings.figure else { return scenario_file(view, settings) };
    let request =
        Request { size: if has_size(settings) { size } else { Size::default() }, theme, ..request.clone() };
    let text = match settings.kind {
        Kind::Text(format) => Some(job.text(&request, format)?.into()),
        _ => None,
    };
    Ok(Made { figure: Some(job.sheet(&request)?.figure().into()), text, losses: Vec::new() })
}

/// With both sides of a pair, this is what Save writes.
fn scenario_file(view: &View, settings: &Settings) -> Result<Made, Error> {
    let mut view = view.clone();
    if settings.sides != Sides::Both
        && let Some(versus) = view.versus.take()
        && settings.sides == Sides::Second
    {
        (view.source, view.selection) = (versus.source, vec![versus.agent]);
        view.algorithm = versus.algorithm.unwrap_or(view.algorithm);
        view.clamp_to_scenario();
    }
    let (text, losses) = match settings.kind {
        Kind::CountingLab => view.to_other_format(counting_lab::write)?,
        Kind::Simulator => view.to_other_format(simulator::write)?,
        _ => (view.to_json()?, Vec::new()),
    };
    Ok(Made { figure: None, text: Some(text.into()), losses })
}

fn has_size(settings: &Settings) -> bool {
    matches!(settings.kind, Kind::Png | Kind::Text(Format::Svg | Format::Tikz))
}

#[component]
pub fn Export(Props { view, screen }: &Props) -> Html {
    let on_screen =
        use_memo((), |()| Request::of_screen(view, screen).unwrap_or_else(|_| Request::new(screen.subject)));
    let state = use_state(|| {
        let sides = if view.versus.is_some() { Sides::Both } else { Sides::First };
        Settings { sides, figure: Some((*on_screen).clone()), kind: Kind::Text(Format::Svg) }
    });
    let (paper, settings) = (use_state(Paper::default), &*state);
    let figures = use_figures(view, screen, settings.sides, true);
    let figures = figures.borrow();
    let is_busy = figures.is_busy();
    let job = figures.work.as_ref().map_err(Clone::clone);
    settings::use_chart_end(&state, job.as_ref().ok().and_then(|job| job.cut_short_after()));
    let made = use_memo((settings.clone(), *paper, is_busy), |_| make(view, job.clone()?, settings, *paper));
    let job = match job {
        Ok(job) => job,
        Err(error) => return alert(error),
    };

    let (scenario, agent) = job.first();
    let shown = Shown {
        on_screen,
        length: screen.length,
        chart_end: screen.chart_end,
        is_pair: view.versus.is_some(),
        agent: if view.algorithm.is_congested() && view.versus.is_none() && screen.own.is_none() {
            "the leader".to_owned()
        } else {
            scenario.name(agent)
        },
    };
    let mut controls = settings::controls(&state, &shown);
    let [width, height, style] = paper::fields(&paper);
    controls.extend(if has_size(settings) { [width, height] } else { Default::default() });
    controls.push(if settings.figure.is_some() && settings.kind != Kind::Text(Format::Csv) {
        style
    } else {
        Html::default()
    });
    let preview = match &*made {
        // A figure that is made too soon would lack its tags.
        _ if is_busy
            && settings
                .figure
                .as_ref()
                .is_some_and(|figure| made.is_err() || figure.subject.has_levels()) =>
        {
            hint("Computing…")
        }
        Err(error) => alert(format_args!("Nothing to export: {error}.")),
        Ok(made) => {
            let subject = settings.figure.as_ref().map(|figure| format!("-{}", figure.subject.name()));
            let ending = format!("{}.{}", subject.unwrap_or_default(), settings.kind.label_and_ending().1);
            controls.extend(results(made, browser::file_name(&scenario.title, &ending), paper.theme));
            let figure = made.figure.as_ref().filter(|figure| figure.labels.len() <= MOST_LABELS);
            figure.map(|figure| preview(figure, paper.theme, has_size(settings))).unwrap_or_default()
        }
    };
    block("div", "split", [block("div", "group", controls), preview])
}

fn results(Made { figure, text, losses }: &Made, name: String, theme: Theme) -> Vec<Html> {
    let source = text.clone().filter(|text| text.len() <= MOST_TEXT);
    let (figure, text) = (figure.clone(), text.clone());
    let is_csv = name.ends_with(Kind::Text(Format::Csv).label_and_ending().1);
    let make = move |()| match (&text, &figure) {
        (None, Some(figure)) => png::data_url(figure, theme, 3.0).map(|url| Contents::Picture(url.into())),
        (Some(table), _) if is_csv => Ok(Contents::Text(csv::for_spreadsheets(table).into())),
        _ => Ok(Contents::Text(text.clone().unwrap_or_default())),
    };
    let mut results = vec![row([html! { <Download label="Download" class="primary" {name} {make} /> }])];
    results.extend(losses.iter().map(|loss| hint(format!("⚠ {loss}"))));
    results.extend(source.map(|text| html! { <Copyable label="Source" {text} is_folded=true /> }));
    results
}

fn preview(figure: &Figure, theme: Theme, has_size: bool) -> Html {
    let [width, height] = [figure.size.x, figure.size.y].map(|side| svg::number(side / PIXELS_PER_CM));
    let paper = block(
        "div",
        if theme == Theme::Dark { "paper dark" } else { "paper" },
        [picture(figure, theme, Some("Preview"))],
    );
    block(
        "div",
        "group",
        [paper].into_iter().chain(has_size.then(|| hint(format!("{width} cm wide and {height} cm high.")))),
    )
}
