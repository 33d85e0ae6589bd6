//! All pages of a lesson, for the browser to print. Each is drawn as on the screen, from a model of its own, so that it
//! has the student's answer and gives nothing more away.

use super::{body, shows, words};
use crate::model::Model;
use crate::state::{Action, Answers, Course, LessonAction, State};
use crate::view::{Page, Shape, Stages, Ui, UiProps, panes, timeline};
use history_trees_toolkit::lesson::{self, Words};
use history_trees_toolkit::picture::Part;
use history_trees_toolkit::view::{Frame, LessonPlace};
use history_trees_web_shared::browser::now;
use history_trees_web_shared::controls::{block, text};
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// The browser does not wait for slices of work, so a page gets this many milliseconds at once.
const PATIENCE: f64 = 1000.0;

fn model_of(course: &Course, answers: &Rc<Answers>, content: &lesson::Page) -> Model {
    let place = LessonPlace { page: content.id.clone(), is_presented: false, ..course.place.clone() };
    let mut state = State::without_network(Frame::default());
    state.apply(Action::OpenLesson(place, Some(answers.file.clone())));
    state.apply(Action::Lesson(if course.is_lecture() {
        LessonAction::Variant(Some(answers.lesson().variant))
    } else {
        LessonAction::Kept(answers.clone())
    }));
    // Paper has no timeline, so it shows where that leads.
    if let Some(last) = content.picture.until.filter(|_| !content.has_task()) {
        state.apply(Action::GoTo(last));
    }
    state.apply(Action::Printing(true));
    let (mut model, deadline) = (Model::new(state), now() + PATIENCE);
    model.work(true, || now() < deadline);
    model
}

fn sheet(ui: &Ui, number: usize) -> Option<Html> {
    let model = ui.model.borrow();
    let (page, course) = (&Page { model: &model, ui, shape: Shape::Wide }, model.state.lesson()?);
    let drawings = html! {
        <div class="drawings">
            if shows(&model, Part::Network) { { panes::network(page) } }
            if shows(&model, Part::Tree) { { panes::tree(page) } }
        </div>
    };
    let words = block("div", "group lesson", body(page, course, course.answers()?, course.page()?));
    Some(block(
        "section",
        "printed-page",
        [text("p", "hint number", number.to_string()), words, drawings, timeline::dock(page)],
    ))
}

#[component]
pub fn Printout(UiProps { ui }: &UiProps) -> Html {
    let model = ui.model.borrow();
    let Some((course, answers)) = model.state.lesson().and_then(|course| Some((course, course.answers()?)))
    else {
        return Html::default();
    };
    let mut parts = Vec::new();
    let page = &Page { model: &model, ui, shape: Shape::Wide };
    parts.push(words::paragraph(page, "h1", "", &Words::label(&answers.file.title)));
    parts.push(text("p", "", answers.student.clone()));
    for (number, content) in (1..).zip(&answers.lesson().pages) {
        let own = Ui {
            model: Rc::new(RefCell::new(model_of(course, answers, content))),
            send: Callback::noop(),
            ask: Callback::noop(),
            stages: Stages::default(),
            is_printout: true,
            ..ui.clone()
        };
        parts.extend(sheet(&own, number));
    }
    block("div", "printout print-only", parts)
}
