//! The lesson that is open: which page is shown, and what the student has answered there.
//!
//! A page's view follows from the lesson's file and the student's answer, and from nothing else.

use super::answers::{Answers, Given, fits, is_work};
use super::{Attempt, blank};
use history_trees_core::Error;
use history_trees_toolkit::lesson::{Answer, Game, Lesson, Mark, Page, Task};
use history_trees_toolkit::view::{LessonPlace, View};
use std::collections::HashMap;
use std::rc::Rc;

pub struct Course {
    pub place: LessonPlace,
    pub contents: Contents,
    /// It is blank, and is not drawn, for as long as there is no page.
    pub view: View,
    /// On the current page.
    pub work: Work,
    pub mark: Option<Mark>,
    pub(super) attempt: Attempt,
    pub(super) past: Vec<Work>,
    pub(super) future: Vec<Work>,
    /// What was made on the slides of a lecture, by page.
    slides: HashMap<String, Work>,
    pub controls: SlideControls,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SlideControls {
    pub is_blank: bool,
    pub shows_tools: bool,
    pub shows_qr_code: bool,
}

pub enum Contents {
    Loading,
    Failed(Error),
    Loaded(Rc<Answers>),
}

impl Contents {
    /// Its kept answers come later, from the autosave.
    pub(super) fn of(lesson: Rc<Lesson>) -> Self {
        Self::Loaded(Rc::new(Answers::new(lesson)))
    }
}

/// What has been done on one page. Undo goes back through these.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Work {
    pub given: Option<Given>,
    /// The view, if a lecturer has changed its network while presenting.
    pub changed_view: Option<View>,
}

impl Course {
    pub(super) fn new(place: LessonPlace, contents: Contents) -> Self {
        Self {
            place,
            contents,
            view: View::new(blank().into()),
            work: Work::default(),
            mark: None,
            attempt: Attempt::default(),
            past: Vec::new(),
            future: Vec::new(),
            slides: HashMap::new(),
            controls: SlideControls::default(),
        }
    }

    pub fn answers(&self) -> Option<&Rc<Answers>> {
        if let Contents::Loaded(answers) = &self.contents { Some(answers) } else { None }
    }

    pub(super) fn answers_mut(&mut self) -> Option<&mut Answers> {
        if let Contents::Loaded(answers) = &mut self.contents { Some(Rc::make_mut(answers)) } else { None }
    }

    pub fn lesson(&self) -> Option<&Lesson> {
        Some(self.answers()?.lesson())
    }

    pub fn page(&self) -> Option<&Page> {
        self.answers().filter(|answers| !answers.awaits_variant())?.lesson().page(&self.place.page)
    }

    pub fn task(&self) -> Option<&Task> {
        Some(&self.page()?.task)
    }

    pub fn answer(&self) -> Option<&Answer> {
        Some(&self.work.given.as_ref()?.answer)
    }

    pub fn is_solved(&self) -> bool {
        matches!(self.mark, Some(Mark::Right(_)))
    }

    pub fn has_lost_game(&self) -> bool {
        matches!((self.task(), &self.mark), (Some(Task::Adversary(_)), Some(Mark::Wrong(_))))
    }

    pub fn holds_back(&self) -> bool {
        self.page().is_none_or(|page| page.locks_feedback() || self.keeps_secret())
    }

    pub fn keeps_secret(&self) -> bool {
        self.page().is_some_and(|page| page.picture.is_secret && !tells_secret(page, self.mark.as_ref()))
    }

    /// Whether this is a slide whose network the lecturer may change.
    pub(super) fn is_live(&self) -> bool {
        let is_free = |page: &Page| {
            matches!(page.task, Task::Read | Task::Choose | Task::Twin | Task::Editor(_))
                && !page.locks_feedback()
                && !page.picture.parts.is_empty()
        };
        self.is_lecture() && self.page().is_some_and(is_free)
    }

    /// Whether answers are only shown, and not kept. On the full screen, homework is still a student's work.
    pub fn is_lecture(&self) -> bool {
        self.place.is_presented && self.lesson().is_some_and(|lesson| !lesson.is_homework)
    }

    pub fn has_code_task(&self) -> bool {
        matches!(self.task(), Some(Task::Code(_)))
    }

    /// Whether the round after the page's own must not be seen yet.
    pub fn has_open_bet(&self) -> bool {
        self.page().is_some_and(|page| matches!(page.task, Task::Bet(_)) && !is_decided(self.mark.as_ref()))
    }

    /// Whether the page is about one round only.
    pub fn is_round_fixed(&self) -> bool {
        let goes_on = self.page().is_some_and(|page| {
            let is_marked_in_place = matches!(page.task, Task::Adversary(_) | Task::Exercise | Task::Story);
            page.picture.until.is_some() && !self.has_open_bet() && !is_marked_in_place
        });
        !goes_on && !self.is_live() && !self.has_code_task()
    }

    /// The adversary's game on this page, if there is one.
    pub fn game(&self) -> Option<Game> {
        let page = self.page()?;
        match (&page.task, self.answer()) {
            (Task::Adversary(_), Some(Answer::Network(game))) => Some(game.clone()),
            (Task::Adversary(_), _) => Some(Game::new(&page.view)),
            _ => None,
        }
    }

    pub fn is_playing_game(&self) -> bool {
        matches!((self.task(), &self.mark), (Some(Task::Adversary(_)), None | Some(Mark::Open(_))))
    }

    /// What the page was left with. A slide of a lecture keeps what took work, and is otherwise shown unanswered.
    pub fn kept_work(&self) -> Work {
        let (Some(page), Some(answers)) = (self.page(), self.answers()) else { return Work::default() };
        if self.is_lecture() {
            return self.slides.get(&page.key()).cloned().unwrap_or_default();
        }
        Work { given: answers.given.get(&page.key()).cloned(), changed_view: None }
    }

    pub(super) fn open_page(&mut self) {
        (self.work, self.mark, self.attempt, self.controls) = Default::default();
        (self.past, self.future) = Default::default();
        if let Some(page) = self.page() {
            self.place.page = page.id.clone();
        }
        self.view = View { lesson: Some(self.place.clone()), ..View::new(blank().into()) };
        self.show(self.kept_work());
    }

    /// One step of undo. An answer that is given again brings its reply back.
    pub(super) fn do_work(&mut self, work: Work) {
        if work != self.work {
            self.past.push(self.work.clone());
            self.future.clear();
        }
        self.show(work);
        self.keep_work();
    }

    pub(super) fn give(&mut self, given: Option<Given>) {
        self.do_work(Work { given, ..self.work.clone() });
    }

    pub(super) fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            self.future.push(self.work.clone());
            self.show(earlier);
            self.keep_work();
        }
    }

    pub(super) fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            self.past.push(self.work.clone());
            self.show(later);
            self.keep_work();
        }
    }

    pub(super) fn keep_work(&mut self) {
        let Some(id) = self.page().map(Page::key) else { return };
        let Work { given, changed_view } = self.work.clone();
        if self.is_lecture() {
            // A click that shows a model answer has written nothing.
            let is_made =
                |given: &Given| is_work(&given.answer) && given.answer != Answer::Written(String::new());
            self.slides.insert(id, Work { given: given.filter(is_made), changed_view });
        } else if let Some(answers) = self.answers_mut() {
            match given {
                Some(given) => answers.given.insert(id, given),
                None => answers.given.remove(&id),
            };
        }
    }

    fn show(&mut self, mut work: Work) {
        let Some(page) = self.page() else { return };
        work.given.take_if(|given| !fits(page, &given.answer));
        let answer = work.given.as_ref().map(|given| &given.answer);
        // Drawing a link changes nothing that the referee has seen.
        let is_judged = matches!(
            (answer, self.answer()),
            (Some(Answer::Network(new)), Some(Answer::Network(old))) if new.played == old.played
        );
        let mark = if is_judged {
            self.mark.clone()
        } else {
            work.given.as_ref().and_then(|given| shown_mark(page, given))
        };
        let mut attempt = answer.and_then(|answer| answer.attempt(&page.view)).unwrap_or_default();
        if let Some(Mark::Right(words)) = &mark {
            attempt.result = Some(Ok(words.clone()));
        }
        let mut view = view_of(page, &work, mark.as_ref());
        let twin = match (&page.task, answer) {
            (task, _) if is_judged || *task == Task::Twin => self.view.versus.clone(),
            // The referee has just searched in vain.
            _ if matches!(mark, Some(Mark::Wrong(_) | Mark::Unsure(_))) => None,
            (Task::Adversary(rules), Some(Answer::Network(game))) => rules.twin(game, &page.view),
            (Task::Adversary(rules), _) => rules.twin(&Game::new(&page.view), &page.view),
            _ => None,
        };
        if twin.is_some() {
            // The tree stays as the page has it, although a pair would show only vistas.
            view.as_agent = view.as_agent.or(Some(false));
        }
        self.view = View { lesson: Some(self.place.clone()), versus: view.versus.or(twin), ..view };
        (self.work, self.mark, self.attempt) = (work, mark, attempt);
    }
}

fn is_decided(mark: Option<&Mark>) -> bool {
    matches!(mark, Some(Mark::Right(_) | Mark::Wrong(_)))
}

/// Whoever was fooled into a wrong choice needs the truth most. Any other task can still be worked on.
fn tells_secret(page: &Page, mark: Option<&Mark>) -> bool {
    matches!(mark, Some(Mark::Right(_))) || (is_decided(mark) && !page.choices.is_empty())
}

fn shown_mark(page: &Page, given: &Given) -> Option<Mark> {
    let noted = |words: &str| Some(Mark::Open(words.to_owned()));
    if matches!(page.task, Task::Code(_)) {
        return noted("");
    }
    match page.mark(&given.answer).ok()? {
        mark if page.task.is_game() => Some(mark),
        // The student must learn of that before handing it in.
        unreadable @ Mark::Unsure(_) => Some(unreadable),
        _ if page.locks_feedback() && !given.is_checked => noted("Your answer is kept as you go."),
        _ if page.locks_feedback() => noted("Your answer is noted."),
        _ if !given.is_checked => None,
        Mark::Open(words) if words.is_empty() => noted("Your answer is noted."),
        mark => Some(mark),
    }
}

fn view_of(page: &Page, work: &Work, mark: Option<&Mark>) -> View {
    let mut view = work.changed_view.clone().unwrap_or_else(|| page.view.clone());
    match (&page.task, work.given.as_ref().map(|given| &given.answer)) {
        (Task::Adversary(_), answer) => {
            let game =
                if let Some(Answer::Network(game)) = answer { game.clone() } else { Game::new(&page.view) };
            (view.source, view.round) = (game.scenario(&page.view).into(), game.round(&page.view));
        }
        (Task::Deceive(_), Some(Answer::Lie(plot))) => {
            if let Ok(scenario) = plot.scenario(&page.view) {
                view.source = scenario.into();
            }
        }
        (Task::Bet(_), _) if is_decided(mark) => view.round = page.view.round + 1,
        (Task::Code(_), Some(Answer::Code(code))) => view.code = Some(code.as_str().into()),
        (Task::Code(task), _) => view.code = Some(task.starter.as_str().into()),
        _ => {}
    }
    if let Some(Mark::Right(_)) = mark {
        view.round = page.picture.then_round.unwrap_or(view.round);
    }
    if page.picture.is_secret && tells_secret(page, mark) {
        view.as_agent = Some(false);
    }
    view
}
