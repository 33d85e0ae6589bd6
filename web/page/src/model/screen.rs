//! What the tree pane shows, for the pane itself and for the dialogs that draw it again.

use super::Model;
use crate::state::Side;
use history_trees_core::Vista;
use history_trees_toolkit::export::{Labels, Screen, Subject};
use history_trees_toolkit::figure::tree::Notes;
use history_trees_toolkit::picture::{Marks, Part};
use history_trees_toolkit::practice::{Question, Task};
use history_trees_toolkit::sight::{Sight, differences};
use std::ops::Range;

impl Model {
    pub fn task(&self) -> Option<Result<Task<'_>, &'static str>> {
        Some(Task::new(self.view().practice?, self.view(), self.tree(Side::First)))
    }

    /// Whether the tree has tags for what the selected agent has worked out.
    fn shows_deductions(&self) -> bool {
        let view = self.view();
        let is_wanted = !self.state.is_in_lesson()
            || self.lesson_page().is_some_and(|page| page.picture.shows(Part::Deductions));
        view.practice.is_none() && (view.step.is_some() || (view.versus.is_none() && is_wanted))
    }

    pub fn sight(&self, side: Side) -> Sight<'_> {
        let round = self.view().round;
        Sight {
            analysis: self.analysis(side),
            tree: self.tree(side),
            agent: self.selection(side).first().copied(),
            round,
            belief: self.belief(side),
            walkthrough: self.walkthrough.as_ref().filter(|_| side == Side::First && self.shows_deductions()),
            step: self.step(),
            differences: differences(self.equality.as_ref(), side as usize, round),
        }
    }

    /// The tree's notes, and the vistas outside which it is faded. Outside `levels`, tags may be missing.
    pub fn scene(&self, side: Side, levels: &Range<usize>) -> (Notes, Vec<Vista<'_>>) {
        let (mut notes, vistas) = match self.task() {
            Some(Ok(task)) if side == Side::First => match task.question {
                Question::Vista(bottom) if self.state.attempt().is_solved() => {
                    (Notes::default(), vec![task.tree.vista(bottom)])
                }
                _ => Default::default(),
            },
            _ => self.sight(side).scene(levels),
        };
        if side == Side::First {
            notes.add(self.marks());
        }
        (notes, vistas)
    }

    /// What an exercise, a lesson and the introduction mark in the tree.
    fn marks(&self) -> Notes {
        let mut notes = match self.task() {
            Some(Ok(task)) => task.notes(self.state.attempt()),
            _ => Notes::default(),
        };
        notes.add(self.lesson_notes());
        if let Some(Ok(marks)) = self.state.scene().map(|scene| scene.marks.parse::<Marks>()) {
            marks.add_to(&mut notes, self.tree(Side::First));
        }
        notes
    }

    /// Whether the tree is drawn past the current round.
    pub fn shows_later_rounds(&self) -> bool {
        self.state.draws_later_rounds() && !self.shows_own_vista()
    }

    pub fn screen(&self) -> Screen {
        let (tree, attempt) = (self.tree(Side::First), self.state.attempt());
        let mut screen = Screen {
            subject: Subject::Tree,
            labels: self.view().agent().filter(|_| self.shows_deductions()).map(|_| Labels::Deductions),
            marks: Marks::of_notes(&self.marks(), tree).to_string(),
            levels: self.cropped_levels(),
            look: self.state.look,
            length: self.extent(),
            chart_end: self.length(),
            last_twins: self.state.last_twins().to_vec(),
            own: self.state.own_outputs(),
        };
        if let Some(Ok(task)) = self.task() {
            screen.levels = screen.levels.or(Some((0, task.height(attempt))));
            match task.question {
                Question::Vista(_) if attempt.is_solved() => screen.subject = Subject::TreeAndVista,
                Question::Anonymities(_) if !attempt.is_solved() => screen.labels = Some(Labels::None),
                _ => {}
            }
        } else if self.sight(Side::First).vista().is_some() {
            screen.subject = if self.shows_own_vista() { Subject::Vista } else { Subject::TreeAndVista };
        }
        if self.shows_later_rounds() {
            screen.levels = screen.levels.or(Some((0, self.extent() / tree.rounds_per_level())));
        }
        screen
    }
}
