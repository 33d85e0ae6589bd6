//! The lesson that is open: which page is shown, and what the student has answered there.
//!
//! A page is a visit whose view follows from the lesson's file and the student's answer, and from nothing else.

use super::{Attempt, EditTool, State};
use history_trees_core::Error;
use history_trees_toolkit::lesson::{Answer, Game, HandIn, Lesson, Mark, Page, Task};
use history_trees_toolkit::view::{LessonPlace, LessonSource, View};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Course {
    /// The last lesson that was asked for, or why it could not be had.
    pub loaded: Option<(LessonSource, Result<Rc<Lesson>, Error>)>,
    /// The answers on all its pages. `None` until the autosave has given them.
    pub hand_in: Option<Rc<HandIn>>,
    pub last_place: Option<LessonPlace>,
    /// On the current page.
    pub work: Work,
    pub mark: Option<Mark>,
    pub(super) past: Vec<Work>,
    pub(super) future: Vec<Work>,
    /// The networks that were changed while presenting, by page.
    changed_views: BTreeMap<String, View>,
}

/// What has been done on one page. Undo goes back through these.
#[derive(Clone, Default, PartialEq)]
pub struct Work {
    pub answer: Option<Answer>,
    /// The view, if a lecturer has changed its network while presenting.
    pub changed_view: Option<View>,
}

impl State {
    /// The lesson that is being visited. `None` until it has arrived.
    pub fn lesson(&self) -> Option<&Result<Rc<Lesson>, Error>> {
        let (source, lesson) = self.course.loaded.as_ref()?;
        (*source == self.view().lesson.as_ref()?.source).then_some(lesson)
    }

    pub fn lesson_page(&self) -> Option<&Page> {
        self.lesson()?.as_ref().ok()?.page(&self.view().lesson.as_ref()?.page)
    }

    pub fn lesson_task(&self) -> Option<&Task> {
        Some(&self.lesson_page()?.task)
    }

    pub fn is_presenting(&self) -> bool {
        self.view().lesson.as_ref().is_some_and(|place| place.is_presented)
    }

    /// A lesson that has just arrived, and whose autosaved answers should be looked up.
    pub fn lesson_without_answers(&self) -> Option<Rc<Lesson>> {
        let lesson = self.course.loaded.as_ref()?.1.as_ref().ok()?;
        self.course.hand_in.is_none().then(|| lesson.clone())
    }

    /// The adversary's game on this page, if there is one.
    pub fn game(&self) -> Option<Game> {
        let page = self.lesson_page()?;
        match (&page.task, &self.course.work.answer) {
            (Task::Adversary(_), Some(Answer::Network(game))) => Some(game.clone()),
            (Task::Adversary(_), _) => Some(Game::new(&page.view)),
            _ => None,
        }
    }

    pub fn is_playing_game(&self) -> bool {
        matches!(
            (self.lesson_task(), &self.course.mark),
            (Some(Task::Adversary(_)), None | Some(Mark::Open(_)))
        )
    }

    /// The round whose links are drawn. A bet or a game shows those of the round that is about to happen.
    pub fn round_of_links(&self) -> usize {
        let round = self.view().round;
        let is_betting = |page: &Page| matches!(page.task, Task::Bet(_)) && page.view.round == round;
        round + usize::from(self.is_playing_game() || self.lesson_page().is_some_and(is_betting))
    }

    pub(super) fn take_lesson(&mut self, source: LessonSource, lesson: Result<Rc<Lesson>, Error>) {
        self.course = Course { loaded: Some((source, lesson)), ..Course::default() };
        self.open_page();
    }

    pub(super) fn take_kept_answers(&mut self, hand_in: Rc<HandIn>) {
        self.course.hand_in = Some(hand_in);
        self.open_page();
    }

    /// Shows the page as it was left. A slide is always shown unanswered.
    pub(super) fn open_page(&mut self) {
        (self.course.work, self.course.mark) = (Work::default(), None);
        (self.course.past, self.course.future) = (Vec::new(), Vec::new());
        let Some(page) = self.lesson_page() else { return };
        let (id, has_code) = (page.id.clone(), matches!(page.task, Task::Code(_)));
        let mut work = Work::default();
        if self.is_presenting() {
            work.changed_view = self.course.changed_views.get(&id).cloned();
        } else if let Some(hand_in) = &self.course.hand_in {
            work.answer = hand_in.answers.get(&id).cloned();
        }
        if let (true, Some(aside)) = (has_code, &mut self.set_aside) {
            // The editor is needed for the task, so the document's code stops running.
            aside.runs_code = false;
        }
        if let Some(place) = &mut self.view_mut().lesson {
            place.page = id;
        }
        self.course.last_place = self.view().lesson.clone();
        self.show_work(work);
        self.fit_requests += 1;
        self.openings += 1;
    }

    /// One step of undo.
    pub(super) fn do_work(&mut self, work: Work) {
        if work != self.course.work {
            self.course.past.push(self.course.work.clone());
            self.course.future.clear();
            self.show_work(work);
            self.keep_work();
        }
    }

    pub(super) fn answer(&mut self, answer: Option<Answer>) {
        // An answer that is given again brings its reply back.
        if answer == self.course.work.answer {
            self.show_work(self.course.work.clone());
        }
        self.do_work(Work { answer, ..self.course.work.clone() });
    }

    pub(super) fn undo_work(&mut self) {
        if let Some(earlier) = self.course.past.pop() {
            self.course.future.push(self.course.work.clone());
            self.show_work(earlier);
            self.keep_work();
        }
    }

    pub(super) fn redo_work(&mut self) {
        if let Some(later) = self.course.future.pop() {
            self.course.past.push(self.course.work.clone());
            self.show_work(later);
            self.keep_work();
        }
    }

    pub(super) fn keep_work(&mut self) {
        let (Some(id), is_presenting) =
            (self.lesson_page().map(|page| page.id.clone()), self.is_presenting())
        else {
            return;
        };
        let course = &mut self.course;
        if is_presenting {
            put(&mut course.changed_views, id, course.work.changed_view.clone());
        } else if let Some(hand_in) = &mut course.hand_in {
            put(&mut Rc::make_mut(hand_in).answers, id, course.work.answer.clone());
        }
    }

    fn show_work(&mut self, mut work: Work) {
        let Some(page) = self.lesson_page() else { return };
        let mark = match (&work.answer, &self.course.work.answer) {
            // Drawing a link changes nothing that the referee has seen.
            (Some(Answer::Network(new)), Some(Answer::Network(old))) if new.played == old.played => {
                self.course.mark.clone()
            }
            (answer, _) => answer.as_ref().and_then(|answer| shown_mark(page, answer)),
        };
        // An autosaved answer may be from before the lesson was changed.
        if mark.is_none() {
            work.answer = None;
        }
        let view = View { lesson: self.view().lesson.clone(), ..view_of(page, &work, mark.as_ref()) };
        let mut attempt =
            work.answer.as_ref().and_then(|answer| answer.attempt(&page.view)).unwrap_or_default();
        if let Some(Mark::Right(words)) = &mark {
            attempt.result = Some(Ok(words.clone()));
        }
        let twin = if page.task == Task::Twin { self.view().versus.clone() } else { None };
        if view.code != self.view().code {
            self.own = None;
        }
        *self.view_mut() = View { versus: view.versus.or(twin), ..view };
        (self.course.work, self.course.mark, self.attempt) = (work, mark, attempt);
        (self.anchor, self.notice) = (None, None);
        if matches!(self.lesson_task(), Some(Task::Adversary(_))) {
            let tool = if self.tool == EditTool::Erase { EditTool::Erase } else { EditTool::Link };
            self.tool = if self.is_playing_game() { tool } else { EditTool::Select };
        }
    }

    /// A reply was about the answer as it stood.
    pub(super) fn change_attempt(&mut self, attempt: Attempt) {
        (self.attempt, self.course.mark) = (attempt, None);
    }
}

fn put<T>(map: &mut BTreeMap<String, T>, key: String, value: Option<T>) {
    match value {
        Some(value) => map.insert(key, value),
        None => map.remove(&key),
    };
}

/// `None` for an answer that does not fit the page.
fn shown_mark(page: &Page, answer: &Answer) -> Option<Mark> {
    let mark = page.mark(answer).ok();
    match &page.task {
        // Even code that is too long to hand in must not be dropped.
        Task::Code(_) => matches!(answer, Answer::Code(_)).then(|| Mark::Open(String::new())),
        Task::Adversary(_) | Task::Deceive(_) => mark,
        _ if page.locks_feedback() || mark.as_ref()? == &Mark::Open(String::new()) => {
            mark.map(|_| Mark::Open("Your answer is noted.".to_owned()))
        }
        _ => mark,
    }
}

fn view_of(page: &Page, work: &Work, mark: Option<&Mark>) -> View {
    let mut view = work.changed_view.clone().unwrap_or_else(|| page.view.clone());
    match (&page.task, &work.answer) {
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
        (Task::Bet(_), Some(_)) if !page.locks_feedback() => view.round = page.view.round + 1,
        (Task::Code(_), Some(Answer::Code(code))) => view.code = Some(code.as_str().into()),
        (Task::Code(task), _) => view.code = Some(task.starter.as_str().into()),
        _ => {}
    }
    // A right answer may be borne out by another round, or by the truth that was kept secret.
    if let Some(Mark::Right(_)) = mark {
        view.round = page.picture.then_round.unwrap_or(view.round);
        if page.picture.is_secret {
            view.as_agent = Some(false);
        }
    }
    view
}
