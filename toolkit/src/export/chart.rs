//! The chart of outputs with its legend, fitted to a room.

use super::Exporter;
use super::sheet::{Fitted, Sheet};
use super::size::Room;
use crate::figure::chart::{self, AXIS, Chart, LEFT};
use crate::figure::{Anchor, Figure, Label};
use history_trees_core::common::geometry::{Point, around};
use history_trees_core::{Run, Verdict};

const LEAST_WIDTH: f64 = 190.0;
/// A narrower column has no room for its mark.
const LEAST_COLUMN: f64 = 9.5;
/// A lower row has no room for its name.
const LEAST_ROW: f64 = 11.0;
const LEGEND_ROW: f64 = 20.0;
/// Above the chart, and between it and the legend.
const GAP: f64 = 7.0;

pub fn outputs<'a>(exporter: &'a Exporter<'a>, room: Room) -> Option<Fitted<'a>> {
    let (analysis, agents) = (exporter.sight.analysis, exporter.scenario.agent_count());
    let verdicts = &analysis.verdicts;
    let natural = Point::new(
        (20.0 * exporter.sight.round as f64 + 90.0).clamp(460.0, 1200.0),
        (16.0 * agents as f64).min(800.0),
    );
    let width = if room.fills { room.most.x } else { natural.x.min(room.most.x) };
    // Marks are given up only for a width that was asked for.
    let least_width = if room.fills {
        LEAST_WIDTH
    } else {
        natural.x.min(LEAST_COLUMN * exporter.sight.round as f64 + 90.0)
    };
    let legend = legend(verdicts, exporter, width);
    let rows = natural.y.min(room.most.y - AXIS - 2.0 * GAP - legend.size.y);
    let least_rows = if natural.y < LEAST_ROW * agents as f64 { 100.0 } else { LEAST_ROW * agents as f64 };
    if width < least_width || rows < least_rows {
        return None;
    }
    Some(Box::new(move || {
        let chart = Chart {
            scenario: exporter.scenario,
            verdicts,
            count: &|agent, round| analysis.count(agent, round),
            last_round: exporter.sight.round,
            known_rounds: exporter.sight.round + 1,
            bound: analysis.run().and_then(Run::bound),
            last_twins: exporter.last_twins,
            round: None,
            selected: None,
            size: Point::new(width, rows + AXIS),
            left: chart::room_for_names(exporter.scenario, width),
        };
        let legend_corner = Point::new(0.0, chart.size.y + 2.0 * GAP);
        let mut figure = Figure::new(legend_corner + legend.size);
        figure.place(chart.figure(), Point::new(0.0, GAP));
        figure.place(legend, legend_corner);
        Sheet::of(figure, None)
    }))
}

/// The verdicts that occur, in as many rows as they need.
fn legend(verdicts: &[Vec<(usize, Verdict)>], exporter: &Exporter<'_>, width: f64) -> Figure {
    enum Key {
        Cell(Verdict),
        Fault,
        LastTwin,
    }
    let occurs = |verdict: &Verdict| {
        verdicts.iter().flatten().any(|change| change.1 == *verdict && change.0 <= exporter.sight.round)
    };
    let mut keys: Vec<_> = Verdict::ALL
        .into_iter()
        .filter(occurs)
        .map(|verdict| (Key::Cell(verdict), verdict.label()))
        .collect();
    keys.extend((!exporter.scenario.faults().is_empty()).then_some((Key::Fault, "fault")));
    keys.extend((!exporter.last_twins.is_empty()).then_some((Key::LastTwin, "last twin")));
    let (mut figure, mut corner) = (Figure::default(), Point::new(LEFT, 0.0));
    for (key, words) in keys {
        let label = Label::quiet(Point::new(20.0, 7.0), words, Anchor::Start);
        let length = label.bounds().x1;
        if corner.x + length > width {
            corner = Point::new(LEFT, corner.y + LEGEND_ROW);
        }
        match key {
            Key::Cell(verdict) => {
                chart::draw_cell(
                    &mut figure,
                    around(&[corner, corner + Point::new(16.0, 14.0)]),
                    verdict,
                    None,
                );
            }
            Key::Fault => chart::draw_bolt(&mut figure, corner + Point::new(8.0, 7.0), 7.0),
            Key::LastTwin => chart::draw_diamond(&mut figure, corner + Point::new(8.0, 7.0), 5.5),
        }
        figure.labels.push(Label { at: label.at + corner, ..label });
        corner.x += length + 10.0;
    }
    figure.size = Point::new(width, corner.y + LEGEND_ROW);
    figure
}
