//! Keeps what a lecturer has made on a slide for as long as the tab lasts. So it survives a reload, and the next lecture
//! starts fresh.

use super::storage::BrowserStore;
use crate::autosave::Store;
use crate::state::{Action, Course, Given, LessonAction, State, Work};
use history_trees_toolkit::fingerprint::fingerprint;
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Frame, View};

/// The answer, and the link of the changed view.
type Record = (Option<Given>, Option<String>);

#[derive(Default)]
pub struct SlideEdits {
    known: Option<Known>,
}

/// The slide on screen, and what the storage has for it.
struct Known {
    opening: u32,
    key: String,
    work: Work,
}

impl SlideEdits {
    /// Writes what has changed. For a slide that has just opened, this gives it what is kept.
    pub fn sync(&mut self, state: &State) -> Option<Action> {
        let course = state.lesson().filter(|course| course.is_lecture())?;
        let work = course.kept_work();
        if let Some(known) = self.known.as_mut().filter(|known| known.opening == state.openings) {
            if known.work != work {
                write(&known.key, &work);
                known.work = work;
            }
            return None;
        }
        let key = key_of(course)?;
        let kept = read(&key).filter(|_| work == Work::default());
        self.known = Some(Known { opening: state.openings, key, work: kept.clone().unwrap_or(work) });
        kept.map(|work| Action::Lesson(LessonAction::Slide(Box::new(work))))
    }
}

fn link_of(view: &View) -> Option<String> {
    link::write(&View { lesson: None, ..view.clone() }, &Frame::default()).ok()
}

/// An edit does not outlast a change to the slide's own view or task.
fn key_of(course: &Course) -> Option<String> {
    let (title, page) = (&course.lesson()?.title, course.page()?);
    let parts = [title, &page.id, &page.asked.fingerprint, &link_of(&page.view)?];
    Some(format!("history-trees:slide:{}", fingerprint(&parts.map(String::as_str))))
}

fn write(key: &str, work: &Work) {
    BrowserStore::Session.remove(key);
    if *work != Work::default() {
        let record: Record = (work.given.clone(), work.changed_view.as_ref().and_then(link_of));
        _ = BrowserStore::Session.set(key, &serde_json::to_string(&record).unwrap_or_default());
    }
}

fn read(key: &str) -> Option<Work> {
    let (given, link): Record = serde_json::from_str(&BrowserStore::Session.get(key)?).ok()?;
    Some(Work { given, changed_view: link.and_then(|link| Some(link::read(&link).ok()?.view)) })
}
