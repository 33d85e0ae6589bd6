//! A round, or a strip of rounds, fitted to a room.

use super::Exporter;
use super::sheet::{CAPTION, Fitted, NOTE, Sheet};
use super::size::Room;
use crate::figure::inputs_differ;
use crate::figure::marks::Curve;
use crate::figure::network::{NetworkCamera, NetworkScene};
use history_trees_core::common::geometry::{Point, centre_of, sized};

/// An agent's radius: the least that holds a short name, and one at which a strip would rather wrap than shrink.
const LEAST_RADIUS: f64 = 9.0;
const COMFORTABLE_RADIUS: f64 = 10.0;
const LEAST_SIDE: f64 = 70.0;
/// Where nothing limits the width of a strip.
const USUAL_COLUMNS: usize = 4;
/// Room for the inputs and names that stand outside the agents.
const MARGIN_FOR_LABELS: f64 = 36.0;
/// Also holds half of a multiplicity.
const GAP_AROUND_LOOPS: f64 = 8.0;

/// The sizes at which a scenario's rounds can be drawn.
struct Sizing<'a> {
    exporter: &'a Exporter<'a>,
    positions: Vec<Point>,
    natural: Point,
    has_loops: bool,
}

impl<'a> Sizing<'a> {
    fn new(exporter: &'a Exporter<'a>) -> Self {
        let positions = exporter.scenario.positions();
        let side = (15.0 * positions.len() as f64).clamp(170.0, 1400.0);
        let extent = NetworkCamera::fitting(&positions).bounds.size().to_vec2();
        let agents = extent * (side / extent.x.max(extent.y));
        let rounds = exporter.scenario.rounds();
        let has_loops = rounds
            .iter()
            .any(|round| round.all_awake().connections().any(|(link, _)| link.from() == link.to()));
        Self {
            exporter,
            has_loops,
            positions,
            natural: Point::new(agents.x.max(120.0) + 110.0, agents.y.max(120.0) + 110.0),
        }
    }

    /// The natural size, scaled to the room.
    fn within(&self, room: Room) -> Point {
        let scale = (room.most.x / self.natural.x).min(room.most.y / self.natural.y);
        self.natural * if room.fills { scale } else { scale.min(1.0) }
    }

    /// Whether agents keep this radius. Those too crowded to be named at any size have nothing to lose.
    fn keeps(&self, radius: f64, size: Point) -> bool {
        let natural = self.scene(0, self.natural);
        size.x.min(size.y) >= LEAST_SIDE
            && (!natural.has_labels(self.positions.len())
                || self.scene(0, size).radius >= radius.min(natural.radius))
    }

    fn scene(&self, round: usize, size: Point) -> NetworkScene<'a> {
        let (scenario, mut camera) = (self.exporter.scenario, NetworkCamera::fitting(&self.positions));
        let has_labels = inputs_differ(scenario.inputs())
            || scenario.participants().iter().any(|agent| agent.name.is_some());
        let mut margin = if has_labels { MARGIN_FOR_LABELS.min(0.25 * size.x.min(size.y)) } else { 0.0 };
        if self.has_loops {
            // A loop that left its cell would lock into one of the next round.
            let radius = NetworkScene::new(scenario, round, &self.positions, camera, size).radius;
            margin =
                margin.max(Curve::reach_of_loop(radius) + GAP_AROUND_LOOPS).min(0.45 * size.x.min(size.y));
        }
        let extent = camera.bounds.size().to_vec2();
        let wanted = ((size.x - 2.0 * margin) / extent.x).min((size.y - 2.0 * margin) / extent.y);
        if wanted < camera.scale(size) {
            camera = camera.zoomed(size, centre_of(sized(size)), wanted / camera.scale(size));
        }
        NetworkScene::new(scenario, round, &self.positions, camera, size)
    }

    fn sheet(&self, round: usize, size: Point) -> Sheet {
        let (exporter, tree) = (self.exporter, self.exporter.sight.tree);
        let links = exporter.evidence.map(|evidence| evidence.links(tree)).unwrap_or_default();
        let mut scene = self.scene(round, size);
        (scene.look, scene.complete, scene.show_inputs) = (exporter.look, true, exporter.shows_inputs());
        let Some(evidence) = exporter.evidence else {
            let coloured = round.min(exporter.colours_through.unwrap_or(round));
            scene.fills = exporter.history_layout().agent_colours(coloured / tree.rounds_per_level());
            return Sheet::of(scene.figure(), scene.graph());
        };
        evidence.show(&mut scene, &exporter.history_layout(), &links);
        let caption = format!("This step is about round {}", evidence.level * tree.rounds_per_level());
        Sheet::of(scene.figure(), scene.graph()).with_note(caption)
    }
}

pub fn round<'a>(exporter: &'a Exporter<'a>, room: Room) -> Option<Fitted<'a>> {
    let sizing = Sizing::new(exporter);
    let note = Point::new(0.0, if exporter.evidence.is_some() { NOTE } else { 0.0 });
    let size = sizing.within(Room { most: room.most - note, ..room });
    sizing
        .keeps(LEAST_RADIUS, size)
        .then(|| Box::new(move || sizing.sheet(exporter.sight.round, size)) as Fitted<'a>)
}

pub fn strip<'a>(exporter: &'a Exporter<'a>, room: Room) -> Option<Fitted<'a>> {
    let (sizing, rounds) = (Sizing::new(exporter), exporter.sight.round + 1 - exporter.from);
    let cell = |columns: usize| {
        let rows = rounds.div_ceil(columns) as f64;
        sizing.within(Room {
            most: Point::new(room.most.x / columns as f64, room.most.y / rows - CAPTION),
            ..room
        })
    };
    let most_columns = match (room.most.x.is_finite(), room.most.y.is_finite()) {
        (true, _) => (room.most.x / LEAST_SIDE) as usize,
        (false, true) => rounds,
        (false, false) => USUAL_COLUMNS,
    };
    // The fewest columns for a number of rows leave the last row fullest.
    let mut choices: Vec<usize> = (1..=most_columns.min(rounds))
        .rev()
        .map(|columns| rounds.div_ceil(rounds.div_ceil(columns)))
        .collect();
    choices.dedup();
    let widest = |radius: f64| choices.iter().copied().find(|&columns| sizing.keeps(radius, cell(columns)));
    let columns = widest(COMFORTABLE_RADIUS).or_else(|| widest(LEAST_RADIUS))?;
    let size = cell(columns);
    Some(Box::new(move || {
        let captioned = |round: usize| {
            sizing.sheet(round, size).captioned(&format!("Round {round}"), &format!("R{round}"))
        };
        Sheet::grid((exporter.from..=exporter.sight.round).map(captioned), columns)
    }))
}
