//! The keys of a lesson file, and the entries that belong together.

use super::Locks;
use super::entries::Entry;
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{pick, unknown};

pub const LESSON_KEYS: [&str; 4] = ["lesson", "version", "homework", "lock"];
pub const PAGE_KEYS: [&str; 32] = [
    "page",
    "chapter",
    "optional",
    "text",
    "step",
    "same steps",
    "view",
    "scenario",
    "show",
    "secret",
    "levels",
    "marks",
    "tally",
    "until",
    "then round",
    "ask",
    "hint",
    "praise",
    "points",
    "lock",
    "right",
    "wrong",
    "choice",
    "twin",
    "story",
    "bet",
    "adversary",
    "simple",
    "best",
    "code",
    "editor",
    "starter",
];
const REPEATABLE: [&str; 6] = ["text", "step", "right", "wrong", "choice", "marks"];

/// The entries of one page, or those before the first.
pub struct Section<'a>(pub &'a [Entry<'a>]);

impl<'a> Section<'a> {
    pub fn checked(entries: &'a [Entry<'a>], keys: &[&str]) -> Result<Self, Error> {
        for (index, entry) in entries.iter().enumerate() {
            if !keys.contains(&entry.key) {
                let error = unknown("key", entry.key, keys.iter().copied());
                return Err(
                    entry.blame(error.with_advice("a line that goes on from the last must be indented"))
                );
            }
            if !REPEATABLE.contains(&entry.key) && entries[..index].iter().any(|other| other.key == entry.key)
            {
                return Err(entry.blame(Error::new(format!("{} is given twice", entry.key))));
            }
            if !["view", "scenario", "starter"].contains(&entry.key) {
                limits::PARAGRAPH.check_len(entry.value().len()).map_err(|error| entry.blame(error))?;
            }
        }
        Ok(Self(entries))
    }

    pub fn entry(&self, key: &str) -> Option<&'a Entry<'a>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    pub fn has(&self, key: &str) -> bool {
        self.entry(key).is_some()
    }

    pub fn all<T>(&self, key: &str, mut read: impl FnMut(&str) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let entries = self.0.iter().filter(|entry| entry.key == key);
        entries.map(|entry| read(&entry.value()).map_err(|error| entry.blame(error))).collect()
    }

    pub fn get<T>(&self, key: &str, read: impl FnMut(&str) -> Result<T, Error>) -> Result<Option<T>, Error> {
        Ok(self.all(key, read)?.pop())
    }

    pub fn text(&self, key: &str) -> Option<String> {
        self.entry(key).map(Entry::value)
    }

    pub fn locks(&self, mut locks: Locks) -> Result<Locks, Error> {
        self.get("lock", |names| {
            for name in names.split(',') {
                match pick("lock", name.trim(), &["starters", "feedback"], |name| name)? {
                    "starters" => locks.starters = true,
                    _ => locks.feedback = true,
                }
            }
            Ok(())
        })?;
        Ok(locks)
    }
}
