//! Where the student is in a lesson, and the buttons that lead elsewhere.

use super::words::inline;
use super::{is_about_network, shows, slide};
use crate::browser;
use crate::state::{Action, Answers, Course, Dialog, LessonAction, Tab};
use crate::view::{Page, Shape};
use history_trees_toolkit::lesson::{self, Lesson, Mark, Words};
use history_trees_toolkit::picture::Part;
use history_trees_web_shared::controls::{block, row, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use history_trees_web_shared::icons;
use yew::prelude::*;

pub fn head(page: &Page<'_>, course: &Course, lesson: &Lesson, content: &lesson::Page) -> Html {
    let position = lesson.position(&content.id).unwrap_or(0);
    let path = lesson.path_through(position);
    let done = path.iter().position(|other| other.id == content.id).unwrap_or(0) + 1;
    let bar = html! { <progress aria-label="Pages" max={path.len().to_string()} value={done.to_string()} /> };
    let count = text("span", "hint", format!("{done} of {}", path.len()));
    let parts = if page.model.state.is_presenting() {
        [vec![count, bar], slide::buttons(page, course)].concat()
    } else {
        let present = page.lazy_button("Present", || {
            browser::request_full_screen();
            Action::Lesson(LessonAction::Present(true))
        });
        let present = present.tooltip("Present on the full screen (F5)").icon(icons::SCREEN).html();
        let leave = page.button("Leave the lesson", Action::LeaveVisit).icon(icons::CLOSE).html();
        vec![chapters(page, lesson, position), count, present, leave, bar]
    };
    block("div", "lesson-head", parts)
}

fn chapters(page: &Page<'_>, lesson: &Lesson, position: usize) -> Html {
    let is_start = |index: &usize| *index == 0 || lesson.pages[*index].chapter.is_some();
    let starts = || (0..lesson.pages.len()).filter(is_start);
    let item = |&index: &usize| {
        let first = &lesson.pages[index];
        let title = first.chapter.clone().unwrap_or_else(|| Words::label(&lesson.title)).for_a_list();
        ChoiceItem::new(&first.id, if first.is_optional { format!("Optional: {title}") } else { title })
    };
    let current = starts().rfind(|&start| start <= position).unwrap_or(0);
    let ask = page.ui.ask.clone();
    let open = move |index: usize| {
        ask.emit(Box::new(move |model| {
            Some(model.turn_to(model.state.lesson()?.lesson()?.pages.get(index)?))
        }));
    };
    Choice::new("Chapter", starts(), &current, item, open).bare().html()
}

pub fn ways_on(page: &Page<'_>, course: &Course, answers: &Answers, content: &lesson::Page) -> Html {
    let (model, lesson) = (page.model, answers.lesson());
    let back = model.neighbouring_page(false).map(|before| page.button("Back", model.turn_to(before)).html());
    let next = match model.neighbouring_page(true) {
        Some(next) => page.button("Next", model.turn_to(next)),
        None if lesson.is_homework => page.opens("Hand in", Dialog::HandIn),
        None => page.button("Finish", Action::LeaveVisit),
    };
    let is_done = match &course.mark {
        Some(Mark::Right(_)) => true,
        Some(Mark::Open(_)) => !model.state.is_playing_game() && !model.state.has_code_task(),
        Some(Mark::Wrong(_) | Mark::Unsure(_)) | None => !content.has_task(),
    };
    let mut buttons =
        vec![back.unwrap_or_default(), next.class(if is_done { "primary" } else { "outlined" }).html()];
    if lesson.is_homework && model.neighbouring_page(true).is_some() {
        buttons.push(page.opens("Hand in", Dialog::HandIn).class("link").html());
    }
    // The next student at this computer starts here.
    let is_first = model.neighbouring_page(false).is_none();
    let has_others_work = answers.given.keys().any(|id| *id != content.key()) || !answers.student.is_empty();
    if is_first && has_others_work && !course.place.is_presented {
        buttons.push(page.opens("Start again", Dialog::StartAgain).class("link").html());
    }
    if page.shape != Shape::Wide && shows(model, Part::Network) && shows(model, Part::Tree) {
        let (label, tab) = if is_about_network(model) {
            ("Show the tree", Tab::Tree)
        } else {
            ("Show the network", Tab::Network)
        };
        buttons.push(page.button(label, Action::Tab(tab)).class("link").html());
    }
    [optional_chapters(page, lesson, content), row(buttons)].into_iter().collect()
}

/// Those that branch off the main path after this page.
fn optional_chapters(page: &Page<'_>, lesson: &Lesson, content: &lesson::Page) -> Html {
    let later = &lesson.pages[lesson.position(&content.id).unwrap_or(0) + 1..];
    let mut links = Vec::new();
    for other in later.iter().take_while(|other| other.is_optional && !content.is_optional) {
        if let Some(title) = &other.chapter {
            links.push(
                page.button(title.plain(), page.model.turn_to(other))
                    .content(inline(page, title))
                    .class("link")
                    .html(),
            );
        }
    }
    if links.is_empty() {
        return Html::default();
    }
    block("div", "row optional", [text("span", "", "Optional:")].into_iter().chain(links))
}
