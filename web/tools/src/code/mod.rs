//! The code pane, in which the user writes an algorithm, runs it, and has the page try to fool it.

mod editor;
mod inspector;
mod reference;
mod session;
mod starters;
mod suspects;

use crate::sandbox::{Event, Fault, Finding, Request, SIZES, Sandbox, TRIES};
use editor::Editor;
use history_trees_web_shared::code_protocol::{CodeNews, CodeReply};
use history_trees_web_shared::controls::{Button, alert, block, details, hint, row, text};
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use history_trees_web_shared::icons;
use history_trees_web_shared::message::packed;
use session::Session;
use starters::STARTERS;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

thread_local!(static MEASURED: Cell<Option<String>> = const { Cell::new(None) });

/// The next run that the page asks for is of this code, which the user has had the laboratory run.
pub fn run_next(code: &str) {
    MEASURED.set(Some(code.to_owned()));
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub reply: Callback<JsValue>,
}

pub enum Input {
    News(CodeNews),
    Typed(String),
    Start(usize),
    StartAgain,
    Run,
    Fool,
    StopFooling,
    ShowFault,
    Running(Event),
    Fooling(Event),
    Close,
}

pub struct Pane {
    editor: Editor,
    session: Session,
    run: Slot,
    search: Slot,
    save: Callback<(), Result<Contents, history_trees_core::Error>>,
}

/// A sandbox, and what it is working on.
#[derive(Default)]
struct Slot(Option<(Rc<Request>, Option<Sandbox>)>);

impl Slot {
    fn follow(&mut self, wanted: Option<&Rc<Request>>, on_event: &Callback<Event>) {
        if wanted.map(Rc::as_ptr) == self.0.as_ref().map(|(request, _)| Rc::as_ptr(request)) {
            return;
        }
        self.0 = None;
        let Some(request) = wanted else { return };
        let sandbox = Sandbox::start(request, on_event.clone());
        let sandbox = sandbox.map_err(|error| on_event.emit(Event::failed(error))).ok();
        self.0 = Some((request.clone(), sandbox));
    }
}

impl Component for Pane {
    type Message = Input;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        let editor = Editor::default();
        let saved = editor.clone();
        let save = Callback::from(move |()| Ok(Contents::Text(saved.text().into())));
        Self { editor, session: Session::default(), run: Slot::default(), search: Slot::default(), save }
    }

    fn update(&mut self, context: &Context<Self>, input: Input) -> bool {
        let session = &mut self.session;
        match input {
            Input::News(CodeNews::Code(code)) => {
                session.forget_code();
                session.code = code;
                self.editor.load(&session.code);
                if session.code.is_empty() && session.exercise.is_none() {
                    session.start_from(&STARTERS[0]);
                }
            }
            Input::News(CodeNews::Network { view, serial }) => session.take_network(*view, serial),
            Input::News(CodeNews::Focus(focus)) => {
                if focus.is_awaited
                    && let Some(code) = MEASURED.take()
                {
                    session.ran = Some(code);
                }
                session.take_focus(focus);
            }
            Input::News(CodeNews::Exercise(exercise)) => session.exercise = exercise,
            Input::Typed(code) => session.take_typed(code),
            Input::Start(starter) => session.start_from(&STARTERS[starter]),
            Input::StartAgain => session.replies.push(CodeReply::StartAgain),
            Input::Run => session.run(),
            Input::Fool => session.fool(),
            Input::StopFooling => session.stop_fooling(),
            Input::ShowFault => session.show_fault(),
            Input::Running(event) => session.hear_of_run(event),
            Input::Fooling(event) => session.hear_of_search(event),
            Input::Close => session.replies.push(CodeReply::Close),
        }
        for reply in std::mem::take(&mut session.replies) {
            match packed(&reply) {
                Ok(message) => context.props().reply.emit(message),
                Err(error) => session.other_fault = Some(Fault::new(error)),
            }
        }
        let link = context.link();
        self.run.follow(session.running.as_ref(), &link.callback(Input::Running));
        self.search
            .follow(session.search.as_ref().map(|(request, _)| request), &link.callback(Input::Fooling));
        true
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.editor.fill();
        if let Some(line) = self.session.line_to_show.take() {
            self.editor.go_to_line(line);
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, session) = (context.link(), &self.session);
        let button = |label: &'static str, input: fn() -> Input| {
            Button::with_callback(label, Some(link.callback(move |_| input())))
        };
        let named = |starter: &Option<usize>| {
            ChoiceItem::plain(starter.map_or("Start from…", |starter| STARTERS[starter].title))
        };
        let start = link.batch_callback(|starter: Option<usize>| starter.map(Input::Start));
        let choices = [None].into_iter().chain((0..STARTERS.len()).map(Some));
        let mut head = [
            Choice::new("Start from", choices, &None, named, move |starter| start.emit(starter))
                .bare()
                .command()
                .html(),
            html! { <Download label="Save the code" class="link" name="algorithm.mjs" make={self.save.clone()} /> },
            button("Close the editor", || Input::Close).icon(icons::CLOSE).html(),
        ];
        if session.exercise.as_ref().is_some_and(|exercise| exercise.locks_starters) {
            head[0] = Html::default();
        }
        if session.exercise.is_some() {
            head[2] = Html::default();
        }
        let fool = match session.search {
            Some(_) => button("Stop", || Input::StopFooling),
            None => button("Try to fool it", || Input::Fool)
                .tooltip("Search for a network on which it goes wrong"),
        };
        let start_again = session.focus.can_start_again.then(|| {
            // A lesson has a button of that name, which clears all its answers.
            button(if session.exercise.is_some() { "Back to the starter" } else { "Start again" }, || {
                Input::StartAgain
            })
            .tooltip("Go back to the code that this exercise came with")
            .class("link")
            .html()
        });
        let buttons = [
            button("Run", || Input::Run).tooltip("Run (Ctrl+Enter)").class("primary").html(),
            fool.class("outlined").html(),
            start_again.unwrap_or_default(),
            activity(session),
        ];
        let fault = session.fault().map(|fault| {
            let has_place = fault.line.is_some() || fault.round.is_some();
            let show = has_place.then(|| button("Go there", || Input::ShowFault).class("link").html());
            block("div", "fault", [alert(fault.sentence()), show.unwrap_or_default()])
        });
        let finding = session.finding.as_ref().map(|finding| verdict(session, finding));
        let faulty_line = session.fault().and_then(|fault| fault.line);
        let parts = [
            block("div", "row code-head", head),
            self.editor.html(
                &session.code,
                faulty_line,
                link.callback(Input::Typed),
                link.callback(|()| Input::Run),
            ),
            block(
                "div",
                "group code-foot",
                [
                    row(buttons),
                    fault.unwrap_or_default(),
                    html! { <div aria-live="polite">{ for finding }</div> },
                ],
            ),
            inspector::inspector(session),
            details("Reference", reference::reference()),
        ];
        block("div", "group code-pane", parts)
    }
}

fn verdict(session: &Session, finding: &Finding) -> Html {
    let words = &finding.explanation;
    let (class, words) = match (&session.exercise, finding.verdict.passes()) {
        _ if session.ran.as_ref() != Some(&session.code) => {
            ("result open", format!("Before your change: {words}"))
        }
        (Some(_), Some(true)) => ("result right", format!("✓ Your rule passes. {words}")),
        (Some(_), Some(false)) => ("result wrong", format!("✕ {words}")),
        (Some(_), None) => ("result open", format!("No mark yet. {words}")),
        (None, _) => ("result open", words.clone()),
    };
    text("p", class, words)
}

fn activity(session: &Session) -> Html {
    if let Some((_, tries)) = session.search {
        let all = (SIZES.len() * TRIES).to_string();
        return html! { <progress aria-label="Progress of the search" max={all} value={tries.to_string()} /> };
    }
    match &session.ran {
        _ if session.running.is_some() => hint("Running…"),
        Some(_) if !session.focus.is_in_use => hint("A built-in algorithm is in use."),
        Some(ran) if *ran != session.code => hint("Changed since it ran."),
        Some(_) => Html::default(),
        None => hint("It has not run yet."),
    }
}
