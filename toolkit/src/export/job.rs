//! Computes what a figure needs, and asks the run for whatever an agent holds or has worked out.

use super::scene::Scene;
use super::whole::Export;
use super::{Exporter, Format, Labels, Lender, Request, Screen, Sheet, Subject, tikz};
use crate::analysis::Analysis;
use crate::own_run::OwnRun;
use crate::picture::Marks;
use crate::sight::{Sight, differences, equality_of_vistas};
use crate::stepper::walkthrough::Walkthrough;
use crate::view::View;
use history_trees_core::common::limits;
use history_trees_core::internal::{Comparison, LastTwins, VistaEquality};
use history_trees_core::{CarriedVista, Error, Resumable, Run, Scenario, Tree};

/// Of a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sides {
    First,
    Second,
    Both,
}

pub struct Job {
    view: View,
    sides: Vec<Side>,
    /// The last round on the page's timeline, if the figure is to look like the page.
    length: Option<usize>,
    comparison: Option<Comparison>,
    equality: Option<VistaEquality>,
}

struct Side {
    analysis: Analysis,
    agent: usize,
    /// The stepper and an author's marks are about the first network.
    is_first: bool,
    last_twins: Vec<Option<usize>>,
}

/// What one side's agent holds and thinks in the figure's round, as far as the figure shows it.
#[derive(Default)]
struct Mind {
    belief: Option<CarriedVista>,
    walkthrough: Option<Walkthrough>,
    step: Option<usize>,
}

impl Job {
    pub(super) fn new(view: View, own: Option<&OwnRun>, wanted: Sides) -> Self {
        let (mut sides, mut comparison) = (Vec::new(), None);
        let agent = view.agent().unwrap_or(0);
        if wanted != Sides::Second {
            let mut analysis = Analysis::new(&view.source.scenario, view.algorithm, view.function);
            analysis.follow(&view.source.scenario, view.algorithm, view.function, own);
            sides.push(Side { analysis, agent, is_first: true, last_twins: Vec::new() });
        }
        if let Some(versus) = view.versus.as_ref().filter(|_| wanted != Sides::First) {
            let algorithm = versus.algorithm.unwrap_or(view.algorithm);
            let analysis = Analysis::new(&versus.source.scenario, algorithm, view.function);
            sides.push(Side { analysis, agent: versus.agent, is_first: false, last_twins: Vec::new() });
        }
        if let [first, second] = &sides[..] {
            comparison =
                Some(Comparison::new((first.analysis.tree(), agent), (second.analysis.tree(), second.agent)));
        }
        Self { view, sides, length: None, comparison, equality: None }
    }

    /// For figures of what the page shows. [`Self::advance`] does the work.
    pub fn of_screen(view: &View, screen: &Screen, sides: Sides) -> Self {
        let mut job =
            Self { length: Some(screen.length), ..Self::new(view.clone(), screen.own.as_ref(), sides) };
        if job.sides[0].is_first {
            job.sides[0].last_twins.clone_from(&screen.last_twins);
        }
        job
    }

    /// The same for a view that is not on screen, whose timeline would end in this round.
    pub(crate) fn of_timeline(view: &View, length: usize) -> Self {
        Self { length: Some(length), ..Self::new(view.clone(), None, Sides::Both) }
    }

    /// The first network that is drawn, and the agent that is picked in it.
    pub fn first(&self) -> (&Scenario, usize) {
        (&self.sides[0].analysis.scenario, self.sides[0].agent)
    }

    /// The last round that a chart can show, if a run is cut short.
    pub fn cut_short_after(&self) -> Option<usize> {
        self.sides.iter().filter_map(|side| side.analysis.cut_short_after()).min()
    }

    fn compare(&mut self) -> Result<bool, Error> {
        let Some(comparison) = &mut self.comparison else { return Ok(false) };
        if let Some(histories) = comparison.advance()? {
            self.equality =
                equality_of_vistas(&histories, [&self.sides[0].analysis, &self.sides[1].analysis]);
            self.comparison = None;
        }
        Ok(true)
    }

    /// Gives the round in which the first network's run ends.
    pub(super) fn finish_run(&mut self) -> Result<usize, Error> {
        let analysis = &mut self.sides[0].analysis;
        while analysis.advance_to(0) {}
        Ok(analysis.run_or_error()?.last_round())
    }

    /// Does no more than this figure needs, since a run may cost far more than a tree.
    pub(super) fn compute_for(&mut self, request: &Request) -> Result<(), Error> {
        while request.subject != Subject::Chart && self.compare()? {}
        let (round, is_pair) = (request.round.unwrap_or(0), self.sides.len() == 2);
        let in_steps = self.wants_steps(request) || self.view.lesson.is_some();
        for side in &mut self.sides {
            side.compute_for(request, in_steps).map_err(|error| side.blame(error, is_pair))?;
            if request.twins && request.subject == Subject::Chart {
                let mut twins = LastTwins::new(&side.analysis.scenario, round)?;
                twins.finish()?;
                side.last_twins = twins.rounds;
            }
        }
        Ok(())
    }

    pub fn sheet(&self, request: &Request) -> Result<Sheet, Error> {
        self.export(request, |export| export.sheet())
    }

    pub fn text(&self, request: &Request, format: Format) -> Result<String, Error> {
        self.export(request, |export| export.text(format))
    }

    /// The environment alone, for a document that loads TikZ.
    pub(crate) fn tikz_picture(&self, request: &Request) -> Result<String, Error> {
        self.export(request, |export| export.tikz(|sheet, _| tikz::picture(sheet, request.theme)))
    }

    /// The stepper's stop, if the figure is of its round.
    fn step(&self, request: &Request) -> Option<usize> {
        let has_steps = request.subject.has_levels() || request.subject == Subject::Network;
        self.view.step.filter(|_| has_steps && request.round == Some(self.view.round))
    }

    fn wants_steps(&self, request: &Request) -> bool {
        self.step(request).is_some()
            || (request.subject.has_levels() && request.labels == Some(Labels::Deductions))
    }

    /// The tree that the algorithm reads may have a level for each block of rounds. A script gets that one only if it
    /// asks for something that is written on it.
    fn tree<'a>(&self, analysis: &'a Analysis, request: &Request) -> &'a Tree {
        match analysis.run() {
            Some(run) if run.tree().rounds_per_level() > 1 && self.wants_steps(request) => run.tree(),
            _ if self.length.is_some() || self.view.lesson.is_some() => analysis.tree_for(&self.view),
            _ => analysis.tree(),
        }
    }

    fn mind(&self, side: &Side, request: &Request) -> Result<Mind, Error> {
        let (analysis, round) = (&side.analysis, request.round.unwrap_or(0));
        check_round(&analysis.scenario, round)?;
        let step = self.step(request);
        let wants_steps = self.wants_steps(request) && (side.is_first || step.is_none());
        let has_strayed = has_vista(request.subject) && !analysis.has_true_vistas(round);
        let mut mind = Mind::default();
        if let Some(run) = analysis.run() {
            if has_vista(request.subject) && (wants_steps || has_strayed) {
                mind.belief = run.carried_vista(side.agent, round);
            }
            if wants_steps && analysis.own.is_none() {
                mind.walkthrough = Walkthrough::new(analysis, side.agent, round, mind.belief.as_ref());
            }
        }
        if has_strayed && mind.belief.is_none() {
            return Err(if analysis.run_or_error()?.carried_vista(side.agent, 0).is_some() {
                analysis.lacks(round)
            } else {
                Error::new(
                    "these agents pass no vistas, so after a fault or sleep they have none to draw; draw the tree instead",
                )
            });
        }
        let walkthrough = mind.walkthrough.as_ref();
        mind.step = step.zip(walkthrough).map(|(step, walkthrough)| step.min(walkthrough.stop_count() - 1));
        Ok(mind)
    }

    pub(super) fn export<T>(
        &self,
        request: &Request,
        write: impl FnOnce(Export<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (round, is_pair) = (request.round.unwrap_or(0), self.sides.len() == 2);
        let mut minds = Vec::new();
        for side in &self.sides {
            minds.push(self.mind(side, request).map_err(|error| side.blame(error, is_pair))?);
        }
        let mut scenes = Vec::new();
        for (place, (side, mind)) in self.sides.iter().zip(&minds).enumerate() {
            let sight = Sight {
                analysis: &side.analysis,
                tree: self.tree(&side.analysis, request),
                agent: Some(side.agent),
                round,
                belief: mind.belief.as_ref(),
                walkthrough: mind.walkthrough.as_ref(),
                step: mind.step,
                differences: differences(self.equality.as_ref(), place, round),
            };
            let no_marks = Marks::default();
            let marks =
                if side.is_first && request.subject.has_levels() { &request.marks } else { &no_marks };
            scenes.push(Scene::new(sight, request, marks).map_err(|error| side.blame(error, is_pair))?);
        }

        let mut sides: Vec<Exporter<'_>> = Vec::new();
        for (place, (side, scene)) in self.sides.iter().zip(&scenes).enumerate() {
            let Scene { sight, labels, levels, .. } = *scene;
            let shown = if request.subject == Subject::Tree { levels.last } else { sight.level() };
            let on_timeline = self.length.unwrap_or(0) / sight.tree.rounds_per_level();
            let speaks_of_left_and_right = sight.step.is_some() || self.view.lesson.is_some();
            let exporter = Exporter {
                scenario: &side.analysis.scenario,
                sight,
                notes: &scene.notes,
                marked_levels: &scene.marked_levels,
                vistas: &scene.vistas,
                evidence: scene.evidence.as_ref(),
                labels,
                last_twins: &side.last_twins,
                from: request.from,
                colours_through: request.colours_through,
                levels,
                deepest: shown.max(on_timeline).max(if sight.belief.is_some() { 0 } else { levels.last }),
                untangles: match self.length {
                    Some(_) => self.view.untangles_siblings(),
                    None => !is_pair && !speaks_of_left_and_right,
                },
                look: request.look,
                partner: self.sides.get(1 - place).map(|other| &*other.analysis.scenario),
                lender: sides.first().zip(self.equality.as_ref()).map(|(first, equality)| Lender {
                    tree: first.sight.tree,
                    deepest: first.deepest,
                    agents: [self.sides[0].agent, side.agent],
                    equality,
                }),
            };
            exporter.check_size(request.subject).map_err(|error| side.blame(error, is_pair))?;
            sides.push(exporter);
        }
        write(Export { sides, subject: request.subject, size: request.size, theme: request.theme })
    }
}

impl Resumable for Job {
    type Outcome = ();

    /// Does a little towards all the rounds of the page's timeline.
    fn advance(&mut self) -> Result<Option<()>, Error> {
        let length = self.length.unwrap_or(0);
        if self.compare()? || self.sides.iter_mut().any(|side| side.analysis.advance_to(length)) {
            return Ok(None);
        }
        for side in &mut self.sides {
            side.analysis.judge();
        }
        Ok(Some(()))
    }
}

impl Side {
    fn compute_for(&mut self, request: &Request, in_steps: bool) -> Result<(), Error> {
        let (analysis, round) = (&mut self.analysis, request.round.unwrap_or(0));
        check_round(&analysis.scenario, round)?;
        let later = request
            .levels
            .filter(|_| request.subject == Subject::TreeAndVista)
            .map_or(0, |levels| levels.last);
        let reach = round.max(later.min(analysis.scenario.last_round().unwrap_or(later)));
        analysis.tree().check_height(reach)?;
        let needs_run = request.subject == Subject::Chart
            || (has_vista(request.subject) && !analysis.has_true_vistas(round));
        let has_enough = |analysis: &Analysis| {
            let is_known = |run: &Run<'_>| {
                run.computed_through() >= Some(round)
                    && run.tree().height() >= reach / run.tree().rounds_per_level()
            };
            analysis.tree().height() >= reach
                && (!(needs_run || in_steps) || analysis.run().is_some_and(is_known))
        };
        while !has_enough(analysis) && analysis.advance_to(reach) {}
        analysis.judge();
        if needs_run || request.labels == Some(Labels::Deductions) || analysis.failure.is_some() {
            analysis.run_or_error()?;
        }
        Ok(())
    }

    fn blame(&self, error: Error, is_pair: bool) -> Error {
        if is_pair { error.within(if self.is_first { "network A" } else { "network B" }) } else { error }
    }
}

fn has_vista(subject: Subject) -> bool {
    matches!(subject, Subject::Vista | Subject::TreeAndVista)
}

fn check_round(scenario: &Scenario, round: usize) -> Result<(), Error> {
    let last = scenario.last_round().unwrap_or(limits::ROUNDS.most as usize);
    if round > last {
        Err(Error::new(format!("there is no round {round}: the last is {last}")))
    } else {
        Ok(())
    }
}
