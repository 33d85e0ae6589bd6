//! The laboratory, which stays out of the way until it is asked for.

mod averaging;
mod experiment;
mod static_network;

use crate::browser::{self, files};
use crate::state::Action;
use crate::view::Page;
use crate::view::controls::{Button, block};
use gloo::timers::callback::Timeout;
use history_trees_core::internal::position::Point;
use history_trees_display::experiment::Experiment;
use history_trees_display::figure::{Figure, Theme, svg};
use history_trees_display::view::Lab;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// Milliseconds of work in a slice, and between redraws.
const SLICE: f64 = 20.0;
const REDRAW_INTERVAL: f64 = 150.0;

pub fn benches(page: &Page<'_>, lab: &Lab) -> Html {
    let labs = [
        ("Experiments", Lab::Experiment(Experiment::default())),
        ("The older way", Lab::Averaging),
        ("Static networks", Lab::Static),
    ];
    let tabs = labs.map(|(label, each)| {
        if each.name() == lab.name() {
            page.toggle(label, true, Action::All(Vec::new()))
        } else {
            page.toggle(label, false, Action::Lab(Some(each)))
        }
    });
    let ui = page.ui.clone();
    let bench = match lab {
        Lab::Experiment(experiment) => html! { <experiment::Bench {ui} experiment={experiment.clone()} /> },
        Lab::Averaging => html! { <averaging::Bench {ui} /> },
        Lab::Static => html! { <static_network::Bench {ui} /> },
    };
    [block("div", "tabs", tabs), bench].into_iter().collect()
}

/// A figure's size: as wide as asked, unless the window is narrower.
fn fitting(width: f64, height: f64) -> Point {
    let window = gloo::utils::window().inner_width().ok().and_then(|width| width.as_f64()).unwrap_or(width);
    Point::new(width.min(window - 50.0), height)
}

fn save_svg(figure: impl Fn() -> Figure + 'static, title: &'static str) -> Html {
    Button::new("Download SVG", move || {
        files::download(&svg::document(&figure(), title, Theme::Light), &files::file_name(title, ".svg"))
    })
    .class("outlined")
    .html()
}

/// Compares by identity.
struct Same<T>(Rc<T>);

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// Advances a job in slices while `running`, and redraws as it goes. A new job, or closing, stops the old one.
#[hook]
fn use_slices<J: 'static>(job: &Rc<RefCell<J>>, running: bool, advance: fn(&mut J) -> bool) {
    let redraw = use_force_update();
    use_effect_with((Same(job.clone()), running), move |(Same(job), _)| {
        let job = job.clone();
        let timer = Rc::new(RefCell::new(None));
        if running {
            schedule(Rc::downgrade(&timer), Rc::new(move || advance(&mut job.borrow_mut())), redraw, 0.0);
        }
        move || drop(timer)
    });
}

fn schedule(
    timer: std::rc::Weak<RefCell<Option<Timeout>>>,
    advance: Rc<dyn Fn() -> bool>,
    redraw: UseForceUpdateHandle,
    mut drawn_at: f64,
) {
    let Some(slot) = timer.upgrade() else { return };
    slot.replace(Some(Timeout::new(0, move || {
        let deadline = browser::now() + SLICE;
        let more =
            std::iter::repeat_with(&*advance).find(|&more| !more || browser::now() > deadline) == Some(true);
        if !more || browser::now() - drawn_at > REDRAW_INTERVAL {
            drawn_at = browser::now();
            redraw.force_update();
        }
        if more {
            schedule(timer, advance, redraw, drawn_at);
        }
    })));
}
