//! Computes what the page's figures need, a slice at a time.

use super::slices::use_slices;
use history_trees_toolkit::export::{Job, Screen, Sides};
use history_trees_toolkit::view::View;
use history_trees_web_shared::browser;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// Milliseconds of work before the dialog first shows, in which a small network is done.
const HEAD_START: f64 = 50.0;

pub struct Figures {
    pub job: Job,
    pub is_busy: bool,
}

impl Figures {
    fn advance(&mut self) -> bool {
        self.is_busy = self.job.advance();
        self.is_busy
    }
}

#[hook]
pub fn use_figures(view: &View, screen: &Screen, sides: Sides, are_wanted: bool) -> Rc<RefCell<Figures>> {
    let figures = use_memo((sides, are_wanted), |_| {
        let mut figures = Figures { job: Job::of_screen(view, screen, sides), is_busy: true };
        let deadline = browser::now() + HEAD_START;
        while are_wanted && figures.advance() && browser::now() < deadline {}
        RefCell::new(figures)
    });
    use_slices(&figures, are_wanted, Figures::advance);
    figures
}
