//! Who the student is: their name, the variant that it gives them, and their earlier hand-in.

use super::words::paragraph;
use crate::model::Model;
use crate::state::{Action, Answers, LessonAction, Purpose};
use crate::view::Page;
use crate::view::header::chooser_button;
use history_trees_core::common::limits;
use history_trees_toolkit::lesson::{self, Words};
use history_trees_web_shared::controls::{block, hint, row, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use yew::prelude::*;

pub fn name_field(page: &Page<'_>, answers: &Answers) -> Field {
    let rename = |name: &str| {
        limits::LABEL.check_len(name.len()).map(|()| Action::Lesson(LessonAction::Student(name.to_owned())))
    };
    page.field("Your name", &answers.student, rename).live()
}

pub fn restore_button(page: &Page<'_>) -> Html {
    let button = chooser_button("Restore from a hand-in", "open-hand-in").class("link").html();
    [button, page.file_input("open-hand-in", Purpose::HandIn)].into_iter().collect()
}

fn start(model: &Model) -> Option<Action> {
    let has_name = !model.state.lesson()?.answers()?.student.trim().is_empty();
    has_name.then_some(Action::Lesson(LessonAction::Variant(None)))
}

pub fn ask_name(page: &Page<'_>, answers: &Answers) -> Html {
    let mut buttons = vec![page.button("Start", start(page.model)).class("primary")];
    if !answers.file.is_students_copy {
        let first = Action::Lesson(LessonAction::Variant(Some(0)));
        buttons.push(page.button("Look through the variants", first).class("outlined"));
    }
    buttons.push(page.button("Leave the lesson", Action::LeaveVisit).class("link"));
    let parts = [
        paragraph(page, "h2", "slide-title", &Words::label(&answers.file.title)),
        text("p", "", "Your name decides which networks you get. Write it in full, as you will hand it in."),
        name_field(page, answers).on_enter(page.asks(start)).html(),
        row(buttons.into_iter().map(|button| button.html()).chain([restore_button(page)])),
    ];
    block("div", "group ask-name", parts)
}

pub fn on_page(page: &Page<'_>, answers: &Answers, content: &lesson::Page) -> Html {
    let lesson = answers.lesson();
    if content.variant_count == 1 {
        return Html::default();
    }
    if page.ui.is_printout || (lesson.is_students_copy && lesson.is_homework) {
        return hint(format!("Variant {}", lesson.variant + 1));
    }
    let item =
        |variant: &usize| ChoiceItem::plain(format!("Variant {} of {}", variant + 1, lesson.variant_count));
    let choose = page.sends(|variant| Action::Lesson(LessonAction::Variant(Some(variant))));
    block(
        "div",
        "variant",
        [Choice::new("Variant", 0..lesson.variant_count, &lesson.variant, item, choose).bare().html()],
    )
}
