//! A figure for a script, which has computed nothing yet.

use super::job::{Job, Sides};
use super::{Format, Request, Subject};
use crate::gallery;
use crate::own_run::OwnRun;
use crate::view::{Versus, View};
use history_trees_core::{Error, OwnAlgorithm, RunOptions};

impl Request {
    /// The figure as text. With `own`, that algorithm takes the place of the view's.
    pub fn answer(
        &self,
        format: Format,
        view: &View,
        own: Option<&OwnAlgorithm<'_>>,
    ) -> Result<String, Error> {
        if own.is_some() && self.pair {
            return Err(Error::new("a pair cannot be drawn with an algorithm of your own"));
        }
        let stored = view.scenario().stored_rounds();
        let round = self.round.or(match self.subject {
            Subject::Network => Some(stored.min(1)),
            Subject::Rounds => Some(stored),
            Subject::Tree => self.levels.map(|levels| levels.last),
            Subject::Vista | Subject::TreeAndVista | Subject::Chart => None,
        });
        let mut own_run = None;
        if let Some(own) = own {
            let mut run = RunOptions::new().rounds(round).start(view.scenario(), own)?;
            run.finish()?;
            own_run = Some(OwnRun { recording: run.recording().map(Into::into), failure: None });
        }
        let view = View { versus: self.pair.then(|| second_network(view)).transpose()?, ..view.clone() };
        let mut job = Job::new(view, own_run.as_ref(), if self.pair { Sides::Both } else { Sides::First });
        let round = match round {
            Some(round) => round,
            None => job.finish_run()?,
        };
        let request = Self { round: Some(round), ..self.clone() };
        job.compute_for(&request)?;
        job.text(&request, format)
    }
}

/// `example:…` names a network alone, so its pair is looked up in the gallery.
fn second_network(view: &View) -> Result<Versus, Error> {
    let in_gallery = || gallery::open(view.source.example.clone()?).ok()?.versus;
    view.versus.clone().or_else(in_gallery).ok_or_else(|| {
        Error::new(
            "a pair needs a second network: give a link that compares two, or an example that is a pair",
        )
    })
}
