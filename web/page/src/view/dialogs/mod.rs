//! The dialogs that the page draws itself.

mod answers;
mod examples;
mod help;
mod lessons;
mod menus;
mod recent;
mod table;
mod tool;

use super::Page;
use crate::state::{Action, Dialog, Edit};
use history_trees_core::internal::ScenarioFile;
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::{hint, text};
use history_trees_web_shared::dialog::{Backdrop, Copyable, MOST_TEXT, modal};
use history_trees_web_shared::download::{Contents, by_hand};
use history_trees_web_shared::fields::Kind;
use yew::prelude::*;

pub fn current(page: &Page<'_>) -> Html {
    let (ui, state) = (page.ui.clone(), &page.model.state);
    let Some(dialog) = &state.dialog else { return tool::current(page) };
    let (title, size, content) = match dialog {
        Dialog::Import(_)
        | Dialog::Export
        | Dialog::Share
        | Dialog::Stopping
        | Dialog::Twin
        | Dialog::SimpleTwin
        | Dialog::CodePage(_)
        | Dialog::Exam
        | Dialog::Variants
        | Dialog::Marks(_) => {
            return tool::current(page);
        }
        Dialog::Menu => ("More", "small", menus::more(page)),
        Dialog::Recent => ("Recent drawings", "medium", html! { <recent::List {ui} /> }),
        Dialog::HandIn => ("Hand in", "medium", answers::hand_in(page)),
        Dialog::StartAgain => ("Start again", "medium", answers::start_again(page)),
        Dialog::Restore(hand_in) => ("Restore your answers", "medium", answers::restore(page, hand_in)),
        Dialog::WriteLesson => ("Your lesson", "large", html! { <lessons::Editor {ui} /> }),
        Dialog::Gallery => ("Examples", "large", examples::gallery(page)),
        Dialog::New => ("New network", "medium", examples::new(page)),
        Dialog::Compare => ("Compare with another network", "medium", examples::compare(page)),

        Dialog::Saved => {
            ("Save", "medium", by_hand(&Contents::Text(state.view().to_json().unwrap_or_default().into())))
        }
        Dialog::Address => ("Full page", "medium", address(page)),
        Dialog::Text => ("Edit as text", "large", scenario_text(page)),
        Dialog::Options => ("Legend and drawing options", "medium", help::look(page)),
        Dialog::Help => ("Help", "large", help::sheet(page)),
    };
    let error = state.notice.as_ref().filter(|notice| notice.is_error).map(|notice| &*notice.text);
    let backdrop = if matches!(dialog, Dialog::Text | Dialog::WriteLesson) {
        Backdrop::Ignored
    } else {
        Backdrop::Closes
    };
    let close = match dialog {
        Dialog::WriteLesson => lessons::close(page.ui),
        _ => page.ui.send.reform(|()| Action::Dialog(None)),
    };
    modal(title, size, backdrop, error, content, close)
}

fn address(page: &Page<'_>) -> Html {
    let advice = hint("The page around this one forbids new tabs. Paste this link into one yourself.");
    html! { <>{ advice }<Copyable label="Link" text={page.full_page_link()} /></> }
}

fn scenario_text(page: &Page<'_>) -> Html {
    let Some(json) = page.model.view().to_json().ok().filter(|json| json.len() <= MOST_TEXT) else {
        return text(
            "p",
            "",
            "This scenario is too large to edit here. Save it, edit the file, and open it again.",
        );
    };
    let replace = |text: &str| {
        ScenarioFile::read(text.as_bytes())
            .map(|file| Action::Edit(Edit::Replace(View::from_file(file).into())))
    };
    let label =
        "The scenario file. Changes apply as you type; while there is an error, the last good network stays.";
    page.field(label, json, replace).kind(Kind::Code).html()
}
