//! Computes what a figure needs, a slice at a time.

use super::settings::{Settings, Sides};
use history_trees_core::Error;
use history_trees_display::analysis::Analysis;
use history_trees_display::export::{Exporter, Levels, Outputs};
use history_trees_display::view::View;
use history_trees_web_shared::browser;

/// What has been computed towards round `length`.
pub struct Job {
    /// Each with the agent that is picked in it.
    pub sides: Vec<(Analysis, usize)>,
    length: usize,
    pub busy: bool,
}

impl Job {
    pub fn new(view: &View, sides: Sides, length: usize) -> Self {
        let first =
            (sides != Sides::Second).then(|| (&view.source, view.algorithm, view.agent().unwrap_or(0)));
        let second = view.versus.as_ref().filter(|_| sides != Sides::First);
        let second =
            second.map(|versus| (&versus.source, versus.algorithm.unwrap_or(view.algorithm), versus.agent));
        let sides = first.into_iter().chain(second);
        let sides = sides.map(|(source, algorithm, agent)| {
            (Analysis::new(&source.scenario, algorithm, view.function), agent)
        });
        let mut job = Self { sides: sides.collect(), length, busy: true };
        // A small network is done before the dialog first shows.
        let deadline = browser::now() + 50.0;
        while job.advance() && browser::now() < deadline {}
        job
    }

    pub fn advance(&mut self) -> bool {
        self.busy = self.sides.iter_mut().any(|(analysis, _)| analysis.advance(self.length));
        self.busy
    }

    pub fn exporter(&self, side: usize, view: &View, settings: Settings) -> Result<Exporter<'_>, Error> {
        let (analysis, agent) = &self.sides[side];
        let tree = analysis.tree_for(view);
        let deepest = settings.round / tree.rounds_per_level();
        let last = settings.last_level.map_or(deepest, |last| last.min(deepest));
        let has_levels = settings.subject.is_some_and(|subject| subject.has_levels());
        Ok(Exporter {
            outputs: analysis.run().map(|run| Outputs::BuiltIn(run, analysis.function)),
            from: settings.from,
            levels: has_levels.then(|| Levels::new(settings.first_level, last)).transpose()?,
            agent: *agent,
            partner: self.sides.get(1 - side).map(|(other, _)| &*other.scenario),
            ..Exporter::new(&analysis.scenario, tree, settings.round)
        })
    }
}
