//! Keeps every document that the user has edited, in one row of Recent drawings each.

mod answers;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod answers_tests;
mod assignment;
mod draft;
mod lesson_drafts;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod lesson_drafts_tests;
mod links;
mod pending;
mod store;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use draft::Draft;
pub use lesson_drafts::LessonRow;
pub use links::LinkCache;
pub use store::{Clock, Store, StoreFault};

use crate::state::{Answers, Document, Snapshot};
use history_trees_core::Error;
use history_trees_toolkit::link::{self, work_in};
use history_trees_toolkit::view::{Frame, View};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

pub struct Autosave {
    pub store: Rc<dyn Store>,
    clock: Rc<dyn Clock>,
    pub links: LinkCache,
    /// The one that was last saved comes last.
    rows: Vec<Row>,
    /// By the number of their draft.
    lesson_places: HashMap<u32, lesson_drafts::Place>,
    /// In an embed, the code as it was last kept, or why it could not be.
    kept_code: Result<Option<Arc<str>>, String>,
    /// The number of the document that had that code.
    document_of_code: u32,
    /// A lesson's answers as this tab last read them.
    answers: Option<Rc<Answers>>,
    /// By key, what could not be written of lessons and answers.
    pending: HashMap<String, String>,
    last_fault: Option<StoreFault>,
}

/// Where a document is kept, or will be once it is edited.
pub struct Row {
    /// Its document's number. A row that was restored may never have been open in this tab.
    document: Option<u32>,
    pub key: String,
    /// As this tab last read or wrote it.
    pub draft: Option<Draft>,
    /// What could not be written, with the reason. It is tried again at every save.
    pub unsaved: Option<(Document, String)>,
}

/// A line of Recent drawings.
#[derive(Clone, PartialEq)]
pub enum Recent {
    Saved(Draft),
    /// It lasts only as long as this tab.
    Unsaved(Box<Document>),
}

impl Recent {
    pub fn document(&self) -> Result<Document, Error> {
        match self {
            Self::Saved(draft) => {
                Ok(Document { row: Some(draft.key.clone()), ..Document::new(link::read(&draft.link)?.view) })
            }
            Self::Unsaved(document) => Ok((**document).clone()),
        }
    }
}

impl Autosave {
    pub fn new(store: Rc<dyn Store>, clock: Rc<dyn Clock>) -> Self {
        let mut autosave = Self {
            store,
            clock,
            links: LinkCache::default(),
            rows: Vec::new(),
            kept_code: Ok(None),
            document_of_code: 0,
            answers: None,
            pending: HashMap::new(),
            last_fault: None,
            lesson_places: HashMap::new(),
        };
        autosave.upgrade_lesson_draft();
        autosave
    }

    /// An embed keeps only code. The full page keeps the document, which must be saved once as soon as it is opened.
    pub fn save(&mut self, state: &Snapshot) {
        self.retry_pending();
        if let Some(draft) = &state.lesson_draft {
            self.save_lesson(draft);
        }
        if state.frame.embed {
            return self.save_code(state);
        }
        let document = &state.document;
        let frame = Frame { theme: state.frame.theme, ..Frame::default() };
        let mut row = match self.rows.iter().position(|row| row.document == Some(document.id)) {
            Some(place) => self.rows.remove(place),
            None => self.find_row(document),
        };
        if document.is_edited || row.draft.is_some() {
            self.write(&mut row, document, &frame);
            self.take_over(&row.key, &document.view);
        }
        self.retry();
        self.rows.push(row);
    }

    pub fn row(&self, document: &Document) -> Option<&Row> {
        self.rows.iter().rfind(|row| row.document == Some(document.id))
    }

    pub fn draft(&self, key: &str) -> Option<Draft> {
        Draft::load(&*self.store, key)
    }

    /// A document has the row that it was opened from, or else any that holds the same networks and code.
    fn find_row(&self, document: &Document) -> Row {
        let draft = match &document.row {
            Some(key) => self.draft(key),
            None => self.link(&document.view, &Frame::default()).ok().and_then(|link| {
                Draft::all(&*self.store).into_iter().find(|draft| work_in(&draft.link) == work_in(&link))
            }),
        };
        let key = draft.as_ref().map(|draft| draft.key.clone()).or(document.row.clone());
        let key = key.unwrap_or_else(|| Draft::new_key(&*self.clock));
        Row { document: Some(document.id), key, draft, unsaved: None }
    }

    /// The stepper, practice and the laboratory are no part of a document.
    fn link(&self, view: &View, frame: &Frame) -> Result<String, Error> {
        self.links
            .link(&View { step: None, practice: None, lab: None, as_agent: None, ..view.clone() }, frame)
    }

    fn write(&self, row: &mut Row, document: &Document, frame: &Frame) {
        let failure = self.try_write(row, &document.view, frame).err();
        let kept = || Document { row: Some(row.key.clone()), is_edited: true, ..document.clone() };
        row.unsaved = failure.map(|reason| (kept(), reason));
    }

    fn try_write(&self, row: &mut Row, view: &View, frame: &Frame) -> Result<(), String> {
        let link = self.link(view, frame).map_err(|error| format!("it is {error}"))?;
        let known = row.draft.as_ref().map(|draft| draft.link.as_str());
        if known == Some(&link) {
            return Ok(());
        }
        let stored = self.draft(&row.key);
        let has_new_work = known.map(work_in) != Some(work_in(&link));
        let is_as_we_left_it = known.map(work_in) == stored.as_ref().map(|draft| work_in(&draft.link));
        if !is_as_we_left_it {
            // The row was deleted, or another tab has edited it. Looking around must not undo either.
            if !has_new_work {
                return Ok(());
            }
            (row.key, row.draft) = (Draft::new_key(&*self.clock), None);
        }
        let draft = Draft {
            key: row.key.clone(),
            saved: self.clock.now(),
            link,
            title: view.scenario().title.clone(),
        };
        match draft.store(&*self.store) {
            Ok(()) => row.draft = Some(draft),
            Err(fault) if has_new_work => return Err(fault.reason()),
            // Only the round or the agent is lost, which is not worth a warning.
            Err(_) => {}
        }
        Ok(())
    }

    fn retry(&mut self) {
        let mut rows = std::mem::take(&mut self.rows);
        for row in &mut rows {
            if let Some((document, _)) = row.unsaved.take() {
                self.write(row, &document, &Frame::default());
            }
        }
        self.rows = rows;
    }

    /// An earlier opening of the same row may have work that is not saved. Unless that is this very work, it needs a
    /// row of its own.
    fn take_over(&mut self, key: &str, view: &View) {
        for row in self.rows.iter_mut().filter(|row| row.key == key) {
            let Some((earlier, _)) = &row.unsaved else { continue };
            if earlier.view.has_same_work(view) {
                row.unsaved = None;
            } else {
                (row.key, row.draft) = (Draft::new_key(&*self.clock), None);
            }
        }
    }

    /// What to tell the user, for as long as any work is not kept.
    pub fn warning(&self, current: &Document) -> Option<String> {
        if let Some(reason) = self.fault_of(answers::PREFIX) {
            return Some(format!("Your answers are not autosaved: {reason}."));
        }
        if let Some(reason) = self.fault_of(lesson_drafts::PREFIX) {
            return Some(format!("A lesson that you have edited is not autosaved: {reason}."));
        }
        if let Err(reason) = &self.kept_code {
            let work = if self.answers.is_some() { "Your work" } else { "Your code" };
            return Some(format!("{work} is not autosaved: {reason}."));
        }
        if let Some((_, reason)) = self.row(current).and_then(|row| row.unsaved.as_ref()) {
            return Some(format!("This drawing is not autosaved: {reason}."));
        }
        let (_, reason) = self.rows.iter().find_map(|row| row.unsaved.as_ref())?;
        Some(format!("An earlier drawing is not autosaved: {reason}."))
    }

    /// What is not saved comes first, and then the newest.
    pub fn recent(&self) -> Vec<Recent> {
        let (mut recent, mut drafts) = (Vec::new(), Draft::all(&*self.store));
        for row in self.rows.iter().rev() {
            if let Some((document, _)) = &row.unsaved {
                recent.push(Recent::Unsaved(Box::new(document.clone())));
                drafts.retain(|draft| draft.key != row.key);
            }
        }
        recent.extend(drafts.into_iter().map(Recent::Saved));
        recent
    }

    pub fn delete(&mut self, recent: &Recent) {
        let key = match recent {
            Recent::Saved(draft) => draft.key.clone(),
            Recent::Unsaved(document) => document.row.clone().unwrap_or_default(),
        };
        self.store.remove(&key);
        let mut rows = std::mem::take(&mut self.rows);
        for row in rows.iter_mut().filter(|row| row.key == key) {
            if let Some((document, _)) = row.unsaved.take() {
                // As if it had been saved first: only new work brings a deleted drawing back.
                let link = self.link(&document.view, &Frame::default()).unwrap_or_default();
                row.draft = Some(Draft { key: key.clone(), saved: 0.0, link, title: String::new() });
            }
        }
        self.rows = rows;
        self.retry();
    }

    /// Undoes [`Self::delete`]. If the room has been taken since, the drawing comes back as one that is not saved.
    pub fn restore(&mut self, recent: &Recent) -> Result<(), Error> {
        if let Recent::Saved(draft) = recent
            && draft.store(&*self.store).is_ok()
        {
            return Ok(());
        }
        let document = recent.document()?;
        let mut row =
            Row { document: None, key: document.row.clone().unwrap_or_default(), draft: None, unsaved: None };
        for other in self.rows.iter_mut().filter(|other| other.key == row.key) {
            other.draft = None;
        }
        self.write(&mut row, &document, &Frame::default());
        self.rows.push(row);
        Ok(())
    }
}
