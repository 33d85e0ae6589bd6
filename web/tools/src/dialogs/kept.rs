//! Work that outlasts its dialog, so that closing it or looking elsewhere loses nothing.

use super::slices::{Job, SharedJob};
use history_trees_core::{Error, Resumable};
use std::cell::RefCell;
use std::rc::Rc;

/// The last job of one kind, with the settings that it was started with.
pub struct Kept<Settings, Work: Resumable>(RefCell<Option<(Settings, SharedJob<Work>)>>);

impl<Settings: Clone + PartialEq, Work: Resumable> Kept<Settings, Work> {
    pub const fn new() -> Self {
        Self(RefCell::new(None))
    }

    pub fn settings(&self) -> Option<Settings> {
        self.0.borrow().as_ref().map(|(settings, _)| settings.clone())
    }

    /// The kept job if it has these settings, and otherwise a new one in its place.
    pub fn job(&self, settings: &Settings, start: impl FnOnce() -> Result<Work, Error>) -> SharedJob<Work> {
        self.job_like(settings, Settings::eq, start)
    }

    /// The same, where only some of the settings change the work.
    pub fn job_like(
        &self,
        settings: &Settings,
        has_same_work: fn(&Settings, &Settings) -> bool,
        start: impl FnOnce() -> Result<Work, Error>,
    ) -> SharedJob<Work> {
        let job = match self.0.take() {
            Some((known, job)) if has_same_work(&known, settings) => job,
            _ => Rc::new(RefCell::new(Job::new(start()))),
        };
        self.0.replace(Some((settings.clone(), job.clone())));
        job
    }
}
