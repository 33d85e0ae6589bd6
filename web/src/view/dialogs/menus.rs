//! The menu, and the list of autosaved drawings.

use crate::browser::drafts::{self, Draft};
use crate::state::{Action, Dialog};
use crate::view::{Page, Shape, UiProps};
use history_trees_display::experiment::Experiment;
use history_trees_display::link;
use history_trees_display::view::Lab;
use history_trees_web_shared::controls::{Button, block, hint, text};
use history_trees_web_shared::icons;
use yew::prelude::*;

pub fn more(page: &Page<'_>) -> Html {
    let editable = !page.model.state.frame.read_only;
    let mut buttons = Vec::new();
    if page.shape != Shape::Wide {
        buttons.push(page.lesson_button("Lesson"));
        buttons.push(page.opens("New", Dialog::New));
        buttons.extend(page.file_buttons());
    }
    buttons.push(page.opens("Save for Counting Lab", Dialog::SaveForCountingLab));
    buttons.extend(drafts::storage().map(|_| page.opens("Recent drawings", Dialog::Recent)));
    buttons.push(page.opens("Compare with another network", Dialog::Compare));
    buttons.push(page.opens("When could they have stopped?", Dialog::Stopping));
    buttons.push(match page.model.state.last_twins[..] {
        [] => page.opens("Mark the last twins in the chart", Dialog::LastTwins),
        _ => page.button("Unmark the last twins", Action::LastTwins(Vec::new())),
    });
    buttons.push(page.button("Laboratory", Action::Lab(Some(Lab::Experiment(Experiment::default())))));
    buttons.extend(editable.then(|| page.opens("Edit as text", Dialog::Text)));
    buttons.extend([
        page.opens("Legend and drawing options", Dialog::Options),
        page.opens("Help", Dialog::Help).tooltip("Help (?)"),
    ]);
    block("div", "menu", buttons.into_iter().map(Button::html))
}

#[component]
pub fn Recent(UiProps { ui }: &UiProps) -> Html {
    let redraw = use_force_update();
    let entry = |draft: Draft| {
        let (send, redraw, link) = (ui.send.clone(), redraw.clone(), draft.link.clone());
        let title = if draft.title.is_empty() { "Untitled network".to_owned() } else { draft.title.clone() };
        let saved = js_sys::Date::new(&draft.saved.into()).to_locale_string("en-GB", &Default::default());
        let delete = move || {
            draft.delete();
            redraw.force_update();
        };
        block(
            "div",
            "row draft",
            [
                Button::new(title.clone(), move || {
                    send.emit(Action::try_open(link::read(&link).map(|link| link.view)));
                })
                .html(),
                text("span", "hint", String::from(saved)),
                Button::new(format!("Delete {title}"), delete).icon(icons::CLOSE).html(),
            ],
        )
    };
    [hint("Every network that you edit is kept in this browser until you delete it here.")]
        .into_iter()
        .chain(Draft::all().into_iter().map(entry))
        .collect()
}
