//! An experiment's rows as a plot against n.

use super::{Outcome, Row};
use crate::experiment::Trial;
use crate::figure::Colour;
use crate::figure::plot::{Plot, Series, Stroke};
use history_trees_common::geometry::Point;
use history_trees_common::wording::plural;

/// More curves than this cannot be told apart. The CSV has them all.
const MOST_CURVES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Rounds,
    /// Rounds on a logarithmic scale, under the growth of earlier algorithms.
    Earlier,
    Message,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::Rounds, Self::Earlier, Self::Message];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rounds => "rounds",
            Self::Earlier => "earlier",
            Self::Message => "message",
        }
    }

    fn of(self, outcome: &Outcome) -> usize {
        if self == Self::Message { outcome.message.0 + outcome.message.1 } else { outcome.rounds }
    }
}

pub struct Chart {
    pub plot: Plot,
    /// For each measured series and point, the row that has the median.
    pub medians: Vec<Vec<usize>>,
    omitted: usize,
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

impl Chart {
    /// Of an even number of seeds, the upper median is shown, so that every point is a real network.
    pub fn new(rows: &[Row], measure: Measure, size: Point) -> Self {
        let rows: Vec<Measured<'_>> = rows
            .iter()
            .enumerate()
            .filter_map(|(index, row)| Some((index, row.trial, row.outcome.as_ref().ok()?)))
            .collect();
        let setting = |trial: &Trial| (trial.algorithm, trial.leaders, trial.tau);
        let mut curves = grouped(&rows, |trial| (trial.family.id, setting(trial)));
        let omitted = curves.len().saturating_sub(MOST_CURVES);
        curves.truncate(MOST_CURVES);
        let rows = curves.concat();
        let varies = |same: fn(&Trial, &Trial) -> bool| rows.iter().any(|row| !same(&row.1, &rows[0].1));
        let detail = |trial: &Trial| -> String {
            let parts = [
                varies(|a, b| a.algorithm == b.algorithm).then(|| format!(", {}", trial.algorithm)),
                varies(|a, b| a.leaders == b.leaders).then(|| format!(", ℓ = {}", trial.leaders)),
                varies(|a, b| a.tau == b.tau).then(|| format!(", τ = {}", trial.tau)),
            ];
            parts.into_iter().flatten().collect()
        };

        let (mut series, mut medians) = (Vec::new(), Vec::new());
        for (index, curve) in curves.iter().enumerate() {
            let mut line = Series::new(
                format_args!("{}{}", curve[0].1.family.id, detail(&curve[0].1)),
                Colour::Series(index),
                Stroke::Dotted,
                Vec::new(),
            );
            let points = grouped(curve, |trial| trial.n).into_iter().map(|mut seeds| {
                seeds.sort_by_key(|row| measure.of(row.2));
                let value = |at: usize| measure.of(seeds[at].2) as f64;
                line.points.push(Point::new(seeds[0].1.n as f64, value(seeds.len() / 2)));
                line.ranges.push((value(0), value(seeds.len() - 1)));
                seeds[seeds.len() / 2].0
            });
            medians.push(points.collect());
            series.push(line);
        }
        if measure != Measure::Message {
            let twins = curves.iter().zip(&series).filter_map(|(curve, rounds)| last_twins(curve, rounds));
            series.extend(twins.collect::<Vec<_>>());
        }
        let bounded = if measure == Measure::Message { Vec::new() } else { grouped(&rows, setting) };
        for group in &bounded {
            let limit = |name: &str, stroke: Stroke, bound: fn(&Outcome) -> Option<u64>| {
                let at = |same_n: Vec<Measured<'_>>| {
                    Some(Point::new(
                        same_n[0].1.n as f64,
                        same_n.iter().filter_map(|row| bound(row.2)).max()? as f64,
                    ))
                };
                let mut points: Vec<Point> =
                    grouped(group, |trial| trial.n).into_iter().filter_map(at).collect();
                points.sort_by(|a, b| a.x.total_cmp(&b.x));
                let own_colour = if detail(&group[0].1).is_empty() {
                    None
                } else {
                    curves.iter().position(|curve| setting(&curve[0].1) == setting(&group[0].1))
                };
                Series::new(
                    format_args!("{name}{}", detail(&group[0].1)),
                    own_colour.map_or(Colour::Line, Colour::Series),
                    stroke,
                    points,
                )
            };
            let bounds = [
                limit("upper bound", Stroke::Dashed, |outcome| outcome.bound),
                limit("worst-case lower bound", Stroke::Thin, |outcome| outcome.lower_bound),
            ];
            series.extend(bounds.into_iter().filter(|bound| !bound.points.is_empty()));
        }
        if measure == Measure::Earlier {
            series.extend(earlier_algorithms(&rows));
        }
        let y_label = if measure == Measure::Message {
            "Largest message, in nodes and red edges"
        } else {
            "Rounds until every agent is right"
        };
        let plot = Plot {
            size,
            x_label: "Agents, n",
            y_label,
            logarithmic: (measure == Measure::Earlier).then_some("0"),
            series,
        };
        Self { plot, medians, omitted }
    }

    /// A sentence for each kind of row that the plot leaves out.
    pub fn caveats(&self, rows: &[Row]) -> Vec<String> {
        let mut failures = rows.iter().filter_map(|row| row.outcome.as_ref().err());
        let failed = failures.next().map(|first| {
            format!("{} gave no result. The first: {first}", plural(1 + failures.count(), "trial"))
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
        failed.into_iter().chain(omitted).chain(twins).collect()
    }
}

/// For each n, the median over the seeds of the last round with a twin, in the colour of the rounds taken.
fn last_twins(curve: &[Measured<'_>], rounds: &Series) -> Option<Series> {
    let median = |seeds: Vec<Measured<'_>>| {
        let mut rounds: Vec<usize> = seeds.iter().filter_map(|row| row.2.last_twin).collect();
        rounds.sort_unstable();
        Some(Point::new(seeds[0].1.n as f64, *rounds.get(rounds.len() / 2)? as f64))
    };
    let points: Vec<Point> = grouped(curve, |trial| trial.n).into_iter().filter_map(median).collect();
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
