//! The drawings of a lesson's page on paper. Before it is solved, they tell no more than the screen does.

use super::text::plain;
use crate::analysis::Analysis;
use crate::export::{Job, Labels, Levels, Request, Size, Subject};
use crate::figure::tree_layout::TreeLayout;
use crate::lesson::{Page, Task};
use crate::picture::{Marks, Part};
use crate::practice::{self, Attempt};
use crate::view::{Exercise, LessonPlace, View};
use crate::words;
use history_trees_core::{Error, Resumable};

/// Of a longer stretch, the first so many are drawn.
const MOST_ROUNDS_IN_STRIP: usize = 12;

/// In centimetres. A figure gets the first that it fits, so that two tasks can share a sheet.
const HEIGHTS: [f64; 3] = [5.0, 7.0, 10.0];

pub struct Drawings<'a> {
    page: &'a Page,
    is_solved: bool,
    /// In the last round that the reader gets to see.
    view: View,
    analysis: Analysis,
    /// The last round on the screen's timeline, which decides the colours.
    length: usize,
}

impl<'a> Drawings<'a> {
    pub fn new(page: &'a Page, is_solved: bool) -> Self {
        let mut view = View { lesson: Some(LessonPlace::default()), ..page.view.clone() };
        view.round = match (&page.task, page.picture.then_round) {
            (Task::Exercise | Task::Story, _) => view.round,
            (_, Some(round)) if is_solved => round,
            (Task::Bet(_), _) => view.round + usize::from(is_solved),
            _ => page.picture.until.unwrap_or(0).max(view.round),
        };
        if is_solved && page.picture.is_secret {
            view.as_agent = Some(false);
        }
        let mut analysis = Analysis::new(&view.source.scenario, view.algorithm, view.function);
        while analysis.advance_to(view.round + 1) {}
        analysis.judge();
        let length = analysis.length().max(view.round + 1).min(view.last_round());
        Self { page, is_solved, view, analysis, length }
    }

    pub fn layout(&self) -> TreeLayout<'_> {
        let tree = self.analysis.tree_for(&self.view);
        TreeLayout::new(tree, self.length / tree.rounds_per_level())
    }

    fn level(&self) -> usize {
        let tree = self.analysis.tree_for(&self.view);
        (self.view.round / tree.rounds_per_level()).min(tree.height())
    }

    pub fn latex(&self) -> Result<String, Error> {
        let picture = &self.page.picture;
        if picture.parts.is_empty() {
            return Ok(String::new());
        }
        let mut wanted = Vec::new();
        if picture.shows(Part::Network) && (self.is_solved || !picture.is_secret) {
            wanted.push(self.network());
        }
        if picture.shows(Part::Tree) || self.is_solved {
            wanted.push(self.tree()?);
        }
        if picture.shows(Part::Chart) && (self.is_solved || !matches!(self.page.task, Task::Bet(_))) {
            let request = Request { round: Some(self.length), ..self.request(Subject::Chart) };
            wanted.push((request, "Every agent's answer".to_owned()));
        }
        let mut job = Job::of_timeline(&self.view, self.length);
        job.finish()?;
        let mut latex = "{\\centering\n".to_owned();
        for (request, caption) in wanted {
            let lower =
                |height| Request { size: Size { width: None, height: Some(height) }, ..request.clone() };
            let fitted = HEIGHTS.into_iter().find_map(|height| job.tikz_picture(&lower(height)).ok());
            let (caption, picture) =
                (plain(&caption), fitted.map_or_else(|| job.tikz_picture(&request), Ok)?);
            latex += &format!("\\begin{{htfigure}}{{{caption}}}%\n{picture}\\end{{htfigure}}\n");
        }
        Ok(latex + "\\par}\n" + &self.answer())
    }

    fn request(&self, subject: Subject) -> Request {
        Request { round: Some(self.view.round), pair: self.view.versus.is_some(), ..Request::new(subject) }
    }

    fn network(&self) -> (Request, String) {
        let (own, is_bet) = (self.page.view.round, matches!(self.page.task, Task::Bet(_)));
        let last = if is_bet { self.view.round.max(own + 1) } else { self.view.round };
        let from = if is_bet { own + 1 } else { own.max(1).min(last) };
        if last == 0 {
            return (self.request(Subject::Network), "The agents, before round 1".to_owned());
        }
        // The colours after that round are the answer.
        let is_asked = !self.is_solved && (is_bet || self.view.practice == Some(Exercise::Classes));
        let request = Request {
            from,
            round: Some(last.min(from + MOST_ROUNDS_IN_STRIP - 1)),
            colours_through: is_asked.then(|| last - 1),
            ..self.request(if from == last { Subject::Network } else { Subject::Rounds })
        };
        (
            request,
            if from == last { format!("The network in round {last}") } else { "The network".to_owned() },
        )
    }

    fn tree(&self) -> Result<(Request, String), Error> {
        let (view, picture, tree) = (&self.view, &self.page.picture, self.analysis.tree_for(&self.view));
        let name = view.scenario().name(view.agent().unwrap_or(0));
        let has_vista = view.agent().is_some() && view.practice.is_none();
        let has_strayed = !self.analysis.has_true_vistas(view.round);
        let run = self.analysis.run().filter(|_| has_vista && has_strayed && view.as_agent != Some(false));
        if let Some(belief) = run.and_then(|run| run.carried_vista(view.agent()?, view.round)) {
            return Ok((self.request(Subject::Vista), words::belief_title(&belief, &name)));
        }
        let (subject, caption) = if has_strayed {
            (Subject::Tree, "The history tree".to_owned())
        } else if view.is_as_agent() {
            (Subject::Vista, format!("The vista of {name} after round {}", view.round))
        } else if has_vista || (self.is_solved && view.practice == Some(Exercise::Vista)) {
            (Subject::TreeAndVista, format!("The history tree, with the vista of {name}"))
        } else {
            (Subject::Tree, "The history tree".to_owned())
        };
        let vista = view.agent().filter(|_| view.is_as_agent());
        let vista = vista.map(|agent| tree.vista(tree.node_of(agent, self.level())));
        let tells_sizes = self.is_solved && self.page.task == Task::Story;
        let mut notes = picture.notes(view.scenario(), tree, vista.as_ref(), tells_sizes);
        let mut request = Request { labels: self.labels(), ..self.request(subject) };
        let mut height = self.level();
        if let Some(exercise) = view.practice {
            let exercise = practice::Task::new(exercise, view, tree).map_err(Error::new)?;
            let attempt = Attempt { result: self.is_solved.then(|| Ok(String::new())), ..Attempt::default() };
            notes.add(exercise.notes(&attempt));
            height = exercise.height(&attempt);
            request.round = Some(height);
        }
        // A solution may lie past the levels that the page shows.
        let (first, last) = picture.levels.unwrap_or((0, height));
        let last =
            if self.is_solved && view.round > self.page.view.round { height } else { last.min(height) };
        request.levels = Some(Levels::new(first.min(last), last)?);
        request.marks = Marks::of_notes(&notes, tree);
        Ok((request, caption))
    }

    fn labels(&self) -> Option<Labels> {
        let picture = &self.page.picture;
        match self.view.practice {
            _ if self.is_solved => Some(Labels::Members),
            Some(Exercise::Vista) => Some(Labels::Members),
            Some(Exercise::Anonymities) => Some(Labels::None),
            None if picture.shows(Part::Deductions) && self.view.agent().is_some() => {
                Some(Labels::Deductions)
            }
            _ if picture.is_secret => Some(Labels::None),
            _ => None,
        }
    }

    fn answer(&self) -> String {
        let Some(agent) = self.view.agent().filter(|_| self.page.picture.shows(Part::Answer)) else {
            return String::new();
        };
        let (name, round) = (self.view.scenario().name(agent), self.view.round);
        let said = words::said(&self.analysis, agent, round).unwrap_or("nothing".to_owned());
        plain(&format!("After round {round}, {name} says {said}.")) + "\n\n"
    }
}
