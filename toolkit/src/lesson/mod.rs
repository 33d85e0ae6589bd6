//! Lessons. One text file holds pages, each with words, a view and perhaps a task. `docs/reference/lessons.md` gives the
//! format, and `www/lesson.txt` is the playground's own.

mod adversary;
mod answer;
mod asked;
mod bet;
mod code;
mod deceive;
mod entries;
mod formulas;
mod hand_in;
mod linked;
mod mark;
mod marking;
mod read;
mod section;
mod slips;
mod solution;
mod stretch;
mod students_copy;
pub mod submissions;
mod variants;
mod winnable;
mod words;
mod write;

pub use adversary::{Adversary, Game};
pub use answer::Answer;
pub use asked::{Asked, Carried, is_typo};
pub use bet::Bet;
pub use code::CodeTask;
pub use deceive::{Deceive, Plot};
pub use entries::title_of;
pub use formulas::Formula;
pub use hand_in::HandIn;
pub use mark::Mark;
pub use marking::{Cell, Row, Submission, Table};
pub use slips::refuse_mistakes;
pub(crate) use solution::sets;
pub(crate) use stretch::Stretch;
pub use students_copy::{students_copy, students_copy_of};
pub use words::{Piece, Span, Words};
pub use write::page_of_view;

use crate::picture::Picture;
use crate::view::View;
use history_trees_core::Error;
use history_trees_core::common::wording::quoted;
use std::rc::Rc;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// Whether students are offered a file to hand in. All is then locked that the file does not unlock.
    pub is_homework: bool,
    /// Whether the file says that it was made for students, and so is not for marking.
    pub is_students_copy: bool,
    pub pages: Vec<Page>,
    /// What does not keep it from opening, but must be mended before it is given out.
    pub mistakes: Vec<Error>,
    /// Each with its line.
    pub formulas: Vec<(usize, Formula)>,
    /// The file.
    pub text: Rc<str>,
    /// Which variant the pages are, counted from 0.
    pub variant: usize,
    pub variant_count: usize,
    /// The later variants, if this is the first.
    others: Vec<Lesson>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    /// Its name in links and hand-ins.
    pub id: String,
    /// On the first page of a chapter.
    pub chapter: Option<Words>,
    /// Whether its chapter is off the main path.
    pub is_optional: bool,
    pub paragraphs: Vec<Words>,
    pub recipe: Vec<Words>,
    pub question: Words,
    pub hint: Words,
    pub choices: Vec<Choice>,
    /// What to say once a task without choices is solved.
    pub praise: Words,
    pub task: Task,
    /// Whether it has a button to the playground's Practice pane.
    pub offers_exercises: bool,
    pub asked: Asked,
    /// Why no answer can win the task.
    obstacle: Option<String>,
    pub points: u32,
    locks: Locks,
    is_homework: bool,
    /// Which of the page's views this is, counted from 0.
    pub variant: usize,
    pub variant_count: usize,
    pub view: View,
    pub picture: Picture,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub label: Words,
    pub reply: Words,
    pub is_right: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// Only words and a picture.
    Read,
    Choose,
    /// Build a twin, and then choose.
    Twin,
    /// The exercise that the view names.
    Exercise,
    /// Give the sizes of the picture's story.
    Story,
    Bet(Bet),
    Adversary(Adversary),
    Deceive(Deceive),
    Code(CodeTask),
    /// A few sentences, which the lecturer marks.
    Write,
    /// Go on to the playground's editor, perhaps with code to start from.
    Editor(Option<String>),
}

/// What the file says is held back, since it would give a task away. `None` where it says nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Locks {
    starters: Option<bool>,
    feedback: Option<bool>,
}

impl Lesson {
    /// The formulas that `check` refuses. [`Self::parse`] counts them among the mistakes.
    pub fn bad_formulas(&self, check: impl Fn(&Formula) -> Result<String, String>) -> Vec<Error> {
        let mut errors = Vec::new();
        for (line, formula) in &self.formulas {
            if let Err(reason) = check(formula) {
                let words = format!("the formula {} cannot be read: {reason}", quoted(&formula.written()));
                errors.push(entries::on_line(*line, Error::new(words)));
            }
        }
        errors
    }

    /// `3.1` is another name for page `3`.
    pub fn position(&self, id: &str) -> Option<usize> {
        let named = |id: &str| self.pages.iter().position(|page| page.id == id);
        if id.is_empty() { Some(0) } else { named(id).or_else(|| named(id.strip_suffix(".1")?)) }
    }

    pub fn page(&self, id: &str) -> Option<&Page> {
        self.pages.get(self.position(id)?)
    }

    /// The pages that have a task.
    pub fn tasks(&self) -> impl Iterator<Item = &Page> {
        self.pages.iter().filter(|page| page.has_task())
    }

    /// Otherwise a student could have their own bets marked.
    pub fn check_for_marking(&self) -> Result<(), Error> {
        if self.is_students_copy {
            return Err(Error::new(
                "this is the students' copy of the lesson. Choose your own copy with the hand-ins",
            ));
        }
        Ok(())
    }

    /// Also true of the students' copies of earlier releases, which do not say that they are.
    pub fn lacks_answers(&self) -> bool {
        let is_question = |page: &Page| matches!(page.task, Task::Choose | Task::Twin) && page.points > 0;
        let has_answer = |page: &Page| page.choices.iter().any(|choice| choice.is_right);
        self.is_students_copy || (self.tasks().any(is_question) && !self.tasks().any(has_answer))
    }

    /// The pages that are gone through together with this one: the main path, or one optional chapter.
    pub fn path_through(&self, position: usize) -> Vec<&Page> {
        if !self.pages[position].is_optional {
            return self.pages.iter().filter(|page| !page.is_optional).collect();
        }
        let start = self.pages[..=position].iter().rposition(|page| page.chapter.is_some()).unwrap_or(0);
        let later = self.pages[start + 1..].iter().take_while(|page| page.chapter.is_none());
        [&self.pages[start]].into_iter().chain(later).collect()
    }
}

impl Task {
    pub const STORY_QUESTION: &str = "How few agents can these classes hold?";

    /// Whether the student plays the adversary, and so sees the referee's mark after every move.
    pub fn is_game(&self) -> bool {
        matches!(self, Self::Adversary(_) | Self::Deceive(_))
    }
}

impl Page {
    pub fn has_task(&self) -> bool {
        !matches!(self.task, Task::Read | Task::Editor(_))
    }

    /// Whether nothing of its view is drawn or marked.
    pub fn is_words_alone(&self) -> bool {
        self.picture.parts.is_empty()
            && matches!(self.task, Task::Read | Task::Choose | Task::Write | Task::Editor(_))
    }

    pub fn locks_starters(&self) -> bool {
        self.locks.starters.unwrap_or(self.is_homework)
    }

    /// Whether an answer is only noted: the page does not say if it is right, nor show what happens next.
    pub fn locks_feedback(&self) -> bool {
        self.locks.feedback.unwrap_or(self.is_homework)
    }
}

impl Choice {
    /// The label and the reply, as they are written.
    fn split(value: &str) -> (&str, &str) {
        value.split_once(" | ").unwrap_or((value, ""))
    }
}
