//! A lesson's pane: a few sentences, a task, and the way on.

mod navigation;
mod printout;
mod slide;
pub mod student;
mod task;
pub mod words;

pub use printout::Printout;
pub use slide::{QrCode, blank};

use super::{Page, Ui, output};
use crate::browser::{lessons, maths, web_page};
use crate::model::Model;
use crate::state::{Action, Answers, Contents, Course, LessonAction, Tab};
use history_trees_core::common::wording::quoted;
use history_trees_toolkit::lesson::{self, Mark, Words};
use history_trees_toolkit::picture::Part;
use history_trees_toolkit::view::{Exercise, LessonPlace, LessonSource};
use history_trees_web_shared::controls::{Button, alert, block, details, hint, row, span, text};
use std::rc::Rc;
use yew::prelude::*;

impl Page<'_> {
    /// Opens the lesson that this web page was made for, or else the playground's own where the student left it.
    pub fn lesson_button(&self, label: &'static str) -> Button {
        self.lazy_button(label, || {
            Action::open_page(web_page::first_page().unwrap_or_else(lessons::last_place))
        })
    }
}

pub fn shows(model: &Model, part: Part) -> bool {
    let Some(page) = model.lesson_page() else { return false };
    let is_hidden = match part {
        Part::Network => model.state.lesson().is_some_and(Course::keeps_secret),
        // It has the answers of all rounds.
        Part::Chart => model.state.lesson().is_some_and(Course::has_open_bet),
        _ => false,
    };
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
        _ if page.picture.is_secret => true,
        _ if matches!(page.view.practice, Some(Exercise::Vista | Exercise::Anonymities)) => false,
        _ => first == Some(&Part::Network),
    };
    shows(model, Part::Network) && (is_wanted || !shows(model, Part::Tree))
}

pub fn pane(page: &Page<'_>, course: &Course) -> Html {
    let contents = match (&course.contents, course.page()) {
        (Contents::Loaded(answers), Some(content)) => contents(page, course, answers, content),
        (Contents::Loaded(answers), None) if answers.awaits_variant() => student::ask_name(page, answers),
        (Contents::Loaded(answers), None) => {
            let start = page.button("Go to its start", page.model.turn_to(&answers.file.pages[0]));
            let words = alert(format_args!("Sorry, the lesson has no page {}.", quoted(&course.place.page)));
            without_page(page, words, Some(start))
        }
        (Contents::Failed(error), _) => {
            let retry = page.button("Try again", Action::Lesson(LessonAction::FetchAgain));
            without_page(page, alert(format_args!("Sorry, {error}.")), Some(retry))
        }
        (Contents::Loading, _) => without_page(page, hint("Loading the lesson…"), None),
    };
    html! { <Pane ui={page.ui.clone()} {contents} /> }
}

fn without_page(page: &Page<'_>, words: Html, remedy: Option<Button>) -> Html {
    let remedy = remedy.map(|button| button.class("primary").html()).unwrap_or_default();
    let leave = page.button("Leave the lesson", Action::LeaveVisit).class("outlined").html();
    block("div", "group", [words, row([remedy, leave])])
}

fn contents(page: &Page<'_>, course: &Course, answers: &Answers, content: &lesson::Page) -> Html {
    let (lesson, has_maths) = (answers.file.clone(), maths::is_ready_for(&answers.file));
    let mut parts = vec![
        navigation::head(page, course, answers.lesson(), content),
        html! { if !page.model.state.is_presenting() { <Mistakes {lesson} {has_maths} /> } },
    ];
    parts.extend(body(page, course, answers, content));
    parts.into_iter().collect()
}

fn body(page: &Page<'_>, course: &Course, answers: &Answers, content: &lesson::Page) -> Vec<Html> {
    let has_code = course.has_code_task();
    let has_answer = shows(page.model, Part::Answer) && !has_code;
    let paragraphs = content.paragraphs.iter().map(|each| words::paragraph(page, "p", "lesson-text", each));
    let result = html! { <div aria-live="polite">{ result(page, course, content) }</div> };
    let ways_on = if page.ui.is_printout {
        Html::default()
    } else {
        navigation::ways_on(page, course, answers, content)
    };
    vec![
        heading(page, answers.lesson(), content),
        student::on_page(page, answers, content),
        block("div", "group lesson-words", paragraphs),
        block("ol", "recipe", content.recipe.iter().map(|step| words::paragraph(page, "li", "", step))),
        task::tally(page),
        // The code pane is long, so the agent's answer goes above it.
        if has_code && !page.ui.is_printout { output::brief(page) } else { Html::default() },
        task::earlier_answer(page, answers, content),
        task::task(page, course, content),
        if has_answer { output::brief(page) } else { Html::default() },
        block("div", "checked", [result, ways_on]),
    ]
}

/// Beside a drawing there is little room, and the list of chapters shows the title.
fn heading(page: &Page<'_>, lesson: &lesson::Lesson, content: &lesson::Page) -> Html {
    let is_words_alone = content.picture.parts.is_empty();
    match &content.chapter {
        Some(title) if page.model.state.is_presenting() || page.ui.is_printout || is_words_alone => {
            words::paragraph(page, "h2", "slide-title", title)
        }
        None if is_words_alone && !page.ui.is_printout && lesson.pages[0].id == content.id => {
            words::paragraph(page, "h2", "slide-title lesson-title", &Words::label(&lesson.title))
        }
        _ => Html::default(),
    }
}

fn result(page: &Page<'_>, course: &Course, content: &lesson::Page) -> Html {
    let is_only_noted = content.locks_feedback() && !content.task.is_game();
    let (class, sign, said) = match &course.mark {
        // The code pane gives its own verdict.
        Some(Mark::Right(_)) if course.has_code_task() => {
            return words::paragraph(page, "p", "praise", &content.praise);
        }
        _ if course.has_code_task() => return Html::default(),
        // That an answer is kept is no news on paper, and is not true where the storage fails.
        Some(Mark::Open(_))
            if is_only_noted && (page.ui.is_printout || page.model.state.unsaved.is_some()) =>
        {
            return Html::default();
        }
        Some(Mark::Right(words)) => ("result right", "✓ ", if words.is_empty() { "Right." } else { words }),
        Some(Mark::Wrong(words)) => ("result wrong", "✕ ", if words.is_empty() { "Not yet." } else { words }),
        Some(Mark::Unsure(words)) => ("result wrong", "", words.as_str()),
        Some(Mark::Open(words)) if !words.is_empty() => ("result open", "", words.as_str()),
        _ => return Html::default(),
    };
    let (own, remarks) = content.remarks_in(said);
    let mut parts = vec![span(format!("{sign}{own}").trim_end().to_owned())];
    for remark in remarks.into_iter().chain(course.has_lost_game().then_some(&content.hint)) {
        parts.extend([span(" "), words::inline(page, remark)]);
    }
    block("p", class, parts)
}

#[derive(Properties)]
struct MistakesProps {
    lesson: Rc<lesson::Lesson>,
    has_maths: bool,
}

/// Finding them typesets every formula, which must not happen whenever the pointer moves.
impl PartialEq for MistakesProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.lesson, &other.lesson) && self.has_maths == other.has_maths
    }
}

#[component]
fn Mistakes(props: &MistakesProps) -> Html {
    let mistakes = maths::mistakes(&props.lesson);
    if mistakes.is_empty() {
        return Html::default();
    }
    let list = block("ul", "", mistakes.iter().map(|mistake| text("li", "", mistake.to_string())));
    block("div", "warning mistakes", [details("⚠ This lesson's file has mistakes", list)])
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
    fitter: Option<slide::Fitter>,
}

impl Component for Pane {
    type Message = Action;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, loaded: Action) -> bool {
        context.props().ui.send.emit(loaded);
        self.fetching = None;
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! { <div class="group lesson" ref={&self.root}>{ context.props().contents.clone() }</div> }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let model = context.props().ui.model.borrow();
        let Some(Course { place, contents, .. }) = model.state.lesson() else { return };
        if matches!(contents, Contents::Loading) && self.fetching.as_ref() != Some(&place.source) {
            self.fetching = Some(place.source.clone());
            context.link().send_future(lessons::fetch(place.source.clone()));
        }
        let pane = self.root.get().and_then(|root| root.parent_element());
        let (Contents::Loaded(answers), Some(pane)) = (contents, pane) else { return };
        if self.place.replace(place.clone()).as_ref() != Some(place) {
            words::fetch_maths(&context.props().ui, &answers.file);
            pane.set_scroll_top(0);
        }
        if place.is_presented != self.fitter.is_some() {
            self.fitter =
                self.root.cast().filter(|_| place.is_presented).and_then(|root| slide::Fitter::new(&root));
        }
        if let Some(fitter) = &self.fitter {
            fitter.fit();
        }
    }
}
