//! The view that a link to a lesson's page stands for.

use super::Lesson;
use crate::link::{Bookmark, unpack_lesson};
use crate::view::{LessonPlace, LessonSource, View};
use history_trees_core::Error;

impl Bookmark {
    /// Gives `#lesson=3` the view of that page. This is for programs; the page fetches the lesson instead.
    pub fn with_lesson_view(self) -> Result<Self, Error> {
        let Some(place) = &self.view.lesson else { return Ok(self) };
        let lesson = match &place.source {
            LessonSource::Own => Some(Lesson::parse(include_str!("../../../www/lesson.txt"))?),
            LessonSource::Packed(text) => Some(Lesson::read(&unpack_lesson(text)?)?),
            LessonSource::Address(_) | LessonSource::File(_) => None,
        };
        let page = lesson.as_ref().and_then(|lesson| lesson.page(&place.page));
        if !self.lacks_view {
            // A link may name the view too. The page's marks fit as long as that is the page's own.
            let fits = |view: &View| (view.scenario(), view.round) == (self.view.scenario(), self.view.round);
            let picture = page.filter(|page| fits(&page.view)).map(|page| page.picture.clone());
            return Ok(Self { picture, ..self });
        }
        if lesson.is_none() {
            return Err(Error::new("this link names a lesson's file, which only the page can fetch"));
        }
        let page = page.ok_or(Error::new("the lesson has no such page"))?;
        let view = View {
            lesson: Some(LessonPlace { page: page.id.clone(), ..place.clone() }),
            ..page.view.clone()
        };
        Ok(Self {
            view,
            picture: Some(page.picture.clone()),
            lacks_view: false,
            names_algorithm: true,
            names_round: true,
            ..self
        })
    }
}
