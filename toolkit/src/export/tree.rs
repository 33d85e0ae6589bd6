//! A tree or a vista, fitted to a room.

use super::sheet::{Fitted, NOTE, Sheet};
use super::size::Room;
use super::{Exporter, Labels, Levels, Subject};
use crate::figure::tree::{STUB, TreeScene, member_labels};
use crate::figure::tree_layout::{GUTTER, HEADROOM, TreeCamera, TreeLayout};
use crate::words;
use history_trees_core::Node;
use history_trees_core::common::geometry::Point;

const NATURAL: Point = Point::new(62.0, 50.0);
/// Between columns, where a figure must fill a width.
const WIDEST: f64 = 104.0;
/// Right of the last column.
const MARGIN: f64 = 4.0;
/// Under the centres of the last level.
const FOOTROOM: f64 = 20.0;
/// Of the largest node.
const RADIUS: f64 = 12.5;

/// The closest that columns and levels can stand with every label whole and in 7 points or more.
fn least_spacing(exporter: &Exporter<'_>, has_inputs: bool) -> Point {
    let scenario = exporter.scenario;
    let digits = scenario.agent_count().to_string().len();
    let for_numbers = (11.0 * digits as f64).max(29.0);
    let longest_input = scenario.inputs().map(|input| input.value.to_string().chars().count()).max();
    let for_inputs = if has_inputs { 7.5 * longest_input.unwrap_or(0) as f64 + 1.0 } else { 0.0 };
    let for_outdegrees = if scenario.outdegree_aware { Point::new(40.0, 44.0) } else { Point::default() };
    Point::new(
        for_numbers.max(for_inputs).max(for_outdegrees.x).min(NATURAL.x),
        for_numbers.max(for_outdegrees.y),
    )
}

/// What the tags and the members' names need.
#[derive(Default)]
struct Needs {
    spacing: Point,
    /// More room at the right and at the foot.
    margins: Point,
}

impl Needs {
    fn new(exporter: &Exporter<'_>, layout: &TreeLayout<'_>, is_vista_only: bool) -> Self {
        let mut needs = Self::default();
        if exporter.notes.badges.is_empty() && exporter.labels != Labels::Members {
            return needs;
        }
        let is_drawn = |&node: &Node| !(is_vista_only && exporter.is_faded(node));
        for level in (exporter.levels.first..=exporter.levels.last).filter(|&level| !layout.is_folded(level))
        {
            let mut nodes: Vec<Node> = layout.tree.nodes(level).filter(is_drawn).collect();
            nodes.sort_by(|&a, &b| layout.column(a).total_cmp(&layout.column(b)));
            for (place, &node) in nodes.iter().enumerate() {
                if let Some(badge) = exporter.notes.badges.get(&node) {
                    needs.widen(
                        Point::new(badge.label(RADIUS).bounds().width() + 9.0, 42.0),
                        Point::new(0.0, 4.0),
                    );
                }
                if exporter.labels == Labels::Members {
                    let to_next = nodes.get(place + 1).map(|&next| layout.column(next) - layout.column(node));
                    needs.add_members(
                        exporter,
                        node,
                        to_next,
                        layout.width() as f64 - 0.5 - layout.column(node),
                    );
                }
            }
        }
        needs
    }

    /// Both distances are in columns.
    fn add_members(&mut self, exporter: &Exporter<'_>, node: Node, to_next: Option<f64>, to_edge: f64) {
        let has_tag = exporter.notes.badges.contains_key(&node);
        for label in member_labels(exporter.scenario, exporter.sight.tree, node, has_tag) {
            let (right, below) = (RADIUS + label.bounds().x1, label.bounds().y1.max(-label.bounds().y0));
            let across = to_next.map_or(2.0 * RADIUS, |columns| (right + RADIUS + 2.0) / columns);
            let beyond = right - to_edge * self.spacing.x.max(across);
            self.widen(Point::new(across, 2.0 * below + 18.0), Point::new(beyond, below + 4.0 - FOOTROOM));
        }
    }

    fn widen(&mut self, spacing: Point, margins: Point) {
        (self.spacing, self.margins) = (larger(self.spacing, spacing), larger(self.margins, margins));
    }
}

fn larger(a: Point, b: Point) -> Point {
    Point::new(a.x.max(b.x), a.y.max(b.y))
}

fn layout<'a>(exporter: &Exporter<'a>, subject: Subject) -> TreeLayout<'a> {
    let (sight, mut layout, Levels { first, last }) = (exporter.sight, exporter.layout(), exporter.levels);
    if sight.belief.is_some() {
        layout.crop(0, last);
        return layout;
    }
    if let (Some(vista), Subject::Vista) = (sight.vista(), subject) {
        layout.keep_to(&vista);
    }
    if exporter.untangles {
        layout.untangle();
    }
    layout.crop(0, last);
    if exporter.look.fold {
        let kept = exporter.marked_levels.iter().copied().chain([first, sight.level()]);
        layout.fold(kept.filter(|&level| level <= last));
    }
    layout
}

/// What a reader could not tell from the drawing.
fn note(exporter: &Exporter<'_>) -> Option<String> {
    let sight = exporter.sight;
    match (sight.belief, sight.tree.rounds_per_level()) {
        (Some(belief), _) if belief.is_virtual() => {
            Some(format!("the leader's virtual tree in round {}", sight.round))
        }
        (Some(belief), _) if belief.false_nodes.is_empty() => {
            Some(format!("as believed in round {}", sight.round))
        }
        (Some(_), _) => Some(format!("as believed in round {}; × is false", sight.round)),
        (None, 1) => sight.analysis.scenario.first_sleep().map(|_| words::SLEEPERS_IN_TREE.to_owned()),
        (None, rounds) => Some(format!("one level per {rounds} rounds")),
    }
}

pub fn levels<'a>(exporter: &'a Exporter<'a>, subject: Subject, room: Room) -> Option<Fitted<'a>> {
    let (sight, Levels { first, last }) = (exporter.sight, exporter.levels);
    let (layout, vista_only, note) =
        (layout(exporter, subject), exporter.is_vista_only(subject), note(exporter));
    let needs = Needs::new(exporter, &layout, vista_only);
    let headroom = if first == 0 { HEADROOM } else { FOOTROOM + STUB } + needs.margins.y;
    let margins = Point::new(GUTTER + MARGIN, headroom + FOOTROOM) + needs.margins;
    let steps = Point::new(layout.width() as f64, (layout.row_of(last) - layout.row_of(first)) as f64);

    let space = room.most - margins - Point::new(0.0, if note.is_some() { NOTE } else { 0.0 });
    let least = larger(least_spacing(exporter, first == 0 && exporter.shows_inputs()), needs.spacing);
    let most = larger(Point::new(if room.fills { WIDEST } else { NATURAL.x }, NATURAL.y), least);
    let spacing = Point::new((space.x / steps.x).min(most.x), (space.y / steps.y).min(most.y));
    if spacing.x < least.x || spacing.y < least.y {
        return None;
    }
    Some(Box::new(move || {
        let origin = Point::new(GUTTER + spacing.x / 2.0, headroom - layout.row_of(first) as f64 * spacing.y);
        let size = margins + Point::new(steps.x * spacing.x, steps.y * spacing.y);
        let bottom = match sight.belief {
            Some(belief) => (!belief.is_virtual()).then_some(belief.bottom),
            None => sight.vista().filter(|_| subject == Subject::TreeAndVista).map(|vista| vista.bottom()),
        };
        let now = sight.level();
        let scene = TreeScene {
            look: exporter.look,
            vistas: exporter.vistas,
            vista_only,
            show_anonymities: exporter.shows_sizes(subject),
            show_inputs: exporter.shows_inputs(),
            members: (exporter.labels == Labels::Members).then_some(exporter.scenario),
            selected: bottom.as_slice(),
            // Among later rounds, the reader must see which one the vista is of.
            current: (last > now && !vista_only).then_some(now),
            first_level: first,
            complete: true,
            ..TreeScene::new(&layout, TreeCamera { origin, spacing }, size, exporter.notes)
        };
        let sheet = Sheet::of(scene.figure().0, Some(scene.graph()));
        match note {
            Some(words) => sheet.with_note(words),
            None => sheet,
        }
    }))
}
