//! The history tree, with the vista, the stepper's marks and the camera that follows them.

use super::{Drawing, Drawn, Gesture, Setting, TRAVEL, select};
use crate::lesson::practice::{Question, Task, letter};
use crate::lesson::walkthrough::Scene;
use crate::state::{Action, Side};
use history_trees_core::Node;
use history_trees_core::internal::history::VistaEquality;
use history_trees_core::internal::position::{Bounds, Point};
use history_trees_display::figure::tree::{Badge, TreeScene};
use history_trees_display::figure::tree_layout::{TreeCamera, TreeLayout};
use history_trees_display::figure::{Colour, DrawingOptions, Figure, Layer, RedEdges, Segment, Style};

/// The tree starts no more crowded than this, and scrolls if it must.
const READABLE: Point = Point::new(22.0, 36.0);
/// On paper, a tree is drawn at most this much smaller in order to show more of it.
const MOST_REDUCTION: f64 = 2.5;
const HINT_HEIGHT: f64 = 20.0;

#[derive(Default)]
pub struct Tree {
    zoom: Zoom,
    camera: Option<TreeCamera>,
    /// What the camera last brought into view. It moves again only when this changes.
    followed: Option<Bounds>,
    /// The levels that folding left alone when the tree was last drawn.
    kept: Vec<usize>,
    /// Whether a hint covered the bottom edge then.
    hinted: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Zoom {
    #[default]
    Readable,
    Whole,
    ByHand,
}

impl<'a> Setting<'a> {
    fn task(self) -> Option<Task<'a>> {
        self.model.task()?.ok().filter(|_| self.side == Side::First)
    }

    /// The last level that is drawn.
    fn last_level(self) -> usize {
        let shows_all =
            (self.model.state.later_rounds && !self.model.view().is_as_agent()) || self.task().is_some();
        self.model.level(self.side).filter(|_| !shows_all).unwrap_or(usize::MAX)
    }

    fn nodes_of(self, agents: &[usize], level: Option<usize>) -> Vec<Node> {
        let tree = self.model.tree(self.side);
        let level = level.filter(|&level| level <= tree.height());
        let mut nodes: Vec<Node> =
            agents.iter().filter_map(|&agent| Some(tree.node_of(agent, level?))).collect();
        nodes.dedup();
        nodes
    }

    fn scene(self) -> Scene {
        let Setting { model, side, .. } = self;
        let tree = model.tree(side);
        if let Some(task) = self.task() {
            return practice_scene(&task, self);
        }
        let reads_this_tree = model
            .analysis(side)
            .run()
            .is_some_and(|run| run.tree().rounds_per_level() == tree.rounds_per_level());
        let mut scene = match (
            model.walkthrough.as_ref().filter(|_| side == Side::First && reads_this_tree),
            model.step(),
        ) {
            (Some(walkthrough), Some(step)) if model.level(side).is_some() => {
                return walkthrough.scene(tree, step);
            }
            (Some(walkthrough), None)
                if model.view().versus.is_none()
                    && model.view().lesson.is_none()
                    && model.level(side).is_some() =>
            {
                walkthrough.outcome(tree)
            }
            _ => Scene {
                vistas: self.nodes_of(model.selection(side), model.level(side)).into_iter().take(1).collect(),
                ..Scene::default()
            },
        };
        if let Some(VistaEquality::Until { round, first_differences }) = &model.equality
            && model.view().round >= *round
            && tree.rounds_per_level() == 1
        {
            scene.notes.marked = first_differences[side as usize]
                .iter()
                .flat_map(|&(level, agent)| self.nodes_of(&[agent], Some(level)))
                .collect();
        }
        scene
    }
}

fn practice_scene(task: &Task<'_>, setting: Setting<'_>) -> Scene {
    let (mut scene, attempt) = (Scene::default(), &setting.model.state.attempt);
    match &task.question {
        Question::Classes(_) => {}
        Question::Vista(bottom) if attempt.is_solved() => scene.vistas = vec![*bottom],
        Question::Vista(_) => scene.notes.marked = attempt.marked.keys().collect(),
        Question::Anonymities(system) => {
            let lettered = task.tree.nodes(system.level).enumerate();
            scene.notes.badges =
                lettered.map(|(place, node)| (node, Badge { text: letter(place), settled: true })).collect();
            scene.notes.marked = task.tree.nodes(system.level).collect();
        }
    }
    scene
}

impl Tree {
    fn layout<'a>(&self, setting: Setting<'a>) -> TreeLayout<'a> {
        let (model, mut layout) = (setting.model, setting.model.layout(setting.side));
        if let Some(task) = setting.task() {
            layout.height = layout.height.min(task.height(&model.state.attempt));
        } else if model.view().lesson.is_some() {
            // The lesson stays on one round, so later ones need no room.
            layout.height = layout.height.min(model.view().round.max(3));
        } else {
            if model.state.is_printing && self.zoom != Zoom::ByHand {
                layout.height = layout.height.min(setting.last_level().max(3));
            }
            if model.state.look.fold {
                layout.fold(self.kept.iter().copied());
            }
        }
        layout
    }

    fn aim(
        &mut self,
        layout: &TreeLayout<'_>,
        size: Point,
        focus: &[Node],
        vista: Option<Node>,
    ) -> TreeCamera {
        let mut camera = match (self.zoom, self.camera) {
            (Zoom::ByHand, Some(camera)) => camera.panned(layout, size, Point::default()),
            (Zoom::Whole, _) => TreeCamera::fitting(layout, size, Point::default()),
            (_, last) => TreeCamera::fitting(layout, size, READABLE).scrolled_like(last, layout, size),
        };
        let places: Vec<Point> = focus
            .iter()
            .copied()
            .chain(vista.filter(|_| focus.is_empty()))
            .filter(|node| node.level() <= layout.height)
            .map(|node| layout.place(node))
            .collect();
        let wanted = (!places.is_empty()).then(|| Bounds::around(&places));
        if let Some(places) = wanted
            .filter(|_| self.zoom != Zoom::Whole && (wanted != self.followed || self.zoom == Zoom::Readable))
        {
            camera =
                camera.showing(places, size - Point::new(0.0, if self.hinted { HINT_HEIGHT } else { 0.0 }));
        }
        (self.followed, self.camera) = (wanted, Some(camera));
        camera
    }
}

/// A small map of the whole tree with the part in view, where some of it is out of view.
fn draw_overview(figure: &mut Figure, layout: &TreeLayout<'_>, camera: TreeCamera) {
    let (size, whole) = (figure.size, Point::new(layout.width() as f64, layout.rows() as f64));
    let part = |pixel: Point| {
        let place = camera.to_grid(pixel) + Point::new(0.5, 0.5);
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
                [Segment::Box(Bounds { min: place(0.0, 0.0), max: place(length, 4.0) }, 2.0)],
            );
            figure.add(
                Layer::Cursor,
                Style::filled(Colour::Muted),
                [Segment::Box(Bounds { min: place(start, 0.0), max: place(start + thumb, 4.0) }, 2.0)],
            );
        }
    };
    bar(from.y, to.y, size.y - 14.0, &|along, across| Point::new(size.x - 6.0 + across, 4.0 + along));
    bar(from.x, to.x, size.x - 14.0, &|along, across| Point::new(4.0 + along, size.y - 6.0 + across));
}

impl Drawing for Tree {
    fn draw(&mut self, setting: Setting<'_>) -> Drawn {
        let Setting { model, side, size, .. } = setting;
        let (tree, level, task) = (model.tree(side), model.level(side), setting.task());
        let Scene { notes, vistas } = setting.scene();
        self.kept = notes.marked.iter().map(|node| node.level()).chain(level).collect();
        let layout = self.layout(setting);
        let selected = setting.nodes_of(model.selection(side), level.map(|level| level.min(layout.height)));
        let marking = task.as_ref().is_some_and(|task| matches!(task.question, Question::Vista(_)));
        let camera =
            self.aim(&layout, size, if marking { &[] } else { &notes.marked }, selected.first().copied());
        let hover_level = model.state.hover.round.map(|round| round / tree.rounds_per_level()).or(level);
        let hovered = setting.nodes_of(setting.hovered(), hover_level);
        let vistas: Vec<_> = vistas.into_iter().map(|bottom| tree.vista(bottom)).collect();
        let look = if task.is_some() {
            DrawingOptions { red_edges: RedEdges::Everywhere, ..model.state.look }
        } else {
            model.state.look
        };
        let asks_sizes = task.as_ref().is_some_and(|task| matches!(task.question, Question::Anonymities(_)));
        let grows = !model.state.later_rounds && tree.rounds_per_level() == 1;
        let grown = setting.played.filter(|_| grows).map_or(1.0, |part| (part - TRAVEL) / (1.0 - TRAVEL));
        let scene = TreeScene {
            look,
            vistas: &vistas,
            current: level.filter(|_| !asks_sizes),
            selected: if task.is_none() || marking { &selected } else { &[] },
            hovered: &hovered,
            show_anonymities: !model.view().is_as_agent() && (!asks_sizes || model.state.attempt.is_solved()),
            vista_only: model.view().is_as_agent(),
            show_inputs: model.shows_inputs(),
            last_level: setting.last_level().saturating_sub((grown <= 0.0).into()).min(layout.height),
            grown: if grown <= 0.0 { 1.0 } else { grown },
            ..TreeScene::new(&layout, camera, size, &notes)
        };
        let (mut figure, thinned) = scene.figure();
        draw_overview(&mut figure, &layout, camera);
        self.hinted = thinned;
        let hint = thinned.then_some("In a tree this crowded, red edges show only on the class in focus.");
        Drawn { figure, hint, rough: false }
    }

    /// Paper does not scroll, so it gets the whole tree, unless the user has picked a part.
    fn print(&mut self, setting: Setting<'_>) -> Drawn {
        if self.zoom == Zoom::ByHand {
            return self.draw(setting);
        }
        let setting = setting.on_paper();
        let (whole, size) = (self.layout(setting).size_at(READABLE), setting.size);
        let reduction = (whole.x / size.x).max(whole.y / size.y).clamp(1.0, MOST_REDUCTION);
        Self { zoom: self.zoom, ..Self::default() }.draw(Setting { size: size * reduction, ..setting })
    }

    fn gesture(&mut self, setting: Setting<'_>, gesture: Gesture) -> Option<Action> {
        let Setting { model, side, size, reach, .. } = setting;
        let (layout, camera) = (self.layout(setting), self.camera?);
        let vista = model.own_vista(side);
        let is_drawn = |node: Node| {
            node.level() <= setting.last_level() && vista.as_ref().is_none_or(|vista| vista.contains(node))
        };
        let (tree, node_at) = (layout.tree, |at: Point| layout.node_at(camera, at, reach, is_drawn));
        let round_of = |node: Node| node.level() * tree.rounds_per_level();
        let moved = match gesture {
            Gesture::Hover(at) => {
                let node = at.and_then(node_at);
                return setting.hover(
                    node.into_iter().flat_map(|node| tree.members(node)).collect(),
                    node.map(round_of),
                );
            }
            Gesture::Tap(at) => {
                let node = node_at(at)?;
                return match setting.task().map(|task| task.question) {
                    Some(Question::Vista(bottom)) => (node.level() < bottom.level())
                        .then(|| Action::Attempt(model.state.attempt.toggling(node))),
                    Some(_) => None,
                    None => Some(Action::All(vec![
                        Action::Play(None),
                        Action::GoTo(round_of(node)),
                        select(model, side, tree.members(node).collect())?,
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
