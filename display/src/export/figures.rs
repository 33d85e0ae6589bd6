//! Whole figures at a size that suits their contents.

use super::Exporter;
use crate::figure::chart::{self, Chart};
use crate::figure::network::{NetworkCamera, NetworkScene};
use crate::figure::tree::{Notes, TreeScene};
use crate::figure::tree_layout::{TreeCamera, TreeLayout};
use crate::figure::{Anchor, Colour, Figure, Label};
use history_trees_core::internal::position::{Bounds, Point};
use history_trees_core::internal::run::Verdict;

impl Exporter<'_> {
    pub(super) fn network(&self, round: usize) -> Figure {
        let positions = self.scenario.positions();
        let camera = NetworkCamera::fitting(&positions);
        let (side, extent) = ((15.0 * positions.len() as f64).clamp(170.0, 1400.0), camera.bounds.size());
        let size = extent * (side / extent.x.max(extent.y));
        let size = Point::new(size.x.max(120.0) + 110.0, size.y.max(120.0) + 110.0);
        let mut scene = NetworkScene::new(self.scenario, round, &positions, camera, size);
        scene.fills =
            TreeLayout::new(self.tree, self.level()).agent_colours(round / self.tree.rounds_per_level());
        (scene.look, scene.complete) = (self.look, true);
        scene.figure()
    }

    /// Four rounds to a row.
    pub(super) fn strip(&self) -> Figure {
        let mut strip = Figure::default();
        for (index, round) in (self.from..=self.round).enumerate() {
            let figure = self.network(round);
            let cell = figure.size + Point::new(0.0, 20.0);
            let corner = Point::new((index % 4) as f64 * cell.x, (index / 4) as f64 * cell.y);
            strip.labels.push(
                Label::new(
                    corner + Point::new(cell.x / 2.0, 14.0),
                    format_args!("Round {round}"),
                    14.0,
                    Colour::Line,
                )
                .bold_if(true),
            );
            strip.place(figure, corner + Point::new(0.0, 20.0));
            strip.size = Bounds::around(&[strip.size, corner + cell]).max;
        }
        strip
    }

    pub(super) fn history_tree(&self, vista_only: bool) -> Figure {
        let (layout, notes) = (TreeLayout::new(self.tree, self.level()), Notes::default());
        let spacing = Point::new(62.0, 50.0);
        let size = layout.size_at(spacing);
        let vistas: Vec<_> = vista_only
            .then(|| self.tree.vista(self.tree.node_of(self.agent, self.level())))
            .into_iter()
            .collect();
        let scene = TreeScene::new(&layout, TreeCamera::fitting(&layout, size, spacing), size, &notes);
        // No agent knows the anonymities, so they are no part of a vista.
        TreeScene {
            look: self.look,
            vistas: &vistas,
            vista_only,
            show_anonymities: !vista_only,
            complete: true,
            ..scene
        }
        .figure()
        .0
    }

    pub(super) fn chart(&self) -> Figure {
        let outputs = self.outputs.expect("checked");
        let judged = |agent: usize| {
            let mut verdicts: Vec<_> =
                outputs.turns(agent).iter().map(|turn| (turn.round, turn.verdict)).collect();
            verdicts.dedup_by_key(|(_, verdict)| *verdict);
            verdicts
        };
        let verdicts: Vec<_> = (0..self.scenario.agents.len()).map(judged).collect();
        let size = Point::new(
            (20.0 * self.round as f64 + 90.0).clamp(460.0, 1200.0),
            (16.0 * verdicts.len() as f64).min(800.0) + 16.0,
        );
        let (last_round, bound) = (self.round, outputs.bound());
        let chart = Chart {
            scenario: self.scenario,
            verdicts: &verdicts,
            last_round,
            known_rounds: last_round + 1,
            bound,
            last_twins: self.last_twins,
            round: None,
            selected: None,
            size,
        };
        let mut figure = Figure::new(size + Point::new(0.0, 36.0));
        figure.place(chart.figure(), Point::new(0.0, 6.0));
        let mut corner = Point::new(46.0, size.y + 14.0);
        for verdict in Verdict::ALL
            .into_iter()
            .filter(|verdict| verdicts.iter().flatten().any(|change| change.1 == *verdict))
        {
            chart::draw_cell(
                &mut figure,
                Bounds { min: corner, max: corner + Point::new(16.0, 14.0) },
                verdict,
            );
            let label = Label::quiet(corner + Point::new(20.0, 7.0), verdict.label(), Anchor::Start);
            corner.x = label.bounds().max.x + 10.0;
            figure.labels.push(label);
        }
        if !self.last_twins.is_empty() {
            chart::draw_diamond(&mut figure, corner + Point::new(8.0, 7.0), 5.5);
            figure.labels.push(Label::quiet(corner + Point::new(20.0, 7.0), "last twin", Anchor::Start));
        }
        figure
    }
}
