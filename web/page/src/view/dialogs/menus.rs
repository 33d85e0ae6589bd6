//! The menu.

use crate::state::{Action, Dialog, ExploreAction};
use crate::view::{Page, Shape};
use history_trees_toolkit::lab::experiment::Experiment;
use history_trees_toolkit::view::{Lab, LessonSource};
use history_trees_web_shared::controls::{Button, block};
use yew::prelude::*;

pub fn more(page: &Page<'_>) -> Html {
    let editable = !page.model.state.frame.read_only;
    let mut buttons = Vec::new();
    if page.shape != Shape::Wide {
        buttons.push(page.lesson_button("Lesson"));
        buttons.push(page.opens("New", Dialog::New));
        buttons.extend(page.file_buttons());
    }
    if let (Some(place), None) = (&page.model.state.course.last_place, &page.model.view().lesson)
        && place.source != LessonSource::Own
    {
        buttons.push(page.button("Back to the lesson that you opened", Action::open_page(place.clone())));
    }
    buttons.push(page.opens("Add this view to a lesson", Dialog::WriteLesson));
    buttons.push(page.opens("Save for Counting Lab", Dialog::SaveForCountingLab));
    buttons.push(page.opens("Recent drawings", Dialog::Recent));
    buttons.push(page.opens("Compare with another network", Dialog::Compare));
    buttons.push(page.opens("When could they have stopped?", Dialog::Stopping));
    buttons.push(match page.model.state.last_twins[..] {
        [] => page.opens("Mark the last twins in the chart", Dialog::LastTwins),
        _ => page.button("Unmark the last twins", Action::Explore(ExploreAction::LastTwins(Vec::new()))),
    });
    let lab = page.model.state.last_lab.clone().unwrap_or_else(|| Lab::Experiment(Experiment::default()));
    buttons.push(page.button("Laboratory", Action::Explore(ExploreAction::Lab(Some(lab)))));
    buttons.extend(editable.then(|| page.opens("Edit as text", Dialog::Text)));
    buttons.extend([
        page.opens("Legend and drawing options", Dialog::Options),
        page.opens("Help", Dialog::Help).tooltip("Help (?)"),
    ]);
    block("div", "menu", buttons.into_iter().map(Button::html))
}
