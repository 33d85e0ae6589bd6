//! The laboratory's experiments in the JavaScript API.

use crate::options::{self, Name, Text, parsed};
use crate::own::Script;
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::{joined, pick};
use history_trees_core::{Algorithm, Error, Resumable};
use history_trees_toolkit::experiment::{Experiment, Measure, Trial, parse_tolerance};
use history_trees_toolkit::export::{Format, Size, centimetres, plot_text};
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::lab::{Chart, Measurement, Row, Variable};
use js_sys::JSON;
use serde::Deserialize;
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ForSweep {
    families: Option<Value>,
    algorithms: Option<Value>,
    algorithm: Option<Algorithm>,
    n: Option<Value>,
    leaders: Option<Value>,
    tau: Option<Value>,
    seeds: Option<Value>,
    twins: bool,
    tolerance: Option<Text>,
    format: Option<Text>,
    plot: Option<Name<Measure>>,
    theme: Option<Name<Theme>>,
    width: Option<Text>,
    height: Option<Text>,
}

impl ForSweep {
    fn experiment(&mut self, has_own: bool) -> Result<Experiment, Error> {
        let mut experiment = Experiment::default();
        if has_own || self.algorithm.is_some() {
            experiment.algorithms.clear();
        }
        let values = [&self.families, &self.algorithms, &self.n, &self.leaders, &self.tau, &self.seeds];
        for (key, value) in Experiment::KEYS.into_iter().zip(values) {
            let items = match value {
                None => continue,
                Some(Value::Array(items)) => items.clone(),
                Some(one) => vec![one.clone()],
            };
            if key == "algorithms" && items.iter().any(Value::is_object) {
                return Err(Error::new("algorithms: expected names; give your own as the option algorithm"));
            } else if !items.is_empty() {
                experiment.set(key, &joined(items.into_iter().map(|item| Text::from(item).0), ","))?;
            }
        }
        experiment.algorithms.extend(self.algorithm.filter(|named| !experiment.algorithms.contains(named)));
        experiment.twins = self.twins;
        experiment.tolerance = parsed("tolerance", self.tolerance.take(), parse_tolerance)?;
        experiment.plot = self.plot.take().map_or(Measure::Rounds, |name| name.0);
        Ok(experiment)
    }
}

#[wasm_bindgen]
pub fn sweep(options: JsValue) -> Result<JsValue, JsValue> {
    let script = Script::of(&options)?;
    let sweep = || {
        let mut given: ForSweep = options::read(&options)?;
        let experiment = given.experiment(script.is_some())?;
        let formats = [Format::Csv, Format::Svg, Format::Tikz];
        let format = given.format.map(|name| pick("format", &name.0, &formats, Into::into)).transpose()?;
        let size = Size {
            width: parsed("width", given.width, centimetres)?,
            height: parsed("height", given.height, centimetres)?,
        };

        let mut trials = experiment.trials()?;
        if script.is_some() {
            trials.extend(experiment.own_trials()?);
        }
        let rows: Vec<Row> =
            trials.iter().map(|&trial| row_of(trial, script.as_ref())).collect::<Result<_, _>>()?;
        Ok(match format {
            None => {
                let object = |row: &Row| row.cells().map(|(name, value)| (name.to_owned(), value)).collect();
                Value::Array(rows.iter().map(object).map(|cells: Map<String, Value>| cells.into()).collect())
            }
            Some(Format::Csv) => {
                (Row::csv_header(experiment.twins) + &joined(rows.iter().map(Row::csv), "")).into()
            }
            Some(format) => {
                let chart = Chart::new(&rows, experiment.plot, Variable::of(&trials), Point::default());
                plot_text(&chart.plot, format, size, given.theme.map_or(Theme::Light, |name| name.0))?.into()
            }
        })
    };
    let result: Value = sweep().map_err(|error| Script::exception(script.as_ref(), error))?;
    JSON::parse(&result.to_string())
}

/// A trial without a result is a row too, unless the script has thrown.
fn row_of(trial: Trial, script: Option<&Script>) -> Result<Row, Error> {
    let script = script.filter(|_| trial.algorithm.is_none());
    let row =
        Measurement::new(trial, script.map(|script| script.algorithm(trial.n)).transpose()?).finish()?;
    match row.outcome {
        Err(error) if script.is_some_and(Script::has_thrown) => {
            Err(error.within(format_args!("{}, n = {}", trial.network.name(), trial.n)))
        }
        _ => Ok(row),
    }
}
