//! What actions do in a lesson. A page speaks of one agent in one picture, so only those that are named here do anything.

use super::answers::{Answers, Given};
use super::course::{Contents, Work};
use super::{Action, Course, Dialog, Edit, EditTool, LessonAction, Mode, Notice, State, Visit, VisitKind};
use history_trees_core::Error;
use history_trees_core::common::wording::quoted;
use history_trees_toolkit::lesson::{Answer, Game, HandIn, Mark, Page, Task};
use history_trees_toolkit::view::{LessonPlace, View};
use history_trees_web_shared::code_protocol::Judgement;
use std::rc::Rc;
use std::sync::Arc;

impl State {
    pub fn lesson_page(&self) -> Option<&Page> {
        self.lesson()?.page()
    }

    pub fn lesson_task(&self) -> Option<&Task> {
        self.lesson()?.task()
    }

    pub fn is_presenting(&self) -> bool {
        self.lesson().is_some_and(|course| course.place.is_presented)
    }

    /// A slide and the introduction have the editing tools and the speed menu only when they are asked for.
    pub fn shows_tools(&self) -> bool {
        !self.is_introducing
            && self.lesson().is_none_or(|course| !course.place.is_presented || course.controls.shows_tools)
    }

    pub fn has_code_task(&self) -> bool {
        self.lesson().is_some_and(Course::has_code_task)
    }

    pub fn is_round_fixed(&self) -> bool {
        self.lesson().is_some_and(Course::is_round_fixed)
    }

    pub fn game(&self) -> Option<Game> {
        self.lesson()?.game()
    }

    pub fn is_playing_game(&self) -> bool {
        self.lesson().is_some_and(Course::is_playing_game)
    }

    /// The round whose links are drawn. A bet or a game shows those of the round that is about to happen.
    pub fn round_of_links(&self) -> usize {
        let round = self.view().round;
        let is_betting = |page: &Page| matches!(page.task, Task::Bet(_)) && page.view.round == round;
        round + usize::from(self.is_playing_game() || self.lesson_page().is_some_and(is_betting))
    }

    /// Changes the work on the page, and fits the tools to what comes of it.
    fn change_work(&mut self, change: impl FnOnce(&mut Course)) {
        let Mode::Lesson(course) = &mut self.mode else { return };
        let code = course.view.code.clone();
        change(course);
        if course.view.code != code {
            self.own = None;
        }
        (self.anchor, self.notice) = (None, None);
        if course.game().is_some() {
            let tool = if self.tool == EditTool::Erase { EditTool::Erase } else { EditTool::Link };
            self.tool = if course.is_playing_game() { tool } else { EditTool::Select };
        }
    }

    fn answer(&mut self, answer: Option<Answer>) {
        self.change_work(|course| course.give(answer.map(Given::checked)));
    }

    /// It counts at once, but gets no reply until the student asks.
    fn draft_answer(&mut self, answer: Option<Answer>) {
        self.change_work(|course| {
            course.give(answer.map(|answer| Given { is_checked: false, ..Given::checked(answer) }));
        });
    }

    /// Shows the page as it was left.
    pub(super) fn open_page(&mut self) {
        (self.tool, self.playing) = (EditTool::Select, None);
        self.change_work(Course::open_page);
        if let (true, Some(aside)) = (self.has_code_task(), &mut self.set_aside) {
            // The editor is needed for the task, so the document's code stops running.
            aside.runs_code = false;
        }
        self.fit_requests += 1;
        self.openings += 1;
    }

    pub(super) fn change_lesson(&mut self, action: LessonAction) {
        let Mode::Lesson(course) = &mut self.mode else { return };
        match action {
            // Another lesson may have been opened in the meantime.
            LessonAction::Loaded(source, _) if source != course.place.source => {}
            LessonAction::Loaded(_, lesson) => {
                course.contents = lesson.map_or_else(Contents::Failed, Contents::of);
                self.open_page();
            }
            LessonAction::FetchAgain => course.contents = Contents::Loading,
            LessonAction::Kept(kept) => self.change_answers(|answers| *answers = Rc::unwrap_or_clone(kept)),
            LessonAction::Student(name) => self.change_answers(|answers| answers.student = name),
            LessonAction::Variant(None) => self.change_answers(Answers::draw_variant),
            LessonAction::Variant(chosen) => self.change_answers(|answers| answers.variant = chosen),
            LessonAction::Restore { hand_in, replaces } => self.restore(&hand_in, replaces),
            LessonAction::StartAgain => self.start_again(),
            LessonAction::Answer(answer) => self.answer(answer),
            LessonAction::Draft(answer) => self.draft_answer(answer),
            LessonAction::Check => {
                let untouched = course.page().map(|page| Answer::of_attempt(&course.attempt, &page.view));
                let answer = course.answer().cloned().or(untouched);
                self.answer(answer);
            }
            LessonAction::PlayRound => self.play_round(),
            LessonAction::Controls(controls) => {
                if course.controls.shows_tools && !controls.shows_tools && !course.is_playing_game() {
                    self.tool = EditTool::Select;
                }
                (course.controls, self.playing) = (controls, None);
            }
            LessonAction::Slide(work) => self.change_work(|course| course.do_work(*work)),
            LessonAction::Present(is_presented) => {
                (course.place.is_presented, self.dialog) = (is_presented, None);
                self.open_page();
            }
        }
    }

    /// For an action that means more elsewhere.
    pub(super) fn change_page(&mut self, action: Action) {
        let Mode::Lesson(course) = &mut self.mode else { return };
        let (has_code, is_live, is_game) =
            (course.has_code_task(), course.is_live(), course.is_playing_game());
        match action {
            Action::Undo => self.change_work(Course::undo),
            Action::Redo => self.change_work(Course::redo),
            Action::Attempt(attempt) if matches!(course.task(), Some(Task::Exercise | Task::Story)) => {
                let answer = course.page().map(|page| Answer::of_attempt(&attempt, &page.view));
                self.draft_answer(answer);
            }
            Action::Visit(visit) => self.show_found(*visit),

            Action::TypeCode(code) if has_code => type_code(course, code),
            Action::SwapStarter(code) | Action::ReplaceCode(code) if has_code => {
                self.change_work(|course| replace_code(course, &code));
            }
            Action::OwnRun(own) if has_code => self.own = Some(own),
            Action::Verdict(judgement) if has_code => {
                take_verdict(course, &judgement);
                self.verdict = Some(judgement);
            }
            Action::WriteCode | Action::ReplaceCode(_) => {
                self.leave_visit();
                self.change_view(action);
            }

            Action::Play(None) => self.change_view(action),
            Action::GoTo(_) | Action::Play(_) if !course.is_round_fixed() => self.change_view(action),
            Action::Select(_) | Action::SelectSecond(_) | Action::AsAgent(_) if is_live || has_code => {
                self.change_view(action);
            }
            Action::Tool(_) | Action::UseTool(_) | Action::Edit(_) if is_live || is_game => {
                // A tool's key asks for the tools too.
                course.controls.shows_tools |= is_live && matches!(action, Action::Tool(_));
                self.change_view(action);
            }
            Action::LinkOptions(_) | Action::KeepVisit if is_live => self.change_view(action),
            _ => {}
        }
    }

    /// If that changes the variant or the answer on screen, the page opens anew.
    fn change_answers(&mut self, change: impl FnOnce(&mut Answers)) {
        let Mode::Lesson(course) = &mut self.mode else { return };
        let on_screen = |course: &Course| (course.page().map(Page::key), course.kept_work());
        let before = on_screen(course);
        if let Some(answers) = course.answers_mut() {
            change(answers);
        }
        if on_screen(course) != before {
            self.open_page();
        }
    }

    /// A hand-in that is opened alone is its student's backup.
    pub(super) fn open_hand_in(&mut self, hand_in: Rc<HandIn>) {
        let title = quoted(&hand_in.lesson);
        let open =
            self.last_lesson().and_then(|course| Some((course.place.clone(), course.answers()?.clone())));
        let Some((place, answers)) = open else {
            let advice = "To restore its answers, open that lesson first. To mark it, choose it together with your copy.";
            self.notice =
                Some(Notice::error(format_args!("This is a hand-in for the lesson {title}. {advice}")));
            return;
        };
        if answers.found_in(&hand_in).is_empty() {
            let words = format!(
                "This hand-in, for the lesson {title}, has no answer that fits the lesson that is open."
            );
            self.notice = Some(Notice::error(words));
            return;
        }
        self.open_lesson(LessonPlace { is_presented: false, ..place }, None);
        if answers.conflicts_with(&hand_in) > 0
            || answers.is_of_another(&hand_in)
            || answers.is_other_variant(&hand_in)
        {
            self.dialog = Some(Dialog::Restore(hand_in));
        } else {
            self.restore(&hand_in, true);
        }
    }

    fn restore(&mut self, hand_in: &HandIn, replaces: bool) {
        let mut outcome = String::new();
        self.change_answers(|answers| outcome = answers.restore(hand_in, replaces));
        (self.notice, self.dialog) = (Some(Notice::news(outcome)), None);
    }

    /// It leaves nothing to undo, since that would show the next student the last one's work.
    fn start_again(&mut self) {
        let Mode::Lesson(course) = &mut self.mode else { return };
        if let Some(answers) = course.answers_mut() {
            *answers = Answers::new(answers.file.clone());
        }
        course.place.page.clear();
        self.dialog = None;
        self.open_page();
    }

    pub(super) fn change_slide(&mut self, changed: View) {
        self.change_work(|course| course.do_work(Work { changed_view: Some(changed), given: None }));
    }

    /// In a game, only the links of the next round can be changed.
    pub(super) fn edit_in_game(&mut self, edit: &Edit) {
        let (Some(Task::Adversary(rules)), Some(mut game)) = (self.lesson_task(), self.game()) else {
            return;
        };
        let outcome = match *edit {
            Edit::Link { from, to, change, .. } => game.relink(from, to, change.signum(), rules.is_simple),
            Edit::Fill(..) => {
                game.clear();
                Ok(())
            }
            _ => Err(Error::new("only the links of the next round can be changed")),
        };
        match outcome {
            Ok(()) => self.answer(Some(Answer::Network(game))),
            Err(error) => {
                self.notice = Some(Notice::error(format_args!("That move is not allowed: {error}.")));
            }
        }
    }

    fn play_round(&mut self) {
        let (true, Some(page), Some(mut game)) = (self.is_playing_game(), self.lesson_page(), self.game())
        else {
            return;
        };
        let Task::Adversary(rules) = &page.task else { return };
        game.play();
        match rules.check(&game, &page.view) {
            Ok(()) => self.answer(Some(Answer::Network(game))),
            Err(error) => {
                self.notice = Some(Notice::error(format_args!("This round was not played: {error}.")));
            }
        }
    }

    /// A twin or a counterexample is shown in the page itself.
    fn show_found(&mut self, Visit { kind, view: found, .. }: Visit) {
        if kind == VisitKind::Twin && self.offers(&Dialog::Twin) {
            (self.view_mut().versus, self.dialog) = (found.versus, None);
        } else if kind == VisitKind::Counterexample && self.has_code_task() {
            let view = self.view_mut();
            (view.source, view.round, view.selection) = (found.source, found.round, found.selection);
            self.fit_requests += 1;
        }
    }
}

/// The page's answer, or else code for another form of the task, which is on offer only until the page has an answer.
fn code_to_keep(course: &Course) -> Option<Given> {
    let offered = || course.answers()?.earlier.get(&course.page()?.key()).cloned().map(Given::checked);
    course.work.given.clone().or_else(offered)
}

fn replace_code(course: &mut Course, code: &str) {
    if let Some(Task::Code(task)) = course.task() {
        course.give(Some(Given::replacing(code_to_keep(course).as_ref(), code, &task.starter)));
    }
}

/// The editor has its own undo, and a counterexample stays on screen while the code is mended.
fn type_code(course: &mut Course, code: Arc<str>) {
    course.work.given = Some(match course.work.given.take() {
        Some(given) => Given { answer: Answer::Code(code.to_string()), ..given },
        None => Given::replacing(code_to_keep(course).as_ref(), &code, ""),
    });
    (course.mark, course.view.code) = (None, Some(code));
    course.future.clear();
    course.keep_work();
}

/// The code pane shows the verdict itself. The mark is for the way on, and for the host's `practice` event.
fn take_verdict(course: &mut Course, judgement: &Judgement) {
    if judgement.code.as_deref() != course.view.code.as_deref() {
        return;
    }
    let praise = course.page().map(|page| page.praise.plain()).unwrap_or_default();
    course.mark = match judgement.verdict.passes() {
        Some(true) => Some(Mark::Right(format!("Your rule passes. {praise}"))),
        Some(false) => Some(Mark::Wrong(judgement.explanation.clone())),
        None => None,
    };
}
