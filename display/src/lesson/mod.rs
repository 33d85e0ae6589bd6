//! The lesson: short chapters whose pages each stage a view and ask a question. Tests compute the answers.

mod chapters;
mod game;

pub use chapters::CHAPTERS;
pub use game::Game;

use crate::gallery;
use crate::view::{LessonPlace, Panel, View};
use history_trees_core::{Algorithm, Error};

pub struct Chapter {
    pub title: &'static str,
    pub pages: &'static [Page],
}

pub struct Page {
    pub text: &'static str,
    pub task: Task,
    /// The drawing to show where there is room for only one.
    pub drawing: Panel,
    example: &'static str,
    algorithm: Algorithm,
    round: usize,
    /// Until vistas are explained, no agent is selected and nothing is faded.
    selects: bool,
    as_agent: bool,
    step: Option<usize>,
}

pub enum Task {
    Choose(Question),
    /// Build a twin, and then answer.
    Twin(Question),
    Game,
}

pub struct Question {
    pub text: &'static str,
    /// Each answer, with what to say to it.
    pub answers: &'static [(&'static str, &'static str)],
    pub right: usize,
    /// A round that bears the right answer out.
    pub shown_in: Option<usize>,
}

impl LessonPlace {
    pub fn page(self) -> Option<&'static Page> {
        CHAPTERS.get(self.chapter)?.pages.get(self.page)
    }

    /// Every page, in order.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let pages = |(chapter, each): (usize, &Chapter)| {
            (0..each.pages.len()).map(move |page| Self { chapter, page })
        };
        CHAPTERS.iter().enumerate().flat_map(pages)
    }

    /// Reads `3` or `3.2`, both counted from 1.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let names = |place: &Self| place.to_string() == text || format!("{place}.1") == text;
        let unknown = || {
            Error::new(format!(
                "lesson: expected a chapter from 1 to {}, or a page such as 2.2",
                CHAPTERS.len()
            ))
        };
        Self::all().find(names).ok_or_else(unknown)
    }

    pub fn open(self) -> Result<View, Error> {
        let page = self.page().ok_or(Error::new("the lesson has no such page"))?;
        let mut view = View {
            round: page.round,
            algorithm: page.algorithm,
            step: page.step,
            as_agent: Some(page.as_agent),
            lesson: Some(self),
            ..gallery::open(page.example.parse()?)?
        };
        view.selection.retain(|_| page.selects);
        view.clamp_to_scenario();
        Ok(view)
    }
}
