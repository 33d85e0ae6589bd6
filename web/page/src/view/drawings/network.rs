//! The network, and the tools that edit it. A drag is only a preview until it is dropped.

use super::{Canvas, Drawing, Drawn, Gesture, colouring, select};
use crate::model::Model;
use crate::model::commands::{grid_step, new_agent};
use crate::state::{Action, Edit, EditTool, Hover, Scope, Side};
use history_trees_core::common::geometry::{Point, around, sized, snapped};
use history_trees_toolkit::figure::network::{NetworkCamera, NetworkScene};
use history_trees_toolkit::figure::{Colour, Figure, Layer, Segment, Style};
use history_trees_toolkit::practice::Question;

#[derive(Default)]
pub struct Network {
    /// `None` fits the agents. It is fixed by any gesture, so that the drawing holds still under the hand.
    camera: Option<NetworkCamera>,
    drag: Option<Drag>,
    agents: usize,
    /// The round and camera last drawn, and whether roughly.
    shown: (usize, Option<NetworkCamera>),
    rough: bool,
}

#[derive(Clone, Copy)]
struct Drag {
    agent: Option<usize>,
    from: Point,
    to: Point,
    /// Whether the pointer has been off its agent, so that coming back means a self-loop.
    left: bool,
}

impl Canvas<'_> {
    /// `None` where nothing may be edited.
    fn tool(self) -> Option<EditTool> {
        let state = &self.model.state;
        // A stray drag must not end the introduction.
        let is_free = (state.is_editable() && !state.is_introducing) || state.is_playing_game();
        (self.side == Side::First && is_free).then_some(state.tool)
    }

    fn positions(self) -> Vec<Point> {
        self.model.analysis(self.side).scenario.positions()
    }

    fn snapped(self, position: Point, positions: &[Point]) -> Point {
        if self.model.state.link_options.snap {
            snapped(position, grid_step(positions).recip())
        } else {
            position
        }
    }
}

impl Network {
    fn camera(&self, positions: &[Point]) -> NetworkCamera {
        self.camera.unwrap_or_else(|| NetworkCamera::fitting(positions))
    }

    fn scene<'a>(&self, canvas: Canvas<'a>, positions: &[Point]) -> NetworkScene<'a> {
        let Canvas { model, side, size, .. } = canvas;
        NetworkScene::new(
            &model.analysis(side).scenario,
            if side == Side::First { model.state.round_of_links() } else { model.view().round },
            positions,
            self.camera(positions),
            size,
        )
    }

    /// Where a drag puts its agent, and the rest of the selection if the agent is part of it.
    fn moves(&self, canvas: Canvas<'_>, drag: Drag, positions: &[Point]) -> Vec<(usize, Point)> {
        let moving =
            matches!(canvas.tool(), Some(EditTool::Select | EditTool::SelectSeveral | EditTool::Add));
        let Some(agent) = drag.agent.filter(|&agent| moving && agent < positions.len()) else {
            return Vec::new();
        };
        let shift = (drag.to - drag.from) * self.camera(positions).scale(canvas.size).recip();
        let shift = canvas.snapped(positions[agent] + shift, positions) - positions[agent];
        let selection = &canvas.model.view().selection;
        let agents = if selection.contains(&agent) { selection } else { &vec![agent] };
        agents.iter().map(|&agent| (agent, positions[agent] + shift)).collect()
    }

    fn tap(&self, canvas: Canvas<'_>, at: Point, positions: &[Point]) -> Option<Action> {
        let (state, scene) = (&canvas.model.state, self.scene(canvas, positions));
        match (scene.agent_at(at, canvas.reach), canvas.tool()) {
            (Some(agent), _) => use_on(canvas.model, canvas.side, agent),
            (None, Some(EditTool::Add)) => Some(Action::Edit(Edit::Add(
                canvas.snapped(self.camera(positions).to_plane(canvas.size, at), positions),
            ))),
            (None, Some(EditTool::Erase)) => scene.link_at(at, 0.7 * canvas.reach).map(|(link, one_way)| {
                Action::Edit(Edit::Link {
                    from: link.from(),
                    to: link.to(),
                    one_way,
                    change: -i64::from(link.multiplicity),
                    rounds: state.scope(),
                })
            }),
            (None, Some(EditTool::Link)) => Some(Action::Tool(EditTool::Link)),
            (None, Some(EditTool::SelectSeveral)) => Some(Action::Select(Vec::new())),
            (None, _) => None,
        }
    }

    fn drop(&self, canvas: Canvas<'_>, drag: Drag, positions: &[Point]) -> Option<Action> {
        let scene = self.scene(canvas, positions);
        match (drag.agent.filter(|&agent| agent < positions.len()), canvas.tool()?) {
            (Some(from), tool @ (EditTool::Link | EditTool::Erase)) => {
                let to = scene.agent_at(drag.to, canvas.reach).filter(|&to| to != from || drag.left)?;
                Some(Action::Edit(canvas.model.state.link_edit(from, to, tool == EditTool::Link)))
            }
            (Some(_), _) => sized(canvas.size)
                .contains(drag.to.to_point())
                .then(|| Action::Edit(Edit::Move(self.moves(canvas, drag, positions)))),
            (None, EditTool::SelectSeveral) => {
                let inside =
                    |agent: &usize| around(&[drag.from, drag.to]).contains(scene.centres[*agent].to_point());
                Some(Action::Select((0..positions.len()).filter(inside).collect()))
            }
            (None, _) => None,
        }
    }

    fn draw_aids(&self, canvas: Canvas<'_>, figure: &mut Figure, centres: &[Point], positions: &[Point]) {
        let (state, camera, size) = (&canvas.model.state, self.camera(positions), canvas.size);
        let stroke =
            Style::stroked(if state.tool == EditTool::Erase { Colour::Red } else { Colour::Accent }, 2.0)
                .dashed_if(true);
        match (self.drag, canvas.tool()) {
            (Some(Drag { agent: Some(_), from, to, .. }), Some(EditTool::Link | EditTool::Erase)) => {
                figure.line(Layer::Edge, stroke, from, to);
            }
            (Some(Drag { agent: None, from, to, .. }), Some(EditTool::SelectSeveral)) => {
                figure.add(Layer::Cursor, stroke, [Segment::Box(around(&[from, to]), 3.0)]);
            }
            (_, None) => return,
            _ => {}
        }
        figure.add(
            Layer::Grid,
            Style::stroked(Colour::Warm, 1.2).on(Colour::WarmSoft),
            state.anchor.map(|agent| Segment::Circle(centres[agent], 30.0)),
        );
        let pitch = grid_step(positions) * camera.scale(size);
        if state.link_options.snap && pitch >= 6.0 {
            let origin = camera.to_screen(size, Point::default());
            let lines = |origin: f64, length: f64| {
                (0..=(length / pitch) as u32)
                    .map(move |line| origin.rem_euclid(pitch) + f64::from(line) * pitch)
            };
            let rule = Style::stroked(Colour::Rule, 0.6);
            for x in lines(origin.x, size.x) {
                figure.line(Layer::Band, rule, Point::new(x, 0.0), Point::new(x, size.y));
            }
            for y in lines(origin.y, size.y) {
                figure.line(Layer::Band, rule, Point::new(0.0, y), Point::new(size.x, y));
            }
        }
    }
}

impl Drawing for Network {
    fn draw(&mut self, canvas: Canvas<'_>) -> Drawn {
        let Canvas { model, side, size, .. } = canvas;
        let mut positions = canvas.positions();
        if model.state.tool != EditTool::Select {
            self.camera = Some(self.camera(&positions));
        }
        // An agent added from the keyboard may be out of view.
        let grew = std::mem::replace(&mut self.agents, positions.len()) < positions.len();
        self.camera.take_if(|camera| {
            grew && !sized(size).contains(camera.to_screen(size, positions[positions.len() - 1]).to_point())
        });
        for (agent, to) in self.drag.map(|drag| self.moves(canvas, drag, &positions)).unwrap_or_default() {
            positions[agent] = to;
        }
        let evidence = if side == Side::First { model.evidence() } else { None };
        let step = evidence.map(|evidence| (evidence.links(model.tree(side)), evidence));
        let mut scene = self.scene(canvas, &positions);
        (scene.look, scene.selected, scene.hovered, scene.show_inputs) =
            (model.state.look, model.selection(side), canvas.hovered(), model.shows_inputs());
        match &step {
            Some((links, evidence)) => evidence.show(&mut scene, &model.layout(side), links),
            None => colouring::show_classes(&mut scene, canvas),
        }
        let moved = std::mem::replace(&mut self.shown, (model.view().round, self.camera)) != self.shown;
        self.rough = canvas.redrawing_fast && (moved || self.rough) && !scene.is_detailed();
        scene.rough = self.rough;
        let mut figure = scene.figure();
        self.draw_aids(canvas, &mut figure, &scene.centres, &positions);
        let hint = match canvas.tool() {
            _ if scene.hides_links() => Some("Too many links to draw: only the selected agent's are shown."),
            Some(EditTool::SelectSeveral) => Some("Tap agents, or drag a box around them."),
            Some(EditTool::Add) => Some("Tap an empty place to add an agent."),
            Some(EditTool::Link) if model.state.anchor.is_some() => {
                Some("Now the other end, or the same agent for a self-loop.")
            }
            Some(EditTool::Link) => Some("Drag from agent to agent, or tap both."),
            Some(EditTool::Erase) if model.state.is_playing_game() => Some("Tap a link, or both its ends."),
            Some(EditTool::Erase) => Some("Tap an agent or a link, or drag along a link."),
            _ => None,
        };
        let hint = repeat_hint(canvas).or(hint.map(str::to_owned));
        Drawn { figure, hint, rough: self.rough, marks: Vec::new() }
    }

    fn gesture(&mut self, canvas: Canvas<'_>, gesture: Gesture) -> Option<Action> {
        let (positions, size) = (canvas.positions(), canvas.size);
        let camera = self.camera(&positions);
        let agent_at = |at: Point| self.scene(canvas, &positions).agent_at(at, canvas.reach);
        match gesture {
            Gesture::Hover(at) => return canvas.hover(at.and_then(agent_at).into_iter().collect(), None),
            Gesture::Tap(at) => return self.tap(canvas, at, &positions),
            Gesture::Drag { from, to, step } => {
                let drag = self.drag.unwrap_or_else(|| Drag {
                    agent: if canvas.tool().is_some() { agent_at(from) } else { None },
                    from,
                    to,
                    left: false,
                });
                let pans = drag.agent.is_none() && canvas.tool() != Some(EditTool::SelectSeveral);
                self.drag = Some(Drag { to, left: drag.left || agent_at(to) != drag.agent, ..drag });
                self.camera = Some(if pans { camera.panned(size, step) } else { camera });
            }
            Gesture::Drop { to, .. } => {
                return self.drag.take().and_then(|drag| self.drop(canvas, Drag { to, ..drag }, &positions));
            }
            Gesture::Cancel => self.drag = None,
            Gesture::Pan(step) => self.camera = Some(camera.panned(size, step)),
            Gesture::Zoom(at, factor) => self.camera = Some(camera.zoomed(size, at, factor)),
            Gesture::Fit => self.camera = None,
        }
        None
    }
}

/// A round past the stored ones cannot be changed by itself.
fn repeat_hint(canvas: Canvas<'_>) -> Option<String> {
    let (state, view) = (&canvas.model.state, canvas.model.view());
    let stored = view.scenario().network().index_of(view.round)? + 1;
    let edits_links = matches!(canvas.tool()?, EditTool::Link | EditTool::Erase)
        && state.link_options.scope == Scope::ThisRound
        && !state.is_playing_game();
    (edits_links && stored != view.round)
        .then(|| format!("Round {} repeats round {stored}: drawing here changes both.", view.round))
}

/// A tap on an agent, or Enter with the cursor on it.
fn use_on(model: &Model, side: Side, agent: usize) -> Option<Action> {
    if let (Side::First, Some(Ok(task))) = (side, model.task())
        && let Question::Classes(level) = task.question
    {
        let mut groups = task.groups(level, model.state.attempt());
        let own = groups.remove(agent);
        let next = if groups.iter().all(|&other| other < own) { 0 } else { own + 1 };
        return Some(Action::Attempt(
            model.state.attempt().with(|attempt| _ = attempt.groups.insert(agent, next)),
        ));
    }
    if side == Side::First && (model.state.is_editable() || model.state.is_playing_game()) {
        Some(Action::UseTool(agent))
    } else {
        select(side, vec![agent])
    }
}

/// With the focus on the network, ← and → go from agent to agent and Enter uses the tool.
pub fn key(model: &Model, side: Side, key: &str) -> Option<Action> {
    let (state, agents) = (&model.state, model.analysis(side).scenario.agent_count());
    let selecting = side == Side::Second || state.tool == EditTool::Select;
    let hovered = if selecting { None } else { state.hover.agents.first() };
    let cursor = hovered.or(model.selection(side).first()).map_or(0, |agent| agent % agents);
    let next = match key {
        "→" => (cursor + 1) % agents,
        "←" => (cursor + agents - 1) % agents,
        "Enter" if state.tool == EditTool::Add && !selecting => return new_agent(model),
        "Enter" => return use_on(model, side, cursor),
        _ => return None,
    };
    if selecting {
        select(side, vec![next])
    } else {
        Some(Action::Hover(Hover { side, agents: vec![next], round: None }))
    }
}
