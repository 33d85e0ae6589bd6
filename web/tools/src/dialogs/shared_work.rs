//! What Share gives away: a network, or a page of a lesson. Code and answers go along only if the user says so.

use history_trees_core::Error;
use history_trees_toolkit::lesson::{Lesson, students_copy};
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Frame, LessonPlace, LessonSource, View};

pub enum SharedWork {
    Network(Box<View>),
    /// With its text, if the link holds that.
    Lesson {
        place: LessonPlace,
        title: String,
        text: Option<String>,
    },
}

/// A checkbox for what is left out unless it is ticked.
pub struct Extra {
    pub label: &'static str,
    pub warning: &'static str,
}

/// Whether the link must hold the lesson: it has no address, or that of the lecturer's own copy of homework.
pub fn travels(place: &LessonPlace, lesson: Option<&Lesson>) -> bool {
    match place.source {
        LessonSource::Own => false,
        LessonSource::Address(_) => {
            lesson.is_some_and(|lesson| lesson.is_homework && !lesson.is_students_copy)
        }
        LessonSource::File(_) | LessonSource::Packed(_) => true,
    }
}

impl Extra {
    pub fn of(view: &View, lesson: Option<&Lesson>) -> Option<Self> {
        match (&view.lesson, lesson) {
            (Some(place), Some(lesson)) if travels(place, Some(lesson)) && !lesson.is_students_copy => {
                Some(Self {
                    label: "Include the answers",
                    warning: "The link then holds your own copy, with its replies and comments",
                })
            }
            (None, _) if view.code.is_some() => Some(Self {
                label: "Include my code",
                warning: "Whoever gets the link or the snippet can read it",
            }),
            _ => None,
        }
    }
}

impl SharedWork {
    pub fn new(view: &View, lesson: Option<&Lesson>, has_extra: bool) -> Result<Self, Error> {
        let Some(mut place) = view.lesson.clone() else {
            let code = view.code.clone().filter(|_| has_extra);
            return Ok(Self::Network(Box::new(View { code, is_editor_closed: false, ..view.clone() })));
        };
        let mut text = None;
        if travels(&place, lesson) {
            let lesson = lesson.ok_or(Error::new("the lesson is not open"))?;
            let copy = if has_extra || lesson.is_students_copy {
                lesson.text.to_string()
            } else {
                students_copy(lesson)?
            };
            (place.source, text) = (link::pack_lesson(&copy)?, Some(copy));
        }
        Ok(Self::Lesson { place, title: lesson.map(|lesson| lesson.title.clone()).unwrap_or_default(), text })
    }

    pub fn title(&self) -> &str {
        match self {
            Self::Network(view) => &view.scenario().title,
            Self::Lesson { title, .. } => title,
        }
    }

    pub fn fragment(&self, frame: &Frame) -> Result<String, Error> {
        match self {
            Self::Network(view) => link::write(view, frame),
            Self::Lesson { place, .. } => Ok(link::write_lesson(place, frame)),
        }
    }

    pub fn file_ending(&self) -> &'static str {
        if matches!(self, Self::Network(_)) { ".json" } else { ".txt" }
    }

    /// What to send in place of a link that is too long.
    pub fn file(&self) -> Result<String, Error> {
        match self {
            Self::Network(view) => view.to_json(),
            Self::Lesson { text, .. } => {
                text.clone().ok_or(Error::new("this lesson's file is at its address"))
            }
        }
    }
}
