//! What the page's ordinary actions mean in a lesson. A page speaks of one agent in one picture, so most are ignored.

use super::lesson::Work;
use super::{Action, Edit, EditTool, ExploreAction, LessonAction, Notice, PracticeAction, State, VisitKind};
use history_trees_toolkit::lesson::{Answer, Mark, Task};
use history_trees_toolkit::view::View;
use history_trees_web_shared::code_protocol::Judgement;
use std::sync::Arc;

impl State {
    /// Whether this is a slide whose network the lecturer may change.
    pub(super) fn is_live(&self) -> bool {
        let is_free = |task: &Task| matches!(task, Task::Read | Task::Choose | Task::Twin | Task::Editor);
        self.is_presenting() && self.lesson_task().is_some_and(is_free)
    }

    pub fn has_code_task(&self) -> bool {
        matches!(self.lesson_task(), Some(Task::Code(_)))
    }

    /// Whether a page of a lesson is about one round only.
    pub fn is_round_fixed(&self) -> bool {
        let goes_on = self.lesson_page().is_some_and(|page| {
            let is_open_bet =
                matches!(page.task, Task::Bet(_)) && (page.locks_feedback() || self.course.mark.is_none());
            let is_marked_in_place = matches!(page.task, Task::Adversary(_) | Task::Exercise | Task::Story);
            page.picture.until.is_some() && !is_open_bet && !is_marked_in_place
        });
        self.view().lesson.is_some() && !goes_on && !self.is_live() && !self.has_code_task()
    }

    /// Gives the action back if it means what it does anywhere else.
    pub(super) fn change_in_lesson(&mut self, action: Action) -> Option<Action> {
        let has_code = self.has_code_task();
        let is_free = self.is_live() || has_code;
        match action {
            Action::Undo => self.undo_work(),
            Action::Redo => self.redo_work(),
            Action::Lesson(LessonAction::Answer(answer)) => self.answer(answer),
            Action::Lesson(LessonAction::PlayRound) => self.play_round(),
            Action::Lesson(LessonAction::Present(is_presented)) => self.present(is_presented),

            Action::TypeCode(code) if has_code => self.type_answer(code),
            Action::SwapStarter(code) | Action::ReplaceCode(code) if has_code => {
                self.answer(Some(Answer::Code(code.to_string())));
            }
            Action::OwnRun(own) if has_code => self.own = Some(own),
            Action::Visit(visit) if has_code && visit.kind == VisitKind::Counterexample => {
                self.show_counterexample(visit.view);
            }
            Action::Verdict(details) if has_code => {
                self.take_verdict(&details);
                self.verdict = Some(details);
            }

            Action::GoTo(_) | Action::Play(Some(_)) if self.is_round_fixed() => {}
            Action::Select(_) | Action::SelectSecond(_) | Action::AsAgent(_) if !is_free => {}
            Action::UseTool(_) | Action::Tool(_) if !self.is_live() && !self.is_playing_game() => {}
            Action::Explore(ExploreAction::Step(_))
            | Action::Explore(ExploreAction::Algorithm(_))
            | Action::Explore(ExploreAction::Function(_))
            | Action::Practice(PracticeAction::Choose(_))
            | Action::Explore(ExploreAction::LaterRounds(_)) => {}
            other => return Some(other),
        }
        None
    }

    fn present(&mut self, is_presented: bool) {
        if let Some(place) = &mut self.view_mut().lesson {
            place.is_presented = is_presented;
        }
        (self.tool, self.playing, self.dialog) = (EditTool::Select, None, None);
        self.open_page();
    }

    pub(super) fn change_slide(&mut self, changed: View) {
        self.do_work(Work { changed_view: Some(changed), answer: None });
    }

    /// In a game, only the links of the next round can be changed.
    pub(super) fn edit_in_game(&mut self, edit: &Edit) {
        let (true, Some(Task::Adversary(rules)), Some(mut game)) =
            (self.is_playing_game(), self.lesson_task(), self.game())
        else {
            return;
        };
        match *edit {
            Edit::Link { from, to, change, .. } => game.relink(from, to, change.signum(), rules.is_simple),
            Edit::Fill(..) => game.clear(),
            _ => return,
        }
        self.answer(Some(Answer::Network(game)));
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

    /// The editor has its own undo, and a counterexample stays on screen while the code is mended.
    fn type_answer(&mut self, code: Arc<str>) {
        self.course.work.answer = Some(Answer::Code(code.to_string()));
        self.course.mark = None;
        self.view_mut().code = Some(code);
        self.keep_work();
    }

    fn show_counterexample(&mut self, found: View) {
        let view = self.view_mut();
        (view.source, view.round, view.selection) = (found.source, found.round, found.selection);
        self.fit_requests += 1;
    }

    /// The code pane shows the verdict itself. The mark is for the way on, and for the host's `practice` event.
    fn take_verdict(&mut self, judgement: &Judgement) {
        if judgement.code.as_deref() != self.view().code.as_deref() {
            return;
        }
        let praise = self.lesson_page().map_or("", |page| &page.praise);
        self.course.mark = match judgement.verdict.passes() {
            Some(true) => Some(Mark::Right(format!("Your rule passes. {praise}"))),
            Some(false) => Some(Mark::Wrong(judgement.explanation.clone())),
            None => None,
        };
    }
}
