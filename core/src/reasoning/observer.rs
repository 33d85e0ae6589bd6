//! Follows an algorithm's steps and its work.

use super::steps::Step;
use crate::common::{limits, prelude::*};

/// One type serves runs and the stepper, so that each algorithm is compiled once.
#[derive(Debug)]
pub struct Observer {
    /// In units of about one question to a vista.
    pub work: u64,
    most_work: u64,
    steps: Option<Vec<Step>>,
}

impl Observer {
    /// Keeps nothing, and lets the algorithm finish.
    pub fn silent() -> Self {
        Self { work: 0, most_work: u64::MAX, steps: None }
    }

    /// Stops the algorithm at the limit on work.
    pub fn limited() -> Self {
        Self::limited_to(limits::WORK.most)
    }

    /// Stops the algorithm after so much work.
    pub(crate) fn limited_to(most_work: u64) -> Self {
        Self { most_work, ..Self::silent() }
    }

    /// Keeps the steps, and stops the algorithm just past the limit on them.
    pub fn recording() -> Self {
        Self { steps: Some(Vec::new()), ..Self::silent() }
    }

    /// The steps that it recorded.
    pub fn into_steps(self) -> Vec<Step> {
        self.steps.unwrap_or_default()
    }

    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.steps.is_some()
    }

    /// `step` is called only while recording, so a run builds nothing.
    #[inline]
    pub(crate) fn note(&mut self, step: impl FnOnce() -> Step) {
        self.note_all(|| [step()]);
    }

    #[inline]
    pub(crate) fn note_all<Steps: IntoIterator<Item = Step>>(&mut self, steps: impl FnOnce() -> Steps) {
        // A step asks about this many questions of the vista.
        self.work += 10;
        if self.is_recording() && !self.has_had_enough() {
            for step in steps() {
                self.keep(step);
            }
        }
    }

    #[cold]
    fn keep(&mut self, step: Step) {
        let Some(steps) = &mut self.steps else { return };
        steps.push(step);
        if limits::STEPS.check_len(steps.len()).is_err() {
            self.most_work = 0;
        }
    }

    /// Counts work that no step stands for.
    #[inline]
    pub(crate) fn charge(&mut self, work: u64) {
        self.work += work;
    }

    /// Whether the algorithm should give up. Its result then means nothing.
    #[inline]
    pub(crate) fn has_had_enough(&self) -> bool {
        self.work > self.most_work
    }
}
