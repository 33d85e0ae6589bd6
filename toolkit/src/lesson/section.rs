//! The keys of a lesson file, and the entries that belong together.

use super::entries::Entry;
use super::{Formula, Locks};
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{pick, unknown};

pub const LESSON_KEYS: [&str; 6] = ["lesson", "version", "homework", "copy", "lock", "unlock"];
pub const PAGE_KEYS: [&str; 40] = [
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
    "unlock",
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
    "told",
    "bound",
    "stop",
    "random",
    "tolerance",
    "starter",
    "write",
    "editor",
    "exercises",
];
/// These stand alone, or with yes or no.
pub const SWITCHES: [&str; 12] = [
    "homework",
    "optional",
    "same steps",
    "secret",
    "twin",
    "simple",
    "best",
    "stop",
    "random",
    "write",
    "editor",
    "exercises",
];
pub const CHOICE_KEYS: [&str; 3] = ["right", "wrong", "choice"];
const WITH_FORMULAS: [&str; 10] =
    ["lesson", "chapter", "text", "step", "ask", "hint", "right", "wrong", "choice", "praise"];
const REPEATABLE: [&str; 7] = ["text", "step", "right", "wrong", "choice", "marks", "view"];

/// The entries of one page, or those before the first.
pub struct Section<'a>(pub &'a [Entry<'a>]);

impl<'a> Section<'a> {
    pub fn checked(entries: &'a [Entry<'a>], keys: &[&str]) -> Result<Self, Error> {
        for (index, entry) in entries.iter().enumerate() {
            let key = entry.key.as_str();
            if !keys.contains(&key) {
                let error = unknown("key", key, keys.iter().copied());
                return Err(
                    entry.blame(error.with_advice("a line that goes on from the last must be indented"))
                );
            }
            if !REPEATABLE.contains(&key) && entries[..index].iter().any(|other| other.key == key) {
                return Err(entry.blame(Error::new(format!("{key} is given twice"))));
            }
            if !["view", "scenario", "starter"].contains(&key) {
                limits::PARAGRAPH.check_len(entry.value().len()).map_err(|error| entry.blame(error))?;
            }
        }
        Ok(Self(entries))
    }

    pub fn entry(&self, key: &str) -> Option<&'a Entry<'a>> {
        self.0.iter().find(|entry| entry.key == key)
    }

    /// A switch that is set to no is as good as absent.
    pub fn has(&self, key: &str) -> bool {
        self.entry(key).is_some_and(|entry| !SWITCHES.contains(&key) || entry.switch() != Some(false))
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

    pub fn formulas(&self) -> impl Iterator<Item = (usize, Formula)> {
        self.0.iter().filter(|entry| WITH_FORMULAS.contains(&&*entry.key)).flat_map(Entry::formulas)
    }

    /// These locks, changed as the section says.
    pub(super) fn locks(&self, mut locks: Locks) -> Result<Locks, Error> {
        for (key, is_locked) in [("unlock", false), ("lock", true)] {
            self.get(key, |names| {
                for name in names.to_lowercase().split(',') {
                    match pick("lock", name.trim(), &["starters", "feedback"], |name| name)? {
                        "starters" => locks.starters = Some(is_locked),
                        _ => locks.feedback = Some(is_locked),
                    }
                }
                Ok(())
            })?;
        }
        Ok(locks)
    }
}
