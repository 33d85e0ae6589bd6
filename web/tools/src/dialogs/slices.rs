//! Long work between redraws.

use gloo::timers::callback::Timeout;
use history_trees_core::{Error, Resumable};
use history_trees_web_shared::browser;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// Milliseconds of work in a slice, and between redraws.
const SLICE: f64 = 20.0;
const REDRAW_INTERVAL: f64 = 150.0;

/// Work under way, or why it failed, with its outcome once it has one.
pub struct Job<Work: Resumable> {
    pub work: Result<Work, Error>,
    pub outcome: Option<Work::Outcome>,
}

pub type SharedJob<Work> = Rc<RefCell<Job<Work>>>;

impl<Work: Resumable> Job<Work> {
    pub fn new(work: Result<Work, Error>) -> Self {
        Self { work, outcome: None }
    }

    /// Works for so many milliseconds at once, so that a quick job is done before its dialog shows.
    pub fn with_head_start(mut self, milliseconds: f64) -> Self {
        self.work_for(milliseconds);
        self
    }

    pub fn is_busy(&self) -> bool {
        self.work.is_ok() && self.outcome.is_none()
    }

    /// Returns whether there is more to do.
    fn work_for(&mut self, milliseconds: f64) -> bool {
        let deadline = browser::now() + milliseconds;
        while let (Ok(work), None) = (&mut self.work, &self.outcome)
            && browser::now() < deadline
        {
            match work.advance() {
                Ok(outcome) => self.outcome = outcome,
                Err(error) => self.work = Err(error),
            }
        }
        self.is_busy()
    }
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
pub fn use_slices<Work: Resumable + 'static>(job: &SharedJob<Work>, running: bool) {
    let redraw = use_force_update();
    use_effect_with((Same(job.clone()), running), move |(Same(job), _)| {
        let job = job.clone();
        let timer = Rc::new(RefCell::new(None));
        if running {
            schedule(Rc::downgrade(&timer), Rc::new(move || job.borrow_mut().work_for(SLICE)), redraw, 0.0);
        }
        move || drop(timer)
    });
}

fn schedule(
    timer: std::rc::Weak<RefCell<Option<Timeout>>>,
    slice: Rc<dyn Fn() -> bool>,
    redraw: UseForceUpdateHandle,
    mut drawn_at: f64,
) {
    let Some(slot) = timer.upgrade() else { return };
    slot.replace(Some(Timeout::new(0, move || {
        let more = slice();
        if !more || browser::now() - drawn_at > REDRAW_INTERVAL {
            drawn_at = browser::now();
            redraw.force_update();
        }
        if more {
            schedule(timer, slice, redraw, drawn_at);
        }
    })));
}
