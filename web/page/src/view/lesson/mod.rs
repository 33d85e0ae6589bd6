//! A lesson's pane: a few sentences, a task, and the way on.

mod navigation;
mod task;
mod words;

use super::{Page, Ui, output};
use crate::browser::lessons;
use crate::model::Model;
use crate::state::{Action, LessonAction, Tab};
use history_trees_core::common::wording::quoted;
use history_trees_toolkit::lesson::{self, Mark, Part};
use history_trees_toolkit::view::{LessonPlace, LessonSource};
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use yew::prelude::*;

impl Page<'_> {
    /// Opens the playground's own lesson where the student left it.
    pub fn lesson_button(&self, label: &'static str) -> Button {
        self.lazy_button(label, || Action::open_page(lessons::last_place()))
    }
}

pub fn shows(model: &Model, part: Part) -> bool {
    let Some(page) = model.lesson_page() else { return false };
    let is_hidden = part == Part::Network && page.picture.is_secret && !model.has_solved_the_page();
    let is_needed = part == Part::Network && model.state.game().is_some();
    (page.picture.shows(part) && !is_hidden) || is_needed
}

/// Which drawing to show, where there is room for only one.
pub fn is_about_network(model: &Model) -> bool {
    let Some(page) = model.lesson_page() else { return false };
    let first = page.picture.parts.iter().find(|part| matches!(part, Part::Network | Part::Tree));
    let is_wanted = match model.state.tab {
        Tab::Network => true,
        Tab::Tree => false,
        _ => first == Some(&Part::Network) || page.picture.is_secret,
    };
    shows(model, Part::Network) && (is_wanted || !shows(model, Part::Tree))
}

pub fn pane(page: &Page<'_>) -> Html {
    let place = page.model.view().lesson.clone().unwrap_or_default();
    let contents = match (page.model.state.lesson(), page.model.lesson_page()) {
        (Some(Ok(lesson)), Some(content)) => contents(page, lesson, content),
        (Some(Ok(lesson)), None) => {
            let start = page.button("Go to its start", page.model.turn_to(&lesson.pages[0]));
            without_page(
                page,
                alert(format_args!("Sorry, the lesson has no page {}.", quoted(&place.page))),
                Some(start),
            )
        }
        (Some(Err(error)), _) => {
            let retry = page.button("Try again", Action::Lesson(LessonAction::FetchAgain));
            without_page(page, alert(format_args!("Sorry, {error}.")), Some(retry))
        }
        (None, _) => without_page(page, hint("Loading the lesson…"), None),
    };
    html! { <Pane ui={page.ui.clone()} {contents} /> }
}

fn without_page(page: &Page<'_>, words: Html, remedy: Option<Button>) -> Html {
    let remedy = remedy.map(|button| button.class("primary").html()).unwrap_or_default();
    let leave = page.button("Leave the lesson", Action::LeaveVisit).class("outlined").html();
    block("div", "group", [words, row([remedy, leave])])
}

fn contents(page: &Page<'_>, lesson: &lesson::Lesson, content: &lesson::Page) -> Html {
    let state = &page.model.state;
    let result = match &state.course.mark {
        // The code pane gives its own verdict.
        _ if state.has_code_task() => Html::default(),
        Some(Mark::Right(words)) if words.is_empty() => text("p", "result right", "✓ Right."),
        Some(Mark::Right(words)) => text("p", "result right", format!("✓ {words}")),
        Some(Mark::Wrong(words)) if words.is_empty() => text("p", "result wrong", "✕ Not yet."),
        Some(Mark::Wrong(words)) => text("p", "result wrong", format!("✕ {words}")),
        Some(Mark::Open(words) | Mark::Unsure(words)) if !words.is_empty() => {
            text("p", "result open", words.clone())
        }
        _ => Html::default(),
    };
    let heading = match (&content.chapter, state.is_presenting()) {
        (Some(title), true) => text("h2", "slide-title", title.clone()),
        _ => Html::default(),
    };
    // The code pane is long, so the agent's answer goes above it.
    let has_answer_below = shows(page.model, Part::Answer) && !state.has_code_task();
    let paragraphs = content.paragraphs.iter().map(|each| words::paragraph(page, "p", "lesson-text", each));
    let parts = [
        navigation::head(page, lesson, content),
        heading,
        block("div", "group lesson-words", paragraphs),
        block("ol", "recipe", content.recipe.iter().map(|step| words::paragraph(page, "li", "", step))),
        task::tally(page),
        if state.has_code_task() { output::brief(page) } else { Html::default() },
        task::task(page, content),
        if has_answer_below { output::brief(page) } else { Html::default() },
        block(
            "div",
            "checked",
            [html! { <div aria-live="polite">{ result }</div> }, navigation::ways_on(page, lesson, content)],
        ),
    ];
    parts.into_iter().collect()
}

#[derive(PartialEq, Properties)]
struct Props {
    ui: Ui,
    contents: Html,
}

/// Fetches the lesson, and starts each page at its top, although Next is at the bottom of the one before.
#[derive(Default)]
struct Pane {
    root: NodeRef,
    place: Option<LessonPlace>,
    fetching: Option<LessonSource>,
}

impl Component for Pane {
    type Message = Action;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, loaded: Action) -> bool {
        // Another lesson may have been opened in the meantime.
        let wanted = self.place.as_ref().map(|place| &place.source);
        if matches!(&loaded, Action::Lesson(LessonAction::Loaded(source, _)) if Some(source) == wanted) {
            context.props().ui.send.emit(loaded);
        }
        self.fetching = None;
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! { <div class="group lesson" ref={&self.root}>{ context.props().contents.clone() }</div> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let model = context.props().ui.model.borrow();
        let Some(place) = &model.view().lesson else { return };
        if model.state.lesson().is_none() && self.fetching.as_ref() != Some(&place.source) {
            self.fetching = Some(place.source.clone());
            context.link().send_future(lessons::fetch(place.source.clone()));
        }
        if self.place.replace(place.clone()).as_ref() != Some(place)
            && let Some(pane) = self.root.get().and_then(|root| root.parent_element())
        {
            pane.set_scroll_top(0);
        }
    }
}
