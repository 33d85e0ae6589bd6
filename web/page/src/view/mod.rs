//! Draws the model and sends actions. This file lays out the panes.

mod actions;
mod agreement;
mod code;
mod dialogs;
mod drawings;
mod editor;
mod explain;
mod header;
mod introduction;
mod legend;
mod lesson;
mod output;
mod panes;
mod practice;
mod stepper;
mod strips;
mod timeline;

pub use drawings::Stages;

use crate::autosave::{Autosave, LinkCache};
use crate::model::Model;
use crate::state::{Action, Tab};
use history_trees_toolkit::picture::Part;
use history_trees_toolkit::view::{Exercise, Panel};
use history_trees_web_shared::controls::span;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// What a component needs to read the model and to change it.
#[derive(Clone)]
pub struct Ui {
    pub model: Rc<RefCell<Model>>,
    pub send: Callback<Action>,
    pub ask: Callback<Intent>,
    pub links: LinkCache,
    pub autosave: Rc<RefCell<Autosave>>,
    pub stages: Stages,
    /// Whether the model is that of one page in a printed lesson.
    pub is_printout: bool,
}

/// An action that depends on the state, such as "next round". Actions wait in a queue while the page is busy, so
/// it is worked out only when its turn comes.
pub type Intent = Box<dyn FnOnce(&Model) -> Option<Action>>;

/// The model changes in place, so a component is redrawn whenever its parent is.
impl PartialEq for Ui {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[derive(PartialEq, Properties)]
pub struct UiProps {
    pub ui: Ui,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Three panes side by side.
    Wide,
    /// Two panes side by side.
    Medium,
    /// One pane, or two stacked.
    Narrow,
}

impl Shape {
    pub fn of(width: f64, height: f64) -> Self {
        match width {
            1060.0.. if height >= 520.0 => Self::Wide,
            600.0.. => Self::Medium,
            _ => Self::Narrow,
        }
    }
}

/// One drawing of the page.
pub struct Page<'a> {
    pub model: &'a Model,
    pub ui: &'a Ui,
    pub shape: Shape,
}

impl Page<'_> {
    /// In practice and in a lesson, the algorithm's verdicts would give the answers away.
    fn shows(&self, panel: Panel) -> bool {
        let state = &self.model.state;
        let is_wanted = match panel {
            Panel::Chart if state.is_in_lesson() => lesson::shows(self.model, Part::Chart),
            Panel::Chart if state.is_introducing => self.shape == Shape::Wide && self.model.has_answers(),
            Panel::Output if state.is_introducing => false,
            Panel::Output | Panel::Chart => state.is_exploring(),
            // Most pages of a lesson are about one round, and need the room.
            Panel::Timeline => !state.is_round_fixed() && !self.ui.is_printout,
            _ => true,
        };
        state.frame.shows(panel) && is_wanted
    }

    fn tabs(&self) -> Vec<(Tab, &'static str)> {
        let frame = &self.model.state.frame;
        let (network, tree, explain) =
            (frame.shows(Panel::Network), frame.shows(Panel::Tree), frame.shows(Panel::Explain));
        let tabs = [
            (
                Tab::Network,
                if self.shape == Shape::Narrow { "Network" } else { "Drawings" },
                self.shape == Shape::Narrow && network || self.shape == Shape::Medium && (network || tree),
            ),
            (Tab::Tree, "Tree", self.shape == Shape::Narrow && tree),
            (Tab::Explain, "Algorithm", explain && !self.model.state.holds_back()),
            (Tab::Edit, "Edit", network && !frame.read_only),
            (Tab::Practice, "Practice", (explain && network && tree) || self.model.view().practice.is_some()),
        ];
        tabs.into_iter().filter(|tab| tab.2).map(|(tab, label, _)| (tab, label)).collect()
    }
}

pub fn page(ui: &Ui, shape: Shape) -> Html {
    let model = ui.model.borrow();
    if !model.state.has_network {
        return match &model.state.notice {
            Some(notice) => {
                html! { <main class="no-network"><p role="alert">{ span(notice.text.clone()) }</p></main> }
            }
            None => {
                html! { <main class="no-network"><p role="status">{ span("Loading the network…") }</p></main> }
            }
        };
    }
    let (page, frame) = (&Page { model: &model, ui, shape }, &model.state.frame);
    let (lesson, scene) = (model.state.lesson(), model.state.scene());
    let tabs = if lesson.is_some() || scene.is_some() { Vec::new() } else { page.tabs() };
    let tab = tabs.iter().find(|tab| tab.0 == model.state.tab).or(tabs.first()).map(|tab| tab.0);
    let pane = match tab {
        None => lesson.map(|course| lesson::pane(page, course)),
        Some(Tab::Explain) => Some(explain::pane(page)),
        // A field that has the focus keeps its text, so another document needs new fields.
        Some(Tab::Edit) => {
            Some(html! { <div key={model.state.openings} class="contents">{ editor::pane(page) }</div> })
        }
        Some(Tab::Practice) => Some(practice::pane(page)),
        _ => None,
    };
    // Where there is no room for both drawings, each tab keeps the one that it is about.
    let about_network = match tab {
        None if lesson.is_some() => lesson::is_about_network(&model),
        Some(Tab::Network | Tab::Edit) => true,
        Some(Tab::Practice) => model.view().practice == Some(Exercise::Classes),
        _ => !frame.shows(Panel::Tree),
    };
    let both = shape == Shape::Wide || scene.is_some() || (shape == Shape::Medium && pane.is_none());
    let (network, tree) = (
        frame.shows(Panel::Network) && (both || about_network),
        frame.shows(Panel::Tree) && (both || !about_network),
    );
    let (network, tree) = match lesson {
        Some(_) => {
            (network && lesson::shows(&model, Part::Network), tree && lesson::shows(&model, Part::Tree))
        }
        None => (network, tree),
    };
    let tab_bar = html! {
        if tabs.len() > 1 {
            <nav class="tabs" aria-label="Panes">
                { for tabs.iter().map(|&(each, label)| page.toggle(label, Some(each) == tab, Action::Tab(each))) }
            </nav>
        }
    };
    let output = html! { if page.shows(Panel::Output) { { output::card(page) } } };
    let shape_class = match shape {
        Shape::Wide => "wide",
        Shape::Medium => "medium",
        Shape::Narrow => "narrow",
    };
    let wide = shape == Shape::Wide;
    let has_editor =
        tab == Some(Tab::Explain) && model.view().shown_code().is_some() && model.view().step.is_none();
    let classes = classes!(
        "app",
        shape_class,
        frame.embed.then_some("embed"),
        pane.is_some().then_some("with-pane"),
        model.view().versus.is_some().then_some("paired"),
        lesson.is_some().then_some("in-lesson"),
        model.state.game().is_some().then_some("in-game"),
        scene.is_some().then_some("introducing"),
        model.state.is_presenting().then_some("presenting"),
        (!model.state.shows_tools()).then_some("without-tools"),
        (lesson.is_some() && !network && !tree).then_some("words-alone"),
        (has_editor || model.state.has_code_task()).then_some("coding"),
        model.state.is_editing().then_some("editing"),
    );
    // An embed cannot grow on paper, so it prints the page that it shows.
    let prints_lesson = model.state.is_printing
        && model.lesson_page().is_some()
        && !frame.embed
        && model.state.dialog.is_none();
    let slide = lesson.filter(|course| course.controls.shows_qr_code).map(|course| course.place.page.clone());
    html! {
        <>
        <div class={classes}>
            { header::bar(page, if shape == Shape::Medium { tab_bar.clone() } else { Html::default() }) }
            <main>
                { strips::all(page) }
                if scene.is_some() { { introduction::heading(page) } }
                if shape == Shape::Narrow { { tab_bar.clone() } }
                <div class="middle">
                    if !wide { { strips::notice(page) } }
                    <div class={classes!("drawings", (network && tree).then_some("both"))}>
                        if network { { panes::network(page) } }
                        if network && tree && scene.is_none() { { panes::divider(page) } }
                        if tree { { panes::tree(page) } }
                    </div>
                    if let Some(key) = slide { <lesson::QrCode {key} ui={ui.clone()} /> }
                    if pane.is_some() || (wide && frame.shows(Panel::Output) && scene.is_none()) {
                        <div class="side">
                            if wide { { output.clone() } { tab_bar } }
                            if let Some(pane) = pane {
                                <section class="scroll side-pane" tabindex="0" aria-label="Details">{ pane }</section>
                            }
                        </div>
                    }
                </div>
                if !wide { { output } }
                if let Some(scene) = scene { { introduction::caption(page, scene) } }
                { timeline::dock(page) }
                { panes::narration(page) }
            </main>
            { dialogs::current(page) }
            if model.state.code_in_editor().is_some() { <code::CodePane ui={ui.clone()} /> }
            { for lesson.map(|course| lesson::blank(page, course)) }
        </div>
        if prints_lesson { <lesson::Printout ui={ui.clone()} /> }
        </>
    }
}
