//! The controls with which a lesson's task is answered.

use super::words::{inline, paragraph};
use crate::model::Model;
use crate::model::commands::{ERASE, LINK, UNDO};
use crate::state::{Action, Answers, Course, Dialog, Edit, EditTool, Fill, LessonAction, Tab};
use crate::view::{Page, code, practice};
use history_trees_core::common::limits;
use history_trees_core::common::wording::{Named, plural};
use history_trees_toolkit::lesson::{self, Adversary, Answer, Plot, Task};
use history_trees_toolkit::lies::Lie;
use history_trees_toolkit::practice::letter;
use history_trees_web_shared::controls::{Button, block, details, hint, row, span, text};
use history_trees_web_shared::fields::Kind;
use history_trees_web_shared::icons;
use yew::prelude::*;

pub fn task(page: &Page<'_>, course: &Course, content: &lesson::Page) -> Html {
    let model = page.model;
    let (usual_question, controls) = match &content.task {
        Task::Twin if model.view().versus.is_none() && !model.state.is_presenting() => {
            return page.opens("Build a twin", Dialog::Twin).class("primary").html();
        }
        Task::Twin if model.view().versus.is_none() => {
            let build = page.opens("Build a twin", Dialog::Twin).class("primary").html();
            (String::new(), [build, choices(page, course, content)].into_iter().collect())
        }
        Task::Read | Task::Editor(_) | Task::Choose | Task::Twin => {
            (String::new(), choices(page, course, content))
        }
        Task::Bet(bet) if content.choices.is_empty() => {
            (bet.question(&content.view), typed_bet(page, course))
        }
        Task::Bet(bet) => (bet.question(&content.view), choices(page, course, content)),
        Task::Exercise => match model.task() {
            Some(Ok(exercise)) => {
                let answers = practice::answers(page, &exercise, model.state.attempt(), submit);
                (exercise.prompt(), row([answers, check(page, content)]))
            }
            _ => Default::default(),
        },
        Task::Story => (Task::STORY_QUESTION.to_owned(), sizes(page, content)),
        Task::Adversary(rules) => (rules.question(&content.view), game(page, rules)),
        Task::Deceive(deceive) => (deceive.question(&content.view), plot(page, course)),
        Task::Write if page.ui.is_printout => {
            (String::new(), text("p", "written", written(course).to_owned()))
        }
        Task::Code(task) if page.ui.is_printout => {
            let code = course.view.code.as_deref().unwrap_or_default().to_owned();
            (String::new(), [hint(task.summary()), text("pre", "written", code)].into_iter().collect())
        }
        Task::Write => (String::new(), sentences(page, course, content)),
        Task::Code(task) => (
            String::new(),
            [hint(task.summary()), replaced_code(page, course), code::slot()].into_iter().collect(),
        ),
    };
    let question = if content.question.is_empty() && !usual_question.is_empty() {
        text("p", "question", usual_question)
    } else {
        paragraph(page, "p", "question", &content.question)
    };
    let mut parts = vec![question, terms(course, content), controls, ways_out(page, content)];
    if !content.hint.is_empty() && !model.has_solved_the_page() && !course.has_lost_game() {
        let words = paragraph(page, "p", "", &content.hint);
        let hint = if page.ui.is_printout { row([hint("Hint"), words]) } else { details("Hint", words) };
        parts.push(html! { <div key={content.id.clone()}>{ hint }</div> });
    }
    // A field that has the focus keeps its text, so an answer from another tab needs new fields.
    html! { <><div key={model.state.openings} class="contents">{ block("div", "group task", parts) }</div></> }
}

/// Buttons that leave the lesson for a part of the playground.
fn ways_out(page: &Page<'_>, content: &lesson::Page) -> Html {
    let mut buttons = Vec::new();
    if let Task::Editor(starter) = &content.task {
        let write = starter.as_deref().map_or(Action::WriteCode, |code| Action::ReplaceCode(code.into()));
        buttons.push(page.button("Write your own rule", write).class("primary").html());
    }
    if content.offers_exercises {
        let practise = Action::All(vec![Action::LeaveVisit, Action::Tab(Tab::Practice)]);
        buttons.push(page.button("Go to Practice", practise).class("outlined").html());
    }
    row(buttons)
}

fn choices(page: &Page<'_>, course: &Course, content: &lesson::Page) -> Html {
    let mut buttons = Vec::new();
    for (index, choice) in content.choices.iter().enumerate() {
        let is_bet = matches!(content.task, Task::Bet(_));
        let answer = Some(if is_bet { Answer::Bet(choice.label.plain()) } else { Answer::Choice(index) });
        let is_chosen = course.answer() == answer.as_ref();
        buttons.push(
            page.button(choice.label.plain(), Action::Lesson(LessonAction::Answer(answer)))
                .content(inline(page, &choice.label))
                .class("outlined")
                .pressed(is_chosen)
                .html(),
        );
    }
    row(buttons)
}

/// What the task is worth, and which rules it has beyond its question.
fn terms(course: &Course, content: &lesson::Page) -> Html {
    let is_homework = course.lesson().is_some_and(|lesson| lesson.is_homework);
    let mut terms = Vec::new();
    if content.has_task() && (is_homework || content.points != 1) {
        terms.push(format!("{}.", plural(content.points, "point")));
    }
    if let Task::Adversary(rules) = &content.task {
        if is_homework {
            terms.push("Each round must join all agents.".to_owned());
        }
        if rules.is_simple {
            terms.push("No parallel links or self-loops.".to_owned());
        }
    }
    if terms.is_empty() { Html::default() } else { text("p", "hint terms", terms.join(" ")) }
}

pub fn earlier_answer(page: &Page<'_>, answers: &Answers, content: &lesson::Page) -> Html {
    let Some(answer) = answers.earlier.get(&content.key()).filter(|_| !page.model.state.is_presenting())
    else {
        return Html::default();
    };
    let take = page.button("Use that answer", Action::Lesson(LessonAction::Answer(Some(answer.clone()))));
    block(
        "div",
        "row warning",
        [span("This browser has an answer to another form of this task."), take.class("link").html()],
    )
}

/// The oldest comes back first, so that pressing again goes through them all.
fn replaced_code(page: &Page<'_>, course: &Course) -> Html {
    let Some(code) = course.work.given.as_ref().and_then(|given| given.replaced_code.first()) else {
        return Html::default();
    };
    row([page
        .button("Bring back my earlier code", Action::ReplaceCode(code.as_str().into()))
        .class("link")
        .html()])
}

fn submit(_: &Model) -> Option<Action> {
    Some(Action::Lesson(LessonAction::Check))
}

fn typed_bet(page: &Page<'_>, course: &Course) -> Html {
    let bet = if let Some(Answer::Bet(bet)) = course.answer() { bet.as_str() } else { "" };
    let change = |text: &str| {
        limits::LABEL.check_len(text.len()).map(|()| Action::Lesson(LessonAction::type_bet(text)))
    };
    let field = page.field("Your bet", bet, change).live().on_enter(page.asks(submit));
    let place = page.button("Bet", course.answer().and(submit(page.model)));
    block("div", "row sizes", [field.html(), place.class("outlined").html()])
}

fn written(course: &Course) -> &str {
    if let Some(Answer::Written(text)) = course.answer() { text } else { "" }
}

/// The lecturer's praise is a model answer, which the student may see once they have written their own.
fn sentences(page: &Page<'_>, course: &Course, content: &lesson::Page) -> Html {
    let change = |text: &str| {
        limits::WRITTEN_ANSWER.check_len(text.len())?;
        let answer = (!text.trim().is_empty()).then(|| Answer::Written(text.to_owned()));
        Ok(Action::Lesson(LessonAction::Draft(answer)))
    };
    let label =
        if content.locks_feedback() || content.praise.is_empty() { "Give this answer" } else { "Compare" };
    let give = page.button(label, course.answer().and(submit(page.model))).class("outlined");
    block(
        "div",
        "group",
        [page.field("Your answer", written(course), change).kind(Kind::Area).html(), row([give.html()])],
    )
}

fn check(page: &Page<'_>, content: &lesson::Page) -> Html {
    let label = if content.locks_feedback() { "Give this answer" } else { "Check" };
    Button::new(label, page.asks(submit)).class("outlined").html()
}

fn sizes(page: &Page<'_>, content: &lesson::Page) -> Html {
    let field = |place: usize| {
        let attempt = page.model.state.attempt().clone();
        let typed = attempt.numbers.get(&place).cloned().unwrap_or_default();
        let change = move |text: &str| {
            Ok(Action::Attempt(attempt.with(|attempt| _ = attempt.numbers.insert(place, text.to_owned()))))
        };
        let field = page.field(letter(content.view.scenario(), place), typed, change);
        field.kind(Kind::Number).live().on_enter(page.asks(submit)).html()
    };
    block("div", "row sizes", (0..page.model.story().len()).map(field).chain([check(page, content)]))
}

/// For each class of a story's level, the three numbers that its size follows from.
pub fn tally(page: &Page<'_>) -> Html {
    let story = page.model.story();
    if story.is_empty() {
        return Html::default();
    }
    let headings =
        ["Class", "children hold", "was heard", "children sent"].map(|words| text("th", "", words));
    let mut rows = vec![block("tr", "", headings)];
    for (place, class) in story.iter().enumerate() {
        let numbers = [class.account.staying.into(), class.account.heard, class.account.sent];
        let name = text("th", "", letter(page.model.view().scenario(), place));
        rows.push(block(
            "tr",
            "",
            [name].into_iter().chain(numbers.map(|number| text("td", "", number.to_string()))),
        ));
    }
    block("table", "tally", [block("tbody", "", rows)])
}

/// A button for each agent that may be lied to, and one for each lie.
fn plot(page: &Page<'_>, course: &Course) -> Html {
    let scenario = page.model.view().scenario();
    let plot = if let Some(Answer::Lie(plot)) = course.answer() { plot } else { &Plot::default() };
    let button = |label: String, is_on: bool, changed: Plot| {
        page.button(label, Action::Lesson(LessonAction::Answer(Some(Answer::Lie(changed)))))
            .class("outlined")
            .pressed(is_on)
            .html()
    };
    let agent = |agent: usize| {
        let agents = plot.agents.symmetric_difference(&[agent].into()).copied().collect();
        button(scenario.name(agent), plot.agents.contains(&agent), Plot { agents, lie: plot.lie })
    };
    let lie = |lie: Lie| {
        button(lie.title().to_owned(), plot.lie == Some(lie), Plot { lie: Some(lie), ..plot.clone() })
    };
    [
        hint("Who remembers"),
        row((0..scenario.agent_count()).map(agent)),
        hint("What"),
        row(Lie::all().map(lie)),
    ]
    .into_iter()
    .collect()
}

fn game(page: &Page<'_>, rules: &Adversary) -> Html {
    let state = &page.model.state;
    let undo = page.command(&UNDO).icon(icons::UNDO).tooltip("Take back the last move (Ctrl+Z)");
    let mut buttons = Vec::new();
    if state.is_playing_game() {
        let play = page.button(
            format!("Play round {}", state.round_of_links()),
            Action::Lesson(LessonAction::PlayRound),
        );
        buttons.extend([
            play.class("primary"),
            page.command(&LINK).icon(icons::LINK).text("Link").pressed(state.tool == EditTool::Link),
            page.command(&ERASE).icon(icons::ERASER).text("Erase").pressed(state.tool == EditTool::Erase),
            page.button("Clear", Action::Edit(Edit::Fill(Fill::Nothing, 0..0)))
                .tooltip("Remove this round's links"),
            undo,
        ]);
    } else {
        buttons.extend([
            page.button("Start over", Action::Lesson(LessonAction::Answer(None))).class("outlined"),
            undo.text("Undo"),
        ]);
    }
    let best = rules
        .best
        .map(|round| hint(format!("Best possible: through round {round}. No links can do better.")));
    [block("div", "row game", buttons.into_iter().map(Button::html))].into_iter().chain(best).collect()
}
