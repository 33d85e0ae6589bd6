//! The current page of the lesson, applied to the current tree.

use super::Model;
use crate::state::{Action, Course, Side};
use history_trees_toolkit::figure::tree::Notes;
use history_trees_toolkit::lesson::{Page, Task};
use history_trees_toolkit::picture::Story;
use history_trees_toolkit::view::LessonPlace;

impl Model {
    pub fn lesson_page(&self) -> Option<&Page> {
        self.state.lesson_page()
    }

    pub fn has_solved_the_page(&self) -> bool {
        self.state.lesson().is_some_and(Course::is_solved)
    }

    /// The classes whose messages are tallied.
    pub fn story(&self) -> Vec<Story> {
        let page = self.lesson_page().filter(|_| !self.is_slide_changed());
        page.map(|page| page.picture.stories(self.own_vista(Side::First).as_ref())).unwrap_or_default()
    }

    /// The page's marks are about the network as it was written.
    pub fn is_slide_changed(&self) -> bool {
        self.state.lesson().is_some_and(|course| course.work.changed_view.is_some())
    }

    /// The page that Next or Back leads to. The main path goes past optional chapters.
    pub fn neighbouring_page(&self, is_forward: bool) -> Option<&Page> {
        let (lesson, page) = (self.state.lesson()?.lesson()?, self.lesson_page()?);
        let (before, from_here) = lesson.pages.split_at(lesson.position(&page.id)?);
        let is_on_the_way = |other: &&Page| !other.is_optional || page.is_optional;
        if is_forward {
            from_here[1..].iter().find(is_on_the_way)
        } else {
            before.iter().rfind(is_on_the_way)
        }
    }

    pub fn turn_to(&self, page: &Page) -> Action {
        Action::open_page(LessonPlace {
            page: page.id.clone(),
            ..self.state.lesson().map(|course| course.place.clone()).unwrap_or_default()
        })
    }

    /// What the page marks in the history tree.
    pub fn lesson_notes(&self) -> Notes {
        let Some(page) = self.lesson_page() else { return Notes::default() };
        if self.is_slide_changed() || self.belief(Side::First).is_some() {
            return Notes::default();
        }
        let (tree, vista) = (self.tree(Side::First), self.own_vista(Side::First));
        let tells_sizes = self.has_solved_the_page() && page.task == Task::Story;
        page.picture.notes(self.view().scenario(), tree, vista.as_ref(), tells_sizes)
    }

    /// The first and the last level that the page shows, if it shows only some.
    pub fn cropped_levels(&self) -> Option<(usize, usize)> {
        if self.is_slide_changed() || self.belief(Side::First).is_some() {
            return None;
        }
        self.lesson_page()?.picture.levels
    }
}
