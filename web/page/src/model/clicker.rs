//! The keys that a presenter's clicker sends.

use super::Model;
use crate::state::{Action, LessonAction, SlideControls};
use history_trees_toolkit::lesson::{Answer, Task};

const FORWARD: [&str; 3] = ["PageDown", "→", "Space"];
const BACK: [&str; 2] = ["PageUp", "←"];
const BLANK: [&str; 2] = [".", "B"];
pub const PRESENT: [&str; 2] = ["F5", "Shift+F5"];
pub const QR_CODE: &str = "Q";

impl Model {
    /// Whether the key is the clicker's, even where it has nothing to do, as on the last slide.
    pub fn is_clicker_key(&self, key: &str) -> bool {
        let Some(course) = self.state.lesson() else { return false };
        if !course.place.is_presented {
            return PRESENT.contains(&key) && course.page().is_some() && self.state.dialog.is_none();
        }
        let is_covered = course.controls.is_blank || course.controls.shows_qr_code;
        [&FORWARD[..], &BACK, &BLANK, &PRESENT, &[QR_CODE]].concat().contains(&key)
            || (is_covered && key == "Escape")
    }

    pub fn click(&self, key: &str) -> Option<Action> {
        let controls = self.state.lesson()?.controls;
        let set = |controls| Some(Action::Lesson(LessonAction::Controls(controls)));
        if !self.state.is_presenting() {
            Some(Action::Lesson(LessonAction::Present(true)))
        } else if controls.is_blank || BLANK.contains(&key) {
            set(SlideControls { is_blank: !controls.is_blank, ..controls })
        } else if self.state.dialog.is_some() {
            Some(Action::Dialog(None))
        } else if key == QR_CODE || controls.shows_qr_code {
            set(SlideControls { shows_qr_code: !controls.shows_qr_code, ..controls })
        } else if FORWARD.contains(&key) {
            self.click_forward()
        } else if BACK.contains(&key) {
            self.click_back()
        } else {
            None
        }
    }

    /// A clicker's key forward shows the answer, then the rounds, and then the next page.
    fn click_forward(&self) -> Option<Action> {
        let (page, round) = (self.lesson_page()?, self.view().round);
        let course = self.state.lesson()?;
        let right_answer = match &page.task {
            _ if !course.is_lecture() || page.locks_feedback() => None,
            _ if course.mark.is_some() || self.is_slide_changed() => None,
            Task::Bet(bet) => bet.outcome(&page.view).ok().map(|(outcome, _)| Answer::Bet(outcome)),
            Task::Write if !page.praise.is_empty() => {
                Some(course.answer().cloned().unwrap_or(Answer::Written(String::new())))
            }
            _ => page.choices.iter().position(|choice| choice.is_right).map(Answer::Choice),
        };
        if right_answer.is_some() {
            return Some(Action::Lesson(LessonAction::Answer(right_answer)));
        }
        if !self.state.is_round_fixed()
            && page.picture.until.is_some_and(|last| round < last.min(self.view().last_round()))
        {
            return Some(Action::show(round + 1, self.view().selection.clone()));
        }
        Some(self.turn_to(self.neighbouring_page(true)?))
    }

    fn click_back(&self) -> Option<Action> {
        let (page, round) = (self.lesson_page()?, self.view().round);
        if !self.state.is_round_fixed() && round > page.view.round {
            return Some(Action::show(round - 1, self.view().selection.clone()));
        }
        Some(self.turn_to(self.neighbouring_page(false)?))
    }
}
