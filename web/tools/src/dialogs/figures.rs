//! Computes what the page's figures need, a slice at a time.

use super::slices::{Job, SharedJob, use_slices};
use history_trees_toolkit::export::{self, Screen, Sides};
use history_trees_toolkit::view::View;
use std::cell::RefCell;
use yew::prelude::*;

/// Milliseconds of work before the dialog first shows, in which a small network is done.
const HEAD_START: f64 = 50.0;

#[hook]
pub fn use_figures(view: &View, screen: &Screen, sides: Sides, are_wanted: bool) -> SharedJob<export::Job> {
    let figures = use_memo((sides, are_wanted), |_| {
        let job = Job::new(Ok(export::Job::of_screen(view, screen, sides)));
        RefCell::new(job.with_head_start(if are_wanted { HEAD_START } else { 0.0 }))
    });
    use_slices(&figures, are_wanted);
    figures
}
