//! The three live drawings. A [`Drawing`] turns the model into a figure and gestures into actions; a stage
//! gives it a size and feeds it the pointer and the keys.

mod chart;
mod colouring;
mod gestures;
mod network;
mod painter;
mod stage;
mod tree;

use super::Ui;
use crate::model::Model;
use crate::state::{Action, Hover, Side};
use gestures::Gesture;
use history_trees_core::common::geometry::Point;
use history_trees_toolkit::figure::tree::Mark;
use history_trees_toolkit::figure::{Figure, Theme};
use history_trees_web_shared::controls::block;
use history_trees_web_shared::picture::picture;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Network,
    Tree,
    Chart,
}

/// The part of a playing round in which messages travel. In the rest, the tree grows.
const TRAVEL: f64 = 0.6;

#[derive(Clone, Copy)]
struct Canvas<'a> {
    model: &'a Model,
    side: Side,
    size: Point,
    /// The window's width when the stage was measured.
    window_width: f64,
    /// How far from a target a pointer may land: further for a finger.
    reach: f64,
    /// Whether the last redraw was only a moment ago.
    redrawing_fast: bool,
    /// While a round plays, how far it has come, from 0 to 1.
    played: Option<f64>,
}

#[derive(Default)]
struct Drawn {
    figure: Figure,
    /// Words to show under the figure.
    hint: Option<String>,
    /// For the legend.
    marks: Vec<Mark>,
    /// Whether detail was left out to keep up, so that it must be drawn again at rest.
    rough: bool,
}

trait Drawing {
    fn draw(&mut self, canvas: Canvas<'_>) -> Drawn;

    /// The figure may be larger than the stage, and is scaled down to it.
    fn print(&mut self, canvas: Canvas<'_>) -> Drawn {
        self.draw(canvas.on_paper())
    }

    fn gesture(&mut self, canvas: Canvas<'_>, gesture: Gesture) -> Option<Action>;
}

impl Canvas<'_> {
    /// The stage may not be measured again for paper. Drawn for a wide window, a figure would shrink to a sliver.
    fn on_paper(self) -> Self {
        const PAPER_WIDTH: f64 = 720.0;
        let Point { x: width, y: height } = self.size;
        let narrowed = width * PAPER_WIDTH / self.window_width.max(PAPER_WIDTH);
        Self { size: Point::new(narrowed.max(width.min(height)), height), ..self }
    }

    /// Marks these agents in both drawings, if that is a change.
    fn hover(self, agents: Vec<usize>, round: Option<usize>) -> Option<Action> {
        let hover =
            if agents.is_empty() { Hover::default() } else { Hover { side: self.side, agents, round } };
        (hover != self.model.state.hover).then_some(Action::Hover(hover))
    }

    fn hovered(&self) -> &[usize] {
        let hover = &self.model.state.hover;
        if hover.side == self.side { &hover.agents } else { &[] }
    }
}

/// The second side has one agent picked, never none or several.
fn select(side: Side, agents: Vec<usize>) -> Option<Action> {
    match side {
        Side::First => Some(Action::Select(agents)),
        Side::Second => Some(Action::SelectSecond(*agents.first()?)),
    }
}

/// The networks and trees on the page, which can be redrawn ahead of the rest.
#[derive(Clone, Default)]
pub struct Stages(Rc<RefCell<Vec<Callback<()>>>>);

impl Stages {
    fn add(&self, redraw: Callback<()>) {
        self.0.borrow_mut().push(redraw);
    }

    fn remove(&self, redraw: &Callback<()>) {
        self.0.borrow_mut().retain(|other| other != redraw);
    }

    pub fn redraw(&self) {
        for redraw in self.0.borrow().iter() {
            redraw.emit(());
        }
    }
}

pub fn stage(ui: &Ui, subject: Subject, side: Side) -> Html {
    if ui.is_printout {
        return still(&ui.model.borrow(), subject, side);
    }
    html! { <stage::Stage key={2 * subject as u8 + side as u8} ui={ui.clone()} {subject} {side} /> }
}

/// A stage paints once it is on the page, which may be after the browser has printed.
fn still(model: &Model, subject: Subject, side: Side) -> Html {
    let (label, size) = match subject {
        Subject::Network => ("Network", Point::new(320.0, 280.0)),
        Subject::Tree => ("History tree", Point::new(340.0, 280.0)),
        Subject::Chart => ("Chart", Point::new(560.0, 110.0)),
    };
    let size = Point::new(size.x / model.sides().count() as f64, size.y);
    let canvas =
        Canvas { model, side, size, window_width: 0.0, reach: 0.0, redrawing_fast: false, played: None };
    let figure = stage::new_drawing(subject).print(canvas).figure;
    block("div", "stage", [picture(&figure, Theme::Light, Some(label))])
}
