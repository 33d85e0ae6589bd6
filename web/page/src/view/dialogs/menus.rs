//! The menu.

use crate::state::{Action, Dialog};
use crate::view::{Page, Shape};
use history_trees_toolkit::view::LessonSource;
use history_trees_web_shared::controls::{Button, block};
use yew::prelude::*;

pub fn more(page: &Page<'_>) -> Html {
    let state = &page.model.state;
    let mut buttons = Vec::new();
    if page.shape != Shape::Wide {
        buttons.push(page.lesson_button("Lesson"));
        buttons.push(page.opens("New", Dialog::New));
        buttons.extend(state.offers_tools().then(|| page.lab_button()));
        buttons.extend(page.file_buttons());
    }
    if let Some(course) = state.last_lesson() {
        if state.is_in_lesson() && course.answers().is_some_and(|answers| !answers.is_empty()) {
            buttons.push(page.opens("Start again", Dialog::StartAgain));
        } else if !state.is_in_lesson() && course.place.source != LessonSource::Own {
            buttons.push(
                page.button("Back to the lesson that you opened", Action::open_page(course.place.clone())),
            );
        }
    }
    buttons.extend(super::lessons::menu_entries(page));
    let offered = |label, dialog: Dialog| state.offers(&dialog).then(|| page.opens(label, dialog));
    buttons.push(page.opens("Recent drawings", Dialog::Recent));
    buttons.extend(offered("Compare with another network", Dialog::Compare));
    if !state.frame.read_only {
        buttons.extend(offered("Edit as text", Dialog::Text));
    }
    buttons.extend([
        page.opens("Legend and drawing options", Dialog::Options),
        page.opens("Help", Dialog::Help).tooltip("Help (?)"),
    ]);
    block("div", "menu", buttons.into_iter().map(Button::html))
}
