//! The page is in one mode at a time. Each has its own state, and its own kind of action.

use super::{Attempt, Course, Dialog, ExploreAction, PracticeAction, State};
use history_trees_toolkit::lesson::Task;
use history_trees_toolkit::view::Lab;

pub enum Mode {
    /// The document, or a visit, with all that the page can say about it.
    Explore(Explore),
    /// The same network as an exercise, which its view names.
    Practice(Practice),
    /// A page of a lesson. The document waits under it.
    Lesson(Box<Course>),
}

#[derive(Clone, Default)]
pub struct Explore {
    /// Whether the tree is drawn past the current round.
    pub later_rounds: bool,
    /// Each agent's last round with a twin, to mark in the chart. Empty unless they were asked for.
    pub last_twins: Vec<Option<usize>>,
}

pub struct Practice {
    pub attempt: Attempt,
    /// Whether the network came as an exercise, which a read-only page then keeps to.
    is_set: bool,
    /// What to go back to.
    explore: Explore,
}

impl State {
    pub fn lesson(&self) -> Option<&Course> {
        if let Mode::Lesson(course) = &self.mode { Some(course) } else { None }
    }

    pub fn is_in_lesson(&self) -> bool {
        self.lesson().is_some()
    }

    pub fn is_exploring(&self) -> bool {
        matches!(self.mode, Mode::Explore(_))
    }

    pub fn draws_later_rounds(&self) -> bool {
        matches!(self.mode, Mode::Explore(Explore { later_rounds: true, .. }))
    }

    pub fn last_twins(&self) -> &[Option<usize>] {
        if let Mode::Explore(explore) = &self.mode { &explore.last_twins } else { &[] }
    }

    /// The answer to the exercise on screen, as far as it goes.
    pub fn attempt(&self) -> &Attempt {
        static NONE: Attempt = Attempt::NONE;
        match &self.mode {
            Mode::Explore(_) => &NONE,
            Mode::Practice(practice) => &practice.attempt,
            Mode::Lesson(course) => &course.attempt,
        }
    }

    /// Whether all that would answer the task on screen is out of reach, such as its file and its figures.
    pub fn holds_back(&self) -> bool {
        match &self.mode {
            Mode::Explore(_) => false,
            Mode::Practice(practice) => practice.is_set && self.frame.read_only,
            Mode::Lesson(course) => course.holds_back(),
        }
    }

    pub fn offers(&self, dialog: &Dialog) -> bool {
        match dialog {
            Dialog::Export | Dialog::Saved => !self.holds_back(),
            Dialog::Stopping => self.is_exploring(),
            Dialog::Twin if self.is_in_lesson() => self.lesson_task() == Some(&Task::Twin),
            Dialog::Twin | Dialog::SimpleTwin | Dialog::Compare | Dialog::Text => self.offers_tools(),
            Dialog::HandIn | Dialog::StartAgain | Dialog::Restore(_) => self.lesson_page().is_some(),
            Dialog::Menu
            | Dialog::Import(_)
            | Dialog::Gallery
            | Dialog::New
            | Dialog::Share
            | Dialog::Address
            | Dialog::Marks(_)
            | Dialog::CodePage(_)
            | Dialog::WriteLesson
            | Dialog::Exam
            | Dialog::Variants
            | Dialog::Recent
            | Dialog::Options
            | Dialog::Help => true,
        }
    }

    /// Whether the network on screen may be worked on, as in the laboratory.
    pub fn offers_tools(&self) -> bool {
        !self.is_in_lesson() && !self.holds_back()
    }

    /// What `Explore` has, also while an exercise hides it.
    pub(super) fn explored(&mut self) -> Option<&mut Explore> {
        match &mut self.mode {
            Mode::Explore(explore) | Mode::Practice(Practice { explore, .. }) => Some(explore),
            Mode::Lesson(_) => None,
        }
    }

    /// Outside a lesson, the mode follows the view. `is_new` says that this has only just been opened.
    pub(super) fn fit_mode(&mut self, is_new: bool) {
        let is_exercise = self.view().practice.is_some();
        if !is_new && is_exercise != self.is_exploring() {
            return;
        }
        let Some(explore) = self.explored().map(std::mem::take) else { return };
        self.mode = if is_exercise {
            Mode::Practice(Practice { attempt: Attempt::default(), is_set: is_new, explore })
        } else {
            Mode::Explore(explore)
        };
    }

    pub(super) fn explore(&mut self, action: ExploreAction) {
        let Some(explore) = self.explored() else { return };
        match action {
            ExploreAction::LaterRounds(shown) => explore.later_rounds = shown,
            ExploreAction::LastTwins(rounds) => (explore.last_twins, self.dialog) = (rounds, None),
            ExploreAction::Reach(round) => self.reach = round,
            ExploreAction::Step(step) => self.view_mut().step = step,
            ExploreAction::Algorithm(algorithm) => (self.view_mut().algorithm, self.own) = (algorithm, None),
            ExploreAction::Function(function) => {
                (self.view_mut().function, self.displaced_function) = (function, None);
            }
            ExploreAction::Versus(versus) => self.set_versus(versus),
            ExploreAction::SwapSides => self.swap_sides(),
            ExploreAction::Lab(lab) => self.show_lab(lab),
        }
    }

    pub(super) fn practise(&mut self, action: PracticeAction) {
        match (action, &mut self.mode) {
            (_, Mode::Lesson(_)) | (PracticeAction::Checked(_), Mode::Explore(_)) => {}
            (PracticeAction::Choose(exercise), _) => self.view_mut().practice = exercise,
            (PracticeAction::Checked(result), Mode::Practice(practice)) => {
                practice.attempt.result = Some(result);
            }
        }
    }

    /// There is one laboratory. If it is open under a visit, the way back leads to it as it was last seen.
    fn show_lab(&mut self, lab: Option<Lab>) {
        self.last_lab = lab.clone().or(self.view().lab.clone());
        if self.document.view.lab.is_some() {
            self.document.view.lab.clone_from(&lab);
        }
        (self.view_mut().lab, self.dialog, self.playing) = (lab, None, None);
    }
}
