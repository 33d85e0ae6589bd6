//! The students' copy of a lesson. It is written from what was read, so nothing gets into it that is not named here.

use super::slips::refuse_mistakes;
use super::{Lesson, Page, Task};
use crate::link;
use crate::picture::Part;
use crate::view::{Frame, Source, Versus, View};
use history_trees_core::Error;
use history_trees_core::common::wording::{Named, joined};
use std::fmt::Display;
use std::ops::Range;

/// A copy with tasks is always homework, since it has no answers to check them by.
pub fn students_copy(lesson: &Lesson) -> Result<String, Error> {
    students_copy_of(lesson, 0..lesson.pages.len())
}

/// The same with only the pages at these positions.
pub fn students_copy_of(lesson: &Lesson, positions: Range<usize>) -> Result<String, Error> {
    refuse_mistakes(&lesson.mistakes)?;
    let mut file = File::default();
    file.put("lesson", &lesson.title);
    file.switch("homework", lesson.is_homework || lesson.tasks().next().is_some());
    file.put("copy", "students");
    let mut last_views: Vec<&View> = Vec::new();
    for position in positions {
        let page = &lesson.pages[position];
        let views: Vec<&View> = lesson.forms_of(position).map(|form| &form.view).collect();
        file.0.push('\n');
        file.words(page);
        if page.view.practice.is_some() || views != last_views {
            for view in &views {
                file.put(
                    "view",
                    &link::write(&without_notes(view, page.picture.is_secret), &Frame::default())?[1..],
                );
            }
        }
        file.picture(page);
        file.task(page);
        // A secret network has lost its name, which a page after it must bring back.
        last_views = if page.picture.is_secret { Vec::new() } else { views };
    }
    Ok(file.0)
}

/// A lesson shows no network's notes, and its title only in a pair. An example's name would tell a secret.
fn without_notes(view: &View, is_secret: bool) -> View {
    let bare = |source: &Source| {
        if source.example.is_some() && !is_secret {
            return source.clone();
        }
        let mut scenario = (*source.scenario).clone();
        scenario.notes.clear();
        if view.versus.is_none() {
            scenario.title.clear();
        }
        scenario.into()
    };
    let versus = view.versus.as_ref().map(|versus| Versus { source: bare(&versus.source), ..versus.clone() });
    View { source: bare(&view.source), versus, ..view.clone() }
}

#[derive(Default)]
struct File(String);

impl File {
    fn put(&mut self, key: &str, value: impl Display) {
        self.0 += &format!("{key}: {value}\n");
    }

    fn put_all(&mut self, key: &str, values: impl IntoIterator<Item = impl Display>) {
        for value in values {
            self.put(key, value);
        }
    }

    fn put_unless_empty(&mut self, key: &str, value: &str) {
        if !value.is_empty() {
            self.put(key, value);
        }
    }

    fn switch(&mut self, key: &str, is_on: bool) {
        if is_on {
            self.0 += &format!("{key}\n");
        }
    }

    fn starter(&mut self, code: Option<&str>) {
        if let Some(code) = code {
            self.0 += &format!("starter:\n  {}\n", code.trim_end().replace('\n', "\n  "));
        }
    }

    fn words(&mut self, page: &Page) {
        self.put("page", &page.id);
        self.put_all("chapter", page.chapter.iter().map(|title| &title.written));
        self.switch("optional", page.is_optional);
        self.put_all("text", page.paragraphs.iter().map(|words| &words.written));
        self.put_all("step", page.recipe.iter().map(|words| &words.written));
        self.put_unless_empty("ask", &page.question.written);
        self.put_unless_empty("hint", &page.hint.written);
    }

    fn picture(&mut self, page: &Page) {
        let picture = &page.picture;
        if picture.parts.is_empty() {
            self.put("show", "none");
        } else if picture.parts != Part::USUAL {
            self.put("show", joined(picture.parts.iter().map(|part| part.name()), ", "));
        }
        self.switch("secret", picture.is_secret);
        self.put_all("levels", picture.levels.map(|(first, last)| format!("{first} {last}")));
        self.put_unless_empty("marks", &picture.marks.to_string());
        self.put_all(if page.task == Task::Story { "story" } else { "tally" }, &picture.story);
        self.put_all("until", picture.until);
    }

    fn task(&mut self, page: &Page) {
        match &page.task {
            Task::Read | Task::Choose | Task::Exercise | Task::Story => {}
            Task::Twin => self.switch("twin", true),
            Task::Write => self.switch("write", true),
            Task::Editor(starter) => {
                self.switch("editor", true);
                self.starter(starter.as_deref());
            }
            Task::Bet(bet) => self.put("bet", bet.name()),
            Task::Adversary(adversary) => {
                self.put("adversary", &adversary.written);
                self.switch("simple", adversary.is_simple);
                self.switch("best", adversary.best.is_some());
            }
            Task::Deceive(deceive) => self.put("adversary", &deceive.written),
            Task::Code(task) => {
                self.put("code", task.function);
                self.put_unless_empty("told", &joined(task.told.iter().map(|told| told.key()), ", "));
                self.put_all("bound", task.bound.as_ref().map(|(written, _)| written));
                self.switch("stop", task.must_stop);
                self.switch("random", task.allows_random);
                self.put_all("tolerance", &task.tolerance);
                self.starter(Some(&task.starter));
            }
        }
        self.switch("exercises", page.offers_exercises);
        self.put_all("choice", page.choices.iter().map(|choice| &choice.label.written));
        if page.points != 1 {
            self.put("points", page.points);
        }
        let locks = [("starters", page.locks.starters), ("feedback", page.locks.feedback)];
        for (key, is_locked) in [("lock", true), ("unlock", false)] {
            let names = locks.iter().filter(|lock| lock.1 == Some(is_locked)).map(|lock| lock.0);
            self.put_unless_empty(key, &joined(names, ", "));
        }
    }
}
