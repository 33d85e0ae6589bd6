//! Keeps a student's answers to each lesson, as the hand-in that they would make.

use super::{Autosave, StoreFault};
use history_trees_toolkit::fingerprint::fingerprint;
use history_trees_toolkit::lesson::{HandIn, Lesson};
use std::rc::Rc;

/// The element keeps all keys with `code:` in the storage of its page.
const PREFIX: &str = "history-trees:code:answers:1:";

impl Autosave {
    /// A lesson is known by its title, so that answers outlast a correction to its words.
    pub fn answers_to(&mut self, title: &str) -> Rc<HandIn> {
        let hand_in = Rc::new(self.stored_answers(title));
        self.kept_answers = Some(hand_in.clone());
        hand_in
    }

    fn stored_answers(&self, title: &str) -> HandIn {
        let stored = self.store.get(&key_of(title)).and_then(|json| HandIn::read(json.as_bytes()).ok());
        stored.unwrap_or_else(|| {
            HandIn::new(&Lesson { title: title.to_owned(), ..Lesson::default() }, "", Default::default())
        })
    }

    /// Writes only what this tab has changed, since another may have answered other pages.
    pub(super) fn save_answers(&mut self, now: &Rc<HandIn>) {
        let Some(kept) = self.kept_answers.as_ref().filter(|kept| kept.lesson == now.lesson && *kept != now)
        else {
            return;
        };
        let mut stored = self.stored_answers(&now.lesson);
        stored.answers.retain(|page, _| now.answers.contains_key(page) || !kept.answers.contains_key(page));
        for (page, answer) in &now.answers {
            if kept.answers.get(page) != Some(answer) {
                stored.answers.insert(page.clone(), answer.clone());
            }
        }
        if now.student != kept.student {
            stored.student.clone_from(&now.student);
        }
        let json = stored.to_json();
        self.answers_fault = match HandIn::read(json.as_bytes()) {
            Ok(_) => self.store.set(&key_of(&now.lesson), &json).map_err(StoreFault::reason).err(),
            Err(error) => Some(format!("they are {error}")),
        };
        if self.answers_fault.is_none() {
            self.kept_answers = Some(now.clone());
        }
    }
}

fn key_of(title: &str) -> String {
    format!("{PREFIX}{}", fingerprint(&[title]))
}
