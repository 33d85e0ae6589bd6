//! The history tree, with the vista, the stepper's marks and the camera that follows them.

use super::{Canvas, Drawing, Drawn, Gesture, TRAVEL, select};
use crate::state::{Action, Side};
use history_trees_core::common::geometry::{Point, Rect, around};
use history_trees_core::{CarriedVista, Node};
use history_trees_toolkit::figure::tree::{Mark, TreeScene};
use history_trees_toolkit::figure::tree_layout::{GUTTER, TreeCamera, TreeLayout};
use history_trees_toolkit::figure::{Colour, DrawingOptions, Figure, Layer, RedEdges, Segment, Style};
use history_trees_toolkit::practice::{Question, Task};

/// On paper, the tree is no more crowded than this before it is reduced.
const READABLE: Point = Point::new(22.0, 36.0);
/// The least pixels between columns, before a tree scrolls instead. Closer columns than the second lose their numbers.
const NARROWEST: f64 = 10.0;
const NARROWEST_WITH_NUMBERS: f64 = 17.5;
/// On paper, a tree is drawn at most this much smaller in order to show more of it.
const MOST_REDUCTION: f64 = 2.5;
/// The first levels leave room for so many, so that they stay put as the tree grows.
const FEWEST_ROWS: usize = 4;

#[derive(Default)]
pub struct Tree {
    zoom: Zoom,
    camera: Option<TreeCamera>,
    /// What the camera last brought into view. It moves again only when this changes.
    followed: Option<Rect>,
    /// The levels that folding left alone when the tree was last drawn.
    kept: Vec<usize>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Zoom {
    #[default]
    Readable,
    /// As crowded as can be read on paper.
    Dense,
    Whole,
    ByHand,
}

impl<'a> Canvas<'a> {
    fn task(self) -> Option<Task<'a>> {
        if self.side == Side::First { self.model.task()?.ok() } else { None }
    }

    /// The last level that is drawn.
    fn last_level(self) -> usize {
        let shows_all = self.model.shows_later_rounds() || self.task().is_some();
        match self.model.level(self.side) {
            Some(level) if !shows_all => level,
            _ => usize::MAX,
        }
    }

    fn nodes_of(self, agents: &[usize], level: Option<usize>) -> Vec<Node> {
        let tree = self.model.tree(self.side);
        let level = level.filter(|&level| level <= tree.height());
        let mut nodes: Vec<Node> =
            agents.iter().filter_map(|&agent| Some(tree.node_of(agent, level?))).collect();
        nodes.dedup();
        nodes
    }
}

impl Tree {
    fn layout<'a>(&self, canvas: Canvas<'a>) -> TreeLayout<'a> {
        if let Some(layout) = canvas.model.layout_of_belief(canvas.side) {
            return layout;
        }
        let (model, mut layout) = (canvas.model, canvas.model.drawn_layout(canvas.side));
        if let Some((first, last)) = canvas.model.cropped_levels() {
            layout.crop(first, last);
        } else if let Some(task) = canvas.task() {
            layout.height = layout.height.min(task.height(model.state.attempt()));
        } else {
            let fewest = if model.state.is_in_lesson() { 1 } else { FEWEST_ROWS };
            layout.height = layout.height.min(canvas.last_level().max(fewest));
            if model.state.look.fold {
                layout.fold(self.kept.iter().copied());
            }
        }
        layout
    }

    /// The vista that the selected agent carries, in place of the history tree.
    fn draw_belief(&mut self, canvas: Canvas<'_>, belief: &CarriedVista) -> Drawn {
        let (model, layout) = (canvas.model, self.layout(canvas));
        let (notes, vistas) = model.scene(canvas.side, &(0..usize::MAX));
        // The answer comes from the top of such a vista, and so does any lie.
        let top = belief.cut.first().or(belief.nodes.first()).copied();
        // A virtual tree is watched where it grows.
        let top = if belief.is_virtual() { Some(belief.bottom) } else { top };
        let camera = self.aim(&layout, &notes.marked, top, canvas);
        let scene = TreeScene {
            look: model.state.look,
            vistas: &vistas,
            selected: if belief.is_virtual() { &[] } else { std::slice::from_ref(&belief.bottom) },
            show_anonymities: false,
            vista_only: true,
            show_inputs: model.shows_inputs(),
            ..TreeScene::new(&layout, camera, canvas.size, &notes)
        };
        let (mut figure, thinned) = scene.figure();
        draw_overview(&mut figure, &layout, camera);
        // Its levels are not the rounds of the timeline.
        let marks =
            scene.marks_in_view(&figure, thinned).into_iter().filter(|&mark| mark != Mark::Level).collect();
        Drawn { figure, marks, ..Drawn::default() }
    }

    fn aim(
        &mut self,
        layout: &TreeLayout<'_>,
        focus: &[Node],
        vista: Option<Node>,
        canvas: Canvas<'_>,
    ) -> TreeCamera {
        let (size, is_cropped) = (canvas.size, canvas.model.cropped_levels().is_some());
        let speaks_of_numbers = canvas.model.view().step.is_some() || canvas.task().is_some();
        let narrowest = if speaks_of_numbers { NARROWEST_WITH_NUMBERS } else { NARROWEST };
        let mut camera = match (self.zoom, self.camera) {
            (Zoom::ByHand, Some(camera)) => camera.panned(layout, size, Point::default()),
            (Zoom::Whole, _) => TreeCamera::fitting(layout, size, Point::default()),
            (Zoom::Readable | Zoom::Dense, _) if is_cropped => TreeCamera::centred(layout, size),
            (Zoom::Dense, _) => TreeCamera::fitting(layout, size, READABLE),
            (_, last) => TreeCamera::readable(layout, size, narrowest).scrolled_like(last, layout, size),
        };
        let focus = if focus.is_empty() { vista.as_slice() } else { focus };
        let places: Vec<Point> = focus
            .iter()
            .copied()
            .filter(|node| (layout.level_in(0)..=layout.height).contains(&node.level()))
            .map(|node| layout.place(node))
            .collect();
        let wanted = (!places.is_empty()).then(|| around(&places));
        let follows = match self.zoom {
            Zoom::Readable | Zoom::Dense => !is_cropped,
            Zoom::Whole => false,
            Zoom::ByHand => wanted != self.followed,
        };
        if follows && let Some(places) = wanted {
            camera = camera.showing(layout, places, size);
        }
        (self.followed, self.camera) = (wanted, Some(camera));
        camera
    }
}

/// A small map of the whole tree with the part in view, where some of it is out of view.
fn draw_overview(figure: &mut Figure, layout: &TreeLayout<'_>, camera: TreeCamera) {
    let (size, whole) = (figure.size, layout.size_at(camera.spacing));
    let corner = camera.origin - Point::new(GUTTER + camera.spacing.x / 2.0, layout.headroom());
    let part = |pixel: Point| {
        let place = pixel - corner;
        Point::new((place.x / whole.x).clamp(0.0, 1.0), (place.y / whole.y).clamp(0.0, 1.0))
    };
    let (from, to) = (part(Point::default()), part(size));
    let mut bar = |from: f64, to: f64, length: f64, place: &dyn Fn(f64, f64) -> Point| {
        if to - from < 0.97 {
            let thumb = ((to - from) * length).max(18.0);
            let start = from / (1.0 - (to - from)) * (length - thumb);
            figure.add(
                Layer::Frame,
                Style::filled(Colour::Rule),
                [Segment::Box(around(&[place(0.0, 0.0), place(length, 4.0)]), 2.0)],
            );
            figure.add(
                Layer::Cursor,
                Style::filled(Colour::Muted),
                [Segment::Box(around(&[place(start, 0.0), place(start + thumb, 4.0)]), 2.0)],
            );
        }
    };
    bar(from.y, to.y, size.y - 14.0, &|along, across| Point::new(size.x - 6.0 + across, 4.0 + along));
    bar(from.x, to.x, size.x - 14.0, &|along, across| Point::new(4.0 + along, size.y - 6.0 + across));
}

impl Drawing for Tree {
    fn draw(&mut self, canvas: Canvas<'_>) -> Drawn {
        let Canvas { model, side, size, .. } = canvas;
        if let Some(belief) = model.belief(side) {
            return self.draw_belief(canvas, belief);
        }
        let (tree, level, task) = (model.tree(side), model.level(side), canvas.task());
        let marked = model.scene(side, &(0..0)).0.marked;
        self.kept = marked.iter().map(|node| node.level()).chain(level).collect();
        let layout = self.layout(canvas);
        let shown_level = if canvas.model.cropped_levels().is_some() {
            level
        } else {
            level.map(|level| level.min(layout.height))
        };
        let selected = canvas.nodes_of(model.selection(side), shown_level);
        let marking = task.as_ref().is_some_and(|task| matches!(task.question, Question::Vista(_)));
        let camera =
            self.aim(&layout, if marking { &[] } else { &marked }, selected.first().copied(), canvas);
        let (notes, vistas) = model.scene(side, &camera.levels_with_badges(&layout, size));
        let hover_level = model.state.hover.round.map(|round| round / tree.rounds_per_level()).or(level);
        let hovered = canvas.nodes_of(canvas.hovered(), hover_level);
        let look = if task.is_some() {
            DrawingOptions { red_edges: RedEdges::Everywhere, ..model.state.look }
        } else {
            model.state.look
        };
        let asks_sizes = task.as_ref().is_some_and(|task| matches!(task.question, Question::Anonymities(_)));
        let grows = !model.state.draws_later_rounds() && tree.rounds_per_level() == 1;
        let grown = match canvas.played {
            Some(part) if grows => (part - TRAVEL) / (1.0 - TRAVEL),
            _ => 1.0,
        };
        let scene = TreeScene {
            look,
            vistas: &vistas,
            current: if asks_sizes { None } else { level },
            selected: if task.is_none() || marking { &selected } else { &[] },
            hovered: &hovered,
            show_anonymities: !model.view().is_as_agent()
                && (!asks_sizes || model.state.attempt().is_solved()),
            vista_only: model.view().is_as_agent(),
            show_inputs: model.shows_inputs(),
            first_level: layout.level_in(0),
            last_level: canvas.last_level().saturating_sub((grown <= 0.0).into()).min(layout.height),
            grown: if grown <= 0.0 { 1.0 } else { grown },
            ..TreeScene::new(&layout, camera, size, &notes)
        };
        let (mut figure, thinned) = scene.figure();
        if canvas.model.cropped_levels().is_none() {
            draw_overview(&mut figure, &layout, camera);
        }
        let mut marks = scene.marks_in_view(&figure, thinned);
        // The introduction's sentence says what is marked.
        marks.retain(|&mark| mark != Mark::Marked || !model.state.is_introducing);
        Drawn { figure, marks, ..Drawn::default() }
    }

    /// Paper does not scroll, so it gets the whole tree, unless the user has picked a part.
    fn print(&mut self, canvas: Canvas<'_>) -> Drawn {
        if self.zoom == Zoom::ByHand {
            return self.draw(canvas);
        }
        let canvas = canvas.on_paper();
        let (whole, size) = (self.layout(canvas).size_at(READABLE), canvas.size);
        let reduction = (whole.x / size.x).max(whole.y / size.y).clamp(1.0, MOST_REDUCTION);
        let zoom = if self.zoom == Zoom::Whole { Zoom::Whole } else { Zoom::Dense };
        Self { zoom, ..Self::default() }.draw(Canvas { size: size * reduction, ..canvas })
    }

    fn gesture(&mut self, canvas: Canvas<'_>, gesture: Gesture) -> Option<Action> {
        let Canvas { model, side, size, reach, .. } = canvas;
        let (layout, camera) = (self.layout(canvas), self.camera?);
        let vista = model.own_vista(side);
        let is_drawn = |node: Node| {
            // The nodes of a belief need not stand for agents, so they cannot be picked.
            model.belief(side).is_none()
                && node.level() <= canvas.last_level()
                && vista.as_ref().is_none_or(|vista| vista.contains(node))
        };
        let (tree, node_at) = (layout.tree, |at: Point| layout.node_at(camera, at, reach, is_drawn));
        let round_of = |node: Node| node.level() * tree.rounds_per_level();
        let moved = match gesture {
            Gesture::Hover(at) => {
                let node = at.and_then(node_at);
                return canvas.hover(
                    node.into_iter().flat_map(|node| tree.members(node)).collect(),
                    node.map(round_of),
                );
            }
            Gesture::Tap(at) => {
                let node = node_at(at)?;
                return match canvas.task().map(|task| task.question) {
                    Some(Question::Vista(bottom)) => (node.level() < bottom.level())
                        .then(|| Action::Attempt(model.state.attempt().toggling(node))),
                    Some(_) => None,
                    // The lesson's words are about one agent in one round.
                    None if model.state.is_in_lesson() => None,
                    None => Some(Action::All(vec![
                        Action::Play(None),
                        Action::GoTo(round_of(node)),
                        select(side, tree.members(node).collect())?,
                    ])),
                };
            }
            Gesture::Drag { step, .. } | Gesture::Pan(step) => camera.panned(&layout, size, step),
            Gesture::Zoom(at, factor) => camera.zoomed(&layout, size, at, factor),
            Gesture::Fit => {
                self.zoom = Zoom::Whole;
                return None;
            }
            Gesture::Drop { .. } | Gesture::Cancel => return None,
        };
        (self.zoom, self.camera) = (Zoom::ByHand, Some(moved));
        None
    }
}
