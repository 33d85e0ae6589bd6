//! Finds a lesson's text, and remembers where the student is in the playground's own.

use super::storage::BrowserStore;
use super::{maths, tools, web_page};
use crate::autosave::Store;
use crate::state::{Action, Dialog, LessonAction};
use history_trees_core::Error;
use history_trees_core::common::{limits, text};
use history_trees_toolkit::fingerprint::fingerprint;
use history_trees_toolkit::lesson::submissions::File;
use history_trees_toolkit::lesson::{HandIn, Lesson, students_copy};
use history_trees_toolkit::link;
use history_trees_toolkit::view::{LessonPlace, LessonSource};
use std::rc::Rc;

const PLACE_KEY: &str = "history-trees:lesson";
const LONGEST_IN_ADDRESS: usize = 200_000;

fn file_key(hash: &str) -> String {
    format!("history-trees:lesson-file:{hash}")
}

fn read(file: &[u8]) -> Result<Lesson, Error> {
    Lesson::parse_unchecked(&Lesson::text_of(file)?)
}

/// Opens a page of a lesson that came as a file. A students' copy goes into the address, so that any tab can open it.
/// Any other may have answers, and only this tab keeps it, for a reload.
pub fn open_text(text: &str, page: String) -> Result<Action, Error> {
    let lesson = Lesson::parse_unchecked(text)?;
    let source = if lesson.is_students_copy && text.len() <= LONGEST_IN_ADDRESS {
        link::pack_lesson(text)?
    } else {
        let hash = fingerprint(&[text]);
        _ = BrowserStore::Session.set(&file_key(&hash), text);
        LessonSource::File(hash)
    };
    let place = LessonPlace { source, page, is_presented: false };
    Ok(Action::OpenLesson(place, Some(Rc::new(lesson))))
}

/// Opens a page of a lesson that an embed's host has sent. Its links hold its text, or for homework the students' copy.
pub fn open_sent(file: &[u8], page: String) -> Result<Action, Error> {
    let lesson = read(file)?;
    let copy = if lesson.is_homework { students_copy(&lesson).ok() } else { None };
    let place = LessonPlace {
        source: link::pack_lesson(copy.as_deref().unwrap_or(&lesson.text))?,
        page,
        is_presented: false,
    };
    Ok(Action::OpenLesson(place, Some(Rc::new(lesson))))
}

/// Notes which row has the draft of a lesson's text, so that editing the lesson goes on with that draft.
pub fn note_row(text: &str, key: &str) {
    _ = BrowserStore::Session.set(&row_key(text), key);
}

pub fn noted_row(text: &str) -> Option<String> {
    BrowserStore::Session.get(&row_key(text))
}

fn row_key(text: &str) -> String {
    format!("history-trees:lesson-row:{}", fingerprint(&[text]))
}

/// `None` if these files are no lesson, no hand-ins and no archive.
pub fn open_homework(files: Vec<File>) -> Option<Result<Vec<Action>, Error>> {
    let open_hand_in = |file: &File| Ok(Action::OpenHandIn(Rc::new(HandIn::read(file.contents()?)?)));
    let is_students = |file: &File| file.contents().and_then(read).is_ok_and(|lesson| lesson.lacks_answers());
    let actions = match &files[..] {
        [file] if file.is_lesson() => vec![open_file(file)],
        [file] if file.is_hand_in() && !file.path.contains('/') => vec![open_hand_in(file)],
        [lesson, hand_in] | [hand_in, lesson] if hand_in.is_hand_in() && is_students(lesson) => {
            vec![open_file(lesson), open_hand_in(hand_in)]
        }
        _ if files.iter().any(|file| file.is_lesson() || file.is_hand_in() || file.is_archive()) => {
            vec![Ok(Action::Dialog(Some(Dialog::Marks(Rc::new(files)))))]
        }
        _ => return None,
    };
    Some(actions.into_iter().collect())
}

fn open_file(file: &File) -> Result<Action, Error> {
    let bytes = file.contents()?;
    limits::LESSON_BYTES.check_len(bytes.len())?;
    match text::utf8(bytes) {
        Err(_) if !bytes.contains(&0) => Ok(Action::Dialog(Some(Dialog::CodePage(file.clone())))),
        Err(error) => Err(error),
        Ok(text) => {
            // The file itself is meant, and no draft that was once made of it.
            BrowserStore::Session.remove(&row_key(&text));
            open_text(&text, String::new())
        }
    }
}

pub async fn fetch(source: LessonSource) -> Action {
    let missing =
        || Error::new("this lesson came from a file that this tab does not have. Open that file again");
    let file = match &source {
        LessonSource::Own => tools::load_lesson(None).await,
        LessonSource::Address(address) => {
            match web_page::packed_lesson().filter(|_| address == web_page::ADDRESS) {
                Some(packed) => link::unpack_lesson(&packed),
                None => tools::load_lesson(Some(address)).await,
            }
        }
        LessonSource::File(hash) => {
            BrowserStore::Session.get(&file_key(hash)).map(Vec::from).ok_or_else(missing)
        }
        LessonSource::Packed(text) => link::unpack_lesson(text),
    };
    let lesson = file.and_then(|file| read(&file).map_err(|error| error.within("the lesson has a mistake")));
    if let Ok(lesson) = &lesson {
        // Waiting spares the reader a flash of TeX. After a failure, the lesson's pane tries again and says why.
        _ = maths::load_for(lesson).await;
    }
    Action::Lesson(LessonAction::Loaded(source, lesson.map(Rc::new)))
}

pub fn remember(place: &LessonPlace) {
    if place.source == LessonSource::Own && !place.page.is_empty() {
        _ = BrowserStore::Local.set(PLACE_KEY, &place.page);
    }
}

pub fn last_place() -> LessonPlace {
    let page = BrowserStore::Local.get(PLACE_KEY).filter(|page| LessonPlace::check_id(page).is_ok());
    LessonPlace { page: page.unwrap_or_default(), ..LessonPlace::default() }
}

/// Fills in `lesson=continue`.
pub fn resolve(fragment: &str) -> String {
    let is_of_another =
        ["lesson-src=", "lesson-file=", "lesson-text="].iter().any(|key| fragment.contains(key));
    match last_place().page {
        page if is_of_another || page.is_empty() => fragment.to_owned(),
        page => fragment.replace("lesson=continue", &format!("lesson={page}")),
    }
}
