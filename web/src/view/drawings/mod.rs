//! The three live drawings. A [`Drawing`] turns the model into a figure and gestures into actions; a stage
//! gives it a size and feeds it the pointer and the keys.

mod chart;
mod gestures;
mod network;
mod stage;
mod tree;

use super::Ui;
use crate::model::Model;
use crate::state::{Action, Hover, Side};
use gestures::Gesture;
use history_trees_core::figure::{Figure, Label, Theme, svg};
use history_trees_core::scenario::Point;
use history_trees_core::view::Versus;
use yew::prelude::*;
use yew::virtual_dom::VTag;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Network,
    Tree,
    Chart,
}

#[derive(Clone, Copy)]
struct Setting<'a> {
    model: &'a Model,
    side: Side,
    size: Point,
    /// How far from a target a pointer may land: further for a finger.
    reach: f64,
}

trait Drawing {
    /// The figure, and a hint to show over it.
    fn draw(&mut self, setting: Setting<'_>) -> (Figure, Option<String>);

    fn gesture(&mut self, setting: Setting<'_>, gesture: Gesture) -> Option<Action>;
}

impl Setting<'_> {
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
fn select(model: &Model, side: Side, agents: Vec<usize>) -> Option<Action> {
    match side {
        Side::First => Some(Action::Select(agents)),
        Side::Second => {
            Some(Action::Versus(Some(Versus { agent: *agents.first()?, ..model.view().versus.clone()? })))
        }
    }
}

pub fn stage(ui: &Ui, subject: Subject, side: Side) -> Html {
    html! { <stage::Stage key={2 * subject as u8 + side as u8} ui={ui.clone()} {subject} {side} /> }
}

fn contents(figure: &Figure, theme: Theme) -> Html {
    let element = |tag: &'static str, attributes: svg::Attributes| {
        let mut element = VTag::new(tag);
        attributes.into_iter().for_each(|(name, value)| element.add_attribute(name, value));
        element
    };
    let shapes = figure.shapes.iter().map(|shape| element("path", shape.attributes(theme)));
    // Attributes are most of the cost of a redraw, so labels that look alike inherit them from one group.
    let mut groups: Vec<(&Label, Vec<Html>)> = Vec::new();
    for label in &figure.labels {
        let [x, y] = label.place();
        let text = html! { <text {x} {y}>{ &label.text }</text> };
        match groups.iter_mut().find(|group| group.0.looks_like(label)) {
            Some(group) => group.1.push(text),
            None => groups.push((label, vec![text])),
        }
    }
    // Yew matches children from the end, where the largest groups stay put.
    groups.sort_by_key(|group| group.1.len());
    let labels = groups.into_iter().map(|(first, texts)| {
        let mut group = element("g", first.attributes(theme));
        group.add_children(texts);
        group
    });
    html! { <><g>{ for shapes.map(Html::from) }</g><g>{ for labels.map(Html::from) }</g></> }
}

/// A still figure that scales to its box. Without a label it is decoration.
pub fn picture(figure: &Figure, theme: Theme, label: Option<&'static str>) -> Html {
    let [width, height] = [figure.size.x, figure.size.y].map(svg::number);
    html! {
        <svg class="picture" viewBox={format!("0 0 {width} {height}")} {width} {height} role={label.map(|_| "img")} aria-label={label}
            aria-hidden={label.is_none().then_some("true")}>
            { contents(figure, theme) }
        </svg>
    }
}
