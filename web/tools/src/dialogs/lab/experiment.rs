//! Sweeps, plotted as their results come in.

use super::fitting;
use super::own_trials::use_own_trials;
use super::save_plot::SavePlot;
use crate::dialogs::kept::Kept;
use crate::dialogs::slices::use_slices;
use crate::dialogs::{Action, Ui, showing, visiting};
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::Named;
use history_trees_core::{Error, Resumable};
use history_trees_toolkit::experiment::{Experiment, Measure, Trial};
use history_trees_toolkit::lab::{Chart, Measurement, Row, Variable};
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Lab, View, algorithm_choices};
use history_trees_web_shared::browser::base_url;
use history_trees_web_shared::controls::{Button, alert, block, checkbox, details, group, hint, row, text};
use history_trees_web_shared::dialog::Copyable;
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use history_trees_web_shared::picture::picture;
use std::rc::Rc;
use std::sync::Arc;
use web_sys::Element;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub ui: Ui,
    pub experiment: Experiment,
}

thread_local!(pub(super) static KEPT: Kept<Experiment, Trials> = const { Kept::new() });

/// An experiment's trials, measured one after another.
#[derive(Default)]
pub(super) struct Trials {
    trials: Vec<Trial>,
    current: Option<Measurement<'static>>,
    rows: Vec<Row>,
}

impl Resumable for Trials {
    type Outcome = ();

    fn advance(&mut self) -> Result<Option<()>, Error> {
        let Some(&trial) = self.trials.get(self.rows.len()) else { return Ok(Some(())) };
        if let Some(row) = self.current.get_or_insert_with(|| Measurement::new(trial, None)).advance()? {
            self.rows.push(row);
            self.current = None;
        }
        Ok(None)
    }
}

#[component]
pub(super) fn Part(Props { ui, experiment }: &Props) -> Html {
    let cancelled = use_state(|| None::<Experiment>);
    let start = || Ok(Trials { trials: experiment.trials()?, ..Trials::default() });
    let shared = KEPT.with(|kept| kept.job_like(experiment, Experiment::has_same_trials, start));
    let running = !cancelled.as_ref().is_some_and(|stopped| stopped.has_same_trials(experiment));
    use_slices(&shared, running);
    let code = ui.view.shown_code().cloned();
    let (own, own_tick) = use_own_trials(code.clone(), experiment, running);

    let (state, no_trials, chosen) = (shared.borrow(), Trials::default(), experiment.plot);
    let job = state.work.as_ref().unwrap_or(&no_trials);
    let rows: Rc<[Row]> = job.rows.iter().chain(own.iter().flat_map(|own| &own.rows)).cloned().collect();
    let (along, planned) =
        (Variable::of(&job.trials), job.trials.len() + own.as_ref().map_or(0, |own| own.trials.len()));
    let chart = Chart::new(&rows, chosen, along, fitting(740.0, 430.0));
    let medians: Vec<Vec<Row>> =
        chart.medians.iter().map(|curve| curve.iter().map(|&row| rows[row].clone()).collect()).collect();
    let (figure, caveats, points) =
        (chart.plot.figure(), chart.caveats(&rows), points(ui, &chart, along, &medians));
    let (send, plot) = (ui.send.clone(), Rc::new(chart.plot.clone()));
    let onclick = move |event: MouseEvent| {
        let Some(svg) = event.target_unchecked_into::<Element>().closest("svg").ok().flatten() else {
            return;
        };
        let frame = svg.get_bounding_client_rect();
        let pixel =
            Point::new(f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top())
                * (chart.plot.size.x / frame.width());
        if let Some((series, point)) = chart.plot.dot_at(pixel, 16.0) {
            send.emit(open_row(&medians[series][point], code.clone()));
        }
    };

    let (for_csv, stop) = (rows.clone(), running.then(|| experiment.clone()));
    let twins = experiment.twins;
    let csv = move |()| {
        let rows: String = for_csv.iter().map(Row::csv).collect();
        Ok(Contents::Text((Row::csv_header(twins) + &rows).into()))
    };
    let toggle =
        (job.rows.len() < job.trials.len() || own.as_ref().is_some_and(|own| own.is_busy())).then(|| {
            Button::new(if running { "Cancel" } else { "Resume" }, move || cancelled.set(stop.clone()))
                .class("outlined")
                .html()
        });
    let item = |measure: &Measure| {
        ChoiceItem::new(
            measure.name(),
            match measure {
                Measure::Rounds => "Rounds taken",
                Measure::Earlier => "Earlier algorithms",
                Measure::Message => "Largest vista",
                Measure::Bits => "Rounds against bits",
            },
        )
    };
    let (plotted, send) = (experiment.clone(), ui.send.clone());
    let choose = move |plot: Measure| {
        let mut changed = plotted.clone();
        changed.plot = plot;
        send.emit(showing(Lab::Experiment(changed)));
    };
    let tools = [
        Choice::new("Plot", Measure::all(), &chosen, item, choose).bare().html(),
        text("span", "hint", format!("{} of {planned} trials", rows.len())),
        toggle.unwrap_or_default(),
    ];
    let about = match chosen {
        Measure::Earlier if along != Variable::Agents => {
            "The earlier algorithms are drawn only where n varies."
        }
        Measure::Earlier => {
            "The earlier algorithms were not run. Their curves show only how the quoted bounds grow, with every constant set to 1."
        }
        Measure::Bits => {
            "Each dot is one network. Further left is faster, and lower is cheaper. Averaging is never exact, and counts as right once it is near. Click a dot to open that network."
        }
        _ => {
            "Dots are medians over the seeds and bars are ranges. Click a dot to open that network. The lower bound is for the worst network; others may be faster."
        }
    };
    html! {
        <div class="split">
            <div class="group">
                { settings(ui, experiment, own_tick) }
                <Copyable label="Link" text={link::after_base(&base_url(), &link::write_lab(&Lab::Experiment(experiment.clone())))} />
                if own.is_some() { { hint("The link has only the built-in algorithms. Send your code with Share.") } }
            </div>
            <div class="group results">
                { row(tools) }
                if let Err(error) = &state.work { { alert(format_args!("This experiment is {error}.")) } }
                if let Some(fault) = own.and_then(|own| own.fault) { { alert(format_args!("Your code stopped. {fault}")) } }
                <div class="plot" {onclick}>{ picture(&figure, ui.theme, Some("Plot of the experiment")) }</div>
                <div class="row">
                    <Download label="Download CSV" name="experiment.csv" make={csv} />
                    <SavePlot {plot} />
                </div>
                <>{ for caveats.into_iter().map(|caveat| text("p", "warning", caveat)) }</>
                { hint(about) }
                { details("The points, as a list", points) }
            </div>
        </div>
    }
}

/// A view with code has the page run it.
fn open_row(row: &Row, code: Option<Arc<str>>) -> Action {
    let view = View { code: code.filter(|_| row.trial.algorithm.is_none()), ..row.view()? };
    if let Some(code) = &view.code {
        crate::code::run_next(code);
    }
    let sentence =
        format!("Measured under “{}”: every agent is right from round {}.", row.trial.title(), view.round);
    visiting(view, sentence)
}

/// The dots again, for the keyboard and screen readers.
fn points(ui: &Ui, chart: &Chart, along: Variable, medians: &[Vec<Row>]) -> Html {
    let curves = chart.plot.series.iter().zip(medians).map(|(series, rows)| {
        let buttons = series.points.iter().zip(rows).take(60).map(|(point, row)| {
            let (send, row, code) = (ui.send.clone(), row.clone(), ui.view.shown_code().cloned());
            let label = if chart.plot.logarithmic_x {
                format!(
                    "{} = {}: {} rounds, {} bits",
                    along.symbol(),
                    along.value(&row.trial),
                    point.x as u64,
                    point.y as u64
                )
            } else {
                format!("{} = {}: {}", along.symbol(), point.x as u64, point.y as u64)
            };
            Button::new(label, move || {
                send.emit(open_row(&row, code.clone()));
            })
            .class("link")
            .html()
        });
        group(series.name.clone(), [row(buttons)])
    });
    curves.collect()
}

/// Ticks or unticks an item, but never the last.
fn ticks<T: Copy + PartialEq + 'static>(
    ui: &Ui,
    experiment: &Experiment,
    all: impl Iterator<Item = T>,
    list: fn(&mut Experiment) -> &mut Vec<T>,
    name: fn(T) -> &'static str,
) -> Html {
    let tick = |item: T| {
        let (mut changed, send) = (experiment.clone(), ui.send.clone());
        let items = list(&mut changed);
        let ticked = items.contains(&item);
        if !ticked {
            items.push(item);
        } else if items.len() > 1 {
            items.retain(|&other| other != item);
        }
        checkbox(name(item), None, ticked, move || send.emit(showing(Lab::Experiment(changed.clone()))))
    };
    block("div", "columns ticks", all.map(tick))
}

fn settings(ui: &Ui, experiment: &Experiment, own_tick: Html) -> Html {
    let labels = ["Agents, n", "Leaders, ℓ", "Spread, τ", "Seeds"];
    let fields = Experiment::KEYS.into_iter().zip(experiment.values()).skip(2).zip(labels).map(
        |((key, value), label)| {
            let (experiment, send) = (experiment.clone(), ui.send.clone());
            let set = move |text: &str| {
                let mut changed = experiment.clone();
                changed.set(key, text).map(|()| send.emit(showing(Lab::Experiment(changed))))
            };
            Field::new(label, value, set).html()
        },
    );
    let (mut toggled, send) = (experiment.clone(), ui.send.clone());
    toggled.twins = !experiment.twins;
    let meaning = "The last round in which some agent's vista also fits a network of another size".to_owned();
    let twins = checkbox("Last round with a twin", Some(meaning), experiment.twins, move || {
        send.emit(showing(Lab::Experiment(toggled.clone())));
    });
    let presets = [
        ("Worst and random", Experiment::default()),
        ("Three ways to stop", Experiment::three_counts()),
        ("Rounds against bits", Experiment::rounds_and_bits()),
    ];
    let presets = presets.map(|(label, preset)| {
        let (send, is_shown) = (ui.send.clone(), preset.has_same_trials(experiment));
        Button::new(label, move || send.emit(showing(Lab::Experiment(preset.clone()))))
            .pressed(is_shown)
            .class("outlined")
            .html()
    });
    [
        group("Presets", [row(presets)]),
        group(
            "Families",
            [ticks(
                ui,
                experiment,
                Experiment::all_families(),
                |experiment| &mut experiment.families,
                |family| family.title,
            )],
        ),
        group(
            "Algorithms",
            [
                own_tick,
                ticks(
                    ui,
                    experiment,
                    algorithm_choices(&experiment.algorithms).into_iter(),
                    |experiment| &mut experiment.algorithms,
                    |algorithm| algorithm.title(),
                ),
            ],
        ),
        group("Ranges, such as 4,8,16 or 4..24:2", fields),
        twins,
    ]
    .into_iter()
    .collect()
}
