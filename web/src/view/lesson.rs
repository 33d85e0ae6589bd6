//! The lesson's pane: a few sentences, a question, and the way on.

use super::{Page, Shape, stepper};
use crate::state::{Action, Dialog, Tab};
use history_trees_display::lesson::{CHAPTERS, Question, Task};
use history_trees_display::view::LessonPlace;
use history_trees_web_shared::controls::{Button, block, row, text};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use history_trees_web_shared::icons;
use yew::prelude::*;

impl Page<'_> {
    /// Opens the lesson where the student left it.
    pub fn lesson_button(&self, label: &'static str) -> Button {
        self.lazy_button(label, || Action::try_open(crate::browser::progress::last_place().open()))
    }
}

pub fn pane(page: &Page<'_>, place: LessonPlace) -> Html {
    let Some(content) = place.page() else { return Html::default() };
    let state = &page.model.state;
    let chapter = |&chapter: &usize| {
        ChoiceItem::new(chapter + 1, format!("{}. {}", chapter + 1, CHAPTERS[chapter].title))
    };
    let open = page.sends(|chapter| Action::try_open(LessonPlace { chapter, page: 0 }.open()));
    let head = [
        Choice::new("Chapter", 0..CHAPTERS.len(), &place.chapter, chapter, open).bare().html(),
        page.button("Leave the lesson", Action::LeaveLesson).icon(icons::CLOSE).html(),
    ];
    let task = match &content.task {
        Task::Twin(_) if state.view.versus.is_none() => {
            page.opens("Build a twin", Dialog::Twin).class("primary").html()
        }
        Task::Choose(question) | Task::Twin(question) => ask(page, question),
        Task::Game => page.opens("Play the game", Dialog::Game).class("primary").html(),
    };
    let result = state.answered.as_ref().map(|result| match result {
        Ok(praise) => text("p", "result right", format!("✓ {praise}")),
        Err(reason) => text("p", "result wrong", format!("✕ {reason}")),
    });
    let parts = [
        block("div", "lesson-head", head),
        text("p", "lesson-text", content.text),
        task,
        // The equation would give the answer away.
        if matches!(state.answered, Some(Ok(_))) { stepper::equation(page) } else { Html::default() },
        block(
            "div",
            "checked",
            [html! { <div aria-live="polite">{ for result }</div> }, navigation(page, place)],
        ),
    ];
    html! { <Lesson {place}>{ parts.into_iter().collect::<Html>() }</Lesson> }
}

#[derive(PartialEq, Properties)]
struct Props {
    place: LessonPlace,
    children: Html,
}

/// Each page starts at its top, although Next is at the bottom of the one before.
#[component]
fn Lesson(Props { place, children }: &Props) -> Html {
    let lesson = use_node_ref();
    let shown = lesson.clone();
    use_effect_with(*place, move |_| {
        if let Some(pane) = shown.get().and_then(|lesson| lesson.parent_element()) {
            pane.set_scroll_top(0);
        }
    });
    html! { <div class="group lesson" ref={lesson}>{ children.clone() }</div> }
}

fn ask(page: &Page<'_>, question: &'static Question) -> Html {
    let answer = |(index, &(label, reply)): (usize, &(&'static str, &'static str))| {
        let is_right = index == question.right;
        let result = Action::Answered(if is_right { Ok(reply.to_owned()) } else { Err(reply.to_owned()) });
        let show = question.shown_in.filter(|_| is_right).map(Action::GoTo);
        let is_chosen =
            page.model.state.answered.as_ref().is_some_and(|(Ok(said) | Err(said))| said == reply);
        page.button(label, Action::All(show.into_iter().chain([result]).collect()))
            .class("outlined")
            .pressed(is_chosen)
            .html()
    };
    block(
        "div",
        "group",
        [text("p", "question", question.text), row(question.answers.iter().enumerate().map(answer))],
    )
}

fn navigation(page: &Page<'_>, place: LessonPlace) -> Html {
    let to = |label: &'static str, place: LessonPlace| {
        page.lazy_button(label, move || Action::try_open(place.open()))
    };
    let back =
        LessonPlace::all().take_while(|&other| other != place).last().map(|before| to("Back", before).html());
    let next = LessonPlace::all().skip_while(|&other| other != place).nth(1);
    let next = next.map_or_else(|| page.button("Finish", Action::LeaveLesson), |next| to("Next", next));
    let other_drawing = (page.shape != Shape::Wide).then(|| match page.model.state.tab {
        Tab::Tree => page.button("Show the network", Action::Tab(Tab::Network)),
        _ => page.button("Show the tree", Action::Tab(Tab::Tree)),
    });
    let is_solved = matches!(page.model.state.answered, Some(Ok(_)));
    row([
        back.unwrap_or_default(),
        next.class(if is_solved { "primary" } else { "outlined" }).html(),
        other_drawing.map(|button| button.class("link").html()).unwrap_or_default(),
    ])
}
