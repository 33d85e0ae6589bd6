//! An experiment's rows as a plot against n, ℓ or τ.

use super::{Outcome, Row, Variable};
use crate::experiment::{Measure, Trial};
use crate::figure::Colour;
use crate::figure::plot::{Plot, Series, Stroke};
use crate::lower_bound::{LowerBound, Networks};
use history_trees_core::common::geometry::Point;
use history_trees_core::common::wording::plural;
use history_trees_core::{Algorithm, Function};

/// More curves than this cannot be told apart. The CSV has them all.
const MOST_CURVES: usize = 12;

impl Measure {
    fn applies_to(self, outcome: &Outcome) -> bool {
        self != Self::Message || outcome.message.vista.is_some()
    }

    fn of(self, outcome: &Outcome) -> usize {
        match self {
            Self::Message => outcome.message.vista.map_or(0, |(nodes, red_edges)| nodes + red_edges),
            Self::Rounds | Self::Earlier | Self::Bits => outcome.rounds,
        }
    }

    fn point(self, along: Variable, trial: Trial, outcome: &Outcome) -> Point {
        match self {
            Self::Bits => Point::new(outcome.rounds as f64, outcome.message.bits as f64),
            _ => Point::new(along.value(&trial) as f64, self.of(outcome) as f64),
        }
    }
}

pub struct Chart {
    pub plot: Plot,
    /// For each measured series and point, the row that has the median.
    pub medians: Vec<Vec<usize>>,
    omitted: usize,
    measure: Measure,
}

type Measured<'a> = (usize, Trial, &'a Outcome);

/// Splits by a key, in the order in which keys first appear.
fn grouped<'a, K: PartialEq>(rows: &[Measured<'a>], key: impl Fn(&Trial) -> K) -> Vec<Vec<Measured<'a>>> {
    let mut groups: Vec<Vec<Measured<'a>>> = Vec::new();
    for row in rows {
        match groups.iter_mut().rev().find(|group| key(&group[0].1) == key(&row.1)) {
            Some(group) => group.push(*row),
            None => groups.push(vec![*row]),
        }
    }
    groups
}

/// The rows that have a value to plot. Spreading random rounds can give a larger τ than was asked for, and bounds go by
/// the true one, so an axis of τ does too.
fn plotted(rows: &[Row], measure: Measure, along: Variable) -> Vec<Measured<'_>> {
    let mut plotted = Vec::new();
    for (index, Row { trial, outcome }) in rows.iter().enumerate() {
        let Some(outcome) = outcome.as_ref().ok().filter(|outcome| measure.applies_to(outcome)) else {
            continue;
        };
        let tau = outcome.connectivity.tau.filter(|_| along == Variable::Tau).unwrap_or(trial.tau);
        plotted.push((index, Trial { tau, ..*trial }, outcome));
    }
    plotted
}

impl Chart {
    /// Of an even number of seeds, the upper median is shown, so that every point is a real network.
    pub fn new(rows: &[Row], measure: Measure, along: Variable, size: Point) -> Self {
        let failures = rows.iter().filter(|row| row.outcome.is_err()).count();
        let rows = plotted(rows, measure, along);
        let setting = |trial: &Trial| (trial.algorithm, fixed_values(along, trial));
        let mut curves = grouped(&rows, |trial| (trial.network.name(), setting(trial)));
        let omitted = curves.len().saturating_sub(MOST_CURVES);
        curves.truncate(MOST_CURVES);
        for curve in &mut curves {
            curve.sort_by_key(|row| along.value(&row.1));
        }
        let rows = curves.concat();
        let detail = |trial: &Trial| algorithm_detail(&rows, trial) + &network_detail(&rows, along, trial);

        let (mut series, mut medians) = (Vec::new(), Vec::new());
        for (index, curve) in curves.iter().enumerate() {
            let mut line = Series::new(
                format_args!("{}{}", curve[0].1.network.title(), detail(&curve[0].1)),
                Colour::Series(index),
                Stroke::Dotted,
                Vec::new(),
            );
            let points = grouped(curve, |trial| along.value(trial)).into_iter().map(|mut seeds| {
                seeds.sort_by_key(|row| measure.of(row.2));
                let value = |at: usize| measure.of(seeds[at].2) as f64;
                let (row, trial, outcome) = seeds[seeds.len() / 2];
                line.points.push(measure.point(along, trial, outcome));
                if measure != Measure::Bits {
                    line.ranges.push((value(0), value(seeds.len() - 1)));
                }
                row
            });
            medians.push(points.collect());
            series.push(line);
        }
        if matches!(measure, Measure::Rounds | Measure::Earlier) {
            let twins =
                curves.iter().zip(&series).filter_map(|(curve, rounds)| last_twins(curve, along, rounds));
            series.extend(twins.collect::<Vec<_>>());
            for group in grouped(&rows, setting) {
                let own_curve = curves.iter().position(|curve| setting(&curve[0].1) == setting(&group[0].1));
                let detail = detail(&group[0].1);
                let colour = match own_curve {
                    Some(curve) if !detail.is_empty() => Colour::Series(curve),
                    _ => Colour::Line,
                };
                let points = highest_along(&group, along, |row| row.2.bound);
                if !points.is_empty() {
                    series.push(Series::new(
                        format_args!("upper bound{detail}"),
                        colour,
                        Stroke::Dashed,
                        points,
                    ));
                }
            }
            series.extend(lower_bounds(&rows, along));
        }
        if measure == Measure::Earlier && along == Variable::Agents {
            series.extend(earlier_algorithms(&rows));
        }
        series.extend(doubts(&rows, measure, along, failures));
        const ROUNDS: &str = "Rounds until every agent is right";
        let (x_label, y_label) = match measure {
            Measure::Rounds | Measure::Earlier => (along.label(), ROUNDS),
            Measure::Message => (along.label(), "Largest message, in nodes and red edges"),
            Measure::Bits => (ROUNDS, "Largest message, in bits"),
        };
        let logarithmic = matches!(measure, Measure::Earlier | Measure::Bits);
        let plot =
            Plot { size, x_label, y_label, logarithmic, logarithmic_x: measure == Measure::Bits, series };
        Self { plot, medians, omitted, measure }
    }

    /// A sentence for each kind of row that the plot leaves out or doubts.
    pub fn caveats(&self, rows: &[Row]) -> Vec<String> {
        let mut failures = rows.iter().filter_map(|row| row.outcome.as_ref().err());
        let failed = failures.next().map(|first| {
            format!("{} gave no result. The first: {first}", plural(1 + failures.count(), "trial"))
        });
        let mut warnings = rows.iter().filter_map(|row| row.outcome.as_ref().ok()?.warnings.first());
        let warned = warnings.next().map(|first| {
            format!("{} gave a warning. The first: {first}", plural(1 + warnings.count(), "trial"))
        });
        let omitted = (self.omitted > 0)
            .then(|| format!("The plot leaves out {}; the CSV has all.", plural(self.omitted, "curve")));
        let lacks_twins = |row: &Row| {
            row.trial.twins && row.outcome.as_ref().is_ok_and(|outcome| outcome.last_twin.is_none())
        };
        let twins = rows.iter().any(lacks_twins).then(|| {
            "The last twin is plotted only with two-way links, τ = 1 and a leader. Without a leader there is always one."
                .to_owned()
        });
        let lacks_vista =
            |row: &Row| row.outcome.as_ref().is_ok_and(|outcome| !self.measure.applies_to(outcome));
        let vistas = rows
            .iter()
            .any(lacks_vista)
            .then(|| "Agents that send no vistas are left out. The plot of bits has all.".to_owned());
        failed.into_iter().chain(warned).chain(omitted).chain(vistas).chain(twins).collect()
    }
}

/// A cross for each trial with a warning, which a median could hide. The legend also counts those without a result.
fn doubts(rows: &[Measured<'_>], measure: Measure, along: Variable, failures: usize) -> Vec<Series> {
    let mut series = Vec::new();
    for (name, colour, has_missed) in
        [("missed the bound", Colour::Red, true), ("has a warning", Colour::Warm, false)]
    {
        let doubted = rows.iter().filter(|row| !row.2.warnings.is_empty() && row.2.has_missed == has_missed);
        let points: Vec<Point> =
            doubted.map(|&(_, trial, outcome)| measure.point(along, trial, outcome)).collect();
        if !points.is_empty() {
            series.push(Series::new(name, colour, Stroke::Crosses, points));
        }
    }
    if failures > 0 {
        let name = format!("not drawn: {} with no result", plural(failures, "trial"));
        series.push(Series::new(name, Colour::Muted, Stroke::Crosses, Vec::new()));
    }
    series
}

/// A legend names only the settings in which the rows differ.
fn algorithm_detail(rows: &[Measured<'_>], trial: &Trial) -> String {
    if rows.iter().all(|row| row.1.algorithm == trial.algorithm) {
        return String::new();
    }
    format!(
        " ({}{})",
        trial.title(),
        if trial.algorithm.is_some_and(Algorithm::approximates) { ", never exact" } else { "" }
    )
}

/// ℓ and τ, unless the axis follows them.
fn fixed_values(along: Variable, trial: &Trial) -> [Option<usize>; 2] {
    [Variable::Leaders, Variable::Tau].map(|variable| (variable != along).then(|| variable.value(trial)))
}

fn network_detail(rows: &[Measured<'_>], along: Variable, trial: &Trial) -> String {
    let mut detail = String::new();
    for variable in [Variable::Leaders, Variable::Tau] {
        if variable != along && rows.iter().any(|row| variable.value(&row.1) != variable.value(trial)) {
            detail += &format!(", {} = {}", variable.symbol(), variable.value(trial));
        }
    }
    detail
}

/// The highest value at each place on the axis.
fn highest_along(
    rows: &[Measured<'_>],
    along: Variable,
    value: impl Fn(&Measured<'_>) -> Option<u64>,
) -> Vec<Point> {
    let mut points = Vec::new();
    for alike in grouped(rows, |trial| along.value(trial)) {
        if let Some(highest) = alike.iter().filter_map(&value).max() {
            points.push(Point::new(along.value(&alike[0].1) as f64, highest as f64));
        }
    }
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    points
}

/// One curve for each task, however many algorithms do it.
fn lower_bounds(rows: &[Measured<'_>], along: Variable) -> Vec<Series> {
    let bound = |&(_, trial, outcome): &Measured<'_>| {
        let tau = outcome.connectivity.tau?;
        LowerBound::of(
            trial.algorithm?,
            Networks { agents: trial.n, leaders: trial.leaders, tau, one_way: false },
        )
    };
    let task = |trial: &Trial| {
        (trial.algorithm.map(|it| (it.gives(Function::Count), it.terminates())), fixed_values(along, trial))
    };
    let mut series = Vec::new();
    for group in grouped(rows, task) {
        let Some(LowerBound { task, .. }) = group.iter().find_map(bound) else { continue };
        let name = format!("lower bound for {task}{}", network_detail(rows, along, &group[0].1));
        let points = highest_along(&group, along, |row| Some(bound(row)?.rounds));
        series.push(Series::new(name, Colour::Line, Stroke::Thin, points));
    }
    series
}

/// At each place on the axis, the median over the seeds of the last round with a twin, in the colour of the rounds taken.
fn last_twins(curve: &[Measured<'_>], along: Variable, rounds: &Series) -> Option<Series> {
    let median = |seeds: Vec<Measured<'_>>| {
        let mut rounds: Vec<usize> = seeds.iter().filter_map(|row| row.2.last_twin).collect();
        rounds.sort_unstable();
        Some(Point::new(along.value(&seeds[0].1) as f64, *rounds.get(rounds.len() / 2)? as f64))
    };
    let points: Vec<Point> =
        grouped(curve, |trial| along.value(trial)).into_iter().filter_map(median).collect();
    let name = format!("{}: last twin", rounds.name);
    (!points.is_empty()).then(|| Series::new(name, rounds.colour, Stroke::Dashed, points))
}

/// The counting algorithms that section 1.2 quotes, for one leader, with constants of 1 and ε = 0.
fn earlier_algorithms(rows: &[Measured<'_>]) -> [Series; 2] {
    let mut sizes: Vec<usize> = rows.iter().map(|row| row.1.n).filter(|&n| n > 1).collect();
    sizes.sort_unstable();
    sizes.dedup();
    [
        ("growth only: n⁵ log² n (Kowalski and Mosteiro, 2020)", 5.0, 2.0, Colour::Red),
        ("growth only: n⁴ log³ n (their later algorithm)", 4.0, 3.0, Colour::Muted),
    ]
    .map(|(name, power, logs, colour)| {
        let at = |n: f64| Point::new(n, libm::pow(n, power) * libm::pow(libm::log2(n), logs));
        Series::new(name, colour, Stroke::Dashed, sizes.iter().map(|&n| at(n as f64)).collect())
    })
}
